// @ts-check
// The card that follows one pixel through the stages.

import { find, make } from "./elements.js";
import { drawLoupe } from "./loupe.js";
import { get } from "./server.js";
import { showHighlight } from "./strip.js";

/** @import { Loupe } from "./loupe.js" */
/** @import { View } from "./server.js" */
/** @typedef {{number: number, stage: string, facts: {name: string, value: string}[]}} Step */

const card = find("explanation", HTMLElement);
const marker = find("marker", HTMLElement);

let question = new AbortController();

/** @type {{x: number, y: number} | undefined} */
let picked;

/**
 * The small addend keeps rounding from moving a click on a pixel's very edge to the pixel before.
 * @type {(share: number, count: number) => number}
 */
const pixelAt = (share, count) => Math.max(0, Math.min(Math.floor(share * count + 1e-6), count - 1));

export function dismiss() {
  question.abort();
  picked = undefined;
  card.hidden = marker.hidden = true;
  showHighlight([]);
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
  picked = { x, y };
  marker.style.left = `${100 * (x + 0.5) / view.query.width}%`;
  marker.style.top = `${100 * (y + 0.5) / view.query.height}%`;
  marker.hidden = false;

  try {
    /** @type {{color: string, steps: Step[], highlight: number[][][], loupe: Loupe}} */
    const { color, steps, highlight, loupe } =
      await (await get("pixel", { ...view, query: { ...view.query, x, y } }, signal)).json();
    find("pixel", HTMLElement).textContent = `Pixel ${x}, ${y}`;
    find("swatch", HTMLElement).style.background = color;
    find("steps", HTMLElement).replaceChildren(...steps.map(itemOf));
    drawLoupe(loupe, { x, y });
    showHighlight(highlight);
    card.classList.toggle("left", across > 0.6);
    card.hidden = false;
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

/**
 * Moves the pick by some pixels, or starts it from the middle.
 * @type {(view: View, right: number, down: number) => Promise<void>}
 */
export function nudgePick(view, right, down) {
  const { width, height } = view.query;
  const { x, y } = picked ?? { x: width / 2, y: height / 2 };
  return explain(view, (x + right) / width, (y + down) / height);
}

/** @param {Step} step */
function itemOf({ number, stage, facts }) {
  const rows = facts.flatMap(({ name, value }) => [make("dt", name), make("dd", value)]);
  return Object.assign(make("li", make("h3", stage), make("dl", ...rows)), { value: number });
}
