use crate::time::{NANOSECOND, Time};

/// A row of an interface timing table. Every one is a minimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Cycle,
    High,
    Low,
    LowInRead,
    Setup,
    Hold,
    BusFree,
    StartHold,
    StartSetup,
    StopSetup,
    EnableWait,
    EnableSetup,
    EnableHold,
    InhibitSwitch,
}

impl Rule {
    pub const COUNT: usize = Self::InhibitSwitch as usize + 1;

    pub fn title(self) -> &'static str {
        match self {
            Self::Cycle => "SCL cycle time",
            Self::High => "SCL high time",
            Self::Low => "SCL low time",
            Self::LowInRead => "SCL low time in a read",
            Self::Setup => "Data setup time",
            Self::Hold => "Data hold time",
            Self::BusFree => "Bus free time",
            Self::StartHold => "START hold time",
            Self::StartSetup => "START setup time",
            Self::StopSetup => "STOP setup time",
            Self::EnableWait => "SCE wait time",
            Self::EnableSetup => "SCE setup time",
            Self::EnableHold => "SCE hold time",
            Self::InhibitSwitch => "INHb switching time",
        }
    }
}

pub struct Limit {
    pub rule: Rule,
    pub symbol: &'static str,
    pub least: Time,
}

pub(super) const fn limit(rule: Rule, symbol: &'static str, nanoseconds: u64) -> Limit {
    Limit { rule, symbol, least: nanoseconds * NANOSECOND }
}
