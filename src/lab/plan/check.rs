//! Checking an experiment whole, before anything runs.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::puzzles::{self, PuzzleReader};
use super::spec::{Placed, PlanSpec};
use super::{labels, needs, old_winner, orders, settings};
use crate::lab::experiment::knobs;
use crate::lab::experiment::manifest::{Group, Manifest};
use crate::lab::experiment::plan::Plan;
use crate::lab::experiment::setting::Setting;
use crate::{Error, Simd};

const MOST_SETTINGS: u64 = 10_000;
const MOST_RUNS: u64 = 100_000_000;

impl Plan {
    /// Reads and checks a plan file, and the puzzles that it lists. An error names the line.
    pub fn read(path: &Path) -> Result<Self, Error> {
        Self::new(PlanSpec::read(path)?)
    }

    /// The same from text, which messages call `name`. Paths in it are relative to `folder`.
    pub fn parse(text: &str, name: &str, folder: &Path) -> Result<Self, Error> {
        let mut spec = PlanSpec::parse(text, name)?;
        spec.folder = folder.to_owned();
        Self::new(spec)
    }

    /// Checks `spec`, and reads the puzzles that it lists. An error names its place.
    pub fn new(mut spec: PlanSpec) -> Result<Self, Error> {
        let notice = old_winner::update(&mut spec);
        refuse_keys_of_a_tuning(&spec)?;
        needs::check(&spec)?;
        let mut reader = PuzzleReader::new(&spec)?;
        let budget = settings::shared_budget(&spec)?;
        let groups = reader.groups(&spec.puzzles)?;
        let seeds = spec.seeds.clone().unwrap_or(1.into());
        check_size(&spec, &groups, &seeds)?;
        let settings = multiply_out(&spec, &groups)?;

        let mut warnings = knobs::warnings(&settings);
        warnings.extend(puzzles::overlap_warnings(&groups)?);
        warnings.extend(reader.notices);
        warnings.extend(notice);
        let name = spec.place.as_ref().map_or("plan", |place| &place.name);
        let stem = Path::new(name).file_stem().unwrap_or_default();
        let mut manifest = Manifest {
            format: Manifest::format_for(&groups, &settings),
            title: spec.title.clone().unwrap_or(stem.display().to_string()),
            plan: spec.text.clone().unwrap_or_else(|| spec.to_toml()),
            seeds: seeds.value,
            budget,
            versions: vec![env!("CARGO_PKG_VERSION").to_owned()],
            machines: vec![machine()],
            groups,
            settings,
            orders: Default::default(),
        };
        manifest.orders = orders::check(&spec, &manifest)?;
        warnings.extend(labels::warnings(&spec, &manifest));
        Ok(Self {
            manifest,
            files: reader.files,
            plugins: spec.plugins,
            warnings,
        })
    }
}

fn refuse_keys_of_a_tuning(spec: &PlanSpec) -> Result<(), Error> {
    let misplaced = |key| format!("an experiment has no key `{key}`; that is for `evodoku tune`");
    if let Some((name, _)) = spec.runs.iter().find_map(|run| run.tune.first()) {
        Err(name.error(misplaced("tune")))
    } else if let Some(name) = spec.test.first() {
        Err(name.error(misplaced("test")))
    } else if let Some(runs) = &spec.tuning_runs {
        Err(runs.error(misplaced("tuning_runs")))
    } else if let Some(seed) = &spec.seed {
        Err(seed.error("an experiment has no key `seed`; did you mean `seeds`?"))
    } else {
        Ok(())
    }
}

/// Holds the plan to the limits. An error has the place of the factor that is most to blame.
fn check_size(spec: &PlanSpec, groups: &[Group], seeds: &Placed<u64>) -> Result<(), Error> {
    if seeds.value == 0 {
        return Err(seeds.error("`seeds` is a whole number from 1 up, not `0`"));
    }
    let sweeps = spec.runs.iter().flat_map(|run| &run.sweep);
    if let Some((key, _)) = sweeps.clone().find(|(_, values)| values.is_empty()) {
        return Err(Error::setting(format!("`{key}` is an empty list")));
    }
    let counts = spec.runs.iter().map(settings::count);
    let settings = counts.fold(0, u64::saturating_add);
    let longest = sweeps.max_by_key(|(_, values)| values.len());
    let sweep_place = longest.map_or(&spec.place, |(_, values)| &values[0].place);
    if settings > MOST_SETTINGS {
        let settings = amount(settings);
        let reason = format!("the plan has {settings} settings, and the limit is {MOST_SETTINGS}");
        return Err(Error::setting(reason).at(sweep_place.clone()));
    }
    let puzzles = groups.iter().map(|group| group.puzzles.len() as u64).sum();
    let runs = settings.saturating_mul(puzzles).saturating_mul(seeds.value);
    if runs > MOST_RUNS {
        let runs = amount(runs);
        let reason = format!("the plan has {runs} runs, and the limit is 100 million");
        if settings > seeds.value {
            return Err(Error::setting(reason).at(sweep_place.clone()));
        }
        return Err(seeds.error(reason));
    }
    Ok(())
}

/// A count that may have been too large to work out.
fn amount(count: u64) -> String {
    match count {
        u64::MAX => "more than 10^19".to_owned(),
        _ => count.to_string(),
    }
}

/// Every distinct setting.
fn multiply_out(spec: &PlanSpec, groups: &[Group]) -> Result<Vec<Setting>, Error> {
    let boards = puzzles::emptiest_boards(groups.iter().flat_map(|group| &group.puzzles))?;
    let mut distinct: Vec<Setting> = Vec::new();
    let mut by_identity = HashMap::new();
    let mut names = HashSet::new();
    let mut positions = 0..;
    for run in &spec.runs {
        let at_run = |error: Error| error.at(run.place.clone());
        for index in 0..settings::count(run) as usize {
            let mut setting = settings::setting(spec, run, index, &boards).map_err(at_run)?;
            setting.source.position = positions.next();
            let entry = by_identity.entry(setting.identity());
            let position = *entry.or_insert(distinct.len());
            if let Some(same) = distinct.get_mut(position) {
                same.add_source(setting.source);
            } else if names.insert(setting.name.clone()) {
                distinct.push(setting);
            } else {
                let reason = format!("two different settings are named `{}`", setting.name);
                return Err(at_run(Error::setting(reason)));
            }
        }
    }
    Ok(distinct)
}

/// The processor and system, and nothing that identifies their owner.
fn machine() -> String {
    if cfg!(target_family = "wasm") {
        return "a web browser, as WebAssembly".to_owned();
    }
    let about = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = about
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let on_windows = std::env::var("PROCESSOR_IDENTIFIER").ok();
    let model = model
        .map(|(_, model)| model.trim())
        .or(on_windows.as_deref());
    let model = model.unwrap_or(std::env::consts::ARCH);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!(
        "{model}, {cores} threads, {}, {}",
        Simd::detect().unwrap_or(Simd::Scalar).name(),
        std::env::consts::OS
    )
}
