//! Saving the grid, the trace and the plot.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, bail};

use super::field::Field;
use crate::cli::guard::Guard;
use crate::cli::outputs::refuse_other_pictures;

#[derive(Clone, Copy, Debug)]
pub enum FileKind {
    Grid,
    Trace,
    Plot,
}

pub const KINDS: [FileKind; 3] = [FileKind::Grid, FileKind::Trace, FileKind::Plot];

#[derive(Default)]
pub struct Saving {
    /// A file name for each kind.
    pub names: [Field; 3],
    pub selected: usize,
    /// Whether the user is being asked to overwrite the file.
    pub asking: bool,
}

impl Saving {
    pub fn with_usual_names() -> Self {
        Self {
            names: ["grid.txt", "trace.csv", "plot.svg"].map(Field::new),
            ..Self::default()
        }
    }

    /// Writes the selected file, and says so. One that exists is overwritten only after asking.
    pub fn write(&mut self, contents: &[u8], guard: &Guard) -> Result<String> {
        let name = self.names[self.selected].text();
        let path = Path::new(name);
        let may_overwrite = std::mem::take(&mut self.asking);
        refuse_other_pictures(path)?;
        guard.check(path)?;
        if path.is_file() && !may_overwrite {
            self.asking = true;
            bail!("{name} exists. Overwrite it? Press y, or any other key to keep it.");
        }
        // A pipe under this name is refused, because it could keep the screen waiting.
        let file = if may_overwrite {
            File::create(path)
        } else {
            File::create_new(path)
        };
        file.and_then(|mut file| file.write_all(contents))
            .with_context(|| format!("Cannot write {name}"))?;
        Ok(format!("Saved {name}."))
    }
}
