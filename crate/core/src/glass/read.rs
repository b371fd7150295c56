//! Reads a user's glass object, format version 1.

use super::outlines::{HEIGHT, pitch};
use super::{Figure, Glass, IDENTITY, Legend, Shape, Style, Transform};
use crate::part::{Part, Pin, Pixel};
use crate::value::Input;
use crate::{Result, Value, bail, error};
use std::borrow::Cow;

const MAX_SHAPES: usize = 4_096;
const MAX_COORDINATE: f64 = 1e6;
const MARGIN: f64 = 22.0;

pub fn read(part: &Part, input: &Input) -> Result<Glass> {
    if input.key("version").value != &Value::Number(1.0) {
        return Err(input.key("version").mismatch("1, the newest glass format that this release reads"));
    }
    input.only(&["version", "name", "width", "height", "characters", "shapes", "legends"])?;
    let mut glass = Glass { name: input.maybe("name", Input::text)?.unwrap_or("custom").into(), ..Glass::default() };
    let (characters, shapes, legends) = (list(input, "characters")?, list(input, "shapes")?, list(input, "legends")?);
    let mut next_x = MARGIN;
    for character in &characters {
        next_x = add_character(&mut glass, part, character, next_x)?;
    }
    for shape in &shapes {
        glass.shapes.push(read_shape(part, shape)?);
    }
    for legend in &legends {
        legend.only(&["text", "x", "y", "size"])?;
        glass.legends.push(read_legend(legend)?);
    }
    if glass.shapes.is_empty() || glass.shapes.len() > MAX_SHAPES {
        bail!(
            "a glass needs from 1 to {MAX_SHAPES} wired segments in its characters and shapes, not {}",
            glass.shapes.len()
        );
    }
    // Only characters have a known extent, so a glass with anything else must state its size.
    for (key, extent) in [("width", &mut glass.width), ("height", &mut glass.height)] {
        if !shapes.is_empty() || !legends.is_empty() || input.optional(key).is_some() {
            *extent = size(&input.key(key))?;
        }
    }
    Ok(glass)
}

fn list<'a>(input: &Input<'a>, key: &str) -> Result<Vec<Input<'a>>> {
    let items = input.maybe(key, Input::list)?.unwrap_or_default();
    if items.len() > MAX_SHAPES {
        Err(input.key(key).mismatch(&format!("a list of at most {MAX_SHAPES}")))
    } else {
        Ok(items)
    }
}

fn coordinate(input: &Input) -> Result<f64> {
    input.between(-MAX_COORDINATE, MAX_COORDINATE)
}

fn size(input: &Input) -> Result<f64> {
    input.between(0.001, MAX_COORDINATE)
}

/// A pin by its name, or by its number in the datasheet.
fn pin_index(part: &Part, input: &Input, is_common: bool) -> Result<u8> {
    let first = u32::from(part.numbering().1);
    if let Value::Number(_) = input.value {
        let count = u32::from(if is_common { part.commons } else { part.segments });
        return Ok((input.whole(first, first + count - 1)? - first) as u8);
    }
    match part.pin(input.text()?).map_err(|cause| error!("{}: {cause}", input.path))? {
        Pin::Common(com) if is_common => Ok(com),
        Pin::Segment(seg) if !is_common => Ok(seg),
        _ => Err(input.mismatch(if is_common { "a COM pin" } else { "a segment pin" })),
    }
}

fn read_pixel(part: &Part, seg: &Input, com: &Input) -> Result<Pixel> {
    Ok(Pixel { seg: pin_index(part, seg, false)?, com: pin_index(part, com, true)? })
}

/// Returns where the next character goes unless it says otherwise.
fn add_character(glass: &mut Glass, part: &Part, input: &Input, next_x: f64) -> Result<f64> {
    input.only(&["type", "x", "y", "height", "segments"])?;
    let style =
        [Style::Seven, Style::Fourteen][input.maybe("type", |it| it.one_of(&["seven", "fourteen"]))?.unwrap_or(0)];
    let segments = input.key("segments");
    let spelled = |name: &&'static str| {
        let found = segments.entries().ok()?.iter().find(|(key, _)| key.eq_ignore_ascii_case(name));
        found.map(|(key, _)| key.as_str())
    };
    // Names ignore case, so one that is given in two spellings is left over here.
    let names: Vec<_> = style.segment_names().iter().map(|name| spelled(name).unwrap_or(name)).collect();
    segments.only(&names)?;
    if segments.entries()?.is_empty() {
        return Err(segments.mismatch("an object that wires at least one segment"));
    }
    let wire = |pair: &Input| match &pair.list()?[..] {
        [seg, com] => read_pixel(part, seg, com),
        _ => Err(pair.mismatch("a pair: a segment pin and a COM pin")),
    };
    let pixels = names.iter().map(|name| segments.maybe(name, wire)).collect::<Result<_>>()?;
    let (x, y) = (input.maybe("x", coordinate)?.unwrap_or(next_x), input.maybe("y", coordinate)?.unwrap_or(MARGIN));
    let height = input.maybe("height", size)?.unwrap_or(HEIGHT);
    glass.add_character(style, pixels, (x, y), height);
    let right = x + pitch(style) * height / HEIGHT;
    (glass.width, glass.height) =
        (glass.width.max(right + MARGIN).max(MARGIN), glass.height.max(y + height + MARGIN).max(MARGIN));
    Ok(right)
}

fn read_legend(input: &Input) -> Result<Legend> {
    Ok(Legend {
        text: input.key("text").text()?.into(),
        x: coordinate(&input.key("x"))?,
        y: coordinate(&input.key("y"))?,
        size: input.maybe("size", size)?.unwrap_or(20.0),
    })
}

fn read_transform(input: &Input) -> Result<Transform> {
    let numbers = input.list()?.iter().map(coordinate).collect::<Result<Vec<_>>>()?;
    numbers.try_into().map_err(|_| input.mismatch("six numbers, as in SVG's matrix()"))
}

fn read_path(input: &Input) -> Result<String> {
    let data = input.text()?.trim();
    let is_path_data = |byte: u8| byte.is_ascii_digit() || b"MmLlHhVvCcSsQqTtAaZzEe+-., \t\r\n".contains(&byte);
    if data.starts_with(['M', 'm']) && data.bytes().all(is_path_data) {
        Ok(data.into())
    } else {
        Err(input.mismatch("SVG path data"))
    }
}

fn read_shape(part: &Part, input: &Input) -> Result<Shape> {
    let figure = if input.optional("text").is_some() {
        input.only(&["seg", "com", "label", "text", "x", "y", "size"])?;
        Figure::Text(read_legend(input)?)
    } else {
        input.only(&["seg", "com", "label", "path", "transform", "fillRule"])?;
        Figure::Path {
            data: Cow::Owned(read_path(&input.key("path"))?),
            transform: input.maybe("transform", read_transform)?.unwrap_or(IDENTITY),
            even_odd: input.maybe("fillRule", |it| it.one_of(&["nonzero", "evenodd"]))? == Some(1),
        }
    };
    let label = input.maybe("label", Input::text)?.or(input.maybe("text", Input::text)?).unwrap_or_default().into();
    Ok(Shape { pixel: read_pixel(part, &input.key("seg"), &input.key("com"))?, label, figure })
}
