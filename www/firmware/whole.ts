// Tells a program that can be run as it stands from a fragment of code, which can only be read.

const ENTRIES: [sign: RegExp, name: string][] = [
  [/^[ \t]*void\s+setup\s*\(\s*(void)?\s*\)\s*\{/m, "sketch.ino"],
  [/^[ \t]*(int|void)\s+(app_)?main\s*\([^)]*\)\s*\{/m, "main.c"],
  [/^(import\s+[a-z]\w*[\w., ]*(#.*)?$|from\s+[\w.]+\s+import\s)[\s\S]*\w\(/m, "main.py"],
];
const SOURCE_ENDING = /\.(ino|c|cc|cpp|py)$/i;
const CPP = /^\s*(class|namespace)\s+\w|#\s*include\s*<(Arduino|Wire|SPI)\.h>/m;

/** The file name to run the text under, if it has a place to start. `given` is kept if it is a source file's. */
export function wholeProgramName(text: string, given = ""): string | undefined {
  const name = ENTRIES.find(([sign]) => sign.test(text))?.[1];
  if (name && SOURCE_ENDING.test(given)) return given;
  return name === "main.c" && CPP.test(text) ? "main.cpp" : name;
}
