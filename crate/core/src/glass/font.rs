//! Which segments make which character.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Seven,
    Fourteen,
}

// Each entry is a character and then its segments. The first entry for a character is the one printed, and the first
// for a pattern is the one read, so a digit wins over a letter that looks the same.
const SEVEN: &str = "0abcdef 1bc 2abdeg 3abcdg 4bcfg 5acdfg 6acdefg 7abc 8abcdefg 9abcdfg 7abcf 9abcfg \
    Aabcefg bcdefg Cadef cdeg dbcdeg Eadefg Faefg Gacdef Hbcefg hcefg Jbcde Ldef Nabcef nceg ocdeg Pabefg reg tdefg \
    Ubcdef ucde ybcdfg -g _d =dg °abfg Oabcdef Ibc Sacdfg Zabdeg Babcdefg qabcfg ic";

// Here g is the left half of the middle bar and n the right half.
const FOURTEEN: &str = "0abcdefjk 1bcj 2abdegn 3abcdn 4bcfgn 5acdfgn 6acdefgn 7abc 8abcdefgn 9abcdfgn 0abcdef 1bc \
    3abcdgn Aabcefgn Babcdnil Cadef Dabcdil Eadefg Eadefgn Faefg Faefgn Gacdefn Hbcefgn Iadil Jbcde Kefgjm Ldef \
    Mbcefhj Nbcefhm Oabcdef Pabefgn Qabcdefm Rabefgnm Sacdhn Tail Ubcdef Vefjk Wbcefkm Xhjkm Yhjl Zadjk -gn +gnil \
    *gnhijklm /jk \\hm _d =dgn <jm >hk 'i °abfgn %cfjk $acdfgnil";

impl Style {
    /// The names in a glass file, in the order of a pattern's bits.
    pub fn segment_names(self) -> &'static [&'static str] {
        match self {
            Self::Seven => &["a", "b", "c", "d", "e", "f", "g", "point"],
            Self::Fourteen => &["a", "b", "c", "d", "e", "f", "g1", "h", "i", "j", "k", "l", "m", "g2", "point"],
        }
    }

    pub(super) fn point(self) -> u16 {
        1 << (self.segment_names().len() - 1)
    }

    pub fn glyphs(self) -> impl Iterator<Item = (char, u16)> {
        let entries = if self == Self::Seven { SEVEN } else { FOURTEEN }.split(' ');
        let glyph = |entry: &str| {
            let mut letters = entry.chars();
            Some((letters.next()?, letters.fold(0, |pattern, segment| pattern | 1 << (segment as u8 - b'a'))))
        };
        std::iter::once((' ', 0)).chain(entries.filter_map(glyph))
    }

    pub(crate) fn read(self, pattern: u16) -> char {
        self.glyphs().find(|glyph| glyph.1 == pattern).map_or('?', |glyph| glyph.0)
    }

    /// A letter with no glyph of its own takes that of its other case.
    pub(super) fn write(self, letter: char) -> Option<u16> {
        let exact = self.glyphs().find(|glyph| glyph.0 == letter);
        exact.or_else(|| self.glyphs().find(|glyph| glyph.0.eq_ignore_ascii_case(&letter))).map(|glyph| glyph.1)
    }
}
