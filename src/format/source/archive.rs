//! Zip archives, and the limit on what one file may unpack to. A workbook is such an archive too.

use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use zip::ZipArchive;

use crate::format::limits::{DOCUMENT_BYTES, TOO_LARGE};

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn damaged(error: impl std::fmt::Display) -> String {
    format!("this is no readable workbook or zip archive: {error}")
}

/// An archive has its index at the end, so all of it must be in memory.
pub fn load(input: impl Read) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read = Allowance::default().meter(input).read_to_end(&mut bytes);
    read.map(|_| bytes).map_err(damaged)
}

/// The `zip` crate holds each member to the size that the archive declares, so that is what counts.
pub fn open<'b>(bytes: &'b [u8], allowance: &Allowance) -> Result<Archive<'b>, String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    for index in 0..archive.len() {
        allowance.spend(archive.by_index_raw(index).map_err(damaged)?.size())?;
    }
    Ok(archive)
}

/// The names and bytes of the files of an archive, without those that a system hides in it.
pub fn members(archive: &mut Archive<'_>) -> Result<Vec<(String, Vec<u8>)>, String> {
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).map_err(damaged)?;
        let name = file.name().map_err(damaged)?.into_owned();
        let is_hidden = |step: &str| {
            step == "__MACOSX" || step.starts_with('.') && !step.trim_matches('.').is_empty()
        };
        if file.is_dir() || name.split('/').any(is_hidden) {
            continue;
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(damaged)?;
        members.push((name, bytes));
    }
    Ok(members)
}

/// Counts the bytes unpacked. Archives inside archives share one count.
#[derive(Clone, Default)]
pub struct Allowance(Arc<AtomicU64>);

/// A reader that fails once the allowance is used up.
pub struct Metered<R> {
    input: R,
    allowance: Allowance,
}

impl Allowance {
    pub fn spend(&self, bytes: u64) -> Result<(), String> {
        let bytes = bytes.min(DOCUMENT_BYTES + 1);
        if self.0.fetch_add(bytes, Relaxed) + bytes > DOCUMENT_BYTES {
            return Err(TOO_LARGE.into());
        }
        Ok(())
    }

    pub fn meter<R: Read>(&self, input: R) -> Metered<R> {
        let allowance = self.clone();
        Metered { input, allowance }
    }
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        let spent = self.allowance.spend(count as u64);
        spent.map(|()| count).map_err(io::Error::other)
    }
}
