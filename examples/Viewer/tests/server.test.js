// @ts-check
// The viewer as a program and over HTTP.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { cube } from "./models.js";
import { assertRefused, program, sizeOf, startViewer, uploadTo } from "./support.js";

const environment = { ASPNETCORE_URLS: "http://127.0.0.2:0", ASPNETCORE_PREFERHOSTINGURLS: "true" };
const address = await startViewer({ environment });

/** @type {(path: string, options?: RequestInit) => Promise<Response>} */
const ask = (path, options) => fetch(new URL(path, address), options);

/** @type {(body: string, query?: string) => Promise<Response>} */
const thumbnail = (body, query = "") => ask(`thumbnail?${query}`, { method: "POST", body });

/** @param {Record<string, string>} files */
const upload = files => uploadTo(address, files);

/**
 * The status of a request with headers that `fetch` keeps to itself.
 * @param {string} path
 * @param {Record<string, string>} headers
 */
async function statusWith(path, headers, method = "GET") {
  const sent = request(new URL(path, address), { method, headers }).end();
  const [response] = await once(sent, "response");
  sent.destroy();
  return response.statusCode;
}

test("the environment cannot change where it listens", () => assert.equal(address.hostname, "127.0.0.1"));

test("a port in use or a wrong flag is one line and a failing status", () => {
  for (const [port, status] of [[address.port, 1], ["many", 2]]) {
    const run = spawnSync("dotnet", [program, "--port", String(port)], { encoding: "utf8", timeout: 300_000 });
    assert.equal(run.status, status);
    assert.match(run.stdout + run.stderr, /^.*--port.*\n$/);
  }
});

test("foreign hosts, origins and embedding pages are refused", async () => {
  assert.equal(await statusWith("models/house", { host: `localhost:${address.port}` }), 200);
  assert.equal(await statusWith("models/house", { origin: address.origin }), 200);
  assert.equal(await statusWith("/", { "sec-fetch-site": "cross-site" }), 200);
  for (const host of ["example.com", "localhost.example.com"]) assert.equal(await statusWith("/", { host }), 403);
  for (const origin of ["http://example.com", "http://127.0.0.1:1", "null"])
    assert.equal(await statusWith("thumbnail", { origin }, "POST"), 403);
  assert.equal(await statusWith("models/house/frame.png", { "sec-fetch-site": "cross-site" }), 403);
});

test("a thumbnail is a PNG of the size asked for", async () => {
  const response = await thumbnail(cube, "size=96");
  assert.equal(response.headers.get("content-type"), "image/png");
  assert.deepEqual(sizeOf(Buffer.from(await response.arrayBuffer())), [96, 96]);
});

test("a thumbnail of a bad file or size says why not", async () => {
  await assertRefused(await thumbnail(`${cube}f 1 2 99`, "name=bad.obj"), 422, /^bad\.obj: .*99/);
  await assertRefused(await thumbnail(""), 422, /empty/);
  await assertRefused(await thumbnail(cube, "size=5000"), 400, /1 to 1024/);
});

test("uploads obey the limits", async () => {
  const crowd = JSON.stringify({ version: 1, nodes: [{ mesh: "box", repeat: [{ count: 600 }, { count: 600 }] }] });
  await assertRefused(await upload({ "crowd.json": crowd }), 422, /Limits\.MaxNodes/);
  await assertRefused(await thumbnail(crowd), 422, /Limits\.MaxNodes/);
  const vast = { "content-length": "100000001", "content-type": "multipart/form-data; boundary=x" };
  for (const path of ["models", "thumbnail"]) assert.equal(await statusWith(path, vast, "POST"), 413);
});

test("an upload without a whole file is refused", async () => {
  await assertRefused(await ask("models", { method: "POST", body: cube }), 422, /multipart/);
  const headers = { "content-type": "multipart/form-data; boundary=x" };
  const body = "--x\r\nContent-Disposition: form-data; name=file; filename=cut.obj\r\n\r\nv 0 0";
  await assertRefused(await ask("models", { method: "POST", headers, body }), 400, /ends too soon/);
});

test("a model cannot name a file on the server", async () => {
  const file = fileURLToPath(new URL("../../house.json", import.meta.url));
  const scene = JSON.stringify({ version: 1, nodes: [{ model: file }] });
  await assertRefused(await upload({ "scene.json": scene }), 422, /house\.json.*not found/);
  assert.equal((await (await upload({ "scene.json": scene, "house.json": cube })).json()).triangles, 12);

  const named = await thumbnail(scene, `name=${encodeURIComponent(file)}`);
  await assertRefused(named, 422, /house\.json.*(not found|outside)/);
});

test("only the three uploads used last stay in memory, and the house", async () => {
  const open = async () => (await (await upload({ "cube.obj": cube })).json()).id;
  const [first, second, third] = [await open(), await open(), await open()];
  await ask(`models/${first}`);
  for (const id of [await open(), first, third, "house"]) assert.equal((await ask(`models/${id}`)).status, 200);
  await assertRefused(await ask(`models/${second}`), 404, /Open it again/);
});

test("an impossible view is refused", async () => {
  const faults = { "width=5000": /4096/, "zoom=0": /zoom/, "panX=NaN": /pan/, "azimuth=NaN": /finite/, "pass=9": /Id/ };
  for (const [query, words] of Object.entries({ ...faults, "shading=shiny": /shiny/ }))
    await assertRefused(await ask(`models/house/frame.png?${query}`), 400, words);
  const poses = { "near=1": /near/, "cut=2": /cut/, "time=NaN": /time/, "hide=7": /part/, "variant=x": /variant/ };
  for (const [query, words] of Object.entries(poses))
    await assertRefused(await ask(`models/house/stages?${query}`), 400, words);
  await assertRefused(await ask("models/shapes/steps?algorithm=RayCast"), 400, /steps/);
  await assertRefused(await ask("models/shapes/swap?stage=Blur"), 400, /Blur/);
  await assertRefused(await ask("models/house/pixel?width=10&height=10&x=10&y=0"), 400, /inside 10 × 10/);
});
