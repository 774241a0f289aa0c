// @ts-check
// The page's state, a model and a camera, and the controls that change it. The server draws every frame.

import { lookingFrom, watchGestures, zoom } from "./camera.js";
import { counted, find, make } from "./elements.js";
import { dismiss, explain, nudgePick } from "./explanation.js";
import { show } from "./frames.js";
import { isSeenFromOutside, loadLesson, outdateLesson, showStage, watchLessons } from "./lesson.js";
import { currentPose, offerPoses, watchPose } from "./pose.js";
import { example, get, upload } from "./server.js";
import { loadStrip, outdateStrip } from "./strip.js";

/** @import { Move } from "./camera.js" */
/** @import { Model, View } from "./server.js" */

const longestSide = { draft: 640, full: 2560 };
const restMilliseconds = 200;

const stage = find("stage", HTMLElement);
const choices = find("choices", HTMLFormElement);
const files = find("files", HTMLInputElement);
const opener = find("open", HTMLButtonElement);
const problem = find("problem", HTMLElement);

let model = await example("house");
let camera = lookingFrom(model.home);
let rest = 0;
let tracing = new AbortController();

const isOblique = () => /^(Cavalier|Cabinet)$/.test(String(new FormData(choices).get("projection")));
const homeCamera = () => lookingFrom(isOblique() ? { azimuth: 0, elevation: 0 } : model.home);

/** @returns {View} */
function currentView(draft = false) {
  const sides = [stage.clientWidth, stage.clientHeight];
  const scale = Math.min(devicePixelRatio, longestSide[draft ? "draft" : "full"] / Math.max(...sides));
  const [width, height] = sides.map(side => Math.max(1, Math.round(side * scale)));
  const chosen = Object.fromEntries([...new FormData(choices)].map(([name, value]) => [name, String(value)]));
  return { model, query: { ...chosen, ...currentPose(), ...camera, width, height, draft } };
}

/** Draws the view. A draft is followed by the full frame once the camera rests. */
function redraw(draft = false) {
  problem.hidden = true;
  dismiss();
  clearTimeout(rest);
  if (draft) rest = window.setTimeout(redraw, restMilliseconds);
  tracing.abort();
  outdateStrip();
  outdateLesson();
  show(currentView(draft), report, followFrame);
}

/**
 * The strip and the lesson wait for the frame, so that they never slow a move.
 * @param {View} view
 */
function followFrame(view) {
  tracing = new AbortController();
  const { signal } = tracing;
  loadLesson(view);
  loadStrip(view, signal).then(showStage, error => signal.aborted || report(error));
}

/** @param {Move} move */
function moveCamera(move) {
  camera = move(camera);
  redraw(true);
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
  document.title = `${name} · Pure Pipeline`;
  find("name", HTMLElement).textContent = name;
  find("facts", HTMLElement).textContent = `${format.toUpperCase()} · ${counted(triangles, "triangle")}`;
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

/** @param {() => Promise<Model>} load */
function open(load) {
  if (opener.disabled) return;
  occupy(opener, async () => {
    model = await load();
    introduce(model);
    offerPoses(model);
    resetCamera();
  });
}

/** @param {File[]} chosen */
const openFiles = chosen => chosen.length > 0 && open(() => upload(chosen));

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
  moveCamera,
  (across, down) => isSeenFromOutside() || explain(currentView(), across, down).catch(report),
  (right, down) => isSeenFromOutside() || nudgePick(currentView(), right, down).catch(report));
watchPose(() => redraw(true));
watchLessons(() => loadLesson(currentView()));

// An oblique projection is meant to be seen from the front, and the others are not.
let wasOblique = isOblique();
choices.addEventListener("change", () => {
  if (isOblique() !== wasOblique) camera = homeCamera();
  wasOblique = isOblique();
  redraw();
});

for (const button of find("examples", HTMLElement).querySelectorAll("button"))
  button.addEventListener("click", () => open(() => example(button.value)));
opener.addEventListener("click", () => files.click());
files.addEventListener("change", () => {
  openFiles([...files.files ?? []]);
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
  openFiles([...event.dataTransfer?.files ?? []]);
});

addEventListener("keydown", event => event.key === "Escape" && dismiss());
find("close", HTMLElement).addEventListener("click", dismiss);

// These two hide themselves, and the focus would be lost with them.
for (const id of ["close", "leave"]) find(id, HTMLElement).addEventListener("click", () => stage.focus());
find("reset", HTMLElement).addEventListener("click", resetCamera);
find("zoom-in", HTMLElement).addEventListener("click", () => moveCamera(zoom(1.25)));
find("zoom-out", HTMLElement).addEventListener("click", () => moveCamera(zoom(0.8)));
saveOnClick("save-png", "frame.png");
saveOnClick("save-svg", "drawing.svg");

introduce(model);
offerPoses(model);
new ResizeObserver(() => redraw(true)).observe(stage);
