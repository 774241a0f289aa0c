# Runs the manual's samples for whole jobs against the packed library, and has other programs read what they write.
# A sample states what it must print in a comment: `// prints 4`.
source .ci/lib.sh
need curl openexr python3-numpy python3-pil || exit 1
docs=$PWD/docs feed=$WORK/feed here=$WORK/samples
[[ -x $TOOL ]] || { skip "the samples need the step that makes the packages"; exit 0; }
export NUGET_PACKAGES=$WORK/nuget

# blocks PAGE LANGUAGE [OPENING]: the page's code in that language, with a line put before each block.
blocks() {
  awk -v fence='```'"$2" -v opening="${3:-}" '
    $0 == fence { inside = 1; if (opening) printf opening "\n", NR, NR; next }
    /^```/ { inside = 0 }
    inside' "$docs/$1.md"
}

# csharp PAGE: a program in which each sample is a function inside the one before, so it may use or redeclare names.
csharp() {
  local directive='^using [A-Za-z.]*;'
  echo 'using Pure.Pipeline;'
  blocks "$1" csharp | sed -n "/$directive/p"
  blocks "$1" csharp 'await Line%d(); async Task Line%d() {' | sed "/$directive/d"
  sed -n 's/^```csharp$/}/p' "$docs/$1.md"
}

# build NAME LANGUAGE SDK: builds the program on standard input against the package.
build() {
  local source=Program.$2
  mkdir -p "$here/$1"
  cat >"$here/$1/$source"
  cat >"$here/$1/$1.$2proj" <<XML
<Project Sdk="$3">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <EnableDefaultCompileItems>false</EnableDefaultCompileItems>
    <InvariantGlobalization>true</InvariantGlobalization>
    <RestoreAdditionalProjectSources>\$(RestoreAdditionalProjectSources);$feed</RestoreAdditionalProjectSources>
  </PropertyGroup>
  <ItemGroup>
    <Compile Include="$source" />
    <PackageReference Include="Pure.Pipeline" Version="$version" />
  </ItemGroup>
</Project>
XML
  dotnet build "$here/$1" --output "$here/$1/out"
}

# prints_as_stated SOURCE COMMAND...: the command succeeds, and prints the lines that the source states, in order.
prints_as_stated() {
  sed -nE 's,.*(//|#) prints ,,p' "$1" >stated.txt
  "${@:2}" >printed.txt
  diff stated.txt <(grep -Fxf stated.txt printed.txt)
}

page_runs() {
  csharp "$1" | build "$1" cs Microsoft.NET.Sdk
  prints_as_stated "$1/Program.cs" dotnet "$1/out/$1.dll"
}

fsharp_runs() {
  blocks dotnet fsharp | build from-fsharp fs Microsoft.NET.Sdk
  prints_as_stated from-fsharp/Program.fs dotnet from-fsharp/out/from-fsharp.dll
}

# The guide's commands, in the order of the page. The last one is a diff that must find the missing handle.
guide_commands_run() {
  local status=0
  blocks guide sh | grep -v '^curl ' | PATH=$(dirname "$TOOL"):$PATH bash -e >printed.txt 2>&1 || status=$?
  cat printed.txt
  ((status == 3))
  grep -Fx '2 rendered, 0 skipped, 0 failed' printed.txt
  grep -Ex 'size +80, 50, 70' printed.txt
  grep -q HATCHING section.dxf
  ls shot.jpg sheet.svg where.png views/{color,depth,id}-000{0,1}.png views/views.json
}

# The server is a whole program with another SDK, so its block is marked `C#` and not `csharp`.
server_answers() {
  local address
  blocks guide 'C#' | build server cs Microsoft.NET.Sdk.Web
  dotnet server/out/server.dll --urls http://127.0.0.1:0 >server.log &
  trap "kill $!" EXIT
  timeout 30 bash -c 'until grep -q "listening on" server.log; do sleep 0.2; done'
  address=$(grep -om1 'http://127.0.0.1:[0-9]*' server.log)/thumbnail
  curl -sSf --data-binary @bracket.step "$address" -o served.png
  "$TOOL" diff served.png thumbnails/bracket.png
  [[ $(curl -sS --data-binary 'no model' "$address" -o /dev/null -w '%{http_code}') == 400 ]]
}

numpy_and_pillow_find_the_door() {
  blocks data-sets sh | sed "s,^pure ,\"$TOOL\" ," | bash -e
  diff -r views saved
  blocks data-sets python >door.py
  prints_as_stated door.py /usr/bin/python3 door.py
}

# The door's face is at z = 0.76 and the camera at z = 6. Unlit, the light that leaves a surface is its colour.
floats_read_back() {
  local view=(render car.json --poses poses.txt --size 32 --lighting unlit --color white --exposure -3)
  "$TOOL" "${view[@]}" --pass color,depth.exr,radiance.exr -o floats
  "$TOOL" "${view[@]}" --pass color,depth.npy,radiance.npy -o floats
  for pass in depth radiance; do exrmaketiled -z none -t 32 32 "floats/$pass-0000.exr" "floats/$pass.exr"; done
  /usr/bin/python3 - <<'PYTHON'
import numpy as np

def planes(name, count):
    """OpenEXR's own tool has rewritten the file as one plain tile, which is its last bytes."""
    return np.frombuffer(open(f"floats/{name}.exr", "rb").read()[-32 * 32 * 4 * count:], "<f4").reshape(32, count, 32)

depth, radiance = np.load("floats/depth-0000.npy"), np.load("floats/radiance-0000.npy")
assert abs(depth[16, 16] - 5.24) < 1e-4 and depth[0, 0] == 0
assert np.allclose(radiance[16, 16], 1) and not radiance[0, 0].any()
assert (planes("depth", 1)[:, 0] == depth).all()
assert (planes("radiance", 4)[:, 3] == radiance[:, :, 0]).all()
PYTHON
}

version=$(basename "$feed"/Pure.Pipeline.*.nupkg .nupkg)
version=${version#Pure.Pipeline.}
mkdir -p "$here" && cp examples/car.json "$here" && cd "$here" || exit 1
blocks data-sets text >poses.txt

for page in parts sections data-sets picture-tests dotnet; do
  check "the C# samples of $page.md run and print what they state" page_runs "$page"
done
check "the F# sample runs" fsharp_runs
check "NumPy and Pillow take a data set's pixels back to the surface" numpy_and_pillow_find_the_door
check "NumPy and OpenEXR's tools read the right depths and light" floats_read_back

mkdir guide && cp "$docs"/../examples/{car.json,bracket.step} guide && cd guide && here=$PWD || exit 1
check "the guide's commands give what it says, in a folder with only its two models" guide_commands_run
check "the guide's C# samples run and print what they state" page_runs guide
check "the guide's server answers an upload with its picture, and a bad one with 400" server_answers
