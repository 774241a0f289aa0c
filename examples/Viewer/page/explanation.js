// @ts-check
// The card that follows one pixel through the stages.

import { find, make } from "./elements.js";
import { get } from "./server.js";

/** @import { View } from "./server.js" */
/** @typedef {{number: number, stage: string, facts: {name: string, value: string}[]}} Step */

const card = find("explanation", HTMLElement);
const marker = find("marker", HTMLElement);

let question = new AbortController();

/**
 * The small nudge keeps rounding from moving a click on a pixel's very edge to the pixel before.
 * @type {(share: number, count: number) => number}
 */
const pixelAt = (share, count) => Math.min(Math.floor(share * count + 1e-6), count - 1);

export function dismiss() {
  question.abort();
  card.hidden = marker.hidden = true;
}

/**
 * @param {View} view
 * @param {number} across A share of the picture's width.
 * @param {number} down A share of its height.
 */
export async function explain(view, across, down) {
  question.abort();
  const { signal } = question = new AbortController();
  const [x, y] = [pixelAt(across, view.query.width), pixelAt(down, view.query.height)];
  Object.assign(marker.style, { left: `${100 * across}%`, top: `${100 * down}%` });
  marker.hidden = false;

  try {
    /** @type {{color: string, steps: Step[]}} */
    const { color, steps } = await (await get("pixel", { ...view, query: { ...view.query, x, y } }, signal)).json();
    find("pixel", HTMLElement).textContent = `Pixel ${x}, ${y}`;
    find("swatch", HTMLElement).style.background = color;
    find("steps", HTMLElement).replaceChildren(...steps.map(itemOf));
    card.classList.toggle("left", across > 0.6);
    card.hidden = false;
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

/** @param {Step} step */
function itemOf({ number, stage, facts }) {
  const rows = facts.flatMap(({ name, value }) => [make("dt", name), make("dd", value)]);
  return Object.assign(make("li", make("h3", stage), make("dl", ...rows)), { value: number });
}
