//! A sum of any cells, of which some may be subtracted and some may repeat a value. It reasons about
//! the least and the greatest that they can come to.

use super::bits::{
    Bits, Contradiction, Domains, highest_value, is_single, lowest_bit, lowest_value, up_to,
};

use super::implied::MOST_CELLS;

/// Cells that must all differ, and so cannot all take their lowest value at once.
struct Group {
    cells: Vec<usize>,
    is_subtracted: bool,
}

#[derive(Clone, Copy, Default)]
struct Bounds {
    least: i32,
    greatest: i32,
}

pub struct SumRule {
    groups: Vec<Group>,
    total: i32,
}

impl SumRule {
    /// It has at most [`MOST_CELLS`], unless they all differ. `peers` has the cells that each cell of the board must differ from.
    pub fn new(added: &[usize], subtracted: &[usize], total: i32, peers: &[Vec<usize>]) -> Self {
        let mut groups: Vec<Group> = Vec::new();
        for (cells, is_subtracted) in [(added, false), (subtracted, true)] {
            for &cell in cells {
                let takes_it = |group: &&mut Group| {
                    let all_differ = group.cells.iter().all(|other| peers[cell].contains(other));
                    group.is_subtracted == is_subtracted && all_differ
                };
                match groups.iter_mut().find(takes_it) {
                    Some(group) => group.cells.push(cell),
                    None => groups.push(Group {
                        cells: vec![cell],
                        is_subtracted,
                    }),
                }
            }
        }
        Self { groups, total }
    }

    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.groups
            .iter()
            .flat_map(|group| group.cells.iter().copied())
    }

    #[inline]
    pub fn narrow(&self, domains: &mut Domains) -> Result<(), Contradiction> {
        let mut bounds = [Bounds::default(); MOST_CELLS];
        // How far the sum may rise above its least, and fall below its greatest.
        let mut room_to_rise = self.total;
        let mut room_to_fall = -self.total;
        for (group, bounds) in self.groups.iter().zip(&mut bounds) {
            *bounds = bounds_of(group.cells.iter(), &domains.cells);
            if group.is_subtracted {
                room_to_rise += bounds.greatest;
                room_to_fall -= bounds.least;
            } else {
                room_to_rise -= bounds.least;
                room_to_fall += bounds.greatest;
            }
        }
        if room_to_rise < 0 || room_to_fall < 0 {
            return Err(Contradiction);
        }
        for (group, bounds) in self.groups.iter().zip(bounds) {
            let (rise, fall) = if group.is_subtracted {
                (room_to_fall, room_to_rise)
            } else {
                (room_to_rise, room_to_fall)
            };
            let allowed = Bounds {
                least: bounds.greatest - fall,
                greatest: bounds.least + rise,
            };
            group.keep_within(allowed, bounds, domains)?;
        }
        Ok(())
    }
}

/// The sum of `group`, whose values must differ. Each cell takes the lowest value, from its own lowest on, that no cell before it has taken.
/// The order makes no difference to their sum. The greatest is found in the same way.
#[inline(always)]
fn bounds_of<'a>(group: impl Iterator<Item = &'a usize>, cells: &[Bits]) -> Bounds {
    let mut bounds = Bounds::default();
    let mut low = 0;
    let mut high = 0;
    for &cell in group {
        let bits = cells[cell];
        let lowest_free = lowest_bit(!low & lowest_bit(bits).wrapping_neg());
        low |= lowest_free;
        bounds.least += lowest_value(lowest_free);

        let highest_free = highest_value(!high & up_to(highest_value(bits)));
        high |= (1 << highest_free) >> 1;
        bounds.greatest += highest_free;
    }
    bounds
}

impl Group {
    /// Takes out the values with which the group's sum could not be `allowed`.
    #[inline(always)]
    fn keep_within(
        &self,
        allowed: Bounds,
        own: Bounds,
        domains: &mut Domains,
    ) -> Result<(), Contradiction> {
        if allowed.least <= own.least && allowed.greatest >= own.greatest {
            return Ok(());
        }
        for &cell in &self.cells {
            if !is_single(domains.cells[cell]) {
                let others = self.cells.iter().filter(|&&other| other != cell);
                let of_others = bounds_of(others, &domains.cells);
                let low_enough = up_to(allowed.greatest - of_others.least);
                let too_low = up_to(allowed.least - of_others.greatest - 1);
                domains.keep(cell, low_enough & !too_low)?;
            }
        }
        Ok(())
    }
}
