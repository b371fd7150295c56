//! Two wires of the bus are on each other's pins.

use crate::cause::edges::LINES;
use crate::cause::{Case, Fix};
use crate::diagnostic::codes::*;
use crate::part::Pin;

/// For each of the chip's pins, the line that it should have. The first is the only one of a 2-wire part.
const ORDERS: [[usize; 3]; 5] = [[1, 0, 2], [2, 1, 0], [0, 2, 1], [1, 2, 0], [2, 0, 1]];

pub fn suspect(case: &Case) -> Option<Fix> {
    if case.writes().next().is_some() && !case.has(&[WRONG_DEVICE_CODE]) {
        return None;
    }
    let part = case.part;
    let length = part.three_wire().map(|facts| facts.frame_bytes());
    let (order, sent) = ORDERS[..if length.is_some() { ORDERS.len() } else { 1 }].iter().find_map(|order| {
        let sent = case.decoded(&|levels| order.map(|line| levels[line]));
        let is_write =
            |bytes: &[u8]| bytes.first() == Some(&part.first_byte()) && length.is_none_or(|it| it == bytes.len());
        sent.iter().any(|it| is_write(it.bytes())).then_some((order, sent))
    })?;
    let name = |line: usize| part.name_of(Pin::Bus(LINES[line])).unwrap_or_default();
    let moved: Vec<_> = (0..3).filter(|&pin| order[pin] != pin).collect();
    let places: Vec<_> =
        moved.iter().map(|&pin| format!("the signal for {} is on {}", name(pin), name(order[pin]))).collect();
    let names: Vec<_> = moved.iter().map(|&pin| name(pin)).collect();
    let message = format!(
        "{} are swapped: {}. The chip gets nothing that it can read.",
        names.join(" and "),
        places.join(", and ")
    );
    let fix = Fix::new(SWAPPED_PINS, message, "Swap the wires, or the pin numbers in the program.", sent);
    Some(Fix { signs: 30, is_of_edges: true, ..fix })
}
