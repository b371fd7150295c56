//! The segments of an upright character, as SVG paths in the order of the style's segment names.

use super::Style;

pub const HEIGHT: f64 = 100.0;
pub const SLANT: f64 = 0.09;

const SEVEN: &[&str] = &[
    "M3.6 1.8Q5.4 0 8 0H48Q50.6 0 52.4 1.8L43.4 11H12.6Z",
    "M54.2 3.6Q56 5.4 56 8V45L52 48.8L45 43V12.8Z",
    "M52 51.2L56 55V92Q56 94.6 54.2 96.4L45 87.2V57Z",
    "M52.4 98.2Q50.6 100 48 100H8Q5.4 100 3.6 98.2L12.6 89H43.4Z",
    "M1.8 96.4Q0 94.6 0 92V55L4 51.2L11 57V87.2Z",
    "M4 48.8L0 45V8Q0 5.4 1.8 3.6L11 12.8V43Z",
    "M6.4 50L12.8 44.6H43.2L49.6 50L43.2 55.4H12.8Z",
    "M61 94a6 6 0 1 0 12 0a6 6 0 1 0-12 0Z",
];

const FOURTEEN: &[&str] = &[
    "M2.9 1.4Q4.2 0 6 0H58Q59.8 0 61.1 1.4L54.5 8H9.5Z",
    "M62.6 2.9Q64 4.2 64 6V46L61 49L56 44.4V9.5Z",
    "M61 51L64 54V94Q64 95.8 62.6 97.1L56 90.5V55.6Z",
    "M61.1 98.6Q59.8 100 58 100H6Q4.2 100 2.9 98.6L9.5 92H54.5Z",
    "M1.4 97.1Q0 95.8 0 94V54L3 51L8 55.6V90.5Z",
    "M3 49L0 46V6Q0 4.2 1.4 2.9L8 9.5V44.4Z",
    "M5 50L9.4 46H27L30.8 50L27 54H9.4Z",
    "M10 10H14.2L26.4 34V44H22.6L10 19.4Z",
    "M28.4 10H35.6V44.4L32 48.2L28.4 44.4Z",
    "M54 10H49.8L37.6 34V44H41.4L54 19.4Z",
    "M10 90H14.2L26.4 66V56H22.6L10 80.6Z",
    "M28.4 90H35.6V55.6L32 51.8L28.4 55.6Z",
    "M54 90H49.8L37.6 66V56H41.4L54 80.6Z",
    "M59 50L54.6 46H37L33.2 50L37 54H54.6Z",
    "M68 95a5 5 0 1 0 10 0a5 5 0 1 0-10 0Z",
];

pub fn of(style: Style) -> &'static [&'static str] {
    if style == Style::Seven { SEVEN } else { FOURTEEN }
}

/// From one character's left edge to the next one's, at full height.
pub fn pitch(style: Style) -> f64 {
    if style == Style::Seven { 80.0 } else { 84.0 }
}
