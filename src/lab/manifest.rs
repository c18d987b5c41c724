//! `manifest.json`: what the runs of a store are runs of.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::disk;
use super::layout::MANIFEST;
use super::lines::BYTE_ORDER_MARK;
use crate::board::{Grid, Puzzle, Shape};
use crate::search::{Budget, Solver};
use crate::{Error, Simd};

/// The version of the store's format. A later release must still read this one.
const FORMAT: u64 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    format: u64,
    pub title: String,
    /// The text of the latest plan.
    pub plan: String,
    /// Seeds run from 1 to this.
    pub seeds: u64,
    pub budget: Limits,
    /// Every release and machine that has added runs.
    pub versions: Vec<String>,
    pub machines: Vec<String>,
    pub groups: Vec<Group>,
    pub settings: Vec<Setting>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    pub time_limit: Option<f64>,
    pub max_evals: Option<u64>,
    pub max_iters: Option<u64>,
    pub max_stale: Option<u64>,
}

/// One entry of a plan's `puzzles`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Group {
    pub name: String,
    pub puzzles: Vec<Instance>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Instance {
    pub puzzle: String,
    #[serde(rename = "box")]
    pub shape: [usize; 2],
    pub grid: Vec<u8>,
}

/// A method with everything resolved, under the name that records and reports know it by.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Setting {
    pub name: String,
    pub method: String,
    pub preset: String,
    pub presolve: String,
    pub params: BTreeMap<String, serde_json::Value>,
    pub budget: Limits,
    /// The name of the `[[run]]` that it comes from, and its place in that run's sweep.
    pub run: String,
    pub sweep: Vec<(String, String)>,
}

impl From<Budget> for Limits {
    fn from(
        Budget {
            time_limit,
            max_evals,
            max_iters,
            max_stale,
        }: Budget,
    ) -> Self {
        Self {
            time_limit: time_limit.map(|limit| limit.as_secs_f64()),
            max_evals,
            max_iters,
            max_stale,
        }
    }
}

impl From<Limits> for Budget {
    fn from(
        Limits {
            time_limit,
            max_evals,
            max_iters,
            max_stale,
        }: Limits,
    ) -> Self {
        let time_limit =
            time_limit.map(|limit| Duration::try_from_secs_f64(limit).unwrap_or(Duration::MAX));
        Self {
            time_limit,
            max_evals,
            max_iters,
            max_stale,
        }
    }
}

/// As a plan writes them.
impl std::fmt::Display for Limits {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let counts = [
            ("max_evals", self.max_evals),
            ("max_iters", self.max_iters),
            ("max_stale", self.max_stale),
        ];
        let counts = counts
            .into_iter()
            .filter_map(|(key, limit)| Some(format!("{key} = {}", limit?)));
        let all: Vec<_> = self
            .time_limit
            .map(|limit| format!("time_limit = {limit}"))
            .into_iter()
            .chain(counts)
            .collect();
        f.write_str(&if all.is_empty() {
            "the default".to_owned()
        } else {
            all.join(", ")
        })
    }
}

impl Instance {
    pub fn of(puzzle: &Puzzle) -> Self {
        let (shape, grid) = (puzzle.givens().shape(), puzzle.givens().cells().to_vec());
        Self {
            puzzle: puzzle.name().to_owned(),
            shape: [shape.box_rows(), shape.box_columns()],
            grid,
        }
    }

    pub fn size(&self) -> usize {
        self.grid.len().isqrt()
    }

    pub fn to_puzzle(&self) -> Result<Puzzle, Error> {
        Ok(Puzzle::new(
            &self.puzzle,
            Grid::new(Shape::new(self.shape[0], self.shape[1])?, self.grid.clone())?,
        ))
    }
}

impl Setting {
    pub fn of(solver: &Solver, name: String, run: String, sweep: Vec<(String, String)>) -> Self {
        let params = solver
            .params()
            .iter()
            .map(|(key, value)| (key.to_owned(), serde_json::json!(value)));
        Self {
            name,
            method: solver.method().name().to_owned(),
            preset: solver.preset().name().to_owned(),
            presolve: solver.presolve().name().to_owned(),
            params: params.collect(),
            budget: solver.budget().into(),
            run,
            sweep,
        }
    }

    /// Each parameter as `-p` takes it.
    pub fn pairs(&self) -> impl Iterator<Item = (&str, String)> {
        self.params.iter().map(|(key, value)| {
            (
                key.as_str(),
                value
                    .as_str()
                    .map_or_else(|| value.to_string(), str::to_owned),
            )
        })
    }

    pub fn to_solver(&self) -> Result<Solver, Error> {
        let builder = crate::method(&self.method)?
            .solver()
            .preset(&self.preset)
            .budget(self.budget.into());
        let builder = builder.presolve(self.presolve.parse()?);
        self.pairs()
            .fold(builder, |builder, (key, value)| builder.param(key, value))
            .build()
    }

    /// Equal for settings that run alike.
    pub fn identity(&self) -> String {
        format!(
            "{} {} {:?} {}",
            self.method,
            self.presolve,
            self.pairs().collect::<Vec<_>>(),
            self.budget
        )
    }

    /// What `newer` changes. A parameter that only `newer` has came with a later release, and is no change.
    fn change(&self, newer: &Self) -> Option<String> {
        let param = self
            .params
            .iter()
            .find(|(key, value)| newer.params.get(*key) != Some(value));
        if self.budget != newer.budget {
            Some(format!(
                "its budget was {}, and is now {}",
                self.budget, newer.budget
            ))
        } else if (&self.method, &self.presolve) != (&newer.method, &newer.presolve) {
            Some(format!(
                "it was {} with presolve `{}`",
                self.method, self.presolve
            ))
        } else {
            param.map(|(key, value)| format!("its `{key}` was {value}"))
        }
    }
}

impl Manifest {
    pub fn new(
        title: String,
        plan: String,
        seeds: u64,
        budget: Limits,
        groups: Vec<Group>,
        settings: Vec<Setting>,
    ) -> Self {
        let (versions, machines) = (vec![env!("CARGO_PKG_VERSION").to_owned()], vec![machine()]);
        Self {
            format: FORMAT,
            title,
            plan,
            seeds,
            budget,
            versions,
            machines,
            groups,
            settings,
        }
    }

    pub fn read(folder: &Path) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        let path = folder.join(MANIFEST);
        if !path.exists() {
            return Err(Error::Store(format!(
                "{} is no store: it has no {MANIFEST}; `evodoku bench` makes one",
                folder.display()
            )));
        }
        let bytes = std::fs::read(&path).map_err(disk::cannot("read", &path))?;
        let text = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes);
        let damaged = |error| Error::Store(format!("{} is damaged: {error}", path.display()));
        match serde_json::from_slice::<Version>(text)
            .map_err(damaged)?
            .format
        {
            FORMAT => serde_json::from_slice(text).map_err(damaged),
            other => Err(Error::Store(format!(
                "{} has format {other}, and this release reads {FORMAT}: upgrade evodoku",
                path.display()
            ))),
        }
    }

    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        let text = serde_json::to_vec(self).map_err(|error| Error::Store(error.to_string()))?;
        disk::replace(&folder.join(MANIFEST), &text)
    }

    /// Takes in what `plan` adds, or says what it changes. Its settings get the names that they are stored under.
    pub fn extend(&mut self, plan: &mut Self) -> Result<(), String> {
        if self.budget != plan.budget {
            return Err(format!(
                "its budget is {}, and the plan's is {}",
                self.budget, plan.budget
            ));
        }
        self.groups
            .iter()
            .try_for_each(|group| group.find_in(&plan.groups))?;
        let by_identity: HashMap<_, _> = self
            .settings
            .iter()
            .map(Setting::identity)
            .zip(0..)
            .collect();
        let by_name: HashMap<_, _> = self
            .settings
            .iter()
            .map(|setting| setting.name.clone())
            .zip(0..)
            .collect();
        for setting in &mut plan.settings {
            match by_identity
                .get(&setting.identity())
                .or(by_name.get(&setting.name))
                .map(|&index: &usize| &mut self.settings[index])
            {
                Some(stored) => {
                    stored.change(setting).map_or(Ok(()), |change| {
                        Err(format!(
                            "the setting `{}` has changed: {change}",
                            stored.name
                        ))
                    })?;
                    (stored.run, stored.sweep) = (setting.run.clone(), setting.sweep.clone());
                    setting.name.clone_from(&stored.name);
                }
                None => self.settings.push(setting.clone()),
            }
        }
        for (known, new) in [
            (&mut self.versions, &plan.versions),
            (&mut self.machines, &plan.machines),
        ] {
            known.extend(
                new.iter()
                    .filter(|entry| !known.contains(entry))
                    .cloned()
                    .collect::<Vec<_>>(),
            );
        }
        (self.title, self.plan, self.groups) =
            (plan.title.clone(), plan.plan.clone(), plan.groups.clone());
        self.seeds = self.seeds.max(plan.seeds);
        Ok(())
    }

    pub fn puzzles(&self) -> u64 {
        self.groups
            .iter()
            .map(|group| group.puzzles.len() as u64)
            .sum()
    }

    pub fn runs(&self) -> u64 {
        self.puzzles()
            .saturating_mul(self.settings.len() as u64)
            .saturating_mul(self.seeds)
    }
}

impl Group {
    fn find_in(&self, groups: &[Self]) -> Result<(), String> {
        let name = &self.name;
        let other = groups.iter().find(|other| other.name == *name);
        let other = other.ok_or_else(|| {
            format!("it holds runs on the puzzles `{name}`, which the plan no longer lists")
        })?;
        if self.puzzles.len() != other.puzzles.len() {
            return Err(format!(
                "the number of puzzles in `{name}` was {}, and is now {}",
                self.puzzles.len(),
                other.puzzles.len()
            ));
        }
        let changed = self
            .puzzles
            .iter()
            .zip(&other.puzzles)
            .find(|(old, new)| (old.shape, &old.grid) != (new.shape, &new.grid));
        changed.map_or(Ok(()), |(_, new)| {
            Err(format!("the puzzle {} has changed", new.puzzle))
        })
    }
}

/// The processor and system, and nothing that identifies their owner.
fn machine() -> String {
    let about = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = about
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let model = model.map_or(std::env::consts::ARCH, |(_, model)| model.trim());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!(
        "{model}, {cores} threads, {}, {}",
        Simd::detect().unwrap_or(Simd::Scalar).name(),
        std::env::consts::OS
    )
}
