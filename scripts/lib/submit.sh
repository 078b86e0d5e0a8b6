# Submits the jar to the cluster whose folder is $state.

# As Spark's bin/spark-submit, which Maven's jars lack: its launcher turns the options into a command.
exec_spark_submit() {
  local command=() word
  while IFS= read -r -d '' word; do command+=("$word"); done < <(
    "$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \
      org.apache.spark.deploy.SparkSubmit "$@"
  )
  # A NUL and a line break come before the command.
  ((${#command[@]} > 1)) || fail "Spark refused these options. See \`scripts/cluster --help\`." 2
  command[1]=${command[1]#$'\n'}
  exec "${command[@]:1}"
}

driver_state() {
  local pattern='"driverState" *: *"([A-Z]+)"' reply
  reply=$(
    exec 3<>"/dev/tcp/$LOOPBACK/$(<"$state/rest.port")"
    printf 'GET /v1/submissions/status/%s HTTP/1.0\r\n\r\n' "$1" >&3
    cat <&3
  ) && [[ $reply =~ $pattern ]] && echo "${BASH_REMATCH[1]}"
}

# spark-submit exits with 0 however a standalone driver ends, so ask the master.
submit_and_await_driver() {
  local log driver outcome folder pattern='driver-[0-9]+-[0-9]+'
  if ! log=$(exec_spark_submit "$@" 2>&1) || [[ ! $log =~ $pattern ]]; then
    echo "$log" >&2
    fail "the master took no driver. Its log is $state/master.log."
  fi
  driver=${BASH_REMATCH[0]}
  echo "Submitted $driver" >&2
  while :; do
    outcome=$(driver_state "$driver" 2>/dev/null) || fail "the master no longer answers for $driver. Its log is $state/master.log."
    case $outcome in FINISHED | FAILED | KILLED | ERROR) break ;; esac
    sleep 0.5
  done
  for folder in "$state"/worker-*/"$driver"; do
    if [[ -f $folder/stdout ]]; then cat "$folder/stdout"; fi
    # Without the command that started it, and Spark's log of the start.
    grep -s -v -E '^(Launch Command: |=+$|$|Using Spark.s default log4j|[0-9/]+ [0-9:]+ INFO )' "$folder/stderr" >&2 || true
  done
  [[ $outcome == FINISHED ]] || fail "$driver ended as $outcome. Its logs are under $state."
  echo "$driver FINISHED" >&2
}

# The driver starts in a worker's folder, where relative output would be lost from sight.
require_absolute_output() {
  local word previous='' output=output
  for word in "$@"; do
    if [[ $previous == --output ]]; then output=$word; elif [[ $word == --output=* ]]; then output=${word#*=}; fi
    previous=$word
  done
  [[ ! $1 =~ ^(run|show|verify)$ || $output == /* || $output == *:/* ]] ||
    fail "in cluster deploy mode the driver starts in a worker's folder. Give the job and --output as absolute paths or URIs." 2
}

# submit [SPARK OPTIONS] COMMAND [ARGUMENTS]
submit() {
  local spark=(--properties-file "$root/conf/standalone.conf" --master "$(<"$state/master.url")")
  while [[ ${1:-} == -* ]]; do
    case $1 in
      --master | --master=*) fail "submit always uses this cluster's master. Leave out --master." 2 ;;
      --*=* | -v | --verbose | --supervise | --load-spark-defaults) spark+=("$1") ;;
      *)
        (($# > 1)) || fail "$1 needs a value." 2
        spark+=("$1" "$2")
        shift
        ;;
    esac
    shift
  done
  (($#)) || fail "submit needs a command, such as \`run job.yaml\`." 2
  if [[ " ${spark[*]} " =~ (\ --deploy-mode[\ =]|spark\.submit\.deployMode=)cluster\  ]]; then
    require_absolute_output "$@"
    submit_and_await_driver "${spark[@]}" "$jar" "$@"
  else
    exec_spark_submit "${spark[@]}" "$jar" "$@"
  fi
}
