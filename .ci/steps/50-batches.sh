# Batches as a user runs them: split by GNU parallel, stopped by signals, and out of space.
# Needs the step "packages".
source .ci/lib.sh
need parallel netpbm || exit 1
mkdir -p "$WORK/batches" && cd "$WORK/batches" || exit 1
PATH=$(dirname "$TOOL"):$PATH

pictures_in() { find "$1" -name '*.png' 2>/dev/null | wc -l; }

shards_make_the_whole_batch_once() {
  seq 3 | parallel --halt now,fail=1 pure render models/ -o shards/ --size 256 --json --shard {}/3 >report.jsonl
  diff --recursive whole shards
  (($(wc -l <report.jsonl) == $(pictures_in whole)))
}

regions_stitch_into_the_whole() {
  local render=(pure render models/0/ring-8.obj --size 600x500 --filter gaussian --ground)
  "${render[@]}" -o poster.png
  parallel --halt now,fail=1 "${render[@]}" --region {2},{1},300,250 -o part-{1}-{2}.png ::: 0 250 ::: 0 300
  for y in 0 250; do
    pamcat -leftright <(pngtopam -alphapam "part-$y-0.png") <(pngtopam -alphapam "part-$y-300.png") >"row-$y.pam"
  done
  cmp <(pamcat -topbottom row-0.pam row-250.pam) <(pngtopam -alphapam poster.png)
}

# stopped_batch_resumes SIGNAL
stopped_batch_resumes() {
  local out=stopped-by-$1 status=0 picture
  # A pipe that nobody writes to holds the batch open, so the signal cannot come too late.
  mkfifo "$out.obj"
  set -m # Without job control, a background job ignores Ctrl-C.
  pure render models/ "$out.obj" -o "$out/" --size 256 &
  for _ in $(seq 600); do (($(pictures_in "$out") < 2)) || break; sleep 0.05; done
  kill -s "$1" $!
  wait $! || status=$?
  ((status == 128 + $(kill -l "$1")))
  for picture in $(cd "$out" && find . -name '*.png'); do cmp "$out/$picture" "whole/$picture"; done
  [[ $1 == KILL || -z $(find "$out" -name '*.tmp') ]]
  pure render models/ -o "$out/" --size 256 --skip-existing
  diff --recursive --exclude '.pure-*.tmp' whole "$out"
}

full_disk_keeps_the_old_picture() {
  local status=0
  echo old >small/ring.png
  pure render models/0/ring-8.obj --size 4000 -o small/ring.png 2>full.txt || status=$?
  ((status == 1 && $(wc -l <full.txt) == 1))
  grep 'No space left' full.txt
  [[ $(ls -A small) == ring.png && $(<small/ring.png) == old ]]
}

for segments in $(seq 8 27); do torus "models/$((segments % 4))/ring-$segments.obj" "$segments"; done
check "a folder renders in one process" pure render models/ -o whole/ --size 256
check "three shards under GNU parallel make the same files, each once" shards_make_the_whole_batch_once
check "four regions under GNU parallel stitch into the whole picture" regions_stitch_into_the_whole
for signal in INT TERM KILL; do
  check "SIG$signal leaves only whole pictures, and the batch resumes" stopped_batch_resumes "$signal"
done

# The small disk exists only inside a mount namespace of the check's own.
mkdir small
on_small_disk() { unshare --map-root-user --mount bash -ec "mount -t tmpfs -o size=16k none small; $1"; }
export -f full_disk_keeps_the_old_picture
if on_small_disk true 2>/dev/null; then
  check "a full disk is one line, and keeps the old picture" on_small_disk full_disk_keeps_the_old_picture
else
  skip "a full disk, as this system allows no mount namespace"
fi
