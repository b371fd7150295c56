// What `segscope.js` adds to the page.
import "./index.js";

declare global {
  var segscope: {
    /** Its simulators have everything but `loadCapture`. */
    createSimulator: typeof import("../package/index.js").createSimulator;
    /** Turns the `segscope` code blocks under `root` into live examples. Default: the whole document. */
    upgrade(root?: ParentNode): void;
  };
}
