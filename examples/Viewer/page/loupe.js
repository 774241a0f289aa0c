// @ts-check
// The pixels around a picked one, down to their samples and the edges that pass between them.

import { lit, penFor } from "./canvas.js";
import { find } from "./elements.js";

/** @typedef {{x: number, y: number}} Point */
/**
 * @typedef {object} Loupe
 * @property {Point & {width: number, height: number}} area
 * @property {{place: Point, layers: number, isCovered: boolean}[]} samples
 * @property {{from: Point, to: Point, isOwned: boolean, isPicked: boolean}[]} edges
 */

const pixelSide = 120;

/** @type {(loupe: Loupe, picked: Point) => void} */
export function drawLoupe({ area, samples, edges }, picked) {
  const pen = penFor(find("loupe", HTMLCanvasElement), area.width * pixelSide, area.height * pixelSide);

  /** @type {(point: Point) => [number, number]} */
  const place = ({ x, y }) => [(x - area.x) * pixelSide, (y - area.y) * pixelSide];

  for (let y = area.y; y < area.y + area.height; y++) {
    for (let x = area.x; x < area.x + area.width; x++) {
      pen.fillStyle = x === picked.x && y === picked.y ? "#ffe9a8" : (x + y) % 2 ? "#fff" : "#edf0f3";
      pen.fillRect(...place({ x, y }), pixelSide, pixelSide);
    }
  }

  // The picked triangle's edges lie over those of its neighbours, which it shares.
  for (const { from, to, isOwned, isPicked } of edges.toSorted((a, b) => Number(a.isPicked) - Number(b.isPicked))) {
    Object.assign(pen, isPicked ? { strokeStyle: lit, lineWidth: 5 } : { strokeStyle: "#8b95a1", lineWidth: 2 });
    pen.setLineDash(isOwned ? [] : [10, 10]);
    pen.beginPath();
    pen.moveTo(...place(from));
    pen.lineTo(...place(to));
    pen.stroke();
  }

  Object.assign(pen, { font: "bold 19px sans-serif", textAlign: "center", textBaseline: "middle" });
  for (const sample of samples) {
    pen.fillStyle = sample.isCovered ? lit : sample.layers > 0 ? "#55606d" : "#c3cad2";
    pen.beginPath();
    pen.arc(...place(sample.place), 15, 0, 2 * Math.PI);
    pen.fill();
    pen.fillStyle = "#fff";
    pen.fillText(String(sample.layers), ...place(sample.place));
  }
}
