//! Reading and checking what is to be tuned.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::space::{Dimension, Domain, Space};
use crate::board::Candidates;
use crate::error::suggest;
use crate::lab::experiment::manifest::{Group, Instance};
use crate::lab::experiment::setting::{Limits, Setting};
use crate::lab::plan::run_table::{BUDGET_KEYS, RunTable};
use crate::lab::plan::syntax::{Item, Source};
use crate::lab::plan::{self, Handed, overlap};
use crate::search::parse_real;
use crate::{Budget, Error, Kind, Param, Rng, format};

const OWN_KEYS: &[&str] = &[
    "puzzles",
    "test",
    "tuning_runs",
    "seed",
    "run",
    "title",
    "presolve",
    "rules",
];
const DEFAULT_EVALUATIONS: u64 = 50_000;
const DEFAULT_RUNS: u64 = 2000;
const RUNS: std::ops::RangeInclusive<u64> = 20..=10_000_000;

/// A tuning, read from TOML and checked whole before anything runs.
#[derive(Clone)]
pub struct TuningPlan {
    pub(super) title: String,
    pub(super) space: Space,
    pub(super) training: Vec<Instance>,
    pub(super) test: Vec<Instance>,
    /// The most runs that the search may make.
    pub tuning_runs: usize,
    pub(super) seed: u64,
    /// The user gave the values, so no new setting may keep a starting value that is not among them.
    pub(super) keeps_to_domains: bool,
    /// The user named the parameters that are tuned.
    pub(super) names_dimensions: bool,
    /// The files that it was read from, which no output may replace.
    pub files: Vec<PathBuf>,
    /// What is probably not meant.
    pub warnings: Vec<String>,
}

impl TuningPlan {
    /// Reads a plan file, and the puzzles that it lists. An error names the line.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let text = format::read_text(path)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut plan = Self::parse(&text, &path.to_string_lossy(), folder, &Handed::default())?;
        plan.files.push(path.to_owned());
        Ok(plan)
    }

    /// The same from text, which messages call `name`. Paths in it are relative to `folder`.
    pub fn parse(text: &str, name: &str, folder: &Path, handed: &Handed) -> Result<Self, Error> {
        let source = Source { name, text };
        let document = source.parse()?;
        let root = source.root(&document);
        let fields = root.fields(&[OWN_KEYS, BUDGET_KEYS])?;
        let field = |key: &str| fields.iter().copied().find(|field| field.key == key);
        let needed = |key, example| {
            field(key).ok_or_else(|| root.error(format!("the plan needs {example}")))
        };

        let seed = field("seed").map_or(Ok(1), |item| item.count(0))?;
        let tuning_runs =
            field("tuning_runs").map_or(Ok(DEFAULT_RUNS), |item| item.count(*RUNS.start()))?;
        if let Some(item) = field("tuning_runs").filter(|_| !RUNS.contains(&tuning_runs)) {
            return Err(item.error("`tuning_runs` can be 10 million at most"));
        }

        let hints = plan::hints(field("rules"))?;
        let mut files = Vec::new();
        let mut warnings = Vec::new();
        let mut read = |item| {
            plan::groups(item, folder, handed, &hints, &mut files, &mut warnings).map(distinct)
        };
        let listed = needed("puzzles", "its puzzles, as in puzzles = [\"train.txt\"]")?;
        let mut training = read(listed)?;
        Rng::new(seed).shuffle(&mut training.puzzles);
        let test = match field("test") {
            Some(item) => {
                check_apart(&training, read(item)?).map_err(|reason| item.error(reason))?
            }
            None => hold_back(&mut training).map_err(|reason| listed.error(reason))?,
        };

        let shared: Vec<_> = BUDGET_KEYS
            .iter()
            .chain(&["presolve"])
            .filter_map(|key| field(key))
            .collect();
        let tables = needed("run", "a [[run]] that names a method")?.members()?;
        if let Some(second) = tables.get(1) {
            return Err(
                second.error("a tuning has one [[run]]; give each further one a plan of its own")
            );
        }
        let boards = plan::emptiest_boards([&training, &test])?;
        let space = read_space(tables[0], &shared, handed, boards, &mut warnings)?;
        let default_title = format!(
            "Tuning {} {}",
            space.start.method,
            space.start.preset.as_deref().unwrap_or("tuned")
        );
        let entries = tables[0].entries()?;
        let tuned = entries.iter().find(|field| field.key == "tune");
        Ok(Self {
            title: field("title").map_or(Ok(default_title), Item::text)?,
            space,
            training: training.puzzles,
            test: test.puzzles,
            tuning_runs: tuning_runs as usize,
            seed,
            keeps_to_domains: tuned.is_some_and(|field| field.is_table()),
            names_dimensions: tuned.is_some(),
            files,
            warnings,
        })
    }

    /// What will be done, in a sentence.
    pub fn outline(&self) -> String {
        let names: Vec<&str> = self
            .space
            .dimensions
            .iter()
            .map(|dimension| &*dimension.name)
            .collect();
        format!(
            "tuning {} in up to {} runs, each with {}; puzzles for training: {}, for the test: {}",
            names.join(", "),
            self.tuning_runs,
            Limits::from(self.space.start.budget),
            self.training.len(),
            self.test.len()
        )
    }

    pub(super) fn cost_name(&self) -> &'static str {
        if self.space.counts_evaluations() {
            "evaluations"
        } else {
            "seconds"
        }
    }

    pub(super) fn handed(&self) -> Handed {
        Handed {
            plugins: self.space.plugins.clone(),
            ..Handed::default()
        }
    }

    /// It changes with all that the search depends on.
    pub(super) fn fingerprint(&self) -> u32 {
        let dimensions = format!("{:?}", self.space.dimensions);
        self.fingerprint_with(self.start(), &dimensions)
    }

    pub(super) fn start(&self) -> Option<Setting> {
        let solver = self.space.solver(&Vec::new()).ok()?;
        Some(Setting::unnamed(&solver))
    }

    pub(super) fn fingerprint_with(&self, start: Option<Setting>, dimensions: &str) -> u32 {
        let grids = |puzzles: &[Instance]| Vec::from_iter(puzzles.iter().map(identity));
        let versions = Vec::from_iter(self.space.plugins.iter().map(|plugin| &plugin.version));
        let whole = json!([
            start.map(|start| start.identity()),
            dimensions,
            versions,
            grids(&self.training),
            grids(&self.test),
            self.tuning_runs,
            self.seed
        ]);
        let mut checksum = flate2::Crc::new();
        checksum.update(whole.to_string().as_bytes());
        checksum.sum()
    }
}

/// It is equal for equal puzzles, whatever their names.
fn identity(puzzle: &Instance) -> String {
    json!([puzzle.shape, puzzle.grid, puzzle.rules]).to_string()
}

/// The puzzles of all groups, each once.
fn distinct(groups: Vec<Group>) -> Group {
    let mut seen = HashSet::new();
    let puzzles = groups.into_iter().flat_map(|group| group.puzzles);
    Group {
        name: String::new(),
        puzzles: puzzles
            .filter(|puzzle| seen.insert(identity(puzzle)))
            .collect(),
    }
}

fn check_apart(training: &Group, test: Group) -> Result<Group, String> {
    match overlap::shared(training, &test).first() {
        Some(puzzle) => Err(format!(
            "the test puzzle `{}` is also a training puzzle, so it would prove nothing; \
`evodoku generate --help` says how to make separate sets",
            puzzle.puzzle
        )),
        None => Ok(test),
    }
}

/// Takes a third of the puzzles for the test.
fn hold_back(training: &mut Group) -> Result<Group, String> {
    let count = training.puzzles.len();
    if count < 3 {
        return Err(format!(
            "tuning needs at least 3 different puzzles, \
             since a third is held back for the test, and there are only {count}; \
`evodoku generate --count 30` makes more"
        ));
    }
    Ok(Group {
        name: String::new(),
        puzzles: training.puzzles.split_off(count - count / 3),
    })
}

fn read_space(
    run: Item<'_>,
    shared: &[Item<'_>],
    handed: &Handed,
    boards: Vec<Candidates>,
    warnings: &mut Vec<String>,
) -> Result<Space, Error> {
    let table = RunTable::read(run, &handed.plugins, "tune")?;
    let mut start = table.fixed_recipe(shared)?;
    if start.budget == Budget::default() {
        start.budget.max_evals = Some(DEFAULT_EVALUATIONS);
    }
    let builder = start.builder(&handed.plugins)?;
    let declared = builder.declared()?;
    let solver = builder.build().map_err(|error| run.error(error))?;
    for board in &boards {
        solver
            .check_board(board)
            .map_err(|error| run.error(error))?;
    }

    let wanted = run.entries()?.into_iter().find(|field| field.key == "tune");
    let dimensions = match wanted {
        Some(list) => read_dimensions(list, &declared, &start.method)?,
        None => {
            let is_fixed =
                |param: &Param| start.params.iter().any(|(name, _)| is_named(param, name));
            // The parameters of a user's code need no declared range, if they have two ends.
            let is_users = |param: &Param| param.plugin.is_some() || solver.method().is_function;
            let is_tuned =
                |param: &&Param| !is_fixed(param) && (param.is_tuned_unasked || is_users(param));
            let dimension = |param: &Param| Some(Dimension::new(param, Domain::declared(param)?));
            declared
                .iter()
                .filter(is_tuned)
                .filter_map(dimension)
                .collect()
        }
    };
    let mut space = Space {
        start,
        plugins: handed.plugins.clone(),
        asked_for: dimensions.clone(),
        dimensions,
        boards,
        evaluation: solver.evaluation(),
    };
    for reason in space.drop_useless_dimensions() {
        warnings.extend(wanted.map(|_| reason));
    }
    if space.dimensions.is_empty() {
        let reason = match wanted {
            Some(_) => warnings.last().cloned().unwrap_or_default(),
            None => format!(
                "{} declares no ranges; give some, as in tune = {{ steps = {{ from = 1, to = 9 }} }}",
                space.start.method
            ),
        };
        return Err(wanted
            .unwrap_or(run)
            .error(format!("there is nothing to tune: {reason}")));
    }
    Ok(space)
}

fn is_named(param: &Param, name: &str) -> bool {
    param.name.replace('_', "-") == name.trim().replace('_', "-")
}

/// `list` is a list of names, or a table that gives each name its values.
fn read_dimensions(
    list: Item<'_>,
    declared: &[Param],
    method: &str,
) -> Result<Vec<Dimension>, Error> {
    let mut dimensions: Vec<Dimension> = Vec::new();
    let has_values = list.is_table();
    for item in if has_values {
        list.entries()?
    } else {
        list.members()?
    } {
        let name = if has_values {
            item.key.to_owned()
        } else {
            item.text()?
        };
        let Some(param) = declared.iter().find(|param| is_named(param, &name)) else {
            let advice = suggest(&name, declared.iter().map(|param| &*param.name));
            return Err(item.error(format!("{method} has no parameter `{name}`; {advice}")));
        };
        if dimensions
            .iter()
            .any(|dimension| dimension.name == param.name)
        {
            return Err(item.error(format!("`{name}` is listed twice")));
        }
        let no_range = || {
            let example = format!("tune = {{ {name} = {{ from = 1, to = 9 }} }}");
            item.error(format!(
                "`{name}` declares no range; give one, as in {example}"
            ))
        };
        let domain = if !has_values {
            Domain::declared(param).ok_or_else(no_range)?
        } else if item.is_table() {
            read_range(item, param)?
        } else {
            let members = item.members()?.into_iter();
            let values = members.map(|member| value_of(member, param));
            Domain::Values(values.collect::<Result<_, _>>()?)
        };
        dimensions.push(Dimension::new(param, domain));
    }
    if dimensions.is_empty() {
        return Err(list.error("`tune` names no parameter"));
    }
    Ok(dimensions)
}

fn value_of(item: Item<'_>, param: &Param) -> Result<crate::Value, Error> {
    param
        .parse(&item.text()?)
        .map_err(|reason| item.error(reason))
}

/// `{ from = 20, to = 400, log = true }`.
fn read_range(item: Item<'_>, param: &Param) -> Result<Domain, Error> {
    let name = &param.name;
    if let Kind::Choice(choices) = param.kind {
        return Err(item.error(format!(
            "`{name}` is a choice, so it takes a list, such as {choices:?}"
        )));
    }
    let fields = item.fields(&[&["from", "to", "log"]])?;
    let field = |key: &str| fields.iter().copied().find(|field| field.key == key);
    let end = |key: &str| -> Result<f64, Error> {
        let end =
            field(key).ok_or_else(|| item.error(format!("the range of `{name}` needs `{key}`")))?;
        let number =
            parse_real(&value_of(end, param)?.to_string()).filter(|number| number.is_finite());
        number.ok_or_else(|| end.error(format!("the range of `{name}` must have finite ends")))
    };
    let from = end("from")?;
    let to = end("to")?;
    let is_logarithmic = field("log").map_or(Ok(false), Item::flag)?;
    if from >= to {
        return Err(item.error(format!(
            "the range of `{name}` runs from {from} to {to}; `from` must be below `to`"
        )));
    }
    if is_logarithmic && from <= 0.0 {
        return Err(item.error(format!(
            "the range of `{name}` is logarithmic, so it must start above 0"
        )));
    }
    Ok(Domain::range(param, from, to, is_logarithmic))
}
