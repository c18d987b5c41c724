//! `hyper`: a genetic algorithm over the order of solving techniques.

mod decode;

use std::ops::Range;

use self::decode::{Heuristic, decode};
use crate::logic::{Board, Presolve};
use crate::search::{
    Approach, Config, Ledger, Method, MethodInfo, Preset, Problem, Rng, Sample, Stop,
};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "hyper",
    "A genetic algorithm over the order of solving techniques",
    Approach::Metaheuristic,
    "generation",
    &[Preset::as_declared(
        "For finding the order of techniques that solves a puzzle with the least \
                  effort.",
        Presolve::None,
    )],
);

parameters! {
    struct Settings {
        "population":
        /// The orders of techniques in a generation. More try more orders, but each generation
        /// costs more.
        population: usize = 16, 2..=10_000, tune_log(4, 64), basic();

        "selection":
        /// The orders in each tournament for a parent. Larger ones favour the best more.
        tournament: usize = 3, 1..=100, tune(1, 6);

        "crossover":
        /// The share of children that are crossed. Raise it to mix more.
        crossover_rate: f64 = 0.8, 0.0..=1.0, tune(0, 1);

        "mutation":
        /// The chance that two techniques swap places in a child. Raise it to explore more.
        mutation: f64 = 0.5, 0.0..=1.0, tune(0, 1), basic();

        "ending":
        /// The generations that go on after the first solution. More find an order that needs less
        /// effort.
        polish: usize = 10, 0..=1_000_000, tune(0, 30), when_asked();
    }
}

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        "an order of techniques applied to the puzzle"
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        ledger.go_past_solution();
        let mut hyper = Hyper {
            settings: *self,
            heuristics: Heuristic::all(problem.board.rules()),
            board: Board::new(problem.board),
            rng: Rng::new(problem.seed),
            population: Vec::new(),
            random_effort: 0.0,
            generations_solved: 0,
        };
        let orders = (0..self.population).map(|_| hyper.random_order()).collect();
        hyper.replace(orders, ledger);
        hyper.random_effort = hyper.mean_effort();
        Box::new(hyper)
    }
}

/// A genome: a permutation of the numbers of the heuristics.
type Order = Vec<usize>;

struct ScoredOrder {
    order: Order,
    /// Cells left blank. Effort only settles ties in this.
    unsolved: u32,
    effort: u64,
}

struct Hyper {
    settings: Settings,
    heuristics: Vec<Heuristic>,
    board: Board,
    rng: Rng,
    /// Best first.
    population: Vec<ScoredOrder>,
    /// The mean effort of the first generation.
    random_effort: f64,
    generations_solved: usize,
}

/// The child keeps `span` of its mother in place, and takes the other genes in its father's order.
fn order_crossover(mother: &[usize], father: &[usize], span: Range<usize>) -> Order {
    let kept = &mother[span.clone()];
    let mut child: Order = father
        .iter()
        .copied()
        .filter(|gene| !kept.contains(gene))
        .collect();
    child.splice(span.start..span.start, kept.iter().copied());
    child
}

impl Hyper {
    fn random_order(&mut self) -> Order {
        let mut order: Order = (0..self.heuristics.len()).collect();
        self.rng.shuffle(&mut order);
        order
    }

    /// The population is sorted, so the lowest place wins.
    fn tournament(&mut self) -> usize {
        let places = (0..self.settings.tournament).map(|_| self.rng.below(self.population.len()));
        places.min().unwrap_or(0)
    }

    fn child(&mut self) -> Order {
        let mother = self.tournament();
        let father = self.tournament();
        let (one_cut, other_cut) = self.rng.pair(self.heuristics.len());
        let (one_gene, other_gene) = self.rng.pair(self.heuristics.len());

        let mut child = self.population[mother].order.clone();
        if self.rng.chance(self.settings.crossover_rate) {
            let span = one_cut.min(other_cut)..one_cut.max(other_cut);
            child = order_crossover(&child, &self.population[father].order, span);
        }
        if self.rng.chance(self.settings.mutation) {
            child.swap(one_gene, other_gene);
        }
        child
    }

    /// Scores `orders`, which with the best so far are the next generation.
    fn replace(&mut self, orders: Vec<Order>, ledger: &mut Ledger) {
        self.population.truncate(1);
        for order in orders {
            if ledger.halted_now() || ledger.spend(1) == 0 {
                break;
            }
            let scored = self.score(order, ledger);
            self.population.push(scored);
        }
        self.population
            .sort_by_key(|scored| (scored.unsolved, scored.effort));

        if self
            .population
            .first()
            .is_some_and(|best| best.unsolved == 0)
        {
            self.generations_solved += 1;
        }
        if self.generations_solved > self.settings.polish {
            ledger.end(Stop::Stuck);
        }
    }

    fn score(&mut self, order: Order, ledger: &mut Ledger) -> ScoredOrder {
        let heuristics: Vec<Heuristic> = order.iter().map(|&gene| self.heuristics[gene]).collect();
        let mut board = self.board.clone();
        let effort = decode(&heuristics, &mut board, &mut self.rng, &ledger.alarm());
        let unsolved = board.grid().blanks() as u32;
        ledger.offer(unsolved, |best| best.clone_from(board.grid()));
        ScoredOrder {
            order,
            unsolved,
            effort,
        }
    }

    fn mean_effort(&self) -> f64 {
        let total: f64 = self
            .population
            .iter()
            .map(|scored| scored.effort as f64)
            .sum();
        total / self.population.len().max(1) as f64
    }
}

impl Method for Hyper {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            let children = (1..self.settings.population)
                .map(|_| self.child())
                .collect();
            self.replace(children, ledger);
        }
    }

    fn sample(&self) -> Sample {
        let effort = self
            .population
            .first()
            .map_or(0.0, |best| best.effort as f64);
        Sample {
            fitness: self
                .population
                .iter()
                .map(|scored| scored.unsolved.into())
                .collect(),
            columns: vec![("effort", effort), ("mean_effort", self.mean_effort())],
        }
    }

    fn finding(&self) -> Option<String> {
        let best = self.population.first()?;
        let names: Vec<&str> = best
            .order
            .iter()
            .map(|&gene| self.heuristics[gene].name())
            .collect();
        Some(format!(
            "effort {}, against {:.0} for a random order; the winning order: {}",
            best.effort,
            self.random_effort,
            names.join(", ")
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Status;
    use crate::format::sample;

    #[test]
    fn order_crossover_keeps_a_span_and_the_other_parents_order() {
        assert_eq!(
            order_crossover(&[0, 1, 2, 3, 4, 5], &[5, 3, 1, 4, 2, 0], 2..4),
            [5, 1, 2, 3, 4, 0]
        );
    }

    #[test]
    fn the_evolved_order_solves_with_less_effort_than_a_random_one() {
        let outcome = INFO
            .solver()
            .max_evals(5000)
            .build()
            .unwrap()
            .solve(&sample("hard").unwrap(), 1)
            .unwrap();
        let finding = outcome.message.clone().unwrap();
        let efforts: Vec<u64> = finding
            .split([' ', ','])
            .filter_map(|word| word.parse().ok())
            .collect();
        assert!(
            outcome.status() == Status::Solved && efforts[0] * 2 < efforts[1],
            "{finding}"
        );
    }

    #[test]
    fn a_budget_that_ends_while_polishing_keeps_the_solution() {
        let outcome = INFO
            .solver()
            .max_iters(1)
            .build()
            .unwrap()
            .solve(&sample("easy").unwrap(), 1)
            .unwrap();
        assert_eq!(
            (outcome.status(), outcome.iterations, outcome.evaluations),
            (Status::Solved, 0, 1)
        );
    }
}
