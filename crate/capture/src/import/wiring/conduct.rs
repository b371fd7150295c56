//! What some channels do, if they are taken for a bus.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// Never played, whatever the channels are called.
    #[default]
    Spi,
    /// Played only if the user names the channels.
    Unlike,
    /// Played if the channels bear the pins' names.
    Plausible,
    /// Played whatever the channels are called.
    Sound,
    /// Sound, and with the chip's select where the chip wants it.
    Ideal,
}

#[derive(Default)]
pub struct Conduct {
    pub form: Form,
    pub addresses_chip: bool,
    /// Whether its frames have the chip's own length, or nearly all have its code.
    pub has_chips_frames: bool,
    /// Whether it is a bus of its own beyond doubt, and not some register that follows one.
    pub is_unmistakable: bool,
    /// Whether it can be believed even among many channels, of which some few will act as a bus by chance.
    pub is_beyond_chance: bool,
    /// Settles what nothing else does.
    pub score: i64,
    /// A digest of each transfer.
    pub traffic: Vec<u64>,
    /// Whether the channels go on past what was looked at.
    pub is_cut: bool,
}

impl Conduct {
    /// As a pad and the register that drives it do.
    pub fn mirrors(&self, other: &Self) -> bool {
        let (shorter, longer) = if self.traffic.len() <= other.traffic.len() { (self, other) } else { (other, self) };
        longer.traffic.starts_with(&shorter.traffic) && (shorter.is_cut || shorter.traffic == longer.traffic)
    }
}

pub fn digest(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(1, |digest: u64, byte| (digest ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}
