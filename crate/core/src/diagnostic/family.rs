use super::advice::Advice;
use super::{three_wire, two_wire};
use crate::part::{Bus, Part};

pub fn advice(part: &Part) -> &'static Advice {
    match part.bus() {
        Bus::I2c => &two_wire::ADVICE,
        Bus::Ccb => &three_wire::ADVICE,
    }
}
