// @ts-check
// Small models whose pictures follow from geometry.

/** A cube about the origin, as OBJ. */
export const cube = `
v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1
f 5 6 7 8\nf 2 1 4 3\nf 6 2 3 7\nf 1 5 8 4\nf 8 7 3 4\nf 1 2 6 5
`;

/** A scene seen from the front: a red square before a larger blue one. */
export const squares = JSON.stringify({
  version: 1,
  materials: { red: { color: "#ff0000" }, blue: { color: "#0000ff" } },
  nodes: [
    { name: "<i>near</i>", mesh: "box", material: "red", scale: [1, 1, 0.1], translate: [0, 0, 1] },
    { name: "far", mesh: "box", material: "blue", scale: [4, 4, 0.1] },
  ],
  render: { camera: { orbit: [0, 0] } },
});

const floats = Buffer.from(new Float32Array([
  ...[-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0],
  ...[0, 2],
  ...[0, 0, 0, 0.2, 0, 0],
]).buffer);

/** A red square of side 2, as glTF. It has a blue variant, and slides a tenth of its side in two seconds. */
export const slidingSquare = JSON.stringify({
  asset: { version: "2.0" },
  extensionsUsed: ["KHR_materials_variants"],
  extensions: { KHR_materials_variants: { variants: [{ name: "<b>Blue" }] } },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  meshes: [{
    primitives: [{
      attributes: { POSITION: 0 },
      material: 0,
      extensions: { KHR_materials_variants: { mappings: [{ material: 1, variants: [0] }] } },
    }],
  }],
  materials: [[1, 0, 0, 1], [0, 0, 1, 1]].map(baseColorFactor =>
    ({ pbrMetallicRoughness: { baseColorFactor, metallicFactor: 0 } })),
  animations: [{
    samplers: [{ input: 1, output: 2 }],
    channels: [{ sampler: 0, target: { node: 0, path: "translation" } }],
  }],
  accessors: [
    { byteOffset: 0, count: 6, type: "VEC3", min: [-1, -1, 0], max: [1, 1, 0] },
    { byteOffset: 72, count: 2, type: "SCALAR", min: [0], max: [2] },
    { byteOffset: 80, count: 2, type: "VEC3" },
  ].map(accessor => ({ ...accessor, bufferView: 0, componentType: 5126 })),
  bufferViews: [{ buffer: 0, byteLength: floats.length }],
  buffers: [{ byteLength: floats.length, uri: `data:application/octet-stream;base64,${floats.toString("base64")}` }],
});
