// @ts-check
// The requests that the page makes.

/**
 * @typedef {object} Model
 * @property {string} id
 * @property {string} name
 * @property {string} format
 * @property {number} triangles
 * @property {{azimuth: number, elevation: number}} home
 * @property {string[]} warnings
 * @property {string[]} variants
 * @property {number} duration
 * @property {Part[]} parts
 */

/** @typedef {{name: string, triangles: number, children: number}} Part */
/** @typedef {Record<string, string | number | boolean>} Query */
/** @typedef {{model: Model, query: Query & {width: number, height: number, draft: boolean}}} View */

/**
 * Fetches, and turns a refusal into an error in the server's own words.
 * @param {string} url
 * @param {RequestInit} [options]
 */
async function ask(url, options) {
  const response = await fetch(url, options).catch(cause => {
    throw new Error("The viewer's server does not answer.", { cause });
  });
  if (response.ok) return response;
  throw new Error(await response.text() || `The server gave up: ${response.statusText}.`);
}

/**
 * The same view, made smaller if a side is longer than so many pixels.
 * @type {(longest: number, view: View) => View}
 */
export function within(longest, { model, query }) {
  const scale = Math.min(1, longest / Math.max(query.width, query.height));
  const [width, height] = [query.width, query.height].map(side => Math.max(1, Math.round(side * scale)));
  return { model, query: { ...query, width, height } };
}

/** @type {(id: string) => Promise<Model>} */
export const example = async id => (await ask(`models/${id}`)).json();

/**
 * @param {File[]} files
 * @returns {Promise<Model>}
 */
export async function upload(files) {
  const body = new FormData();
  for (const file of files) body.append("file", file);
  return (await ask("models", { method: "POST", body })).json();
}

/**
 * @param {"frame.png" | "drawing.svg" | "pixel" | "stages" | "steps" | "swap"} what
 * @param {View} view
 * @param {AbortSignal} [signal]
 */
export function get(what, { model, query }, signal) {
  const search = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]));
  return ask(`models/${model.id}/${what}?${search}`, { signal });
}
