// What clang and the linker print, as problems at the user's own lines, with stubs for what is missing.
import type { SourceFile } from "../text.js";
import type { Failure, Problem, Stub } from "../types.js";
import { outline, withoutComments } from "./outline.js";
import { nameOfPath } from "./paths.js";

const AVR_NAMES =
  /'((PORT|DDR|PIN)[A-L]|SP[CSD]R|TW(CR|DR|BR|SR)|TCCR\d[A-C]|TIMSK\d|OCR\d[AB]|TCNT\d|UCSR\d[A-C]|UDR\d|SREG|EI[CM]\w+|PCICR|AD(CSRA|MUX)|portOutputRegister|avr\/\w+\.h|util\/\w+\.h)'|an ISR cannot/;
const AVR_ADVICE =
  "Code that touches an AVR's registers runs as a binary: build it (in the Arduino IDE, Sketch › Export Compiled Binary) and give the .hex file.";
const CUBE_HEADERS = /^(main|i2c|spi|gpio|usart)\.h$/;
const FILL_IN = "/* Fill this in. segscope.h has calls for I²C, SPI, pins and waits. */";

/** Where a name is first used. Its declaration will do if there is no other place. */
function placeOf(files: SourceFile[], name: string): Pick<Problem, "file" | "line"> {
  const word = new RegExp(`\\b${name.replace(/\W/g, "\\$&")}\\b`);
  const places = files.flatMap(({ name: file, text }) =>
    text
      .split("\n")
      .flatMap((code, index) => (word.test(withoutComments(code)) ? { file, line: index + 1, code } : [])),
  );
  const isDeclaration = (code: string): boolean =>
    /^\s*(?!return|else)\w[\w\s*&]*$/.test(code.slice(0, code.search(word)));
  const { file, line } = places.find(({ code }) => !isDeclaration(code)) ?? places[0] ?? {};
  return { file, line };
}

/** A definition for a function that is declared, in a file of the language that uses it. */
function functionStub(files: SourceFile[], name: string, isCpp: boolean): Stub {
  const [declared] = files.flatMap((file) =>
    outline(file.text).flatMap(({ function: it }) =>
      it?.name === name ? { head: it.head.replace(/^extern /, ""), file } : [],
    ),
  );
  const head = declared?.head ?? `void ${name}(${isCpp ? "..." : ""})`;
  const header = declared && /\.h\w*$/i.test(declared.file.path) ? `#include "${declared.file.path}"\n` : "";
  const result = /^void\s+\w/.test(head) ? "" : "\n  return 0;";
  const text = `#include <segscope.h>\n${header}\n${head} {\n  ${FILL_IN}${result}\n}\n`;
  return { file: `${name}.${isCpp ? "cpp" : "c"}`, text };
}

function headerStub(name: string): Stub {
  const body = CUBE_HEADERS.test(name)
    ? '#include "stm32f4xx_hal.h"\n\n/* Put your pin names and handles here. */'
    : `#include <segscope.h>\n\n${FILL_IN}`;
  return { file: name, text: `#pragma once\n${body}\n` };
}

export function readProblems(files: SourceFile[], output: string): Failure {
  const [problems, stubs] = [[] as Problem[], new Map<string, Stub>()];
  for (const text of output.split("\n")) {
    const [, path = "", line, severity, said = ""] =
      text.match(/^(.+?):(\d+):\d+: (?:fatal )?(error|warning|note): (.*)/) ?? [];
    const [, symbol] = text.match(/^wasm-ld: error: .*undefined symbol: (.+)/) ?? [];
    const [file, last] = [nameOfPath(files, path), problems.at(-1)];
    if (severity === "note") {
      // An error inside one of our templates belongs to the line that used it.
      if (last && last.file === undefined && file !== undefined) Object.assign(last, { file, line: Number(line) });
    } else if (severity === "error" || (severity === "warning" && file !== undefined)) {
      const [, header] = said.match(/^'(.+)' file not found/) ?? [];
      const [, undeclared] =
        said.match(/^call to undeclared function '(\w+)'|^use of undeclared identifier '(\w+)'/)?.filter(Boolean) ?? [];
      const isCalled = undeclared && files.some(({ text }) => new RegExp(`\\b${undeclared}\\s*\\(`).test(text));
      const isAvr = AVR_NAMES.test(said);
      if (header && !isAvr) stubs.set(header, headerStub(header));
      else if (isCalled && !isAvr) stubs.set(undeclared, undeclaredStub(undeclared));
      const message = isAvr ? `${said}. ${AVR_ADVICE}` : header ? `${said}; add that file, or a stub of it` : said;
      if (last?.message === message && last.line === Number(line)) continue;
      problems.push({ severity, message, file, line: file === undefined ? undefined : Number(line) });
    } else if (symbol) {
      const name = symbol.replace(/\(.*/, "").split("::").at(-1) as string;
      const message = `${symbol} is used but never defined; add the file that defines it, or a stub`;
      if (problems.some((known) => known.message === message)) continue;
      if (/^\w+(\(|$)/.test(symbol) && !symbol.includes("::"))
        stubs.set(name, functionStub(files, name, symbol.includes("(")));
      problems.push({ severity: "error", message, ...placeOf(files, name) });
    } else if (/^wasm-ld: error: /.test(text)) {
      const [message, name] = [text.replace("wasm-ld: error: ", ""), text.match(/(?:symbol|mismatch): (\w+)/)?.[1]];
      problems.push({ severity: "error", message, ...(name ? placeOf(files, name) : {}) });
    }
  }
  return { problems, stubs: [...stubs.values()] };
}

/** Nothing says what it takes or gives. A file with this ending is put in front of every source. */
function undeclaredStub(name: string): Stub {
  const heads = `#ifdef __cplusplus\ntemplate <class... Arguments> int ${name}(Arguments...)\n#else\nstatic int ${name}()\n#endif`;
  return {
    file: `${name}.stub.h`,
    text: `#pragma once\n#include <segscope.h>\n\n${heads}\n{\n  ${FILL_IN}\n  return 0;\n}\n`,
  };
}
