// Stubs for types, constants and variables, shaped by how the program uses them.
import { closingBracket } from "../outline.js";

/** The length of an array whose real length is not known. */
const ROOM = 256;

interface Shape {
  members: Map<string, Shape>;
  /** The marks that follow its name: `(`, `[`, `->` or `.`. A static member also has `::`. */
  uses: Set<string>;
}

const newShape = (): Shape => ({ members: new Map(), uses: new Set() });

/** Adds every chain such as `.Init.Mode` or `->data[3]` that follows one of the names. */
function addChains(root: Shape, names: string[], code: string): Shape {
  const chains = new RegExp(
    `\\b(?:${names.join("|")})\\b((?:\\s*(?:\\[[^\\][]*\\]|(?:\\.|->|::)\\s*\\w+))*(?:\\s*\\()?)`,
    "g",
  );
  for (const [, chain = ""] of code.matchAll(chains)) addChain(root, chain);
  return root;
}

function addChain(root: Shape, chain: string): void {
  let shape = root;
  for (const [, mark = "", member] of chain.replace(/\[[^\]]*\]/g, "[").matchAll(/(\.|->|::|[[(])\s*(\w+)?/g)) {
    shape.uses.add(mark);
    if (!member) continue;
    if (!shape.members.has(member)) shape.members.set(member, newShape());
    shape = shape.members.get(member) as Shape;
    if (mark === "::") shape.uses.add("static");
  }
}

/** An array of one serves as a pointer that needs no setting up. */
const boundsOf = ({ uses }: Shape): string => (uses.has("[") ? `[${ROOM}]` : uses.has("->") ? "[1]" : "");

function membersOf(owner: string, { members }: Shape): string {
  const lines = [...members].map(([name, shape], index) => {
    if (shape.uses.has("(")) return `SEGSCOPE_METHOD(${owner}, ${name})`;
    if (shape.uses.has("static")) return `SEGSCOPE_IN_CPP(enum { ${name} = SEGSCOPE_UNKNOWN(${index + 1}) };)`;
    const type =
      shape.members.size > 0
        ? `struct ${owner}_${name} {${membersOf(`${owner}_${name}`, shape).replaceAll("\n", "\n  ")}}`
        : "long";
    return `${type} ${name}${boundsOf(shape)};`;
  });
  return `${lines.map((line) => `\n  ${line}`).join("")}\n`;
}

/** The standard type that a name such as `u8` or `BYTE` usually stands for. */
export function integerTypeOf(name: string): string | undefined {
  const bits = name.match(/^_*(?:u|s|i|u?int|uchar|byte|word)_?(8|16|32|64)(?:_t|u)?$/i)?.[1];
  if (bits) return `${/^_*[ubw]|u$/i.test(name) ? "u" : ""}int${bits}_t`;
  if (/^(u_?char|byte|bit|bool(ean)?(_t)?)$/i.test(name)) return "uint8_t";
  if (/^word$/i.test(name)) return "uint16_t";
  return /^(u_?int|u_?long|dword)$/i.test(name) ? "uint32_t" : undefined;
}

/** A wrong width would change the bytes that are sent, so a guess is marked. */
export function typeStub(name: string): string {
  const known = integerTypeOf(name);
  return known
    ? `typedef ${known} ${name};`
    : `typedef long ${name}; /* A guess. Correct it if bytes for the display have this type. */`;
}

export function structStub(name: string, code: string): string {
  const declarations = [
    ...code.matchAll(
      new RegExp(`\\b${name}\\b[\\s*&]+(?:const\\s+)?(\\w+)(\\s*(?:\\[\\w*\\]\\s*)?=\\s*\\{|\\s*\\()?`, "g"),
    ),
  ];
  const shape = addChains(newShape(), [name, ...declarations.map(([, variable]) => variable as string)], code);
  for (const { 0: text, index } of declarations.filter(([text]) => text.endsWith("{"))) {
    const open = index + text.length - 1;
    for (const [chain] of code.slice(open, closingBracket(code, open)).matchAll(/(?<=[{,]\s*)(\.\w+)+/g))
      addChain(shape, chain);
  }
  const isClass =
    declarations.some(([text]) => text.endsWith("(")) || [...shape.members.values()].some(({ uses }) => uses.has("("));
  const isHandle = shape.uses.has("->") && !shape.uses.has(".") && !new RegExp(`\\b${name}\\s*\\*`).test(code);
  const tag = isHandle ? `${name}_struct` : name;
  return `typedef struct ${tag} {${isClass ? `\n  SEGSCOPE_CONSTRUCTOR(${tag})` : ""}${membersOf(name, shape)}} ${isHandle ? "*" : ""}${name};`;
}

/** Each has its own value, since they may be the cases of a switch or the pins of a bus. A stub's result, 0, means success. */
export function constantStub(name: string, number: number): string {
  const usual = /(OK|SUCCESS|NO_?ERR(OR)?|(I2C|TW)\w*_WRITE|_LOW)$/.test(name)
    ? 0
    : /((I2C|TW)\w*_READ|_HIGH)$/.test(name)
      ? 1
      : number;
  return `enum { ${name} = SEGSCOPE_UNKNOWN(${/SIZE|LEN|MAX|COUNT\b/.test(name) ? ROOM : usual}) };`;
}

export function variableStub(name: string, code: string): string {
  const shape = addChains(newShape(), [name], code);
  const type =
    shape.members.size > 0
      ? `struct ${name}_struct {${membersOf(name, shape)}}`
      : shape.uses.has("[")
        ? "uint8_t"
        : "long";
  return `SEGSCOPE_SHARED ${type} ${name}${boundsOf(shape)} = SEGSCOPE_UNKNOWN_VALUE;`;
}
