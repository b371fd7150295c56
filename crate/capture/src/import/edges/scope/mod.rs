//! An oscilloscope's CSV. The readings are all kept until the end, since a threshold depends on all of them.

mod cells;
mod layout;
#[cfg(test)]
mod tests;
mod threshold;

use super::csv::clock::{Clock, Timing};
use super::csv::header::{header_format, packed_column};
use crate::import::head::Head;
use crate::import::notes::pass_over;
use crate::import::numbers::analog_reading;
use crate::import::options::{CaptureOptions, Format};
use crate::import::reader::{Content, Context, Reader};
use crate::import::signals::{Edges, Sample, time_since};
use crate::import::summary::CaptureSummary;
use crate::import::table::Row;
use layout::{Column, Layout, opens_preamble};
use segscope::time::Time;
use segscope::units::{decimal, quoted};
use segscope::{Result, bail};
use threshold::{Cut, Slicing};

/// Times and readings together, which then take under 200 MB.
const MAX_NUMBERS: usize = 32_000_000;
/// Stands for a reading past the input's range.
const MAX_VOLTS: f64 = 1e6;

pub fn is_analog(head: &str) -> bool {
    Layout::find(head).is_some_and(|layout| layout.is_surely_analog)
}

/// Volts and levels can stand under the same header, so the rows decide.
pub fn has_header_over_volts(head: &Head, _: Format) -> bool {
    let is_header = |line: &str, cells: &[String]| header_format(line, cells).is_some() || opens_preamble(line);
    let packed = head.find_row(|line, cells| is_header(line, cells).then(|| packed_column(cells)));
    packed == Some(None) && is_analog(&head.text)
}

pub fn reader(head: &Head, _: Format, options: &CaptureOptions) -> Box<dyn Reader> {
    let layout = Layout::find(&head.text).unwrap_or_default();
    let readings = vec![Vec::new(); layout.columns.len()];
    Box::new(Scope { layout, clock: Clock::new(options.sample_rate), readings, ..Scope::default() })
}

#[derive(Default)]
struct Scope {
    layout: Layout,
    clock: Clock,
    origin: Option<i128>,
    times: Vec<Time>,
    /// By channel.
    readings: Vec<Vec<f32>>,
}

impl Scope {
    fn slice(&self, slicings: &[Slicing], edges: &mut Edges) -> Result<()> {
        let mut before = None::<(Time, Sample)>;
        let mut coarsest = 0;
        for (index, &time) in self.times.iter().enumerate() {
            let level = |channel: usize| {
                let was_high = before.map(|(_, sample)| sample >> channel & 1 == 1);
                Sample::from(slicings[channel].level(self.readings[channel][index], was_high)) << channel
            };
            let sample = (0..slicings.len()).map(level).sum();
            if let Some((earlier, _)) = before.replace((time, sample)).filter(|(_, last)| *last != sample) {
                coarsest = coarsest.max(time - earlier);
            }
            edges.push(time.into(), sample)?;
        }
        edges.period = Some(coarsest);
        // An instrument never writes one time twice, so the times have been rounded since.
        let steps = || self.times.windows(2).map(|pair| pair[1] - pair[0]);
        edges.rounding = steps().any(|step| step == 0).then(|| steps().max().unwrap_or(0));
        Ok(())
    }
}

fn describe(column: &Column, slicing: Slicing) -> String {
    let name = quoted(&column.name);
    let volts = |value: f32| decimal(value.into(), if value.abs() < 0.5 { 3 } else { 2 });
    match slicing {
        Slicing::At(Cut { threshold, hysteresis }) => {
            format!("{name} has a threshold of {} V with {} V of hysteresis", volts(threshold), volts(hysteresis))
        }
        Slicing::Flat(rest, high) => format!(
            "{name} stays near {} V, so it needs no threshold or hysteresis and is {}",
            volts(rest),
            if high { "high" } else { "low" }
        ),
    }
}

impl Reader for Scope {
    fn starts_table(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<Option<u8>> {
        let layout = &self.layout;
        if layout.columns.is_empty() {
            bail!("no samples found: an oscilloscope's CSV has rows of a time and a reading for each channel");
        }
        if row.line < layout.preamble_line {
            pass_over(row, false, "above the header", summary)?;
        }
        if row.line < layout.first_line {
            return Ok(None);
        }
        self.clock.stated_interval = layout.interval;
        self.clock.start(layout.timing, summary);
        Ok(Some(layout.separator as u8))
    }

    fn row(&mut self, row: &Row, summary: &mut CaptureSummary) -> Result<()> {
        let layout = &self.layout;
        let time = self.clock.time(row, self.times.len() as i64);
        let last = layout.columns.last().map_or(0, |column| column.at);
        // Keysight's instruments leave the readings out of the first and last few rows.
        if time.is_some() && row.cells.len() > last && layout.columns.iter().all(|it| row.cell(it.at).is_empty()) {
            return Ok(());
        }
        let volts = |it: &Column| Some(analog_reading(row.cell(it.at))? * it.scale.unwrap_or(1.0));
        let values: Option<Vec<_>> = layout.columns.iter().map(volts).collect();
        let has_slid = analog_reading(row.cell(last + 1)).is_some();
        let Some((time, values)) = time.zip(values).filter(|_| !has_slid) else {
            return pass_over(row, false, "not a time and a reading for each channel", summary);
        };
        if self.times.len() * (values.len() + 1) >= MAX_NUMBERS {
            bail!("the capture has more than the limit of {MAX_NUMBERS} times and readings; export fewer points");
        }
        let time = time_since(time - *self.origin.get_or_insert(time), self.times.last().copied().unwrap_or(0))?;
        self.times.push(time);
        self.readings.iter_mut().zip(values).for_each(|(all, it)| all.push(it.clamp(-MAX_VOLTS, MAX_VOLTS) as f32));
        Ok(())
    }

    fn finish(self: Box<Self>, Context { options, summary, .. }: &mut Context) -> Result<Content> {
        if self.times.is_empty() {
            return Err(summary.nothing_found("samples"));
        }
        let mut edges = Edges::new(self.layout.columns.iter().map(|column| column.name.clone()).collect())?;
        let (slicings, levels): (Vec<_>, Vec<_>) =
            threshold::slicings(&self.readings, options.threshold.map(|volts| volts as f32)).into_iter().unzip();
        edges.channels.iter_mut().zip(levels).for_each(|(channel, measured)| channel.measured = measured);
        self.slice(&slicings, &mut edges)?;
        let each: Vec<_> = self.layout.columns.iter().zip(slicings).map(|(column, it)| describe(column, it)).collect();
        let fix = if options.threshold.is_none() { " Set threshold to correct it." } else { "" };
        summary.assume(format!("The channels are analog: {}.{fix}", each.join("; ")), None);
        if matches!(self.layout.timing, Timing::Times(_, None)) {
            summary.assume_seconds();
        }
        Ok(Content::Edges(edges.into(), None))
    }
}
