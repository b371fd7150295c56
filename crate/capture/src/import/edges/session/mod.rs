//! An analyser's own saved session: a zip, which is read once it is all there and unpacked a slice at a time.

mod archive;
mod dsview;
mod per_channel;
mod saleae;
mod sigrok;

use super::Edges;
use crate::import::{CaptureOptions, CaptureSummary, Format};
use archive::Archive;
use segscope::units::quoted;
use segscope::{Error, Result, error};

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

/// Zips all start alike, so the entries settle the format.
pub fn open(file: Vec<u8>, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Box<dyn Session>> {
    let archive = Archive::open(file)?;
    if archive.has("metadata") {
        summary.format = Format::SigrokSession;
        Ok(Box::new(sigrok::open(archive.of("the sigrok session"), options, summary)?))
    } else if archive.has("meta.json") {
        summary.format = Format::SaleaeSession;
        Ok(Box::new(saleae::open(archive.of("the Saleae capture"), options)?))
    } else if archive.has("header") {
        summary.format = Format::DsviewSession;
        Ok(Box::new(dsview::open(archive.of("the DSView capture"), options, summary)?))
    } else {
        Err(name_other(&archive))
    }
}

fn name_other(archive: &Archive) -> Error {
    let names = || archive.entries.iter().map(|entry| entry.name.as_str());
    let has = |test: fn(&str) -> bool| names().any(|name| test(&name.to_ascii_lowercase()));
    if has(|name| name.starts_with("xl/")) {
        error!("this is an Excel workbook (.xlsx); save the sheet as CSV")
    } else if has(|name| name.starts_with("word/") || name.starts_with("ppt/")) {
        error!("this is an Office document; paste the bytes from it as text")
    } else if archive.has("mimetype") && archive.has("content.xml") {
        error!("this is an OpenDocument file; save the sheet as CSV, or paste the bytes as text")
    } else if has(|name| name.contains("dwf3") || name.contains("waveforms")) {
        error!("this is a WaveForms workspace; open it in WaveForms, and export the acquisition as CSV")
    } else {
        let first = names().find(|name| !name.ends_with('/')).map_or("nothing".into(), quoted);
        error!(
            "this zip is not a sigrok session, a Saleae .sal or a DSView .dsl; it holds {first}. Unpack it and open the capture that is in it, or, if it is a workspace of WaveForms or another tool, export CSV from there"
        )
    }
}

#[cfg(test)]
mod tests {
    use crate::import::edges::testing::zip;
    use crate::import::testing::{TWO_WIRE, assert_refused};

    #[test]
    fn other_zips_are_named() {
        for (entry, words) in [
            ("xl/workbook.xml", "Excel workbook (.xlsx); save the sheet as CSV"),
            ("bench.dwf3work", "WaveForms workspace"),
            ("digital.csv", "it holds \"digital.csv\". Unpack it"),
        ] {
            assert_refused(TWO_WIRE, zip(&[(entry.into(), b"x".into())]), words);
        }
    }
}
