// Makes this folder's files from a model of our own, with the tools that users have. Their own decoders give the
// expected values: a *.plain.glb beside each compressed glTF file, and digests.tsv for the Draco streams.
//
//   npm install gltfpack @gltf-transform/cli draco3d && node make.mjs
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { Document, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { draco, tangents, unweld } from '@gltf-transform/functions';
import draco3d from 'draco3d';
import { MeshoptDecoder } from 'meshoptimizer';
import { generateTangents } from 'mikktspace';

const encoder = await draco3d.createEncoderModule(), decoder = await draco3d.createDecoderModule();
const io = new NodeIO().registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({ 'draco3d.encoder': encoder, 'draco3d.decoder': decoder });
await MeshoptDecoder.ready;

// Two bumpy rings, one closed and one with windows. The texture has seams, and is mirrored half way round.
function rings(around, across) {
  const mesh = { POSITION: [], NORMAL: [], TEXCOORD_0: [], COLOR_0: [], JOINTS_0: [], WEIGHTS_0: [], indices: [] };
  for (const ring of [0, 1]) {
    const first = mesh.POSITION.length / 3;
    for (let i = 0; i <= around; i++) {
      for (let j = 0; j <= across; j++) {
        const u = 2 * Math.PI * (i % around) / around, v = 2 * Math.PI * (j % across) / across;
        const normal = [Math.cos(u) * Math.cos(v), Math.sin(v), Math.sin(u) * Math.cos(v)];
        const radius = 0.4 + 0.05 * Math.sin(3 * u + v), share = (1 + Math.cos(u)) / 2;
        mesh.POSITION.push(...[Math.cos(u), ring, Math.sin(u)].map((centre, axis) => centre + radius * normal[axis]));
        mesh.NORMAL.push(...normal);
        mesh.TEXCOORD_0.push(Math.abs(1 - 2 * i / around), (j + share / 2) / (across + 1));
        mesh.COLOR_0.push(255 * share, 127 + 127 * normal[1], 200 * ring, 255 - 100 * share);
        mesh.JOINTS_0.push(ring, 1 - ring, 0, 0);
        mesh.WEIGHTS_0.push(share, 1 - share, 0, 0);
        const corner = first + i * (across + 1) + j, next = corner + across + 1;
        if (i < around && j < across && !(ring && i % 5 == 2 && j % 4 == 1))
          mesh.indices.push(corner, corner + 1, next, next, corner + 1, next + 1);
      }
    }
  }
  return mesh;
}

const layouts = {
  POSITION: [3, Float32Array], NORMAL: [3, Float32Array], TEXCOORD_0: [2, Float32Array],
  COLOR_0: [4, Uint8Array], JOINTS_0: [4, Uint8Array], WEIGHTS_0: [4, Float32Array],
};

function model(mesh, { names = Object.keys(layouts), withLines = false } = {}) {
  const doc = new Document(), buffer = doc.createBuffer();
  const list = (width, array) =>
    doc.createAccessor().setBuffer(buffer).setType(width == 1 ? 'SCALAR' : `VEC${width}`).setArray(array);
  const primitive = doc.createPrimitive().setIndices(list(1, new Uint16Array(mesh.indices)));
  for (const name of names) {
    const [width, Type] = layouts[name];
    primitive.setAttribute(name, list(width, new Type(mesh[name])).setNormalized(name == 'COLOR_0'));
  }
  const node = doc.createNode().setMesh(doc.createMesh().addPrimitive(primitive));
  const scene = doc.createScene().addChild(node);
  if (withLines) {
    const lines = doc.createPrimitive().setMode(1).setAttribute('POSITION', primitive.getAttribute('POSITION'))
      .setIndices(list(1, new Uint16Array(mesh.indices.slice(0, 60))));
    scene.addChild(doc.createNode().setMesh(doc.createMesh().addPrimitive(lines)));
  }
  if (names.includes('JOINTS_0')) {
    const bone = doc.createNode(), root = doc.createNode().addChild(bone);
    scene.addChild(root);
    node.setSkin(doc.createSkin().addJoint(root).addJoint(bone));
    const sampler = doc.createAnimationSampler().setInput(list(1, new Float32Array([0, 0.2, 1])))
      .setOutput(list(4, new Float32Array([0, 0, 0, 1, 0.8, 0, 0.36, 0.48, 0, -0.8, 0, 0.6])));
    doc.createAnimation().addSampler(sampler)
      .addChannel(doc.createAnimationChannel().setSampler(sampler).setTargetNode(bone).setTargetPath('rotation'));
  }
  return doc;
}

// The digest is of the indices and then of each attribute's values, all as single-precision floats.
function digest(bytes) {
  const reader = new decoder.Decoder(), isMesh = bytes[7] == 1, numbers = [];
  const geometry = isMesh ? new decoder.Mesh() : new decoder.PointCloud();
  reader[isMesh ? 'DecodeArrayToMesh' : 'DecodeArrayToPointCloud'](bytes, bytes.length, geometry);
  const add = list => numbers.push(...Array.from({ length: list.size() }, (_, i) => list.GetValue(i)));
  for (let face = 0; isMesh && face < geometry.num_faces(); face++) {
    const corners = new decoder.DracoInt32Array();
    reader.GetFaceFromMesh(geometry, face, corners);
    add(corners);
  }
  for (let index = 0; index < geometry.num_attributes(); index++) {
    const attribute = reader.GetAttribute(geometry, index), isWhole = attribute.data_type() != decoder.DT_FLOAT32;
    const values = isWhole ? new decoder.DracoInt32Array() : new decoder.DracoFloat32Array();
    reader[isWhole ? 'GetAttributeInt32ForAllPoints' : 'GetAttributeFloatForAllPoints'](geometry, attribute, values);
    add(values);
  }
  return createHash('sha256').update(new Float32Array(numbers)).digest('hex');
}

function stream(name, mesh, { speed, isCloud = false, bits = 12, names = Object.keys(layouts).slice(0, 4) }) {
  const geometry = isCloud ? new encoder.PointCloud() : new encoder.Mesh();
  const builder = isCloud ? new encoder.PointCloudBuilder() : new encoder.MeshBuilder();
  const writer = new encoder.Encoder(), output = new encoder.DracoInt8Array();
  if (!isCloud)
    builder.AddFacesToMesh(geometry, mesh.indices.length / 3, new Uint32Array(mesh.indices));
  for (const each of names) {
    const [width, Type] = layouts[each];
    const kind = encoder[{ TEXCOORD_0: 'TEX_COORD', COLOR_0: 'COLOR' }[each] ?? each];
    builder[Type == Uint8Array ? 'AddUInt8Attribute' : 'AddFloatAttribute'](
      geometry, kind, mesh[each].length / width, width, new Type(mesh[each]));
    if (bits)
      writer.SetAttributeQuantization(kind, bits);
  }
  const metadata = new encoder.Metadata();
  new encoder.MetadataBuilder().AddStringEntry(metadata, 'name', name.repeat(20));
  builder.AddMetadata(geometry, metadata);
  writer.SetSpeedOptions(speed, speed);
  const length = isCloud
    ? writer.EncodePointCloudToDracoBuffer(geometry, false, output)
    : writer.EncodeMeshToDracoBuffer(geometry, output);
  const bytes = Int8Array.from({ length }, (_, i) => output.GetValue(i));
  fs.writeFileSync(`${name}.drc`, bytes);
  return `${name}.drc\t${digest(bytes)}\n`;
}

function unpackMeshopt(name) {
  const glb = fs.readFileSync(`${name}.glb`), jsonLength = glb.readUInt32LE(12);
  const json = JSON.parse(glb.subarray(20, 20 + jsonLength));
  let data = Buffer.alloc(0);
  for (const view of json.bufferViews) {
    const packed = Object.values(view.extensions)[0], bytes = Buffer.alloc((view.byteLength + 3) & ~3);
    const source = glb.subarray(28 + jsonLength + packed.byteOffset).subarray(0, packed.byteLength);
    MeshoptDecoder.decodeGltfBuffer(bytes, packed.count, packed.byteStride, source, packed.mode, packed.filter);
    Object.assign(view, { buffer: 0, byteOffset: data.length, extensions: undefined });
    data = Buffer.concat([data, bytes]);
  }
  json.buffers = [{ byteLength: data.length }];
  json.extensionsUsed = json.extensionsRequired = ['KHR_mesh_quantization'];
  const text = JSON.stringify(json), padded = Buffer.from(text.padEnd((text.length + 3) & ~3));
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  fs.writeFileSync(`${name}.plain.glb`, Buffer.concat([
    Buffer.from('glTF'), words(2, 28 + padded.length + data.length, padded.length), Buffer.from('JSON'), padded,
    words(data.length), Buffer.from('BIN\0'), data]));
}

// From 1,000 triangles on, the slower speeds code a mesh by valence.
const large = rings(24, 12), small = rings(10, 6);
fs.writeFileSync('digests.tsv', [
  stream('mesh-valence-speed-0', large, { speed: 0 }),
  stream('mesh-valence-positions', large, { speed: 3, names: ['POSITION'] }),
  ...[1, 3, 5, 7, 9, 10].map(speed => stream(`mesh-speed-${speed}`, small, { speed })),
  stream('mesh-unquantized', small, { speed: 5, bits: 0, names: ['POSITION', 'TEXCOORD_0'] }),
  ...[0, 5, 7, 9, 10].map(speed => stream(`cloud-speed-${speed}`, small, { speed, isCloud: true })),
].join(''));

await io.write('draco.glb', await model(small).transform(draco()));
const decoded = await io.read('draco.glb');
decoded.getRoot().listExtensionsUsed().forEach(extension => extension.dispose());
await io.write('draco.plain.glb', decoded);

// More than 256 vertices make more than one block.
await io.write('source.glb', model(rings(14, 8), { withLines: true }));
for (const [name, options] of [
  ['meshopt-ext', '-cc'], ['meshopt-khr', '-cz -vpf -vtf -vnf'], ['meshopt-khr-wide', '-cc -ce khr -vn 12 -vc 12'],
]) {
  execFileSync('npx', ['gltfpack', '-i', 'source.glb', '-o', `${name}.glb`, '-kv', ...options.split(' ')]);
  unpackMeshopt(name);
}
fs.rmSync('source.glb');

const bare = model(rings(8, 4), { names: ['POSITION', 'NORMAL', 'TEXCOORD_0'] });
await io.write('tangents.glb', await bare.transform(unweld(), tangents({ generateTangents })));
