//! Plain models that step one clock at a time, to hold the closed forms against.

/// COM and SEG levels as shares of the drive voltage.
pub struct Multiplexer {
    pub divider: u32,
    pub slots: u32,
    pub by_frame: bool,
    pub half_bias: bool,
    pub clocks_in_slot: u32,
    pub slot: u32,
    pub odd_frame: bool,
}

impl Multiplexer {
    pub fn tick(&mut self) {
        self.clocks_in_slot += 1;
        if self.clocks_in_slot == self.divider / self.slots {
            self.clocks_in_slot = 0;
            self.slot += 1;
        }
        if self.slot == self.slots {
            self.slot = 0;
            self.odd_frame = !self.odd_frame;
        }
    }

    fn phased(&self, level: f64) -> f64 {
        let is_second_phase =
            if self.by_frame { self.odd_frame } else { 2 * self.clocks_in_slot >= self.divider / self.slots };
        if is_second_phase { 1.0 - level } else { level }
    }

    pub fn common(&self, com: u32) -> f64 {
        self.phased(if com == self.slot {
            0.0
        } else if self.half_bias {
            0.5
        } else {
            2.0 / 3.0
        })
    }

    pub fn segment(&self, pattern: u8) -> f64 {
        self.phased(if pattern >> self.slot & 1 == 1 {
            1.0
        } else if self.half_bias {
            0.5
        } else {
            1.0 / 3.0
        })
    }
}

/// The key scan with diodes, in normal mode. Keys count from 0.
#[derive(Default)]
pub struct KeyScan {
    pub held: [bool; 30],
    pub request: Option<Vec<u8>>,
    clocks: Option<usize>,
    seen: [[bool; 30]; 2],
}

impl KeyScan {
    pub fn start_if_pressed(&mut self) {
        if self.clocks.is_none() && self.request.is_none() && self.held.contains(&true) {
            self.clocks = Some(0);
        }
    }

    pub fn tick(&mut self) {
        let Some(clocks) = self.clocks.map(|clocks| clocks + 1) else { return };
        self.clocks = Some(clocks);
        if clocks % 768 == 0 && clocks <= 2 * 4608 {
            let pulse = clocks / 768 - 1;
            (5 * (pulse % 6)..5 * (pulse % 6) + 5).for_each(|key| self.seen[pulse / 6][key] = self.held[key]);
        }
        if clocks == 9840 {
            let keys: Vec<u8> =
                (0..30).filter(|&key| self.seen[0][key] && self.held[key]).map(|key| key as u8 + 1).collect();
            self.request = (self.seen[0] == self.seen[1] && !keys.is_empty()).then_some(keys);
            self.clocks = None;
            self.start_if_pressed();
        }
    }

    pub fn line_is_high(&self, row: usize) -> bool {
        self.clocks.is_none_or(|clocks| clocks >= 2 * 4608 || clocks / 768 % 6 == row)
    }
}
