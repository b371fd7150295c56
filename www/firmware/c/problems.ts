// The compiler's messages, as problems at the user's own lines.
import { BOARDS, type BoardInfo } from "../boards.js";
import type { SourceFile } from "../text.js";
import type { Problem } from "../types.js";
import { boardWithHeader } from "./headers.js";
import {
  type Message,
  missingHeader,
  readMessages,
  touchesAvrRegisters,
  undeclaredName,
  undefinedSymbol,
} from "./messages.js";
import { bareCode, outline } from "./outline.js";
import { nameOfPath } from "./paths.js";
import { START_PATH } from "./start.js";

const MAX_ERRORS = 20;
const BINARY_ADVICE =
  "Code that touches an AVR's registers runs as a binary: build it (in the Arduino IDE, Sketch › Export Compiled Binary) and give the .hex file.";
const REGISTER_ADVICE =
  "Its registers cannot be run here. Put calls from segscope.h in their place, under #ifdef SEGSCOPE.";
/** A binary must be for an ATmega328P, which has none of these. */
const OTHER_AVR = /attiny|\bUSI[CSD]R\b|\bTWI0\b|\bV?PORT[A-C]\.[A-Z]/i;

/** Where a name is first used. Its declaration will do if there is no other place. */
function placeOf(files: SourceFile[], name: string): Pick<Problem, "file" | "line"> {
  const word = new RegExp(`\\b${name.replace(/\W/g, "\\$&")}\\b`);
  const places = files.flatMap(({ name: file, text }) =>
    bareCode(text)
      .split("\n")
      .flatMap((code, index) => (word.test(code) ? { file, line: index + 1, code } : [])),
  );
  const isDeclaration = (code: string): boolean =>
    /^\s*(?!return|else)\w[\w\s*&]*$/.test(code.slice(0, code.search(word)));
  const { file, line } = places.find(({ code }) => !isDeclaration(code)) ?? places[0] ?? {};
  return { file, line };
}

function endsMain(files: SourceFile[], { path, line, text }: Message): boolean {
  const source =
    text.startsWith("non-void function") && files.find(({ name }) => name === nameOfPath(files, path))?.text;
  const end =
    source && outline(source).find((item) => item.function?.name === "main" && item.function.isDefinition)?.to;
  return Boolean(source && end && source.slice(0, end).split("\n").length === line);
}

function explain(message: Message, files: SourceFile[], board: BoardInfo): string {
  const { text, path } = message;
  const header = missingHeader(message);
  const name = undeclaredName(message);
  const symbol = undefinedSymbol(message);
  if (touchesAvrRegisters(message) || /^(avr|util)\//.test(header ?? "")) {
    const isOther = files.some((file) => OTHER_AVR.test(file.text));
    return `${text}. ${isOther ? `This is not an ATmega328P's program. ${REGISTER_ADVICE}` : BINARY_ADVICE}`;
  }
  if (/incomplete (definition of )?type '(struct )?(GPIO|I2C|SPI)_TypeDef'/.test(text))
    return `${text}. This reaches into an STM32 peripheral. ${REGISTER_ADVICE}`;
  const owner = header && boardWithHeader(header);
  if (owner) return `${text}; it belongs to the board "${owner.name}", and the program was built for ${board.title}`;
  if (header) return `${text}; add that file, or a stub of it`;
  if (symbol) return `${symbol} is used but never defined; add the file that defines it, or a stub`;
  if (name && path === START_PATH)
    return `the entry function ${name.replace("segscope_users_", "")} is inside an #if that is false; define the macro that it asks for`;
  if (name && board.headers.length > 0 && board !== BOARDS.uno)
    return `${text.replace(/; ISO C99.*/, "")}; neither the program nor segscope's calls for ${board.title} have it`;
  return text;
}

export function readProblems(files: SourceFile[], output: string, board: BoardInfo): Problem[] {
  const problems: Problem[] = [];
  for (const said of readMessages(output)) {
    const { severity } = said;
    // An error inside one of our templates belongs to the line that used it.
    const own = [said, ...(severity === "error" ? said.notes : [])].find(({ path }) => nameOfPath(files, path));
    // Under its new name, main is no longer free to return nothing.
    if (severity === "warning" && (!own || endsMain(files, said))) continue;
    const symbol = said.isLinkers ? said.text.match(/(?:symbol|mismatch): (?:\w+::)*(\w+)/)?.[1] : undefined;
    const inSource = own && !said.isLinkers ? { file: nameOfPath(files, own.path), line: own.line } : {};
    const problem: Problem = {
      severity,
      message: explain(said, files, board),
      ...(symbol ? placeOf(files, symbol) : inSource),
    };
    const isKnown = problems.some(
      ({ message, file, line }) => message === problem.message && file === problem.file && line === problem.line,
    );
    if (!isKnown) problems.push(problem);
    if (problems.filter((it) => it.severity === "error").length === MAX_ERRORS) break;
  }
  return problems;
}
