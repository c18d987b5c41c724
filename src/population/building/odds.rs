//! How likely each placement is to be right, as far as the givens tell.
//!
//! Exactly one placement meets each demand, so the chances of a demand's placements add up to 1.
//! All chances start equal. Then the demands take turns to scale theirs so that they do add up to 1.
//! This is Sinkhorn balancing. A value with few other places in its row ends with a high chance.

use super::table::{Member, Table};

/// More sweeps over the demands hardly change the chances.
const SWEEPS: usize = 12;

/// The weight of a placement that is certain. The weights of one cell add up to less than `u32::MAX`.
const HEAVIEST: f32 = 1_000_000.0;

/// Every placement weighs at least this, since an unlikely value is sometimes the right one.
const LIGHTEST: u32 = 5000;

/// The weight with which each placement is guessed, in the order in which the cells list them.
pub fn weights<const DEMANDS: usize>(table: &Table<DEMANDS>, genes: usize) -> Vec<u32> {
    let placement_of = |member: &Member<DEMANDS>| {
        let place = usize::from(member.gene() != usize::from(member.demands[0]));
        table.index(member.demands[place], usize::from(member.bits[place]))
    };
    let mut chances = vec![1.0_f32; table.starts[genes] as usize];
    for _ in 0..SWEEPS {
        for list in table.lists() {
            let sum: f32 = list
                .iter()
                .map(|member| chances[placement_of(member)])
                .sum();
            let scale = 1.0 / sum.max(f32::MIN_POSITIVE);
            for member in list {
                chances[placement_of(member)] *= scale;
            }
        }
    }
    // The cube favours the likely values more strongly.
    let weight = |chance: f32| LIGHTEST + (HEAVIEST * chance * chance * chance) as u32;
    chances.into_iter().map(weight).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::Shape;
    use crate::population::{Encoding, Space};
    use crate::testing::plant;

    #[test]
    fn the_values_of_the_solution_weigh_more_than_the_others() {
        let (givens, solution) = plant(Shape::new(4, 4).unwrap(), 0.55, 1);
        let space = Space::new(&givens, Encoding::Built).unwrap();
        let table = Table::<4>::new(&space);
        let weights = weights(&table, space.genes.len());
        let (mut right, mut wrong) = (0, 0);
        for (index, &weight) in weights.iter().enumerate() {
            let cell = space.free_cells()[table.members[index].gene()];
            assert!(weight > 0);
            if table.values[index] == solution[cell] {
                right += u64::from(weight);
            } else {
                wrong += u64::from(weight);
            }
        }
        assert!(weights.len() > 2 * space.genes.len());
        assert!(right > 2 * wrong, "{right} against {wrong}");
    }
}
