// The headers that programs are built with. Each folder of `include` is one platform.
import { BOARDS, type BoardInfo } from "../boards.js";

const OWN = import.meta.glob<string>("./include/**/*", { query: "?raw", import: "default", eager: true });
const ON_EVERY_BOARD = ["common", "arduino"];

type Headers = Record<string, string>;

/** B0 to B11111111. */
function binaryConstants(): string {
  const names = Array.from({ length: 510 }, (_, index) => (index + 2).toString(2).slice(1));
  return names.map((bits) => `#define B${bits} ${Number.parseInt(bits, 2)}\n`).join("");
}

/** By the names that include them. */
export function headersOf({ headers }: BoardInfo): Headers {
  const inFolder = (folder: string): [string, string][] =>
    Object.entries(OWN).flatMap(([path, text]) => {
      const name = path.replace(`./include/${folder}/`, "");
      return name === path ? [] : [[name, text]];
    });
  return { ...Object.fromEntries([...ON_EVERY_BOARD, ...headers].flatMap(inFolder)), "binary.h": binaryConstants() };
}

/** A header's first comment can list the vendor's headers that it "Stands for". */
export function findHeader(headers: Headers, name: string): string | undefined {
  if (Object.hasOwn(headers, name)) return name;
  // Windows and macOS forgive a wrong case. CubeMX has an spi.h of its own.
  const isSame = (pattern: string): boolean =>
    new RegExp(`^${pattern.replaceAll(".", "\\.").replaceAll("*", "\\w*")}$`, "i").test(name);
  return Object.keys(headers).find((own) => {
    const others = headers[own]?.match(/Stands for: ([\s\S]*?) \*\//)?.[1]?.split(/\s+/) ?? [];
    return [own, ...others].some(isSame) && !(own === "SPI.h" && Object.hasOwn(headers, "segscope/stm32_hal.h"));
  });
}

/** The board whose SDK has that header. */
export function boardWithHeader(name: string): BoardInfo | undefined {
  if (findHeader(headersOf(BOARDS.generic), name)) return undefined;
  return Object.values(BOARDS).find((board) => board !== BOARDS.uno && findHeader(headersOf(board), name));
}

/** Whether the code has a function or a method of that name, which a macro of the name would break. */
export function declares(code: string, name: string): boolean {
  if (!code.includes(name)) return false;
  return new RegExp(`(\\b(?!return\\b|else\\b|do\\b)\\w+(\\s+|\\s*[*&]+\\s*)|\\.|->|::)${name}\\s*\\(`).test(code);
}

/** Adds a macro for each of a header's calls, which tells the board the caller's line. */
function withPlaces(header: string, code: string): string {
  const names = [...header.matchAll(/^SEGSCOPE_API [^(]*\b(\w+)\(/gm)].map(([, name]) => name as string);
  const macros = names
    .filter((name) => code.includes(name) && !declares(code, name))
    .map((name) => `#ifndef ${name}\n#define ${name}(...) SEGSCOPE_HERE(${name}(__VA_ARGS__))\n#endif\n`);
  return header + macros.join("");
}

/**
 * The board's headers for one program, by path.
 * @param code The program without its comments.
 * @param yielded Names that the program defines itself. Ours are renamed.
 */
export function headersFor(board: BoardInfo, includes: string[], code: string, yielded: string[]): Headers {
  const own = headersOf(board);
  const rename = (text: string): string =>
    yielded.reduce(
      (renamed, name) => renamed.replace(new RegExp(`\\b${name}\\b(?!\\.h)`, "g"), `segscope_${name}`),
      text,
    );
  const headers = Object.fromEntries(Object.entries(own).map(([name, text]) => [name, withPlaces(rename(text), code)]));
  for (const name of includes.filter((name) => /^[\w/-]+\.\w+$/.test(name))) {
    const same = findHeader(own, name);
    if (same && same !== name) headers[name] = `#include <${same}>\n`;
  }
  return headers;
}
