//! A script is read whole before any of it runs, so one with an error changes nothing.

use super::Statement;
use super::parse::parse_line;
use super::words::lines;
use crate::simulator::MAX_CALL_BYTES;
use crate::{Result, Simulator, bail};

const MAX_STATEMENTS: usize = 1_000_000;
const MAX_BUS_BYTES: usize = 16_000_000;

pub struct Script {
    statements: Vec<(u32, Statement)>,
    /// An upper bound on the simulated time that it takes.
    span: u128,
    is_numbered: bool,
}

impl Script {
    /// Reads a script for this simulator, or a copy of it. Its lines are numbered from `first_line`;
    /// with 0 they belong to no script, and the log shows no line for them.
    pub fn parse(sim: &Simulator, text: &str, first_line: u32) -> Result<Self> {
        let (mut script, mut bus_bytes) = (Self { statements: Vec::new(), span: 0, is_numbered: first_line > 0 }, 0);
        let mut controller = sim.controller;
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
                sim.check_time_left(script.span)
            };
            parse_line(sim.chip.part, &sim.glass, line, &mut add)
                .map_err(|cause| if first_line > 0 { cause.on_line(number) } else { cause })?;
        }
        Ok(script)
    }

    pub fn statement_count(&self) -> usize {
        self.statements.len()
    }

    pub fn run_statement(&self, sim: &mut Simulator, index: usize) -> Result<()> {
        let (number, statement) = &self.statements[index];
        sim.line = self.is_numbered.then_some(*number);
        let mut result = Ok(());
        match statement {
            Statement::Send(burst) => sim.send(burst),
            Statement::Call(request) => drop(sim.perform(request)),
            Statement::Wait(span) => sim.run_to(sim.now + span),
            Statement::Pin(pin, high) => sim.drive_pin(*pin, *high),
            Statement::Expect(expectation) => sim.check_expectation(expectation),
            Statement::Supply(vdd, vlcd) => result = sim.set_supply(*vdd, *vlcd),
            Statement::Clock(hz) => result = sim.set_external_clock(*hz),
            Statement::Controller(period, buffer) => {
                sim.controller.period = period.unwrap_or(sim.controller.period);
                sim.controller.buffer = buffer.unwrap_or(sim.controller.buffer);
            }
            Statement::Key(key, down) => result = sim.set_key(&(*key).into(), *down),
        }
        sim.line = None;
        result
    }
}

impl Simulator {
    /// Runs script text. An error names the line, and then nothing has run.
    pub fn run(&mut self, script: &str) -> Result<()> {
        self.run_from_line(script, 1)
    }

    #[doc(hidden)]
    pub fn run_from_line(&mut self, text: &str, first_line: u32) -> Result<()> {
        let script = Script::parse(self, text, first_line)?;
        (0..script.statement_count()).try_for_each(|index| script.run_statement(self, index))
    }
}
