//! Reads statements, and checks them against the part and glass so that running them cannot fail.

use super::arguments::{flag, key_number, level, plain_spaces};
use super::keywords::keyword;
use super::statement::Statement;
use super::words::{Word, lines, words};
use super::{bytes, expect, stimulus};
use crate::bus::Controller;
use crate::driver::{Request, key_read_bytes};
use crate::glass::Glass;
use crate::options::{check_supply, edge_rate};
use crate::part::Part;
use crate::time::{DAY, END_OF_TIME, MICROSECOND, MILLISECOND, NANOSECOND, SECOND, Time};
use crate::units::{Decimal, quoted};
use crate::value::Input;
use crate::{Result, Value, bail, error};

/// The part that the script's first `part` line names.
pub fn declared_part(script: &str) -> Result<Option<&'static Part>> {
    let Some((number, line)) = lines(script, 1).find(|(_, line)| keyword(line).is_some_and(|found| found.0 == "part"))
    else {
        return Ok(None);
    };
    let name = |words: Vec<Word>| Part::find(words.get(1).map_or("", |word| word.text));
    words(line, false).and_then(name).map(Some).map_err(|cause| cause.on_line(number))
}

/// Hands each statement on the line to `add`.
pub(super) fn parse_line(
    part: &Part,
    glass: &Glass,
    line: &str,
    add: &mut dyn FnMut(Statement) -> Result<()>,
) -> Result<()> {
    let Some(&(keyword, example)) = keyword(line) else {
        for transfer in words(line, false)?.split(|word| word.text == ";").filter(|words| !words.is_empty()) {
            add(Statement::Send(bytes::parse_transfer(part, transfer)?))?;
        }
        return Ok(());
    };
    let words = words(line, !matches!(keyword, "press" | "release" | "expect" | "device"))?;
    let words = &words[1..words.len() - usize::from(words.last().is_some_and(|word| word.text == ";" && !word.quoted))];
    let arguments: Vec<&str> = words.iter().map(|word| word.text).collect();
    let statement = match (keyword, &arguments[..]) {
        ("part", [name]) if Part::find(name)? == part => return Ok(()),
        ("part", [name]) => {
            bail!("the script is for the {}, and this simulator is a {}", Part::find(name)?.name, part.name)
        }
        ("version", ["1"]) => return Ok(()),
        ("version", [other]) => bail!("this release reads script version 1, not {}", quoted(other)),
        ("begin", _) => Statement::Call(Request::begin(part, &assignments(&arguments)?.named(keyword))?),
        ("configure", [_, ..]) => Statement::Call(Request::configure(part, &assignments(&arguments)?.named(keyword))?),
        ("print", [text]) => Statement::Call(Request::draw(glass.spell(&plain_spaces(text))?)),
        ("segment", [seg, com, state]) => Statement::Call(Request::draw(vec![(part.pixel(seg, com)?, level(state)?)])),
        ("clear", []) => Statement::Call(Request::clear()),
        ("wait", [_] | [_, _]) => Statement::Wait(span(&arguments.concat())?),
        ("pin", [name, state]) => Statement::Pin(part.input_pin(name)?, level(state)?),
        ("supply", [_, ..]) => supply(&assignments(&arguments)?)?,
        ("clock", [_] | [_, _]) => Statement::Clock(frequency(&arguments.concat())?),
        ("controller", [_, ..]) => controller(&assignments(&arguments)?)?,
        ("read", [what]) if what.eq_ignore_ascii_case("keys") => Statement::Send(key_read_bytes(part)?.into()),
        ("expect", [_, ..]) => Statement::Expect(expect::parse(part, &arguments)?),
        ("input", [pin, state @ ..]) if matches!(state.len(), 1 | 2) => {
            Statement::Stimulus(stimulus::input(pin, &state.concat())?)
        }
        ("serial", [text]) => Statement::Stimulus(stimulus::serial(text)?),
        ("device", [address, registers @ ..]) => Statement::Stimulus(stimulus::device(address, registers)?),
        ("press" | "release", [_, ..]) => {
            return arguments
                .iter()
                .try_for_each(|key| add(Statement::Key(key_number(part, key)?.into(), keyword == "press")));
        }
        _ => bail!("this is not how {keyword} is written; an example is: {keyword} {example}"),
    };
    add(statement)
}

/// `name=value` pairs as an object. A number may end in V or Hz.
fn assignments(words: &[&str]) -> Result<Value> {
    let pair = |chunk: &[&str]| {
        let [name, "=", text] = *chunk else {
            bail!("settings are written as name=value, not {}", quoted(&chunk.join(" ")))
        };
        let number = Decimal::prefix(text)
            .filter(|(_, unit)| ["", "v", "hz"].iter().any(|known| known.eq_ignore_ascii_case(unit)));
        // "high" is a power mode, so only on, off, true and false are flags here.
        let flag = flag(text).filter(|_| !text.eq_ignore_ascii_case("high") && !text.eq_ignore_ascii_case("low"));
        Ok((
            name.to_owned(),
            flag.map(Value::Bool).or(number.map(|(number, _)| number.to_f64().into())).unwrap_or(text.into()),
        ))
    };
    let mut pairs: Vec<(String, Value)> = Vec::new();
    for chunk in words.chunks(3) {
        let (name, value) = pair(chunk)?;
        if pairs.len() > 64 || pairs.iter().any(|(known, _)| known.eq_ignore_ascii_case(&name)) {
            bail!("{} is set twice, or there are more settings than any part has", quoted(&name));
        }
        pairs.push((name, value));
    }
    Ok(Value::Object(pairs))
}

fn in_lower_case(settings: &Value) -> Result<Value> {
    let pairs = settings.named("").entries()?.iter().map(|(name, value)| (name.to_ascii_lowercase(), value.clone()));
    Ok(Value::Object(pairs.collect()))
}

fn controller(settings: &Value) -> Result<Statement> {
    let lowered = in_lower_case(settings)?;
    let input = lowered.named("controller");
    input.only(&["rate", "buffer"])?;
    let period = |it: &Input| Controller::period_at(&it.path, it.number().or_else(|_| frequency(it.text()?))?);
    let buffer = |it: &Input| if *it.value == Value::Bool(false) { Ok(0) } else { it.whole(1, 65_535) };
    Ok(Statement::Controller(input.maybe("rate", period)?, input.maybe("buffer", buffer)?))
}

fn supply(settings: &Value) -> Result<Statement> {
    let lowered = in_lower_case(settings)?;
    let input = lowered.named("supply");
    input.only(&["vdd", "vlcd"])?;
    let volts = |name| check_supply(name, input.maybe(name, |it| it.number())?);
    Ok(Statement::Supply(volts("vdd")?, volts("vlcd")?))
}

/// A number times the size of its unit.
fn quantity(text: &str, units: &[(&str, u64)]) -> Option<u64> {
    let (number, unit) = Decimal::prefix(text)?;
    let (_, size) = units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit))?;
    u64::try_from(number.times(*size)?).ok()
}

fn span(text: &str) -> Result<Time> {
    #[rustfmt::skip]
    const UNITS: &[(&str, u64)] = &[
        ("ps", 1), ("ns", NANOSECOND), ("us", MICROSECOND), ("µs", MICROSECOND), ("μs", MICROSECOND), ("ms", MILLISECOND),
        ("s", SECOND), ("min", 60 * SECOND), ("h", 3_600 * SECOND), ("d", DAY),
    ];
    quantity(text, UNITS).filter(|&span| span <= END_OF_TIME).ok_or_else(|| {
        error!(
            "{} is not a time from 0 to {} days with a unit: ns, us, ms, s, min, h or d",
            quoted(text),
            END_OF_TIME / DAY
        )
    })
}

fn frequency(text: &str) -> Result<f64> {
    let millihertz = quantity(text, &[("", 1_000), ("Hz", 1_000), ("kHz", 1_000_000), ("MHz", 1_000_000_000)]);
    let millihertz = millihertz.or((flag(text) == Some(false)).then_some(0));
    let hz = millihertz.ok_or_else(|| error!("{} is neither off nor a frequency such as 32.768kHz", quoted(text)))?
        as f64
        / 1000.0;
    edge_rate("the clock's frequency", hz)?;
    Ok(hz)
}
