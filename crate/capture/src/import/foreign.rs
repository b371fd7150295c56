//! Names the files that we know and do not read.

use segscope::{Result, bail};

/// `head` is the start of a file.
pub fn refuse(head: &[u8]) -> Result<()> {
    if head.starts_with(b"<SALEAE>") {
        bail!("this is a Saleae binary export; export the raw data as CSV instead");
    }
    Ok(())
}
