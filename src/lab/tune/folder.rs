//! A tuning that is kept in a folder, so that it can go on after a kill.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::fingerprint::fingerprint;
use super::plan::TuningPlan;
use super::trials::{Key, Line, Log, Logged, Progress, make_on_threads};
use super::tuner::Tuned;
use crate::Error;
use crate::lab::experiment::findings::Findings;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::revision::with_todays_names;
use crate::lab::experiment::setting::REVISION;
use crate::lab::layout::{self, Role};
use crate::lab::store::disk::{self, cannot};
use crate::lab::store::owner;
use crate::lab::store::run_file::RunFile;
use crate::lab::{PlanSpec, Report, Runs, Shard, Store};
use crate::threads::lock;

impl TuningPlan {
    /// As [`run`](Self::run), but it writes its runs and its report in `folder`.
    /// It goes on from the runs that the folder holds.
    pub fn run_in(
        &self,
        folder: &Path,
        stop: &Arc<AtomicBool>,
        progress: &Progress,
    ) -> Result<Tuned, Error> {
        owner::check_for_tuning(folder)?;
        let mut findings = match Findings::read(folder)? {
            Some(findings) => findings,
            None => self.begin(folder)?,
        };
        let old_plan = (findings.revision == 0).then(|| self.as_in_revision_0());
        let plan = old_plan.as_ref().unwrap_or(self);
        if fingerprint(plan, findings.revision)? != findings.fingerprint {
            return Err(Error::store(format!(
                "{} holds a tuning with other puzzles, settings, code or budgets; use another folder",
                folder.display()
            )));
        }

        let (file, runs) = open_log(folder)?;
        let file = Mutex::new(file);
        let keep = |line: &Line| lock(&file).append(&format!("{}\n", line.to_json()));
        let log = Log {
            runs: &RefCell::new(runs),
            make: &|wanted| make_on_threads(&wanted, stop, progress, keep),
        };
        // A test that has begun keeps its size, whichever release began it.
        let seeds = Manifest::read(folder).map_or(plan.test_seeds(), |test| test.seeds);
        let mut tuned = plan.search(&log, &mut findings, folder, seeds, stop, progress)?;
        keep_earlier_wording(&mut tuned.test.manifest.plan, folder);
        let written = owner::written_in(folder)?;
        tuned.warnings = written.replace_all(folder, Role::Tuning, &tuned.files())?;
        if stop.load(Relaxed) {
            return Ok(tuned);
        }
        disk::write_json(&folder.join(layout::TUNING), &findings)?;

        // A test that has ended stays as it is, whichever release made it.
        if !Runs::read(folder).is_ok_and(|runs| runs.is_complete()) {
            Store::open_as_owner(folder, &tuned.test, Shard::default())?.run(stop)?;
        }
        if !stop.load(Relaxed) {
            tuned.report = Some(Report::write(folder)?);
        }
        Ok(tuned)
    }

    /// Claims `folder`, in which nothing was tuned.
    fn begin(&self, folder: &Path) -> Result<Findings, Error> {
        self.check_for_disguises()?;
        let findings = Findings {
            fingerprint: fingerprint(self, REVISION)?,
            revision: REVISION,
            ..Findings::default()
        };
        owner::written_in(folder)?.save(folder)?;
        disk::write_json(&folder.join(layout::TUNING), &findings)?;
        Ok(findings)
    }
}

/// Takes `search.jsonl` for this process alone, and reads the runs that it has.
fn open_log(folder: &Path) -> Result<(RunFile, HashMap<Key, Logged>), Error> {
    let path = folder.join(layout::SEARCH);
    let Some(mut file) = RunFile::claim(path.clone())? else {
        let folder = folder.display();
        let reason = format!("another process is tuning in {folder}; let it end first");
        return Err(Error::store(reason));
    };
    let text = disk::read(&path)?.unwrap_or_default();
    let mut runs = HashMap::new();
    let mut whole_length = 0;
    // A kill may have torn a line. The runs from there on are simply made again.
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let Ok(Line { mut key, run }) = serde_json::from_slice(line) else {
            break;
        };
        if run.revision == 0 {
            key.setting = with_todays_names(&key.setting);
        }
        runs.insert(key, run);
        whole_length += line.len() as u64;
    }
    file.mend(whole_length).map_err(cannot("write", &path))?;
    Ok((file, runs))
}

/// An earlier release laid out the same `plan` in another way. That does not make its file out of date.
fn keep_earlier_wording(plan: &mut String, folder: &Path) {
    if let Ok(stored) = Manifest::read(folder)
        && let Ok(spec) = PlanSpec::parse(&stored.plan, layout::BEST)
        && spec.to_toml() == *plan
    {
        *plan = stored.plan;
    }
}
