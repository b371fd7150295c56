//! The chip's end of the bus: either decoder, and the stopwatch on its edges.

use super::three_wire::ThreeWireDecoder;
use super::two_wire::TwoWireDecoder;
use super::{BusEvent, Stopwatch, Transfer};
use crate::part::{Bus, Line, Part};
use crate::time::Time;

#[derive(Clone)]
enum Decoder {
    TwoWire(TwoWireDecoder),
    ThreeWire(ThreeWireDecoder),
}

#[derive(Clone)]
pub struct Port {
    decoder: Decoder,
    pub stopwatch: Stopwatch,
}

impl Port {
    pub fn idle(part: &Part) -> Self {
        let is_pulled_up = part.bus() == Bus::I2c;
        Self::at_levels(part, [is_pulled_up, is_pulled_up, false], 0)
    }

    /// A port that finds SCL, the data line and SCE at these levels, with no transfer under way.
    pub fn at_levels(part: &Part, [clock, data, enable]: [bool; 3], uncertainty: Time) -> Self {
        let decoder = match part.bus() {
            Bus::I2c => Decoder::TwoWire(TwoWireDecoder::new(clock, data)),
            Bus::Ccb => Decoder::ThreeWire(ThreeWireDecoder::new(clock, data, enable)),
        };
        Self { decoder, stopwatch: Stopwatch::new(part, uncertainty) }
    }

    /// By `Line`. `Reply` is only what is shifted out while SCE is high.
    #[inline]
    pub fn levels(&self) -> [bool; 4] {
        match &self.decoder {
            Decoder::TwoWire(decoder) => [decoder.clock(), decoder.wire(), false, true],
            Decoder::ThreeWire(decoder) => {
                let [clock, data, enable] = decoder.levels();
                [clock, data, enable, decoder.reply_level()]
            }
        }
    }

    pub fn open_transfer(&self) -> Option<&Transfer> {
        match &self.decoder {
            Decoder::TwoWire(decoder) => decoder.transfer(),
            Decoder::ThreeWire(decoder) => decoder.transfer(),
        }
    }

    /// After `Start`, `Stop` or `Deselect`, call `end_transfer`; and after `Start`, then `begin_transfer`.
    #[inline]
    pub fn set_line(&mut self, now: Time, line: Line, high: bool) -> Option<BusEvent> {
        let stopwatch = &mut self.stopwatch;
        match (&mut self.decoder, line) {
            (Decoder::TwoWire(decoder), Line::Clock) => return decoder.set_clock(now, high, stopwatch),
            (Decoder::TwoWire(decoder), _) => return decoder.set_data(now, high, stopwatch),
            (Decoder::ThreeWire(decoder), Line::Enable) => return decoder.set_enable(now, high, stopwatch),
            (Decoder::ThreeWire(decoder), Line::Clock) => decoder.set_clock(now, high, stopwatch),
            (Decoder::ThreeWire(decoder), Line::Data) => decoder.set_data(now, high, stopwatch),
            (Decoder::ThreeWire(decoder), Line::Reply) => decoder.recorded_reply = Some(high),
        }
        None
    }

    pub fn end_transfer(&mut self, now: Time) -> Option<Transfer> {
        match &mut self.decoder {
            Decoder::TwoWire(decoder) => decoder.end_transfer(now),
            Decoder::ThreeWire(decoder) => decoder.end_transfer(now),
        }
    }

    pub fn begin_transfer(&mut self, now: Time) {
        if let Decoder::TwoWire(decoder) = &mut self.decoder {
            decoder.begin_transfer(now, &mut self.stopwatch);
        }
    }

    /// What the chip drives: an acknowledge, or the bits of a reply. With neither, it lets go.
    #[inline]
    pub fn answer(&mut self, acknowledges: bool, reply: Option<u64>) {
        match &mut self.decoder {
            Decoder::TwoWire(decoder) => decoder.acknowledge(acknowledges),
            Decoder::ThreeWire(decoder) => decoder.reply_with(reply),
        }
    }

    /// SDO is the chip's own again.
    pub fn end_recording(&mut self) {
        if let Decoder::ThreeWire(decoder) = &mut self.decoder {
            decoder.recorded_reply = None;
        }
    }
}
