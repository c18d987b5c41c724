//! What a file states about the rules of a puzzle. It may come in pieces: a title, a key, a map.

use itertools::Itertools;

use super::stated_cages::{ListedCage, ListedSum, StatedCages};
use crate::board::{Grid, Rule, Rules, Shape};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statement {
    pub named: Vec<Rule>,
    /// A label for each cell.
    pub regions: Option<Vec<u32>>,
    pub cages: StatedCages,
    /// The box of a board whose grid is left out.
    pub shape: Option<Shape>,
    /// The name of a rule that evodoku lacks.
    pub lacked: Option<String>,
    /// What is wrong with its map or its cages.
    pub fault: Option<String>,
    /// The title or comment that the named rules were inferred from.
    pub words: Option<Words>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    pub text: String,
    /// `None` if they stand on the puzzle's own line.
    pub line: Option<usize>,
}

pub const HOW_TO_WRITE_CAGES: &str =
    "write a line for each cage under the grid, as in `15: r1c1 r1c2`";
pub const HOW_TO_WRITE_REGIONS: &str =
    "write a second grid with a letter for each region, in rows such as `AAABBBCCC`";
const HOW_TO_OVERRIDE: &str = "if it is a classic puzzle, give --rules classic";

impl Statement {
    fn with(change: impl FnOnce(&mut Self)) -> Self {
        let mut statement = Self::default();
        change(&mut statement);
        statement
    }

    pub fn of_rules(named: &[Rule]) -> Self {
        Self::with(|new| new.named = named.to_vec())
    }

    /// One of ours, or else one that we lack.
    pub fn of_name(name: &str) -> Self {
        match name.parse() {
            Ok(rule) => Self::of_rules(&[rule]),
            Err(_) => Self::with(|new| new.lacked = Some(name.to_owned())),
        }
    }

    pub fn of_fault(reason: impl Into<String>) -> Self {
        Self::with(|new| new.fault = Some(reason.into()))
    }

    pub fn of_regions(labels: Vec<u32>) -> Self {
        Self::with(|new| new.regions = Some(labels))
    }

    pub fn of_cages(listed: Vec<ListedCage>) -> Self {
        Self::with(|new| new.cages.listed = listed)
    }

    /// Either may be empty, if it is stated elsewhere.
    pub fn of_cage_map(map: Vec<String>, sums: Vec<ListedSum>) -> Self {
        Self::with(|new| (new.cages.map, new.cages.sums) = (map, sums))
    }

    /// All of `statements` in one, if there are any.
    pub fn of_all(statements: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut statements = statements.into_iter();
        let mut all = statements.next()?;
        statements.for_each(|statement| all.add(statement));
        Some(all)
    }

    /// Takes in what `other` states. Where both have regions, its own stay.
    pub fn add(&mut self, mut other: Self) {
        other.named.retain(|rule| !self.named.contains(rule));
        self.named.extend(other.named);
        self.regions = self.regions.take().or(other.regions);
        self.cages.listed.extend(other.cages.listed);
        self.cages.map.extend(other.cages.map);
        self.cages.sums.extend(other.cages.sums);
        self.shape = self.shape.or(other.shape);
        self.lacked = self.lacked.take().or(other.lacked);
        self.fault = self.fault.take().or(other.fault);
        self.words = self.words.take().or(other.words);
    }

    /// Puts the caller's rules in the place of those that the file names. Maps and cages stay.
    pub fn replace_named_rules(&mut self, rules: &[Rule]) {
        self.named = rules.to_vec();
        self.lacked = None;
        self.words = None;
    }

    /// What to tell the user if words alone have changed the rules, and the line of those words.
    pub fn inference(&self) -> Option<(String, Option<usize>)> {
        let Words { text, line } = self.words.as_ref()?;
        // A jigsaw and a killer rest on their maps, and not on words.
        let rests_on_words = |rule: &&Rule| !matches!(rule, Rule::Jigsaw | Rule::Killer);
        let rules = self.named.iter().filter(rests_on_words);
        let names = rules.map(|rule| rule.name()).join(" and ");
        let notice = format!("the words `{text}` set the rules to {names}; {HOW_TO_OVERRIDE}");
        (!names.is_empty()).then_some((notice, *line))
    }

    pub fn has_a_map(&self) -> bool {
        self.regions.is_some() || !self.cages.is_empty()
    }

    /// Whether both have regions, or both cages, and so are about two puzzles.
    pub fn competes_with(&self, other: &Self) -> bool {
        let both_have_regions = self.regions.is_some() && other.regions.is_some();
        let both_have_cages = !self.cages.is_empty() && !other.cages.is_empty();
        both_have_regions || both_have_cages
    }

    pub fn takes_boxes_away(&self) -> bool {
        let has_no_boxes = |rule: &Rule| matches!(rule, Rule::Latin | Rule::Jigsaw);
        self.regions.is_some() || self.named.iter().any(has_no_boxes)
    }

    /// What it is said to be, if that needs a map which is not there.
    pub fn lacking_map(&self) -> Option<(&str, &str)> {
        if self.named.contains(&Rule::Jigsaw) && self.regions.is_none() {
            return Some((
                "a jigsaw, but it has no map of its regions",
                HOW_TO_WRITE_REGIONS,
            ));
        }
        let lacks_cages = self.named.contains(&Rule::Killer) && self.cages.is_empty();
        lacks_cages.then_some((
            "a killer, but it has no cages that can be read",
            HOW_TO_WRITE_CAGES,
        ))
    }

    /// Fails if it has a rule that we lack, a faulty map, or the name of a map that is not there.
    pub fn check(&self) -> Result<(), String> {
        Err(match (&self.lacked, &self.fault, self.lacking_map()) {
            (Some(name), ..) => format!(
                "this puzzle has other rules, {name}, which evodoku lacks; \
                 it knows latin, jigsaw, diagonal, windoku and killer; {HOW_TO_OVERRIDE}"
            ),
            (_, Some(fault), _) => fault.clone(),
            (.., Some((what, remedy))) => {
                format!("this puzzle is said to be {what}; {remedy}; {HOW_TO_OVERRIDE}")
            }
            (None, None, None) => return Ok(()),
        })
    }

    /// The blank grid of a killer that is stated by its cages alone.
    pub fn blank_grid(&self, hinted: Option<Shape>) -> Result<Grid, String> {
        self.check()?;
        if self.cages.is_empty() {
            return Err("this is a map or other rules, with no puzzle beside it".into());
        }
        let side = self.shape.map(Shape::size).or(self.cages.side());
        let side =
            side.ok_or("these cages cover no whole board, and there is no grid beside them")?;
        let known = hinted.or(self.shape).filter(|shape| shape.size() == side);
        let shape = known
            .or(Shape::of_size(side).ok())
            .map_or_else(|| Shape::without_boxes(side), Ok);
        shape.map(Grid::empty).map_err(|error| error.to_string())
    }

    /// `grid` under these rules.
    pub fn apply_to(&self, grid: &Grid) -> Result<Grid, String> {
        self.check()?;
        let side = grid.shape().size();
        let count = self.regions.as_ref().map_or(side * side, Vec::len);
        if count != side * side {
            return Err(format!(
                "the regions have {count} cells, but the board is {side}×{side}"
            ));
        }
        if let (Err(error), false) = (Shape::of_size(side), self.takes_boxes_away()) {
            return Err(format!(
                "{error}; if it is a Latin square, give --rules latin"
            ));
        }
        let cages = self.cages.on_a_board_of(side)?;
        let build = || {
            let rules = match &self.regions {
                Some(labels) => boxes_of(labels)
                    .map_or_else(|| Rules::jigsaw(labels), |shape| Ok(Rules::new(shape)))?,
                None if self.takes_boxes_away() => Rules::new(Shape::without_boxes(side)?),
                None => Rules::new(grid.shape()),
            };
            let rules = rules.with_extra_units(&self.named)?.with_cages(cages)?;
            Grid::with_rules(rules, grid.cells().to_vec())
        };
        build().map_err(|error| error.to_string())
    }
}

/// The shape of the boxes, if the regions with these labels are just those.
pub fn boxes_of<Label: Ord>(labels: &[Label]) -> Option<Shape> {
    let side = labels.len().isqrt();
    let width = labels.iter().position(|label| *label != labels[0])?;
    let shape = Shape::new(side / width, width).ok()?;
    let box_of = |cell: usize| (cell / side / shape.box_rows(), cell % side / width);
    let pairs = labels.iter().zip((0..).map(box_of)).sorted().dedup();
    let are_boxes = pairs.count() == side && labels.iter().sorted().dedup().count() == side;
    (are_boxes && shape.area() == labels.len()).then_some(shape)
}
