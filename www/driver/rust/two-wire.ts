import type { Plan, TwoWirePlan } from "../../generated/types.js";
import { commandRows } from "../tables.js";
import { lines, literal } from "../text.js";
import { contrastWords, evrWords, WORDS } from "../words.js";
import { doc, type Family, RUST } from "./syntax.js";

const RESULT = "Result<(), I::Error>";

export function twoWire(plan: Plan, two: TwoWirePlan): Family {
  const { ramPrefix, contrast } = two;
  const ramLength = `${ramPrefix.length} + ${two.ramBytes}`;
  const items = [
    `const ADDRESS: u8 = ${literal(two.addressByte >> 1)};`,
    contrast &&
      `${doc(contrastWords(contrast))}\npub const EVR_LEAST: u8 = ${contrast.least};\npub const EVR_MOST: u8 = ${contrast.most};`,
    lines(
      "/// Every call that sends gives the bus's error if the chip does not acknowledge.",
      "pub struct Lcd<I> {\n    i2c: I,",
      `    /// ICSET, ADSET 0, and the RAM.\n    ram: [u8; ${ramLength}],`,
      "    display: u8,\n    blink: u8,",
      contrast && "    evr: u8,",
      "    /// Whether the chip was reset, and has acknowledged everything since.\n    is_ready: bool,\n}",
    ),
  ];
  const methods = [
    `${doc(WORDS.init)}
pub fn new(i2c: I, delay: &mut impl DelayNs) -> Result<Self, I::Error> {
    let mut ram = [0; ${ramLength}];
    ram[..${ramPrefix.length}].copy_from_slice(&[${ramPrefix.map((byte) => literal(byte)).join(", ")}]);
    let mut lcd = Self { i2c, ram, display: 1, blink: ${two.blink}, ${contrast ? `evr: ${contrast.start}, ` : ""}is_ready: false };
    delay.delay_us(${plan.powerOnMicroseconds});
    lcd.show()?;
    Ok(lcd)
}`,
    `${doc(WORDS.set)}
pub fn set(&mut self, pixel: u16, on: bool) {
    if let Some(cell) = self.ram.get_mut(${ramPrefix.length} + usize::from(pixel / 8)) {
        let mask = 0x80 >> (pixel % 8);
        *cell = if on { *cell | mask } else { *cell & !mask };
    }
}`,
    `${doc(WORDS.showTwoWire)}
pub fn show(&mut self) -> ${RESULT} {
    if !self.is_ready {
        // ${WORDS.firstReset}
        let _ = self.i2c.write(ADDRESS, &[${literal(two.reset)}]);
        self.i2c.write(ADDRESS, &[${literal(two.reset)}, ${literal(two.displayOff)}])?; // software reset, display off
    }
    self.is_ready = false; // until all of this is acknowledged
    let settings = [
${commandRows(two, RUST, "        ")}
    ];
    self.i2c.write(ADDRESS, &self.ram)?;
    self.i2c.write(ADDRESS, &settings)?;
    self.is_ready = true;
    Ok(())
}`,
    `pub fn sleep(&mut self, asleep: bool) -> ${RESULT} {\n    self.display = u8::from(!asleep);\n    self.show()\n}`,
    `${doc(WORDS.blink)}\npub fn blink(&mut self, rate: u8) -> ${RESULT} {\n    self.blink = rate;\n    self.show()\n}`,
    contrast &&
      `${doc(evrWords("changes nothing"))}
pub fn contrast(&mut self, evr: u8) -> ${RESULT} {
    if evr == 0 || (EVR_LEAST..=EVR_MOST).contains(&evr) {
        self.evr = evr;
    }
    self.show()
}`,
  ];
  const imports = "use embedded_hal::{delay::DelayNs, i2c::I2c};";
  return { imports, items, opening: "impl<I: I2c> Lcd<I>", result: RESULT, methods };
}
