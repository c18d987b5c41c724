//! `evodoku plan`: the plans of the studies, to start from.

use anyhow::{Context, Result};

use crate::error::suggest;
use crate::lab::PlanSpec;

struct Study {
    /// Its number, a hyphen, and its name.
    file: &'static str,
    text: &'static str,
}

macro_rules! study {
    ($file:literal) => {
        Study {
            file: $file,
            text: include_str!(concat!("../../experiments/", $file, ".toml")),
        }
    };
}

const STUDIES: &[Study] = &[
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
    fn number_and_name(&self) -> (&'static str, &'static str) {
        self.file.split_once('-').unwrap_or_default()
    }
}

/// The plan that has this name or number. With none, it is the list of them all.
pub fn text(wanted: Option<&str>) -> Result<String> {
    let Some(wanted) = wanted else {
        return list();
    };
    let is_wanted = |study: &&Study| {
        let (number, name) = study.number_and_name();
        [study.file, number, name].contains(&wanted.trim_end_matches(".toml"))
    };
    let study = STUDIES.iter().find(is_wanted).with_context(|| {
        let names = STUDIES.iter().map(|study| study.number_and_name().1);
        format!("there is no study `{wanted}`; {}", suggest(wanted, names))
    })?;
    Ok(study.text.to_owned())
}

fn list() -> Result<String> {
    let mut text = String::new();
    for study in STUDIES {
        let (number, name) = study.number_and_name();
        let title = PlanSpec::parse(study.text, name)?.title.unwrap_or_default();
        text += &format!("{number:>2}  {name:<10}  {title}\n");
    }
    Ok(text + "\nTo start from one, save it: evodoku plan textbook -o plan.toml\n")
}
