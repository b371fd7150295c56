//! Loosely typed input, and checks whose errors name the place.

use crate::units::{number, quoted};
use crate::{Error, Result, bail, error};

/// A JSON-like value: how settings, glasses and frame layouts arrive.
///
/// ```
/// use segscope::{Options, Simulator, Value};
///
/// let mut sim = Simulator::new("BU9799KV", Options::default())?;
/// sim.begin(&Value::object([("evr", 10.0.into()), ("inversion", "frame".into())]))?;
/// assert_eq!(sim.state().drive_volts, 3.75);
/// # Ok::<(), segscope::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[deny(missing_docs)]
pub enum Value {
    /// Not given, so that the default applies.
    #[default]
    Absent,
    /// A flag.
    Bool(bool),
    /// A number.
    Number(f64),
    /// A string.
    Text(String),
    /// An array.
    List(Vec<Value>),
    /// Keys with their values, in order.
    Object(Vec<(String, Value)>),
    /// Something that JSON cannot hold, such as "a function".
    Other(&'static str),
}

#[deny(missing_docs)]
impl Value {
    /// An object with these keys and values.
    pub fn object<'a>(entries: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::Object(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
    }

    #[doc(hidden)]
    pub fn named(&self, path: &str) -> Input<'_> {
        Input { value: self, path: path.to_owned() }
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Bool(flag)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// A value with the path that errors call it by.
pub struct Input<'a> {
    pub value: &'a Value,
    pub path: String,
}

impl<'a> Input<'a> {
    pub fn mismatch(&self, wanted: &str) -> Error {
        let found = match self.value {
            Value::Absent => return error!("{} is missing: it must be {wanted}", self.path),
            Value::Bool(flag) => flag.to_string(),
            Value::Number(value) => number(*value),
            Value::Text(text) => quoted(text),
            Value::List(items) => format!("a list of {}", items.len()),
            Value::Object(_) => "an object".into(),
            Value::Other(kind) => (*kind).into(),
        };
        error!("{} must be {wanted}, not {found}", self.path)
    }

    pub fn flag(&self) -> Result<bool> {
        if let Value::Bool(flag) = self.value { Ok(*flag) } else { Err(self.mismatch("true or false")) }
    }

    pub fn text(&self) -> Result<&'a str> {
        if let Value::Text(text) = self.value { Ok(text) } else { Err(self.mismatch("a string")) }
    }

    pub fn number(&self) -> Result<f64> {
        match self.value {
            Value::Number(value) if value.is_finite() => Ok(*value),
            _ => Err(self.mismatch("a finite number")),
        }
    }

    pub fn between(&self, least: f64, most: f64) -> Result<f64> {
        match self.value {
            Value::Number(value) if (least..=most).contains(value) => Ok(*value),
            _ => Err(self.mismatch(&format!("a number from {} to {}", number(least), number(most)))),
        }
    }

    pub fn whole(&self, least: u32, most: u32) -> Result<u32> {
        match *self.value {
            Value::Number(value) if f64::from(value as u32) == value && (least..=most).contains(&(value as u32)) => {
                Ok(value as u32)
            }
            _ => Err(self.mismatch(&format!("a whole number from {least} to {most}"))),
        }
    }

    /// The index of the word that the value spells, in any letter case.
    pub fn one_of(&self, words: &[&str]) -> Result<usize> {
        let found = words.iter().position(|word| matches!(self.value, Value::Text(t) if t.eq_ignore_ascii_case(word)));
        found.ok_or_else(|| self.mismatch(&format!("one of {}", words.join(", "))))
    }

    pub fn list(&self) -> Result<Vec<Input<'a>>> {
        let Value::List(items) = self.value else { return Err(self.mismatch("a list")) };
        Ok(items
            .iter()
            .enumerate()
            .map(|(index, value)| Input { value, path: format!("{}[{index}]", self.path) })
            .collect())
    }

    /// An object's entries; an absent value has none.
    pub fn entries(&self) -> Result<&'a [(String, Value)]> {
        match self.value {
            Value::Object(entries) => Ok(entries),
            Value::Absent => Ok(&[]),
            _ => Err(self.mismatch("an object")),
        }
    }

    /// Checks that this is an object, or absent, with no key but the known ones.
    pub fn only(&self, known: &[&str]) -> Result<()> {
        if let Some((key, _)) = self.entries()?.iter().find(|(key, _)| !known.contains(&key.as_str())) {
            bail!("{} has the unknown key {}; the known ones are {}", self.path, quoted(key), known.join(", "));
        }
        Ok(())
    }

    pub fn key(&self, key: &str) -> Input<'a> {
        let found = self.entries().unwrap_or(&[]).iter().find(|(name, _)| name == key);
        Input { value: found.map_or(&Value::Absent, |(_, value)| value), path: format!("{}.{key}", self.path) }
    }

    pub fn optional(&self, key: &str) -> Option<Input<'a>> {
        Some(self.key(key)).filter(|input| !matches!(input.value, Value::Absent))
    }

    /// Reads the key with `read`, if it is there.
    pub fn maybe<T>(&self, key: &str, read: impl FnOnce(&Input<'a>) -> Result<T>) -> Result<Option<T>> {
        self.optional(key).map(|input| read(&input)).transpose()
    }
}
