use crate::Value;
use crate::glass::Style;

/// A segment pin and a COM pin, by their numbers in the datasheet.
type Wire = (u8, u8);

fn number(value: impl Into<f64>) -> Value {
    Value::Number(value.into())
}

/// The wiring of one character.
#[derive(Clone, Debug, PartialEq)]
pub struct Character {
    style: Style,
    wires: Vec<Wire>,
}

impl Character {
    /// Segments a to g, each as the numbers of its segment pin and its COM pin.
    pub fn seven(wires: [Wire; 7]) -> Self {
        Self { style: Style::Seven, wires: wires.into() }
    }

    /// Segments a to f, g1, h to m, and g2.
    pub fn fourteen(wires: [Wire; 14]) -> Self {
        Self { style: Style::Fourteen, wires: wires.into() }
    }

    /// Adds the decimal point after it.
    #[must_use]
    pub fn with_point(mut self, wire: Wire) -> Self {
        self.wires.truncate(self.style.segment_names().len() - 1);
        self.wires.push(wire);
        self
    }

    fn to_value(&self) -> Value {
        let wires = self.wires.iter().map(|&(seg, com)| Value::List(vec![number(seg), number(com)]));
        let segments = Value::object(self.style.segment_names().iter().copied().zip(wires));
        Value::object([
            ("type", if self.style == Style::Seven { "seven" } else { "fourteen" }.into()),
            ("segments", segments),
        ])
    }
}

/// What `Options::glass` takes, through `into()`.
///
/// ```
/// use segscope::typed::{Character, GlassSpec};
/// use segscope::{Options, Simulator};
///
/// let digit = Character::seven([(0, 0), (0, 1), (0, 2), (0, 3), (1, 0), (1, 1), (1, 2)]).with_point((1, 3));
/// let mut options = Options::default();
/// options.glass = GlassSpec::Row { characters: vec![digit], icons: vec![("°C".into(), (2, 0))] }.into();
/// let mut sim = Simulator::new("BU9799KV", options)?;
/// sim.write(&[0x7c, 0xc8, 0x00, 0xe1], None)?;
/// assert_eq!(sim.text(), "7.");
/// # Ok::<(), segscope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum GlassSpec {
    /// Eight seven-segment digits of one byte each.
    Digits,
    /// The four digits of the datasheets' example.
    Datasheet,
    /// Every pixel as a square.
    Matrix,
    /// Fourteen-segment characters and icons.
    Radio,
    /// Your own: characters from the left, and under them icons that show their labels.
    Row {
        /// From the left.
        characters: Vec<Character>,
        /// Each icon's label, and the numbers of its segment pin and COM pin.
        icons: Vec<(String, Wire)>,
    },
}

fn row(characters: &[Character], icons: &[(String, Wire)]) -> Value {
    const PITCH: f64 = 90.0;
    let icon = |(index, (label, (seg, com))): (u32, &(String, Wire))| {
        let place = [("x", number(PITCH * (f64::from(index) + 0.75))), ("y", number(148))];
        Value::object(
            [("seg", number(*seg)), ("com", number(*com)), ("text", label.as_str().into())].into_iter().chain(place),
        )
    };
    let size = [("width", number(PITCH * (characters.len().max(icons.len()) as f64 + 0.5))), ("height", number(174))];
    let lists = [
        ("characters", Value::List(characters.iter().map(Character::to_value).collect())),
        ("shapes", Value::List((0..).zip(icons).map(icon).collect())),
    ];
    Value::object(
        [("version", number(1))].into_iter().chain(lists).chain(size.into_iter().filter(|_| !icons.is_empty())),
    )
}

impl From<GlassSpec> for Value {
    fn from(glass: GlassSpec) -> Self {
        match glass {
            GlassSpec::Digits => "digits".into(),
            GlassSpec::Datasheet => "datasheet".into(),
            GlassSpec::Matrix => "matrix".into(),
            GlassSpec::Radio => "radio".into(),
            GlassSpec::Row { characters, icons } => row(&characters, &icons),
        }
    }
}
