//! Checking a tuning whole, before anything runs.

use std::collections::HashSet;
use std::path::PathBuf;

use itertools::Itertools;

use super::space::{Dimension, Domain, Space};
use crate::board::Candidates;
use crate::error::suggest;
use crate::lab::experiment::manifest::{Group, Instance};
use crate::lab::plan::puzzles::{PuzzleReader, emptiest_boards, kinds_of};
use crate::lab::plan::settings;
use crate::lab::plan::spec::{Placed, PlanSpec, RunSpec, TunedValues};
use crate::search::parse_real;
use crate::{Budget, Error, Kind, Param, Place, Rng, Value};

const DEFAULT_EVALUATIONS: u64 = 50_000;
/// There are colours for each before and after tuning.
const MOST_SEARCHES: usize = 5;
const DEFAULT_RUNS: u64 = 2000;
const RUNS: std::ops::RangeInclusive<u64> = 20..=10_000_000;

/// A tuning that is ready to run.
///
/// ```
/// use evodoku::lab::{PlanSpec, Progress, TuningPlan};
///
/// let text = r#"
///     puzzles = ["sample:easy", "sample:medium", "sample:hard"]
///     max_evals = 500
///     tuning_runs = 40
///     run = [{ method = "ga", tune = ["population"] }]
/// "#;
/// let plan = TuningPlan::new(PlanSpec::parse(text, "plan.toml")?)?;
/// let tuned = plan.run(&Default::default(), &Progress::default())?;
/// println!("{}", tuned.command);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone)]
pub struct TuningPlan {
    pub(super) title: String,
    /// One for each `[[run]]`.
    pub(super) spaces: Vec<Space>,
    pub(super) training: Vec<Instance>,
    pub(super) test: Vec<Instance>,
    /// The most runs that the search of each may make.
    pub(super) tuning_runs: usize,
    pub(super) seed: u64,
    /// The files that it was read from, which no output may replace.
    pub files: Vec<PathBuf>,
    /// What is probably not meant.
    pub warnings: Vec<String>,
}

impl TuningPlan {
    /// Checks `spec`, and reads the puzzles that it lists. An error names its place.
    pub fn new(spec: PlanSpec) -> Result<Self, Error> {
        refuse_keys_of_an_experiment(&spec)?;
        let seed = spec.seed.as_ref().map_or(1, |seed| seed.value);
        let runs = spec.tuning_runs.clone().unwrap_or(DEFAULT_RUNS.into());
        if !RUNS.contains(&runs.value) {
            let reason = format!("`tuning_runs` is from 20 to 10 million, not {}", runs.value);
            return Err(runs.error(reason));
        }

        let mut reader = PuzzleReader::new(&spec)?;
        let mut training = distinct(reader.groups(&spec.puzzles)?);
        Rng::new(seed).shuffle(&mut training);
        let mut test = distinct(reader.groups(&spec.test)?);
        match spec.test.first() {
            Some(listed) => listed.with(|_| check_apart(&training, &test))?,
            None => test = spec.puzzles[0].with(|_| hold_back(&mut training))?,
        }

        settings::shared_budget(&spec)?;
        let boards = emptiest_boards(training.iter().chain(&test))?;
        let mut spaces: Vec<Space> = Vec::new();
        for run in &spec.runs {
            let space = space_of(&spec, run, boards.clone(), &mut reader.notices)
                .and_then(|space| check_beside(&spaces, &space).map(|()| space));
            spaces.push(space.map_err(|error| error.at(run.place.clone()))?);
        }
        Ok(Self {
            title: spec.title.clone().unwrap_or_else(|| title_of(&spaces)),
            spaces,
            training,
            test,
            tuning_runs: runs.value as usize,
            seed,
            files: reader.files,
            warnings: reader.notices,
        })
    }

    /// What will be done, in a sentence.
    pub fn outline(&self) -> String {
        let what = |space: &Space| {
            let names = space.dimensions.iter().map(|one| &one.name).join(", ");
            let whose = match space.name.as_str() {
                "" => String::new(),
                name => format!(" of {name}"),
            };
            format!("{names}{whose} in up to {} runs", self.tuning_runs)
        };
        format!(
            "tuning {}, each with {}; puzzles for training: {}, for the test: {}",
            self.spaces.iter().map(what).join(", and "),
            self.spaces[0].start.budget,
            self.training.len(),
            self.test.len()
        )
    }

    /// About so many runs judge a setting on the test puzzles.
    pub(super) fn runs_to_judge(&self) -> usize {
        (self.tuning_runs / 20).clamp(60, 500)
    }

    /// The seeds that each test puzzle is run with.
    pub(super) fn test_seeds(&self) -> u64 {
        self.runs_to_judge().div_ceil(self.test.len()) as u64
    }
}

fn title_of(spaces: &[Space]) -> String {
    if let [Space { start, .. }] = spaces {
        let preset = start.preset.as_deref().unwrap_or("tuned");
        return format!("Tuning {} {preset}", start.method);
    }
    format!(
        "Tuning {}",
        spaces.iter().map(|space| &space.name).join(" against ")
    )
}

/// Fails unless `space` can be compared fairly with the `earlier` ones.
fn check_beside(earlier: &[Space], space: &Space) -> Result<(), Error> {
    let Some(first) = earlier.first() else {
        return Ok(());
    };
    let reason = if earlier.len() == MOST_SEARCHES {
        format!("a tuning may have up to {MOST_SEARCHES} [[run]]s")
    } else if earlier.iter().any(|other| other.name == space.name) {
        format!(
            "two [[run]]s are called `{}`; give each a `name` of its own",
            space.name
        )
    } else if space.start.budget != first.start.budget {
        format!(
            "each [[run]] of a tuning gets the same effort, but this one has {} and the first has {}",
            space.start.budget, first.start.budget
        )
    } else {
        return Ok(());
    };
    Err(Error::setting(reason))
}

fn refuse_keys_of_an_experiment(spec: &PlanSpec) -> Result<(), Error> {
    let mut sweeps = spec.runs.iter().flat_map(|run| &run.sweep);
    if let Some(value) = sweeps.find_map(|(_, values)| values.first()) {
        Err(value.error("a tuning has no key `sweep`; list the values under `tune`"))
    } else if let Some(name) = spec.needs.iter().find_map(|(_, names)| names.first()) {
        Err(name.error("a tuning has no key `needs`; that is for `evodoku bench`"))
    } else if let Some(place) = place_of_an_order(spec) {
        let reason = "a tuning takes no figures, tables or labels; \
                      add them to its best.toml afterwards, and give that to `evodoku bench`";
        Err(Error::setting(reason).at(place))
    } else if let Some(seeds) = &spec.seeds {
        Err(seeds.error("a tuning has no key `seeds`; did you mean `seed`?"))
    } else {
        Ok(())
    }
}

/// `None` if the plan says nothing of figures and tables.
fn place_of_an_order(spec: &PlanSpec) -> Option<Option<Place>> {
    let orders = spec
        .figures
        .iter()
        .chain(&spec.tables)
        .map(|order| &order.place);
    let words = spec
        .labels
        .iter()
        .map(|(_, label)| label)
        .chain(&spec.decimal);
    orders.chain(words.map(|word| &word.place)).next().cloned()
}

/// The puzzles of all groups, each once.
fn distinct(groups: Vec<Group>) -> Vec<Instance> {
    let mut seen = HashSet::new();
    let puzzles = groups.into_iter().flat_map(|group| group.puzzles);
    puzzles.filter(|one| seen.insert(one.identity())).collect()
}

fn check_apart(training: &[Instance], test: &[Instance]) -> Result<(), Error> {
    let training: HashSet<String> = training.iter().map(Instance::identity).collect();
    match test.iter().find(|one| training.contains(&one.identity())) {
        Some(puzzle) => Err(Error::setting(format!(
            "the test puzzle `{}` is also a training puzzle, so it would prove nothing; \
             `evodoku generate --help` says how to make separate sets",
            puzzle.puzzle
        ))),
        None => Ok(()),
    }
}

impl TuningPlan {
    /// Only a new tuning is checked for this. One that an earlier release began must go on as it was.
    pub(super) fn check_for_disguises(&self) -> Result<(), Error> {
        let kinds = kinds_of([&self.training[..], &self.test[..]].into_iter())?;
        let twin_of = |(test, &kind): (_, &usize)| Some((test, self.training.get(kind)?));
        match self.test.iter().zip(&kinds[1]).find_map(twin_of) {
            Some((test, training)) => Err(Error::setting(format!(
                "the test puzzle `{}` is also a training puzzle, `{}` in disguise, so it would prove nothing; \
                 `evodoku convert --distinct` leaves such puzzles out",
                test.puzzle, training.puzzle
            ))),
            None => Ok(()),
        }
    }
}

/// Takes a third of the puzzles for the test.
fn hold_back(training: &mut Vec<Instance>) -> Result<Vec<Instance>, Error> {
    let count = training.len();
    if count < 3 {
        return Err(Error::setting(format!(
            "tuning needs at least 3 different puzzles, \
             since a third is held back for the test, and there are only {count}; \
             `evodoku generate --count 30` makes more"
        )));
    }
    Ok(training.split_off(count - count / 3))
}

fn space_of(
    spec: &PlanSpec,
    run: &RunSpec,
    boards: Vec<Candidates>,
    warnings: &mut Vec<String>,
) -> Result<Space, Error> {
    let mut start = settings::recipe(spec, run, &[])?;
    if start.budget == Budget::default() {
        start.budget.max_evals = Some(DEFAULT_EVALUATIONS);
    }
    let builder = start.builder(&spec.plugins)?;
    let declared = builder.declared()?;
    let solver = settings::solver_for(&boards, builder)?;

    let mut dimensions = named_dimensions(run, &declared, &start.method)?;
    if run.tune.is_empty() {
        let is_fixed = |param: &Param| start.params.iter().any(|(name, _)| param.is_named(name));
        // The parameters of a user's code need no declared range, if they have two ends.
        let is_tuned =
            |param: &&Param| !is_fixed(param) && (param.is_tuned_unasked || param.is_users);
        let dimension = |param: &Param| Some(Dimension::new(param, Domain::declared(param)?));
        dimensions.extend(declared.iter().filter(is_tuned).filter_map(dimension));
    }
    let is_given = |values: &TunedValues| !matches!(values, TunedValues::Declared);
    let mut space = Space {
        name: match spec.runs.len() {
            1 => String::new(),
            _ => settings::name_of(run),
        },
        keeps_to_domains: run.tune.iter().any(|(_, values)| is_given(values)),
        names_dimensions: !run.tune.is_empty(),
        start,
        plugins: spec.plugins.clone(),
        asked_for: dimensions.clone(),
        dimensions,
        boards,
        evaluation: solver.evaluation(),
    };
    let reasons = space.drop_useless_dimensions();
    if space.dimensions.is_empty() {
        return Err(match run.tune.last().zip(reasons.last()) {
            Some(((name, _), reason)) => name.error(format!("there is nothing to tune: {reason}")),
            None => Error::setting(format!(
                "there is nothing to tune: {} declares no ranges; \
                 give some, as in tune = {{ steps = {{ from = 1, to = 9 }} }}",
                space.start.method
            )),
        });
    }
    if !run.tune.is_empty() {
        warnings.extend(reasons);
    }
    Ok(space)
}

fn named_dimensions(
    run: &RunSpec,
    declared: &[Param],
    method: &str,
) -> Result<Vec<Dimension>, Error> {
    let mut dimensions: Vec<Dimension> = Vec::new();
    for (placed, values) in &run.tune {
        let name = &placed.value;
        let Some(param) = declared.iter().find(|param| param.is_named(name)) else {
            let advice = suggest(name, declared.iter().map(|param| &*param.name));
            return Err(placed.error(format!("{method} has no parameter `{name}`; {advice}")));
        };
        if dimensions.iter().any(|other| other.name == param.name) {
            return Err(placed.error(format!("`{name}` is listed twice")));
        }
        let domain = placed.with(|_| domain_of(param, values))?;
        dimensions.push(Dimension::new(param, domain));
    }
    Ok(dimensions)
}

fn domain_of(param: &Param, values: &TunedValues) -> Result<Domain, Error> {
    let name = &param.name;
    let refuse = |reason: String| Err(Error::setting(reason));
    match (values, &param.kind) {
        (TunedValues::Declared, _) => Domain::declared(param).ok_or_else(|| {
            let example = format!("tune = {{ {name} = {{ from = 1, to = 9 }} }}");
            Error::setting(format!(
                "`{name}` declares no range; give one, as in {example}"
            ))
        }),
        (TunedValues::Listed(list), _) if list.is_empty() => {
            refuse(format!("`{name}` is an empty list"))
        }
        (TunedValues::Listed(list), _) => {
            let values = list.iter().map(|text| value_of(param, text));
            values.collect::<Result<_, _>>().map(Domain::Values)
        }
        (TunedValues::Range { .. }, Kind::Choice(choices)) => refuse(format!(
            "`{name}` is a choice, so it takes a list, such as {choices:?}"
        )),
        (
            TunedValues::Range {
                from,
                to,
                is_logarithmic,
            },
            _,
        ) => range_of(param, [from, to], *is_logarithmic),
    }
}

fn value_of(param: &Param, text: &Placed<String>) -> Result<Value, Error> {
    text.with(|text| param.parse(text).map_err(Error::setting))
}

fn range_of(
    param: &Param,
    ends: [&Placed<String>; 2],
    is_logarithmic: bool,
) -> Result<Domain, Error> {
    let the_range = format!("the range of `{}`", param.name);
    let number = |end: &Placed<String>| match parse_real(&value_of(param, end)?.to_string()) {
        Some(number) if number.is_finite() => Ok(number),
        _ => Err(end.error(format!("{the_range} must have finite ends"))),
    };
    let from = number(ends[0])?;
    let to = number(ends[1])?;
    if from >= to {
        let reason = format!("{the_range} runs from {from} to {to}; `from` must be below `to`");
        return Err(Error::setting(reason));
    }
    if is_logarithmic && from <= 0.0 {
        let reason = format!("{the_range} is logarithmic, so it must start above 0");
        return Err(Error::setting(reason));
    }
    Ok(Domain::range(param, from, to, is_logarithmic))
}
