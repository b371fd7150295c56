import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { StreamLanguage } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import type { PartInfo } from "../../generated/types.js";
import { bindings } from "../../package/wasm.js";

const EXPECTATIONS = ["text", "segment", "pin", "keys", "finding", "no", "clean"];

function keywords(): [name: string, example: string][] {
  return bindings.keywords();
}

/** Only colours. The engine is what reads a script. */
export function colouring(): Extension {
  const names = keywords().map(([name]) => name);
  return StreamLanguage.define<{ words: number; isBytes: boolean }>({
    startState: () => ({ words: 0, isBytes: false }),
    languageData: { commentTokens: { line: "#" } },
    token(stream, state) {
      if (stream.sol() || stream.string[stream.pos - 1] === ";") state.words = 0;
      if (stream.eatSpace()) return null;
      if (stream.match(/^(#|\/\/).*/)) return "comment";
      if (stream.match(/^["“][^"”]*["”]?/)) return "string";
      if (!stream.match(/^[^\s#;=,"“]+/)) return stream.next() ? "punctuation" : null;
      if (state.words++ > 0) return state.isBytes ? null : stream.peek() === "=" ? "propertyName" : "literal";
      state.isBytes = !names.includes(stream.current().toLowerCase());
      return state.isBytes ? "labelName" : "keyword";
    },
  });
}

function argumentChoices([keyword, ...given]: string[], part: PartInfo): string[] {
  const levels = ["high", "low"];
  const pixel = [part.segments, part.commons, ["on", "off"]];
  const keys = Array.from({ length: part.keyRows.length * part.keyColumns.length }, (_, index) => `KD${index + 1}`);
  const codes = (): string[] => bindings.findingCodes().map(([code]) => code);
  switch (keyword) {
    case "part":
      return given.length ? [] : bindings.partNames();
    case "segment":
      return pixel[given.length] ?? [];
    case "pin":
      return [[...part.busPins, ...part.otherPins.filter((pin) => !/^(V|OSC)/.test(pin))], levels][given.length] ?? [];
    case "press":
    case "release":
    case "keys":
      return keys;
    case "read":
      return given.length ? [] : ["keys"];
    case "supply":
      return part.hasVlcd ? ["vdd=", "vlcd="] : ["vdd="];
    case "controller":
      return ["rate=", "buffer="];
    case "finding":
    case "no":
      return codes();
    case "expect":
      return given.length ? argumentChoices(given, part) : EXPECTATIONS;
    default:
      return [];
  }
}

function choices(before: string, part: PartInfo): Completion[] {
  const words = before.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0)
    return keywords().map(([label, detail]) => ({ label, detail, apply: detail ? `${label} ` : label }));
  if (words[0] !== "begin" && words[0] !== "configure") return argumentChoices(words, part).map((label) => ({ label }));
  const field = part.fields.find(({ name }) => words.at(-1) === `${name.toLowerCase()}=`);
  if (field) return field.choices.map(({ value, meaning }) => ({ label: String(value), detail: meaning }));
  return part.fields.map(({ name, symbol }) => ({ label: name, detail: symbol, apply: `${name}=` }));
}

export function complete(context: CompletionContext, part: PartInfo): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  const word = context.matchBefore(/[\w./-]*/);
  const before = line.text.slice(0, (word?.from ?? context.pos) - line.from);
  const isByte = !before.trim() && /^[\da-f]{1,2}$/i.test(word?.text ?? "");
  const isWanted = context.explicit || (word?.text && !isByte) || before.endsWith("=");
  if (!word || !isWanted || /[#"“]/.test(before)) return null;
  const options = choices(before, part);
  // A finished word needs no list, which would take the Enter that is meant to end the line.
  const isUnfinished = (text: string): boolean =>
    /^[\w./-]*$/.test(text) && !options.some(({ label }) => label === text);
  return isUnfinished(word.text) || context.explicit ? { from: word.from, options, validFor: isUnfinished } : null;
}
