// The front panel of a Toyota car radio, which has an LC75853N. Roger-random captured its bus and mapped its segments
// (github.com/Roger-random/Sanyo_LC75853N, MIT). The wiring and the bytes are from that work; the drawing is ours.
import type { Glass, GlassCharacter, GlassShape } from "../../package/types.js";
import type { Work } from "../../session/work.js";

const TOP = 26;
const HEIGHT = 100;
/** The slant of the engine's own digits, which the strokes between them follow. */
const SLANT = 0.09;

/** The pins of display bit D`number`. */
const pinsOf = (number: number): { seg: string; com: string } => ({
  seg: `S${Math.ceil(number / 3)}`,
  com: `COM${((number - 1) % 3) + 1}`,
});

/** `bits` are those of segments a to g, and then of the point. */
function digit(x: number, bits: number[]): GlassCharacter {
  const wire = (number: number, index: number): [string, [string, string]] => {
    const { seg, com } = pinsOf(number);
    return ["abcdefg"[index] ?? "point", [seg, com]];
  };
  return { x, y: TOP, height: HEIGHT, segments: Object.fromEntries(bits.map(wire)) };
}

/** A path in the slanted space of a digit at `x`. */
const stroke = (number: number, label: string, x: number, path: string): GlassShape => ({
  ...pinsOf(number),
  label,
  path,
  transform: [1, 0, -SLANT, 1, x + SLANT * HEIGHT, TOP],
});

const word = (number: number, text: string, x: number, y: number, size: number, label = text): GlassShape => ({
  ...pinsOf(number),
  label,
  text,
  x,
  y,
  size,
});

const STEM = "M24.5 14H31.5V42H24.5ZM24.5 58H31.5V86H24.5Z";
const LEFT_LEG = "M14 86V78L23 58H27V66L18 86Z";
const RIGHT_LEG = "M42 86V78L33 58H29V66L38 86Z";
/** Of the three rows of words on the right. */
const ROWS = [41, 76, 111] as const;

const GLASS: Glass = {
  version: 1,
  name: "Toyota car radio",
  width: 1360,
  height: 152,
  characters: [
    digit(392, [90, 87, 86, 85, 88, 93, 89]),
    digit(584, [84, 78, 74, 76, 79, 81, 77]),
    digit(660, [72, 69, 65, 67, 73, 75, 71]),
    digit(736, [63, 60, 58, 61, 64, 66, 62]),
    digit(828, [48, 51, 47, 49, 55, 57, 53]),
    digit(904, [39, 42, 40, 43, 46, 45, 44, 37]),
    digit(984, [36, 33, 29, 31, 34, 35, 32]),
    digit(1060, [27, 23, 22, 25, 28, 30, 26]),
  ],
  shapes: [
    word(103, "AM", 58, 50, 42),
    word(104, "FM", 134, 50, 42),
    stroke(102, "band, upper right", 172, "M17 3l5-3v21l-5 1Z"),
    stroke(101, "band, lower right", 172, "M17 24l5 1v21l-5-3Z"),
    stroke(105, "band, rest of the 2", 172, "M1 0h18l-4 5H4ZM0 24l3-3.5h12v5H5V41H15l4 5H0Z"),
    stroke(99, "tape, left", 204, "M0 13L22 0V26Z"),
    stroke(98, "tape, right", 204, "M46 33L24 20V46Z"),
    word(100, "DISC IN", 80, 108, 26),
    word(97, "CD", 178, 106, 38),
    word(94, "MD", 246, 106, 38),
    word(96, "DISC", 316, 42, 27),
    word(95, "CH", 326, 76, 27),
    stroke(92, "tens, upper", 362, "M11 4V45L7 48.8L0 43V13Z"),
    stroke(91, "tens, lower", 362, "M7 51.2L11 55V96L0 87V57Z"),
    word(83, "TRACK", 522, 42, 27),
    word(82, "DOLBY B", 519, 76, 21),
    stroke(80, "digit 2, stem", 584, STEM),
    stroke(70, "digit 3, left leg", 660, LEFT_LEG),
    stroke(68, "digit 3, right leg", 660, RIGHT_LEG),
    stroke(56, "colon", 798, "M8 24h9v9H8ZM8 67h9v9H8Z"),
    stroke(59, "minus", 798, "M0 50l4-4H21l4 4-4 4H4Z"),
    stroke(54, "digit 5, vee", 828, "M14 14h4L28 34L38 14h4v7L31 42H25L14 21Z"),
    stroke(52, "digit 5, left leg", 828, LEFT_LEG),
    stroke(50, "digit 5, right leg", 828, RIGHT_LEG),
    stroke(41, "digit 6, stem", 904, STEM),
    stroke(38, "apostrophe", 904, "M64 0h9L67 18H63Z"),
    word(21, "ST", 1164, ROWS[0], 25),
    word(18, "D-", 1236, ROWS[0], 25, "D-RAND"),
    word(15, "RAND", 1294, ROWS[0], 25),
    word(20, "SKIP", 1176, ROWS[1], 25),
    word(17, "D-", 1236, ROWS[1], 25, "D-RPT"),
    word(14, "RPT", 1282, ROWS[1], 25),
    word(19, "MTL", 1174, ROWS[2], 25),
    word(16, "D-", 1236, ROWS[2], 25, "D-SCAN"),
    word(13, "SCAN", 1294, ROWS[2], 25),
  ],
};

const SCRIPT = `# A car radio wakes up. The bytes and the wiring are
# from a capture and a map by Roger-random, in the
# GitHub repository Roger-random/Sanyo_LC75853N.

# Asleep: S0 = S1 = 1 keeps every key line high.
42 00*5 C0 10 ; 42 00*6 80 ; 42 00*6 40
expect text ""
wait 300ms

# The power knob is key 25. It makes DO go low.
press KD25
wait 35ms
read keys
expect keys KD25
release KD25

# Awake, with the station: FM 1, CH 1, 87.9.
42 00 00 00 D0 DD 02 00  # DD = 00
42 70 55 00 00 00 00 80  # DD = 01
42 06 04 0B 00 00 00 40  # DD = 10
expect text "1   87.9"
expect clean`;

/** The script has `expect` lines, which CI runs and the page leaves out. */
export const RADIO: Work = { part: "LC75853N", script: SCRIPT, options: { glass: GLASS } };
