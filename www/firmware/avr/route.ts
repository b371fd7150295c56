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
  hasOneBoard: true,
  async prepare(files, { board = "uno", defines }) {
    if (board !== "uno") throw failure(`a binary runs only as on an Uno; to run it as ${board}, give its source`);
    const [first, second] = [...files].filter(([name]) => ENDINGS.test(name));
    const [name, bytes] = first as [string, Uint8Array];
    if (second) throw failure(`give one binary, not both ${name} and ${second[0]}`);
    const flash = isElf(bytes) ? readElf(name, bytes) : readHex(name, bindings.fileText(bytes));
    const notes = ["The binary ran on an ATmega328P at 16 MHz.", ...checkChip(name, flash)];
    if (Object.keys(defines).length > 0) notes.push("The defines were not used, because a binary is compiled already.");
    return { program: flash, board, notes, warnings: [] };
  },
};
