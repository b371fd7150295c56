//! Repeats can make a short text expand without end, so the bytes that it yields are counted.

use segscope::{Result, bail};
use std::cell::Cell;

const MAX_BYTES: usize = 16_000_000;

#[derive(Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn spend(&self, bytes: usize) -> Result<()> {
        self.0.update(|spent| spent.saturating_add(bytes));
        if self.0.get() > MAX_BYTES {
            bail!("the text expands to more than the limit of {MAX_BYTES} bytes");
        }
        Ok(())
    }
}
