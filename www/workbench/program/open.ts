// How code that is pasted, picked or dropped becomes the work's program. None of this runs it unless Run is pressed.
import { MAX_PROGRAM_BYTES } from "../../firmware/limits.js";
import { readFiles, routeOf, routeOfFile } from "../../firmware/routes.js";
import { toBase64 } from "../../package/base64.js";
import { bindings } from "../../package/wasm.js";
import { counted } from "../../session/format.js";
import type { Program } from "../../session/work.js";
import type { Bench, Notice } from "../state/bench.js";
import { SCRIPT_BESIDE } from "../state/examples.js";
import { visit } from "../state/navigation.js";
import { fittingOptions } from "../state/options.js";

type Action = NonNullable<Notice["actions"]>[number];

/** What only a whole program has, and the name that it then gets. */
const SIGNS: [RegExp, string][] = [
  [/^\p{Cc}ELF/u, "program.elf"],
  [/^\s*:[\da-f]{10,}\s*$/im, "program.hex"],
  [/\bvoid\s+(setup|loop)\s*\(\s*(void)?\s*\)\s*\{/, "sketch.ino"],
  [/^[ \t]*(import\s+[a-z]\w*[\w., ]*(#.*)?$|from\s+[\w.]+\s+import\s)/m, "main.py"],
  [/^\s*(class\s+\w+[^;]*\{|namespace\s|template\s*<)|#\s*include\s*<(Arduino|Wire|SPI)\.h>/m, "main.cpp"],
  [/^\s*#\s*include\s*[<"]|\b(int|void)\s+main\s*\(/m, "main.c"],
];

const nameByContent = (text: string): string | undefined => SIGNS.find(([sign]) => sign.test(text))?.[1];

/** The name under which a file would be a program's, if it is one. A `.hex` can also be typed bytes. */
export function programFileName(name: string, head: string): string | undefined {
  const byContent = nameByContent(head.replaceAll("\r", ""));
  return routeOfFile(name) && (byContent || !/\.hex$/i.test(name)) ? name : byContent;
}

/** A program that names one part, and no other, is taken to be for it. */
function partNamedIn(files: Program["files"]): string | undefined {
  const text = Object.values(files).join("\n");
  const [part, other] = (bindings.partNames() as string[]).filter((name) => text.includes(name.replace(/-M$/, "")));
  return other ? undefined : part;
}

/** The user's files become a document, named after the first. */
function openProgram(bench: Bench, files: Program["files"], text: string): void {
  const part = partNamedIn(files) ?? bench.work.part;
  const work = { part, options: fittingOptions(part, bench.work.options), script: SCRIPT_BESIDE, program: { files } };
  const moved = part === bench.work.part ? "" : ` It names the ${part}, so that is the part now.`;
  const names = Object.keys(files).map((name) => name.replace(/.*\//, ""));
  const name = names.find((it) => /\.ino$|^(main|code)\./i.test(it)) ?? names[0] ?? "Program";
  visit(bench, { kind: "document", name, work, notice: { text: text + moved } });
}

/** The button that makes the text the program, and runs it; none if the text is no program. */
export function runActions(bench: Bench, text: string, name = nameByContent(text)): Action[] {
  const act = (): void => {
    openProgram(bench, { [name as string]: text }, `Saved as “${name}”.`);
    void bench.programRun.start(bench.work);
  };
  return name ? [{ label: "Run it as a program", act }] : [];
}

/** Returns whether the text is a program. */
export function offerToRun(bench: Bench, text: string, otherwise: Action): boolean {
  const actions = runActions(bench, text);
  if (actions.length) bench.tell({ text: "That is a program, which has to be run.", actions: [...actions, otherwise] });
  return actions.length > 0;
}

async function contentOf(file: File): Promise<Program["files"][string]> {
  if (file.size > MAX_PROGRAM_BYTES)
    throw new Error(`${file.name} is larger than the limit of ${MAX_PROGRAM_BYTES >> 20} MB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return /\.elf$/i.test(file.name) ? { base64: toBase64(bytes) } : bindings.fileText(bytes).replace(/\r\n?/g, "\n");
}

/** Source files of the open program's kind join it, as a library does. Anything else opens beside it. */
export function openProgramFiles(bench: Bench, files: File[], isAdding = false): Promise<void> {
  return bench.attempt("Those files could not be opened as a program, and nothing was changed", async () => {
    const added = Object.fromEntries(await Promise.all(files.map(async (file) => [file.name, await contentOf(file)])));
    const names = Object.keys(added);
    const open = bench.work.program?.files;
    readFiles(Object.fromEntries(names.map((name) => [name, ""])));
    const isWhole = names.some(
      (name) => /\.(ino|hex|elf)$|(^|\/)(main|code)\.\w+$/i.test(name) && !/\.h$/.test(name) && !open?.[name],
    );
    const joins =
      open && (isAdding || (!isWhole && Object.keys(open).some((name) => routeOfFile(name) === routeOf(names))));
    const what = files.length === 1 ? names[0] : counted(files.length, "file");
    const replaced = names.filter((name) => open?.[name] && JSON.stringify(open[name]) !== JSON.stringify(added[name]));
    if (joins && replaced.length && bench.place.kind === "document") {
      const work = { ...bench.work, program: { ...bench.work.program, files: { ...open, ...added } } };
      const text = `This copy has the new ${replaced.join(", ")}. “${bench.place.name}” keeps what it had.`;
      visit(bench, { kind: "document", name: bench.place.name, work, notice: { text } });
    } else if (joins) {
      bench.setProgram({ files: { ...open, ...added } });
      bench.tell({ text: `Added ${what} to the program.`, actions: [{ label: "Undo", act: () => bench.undo() }] });
    } else {
      routeOf(names);
      openProgram(bench, added, `Opened ${what} as a program. It runs when you press Run.`);
    }
  });
}

/** One source file. If it is only a list of bytes, `readLiterally` makes a script of it, and running is offered. */
export async function openSource(bench: Bench, file: File, readLiterally: () => Promise<void>): Promise<void> {
  if (bench.work.program || /\.(hex|elf)$/i.test(file.name)) return openProgramFiles(bench, [file]);
  await readLiterally();
  const { notice } = bench;
  const text = file.size <= MAX_PROGRAM_BYTES ? await contentOf(file) : undefined;
  if (typeof text !== "string" || !nameByContent(text) || !notice) return;
  if (notice.isError) return openProgramFiles(bench, [file]);
  bench.tell({ ...notice, actions: [...runActions(bench, text, file.name), ...(notice.actions ?? [])] });
}
