//! The folder of a store or a tuning, as a zip.

use std::io::{self, BufReader, Cursor, Read, Write};
use std::path::Path;

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::Error;
use crate::lab::experiment::findings::Findings;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::runs::{Parser, StoredRun};
use crate::lab::layout::{self, NamedFile, Role};
use crate::lab::store::disk::cannot;
use crate::lab::store::reading::read_runs_from;
use crate::lab::store::written::Written;

/// What a zip holds, apart from its runs and its report.
pub struct Archive {
    pub manifest: Manifest,
    /// Those of the tuning, if the store is the test of one.
    pub findings: Option<Findings>,
    /// The files of that tuning, and those with the user's code.
    pub others: Vec<NamedFile>,
}

type Zip<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// The store may be at the top of the zip, or in a folder of it. Returns the path of that folder.
fn folder_in(names: &[String]) -> Result<&str, Error> {
    let folders_with = |file: &'static str| {
        let folders = names.iter().filter_map(move |name| name.strip_suffix(file));
        folders.filter(|folder| folder.is_empty() || folder.ends_with('/'))
    };
    let stores = Vec::from_iter(folders_with(layout::MANIFEST));
    let reason = match stores[..] {
        [folder] => return Ok(folder),
        [] if folders_with(layout::TUNING).next().is_some() => {
            "its tuning has not ended; run the same plan again".to_owned()
        }
        [] => format!("it is no store: it has no {}", layout::MANIFEST),
        _ => format!("it holds {} stores; make a zip of just one", stores.len()),
    };
    Err(Error::store(reason))
}

fn open<'a>(zip: &'a mut Zip<'_>, name: &str) -> Result<impl Read + 'a, Error> {
    let file = zip.by_name(name).map_err(io::Error::from);
    file.map_err(cannot("read", Path::new(name)))
}

fn contents(zip: &mut Zip<'_>, name: &str) -> Result<Vec<u8>, Error> {
    let mut contents = Vec::new();
    let read = open(zip, name)?.read_to_end(&mut contents);
    read.map_err(cannot("read", Path::new(name)))?;
    Ok(contents)
}

/// Returns each run too, with its record.
pub fn read(bytes: &[u8]) -> Result<(Archive, Vec<(StoredRun, String)>), Error> {
    let no_zip = |_| Error::store("it is no zip, or is damaged");
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(no_zip)?;
    let names = zip.file_names().filter_map(Result::ok);
    let mut names = Vec::from_iter(names.map(|name| name.to_string()));
    names.sort();
    let folder = folder_in(&names)?;
    let json = contents(&mut zip, &format!("{folder}{}", layout::MANIFEST))?;
    let manifest = Manifest::parse(&json, Path::new(layout::MANIFEST))?;

    let parser = Parser::for_report(&manifest);
    let mut runs = Vec::new();
    let mut others = Vec::new();
    for path in &names {
        let Some(name) = path.strip_prefix(folder).filter(|name| !name.contains('/')) else {
            continue;
        };
        let of_a_tuning = [
            layout::TUNING,
            layout::SEARCH,
            layout::BEST,
            layout::TEST_PUZZLES,
        ];
        if layout::holds_runs(name) {
            let file = BufReader::new(open(&mut zip, path)?);
            read_runs_from(file, Path::new(name), &parser, |run, record| {
                runs.push((run, String::from_utf8_lossy(record).into_owned()));
            })?;
        } else if of_a_tuning.contains(&name) || name.ends_with(".js") {
            others.push((name.to_owned(), contents(&mut zip, path)?));
        }
    }
    let findings = others.iter().find(|(name, _)| name == layout::TUNING);
    let findings = findings.map(|(name, json)| Findings::parse(json, Path::new(name)));
    let archive = Archive {
        findings: findings.transpose()?,
        manifest,
        others,
    };
    Ok((archive, runs))
}

/// A zip of `files`, with the list that tells evodoku which of them it may draw again.
pub fn write(files: &[NamedFile]) -> Result<Vec<u8>, Error> {
    let mut written = Written::default();
    for (name, contents) in files {
        let role = layout::role_of(name);
        if role.map_or(layout::may_be_of_a_report(name), |role| role != Role::Store) {
            written.adopt(name, contents);
        }
    }
    let pack = || -> io::Result<Vec<u8>> {
        let list = (layout::WRITTEN.to_owned(), serde_json::to_vec(&written)?);
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, contents) in files.iter().chain([&list]) {
            zip.start_file(
                name,
                SimpleFileOptions::default().compression_level(Some(3)),
            )?;
            zip.write_all(contents)?;
        }
        Ok(zip.finish()?.into_inner())
    };
    pack().map_err(cannot("write", Path::new("the zip")))
}
