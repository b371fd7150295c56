//! Words in a line of text, whatever its format.

use segscope::script::is_blank;

/// Runs of letters and digits. A number keeps its point, so that "3.3" is one word.
pub fn plain_words(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split(|c: char| !c.is_alphanumeric() && c != '.');
    pieces.map(|word| word.trim_matches('.')).filter(|word| !word.is_empty())
}

/// What stands before the first blank, and what follows it.
pub fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(is_blank);
    text.split_at(text.find(is_blank).unwrap_or(text.len()))
}

/// A heading without its case, spaces and punctuation: "Time [s]" is "times".
pub fn key(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// `known` has spaces between its words. Case is ignored.
pub fn is_one_of(word: &str, known: &str) -> bool {
    known.split(' ').any(|other| other.eq_ignore_ascii_case(word))
}

/// Whether the text holds one of `marks`, which are in lower case.
pub fn has_mark(text: &str, marks: &[&str]) -> bool {
    let plain = text.to_ascii_lowercase().replace('\u{a0}', " ");
    marks.iter().any(|mark| plain.contains(mark))
}

/// A tag that says that bytes follow.
pub fn is_sending_word(word: &str) -> bool {
    let stem = word.rsplit('_').next().unwrap_or(word).trim_end_matches(|c: char| c.is_ascii_digit());
    is_one_of(stem, "tx send sends sent sending write writes writing wrote wr w out mosi data bytes byte buf cmd")
        || is_one_of(stem, "command i2c spi lcd frame packet icset disctl blkctl apctl evrset modeset adset")
}
