// Which Python a program is written for, and which board.
import { BOARDS, type BoardInfo, type BoardName, boardOfProgram } from "../boards.js";
import { failure } from "../failure.js";
import type { SourceFile } from "../text.js";

/** The folders of `modules`, each with a module by which the table of boards and a program's imports know it. */
const FOLDERS = { micropython: "machine", circuitpython: "busio", linux: "smbus" };

/** The imports that show each dialect. */
const SIGNS = {
  micropython: "machine|pyb|utime|uasyncio|rp2|esp32",
  circuitpython: "board|busio|digitalio|bitbangio",
  cpython: "smbus|RPi|spidev",
};

export interface Platform {
  board: BoardName;
  /** Whether the user chose the board, or the program leaves no doubt. Only then is its every refusal imitated. */
  isCertain: boolean;
  /** None if the program has the imports of several, or of none. */
  dialect: keyof typeof SIGNS | undefined;
  /** The folders of `modules` that it can import from. */
  folders: string[];
}

/** Whether a pin or a bus is written out that a Pico does not have. I²C 0 has SCL on 1, 5, 9…, and I²C 1 on 3, 7, 11… */
function isBeyondPico(text: string): boolean {
  const buses = [...text.matchAll(/(?<!Soft)I2C\(\s*(?:id\s*=\s*)?(\d)\b.*?scl\s*=\s*(?:\w+\.)?Pin\((\d+)/g)];
  return (
    /\bPin\(\s*[34]\d\b|(?<!Soft)SPI\(\s*2\b/.test(text) ||
    buses.some(([, id, scl]) => Number(scl) % 4 !== 2 * Number(id) + 1)
  );
}

const importing = (names: string): RegExp =>
  new RegExp(`^[ \\t]*(from[ \\t]+|import[ \\t]+([\\w. ]+,[ \\t]*)*)(${names})2?\\b`, "m");

export function isImportedBy({ path }: SourceFile, other: SourceFile): boolean {
  const name = path
    .replace(/(\/__init__)?\.py$/i, "")
    .replace(/.*\//, "")
    .replace(/\W/g, ".");
  return other.path !== path && new RegExp(`^\\s*(import|from)\\s.*\\b${name}\\b`, "m").test(other.text);
}

export function platformOf(all: SourceFile[], main: SourceFile, chosen: BoardName | undefined): Platform {
  // A library can serve several platforms, so the files nearest to the main one decide if they can.
  const hasSign = ({ text }: SourceFile): boolean => importing(Object.values(SIGNS).join("|")).test(text);
  const imported = all.filter((file) => isImportedBy(file, main));
  const files = [[main], imported].find((some) => some.some(hasSign)) ?? all;
  const text = files.map((file) => file.text).join("\n");
  const imports = (names: string): boolean => importing(names).test(text);
  const isMicro = imports(SIGNS.micropython);
  const isCircuit = imports(SIGNS.circuitpython);
  const isLinux = imports(SIGNS.cpython);
  const guess = (): BoardInfo => {
    if (isLinux && !isMicro) return BOARDS.linux;
    const inTable = boardOfProgram(files);
    const shown = inTable.name === "generic" && (isMicro || isCircuit) ? BOARDS.pico : inTable;
    if (shown.name !== "pico" || imports("rp2")) return shown;
    if (isBeyondPico(text)) return BOARDS.esp32;
    // A Pico's SPI hardware cannot do this, and no pins say that it is a Pico's.
    return /(?<!Soft)SPI\((?!.*sck).*firstbit\s*=\s*[\w.]*LSB/.test(text) ? BOARDS.generic : shown;
  };
  const board = chosen ? BOARDS[chosen] : guess();
  if (board.modules.length === 0) throw failure(`Python does not run on ${board.title}; choose another board`);
  const dialects = { micropython: isMicro, circuitpython: isCircuit, cpython: isLinux } as const;
  const [only, other] = (Object.keys(dialects) as (keyof typeof dialects)[]).filter((name) => dialects[name]);
  return {
    board: board.name,
    isCertain: chosen !== undefined || imports("rp2|esp32"),
    dialect: board.name === "linux" ? "cpython" : other ? undefined : only,
    // A board that is only a guess must not take away a module that the program asks for.
    folders: Object.entries(FOLDERS).flatMap(([folder, module]) =>
      board.modules.includes(module) || (!chosen && all.some((file) => importing(module).test(file.text)))
        ? folder
        : [],
    ),
  };
}
