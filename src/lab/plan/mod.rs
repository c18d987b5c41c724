//! Plans: puzzles × settings × seeds, checked whole before anything runs.

mod estimate;
pub(super) mod needs;
mod old_winner;
pub(super) mod overlap;
pub(super) mod run_table;
pub(super) mod syntax;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use self::run_table::{BUDGET_KEYS, MOST_SETTINGS, RunTable};
use self::syntax::{Item, Source};
use crate::board::Candidates;
use crate::format::Hints;
use crate::format::{self, Inputs};
use crate::lab::experiment::knobs;
use crate::lab::experiment::manifest::{Group, Instance, Manifest};
use crate::lab::experiment::revision::{NEW_NAME, OLD_NAME};
use crate::lab::experiment::setting::Setting;
use crate::lab::store::owner;
use crate::{Budget, Error, Plugin, Puzzle};

const MOST_RUNS: u64 = 100_000_000;

/// An experiment, read from TOML: each of its settings is run on each puzzle with each seed.
///
/// ```
/// let text = r#"
///     puzzles = ["sample:easy", "sample:hard"]
///     seeds = 10
///     max_evals = 100_000
///
///     [[run]]
///     method = "ga"
///     sweep = { population = [32, 64, 128] }
/// "#;
/// let plan = evodoku::lab::Plan::parse(text, "plan.toml", ".".as_ref())?;
/// assert_eq!(plan.runs(), 2 * 3 * 10);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) manifest: Manifest,
    pub(super) plugins: Vec<Plugin>,
    /// The files that it was read from, which no output may replace.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) files: Vec<PathBuf>,
    notices: Vec<String>,
}

/// What a program hands to a plan, whose text then names it.
#[derive(Default)]
pub struct Handed {
    /// Its operators and methods.
    pub plugins: Vec<Plugin>,
    /// Lists of puzzles, by the names that `puzzles` may have.
    pub groups: BTreeMap<String, Vec<Puzzle>>,
}

impl Plan {
    /// Reads and checks a plan file, and the puzzles that it lists. An error names the line.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let written = format::read_text(path)?;
        let text = old_winner::in_todays_words(written.clone(), path);
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut plan = Self::parse(&text, &path.to_string_lossy(), folder)?;
        plan.files.push(path.to_owned());
        if written.contains(OLD_NAME) && !text.contains(OLD_NAME) {
            plan.notices.push(format!(
                "This winner is from evodoku 0.1.1, so its `{OLD_NAME}` is run as `{NEW_NAME}`, \
                 which is the same rule under today's name."
            ));
        }
        Ok(plan)
    }

    /// The same from text, which messages call `name`. Paths in it are relative to `folder`.
    pub fn parse(text: &str, name: &str, folder: &Path) -> Result<Self, Error> {
        Self::parse_with(text, name, folder, &Handed::default())
    }

    pub(crate) fn parse_with(
        text: &str,
        name: &str,
        folder: &Path,
        handed: &Handed,
    ) -> Result<Self, Error> {
        let source = Source { name, text };
        let document = source.parse()?;
        let root = source.root(&document);
        let fields = root.fields(&[
            &[
                "puzzles", "seeds", "run", "title", "presolve", "rules", "needs",
            ],
            BUDGET_KEYS,
        ])?;
        let field = |key: &str| fields.iter().copied().find(|field| field.key == key);
        let needed = |key, example| {
            field(key).ok_or_else(|| root.error(format!("the plan needs {example}")))
        };
        if let Some(item) = field("needs") {
            needs::check(item, &handed.plugins)?;
        }

        let shared: Vec<_> = BUDGET_KEYS
            .iter()
            .chain(&["presolve"])
            .filter_map(|key| field(key))
            .collect();
        let mut budget = Budget::default();
        for &item in &shared {
            run_table::set_limit(&mut budget, item)?;
        }
        let seeds = field("seeds").map_or(Ok(1), |item| item.count(1))?;
        let hints = hints(field("rules"))?;
        let mut files = Vec::new();
        let mut notices = Vec::new();
        let groups = groups(
            needed("puzzles", "its puzzles, as in puzzles = [\"sample:easy\"]")?,
            folder,
            handed,
            &hints,
            &mut files,
            &mut notices,
        )?;
        let tables = needed("run", "a [[run]] that names a method")?.members()?;
        let tables = tables
            .into_iter()
            .map(|item| RunTable::read(item, &handed.plugins, "sweep"))
            .collect::<Result<Vec<_>, _>>()?;

        check_size(&tables, &groups, seeds, field("seeds").unwrap_or(root))?;
        let settings = multiply_out(&tables, &shared, &groups)?;
        let stem = Path::new(name)
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let title = field("title").map_or(Ok(stem), Item::text)?;
        Ok(Self {
            manifest: Manifest::new(
                title,
                text.to_owned(),
                seeds,
                budget.into(),
                groups,
                settings,
            ),
            files,
            notices,
            plugins: handed.plugins.clone(),
        })
    }

    /// What is probably not meant: a parameter that has no effect, a puzzle that is in two groups, or a
    /// rule that was inferred from a title.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = knobs::warnings(&self.manifest.settings);
        warnings.extend(overlap::warnings(&self.manifest.groups));
        warnings.extend_from_slice(&self.notices);
        warnings
    }

    /// The number of puzzles, in all groups.
    pub fn puzzles(&self) -> u64 {
        self.manifest.puzzles()
    }

    /// The number of distinct settings.
    pub fn settings(&self) -> u64 {
        self.manifest.settings.len() as u64
    }

    /// The number of seeds. They count from 1.
    pub fn seeds(&self) -> u64 {
        self.manifest.seeds
    }

    /// The number of runs.
    pub fn runs(&self) -> u64 {
        self.manifest.runs()
    }

    /// The seconds that one thread needs if every run uses its whole budget. A budget of evaluations or
    /// iterations is turned into time by trial runs, which take about a second in all.
    pub fn worst_case(&self) -> Result<f64, Error> {
        estimate::worst_case(&self.manifest, &self.plugins)
    }
}

/// Holds the plan to the limits. An error names the line of the factor that is most to blame.
fn check_size(
    tables: &[RunTable<'_>],
    groups: &[Group],
    seeds: u64,
    seeds_item: Item<'_>,
) -> Result<(), Error> {
    let settings = tables
        .iter()
        .map(RunTable::count)
        .fold(0, u64::saturating_add);
    let largest = tables.iter().max_by_key(|table| table.count());
    let sweep_item = largest.map_or(seeds_item, |table| table.sweep_item);
    if settings > MOST_SETTINGS as u64 {
        let reason = format!(
            "the plan has {} settings, and the limit is {MOST_SETTINGS}",
            amount(settings)
        );
        return Err(sweep_item.error(reason));
    }
    let puzzles = groups.iter().map(|group| group.puzzles.len() as u64).sum();
    let runs = settings.saturating_mul(puzzles).saturating_mul(seeds);
    if runs > MOST_RUNS {
        let culprit = if settings > seeds {
            sweep_item
        } else {
            seeds_item
        };
        let reason = format!(
            "the plan has {} runs, and the limit is 100 million",
            amount(runs)
        );
        return Err(culprit.error(reason));
    }
    Ok(())
}

/// A count that may have been too large to work out.
fn amount(count: u64) -> String {
    if count == u64::MAX {
        "more than 10^19".to_owned()
    } else {
        count.to_string()
    }
}

/// `rules` are for the puzzles that state none.
pub(super) fn hints(rules: Option<Item<'_>>) -> Result<Hints, Error> {
    let mut hints = Hints::default();
    for item in rules.map(Item::members).transpose()?.unwrap_or_default() {
        hints
            .add_rule(&item.text()?)
            .map_err(|error| item.error(error))?;
    }
    Ok(hints)
}

/// Reads the puzzles that `list` names, and adds their files to `files`. What the reader has to say
/// about them goes to `notices`.
pub(super) fn groups(
    list: Item<'_>,
    folder: &Path,
    handed: &Handed,
    hints: &Hints,
    files: &mut Vec<PathBuf>,
    notices: &mut Vec<String>,
) -> Result<Vec<Group>, Error> {
    let mut groups: Vec<Group> = Vec::new();
    for item in list.members()? {
        let name = item.text()?;
        if name == "-" {
            return Err(item.error("a plan cannot read standard input"));
        }
        if groups.iter().any(|group| group.name == name) {
            return Err(item.error(format!("`{name}` is listed twice")));
        }
        let mut puzzles = Vec::new();
        let entries: Box<dyn Iterator<Item = _>> = match handed.groups.get(&name) {
            Some(handed) => Box::new(
                handed
                    .iter()
                    .map(|puzzle| format::with_hints(puzzle.clone(), hints)),
            ),
            None => {
                let mut inputs =
                    Inputs::within(folder, &[&name]).map_err(|error| item.error(error))?;
                // A folder of puzzles may have come to hold the plan's own results.
                if !folder.join(&name).is_file() {
                    inputs.leave_out(owner::is_output);
                }
                files.extend(inputs.files());
                Box::new(inputs.hints(hints.clone()).entries())
            }
        };
        for entry in entries {
            let puzzle = entry.map_err(|error| item.error(error))?;
            if let Some(clash) = puzzle.clash() {
                return Err(item.error(format!("{}: {clash}", puzzle.place())));
            }
            let in_a_plan =
                |notice: &str| notice.replace("give --rules classic", "add rules = [\"classic\"]");
            notices.extend(puzzle.notice.as_deref().map(in_a_plan));
            puzzles.push(Instance::of(&puzzle));
        }
        if puzzles.is_empty() {
            return Err(item.error(format!("`{name}` has no puzzles")));
        }
        groups.push(Group { name, puzzles });
    }
    Ok(groups)
}

/// The emptiest puzzle of each size and kind of rules. A setting that suits these suits them all.
pub(super) fn emptiest_boards<'a>(
    groups: impl IntoIterator<Item = &'a Group>,
) -> Result<Vec<Candidates>, Error> {
    let mut puzzles: Vec<_> = groups
        .into_iter()
        .flat_map(|group| &group.puzzles)
        .collect();
    puzzles.sort_by_key(|puzzle| puzzle.grid.iter().filter(|&&value| value == 0).count());
    let mut emptiest = BTreeMap::new();
    for puzzle in puzzles {
        let givens = puzzle.to_puzzle()?.givens().clone();
        emptiest.insert((puzzle.size(), givens.rules().named()), givens);
    }
    Ok(emptiest
        .into_values()
        .map(Candidates::unrestricted)
        .collect())
}

/// Every distinct setting.
fn multiply_out(
    tables: &[RunTable<'_>],
    shared: &[Item<'_>],
    groups: &[Group],
) -> Result<Vec<Setting>, Error> {
    let boards = emptiest_boards(groups)?;
    let mut settings: Vec<Setting> = Vec::new();
    let mut places_by_identity = HashMap::new();
    let mut names = HashSet::new();
    for table in tables {
        for index in 0..table.count() as usize {
            let (setting, solver) = table.setting(index, shared)?;
            for board in &boards {
                solver
                    .check_board(board)
                    .map_err(|error| table.item.error(error))?;
            }
            let place = *places_by_identity
                .entry(setting.identity())
                .or_insert(settings.len());
            if let Some(same) = settings.get_mut(place) {
                same.add_place_of(setting);
                continue;
            }
            if !names.insert(setting.name.clone()) {
                return Err(table.item.error(format!(
                    "two different settings are named `{}`",
                    setting.name
                )));
            }
            settings.push(setting);
        }
    }
    Ok(settings)
}
