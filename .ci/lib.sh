# What the steps share. A step starts in the checkout's root and keeps its files in $WORK, which .ci/run removes.
set -uo pipefail

# The installed tool and the native binary, once their steps have run.
TOOL=$WORK/tool/pure
NATIVE=$WORK/native/pure

# tally PASSED FAILED SKIPPED
tally() { echo "$*" >>"$WORK/tally"; }

# check SENTENCE COMMAND...: one test. A function stops at its first failing line, and only a failure shows output.
check() {
  local sentence=$1 log=$WORK/check.log
  shift
  (set -e; "$@") >"$log" 2>&1
  # Asked afterwards, because bash ignores `set -e` in whatever an `if` or `||` is testing.
  if (($? == 0)); then
    echo "ok      $sentence"
    tally 1 0 0
  else
    echo "FAILED  $sentence"
    tail -n 40 "$log"
    tally 0 1 0
  fi
}

skip() {
  echo "skipped $1"
  tally 0 0 1
}

# counted COMMAND...: runs a `dotnet test` and adds its figures to the tally. Running no test is a failure.
counted() {
  local log=$WORK/test.log status passed failed skipped
  "$@" 2>&1 | tee "$log"
  status=${PIPESTATUS[0]}
  read -r passed failed skipped < <(
    sed -nE 's/.*Failed: *([0-9]+), Passed: *([0-9]+), Skipped: *([0-9]+).*/\2 \1 \3/p' "$log" |
      awk '{ p += $1; f += $2; s += $3 } END { print p + 0, f + 0, s + 0 }')
  if ((failed == 0 && (status != 0 || passed == 0))); then failed=1; fi
  tally "$passed" "$failed" "$skipped"
}

# need PACKAGE...: installs those of Debian's packages that are missing.
need() {
  local missing=() package as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# Prints the folder of a clone of the last commit, which has nothing that a build left behind.
fresh_clone() {
  [[ -d $WORK/clone ]] || git -c advice.detachedHead=false clone --quiet . "$WORK/clone"
  echo "$WORK/clone"
}

# torus FILE SEGMENTS: writes an OBJ of SEGMENTS × SEGMENTS quads, wavy so that no two views are alike.
torus() {
  mkdir -p "$(dirname "$1")"
  LC_ALL=C awk -v n="$2" 'BEGIN {
    turn = 8 * atan2(1, 1)
    for (i = 0; i < n; i++) for (j = 0; j < n; j++) {
      u = turn * i / n; v = turn * j / n; r = 2 + 0.7 * cos(v)
      printf "v %.6f %.6f %.6f\n", r * cos(u), 0.7 * sin(v) + 0.4 * sin(3 * u), r * sin(u)
    }
    for (i = 0; i < n; i++) for (j = 0; j < n; j++) {
      k = (i + 1) % n; l = (j + 1) % n
      print "f", i * n + j + 1, i * n + l + 1, k * n + l + 1, k * n + j + 1
    }
  }' >"$1"
}

is_png() { [[ $(head -c 4 "$1" | tail -c 3) == PNG ]]; }
