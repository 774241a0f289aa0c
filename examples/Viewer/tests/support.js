// @ts-check
// A viewer of the tests' own on a free port, a browser, and small models whose pictures follow from geometry.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const program = fileURLToPath(new URL("../bin/Debug/net10.0/Viewer.dll", import.meta.url));

/**
 * Starts the built viewer, to be stopped after the file's tests, and returns its address.
 * @param {Record<string, string>} [environment]
 */
export async function startViewer(environment) {
  const viewer = spawn("dotnet", [program, "--port", "0"], {
    env: { ...process.env, ...environment },
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.once("exit", () => viewer.kill());
  after(() => viewer.kill() && once(viewer, "exit"));

  for await (const line of createInterface(viewer.stdout)) {
    const address = /http:\S+/.exec(line);
    if (!address) continue;
    viewer.stdout.pipe(process.stderr);
    return new URL(address[0]);
  }

  throw new Error("The viewer did not start. Is it built?");
}

/** A page in the Chromium that is on the path or that CHROMIUM names, to be closed after the file's tests. */
export async function openBrowser() {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-gpu", "--disable-quic", "--no-first-run",
      "--disable-background-networking", "--disable-component-update", "--disable-sync",
    ],
  });
  after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1200, height: 760 } });
  page.setDefaultTimeout(90_000);
  return page;
}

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

/** @param {Buffer} png */
export const sizeOf = png => [png.readUInt32BE(16), png.readUInt32BE(20)];
