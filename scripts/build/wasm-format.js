// Finds the parts of a wasm module.

/** @typedef {{ start: number, end: number }} Span */

export const Section = { custom: 0, code: 10, data: 11 };
const HEADER_BYTES = 8;
const FUNCTION_NAMES = 1;

class Reader {
  /**
   * @param {Buffer} wasm
   * @param {number} position
   */
  constructor(wasm, position) {
    this.wasm = wasm;
    this.position = position;
  }

  /** @returns {number} an unsigned LEB128 */
  number() {
    const byte = this.wasm.readUint8(this.position++);
    return byte < 0x80 ? byte : byte - 0x80 + 0x80 * this.number();
  }

  /** @returns {Span} of the bytes that follow their length, which it steps over */
  span() {
    const length = this.number();
    this.position += length;
    return { start: this.position - length, end: this.position };
  }

  text() {
    const { start, end } = this.span();
    return this.wasm.toString("utf8", start, end);
  }

  /**
   * @template Item
   * @param {() => Item} readItem
   */
  list(readItem) {
    return Array.from({ length: this.number() }, readItem);
  }

  /** @param {number} end */
  sections(end) {
    const sections = [];
    while (this.position < end) sections.push({ id: this.number(), ...this.span() });
    return sections;
  }
}

/** @type {(wasm: Buffer) => (Span & { id: number })[]} */
export const sectionsOf = (wasm) => new Reader(wasm, HEADER_BYTES).sections(wasm.length);

/** @type {(wasm: Buffer, id: number) => Reader} */
function readerOf(wasm, id) {
  const section = sectionsOf(wasm).find((section) => section.id === id);
  if (!section) throw new Error(`The wasm has no section ${id}.`);
  return new Reader(wasm, section.start);
}

/** @type {(wasm: Buffer) => Span & { bodies: Span[] }} the functions' bodies, and the span of them all with their sizes */
export function codeOf(wasm) {
  const reader = readerOf(wasm, Section.code);
  const count = reader.number();
  const start = reader.position;
  const bodies = Array.from({ length: count }, () => reader.span());
  return { bodies, start, end: reader.position };
}

/** @type {(wasm: Buffer) => { address: number, bytes: Buffer }[]} */
export function dataOf(wasm) {
  const reader = readerOf(wasm, Section.data);
  return reader.list(() => {
    const _mode = reader.number();
    const _i32Const = reader.number();
    const address = reader.number();
    const _end = reader.number();
    const { start, end } = reader.span();
    return { address, bytes: wasm.subarray(start, end) };
  });
}

/** @type {(wasm: Buffer) => Map<number, string>} by the function's index */
export function functionNamesOf(wasm) {
  for (const { id, start, end } of sectionsOf(wasm)) {
    const reader = new Reader(wasm, start);
    if (id !== Section.custom || reader.text() !== "name") continue;
    reader.position = reader.sections(end).find(({ id }) => id === FUNCTION_NAMES)?.start ?? end;
    return new Map(reader.list(() => [reader.number(), reader.text()]));
  }
  throw new Error("The wasm has no names.");
}

/** @type {(wasm: Buffer, names: Map<number, string>) => { name: string, body: Buffer }[]} */
export function functionsOf(wasm, names) {
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(new Uint8Array(wasm)));
  const firstIndex = imported.filter(({ kind }) => kind === "function").length;
  return codeOf(wasm).bodies.map(({ start, end }, index) => ({
    name: names.get(firstIndex + index) ?? "",
    body: wasm.subarray(start, end),
  }));
}
