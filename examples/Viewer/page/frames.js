// @ts-check
// Keeps the picture up with the view, one request at a time, skipping the views that the server has no time for.

import { find } from "./elements.js";
import { get } from "./server.js";

/** @import { View } from "./server.js" */

const stage = find("stage", HTMLElement);
const frame = find("frame", HTMLImageElement);
const timing = find("timing", HTMLElement);

/** @type {View | undefined} */
let wanted;

/** @type {{view: View, stop: AbortController} | undefined} */
let underWay;

/**
 * @param {View} view
 * @param {(error: unknown) => void} onError
 * @param {(view: View) => void} onRest Is called once a full frame has been drawn, and no other is wanted.
 */
export async function show(view, onError, onRest) {
  wanted = view;
  if (underWay) {
    // A draft may finish for the next draft, or a steady drag would never show a frame.
    if (!(underWay.view.query.draft && view.query.draft)) underWay.stop.abort();
    return;
  }

  stage.ariaBusy = "true";
  do {
    const stop = new AbortController();
    underWay = { view: wanted, stop };
    await draw(wanted, stop.signal).catch(error => stop.signal.aborted || onError(error));
  } while (wanted !== underWay.view);

  underWay = undefined;
  stage.ariaBusy = String(wanted.query.draft);
  if (!wanted.query.draft) onRest(wanted);
}

/**
 * @param {View} view
 * @param {AbortSignal} signal
 */
async function draw(view, signal) {
  const start = performance.now();
  const png = await (await get("frame.png", view, signal)).blob();
  timing.textContent = `${view.query.width} × ${view.query.height} in ${Math.round(performance.now() - start)} ms`;
  const old = frame.src;
  frame.src = URL.createObjectURL(png);
  await frame.decode();
  URL.revokeObjectURL(old);
}
