// Which of a program's functions reach a bus, and which are never called. It goes by names alone, so it errs towards "called".
import type { SourceFile } from "../text.js";
import { bareCode, closingBracket } from "./outline.js";
import { isCodeFile } from "./paths.js";

export interface FunctionPlace {
  name: string;
  file: string;
  line: number;
}

interface Definition extends FunctionPlace {
  mentions: Set<string>;
}

const BUS_CALL =
  /^(endTransmission|transfer\d*|shiftOut|ioctl|HAL_(I2C|SPI)_(Master|Mem|Transmit)\w*|(i2c|spi)_\w*(write|transmit|transfer|transceive|cmd_begin)\w*|wiringPiI2CWrite\w*|segscope_(i2c|spi)_\w+)$/;
const PIN_CALL = /^(digitalWrite|HAL_GPIO_WritePin|gpio_(put|set_level|pin_set\w*)|segscope_pin_write)$/;
/** The board calls these itself. */
const CALLBACK = /^(setup|loop|write|HAL_\w+(Callback|Msp(De)?Init)|\w+Handler)$/;
const KEYWORD = /^(if|for|while|switch|catch|defined|sizeof|__attribute__)$/;

const wordsOf = (code: string): string[] => code.match(/[A-Za-z_]\w*/g) ?? [];

/** A file's functions and methods, and the names that the rest of it mentions without declaring a function. */
function readFile({ name: file, text }: SourceFile): { definitions: Definition[]; outside: string[] } {
  const code = bareCode(text);
  const definitions: Definition[] = [];
  const head = /\b(\w+)\s*\([^(){};]*(?:\([^(){};]*\)[^(){};]*)?\)\s*(?:const\b\s*|override\b\s*)*(?::[^{};]*)?\{/g;
  let rest = "";
  let end = 0;
  let line = 1;
  let counted = 0;
  for (let match = head.exec(code); match; match = head.exec(code)) {
    const name = match[1] as string;
    if (KEYWORD.test(name)) continue;
    rest += code.slice(end, match.index);
    line += code.slice(counted, match.index).split("\n").length - 1;
    counted = match.index;
    end = closingBracket(code, head.lastIndex - 1);
    definitions.push({ name, file, line, mentions: new Set(wordsOf(code.slice(match.index + name.length, end))) });
    head.lastIndex = end;
  }
  rest += code.slice(end);
  return {
    definitions,
    outside: wordsOf(rest.replace(/(?<!#\s*define\b(?:.|\\\n){0,400})(\w[\s*&]+)\w+\s*\(/g, "$1(")),
  };
}

/** Adds to `names` until `next` gives no more. */
function closure(names: Iterable<string>, next: (name: string) => Iterable<string>): Set<string> {
  const found = new Set(names);
  for (const name of found) for (const other of next(name)) found.add(other);
  return found;
}

export function usageOf(files: SourceFile[], start: string): { onBus: string[]; neverCalled: FunctionPlace[] } {
  const read = files.filter(({ path }) => isCodeFile(path)).map(readFile);
  const definitions = read.flatMap((file) => file.definitions);
  const callers = new Map<string, string[]>();
  const callees = new Map<string, string[]>();
  for (const { name, mentions } of definitions) {
    callees.set(name, [...(callees.get(name) ?? []), ...mentions]);
    for (const word of mentions) callers.set(word, callers.get(word)?.concat(name) ?? [name]);
  }
  const reaching = (call: RegExp): Set<string> =>
    closure(
      [...callers.keys()].filter((word) => call.test(word)),
      (word) => callers.get(word) ?? [],
    );
  // A program with no bus calls may drive the bus with pins.
  const byHardware = reaching(BUS_CALL);
  const onBus = byHardware.size > 0 ? byHardware : reaching(PIN_CALL);
  const roots = [
    start,
    ...read.flatMap(({ outside }) => outside),
    ...[...callees.keys()].filter((name) => CALLBACK.test(name)),
  ];
  const called = closure(roots, (name) => callees.get(name) ?? []);
  // The outermost come first, and of those, the ones that sound like a start.
  const rank = (name: string): number => 2 * Number(callers.has(name)) + Number(!/init|begin|setup|start/i.test(name));
  const neverCalled = definitions
    .filter(({ name }) => onBus.has(name) && !called.has(name))
    .sort((a, b) => rank(a.name) - rank(b.name))
    .map(({ name, file, line }) => ({ name, file, line }));
  return { onBus: [...callees.keys()].filter((name) => onBus.has(name)), neverCalled };
}
