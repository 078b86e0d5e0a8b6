# The processes of a cluster whose folder is $state. NAME.pid holds a daemon's pid and a mark that
# is also on its command line, so that a pid that the system has reused is never signalled.

DAEMONS=(worker-1 worker-2 master)
START_SECONDS=180
STOP_SECONDS=30

command_line() { ps -ww -o args= -p "$1" 2>/dev/null; }

has_mark() { [[ -n $2 && $(command_line "$1") == *"$2"* ]]; }

# Prints the pid of a daemon, or fails if it is not running.
pid_of() {
  local pid mark
  [[ -f $state/$1.pid ]] && read -r pid mark <"$state/$1.pid" && has_mark "$pid" "$mark" && echo "$pid"
}

# start_daemon NAME JAVA-ARGUMENTS...
start_daemon() {
  local name=$1 mark=-Driskload.daemon=$1-$$-$RANDOM$RANDOM
  shift
  : >"$state/$name.log"
  # Job control gives it a process group of its own, beyond the reach of the terminal's Ctrl-C.
  set -m
  (cd "$state" && exec nohup "$java" "$mark" "@$root/conf/jvm.options" -Xmx512m -XX:TieredStopAtLevel=1 \
    -cp "$SPARK_HOME/jars/*" "$@") >>"$state/$name.log" 2>&1 </dev/null 9>&- &
  set +m
  echo "$! $mark" >"$state/$name.pid"
  disown
}

# await_log NAME PATTERN: waits for a line of the daemon's log, and prints the pattern's group.
await_log() {
  local deadline=$((SECONDS + START_SECONDS)) pid
  read -r pid _ <"$state/$1.pid"
  until [[ $(<"$state/$1.log") =~ $2 ]]; do
    kill -0 "$pid" 2>/dev/null && ((SECONDS < deadline)) || fail "$1 did not start. Its log is $state/$1.log."
    sleep 0.2
  done
  echo "${BASH_REMATCH[1]}"
}

with_descendants() {
  local child
  echo "$1"
  for child in $(ps -A -o pid= -o ppid= | awk -v parent="$1" '$2 == parent { print $1 }'); do
    with_descendants "$child"
  done
}

# Ends the daemons, and the executors and drivers that they started.
stop_daemons() {
  local name daemon pid marks=() deadline=$((SECONDS + STOP_SECONDS))
  for name in "${DAEMONS[@]}"; do
    daemon=$(pid_of "$name") || continue
    for pid in $(with_descendants "$daemon"); do
      marks[pid]=$(command_line "$pid") || true
    done
  done
  for pid in "${!marks[@]}"; do
    if has_mark "$pid" "${marks[pid]}"; then kill "$pid" 2>/dev/null || true; fi
  done
  for pid in "${!marks[@]}"; do
    while has_mark "$pid" "${marks[pid]}"; do
      if ((SECONDS >= deadline)); then kill -KILL "$pid" 2>/dev/null || true; fi
      sleep 0.1
    done
  done
  for name in "${DAEMONS[@]}"; do rm -f "$state/$name.pid"; done
}
