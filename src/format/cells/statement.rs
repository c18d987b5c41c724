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
    /// Why the puzzle cannot be read: it has a rule that we lack, or a faulty map.
    pub fault: Option<String>,
}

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
            Err(_) => Self::of_fault(format!(
                "this puzzle has other rules, {name}, which evodoku lacks; \
                 it knows latin, jigsaw, diagonal, windoku and killer"
            )),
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
        self.fault = self.fault.take().or(other.fault);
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
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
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

    fn check(&self) -> Result<(), String> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let lacking = if self.named.contains(&Rule::Jigsaw) && self.regions.is_none() {
            "a jigsaw, but it has no map of its regions"
        } else if self.named.contains(&Rule::Killer) && self.cages.is_empty() {
            "a killer, but it has no cages that can be read"
        } else {
            return Ok(());
        };
        Err(format!("this puzzle is said to be {lacking}"))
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
