// @ts-check
// The classical algorithms at work. The server lists an algorithm's steps once, and the slider draws the first few.

import { decodePng, lightUp, lit, penFor, ring } from "./canvas.js";
import { counted } from "./elements.js";
import { get, within } from "./server.js";

/** @import { Pen } from "./canvas.js" */
/** @import { Lesson } from "./lesson.js" */
/** @import { View } from "./server.js" */
/** @typedef {{x: number, y: number, width: number, height: number, case: string}} Square */
/** @typedef {{edges: number[], spans: number[]}} Row */
/** @typedef {{color: string, spans: number[]}} Polygon */

/** A pixel of the algorithm's small picture is drawn this large. */
const scale = 2;

/** @type {Record<string, string>} */
const cases = {
  Empty: "is empty",
  OneFace: "holds one face",
  Surrounded: "is surrounded by the nearest face",
  Pixel: "is a single pixel",
};

/** @param {number} count */
const figure = count => count.toLocaleString("en");

/** @type {(algorithm: string, view: View, signal: AbortSignal) => Promise<Lesson>} */
export async function loadSteps(algorithm, view, signal) {
  // Squares and rows must be large enough to be told apart.
  const longest = algorithm === "Warnock" || algorithm === "ScanLine" ? 512 : 800;
  const response = await get("steps", within(longest, { ...view, query: { ...view.query, algorithm } }), signal);

  /** @type {{png: string, squares: Square[], rows: Row[], polygons: Polygon[], splits: number}} */
  const { png, squares, rows, polygons, splits } = await response.json();
  const picture = await decodePng(png);
  return {
    steps: squares.length + rows.length + polygons.length,
    draw(canvas, done) {
      const pen = penFor(canvas, scale * picture.width, scale * picture.height);
      pen.imageSmoothingEnabled = false;
      if (done === 0) return "Nothing is drawn yet.";
      if (squares.length > 0) return drawSquares(pen, picture, squares, done);
      if (rows.length > 0) return drawRows(pen, picture, rows, done);
      return `${drawPolygons(pen, polygons, done)}, from far to near, after ${counted(splits, "split")}.`;
    },
  };
}

/** @type {(pen: Pen, picture: ImageBitmap, squares: Square[], done: number) => string} */
function drawSquares(pen, picture, squares, done) {
  pen.drawImage(picture, 0, 0, pen.canvas.width, pen.canvas.height);
  pen.strokeStyle = "#5f6b7aaa";
  squares.forEach(({ x, y, width, height }, index) => {
    if (index >= done) pen.clearRect(scale * x, scale * y, scale * width, scale * height);
    else if (width > 1) pen.strokeRect(scale * x + 0.5, scale * y + 0.5, scale * width, scale * height);
  });

  const last = squares[done - 1];
  const corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
  lightUp(pen, corners.flatMap(([right, down]) =>
    [(last.x + right * last.width) / picture.width, (last.y + down * last.height) / picture.height]));
  return `Square ${figure(done)} of ${figure(squares.length)} ${cases[last.case]}.`;
}

/** @type {(pen: Pen, picture: ImageBitmap, rows: Row[], done: number) => string} */
function drawRows(pen, picture, rows, done) {
  const { edges, spans } = rows[done - 1];
  const y = scale * done;
  pen.drawImage(picture, 0, 0, picture.width, done, 0, 0, pen.canvas.width, y);
  pen.fillStyle = lit;
  pen.fillRect(0, y - 1, pen.canvas.width, 1);
  for (const column of new Set(edges)) pen.fillRect(scale * column - 1, y - 14, 2, 14);
  for (let i = 0; i < spans.length; i += 2) {
    pen.fillStyle = i % 4 ? "#f2b134" : "#2b8f96";
    pen.fillRect(scale * spans[i], y, scale * (spans[i + 1] - spans[i]), 10);
  }

  return `Row ${done} of ${rows.length} has ${counted(edges.length, "active edge")}, marked above it, ` +
    `and ${counted(spans.length / 2, "visible span")}, below it.`;
}

/** @type {(pen: Pen, polygons: Polygon[], done: number) => string} */
function drawPolygons(pen, polygons, done) {
  /** @type {(color: string, spans: number[]) => void} */
  const paint = (color, spans) => {
    pen.fillStyle = color;
    for (let i = 0; i < spans.length; i += 3)
      pen.fillRect(scale * spans[i + 1], scale * spans[i], scale * (spans[i + 2] - spans[i + 1]), scale);
  };

  for (const { color, spans } of polygons.slice(0, done)) paint(color, spans);
  const { spans } = polygons[done - 1];
  paint(`${lit}b0`, spans);
  if (spans.length <= 3 * 8) ring(pen, scale * spans[1], scale * spans[0], 24);
  return `Polygon ${figure(done)} of ${figure(polygons.length)}`;
}
