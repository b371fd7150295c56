// Stubs for functions. One that looks like a bus call or a wait says how to fill it in.
import { closingBracket } from "../outline.js";

/** A parameter's name, and what it seems to be for. */
interface Parameter {
  name: string;
  role: "address" | "bytes" | "count" | "other";
}

const WRITES = /write|wr(?![a-z])|send|tx|trans|xfer|put|out/i;
const I2C = /i2c|iic|twi|smbus/i;

/** The pieces between the commas of the brackets that open at `open`. */
function argumentsAt(code: string, open: number): string[] {
  let inside = code.slice(open + 1, closingBracket(code, open));
  for (let before = ""; before !== inside; ) {
    before = inside;
    inside = inside.replace(/[({]([^(){}]*)[)}]/g, (_, nested: string) => ` ${nested.replaceAll(",", " ")} `);
  }
  return /^\s*(void)?\s*$/.test(inside) ? [] : inside.split(",").map((piece) => piece.trim());
}

/** `text` is a parameter's declaration, or an argument. */
function roleOf(text: string, isDeclaration: boolean): Parameter["role"] {
  if (/sizeof|len|size|count|cnt|num\b|\bn$/i.test(text) && !text.includes("*")) return "count";
  if (isDeclaration ? /(8_t|8|8u|char|void|byte)\b.*[*[]/i.test(text) : /buf|dat|bytes|cmd|msg|\bp\b/i.test(text))
    return "bytes";
  return /add?r|slave|0x3e|0x7c/i.test(text) && !/reg|mem/i.test(text) ? "address" : "other";
}

/** What the call seems to be, and the code that would do it. */
function adviceFor(name: string, parameters: Parameter[]): [what: string, code: string] | undefined {
  const of = (role: Parameter["role"]): string | undefined => parameters.findLast((it) => it.role === role)?.name;
  const last = parameters.at(-1)?.name;
  const bytes = of("bytes");
  const count = of("count");
  const isRead = /read|recv|receive/i.test(name) && !WRITES.test(name);
  if (/delay|sleep|wait/i.test(name) && last && parameters.length === 1 && /[um]s|milli|micro|delay$/i.test(name))
    return ["a wait", `segscope_wait_us(${/us(?![a-z])|micro|usleep/i.test(name) ? "" : "1000 * "}(${last}))`];
  if (isRead) return undefined;
  if (/spi/i.test(name) && WRITES.test(name) && last) {
    const send =
      bytes && count
        ? `for (int i = 0; i < (${count}); i++) segscope_spi_transfer(((const uint8_t *)(${bytes}))[i])`
        : `segscope_spi_transfer(${last})`;
    return ["the SPI write. Call segscope_spi_begin(hz, mode, lsb_first) once before it", send];
  }
  if (WRITES.test(name) && bytes && count && (I2C.test(name) || of("address") || /bus|lcd|port|hal/i.test(name))) {
    const what =
      "the I²C write. The address has 7 bits: if yours is 0x7C, shift it right by one. The result is true if the chip acknowledged";
    return [what, `segscope_i2c_write(100000, ${of("address") ?? "0x3E"}, (const uint8_t *)(${bytes}), ${count})`];
  }
  if (I2C.test(name) && WRITES.test(name) && !bytes && of("address") && of("address") !== last) {
    const sends = parameters
      .slice(parameters.findLastIndex(({ role }) => role === "address") + 1)
      .map((it) => `segscope_i2c_byte(${it.name})`);
    const steps = [
      "segscope_i2c_start(100000)",
      `segscope_i2c_byte((${of("address")}) << 1)`,
      ...sends,
      "segscope_i2c_stop()",
    ];
    return ["a short I²C write. If your address is 0x7C already, do not shift it", `(${steps.join(", ")}, 0)`];
  }
  if (I2C.test(name) && /start/i.test(name))
    return ["the I²C START", `segscope_i2c_start(100000)${last ? `, segscope_i2c_byte(${last})` : ""}`];
  if (I2C.test(name) && /stop/i.test(name)) return ["the I²C STOP", "segscope_i2c_stop()"];
  if (I2C.test(name) && WRITES.test(name) && last)
    return [
      "the I²C write of one byte, between segscope_i2c_start(hz) and segscope_i2c_stop(). The result is true if it was acknowledged",
      `segscope_i2c_byte(${last})`,
    ];
  if (/gpio|pin/i.test(name) && /write|put|level|set_?value/i.test(name) && parameters.length > 1)
    return ["the write to a pin", `segscope_pin_write(${parameters.at(-2)?.name}, ${last})`];
  return undefined;
}

function commentFor(advice: ReturnType<typeof adviceFor>): string {
  return advice
    ? `/* This looks like ${advice[0]}.\n   To fill it in, replace SEGSCOPE_STUB(...) with: ${advice[1]} */\n`
    : "";
}

/** Macros that every SDK has. Empty stubs of them would spoil the program's own sums. */
export const COMMON_MACROS = new Map([
  ["BIT", "#define BIT(place) (1UL << (place))"],
  ["MIN", "#define MIN(a, b) ((a) < (b) ? (a) : (b))"],
  ["MAX", "#define MAX(a, b) ((a) > (b) ? (a) : (b))"],
  ["ARRAY_SIZE", "#define ARRAY_SIZE(array) (sizeof(array) / sizeof *(array))"],
  ["UNUSED", "#define UNUSED(name) (void)(name)"],
  ["TRUE", "#define TRUE 1"],
  ["FALSE", "#define FALSE 0"],
]);

/** For a function with no declaration. A macro takes any arguments, and knows the caller's line. */
export function macroStub(name: string, code: string, isNameTaken: boolean): string {
  if (isNameTaken) return `SEGSCOPE_ANY_FUNCTION(${name}) { return SEGSCOPE_STUB("${name}"); }`;
  const calls = [...code.matchAll(new RegExp(`\\b${name}\\s*\\(`, "g"))].map((match) =>
    argumentsAt(code, match.index + match[0].length - 1),
  );
  const [first = []] = calls;
  const roles: Parameter["role"][] = first.map(
    (_, at) => calls.map((call) => roleOf(call[at] ?? "", false)).find((role) => role !== "other") ?? "other",
  );
  // A buffer with a name of its own comes just before its length.
  const countAt = roles.lastIndexOf("count");
  if (countAt > 0 && !roles.includes("bytes")) roles[countAt - 1] = "bytes";
  if (countAt < 0 && roles.slice(0, -1).includes("bytes")) roles[roles.lastIndexOf("bytes", -2) + 1] = "count";
  const parameters: Parameter[] = roles.map((role, at) => ({
    role,
    name: role === "other" || roles.lastIndexOf(role) !== at ? `arg${at + 1}` : role,
  }));
  const advice = calls.every((call) => call.length === first.length) ? adviceFor(name, parameters) : undefined;
  const names = parameters.map((it) => it.name);
  if (!advice) return `#define ${name}(...) SEGSCOPE_STUB("${name}", ##__VA_ARGS__)`;
  return `${commentFor(advice)}#define ${name}(${names.join(", ")}) SEGSCOPE_STUB(${[`"${name}"`, ...names].join(", ")})`;
}

/** For a function that is declared with that head. */
export function definitionStub(name: string, declared: string, isCpp: boolean): string {
  const open = declared.indexOf("(", declared.search(new RegExp(`\\b${name}\\s*\\(`)));
  const result = declared
    .slice(0, declared.lastIndexOf(name, open))
    .replace(/\bextern\b(\s*"C")?/, "")
    .trim();
  const isSimple = !declared.slice(open + 1).includes("(");
  const pieces = argumentsAt(declared, open).map((piece, at) => {
    const bare = piece.replace(/\s*=.*/, "");
    const own = bare
      .replace(/\b(const|volatile|struct|enum)\b/g, "")
      .trim()
      .match(/\w[\s*&]+(?!(?:int|char|long|short)$)(\w+)(\[\w*\])?$/)?.[1];
    return {
      name: own ?? `arg${at + 1}`,
      role: roleOf(bare, true),
      text: own || /\.\.\.|\[/.test(bare) ? bare : `${bare} arg${at + 1}`,
    };
  });
  const head = `${result} ${name}${isSimple ? `(${pieces.map(({ text }) => text).join(", ") || "void"})` : declared.slice(open)}`;
  const value = /\*$|\b(u?int\d+_t|int|char|long|bool)$/.test(result) ? "0" : isCpp ? "{}" : `(${result}){0}`;
  const ending = /\bvoid$/.test(result) ? "" : `\n  return ${value};`;
  return `${commentFor(adviceFor(name, pieces))}${head} {\n  SEGSCOPE_STUB("${name}"); /* Fill this in, or delete the line if nothing is needed. */${ending}\n}`;
}
