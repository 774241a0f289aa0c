// @ts-check
// The time-out, and the limit on concurrent requests. A request is kept at work by holding back the end of its body,
// so no test depends on how fast the machine is.

import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { cube } from "./models.js";
import { assertRefused, startViewer } from "./support.js";

const patient = await startViewer();
const hasty = await startViewer({ timeout: 1 });

const working = 2;
const waiting = 32;

/** Kestrel drops a body that averages under 240 bytes a second. This start keeps it content for minutes. */
const padding = "# nothing\n".repeat(10_000);

/**
 * Starts a request for a thumbnail, which cannot be answered until it is released.
 * @param {URL} address
 */
function hold(address) {
  const headers = { "content-length": padding.length + cube.length };
  const sent = request(new URL("thumbnail?size=8&name=cube.obj", address), { method: "POST", headers, agent: false });
  sent.write(padding);
  const answer = once(sent, "response").then(async ([response]) => {
    const words = await text(response);
    sent.destroy();
    return { status: response.statusCode, words };
  });
  return { answer, release: () => sent.destroyed || sent.end(cube) };
}

test("two requests work and 32 wait; one more is refused, and the others are then served", async () => {
  const held = Array.from({ length: working + waiting + 1 }, () => hold(patient));
  const first = await Promise.race(held.map(each => each.answer));
  assert.deepEqual(first, { status: 503, words: "The viewer is busy. Try again shortly." });
  await assertRefused(await fetch(new URL("models/shapes/stages", patient)), 503, /busy/);
  assert.equal((await fetch(patient)).status, 200, "The page itself is not limited.");

  for (const each of held) each.release();
  const answers = await Promise.all(held.map(each => each.answer));
  assert.equal(answers.filter(answer => answer.status === 200).length, working + waiting);
});

test("a request times out whether it is at work or in the queue", async () => {
  const answers = await Promise.all(Array.from({ length: working + waiting }, () => hold(hasty).answer));
  const stopped = { status: 504, words: "Stopped after 1 second. Try the z-buffer or a small model." };
  assert.deepEqual(answers, Array(working + waiting).fill(stopped));
});

test("drawing that takes too long is stopped, and gives up its place", async () => {
  const vast = "width=4096&height=4096";
  const paths = [`frame.png?${vast}&algorithm=RayCast`, `steps?${vast}&algorithm=Bsp`, `swap?${vast}&stage=All`];
  for (const path of paths) await assertRefused(await fetch(new URL(`models/house/${path}`, hasty)), 504, /^Stopped/);

  // A busy machine may need more than the second even for this, but not every time.
  const statuses = [];
  while (statuses.length < 30 && statuses.at(-1) !== 200)
    statuses.push((await fetch(new URL("models/shapes/frame.png?width=8&height=8", hasty))).status);
  assert.equal(statuses.at(-1), 200, `${statuses}`);
});
