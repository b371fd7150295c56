//! Our messages use the names of ROHM's datasheets. Another maker's part has its own for some pins and bits.

use super::Part;

impl Part {
    /// The part's own name for one of ROHM's, whatever its case.
    pub(super) fn own_name<'a>(&self, name: &'a str) -> &'a str {
        self.terms.iter().find(|(rohm, _)| rohm.eq_ignore_ascii_case(name)).map_or(name, |(_, own)| own)
    }

    /// One of our sentences, with the part's own names in it. It must not hold a user's text.
    pub fn in_own_terms(&self, mut text: String) -> String {
        for (rohm, own) in self.terms {
            let mut from = 0;
            while let Some(start) = text[from..].find(rohm).map(|offset| from + offset) {
                let end = start + rohm.len();
                let is_letter = |index: usize| text.as_bytes().get(index).is_some_and(u8::is_ascii_alphanumeric);
                from = if is_letter(start.wrapping_sub(1)) || is_letter(end) {
                    end
                } else {
                    text = [&text[..start], own, &text[end..]].concat();
                    start + own.len()
                };
            }
        }
        text
    }
}
