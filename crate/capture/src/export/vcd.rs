use segscope::part::{Line, Part, Pin};
use segscope::time::{MICROSECOND, Time};
use segscope::units::{decimal, duration};
use segscope::value::Input;
use segscope::waveform::{Signal, Timeline};
use segscope::{Result, Simulator, bail};
use std::fmt::Write;

const MAX_CHANGES: u64 = 12_000_000;
const MAX_SIGNALS: usize = 90;

struct Variable {
    name: String,
    signal: Signal,
    /// Its last written value, and until when that is known to hold.
    value: Option<f64>,
    until: Time,
}

impl Variable {
    fn new(name: String, signal: Signal) -> Self {
        Self { name, signal, value: None, until: 0 }
    }

    fn is_wire(&self) -> bool {
        matches!(self.signal, Signal { plus: Pin::Bus(_) | Pin::Inhibit, minus: None })
    }

    /// A wire keeps its logic level even while VDD is 0.
    fn sample(&self, timeline: &Timeline, time: Time) -> (f64, Time) {
        let (high, until) = match self.signal.plus {
            _ if !self.is_wire() => return timeline.sample(self.signal, time),
            Pin::Bus(line) => timeline.level(line, time),
            _ => (!timeline.chip(time).0.board.inhibited, timeline.chip(time).1),
        };
        (f64::from(u8::from(high)), until)
    }
}

fn every_variable(part: &Part) -> Vec<Variable> {
    let others = part.other_pins().iter().map(|&(name, pin)| (name.to_owned(), pin));
    let wires = others.filter(|(_, pin)| matches!(pin, Pin::Bus(_) | Pin::Inhibit));
    let commons = (0..part.commons).map(|com| (part.common_name(com), Pin::Common(com)));
    let segments = (0..part.segments).map(|seg| (part.segment_name(seg), Pin::Segment(seg)));
    wires.chain(commons).chain(segments).map(|(name, plus)| Variable::new(name, Signal { plus, minus: None })).collect()
}

/// Decoders expand a VCD to samples, so the unit is the coarsest that still keeps the bus edges apart.
fn time_unit(timeline: &Timeline) -> Time {
    let mut shortest = 4 * MICROSECOND;
    for (line, other) in
        [Line::Clock, Line::Data, Line::Enable].into_iter().flat_map(|line| [(line, Line::Clock), (Line::Clock, line)])
    {
        for time in timeline.history.line(line).times() {
            shortest = shortest.min(timeline.history.line(other).at(time).1 - time);
        }
    }
    10u64.pow((shortest / 4).max(1).ilog10().min(5))
}

fn header(part: &Part, variables: &[Variable], unit: Time) -> String {
    let (count, unit_name) = if unit >= 1_000 { (unit / 1_000, "ns") } else { (unit, "ps") };
    let mut text = format!(
        "$version segscope $end\n$timescale {count} {unit_name} $end\n$scope module {} $end\n",
        part.name.replace('-', "_")
    );
    for (index, variable) in variables.iter().enumerate() {
        let kind = if variable.is_wire() { "wire 1" } else { "real 64" };
        text += &format!("$var {kind} {} {} $end\n", identifier(index), variable.name);
    }
    text + "$upscope $end\n$enddefinitions $end\n"
}

/// Starts past `#` and `$`, which would look like a time or a keyword.
fn identifier(index: usize) -> char {
    char::from(b'%' + index as u8)
}

/// The bus pins and INHb as wires, and COM and SEG as real values. `options` may give `from`, `to` and `signals`.
pub fn vcd(sim: &Simulator, options: &Input) -> Result<String> {
    options.only(&["from", "to", "signals"])?;
    let (part, timeline) = (sim.part(), sim.timeline());
    let named = |input: &Input| {
        Ok(Variable::new(input.text()?.replace(char::is_whitespace, ""), Signal::parse(part, input.text()?)?))
    };
    let chosen = options.maybe("signals", |signals| signals.list()?.iter().map(named).collect::<Result<Vec<_>>>())?;
    let mut variables = chosen.unwrap_or_else(|| every_variable(part));
    let kept_from = variables.iter().map(|variable| timeline.signal_start(variable.signal)).fold(0, Time::max);
    let moment = |key| options.maybe(key, |it| sim.moment(&it.path, it.number()?));
    let (from, to) = (moment("from")?.unwrap_or(kept_from), moment("to")?.unwrap_or(sim.now()));
    if variables.is_empty() || variables.len() > MAX_SIGNALS || from < kept_from || to < from {
        bail!(
            "a VCD needs 1 to {MAX_SIGNALS} signals, and from and to in order, no earlier than {}",
            duration(kept_from)
        );
    }
    // The count is an upper bound, and about twice the truth for a display at rest.
    let mut budget = 2 * MAX_CHANGES;
    for variable in &variables {
        let Some(left) = budget.checked_sub(timeline.count_changes(variable.signal, from, to, budget)) else {
            bail!(
                "{} of these signals is too much for one VCD: give a shorter from and to, or fewer signals",
                duration(to - from)
            );
        };
        budget = left;
    }

    let unit = time_unit(&timeline);
    let (mut text, mut time, mut stamp) = (header(part, &variables, unit), from, None);
    while time <= to {
        for (index, variable) in variables.iter_mut().enumerate().filter(|(_, variable)| variable.until <= time) {
            let (value, until) = variable.sample(&timeline, time);
            variable.until = until;
            if variable.value.replace(value) == Some(value) {
                continue;
            }
            let tick = (time + unit / 2) / unit;
            if stamp.replace(tick) != Some(tick) {
                let _ = writeln!(text, "#{tick}");
            }
            let (prefix, gap) = if variable.is_wire() { ("", "") } else { ("r", " ") };
            let _ = writeln!(text, "{prefix}{}{gap}{}", decimal(value, 4), identifier(index));
        }
        time = variables.iter().map(|variable| variable.until).fold(Time::MAX, Time::min);
    }
    // Decoders see an edge only once a sample follows it.
    let end = (to / unit).max(stamp.unwrap_or(0) + 1);
    Ok(text + &format!("#{end}\n"))
}
