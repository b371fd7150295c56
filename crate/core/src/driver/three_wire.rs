use super::Goal;
use crate::chip::three_wire;
use crate::part::{Bit, Layout, Reg};

/// Sends each frame that holds something named, in the reverse order that the datasheets advise.
pub fn encode(layout: &Layout, goal: &Goal, duty_changes: bool) -> Vec<Vec<u8>> {
    let is_named = |bit: &Bit| match *bit {
        Bit::Zero | Bit::Any => false,
        Bit::Data(pixel) => goal.ram[usize::from(pixel.seg)].defined >> pixel.com & 1 == 1,
        Bit::Control(reg, _) => goal.named_registers & reg.bit() != 0,
    };
    let frames = (0..layout.facts.frames())
        .rev()
        .filter(|&frame| duty_changes || layout.row(goal.registers[Reg::Duty], frame).iter().any(is_named));
    frames.map(|frame| three_wire::encode(layout, frame, &goal.registers, &goal.ram)).collect()
}
