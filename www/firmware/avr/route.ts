import { bindings } from "../../package/wasm.js";
import { ASSETS } from "../assets.js";
import { failure } from "../failure.js";
import type { Route } from "../route.js";
import { checkChip } from "./chip.js";
import { isElf, readElf, readHex } from "./image.js";

const ENDINGS = /\.(hex|ihex|elf)$/i;

export const avrRoute: Route = {
  name: "an AVR binary",
  endings: ENDINGS,
  worker: ASSETS.avr,
  async prepare(files) {
    const [first, second] = [...files].filter(([name]) => ENDINGS.test(name));
    const [name, bytes] = first as [string, Uint8Array];
    if (second) throw failure(`give one binary, not both ${name} and ${second[0]}`);
    const flash = isElf(bytes) ? readElf(name, bytes) : readHex(name, bindings.fileText(bytes));
    const notes = ["The binary ran on an ATmega328P at 16 MHz, as on an Arduino Uno.", ...checkChip(name, flash)];
    return { program: flash, notes, warnings: [] };
  },
};
