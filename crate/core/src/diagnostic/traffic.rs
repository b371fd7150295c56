//! Findings about whom a transfer was for, and about its timing.

use super::codes::*;
use super::family::advice;
use super::relatives::relative;
use super::{Origin, Traffic, Watch};
use crate::bus::{Stopwatch, Transfer};
use crate::chip::{Chip, Effect};
use crate::log::{Deed, Record};
use crate::part::{Limit, Part, Rule};
use crate::time::Time;
use crate::units::{duration, hex};

impl Watch {
    /// For each finished transfer. `last_effect` is what the chip did as it ended.
    pub fn note_transfer(
        &mut self,
        record: &Record,
        last_effect: Effect,
        traffic: Traffic,
        chip: &Chip,
        stopwatch: &mut Stopwatch,
        origin: Origin,
    ) {
        let (part, transfer) = (chip.part(), &record.transfer);
        let is_ours = transfer.first_byte().is_some_and(|byte| part.answers_to(byte));
        self.was_addressed |= is_ours;
        if record.was_unpowered {
            return self.note_unpowered(part, origin);
        }
        if !is_ours {
            return self.check_stranger(part, transfer, origin);
        }
        self.check_supply_in_use(part, &chip.state().board, origin);
        self.check_logic_in_use(part, &chip.state().board, origin);
        if let Some(on_since) = chip.on_since() {
            self.check_power_on_wait(part.power.wait, transfer.start.saturating_sub(on_since), origin);
        }
        match (&record.deed, last_effect, record.reply) {
            (Deed::Commands(..), ..) => self.check_commands(part, record, traffic, origin),
            (_, Effect::Dropped(bits), _) => self.note_dropped_frame(part, bits, origin),
            (_, Effect::Read(_), _) if traffic == Traffic::Trial => {}
            // A recording without SDO cannot say whether the real chip asked for the read.
            (_, Effect::Read(report), Some(reply)) if traffic != Traffic::Recording || reply.recorded => {
                self.check_key_read(reply.valid.then(|| report.unwrap_or(reply.report)), transfer.bits - 8, origin);
            }
            _ => {}
        }
        self.check_timing(part, stopwatch, transfer, origin);
    }

    /// Assumed: tC runs from the fall of SCE that ends a write to the rise of INHb.
    pub fn check_inhibit_release(
        &mut self,
        part: &Part,
        is_in_transfer: bool,
        stopwatch: &mut Stopwatch,
        origin: Origin,
    ) {
        let limit = part.limits.iter().find(|limit| limit.rule == Rule::InhibitSwitch);
        let last_write = if is_in_transfer { Some(origin.time) } else { self.data.map(|data| data.time) };
        let Some((limit, last_write)) = limit.zip(last_write) else { return };
        stopwatch.check(limit.rule, last_write, origin.time);
        if let Some(violation) = stopwatch.take(limit.rule) {
            self.too_short(limit, violation.measured, origin);
        }
    }

    fn check_timing(&mut self, part: &Part, stopwatch: &mut Stopwatch, transfer: &Transfer, origin: Origin) {
        for limit in part.limits {
            if let Some(violation) = stopwatch.take(limit.rule) {
                let byte = transfer.byte_times.partition_point(|&start| start <= violation.time).saturating_sub(1);
                self.too_short(limit, violation.measured, Origin { time: violation.time, ..origin.at_byte(byte) });
            }
        }
    }

    fn too_short(&mut self, limit: &Limit, measured: Time, origin: Origin) {
        self.findings.raise(TIMING, limit.rule as u32, origin, &|| {
            let least = duration(limit.least);
            let message = format!(
                "{} ({}) was {}; it must be at least {least}.",
                limit.rule.title(),
                limit.symbol,
                duration(measured)
            );
            (message, format!("Slow the bus, or add a delay, so that {} is {least} or more.", limit.symbol))
        });
    }

    /// For a transfer that the chip did not take as its own.
    fn check_stranger(&mut self, part: &Part, transfer: &Transfer, origin: Origin) {
        let (advice, origin) = (advice(part), origin.at_byte(0));
        let is_slip = (advice.check_slip)(self, part, transfer, origin);
        if let Some(byte) = transfer.first_byte().filter(|_| !is_slip) {
            let ((_, seen), (device, kind)) = (self.strangers.get_or_insert((origin, Vec::new())), advice.device);
            if seen.len() < 4 && !seen.iter().any(|&other| device(other) == device(byte)) {
                seen.push(byte);
            }
            self.findings.raise(OTHER_DEVICE, device(byte).into(), origin, &|| {
                (
                    format!(
                        "The chip ignored traffic for {kind}{}.{}",
                        hex(device(byte)),
                        relative(byte, transfer.bits - 8)
                    ),
                    "Nothing, if another device shares the bus.".into(),
                )
            });
        }
    }

    fn note_unpowered(&mut self, part: &Part, origin: Origin) {
        self.findings.raise(UNPOWERED_TRANSFER, 0, origin, &|| {
            let hazard = if part.power.drags_data_line { ", and can pull a shared data line low" } else { "" };
            let message = format!("The bus was used while the chip had no power. It ignores commands then{hazard}.");
            (message, "Keep VDD up for as long as there is traffic on this bus.".into())
        });
    }

    /// Repeats of the same message fold into one.
    pub fn note_report(&mut self, code: &Code, message: &str, fix: &str, origin: Origin) {
        let subject = message.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
        self.findings.raise(code, subject, origin, &|| (message.into(), fix.into()));
    }

    pub fn withdraw(&mut self, code: &Code, message: &str) {
        self.findings.retain(&|found| found.code != code.name || found.message != message);
    }

    pub fn add_neighbour(&mut self, address: u8) {
        self.neighbours |= 1 << (address & 0x7f);
    }

    pub fn is_for_neighbour(&self, first_byte: u8) -> bool {
        self.neighbours >> (first_byte >> 1) & 1 == 1
    }
}
