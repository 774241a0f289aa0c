// @ts-check
// What the strip, the loupe, the algorithms and the swapped stages say, against geometry.
//
// In a parallel view of 100 × 100 pixels with margins of 8, the far square spans 8 to 92. The near one is a quarter as
// wide, and spans 39.5 to 60.5, so its edges pass through pixel centres. Each is a box, with a front and a back.

import assert from "node:assert/strict";
import { test } from "node:test";
import { cube, squares } from "./models.js";
import { sizeOf, startViewer, uploadTo } from "./support.js";

const address = await startViewer();
const front = "width=100&height=100&projection=Orthographic&azimuth=0&elevation=0";
const farArea = 84 * 84;
const nearArea = 21 * 21;

/** @type {(name: string, text: string) => Promise<string>} */
const open = async (name, text) => (await (await uploadTo(address, { [name]: text })).json()).id;

/** @type {(id: string, what: string, query?: string) => Promise<any>} */
async function ask(id, what, query = "") {
  const response = await fetch(new URL(`models/${id}/${what}?${front}&${query}`, address));
  assert.equal(response.status, 200, `${what}?${query}: ${await response.clone().text()}`);
  return response.json();
}

/** @param {number[]} numbers */
const sum = numbers => numbers.reduce((total, each) => total + each, 0);

test("the strip counts what each stage returns", async () => {
  /** @type {{counts: string[], png: string}[]} */
  const figures = await ask(await open("squares.json", squares), "stages");
  const fragments = 4 * 2 * (farArea + nearArea);
  assert.deepEqual(figures.map(figure => sizeOf(Buffer.from(figure.png, "base64"))), Array(7).fill([100, 100]));
  assert.deepEqual(figures[0].counts, ["2 instances", "24 triangles"]);
  assert.deepEqual(figures[2].counts, ["24 left", "0 cut, 0 dropped"]);
  assert.equal(figures[3].counts[0], "8 triangles");
  assert.deepEqual(figures[4].counts, [`${fragments.toLocaleString("en")} fragments`, "overdraw 2.1"]);
  assert.equal(figures[5].counts[0], `${farArea.toLocaleString("en")} pixels`);
  assert.deepEqual(figures[6].counts, ["10,000 pixels", "4 samples each"]);
});

test("a near plane through a cube drops its front, and cuts each side to three triangles", async () => {
  const figures = await ask(await open("cube.obj", cube), "stages", "near=0.5");
  assert.deepEqual(figures[2].counts, [`${2 + 4 * 3} left`, "8 cut, 2 dropped"]);
});

test("the loupe counts each sample's triangles, and gives a left edge to its triangle but no right edge", async () => {
  const id = await open("squares.json", squares);
  for (const { x, edgeX, isOwned } of [{ x: 40, edgeX: 39.5, isOwned: true }, { x: 59, edgeX: 60.5, isOwned: false }]) {
    /** @type {{loupe: import("../page/loupe.js").Loupe, highlight: number[][][]}} */
    const { loupe, highlight } = await ask(id, "pixel", `x=${x}&y=50`);
    assert.equal(loupe.samples.length, 5 * 3 * 4);
    for (const { place, layers, isCovered } of loupe.samples) {
      const isInside = place.x > 39.5 && place.x < 60.5;
      assert.deepEqual([layers, isCovered], [isInside ? 4 : 2, isInside]);
    }

    const upright = loupe.edges.filter(edge => edge.isPicked && edge.from.x === edge.to.x);
    assert.deepEqual(upright.map(edge => [edge.from.x, edge.isOwned]), [[edgeX, isOwned]]);
    assert.deepEqual(new Set(highlight[3].flat()), new Set([0.395, 0.605]));
  }
});

test("Warnock's squares tile the picture", async () => {
  const steps = await ask(await open("squares.json", squares), "steps", "algorithm=Warnock");
  const covers = Array(100 * 100).fill(0);
  for (const { x, y, width, height } of steps.squares)
    for (let i = 0; i < width * height; i++) covers[(y + Math.floor(i / width)) * 100 + x + i % width]++;
  assert.deepEqual(new Set(covers), new Set([1]));
});

test("a scan line has two edges for each triangle that it crosses, and spans from side to side", async () => {
  const { rows } = await ask(await open("squares.json", squares), "steps", "algorithm=ScanLine");
  assert.deepEqual([4, 20, 45].map(y => rows[y].edges.length), [0, 2 * 4, 2 * 8]);

  /** @type {number[]} */
  const ends = rows[45].spans;
  assert.equal(sum(ends.map((end, i) => i % 2 ? end : -end)), 84);
  assert.ok([8, 39, 60, 92].every(column => ends.includes(column)), `${ends}`);
});

for (const algorithm of ["Painter", "Bsp"]) {
  test(`${algorithm} paints both sides of the blue square, and then of the red`, async () => {
    /** @type {{polygons: {color: string, spans: number[]}[]}} */
    const { polygons } = await ask(await open("squares.json", squares), "steps", `algorithm=${algorithm}`);
    const hues = polygons.map(({ color }) => color.startsWith("#00") ? "b" : "r");
    assert.match(hues.join(""), /^b+r+$/);
    const areas = polygons.map(({ spans }) => sum(spans.map((value, i) => [0, -value, value][i % 3])));
    assert.equal(sum(areas.filter((_, i) => hues[i] === "b")), 2 * farArea);
    assert.equal(sum(areas.filter((_, i) => hues[i] === "r")), 2 * nearArea);
  });
}

test("the painter draws the house as the z-buffer does", async () => {
  /** @param {string} algorithm */
  async function ids(algorithm) {
    const query = `width=160&height=120&pass=Id&algorithm=${algorithm}`;
    const response = await fetch(new URL(`models/house/frame.png?${query}`, address));
    assert.equal(response.status, 200);
    return Buffer.from(await response.arrayBuffer());
  }

  assert.ok((await ids("Painter")).equals(await ids("ZBuffer")));
});

test("sound stages change no pixel, and without the top-left rule a square gains a row and a column", async () => {
  const id = await open("squares.json", squares);
  for (const stage of ["ModelTransform", "View", "Clip", "Project", "Rasterize", "DepthResolve"]) {
    const { changedPixels, miscoveredPixels } = await ask(id, "swap", `stage=${stage}`);
    assert.deepEqual([stage, changedPixels, miscoveredPixels], [stage, 0, 0]);
  }

  const { changedPixels, miscoveredPixels } = await ask(id, "swap", "stage=NoTopLeftRule");
  assert.equal(changedPixels, 22 * 22 - nearArea);
  assert.ok(miscoveredPixels > changedPixels, "The diagonals are covered twice, which no colour shows.");
});

test("lines, points, a ground and a scene with every part hidden all have a strip and a loupe", async () => {
  const grounded = JSON.stringify({ version: 1, nodes: [{ mesh: "box" }], render: { ground: true, edges: "overlay" } });
  const cases = [
    ["line.obj", "v -1 -1 0\nv 1 1 0\nl 1 2", ""],
    ["points.obj", "v -1 -1 0\nv 0 0 0\nv 1 1 0\np 1 2 3", ""],
    ["grounded.json", grounded, ""],
    ["squares.json", squares, "hide=0,1"],
  ];
  for (const [name, text, query] of cases) {
    const id = await open(name, text);
    assert.equal((await ask(id, "stages", query)).length, 7);
    assert.equal((await ask(id, "pixel", `x=50&y=50&${query}`)).loupe.samples.length, 5 * 3 * 4);
  }
});
