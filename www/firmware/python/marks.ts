// MicroPython has no hook between statements. So each gets a call in front of it, on its own line, that says where the
// program is and lets time pass.
import { parser } from "@lezer/python";

const SIMPLE =
  /^(Expression|Assign|Update|Return|Pass|Break|Continue|Print|Delete|Raise|Assert|Import|Yield)Statement$/;
const BEFORE_CONDITION = ["if", "elif", "while"];
/** The interpreter is built without the compilers that these ask for, and runs such a function as any other. */
const NATIVE = /^([ \t]*)@(micropython\.)?(native|viper)\b.*$/gm;

/** `filePlace` is the place of the file's line 0. A file that does not parse is left for MicroPython to refuse. */
export function withMarks(source: string, filePlace: number): string {
  const text = source.replace(NATIVE, "$1");
  const insertions: [position: number, text: string][] = [];
  let line = 1;
  let counted = 0;
  let isBroken = false;
  let argumentDepth = 0;
  let statementPlace = 0;
  const placeAt = (position: number): number => {
    for (; counted < position; counted++) if (text[counted] === "\n") line++;
    statementPlace = filePlace + line;
    return statementPlace;
  };
  const closers: [number, string][] = [];
  parser.parse(text).iterate({
    enter({ node, name, from, to, type }) {
      isBroken ||= type.isError;
      if (name === "FormatString") return false;
      const isCondition =
        /^(If|While)Statement$/.test(node.parent?.name ?? "") &&
        BEFORE_CONDITION.includes(node.prevSibling?.name ?? "");
      if (SIMPLE.test(name)) insertions.push([from, `_segscope_at(${placeAt(from)}); `]);
      if (isCondition) {
        insertions.push([from, ` _segscope_at(${placeAt(from)}) or (`]);
        closers.push([to, ")"]);
      }
      // A call among another's arguments moves the place, which must be back before the outer call sends.
      if (name === "CallExpression" && argumentDepth > 0 && statementPlace > 0) {
        insertions.push([from, ` _segscope_back(${statementPlace}, `]);
        closers.push([to, ")"]);
      }
      if (name === "ArgList") argumentDepth++;
      // Cutting a float to a whole number is where its width shows.
      const only = name === "ArgList" && node.firstChild?.nextSibling;
      if (only && only.nextSibling?.name === ")" && /(^|[^\w.])int$/.test(text.slice(Math.max(from - 4, 0), from))) {
        insertions.push([only.from, "_segscope_float("]);
        closers.push([only.to, ")"]);
      }
      return true;
    },
    leave({ name }) {
      if (name === "ArgList") argumentDepth--;
    },
  });
  if (isBroken) return text;
  const ordered = [...closers, ...insertions].sort(([a], [b]) => a - b);
  return (
    ordered.map(([position, piece], index) => text.slice(ordered[index - 1]?.[0] ?? 0, position) + piece).join("") +
    text.slice(ordered.at(-1)?.[0] ?? 0)
  );
}
