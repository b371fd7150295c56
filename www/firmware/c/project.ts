// From the user's files to what clang is given.
import { BOARDS, type BoardInfo, unconditionalCode } from "../boards.js";
import type { SourceFile } from "../text.js";
import { devicetree } from "./devicetree.js";
import { declares, findHeader, headersFor, headersOf } from "./headers.js";
import { foldersOf, includesOf, withMendedIncludes } from "./includes.js";
import { bareCode } from "./outline.js";
import { BOARD_FOLDER, isCodeFile, isSketchFile, isSourceFile, USER_FOLDER } from "./paths.js";
import { forgottenHeaders, joinSketch } from "./sketch.js";
import { findStart, type Unit, USERS_MAIN } from "./start.js";
import { ST_FILES, stm32Macros } from "./stm32.js";
import { type FunctionPlace, usageOf } from "./usage.js";

const FLAGS = [
  ...["-O0", "-fno-exceptions", "-fno-strict-return", "-fno-strict-aliasing", "-fwrapv", `-Dmain=${USERS_MAIN}`],
  // Time passes in every basic block, even in a loop that does nothing.
  ...["type=3", "trace-pc", "no-prune"].flatMap((flag) => ["-Xclang", `-fsanitize-coverage-${flag}`]),
  "-fno-finite-loops",
  // What gcc lets pass.
  ...["c++11-narrowing", "register", "writable-strings", "reserved-user-defined-literal", "c23-extensions"].map(
    (name) => `-Wno-${name}`,
  ),
  ...[
    "int-conversion",
    "incompatible-pointer-types",
    "incompatible-function-pointer-types",
    "return-mismatch",
    "implicit-int",
  ].map((name) => `-Wno-error=${name}`),
  ...["-fno-caret-diagnostics", "-fno-color-diagnostics", "-fdiagnostics-print-source-range-info", "-ferror-limit=200"],
  // For `clock` and `signal`.
  ...["-D_WASI_EMULATED_PROCESS_CLOCKS", "-D_WASI_EMULATED_SIGNAL"],
  // With the stack first, an overflow traps. A call that does not match its definition is an error.
  "-Wl,--stack-first,-z,stack-size=262144,--fatal-warnings,--strip-all,--error-limit=200",
];
const UNO_FLAGS = ["-Xclang", "-cl-single-precision-constant", "-fno-builtin", "-nostdinc++", "-Werror=varargs"];
/** Without optimisation, C's `inline` alone defines no function, and a call to it would not link. */
const C_PREFIX = "#define inline inline __attribute__((always_inline))";

export interface Program {
  files: SourceFile[];
  entry: string | undefined;
  defines: Record<string, string>;
}

/** How a program is built. `fallbacks.ts` changes it when a build fails. */
export interface Target {
  board: BoardInfo;
  /** Whether the macros that name the board and its processor are defined. */
  hasMacros: boolean;
  isDoubleFloat: boolean;
  /** Whether the standard headers are put in front of every source. */
  addsStandardHeaders?: boolean;
  /** Names of ours that the program defines itself. */
  yielded: string[];
}

export interface Project {
  tree: Record<string, string>;
  flags: string[];
  /** The paths of the user's units, and of ours. */
  units: string[];
  runtime: string;
  /** The entry function. */
  start: string;
  isArduino: boolean;
  notes: string[];
  neverCalled: FunctionPlace[];
}

type Macros = Record<string, string | number | boolean>;

/** What our headers know of the board and the program. */
function programMacros({ board, isDoubleFloat }: Target, code: string, isExcerpt: boolean, onBus: string[]): Macros {
  const cores = ["uno", "esp32", "pico", "stm32"];
  const { twoWire, threeWire } = board.pins;
  const hasTasks = ["esp32", "pico", "zephyr"].includes(board.name) || /\bos(Delay|Kernel|Thread)/.test(code);
  const macros: Macros = {
    ...Object.fromEntries(cores.map((name) => [name.toUpperCase(), board.name === name])),
    ARDUINO: !cores.includes(board.name),
    CPU_HZ: `${board.cpuHz}L`,
    ADC_MILLIVOLTS: 1000 * board.adc.volts,
    WIRE_BYTES: board.bufferBytes.wire,
    SDA_PIN: twoWire.SDA,
    SCL_PIN: twoWire.SCL,
    SCE_PIN: threeWire.SCE,
    SDI_PIN: threeWire.SDI,
    SDO_PIN: threeWire.SDO,
    SCK_PIN: threeWire.SCL,
    DOUBLE_IS_FLOAT: isDoubleFloat,
    IS_EXCERPT: isExcerpt,
    HAS_TASKS: hasTasks,
    BUS_FUNCTIONS: `" ${hasTasks ? onBus.join(" ") : ""} "`,
    DECLARES_PRINTF: declares(code, "printf"),
    DECLARES_WRITE: declares(code, "write"),
    DECLARES_SMBUS: declares(code, "i2c_smbus_access"),
  };
  return Object.fromEntries(Object.entries(macros).map(([name, value]) => [`SEGSCOPE_${name}`, value]));
}

function headerOf(macros: Macros): string {
  const lines = Object.entries(macros).map(
    ([name, value]) => `#define ${name} ${typeof value === "boolean" ? Number(value) : value}\n`,
  );
  return `#pragma once\n${lines.join("")}`;
}

/** The file that is added to the end of a unit: `lcd.stub.c` for `lcd.c`. */
export const stubPathOf = (unit: string): string => unit.replace(/(\.(ino|pde))?(\.\w+)$/i, ".stub$3");

/** Stubs may have been saved in a folder of their own. */
function findStubOf(unit: string, paths: string[]): string | undefined {
  const wanted = stubPathOf(unit);
  return paths.find((path) => path === wanted) ?? paths.find((path) => path.endsWith(wanted.replace(/.*\//, "/")));
}

function unitsOf(files: SourceFile[], includes: string[], forgotten: string[]): Unit[] {
  // A source file that another includes is no unit of its own.
  const isUnit = (path: string): boolean =>
    isSourceFile(path) &&
    !includes.some((name) => `/${USER_FOLDER}/${path}`.endsWith(`/${name.replace(/^(\.+\/)+/, "")}`));
  const units: Unit[] = files
    .filter(({ path }) => isUnit(path))
    .map(({ path, text }) => ({ path: `${USER_FOLDER}/${path}`, text }));
  const tabs = files.filter(({ path }) => isSketchFile(path));
  if (tabs[0])
    units.unshift({ path: `${USER_FOLDER}/${tabs[0].path}.cpp`, text: joinSketch(tabs, USER_FOLDER, forgotten) });
  const paths = units.map(({ path }) => path);
  const stubs = paths.map((path) => findStubOf(path, paths));
  return units.filter(({ path }) => !stubs.includes(path));
}

function noteOnDouble(files: SourceFile[]): string[] {
  const places = files.flatMap(({ name, text }) => {
    const index = bareCode(text)
      .split("\n")
      .findIndex((code) => /\bdouble\b/.test(code));
    return index < 0 ? [] : `${name}:${index + 1}`;
  });
  return places
    .slice(0, 1)
    .map((place) => `${place}: on an Uno, double has 32 bits like float, which is about 7 digits.`);
}

export function planProject({ files: given, entry, defines }: Program, target: Target): Project {
  const { board } = target;
  const own = headersOf(board);
  const leftOut = given.filter(({ path }) => board === BOARDS.stm32 && ST_FILES.test(path));
  const files = withMendedIncludes(
    given.filter((file) => !leftOut.includes(file)),
    (name) =>
      findHeader(own, name) !== undefined && !given.some(({ path }) => path.toLowerCase().endsWith(name.toLowerCase())),
  );
  const sources = files.filter(({ path }) => isCodeFile(path));
  const code = sources.map(({ text }) => bareCode(text)).join("\n");
  const includes = includesOf(sources);
  const forgotten = forgottenHeaders(sources);
  const units = unitsOf(sources, includes, forgotten);
  const start = findStart(units, entry);
  const { onBus, neverCalled } = usageOf(sources, start.name);

  // A portable library includes Arduino.h only if ARDUINO is defined, which an SDK's own build does not do.
  const hasSdk = board.headers.length > 0 && board !== BOARDS.uno;
  const isArduino =
    sources.some(
      ({ path, text }) => isSketchFile(path) || BOARDS.uno.signs.c?.test(hasSdk ? unconditionalCode(text) : text),
    ) || start.name === "setup";
  // A sketch that was saved as a .cpp file.
  const lacksCore =
    start.name === "setup" && board === BOARDS.uno && !includes.some((name) => /^(arduino|segscope)\.h$/i.test(name));
  const isExcerpt = entry !== undefined && !["main", "setup", "app_main"].includes(entry);
  const tree = board === BOARDS.zephyr ? devicetree(files, code) : { macros: {}, notes: [] };
  const macros = {
    ...programMacros(target, code, isExcerpt, onBus),
    ...(board === BOARDS.stm32 ? stm32Macros(code, includes, isExcerpt) : {}),
    ...tree.macros,
  };
  const headers = { ...headersFor(board, includes, code, target.yielded), "segscope/program.h": headerOf(macros) };

  const paths = files.map(({ path }) => `${USER_FOLDER}/${path}`);
  const textOf = (unit: Unit): string => {
    const first = [
      unit.path.endsWith(".c") ? C_PREFIX : "",
      ...("segscope/prefix.h" in own ? ["#include <segscope/prefix.h>"] : []),
      target.addsStandardHeaders ? "#include <segscope/stub.h>" : "",
      lacksCore && unit === start.unit ? "#include <Arduino.h>" : "",
      ...paths.filter((path) => path.endsWith(".stub.h")).map((path) => `#include "${path}"`),
    ];
    const stub = findStubOf(unit.path, paths);
    const last = stub ? `\n#include "${stub}"` : "";
    return `${first.join("\n")}\n#line 1\n${unit.text}\n${last}${unit === start.unit ? start.main : ""}\n`;
  };
  const boardMacros = target.hasMacros ? [...board.macros.always, ...(isArduino ? board.macros.arduino : [])] : [];
  return {
    tree: Object.fromEntries([
      ...Object.entries(headers).map(([path, text]) => [`${BOARD_FOLDER}/${path}`, text]),
      ...files.map(({ path, text }) => [`${USER_FOLDER}/${path}`, text]),
      ...units.map((unit) => [unit.path, textOf(unit)]),
    ]),
    flags: [
      ...FLAGS,
      ...(board.floatBits.c === 32 ? UNO_FLAGS : []),
      ...(own["segscope/board.c"]?.match(/(?<= __wrap_)\w+/g) ?? []).map((name) => `-Wl,--wrap=${name}`),
      board.isCharSigned ? "-fsigned-char" : "-funsigned-char",
      ...["SEGSCOPE=1", ...(isArduino ? ["ARDUINO=10819"] : []), ...boardMacros].map((macro) => `-D${macro}`),
      ...Object.entries(defines).flatMap(([name, value]) => [`-U${name}`, `-D${name}=${value}`]),
      ...[...foldersOf(files), "."].map((folder) => `-I${folder}`),
      ...["-isystem", BOARD_FOLDER],
    ],
    units: units.map(({ path }) => path),
    runtime: `${BOARD_FOLDER}/segscope/runtime.c`,
    start: start.name,
    isArduino,
    notes: [
      ...forgotten.map((name) => `The sketch lacks #include <${name}>, which was added. The Arduino IDE needs it.`),
      ...(leftOut.length > 0
        ? [
            `ST's drivers, start-up code and interrupt handlers were left out: ${leftOut
              .slice(0, 6)
              .map(({ name }) => name)
              .join(", ")}${leftOut.length > 6 ? " and more" : ""}.`,
          ]
        : []),
      ...tree.notes,
      ...(target.isDoubleFloat ? noteOnDouble(sources) : []),
    ],
    neverCalled,
  };
}
