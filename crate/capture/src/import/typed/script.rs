//! Tells a script from other text. The core reads it.

use super::code;
use crate::import::head::Head;
use crate::import::notes::without_comment;
use crate::import::options::Format;
use crate::import::stamps::is_stamp;
use crate::import::words::{first_word, has_mark, is_one_of};
use segscope::part::Part;
use segscope::script::{declared_part, is_blank, starts_with_keyword};
use segscope::{Options, Simulator};

/// A sentence such as "Clear the RAM" starts with a keyword too, but has a capital and is not a statement.
fn is_statement(part: &Part, line: &str) -> bool {
    let is_sentence = || line.starts_with(char::is_uppercase) && line.chars().nth(1).is_some_and(char::is_lowercase);
    let runs = || Simulator::new(part.name, Options::default()).is_ok_and(|sim| sim.read_script(line, 1).is_ok());
    // Logs and notes speak of controllers too.
    let first = first_word(line).0;
    let is_doubtful = is_sentence() || first.ends_with(':') || has_mark(first, &["controller"]);
    starts_with_keyword(line) && (!is_doubtful || runs() || declared_part(line).is_ok_and(|part| part.is_some()))
}

pub fn has_statement(head: &Head, _: Format) -> bool {
    head.text.lines().any(|line| is_statement(head.part, without_comment(line))) && !code::is_code(&head.text)
}

/// Whether a line has what scripts have and plain hex has not: a bit order, odd bits, or a `|` where SCE rises.
pub fn has_notation(head: &Head, _: Format) -> bool {
    head.text.lines().map(without_comment).any(|line| {
        let (first, rest) = first_word(line);
        let has_odd_bits = line.rsplit(is_blank).next().is_some_and(|it| it.starts_with("+0") || it.starts_with("+1"));
        let has_bit_order = is_one_of(first, "msb lsb") && !rest.is_empty();
        (has_bit_order || has_odd_bits || line.matches('|').count() == 1) && !is_stamp(first)
    })
}
