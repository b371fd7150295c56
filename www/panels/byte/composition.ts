/** Bits that belong together, and what they can be set to. */
export interface BitGroup {
  title: string;
  /** The datasheet's name for the bits. */
  symbol: string;
  register?: string;
  /** In the order that they are shown. `weight` is a bit's place in the group's code. */
  bits: { name: string; position: number; weight: number }[];
  /** The meaning of each code. Absent where the bits only say which command it is, or do not matter. */
  meanings?: string[];
}

/** Something to send, as bits that can be flipped: a command, or a frame. */
export interface Composition {
  /** What its text field is called, and what is chosen beside it. */
  readonly names: { text: string; kind: string };
  readonly kinds: string[];
  readonly kind: string;
  readonly groups: BitGroup[];
  /** As it would be typed, and the whole transfer. */
  readonly text: string;
  readonly transfer: number[];
  chooseKind(kind: string): void;
  isHigh(position: number): boolean;
  set(position: number, isHigh: boolean): void;
  /** Throws if the bytes are not one of these. */
  read(bytes: number[]): void;
}

/** Hex in the script's spellings, or eight binary digits as in a datasheet's row. */
export function parseBytes(text: string): number[] {
  const binary = text.replace(/\s/g, "").match(/^(?:0b)?([01*]{8})$/i)?.[1];
  if (binary) return [Number.parseInt(binary.replaceAll("*", "0"), 2)];
  return (text.match(/[^\s,]+/g) ?? []).map((word) => {
    const digits = word.match(/^(?:0x)?([\da-f]{1,2})h?$/i)?.[1];
    if (!digits) throw new Error(`“${word}” is not a byte. Write it as B6, 0xB6 or 10110110.`);
    return Number.parseInt(digits, 16);
  });
}
