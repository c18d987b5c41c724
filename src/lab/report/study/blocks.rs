//! The runs of several settings side by side, and the test of whether they differ.

use super::contestant::Contestant;
use crate::lab::stats::permutation::{centred, effects_differ};
use crate::lab::stats::{self, Ending};

/// One puzzle and seed. It has an entry for each setting.
pub struct Block {
    pub endings: Vec<Ending>,
    /// The rank of each run among all those on its puzzle, from 0 for the best to 1.
    ranks: Vec<f64>,
}

/// Those that all the `contestants` have run.
pub fn blocks_of(contestants: &[&Contestant<'_>]) -> Vec<Block> {
    let is_whole = |key: &_| contestants.iter().all(|one| one.endings.contains_key(key));
    let keys = contestants
        .iter()
        .take(1)
        .flat_map(|one| one.endings.keys());
    let keys = Vec::from_iter(keys.copied().filter(is_whole));

    let mut blocks = Vec::new();
    for of_one_puzzle in keys.chunk_by(|(a, _), (b, _)| a == b) {
        let endings_at = |key| contestants.iter().map(move |one| one.endings[key]);
        let endings = Vec::from_iter(of_one_puzzle.iter().flat_map(endings_at));
        let relative = |rank: f64| (rank - 0.5) / endings.len() as f64;
        let ranks = Vec::from_iter(stats::ranks(&endings).into_iter().map(relative));
        let settings = contestants.len();
        for (endings, ranks) in endings.chunks(settings).zip(ranks.chunks(settings)) {
            blocks.push(Block {
                endings: endings.to_vec(),
                ranks: ranks.to_vec(),
            });
        }
    }
    blocks
}

#[derive(Clone, Copy)]
pub struct Difference {
    pub p: f64,
    /// The share of the variance of the ranks that it explains.
    pub effect: f64,
}

/// Tests a table of `cells`, given row by row. Each cell has the numbers of some settings.
///
/// With one row, the question is whether the cells differ. With several, it is whether the effect
/// of the rows depends on the columns. Both the ranks and the successes count.
pub fn test(blocks: &[Block], cells: &[Vec<usize>], columns: usize) -> Difference {
    let effects = |score: &dyn Fn(usize) -> f64| {
        let mean =
            |cell: &Vec<usize>| cell.iter().map(|&at| score(at)).sum::<f64>() / cell.len() as f64;
        centred(&Vec::from_iter(cells.iter().map(mean)), columns)
    };
    let effects_in = |block: &Block| {
        let on_rank = effects(&|setting| block.ranks[setting]);
        let on_success = effects(&|setting| block.endings[setting].is_solved().into());
        [on_rank, on_success].concat()
    };
    let all = Vec::from_iter(blocks.iter().map(effects_in));

    let mean_of = |cell: usize| all.iter().map(|own| own[cell]).sum::<f64>() / all.len() as f64;
    let squares = (0..cells.len()).map(|cell| mean_of(cell).powi(2));
    let explained = squares.sum::<f64>() / cells.len() as f64;
    let ranks = Vec::from_iter(blocks.iter().flat_map(|block| &block.ranks));
    let squares = ranks.iter().map(|&rank| (rank - 0.5).powi(2));
    let variance = squares.sum::<f64>() / ranks.len() as f64;
    Difference {
        p: effects_differ(&all),
        effect: if variance > 0.0 {
            explained / variance
        } else {
            0.0
        },
    }
}
