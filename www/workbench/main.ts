import { loadWasm, messageOf } from "../package/wasm.js";
import { Workbench } from "./app.js";
import { Bench } from "./state/bench.js";

try {
  await loadWasm();
  const bench = new Bench();
  document.body.append(new Workbench(bench));
  await bench.openLinkInAddress();
  addEventListener("hashchange", () => bench.openLinkInAddress());
} catch (error) {
  document.body.append(Object.assign(document.createElement("p"), { role: "alert", textContent: messageOf(error) }));
}
