//! Whether a grid that an operator has made is an individual.

use crate::board::{Grid, Values};
use crate::population::encoding::Encoding;
use crate::population::space::Space;

/// Says what is wrong with `grid`, in words that follow "a grid that". Blanks pass only in a partial
/// grid, or if the operator was handed some.
pub fn check(grid: &Grid, space: &Space, may_have_blanks: bool) -> Result<(), String> {
    grid.keeps(space.givens())?;
    if space.encoding() == Encoding::Built {
        return Ok(());
    }
    if space.encoding() == Encoding::Partial {
        return space
            .rules()
            .distinct_units()
            .try_for_each(|unit| check_repeats(grid, unit, space));
    }
    if !may_have_blanks && let Some(cell) = grid.blank_cells().next() {
        let size = space.size();
        let cell = space.shape().cell_name(cell);
        return Err(format!(
            "has 0 at {cell}, where a value from 1 to {size} belongs"
        ));
    }
    for unit in space.encoding().permuted(space.size()) {
        check_repeats(grid, unit, space)?;
    }
    Ok(())
}

/// Whether an operator has given `after` a value that presolve rules out. One that it was handed, in
/// `before` or in its `mate`, is not its doing.
pub fn leaves_candidates(before: &Grid, mate: Option<&Grid>, after: &Grid, space: &Space) -> bool {
    let mut has_left = false;
    before.for_each_difference(after, |cell| {
        let value = after[cell];
        let is_new = value != 0 && mate.is_none_or(|mate| mate[cell] != value);
        has_left |= is_new && !space.presolved[cell].contains(value);
    });
    has_left
}

fn check_repeats(grid: &Grid, unit: usize, space: &Space) -> Result<(), String> {
    let shape = space.shape();
    let mut seen = space.units[unit].given;
    for &gene in &space.units[unit].genes {
        let cell = space.free_cells()[usize::from(gene)];
        let value = grid[cell];
        if value != 0 && seen.contains(value) {
            let holders = space
                .rules()
                .cells_of(unit)
                .filter(|&other| grid[other] == value);
            let holders: Vec<String> = holders.map(|holder| shape.cell_name(holder)).collect();
            return Err(format!(
                "repeats {value} in {} ({}). {}",
                space.rules().unit_name(unit),
                holders.join(" and "),
                rule_against_repeats(space.encoding()),
            ));
        }
        seen |= Values::only(value);
    }
    Ok(())
}

fn rule_against_repeats(encoding: Encoding) -> String {
    let (encoding, other) = match encoding {
        Encoding::Partial => {
            return "Under encoding=partial no cells clash; set one of them to 0".to_owned();
        }
        Encoding::Rows => ("rows", "boxes"),
        _ => ("boxes", "rows"),
    };
    format!(
        "Under encoding={encoding} each stays a permutation; \
         for other moves, set encoding={other} or encoding=cells"
    )
}

/// The quick way to check a grid that was made from an individual: only its changes are looked at.
#[derive(Default)]
pub struct Changes {
    /// The genes that differ.
    pub genes: Vec<usize>,
    /// For each permuted unit, the values that have left it or come to it, but not both.
    unmatched: Vec<u128>,
}

impl Changes {
    /// Finds where `after` differs from the individual `before`, and says whether it is surely one too.
    #[inline]
    pub fn find(&mut self, before: &Grid, after: &Grid, space: &Space) -> bool {
        self.genes.clear();
        if before.shape() != after.shape() {
            return false;
        }
        let mut is_sound = true;
        before.for_each_difference(after, |cell| {
            if space.is_free(cell) {
                self.genes.push(space.gene_at(cell));
            }
            is_sound &= space.is_free(cell) && after[cell] != 0;
        });
        match space.encoding() {
            Encoding::Cells => return is_sound,
            Encoding::Partial | Encoding::Built => return false,
            Encoding::Rows | Encoding::Boxes => {}
        }
        self.unmatched.resize(space.units.len(), 0);
        // The values that left a unit were all different. If none is unmatched, the same ones came back.
        for &gene in &self.genes {
            let cell = space.free_cells()[gene];
            let traded = Values::from_iter([before[cell], after[cell]]);
            self.unmatched[space.home_of(gene)] ^= traded.bits();
        }
        for &gene in &self.genes {
            is_sound &= std::mem::take(&mut self.unmatched[space.home_of(gene)]) == 0;
        }
        is_sound
    }
}
