//! A block to try operators on, and the checks that tie a vector form to its plain form.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::block::{Batch, Block};
use super::crossover::CrossoverSettings;
use super::encoding::Encoding;
use super::fitness::{Collisions, FitnessSettings, Missing, Objective, Sums};
use super::init::RandomInit;
use super::lane_total::Counts;
use super::members::Population;
use super::mutation::Redraw;
use super::ranking::Ranking;
use super::space::{BLANK, Space};
use super::traits::{Crossover, Fitness, Init, Mutation, Selection};
use super::tries::Tries;
use super::vector_forms::{Context, Parents, VectorCrossover, VectorInit, VectorMutation};
use super::workspace::Workspace;
use crate::board::{Candidates, Grid};
use crate::format::line;
use crate::search::{Ledger, Rng, Score};
use crate::simd::{LANES, Lanes, Simd};
use crate::testing::{candidates, cases, grid, parameters, planted};

pub const NINE: &str =
    "..3.8.....5..4.1.7.......2.4..6.......9...5.......1..3.2.......6.8.9..7.....5.4..";
pub const COLLISIONS: Objective = Objective::Collisions(Collisions {
    given: 5,
    free: 2,
    empty: 1,
});
pub const ENCODINGS: &[Encoding] = &[Encoding::Cells, Encoding::Rows, Encoding::Boxes];

parameters! {
    /// `best-bands` asks for the fitness.
    struct Breeding {
        scoring: FitnessSettings;
        crossing: CrossoverSettings;
    }
}

/// The outcomes of each form that are compared.
const SAMPLES: usize = 4000;

pub fn space_at(simd: Simd) -> Space {
    Space::of(&candidates("1..............."), Encoding::Cells, simd)
}

pub fn first_batch(len: usize) -> Batch {
    Batch::all(len).next().unwrap()
}

/// Blank individuals with these fitness values.
pub fn scoring(space: &Space, fitness: &[u32]) -> Population {
    let scores: Vec<Score> = fitness.iter().map(|&count| count.into()).collect();
    let mut population = Population {
        blocks: Vec::new(),
        len: fitness.len(),
    };
    for batch in population.batches() {
        population.block_mut(batch, space).fitness[batch.lanes()]
            .copy_from_slice(&scores[batch.places()]);
    }
    population
}

/// Random genes and random fitness, with no tie between them.
pub fn random_population(space: &Space, size: usize, rng: &mut Rng) -> Population {
    let mut population = scoring(space, &vec![0; size]);
    for place in 0..size {
        let fitness = rng.below(4) as u32;
        population.set(
            place,
            (0..space.genes.len()).map(|_| rng.below(4) as u8),
            fitness.into(),
        );
    }
    population
}

/// A block of random individuals, with all that an operator needs.
pub struct Bed {
    pub space: Space,
    pub block: Block,
    pub work: Workspace,
}

impl std::fmt::Debug for Bed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let space = &self.space;
        write!(
            f,
            "{:?} with {:?} on {:?}",
            space.encoding(),
            space.backend,
            space.givens()
        )
    }
}

impl Bed {
    pub fn new(board: &Candidates, encoding: Encoding, simd: Simd, seed: u64) -> Self {
        let space = Space::of(board, encoding, simd);
        let mut block = Block::new(&space);
        let mut work = Workspace::new(&space, seed, 25, || false);
        RandomInit::fill_block(&mut block.genes, &Lanes::ALL, &space, &mut work);
        Self { space, block, work }
    }

    pub fn without_presolve(givens: &Grid, encoding: Encoding) -> Self {
        Self::new(
            &Candidates::unrestricted(givens.clone()),
            encoding,
            Simd::Avx512,
            1,
        )
    }

    /// With the candidates that the givens leave.
    pub fn presolved(givens: &str, encoding: Encoding) -> Self {
        Self::new(&candidates(givens), encoding, Simd::Avx512, 1)
    }

    pub fn with_tries(mut self, tries: usize) -> Self {
        self.work.tries = Tries::new(self.space.size(), tries);
        self
    }

    /// A block with this grid in every lane.
    pub fn clones(&self, text: &str) -> Block {
        let grid = grid(text);
        let gene = |&cell: &usize| Lanes([grid[cell].wrapping_sub(1); LANES]);
        Block {
            genes: self.space.free_cells().iter().map(gene).collect(),
            fitness: [Score::FAULTLESS; LANES],
        }
    }

    pub fn grid(&self, lane: usize) -> Grid {
        self.space.grid_of(self.block.genome(lane))
    }

    pub fn text(&self, lane: usize) -> String {
        self.grid(lane).cells().iter().map(u8::to_string).collect()
    }

    pub fn scores(&self, objective: Objective) -> Counts {
        let mut block = self.block.clone();
        objective.score_block(&mut block, &self.space);
        block.fitness.map(Score::sort_key)
    }

    /// A block of children of these parents, by the crossover that `settings` name.
    pub fn children(&mut self, settings: &str, mother: &str, father: &str) -> Vec<String> {
        let parents = Parents {
            mothers: &self.clones(mother),
            fathers: &self.clones(father),
        };
        let Breeding { crossing, .. } = parameters(settings);
        self.work
            .draw_crossed(&Lanes::ALL, crossing.crossover_rate, &self.space);
        let mut crossover: Box<dyn VectorCrossover> = crossing.crossover.vector_form().unwrap();
        self.call(|block, run| crossover.cross_batch(parents, block, run));
        (0..LANES).map(|lane| self.text(lane)).collect()
    }

    /// Has a vector form work on the whole block.
    pub fn call(&mut self, form: impl FnOnce(&mut Block, &mut Context<'_>)) {
        let mut run = Context {
            batch: first_batch(LANES),
            space: &self.space,
            work: &mut self.work,
            ledger: &mut Ledger::open(self.space.givens()),
        };
        form(&mut self.block, &mut run);
    }

    pub fn mutate(&mut self, mut mutation: impl VectorMutation) {
        self.call(|block, run| mutation.mutate_batch(block, &Lanes::ALL, run));
    }

    pub fn create(&mut self, mut init: impl VectorInit) {
        self.call(|block, run| init.create_batch(block, run));
    }

    /// The numbers of genes that `mutation` changes in an individual, over many individuals.
    pub fn numbers_of_changes(mut self, mutation: impl VectorMutation + Copy) -> BTreeSet<usize> {
        let mut numbers = BTreeSet::new();
        for _ in 0..50 {
            let before = self.block.clone();
            self.mutate(mutation);
            self.assert_sound();
            for lane in 0..LANES {
                let genes = before.genome(lane).zip(self.block.genome(lane));
                numbers.insert(genes.filter(|(old, new)| old != new).count());
            }
        }
        numbers
    }

    pub fn assert_sound(&self) {
        for lane in 0..LANES {
            assert_sound(self.block.genome(lane).collect(), &self.space);
        }
    }

    /// What `operator` makes of `start`, many times over. It takes one lane of each block, since the
    /// lanes may share a random choice.
    fn outcomes(&mut self, start: &Block, operator: impl Fn(&mut Self)) -> Vec<String> {
        let outcome = |sample| {
            self.block.clone_from(start);
            operator(self);
            line(&self.grid(sample % LANES))
        };
        (0..SAMPLES).map(outcome).collect()
    }

    #[track_caller]
    pub fn assert_mutates_alike(self, start: &str, both: impl Mutation + VectorMutation + Clone) {
        self.assert_forms_agree(start, both.clone(), |bed| bed.mutate(both.clone()));
    }

    #[track_caller]
    pub fn assert_forms_agree(
        mut self,
        start: &str,
        mut plain: impl Mutation,
        vector: impl Fn(&mut Self),
    ) {
        let outcomes = self.outcomes(&self.clones(start), vector);
        assert_same_distribution(outcomes, || {
            let mut grid = grid(start);
            plain.mutate(&mut grid, &self.space, &mut self.work.rng);
            line(&grid)
        });
    }

    #[track_caller]
    pub fn assert_starts_alike(mut self, mut init: impl Init + VectorInit + Copy) {
        let outcomes = self.outcomes(&Block::new(&self.space), |bed| bed.create(init));
        assert_same_distribution(outcomes, || {
            line(&init.create(&self.space, &mut self.work.rng))
        });
    }
}

/// Any board and vector level, with and without candidates.
pub fn beds(encodings: &'static [Encoding]) -> impl Strategy<Value = Bed> {
    let settings = (
        prop::sample::select(encodings),
        prop::sample::select(Simd::ALL),
    );
    (planted(), settings, any::<bool>(), any::<u64>()).prop_map(
        |((givens, _), (encoding, simd), restrict, seed)| {
            let mut board = Candidates::unrestricted(givens);
            if restrict {
                board.restrict();
            }
            Bed::new(&board, encoding, simd, seed)
        },
    )
}

/// Draws as many outcomes from `plain` as the vector form gave, and compares the two samples by χ².
#[track_caller]
pub fn assert_same_distribution(vector: Vec<String>, mut plain: impl FnMut() -> String) {
    let mut counts: BTreeMap<String, [f64; 2]> = BTreeMap::new();
    for outcome in vector {
        counts.entry(outcome).or_default()[0] += 1.0;
        counts.entry(plain()).or_default()[1] += 1.0;
    }
    assert!(
        counts.len() < SAMPLES / 4,
        "too many outcomes to compare: {}",
        counts.len()
    );
    let statistic: f64 = counts
        .values()
        .map(|[a, b]| (a - b).powi(2) / (a + b))
        .sum();
    let freedom = counts.len() as f64;
    let bound = freedom + 4.0 * (2.0 * freedom).sqrt();
    assert!(
        statistic < bound,
        "χ² = {statistic} is past {bound}: {counts:?}"
    );
}

/// The children of an all-1s mother and an all-2s father on an empty board.
pub fn children_of_ones_and_twos(settings: &str, encoding: Encoding, cells: usize) -> Vec<String> {
    let mut bed = Bed::without_presolve(&grid(&".".repeat(cells)), encoding);
    bed.children(settings, &"1".repeat(cells), &"2".repeat(cells))
}

#[track_caller]
pub fn assert_crosses_alike(mut plain: impl Crossover, settings: &str) {
    let mother = "1234431221434312";
    let father = "2134341212434321";
    for (givens, encoding) in [
        ("..34..12..4343..", Encoding::Cells),
        ("................", Encoding::Rows),
    ] {
        let mut bed = Bed::without_presolve(&grid(givens), encoding);
        let blocks = (0..SAMPLES / LANES).map(|_| bed.children(settings, mother, father));
        let outcomes = blocks.flatten().collect();
        assert_same_distribution(outcomes, || {
            line(&plain.cross(&grid(mother), &grid(father), &bed.space, &mut bed.work.rng))
        });
    }
}

#[track_caller]
pub fn assert_selects_in_proportion(
    mut selection: impl Selection,
    fitness: [f64; 4],
    weights: [u32; 4],
) {
    let ranking = Ranking::new(&fitness);
    let mut rng = Rng::new(1);
    let mut shares = [0.0; 4];
    for _ in 0..10_000 {
        for place in selection.select(&ranking, 2, &mut rng) {
            shares[place] += 1.0 / 20_000.0;
        }
    }
    let total: u32 = weights.iter().sum();
    for (share, weight) in shares.into_iter().zip(weights) {
        assert!(
            (share - f64::from(weight) / f64::from(total)).abs() < 0.01,
            "{shares:?}"
        );
    }
}

pub fn plain_score(objective: Objective, grid: &Grid, space: &Space) -> u32 {
    let score = match objective {
        Objective::Missing => Missing.score(grid, space),
        Objective::Collisions(mut weights) => weights.score(grid, space),
        Objective::Sums => Sums.score(grid, space),
    };
    score as u32
}

pub fn score_of(objective: Objective, givens: &str, filled: &str) -> u32 {
    let mut bed = Bed::without_presolve(&grid(givens), Encoding::Cells);
    bed.block = bed.clones(filled);
    bed.scores(objective)[0]
}

pub fn assert_scores_alike(objective: Objective) {
    let result = TestRunner::new(cases(48)).run(&beds(ENCODINGS), |bed| {
        let mut bed = bed.with_tries(2);
        if bed.space.encoding() == Encoding::Cells {
            // This leaves some cells blank.
            bed.mutate(Redraw {
                rate: 0.3,
                tries: 2,
            });
        }
        let scores = bed.scores(objective);
        for lane in [0, 17, 40, 63] {
            prop_assert_eq!(
                scores[lane],
                plain_score(objective, &bed.grid(lane), &bed.space)
            );
        }
        Ok(())
    });
    result.unwrap();
}

/// The individual keeps to its candidates and to its encoding's permutations.
pub fn assert_sound(genome: Vec<u8>, space: &Space) {
    for (gene, &value) in genome.iter().enumerate() {
        assert!(value == BLANK || space.admits(gene, value));
    }
    let grid = space.grid_of(genome);
    assert!(space.encoding() != Encoding::Partial || !grid.clashing().contains(&true));
    let held = grid.unit_values();
    for unit in space.encoding().permuted(space.size()) {
        assert_eq!(held[unit].len(), space.size());
    }
}

/// The individual is sound, and the plain form gives it the fitness that is claimed for it.
pub fn assert_true(genome: Vec<u8>, claimed: Score, objective: Objective, space: &Space) {
    assert_sound(genome.clone(), space);
    assert_eq!(
        claimed.sort_key(),
        plain_score(objective, &space.grid_of(genome), space)
    );
}

/// The same for the last individual of a population, and every seventh before it.
pub fn assert_all_true(population: &Population, objective: Objective, space: &Space) {
    for place in (0..population.len).rev().step_by(7) {
        assert_true(
            population.genome(place).collect(),
            population.fitness_of(place),
            objective,
            space,
        );
    }
}
