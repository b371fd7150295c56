//! What the readers' tests share.

use super::{CaptureOptions, CaptureSummary, Format, Load, load};
use segscope::units::hex_bytes;
use segscope::{Options, Simulator};

pub const TWO_WIRE: &str = "BU9799KV";
pub const THREE_WIRE: &str = "BU91510KV-M";

/// As "7C EA ; 7C C8".
pub fn shown(transfers: impl IntoIterator<Item: AsRef<[u8]>>) -> String {
    transfers.into_iter().map(|bytes| hex_bytes(bytes.as_ref())).collect::<Vec<_>>().join(" ; ")
}

pub struct Loaded {
    pub sim: Simulator,
    pub summary: CaptureSummary,
}

impl Loaded {
    pub fn transfers(&self) -> String {
        shown(self.sim.log().iter().map(|entry| &entry.bytes))
    }

    pub fn findings(&self) -> Vec<&'static str> {
        self.sim.diagnostics().iter().map(|found| found.code).collect()
    }

    /// Every assumption's message.
    pub fn assumed(&self) -> String {
        self.summary.assumptions.iter().map(|assumption| assumption.message.as_str()).collect::<Vec<_>>().join(" ")
    }
}

pub fn try_read(part: &str, file: impl AsRef<[u8]>, options: CaptureOptions) -> segscope::Result<Loaded> {
    let mut sim = Simulator::new(part, Options::default())?;
    let summary = load(&mut sim, file.as_ref(), options)?;
    Ok(Loaded { sim, summary })
}

fn start_of(file: &[u8]) -> String {
    String::from_utf8_lossy(&file[..file.len().min(400)]).into_owned()
}

#[track_caller]
pub fn read(part: &str, file: impl AsRef<[u8]>) -> Loaded {
    match try_read(part, &file, CaptureOptions::default()) {
        Ok(loaded) => loaded,
        Err(cause) => panic!("{cause}, in:\n{}", start_of(file.as_ref())),
    }
}

#[track_caller]
pub fn assert_refused(part: &str, file: impl AsRef<[u8]>, words: &str) {
    let start = start_of(file.as_ref());
    match try_read(part, &file, CaptureOptions::default()) {
        Ok(loaded) => panic!("read as {:?}, giving \"{}\":\n{start}", loaded.summary.format, loaded.transfers()),
        Err(cause) => assert!(cause.to_string().contains(words), "\"{cause}\" lacks \"{words}\", for:\n{start}"),
    }
}

/// The text is refused at that line, with any one of `damaged` in the place of `whole` there.
#[track_caller]
pub fn assert_damage_refused(part: &str, text: &str, line: usize, whole: &str, damaged: &[&str]) {
    let (before, rest) = text.split_at(text.split_inclusive('\n').take(line - 1).map(str::len).sum());
    for damaged in damaged {
        assert_refused(part, format!("{before}{}", rest.replacen(whole, damaged, 1)), &format!("line {line}: "));
    }
}

fn read_in_small_chunks(part: &str, file: &[u8]) -> segscope::Result<Loaded> {
    let mut sim = Simulator::new(part, Options::default())?;
    let mut load = Load::new(sim.part(), CaptureOptions::default());
    file.chunks(7).try_for_each(|chunk| load.push(chunk))?;
    loop {
        if let Some(summary) = load.step(&mut sim)? {
            return Ok(Loaded { sim, summary });
        }
    }
}

/// Holds the text to its format and transfers in each way that people save it.
#[track_caller]
pub fn assert_reads(part: &str, text: &str, format: Format, transfers: &str) {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let ways = [
        ("as it is", text.into()),
        ("with a byte-order mark", format!("\u{feff}{text}").into_bytes()),
        ("as UTF-16 with CRLF", utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")))),
        ("with CR", text.replace('\n', "\r").into_bytes()),
        ("with no last line end", text.trim_end().into()),
        ("under a title, above a note", format!("Bench test, Tuesday\n\n{text}\n\nend of test\n").into_bytes()),
    ];
    for (way, file) in ways {
        let loaded = read_in_small_chunks(part, &file).unwrap_or_else(|cause| panic!("{cause}, {way}:\n{text:.400}"));
        assert_eq!((loaded.summary.format, &*loaded.transfers()), (format, transfers), "{way}:\n{text:.400}");
    }
}
