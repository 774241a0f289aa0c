# Builds the native binary from a fresh clone.
source .ci/lib.sh
need git clang zlib1g-dev || exit 1
clone=$(fresh_clone)

publish() {
  cd "$clone"
  dotnet publish src/Pure.Cli -c Release --use-current-runtime -p:PublishAot=true --output "$WORK/published"
  # The one file must be enough.
  install -D "$WORK/published/pure" "$NATIVE"
}

renders() {
  torus "$WORK/native/ring.obj" 48
  "$NATIVE" render - -o - <"$WORK/native/ring.obj" >"$WORK/native/ring.png"
  is_png "$WORK/native/ring.png"
}

# fails_with STATUS WORD ARGUMENT...: it ends with that status and one line, which has the word and is not our fault.
fails_with() {
  local expected=$1 word=$2 status=0 said
  shift 2
  said=$("$NATIVE" "$@" 2>&1) || status=$?
  echo "status $status: $said"
  [[ $status == "$expected" && $said == *"$word"* && $said != *$'\n'* && $said != *"internal error"* ]]
}

refuses_files_cut_short() {
  local file half
  for file in examples/bracket.step .ci/models/* tests/Gltf/Fixtures/{draco,meshopt-ext}.glb; do
    half=$WORK/native/$(basename "$file")
    head -c $(($(wc -c <"$file") / 2)) "$file" >"$half"
    fails_with 1 "$half" render "$half" -o "$WORK/native/half.png"
  done
  [[ ! -e $WORK/native/half.png ]]
}

check "the native binary builds" publish
check "it renders from a pipe to a pipe" renders
check "it refuses a damaged file in one line" refuses_files_cut_short
check "it refuses a wrong option in one line" fails_with 2 --reflections render examples/car.json --reflections maybe
