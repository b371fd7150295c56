// The other devices on the I²C bus. Each is a bank of registers behind a pointer that counts up.
import { noPolling } from "../evidence.js";
import type { DeviceStimulus } from "../stimuli.js";
import type { Board } from "./board.js";

interface Device {
  registers: Uint8Array;
  pointer: number;
}

/** The devices as a controller's bytes reach them. */
export class Devices {
  readonly #board: Board;
  readonly #devices = new Map<number, Device>();
  #selected: Device | undefined;
  #isPointerNext = false;

  constructor(board: Board) {
    this.#board = board;
  }

  add({ address, registers }: DeviceStimulus): void {
    const device = this.#devices.get(address) ?? { registers: new Uint8Array(256), pointer: 0 };
    for (let at = 0; at < registers.length; at += 2)
      device.registers[registers[at] as number] = registers[at + 1] as number;
    this.#devices.set(address, device);
  }

  /** Takes the first byte after a START. Returns whether a device acknowledges it. */
  select(byte: number): boolean {
    const { evidence, findings, now, chipAddress } = this.#board;
    const address = byte >> 1;
    this.#selected = this.#devices.get(address);
    this.#isPointerNext = true;
    if (address === chipAddress) return false;
    const use = evidence.addresses.get(address) ?? {
      address,
      isAnswered: false,
      wasRead: false,
      firstTime: now,
      calls: noPolling(),
    };
    use.isAnswered = this.#selected !== undefined;
    use.wasRead ||= (byte & 1) === 1;
    findings.notePoll(use.calls);
    evidence.addresses.set(address, use);
    return use.isAnswered;
  }

  write(byte: number): void {
    const device = this.#selected;
    if (!device) return;
    if (this.#isPointerNext) device.pointer = byte;
    else device.registers[device.pointer++ & 0xff] = byte;
    this.#isPointerNext = false;
  }

  read(): number {
    const device = this.#selected;
    return device ? (device.registers[device.pointer++ & 0xff] as number) : 0xff;
  }
}

/** The devices as edges reach them, when a program makes I²C with its own pin calls. */
export class DeviceListener {
  /** Whether a device holds SDA low. */
  isPullingLow = false;
  readonly #devices: Devices;
  #state: "idle" | "address" | "writing" | "reading" = "idle";
  #clock = true;
  #data = true;
  /** Rises of SCL in this byte. The ninth is the acknowledge. */
  #count = 0;
  #heard = 0;
  #sending = 0;

  constructor(devices: Devices) {
    this.#devices = devices;
  }

  setData(isHigh: boolean): void {
    if (this.#clock && isHigh !== this.#data && !this.isPullingLow) {
      this.#state = isHigh ? "idle" : "address";
      this.#count = 0;
    }
    this.#data = isHigh;
  }

  setClock(isHigh: boolean): void {
    if (isHigh === this.#clock) return;
    this.#clock = isHigh;
    if (this.#state === "idle") return;
    if (isHigh) {
      this.#heard = ((this.#heard << 1) | Number(this.#data)) & 0x1ff;
      this.#count++;
    } else if (this.#count === 8) this.#endByte();
    else {
      if (this.#count === 9) this.#endAcknowledge();
      this.isPullingLow = this.#state === "reading" && ((this.#sending << this.#count) & 0x80) === 0;
    }
  }

  #endByte(): void {
    const byte = this.#heard & 0xff;
    if (this.#state === "writing") this.#devices.write(byte);
    else if (this.#state === "address" && !this.#devices.select(byte)) this.#state = "idle";
    this.isPullingLow = this.#state === "address" || this.#state === "writing";
  }

  #endAcknowledge(): void {
    this.#count = 0;
    if (this.#state === "address") this.#state = this.#heard & 2 ? "reading" : "writing";
    else if (this.#state === "reading" && this.#heard & 1) this.#state = "idle";
    if (this.#state === "reading") this.#sending = this.#devices.read();
  }
}
