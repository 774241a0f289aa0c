// @ts-check
// The page in headless Chromium. SCREENSHOTS names a folder for a picture of it after each test.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { afterEach, beforeEach, test } from "node:test";
import { cube, slidingSquare, squares } from "./models.js";
import { openBrowser, sizeOf, startViewer } from "./support.js";

const address = await startViewer();
const page = await openBrowser();
const stage = page.locator("#stage");

/** @type {string[]} */
const faults = [];
page.on("pageerror", error => faults.push(error.message));
page.on("console", message => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));

/** Waits for the frame. */
async function settle() {
  await page.locator("#open:enabled").waitFor();
  await page.locator("#stage[aria-busy=false]").waitFor();
}

/** Waits for the strip and the lesson too. */
const settleAll = () => settle().then(() => page.locator("[aria-busy=true]").first().waitFor({ state: "detached" }));

const caption = () => settleAll().then(() => page.locator("#caption").innerText());
const [red, blue] = [[255, 0, 0, 255], [0, 0, 255, 255]];
const pink = [255, 45, 149];
const lesson = page.locator("#lesson");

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

/**
 * How many of a canvas's pixels have about some colour.
 * @type {(canvas: import("playwright-core").Locator, color: number[]) => Promise<number>}
 */
const countColor = (canvas, color) => canvas.evaluate((element, color) => {
  const { width, height } = /** @type {HTMLCanvasElement} */ (element);
  const data = /** @type {HTMLCanvasElement} */ (element).getContext("2d")?.getImageData(0, 0, width, height).data;
  let count = 0;
  for (let i = 0; data && i < data.length; i += 4)
    if (color.every((level, channel) => Math.abs(data[i + channel] - level) < 12)) count++;
  return count;
}, color);

/** @param {string} id */
async function tabTo(id) {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate(() => document.activeElement?.id) === id) return;
  }

  assert.fail(`Tab never reaches #${id}.`);
}

beforeEach(async () => {
  await page.setViewportSize({ width: 1200, height: 760 });
  await page.goto(address.href);
  await page.getByText("house.json").waitFor();
});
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
  assert.ok(box.height > 0.7 * size[1] && box.height < size[1]);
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

test("the strip has seven stages, and a picked triangle lights up in each", async () => {
  await open({ "squares.json": squares });
  await settleAll();
  const cards = await page.locator("#strip button").all();
  const lit = () => Promise.all(cards.map(async card => await countColor(card.locator("canvas"), pink) > 0));
  assert.match(await cards[0].innerText(), /1 Model transform\s+2 instances\s+24 triangles/);
  for (const card of cards) assert.match(await card.innerText(), /\d ms$/);
  assert.deepEqual(await lit(), Array(7).fill(false));

  await stage.click();
  await page.locator("#explanation").waitFor();
  assert.deepEqual(await lit(), Array(7).fill(true));
  assert.ok(await countColor(page.locator("#loupe"), pink) > 0);
  await page.keyboard.press("Escape");
  assert.deepEqual(await lit(), Array(7).fill(false));
});

test("a stage is enlarged, and follows the view", async () => {
  await open({ "squares.json": squares });
  await page.getByRole("button", { name: "3 Clip" }).click();
  await settleAll();
  const whole = await lesson.screenshot();
  await page.getByLabel("Near plane").fill("0.5");
  await settleAll();
  assert.match(await page.getByRole("button", { pressed: true }).innerText(), /0 cut, 12 dropped/);
  assert.notDeepEqual(await lesson.screenshot(), whole);
  await page.getByRole("button", { name: "Back to the picture" }).click();
  assert.ok(await lesson.isHidden());
});

test("each algorithm's slider goes from nothing to the nearer square", async () => {
  await open({ "squares.json": squares });
  const middle = () => lesson.evaluate(element => {
    const canvas = /** @type {HTMLCanvasElement} */ (element);

    // The quadtree's lines lie on even rows and columns.
    const [x, y] = [0.5 * canvas.width, 0.47 * canvas.height].map(place => 2 * Math.floor(place / 2) + 1);
    return [...canvas.getContext("2d")?.getImageData(x, y, 1, 1).data ?? []];
  });
  const nouns = { Warnock: "Square", ScanLine: "Row", Painter: "Polygon", Bsp: "Polygon" };
  for (const [algorithm, noun] of Object.entries(nouns)) {
    await page.getByLabel("Step by step").selectOption(algorithm);
    assert.match(await caption(), new RegExp(`^${noun} `));
    await page.locator("#step").press("Home");
    assert.deepEqual(await middle(), [0, 0, 0, 0]);
    await page.locator("#step").press("End");
    assert.match(await caption(), /^\w+ ([\d,]+) of \1\b/);
    const [r, , b, a] = await middle();
    assert.ok(a === 255 && r > 1.5 * b, `${algorithm} ends with ${await middle()}`);
  }
});

test("ties by index change the tile of the simple shapes, and a textbook stage changes nothing", async () => {
  await page.getByRole("button", { name: "Simple shapes" }).click();
  await page.getByText("shapes.json").waitFor();
  await page.getByLabel("Swap a stage").selectOption("DepthResolve");
  assert.match(await caption(), /^No pixel changes colour\./);
  await page.getByLabel("Swap a stage").selectOption("TiesByIndex");
  assert.match(await caption(), /^The colour changes in [\d,]+ pixels/);
  const marked = await lesson.screenshot();
  await page.getByLabel("Mark the changed pixels").uncheck();
  assert.notDeepEqual(await lesson.screenshot(), marked);

  await page.getByLabel("Green tile").uncheck();
  assert.match(await caption(), /^No pixel changes colour\./);
});

test("a part is hidden with its children, and a section cuts half away", async () => {
  const { nodes, ...rest } = JSON.parse(squares);
  await open({ "tree.json": JSON.stringify({ ...rest, nodes: [{ name: "group", children: [nodes[0]] }, nodes[1]] }) });
  const { box, middle } = await choose("Orthographic", "Albedo");
  assert.deepEqual(middle, red);
  assert.deepEqual(await page.locator("#parts li li span").allInnerTexts(), ["<i>near</i>"]);
  await page.getByRole("checkbox", { name: "group" }).uncheck();
  assert.deepEqual((await look()).middle, blue);

  await page.getByLabel("Section").selectOption("X");
  const half = (await look()).box;
  assertNear(half.left, box.left);
  assertNear(half.width, box.width / 2);
  await page.getByLabel("Cut at").fill("0.25");
  assertNear((await look()).box.width, box.width / 4);
});

test("a variant recolours the model, and time moves it", async () => {
  assert.ok(await page.getByLabel("Variant").isHidden());
  await open({ "slide.gltf": slidingSquare });
  const { box, middle } = await choose("Cabinet", "Albedo");
  assert.deepEqual(middle, red);
  await page.getByLabel("Variant").selectOption({ label: "<b>Blue" });
  assert.deepEqual((await look()).middle, blue);
  await page.getByLabel("Time").fill("1");
  const later = await look();
  assertNear(later.box.left, box.left + box.width / 20);
  assert.deepEqual(later.middle, blue);
});

test("the keyboard alone picks pixels, steps an algorithm and hides a part", async () => {
  const { size } = await open({ "squares.json": squares });
  await tabTo("stage");
  for (const key of ["Enter", "d", "Shift+W"]) await page.keyboard.press(key);
  await page.getByRole("region", { name: `Pixel ${size[0] / 2 + 1}, ${size[1] / 2 - 20}` }).waitFor();
  await tabTo("close");
  await page.keyboard.press("Enter");
  assert.equal(await page.evaluate(() => document.activeElement?.id), "stage");

  await tabTo("steps-of");
  for (const key of ["ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await settleAll();
  await tabTo("step");
  for (const key of ["Home", "ArrowRight"]) await page.keyboard.press(key);
  assert.match(await caption(), /^Row 1 of/);

  await tabTo("near");
  for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
  const [r, , b] = (await look()).middle;
  assert.ok(b > r);
});

test("at a phone's width nothing sticks out, and the picture stays in sight of the controls", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open({ "squares.json": squares });
  await page.getByLabel("Step by step").selectOption("ScanLine");
  await settleAll();
  await stage.click();
  await page.locator("#explanation").waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await page.getByRole("button", { name: "7 Shade" }).click();

  const { middle, size } = await choose("Albedo");
  assert.deepEqual([middle, size[0]], [red, 360]);
  assert.ok(await page.evaluate(() => scrollY) > 0);
  assert.equal((await stage.boundingBox())?.y, 0);
});
