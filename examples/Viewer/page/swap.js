// @ts-check
// The picture that a textbook stage or a broken one draws, and the pixels that it changes.

import { decodePng, penFor, ring } from "./canvas.js";
import { counted } from "./elements.js";
import { get, within } from "./server.js";

/** @import { Lesson } from "./lesson.js" */
/** @import { View } from "./server.js" */
/**
 * @typedef {object} Swap
 * @property {string} png
 * @property {string} changes
 * @property {number} changedPixels
 * @property {number} maxDifference
 * @property {number} miscoveredPixels
 * @property {{x: number, y: number}[]} rings
 */

const plainShading = "The textbook has only Lambert's law: no highlights, shadows or tone curve.";

/** @type {Record<string, string | undefined>} */
const notes = {
  Shade: plainShading,
  All: plainShading,
  CutsBothWays: "Cracks open only along cut edges, and seldom hold a sample.",
  AffineAttributes: "Without the division by w, textures and shadows bend in perspective.",
  NoTopLeftRule: "A sample exactly on an edge goes to both triangles. That is rare, but the house has a few.",
  TiesByIndex: "It shows where two surfaces coincide, as the tiles of the simple shapes do.",
};

/** @type {(stage: string, view: View, signal: AbortSignal) => Promise<Lesson>} */
export async function loadSwap(stage, view, signal) {
  /** @type {Swap} */
  const swap = await (await get("swap", within(800, { ...view, query: { ...view.query, stage } }), signal)).json();
  const [swapped, marked] = await Promise.all([swap.png, swap.changes].map(decodePng));
  return {
    draw(canvas, _, isMarked) {
      const pen = penFor(canvas, swapped.width, swapped.height);
      pen.drawImage(isMarked ? marked : swapped, 0, 0);
      if (isMarked) for (const { x, y } of swap.rings) ring(pen, x + 0.5, y + 0.5, 7);
      return `${inWords(swap)} ${notes[stage] ?? "A sound stage differs from the library's only by rounding."}`;
    },
  };
}

/** @param {Swap} swap */
function inWords({ changedPixels, maxDifference, miscoveredPixels }) {
  const colour = changedPixels > 0
    ? `The colour changes in ${counted(changedPixels, "pixel")}, by up to ${maxDifference} of 255`
    : "No pixel changes colour";
  return miscoveredPixels > 0
    ? `${colour}; the number of fragments changes in ${counted(miscoveredPixels, "pixel")}.`
    : `${colour}.`;
}
