//! Zip archives. A workbook is one too.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::allowance::Allowance;
use crate::format::limits::{DOCUMENT_BYTES, TOO_LARGE};

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub struct Member {
    pub name: String,
    pub bytes: Vec<u8>,
}

pub fn damaged(error: impl std::fmt::Display) -> String {
    format!("this is no readable workbook or zip archive: {error}")
}

/// An archive has its index at the end, so all of it must be in memory. `length` is that of the
/// file, if known.
pub fn load(input: impl Read, length: u64) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    if length <= DOCUMENT_BYTES {
        input
            .take(DOCUMENT_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(damaged)?;
    }
    if length.max(bytes.len() as u64) > DOCUMENT_BYTES {
        return Err(TOO_LARGE.into());
    }
    Ok(bytes)
}

pub fn open(bytes: &[u8]) -> Result<Archive<'_>, String> {
    let archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let declared = archive.decompressed_size().unwrap_or(0);
    if declared > DOCUMENT_BYTES.into() {
        return Err(TOO_LARGE.into());
    }
    Ok(archive)
}

/// The files of an archive in its own order, without those that a system hides in it.
pub fn members(archive: &mut Archive<'_>, allowance: &Allowance) -> Result<Vec<Member>, String> {
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(damaged)?;
        let name = file.name().map_err(damaged)?.into_owned();
        let is_hidden = |step: &str| {
            step == "__MACOSX" || step.starts_with('.') && !step.trim_matches('.').is_empty()
        };
        if file.is_dir() || name.split('/').any(is_hidden) {
            continue;
        }
        // An archive can lie about its sizes.
        let mut bytes = Vec::new();
        allowance
            .meter(file)
            .read_to_end(&mut bytes)
            .map_err(damaged)?;
        members.push(Member { name, bytes });
    }
    Ok(members)
}
