//! The limit on what one file may unpack to.

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::format::limits::{DOCUMENT_BYTES, TOO_LARGE};

/// Counts the bytes unpacked. Archives inside archives share one count.
#[derive(Clone, Default)]
pub struct Allowance(Arc<AtomicU64>);

/// A reader that fails once the allowance is used up.
pub struct Metered<R> {
    input: R,
    allowance: Allowance,
}

impl Allowance {
    pub fn meter<R: Read>(&self, input: R) -> Metered<R> {
        Metered {
            input,
            allowance: self.clone(),
        }
    }
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        let before = self.allowance.0.fetch_add(count as u64, Relaxed);
        if before + count as u64 > DOCUMENT_BYTES {
            return Err(io::Error::other(format!("unpacked, {TOO_LARGE}")));
        }
        Ok(count)
    }
}
