// Intel HEX and ELF to the contents of the flash.
import { hex } from "../../session/format.js";
import { failure } from "../failure.js";

const FLASH_BYTES = 32_768;
/** avr-gcc puts RAM, EEPROM and fuses from here on. */
const OTHER_MEMORIES = { from: 0x80_0000, to: 0x86_0000 };
export const WANTED =
  "segscope runs binaries for the ATmega328P (Arduino Uno and Nano); for another chip, give source code that uses Arduino calls, a vendor's SDK or segscope.h in place of that chip's registers";

const ELF = { avr: 83, avr5: 5, load: 1, machines: { 3: "x86", 40: "ARM", 62: "x86-64", 94: "Xtensa", 243: "RISC-V" } };

class Flash {
  readonly bytes = new Uint8Array(FLASH_BYTES).fill(0xff);

  store(address: number, data: Uint8Array, name: string, line?: number): void {
    if (data.length === 0 || (address >= OTHER_MEMORIES.from && address < OTHER_MEMORIES.to)) return;
    if (address + data.length > FLASH_BYTES) {
      const whose = address >>> 24 === 0x08 ? ", where an STM32 has its flash" : ", past 32 kB of flash";
      throw failure(
        `this is for another chip: it has code at 0x${address.toString(16)}${whose}. ${WANTED}`,
        name,
        line,
      );
    }
    this.bytes.set(data, address);
  }
}

export function readHex(name: string, text: string): Uint8Array {
  const flash = new Flash();
  let base = 0;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const refuse = (message: string): Error => failure(message, name, index + 1);
    if (!line.trim()) continue;
    if (!/^:([\da-f]{2}){5,260}$/i.test(line.trim())) throw refuse("this line is not an Intel HEX record");
    const bytes = Uint8Array.from(line.trim().slice(1).match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
    const view = new DataView(bytes.buffer);
    const data = bytes.subarray(4, -1);
    const checksum = bytes.at(-1) as number;
    if (data.length !== bytes[0]) throw refuse(`the record says that it has ${bytes[0]} bytes, and has ${data.length}`);
    const wanted = -bytes.subarray(0, -1).reduce((sum, byte) => sum + byte) & 0xff;
    if (checksum !== wanted)
      throw refuse(
        `the checksum is ${hex(checksum)} and should be ${hex(wanted)}; the file is damaged, so export it again`,
      );
    const type = view.getUint8(3);
    if (type === 0) flash.store(base + view.getUint16(1), data, name, index + 1);
    else if (type === 1) return flash.bytes;
    else if ((type === 2 || type === 4) && data.length === 2) base = view.getUint16(4) * (type === 2 ? 16 : 65_536);
    else if (type !== 3 && type !== 5) throw refuse(`a record of type ${hex(type)} is not known`);
  }
  throw failure("the file has no end record, so it is cut short", name);
}

export function isElf(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "\x7fELF";
}

export function readElf(name: string, bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const flash = new Flash();
  const need = (end: number): void => {
    if (end > bytes.length) throw failure("the file is cut short", name);
  };
  need(52);
  const machine = view.getUint16(18, true);
  const family = view.getUint8(36) & 0x7f;
  if (machine !== ELF.avr || family !== ELF.avr5) {
    const built =
      machine === ELF.avr ? `the avr${family} family` : (ELF.machines[machine as 3] ?? `machine ${machine}`);
    throw failure(`this is for another chip: it was built for ${built}. ${WANTED}`, name);
  }
  for (let index = 0; index < view.getUint16(44, true); index++) {
    const at = view.getUint32(28, true) + index * view.getUint16(42, true);
    need(at + 20);
    const [type, offset = 0, , address = 0, size = 0] = [0, 4, 8, 12, 16].map((field) =>
      view.getUint32(at + field, true),
    );
    need(offset + size);
    if (type === ELF.load) flash.store(address, bytes.subarray(offset, offset + size), name);
  }
  return flash.bytes;
}
