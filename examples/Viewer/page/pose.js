// @ts-check
// The controls that change the scene itself: its parts, variant, section and time.

import { find, make } from "./elements.js";

/** @import { Model, Part, Query } from "./server.js" */

const form = find("pose", HTMLFormElement);
const tree = find("parts", HTMLElement);
const variant = find("variant", HTMLSelectElement);
const time = find("time", HTMLInputElement);
const section = find("section", HTMLSelectElement);
const cut = find("cut", HTMLInputElement);

/**
 * Offers what a model has, and forgets what was chosen for the one before.
 * @param {Model} model
 */
export function offerPoses({ parts, variants, duration }) {
  form.reset();
  tree.replaceChildren(...itemsOf(parts.entries(), Infinity));
  variant.replaceChildren(new Option("Default", ""), ...variants.map(name => new Option(name, name)));
  Object.assign(time, { max: duration, step: duration / 100 || 1, disabled: duration === 0 });
  find("variant-row", HTMLElement).hidden = variants.length === 0;
  find("time-row", HTMLElement).hidden = duration === 0;
  update();
}

/** @returns {Query} */
export function currentPose() {
  const hide = [...tree.querySelectorAll("input")].filter(box => !box.checked).map(box => box.value).join();
  return { ...Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)])), hide };
}

/** @param {() => void} onChange */
export function watchPose(onChange) {
  form.addEventListener("input", () => {
    update();
    onChange();
  });
}

function update() {
  cut.disabled = section.value === "None";
  find("seconds", HTMLElement).textContent = `${time.valueAsNumber.toFixed(2)} s`;
}

/**
 * Takes some parts from a list in which each is followed by its children.
 * @type {(list: Iterator<[number, Part]>, count: number) => HTMLElement[]}
 */
function itemsOf(list, count) {
  const items = [];
  while (items.length < count) {
    const next = list.next();
    if (next.done) break;
    const [index, { name, triangles, children }] = next.value;
    const box = Object.assign(make("input"), { type: "checkbox", value: index, defaultChecked: true });
    const label = make("label", box, make("span", name || "Unnamed"), make("small", triangles.toLocaleString("en")));
    items.push(make("li", label, make("ul", ...itemsOf(list, children))));
  }

  return items;
}
