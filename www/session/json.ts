import { printParseErrorCode, visit } from "jsonc-parser";

/** Like `JSON.parse`, but its error names the line and column, which not every JavaScript engine's does. */
export function parseJson<Value>(text: string): Value {
  try {
    return JSON.parse(text);
  } catch (cause) {
    visit(
      text,
      {
        onError(code, _offset, _length, line, column) {
          const fault = printParseErrorCode(code)
            .replace(/\B[A-Z]/g, " $&")
            .toLowerCase();
          throw new Error(`line ${line + 1}, column ${column + 1}: not valid JSON (${fault})`, { cause });
        },
      },
      { disallowComments: true },
    );
    throw cause;
  }
}
