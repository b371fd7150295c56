//! Every format: how it is recognised and how sure that is, its reader, and its row in the manual.

use super::decoded::{dsview, saleae, sigrok, terminal, trace, waveforms};
use super::edges::session::archive::Archive;
use super::edges::{csv, scope, session, vcd};
use super::head::Head;
use super::options::{CaptureOptions, Format};
use super::packets::may_start;
use super::reader::{Content, Context, Reader, Session};
use super::text::decode_text;
use super::typed::{self, bus_pirate, code, hex, i2c_tools, script};
use super::words::has_mark;
use Sureness::*;
use segscope::Result;

/// How much a sign says about a file, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sureness {
    /// Any text may be this.
    Fallback,
    /// Punctuation that other texts seldom have.
    Notation,
    /// The syntax of a programming language.
    Code,
    /// A line that starts with one of the format's commands.
    Commands,
    /// The name of a tool or a call, or the shape of the whole text.
    Shape,
    /// Many rows with the right columns, and no header.
    Rows,
    /// A header that several tools write.
    ColumnNames,
    /// A line or a layout that only this format has.
    OwnLines,
    /// A header that only this format has.
    Header,
    /// What every file of the format starts with.
    Signature,
}

pub type Sign = (Sureness, fn(&Head, Format) -> bool);
pub type NewReader = fn(&Head, Format, &CaptureOptions) -> Box<dyn Reader>;

#[derive(Clone, Copy)]
pub enum Read {
    /// Once the whole file is there.
    Whole(fn(&[u8], &mut Context) -> Result<Content>),
    Lines(NewReader),
    Table(NewReader),
    /// A zip with an entry of this name. Zips all start alike, so that settles the format.
    Zip(&'static str, fn(Archive, &mut Context) -> Result<Box<dyn Session>>),
}

pub struct Entry {
    pub format: Format,
    /// The section of the manual that lists it, and what that says of it.
    pub section: &'static str,
    pub manual: &'static str,
    pub signs: &'static [Sign],
    pub read: Read,
}

const SALEAE_SIGNS: &[Sign] =
    &[(Header, saleae::has_header), (OwnLines, saleae::has_own_row), (Rows, saleae::has_spi_rows)];
const LEVEL_SIGNS: &[Sign] = &[(ColumnNames, csv::has_header), (Rows, csv::has_rows)];

pub const FORMATS: &[Entry] = &[
    Entry {
        format: Format::Script,
        section: "typed",
        manual: "A [script](script.md): any text with a statement in it",
        signs: &[(Commands, script::has_statement), (Notation, script::has_notation)],
        read: Read::Whole(|file, _| Ok(Content::Script(decode_text(file)))),
    },
    Entry {
        format: Format::Hex,
        section: "typed",
        manual: "[Bytes](#bytes) in hex, binary or decimal: typed, in a serial log, in a datasheet's table or in a memory dump",
        signs: &[(Shape, hex::is_datasheet_table), (Fallback, |_, _| true)],
        read: Read::Whole(|file, context| typed::read(file, context, hex::read)),
    },
    Entry {
        format: Format::Arduino,
        section: "typed",
        manual: "`Wire` calls, as [one straight run](#source-code)",
        signs: &[(Shape, |head, _| has_mark(&head.text, &["begintransmission"]) && code::is_code(&head.text))],
        read: Read::Whole(|file, context| typed::read(file, context, code::read)),
    },
    Entry {
        format: Format::Array,
        section: "typed",
        manual: "Arrays and byte strings with no code around them, one transfer each; or a straight run of STM32 HAL, `smbus` or MicroPython calls",
        signs: &[(Code, |head, _| code::is_code(&head.text))],
        read: Read::Whole(|file, context| typed::read(file, context, code::read)),
    },
    Entry {
        format: Format::BusPirate,
        section: "typed",
        manual: "`[ 0x7c 0xea 0x0:10 ]` with its delays, with or without the prompt; the echo and the sniffer's output too",
        signs: &[(Commands, |head, _| bus_pirate::has_command(&head.text) && !code::is_program(&head.text))],
        read: Read::Whole(|file, context| typed::read(file, context, bus_pirate::read)),
    },
    Entry {
        format: Format::I2cTools,
        section: "typed",
        manual: "`i2ctransfer`, `i2cset`, `i2cget` and `sleep` lines, with PEC, redirections and the shell's prompt. Loops, functions and conditions are refused",
        signs: &[(Shape, |head, _| i2c_tools::is_used(&head.text) && !code::is_program(&head.text))],
        read: Read::Whole(|file, context| typed::read(file, context, i2c_tools::read)),
    },
    Entry {
        format: Format::Binary,
        section: "typed",
        manual: "Raw bytes: one 2-wire transfer, or 3-wire frames back to back. Recognised only if they start with the address byte or device code",
        signs: &[(Signature, |head, _| {
            head.bytes.first().is_some_and(|&it| may_start(head.part, it)) && head.is_binary()
        })],
        read: Read::Whole(typed::read_binary),
    },
    Entry {
        format: Format::Vcd,
        section: "edges",
        manual: "Wires and the bits of vectors, in any scope. `H` and `L` are levels; `x`, `z`, `U` and `W` read as high",
        signs: &[(Signature, |head, _| head.has_line(vcd::is_declaration))],
        read: Read::Lines(|_, _, options| Box::new(vcd::Dump::new(options))),
    },
    Entry {
        format: Format::SigrokSession,
        section: "edges",
        manual: "sigrok's `.sr`, versions 1 and 2. With no sample rate, 100 kHz is assumed",
        signs: &[(Signature, |head, _| head.bytes.starts_with(b"PK\x03\x04"))],
        read: Read::Zip("metadata", session::sigrok::open),
    },
    Entry {
        format: Format::SaleaeSession,
        section: "edges",
        manual: "Logic 2's `.sal`, versions 1 and 2. Saleae calls the layout unstable, so other versions are refused",
        signs: &[],
        read: Read::Zip("meta.json", session::saleae::open),
    },
    Entry {
        format: Format::DsviewSession,
        section: "edges",
        manual: "DSView's `.dsl`, in logic mode",
        signs: &[],
        read: Read::Zip("header", session::dsview::open),
    },
    Entry {
        format: Format::SigrokCsv,
        section: "edges",
        manual: "Names and rate in `;` comments or a `META` line, with a column of times, of sample numbers, or neither",
        signs: LEVEL_SIGNS,
        read: Read::Table(csv::reader),
    },
    Entry {
        format: Format::SaleaeCsv,
        section: "edges",
        manual: "A time column, and a column for each channel or one of packed levels. Times can be negative or ISO 8601; `X` makes no edge",
        signs: LEVEL_SIGNS,
        read: Read::Table(csv::reader),
    },
    Entry {
        format: Format::ScopeCsv,
        section: "edges",
        manual: "An oscilloscope's volts. Each channel's threshold lies midway between its two levels, with a hysteresis of a fifth of the swing",
        signs: &[(OwnLines, scope::has_header_over_volts), (Shape, |head, _| scope::is_analog(&head.text))],
        read: Read::Table(scope::reader),
    },
    Entry {
        format: Format::Logic1Results,
        section: "decoded",
        manual: "Logic 1 result lists",
        signs: SALEAE_SIGNS,
        read: Read::Table(saleae::reader),
    },
    Entry {
        format: Format::LogicPackets,
        section: "decoded",
        manual: "Logic packet CSV",
        signs: SALEAE_SIGNS,
        read: Read::Table(saleae::reader),
    },
    Entry {
        format: Format::Logic2Table,
        section: "decoded",
        manual: "Logic 2 data tables, in hex, decimal, binary or ASCII",
        signs: SALEAE_SIGNS,
        read: Read::Table(saleae::reader),
    },
    Entry {
        format: Format::Logic2Terminal,
        section: "decoded",
        manual: "Logic 2's terminal text: `write to 0x3E ack data: 0xEA`",
        signs: &[(OwnLines, |head, _| head.has_line(terminal::is_transfer))],
        read: Read::Lines(|_, _, _| Box::<terminal::Terminal>::default()),
    },
    Entry {
        format: Format::SigrokAnnotations,
        section: "decoded",
        manual: "What `sigrok-cli -A` prints and PulseView exports. With `sampleRate`, sample numbers become times",
        signs: &[(OwnLines, |head, _| head.has_line(sigrok::is_annotation))],
        read: Read::Lines(|_, _, options| Box::new(sigrok::Printout::new(options))),
    },
    Entry {
        format: Format::DsviewDecoder,
        section: "decoded",
        manual: "DSView's decoder export, of I²C or SPI",
        signs: &[
            (Header, |head, _| head.has_row(dsview::is_header)),
            (OwnLines, |head, _| head.has_row(dsview::is_i2c_row)),
            (Rows, |head, _| dsview::has_spi_rows(&head.text)),
        ],
        read: Read::Table(|_, _, _| Box::<dsview::Export>::default()),
    },
    Entry {
        format: Format::KingstRows,
        section: "decoded",
        manual: "KingstVIS, a row for each transfer. The layout is from a third party's description",
        signs: SALEAE_SIGNS,
        read: Read::Table(saleae::reader),
    },
    Entry {
        format: Format::WaveformsSpy,
        section: "decoded",
        manual: "The I²C spy of Digilent's WaveForms",
        signs: &[(OwnLines, |head, _| head.has_line(waveforms::is_transfer))],
        read: Read::Lines(|_, _, _| Box::<waveforms::Spy>::default()),
    },
    Entry {
        format: Format::LinuxTrace,
        section: "decoded",
        manual: "The kernel's `i2c_write` and `smbus_write` events. Lost events, and messages cut at 64 bytes, are refused",
        signs: &[(OwnLines, |head, _| head.has_line(trace::is_event))],
        read: Read::Lines(|_, _, _| Box::<trace::Trace>::default()),
    },
];
