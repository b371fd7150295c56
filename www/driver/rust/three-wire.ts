import type { KeyPlan, Plan, PwmPlan, ThreeWirePlan } from "../../generated/types.js";
import { highestSpiRate } from "../head.js";
import { fieldNames, keyMask, layoutRows, settingRows } from "../tables.js";
import { lines, literal, remark, wrapped } from "../text.js";
import { heldKeysWords, pwmWords, WORDS } from "../words.js";
import { block, doc, type Family, RUST } from "./syntax.js";

const RESULT = "Result<(), Error>";

const COUNTING_DELAY = `/// Waits by counting. Each count takes at least one processor cycle, so the wait is long enough up to 1 GHz.
pub struct CountingDelay;

impl DelayNs for CountingDelay {
    fn delay_ns(&mut self, ns: u32) {
        let mut count = 0;
        while count < ns {
            count = core::hint::black_box(count + 1);
        }
    }
}`;

function pwmMethod(pwm: PwmPlan): string {
  const fields = (symbols: string[]): string => `[${symbols.join(", ")}][usize::from(output - 1)]`;
  return `${doc(pwmWords(pwm))}
pub fn pwm(&mut self, output: u8, steps: u16) -> ${RESULT} {
    if !(1..=${pwm.dutyFields.length}).contains(&output) || !(1..=${pwm.steps}).contains(&steps) {
        return Err(Error::OutOfRange);
    }
    self.outputs = self.outputs.max(output);
    self.set_field(Field::${pwm.countField}, self.outputs);
    self.set_field(${fields(pwm.kindFields)}, 0);
    self.set_field(${fields(pwm.dutyFields)}, (steps - 1) as u8);
    self.show()
}`;
}

function keyMethods(keys: KeyPlan): string {
  return `${doc(WORDS.readKeys)}
pub fn read_keys(&mut self, sdo: &mut impl InputPin) -> Result<u32, Error> {
    if sdo.is_high().map_err(|_| Error::Pin)? {
        return Ok(0);
    }
    Ok(u32::from_le_bytes(self.transfer(${literal(keys.readCode)}, [0; ${keys.readBytes}])?) & ${keyMask(keys.count)})
}

${doc(`${heldKeysWords(keys)} \`now_ms\` is a counter of milliseconds, which may wrap.`)}
pub fn held_keys(&mut self, sdo: &mut impl InputPin, now_ms: u32) -> Result<u32, Error> {
    if self.keys != 0 && now_ms.wrapping_sub(self.read_at_ms) < ${keys.rescanMilliseconds} {
        return Ok(self.keys); // ${WORDS.notYet}
    }
    self.keys = self.read_keys(sdo)?;
    self.read_at_ms = now_ms;
    Ok(self.keys)
}`;
}

function itemsOf(plan: Plan, three: ThreeWirePlan): string[] {
  const { frameBytes, frameEnds, pwm, keys } = three;
  const create = `${doc(`${WORDS.init} The short waits around SCE are counted: to time them with a delay instead, use \`with_delay\`.`)}
pub fn new(spi: S, sce: P, delay: &mut impl DelayNs) -> Result<Self, Error> {
    let mut lcd = Self::blank(spi, sce, CountingDelay)?;
    delay.delay_us(${plan.powerOnMicroseconds});
    lcd.show()?;
    Ok(lcd)
}`;
  return [
    `#[allow(clippy::upper_case_acronyms)]\n#[derive(Clone, Copy, PartialEq)]\nenum Field {\n${wrapped(fieldNames(three, RUST), "    ")}\n}\nuse Field::*;`,
    `${remark(WORDS.layout, "//")}\nconst LAYOUT: &[(Field, usize, i16, i16, i16, i16)] = &[\n${layoutRows(three, RUST)}\n];`,
    `const SETTINGS: &[(Field, u8)] = &[\n${settingRows(three, RUST)}\n];`,
    `#[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum Error {\n    Spi,\n    Pin,${pwm ? "\n    OutOfRange," : ""}\n}`,
    COUNTING_DELAY,
    lines(
      doc(
        `Set the SPI bus to mode 0, at ${highestSpiRate(three)} or less, with the usual MSB first: the driver reverses each ` +
          "byte. SCE is no chip select of the usual kind, so it is a pin of its own.",
      ),
      "pub struct Lcd<S, P, D = CountingDelay> {\n    spi: S,\n    sce: P,\n    delay: D,",
      `    frames: [[u8; ${frameBytes}]; ${frameEnds.length}],`,
      pwm && "    outputs: u8,",
      keys && "    keys: u32,\n    read_at_ms: u32,",
      "}",
    ),
    block("impl<S: SpiBus, P: OutputPin> Lcd<S, P>", [create]),
  ];
}

export function threeWire(plan: Plan, three: ThreeWirePlan): Family {
  const { frameBytes, frameEnds, edgeNanoseconds, pwm, keys } = three;
  const [sleepField, sleepCode] = three.sleep;
  const wait = `self.delay.delay_ns(${edgeNanoseconds});`;
  const others = `${pwm ? `, outputs: ${pwm.outputsAtStart}` : ""}${keys ? ", keys: 0, read_at_ms: 0" : ""}`;
  const methods = [
    `/// As \`new\`, but it keeps the delay, and times every wait with it.
pub fn with_delay(spi: S, sce: P, delay: D) -> Result<Self, Error> {
    let mut lcd = Self::blank(spi, sce, delay)?;
    lcd.delay.delay_us(${plan.powerOnMicroseconds});
    lcd.show()?;
    Ok(lcd)
}`,
    `fn blank(spi: S, sce: P, delay: D) -> Result<Self, Error> {
    let mut lcd = Self { spi, sce, delay, frames: [[0; ${frameBytes}]; ${frameEnds.length}]${others} };
    for (payload, last) in lcd.frames.iter_mut().zip([${frameEnds.map((byte) => literal(byte)).join(", ")}]) {
        payload[${frameBytes - 1}] = last;${frameEnds.length > 1 ? " // DD" : ""}
    }
    for &(field, value) in SETTINGS {
        lcd.set_field(field, value);
    }
    lcd.sce.set_low().map_err(|_| Error::Pin)?;
    Ok(lcd)
}`,
    `/// Returns what was read from SDO meanwhile. The waits keep the datasheet's minimum times, however fast SCE's pin is.
fn transfer<const N: usize>(&mut self, code: u8, payload: [u8; N]) -> Result<[u8; N], Error> {
    let mut bytes = payload.map(u8::reverse_bits);
    self.spi.write(&[code.reverse_bits()]).and_then(|()| self.spi.flush()).map_err(|_| Error::Spi)?;
    ${wait}
    self.sce.set_high().map_err(|_| Error::Pin)?;
    ${wait}
    let sent = self.spi.transfer_in_place(&mut bytes).and_then(|()| self.spi.flush());
    ${wait}
    self.sce.set_low().map_err(|_| Error::Pin)?;
    ${keys ? `self.delay.delay_ns(${keys.readNanoseconds}); // SDO settles` : wait}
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
    `${doc(WORDS.set)}\npub fn set(&mut self, pixel: u16, on: bool) {\n    self.put(DATA, pixel as i16, on);\n}`,
    `${doc(WORDS.showThreeWire)}
pub fn show(&mut self) -> ${RESULT} {
    for payload in self.frames.into_iter().rev() {
        self.transfer(${literal(three.code)}, payload)?;
    }
    Ok(())
}`,
    `pub fn sleep(&mut self, asleep: bool) -> ${RESULT} {
    self.set_field(Field::${sleepField}, ${sleepCode === 1 ? "u8::from(asleep)" : `if asleep { ${sleepCode} } else { 0 }`});
    self.show()
}`,
    pwm && pwmMethod(pwm),
    keys && keyMethods(keys),
  ];
  return {
    imports: `use embedded_hal::{delay::DelayNs, digital::${keys ? "{InputPin, OutputPin}" : "OutputPin"}, spi::SpiBus};`,
    items: itemsOf(plan, three),
    opening: "impl<S: SpiBus, P: OutputPin, D: DelayNs> Lcd<S, P, D>",
    result: RESULT,
    methods,
  };
}
