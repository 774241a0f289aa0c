# Packs the library and the tool from a fresh clone, then installs and uses each outside the checkout.
source .ci/lib.sh
need git unzip || exit 1
clone=$(fresh_clone) feed=$WORK/feed

pack() { cd "$clone" && dotnet pack --output "$feed" 2>&1 | tee "$WORK/pack.log"; }

# Status 1 of grep means that it read the log and found none.
pack_gave_no_warning() { grep -iE '\bwarn(ing)?( +[a-z]+[0-9]+)? *:' "$WORK/pack.log" && return 1 || (($? == 1)); }

library_package_is_complete() {
  local files
  files=$(unzip -Z1 "$feed"/Pure.Pipeline.*.nupkg)
  grep -x README.md <<<"$files"
  grep -x 'lib/.*/Pure.Pipeline.xml' <<<"$files"
  unzip -Z1 "$feed"/Pure.Pipeline.*.snupkg | grep Pure.Pipeline.pdb
}

tool_renders() {
  cd "$WORK"
  dotnet tool install Pure.Cli --tool-path "$(dirname "$TOOL")" --source "$feed"
  "$TOOL" render ring.obj
  is_png ring.png
}

library_renders_like_the_tool() {
  dotnet new console --no-restore --output "$WORK/consumer"
  cd "$WORK/consumer"
  cat >Program.cs <<'CS'
using Pure.Pipeline;

var model = SceneFile.Load(args[0]).ThrowIfFail();
File.WriteAllBytes(args[1], model.Scene.Render(RenderSettings.Default).Encode());
CS
  dotnet add package Pure.Pipeline --no-restore
  dotnet run --property:RestoreAdditionalProjectSources="$feed" -- ../ring.obj ring.png
  cmp ring.png ../ring.png
}

torus "$WORK/ring.obj" 48
check "both packages are made from a fresh clone" pack
check "packing gives no warning" pack_gave_no_warning
check "the library's package has its README, documentation and symbols" library_package_is_complete

# A cache of its own, so that no earlier package of the same version stands in for the new one.
export NUGET_PACKAGES=$WORK/nuget
check "the tool installs from a local feed and renders" tool_renders
check "a new project on the library renders the same picture" library_renders_like_the_tool
