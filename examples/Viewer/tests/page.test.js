// @ts-check
// The page in headless Chromium. SCREENSHOTS names a folder for a picture of it after each test.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { afterEach, beforeEach, test } from "node:test";
import { cube, openBrowser, sizeOf, squares, startViewer } from "./support.js";

const address = await startViewer();
const page = await openBrowser();
const stage = page.locator("#stage");

/** @type {string[]} */
const faults = [];
page.on("pageerror", error => faults.push(error.message));
page.on("console", message => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));

const settle = () => page.locator("#open:enabled").waitFor().then(() => page.waitForSelector("[aria-busy=false]"));
const [red, blue] = [[255, 0, 0, 255], [0, 0, 255, 255]];

/** What the frame shows: its middle pixel, the box around all that is drawn, and a digest. */
async function look() {
  await settle();
  return page.locator("#frame").evaluate(async frame => {
    const bitmap = await createImageBitmap(/** @type {HTMLImageElement} */ (frame));
    const { width, height } = bitmap;
    const canvas = new OffscreenCanvas(width, height).getContext("2d");
    if (!canvas) throw new Error("The browser has no canvas.");
    canvas.drawImage(bitmap, 0, 0);
    const { data } = canvas.getImageData(0, 0, width, height);
    let [left, top, right, bottom] = [width, height, 0, 0];
    for (let pixel = 0; pixel < width * height; pixel++) {
      if (data[4 * pixel + 3] < 128) continue;
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), y + 1];
    }

    return {
      size: [width, height],
      middle: [...canvas.getImageData(width / 2, height / 2, 1, 1).data],
      box: { left, top, width: right - left, height: bottom - top },
      digest: new Uint32Array(await crypto.subtle.digest("SHA-256", data)).join(),
    };
  });
}

/** @param {Record<string, string>} files */
async function open(files) {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open a model" }).click();
  await (await chooser).setFiles(
    Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })));
  return look();
}

/** @param {string[]} names */
async function choose(...names) {
  for (const name of names) await page.getByRole("radio", { name, exact: true }).check();
  return look();
}

/** @param {number} pixels */
async function dragRight(pixels) {
  await page.mouse.move(400, 300);
  await page.mouse.down();
  await page.mouse.move(400 + pixels, 300, { steps: 5 });
  await page.mouse.up();
  return look();
}

/** @param {string} name */
async function save(name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** @type {(actual: number, expected: number) => void} */
const assertNear = (actual, expected) => assert.ok(Math.abs(actual - expected) <= 2, `${actual} is not ${expected}`);

beforeEach(() => page.goto(address.href));
afterEach(async ({ name }) => {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: `${folder}/${name.replace(/\W+/g, "-")}.png` });
  assert.deepEqual(faults.splice(0), []);
});

test("it opens on the house, which fills the stage", async () => {
  await settle();

  // This pass has no background, whatever the file asks for.
  const { size, box } = await choose("Albedo");
  assert.equal(await page.locator("#name").textContent(), "house.json");
  assert.deepEqual(size, await stage.evaluate(element => [element.clientWidth, element.clientHeight]));
  assert.ok(box.width > 0.7 * size[0] && box.width < size[0]);
});

test("dragging orbits, and the view can be reset", async () => {
  await open({ "squares.json": squares });
  const front = await choose("Albedo");
  assert.deepEqual(front.middle, red);
  assert.deepEqual((await dragRight(500)).middle, blue);
  assert.ok(await page.locator("#explanation").isHidden());
  await page.getByRole("button", { name: "Reset view" }).click();
  assert.deepEqual(await look(), front);
});

test("the wheel and the keys zoom, and a pan follows the pointer", async () => {
  await open({ "squares.json": squares });
  const { box } = await choose("Orthographic");
  await stage.press("-");
  assertNear((await look()).box.width, 0.8 * box.width);

  await stage.hover();
  const drawn = page.waitForRequest(/frame/);
  await page.mouse.wheel(0, 200);
  await drawn;
  const small = (await look()).box;
  assert.ok(small.width < 0.7 * box.width);

  await page.keyboard.down("Shift");
  const panned = (await dragRight(100)).box;
  await page.keyboard.up("Shift");
  assertNear(panned.left, small.left + 100);
});

test("each projection, shading and pass draws a picture of its own", async () => {
  await open({ "ball.json": JSON.stringify({ version: 1, nodes: [{ mesh: "sphere" }] }) });
  const names = "Orthographic Cavalier Cabinet Perspective Gouraud Flat Albedo Depth Normal ID".split(" ");
  const digests = new Set();
  for (const name of names) digests.add((await choose(name)).digest);
  assert.equal(digests.size, names.length);
});

test("every algorithm is asked for, and finds the nearer square", async () => {
  await open({ "squares.json": squares });
  await choose("Albedo");
  for (const radio of (await page.locator("[name=algorithm]").all()).reverse()) {
    const [response] = await Promise.all([page.waitForResponse(/frame/), radio.check()]);
    assert.equal(new URL(response.url()).searchParams.get("algorithm"), await radio.inputValue());
    assert.ok(response.ok());
    assert.deepEqual((await look()).middle, red);
  }
});

test("a click explains the pixel under it", async () => {
  const { size, middle } = await open({ "squares.json": squares });
  const card = page.getByRole("region", { name: `Pixel ${size[0] / 2}, ${size[1] / 2}` });
  await stage.click();
  await card.waitFor();

  /** @param {string} name */
  const fact = name => page.locator(`dt:text-is("${name}") + dd`).innerText();
  assert.equal(await card.getByRole("listitem").count(), 7);
  assert.equal(await fact("Object"), "<i>near</i>");
  assert.match(await fact("In the world"), /, 1\.050+$/);
  assert.equal(await fact("Pixel"), `#${Buffer.from(middle.slice(0, 3)).toString("hex")}`);

  await page.keyboard.press("Escape");
  assert.ok(await card.isHidden());
  await stage.click({ position: { x: 3, y: 5 } });
  await page.getByRole("region", { name: "Pixel 3, 5" }).waitFor();
  assert.match(await fact("Verdict"), /background/);
});

test("a model opens with the files that it names", async () => {
  await open({ "Paint.mtl": "newmtl blue\nKd 0 0 1", "cube.obj": `mtllib maps/paint.mtl\nusemtl blue${cube}` });
  assert.equal(await page.locator("#facts").textContent(), "OBJ · 12 triangles");
  assert.deepEqual((await choose("Albedo")).middle, blue);
});

test("a dropped model opens, and its names stay text", async () => {
  await page.getByText("house.json").waitFor();
  const name = "<img src=x> & çube.obj";
  const dataTransfer = await page.evaluateHandle(([name, text]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    return transfer;
  }, [name, `mtllib <b>lost.mtl\nusemtl lost${cube}`]);
  await stage.dispatchEvent("drop", { dataTransfer });
  await settle();
  assert.equal(await page.locator("#name").textContent(), name);
  assert.match(await page.locator("#warnings").innerText(), /<b>lost\.mtl/);
  assert.equal(await page.locator("#model :is(img, b)").count(), 0);
});

test("a bad file is reported, and the model before it stays", async () => {
  const before = await look();
  assert.deepEqual(await open({ "<b>bad.obj": `${cube}f 1 2 99` }), before);
  assert.match(await page.getByRole("alert").innerText(), /^<b>bad\.obj: .*99/);
});

test("the picture is saved as PNG, and the nine edges in sight as SVG", async () => {
  const { size } = await open({ "cube.obj": cube });
  const png = await save("Save PNG");
  assert.deepEqual([png.name, sizeOf(png.bytes)], ["cube.png", size]);

  const svg = await save("Save SVG");
  assert.equal(svg.name, "cube.svg");
  const paths = [...svg.bytes.toString().matchAll(/ d="([^"]*)"/g)].map(match => match[1]).join(" ");
  assert.equal(paths.match(/[LZ]/g)?.length, 9, paths);
});
