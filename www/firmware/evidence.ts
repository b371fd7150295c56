// What a worker saw a program do. The verdict is worked out from it. Times are the simulator's, and -1 is never.
import type { SourceLine } from "../package/types.js";

/** A finding about the program. */
export interface Finding {
  code: string;
  message: string;
  fix: string;
  source?: SourceLine;
}

/** How often the program asked for an input, and when and where it last did. */
export interface Polling {
  count: number;
  time: number;
  source?: SourceLine;
}

export interface PinUse {
  pin: number;
  /** The first few lines that set it up or wrote to it. */
  writers: SourceLine[];
  /** How often its output level was changed while it could not drive its line. */
  lostWrites: number;
  /** The reason for those: it was an input, or the I²C hardware had it. */
  lostTo?: "input" | "hardware";
  reads: Polling;
  firstReadTime: number;
  wasReadHigh: boolean;
  wasFloating: boolean;
  isAnalog: boolean;
  /** Whether it was read for each clock of a byte while SCE was high. */
  wasClockedIn: boolean;
}

/** The pins of the I²C or SPI hardware that the program used on the chip's kind of bus. -1 is not known. */
export interface HardwareBus {
  clock: number;
  data: number;
  reply: number;
  source?: SourceLine;
}

/** An I²C address, other than the chip's, that the program called. */
export interface AddressUse {
  address: number;
  isAnswered: boolean;
  wasRead: boolean;
  firstTime: number;
  calls: Polling;
}

/** The hardware's lines in `trace`, whatever their pins. */
export const HARDWARE_CLOCK = 1022;
export const HARDWARE_DATA = 1023;

export interface Evidence {
  time: number;
  /** When the last transfer for the chip began, and its last key read. */
  lastAddressed: number;
  lastKeyRead: number;
  /** Until the chip is addressed, each change of an output: its pin times two, plus its level. */
  trace: number[];
  pins: Map<number, PinUse>;
  hardware?: HardwareBus;
  addresses: Map<number, AddressUse>;
  serialReads: Polling;
  /** A buffered transmission that has been begun and not ended. */
  pending?: { address: number; count: number; time: number; source?: SourceLine };
  /** What may have kept the program from the chip, such as a stub. */
  suspects: Omit<Finding, "code">[];
  usedOtherBus: boolean;
  /** Where the program is, and from when until when it waits there. */
  position: { source?: SourceLine; waitsFrom: number; waitsUntil: number; hasEnded: boolean };
}

export const noPolling = (): Polling => ({ count: 0, time: -1 });

export function noEvidence(time: number): Evidence {
  return {
    time,
    lastAddressed: -1,
    lastKeyRead: -1,
    trace: [],
    pins: new Map(),
    addresses: new Map(),
    serialReads: noPolling(),
    suspects: [],
    usedOtherBus: false,
    position: { waitsFrom: -1, waitsUntil: -1, hasEnded: false },
  };
}
