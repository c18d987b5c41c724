//! The file that one process adds its runs to.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::disk::{self, cannot};
use super::lines::has_line_end;
use crate::error::Error;

#[derive(Debug)]
pub struct RunFile {
    pub path: PathBuf,
    file: File,
    /// That of its whole records.
    length: u64,
}

impl RunFile {
    /// Opens it for this process alone. `None` if another process has it.
    pub fn claim(path: PathBuf) -> Result<Option<Self>, Error> {
        let claimed = disk::claim(&path, File::options().read(true).create(true));
        let file = claimed.map_err(cannot("write", &path))?;
        Ok(file.map(|file| Self {
            path,
            file,
            length: 0,
        }))
    }

    pub fn is_in_use(path: &Path) -> bool {
        matches!(disk::claim(path, &mut File::options()), Ok(None))
    }

    /// Cuts off a torn last line, and ends a whole one that lacks its line end.
    pub fn mend(&mut self, whole_length: u64) -> io::Result<()> {
        self.cut_to(whole_length)?;
        let mut last = [b'\n'];
        if whole_length > 0 {
            self.file.seek(SeekFrom::End(-1))?;
            self.file.read_exact(&mut last)?;
        }
        if !has_line_end(&last) {
            self.file.write_all(b"\n")?;
        }
        self.length = self.file.metadata()?.len();
        Ok(())
    }

    /// The next write goes to the new end, on Windows too.
    fn cut_to(&mut self, length: u64) -> io::Result<()> {
        self.file.set_len(length)?;
        self.file.seek(SeekFrom::End(0)).map(drop)
    }

    pub fn append(&mut self, line: &str) -> Result<(), Error> {
        if let Err(error) = self.file.write_all(line.as_bytes()) {
            // A full disk takes part of a line. It must not stay in front of the next one.
            let _ = self.cut_to(self.length);
            return Err(cannot("write", &self.path)(error));
        }
        self.length += line.len() as u64;
        Ok(())
    }

    pub fn sync(&self) -> Result<(), Error> {
        self.file.sync_data().map_err(cannot("write", &self.path))
    }
}
