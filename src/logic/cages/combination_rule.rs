//! Cells that must hold one of a list of combinations: a cage, or a sum that is as good as one.

use super::bits::{Bits, Contradiction, Domains, each_bit, is_single};

/// A cell outside the rule that must differ from some of its cells.
struct Onlooker {
    cell: usize,
    /// A bit for each cell of the rule.
    sees: u64,
}

pub struct CombinationRule {
    pub cells: Vec<usize>,
    combinations: Vec<Bits>,
    onlookers: Vec<Onlooker>,
}

impl CombinationRule {
    /// `peers` has the cells that each cell of the board must differ from.
    pub fn new(cells: Vec<usize>, combinations: Vec<Bits>, peers: &[Vec<usize>]) -> Self {
        let mut seen_by = vec![0; peers.len()];
        for (place, &cell) in cells.iter().enumerate() {
            for &peer in &peers[cell] {
                seen_by[peer] |= 1 << place;
            }
        }
        let mut onlookers = Vec::new();
        for (cell, sees) in seen_by.into_iter().enumerate() {
            if !is_single(sees) && !cells.contains(&cell) {
                onlookers.push(Onlooker { cell, sees });
            }
        }
        Self {
            cells,
            combinations,
            onlookers,
        }
    }

    /// Keeps in each cell only what some combination has a use for.
    #[inline]
    pub fn narrow(&self, domains: &mut Domains) -> Result<(), Contradiction> {
        // Short arrays are quicker to clear.
        match self.cells.len() {
            ..=8 => self.narrow_up_to::<8>(domains),
            _ => self.narrow_up_to::<{ Bits::BITS as usize }>(domains),
        }
    }

    #[inline(always)]
    fn narrow_up_to<const MOST: usize>(&self, domains: &mut Domains) -> Result<(), Contradiction> {
        let mut open = [0; MOST];
        let mut open_cells = [0; MOST];
        let mut count = 0;
        let mut placed = 0;
        let mut on_offer = 0;
        for &cell in &self.cells {
            let bits = domains.cells[cell];
            open[count] = bits;
            open_cells[count] = cell;
            count += usize::from(!is_single(bits));
            placed |= if is_single(bits) { bits } else { 0 };
            on_offer |= bits;
        }
        let open = &open[..count];

        let mut useful = [0; MOST];
        let mut needed = !placed;
        let mut is_possible = false;
        for &combination in &self.combinations {
            if combination & !on_offer != 0 || placed & !combination != 0 {
                continue;
            }
            if support(combination & !placed, open, &mut useful) {
                needed &= combination;
                is_possible = true;
            }
        }
        if !is_possible {
            return Err(Contradiction);
        }
        for (&cell, &useful) in open_cells[..count].iter().zip(&useful) {
            domains.keep(cell, useful)?;
        }

        self.claim(needed, domains)
    }

    /// A value that every combination has is in one of the cells here, and so in none that sees all
    /// its places.
    #[inline]
    fn claim(&self, needed: Bits, domains: &mut Domains) -> Result<(), Contradiction> {
        for value in each_bit(needed) {
            let mut places = 0;
            for (place, &cell) in self.cells.iter().enumerate() {
                places |= u64::from(domains.cells[cell] & value != 0) << place;
            }
            for onlooker in &self.onlookers {
                if places & !onlooker.sees == 0 {
                    domains.keep(onlooker.cell, !value)?;
                }
            }
        }
        Ok(())
    }
}

/// Whether `values` can be handed out among the `open` cells, as far as one round of singles can
/// tell. If so, it adds to `useful` what each cell could then hold.
#[inline(always)]
fn support(values: Bits, open: &[Bits], useful: &mut [Bits]) -> bool {
    let mut taken = 0;
    let mut once = 0;
    let mut twice = 0;
    for &bits in open {
        let left = bits & values;
        if is_single(left) {
            if left == 0 || left & taken != 0 {
                return false;
            }
            taken |= left;
        }
        twice |= once & left;
        once |= left;
    }
    let in_one_place = once & !twice;
    if once != values || open.iter().any(|bits| !is_single(bits & in_one_place)) {
        return false;
    }
    for (&bits, useful) in open.iter().zip(useful) {
        let left = bits & values;
        *useful |= if left & in_one_place != 0 {
            left & in_one_place
        } else if is_single(left) {
            left
        } else {
            left & !taken
        };
    }
    true
}
