//! `anneal`: simulated annealing, after Lewis (2007).

use std::sync::LazyLock;

use super::shared::moves::{self, Move};
use super::shared::proposals::Proposals;
use super::shared::scoring::{Scoring, needs_permutations};
use super::shared::walk::Walk;
use crate::kernel::{Encoding, Rng};
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "anneal",
    "Simulated annealing: worse moves pass, less often as it cools",
    Family::Metaheuristic,
    "move",
    &[
        Preset {
            name: "tuned",
            summary: "Cycles within the candidates, cooled again and again through the range where grids set",
            presolve: Presolve::Candidates,
            settings: &["move=cycle temperature=0.46 coldest=0.31 chain=0.3"],
        },
        Preset {
            name: "classic",
            summary: "Study: swaps in a box, from a measured first temperature",
            presolve: Presolve::None,
            settings: &[],
        },
    ],
);

parameters! {
    struct Settings {
        /// The units that are kept as permutations
        encoding: Encoding = Encoding::Boxes;
        scoring: Scoring;
        /// A swap in a unit, or the shortest cycle that the candidates allow
        r#move: Move = Move::Swap;
        /// The first temperature; 0 takes the standard deviation of the cost over a short random walk
        temperature: f64 = 0.0, 0.0..=1000.0;
        /// Moves at each temperature, as a multiple of the square of the free cells
        chain: f64 = 1.0, 0.001..=1000.0;
        /// What the temperature is multiplied by after each chain
        cooling: f64 = 0.99, 0.01..=1.0;
        /// Reheat after this many chains in a row that end no lower than they began; 0 for never
        reheat: usize = 20, 0..=1_000_000;
        /// Also reheat on falling below this temperature
        coldest: f64 = 0.0, 0.0..=1000.0;
    }
}

/// Moves in the random walk that measures the first temperature.
const SURVEY: usize = 200;

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        needs_permutations(self.encoding)
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Anneal::new(*self, &problem, ledger))
    }
}

/// The Metropolis rule: whether a move passes, given 12 random bits. They stand for a number u between
/// 0 and 1, and a rise passes if it is under −T ln u, which it is with odds exp(−rise / T).
#[inline(always)]
fn passes(delta: i32, temperature: f32, luck: u16, logarithms: &[f32; 4096]) -> bool {
    delta as f32 <= temperature * logarithms[usize::from(luck >> 4)]
}

/// −ln u, for evenly spaced u.
static LOGARITHMS: LazyLock<[f32; 4096]> =
    LazyLock::new(|| std::array::from_fn(|index| -((index as f64 + 0.5) / 4096.0).ln() as f32));

struct Anneal {
    settings: Settings,
    walk: Walk,
    rng: Rng,
    proposals: Proposals,
    first: f64,
    temperature: f64,
    chain: u64,
    moves_left: u64,
    /// The cost when this chain began, and the chains in a row that have not lowered theirs.
    opening: u32,
    fruitless: usize,
    reheats: u64,
}

impl Anneal {
    fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let (mut walk, mut rng) = (
            Walk::new(problem, settings.encoding, settings.scoring.function()),
            Rng::new(problem.seed),
        );
        moves::restart(&mut walk, 0, &mut rng, ledger);
        let first = match settings.temperature {
            0.0 => survey(&mut walk, settings.r#move, &mut rng, ledger),
            set => set,
        };
        let chain = (settings.chain * walk.genes.len().pow(2) as f64).ceil() as u64;
        Self {
            settings,
            opening: walk.fitness(),
            proposals: Proposals::new(settings.r#move, &walk, &mut rng),
            walk,
            rng,

            first,
            temperature: first,
            chain,
            moves_left: chain,
            fruitless: 0,
            reheats: 0,
        }
    }

    #[cold]
    fn end_chain(&mut self) {
        let (cost, cooler) = (
            self.walk.fitness(),
            self.temperature * self.settings.cooling,
        );
        self.fruitless = if cost < self.opening {
            0
        } else {
            self.fruitless + 1
        };
        let reheat =
            (1..=self.fruitless).contains(&self.settings.reheat) || cooler < self.settings.coldest;
        if reheat {
            tracing::debug!(temperature = cooler, cost, "reheat");
            (self.fruitless, self.reheats) = (0, self.reheats + 1);
        }
        self.temperature = if reheat { self.first } else { cooler };
        (self.opening, self.moves_left) = (cost, self.chain);
    }
}

/// The standard deviation of the cost over a short random walk.
fn survey(walk: &mut Walk, kind: Move, rng: &mut Rng, ledger: &mut Ledger) -> f64 {
    let (mut costs, mut path) = (vec![f64::from(walk.fitness())], [0; _]);
    while costs.len() <= SURVEY && !ledger.has_ended() && ledger.spend(1) == 1 {
        let cycle = kind.draw(walk, rng, &mut path);
        walk.apply(cycle);
        walk.offer(ledger);
        costs.push(walk.fitness().into());
    }
    let mean = costs.iter().sum::<f64>() / costs.len() as f64;
    (costs.iter().map(|cost| (cost - mean).powi(2)).sum::<f64>() / costs.len() as f64).sqrt()
}

impl Method for Anneal {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.moves_left() > 0 {
            let (temperature, logarithms) = (self.temperature as f32, &*LOGARITHMS);
            let admits = |delta, luck| passes(delta, temperature, luck, logarithms);
            self.moves_left -= self.proposals.seek(
                &mut self.walk,
                self.moves_left,
                &mut self.rng,
                ledger,
                admits,
            );
            if self.moves_left == 0 {
                self.end_chain();
            }
        }
    }

    fn sample(&self) -> Sample {
        self.walk.sample(vec![
            ("temperature", self.temperature),
            ("reheats", self.reheats as f64),
        ])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::sample;
    use crate::testing::{problem, settings};

    fn started(pairs: &str) -> (Anneal, Ledger) {
        let puzzle = sample("extreme").unwrap();
        let mut ledger = Ledger::open(puzzle.givens());
        (
            Anneal::new(
                settings(&INFO, "classic", pairs),
                &problem(puzzle.givens(), false, 1),
                &mut ledger,
            ),
            ledger,
        )
    }

    #[test]
    fn a_rise_passes_with_the_odds_of_metropolis() {
        let mut rng = Rng::new(1);
        for delta in [-3, 0, 5, 20] {
            let passed = (0..20_000)
                .filter(|_| passes(delta, 10.0, rng.bits() as u16, &LOGARITHMS))
                .count() as f64
                / 20_000.0;
            assert!(
                (passed - (-f64::from(delta) / 10.0).exp().min(1.0)).abs() < 0.01,
                "{delta}"
            );
        }
    }

    #[test]
    fn it_cools_after_as_many_moves_as_the_square_of_the_free_cells() {
        let (mut anneal, mut ledger) = started("");
        assert!((1.0..8.0).contains(&anneal.first) && ledger.evaluations() == 201);
        anneal.step(ledger.allow(anneal.walk.genes.len().pow(2) as u64 - 1));
        assert_eq!(anneal.temperature, anneal.first);
        anneal.step(ledger.allow(1));
        assert_eq!(anneal.temperature, anneal.first * 0.99);
    }

    #[test]
    fn chains_without_a_gain_or_too_cold_bring_a_reheat() {
        for (pairs, chains) in [
            ("temperature=2", 20),
            ("temperature=2 cooling=0.5 coldest=0.2", 4),
        ] {
            let (mut anneal, _) = started(pairs);
            (1..chains).for_each(|_| anneal.end_chain());
            assert!(anneal.temperature < 2.0 && anneal.reheats == 0);
            anneal.end_chain();
            assert_eq!((anneal.temperature, anneal.reheats), (2.0, 1));
        }
    }
}
