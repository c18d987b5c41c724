//! `evodoku plan`: the plans of the studies, to start from.

use anyhow::{Context, Result};

use crate::error::suggest;
use crate::lab::studies::{STUDIES, Study};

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
        let title = study.title()?;
        text += &format!("{number:>2}  {name:<10}  {title}\n");
    }
    Ok(text + "\nTo start from one, save it: evodoku plan textbook -o plan.toml\n")
}
