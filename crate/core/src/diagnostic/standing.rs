//! The full list of findings: what has happened, and the conditions that hold now.

use super::codes::*;
use super::frames::ghost_words;
use super::{Diagnostic, Findings, Origin};
use crate::Simulator;
use crate::chip::key_scan::{names, numbers};
use crate::chip::three_wire::frame_name;
use crate::part::{FRAMES, Reg};
use crate::units::{duration, hex};

impl Simulator {
    /// Errors first, then warnings, then notes; each in order of time.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut found = self.watch.findings.clone();
        self.watch.stand_supply(&self.chip, &mut found);
        self.stand_addressing(&mut found);
        if self.chip.is_powered() {
            self.watch.stand_clock(&self.chip, self.now, &mut found);
            self.stand_lost_settings(&mut found);
            self.stand_frames(&mut found);
            self.stand_keys(&mut found);
            self.stand_blank(&mut found);
            self.stand_picture(&mut found);
        }
        let (start, dropped) = (self.history.start(), self.log.indexes().start);
        if start > 0 || dropped > 0 {
            let message = format!(
                "To bound memory, the oldest history was dropped: waveforms are whole from {}, and the log from transfer {dropped}.",
                duration(start)
            );
            found.stand(
                HISTORY_DROPPED,
                Origin { time: start, ..Origin::default() },
                message,
                "Nothing: the chip's state and the findings are not affected.",
            );
        }
        found.into_list()
    }

    fn stand_addressing(&self, found: &mut Findings) {
        let part = self.chip.part;
        if let Some(transfer) = self.port.open_transfer().filter(|transfer| transfer.bits > 0) {
            let origin = Origin { time: transfer.start, ..self.transfer_origin() };
            let fix =
                if part.two_wire().is_some() { "End it with a STOP." } else { "Lower SCE: the frame is latched then." };
            found.stand(
                UNFINISHED_TRANSFER,
                origin,
                format!("A transfer is still open after {} bits, so it is not in the log yet.", transfer.bits),
                fix,
            );
        }
        let Some((origin, seen)) = self.watch.strangers.as_ref().filter(|_| !self.watch.was_addressed) else { return };
        let list = |shift: u8| seen.iter().map(|byte| hex(byte >> shift)).collect::<Vec<_>>().join(", ");
        let right = hex(part.first_byte());
        if part.two_wire().is_some() {
            let message = format!(
                "Nothing addresses the chip: the transfers start with {} (7-bit address {}).",
                list(0),
                list(1)
            );
            found.stand(
                WRONG_ADDRESS,
                *origin,
                message,
                &format!(
                    "Start each transfer with {right}, which an I²C library calls 0x{}.",
                    hex(part.first_byte() >> 1)
                ),
            );
        } else {
            let codes = if seen.is_empty() { "no device code".into() } else { format!("device code {}", list(0)) };
            let message = format!("Nothing addresses the chip: the transfers carry {codes}.");
            found.stand(
                WRONG_DEVICE_CODE,
                *origin,
                message,
                &format!("Send {right} while SCE is low, least significant bit first."),
            );
        }
    }

    fn stand_lost_settings(&self, found: &mut Findings) {
        let (lost, values) = &self.watch.lost_settings;
        let fields: Vec<_> = self.chip.part.fields().filter(|field| lost & field.reg.bit() != 0).collect();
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
        let (Some(layout), Some(data)) = (&self.layout, self.watch.data) else { return };
        let missing: Vec<_> = (0..FRAMES).filter(|&frame| self.latches.0[frame].is_none()).map(frame_name).collect();
        if !missing.is_empty() {
            let message = format!(
                "No frame with DD = {} has come since power-on, so part of the display data is undefined.",
                missing.join(", ")
            );
            found.stand(
                MISSING_FRAME,
                data,
                message,
                "Send all four frames; their last bytes carry 00, 80, 40 and C0.",
            );
        }
        if let Some(frame) = self.latches.frame_with_padding_set(layout, self.chip.registers[Reg::Duty]) {
            let message = format!("Frame DD = {} has a 1 where the layout has padding.", frame_name(frame));
            let fix = "Check the duty and the bit positions. The built-in layout is reconstructed: if your datasheet's figure differs, give it as frameLayout.";
            found.stand(PADDING_SET, self.watch.frames[frame], message, fix);
        }
    }

    fn stand_keys(&self, found: &mut Findings) {
        let (chip, keys) = (&self.chip, self.chip.board.keys);
        if let Some(report) = chip.key_scan.report().filter(|report| report.ghosts != 0) {
            // A ghost that has been read is listed already.
            if !found.list.iter().any(|(subject, known)| known.code == GHOST_KEY.name && *subject == report.ghosts) {
                let (message, fix) = ghost_words(report);
                found.stand(GHOST_KEY, self.watch.key, message, &fix);
            }
        }
        let unseen = keys.held & !keys.read(chip.key_rows(), chip.live_key_rows());
        if unseen != 0 {
            let (cause, fix) = if unseen & !keys.read(chip.key_rows(), chip.key_rows()) != 0 {
                ("KM gives its KS pin to a segment", "Set KM (keyLines) so that the line is scanned.")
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
