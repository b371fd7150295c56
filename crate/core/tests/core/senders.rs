//! The edges that our own controllers make, as a logic analyser would see them.

use crate::support::*;
use segscope::BitOrder;
use segscope::bus::{Burst, Controller, I2c, Spi, Wires};
use segscope::part::{Line, Part};
use segscope::time::{MICROSECOND, Time};

/// Wires with nothing on them but a recorder.
#[derive(Default)]
struct Analyser {
    now: Time,
    levels: [bool; 4],
    edges: Vec<(Time, Line, bool)>,
}

impl Wires for Analyser {
    fn level(&self, line: Line) -> bool {
        self.levels[line as usize]
    }

    fn drive(&mut self, delay: Time, line: Line, high: bool) {
        self.now += delay;
        if std::mem::replace(&mut self.levels[line as usize], high) != high {
            self.edges.push((self.now, line, high));
        }
    }
}

impl Analyser {
    fn pulled_up() -> Self {
        Self { levels: [true; 4], ..Self::default() }
    }

    fn times(&self, line: Line, high: bool) -> Vec<Time> {
        self.edges.iter().filter(|edge| (edge.1, edge.2) == (line, high)).map(|edge| edge.0).collect()
    }

    /// The data line at each such edge of SCL, with "[" and "]" where SCE rises and falls.
    fn samples(&self, rising: bool) -> String {
        let mut data = '0';
        let symbol = |&(_, line, high): &(Time, Line, bool)| match line {
            Line::Enable => Some(if high { '[' } else { ']' }),
            Line::Clock => (high == rising).then_some(data),
            _ => {
                data = if high { '1' } else { '0' };
                None
            }
        };
        self.edges.iter().filter_map(symbol).collect()
    }
}

const PERIOD: Time = 10 * MICROSECOND;

fn sent(part: &str, burst: &Burst) -> Analyser {
    let mut wires = if is_two_wire(part) { Analyser::pulled_up() } else { Analyser::default() };
    burst.send(Part::find(part).unwrap(), PERIOD, &mut wires);
    wires
}

#[test]
fn i2c_at_100_khz_meets_standard_mode_with_scl_low_for_60_percent() {
    let (i2c, mut wires) = (I2c(PERIOD), Analyser::pulled_up());
    i2c.start(&mut wires);
    i2c.write(0x55, &mut wires);
    i2c.stop(&mut wires);
    let [rises, falls] = [true, false].map(|high| wires.times(Line::Clock, high));
    assert!(rises.len() == 10 && rises.windows(2).all(|pair| pair[1] - pair[0] == PERIOD));
    assert!(falls.iter().zip(&rises).all(|(fall, rise)| rise - fall == 6 * MICROSECOND));

    // tBUF on either side, since anything may come next, and tHD;STA and tSU;STO. None needs a whole period.
    let (start, stop) = (wires.times(Line::Data, false)[0], wires.times(Line::Data, true).pop().unwrap());
    for (time, least) in [(start, 4700), (wires.now - stop, 4700), (falls[0] - start, 4000), (stop - rises[9], 4000)] {
        assert!((least * 1000..PERIOD).contains(&time), "{time} ps for {least} ns");
    }
}

#[test]
fn each_spi_mode_idles_and_samples_as_its_cpol_and_cpha_say() {
    for (mode, idles_high, samples_rising) in [(0, false, true), (1, false, false), (2, true, false), (3, true, true)] {
        for (order, bits) in [(BitOrder::Msb, "11001010"), (BitOrder::Lsb, "01010011")] {
            let mut wires = Analyser::default();
            wires.levels[Line::Clock as usize] = idles_high;
            Spi { period: PERIOD, mode, order }.transfer(0xca, &mut wires);
            assert_eq!((wires.samples(samples_rising).as_str(), wires.level(Line::Clock)), (bits, idles_high));

            let (leading, trailing) = (wires.times(Line::Clock, !idles_high), wires.times(Line::Clock, idles_high));
            assert_eq!(leading, (0..8).map(|bit| PERIOD / 2 + bit * PERIOD).collect::<Vec<_>>(), "mode {mode}");
            assert_eq!(trailing, (1..=8).map(|bit| bit * PERIOD).collect::<Vec<_>>(), "mode {mode}");
            assert_eq!(wires.now, 8 * PERIOD + PERIOD / 2);
        }
    }
}

#[test]
fn a_two_wire_burst_keeps_its_bit_order_and_its_odd_bits() {
    for part in every_two_wire_part() {
        for (order, bits) in [(None, "01111100"), (Some(BitOrder::Msb), "01111100"), (Some(BitOrder::Lsb), "00111110")]
        {
            let burst = Burst { order, tail: vec![false, true], ..vec![0x7c].into() };
            // The acknowledge slot, the odd bits, and the clock before STOP.
            assert_eq!(sent(part, &burst).samples(true), format!("{bits}1010"));
        }
    }
}

#[test]
fn a_three_wire_burst_raises_sce_after_the_code_unless_told_otherwise() {
    for part in THREE_WIRE {
        for (burst, expected) in [
            (Burst::from(vec![0x41, 0x03]), "10000010[11000000]"),
            (Burst::from(vec![0x41]), "10000010[]"),
            (Burst { enable_first: true, ..vec![0x41].into() }, "[10000010]"),
            (Burst { order: Some(BitOrder::Msb), tail: vec![true], ..vec![0x41].into() }, "01000001[1]"),
            (Burst { tail: vec![true, false], ..Burst::default() }, "[10]"),
        ] {
            assert_eq!(sent(part, &burst).samples(true), expected);
        }
    }
}

#[test]
fn a_three_wire_burst_has_a_square_clock_and_a_pause_before_its_first_bit() {
    for part in THREE_WIRE {
        let wires = sent(part, &vec![0x41].into());
        let [rises, falls] = [true, false].map(|high| wires.times(Line::Clock, high));
        assert!(rises.windows(2).all(|pair| pair[1] - pair[0] == PERIOD));
        assert!(rises.iter().zip(falls).all(|(rise, fall)| fall - rise == PERIOD / 2));
        // Without it, SDI could break the hold time of whatever came before.
        assert!(wires.edges[0].0 >= PERIOD / 2);
    }
}

#[test]
fn the_bound_on_a_transfers_time_holds_and_is_not_far_off() {
    for (part, length) in every_part().flat_map(|part| [1, 2, 100].map(|length| (part, length))) {
        let taken = u128::from(sent(part, &Burst { tail: vec![true; 7], ..vec![0x55; length].into() }).now);
        let bound = Controller { period: PERIOD, buffer: 0 }.time_for(length);
        assert!((taken..2 * taken).contains(&bound), "{part}, {length} bytes");
    }
}

#[test]
fn a_burst_has_from_one_bit_to_65_536_bytes() {
    let is_taken = |bytes, bits| Burst { tail: vec![true; bits], ..vec![0; bytes].into() }.check().is_ok();
    assert_eq!([(0, 1), (1, 0), (65_536, 0)].map(|(bytes, bits)| is_taken(bytes, bits)), [true; 3]);
    assert_eq!([(0, 0), (65_537, 0)].map(|(bytes, bits)| is_taken(bytes, bits)), [false; 2]);
}
