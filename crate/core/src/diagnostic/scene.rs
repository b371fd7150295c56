//! The full list of findings: what has happened, and the conditions that hold now.

use super::codes::*;
use super::family::advice;
use super::frames::ghost_words;
use super::{Findings, Origin, Watch};
use crate::bus::Transfer;
use crate::chip::key_scan::{names, numbers};
use crate::chip::three_wire::frame_name;
use crate::chip::{Chip, Role};
use crate::glass::Picture;
use crate::part::{Bit, Reg};
use crate::time::Time;
use crate::units::duration;

/// All that the standing findings may look at.
pub(crate) struct Scene<'a> {
    pub now: Time,
    pub chip: &'a Chip,
    pub watch: &'a Watch,
    pub picture: Picture<'a>,
    /// The transfer that is still on the bus.
    pub open: Option<(&'a Transfer, Origin)>,
    pub dropped_transfers: u32,
}

impl Scene<'_> {
    pub fn findings(&self) -> Findings {
        let mut found = self.watch.findings.clone();
        self.watch.stand_supply(self.chip.state(), &mut found);
        self.stand_addressing(&mut found);
        if self.chip.state().is_powered() {
            self.watch.stand_logic(self.chip.part(), &self.chip.state().board, &mut found);
            self.watch.stand_clock(self.chip.state(), self.now, &mut found);
            self.stand_lost_settings(&mut found);
            self.stand_frames(&mut found);
            self.stand_outputs(&mut found);
            self.stand_keys(&mut found);
            self.stand_blank(&mut found);
            self.stand_com4(&mut found);
            self.stand_picture(&mut found);
        }
        let (start, dropped) = (self.picture.timeline.history.start(), self.dropped_transfers);
        if start > 0 || dropped > 0 {
            let message = format!(
                "To limit memory use, the oldest history was dropped: waveforms are complete from {}, and the log from transfer {dropped}.",
                duration(start)
            );
            found.stand(
                HISTORY_DROPPED,
                Origin { time: start, ..Origin::default() },
                message,
                "Nothing: the chip's state and the findings are not affected.",
            );
        }
        found
    }

    fn stand_addressing(&self, found: &mut Findings) {
        let part = self.chip.part();
        if let Some((transfer, origin)) = self.open.filter(|(transfer, _)| transfer.bits > 0) {
            let (origin, fix) = (Origin { time: transfer.start, ..origin }, advice(part).end_transfer);
            found.stand(
                UNFINISHED_TRANSFER,
                origin,
                format!("A transfer is still open after {} bits, so it is not in the log yet.", transfer.bits),
                fix,
            );
        }
        let Some((origin, seen)) = self.watch.strangers.as_ref().filter(|_| !self.watch.was_addressed) else { return };
        let unknown: Vec<_> = seen.iter().copied().filter(|&byte| !self.watch.is_for_neighbour(byte)).collect();
        if seen.is_empty() || !unknown.is_empty() {
            let (code, message, fix) = (advice(part).unaddressed)(part, &unknown);
            found.stand(code, *origin, message, &fix);
        }
    }

    fn stand_lost_settings(&self, found: &mut Findings) {
        let (lost, values) = &self.watch.lost_settings;
        let fields: Vec<_> = self.chip.part().fields().filter(|field| lost & field.reg.bit() != 0).collect();
        if let Some(first) = fields.first() {
            let meanings: Vec<_> = fields.iter().map(|field| field.meaning(values[field.reg])).collect();
            let message = format!("A software reset undid settings that were not sent again: {}.", meanings.join(", "));
            found.stand(
                SETTINGS_LOST,
                self.watch.cause(first.reg),
                message,
                "Send the reset first and the settings after it.",
            );
        }
    }

    fn stand_frames(&self, found: &mut Findings) {
        let (Some(frames), Some(data)) = (self.chip.frames(), self.watch.data) else { return };
        let all = 0..frames.latches().len();
        let missing: Vec<_> = all.clone().filter(|&frame| frames.latches()[frame].is_none()).map(frame_name).collect();
        if !missing.is_empty() {
            let is_in_reset = self.chip.state().is_in_reset;
            let effect = if is_in_reset {
                "the chip stays in reset, with its display and its key scan off"
            } else {
                "part of the display data is undefined"
            };
            let message = format!("No frame with DD = {} has come since power-on, so {effect}.", missing.join(", "));
            let fix = match all.len() {
                3 => "Send all three frames; their last bytes carry 00, 80 and 40.",
                _ => "Send all four frames; their last bytes carry 00, 80, 40 and C0.",
            };
            found.stand(if is_in_reset { STILL_IN_RESET } else { MISSING_FRAME }, data, message, fix);
        }
        let has_padding_set = |&frame: &usize| {
            let (row, payload) =
                (frames.layout().row(self.chip.state().registers[Reg::Duty], frame), frames.latches()[frame].as_ref());
            row.iter()
                .enumerate()
                .any(|(position, &bit)| bit == Bit::Zero && payload.and_then(|it| it.bit(position)) == Some(true))
        };
        if let Some(frame) = all.clone().find(has_padding_set) {
            let message = format!("Frame DD = {} has a 1 where the layout has padding.", frame_name(frame));
            let fix = if frames.layout().facts.is_layout_reconstructed {
                "Check the duty and the bit positions. The built-in layout is reconstructed: if your datasheet's figure differs, give it as frameLayout."
            } else {
                "Check the bit positions against the datasheet's figure."
            };
            found.stand(PADDING_SET, self.watch.frames[frame], message, fix);
        }
    }

    fn stand_outputs(&self, found: &mut Findings) {
        let chip = self.chip.state();
        let duty = |output: u8| Reg::PWM_DUTY[usize::from(output)];
        let is_unused = |&output: &u8| chip.registers[duty(output)] != 0 && chip.role(output) == Role::Segment;
        if let Some(output) =
            (0..chip.part.outputs()).find(is_unused).filter(|_| self.watch.frames[0].transfer.is_some())
        {
            let number = output + 1;
            let message = format!("W{number} sets a PWM duty, but S{number} is a segment pin, so nothing comes out.");
            found.stand(
                UNUSED_PWM_DUTY,
                self.watch.cause(duty(output)),
                message,
                &format!("Set P (outputs) to {number} or more."),
            );
        }
    }

    fn stand_keys(&self, found: &mut Findings) {
        let (chip, keys) = (self.chip.state(), self.chip.state().board.keys);
        if let Some(report) = chip.key_scan.report().filter(|report| report.ghosts != 0) {
            // A ghost that has been read is listed already.
            if !found.has(GHOST_KEY, report.ghosts) {
                let (message, fix) = ghost_words(report);
                found.stand(GHOST_KEY, self.watch.key, message, &fix);
            }
        }
        let unseen = keys.held & !keys.read(chip.key_rows(), chip.live_key_rows());
        if unseen != 0 {
            let (cause, fix) = if unseen & !keys.read(chip.key_rows(), chip.key_rows()) != 0 {
                ("KM makes its KS pin a segment pin", "Set KM (keyLines) so that the line is scanned.")
            } else {
                ("BU holds its KS line low in power saving", "Set BU (powerSaving) so that the line stays high.")
            };
            found.stand(
                KEY_NOT_SCANNED,
                self.watch.key,
                format!("The chip cannot see {}: {cause}.", names(&numbers(unseen))),
                fix,
            );
        }
    }
}
