# Finds Java, the jar and Spark's jars under $root, which is a checkout or an unpacked archive.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if [[ -f $root/pom.xml ]]; then
  built=$root/target
  writable=$built
else
  # An installation may be read-only and shared, so each user keeps files of their own for it.
  built=$root/lib
  writable=${XDG_CACHE_HOME:-$(echo ~)/.cache}/riskload/$(cksum <<<"$root" | cut -d ' ' -f 1)
fi
jar=$built/riskload.jar

# Under cron's bare locale, Java could not open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

fail() {
  echo "riskload: $1" >&2
  exit "${2:-1}"
}

# The shade plugin sets the plain jar aside as its last act, so that file marks a finished build.
is_stale() {
  local finished=$built/original-riskload.jar
  [[ ! -f $jar || ! -f $finished || ! -d $built/spark/jars ]] ||
    [[ -n $(find "$root/pom.xml" "$root/src/main" "$root/conf" -newer "$finished" -print -quit) ]]
}

build() {
  command -v mvn >/dev/null || fail "the first run builds the program, which needs Maven. Install Maven 3.8 or later."
  echo "Building riskload (the first time, Maven downloads Spark)" >&2
  if ! (cd "$root" && mvn --batch-mode -Dquick package) >"$built/build.log" 2>&1 </dev/null; then
    tail -n 30 "$built/build.log" >&2
    fail "the build failed. Its log is $built/build.log."
  fi
}

# Builds a checkout if it is out of date, and exports the Spark home that starts executors.
prepare_home() {
  command -v "$java" >/dev/null || fail "there is no $java. Install a JDK 17 or later, or set JAVA_HOME."
  if [[ -f $root/pom.xml ]] && is_stale; then
    mkdir -p "$built"
    (
      # Two runs that start together must not both build.
      if command -v flock >/dev/null; then flock 9; fi
      if is_stale; then build; fi
    ) 9>"$built/build.lock"
  fi
  [[ -f $jar && -d $built/spark/jars ]] || fail "$built lacks the program's jars. Unpack the archive again."
  export SPARK_HOME=$built/spark SPARK_SCALA_VERSION=2.13
}
