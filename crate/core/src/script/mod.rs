//! The script language, version 1: a line is a statement, or bytes exactly as on the wire.

mod arguments;
mod bytes;
mod expect;
mod keywords;
mod parse;
mod read;
mod statement;
mod stimulus;
mod words;

pub use bytes::{ByteSpan, byte_spans, parse_byte};
pub(crate) use expect::Expectation;
pub use keywords::{KEYWORDS, starts_with_keyword};
pub use parse::declared_part;
pub use read::Script;
pub(crate) use statement::Statement;
pub use stimulus::Stimulus;
pub use words::{is_blank, lines};
