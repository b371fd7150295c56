//! Knows a table of levels by its rows, where its header is lost or is one that we do not know.

use super::clock::Timing;
use super::levels::level;
use crate::import::stamps::parse_time;
use crate::import::table::{header_cells, is_empty_row};
use segscope::time::SECOND;

#[derive(Clone, Copy)]
pub struct Shape {
    pub timing: Timing,
    pub width: usize,
    /// The line of what may be the columns' names.
    pub names_line: Option<u32>,
}

fn is_row(cells: &[String]) -> bool {
    cells.len() >= 2
        && (level(&cells[0]).is_some() || parse_time(&cells[0], SECOND).is_some())
        && cells[1..].iter().all(|cell| level(cell).is_some())
}

/// A datasheet's table of bits has rows of 0 and 1 too, but no column that ticks while the others mostly rest.
fn acts_as_bus(rows: &[&[String]], is_timed: bool) -> bool {
    const CLOCK_EDGES: usize = 16;
    const ROWS_OF_IDLING: usize = 1_000;
    let width = rows[0].len();
    let ticks = |column: usize| rows.windows(2).filter(|pair| pair[0][column] != pair[1][column]).count();
    let has_clock = (0..width).any(|column| ticks(column) >= CLOCK_EDGES);
    let is_gradual = || rows.windows(2).all(|pair| pair[0].iter().zip(pair[1]).filter(|(a, b)| a != b).count() <= 3);
    let may_be_bytes = matches!(width, 8 | 9 | 16) && !is_timed;
    width >= 2 && (has_clock || rows.len() >= ROWS_OF_IDLING) && (!may_be_bytes || rows.len() >= 50 && is_gradual())
}

pub fn shape(head: &str) -> Option<Shape> {
    let filled = (1..).zip(head.lines()).filter(|(_, line)| !is_empty_row(line));
    let lines: Vec<(u32, _)> = filled.map(|(number, line)| (number, header_cells(line))).collect();
    let first = lines.iter().position(|(_, cells)| is_row(cells))?;
    let width = lines[first].1.len();
    let rows: Vec<_> = lines.iter().map(|(_, cells)| &cells[..]).filter(|it| it.len() == width && is_row(it)).collect();
    let timing = match () {
        () if rows.iter().all(|row| level(&row[0]).is_some()) => Timing::Rows,
        () if rows.iter().all(|row| row[0].parse::<i64>().is_ok()) => Timing::SampleNumbers,
        () => Timing::Times(0, None),
    };
    let levels: Vec<_> = rows.iter().map(|row| &row[usize::from(timing != Timing::Rows)..]).collect();
    let rising = rows.windows(2).filter(|pair| parse_time(&pair[0][0], SECOND) <= parse_time(&pair[1][0], SECOND));
    let is_in_order = timing == Timing::Rows || 10 * rising.count() >= 9 * (rows.len() - 1);
    let is_table = 5 * rows.len() >= 4 * (lines.len() - first) && is_in_order;
    let names_line = lines[..first].last().filter(|(_, cells)| cells.len() == width).map(|(number, _)| *number);
    let is_bus = is_table && acts_as_bus(&levels, matches!(timing, Timing::Times(..)));
    is_bus.then_some(Shape { timing, width, names_line })
}
