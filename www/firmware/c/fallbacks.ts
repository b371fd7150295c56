// What to try when a program does not build as its board's. Each step gives up a little, and says so.
import { BOARDS, type BoardInfo } from "../boards.js";
import { boardWithHeader } from "./headers.js";
import { type Message, missingHeader, touchesAvrRegisters } from "./messages.js";
import { BOARD_FOLDER, nameOfPath } from "./paths.js";
import { withCasts } from "./permissive.js";
import type { Program, Target } from "./project.js";

export interface Attempt {
  program: Program;
  target: Target;
  /** Whether the board must stay: the user chose it, or it was changed already. */
  isBoardFixed: boolean;
  castRounds?: number;
  notes: string[];
}

const MAX_CAST_ROUNDS = 4;

type Fallback = (attempt: Attempt, errors: Message[], isArduino: boolean) => Attempt | undefined;

export function targetOf(board: BoardInfo): Target {
  return { board, hasMacros: true, isDoubleFloat: board.floatBits.c === 32, yielded: [] };
}

function changed(attempt: Attempt, change: Partial<Target>, ...notes: string[]): Attempt {
  return { ...attempt, target: { ...attempt.target, ...change }, notes: [...attempt.notes, ...notes] };
}

function quote({ program }: Attempt, { path, line, text }: Message): string {
  const file = nameOfPath(program.files, path);
  return `${file && line ? `${file}:${line}: ` : ""}${text}`;
}

/** The include of an SDK's header was inside an `#if`, so the board did not show. */
const boardOfHeader: Fallback = (attempt, errors) => {
  const board = errors.map((error) => boardWithHeader(missingHeader(error) ?? "")).find(Boolean);
  if (!board || attempt.isBoardFixed || !["generic", "uno"].includes(attempt.target.board.name)) return undefined;
  return { ...changed(attempt, targetOf(board)), isBoardFixed: true };
};

/** Our headers declare more at once than the vendor's, and define what a vendor leaves weak. */
const programsOwnName: Fallback = (attempt, errors) => {
  const names = errors.flatMap(({ text, path, notes }) => {
    const name = text.match(
      /^(?:redefinition of (?:enumerator )?|conflicting types for |(?:non-)?static declaration of )'(\w+)'/,
    )?.[1];
    const isOurs = [{ path }, ...notes].some((place) => place.path.startsWith(`${BOARD_FOLDER}/`));
    return name && isOurs && !attempt.target.yielded.includes(name) ? name : [];
  });
  return names.length > 0
    ? changed(attempt, { yielded: [...new Set([...attempt.target.yielded, ...names])] })
    : undefined;
};

/** gcc before version 14 only warns of a call such as `strlen` without its header. */
const standardHeaders: Fallback = (attempt, errors) =>
  !attempt.target.addsStandardHeaders &&
  errors.some(({ text }) => /^call to undeclared library function '(?!va_)/.test(text))
    ? changed(attempt, { addsStandardHeaders: true })
    : undefined;

/** Arduino's AVR boards build with `-fpermissive`, which clang lacks. */
const permissive: Fallback = (attempt, errors, isArduino) => {
  const isAvr = isArduino && ["uno", "arduino"].includes(attempt.target.board.name);
  const { program, castRounds = 0 } = attempt;
  const files = isAvr && castRounds < MAX_CAST_ROUNDS ? withCasts(program.files, errors) : undefined;
  return files && { ...attempt, program: { ...program, files }, castRounds: castRounds + 1 };
};

const wideDouble: Fallback = (attempt, errors) => {
  const error = errors.find(({ text }) =>
    /^redefinition of|cannot be redeclared|'long float'|'va_arg'|differ only in/.test(text),
  );
  if (!error || !attempt.target.isDoubleFloat || !attempt.program.files.some(({ text }) => /\bdouble\b/.test(text)))
    return undefined;
  const note = `double has 64 bits here and 32 on an Uno, because the program needs it to differ from float (${quote(attempt, error)}).`;
  return changed(attempt, { isDoubleFloat: false }, note);
};

/** Whether the error may go away on another board. An Uno has no C++ library, whose headers have no ending. */
function dependsOnBoard(error: Message): boolean {
  return !missingHeader(error)?.includes(".") && !error.isLinkers && !/^expected '[;})]'/.test(error.text);
}

const withoutMacros: Fallback = (attempt, errors, isArduino) => {
  const { board, hasMacros } = attempt.target;
  const macros = [...board.macros.always, ...board.macros.arduino].map((macro) => macro.replace(/=.*/, ""));
  const test = new RegExp(`(^\\s*#\\s*(el)?if|defined).*\\b(${macros.join("|")})\\b`, "m");
  const error = errors.find(({ path }) => {
    const file = attempt.program.files.find(({ name }) => name === nameOfPath(attempt.program.files, path));
    return file && test.test(file.text);
  });
  const cause =
    error ?? (attempt.program.files.some(({ text }) => test.test(text)) ? errors.find(touchesAvrRegisters) : undefined);
  // In an SDK's own program, the other branch would be another vendor's.
  if (!hasMacros || !cause || macros.length === 0 || !(isArduino || board === BOARDS.uno)) return undefined;
  const note = `The program was built for a generic Arduino, with no ${macros[0]} or other macro of ${board.title}: with them, it uses registers or headers that cannot be run here (${quote(attempt, cause)}). Its numbers, pins and buses are still that board's.`;
  return changed(attempt, { hasMacros: false }, note);
};

const genericArduino: Fallback = (attempt, errors, isArduino) => {
  const { board, yielded } = attempt.target;
  const error = errors.find(dependsOnBoard);
  if (!error || attempt.isBoardFixed || board === BOARDS.arduino || !(isArduino || board === BOARDS.uno))
    return undefined;
  const note = `The program does not build for ${board.title} (${quote(attempt, error)}), so it was built for a generic Arduino.`;
  return { ...changed(attempt, { ...targetOf(BOARDS.arduino), yielded }), isBoardFixed: true, notes: [note] };
};

const FALLBACKS = [
  boardOfHeader,
  programsOwnName,
  standardHeaders,
  permissive,
  wideDouble,
  withoutMacros,
  genericArduino,
];

/** The next thing to try, if there is any. */
export function fallBack(attempt: Attempt, errors: Message[], isArduino: boolean): Attempt | undefined {
  return FALLBACKS.reduce<Attempt | undefined>(
    (next, fallback) => next ?? fallback(attempt, errors, isArduino),
    undefined,
  );
}
