# The machine does not matter: any vector width, thread count or compiler gives the same bytes.
# Needs the steps "packages" and "native".
source .ci/lib.sh
models=$WORK/law/models

looks=(
  ""
  "--lighting blinn-phong --light 1,2,3 --light -1,0,1 --samples 1 --edges"
  "--lighting phong --shading gouraud --projection cabinet --pattern jittered --filter gaussian"
  "--tone-map aces --exposure 0.5 --background skyblue"
  "--color #ff880080 --orbit 20,10,2 --fov 100 --samples 8"
  "--algorithm raycast --shading flat --samples 1"
  "--pass depth --format pfm"
  "--pass normal --format npy"
)

# draw_all FOLDER COMMAND...: every model in every look, and once each what is slow without SIMD.
draw_all() {
  local folder=$WORK/law/$1 i
  shift
  for i in "${!looks[@]}"; do
    # A look is several words, so it is not quoted.
    "$@" "$models" --size 200x150 ${looks[i]} -o "$folder/$i/"
  done
  "$@" "$models/ring.obj" --size 200x150 --ground --ambient-occlusion --environment "$WORK/law/usual/0/ring.png" \
    -o "$folder/ground.png"
  "$@" examples/materials.json --size 200x150 -o "$folder/"
}

same_pictures() {
  draw_all "$@"
  diff --recursive "$WORK/law/usual" "$WORK/law/$1"
}

torus "$models/ring.obj" 48
# These have PNG textures. A JPEG decoder is allowed to differ from one processor to the next.
data=${PURE_TEST_DATA:-../shared/data}
if [[ -d $data ]]; then
  cp "$data"/models/gltf/{Duck,TextureSettingsTest}.glb "$data"/models/cad/featuretype.STL "$models/"
else
  skip "outside models, as there is no outside data"
fi

check "the tool draws every look" draw_all usual "$TOOL" render
check "one thread gives the same bytes" same_pictures one-thread "$TOOL" render --threads 1
check "the native binary gives the same bytes" same_pictures native "$NATIVE" render
for setting in DOTNET_EnableAVX2=0 DOTNET_EnableHWIntrinsic=0 DOTNET_MaxVectorTBitWidth=512; do
  check "$setting gives the same bytes" same_pictures "$setting" env "$setting" "$TOOL" render
done

law='FullyQualifiedName~MachineLaw'
counted dotnet test properties --environment DOTNET_EnableAVX2=0 --filter "$law"
# The test of instruction sets has a run without SIMD of its own, and would take many minutes inside another.
counted dotnet test properties --environment DOTNET_EnableHWIntrinsic=0 \
  --filter "$law&FullyQualifiedName!~instruction_set"
