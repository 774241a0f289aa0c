// @ts-check
// Drawing on canvases. An outline is x, y, x, y and so on, in shares of the picture's width and height.

/** @typedef {CanvasRenderingContext2D} Pen */

/** The colour of whatever is picked or is being worked on. */
export const lit = "#ff2d95";

/** @param {string} base64 */
export const decodePng = base64 =>
  createImageBitmap(new Blob([Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))]));

/**
 * Sizes a canvas, which also clears it.
 * @type {(canvas: HTMLCanvasElement, width: number, height: number) => Pen}
 */
export function penFor(canvas, width, height) {
  Object.assign(canvas, { width, height });
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("The browser has no canvas.");
  pen.lineJoin = "round";
  return pen;
}

/** @type {(pen: Pen, outline: number[]) => void} */
export function trace(pen, outline) {
  pen.beginPath();
  for (let i = 0; i < outline.length; i += 2)
    pen.lineTo(outline[i] * pen.canvas.width, outline[i + 1] * pen.canvas.height);
  pen.closePath();
}

/**
 * Lights up a polygon, and rings it if it is too small to be found.
 * @type {(pen: Pen, outline: number[]) => void}
 */
export function lightUp(pen, outline) {
  const { width, height } = pen.canvas;
  Object.assign(pen, { strokeStyle: lit, fillStyle: `${lit}99`, lineWidth: 2.5 });
  trace(pen, outline);
  pen.fill();
  pen.stroke();
  const isSmall = outline.every((share, i) => Math.abs(share - outline[i % 2]) * (i % 2 ? height : width) <= 14);
  if (isSmall) ring(pen, outline[0] * width, outline[1] * height, 16);
}

/** @type {(pen: Pen, x: number, y: number, radius: number) => void} */
export function ring(pen, x, y, radius) {
  Object.assign(pen, { strokeStyle: lit, lineWidth: 2 });
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.stroke();
}
