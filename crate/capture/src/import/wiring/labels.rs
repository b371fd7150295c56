//! Channels that are named for one pin and behave as another. The names say how the board is wired, so they are obeyed.

use super::names::{DATA, ENABLE, Fit, REPLY, pin_name};
use super::survey::Survey;

/// By role, the channel that is taken for it.
pub type Assignment = [Option<usize>; 5];

/// The role that a channel's name gives it, if that is not the role that it plays.
fn named_otherwise(survey: &Survey, found: &Assignment, role: usize) -> Option<usize> {
    let fits = survey.fits[found[role]?];
    let is_free = |other: &usize| found[*other].is_none_or(|it| survey.fits[it][*other] <= fits[*other]);
    let roles = (0..found.len()).filter(is_free);
    let named =
        roles.max_by_key(|&other| fits[other]).filter(|&other| fits[other] > Fit::Hint && fits[role] <= Fit::Hint)?;
    // Beside a CS and no SDI, "SDO" is the controller's name for its own output.
    let is_controllers_name = || {
        let has_chips_names = found[ENABLE].is_some_and(|it| survey.fits[it][ENABLE] > Fit::Hint);
        let is_miso = found[role].is_some_and(|it| survey.channels[it].name.to_ascii_uppercase().contains("MISO"));
        let may_be_chips = pin_name(survey.part, REPLY).is_some() && has_chips_names;
        (role, named) == (DATA, REPLY) && survey.named(DATA).is_empty() && !may_be_chips && !is_miso
    };
    (!is_controllers_name()).then_some(named)
}

/// The channels as their names connect them, and how each misnamed one behaves. `None` if names and behaviour agree.
pub fn as_named(survey: &Survey, found: &Assignment) -> Option<(Assignment, String)> {
    let mut wired = *found;
    let mut faults = Vec::new();
    for role in 0..survey.bus_pins() {
        let Some((named, channel)) = named_otherwise(survey, found, role).zip(found[role]) else { continue };
        let place = wired.iter().position(|&taken| taken == Some(channel))?;
        wired.swap(place, named);
        faults.push(format!("{} behaves as {}", survey.quoted(channel), survey.pin(role)));
    }
    // The pin that lost its channel gets the one with its name, which may never move.
    for role in 0..survey.bus_pins() {
        if wired[role] != found[role] && wired[role].is_none_or(|it| survey.fits[it][role] <= Fit::Hint) {
            wired[role] = survey.named(role).into_iter().find(|&it| !wired.contains(&Some(it))).or(wired[role]);
        }
    }
    wired[REPLY] = wired[REPLY].filter(|_| pin_name(survey.part, REPLY).is_some());
    (!faults.is_empty()).then(|| (wired, faults.join(", and ")))
}
