//! The script language, version 1: a line is a statement, or bytes exactly as on the wire.

mod bytes;
mod expect;
mod parse;
mod run;
mod words;

pub use bytes::{ByteSpan, byte_spans, parse_byte};
pub use parse::{KEYWORDS, declared_part, starts_with_keyword};
pub use run::Script;
pub use words::{is_blank, lines};

use crate::bus::Burst;
use crate::driver::Request;
use crate::part::Pin;
use crate::time::Time;

enum Statement {
    Send(Burst),
    Call(Request),
    Wait(Time),
    Pin(Pin, bool),
    Supply(Option<f64>, Option<f64>),
    Clock(f64),
    Controller(Option<Time>, Option<u32>),
    Key(f64, bool),
    Expect(expect::Expectation),
}
