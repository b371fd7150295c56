//! An analyser's own saved session: a zip, which is read once it is all there and unpacked a slice at a time.

use super::{Edges, sigrok_session};
use crate::import::{CaptureOptions, CaptureSummary, Format};
use segscope::Result;

pub trait Session {
    /// Returns true once everything is unpacked.
    fn unpack_some(&mut self) -> Result<bool>;
    /// From 0 to 1.
    fn progress(&self) -> f64;
    fn into_edges(self: Box<Self>) -> Result<Edges>;
}

pub fn is_one(format: Format) -> bool {
    matches!(format, Format::SigrokSession | Format::SaleaeSession | Format::DsviewSession)
}

pub fn open(file: Vec<u8>, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Box<dyn Session>> {
    Ok(Box::new(sigrok_session::Session::open(file, options, summary)?))
}
