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

check "the native binary builds" publish
check "it renders from a pipe to a pipe" renders
