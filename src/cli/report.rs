//! `evodoku report`.

use std::path::Path;

use anyhow::{Result, ensure};

use super::args::{ReportArgs, Shared};
use super::console;
use super::exit::Exit;
use super::guard::Guard;
use super::results::Results;
use super::unpack::folder_of_store;
use crate::lab::{Report, Runs, Wishes, layout};

pub fn run(args: &ReportArgs, shared: &Shared) -> Result<Exit> {
    let store = &folder_of_store(&args.store)?;
    let mut guard = Guard::default();
    guard.add_store(store)?;
    if let Some(folder) = &args.out {
        guard.add_store(folder)?;
    }
    let mut results = Results::open(shared, &guard)?;

    let endings = args.figures.iter().map(|picture| picture.name());
    let wishes = Wishes {
        only: args.only.clone(),
        figures: endings.map(str::to_owned).collect(),
    };
    let written = match &args.out {
        Some(folder) => Ok(Report::write_into(folder, store, &wishes)?),
        None => Report::write_with(store, &wishes),
    };
    let report = match written {
        Ok(report) => {
            show(&report, args.out.as_ref().unwrap_or(store), results)?;
            report
        }
        Err(error) => {
            // If the store can be read, the trouble is that it cannot be written.
            let report = Report::new(Runs::read(store)?, &wishes.only)?;
            write_ranking(&report, &mut results)?;
            let message = format!("{error:#}; give the page and charts a folder with --out DIR");
            let has_other_output = shared.output.is_some() || args.ioh.is_some();
            ensure!(has_other_output, message);
            warn_of(&[message]);
            report
        }
    };
    if let Some(folder) = &args.ioh {
        report.export_ioh(folder, store)?;
    }
    Ok(Exit::Done)
}

/// Writes the ranking, and says where the page is.
pub fn show(report: &Report, folder: &Path, mut results: Results) -> Result<()> {
    write_ranking(report, &mut results)?;
    let page = folder.join(layout::PAGE);
    console::note(&format!("the report is {}", page.display()));
    Ok(())
}

pub fn warn_of(warnings: &[String]) {
    for warning in warnings {
        console::note(&format!("warning: {warning}"));
    }
}

fn write_ranking(report: &Report, results: &mut Results) -> Result<()> {
    results.push(report.to_string().as_bytes())?;
    results.flush()
}
