// Some makers number their points by themselves: P1 is then the first point, and not the point of digit 1.
import type { Character } from "./meaning.js";

/** A cell whose name is a point's, with the number last. */
export interface NumberedPoint {
  pin: number;
  number: number;
  /** P2 can also be an icon, which DP2 cannot. */
  isSurelyPoint: boolean;
}

const segmentsOn = ({ segments }: Character, pin: number): string[] =>
  [...segments].flatMap(([name, spot]) => (spot.pin === pin && name !== "point" ? name : []));

/** The one whole character that has strokes on the pin. */
export function characterOn(characters: Character[], pin: number): Character | undefined {
  const own = characters.filter((character) => character.segments.size > 3 && segmentsOn(character, pin).length > 0);
  return own.length === 1 ? own[0] : undefined;
}

/** Pins say something only on a glass where each character has pins of its own, as real glasses do. */
function haveOwnPins(characters: Character[]): boolean {
  const whole = characters.filter(({ segments }) => segments.size > 3);
  const pins = whole.flatMap(({ segments }) => [...new Set([...segments.values()].map(({ pin }) => pin))]);
  return new Set(pins).size === pins.length;
}

/**
 * Whether the points' numbers contradict their pins. A point is beside the strokes of its pin. So with the c of a
 * character it is that character's, and with the e it can also be a neighbour's.
 */
export function areNumberedApart(characters: Character[], points: NumberedPoint[]): boolean {
  const contradicts = ({ pin, number, isSurelyPoint }: NumberedPoint): boolean => {
    const character = characterOn(characters, pin);
    if (!character || !(isSurelyPoint || characters.some((other) => other.number === number))) return false;
    const strokes = segmentsOn(character, pin);
    const isAtRight = strokes.includes("c") && !strokes.includes("e") && !strokes.includes("f");
    return Math.abs(character.number - number) > (isAtRight ? 0 : 1);
  };
  return haveOwnPins(characters) && points.some(contradicts);
}
