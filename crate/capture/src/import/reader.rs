//! What a reader is given, and what it gives back.

use super::options::CaptureOptions;
use super::packets::Packets;
use super::signals::Edges;
use super::summary::CaptureSummary;
use super::table::{Row, is_empty_row};
use super::wiring::choice::Choice;
use segscope::Result;
use segscope::part::Part;

pub struct Context<'a> {
    pub part: &'a Part,
    pub options: &'a CaptureOptions,
    pub summary: &'a mut CaptureSummary,
}

/// What a file holds, before it is matched to the chip.
pub enum Content {
    /// With the choice of channels, if the reader had to make it to pick these from more.
    Edges(Box<Edges>, Option<Choice>),
    /// An analyser's decoded bytes, whose timing is not checked.
    Decoded(Packets),
    /// Transfers with no timing of their own, which a controller sends.
    Typed(Packets),
    Script(String),
}

/// A format that is read as it streams by, a line at a time.
pub trait Reader {
    /// In a table, sees each line until it finds the header or the first row, and then returns the cells' separator.
    fn starts_table(&mut self, _row: &Row, _summary: &mut CaptureSummary) -> Result<Option<u8>> {
        Ok(None)
    }

    /// Takes what it can read quickly from the start of some whole lines, counts them in `line`, and returns the rest.
    fn skim<'a>(&mut self, block: &'a [u8], _line: &mut u32) -> Result<&'a [u8]> {
        Ok(block)
    }

    fn is_empty(&self, text: &str) -> bool {
        is_empty_row(text)
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()>;

    fn finish(self: Box<Self>, context: &mut Context) -> Result<Content>;
}

/// An analyser's saved session: a zip, which is opened once it is all there and unpacked a slice at a time.
pub trait Session {
    /// Returns the edges once everything is unpacked.
    fn unpack_some(&mut self) -> Result<Option<Edges>>;

    /// From 0 to 1.
    fn progress(&self) -> f64;
}
