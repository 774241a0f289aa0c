// @ts-check
// The strip of seven stages. Each card shows its stage's result, and the picked triangle in it.

import { decodePng, lightUp, penFor, trace } from "./canvas.js";
import { find, make } from "./elements.js";
import { get, within } from "./server.js";

/** @import { View } from "./server.js" */
/** @typedef {{counts: string[], png: string, outlines: number[][], milliseconds: number}} Figure */
/** @typedef {{index: number, canvas: HTMLCanvasElement}} Enlargement */

export const stages = [
  { name: "Model transform", caption: "The instances in the world, with its axes, from a camera that stands still." },
  { name: "View", caption: "Eye space from the side: the eye, and the view volume from the near plane to the far." },
  {
    name: "Clip",
    caption: "Grey passes whole, yellow is what is left of cut triangles, and red is lost. " +
      "Move the near plane, or zoom in.",
  },
  { name: "Project", caption: "The edges of the triangles that reach the rasterizer, snapped to 1/256 of a pixel." },
  {
    name: "Rasterize",
    caption: "Overdraw: one triangle is blue, two teal, up to 4 green, 8 yellow, 16 orange, and more red. " +
      "Pick a pixel to see its samples.",
  },
  {
    name: "Depth resolve",
    caption: "The depth of the nearest surface, white where it is closest. " +
      "The time includes the work that stages 3 to 5 put off until a tile is needed.",
  },
  {
    name: "Shade",
    caption: "The nearest surfaces, lit and filtered into pixels. The time includes rasterizing each tile again.",
  },
];

const strip = find("strip", HTMLElement);
const cards = stages.map(({ name }, index) => {
  const parts = { canvas: make("canvas"), counts: make("span"), time: make("small") };
  const button = make("button", parts.canvas, make("b", `${index + 1} ${name}`), parts.counts, parts.time);
  return { ...parts, button };
});
strip.append(...cards.map(card => card.button));

/** @type {(Figure & {picture: ImageBitmap})[]} */
let figures = [];

/** @type {number[][][]} */
let highlight = [];

/** @type {Enlargement | undefined} */
let enlarged;

/** @param {(index: number) => void} onChoose */
export function watchCards(onChoose) {
  cards.forEach(({ button }, index) => button.addEventListener("click", () => onChoose(index)));
}

export const isStripCurrent = () => strip.ariaBusy === "false";

export function outdateStrip() {
  strip.ariaBusy = "true";
}

/** @type {(view: View, signal: AbortSignal) => Promise<void>} */
export async function loadStrip(view, signal) {
  try {
    /** @type {Figure[]} */
    const answer = await (await get("stages", within(1280, view), signal)).json();
    const decoded = await Promise.all(answer.map(async each => ({ ...each, picture: await decodePng(each.png) })));
    signal.throwIfAborted();
    figures = decoded;
  } catch (error) {
    if (!signal.aborted) figures = [];
    throw error;
  } finally {
    if (!signal.aborted) showFigures();
  }
}

function showFigures() {
  cards.forEach(({ counts, time }, index) => {
    const figure = figures.at(index);
    counts.textContent = figure ? figure.counts.join("\n") : "";
    time.textContent = figure ? timeInWords(figure.milliseconds) : "";
  });
  paint();
  strip.ariaBusy = "false";
}

/** @param {number} milliseconds */
const timeInWords = milliseconds =>
  milliseconds < 0.1 ? "< 0.1 ms" : `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;

/** @param {number[][][]} outlines The picked triangle's pieces in each stage, or nothing. */
export function showHighlight(outlines) {
  if (outlines.length === 0 && highlight.length === 0) return;
  highlight = outlines;
  paint();
}

/** @param {Enlargement | undefined} choice A stage to draw on a large canvas too, or nothing. */
export function enlarge(choice) {
  enlarged = choice;
  cards.forEach(({ button }, index) => button.ariaPressed = String(index === choice?.index));
  paint();
}

function paint() {
  cards.forEach(({ canvas }, index) => draw(index, canvas, 280));
  if (enlarged) draw(enlarged.index, enlarged.canvas, figures.at(0)?.picture.width ?? 0);
}

/** @type {(index: number, canvas: HTMLCanvasElement, width: number) => void} */
function draw(index, canvas, width) {
  if (figures.length === 0) return void penFor(canvas, 1, 1);
  const { picture, outlines } = figures[index];
  const pen = penFor(canvas, width, Math.ceil(width * picture.height / picture.width));
  Object.assign(pen, { imageSmoothingQuality: "high", strokeStyle: "#2b8f96", lineWidth: 1.5 });
  pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
  for (const outline of outlines) {
    trace(pen, outline);
    pen.stroke();
  }

  for (const outline of highlight[index] ?? []) lightUp(pen, outline);
}
