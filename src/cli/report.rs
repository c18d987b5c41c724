//! `evodoku report`.

use std::path::Path;

use anyhow::{Result, bail};

use super::args::{ReportArgs, Shared};
use super::console;
use super::exit::Exit;
use super::guard::Guard;
use super::results::Results;
use crate::lab::store::layout;
use crate::lab::{Report, Wishes};

pub fn run(args: &ReportArgs, shared: &Shared) -> Result<Exit> {
    let mut guard = Guard::default();
    guard.add_store(&args.store)?;
    if let Some(folder) = &args.out {
        guard.add_store(folder)?;
    }
    let mut results = Results::open(shared, &guard)?;

    let wishes = Wishes {
        only: args.only.clone(),
        pictures: args.figures.clone(),
    };
    let report = match &args.out {
        Some(folder) => {
            let report = Report::write_into(folder, &args.store, &wishes)?;
            show(&report, folder, results)?;
            report
        }
        None => match Report::write_with(&args.store, &wishes) {
            Ok(report) => {
                show(&report, &args.store, results)?;
                report
            }
            Err(error) => {
                // If the store can be read, the trouble is that it cannot be written.
                let report = Report::read(&args.store, &wishes)?;
                write_ranking(&report, &mut results)?;
                let message = format!("{error}; give the page and charts a folder with --out DIR");
                let has_other_output = shared.output.is_some() || args.ioh.is_some();
                if !has_other_output {
                    bail!(message);
                }
                console::note(&format!("warning: {message}"));
                report
            }
        },
    };
    if let Some(folder) = &args.ioh {
        report.export_ioh(folder)?;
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

fn write_ranking(report: &Report, results: &mut Results) -> Result<()> {
    results.push(report.to_string().as_bytes())?;
    results.flush()
}
