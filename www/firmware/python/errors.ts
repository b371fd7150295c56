// A Python traceback as an error at the user's own line.
import { FirmwareError } from "../failure.js";
import { MAX_PYTHON_MEMORY } from "../limits.js";
import type { SourceFile } from "../text.js";
import type { Stub } from "../types.js";
import { strangeCharacter } from "./characters.js";

const OUR_CLASSES = "Pin|(Soft)?(I2C|SPI)|ADC|PWM|Timer|RTC|UART|DigitalInOut|SMBus|SpiDev";
const LACKING = new RegExp(
  `^AttributeError: (module '\\w+'|(type object )?'(module|${OUR_CLASSES})'( object)?) has no attribute|^ImportError: can't import name`,
);

function stubOf(module: string): Stub {
  const text = `# Fill this in with what the program uses. Then delete the lines below, which report each call.
from _board import Stub


def __getattr__(name):
    return Stub("${module}." + name)
`;
  return { file: `${module.replaceAll(".", "/")}.py`, text };
}

function hintFor(said: string, line: string, chipAddress: number | undefined): string {
  const address = said.match(/(?:nothing acknowledged the address|No I2C device at address:) (0x\w+)/)?.[1];
  const strange = /^(Syntax|Indentation|Name)Error/.test(said) && strangeCharacter(line);
  if (strange) return `; the line has the character ${strange}, which is not Python`;
  if (said.startsWith("MemoryError"))
    return `. The limit is ${MAX_PYTHON_MEMORY >> 20} MB, and here garbage is not collected while a program runs`;
  if (said.startsWith("ImportError: no module named")) return "; add that file, or a stub of it";
  if (LACKING.test(said)) return "; if your board has it, segscope does not imitate it";
  if (address && Number(address) !== chipAddress)
    return `; if another device has that address, write "device ${address}" in the script, or use --device ${address}`;
  return "";
}

/** The innermost of the user's own lines is where the program went wrong. */
export function explain(
  type: string,
  traceback: string,
  { files, main }: { files: SourceFile[]; main: string },
  chipAddress: number | undefined,
): FirmwareError {
  const frames = [...traceback.matchAll(/^ {2}File "(.*)", line (\d+)/gm)].flatMap(([, path = "", line]) => {
    const file = files.find((file) => file.path === (path === "<stdin>" ? main : path.replace(/^(\.?\/)+/, "")));
    return file ? { file, line: Number(line) } : [];
  });
  const said = traceback
    .slice(traceback.lastIndexOf(`\n${type}`) + 1)
    .trim()
    .slice(0, 500);
  const { file, line } = frames.at(-1) ?? {};
  const message = said + hintFor(said, file?.text.split("\n")[(line ?? 0) - 1] ?? "", chipAddress);
  const missing = said.match(/^ImportError: no module named '([\w.]+)'/)?.[1];
  const problems = [{ severity: "error", message, file: file?.name, line } as const];
  return new FirmwareError({ problems, stubs: missing ? [stubOf(missing)] : [] });
}
