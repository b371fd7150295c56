//! Turns lines of bytes into transfers, once all of them are known.

use super::label::Labels;
use crate::import::notes::{refuse_line, unreadable};
use crate::import::packets::{Bus, Packet, Packets};
use crate::import::stamps::has_stamp;
use crate::import::summary::CaptureSummary;
use segscope::Result;
use segscope::part::Part;
use segscope::units::quoted;

#[derive(Default)]
pub struct Transfer<'t> {
    pub line: u32,
    pub text: &'t str,
    /// What stands before the bytes, and after them.
    pub label: &'t str,
    pub note: String,
    pub bytes: Vec<u8>,
    /// As in "Temperature: 23" and "25 digits follow".
    pub may_be_a_figure: bool,
    /// Whether START, STOP or a blank line comes next.
    pub ends: bool,
}

pub fn assemble(
    part: &Part,
    all: Vec<Transfer>,
    has_semicolons: bool,
    summary: &mut CaptureSummary,
) -> Result<Packets> {
    let is_column = !has_semicolons && all.iter().all(|it| it.bytes.len() == 1);
    let is_addressed = !is_column && all.iter().any(|it| part.answers_to(it.bytes[0]));
    // A label on every line is the format of a log, and nothing that was left out.
    let is_log = all.len() > 1 && all.iter().all(|it| !it.label.is_empty());

    let mut labels = Labels::default();
    let mut list = Vec::<Packet>::new();
    let mut is_open = false;
    let mut has_joined = false;
    let mut figure = None;
    for Transfer { line, text, label, note, bytes, may_be_a_figure, ends } in all {
        if may_be_a_figure && bytes.len() == 1 && is_addressed {
            summary.skip(line, text, "a figure, with no address before it");
            figure.get_or_insert(text);
            continue;
        }
        if may_be_a_figure && bytes.len() == 1 && !is_column && label.contains(char::is_alphabetic) {
            return Err(unreadable(line, text, "a byte or a decimal figure"));
        }
        let left_out = format!("{} {note}", if is_log || label.eq_ignore_ascii_case("write") { "" } else { label });
        if left_out.len() > 1 {
            summary.skip(line, &left_out, "a label or a note beside the bytes");
        }
        let mut packet = Packet::on_line(line, bytes);
        labels.apply(part, label, &mut packet)?;
        match list.last_mut().filter(|_| is_open && packet.bytes.len() == 1) {
            Some(last) => {
                let is_unclear = !part.answers_to(last.bytes[0]) || part.answers_to(packet.bytes[0]);
                let found = Some(line).filter(|_| is_unclear && Bus::of(part) == Bus::I2c && has_stamp(label));
                refuse_line(found, "the log has one byte on each line, and nothing shows where a transfer ends")?;
                last.bytes.extend(packet.bytes);
                has_joined = true;
            }
            None => list.push(packet),
        }
        is_open = is_column && !ends;
    }
    summary.skipped.sort_by_key(|skipped| skipped.line);
    let bus = labels.finish(part, summary)?;
    if has_joined {
        summary.assume("Each line has one byte, so the lines were joined into transfers, which end at START, STOP or a blank line.", None);
    }
    if let Some(text) = figure {
        let message = format!("A lone number, as in {}, was taken for a figure and not a byte.", quoted(text.trim()));
        summary.assume(message, None);
    }
    Ok(Packets { bus, list })
}
