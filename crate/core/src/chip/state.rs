//! The board, the registers, and what the chip does by itself as its clock runs.

use super::key_scan::{self, KeyScan, Matrix, Presses};
use super::multiplexer::{Demand, Multiplexer};
use super::pwm::{self, Channel};
use crate::part::{KEY_COLUMNS, KEY_ROWS, OUTPUTS, Oscillator, Part, Pin, Reg, Registers, Reset};
use crate::time::{Counter, Time};

/// What surrounds the chip.
#[derive(Clone, Copy, PartialEq)]
pub struct Board {
    pub vdd: f64,
    pub vlcd: f64,
    /// The controller's high level, unless that follows VDD.
    pub logic_volts: Option<f64>,
    /// Which specimen of the chip is fitted.
    pub oscillator: Oscillator,
    /// Ticks on both edges of the external clock.
    pub clock_edges: Counter,
    pub inhibited: bool,
    /// The pin that disables the power-on reset.
    pub test_pin: bool,
    pub keys: Matrix,
}

impl Board {
    /// The bus swings to the controller's level, and every other logic pin to VDD.
    pub fn high_volts(&self, pin: Pin) -> f64 {
        self.logic_volts.filter(|_| matches!(pin, Pin::Bus(_))).unwrap_or(self.vdd)
    }

    pub fn external_millihertz(&self) -> u64 {
        self.clock_edges.millihertz() / 2
    }
}

/// What a segment pin is doing at present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Segment,
    Pwm,
    GeneralOutput,
    KeyScan(u8),
    KeyInput(u8),
    ClockInput,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Segment => "segment",
            Self::Pwm => "PWM output",
            Self::GeneralOutput => "general-purpose output",
            Self::KeyScan(_) => "key scan output",
            Self::KeyInput(_) => "key input",
            Self::ClockInput => "clock input",
        }
    }
}

/// Everything but the RAM that decides the outputs. It is small, so the history keeps a copy for each change.
#[derive(Clone, Copy, PartialEq)]
pub struct ChipState {
    pub part: &'static Part,
    pub board: Board,
    pub registers: Registers,
    /// Whether the part waits for all its frames, with the display and the key scan off.
    pub is_in_reset: bool,
    pub multiplexer: Multiplexer,
    pub pwm: [Option<Channel>; OUTPUTS as usize],
    pub key_scan: KeyScan,
    pub presses: Presses,
    /// When the internal oscillator started, while it runs.
    pub oscillator_since: Option<Time>,
}

impl ChipState {
    pub fn new(part: &'static Part, board: Board) -> Self {
        Self {
            part,
            board,
            registers: part.reset_registers(),
            is_in_reset: Self::starts_in_reset(part),
            multiplexer: Multiplexer::default(),
            pwm: [None; OUTPUTS as usize],
            key_scan: KeyScan::Idle,
            presses: Presses::default(),
            oscillator_since: None,
        }
    }

    pub(super) fn starts_in_reset(part: &Part) -> bool {
        part.three_wire().is_some_and(|facts| facts.reset == Reset::UntilAllFrames)
    }

    pub fn figure(&self, reg: Reg) -> u32 {
        self.part.figure(&self.registers, reg)
    }

    pub fn is_set(&self, reg: Reg) -> bool {
        self.figure(reg) != 0
    }

    pub fn is_powered(&self) -> bool {
        self.board.vdd > self.part.power.detect_volts
    }

    pub fn is_power_saving(&self) -> bool {
        self.registers[Reg::PowerSaving] != 0
    }

    /// Whether the registers ask for COM and SEG to be driven. SC = 1 does not stop them.
    pub fn wants_drive(&self) -> bool {
        match self.part.traits().sleep {
            _ if self.is_in_reset => false,
            Reg::PowerSaving => !self.is_power_saving(),
            reg => self.is_set(reg),
        }
    }

    /// The rate of the chosen clock, whether or not it runs at present.
    pub fn millihertz(&self) -> u64 {
        if self.is_set(Reg::Clock) {
            self.board.external_millihertz()
        } else {
            u64::from(self.part.ratings.oscillator_hz[self.board.oscillator as usize]) * 1000
        }
    }

    pub fn drive_volts(&self) -> f64 {
        self.part.power.rails.drive_volts(self.board.vdd, self.board.vlcd, self.registers[Reg::Evr])
    }

    /// The lowest level of a driven COM or SEG.
    pub fn floor_volts(&self) -> f64 {
        self.part.power.rails.floor_volts(self.board.vdd, self.board.vlcd)
    }

    /// Assumed: a part on which 1/2 bias is prohibited goes on driving at 1/3.
    pub fn drives_half_bias(&self) -> bool {
        self.figure(Reg::Bias) == 2 && !self.part.half_bias_prohibited
    }

    fn top_rows(&self, reg: Reg) -> u8 {
        ((1 << KEY_ROWS) - 1) & (0xff << (u32::from(KEY_ROWS) - self.figure(reg)))
    }

    /// The KS pins that KM leaves to the key scan; bit 0 is KS1.
    pub fn key_rows(&self) -> u8 {
        self.top_rows(Reg::KeyLines)
    }

    /// Those of them that BU holds high between scans. Only these are scanned.
    pub fn live_key_rows(&self) -> u8 {
        if self.is_powered() { self.key_rows() & self.top_rows(Reg::PowerSaving) } else { 0 }
    }

    pub fn role(&self, seg: u8) -> Role {
        match self.part.key_scan().and_then(|keys| seg.checked_sub(keys.first_segment)) {
            _ if self.is_in_reset => Role::Segment,
            Some(row) if row < KEY_ROWS && self.key_rows() >> row & 1 == 1 => Role::KeyScan(row),
            // Assumed: the KI pins are segments only when no scan line is left.
            Some(pin) if (KEY_ROWS..KEY_ROWS + KEY_COLUMNS).contains(&pin) && self.key_rows() != 0 => {
                Role::KeyInput(pin - KEY_ROWS)
            }
            _ if Some(seg) == self.part.clock_segment() && self.is_set(Reg::Clock) => Role::ClockInput,
            _ if u32::from(seg) >= self.figure(Reg::Outputs) => Role::Segment,
            _ if self.is_set(Reg::OUTPUT[usize::from(seg)]) => Role::Pwm,
            _ => Role::GeneralOutput,
        }
    }

    /// Brings everything up to date, after a change of input or at `next_event`.
    pub fn update(&mut self, now: Time) {
        let millihertz = self.millihertz();
        let demand = Demand {
            halted: !self.is_powered() || self.board.inhibited,
            on: self.wants_drive(),
            millihertz,
            frame_clocks: self.part.frame_clocks(&self.registers),
            slots: self.part.slots(&self.registers),
            blink_clocks: self.figure(Reg::Blink),
            ends_with_off_frame: self.part.traits().ends_with_off_frame,
        };
        self.multiplexer.update(now, &demand);
        for output in 0..OUTPUTS {
            let runs = self.multiplexer.is_driving() && self.role(output) == Role::Pwm;
            let wanted = runs.then(|| self.pwm_shape(output));
            pwm::update(&mut self.pwm[usize::from(output)], now, millihertz, wanted);
        }
        if let Some(facts) = self.part.key_scan() {
            let visible =
                if self.is_in_reset { 0 } else { self.board.keys.read(self.key_rows(), self.live_key_rows()) };
            let inputs = key_scan::Inputs {
                visible,
                held: self.board.keys.held,
                power_saving: self.is_power_saving(),
                millihertz,
            };
            self.key_scan.update(now, facts, &inputs, &mut self.presses);
        }
        let oscillates = !self.is_set(Reg::Clock) && (self.multiplexer.is_driving() || self.key_scan != KeyScan::Idle);
        self.oscillator_since = oscillates.then(|| self.oscillator_since.unwrap_or(now));
    }

    fn pwm_shape(&self, output: u8) -> pwm::Shape {
        let duty = Reg::PWM_DUTY[usize::from(output)];
        let steps = self.part.field(duty).map_or(1, |field| field.figure(field.last_code()));
        let period = self.figure(Reg::PwmRate);
        pwm::Shape { period, high: period / steps * self.figure(duty) }
    }

    /// When the chip next changes by itself. Repeating waveforms are not events.
    pub fn next_event(&self) -> Time {
        let pwm = self.pwm.iter().flatten().map(Channel::next_event);
        let keys = self.part.key_scan().map(|facts| self.key_scan.next_event(facts));
        pwm.chain(keys).fold(self.multiplexer.next_event(), Time::min)
    }
}
