//! Says why some channels are not the chip's bus, and what they are instead.

use super::conduct::Form;
use super::names::{CLOCK, DATA, ENABLE, Fit};
use super::search::{self, Candidate};
use super::survey::{ByHand, Survey};
use crate::import::signals::channel::Channel;
use segscope::units::quoted;

const CHOOSE_PART: &str = "Choose the part that the capture is of, or set the channels by hand.";

/// What is wrong with the bus.
pub struct Complaint {
    pub message: String,
    pub fix: &'static str,
    /// Whether it is the chip's bus, with lines on the wrong pins.
    pub is_swap: bool,
}

pub fn channel_list(channels: &[Channel]) -> String {
    const MAX_LISTED: usize = 16;
    let listed = channels.iter().take(MAX_LISTED).map(|it| quoted(&it.name)).collect::<Vec<_>>().join(", ");
    match channels.len().saturating_sub(MAX_LISTED) {
        0 => listed,
        more => format!("{listed} and {more} more"),
    }
}

fn never_moves(survey: &Survey, role: usize, channel: usize) -> Complaint {
    let level = if survey.signals.tracks(&[channel], 0)[0].level_after(0) { "high" } else { "low" };
    let name = survey.quoted(channel);
    let message = format!("{} never moves: {name} stays {level}, so the chip is sent nothing.", survey.pin(role));
    let fix = match role {
        ENABLE => "Hold it low for the device code, raise it for the payload, and lower it after. Check its probe too.",
        _ => "Check that the program drives this pin, and that the probe is on it.",
    };
    Complaint { message, fix, is_swap: false }
}

/// What rules out channels that were taken for their names alone.
pub fn objection(survey: &Survey, bus: &Candidate) -> Option<Complaint> {
    let still = bus.channels.iter().position(|&channel| survey.counts[channel] == 0);
    match (&bus.channels[..], still) {
        _ if bus.conduct.form >= Form::Sound => None,
        (_, Some(role)) => Some(never_moves(survey, role, bus.channels[role])),
        (&[clock, data], _) if search::two_wire(survey, (data, clock)).conduct.form >= Form::Sound => {
            let [clock, data] = [clock, data].map(|channel| survey.quoted(channel));
            let message =
                format!("SCL and SDA are swapped: {clock} behaves as the data line, and {data} as the clock.");
            let fix = "Swap the two wires, or the two channels if only their names are wrong.";
            Some(Complaint { message, fix, is_swap: true })
        }
        _ => None,
    }
}

fn resemblance(survey: &Survey, tried: &[Candidate]) -> &'static str {
    let other = Survey::new(survey.part, !survey.is_two_wire, survey.signals, ByHand::default());
    let is_sound = |it: &Candidate| it.conduct.form >= Form::Sound && it.is_playable(&other);
    let is_other_bus = search::candidates(&other).iter().any(is_sound);
    let spi_buses = || tried.iter().filter(|it| it.conduct.form == Form::Spi);
    let is_spi = || spi_buses().any(|it| it.worst_fit(survey) > Fit::Hint) || survey.has_spi_clock();
    match survey.is_two_wire {
        true if is_other_bus => " They look like a 3-wire bus, which is a kind of SPI.",
        true if is_spi() => " It looks like SPI: the clocks come in eights, with none for an acknowledge.",
        false if is_other_bus => " They look like I²C.",
        false if spi_buses().next().is_some() || survey.has_data_command_line() && is_spi() => {
            " It looks like a graphic display's SPI, which has a D/C line."
        }
        false if is_spi() => {
            " It looks like SPI for another device, or the select line was not recorded or never moves."
        }
        _ if survey.channels.len() < survey.bus_pins() => " Export every pin of the bus in the one file.",
        _ => "",
    }
}

pub fn why_not(survey: &Survey, tried: &[Candidate]) -> Complaint {
    let is_named = |role: usize| survey.able(role).iter().any(|&channel| survey.fits[channel][role] > Fit::Hint);
    let is_select = |channel: &usize| survey.fits[*channel][ENABLE] >= Fit::Hint;
    let selects: Vec<_> = (0..survey.channels.len()).filter(is_select).collect();
    if let [enable] = selects[..]
        && survey.counts[enable] == 0
        && (is_named(CLOCK) && is_named(DATA) || survey.has_spi_clock())
    {
        return never_moves(survey, ENABLE, enable);
    }
    let [clock, data, enable] = [CLOCK, DATA, ENABLE].map(|role| survey.pin(role));
    let wanted = match survey.is_two_wire {
        true => format!("no two act as {clock} and {data}, with START, bytes of nine clocks and STOP"),
        false => format!(
            "no three act as {clock}, {data} and {enable}, with eight clocks before {enable} rises and a payload after"
        ),
    };
    let part = survey.part.name;
    let names = channel_list(survey.channels);
    let instead = resemblance(survey, tried);
    let message = format!("This is not the {part}'s bus. Of the channels {names}, {wanted}.{instead}");
    Complaint { message, fix: CHOOSE_PART, is_swap: false }
}
