//! The 3-wire chips that we do not model, by which a frame that is not ours can be named.

/// The device code, the bits after it, and the chip. The LC75847T's are from its datasheet, the others' from drivers.
const RELATIVES: &[(u8, u32, &str)] =
    &[(0x85, 128, "LC75847T"), (0x41, 72, "LC75826"), (0x41, 64, "LC75824 or PT6524"), (0x42, 72, "LC75883")];

/// A sentence to add to a message, or nothing.
pub fn relative(code: u8, payload_bits: u32) -> String {
    let found = RELATIVES.iter().find(|relative| (relative.0, relative.1) == (code, payload_bits));
    found.map_or(String::new(), |(.., name)| format!(" Such a frame fits Sanyo's {name}, which is not emulated."))
}
