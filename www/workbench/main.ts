import { Workbench } from "./app.js";
import { Bench } from "./state/bench.js";
import { startNavigation } from "./state/navigation.js";
import { fullWasm, loadWasm, messageOf } from "./wasm.js";

/** What the first picture did not need. Each is fetched again when it is used, if this fails. */
async function loadTheRest(bench: Bench): Promise<void> {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  await bench.attempt("The editor could not be loaded; reload the page", () => import("./editor/editor.js"));
  await fullWasm().catch(() => {});
  await navigator.serviceWorker?.register("./offline.js").catch(() => {});
}

const status = document.querySelector("#status") as HTMLElement;
try {
  await loadWasm();
  const bench = new Bench();
  await startNavigation(bench);
  status.replaceWith(new Workbench(bench));
  void loadTheRest(bench);
} catch (error) {
  status.role = "alert";
  status.textContent = `The workbench could not start: ${messageOf(error)}`;
}
