//! Reading the puzzles that a plan lists.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

use super::spec::{Placed, PlanSpec};
use crate::board::Candidates;
use crate::format::{self, Hints, Inputs, ReadError};
use crate::lab::experiment::manifest::{Group, Instance};
use crate::lab::store::owner;
use crate::tools::Disguises;
use crate::{Error, Puzzle};

pub struct PuzzleReader<'a> {
    spec: &'a PlanSpec,
    hints: Hints,
    /// The plan's own file, and those of the puzzles so far.
    pub files: Vec<PathBuf>,
    /// What the user should hear of the puzzles so far.
    pub notices: Vec<String>,
}

impl<'a> PuzzleReader<'a> {
    pub fn new(spec: &'a PlanSpec) -> Result<Self, Error> {
        if spec.puzzles.is_empty() {
            let reason = "the plan needs its puzzles, as in puzzles = [\"sample:easy\"]";
            return Err(Error::setting(reason).at(spec.place.clone()));
        }
        let mut hints = Hints::default();
        for rule in &spec.rules {
            rule.with(|name| hints.add_rule(name))?;
        }
        Ok(Self {
            spec,
            hints,
            files: Vec::from_iter(spec.file.clone()),
            notices: Vec::new(),
        })
    }

    /// A group for each of `names`.
    pub fn groups(&mut self, names: &[Placed<String>]) -> Result<Vec<Group>, Error> {
        let mut groups: Vec<Group> = Vec::new();
        for name in names {
            if groups.iter().any(|group| group.name == name.value) {
                return Err(name.error(format!("`{}` is listed twice", name.value)));
            }
            groups.push(name.with(|name| self.group(name))?);
        }
        Ok(groups)
    }

    fn group(&mut self, name: &str) -> Result<Group, Error> {
        let mut puzzles = Vec::new();
        for puzzle in self.read(name)? {
            if let Some(clash) = puzzle.clash() {
                return Err(Error::input(format!("{}: {clash}", puzzle.place())));
            }
            for notice in crate::Checker::notices(&puzzle) {
                let in_a_plan = notice.replace("give --rules classic", "add rules = [\"classic\"]");
                self.notices.push(in_a_plan);
            }
            puzzles.push(Instance::of(&puzzle));
        }
        if puzzles.is_empty() {
            return Err(Error::setting(format!("`{name}` has no puzzles")));
        }
        let name = name.to_owned();
        Ok(Group { name, puzzles })
    }

    fn read(&mut self, name: &str) -> Result<Vec<Puzzle>, Error> {
        if let Some(puzzles) = self.spec.groups.get(name) {
            let with_rules = |puzzle: &Puzzle| format::with_hints(puzzle.clone(), &self.hints);
            return all_of(puzzles.iter().map(with_rules));
        }
        if name == "-" {
            return Err(Error::setting("a plan cannot read standard input"));
        }
        let is_built_in = name.starts_with("set:") || name.starts_with("sample:");
        let mut inputs = match Inputs::within(&self.spec.folder, &[name]) {
            // A web page has no disk to look on.
            Err(_) if cfg!(target_family = "wasm") && !is_built_in => {
                let advice = "add that file, or take it off the list";
                return Err(Error::input(format!("`{name}` is not at hand; {advice}")));
            }
            found => found?,
        };
        // A folder of puzzles may have come to hold the plan's own results.
        if !self.spec.folder.join(name).is_file() {
            inputs.leave_out(owner::is_output);
        }
        self.files.extend(inputs.files());
        all_of(inputs.hints(self.hints.clone()).entries())
    }
}

/// It fails at the first entry that cannot be read.
fn all_of(entries: impl Iterator<Item = Result<Puzzle, ReadError>>) -> Result<Vec<Puzzle>, Error> {
    let puzzles: Result<_, _> = entries.collect();
    puzzles.map_err(|error| Error::input(error.to_string()))
}

/// The emptiest puzzle of each size and kind of rules. A setting that suits these suits them all.
pub fn emptiest_boards<'a>(
    puzzles: impl Iterator<Item = &'a Instance>,
) -> Result<Vec<Candidates>, Error> {
    let mut puzzles = Vec::from_iter(puzzles);
    puzzles.sort_by_key(|puzzle| puzzle.grid.iter().filter(|&&value| value == 0).count());
    let mut emptiest = BTreeMap::new();
    for puzzle in puzzles {
        let givens = puzzle.to_puzzle()?.givens().clone();
        emptiest.insert((puzzle.size(), givens.rules().named()), givens);
    }
    let boards = emptiest.into_values().map(Candidates::unrestricted);
    Ok(boards.collect())
}

/// For each puzzle of each list, a number that it shares only with its disguises.
pub fn kinds_of<'a>(lists: impl Iterator<Item = &'a [Instance]>) -> Result<Vec<Vec<usize>>, Error> {
    let mut seen = Disguises::new();
    let mut numbers = 0..;
    let mut kind_of = |instance: &Instance| {
        let own = numbers.next().unwrap_or_default();
        Ok(seen
            .recognise(instance.to_puzzle()?.givens(), own)
            .unwrap_or(own))
    };
    lists
        .map(|list| list.iter().map(&mut kind_of).collect())
        .collect()
}

/// A warning for each two groups that share a puzzle, in any disguise.
pub fn overlap_warnings(groups: &[Group]) -> Result<Vec<String>, Error> {
    let mut warnings = Vec::new();
    if groups.len() < 2 {
        return Ok(warnings);
    }
    let kinds = kinds_of(groups.iter().map(|group| &group.puzzles[..]))?;
    for (index, first) in groups.iter().enumerate() {
        let in_first: HashMap<&usize, &Instance> =
            kinds[index].iter().zip(&first.puzzles).collect();
        for (second, kinds) in groups.iter().zip(&kinds).skip(index + 1) {
            let puzzles = second.puzzles.iter().zip(kinds);
            let mut shared =
                puzzles.filter_map(|(puzzle, kind)| Some((puzzle, *in_first.get(kind)?)));
            let Some((example, twin)) = shared.next() else {
                continue;
            };
            let puzzles = match 1 + shared.count() {
                1 => "a puzzle".to_owned(),
                count => format!("{count} puzzles"),
            };
            let disguise = if example.grid == twin.grid {
                String::new()
            } else {
                format!(", which is `{}` in disguise", twin.puzzle)
            };
            warnings.push(format!(
                "{} and {} share {puzzles}, such as `{}`{disguise}, so their results are not independent; \
                 `evodoku generate --help` says how to make separate sets",
                first.name, second.name, example.puzzle
            ));
        }
    }
    Ok(warnings)
}
