import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/cpp";
import { MAX_FILES } from "../limits.js";

/** Something at the top level of a file. */
export interface Item {
  from: number;
  to: number;
  function?: {
    name: string;
    /** Everything before the body or the semicolon, on one line. */
    head: string;
    isDefinition: boolean;
    hasParameters: boolean;
    hasDefaults: boolean;
  };
}

export const withoutComments = (code: string): string => code.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, " ");

/** With spaces in place of comments and of what is in quotes, so that every place stays where it was. */
export const bareCode = (text: string): string =>
  text.replace(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|\/\*[\s\S]*?\*\/|\/\/.*/g, (it) => {
    const blank = it.replace(/[^\n]/g, " ");
    return it[0] === "/" ? blank : `"${blank.slice(2)}"`;
  });

/** The place of the bracket that closes the one at `open`, or the end of the code. */
export function closingBracket(code: string, open: number): number {
  const pair = code[open] === "(" ? /[()]/g : /[{}]/g;
  pair.lastIndex = open;
  for (let depth = 0, match = pair.exec(code); match; match = pair.exec(code)) {
    depth += match[0] === code[open] ? 1 : -1;
    if (depth === 0) return match.index;
  }
  return code.length;
}

function declaratorIn(node: SyntaxNode | null): SyntaxNode | null {
  const inner = node?.getChild("PointerDeclarator") ?? node?.getChild("ReferenceDeclarator");
  return node?.getChild("FunctionDeclarator") ?? (inner ? declaratorIn(inner) : null);
}

function describe(text: string, outer: SyntaxNode): Item["function"] {
  const node = outer.name === "TemplateDeclaration" ? outer.lastChild : outer;
  const declarator = node && ["FunctionDefinition", "Declaration"].includes(node.name) ? declaratorIn(node) : null;
  const name = declarator?.getChild("Identifier");
  const parameters = declarator?.getChild("ParameterList");
  // With no type before its name, it is a macro such as ISR.
  if (!node || !declarator || !name || !parameters || name.from === outer.from) return undefined;
  return {
    name: text.slice(name.from, name.to),
    head: withoutComments(text.slice(outer.from, declarator.to)).replace(/\s+/g, " "),
    isDefinition: node.name === "FunctionDefinition",
    hasParameters: !/^\(\s*(void)?\s*\)$/.test(withoutComments(text.slice(parameters.from, parameters.to))),
    hasDefaults: parameters.getChild("OptionalParameterDeclaration") !== null,
  };
}

/** Words that a grammar with no preprocessor would trip on. */
const MARKERS = /\b(PROGMEM|IRAM_ATTR|ICACHE_RAM_ATTR|__weak)\b/g;

/** A program can be planned several times in one compile, and parsing is slow. */
const known = new Map<string, Item[]>();

export function outline(source: string): Item[] {
  if (known.size > MAX_FILES) known.clear();
  if (!known.has(source)) known.set(source, readItems(source));
  return known.get(source) as Item[];
}

function readItems(source: string): Item[] {
  const text = source.replace(MARKERS, (word) => " ".repeat(word.length));
  const items: Item[] = [];
  const visit = (parent: SyntaxNode): void => {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      const inner = node.name === "LinkageSpecification" ? (node.getChild("DeclarationList") ?? node) : undefined;
      if (inner) visit(inner);
      else if (!/Comment|Preproc/.test(node.name))
        items.push({ from: node.from, to: node.to, function: describe(text, node) });
    }
  };
  visit(parser.parse(text).topNode);
  return items;
}
