import type { CharacterTables, Plan, ThreeWirePlan } from "../../generated/types.js";
import { headLines } from "../head.js";
import { columnCount, fontRows, iconRows, iconsOf, pixelIndex, wiringComment, wiringRows } from "../tables.js";
import { commented, literal, paragraphs } from "../text.js";
import { WORDS } from "../words.js";
import { block, doc, type Family, RUST } from "./syntax.js";
import { threeWire } from "./three-wire.js";
import { twoWire } from "./two-wire.js";

const USAGE = "It needs embedded-hal 1.0. To use it as a module and not as a crate, delete the no_std line below.";

function printing(text: CharacterTables, result: string): Pick<Family, "items" | "methods"> {
  const { wiring, segmentNames, columns } = text;
  const hasColumns = columnCount(text) > 1;
  const entry = (letter: string | number, bits: string): string =>
    `(${typeof letter === "string" ? `b${letter}` : literal(letter)}, ${bits})`;
  const items = [
    wiring.flat().includes(null) ? "const NONE: u16 = 0x7FFF;" : null,
    `${doc(wiringComment(text))}\n#[rustfmt::skip]\nconst WIRING: &[[u16; ${segmentNames.length}]] = &[\n${wiringRows(text, RUST)}\n];`,
    hasColumns ? `${doc(WORDS.columns)}\nconst STYLES: [usize; ${columns.length}] = [${columns.join(", ")}];` : null,
    `${doc(WORDS.font)}\n#[rustfmt::skip]\nconst FONT: &[(u8, ${hasColumns ? `[u16; ${columnCount(text)}]` : "u16"})] = &[\n${fontRows(text, RUST, entry)}\n];`,
  ];
  const print = `${doc(WORDS.print)}
pub fn print(&mut self, text: &str) -> ${result} {
    let mut letters = text.chars().peekable();
    for ${hasColumns ? "(pixels, style) in WIRING.iter().zip(STYLES)" : "pixels in WIRING"} {
        let letter = letters.next_if(|&letter| letter != '.');
        let glyph = FONT.iter().find(|glyph| letter == Some(char::from(glyph.0)));
        let point = letters.next_if_eq(&'.').map_or(0, |_| 1 << ${segmentNames.length - 1});
        let segments = glyph.map_or(0, |glyph| glyph.1${hasColumns ? "[style]" : ""}) | point;
        for (index, &pixel) in pixels.iter().enumerate() {
            self.set(pixel, (segments >> index) & 1 == 1);
        }
    }
    self.show()
}`;
  return { items, methods: [print] };
}

export function writeRust(plan: Plan): string {
  const family = plan.twoWire ? twoWire(plan, plan.twoWire) : threeWire(plan, plan.threeWire as ThreeWirePlan);
  const text = plan.text ? printing(plan.text, family.result) : { items: [], methods: [] };
  const icons = iconsOf(plan);
  const icon = `/// Takes ${icons.length ? "an `ICON_` name, or " : ""}any \`at\`.
pub fn icon(&mut self, pixel: u16, on: bool) -> ${family.result} {\n    self.set(pixel, on);\n    self.show()\n}`;
  return paragraphs(
    `${commented(headLines(plan, [USAGE]), "//")}\n#![no_std]`,
    family.imports,
    `${doc(WORDS.at)}\npub const fn at(seg: u16, com: u16) -> u16 {\n    ${pixelIndex(plan, "seg", "com")}\n}`,
    icons.length && iconRows(icons, RUST, (name, at) => `pub const ICON_${name}: u16 = ${at};`),
    [...text.items, ...family.items],
    block(family.opening, [...family.methods, icon, ...text.methods]),
  );
}
