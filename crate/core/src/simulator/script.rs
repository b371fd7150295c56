//! Runs a script's statements, and checks its expectations.

use super::Simulator;
use crate::bus::Transfer;
use crate::chip::key_scan::{names, numbers};
use crate::diagnostic::codes::EXPECTATION_FAILED;
use crate::script::{Expectation, Script, Statement};
use crate::units::{quoted, volts};
use crate::waveform::Signal;
use crate::{Result, Severity, error};

impl Simulator {
    /// Runs script text. A failed `expect` is a finding, and the script goes on.
    ///
    /// ```
    /// use segscope::{Options, Simulator};
    ///
    /// let mut sim = Simulator::new("BU9799KV", Options::default())?;
    /// sim.run("begin\nprint \"42\"\nexpect text \"43\"")?;
    /// assert_eq!(sim.diagnostics()[0].code, "expectation-failed");
    /// assert_eq!(sim.run("clear\nwait a while").unwrap_err().line(), Some(2));
    /// assert_eq!(sim.text().trim(), "42");
    /// # Ok::<(), segscope::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a line cannot be read, or does not suit the part. The error names the line, and nothing has run.
    pub fn run(&mut self, script: &str) -> Result<()> {
        self.run_from_line(script, 1)
    }

    #[doc(hidden)]
    pub fn run_from_line(&mut self, text: &str, first_line: u32) -> Result<()> {
        let script = self.read_script(text, first_line)?;
        if let Some((_, line, _)) = script.stimuli().next() {
            let cause = error!("input, serial and device work only in a script that runs beside a program");
            return Err(if first_line > 0 { cause.on_line(line) } else { cause });
        }
        (0..script.statement_count()).try_for_each(|index| self.run_statement(&script, index))
    }

    /// For this simulator, or a copy of it.
    #[doc(hidden)]
    pub fn read_script(&self, text: &str, first_line: u32) -> Result<Script> {
        Script::read(self.part(), &self.glass, self.sender.controller, self.now, text, first_line)
    }

    #[doc(hidden)]
    pub fn run_statement(&mut self, script: &Script, index: usize) -> Result<()> {
        let statement;
        (statement, self.sender.line) = script.statement(index);
        let mut result = Ok(());
        match statement {
            Statement::Send(burst) => self.send(burst),
            Statement::Call(request) => drop(self.perform(request)),
            Statement::Wait(span) => self.run_to(self.now + span),
            Statement::Pin(pin, high) => self.drive_pin(*pin, *high),
            Statement::Expect(expectation) => self.check_expectation(expectation),
            Statement::Supply(vdd, vlcd) => result = self.set_supply(*vdd, *vlcd),
            Statement::Clock(hz) => result = self.set_external_clock(*hz),
            Statement::Controller(period, buffer) => {
                self.sender.controller.period = period.unwrap_or(self.sender.controller.period);
                self.sender.controller.buffer = buffer.unwrap_or(self.sender.controller.buffer);
            }
            Statement::Key(key, down) => result = self.set_key(&(*key).into(), *down),
            Statement::Stimulus(_) => {}
        }
        self.sender.line = None;
        result
    }

    /// The transfer that is on the bus now.
    #[doc(hidden)]
    pub fn unfinished_transfer(&self) -> Option<&Transfer> {
        self.port.open_transfer()
    }

    /// What was found instead, if the expectation fails.
    fn surprise(&self, expectation: &Expectation) -> Option<String> {
        match expectation {
            Expectation::Text(wanted) => {
                let text = self.text();
                (text.trim() != wanted.trim())
                    .then(|| format!("the glass reads {}, not {}", quoted(text.trim()), quoted(wanted.trim())))
            }
            Expectation::Segment(pixel, wanted) => (self.picture().is_lit(*pixel, self.now) != *wanted).then(|| {
                let (seg, com) = self.chip.part().pixel_names(*pixel);
                format!("{seg} {com} is {}", if *wanted { "not lit" } else { "lit" })
            }),
            &Expectation::Pin(plus, wanted) => {
                let level = self.timeline().sample(Signal { plus, minus: None }, self.now).0;
                let high = self.chip.state().board.high_volts(plus);
                ((level > high / 2.0) != wanted).then(|| format!("the pin is at {}", volts(level)))
            }
            Expectation::Keys(wanted) => match self.log.last_reply.map(|reply| reply.report.keys) {
                None => Some("the keys have not been read".into()),
                Some(keys) => (keys != *wanted)
                    .then(|| format!("the last read gave {}, not {}", names(&numbers(keys)), names(&numbers(*wanted)))),
            },
            Expectation::Finding(code, wanted) => (self.diagnostics().iter().any(|found| found.code == *code)
                != *wanted)
                .then(|| format!("{code} is {}", if *wanted { "not listed" } else { "listed" })),
            Expectation::Clean => {
                let serious = self
                    .diagnostics()
                    .into_iter()
                    .find(|found| found.severity != Severity::Note && found.code != EXPECTATION_FAILED.name);
                serious.map(|found| format!("{} is listed", found.code))
            }
        }
    }

    fn check_expectation(&mut self, expectation: &Expectation) {
        if let Some(surprise) = self.surprise(expectation) {
            self.watch.note_surprise(&surprise, self.origin());
        }
    }
}
