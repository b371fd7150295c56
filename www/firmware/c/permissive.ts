// Mends in the source what gcc's `-fpermissive` only warns of. Every line stays where it was.
import type { SourceFile } from "../text.js";
import type { Message } from "./messages.js";
import { nameOfPath } from "./paths.js";

interface Edit {
  path: string;
  line: number;
  /** In bytes, from 1. */
  column: number;
  text: string;
  /** What is taken out at that place. */
  removed?: RegExp;
}

/** A type as clang quotes it, and perhaps what it stands for. */
const TYPE = "'([^']+)'(?: \\(aka '[^']+'\\))?";
const CONVERSIONS = [
  `^cannot initialize (?:a variable|a parameter|return object|an array element|a member subobject) of type ${TYPE} with an [lr]value of type`,
  `^(?:incompatible \\w+ to \\w+ conversion |incompatible pointer types )?assigning to ${TYPE} from`,
].map((pattern) => new RegExp(pattern));
const ARGUMENT = new RegExp(
  `^candidate \\w+ not viable: (?:no known conversion from|cannot convert argument of incomplete type) '[^']+'(?: \\(aka '[^']+'\\))? to ${TYPE} for (\\d+)\\w\\w argument`,
);
const LOST_CONST =
  /^candidate \w+ not viable: (\d+)\w\w argument \('const ([^'[*]+?) ?(?:\*|\[\d*\])'.*would lose const/;

function cast({ path, line = 0 }: Message, type: string, range: Message["ranges"][0] | undefined): Edit[] {
  if (!range) return [];
  return [
    { path, line, column: range.column, text: `(${type})(` },
    { path, line, column: range.endColumn, text: ")" },
  ];
}

/** Before the call's nth argument and after it, if the call is on one line. */
function argumentRange(code: string, column: number, nth: number): Message["ranges"][0] | undefined {
  let depth = 0;
  let index = 1;
  let start = 0;
  for (const { 0: mark, index: at } of code.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[(){}[\],]/g)) {
    if (at < column - 1 || mark.length > 1) continue;
    const isEnd = depth === 1 && (mark === "," || mark === ")");
    if (isEnd && index++ === nth) return { column: start + 2, endColumn: at + 1 };
    depth += "({[".includes(mark) ? 1 : mark === "," ? 0 : -1;
    if (depth === 0) break;
    if (isEnd || (depth === 1 && mark === "(")) start = at;
  }
  return undefined;
}

function editsFor(error: Message, code: string): Edit[] {
  const { path, line = 0, column = 1, text, ranges, notes } = error;
  const owner = text.startsWith("extra qualification") && code.slice(0, column - 1).match(/\w+\s*::\s*$/);
  if (owner) return [{ path, line, column: (owner.index ?? 0) + 1, text: "", removed: /^\w+\s*::/ }];
  const type = CONVERSIONS.map((pattern) => text.match(pattern)?.[1]).find(Boolean);
  if (type) return cast(error, type, ranges.at(-1));
  // With several candidates, nothing says which gcc would take.
  const candidates = notes.flatMap((note) => {
    const [, wanted, nth] = note.text.match(ARGUMENT) ?? [];
    const [, constNth, pointee] = note.text.match(LOST_CONST) ?? [];
    const found = pointee
      ? { type: `${pointee} *`, nth: constNth }
      : wanted && !wanted.endsWith("&") && { type: wanted, nth };
    return found || [];
  });
  const [only] = candidates;
  if (!/^no matching (member )?function/.test(text) || !only || candidates.length > 1) return [];
  return cast(error, only.type, argumentRange(code, column, Number(only.nth)));
}

/** The files with a cast wherever an error asks for one, or undefined if none does. */
export function withCasts(files: SourceFile[], errors: Message[]): SourceFile[] | undefined {
  const mended = files.map((file) => {
    const lines = file.text.split("\n");
    // Columns count bytes, so a line with other than ASCII before its comment is left as it is.
    const own = errors.filter(
      ({ path, line = 0 }) => nameOfPath([file], path) && /^[\t -~]*(\/[/*].*)?$/.test(lines[line - 1] ?? "é"),
    );
    const edits = new Map(
      own
        .flatMap((error) => editsFor(error, lines[(error.line ?? 0) - 1] ?? ""))
        .map((edit) => [JSON.stringify(edit), edit]),
    );
    for (const { line, column, text, removed } of [...edits.values()].sort((a, b) => b.column - a.column)) {
      const code = lines[line - 1] ?? "";
      lines[line - 1] = code.slice(0, column - 1) + text + code.slice(column - 1).replace(removed ?? "", "");
    }
    return { ...file, text: lines.join("\n") };
  });
  return mended.some(({ text }, index) => text !== files[index]?.text) ? mended : undefined;
}
