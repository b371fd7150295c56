// Random glasses, and an independent font to light them with.
import { ran } from "./sim.js";

const SEVEN = [..."abcdefg", "point"];
const FOURTEEN = [..."abcdef", "g1", "g2", ..."hijklm", "point"];
export const DIGITS = ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"];

/** Characters of these types and icons with these labels, each segment on any pixel that is still free. */
export async function randomGlass(part, { below }, types, labels = [], { firstPin = 0, coms = 4 } = {}) {
  const sim = await ran(part, "begin");
  const { pins } = sim.state();
  const named = (role) => Object.keys(pins).filter((pin) => pins[pin] === role);
  const free = named("segment")
    .slice(firstPin)
    .flatMap((seg) =>
      named("common")
        .slice(0, coms)
        .map((com) => [seg, com]),
    );
  const take = () => free.splice(below(free.length), 1)[0];
  const characters = types.map((type) => ({
    type,
    segments: Object.fromEntries((type === "seven" ? SEVEN : FOURTEEN).map((name) => [name, take()])),
  }));
  const shapes = labels.map((label, index) => {
    const [seg, com] = take();
    return { seg, com, label, text: "*", x: 20 * index, y: 10 };
  });
  return { version: 1, width: 800, height: 160, characters, shapes };
}

/** Script lines that make a seven-segment glass show digits, spaces and points. */
export function showing({ characters }, text, font = DIGITS) {
  const positions = text.match(/[^.]\.?/g);
  const lit = characters.flatMap(({ segments }, index) =>
    [...(font[positions[index][0]] ?? ""), ...(positions[index][1] ? ["point"] : [])].map((name) => segments[name]),
  );
  return ["clear", ...lit.map((pixel) => `segment ${pixel.join(" ")} on`)].join("\n");
}
