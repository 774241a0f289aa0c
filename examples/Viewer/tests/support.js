// @ts-check
// A viewer of the tests' own on a free port, and a browser.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const program = fileURLToPath(new URL("../bin/Debug/net10.0/Viewer.dll", import.meta.url));

/**
 * Starts the built viewer, to be stopped after the file's tests, and returns its address.
 * Its time-out is long unless one is given, so that a busy machine fails no test.
 * @param {{environment?: Record<string, string>, timeout?: number}} [options]
 */
export async function startViewer({ environment, timeout = 600 } = {}) {
  const viewer = spawn("dotnet", [program, "--port", "0", "--timeout", String(timeout)], {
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
  page.setDefaultTimeout(300_000);
  return page;
}

/** @type {(address: URL, files: Record<string, string>) => Promise<Response>} */
export function uploadTo(address, files) {
  const body = new FormData();
  for (const [name, text] of Object.entries(files)) body.append("file", new Blob([text]), name);
  return fetch(new URL("models", address), { method: "POST", body });
}

/** @type {(response: Response, status: number, words: RegExp) => Promise<void>} */
export async function assertRefused(response, status, words) {
  const text = await response.text();
  assert.equal(response.status, status, text);
  assert.match(String(response.headers.get("content-type")), /^text\/plain/);
  assert.match(text, words);
  assert.doesNotMatch(text, /\n/);
}

/** @param {Buffer} png */
export const sizeOf = png => [png.readUInt32BE(16), png.readUInt32BE(20)];
