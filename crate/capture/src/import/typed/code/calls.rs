//! The library calls whose effect on the bus is known.

use super::tokens::{Reading, Token, Tokens, split, text_at};
use super::values::{BYTE_TYPES, Names, Value};
use crate::import::packets::Packet;
use crate::import::typed::traffic::{Sent, Traffic};
use crate::import::words::{has_mark, is_one_of};
use segscope::bus::Controller;
use segscope::time::{MICROSECOND, MILLISECOND, SECOND, Time};
use segscope::units::Decimal;
use std::collections::HashMap;

/// What Wire holds on an Uno.
const WIRE_BUFFER: u32 = 32;
const NEVER_ENDED: &str = "begins a transmission that is never ended, so nothing would be sent";

pub struct Call<'a> {
    /// What stands before the dot. Its text is empty if there is none.
    pub object: Token<'a>,
    pub name: Token<'a>,
    pub arguments: Vec<Tokens<'a>>,
    /// The name that the statement assigns to.
    pub target: Option<&'a str>,
}

impl<'a> Call<'a> {
    pub fn new(tokens: Tokens<'a>, at: usize, arguments: Tokens<'a>, target: Option<&'a str>) -> Self {
        let has_object = at >= 2 && matches!(tokens[at - 1].text, "." | "->");
        let object = if has_object { tokens[at - 2] } else { Token { text: "", ..tokens[at] } };
        Self { object, name: tokens[at], arguments: split(arguments, ","), target }
    }

    fn object_has(&self, words: &[&str]) -> bool {
        has_mark(self.object.text, words)
    }

    fn argument(&self, index: usize) -> Tokens<'a> {
        self.arguments.get(index).copied().unwrap_or_default()
    }
}

pub enum Effect<'a> {
    None,
    /// A pin that may or may not be the chip's.
    Pin,
    /// By this much for each unit of its argument.
    Wait(Time),
    /// Sets the clock of this bus: in hertz, or to the default.
    Rate(&'a str, Option<Tokens<'a>>),
    Send,
}

const SENDERS: &str = "beginTransmission endTransmission requestFrom HAL_I2C_Master_Transmit HAL_I2C_Mem_Write \
                       write_byte write_byte_data write_word_data write_i2c_block_data write_quick writeto writeto_mem";

/// Whether this code may use a bus.
pub fn speaks_of_bus(tokens: Tokens) -> bool {
    tokens.iter().any(|it| is_one_of(it.text, SENDERS) || is_one_of(it.text, "shiftOut transfer xfer xfer2 writebytes"))
}

/// Looks like a call, and only gives a value.
pub fn is_pure(name: &str) -> bool {
    const NAMES: &str = "sizeof len const bytes bytearray fromhex list tuple Uint8Array from of int __attribute__";
    BYTE_TYPES.contains(&name) || NAMES.split(' ').any(|known| known == name)
}

/// `None` for a call that we do not know.
pub fn effect<'a>(call: &Call<'a>, sender: &Sender) -> Option<Effect<'a>> {
    const HARMLESS: &str = "pinmode digitalread analogread millis micros yield print printf puts f hex str format range \
        pin smbus hal_init";
    const HARMLESS_ON_BUS: &str = "begin end read available settimeout setwiretimeout setsda setscl setpins close open \
        scan try_lock unlock deinit";
    const HARMLESS_ON_SERIAL: &str = "begin end print println printf write flush available read";
    let name = call.name.text.to_ascii_lowercase();
    let is_in = |names: &str| is_one_of(&name, names);
    let bus = call.object.text;
    let is_open = sender.open.as_ref().is_some_and(|(object, _)| object.text == bus);
    let is_bus = is_open || call.object_has(&["wire", "i2c", "bus", "spi", "sim"]);
    let has_rate = is_bus && sender.periods.contains_key(bus);
    Some(match name.as_str() {
        _ if call.object_has(&["serial"]) => return is_in(HARMLESS_ON_SERIAL).then_some(Effect::None),
        _ if is_in(SENDERS) => Effect::Send,
        "write" | "send" | "xfer" | "xfer2" | "writebytes" if is_bus => Effect::Send,
        "setclock" => Effect::Rate(bus, Some(call.argument(0))),
        "i2c" | "softi2c" => {
            let named = call.arguments.iter().find(|it| text_at(it, 0).starts_with("freq") && text_at(it, 1) == "=");
            Effect::Rate(call.target.unwrap_or(""), named.map(|named| &named[2..]))
        }
        // `begin` sets the clock again: to its third argument on an ESP32, and otherwise to the default.
        "begin" if has_rate || call.object_has(&["wire"]) && call.arguments.len() == 3 => {
            Effect::Rate(bus, call.arguments.get(2).copied())
        }
        "delay" | "hal_delay" | "_delay_ms" | "sleep_ms" => Effect::Wait(MILLISECOND),
        "delaymicroseconds" | "_delay_us" | "sleep_us" | "usleep" => Effect::Wait(MICROSECOND),
        "sleep" if bus.is_empty() || call.object_has(&["time"]) => Effect::Wait(SECOND),
        "digitalwrite" | "hal_gpio_writepin" => Effect::Pin,
        _ if is_bus && is_in(HARMLESS_ON_BUS) || is_pure(call.name.text) => Effect::None,
        _ if is_in(HARMLESS) && (bus.is_empty() || !name.starts_with("print")) => Effect::None,
        _ => return None,
    })
}

#[derive(Default)]
pub struct Sender<'a> {
    pub traffic: Traffic,
    /// The first byte of the last transfer, once there has been one.
    pub last_address: Option<u8>,
    /// The object, such as `Wire`, whose transmission is open, and the packet so far.
    open: Option<(Token<'a>, Packet)>,
    periods: HashMap<&'a str, Time>,
}

impl<'a> Sender<'a> {
    pub fn finish(&self) -> Reading<'a, ()> {
        self.open.as_ref().map_or(Ok(()), |(object, _)| Err(object.fault(NEVER_ENDED)))
    }

    /// Returns false if the time is not literal.
    pub fn wait(&mut self, call: &Call<'a>, unit: Time, names: &Names<'a>) -> bool {
        let whole = names.number(call.argument(0), call.name).ok().map(|count| i128::from(count) * i128::from(unit));
        let fraction =
            || Decimal::parse(call.argument(0).first().filter(|_| call.argument(0).len() == 1)?.text)?.times(unit);
        let time = whole.or_else(fraction).map(|time| Time::try_from(time).unwrap_or(Time::MAX));
        self.traffic.wait(time.unwrap_or(0));
        time.is_some()
    }

    pub fn set_rate(&mut self, bus: &'a str, hz: Option<i64>, call: Token<'a>) -> Reading<'a, ()> {
        self.periods.remove(bus);
        if let Some(period) = hz.map(|hz| Controller::period_at("", hz as f64)) {
            self.periods.insert(bus, period.map_err(|_| call.fault("sets a rate outside 1 Hz to 20 MHz"))?);
        }
        Ok(())
    }

    fn push(&mut self, bus: Token<'a>, packet: Packet) -> Reading<'a, &mut Sent> {
        self.last_address = Some(packet.bytes.first().copied().unwrap_or(0));
        let period = self.periods.get(bus.text).copied();
        self.traffic.push(bus.text, Packet { period, ..packet }).map_err(|_| bus.fault("is one bus too many"))
    }

    pub fn send(&mut self, call: &Call<'a>, names: &Names<'a>) -> Reading<'a, ()> {
        let method = call.name.text.to_ascii_lowercase();
        let Some((object, mut packet)) = self.open.take() else { return self.begin(&method, call, names) };
        match method.as_str() {
            "write" | "send" if object.text == call.object.text => {
                packet.bytes.extend(wire_write(call, names)?);
                self.open = Some((object, packet));
            }
            "endtransmission" if object.text == call.object.text => {
                self.push(object, Packet { buffer: WIRE_BUFFER, ..packet })?;
            }
            _ => return Err(object.fault(NEVER_ENDED)),
        }
        Ok(())
    }

    /// A call while no transmission is open. Most are a whole transfer.
    fn begin(&mut self, method: &str, call: &Call<'a>, names: &Names<'a>) -> Reading<'a, ()> {
        let Call { object, name, .. } = *call;
        let byte = |index| names.byte(call.argument(index), name);
        // An 8-bit address loses its top bit, as it does in the libraries.
        let address = || byte(0).map(|address| address << 1);
        let with_data = |start: &[u8], data, count| Ok([start, &slice(call, data, count, names)?].concat());
        let is_wire = call.object_has(&["wire"]);
        let bytes = match (method, call.arguments.len()) {
            ("begintransmission", 1) if !object.text.is_empty() => {
                self.open = Some((object, Packet::on_line(name.line, vec![address()?])));
                return Ok(());
            }
            ("endtransmission", _) => return Err(name.fault("ends a transmission that was never begun")),
            ("requestfrom", 2 | 3) => vec![address()? | 1],
            ("write_quick", 1) => vec![address()?],
            ("write_byte", 2) => vec![address()?, byte(1)?],
            ("write_byte_data", 3) => vec![address()?, byte(1)?, byte(2)?],
            ("write_word_data", 3) => {
                let word = u16::try_from(names.number(call.argument(2), name)?);
                [[address()?, byte(1)?], word.map_err(|_| name.fault("needs a 16-bit word"))?.to_le_bytes()].concat()
            }
            ("write_i2c_block_data" | "writeto_mem", 3) => with_data(&[address()?, byte(1)?], 2, None)?,
            ("writeto", 2 | 3) | ("write", 2) if !is_wire && is_plain_stop(call) => with_data(&[address()?], 1, None)?,
            ("hal_i2c_master_transmit", 5) => with_data(&[byte(1)? & !1], 2, Some(3))?,
            ("hal_i2c_mem_write", 7) if matches!(text_at(call.argument(3), 0), "I2C_MEMADD_SIZE_8BIT" | "1") => {
                with_data(&[byte(1)? & !1, byte(2)?], 4, Some(5))?
            }
            _ if is_wire => return Err(name.fault("stands outside a transmission, so nothing would be sent")),
            ("write" | "xfer" | "xfer2" | "writebytes", 1) => {
                self.push(object, Packet::on_line(name.line, slice(call, 0, None, names)?))?.lacks_address = true;
                return Ok(());
            }
            _ => return Err(name.needs_running("has arguments whose meaning is not known")),
        };
        let handle = call.argument(0).last().filter(|_| method.starts_with("hal_"));
        self.push(*handle.unwrap_or(&object), Packet::on_line(name.line, bytes)).map(drop)
    }
}

/// A third argument of `writeto` may only say whether a STOP follows.
fn is_plain_stop(call: &Call) -> bool {
    matches!(text_at(call.argument(2), 0), "" | "stop" | "True" | "False")
}

/// The bytes of the argument at `data`, as many as the one at `count` says.
fn slice<'a>(call: &Call<'a>, data: usize, count: Option<usize>, names: &Names<'a>) -> Reading<'a, Vec<u8>> {
    let bytes = names.bytes(call.argument(data), call.name)?;
    let count = count.map_or(Ok(bytes.len() as i64), |index| names.number(call.argument(index), call.name))?;
    let too_long = call.name.fault("is given a length past the end of its array");
    let bytes = bytes.get(..count as usize).ok_or(too_long)?;
    names.spend(bytes.len(), call.name)?;
    Ok(bytes.to_vec())
}

/// `write(0x48)`, `write("text")` or `write(buffer, 4)`.
fn wire_write<'a>(call: &Call<'a>, names: &Names<'a>) -> Reading<'a, Vec<u8>> {
    if call.arguments.len() == 2 {
        return slice(call, 0, Some(1), names);
    }
    let is_whole = matches!(call.argument(0), [only] if only.text.starts_with('"') || matches!(names.get(only.text), Some(Value::Bytes(_))));
    if !is_whole {
        return Ok(vec![names.byte(call.argument(0), call.name)?]);
    }
    let bytes = slice(call, 0, None, names)?;
    if bytes.contains(&0) {
        return Err(call.name.fault("has no length, so it would stop at the first zero"));
    }
    Ok(bytes)
}
