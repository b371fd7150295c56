//! Pins by their datasheet names.

use super::{KEY_COLUMNS, KEY_ROWS, Part};
use crate::units::{hex, quoted};
use crate::{Result, bail, error};

/// A wire of the serial bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Clock,
    /// SDA or SDI.
    Data,
    Enable,
    /// SDO.
    Reply,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    /// Counted from 0 on every part, whatever function the pin has at present.
    Segment(u8),
    Common(u8),
    Bus(Line),
    /// KS1 to KS6 and then KI1 to KI5, counted from 0, where the pin is never a segment.
    Key(u8),
    Inhibit,
    Test,
    ClockIn,
    Vdd,
    Vlcd,
    Ground,
}

/// Where a SEG and a COM cross, both counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pixel {
    pub seg: u8,
    pub com: u8,
}

/// The index that `name` has among `count` pins called `prefix` and numbered from `first`.
fn numbered(name: &str, prefix: &str, first: u8, count: u8) -> Option<u8> {
    let digits = name.strip_prefix(prefix).filter(|digits| !digits.starts_with('+'))?;
    digits.parse::<u8>().ok()?.checked_sub(first).filter(|&index| index < count)
}

impl Part {
    /// The prefix of the segment pins, and the number of the first SEG and COM.
    pub fn numbering(&self) -> (&'static str, u8) {
        (self.traits().segment_prefix, self.traits().first_number)
    }

    pub fn segment_name(&self, seg: u8) -> String {
        let (prefix, first) = self.numbering();
        format!("{prefix}{}", seg + first)
    }

    /// A RAM address, by its segment pin if it has one.
    pub fn cell_name(&self, address: u8) -> String {
        if address < self.segments { self.segment_name(address) } else { format!("dummy {}h", hex(address)) }
    }

    pub fn common_name(&self, com: u8) -> String {
        format!("COM{}", com + self.numbering().1)
    }

    pub fn pixel_names(&self, pixel: Pixel) -> (String, String) {
        (self.segment_name(pixel.seg), self.common_name(pixel.com))
    }

    pub fn pixels(&self) -> impl Iterator<Item = Pixel> + use<> {
        let commons = self.commons;
        (0..self.segments).flat_map(move |seg| (0..commons).map(move |com| Pixel { seg, com }))
    }

    /// The pixel of the display bit with this index, counted in the order of sending, with `slots` COMs in a frame.
    pub fn pixel_of_bit(&self, index: u32, slots: u8) -> Pixel {
        let place = (index % u32::from(slots)) as u8;
        Pixel { seg: (index / u32::from(slots)) as u8, com: self.com_in_place(place, slots) }
    }

    pub fn bit_of_pixel(&self, pixel: Pixel, slots: u8) -> u32 {
        u32::from(pixel.seg) * u32::from(slots) + u32::from(self.com_in_place(pixel.com, slots))
    }

    /// From a bit's place among those of its pin to its COM, or back.
    fn com_in_place(&self, place: u8, slots: u8) -> u8 {
        if self.three_wire().is_some_and(|facts| facts.reverses_commons) { slots - 1 - place } else { place }
    }

    /// The pins that are neither SEG nor COM.
    pub fn other_pins(&self) -> &'static [(&'static str, Pin)] {
        self.pins
    }

    /// The name of a pin that is neither SEG nor COM, if the part has it.
    pub fn name_of(&self, pin: Pin) -> Option<&'static str> {
        self.pins.iter().find(|(_, other)| *other == pin).map(|(name, _)| *name)
    }

    fn shared_segment(&self, name: &str) -> Option<u8> {
        let facts = self.three_wire()?;
        let key_pin = || {
            let column = || numbered(name, "KI", 1, KEY_COLUMNS).map(|column| KEY_ROWS + column);
            Some(facts.key_scan.as_ref()?.first_segment + numbered(name, "KS", 1, KEY_ROWS).or_else(column)?)
        };
        let output = numbered(name, "P", 1, self.outputs()).or(numbered(name, "G", 1, self.outputs()));
        let shared = output.or_else(key_pin).or(facts.clock_segment.filter(|_| name == "OSC"));
        shared.filter(|&seg| seg < self.segments)
    }

    fn pin_by_one_name(&self, name: &str) -> Option<Pin> {
        let (prefix, first) = self.numbering();
        let segment = numbered(name, prefix, first, self.segments).or_else(|| self.shared_segment(name));
        let own = self.own_name(name);
        let other = self.other_pins().iter().find(|(known, _)| known.eq_ignore_ascii_case(own)).map(|(_, pin)| *pin);
        let grounded = self.grounded_pins.contains(&name);
        let common = numbered(name, "COM", first, self.commons).map(Pin::Common);
        segment.map(Pin::Segment).or(common).or(other).or(grounded.then_some(Pin::Ground))
    }

    /// Finds a pin by any of its names, or by all of them as in `S1/P1/G1`.
    pub fn pin(&self, name: &str) -> Result<Pin> {
        let upper = name.trim().to_ascii_uppercase();
        let mut pins = upper.split('/').map(|name| self.pin_by_one_name(name));
        pins.next().flatten().filter(|&pin| pins.all(|other| other == Some(pin))).ok_or_else(|| {
            let others: Vec<_> = self.other_pins().iter().map(|(name, _)| *name).collect();
            let (first, last) = (Pixel { seg: 0, com: 0 }, Pixel { seg: self.segments - 1, com: self.commons - 1 });
            let ((seg, com), (last_seg, last_com)) = (self.pixel_names(first), self.pixel_names(last));
            error!(
                "the {} has no pin {}; its pins are {seg} to {last_seg}, {com} to {last_com}, {}",
                self.name,
                quoted(name),
                others.join(", ")
            )
        })
    }

    /// A pin that the controller drives.
    pub fn input_pin(&self, name: &str) -> Result<Pin> {
        let is_input =
            |pin| matches!(pin, Pin::Bus(Line::Clock | Line::Data | Line::Enable) | Pin::Inhibit | Pin::Test);
        let pin = self.pin(name)?;
        if !is_input(pin) {
            let inputs: Vec<_> =
                self.other_pins().iter().filter(|(_, pin)| is_input(*pin)).map(|(name, _)| *name).collect();
            bail!("{} cannot be driven; the inputs are {}", quoted(name), inputs.join(", "));
        }
        Ok(pin)
    }

    pub fn pixel(&self, seg: &str, com: &str) -> Result<Pixel> {
        match (self.pin(seg)?, self.pin(com)?) {
            (Pin::Segment(seg), Pin::Common(com)) => Ok(Pixel { seg, com }),
            _ => bail!("a pixel is a segment pin and then a COM pin, not {} and {}", quoted(seg), quoted(com)),
        }
    }
}
