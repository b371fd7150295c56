use segscope::Simulator;
use segscope::bus::Controller;
use segscope::log::{Outcome, Record};
use segscope::part::Part;
use segscope::time::{MICROSECOND, SECOND, Time};
use segscope::units::{duration, hertz, hex_bytes};

/// Shorter gaps are just the bus between transfers.
const SHORTEST_WAIT: Time = 50 * MICROSECOND;

fn transfer_line(part: &Part, record: &Record) -> String {
    let burst = record.transfer.to_burst(part);
    let mut line = format!("{}{}", if burst.enable_first { "| " } else { "" }, hex_bytes(&burst.bytes));
    if !burst.tail.is_empty() {
        line += " +";
        line.extend(burst.tail.iter().map(|&high| if high { '1' } else { '0' }));
    }
    // A script has no key presses to answer a recorded read, so that stays a comment.
    let is_recorded_read =
        record.deed.outcome() == Outcome::Read && record.reply.is_some_and(|reply| reply.recorded || !reply.valid);
    format!("{}{}  # {}", if is_recorded_read { "# " } else { "" }, line.trim_start(), record.summary(part))
}

/// The statement that makes the change, with its line end; nothing if there is none.
fn controller_line(before: Controller, after: Controller) -> String {
    let mut settings = String::new();
    if after.period != before.period {
        settings += &format!(" rate={}", hertz(SECOND as f64 / after.period as f64).replace(' ', ""));
    }
    if after.buffer != before.buffer {
        settings += &if after.buffer == 0 { " buffer=off".into() } else { format!(" buffer={}", after.buffer) };
    }
    if settings.is_empty() { settings } else { format!("controller{settings}\n") }
}

/// The logged transfers, the gaps between them and INHb, as a script.
pub fn script(sim: &Simulator) -> String {
    let (part, log) = (sim.part(), sim.records());
    let mut controller = sim.first_controller();
    let step = |(_, record): (u32, &Record)| {
        let change = controller_line(std::mem::replace(&mut controller, record.controller), record.controller);
        (record.transfer.start, record.transfer.end, change + &transfer_line(part, record))
    };
    let mut steps: Vec<(Time, Time, String)> = log.all().map(step).collect();
    let mut inhibited = false;
    for (time, chip) in sim.timeline().history.chip.changes() {
        if std::mem::replace(&mut inhibited, chip.board.inhibited) != inhibited {
            let place = steps.partition_point(|step| step.0 < time);
            steps.insert(place, (time, time, format!("pin INHb {}", if inhibited { "low" } else { "high" })));
        }
    }
    let mut script = format!("part {}\n", part.name);
    if log.indexes().start > 0 {
        script += &format!("# The first {} transfers had left the log, and are missing here.\n", log.indexes().start);
    }
    let mut previous_end = None;
    for (start, end, line) in steps {
        let gap = previous_end.map_or(0, |previous| start.saturating_sub(previous));
        if gap >= SHORTEST_WAIT || (gap > 0 && start == end) {
            script += &format!("wait {}\n", duration(gap).replace(' ', "").replace('µ', "u"));
        }
        script += &(line + "\n");
        previous_end = Some(end);
    }
    script
}
