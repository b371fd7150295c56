type AnyCanvas = HTMLCanvasElement | OffscreenCanvas;

const MAX_SIDE = 16384;

function isCanvas(value: unknown): value is AnyCanvas {
  const kind = Object.prototype.toString.call(value);
  return kind === "[object HTMLCanvasElement]" || kind === "[object OffscreenCanvas]";
}

/** Gives a laid-out canvas one pixel for each device pixel, and returns its size in CSS pixels with the ratio. */
function fit(canvas: AnyCanvas): number[] {
  if (!("clientWidth" in canvas)) return [canvas.width, canvas.height, 1];
  const { clientWidth, clientHeight } = canvas;
  const style = getComputedStyle(canvas);
  if (clientWidth === 0 || clientHeight === 0) return [canvas.width, canvas.height, 1];
  const [top = 0, right = top, bottom = top, left = right] = style.padding.split(" ").map(Number.parseFloat);
  const width = clientWidth - left - right;
  const height = clientHeight - top - bottom;
  const ratio = Math.min(devicePixelRatio, MAX_SIDE / Math.max(width, height));
  const columns = Math.round(width * ratio);
  const rows = Math.round(height * ratio);
  if (canvas.width !== columns || canvas.height !== rows) {
    const { width: cssWidth, height: cssHeight } = style;
    Object.assign(canvas, { width: columns, height: rows });
    // A canvas with no CSS size is as large as its pixels, and would grow with every call.
    if (Math.abs(canvas.clientWidth - clientWidth) > 1) canvas.style.width = cssWidth;
    if (Math.abs(canvas.clientHeight - clientHeight) > 1) canvas.style.height = cssHeight;
  }
  return [width, height, ratio];
}

/** The first two arguments of the engine's painters. */
export function prepareCanvas(canvas: unknown): [CanvasRenderingContext2D, Float64Array] {
  if (!isCanvas(canvas)) throw new Error("the canvas must be a canvas element or an OffscreenCanvas");
  const context = canvas.getContext("2d") as CanvasRenderingContext2D | null;
  if (!context) throw new Error("the canvas already has a context that is not 2d");
  return [context, Float64Array.from(fit(canvas))];
}
