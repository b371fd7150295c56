//! The wave that one state of the chip puts on each output.
//!
//! Sibling (BU9795A, LC75854): the levels, in sixths of the drive voltage. The second phase is six minus each,
//! and Sanyo's parts start with it.
//!
//! | Bias | Selected COM | Other COMs | SEG on | SEG off |
//! | --- | --- | --- | --- | --- |
//! | 1/3 | 0 | 4 | 6 | 2 |
//! | 1/2, mid | 0 | 3 | 6 | 3 |
//! | 1/2, rails | 0 | 3 | 6 | 0 |

use super::wave::{FULL, Wave};
use crate::chip::key_scan::row_of;
use crate::chip::multiplexer::Stage;
use crate::chip::{ChipState, Role};
use crate::part::{KEY_ROWS, Reg};
use crate::time::{NEVER, Time};

/// Where an unlit segment's pin sits at 1/2 bias.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[deny(missing_docs)]
pub enum HalfBias {
    /// At mid-supply, as ROHM draws it.
    #[default]
    Mid,
    /// At a supply rail, as other vendors do.
    Rails,
}

/// Why a running display sends off waveforms whatever the RAM holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blanking {
    OffFrame,
    SegmentsOff,
    AllOff,
    Blink,
}

impl ChipState {
    /// The blanking at `time`, and until when it holds in this state.
    pub fn blanking(&self, time: Time) -> (Option<Blanking>, Time) {
        let steady = match self.multiplexer.stage {
            Stage::OffFrame(_) => Blanking::OffFrame,
            _ if self.part.traits().sleep != Reg::Display && !self.is_set(Reg::Display) => Blanking::SegmentsOff,
            _ if self.is_set(Reg::AllOff) => Blanking::AllOff,
            _ => {
                let (hidden, until) = self.multiplexer.blink_hides(time);
                return (hidden.then_some(Blanking::Blink), until);
            }
        };
        (Some(steady), NEVER)
    }

    /// `level` gives each slot's level in the first phase.
    fn multiplexed(&self, level: impl Fn(u8) -> i8) -> Wave {
        let mux = &self.multiplexer;
        if !mux.is_driving() {
            return Wave::Steady(0.0);
        }
        let by_frame = self.is_set(Reg::Inversion);
        let clocks = mux.frame_clocks / u32::from(if by_frame { mux.slots } else { 2 * mux.slots });
        let mut sixths = [0; 8];
        for slot in 0..mux.slots {
            let (first, second) = if by_frame { (slot, mux.slots + slot) } else { (2 * slot, 2 * slot + 1) };
            sixths[usize::from(first)] = if self.part.drive.starts_high { FULL - level(slot) } else { level(slot) };
            sixths[usize::from(second)] = FULL - sixths[usize::from(first)];
        }
        Wave::steps(mux.frames, clocks, 2 * mux.slots, self.drive_volts(), sixths).raised(self.floor_volts())
    }

    /// At 1/3 duty COM4 copies COM1, and the levels stay the same over three slots (sibling: LC75847T).
    pub fn common_wave(&self, com: u8) -> Wave {
        let unselected = if self.drives_half_bias() { 3 } else { 4 };
        self.multiplexed(|slot| if slot == com % self.multiplexer.slots { 0 } else { unselected })
    }

    /// The wave on a segment pin whose RAM cell holds `bits`, and until when it holds in this state.
    pub fn segment_wave(&self, seg: u8, bits: u8, half_bias: HalfBias, time: Time) -> (Wave, Time) {
        let vdd = self.board.vdd;
        let wave = match self.role(seg) {
            Role::Segment => {
                let (blanking, until) = self.blanking(time);
                let shown = if blanking.is_some() {
                    0
                } else if self.is_set(Reg::AllOn) {
                    0xf
                } else {
                    bits
                };
                let off = match half_bias {
                    _ if !self.drives_half_bias() => 2,
                    HalfBias::Mid if !self.part.drive.half_bias_at_rails => 3,
                    _ => 0,
                };
                return (self.multiplexed(|slot| if shown >> slot & 1 == 1 { FULL } else { off }), until);
            }
            Role::Pwm => self.pwm[usize::from(seg)]
                .map_or(Wave::Steady(0.0), |channel| Wave::pulse(channel.counter, channel.shape, vdd)),
            Role::GeneralOutput => Wave::logic(bits & 1 == 1 && self.is_powered() && !self.board.inhibited, vdd),
            Role::KeyScan(row) => self.key_pin_wave(row),
            Role::KeyInput(column) => self.key_pin_wave(KEY_ROWS + column),
            Role::ClockInput => self.external_clock_wave(),
        };
        (wave, NEVER)
    }

    /// KS1 to KS6 and then KI1 to KI5, counted from 0.
    pub fn key_pin_wave(&self, index: u8) -> Wave {
        match index.checked_sub(KEY_ROWS) {
            None => self.key_wave(&|rows| rows >> index & 1 == 1),
            Some(column) => self.key_wave(&|rows| {
                let keys = self.board.keys.read(self.key_rows(), rows);
                (0..KEY_ROWS).any(|row| row_of(keys, row) >> column & 1 == 1)
            }),
        }
    }

    /// `is_high` says whether the pin is high while the given KS pins are.
    fn key_wave(&self, is_high: &dyn Fn(u8) -> bool) -> Wave {
        let live = self.live_key_rows();
        match self.key_scan.pulsing().zip(self.part.key_scan()) {
            Some((counter, facts)) => {
                let sixths =
                    std::array::from_fn(|row| FULL * i8::from(row < KEY_ROWS.into() && is_high(live & 1 << row)));
                Wave::steps(counter, facts.pulse_clocks, KEY_ROWS, self.board.vdd, sixths)
            }
            None => Wave::logic(is_high(live), self.board.vdd),
        }
    }

    pub fn external_clock_wave(&self) -> Wave {
        let edges = self.board.clock_edges;
        if edges.is_running() {
            Wave::steps(edges, 1, 2, self.board.vdd, [0, FULL, 0, 0, 0, 0, 0, 0])
        } else {
            Wave::Steady(0.0)
        }
    }
}
