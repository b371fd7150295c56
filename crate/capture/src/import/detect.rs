//! Asks every format whether a file is its own, and takes the surest.

use super::edges::session::archive::Archive;
use super::foreign;
use super::formats::{Entry, FORMATS, Read, Sureness};
use super::head::Head;
use super::notes::{names_an_address, refuse_line};
use super::options::Format;
use super::reader::{Context, Session};
use super::typed::dump;
use segscope::units::hex;
use segscope::{Result, bail, error};
use std::collections::BTreeSet;

pub fn entry_of(format: Format) -> Result<&'static Entry> {
    FORMATS.iter().find(|entry| entry.format == format).ok_or_else(|| error!("{} has no reader", format.name()))
}

/// The formats that show a sign of this sureness.
fn showing(head: &Head, level: Sureness) -> Vec<&'static Entry> {
    let shows = |entry: &&Entry| entry.signs.iter().any(|(it, sign)| *it == level && sign(head, entry.format));
    FORMATS.iter().filter(shows).collect()
}

pub fn recognise(head: &Head) -> Result<&'static Entry> {
    foreign::refuse(head.bytes, &head.text)?;
    let mut found = showing(head, Sureness::Signature);
    if found.is_empty() {
        if head.is_binary() {
            bail!(
                "this has control bytes, so it is not text, and it is no known capture. It starts with {}, not {}; if it is raw bytes, give the format \"binary\"",
                hex(head.bytes[0]),
                hex(head.part.first_byte())
            );
        }
        // The characters beside a memory dump's bytes can look like anything.
        let head = head.with_text(dump::without_characters(head.part, &head.text));
        let levels: BTreeSet<_> = FORMATS.iter().flat_map(|entry| entry.signs).map(|(level, _)| *level).collect();
        // The costly signs are the less sure ones, so they are seldom looked for.
        let mut levels = levels.into_iter().rev().skip(1);
        found = levels.find_map(|level| Some(showing(&head, level)).filter(|it| !it.is_empty())).unwrap_or_default();
    }
    match found[..] {
        [] => bail!("this is no known format"),
        [only] => {
            // Read as bare bytes, such rows would lose what says which value is an address.
            let row = (only.format == Format::Hex).then(|| names_an_address(&head.text)).flatten();
            refuse_line(
                row,
                "this is a decoder's output with something added to its lines; paste it as the tool wrote it",
            )?;
            Ok(only)
        }
        [one, other, ..] => bail!(
            "this has lines of both the formats \"{}\" and \"{}\"; load one at a time, or give the option format",
            one.format.name(),
            other.format.name()
        ),
    }
}

pub fn open_zip(file: Vec<u8>, context: &mut Context) -> Result<Box<dyn Session>> {
    let archive = Archive::open(file)?;
    for entry in FORMATS {
        if let Read::Zip(name, open) = entry.read
            && archive.has(name)
        {
            context.summary.format = entry.format;
            return open(archive, context);
        }
    }
    Err(foreign::name_zip(&archive.entries.iter().map(|entry| entry.name.as_str()).collect::<Vec<_>>()))
}

#[cfg(test)]
mod tests {
    use crate::import::testing::*;
    use crate::import::{FORMATS, Format};

    #[test]
    fn each_format_has_one_entry() {
        for format in Format::ALL {
            assert_eq!(FORMATS.iter().filter(|entry| entry.format == *format).count(), 1, "{format:?}");
        }
    }

    #[test]
    fn two_formats_that_are_equally_sure_are_both_named() {
        let mixed = "i2c-1: Address write: 3E\nwrite to 0x3E ack data: 0xC8\n";
        assert_refused(TWO_WIRE, mixed, "both the formats \"logic2-terminal\" and \"sigrok-annotations\"");
    }
}
