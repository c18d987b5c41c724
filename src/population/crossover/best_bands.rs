//! Best-bands crossover, which knows the board: a *band* is a row of boxes, and a *stack* a column.

use super::inherit::{inherit, inherit_batch};
use crate::board::{Grid, Rules, Shape};
use crate::population::block::Block;
use crate::population::encoding::Encoding;
use crate::population::fitness::{FitnessSettings, Objective};
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::population::vector_forms::{Context, Parents, VectorCrossover};
use crate::population::workspace::Workspace;
use crate::search::{Parameters, Params, Plugin, Rng};
use crate::simd::{LANES, Lanes, lane_mask};

pub fn plugin() -> Plugin {
    let summary = "The child takes each row of boxes, or column of boxes, from the parent where it is \
         better.";
    let make = |params: Params| BestBands {
        objective: FitnessSettings::read(&params).objective(),
    };
    let mut plugin = Plugin::vector_crossover("best-bands", summary, make);
    plugin.cost = BestBands::EVALUATIONS;
    plugin.check_rules = check_rules;
    plugin.sharing_params().only_under(Encoding::MIXABLE)
}

fn check_rules(rules: &Rules) -> Result<(), String> {
    if rules.shape().has_boxes() {
        return Ok(());
    }
    let reason = "`best-bands` takes rows of boxes from its parents, and this board has no boxes";
    Err(format!(
        "{reason}; set crossover=uniform, or use --preset tuned"
    ))
}

/// Each band comes from the parent that scores better on it, or, by a coin, each stack. Where rows
/// must stay whole, it is always bands. The default compares missing values. A board without boxes
/// has no bands, and there the child is its mother.
#[derive(Clone, Copy, Debug, Default)]
pub struct BestBands {
    pub(crate) objective: Objective,
}

/// A band or a stack, by its number.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strip {
    Band(usize),
    Stack(usize),
}

impl Crossover for BestBands {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        if !space.shape().has_boxes() {
            return mother.clone();
        }
        let by_stacks = rng.chance(probability_of_stacks(space));
        let score = |parent: &Grid, strip: Strip| -> u32 {
            let units = strip.units(space.shape());
            units
                .map(|unit| self.objective.of_unit(unit, parent, space))
                .sum()
        };
        let mut child = mother.clone();
        for locus in space.loci() {
            let [band, stack] =
                band_and_stack(space.rules().main_units_of(locus[0]), space.shape());
            let strip = if by_stacks {
                Strip::Stack(stack)
            } else {
                Strip::Band(band)
            };
            if score(father, strip) < score(mother, strip) {
                inherit(&mut child, father, locus);
            }
        }
        child
    }
}

fn probability_of_stacks(space: &Space) -> f64 {
    if space.encoding() == Encoding::Rows {
        0.0
    } else {
        0.5
    }
}

/// Those of the cell that lies in these units.
fn band_and_stack([_, _, box_unit]: [usize; 3], shape: Shape) -> [usize; 2] {
    let index = box_unit - 2 * shape.size();
    let stacks = shape.box_rows();
    [index / stacks, index % stacks]
}

impl Strip {
    /// Its rows or columns, and its boxes.
    fn units(self, shape: Shape) -> impl Iterator<Item = usize> {
        let first_column = shape.size();
        let first_box = 2 * shape.size();
        let height = shape.box_rows();
        let width = shape.box_columns();
        match self {
            Self::Band(band) => {
                let rows = band * height..(band + 1) * height;
                let boxes = first_box + rows.start..first_box + rows.end;
                rows.chain(boxes.step_by(1))
            }
            Self::Stack(stack) => {
                let columns = first_column + stack * width..first_column + (stack + 1) * width;
                let boxes = first_box + stack..3 * shape.size();
                columns.chain(boxes.step_by(height))
            }
        }
    }
}

impl BestBands {
    /// It scores the mother and the father of each child.
    pub(crate) const EVALUATIONS: usize = 2;

    /// The vector form.
    pub(crate) fn choose_parents(self, parents: Parents<'_>, space: &Space, work: &mut Workspace) {
        const BANDS: usize = 0;
        const STACKS: usize = 1;
        let shape = space.shape();
        let mut by_stacks = work.some_of(&Lanes::ALL, probability_of_stacks(space), space);
        work.siblings
            .share(std::slice::from_mut(&mut by_stacks), space);
        let father_wins = &mut work.per_cell;
        for (band, wins) in father_wins[..shape.box_columns()].iter_mut().enumerate() {
            wins[BANDS] = self.where_father_wins(Strip::Band(band), parents, space);
        }
        for (stack, wins) in father_wins[..shape.box_rows()].iter_mut().enumerate() {
            wins[STACKS] = self.where_father_wins(Strip::Stack(stack), parents, space);
        }
        for (locus, from_father) in space.loci.iter().zip(&mut work.from_father) {
            let [band, stack] = band_and_stack(space.genes[locus.start].units, shape);
            let wins_band = &father_wins[band][BANDS];
            let wins_stack = &father_wins[stack][STACKS];
            for lane in 0..LANES {
                let by_stack = by_stacks.0[lane];
                from_father.0[lane] = by_stack & wins_stack.0[lane] | !by_stack & wins_band.0[lane];
            }
        }
    }

    fn where_father_wins(self, strip: Strip, parents: Parents<'_>, space: &Space) -> Lanes {
        let units: Vec<usize> = strip.units(space.shape()).collect();
        let mut mothers = [0; LANES];
        let mut fathers = [0; LANES];
        self.objective
            .score_units(&units, &parents.mothers.genes, &mut mothers, space);
        self.objective
            .score_units(&units, &parents.fathers.genes, &mut fathers, space);
        Lanes(std::array::from_fn(|lane| {
            lane_mask(fathers[lane] < mothers[lane])
        }))
    }
}

/// Each of two siblings takes the better bands, so they share no cuts.
impl VectorCrossover for BestBands {
    fn cross_batch(&mut self, parents: Parents<'_>, children: &mut Block, run: &mut Context<'_>) {
        self.choose_parents(parents, run.space, run.work);
        inherit_batch(parents, children, run);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::testing::{Bed, assert_crosses_alike};
    use crate::testing::grid;

    const SOLUTION: &str = "1234341221434321";

    #[test]
    fn it_joins_the_good_halves() {
        let mut bed = Bed::without_presolve(&grid(&".".repeat(16)), Encoding::Rows);
        let children = bed.children(
            "crossover=best-bands",
            "1234341212341234",
            "1234123421434321",
        );
        assert!(children.iter().all(|child| child == SOLUTION));
    }

    #[test]
    fn half_the_children_are_built_of_stacks() {
        let mut bed = Bed::without_presolve(&grid(&".".repeat(16)), Encoding::Cells);
        let children = bed.children(
            "crossover=best-bands",
            "1211341121114311",
            "1134111211431121",
        );
        assert!((20..44).contains(&children.iter().filter(|&child| child == SOLUTION).count()));
    }

    #[test]
    fn both_forms_agree() {
        assert_crosses_alike(BestBands::default(), "crossover=best-bands");
    }
}
