//! The plans of our own studies, for users to start from.

use crate::Error;
use crate::lab::PlanSpec;

/// One plan of `experiments/`.
pub struct Study {
    /// Its number, a hyphen, and its name.
    pub file: &'static str,
    /// Its TOML.
    pub text: &'static str,
}

macro_rules! study {
    ($file:literal) => {
        Study {
            file: $file,
            text: include_str!(concat!("../../experiments/", $file, ".toml")),
        }
    };
}

/// All of them, in order.
pub const STUDIES: &[Study] = &[
    study!("1-operators"),
    study!("2-parameters"),
    study!("3-swarm"),
    study!("4-tabu"),
    study!("4-tabu-pl"),
    study!("5-hill"),
    study!("6-sizes"),
    study!("7-methods"),
    study!("8-parts"),
    study!("9-large"),
    study!("10-builders"),
    study!("11-rules"),
    study!("12-textbook"),
    study!("13-backbone"),
    study!("14-advice"),
    study!("16-trouble"),
];

impl Study {
    /// The two parts of the name of its file.
    pub fn number_and_name(&self) -> (&'static str, &'static str) {
        self.file.split_once('-').unwrap_or_default()
    }

    /// The title of its report.
    pub fn title(&self) -> Result<String, Error> {
        Ok(PlanSpec::parse(self.text, self.file)?
            .title
            .unwrap_or_default())
    }
}
