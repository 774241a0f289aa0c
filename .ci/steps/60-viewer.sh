# The viewer, over HTTP and in headless Chromium. Its tests start it on a free loopback port, and stop it.
source .ci/lib.sh
need chromium fonts-dejavu-core || exit 1
command -v npm >/dev/null || need npm || exit 1
cd examples/Viewer/tests || exit 1

check "the viewer builds" dotnet build ..
check "the tools of its tests install" npm ci --ignore-scripts --no-audit --no-fund
check "its scripts are well typed" npm run types

log=$WORK/viewer.log
node --test --test-concurrency=1 --test-reporter=spec 2>&1 | tee "$log"
status=${PIPESTATUS[0]}
figure() { awk -v name="$1" 'NF == 3 && $2 == name { sum += $3 } END { print sum + 0 }' "$log"; }
passed=$(figure pass) failed=$(figure fail)
if ((failed == 0 && (status != 0 || passed == 0))); then failed=1; fi
tally "$passed" "$failed" "$(figure skipped)"
