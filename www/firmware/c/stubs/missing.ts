// What the compiler's errors say is missing from a program, and the files that stand in for it.
import { BOARDS, type BoardInfo } from "../../boards.js";
import type { SourceFile } from "../../text.js";
import type { Stub } from "../../types.js";
import { declares } from "../headers.js";
import { type Message, missingHeader, touchesAvrRegisters, undeclaredName, undefinedSymbol } from "../messages.js";
import { bareCode, outline } from "../outline.js";
import { isCodeFile, isHeaderFile, nameOfPath, USER_FOLDER } from "../paths.js";
import { stubPathOf } from "../project.js";
import { START_PATH } from "../start.js";
import { constantStub, integerTypeOf, structStub, typeStub, variableStub } from "./data.js";
import { COMMON_MACROS, definitionStub, macroStub } from "./functions.js";

const BASE = "#include <segscope/stub.h>";
const CUBE_HEADERS = /^(main|i2c|spi|gpio|usart|dma)\.h$/;
const CUBE_HANDLES =
  "extern I2C_HandleTypeDef hi2c1, hi2c2, hi2c3;\nextern SPI_HandleTypeDef hspi1, hspi2, hspi3;\nextern UART_HandleTypeDef huart1, huart2, huart3;";
/** `segscope/stub.h` brings these. */
const STANDARD =
  /^(u?int(\d+|ptr)_t|size_t|bool|true|false|NULL|U?INT\d+_MAX|mem(set|cpy|cmp|move)|str(n?(cpy|cmp|cat)|len|chr|str|tol)|v?s?n?printf|puts|putchar|abs|ato[il]|[mc]alloc|free|exit|s?rand|va_(list|start|end|arg)|is(digit|alpha|space|upper|lower)|to(upper|lower)|segscope_\w+)$/;
const TYPE_WORD =
  "(?:static|const|volatile|inline|extern|struct|void|char|int|long|short|unsigned|float|bool|u?int\\d+_t|[us]\\d+)\\b";

const OTHERS_WORD = "code|[xip]data|_\\w+|[A-Z][A-Z\\d]*_\\w+";
/** A word, and then a type and a name. That word is no type. */
const WHOLE_DECLARATION = new RegExp(
  `^\\w+(\\s+(static|const|volatile|inline|extern|__attribute__.*\\)\\)))*\\s+(?!(const|volatile|code|[xip]data|_(?!_attribute__)\\w+)\\b)(${TYPE_WORD}|\\w+[ \\t*]+\\w+\\s*[;=,([])`,
);

/** In the order in which they are written, each under its comment. */
const SECTIONS = {
  word: "Words of another compiler, which mean nothing here.",
  common: "Macros with their usual meaning.",
  type: "Types.",
  constant: "Constants. Put the real value in place of SEGSCOPE_UNKNOWN wherever it matters.",
  variable: "Variables.",
  call: "Calls. Each warns when it runs, until you put your own code, or 0, in place of SEGSCOPE_STUB(...).",
  own: "The program has these, but not everywhere that it uses them.",
};
type Kind = keyof typeof SECTIONS;

const isPlainName = ({ text }: Message): boolean => /^(use of undeclared identifier|call to undeclared)/.test(text);

export class Missing {
  readonly #files: SourceFile[];
  readonly #board: BoardInfo;
  readonly #start: string;
  readonly #code: string;
  readonly #headers = new Set<string>();
  readonly #names = new Map<string, { kind: Kind; text: string }>();
  /** What is declared and never defined, by the unit that uses it. */
  readonly #definitions = new Map<string, { unit: string; text: string }>();
  #needsBase = false;

  constructor(files: SourceFile[], board: BoardInfo, start: string) {
    this.#files = files.filter(({ path }) => isCodeFile(path));
    this.#board = board;
    this.#start = start;
    this.#code = this.#files.map(({ text }) => bareCode(text)).join("\n");
  }

  /** Returns whether the errors changed the stubs. */
  learn(errors: Message[]): boolean {
    const before = JSON.stringify(this.stubs());
    const changes = (some: Message[]): boolean => {
      this.#take(some);
      return JSON.stringify(this.stubs()) !== before;
    };
    // A declaration that the compiler could not read leaves its name undeclared, so such errors come first.
    // Before them come CubeMX's headers, which bring the HAL.
    const isCubeHeader = (error: Message): boolean =>
      CUBE_HEADERS.test(missingHeader(error) ?? "") && this.#board === BOARDS.stm32;
    return (
      changes(errors.filter(isCubeHeader)) ||
      changes(errors.filter((error) => !isPlainName(error) || this.#isType(undeclaredName(error) ?? ""))) ||
      changes(errors)
    );
  }

  #take(errors: Message[]): void {
    const known = new Set(this.#names.keys());
    for (const error of errors.filter((it) => it.path !== START_PATH && !touchesAvrRegisters(it))) {
      const header = missingHeader(error);
      const name = undeclaredName(error);
      const symbol = undefinedSymbol(error);
      if (header)
        this.#headers.add(header.includes("..") || header.startsWith("/") ? header.replace(/.*\//, "") : header);
      else if (symbol) this.#define(symbol, error.path);
      else if (!name) this.#refine(error);
      else if (STANDARD.test(name)) this.#needsBase = true;
      // A name that is still missing with its header included is inside an #if there.
      else if (known.has(name) ? this.#names.get(name)?.kind === "own" : !this.#names.has(name))
        this.#declare(name, error, known.has(name));
    }
  }

  stubs(): Stub[] {
    const isCube = (name: string): boolean => CUBE_HEADERS.test(name) && this.#board === BOARDS.stm32;
    const stubs = [...this.#headers].map((file) => ({
      file,
      text: `/* Stands in for a missing header. */\n#pragma once\n${BASE}\n${isCube(file) ? `#include <segscope/stm32_hal.h>\n\n${CUBE_HANDLES}\n` : ""}`,
    }));
    const sections = Object.entries(SECTIONS).flatMap(([kind, comment]) => {
      const texts = new Set([...this.#names.values()].flatMap((it) => (it.kind === kind ? it.text : [])));
      return texts.size > 0 ? `\n/* ${comment} */\n${[...texts].join("\n")}\n` : [];
    });
    if (sections.length > 0 || this.#needsBase) {
      const head = `/* Stands in for what the program lacks. It is put in front of every source. */\n#pragma once\n${BASE}\n`;
      stubs.push({ file: this.#freeName((suffix) => `missing${suffix}.stub.h`), text: head + sections.join("") });
    }
    const definitions = [...this.#definitions.values()];
    for (const unit of new Set(definitions.map((it) => it.unit))) {
      const file = stubPathOf(unit).slice(USER_FOLDER.length + 1);
      const head = `/* Defines what is only declared. It is compiled as the end of the source of the same name. */\n${BASE}\n`;
      const texts = definitions.flatMap((it) => (it.unit === unit ? `\n${it.text}\n` : []));
      stubs.push({ file, text: (this.#files.find(({ path }) => path === file)?.text ?? head) + texts.join("") });
    }
    return stubs;
  }

  #freeName(name: (suffix: string) => string): string {
    let number = 1;
    const candidate = (): string => name(number > 1 ? `-${number}` : "");
    while (this.#files.some(({ path }) => path === candidate())) number++;
    return candidate();
  }

  #isUsed(name: string, before: string, after: string): boolean {
    return new RegExp(`${before}(?<![\\w.]|->)${name}\\b${after}`, "m").test(this.#code);
  }

  /** The head of a function that the program declares or defines. */
  #headOf(name: string): string | undefined {
    const items = this.#files.flatMap(({ text }) => (text.includes(name) ? outline(text) : []));
    const head = items.find((item) => item.function?.name === name)?.function?.head;
    return (
      head ??
      this.#code
        .match(new RegExp(`^[ \\t]*(?!return|else)\\w[\\w \\t*]*[ \\t*]${name}\\s*\\([^;{}]*\\)(?=\\s*;)`, "m"))?.[0]
        .trim()
    );
  }

  /** The error's line, and the next two, where a declaration may go on. */
  #codeAt({ path, line = 0 }: Message): string {
    const file = this.#files.find(({ name }) => name === nameOfPath(this.#files, path));
    return bareCode(file?.text ?? "")
      .split("\n")
      .slice(line - 1, line + 2)
      .join("\n");
  }

  #declare(name: string, error: Message, isRetry: boolean): void {
    const { text, column = 1 } = error;
    const set = (kind: Kind, stub: string): void => void this.#names.set(name, { kind, text: stub });
    const declaration = new RegExp(
      `#\\s*define\\s+${name}\\b|\\btypedef\\b[^;]*\\b${name}\\s*;|\\}\\s*${name}\\s*;|\\bextern\\b[^;{]*\\b${name}\\b`,
    );
    const home = this.#files.find(
      ({ path, text }) =>
        isHeaderFile(path) &&
        (declaration.test(bareCode(text)) ||
          (text.includes(name) && outline(text).some((item) => item.function?.name === name))),
    );
    const isDefined = this.#files.some(
      (file) =>
        file.text.includes(name) && outline(file.text).some(({ function: it }) => it?.name === name && it.isDefinition),
    );
    const isType = text.startsWith("unknown type") || this.#isType(name);
    if (home && !isRetry) set("own", `#include "${home.path}"`);
    else if (isDefined && !isRetry) set("own", `${this.#headOf(name)};`);
    else if (name === this.#start || isDefined) return;
    else if (COMMON_MACROS.has(name)) set("common", COMMON_MACROS.get(name) as string);
    else if (
      text.startsWith("unknown type") &&
      !integerTypeOf(name) &&
      WHOLE_DECLARATION.test(this.#codeAt(error).slice(column - 1))
    )
      set("word", `#define ${name}`);
    else if (isType) set("type", this.#isUsed(name, "", "::") ? structStub(name, this.#code) : typeStub(name));
    else if (text.startsWith("call to") || this.#isUsed(name, "", "\\s*\\("))
      set("call", macroStub(name, this.#code, declares(this.#code, name)));
    else if (this.#isVariable(name)) set("variable", variableStub(name, this.#code));
    else set("constant", constantStub(name, this.#names.size + 2));
  }

  #isType(name: string): boolean {
    return (
      this.#isUsed(name, "", "(::|[ \\t]+\\w+\\s*[=;,)[]|\\s*\\*+\\s*\\))") ||
      this.#isUsed(name, "[^\\w\\s]\\s*\\(\\s*", "\\s*\\)\\s*[\\w(]")
    );
  }

  #isVariable(name: string): boolean {
    const isChanged =
      this.#isUsed(name, "", "\\s*([-+|&^*/]?=(?!=)|<<=|>>=|\\+\\+|--|\\.|->|\\[)") ||
      this.#isUsed(name, "([(,=]\\s*&|\\+\\+|--)\\s*", "");
    return isChanged || (/^[a-z]/.test(name) && !this.#isUsed(name, "\\bcase\\s+", ""));
  }

  /** Errors that show that a stub has the wrong shape, or that a word is another compiler's. */
  #refine(error: Message): void {
    const { text } = error;
    const tag = text.match(
      /(?:incomplete (?:definition of |element )?|tentative definition has )type '(?:const )?struct (\w+)'/,
    )?.[1];
    if (tag && !/_TypeDef$/.test(tag) && !new RegExp(`struct\\s+${tag}\\s*\\{`).test(this.#code))
      this.#names.set(`struct ${tag}`, { kind: "type", text: structStub(tag, this.#code) });
    const type = text.match(
      /^(?:member reference (?:base )?type|initialization of non-aggregate type|designator in initializer for scalar type) '(?:const |volatile )*(\w+)/,
    )?.[1];
    const [code = ""] = this.#codeAt(error).split("\n");
    const shaped =
      type ??
      (/^excess elements in scalar|^base specifier must|^cannot initialize a variable of type/.test(text)
        ? code.match(/\w+/g)?.find((word) => this.#names.get(word)?.kind === "type")
        : undefined);
    if (shaped && this.#names.get(shaped)?.kind === "type")
      this.#names.set(shaped, { kind: "type", text: structStub(shaped, this.#code) });
    const word = code.match(new RegExp(`\\b${TYPE_WORD}\\s+(${OTHERS_WORD})\\s+\\*?\\w+\\s*[[(=;,]`))?.[1];
    if (word && /^expected ';'|incomplete type 'void'/.test(text) && !this.#names.has(word))
      this.#names.set(word, { kind: "word", text: `#define ${word}` });
  }

  #define(symbol: string, unit: string): void {
    const name = symbol.replace(/\(.*/, "");
    if (
      !/^\w+$/.test(name) ||
      name === this.#start ||
      this.#definitions.has(name) ||
      !unit.startsWith(`${USER_FOLDER}/`)
    )
      return;
    const variable = this.#code.match(new RegExp(`\\bextern\\b[^;(){}]*\\b${name}\\b(\\s*\\[\\s*\\])?(?!\\s*\\()`));
    const head = variable ? undefined : this.#headOf(name);
    const shape = variable?.[1] ? `__typeof__(${name}[0]) ${name}[256]` : `__typeof__(${name}) ${name}`;
    if (head) this.#definitions.set(name, { unit, text: definitionStub(name, head, !unit.endsWith(".c")) });
    else if (variable) this.#definitions.set(name, { unit, text: `${shape} = SEGSCOPE_UNKNOWN_VALUE;` });
  }
}
