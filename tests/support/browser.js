import { quickChromiumOptions } from "../../scripts/setup/system.js";

export { serveFolder } from "../../scripts/serve-folder.js";

export const launchOptions = quickChromiumOptions();

/** Runs in a page before its scripts, and counts paints, frames and timers in `window.activity`. */
export function countActivity() {
  window.activity = 0;
  for (const [owner, name] of [
    [CanvasRenderingContext2D.prototype, "clearRect"],
    [window, "requestAnimationFrame"],
    [window, "setTimeout"],
    [window, "setInterval"],
  ]) {
    const original = owner[name];
    owner[name] = function (...args) {
      window.activity++;
      return original.apply(this, args);
    };
  }
}
