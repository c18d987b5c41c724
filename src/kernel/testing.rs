//! A block to try kernels on, and plain scoring to hold them against.

use proptest::prelude::*;

use super::score::{Fitness, Scores};
use super::{Block, Encoding, Genes, LANES, Lanes, Simd, Workspace, draw, permute};
use crate::board::{Candidates, Grid};
use crate::testing::{candidates, grid, planted};

pub fn genes_at(simd: Simd) -> Genes {
    Genes::new(&candidates("1..............."), Encoding::Cells, simd)
}

/// A block of random individuals.
pub struct Bed {
    pub givens: Grid,
    pub genes: Genes,
    pub block: Block,
    pub work: Workspace,
}

impl Bed {
    pub fn new(board: &Candidates, encoding: Encoding, simd: Simd, seed: u64) -> Self {
        let genes = Genes::new(board, encoding, simd);
        let (mut block, mut work) = (Block::new(&genes), Workspace::new(&genes, seed, || false));
        match encoding {
            Encoding::Cells => draw::reset(&genes, &mut block.genes, &Lanes::ALL, 1.0, &mut work),
            _ => permute::scramble(&genes, &mut block.genes, &Lanes::ALL, &mut work),
        }
        Self {
            givens: board.grid().clone(),
            genes,
            block,
            work,
        }
    }

    /// Without presolve.
    pub fn plain(givens: &Grid, encoding: Encoding) -> Self {
        Self::new(
            &Candidates::unrestricted(givens.clone()),
            encoding,
            Simd::Avx512,
            1,
        )
    }

    /// A block with this grid in every lane.
    pub fn clones(&self, text: &str) -> Block {
        let grid = grid(text);
        let genes = self
            .genes
            .genes
            .iter()
            .map(|gene| Lanes([grid.cells()[gene.cell].wrapping_sub(1); LANES]));
        Block {
            genes: genes.collect(),
            fitness: [0; LANES],
        }
    }

    pub fn grid(&self, lane: usize) -> Grid {
        let mut grid = self.givens.clone();
        self.genes.decode(self.block.genome(lane), &mut grid);
        grid
    }

    pub fn text(&self, lane: usize) -> String {
        self.grid(lane).cells().iter().map(u8::to_string).collect()
    }

    pub fn scores(&self, fitness: Fitness) -> Scores {
        let mut scores = [0; LANES];
        fitness.score(
            &self.genes,
            &self.block.genes,
            &self.genes.scored,
            &mut scores,
        );
        scores
    }

    pub fn assert_sound(&self) {
        (0..LANES).for_each(|lane| assert_sound(&self.genes, self.block.genome(lane)));
    }
}

impl std::fmt::Debug for Bed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{:?} at {:?} on {:?}",
            self.genes.encoding,
            self.genes.simd(),
            self.givens
        )
    }
}

/// Any board, encoding and level, with and without candidates.
pub fn beds() -> impl Strategy<Value = Bed> {
    let encodings = prop::sample::select(vec![Encoding::Cells, Encoding::Rows, Encoding::Boxes]);
    (
        planted(),
        encodings,
        prop::sample::select(Simd::ALL),
        any::<(bool, u64)>(),
    )
        .prop_map(|((givens, _), encoding, simd, (restrict, seed))| {
            let mut board = Candidates::unrestricted(givens);
            if restrict {
                board.restrict();
            }
            Bed::new(&board, encoding, simd, seed)
        })
}

/// The individual keeps to its candidates and to its encoding's permutations.
pub fn assert_sound(genes: &Genes, genome: impl Iterator<Item = u8>) {
    let (genome, mut grid): (Vec<u8>, _) = (genome.collect(), Grid::empty(genes.shape()));
    assert!(
        genome
            .iter()
            .enumerate()
            .all(|(gene, &value)| value == 0xFF || genes.admits(gene, value))
    );
    genes.decode(genome, &mut grid);
    let held = grid.unit_values();
    assert!(
        genes
            .encoding
            .permuted(genes.size())
            .all(|unit| held[unit].len() == genes.size())
    );
}

/// The individual is sound, and a full rescore gives the fitness that is claimed for it.
pub fn assert_true(
    genes: &Genes,
    genome: Vec<u8>,
    (function, claimed): (Fitness, u32),
    givens: &Grid,
) {
    let mut grid = givens.clone();
    assert_sound(genes, genome.iter().copied());
    genes.decode(genome, &mut grid);
    assert!(
        givens
            .cells()
            .iter()
            .zip(grid.cells())
            .all(|(&given, &value)| given == 0 || given == value)
    );
    assert_eq!(claimed, plain_score(function, givens, &grid));
}

/// The fitness functions as their definitions read.
pub fn plain_score(fitness: Fitness, givens: &Grid, grid: &Grid) -> u32 {
    let (shape, cells, is_given) = (grid.shape(), grid.cells(), |cell: usize| {
        givens.cells()[cell] != 0
    });
    match fitness {
        Fitness::Missing => grid.conflicts() as u32,
        Fitness::Sums => {
            let sum = |unit| {
                shape
                    .cells_of(unit)
                    .map(|cell| u32::from(cells[cell]))
                    .sum::<u32>()
            };
            shape
                .units()
                .map(|unit| sum(unit).abs_diff((1..=shape.size() as u32).sum()))
                .sum()
        }
        Fitness::Collisions { given, free, empty } => {
            let cost = |cell: usize| match cells[cell] {
                0 => empty,
                value => (shape
                    .units_of(cell)
                    .into_iter()
                    .flat_map(|unit| shape.cells_of(unit)))
                .filter(|&other| other != cell && cells[other] == value)
                .map(|other| if is_given(other) { given } else { free })
                .sum(),
            };
            (0..shape.area())
                .filter(|&cell| !is_given(cell))
                .map(cost)
                .sum()
        }
    }
}
