# The pictures by which the steps "machine-law" and "arm64" compare two ways of running `pure`. They are small, because
# a run without SIMD or under an emulator is very slow.
LAW=$WORK/law

LOOKS=(
  ""
  "--lighting blinn-phong --light 1,2,3 --light -1,0,1 --samples 1 --edges"
  "--lighting phong --shading gouraud --projection cabinet --pattern jittered --filter gaussian"
  "--tone-map aces --exposure 0.5 --background skyblue"
  "--color #ff880080 --orbit 20,10,2 --fov 100 --samples 8"
  "--algorithm raycast --shading flat --samples 1"
  "--pass depth --format pfm"
  "--pass normal --format npy"
)

# texture_wall IMAGE...: prints a scene that shows the images side by side, five to a row.
texture_wall() {
  local image i=0 comma=
  echo '{ "version": 1, "render": { "camera": { "orbit": [10, 70] } }, "nodes": ['
  for image in "$@"; do
    printf '%s{ "mesh": "plane", "translate": [%d, 0, %d], "material": { "colorMap": "%s" } }\n' \
      "$comma" $((i % 5)) $((i / 5)) "$(basename "$image")"
    comma=, i=$((i + 1))
  done
  echo '] }'
}

# Fills three folders: "looks" is drawn in every look, "kinds" has each reader and lobe, and "rays" is cut and mirrored.
gather_models() {
  local data=${PURE_TEST_DATA:-../shared/data} images=(tests/Images/Fixtures/*.{jpg,ktx2,dds,tif})
  mkdir -p "$LAW"/models/{looks,kinds,rays}
  torus "$LAW/models/looks/ring.obj" 48
  cp .ci/models/* examples/{bracket.step,materials.json} tests/Gltf/Fixtures/{draco,meshopt-ext,meshopt-khr}.glb \
    "${images[@]}" "$LAW/models/kinds/"
  texture_wall "${images[@]}" >"$LAW/models/kinds/textures.json"
  cp .ci/models/finishes.json examples/bracket.step "$LAW/models/rays/"
  [[ -d $data ]] || { skip "outside models, as there is no outside data"; return 0; }

  cp "$data"/models/gltf/{Duck,TextureSettingsTest}.glb "$data"/models/cad/featuretype.STL "$LAW/models/looks/"
  cp -r "$data"/compressed/Fox-{gt-draco,gltfpack-cc,ktx2-etc1s,ktx2-uastc}.glb "$data"/collada/cafe_table \
    "$data"/fbx/blender_{279_sausage,282_suzanne_and_transform}_7400_binary.fbx \
    "$data"/step/{caxif_dm1-id-214,caxif_TAIL_TURBINE}.stp "$LAW/models/kinds/"
  chmod -R u+w "$LAW/models"
}

# draw_all NAME COMMAND...: draws everything into the folder of that name.
draw_all() {
  local folder=$LAW/$1 models=$LAW/models i
  shift
  for i in "${!LOOKS[@]}"; do
    # A look is several words, so it is not quoted.
    "$@" "$models/looks" --size 200x150 ${LOOKS[i]} -o "$folder/$i/"
  done
  "$@" "$models/looks/ring.obj" --size 200x150 --ground --ambient-occlusion --environment "$folder/0/ring.png" \
    -o "$folder/ground.png"

  # Radiance is in floats, which show a difference in the last bit that eight bits would hide.
  "$@" "$models/kinds" --size 128x96 --pass radiance --format pfm -o "$folder/kinds/"
  "$@" "$models/rays" --size 96x72 --pass radiance --format pfm --reflections on --section 0.2,1,0,0.7 \
    -o "$folder/rays/"
}

# same_pictures REFERENCE NAME COMMAND...
same_pictures() {
  local reference=$1
  shift
  draw_all "$@"
  diff --recursive "$LAW/$reference" "$LAW/$1"
}
