//! Drawing new values for the genes of `cells` individuals.

use super::random::{LaneRng, Odds};
use super::score::{mark, spread};
use super::vector::Vector;
use super::{Genes, Lanes, Workspace};

kernel! {
    /// Gives each gene, with probability `rate`, a random value of those it may hold.
    pub fn reset(genes: &Genes, block: &mut [Lanes], lanes: &Lanes, rate: f64, work: &mut Workspace) {
        let (lanes, odds) = (V::load(lanes), Odds::new(rate));
        for (index, (gene, held)) in genes.genes.iter().zip(block).enumerate() {
            let chosen = work.dice.chance::<V>(odds).and(lanes);
            let rank = work.dice.below(V::splat(gene.allowed.len() as u8));
            rank.lookup(genes.options(index)).store_where(chosen, held);
        }
    }
}

/// The odds that a bounded number of draws all collide.
///
/// Drawing until a value fits gives each fitting value alike, unless every try fails. So one coin and
/// one draw stand in for the loop, with the same distribution.
pub struct Tries {
    /// By the number of values drawn from: tables of the odds' high and low byte, by how many fit.
    failure: Vec<[[[u8; 16]; 8]; 2]>,
    pub(super) count: usize,
}

impl Tries {
    pub fn new(genes: &Genes, count: usize) -> Self {
        let mut failure = vec![[[[0; 16]; 8]; 2]; genes.size() + 1];
        for (values, [high, low]) in failure.iter_mut().enumerate() {
            for fitting in 1..values {
                let odds = Odds::new((1.0 - fitting as f64 / values as f64).powi(count as i32));
                [high.as_flattened_mut()[fitting], low.as_flattened_mut()[fitting]] =
                    (odds.0 as u16).to_be_bytes();
            }
        }
        Self { failure, count }
    }

    /// The lanes that find one of their `fitting` values among `values`.
    #[inline(always)]
    fn succeed<V: Vector>(&self, values: usize, fitting: V, dice: &mut LaneRng) -> V {
        let ([high, low], pieces) = (&self.failure[values], values.div_ceil(16));
        dice.under(fitting.lookup(&high[..pieces]), fitting.lookup(&low[..pieces])).or(fitting.is(0)).not()
    }
}

kernel! {
    /// Clears each gene with probability `rate`, and draws until the value collides with no other cell.
    /// A gene that runs out of tries stays blank.
    pub fn redraw(genes: &Genes, block: &mut [Lanes], lanes: &Lanes, rate: f64, tries: &Tries, work: &mut Workspace) {
        let (lanes, odds) = (V::load(lanes), Odds::new(rate));
        let mut fits = [[V::splat(0); 2]; 8];
        for (index, gene) in genes.genes.iter().enumerate() {
            if work.gives_up_at(index) {
                return;
            }
            let chosen = work.dice.chance::<V>(odds).and(lanes);
            block[index] = V::load(&block[index]).or(chosen).lanes();
            let mut fitting = V::splat(0);
            for (piece, fits) in fits[..genes.pieces].iter_mut().enumerate() {
                let mut taken = spread::<V>(!gene.open.bits(), piece);
                for unit in gene.units {
                    taken = mark(taken, block, &genes.units[unit].genes, piece);
                }
                *fits = [taken[0].not(), taken[1].not()];
                fitting = fitting.add(fits[0].count_ones()).add(fits[1].count_ones());
            }
            // Counting down through the fitting values, a lane stands at 0 just before its own.
            let (mut rank, mut drawn) = (work.dice.below(fitting), V::splat(0xFF));
            for value in gene.open.iter() {
                let (byte, bit) = (usize::from(value - 1) / 8, 1 << ((value - 1) % 8));
                let fit = fits.as_flattened()[byte].and(V::splat(bit)).is(bit);
                drawn = fit.and(rank.is(0)).select(V::splat(value - 1), drawn);
                rank = rank.add(fit);
            }
            drawn.store_where(chosen.and(tries.succeed(gene.allowed.len(), fitting, &mut work.dice)), &mut block[index]);
        }
    }
}

kernel! {
    /// Makes every gene blank.
    pub fn clear(genes: &Genes, block: &mut [Lanes], lanes: &Lanes) {
        for gene in block {
            *gene = V::load(gene).or(V::load(lanes)).lanes();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::testing::Bed;
    use crate::kernel::{Encoding, LANES};
    use crate::testing::grid;

    #[test]
    fn reset_changes_genes_at_its_rate_and_only_in_its_lanes() {
        let mut bed = Bed::plain(&grid(&".".repeat(625)), Encoding::Cells);
        bed.block.genes.fill(Lanes::ALL);
        reset(&bed.genes, &mut bed.block.genes, &Lanes::mask(0..32), 0.05, &mut bed.work);
        let filled =
            |lanes: std::ops::Range<usize>| lanes.map(|lane| 625 - bed.grid(lane).blanks()).sum::<usize>();
        assert!((900..1100).contains(&filled(0..32)), "{}", filled(0..32));
        assert_eq!(filled(32..64), 0);
    }

    #[test]
    fn a_checked_draw_never_collides() {
        for side in [9, 25] {
            let mut bed = Bed::plain(&grid(&format!("{:.<1$}", "123", side * side)), Encoding::Cells);
            clear(&bed.genes, &mut bed.block.genes, &Lanes::ALL);
            redraw(
                &bed.genes,
                &mut bed.block.genes,
                &Lanes::ALL,
                1.0,
                &Tries::new(&bed.genes, 25),
                &mut bed.work,
            );
            for grid in (0..LANES).map(|lane| bed.grid(lane)) {
                assert!(!grid.clashing().contains(&true));
                assert!(grid.blanks() < side * side / 4);
            }
        }
    }

    #[test]
    fn two_tries_miss_one_value_in_four_nine_times_in_sixteen() {
        let mut bed = Bed::plain(&grid(".234341221434321"), Encoding::Cells);
        let (tries, mut blanks) = (Tries::new(&bed.genes, 2), 0);
        for _ in 0..250 {
            redraw(&bed.genes, &mut bed.block.genes, &Lanes::ALL, 1.0, &tries, &mut bed.work);
            assert!(bed.block.genes[0].0.iter().all(|value| [0, 0xFF].contains(value)));
            blanks += bed.block.genes[0].0.iter().filter(|&&value| value == 0xFF).count();
        }
        assert!((8800..9200).contains(&blanks), "{blanks}");
    }
}
