# Class-data sharing: the JVM maps classes that are already parsed and verified from an archive.
#
# One run lists the classes that it loads, and the next start makes the archive from that list. So
# a valuation never depends on a dump, and a container that runs once pays nothing. Any failure here
# only means an ordinary start.

# Those of the user's options that may change the layout of objects: a very large heap, or a collector.
layout_options() {
  printf '%s\n' ${extra[@]+"${extra[@]}"} | grep -E '^-Xmx([3-9][0-9]|[0-9]{3,})[gG]$|^-XX:[+-]Use[A-Za-z0-9]+$' || true
}

# Changes with anything that would make the JVM refuse the archive.
sharing_key() {
  local files=("$(command -v "$java")" "$jar" "$SPARK_HOME"/jars/* "$root/conf/jvm.options")
  {
    stat -L -c '%n %s %y' "${files[@]}" || stat -L -f '%N %z %m' "${files[@]}"
    layout_options
  } 2>/dev/null | cksum | cut -d ' ' -f 1
}

# Prints the list of a run that has ended, and that both simulated and wrote tables.
complete_class_list() {
  local list
  for list in "$1".list.*; do
    if [[ ! -f $list ]] || kill -0 "${list##*.}"; then
      continue
    elif grep -q '^org/apache/spark/SparkContext' "$list" && grep -q '^org/apache/parquet/hadoop/ParquetWriter' "$list"; then
      echo "$list"
      return
    fi
    rm -f "$list"
  done
  return 1
}

make_archive() {
  local stem=$1 list
  if command -v flock >/dev/null; then flock -n 9 || return; fi
  [[ ! -e $stem.jsa ]] && list=$(complete_class_list "$stem") || return
  # Each archive takes some 100 MB: keep only those of this jar, and no dump that was cut short.
  find "${stem%/*}" -type f ! -name lock ! -name "${list##*/}" \
    \( ! -newer "$jar" -o -name '*.part.*' \) -delete
  # The JVM would crash on a half-written archive, so it gets its name only when it is whole.
  if "$java" "${options[@]}" $(layout_options) -Xshare:dump "-XX:SharedClassListFile=$list" \
    "-XX:SharedArchiveFile=$stem.part.$$" -cp "$classpath" >"$stem.log" 2>&1 </dev/null; then
    sync "$stem.part.$$"
    mv -f "$stem.part.$$" "$stem.jsa"
  else
    mv -f "$stem.log" "$stem.failed"
  fi
  rm -f "$stem.part.$$" "$stem.log" "$stem".list.*
}

# Adds to $options. $1 is "true" for a command that simulates, which alone lists and dumps.
share_classes() {
  local simulates=$1 folder=$writable/class-sharing stem
  # JDK 17 archives no class from a jar whose path a URL must escape.
  [[ $built != *[![:ascii:]]* && $built != *[[:space:]%#?\;=]* ]] || return 0
  # The archive is code: never map one from a folder that belongs to someone else. The JVM takes
  # a colon for the separator of two archives, and a percent sign for a pattern.
  (umask 077 && mkdir -p "$folder") 2>/dev/null && [[ -O $folder && $folder != *[:%]* ]] || return 0
  stem=$folder/$(sharing_key)
  if $simulates && [[ ! -e $stem.jsa && ! -e $stem.failed ]]; then
    (make_archive "$stem" 9>"$folder/lock") 2>/dev/null || true
  fi
  if [[ -s $stem.jsa ]]; then
    options+=("-XX:SharedArchiveFile=$stem.jsa" -Xshare:auto '-Xlog:cds*=off')
  elif $simulates && [[ ! -e $stem.failed ]] && (: >"$stem.list.$$") 2>/dev/null; then
    options+=("-XX:DumpLoadedClassList=$stem.list.$$")
  fi
}
