//! The mistakes that the search knows. Of two that do equally well, the earlier one is reported.

mod address;
mod bit_order;
mod chip_enable;
mod clock_phase;
mod commands;
mod commands_as_data;
mod data_as_commands;
mod device_code;
mod frame_number;
mod late_reset;
mod missing_frame;
mod swapped_lines;
mod wrong_part;

use super::Mistake;

pub(super) const MISTAKES: &[Mistake] = &[
    swapped_lines::suspect,
    clock_phase::suspect,
    chip_enable::suspect,
    address::shifted,
    bit_order::of_every_byte,
    frame_number::sent_upwards,
    frame_number::sent_downwards,
    bit_order::of_the_payload,
    address::sent_twice,
    missing_frame::suspect,
    wrong_part::suspect,
    address::other_or_missing,
    device_code::suspect,
    data_as_commands::in_every_like_transfer,
    data_as_commands::only_where_it_shows,
    commands_as_data::after_a_cleared_bit,
    commands_as_data::after_the_address,
    late_reset::suspect,
];
