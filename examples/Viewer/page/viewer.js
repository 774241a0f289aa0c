// @ts-check
// The page's state, a model and a camera, and the controls that change it. The server draws every frame.

import { lookingFrom, watchGestures } from "./camera.js";
import { find, make } from "./elements.js";
import { dismiss, explain } from "./explanation.js";
import { show } from "./frames.js";
import { get, house, upload } from "./server.js";

/** @import { Model, View } from "./server.js" */

const longestSide = { draft: 640, full: 2560 };
const restMilliseconds = 200;

const stage = find("stage", HTMLElement);
const choices = find("choices", HTMLFormElement);
const files = find("files", HTMLInputElement);
const opener = find("open", HTMLButtonElement);
const problem = find("problem", HTMLElement);

let model = await house();
let camera = lookingFrom(model.home);
let rest = 0;

const isOblique = () => /^(Cavalier|Cabinet)$/.test(String(new FormData(choices).get("projection")));
const homeCamera = () => lookingFrom(isOblique() ? { azimuth: 0, elevation: 0 } : model.home);

/** @returns {View} */
function currentView(draft = false) {
  const sides = [stage.clientWidth, stage.clientHeight];
  const scale = Math.min(devicePixelRatio, longestSide[draft ? "draft" : "full"] / Math.max(...sides));
  const [width, height] = sides.map(side => Math.max(1, Math.round(side * scale)));
  const chosen = Object.fromEntries([...new FormData(choices)].map(([name, value]) => [name, String(value)]));
  return { model, query: { ...chosen, ...camera, width, height, draft } };
}

/** Draws the view. A draft is followed by the full frame once the camera rests. */
function redraw(draft = false) {
  problem.hidden = true;
  dismiss();
  clearTimeout(rest);
  if (draft) rest = window.setTimeout(redraw, restMilliseconds);
  show(currentView(draft), report);
}

function resetCamera() {
  camera = homeCamera();
  redraw();
}

/** @param {unknown} error */
function report(error) {
  problem.textContent = error instanceof Error ? error.message : String(error);
  problem.hidden = false;
}

/** @param {Model} model */
function introduce({ name, format, triangles, warnings }) {
  const count = `${triangles.toLocaleString("en")} ${triangles === 1 ? "triangle" : "triangles"}`;
  document.title = `${name} · Pure Pipeline`;
  find("name", HTMLElement).textContent = name;
  find("facts", HTMLElement).textContent = `${format.toUpperCase()} · ${count}`;
  find("warnings", HTMLElement).replaceChildren(...warnings.map(warning => make("li", warning)));
}

/**
 * Does a button's work, with the button disabled meanwhile.
 * @param {HTMLButtonElement} button
 * @param {() => Promise<void>} work
 */
function occupy(button, work) {
  button.disabled = true;
  work().catch(report).finally(() => button.disabled = false);
}

/** @param {File[]} chosen */
function open(chosen) {
  if (chosen.length === 0 || opener.disabled) return;
  occupy(opener, async () => {
    model = await upload(chosen);
    introduce(model);
    resetCamera();
  });
}

/**
 * @param {string} id
 * @param {"frame.png" | "drawing.svg"} what
 */
function saveOnClick(id, what) {
  const button = find(id, HTMLButtonElement);
  button.addEventListener("click", () => occupy(button, async () => {
    const download = model.name.replace(/\.[^.]*$/, "") + what.slice(what.indexOf("."));
    const href = URL.createObjectURL(await (await get(what, currentView())).blob());
    Object.assign(make("a"), { href, download }).click();
    URL.revokeObjectURL(href);
  }));
}

watchGestures(
  stage,
  move => {
    camera = move(camera);
    redraw(true);
  },
  (across, down) => explain(currentView(), across, down).catch(report));

// An oblique projection is meant to be seen from the front, and the others are not.
let wasOblique = isOblique();
choices.addEventListener("change", () => {
  if (isOblique() !== wasOblique) camera = homeCamera();
  wasOblique = isOblique();
  redraw();
});

opener.addEventListener("click", () => files.click());
files.addEventListener("change", () => {
  open([...files.files ?? []]);
  files.value = "";
});

addEventListener("dragover", event => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", event => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  open([...event.dataTransfer?.files ?? []]);
});

addEventListener("keydown", event => event.key === "Escape" && dismiss());
find("close", HTMLElement).addEventListener("click", dismiss);
find("reset", HTMLElement).addEventListener("click", resetCamera);
saveOnClick("save-png", "frame.png");
saveOnClick("save-svg", "drawing.svg");

introduce(model);
new ResizeObserver(() => redraw(true)).observe(stage);
