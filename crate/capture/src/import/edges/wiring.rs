//! Which channel is which pin: as the user says, or else by name, or else by behaviour.

use super::behaviour::Probe;
use super::{Edges, Sample};
use crate::import::{CaptureOptions, CaptureSummary, ChannelSummary};
use segscope::part::{Line, Part, Pin};
use segscope::simulator::Levels;
use segscope::units::quoted;
use segscope::{Result, bail, error};

const PINS: [Pin; 5] =
    [Pin::Bus(Line::Clock), Pin::Bus(Line::Data), Pin::Bus(Line::Enable), Pin::Bus(Line::Reply), Pin::Inhibit];

/// By `PINS`, each with its likeliest name first.
const TWO_WIRE_NAMES: [&[&str]; 5] =
    [&["SCL", "CLK", "CL", "SCK", "SCLK", "CLOCK"], &["SDA"], &[], &[], &["INHB", "INH"]];
const THREE_WIRE_NAMES: [&[&str]; 5] = [
    TWO_WIRE_NAMES[0],
    &["SDI", "DI", "MOSI", "DIN"],
    &["SCE", "CE"],
    &["SDO", "DO", "MISO", "DOUT"],
    TWO_WIRE_NAMES[4],
];

/// `LCD-CLK` and `i2c_scl1` count as CLK and SCL.
fn is_called(channel: &str, name: &str) -> bool {
    let mut words = channel.split(|c: char| !c.is_ascii_alphanumeric());
    words.any(|word| word.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case(name))
}

pub fn is_pin_name(cell: &str) -> bool {
    !cell.contains(' ')
        && TWO_WIRE_NAMES.iter().chain(&THREE_WIRE_NAMES).copied().flatten().any(|name| is_called(cell, name))
}

/// By `PINS`.
pub struct Wiring([Option<usize>; 5]);

impl Wiring {
    #[inline]
    pub fn levels(&self, sample: Sample) -> Levels {
        let level = |pin: usize| self.0[pin].map(|channel| sample >> channel & 1 == 1);
        Levels {
            clock: level(0) == Some(true),
            data: level(1) == Some(true),
            enable: level(2) == Some(true),
            reply: level(3),
            inhibit_pin: level(4),
        }
    }

    fn set_by_hand(&mut self, part: &Part, edges: &Edges, options: &CaptureOptions) -> Result<()> {
        for (pin, channel) in options.channels.iter().flat_map(|channels| &channels.0) {
            let Some(role) = PINS.iter().position(|&known| part.pin(pin) == Ok(known)) else {
                bail!("options.channels has {}, which is not INHb or a bus pin of the {}", quoted(pin), part.name);
            };
            let found = edges.names.iter().position(|name| name.eq_ignore_ascii_case(channel));
            let found = found.ok_or_else(|| {
                error!("the capture has no channel {}; it has {}", quoted(channel), channel_list(edges))
            })?;
            if self.0.contains(&Some(found)) {
                bail!("options.channels gives {} to two pins", quoted(channel));
            }
            self.0[role] = Some(found);
        }
        Ok(())
    }

    /// The inner error says why the channels are not this chip's bus.
    pub fn find(
        part: &Part,
        edges: &Edges,
        options: &CaptureOptions,
        summary: &mut CaptureSummary,
    ) -> Result<std::result::Result<Self, String>> {
        let pin_name =
            |role: usize| part.other_pins().iter().find(|(_, pin)| *pin == PINS[role]).map(|(name, _)| *name);
        let (is_two_wire, mut wiring) = (part.two_wire().is_some(), Self([None; 5]));
        wiring.set_by_hand(part, edges, options)?;
        let by_hand = wiring.0;
        for (role, names) in if is_two_wire { TWO_WIRE_NAMES } else { THREE_WIRE_NAMES }.into_iter().enumerate() {
            let called = |name| {
                (0..edges.names.len())
                    .find(|&channel| is_called(&edges.names[channel], name) && !wiring.0.contains(&Some(channel)))
            };
            wiring.0[role] =
                wiring.0[role].or_else(|| names.iter().copied().find_map(called)).filter(|_| pin_name(role).is_some());
        }

        let needed = if is_two_wire { 2 } else { 3 };
        let mut verdict = Ok(());
        if wiring.0[..needed].contains(&None) {
            let probe = Probe::new(edges);
            let find = |known: [Option<usize>; 5]| probe.find(part, is_two_wire, [known[0], known[1], known[2]]);
            if let Some(found) = find(wiring.0).or_else(|| find(by_hand)) {
                wiring.0.iter_mut().for_each(|channel| *channel = channel.filter(|channel| !found.contains(channel)));
                (0..needed).for_each(|role| wiring.0[role] = Some(found[role]));
                let pairs: Vec<_> = (0..needed)
                    .map(|role| format!("{} is {}", pin_name(role).unwrap_or(""), quoted(&edges.names[found[role]])))
                    .collect();
                summary.assume(
                    format!("From how the channels behave, {}. Set channels to correct it.", pairs.join(", ")),
                    None,
                );
            } else {
                wiring.0 = [None; 5];
                verdict = Err(why_not(part, edges, probe.find(part, !is_two_wire, [None; 3]).is_some()));
            }
        }
        let counts = edges.edge_counts();
        let describe = |(channel, name): (usize, &String)| ChannelSummary {
            name: name.clone(),
            edges: counts[channel],
            pin: wiring.0.iter().position(|&taken| taken == Some(channel)).and_then(pin_name),
        };
        summary.channels = edges.names.iter().enumerate().map(describe).collect();
        if verdict.is_ok() && pin_name(3).is_some() && wiring.0[3].is_none() {
            summary.notes.push("The capture has no SDO channel, so key reads show no data and are not checked.".into());
        }
        Ok(verdict.map(|()| wiring))
    }
}

fn channel_list(edges: &Edges) -> String {
    edges.names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
}

fn why_not(part: &Part, edges: &Edges, is_other_bus: bool) -> String {
    let (wanted, other) = match part.two_wire() {
        Some(_) => {
            ("no two act as SCL and SDA, with START, bytes of nine clocks and STOP", " They look like a 3-wire bus.")
        }
        None => (
            "no three act as SCL, SDI and SCE, with eight clocks before SCE rises and a payload after",
            " They look like I²C.",
        ),
    };
    format!(
        "This is not the {}'s bus. Of the channels {}, {wanted}.{}",
        part.name,
        channel_list(edges),
        if is_other_bus { other } else { "" }
    )
}
