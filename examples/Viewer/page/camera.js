// @ts-check
// The camera as a value, and the gestures that change it.

/** @typedef {{azimuth: number, elevation: number, zoom: number, panX: number, panY: number}} Camera */
/** @typedef {(camera: Camera) => Camera} Move */

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** @type {(direction: {azimuth: number, elevation: number}) => Camera} */
export const lookingFrom = direction => ({ ...direction, zoom: 1, panX: 0, panY: 0 });

/** @type {(right: number, up: number) => Move} */
const orbit = (right, up) => camera =>
  ({ ...camera, azimuth: (camera.azimuth + right) % 360, elevation: clamp(camera.elevation + up, -90, 90) });

/** @type {(right: number, up: number) => Move} */
const pan = (right, up) => camera => ({
  ...camera,
  panX: clamp(camera.panX + right / camera.zoom, -100, 100),
  panY: clamp(camera.panY + up / camera.zoom, -100, 100),
});

/** @type {(factor: number) => Move} */
export const zoom = factor => camera => ({ ...camera, zoom: clamp(camera.zoom * factor, 0.1, 100) });

/** @type {Record<string, Move | undefined>} */
const keys = {
  ArrowLeft: orbit(10, 0),
  ArrowRight: orbit(-10, 0),
  ArrowUp: orbit(0, -10),
  ArrowDown: orbit(0, 10),
  "+": zoom(1.25),
  "=": zoom(1.25),
  "-": zoom(0.8),
};

/** @type {Record<string, Move | undefined>} */
const keysWithShift = {
  ArrowLeft: pan(0.05, 0),
  ArrowRight: pan(-0.05, 0),
  ArrowUp: pan(0, -0.05),
  ArrowDown: pan(0, 0.05),
};

/** @type {Record<string, [number, number] | undefined>} */
const nudges = { KeyW: [0, -1], KeyA: [-1, 0], KeyS: [0, 1], KeyD: [1, 0] };

/**
 * @param {HTMLElement} stage
 * @param {(move: Move) => void} onMove
 * @param {(across: number, down: number) => void} onPick Is given shares of the stage's width and height.
 * @param {(right: number, down: number) => void} onNudge Is given the pixels by which to move the pick.
 */
export function watchGestures(stage, onMove, onPick, onNudge) {
  /** @type {{last: PointerEvent, isDrag: boolean} | undefined} */
  let press;

  stage.addEventListener("pointerdown", event => {
    if (!event.isPrimary || event.button !== 0) return;
    stage.setPointerCapture(event.pointerId);
    press = { last: event, isDrag: false };
  });

  stage.addEventListener("pointermove", event => {
    if (event.pointerId !== press?.last.pointerId) return;
    const [right, down] = [event.clientX - press.last.clientX, event.clientY - press.last.clientY];
    if (!press.isDrag && Math.hypot(right, down) < 4) return;
    press = { last: event, isDrag: true };
    const height = stage.clientHeight;
    onMove(event.shiftKey ? pan(-right / height, down / height) : orbit(-0.35 * right, 0.35 * down));
  });

  stage.addEventListener("pointerup", event => {
    const box = stage.getBoundingClientRect();
    if (press?.isDrag === false) onPick((event.clientX - box.x) / box.width, (event.clientY - box.y) / box.height);
  });

  stage.addEventListener("lostpointercapture", () => press = undefined);

  stage.addEventListener("wheel", event => {
    event.preventDefault();
    onMove(zoom(Math.exp(-0.0015 * event.deltaY)));
  }, { passive: false });

  stage.addEventListener("keydown", event => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter") onPick(0.5, 0.5);

    const nudge = nudges[event.code];
    const stride = event.shiftKey ? 20 : 1;
    if (nudge) onNudge(stride * nudge[0], stride * nudge[1]);

    const move = (event.shiftKey && keysWithShift[event.key]) || keys[event.key];
    if (!move) return;
    event.preventDefault();
    onMove(move);
  });
}
