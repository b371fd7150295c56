import { MAX_PROGRAM_BYTES } from "../../firmware/limits.js";
import { wholeProgramName } from "../../firmware/whole.js";
import { looksLikeTable } from "../../glass/table/read.js";
import type { Glass } from "../../package/types.js";
import { parseJson } from "../../session/json.js";
import { keepGlass, renamingNote } from "../own-glass/library.js";
import { openProgramFiles, openSource, programFileName } from "../program/open.js";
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
    const renaming = renamingNote(glass);
    keepGlass({ glass });
    bench.tell({ text: `Loaded the glass ${name}.${renaming}`, actions: [{ label: "Undo", act: () => bench.undo() }] });
  });
}

/** A whole program goes to the runner. A fragment, such as a list of bytes, is read from its text. */
async function openCode(bench: Bench, file: File, read: () => Promise<void>): Promise<void> {
  const isWhole = file.size <= MAX_PROGRAM_BYTES && wholeProgramName(await textOf(file));
  return isWhole ? openProgramFiles(bench, [file]) : openSource(bench, file, read);
}

/** Opens whatever was dropped, picked or pasted. */
export async function openAnything(bench: Bench, file: Blob, name: string): Promise<void> {
  const head = await textOf(file.slice(0, 4096)).catch(() => "");
  const isGlass = /^\s*(\{\s*"|<(\?xml|svg|!--|!doctype svg))/i.test(head);
  if (isGlass) return openGlass(bench, file, name);
  const programName = programFileName(name, head);
  const isTable = !programName && file.size <= MAX_GLASS_BYTES && looksLikeTable(head);
  if (isTable)
    bench.dialogs.glass({
      text: await textOf(file),
      name: file instanceof File ? name.replace(/\.\w+$/, "") : undefined,
    });
  else if (programName) await openCode(bench, new File([file], programName), () => openCapture(bench, file, name));
  else await openCapture(bench, file, name);
}

/** Several files at once can only be a program. */
export function openFiles(bench: Bench, files: File[]): Promise<void> | undefined {
  return files.length > 1 ? openProgramFiles(bench, files) : files[0] && openAnything(bench, files[0], files[0].name);
}

export { openProgramFiles };
