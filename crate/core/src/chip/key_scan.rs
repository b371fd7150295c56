//! The key scan. In a set of keys, bit 0 is KD1.

use crate::part::{KEY_COLUMNS, KEY_COUNT, KEY_ROWS, KeyScanFacts};
use crate::time::{Counter, NEVER, Time};

const ROW: u32 = (1 << KEY_COLUMNS) - 1;
/// The pulses of two scans.
const PULSES: u8 = 2 * KEY_ROWS;

/// The KI pins that are set in one row of a set of keys.
pub fn row_of(keys: u32, row: u8) -> u32 {
    keys >> (row * KEY_COLUMNS) & ROW
}

/// The keys' numbers, from 1.
pub fn numbers(keys: u32) -> Vec<u8> {
    (1..=KEY_COUNT).filter(|key| keys >> (key - 1) & 1 == 1).collect()
}

pub fn names(keys: &[u8]) -> String {
    if keys.is_empty() {
        "no key".into()
    } else {
        keys.iter().map(|key| format!("KD{key}")).collect::<Vec<_>>().join(", ")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub held: u32,
    pub diodes: bool,
}

impl Matrix {
    /// The keys that seem pressed when each of the `driven` rows goes high in turn.
    /// Without diodes, current sneaks through pressed keys of every `wired` row.
    pub fn read(&self, wired: u8, driven: u8) -> u32 {
        let rows = |set: u8| (0..KEY_ROWS).filter(move |row| set >> row & 1 == 1);
        let spread = |columns: u32, _| {
            rows(wired)
                .map(|row| row_of(self.held, row))
                .filter(|keys| keys & columns != 0)
                .fold(columns, |all, keys| all | keys)
        };
        let hops = if self.diodes { 0 } else { KEY_COLUMNS };
        rows(driven).fold(0, |seen, row| seen | (0..hops).fold(row_of(self.held, row), spread) << (row * KEY_COLUMNS))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub keys: u32,
    /// Those of `keys` that nobody pressed.
    pub ghosts: u32,
    /// PA: the mode when the keys were pressed.
    pub power_saving: bool,
}

impl Report {
    /// As shifted out: a don't-care bit, KD1 to KD30, PA.
    pub fn to_bits(self, facts: &KeyScanFacts) -> u64 {
        u64::from(facts.spare_bit_is_high) | u64::from(self.keys) << 1 | u64::from(self.power_saving) << (KEY_COUNT + 1)
    }

    pub fn from_bits(bits: u64) -> Self {
        Self {
            keys: (bits >> 1) as u32 & ((1 << KEY_COUNT) - 1),
            ghosts: 0,
            power_saving: bits >> (KEY_COUNT + 1) & 1 == 1,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyScan {
    Idle,
    /// `pulses` have ended so far, and `seen` holds what each of the two scans found.
    Scanning {
        counter: Counter,
        pulses: u8,
        seen: [u32; 2],
    },
    /// SDO asks for a read. Sibling: the data stays latched until then. Assumed: the KS pins rest meanwhile.
    Requesting(Report),
}

/// The keys that the chip sees pressed, and those of them that it first saw in power saving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Presses {
    seen: u32,
    in_power_saving: u32,
}

impl Presses {
    fn update(&mut self, inputs: &Inputs) {
        // A held key stays one press, even while BU hides its line.
        let kept = self.seen & (inputs.visible | inputs.held);
        let new_in_saving = if inputs.power_saving { inputs.visible & !kept } else { 0 };
        *self = Self { seen: kept | inputs.visible, in_power_saving: self.in_power_saving & kept | new_in_saving };
    }
}

pub struct Inputs {
    /// What a scan would find now.
    pub visible: u32,
    pub held: u32,
    pub power_saving: bool,
    pub millihertz: u64,
}

impl KeyScan {
    pub fn report(&self) -> Option<Report> {
        if let Self::Requesting(report) = self { Some(*report) } else { None }
    }

    /// The counter that times the KS pulses, while there are any.
    pub fn pulsing(&self) -> Option<Counter> {
        if let Self::Scanning { counter, pulses: ..PULSES, .. } = self { Some(*counter) } else { None }
    }

    pub fn next_event(&self, facts: &KeyScanFacts) -> Time {
        let Self::Scanning { counter, pulses, .. } = self else { return NEVER };
        counter.time_of(
            if *pulses < PULSES { u32::from(pulses + 1) * facts.pulse_clocks } else { facts.request_clocks }.into(),
        )
    }

    pub fn update(&mut self, now: Time, facts: &KeyScanFacts, inputs: &Inputs, presses: &mut Presses) {
        presses.update(inputs);
        let is_due = now >= self.next_event(facts);
        if let Self::Scanning { counter, pulses, seen } = self {
            counter.retune(now, inputs.millihertz);
            if is_due && *pulses < PULSES {
                // Assumed: the KI pins are sampled at the end of each pulse.
                seen[usize::from(*pulses / KEY_ROWS)] |= inputs.visible & ROW << (*pulses % KEY_ROWS * KEY_COLUMNS);
                *pulses += 1;
            } else if is_due {
                // Assumed: a key must still be down when the request is due.
                let keys = if seen[0] == seen[1] { seen[0] & inputs.visible } else { 0 };
                // Assumed: of several keys, any that was pressed in power saving sets PA.
                let power_saving = keys & presses.in_power_saving != 0;
                let report = Report { keys, ghosts: keys & !inputs.held, power_saving };
                *self = if keys == 0 { Self::Idle } else { Self::Requesting(report) };
            }
        }
        if *self == Self::Idle && inputs.visible != 0 && inputs.millihertz > 0 {
            let counter = Counter::starting(now, inputs.millihertz);
            *self = Self::Scanning { counter, pulses: 0, seen: [0; 2] };
        }
    }
}
