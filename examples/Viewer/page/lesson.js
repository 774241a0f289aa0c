// @ts-check
// What is shown in place of the frame: one stage enlarged, an algorithm at work, or a swapped stage's picture.

import { find } from "./elements.js";
import { loadSteps } from "./steps.js";
import { enlarge, isStripCurrent, stages, watchCards } from "./strip.js";
import { loadSwap } from "./swap.js";

/** @import { View } from "./server.js" */
/**
 * @typedef {object} Lesson
 * @property {number} [steps] The slider's length, if it has one.
 * @property {(canvas: HTMLCanvasElement, done: number, isMarked: boolean) => string} draw Returns the caption.
 */

const canvas = find("lesson", HTMLCanvasElement);
const bar = find("lesson-bar", HTMLElement);
const caption = find("caption", HTMLElement);
const slider = find("step", HTMLInputElement);
const mark = find("mark", HTMLInputElement);
const markLabel = find("mark-label", HTMLElement);
const leave = find("leave", HTMLElement);
const algorithms = find("steps-of", HTMLSelectElement);
const swaps = find("swap", HTMLSelectElement);

/** @type {Lesson | undefined} */
let lesson;

/** @type {number | undefined} */
let stage;
let loading = new AbortController();
let shareDone = 0.5;

/** The first three stages are seen through another camera, so no pixel can be picked in them. */
export const isSeenFromOutside = () => stage !== undefined && stage < 3;

/** @param {() => void} onChoose Is called when the lesson must be loaded. */
export function watchLessons(onChoose) {
  watchCards(index => choose(index === stage ? undefined : index));
  leave.addEventListener("click", () => choose(undefined));
  for (const select of [algorithms, swaps]) {
    select.addEventListener("change", () => {
      choose(undefined, select);
      onChoose();
    });
  }

  slider.addEventListener("input", () => {
    shareDone = slider.valueAsNumber / Number(slider.max);
    draw();
  });
  mark.addEventListener("change", draw);
  choose(undefined);
}

/** Lets the frame show until the lesson has caught up with it. */
export function outdateLesson() {
  loading.abort();
  lesson = undefined;
  canvas.hidden = true;
  slider.disabled = true;
  bar.ariaBusy = String(Boolean(algorithms.value || swaps.value));
  caption.textContent = stage !== undefined ? stages[stage].caption
    : algorithms.value || swaps.value ? "Working…"
    : "Pick a pixel to light up its triangle in all seven stages, or choose a stage to enlarge it.";
}

/** Shows the chosen stage, if there is one and the strip has caught up with the frame. */
export function showStage() {
  if (stage !== undefined) canvas.hidden = !isStripCurrent();
}

/** @param {View} view */
export async function loadLesson(view) {
  loading.abort();
  loading = new AbortController();
  const { signal } = loading;
  try {
    const loaded = algorithms.value ? await loadSteps(algorithms.value, view, signal)
      : swaps.value ? await loadSwap(swaps.value, view, signal)
      : undefined;
    signal.throwIfAborted();
    lesson = loaded;
    slider.max = String(lesson?.steps ?? 0);
    slider.valueAsNumber = Math.round(shareDone * Number(slider.max));
    slider.disabled = false;
    draw();
  } catch (error) {
    if (signal.aborted) return;
    caption.textContent = error instanceof Error ? error.message : String(error);
  }

  bar.ariaBusy = "false";
}

/** @type {(index: number | undefined, kept?: HTMLSelectElement) => void} */
function choose(index, kept) {
  for (const select of [algorithms, swaps]) if (select !== kept) select.value = "";
  stage = index;
  shareDone = 0.5;
  outdateLesson();
  enlarge(index === undefined ? undefined : { index, canvas });
  leave.hidden = index === undefined && !kept?.value;
  slider.hidden = !algorithms.value;
  markLabel.hidden = !swaps.value;
  showStage();
}

function draw() {
  if (!lesson) return;
  canvas.hidden = false;
  caption.textContent = lesson.draw(canvas, slider.valueAsNumber, mark.checked);
}
