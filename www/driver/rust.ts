import type { Plan } from "./plan.js";
import {
  aligned,
  fontRows,
  iconRows,
  LAYOUT_COLUMNS,
  layoutRows,
  type Syntax,
  settingRows,
  wiringRows,
} from "./tables.js";
import { commented, indented, literal, paragraphs, wrapped } from "./text.js";
import type { ThreeWirePlan } from "./three-wire.js";
import type { TwoWirePlan } from "./two-wire.js";

const RUST: Syntax = {
  indent: "    ",
  comment: "//",
  prefix: "",
  at: "at",
  none: "NONE",
  row: (items) => `[${items}]`,
  tuple: (items) => `(${items})`,
};

interface Family {
  imports: string;
  items: string[];
  opening: string;
  /** What a method that sends returns. */
  result: string;
  methods: string[];
}

function twoWire(
  plan: Plan,
  { addressByte, ramBytes, reset, setUp, displayOn, displayOff, blink, evr }: TwoWirePlan,
): Family {
  const result = "Result<(), I::Error>";
  const items = [
    `const ADDRESS: u8 = ${literal(addressByte >> 1)};`,
    `const SET_UP: &[u8] = &[\n${aligned(
      setUp.map(({ byte }) => `${literal(byte)},`),
      setUp.map(({ comment }) => comment),
      "    ",
      "//",
    )}\n];`,
    `pub struct Lcd<I> {\n    i2c: I,\n    /// ADSET 0, and the RAM.\n    ram: [u8; 1 + ${ramBytes}],\n}`,
  ];
  const methods = [
    `/// Call it once the supply is up. The display is then on and blank.
pub fn new(i2c: I, delay: &mut impl DelayNs) -> Result<Self, I::Error> {
    let mut lcd = Self { i2c, ram: [0; 1 + ${ramBytes}] };
    delay.delay_us(${plan.powerOnMicroseconds});
    lcd.i2c.write(ADDRESS, &[${literal(reset)}])?; // software reset
    lcd.i2c.write(ADDRESS, SET_UP)?;
    lcd.show()?;
    lcd.sleep(false)?;
    Ok(lcd)
}`,
    `/// Changes the copy. \`show\` sends it.
pub fn set(&mut self, pixel: u16, on: bool) {
    if let Some(cell) = self.ram.get_mut(1 + usize::from(pixel / 8)) {
        let mask = 0x80 >> (pixel % 8);
        *cell = if on { *cell | mask } else { *cell & !mask };
    }
}`,
    `pub fn show(&mut self) -> ${result} {\n    self.i2c.write(ADDRESS, &self.ram)\n}`,
    `pub fn sleep(&mut self, asleep: bool) -> ${result} {\n    self.i2c.write(ADDRESS, &[if asleep { ${literal(displayOff)} } else { ${literal(displayOn)} }])\n}`,
    `/// 0 is steady; 1, 2 and 3 are 0.5, 1 and 2 Hz.
pub fn blink(&mut self, rate: u8) -> ${result} {\n    self.i2c.write(ADDRESS, &[${literal(blink)} | (rate & 3)])\n}`,
    evr
      ? `/// EVR: 0 is the darkest, and 31 halves the drive voltage. That must stay at 2.5 V or more.
pub fn contrast(&mut self, evr: u8) -> ${result} {
    self.i2c.write(ADDRESS, &[${literal(evr[0])} | ((evr >> 2) & 7), ${literal(evr[1])} | (evr & 3)])
}`
      : "",
  ];
  return {
    imports: "use embedded_hal::{delay::DelayNs, i2c::I2c};",
    items,
    opening: "impl<I: I2c> Lcd<I>",
    result,
    methods,
  };
}

function threeWire(plan: Plan, three: ThreeWirePlan): Family {
  const { code, readCode, frameBytes, fields, sleepCode, pwm } = three;
  const [result, names] = ["Result<(), Error>", ["DATA", ...fields.map(({ symbol }) => symbol)]];
  const list = (prefix: string): string =>
    Array.from({ length: pwm.outputs }, (_, index) => `${prefix}${index + 1}`).join(", ");
  const items = [
    `#[allow(clippy::upper_case_acronyms)]\n#[derive(Clone, Copy, PartialEq)]\nenum Field {\n${wrapped(names, "    ")}\n}\nuse Field::*;`,
    `${commented(LAYOUT_COLUMNS, "//")}\nconst LAYOUT: &[(Field, usize, i16, i16, i16, i16)] = &[\n${layoutRows(three, RUST)}\n];`,
    `const SETTINGS: &[(Field, u8)] = &[\n${settingRows(three, RUST)}\n];`,
    `#[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum Error {\n    Spi,\n    Pin,${pwm.outputs ? "\n    OutOfRange," : ""}\n}`,
    `/// The SPI bus is in mode 0, at up to ${readCode ? "300 kHz" : "3 MHz"}, with the usual MSB first: the driver reverses each byte.
/// SCE is no chip select of the usual kind, so it is a pin of its own.
pub struct Lcd<S, P> {\n    spi: S,\n    sce: P,\n    frames: [[u8; ${frameBytes}]; 4],${pwm.outputs ? "\n    outputs: u8," : ""}\n}`,
  ];
  const methods = [
    `/// Call it once the supply is up. The display is then on and blank.
pub fn new(spi: S, sce: P, delay: &mut impl DelayNs) -> Result<Self, Error> {
    let mut lcd = Self { spi, sce, frames: [[0; ${frameBytes}]; 4]${pwm.outputs ? `, outputs: ${pwm.outputsAtStart}` : ""} };
    for (payload, dd) in lcd.frames.iter_mut().zip([0x00, 0x80, 0x40, 0xC0]) {
        payload[${frameBytes - 1}] = dd;
    }
    for &(field, value) in SETTINGS {
        lcd.set_field(field, value);
    }
    lcd.sce.set_low().map_err(|_| Error::Pin)?;
    delay.delay_us(${plan.powerOnMicroseconds});
    lcd.show()?;
    Ok(lcd)
}`,
    `/// Returns what was read from SDO meanwhile.
fn transfer<const N: usize>(&mut self, code: u8, payload: [u8; N]) -> Result<[u8; N], Error> {
    let mut bytes = payload.map(u8::reverse_bits);
    self.spi.write(&[code.reverse_bits()]).and_then(|()| self.spi.flush()).map_err(|_| Error::Spi)?;
    self.sce.set_high().map_err(|_| Error::Pin)?;
    let sent = self.spi.transfer_in_place(&mut bytes).and_then(|()| self.spi.flush());
    self.sce.set_low().map_err(|_| Error::Pin)?;
    sent.map(|()| bytes.map(u8::reverse_bits)).map_err(|_| Error::Spi)
}`,
    `fn put(&mut self, wanted: Field, index: i16, on: bool) {
    for &(field, frame, start, count, first, step) in LAYOUT {
        let offset = index.saturating_sub(first).saturating_mul(step);
        if field == wanted && (0..count).contains(&offset) {
            let at = (start + offset) as usize;
            let (cell, mask) = (&mut self.frames[frame][at / 8], 1 << (at % 8));
            *cell = if on { *cell | mask } else { *cell & !mask };
        }
    }
}`,
    "fn set_field(&mut self, field: Field, value: u8) {\n    for index in 0..8 {\n        self.put(field, index, (value >> index) & 1 == 1);\n    }\n}",
    "/// Changes the copy. `show` sends it.\npub fn set(&mut self, pixel: u16, on: bool) {\n    self.put(DATA, pixel as i16, on);\n}",
    `pub fn show(&mut self) -> ${result} {
    // The frame that turns the display on goes last.
    for frame in (0..4).rev() {\n        self.transfer(${literal(code)}, self.frames[frame])?;\n    }\n    Ok(())\n}`,
    `pub fn sleep(&mut self, asleep: bool) -> ${result} {\n    self.set_field(BU, ${sleepCode === 1 ? "u8::from(asleep)" : `if asleep { ${sleepCode} } else { 0 }`});\n    self.show()\n}`,
    pwm.outputs
      ? `/// Makes pins up to this one outputs, from 1 to ${pwm.outputs}, and sets it high for 1 to ${pwm.steps} of ${pwm.steps} steps.
pub fn pwm(&mut self, output: u8, steps: u16) -> ${result} {
    if !(1..=${pwm.outputs}).contains(&output) || !(1..=${pwm.steps}).contains(&steps) {
        return Err(Error::OutOfRange);
    }
    self.outputs = self.outputs.max(output);
    self.set_field(Field::P, self.outputs);
    self.set_field([${list("PG")}][usize::from(output - 1)], 0);
    self.set_field([${list("W")}][usize::from(output - 1)], (steps - 1) as u8);
    self.show()
}`
      : "",
    readCode
      ? `/// Bit n is key KDn. With no request on SDO a read is invalid, so then this gives 0.
pub fn read_keys(&mut self, sdo: &mut impl InputPin) -> Result<u32, Error> {
    if sdo.is_high().map_err(|_| Error::Pin)? {
        return Ok(0);
    }
    Ok(u32::from_le_bytes(self.transfer(${literal(readCode)}, [0; 4])?) & 0x7FFF_FFFE)
}`
      : "",
  ];
  const imports = `use embedded_hal::{delay::DelayNs, digital::${readCode ? "{InputPin, OutputPin}" : "OutputPin"}, spi::SpiBus};`;
  return { imports, items, opening: "impl<S: SpiBus, P: OutputPin> Lcd<S, P>", result, methods };
}

function printing(plan: Plan, result: string): Pick<Family, "items" | "methods"> {
  const { characters, segmentNames, columns } = plan;
  if (characters.length === 0) return { items: [], methods: [] };
  const items = [
    characters.flat().includes(undefined) ? "const NONE: u16 = 0x7FFF;" : "",
    `/// Each character's segments: ${segmentNames.join(" ")}.${columns.length ? " A seven-segment one has its g under g1." : ""}
#[rustfmt::skip]\nconst WIRING: &[[u16; ${segmentNames.length}]] = &[\n${wiringRows(plan, RUST)}\n];`,
    columns.length
      ? `/// 0 for seven segments, 1 for fourteen.\nconst STYLES: [usize; ${columns.length}] = [${columns.join(", ")}];`
      : "",
    `/// Bit 0 is segment a.\n#[rustfmt::skip]\nconst FONT: &[(u8, ${columns.length ? "[u16; 2]" : "u16"})] = &[\n${fontRows(plan, RUST, (text) => `b${text}`)}\n];`,
  ];
  const print = `/// Shows the text from the left. A point joins the character before it, and an unknown letter is blank.
pub fn print(&mut self, text: &str) -> ${result} {
    let mut letters = text.chars().peekable();
    for ${columns.length ? "(pixels, style) in WIRING.iter().zip(STYLES)" : "pixels in WIRING"} {
        let letter = letters.next_if(|&letter| letter != '.');
        let glyph = FONT.iter().find(|glyph| letter == Some(char::from(glyph.0)));
        let point = letters.next_if_eq(&'.').map_or(0, |_| 1 << ${segmentNames.length - 1});
        let segments = glyph.map_or(0, |glyph| glyph.1${columns.length ? "[style]" : ""}) | point;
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
  const text = printing(plan, family.result);
  const icon = `/// Takes ${plan.icons.length ? "an `ICON_` name, or " : ""}any \`at\`.
pub fn icon(&mut self, pixel: u16, on: bool) -> ${family.result} {\n    self.set(pixel, on);\n    self.show()\n}`;
  const methods = [...family.methods, icon, ...text.methods].filter(Boolean).map(indented);
  return paragraphs(
    `${commented([...plan.head, "It needs embedded-hal 1.0. As a module and not a crate, it does without the next line."], "//")}\n#![no_std]`,
    family.imports,
    `/// A pixel, by the numbers of its segment pin and its COM.
pub const fn at(seg: u16, com: u16) -> u16 {\n    ${plan.firstNumber ? `(seg - 1) * ${plan.slots} + com - 1` : `seg * ${plan.slots} + com`}\n}`,
    plan.icons.length && iconRows(plan, RUST, (name, at) => `pub const ICON_${name}: u16 = ${at};`),
    [...text.items, ...family.items],
    `${family.opening} {\n${methods.join("\n\n")}\n}`,
  );
}
