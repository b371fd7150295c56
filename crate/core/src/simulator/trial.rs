//! The findings with their cause, and the run as it would be with that put right.

use super::Simulator;
use crate::cause::{self, Case, Sent, Symptoms};
use crate::chip::Board;
use crate::diagnostic::{Findings, Scene, Traffic};
use crate::glass::Glass;
use crate::part::{Part, Pin, Reg};
use crate::time::{NEVER, Time};
use crate::{Diagnostic, Options, Value};

/// Enough for a start-up and a few updates of the display.
const EDGES_SEARCHED: usize = 6_000;
/// Whole updates, whether a part has three frames or four.
const LAST_TRANSFERS: u32 = 12;
/// In bytes.
const LONGEST_LAST: usize = 64;

impl Simulator {
    /// The cause comes first where one is found, and its symptoms after it. Then come errors, warnings and notes, each
    /// in order of time.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.with_case(&self.searched(), EDGES_SEARCHED, &mut cause::explain).into_list()
    }

    /// A new simulator that has run this one's traffic with the finding's [`repair`](Diagnostic::repair) made.
    /// `None` if the finding has none, or no longer holds.
    ///
    /// ```
    /// use segscope::{Options, Simulator};
    ///
    /// let mut sim = Simulator::new("BU9799KV", Options::default())?;
    /// sim.run("begin\n7C 80 BC 9E FA")?;
    /// let cause = &sim.diagnostics()[0];
    /// assert_eq!(cause.code, "data-as-commands");
    /// assert_eq!(sim.try_fix(cause).unwrap().text().trim(), "230");
    /// # Ok::<(), segscope::Error>(())
    /// ```
    pub fn try_fix(&self, finding: &Diagnostic) -> Option<Self> {
        self.try_fix_of(finding.code)
    }

    #[doc(hidden)]
    pub fn try_fix_of(&self, code: &str) -> Option<Self> {
        let kept = self.log.indexes();
        let mut whole: Vec<_> =
            self.excerpt.sent.iter().filter(|sent| sent.index < Some(kept.start)).cloned().collect();
        whole.extend(self.log.all().map(|(index, record)| Sent::of(self.part(), index, record)));
        let fix = self.with_case(&self.searched(), EDGES_SEARCHED, &mut |excerpt| {
            self.with_case(&whole, usize::MAX, &mut |whole| cause::fix_whole(excerpt, whole, code))
        })?;
        let mut trial = self.replayed(fix.part.unwrap_or(self.part()), &fix.sent, self.now);
        trial.sender.traffic = Traffic::User;
        Some(trial)
    }

    /// The excerpt, and the last transfers, on which the standing findings rest.
    fn searched(&self) -> Vec<Sent> {
        let (mut sent, end) = (self.excerpt.sent.clone(), self.log.indexes().end);
        let first =
            sent.last().and_then(|it| it.index).map_or(0, |last| last + 1).max(end.saturating_sub(LAST_TRANSFERS));
        let last = self.log.range(first..end).filter(|(_, record)| record.transfer.bytes.len() <= LONGEST_LAST);
        sent.extend(last.map(|(index, record)| Sent::of(self.part(), index, record)));
        sent
    }

    fn plain_findings(&self) -> Findings {
        let open = self.port.open_transfer().map(|transfer| (transfer, self.transfer_origin()));
        let (picture, dropped_transfers) = (self.picture(), self.log.indexes().start);
        Scene { now: self.now, chip: &self.chip, watch: &self.watch, picture, open, dropped_transfers }.findings()
    }

    fn symptoms(&self, findings: &Findings) -> Symptoms {
        let chip = self.chip.state();
        let is_dark = !chip.wants_drive() || !chip.is_set(Reg::Display);
        let (picture, text) = (self.picture(), self.text());
        let is_off_glass = |pixel| self.glass.shapes.iter().all(|shape| shape.pixel != pixel);
        let is_unreadable = text.contains('?')
            || text.trim().is_empty()
            || self.part().pixels().any(|pixel| picture.cause(pixel, self.now).is_lit() && is_off_glass(pixel));
        Symptoms::new(findings, is_dark, is_unreadable, self.watch.was_addressed)
    }

    fn with_case<T>(&self, sent: &[Sent], max_edges: usize, act: &mut dyn FnMut(&Case) -> T) -> T {
        let findings = self.plain_findings();
        let is_whole = sent.len() as u32 == self.log.indexes().end;
        let replay = |part, sent: &[Sent]| {
            let trial = self.replayed(part, sent, if is_whole { self.now } else { 0 });
            trial.symptoms(&trial.plain_findings())
        };
        let symptoms = || {
            let real = self.symptoms(&findings);
            if is_whole { real } else { replay(self.part(), sent).with_unheard_of(real) }
        };
        act(&Case {
            part: self.part(),
            sent,
            findings: &findings,
            glass: &self.glass,
            history: &self.history,
            max_edges,
            is_sampled: self.excerpt.is_sampled,
            was_addressed: self.watch.was_addressed,
            neighbours: self.watch.neighbours,
            replay: &replay,
            symptoms: (Default::default(), &symptoms),
        })
    }

    /// As this one was at its start, but for the part. Another part gets the options that it can take.
    fn fresh(&self, part: &'static Part) -> Self {
        let mut options = Options::clone(&self.options);
        if part != self.part() {
            options.frame_layout = Value::Absent;
            if Glass::new(part, &options.glass).is_err() {
                options.glass = Value::Absent;
            }
        }
        let mut trial = Self::new(part.name, options).unwrap_or_else(|_| self.clone());
        if part == self.part() {
            trial.glass = self.glass.clone();
        }
        trial.sender.traffic = Traffic::Trial;
        trial.watch.neighbours = self.watch.neighbours;
        trial
    }

    /// A new chip that has taken the transfers, and this run's changes of the board between them, up to `until`.
    fn replayed(&self, part: &'static Part, sent: &[Sent], until: Time) -> Self {
        let mut trial = self.fresh(part);
        let mut boards = self.history.chip.changes().map(|(time, chip)| (time, chip.board)).peekable();
        let mut follow_board = |trial: &mut Self, until: Time| {
            while let Some((time, board)) = boards.next_if(|(time, _)| *time <= until) {
                trial.take_board(time, board, self.part());
            }
        };
        for (index, step) in sent.iter().enumerate() {
            follow_board(&mut trial, step.time);
            let deadline = sent.get(index + 1).map(|next| next.time).filter(|&next| next > step.time);
            if trial.check_time_left(trial.bus_time(step.bytes().len() + 1)).is_ok() {
                trial.play_burst(&step.burst, step.time, deadline.unwrap_or(NEVER), step.line);
            }
        }
        follow_board(&mut trial, until);
        trial.run_to(until.max(trial.now));
        trial
    }

    fn take_board(&mut self, time: Time, mut board: Board, from: &Part) {
        let (part, own) = (self.part(), self.chip.state().board);
        if part.power.rails.names() != from.power.rails.names() {
            board.vlcd = own.vlcd;
        }
        board.inhibited &= part.name_of(Pin::Inhibit).is_some();
        if board != own {
            self.run_to(time.max(self.now));
            self.change_board(|it| *it = board);
        }
    }
}
