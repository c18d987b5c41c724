//! What a file states about the rules of a puzzle. It may come in pieces: a title, a key, a map.

use super::stated_cages::StatedCages;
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
    pub fn of_rules(named: &[Rule]) -> Self {
        Self {
            named: named.to_vec(),
            ..Self::default()
        }
    }

    /// One of ours, or else one that we lack.
    pub fn of_name(name: &str) -> Self {
        match name.parse() {
            Ok(rule) => Self::of_rules(&[rule]),
            Err(_) => Self {
                lacked: Some(name.to_owned()),
                ..Self::default()
            },
        }
    }

    pub fn of_fault(reason: impl Into<String>) -> Self {
        Self {
            fault: Some(reason.into()),
            ..Self::default()
        }
    }

    pub fn of_regions(labels: Vec<u32>) -> Self {
        Self {
            regions: Some(labels),
            ..Self::default()
        }
    }

    pub fn of_cages(cages: StatedCages) -> Self {
        Self {
            cages,
            ..Self::default()
        }
    }

    /// Takes in what `other` states. Where both have regions, its own stay.
    pub fn add(&mut self, other: Self) {
        for rule in other.named {
            if !self.named.contains(&rule) {
                self.named.push(rule);
            }
        }
        self.regions = self.regions.take().or(other.regions);
        self.cages.extend(other.cages);
        self.shape = self.shape.or(other.shape);
        self.lacked = self.lacked.take().or(other.lacked);
        self.fault = self.fault.take().or(other.fault);
        self.words = self.words.take().or(other.words);
    }

    /// Notes the line of the words that it was inferred from.
    pub fn on_line(mut self, line: usize) -> Self {
        if let Some(words) = &mut self.words {
            words.line = Some(line);
        }
        self
    }

    /// Puts the caller's rules in the place of those that the file names. Maps and cages stay.
    pub fn replace_named_rules(&mut self, rules: &[Rule]) {
        self.named = rules.to_vec();
        self.lacked = None;
        self.words = None;
    }

    /// What to tell the user if words alone have changed the rules. `line` is that of the puzzle.
    pub fn inference(&self, line: usize) -> Option<(usize, String)> {
        let words = self.words.as_ref()?;
        // A jigsaw and a killer rest on their maps, and not on words.
        let mut rules = self.named.clone();
        rules.retain(|rule| !matches!(rule, Rule::Jigsaw | Rule::Killer));
        let names: Vec<&str> = rules.iter().map(|rule| rule.name()).collect();
        let notice = format!(
            "the words `{}` set the rules to {}; {HOW_TO_OVERRIDE}",
            words.text,
            names.join(" and ")
        );
        (!rules.is_empty()).then_some((words.line.unwrap_or(line), notice))
    }

    /// Why no puzzle can be read under it, if that is so.
    pub fn refusal(&self) -> Option<String> {
        let lacks = |name| {
            format!(
                "this puzzle has other rules, {name}, which evodoku lacks; \
                 it knows latin, jigsaw, diagonal, windoku and killer; {HOW_TO_OVERRIDE}"
            )
        };
        self.lacked
            .as_ref()
            .map(lacks)
            .or_else(|| self.fault.clone())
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
        self.regions.is_some()
            || self.named.contains(&Rule::Latin)
            || self.named.contains(&Rule::Jigsaw)
    }

    /// The blank grid of a killer that is stated by its cages alone.
    pub fn blank_grid(&self, hinted: Option<Shape>) -> Result<Grid, String> {
        if let Some(reason) = self.refusal() {
            return Err(reason);
        }
        let stated_side = self
            .shape
            .filter(|_| !self.cages.is_empty())
            .map(Shape::size);
        let Some(side) = stated_side.or(self.cages.side()) else {
            return Err(if self.regions.is_some() {
                "this is a map of regions, with no puzzle beside it".to_owned()
            } else if self.cages.is_empty() {
                "other rules are stated here, with no puzzle beside them".to_owned()
            } else {
                "these cages cover no whole board, and there is no grid beside them".to_owned()
            });
        };
        let shape = match hinted.or(self.shape).filter(|shape| shape.size() == side) {
            Some(shape) => Ok(shape),
            None if self.takes_boxes_away() => Shape::without_boxes(side),
            None => Shape::of_size(side),
        };
        shape.map(Grid::empty).map_err(|error| error.to_string())
    }

    /// `grid` under these rules.
    pub fn apply_to(&self, grid: &Grid) -> Result<Grid, String> {
        self.check()?;
        let side = grid.shape().size();
        if let Some(labels) = self
            .regions
            .as_ref()
            .filter(|labels| labels.len() != side * side)
        {
            let count = labels.len();
            return Err(format!(
                "the regions have {count} cells, but the board is {side}×{side}"
            ));
        }
        let cages = self.cages.on_a_board_of(side)?;
        let build = || {
            let rules = match &self.regions {
                Some(labels) => match boxes_of(labels) {
                    Some(shape) => Rules::new(shape),
                    None => Rules::jigsaw(labels)?,
                },
                None if self.named.contains(&Rule::Latin) => {
                    Rules::new(Shape::without_boxes(side)?)
                }
                None => Rules::new(grid.shape()),
            };
            let rules = rules.with_extra_units(&self.named)?.with_cages(cages)?;
            Grid::with_rules(rules, grid.cells().to_vec())
        };
        build().map_err(|error| error.to_string())
    }

    /// Fails if it has a rule that we lack, a faulty map, or the name of a map that is not there.
    pub fn check(&self) -> Result<(), String> {
        if let Some(reason) = self.refusal() {
            return Err(reason);
        }
        let lacking = if self.named.contains(&Rule::Jigsaw) && self.regions.is_none() {
            format!("a jigsaw, but it has no map of its regions; {HOW_TO_WRITE_REGIONS}")
        } else if self.named.contains(&Rule::Killer) && self.cages.is_empty() {
            format!("a killer, but it has no cages that can be read; {HOW_TO_WRITE_CAGES}")
        } else {
            return Ok(());
        };
        Err(format!(
            "this puzzle is said to be {lacking}; {HOW_TO_OVERRIDE}"
        ))
    }
}

/// The shape of the boxes, if the regions with these labels are just those.
pub fn boxes_of<Label: PartialEq>(labels: &[Label]) -> Option<Shape> {
    let side = labels.len().isqrt();
    let width = labels
        .iter()
        .take_while(|&label| *label == labels[0])
        .count();
    let shape = Shape::new(side.checked_div(width)?, width).ok()?;
    let rules = Rules::new(shape);
    if shape.area() != labels.len() {
        return None;
    }
    let mut seen = Vec::new();
    for unit in shape.boxes() {
        let mut in_box = rules.cells_of(unit).map(|cell| &labels[cell]);
        let first = in_box.next()?;
        if seen.contains(&first) || in_box.any(|label| label != first) {
            return None;
        }
        seen.push(first);
    }
    Some(shape)
}
