//! An oscilloscope's CSV. The readings are all kept until the end, since a threshold depends on all of them.

mod cells;
mod layout;
#[cfg(test)]
mod tests;
mod threshold;

pub use layout::opens_preamble;

use super::{Edges, Sample, SampleRate};
use crate::import::cell_time::parse_time;
use crate::import::table::{Row, is_empty_row};
use crate::import::text::{LineReader, decode_line, lines};
use crate::import::{CaptureOptions, CaptureSummary, Content};
use layout::{Column, Layout, Timing};
use segscope::part::Part;
use segscope::time::{DAY, END_OF_TIME, SECOND, Time};
use segscope::units::{decimal, quoted};
use segscope::{Result, bail};
use threshold::Slicing;

/// Times and readings together, which then take under 200 MB.
const MAX_NUMBERS: usize = 32_000_000;
/// Stands for a reading past the input's range.
const MAX_VOLTS: f64 = 1e6;

pub fn is_analog(head: &str) -> bool {
    Layout::find(head).is_some_and(|layout| layout.is_surely_analog)
}

pub struct Reader {
    layout: Option<Layout>,
    given_rate: Option<f64>,
    /// For rows with no times, and no interval stated.
    rate: Option<SampleRate>,
    line: u32,
    origin: Option<i128>,
    times: Vec<Time>,
    /// By channel.
    readings: Vec<Vec<f32>>,
}

impl Reader {
    pub fn new(head: &str, options: &CaptureOptions) -> Self {
        let layout = Layout::find(head);
        let readings = vec![Vec::new(); layout.as_ref().map_or(0, |layout| layout.columns.len())];
        Self { layout, given_rate: options.sample_rate, rate: None, line: 0, origin: None, times: Vec::new(), readings }
    }

    fn time(&mut self, timing: Timing, row: &Row, summary: &mut CaptureSummary) -> Option<i128> {
        let (count, interval) = match timing {
            Timing::Times(at, unit) => return parse_time(row.cell(at), unit.unwrap_or(SECOND)),
            Timing::Counts(interval) => (row.cell(0).parse::<i32>().ok()?.into(), interval),
            Timing::Rows(interval) => (self.times.len() as i128, interval),
        };
        // In thousandths of a picosecond, so that a fast instrument's rounding does not add up.
        if let Some(step) = interval.filter(|_| self.given_rate.is_none()) {
            return Some(step.times(1_000 * SECOND)?.checked_mul(count)? / 1_000);
        }
        let rate = *self.rate.get_or_insert_with(|| SampleRate::choose(self.given_rate, None, summary));
        Some(count.signum() * rate.time_of(count.unsigned_abs() as u64))
    }

    fn read_row(&mut self, layout: &Layout, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        let cells = cells::split(text, layout.separator);
        let row = Row { line: self.line, text, cells: &cells };
        let volts =
            |column: &Column| Some((cells::reading(row.cell(column.at))? * column.scale).clamp(-MAX_VOLTS, MAX_VOLTS));
        let time = self.time(layout.timing, &row, summary);
        let last = layout.columns.last().map_or(0, |column| column.at);
        // Keysight's instruments leave the readings out of the first and last few rows.
        if time.is_some() && cells.len() > last && layout.columns.iter().all(|column| row.cell(column.at).is_empty()) {
            return Ok(());
        }
        let has_slid = cells::reading(row.cell(last + 1)).is_some();
        let Some((time, values)) =
            time.filter(|_| !has_slid).zip(layout.columns.iter().map(volts).collect::<Option<Vec<_>>>())
        else {
            return row.pass_over("not a time and a reading for each channel", summary);
        };
        let since_origin = time - *self.origin.get_or_insert(time);
        if since_origin < self.times.last().copied().unwrap_or(0).into() {
            bail!("time runs backwards here; the rows must be in order");
        }
        if since_origin > END_OF_TIME.into() {
            bail!("the capture is longer than the limit of {} days", END_OF_TIME / DAY);
        }
        if self.times.len() * (values.len() + 1) >= MAX_NUMBERS {
            bail!("the capture has more than the limit of {MAX_NUMBERS} times and readings; export fewer points");
        }
        self.times.push(since_origin as Time);
        self.readings.iter_mut().zip(values).for_each(|(readings, volts)| readings.push(volts as f32));
        Ok(())
    }

    fn read_line(&mut self, layout: &Layout, text: &str, summary: &mut CaptureSummary) -> Result<()> {
        match self.line {
            _ if is_empty_row(text) => Ok(()),
            line if line < layout.preamble_line => summary.pass_over(line, text, "above the header"),
            line if line < layout.first_line => Ok(()),
            line => self.read_row(layout, text, summary).map_err(|cause| cause.on_line(line)),
        }
    }

    fn slice(&self, slicings: &[Slicing], edges: &mut Edges) -> Result<()> {
        let (mut before, mut coarsest) = (None::<(Time, Sample)>, 0);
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
    let (name, volts) =
        (quoted(&column.name), |value: f32| decimal(value.into(), if value.abs() < 0.5 { 3 } else { 2 }));
    match slicing {
        Slicing::At(cut) => {
            format!(
                "{name} has a threshold of {} V with {} V of hysteresis",
                volts(cut.threshold),
                volts(cut.hysteresis)
            )
        }
        Slicing::Flat(rest, high) => format!(
            "{name} stays near {} V, so it needs no threshold or hysteresis and is {}",
            volts(rest),
            if high { "high" } else { "low" }
        ),
    }
}

impl LineReader for Reader {
    fn read(&mut self, block: &[u8], summary: &mut CaptureSummary) -> Result<()> {
        let Some(layout) = self.layout.take() else {
            bail!("no samples found: an oscilloscope's CSV has rows of a time and a reading for each channel");
        };
        for line in lines(block) {
            self.line += 1;
            self.read_line(&layout, &decode_line(line), summary)?;
        }
        self.layout = Some(layout);
        Ok(())
    }

    fn finish(self: Box<Self>, _: &Part, options: &CaptureOptions, summary: &mut CaptureSummary) -> Result<Content> {
        let Some(layout) = self.layout.as_ref().filter(|_| !self.times.is_empty()) else {
            return Err(summary.nothing_found("samples"));
        };
        let mut edges = Edges::new(layout.columns.iter().map(|column| column.name.clone()).collect())?;
        let (slicings, levels): (Vec<_>, Vec<_>) =
            threshold::slicings(&self.readings, options.threshold.map(|volts| volts as f32)).into_iter().unzip();
        edges.channels.iter_mut().zip(levels).for_each(|(channel, measured)| channel.measured = measured);
        self.slice(&slicings, &mut edges)?;
        let each: Vec<_> = layout.columns.iter().zip(slicings).map(|(column, it)| describe(column, it)).collect();
        let fix = if options.threshold.is_none() { " Set threshold to correct it." } else { "" };
        summary.assume(format!("The channels are analog: {}.{fix}", each.join("; ")), None);
        if matches!(layout.timing, Timing::Times(_, None)) {
            summary.assume("No header gives the unit of the first column, so it was read as seconds.", None);
        }
        Ok(Content::Edges(edges.into()))
    }
}
