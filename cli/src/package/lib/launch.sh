# shellcheck shell=sh
# What the launchers of the package and of a checkout share. They source this file.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 2
}

require_java() {
  remedy="install a JDK, or set JAVA_HOME"
  command -v "$java" >/dev/null || fail "Java 17 or newer is needed; $remedy"
  said=$(unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS && "$java" -Xmx32m -version 2>&1 </dev/null) ||
    fail "$java does not run ($(first_lines "$said")); $remedy"
  # Up to Java 8, the version starts with "1.".
  version=$(printf '%s\n' "$said" | sed -n 's/.* version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p' | head -n 1)
  [ "${version:-17}" -ge 17 ] || fail "Java 17 or newer is needed, but $java is Java $version; $remedy"
}

first_lines() {
  printf '%s\n' "$1" | sed '/^Picked up/d; /^NOTE: Picked up/d; /^[[:space:]]*$/d; s/^[[:space:]]*//' | head -n 2 |
    tr '\n' ' ' | sed 's/ $//'
}

# launch OPTIONS_FILE CLASS_PATH ARCHIVE_OR_NOTHING ARGUMENT...
launch() {
  options=$1 class_path=$2 archive=$3
  shift 3
  main=dev.mergescope.internal.cli.Main

  # Java cannot tell which of its streams a person is watching.
  terminals=
  if [ -t 1 ]; then terminals=out; fi
  if [ -t 2 ]; then terminals=$terminals,err; fi

  # Most checks and forecasts are over before the optimising compiler or a large young generation has paid for itself.
  short_run=
  case ${1:-} in check | forecast | uses)
    short_run="-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:NewSize=96m -XX:Tier3InvocationThreshold=100"
    short_run="$short_run -XX:Tier3MinInvocationThreshold=50 -XX:Tier3CompileThreshold=1000 -XX:Tier3BackEdgeThreshold=5000"
    ;;
  esac

  # JAVA_OPTS is split into words, but not expanded.
  set -f
  # A JVM that cannot start exits with 1, which here means findings. So a dry run comes first.
  # shellcheck disable=SC2086
  if ! reason=$("$java" "@$options" ${JAVA_OPTS:-} -cp "$class_path" --dry-run $main 2>&1 </dev/null); then
    require_java
    fail "Java could not start mergescope ($(first_lines "$reason")); check JAVA_OPTS, the free memory and the installation"
  fi
  # shellcheck disable=SC2086
  exec "$java" "@$options" ${archive:+"-XX:SharedArchiveFile=$archive"} "-Djava.io.tmpdir=${TMPDIR:-/tmp}" \
    "-Dmergescope.terminals=$terminals" $short_run ${JAVA_OPTS:-} -cp "$class_path" $main "$@"
}

# In an ASCII locale, Java could not open a path with an accent.
case $(locale charmap 2>/dev/null) in ANSI_X3.4-1968 | US-ASCII | '') export LC_ALL=C.UTF-8 ;; esac
