//! A script is read whole before any of it runs, so one with an error changes nothing.

use super::parse::parse_line;
use super::statement::Statement;
use super::stimulus::Stimulus;
use super::words::lines;
use crate::bus::Controller;
use crate::driver::MAX_CALL_BYTES;
use crate::glass::Glass;
use crate::part::{Part, Pin};
use crate::time::{Time, check_time_left};
use crate::{Result, bail, error};

const MAX_STATEMENTS: usize = 1_000_000;
const MAX_BUS_BYTES: usize = 16_000_000;

pub struct Script {
    statements: Vec<(u32, Statement)>,
    /// An upper bound on the simulated time that it takes.
    span: u128,
    is_numbered: bool,
}

impl Script {
    /// Its lines are numbered from `first_line`; with 0 they belong to no script, and the log shows no line for them.
    pub(crate) fn read(
        part: &Part,
        glass: &Glass,
        mut controller: Controller,
        now: Time,
        text: &str,
        first_line: u32,
    ) -> Result<Self> {
        let (mut script, mut bus_bytes) = (Self { statements: Vec::new(), span: 0, is_numbered: first_line > 0 }, 0);
        for (number, line) in lines(text, first_line) {
            let mut add = |statement| {
                let bytes = match &statement {
                    Statement::Send(burst) => burst.bytes.len() + 1,
                    Statement::Call(_) => MAX_CALL_BYTES,
                    _ => 0,
                };
                bus_bytes += bytes;
                script.span += match statement {
                    Statement::Wait(span) => span.into(),
                    Statement::Controller(period, _) => {
                        controller.period = period.unwrap_or(controller.period);
                        0
                    }
                    _ if bytes > 0 => controller.time_for(bytes),
                    _ => 0,
                };
                if bus_bytes > MAX_BUS_BYTES || script.statements.len() == MAX_STATEMENTS {
                    bail!(
                        "the script is too long: the limits are {MAX_STATEMENTS} statements and {MAX_BUS_BYTES} bytes on the bus"
                    );
                }
                script.statements.push((number, statement));
                check_time_left(now, script.span)
            };
            parse_line(part, glass, line, &mut add)
                .map_err(|cause| if first_line > 0 { cause.on_line(number) } else { cause })?;
        }
        Ok(script)
    }

    pub fn statement_count(&self) -> usize {
        self.statements.len()
    }

    /// For a script that runs beside another sender: when each statement but a wait is due, and then its end.
    pub fn schedule(&self) -> Result<Vec<Option<Time>>> {
        let (mut now, mut times) = (0, Vec::new());
        for (line, statement) in &self.statements {
            if matches!(statement, Statement::Send(_) | Statement::Call(_) | Statement::Pin(Pin::Bus(_), _)) {
                let cause = error!(
                    "the program has the bus; beside it a script can wait, press keys, change the board and expect"
                );
                return Err(cause.on_line(*line));
            }
            let wait = if let Statement::Wait(span) = statement { Some(span) } else { None };
            times.push(wait.is_none().then_some(now));
            now += wait.unwrap_or(&0);
        }
        times.push(Some(now));
        Ok(times)
    }

    /// The indexes of its `expect` statements.
    pub fn expectations(&self) -> impl Iterator<Item = usize> {
        (0..self.statements.len()).filter(|&index| matches!(self.statements[index].1, Statement::Expect(_)))
    }

    /// What the script gives a program, each with its statement's index and its line.
    pub fn stimuli(&self) -> impl Iterator<Item = (usize, u32, &Stimulus)> {
        self.statements.iter().enumerate().filter_map(|(index, (line, statement))| match statement {
            Statement::Stimulus(stimulus) => Some((index, *line, stimulus)),
            _ => None,
        })
    }

    /// A statement, and its line if the script's are numbered.
    pub(crate) fn statement(&self, index: usize) -> (&Statement, Option<u32>) {
        let (number, statement) = &self.statements[index];
        (statement, self.is_numbered.then_some(*number))
    }
}
