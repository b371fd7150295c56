import type { Glass } from "../../package/types.js";
import { parseJson } from "../../session/json.js";
import type { Bench } from "../state/bench.js";
import { openCapture, textOf } from "./captures.js";
import { glassFromSvg } from "./svg-glass.js";

const MAX_GLASS_BYTES = 4 << 20;

export function openGlass(bench: Bench, file: Blob, name: string): Promise<void> {
  return bench.attempt(`${name} could not be read as a glass, and nothing was changed`, async () => {
    if (file.size > MAX_GLASS_BYTES) throw new Error(`it is larger than the limit of ${MAX_GLASS_BYTES >> 20} MB`);
    const text = await textOf(file);
    const glass: Glass = /^\s*</.test(text) ? glassFromSvg(text.trimStart(), name) : parseJson(text);
    bench.setOptions({ glass });
    bench.tell({ text: `Loaded the glass ${name}.`, actions: [{ label: "Undo", act: () => bench.undo() }] });
  });
}

/** Opens whatever was dropped, picked or pasted. */
export async function openAnything(bench: Bench, file: Blob, name: string): Promise<void> {
  const head = await textOf(file.slice(0, 4096)).catch(() => "");
  const isGlass = /^\s*(\{\s*"|<(\?xml|svg|!--|!doctype svg))/i.test(head);
  await (isGlass ? openGlass : openCapture)(bench, file, name);
}

/** Asks for a file, and hands it to `open`. */
export function pickFile(open: (file: File, name: string) => unknown, accept = ""): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept });
  input.addEventListener("change", () => input.files?.[0] && open(input.files[0], input.files[0].name));
  input.click();
}
