//! Names the files that we know and do not read, with what to export instead.

use super::numbers::hex_pairs;
use segscope::units::quoted;
use segscope::{Error, Result, bail, error};

const FROM_SCOPE: &str = "save the waveform as CSV, with every bus channel in the one file";
const TO_VCD: &str = "have the simulator write a VCD, or export one from GTKWave";
const FROM_FST: &str = "convert it to VCD with fst2vcd, or have the simulator write a VCD";
const UNPACK: &str = "unpack it, and open the capture that is in it";
const FIRMWARE: &str =
    "it is a program and not bus traffic; run an ATmega328P's with segscope firmware, or give its source code";
const PICTURE: &str = "export the capture itself from the analyser, as CSV or VCD, or type the bytes in hex";
const TOTAL_PHASE: &str = "paste each write's Data as a line of hex, after its address byte (7C for Addr 3E)";

/// Each is what a file starts with, what it is, and what to do.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"<SALEAE>", "a Saleae binary export", "export the raw data as CSV instead, or save the capture as .sal"),
    (b"TPDC", "a Total Phase Data Center capture (.tdc)", TOTAL_PHASE),
    (b"\0\0\0\0\0\0\0\x01\x49", "an FST waveform", FROM_FST),
    (b"GHDLwave\n", "a GHW waveform", "run GHDL with --vcd=FILE to write a VCD"),
    (b"\x01\x38\0", "an LXT waveform", TO_VCD),
    (b"\x13\x80\0", "an LXT2 waveform", TO_VCD),
    (b"\x01\xff\xff\xff\xa6\xa5", "a Rigol oscilloscope's binary waveform", FROM_SCOPE),
    (b"\xa5\xa5\0\0", "a Rigol oscilloscope's binary waveform", FROM_SCOPE),
    (b"\xa1\xa5\0\0", "a Rigol oscilloscope's binary waveform", FROM_SCOPE),
    (b"\xa5\xa5\x38\0", "a Rigol oscilloscope's binary waveform", FROM_SCOPE),
    (b"\xa5\xa5\xa4\x01", "a Rigol oscilloscope's binary waveform", FROM_SCOPE),
    (b"\x0f\x0f:WFM#", "a Tektronix oscilloscope's binary waveform", FROM_SCOPE),
    (b"\xf0\xf0:WFM#", "a Tektronix oscilloscope's binary waveform", FROM_SCOPE),
    (b":WFMP", "a Tektronix oscilloscope's binary waveform", FROM_SCOPE),
    (b"\x89HDF\r\n\x1a\n", "an HDF5 file", FROM_SCOPE),
    (b"MATLAB 5.0 MAT", "a MATLAB file", FROM_SCOPE),
    (b"\x7fELF", "an ELF firmware image", FIRMWARE),
    (b"UF2\nWQ]\x9e", "a UF2 firmware image", FIRMWARE),
    (b"\x1f\x8b\x08", "a gzip archive", UNPACK),
    (b"7z\xbc\xaf\x27\x1c", "a 7z archive", UNPACK),
    (b"\xfd7zXZ\0", "an xz archive", UNPACK),
    (b"Rar!\x1a\x07", "a RAR archive", UNPACK),
    (b"%PDF-", "a PDF document", PICTURE),
    (b"\x89PNG\r\n\x1a\n", "a PNG image", PICTURE),
    (b"\xff\xd8\xff", "a JPEG image", PICTURE),
    (b"GIF87a", "a GIF image", PICTURE),
    (b"GIF89a", "a GIF image", PICTURE),
    (b"II*\0", "a TIFF image", PICTURE),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "an Excel workbook (.xls) or other Office file", "save the sheet as CSV"),
];

fn holds(bytes: &[u8], wanted: &[u8]) -> bool {
    memchr::memmem::find(bytes, wanted).is_some()
}

/// These can start with a device code or with text, so more than their first bytes is checked.
fn by_structure(head: &[u8]) -> Option<(&'static str, &'static str)> {
    let start = &head[..head.len().min(64)];
    Some(match head {
        [b'A', b'G', b'0'..=b'9', b'0'..=b'9', _, _, _, _, 1..=64, 0, 0, 0, ..] => {
            ("a Keysight or Agilent oscilloscope's binary waveform", FROM_SCOPE)
        }
        [b'R', b'G', b'0', b'0'..=b'9', ..] if start.contains(&0) => {
            ("a Rigol oscilloscope's binary waveform", FROM_SCOPE)
        }
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, _, _, 0, 0, 12 | 40 | 52 | 56 | 108 | 124, 0, 0, 0, ..] => {
            ("a BMP image", PICTURE)
        }
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => ("a WebP image", PICTURE),
        [0xfe, 0, 0, 0, ..] if head.get(17..19) == Some(b"\x1f\x8b") => ("an FST waveform", FROM_FST),
        [0x7f, ..] if holds(start, b"Data save") => {
            ("a Saleae Logic 1 capture (.logicdata)", "open it in Logic 1.x, and export the data as CSV or VCD")
        }
        _ if holds(start, b"WAVEDESC\0") => ("a LeCroy oscilloscope's binary waveform", FROM_SCOPE),
        _ if holds(head, b"kvdat\0") || head.starts_with(b"<") && holds(head, b"<chnVth>") => {
            ("a Kingst capture (.kvdat)", "open it in KingstVIS, and export the data as CSV")
        }
        _ => return None,
    })
}

/// Whether `digits` is a record whose first byte gives its length, less `overhead`, and whose bytes add up to `sum`.
fn is_record(digits: &str, overhead: usize, sum: u8) -> bool {
    hex_pairs(digits).is_some_and(|bytes| {
        bytes.len() >= 4
            && bytes.len() == usize::from(bytes[0]) + overhead
            && bytes.iter().fold(0u8, |total, &byte| total.wrapping_add(byte)) == sum
    })
}

fn by_line(line: &str) -> Option<(&'static str, &'static str)> {
    let line = line.trim();
    let lower = line.to_ascii_lowercase().replace([';', '\t'], ",");
    Some(match line.as_bytes() {
        [b':', ..] if is_record(&line[1..], 5, 0) => ("an Intel HEX firmware image", FIRMWARE),
        [b'S', b'0'..=b'9', ..] if is_record(&line[2..], 1, 0xff) => ("an S-record firmware image", FIRMWARE),
        _ if lower.contains("total phase data center(tm)") || lower.contains("index,m:s.ms.us") => {
            ("a Total Phase Data Center export", TOTAL_PHASE)
        }
        _ => return None,
    })
}

/// `head` is the start of a file, and `text` the same decoded.
pub fn refuse(head: &[u8], text: &str) -> Result<()> {
    // What a zip holds is looked at once it is all there.
    if head.starts_with(b"PK\x03\x04") {
        return Ok(());
    }
    const LINES: usize = 30;
    let signed = SIGNATURES.iter().find(|(start, ..)| head.starts_with(start)).map(|&(_, what, fix)| (what, fix));
    let known = signed.or_else(|| by_structure(head)).or_else(|| text.lines().take(LINES).find_map(by_line));
    if let Some((what, fix)) = known {
        bail!("this is {what}; {fix}");
    }
    Ok(())
}

/// The refusal of a zip that is no analyser's session, by the names of its entries.
pub fn name_zip(names: &[&str]) -> Error {
    let has = |test: fn(&str) -> bool| names.iter().any(|name| test(&name.to_ascii_lowercase()));
    if has(|name| name.starts_with("xl/")) {
        error!("this is an Excel workbook (.xlsx); save the sheet as CSV")
    } else if has(|name| name.starts_with("word/") || name.starts_with("ppt/")) {
        error!("this is an Office document; paste the bytes from it as text")
    } else if names.contains(&"mimetype") && names.contains(&"content.xml") {
        error!("this is an OpenDocument file; save the sheet as CSV, or paste the bytes as text")
    } else if has(|name| name.contains("dwf3") || name.contains("waveforms")) {
        error!("this is a WaveForms workspace; open it in WaveForms, and export the acquisition as CSV")
    } else {
        let first = names.iter().find(|name| !name.ends_with('/')).map_or("nothing".into(), |name| quoted(name));
        error!(
            "this zip is not a sigrok session, a Saleae .sal or a DSView .dsl; it holds {first}. Unpack it and open the capture that is in it, or, if it is a workspace of WaveForms or another tool, export CSV from there"
        )
    }
}

#[cfg(test)]
mod tests {
    use crate::import::edges::testing::zip;
    use crate::import::testing::{THREE_WIRE, TWO_WIRE, assert_refused, read};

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

    #[test]
    fn each_is_named_with_what_to_do() {
        let files: [(&[u8], &str); 14] = [
            (b"\x7f\x01\x13\x01\x0aData save2\x01\x08", "(.logicdata); open it in Logic 1.x, and export"),
            (b"<SALEAE>\0\0\0\0\0\0\0\0", "Saleae binary export; export the raw data as CSV"),
            (b"<?xml version=\"1.0\"?><settings></settings>\nkvdat\0\0\0", "Kingst"),
            (b"TPDC\0\x01", "Total Phase"),
            (b"# Level,Index,m:s.ms.us,Dur,Len,Err,S/P,Addr,Record,Data\n0,1,0:01.001.000", "Total Phase"),
            (b"\0\0\0\0\0\0\0\x01\x49\0", "fst2vcd"),
            (b"GHDLwave\n\x10\0\x01", "--vcd"),
            (b"#9000001350WAVEDESC\0\0", "LeCroy"),
            (b"\x0f\x0f:WFM#003", "Tektronix"),
            (b"RG01\x24\x3f\0\0", "Rigol"),
            (b"\x7fELF\x01\x01", "ELF firmware"),
            (b"blink\r\n:020000007CEA98\r\n:00000001FF\r\n", "Intel HEX"),
            (b"S10500007CEA94\n", "S-record"),
            (b"\x1f\x8b\x08\0", "unpack it"),
        ];
        for (file, words) in files {
            assert_refused(TWO_WIRE, file, words);
        }
    }

    #[test]
    fn a_file_that_starts_with_a_device_code_is_not_taken_for_frames() {
        assert_refused(THREE_WIRE, b"AG10\x28\x1f\0\0\x01\0\0\0\x8c\0\0\0\x01\0\0\0", "Keysight");
        assert_refused("BU91520KV-M", b"BM\x36\x10\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\x01\0", "BMP image");
    }

    #[test]
    fn frames_that_only_start_alike_are_still_read() {
        assert_eq!(read(THREE_WIRE, b"AG\0\0\0\0\0\0\0\0").transfers(), "41 47 00 00 00 00 00 00 00 00");
    }
}
