//! `hyper`: a genetic algorithm over the order of solving techniques.

mod decode;

use self::decode::{Gene, decode, genes};
use crate::kernel::Rng;
use crate::logic::{Board, Presolve};
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "hyper",
    "A genetic algorithm over the order of solving techniques",
    Family::Metaheuristic,
    "generation",
    &[Preset {
        name: "tuned",
        summary: "Order crossover and swaps, with the best order kept",
        presolve: Presolve::None,
        settings: &[],
    }],
);

parameters! {
    struct Settings {
        /// Orders in a generation
        population: usize = 16, 2..=10_000;
        /// Orders in each contest for a parent
        tournament: usize = 3, 1..=100;
        /// The share of children that are crossed
        crossover_rate: f64 = 0.8, 0.0..=1.0;
        /// The odds that a child has two genes swapped
        mutation: f64 = 0.5, 0.0..=1.0;
        /// Generations spent lowering the effort once an order has solved the puzzle
        polish: usize = 10, 0..=1_000_000;
    }
}

impl Config for Settings {
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        ledger.linger();
        let (board, rng) = (Board::new(problem.board), Rng::new(problem.seed));
        let mut hyper = Hyper {
            settings: *self,
            genes: genes(),
            board,
            rng,
            population: Vec::new(),
            random_effort: 0.0,
            polished: 0,
        };
        let shuffled = |rng: &mut Rng| {
            let mut order: Vec<usize> = (0..hyper.genes.len()).collect();
            rng.shuffle(&mut order);
            order
        };
        let orders: Vec<_> = (0..self.population)
            .map(|_| shuffled(&mut hyper.rng))
            .collect();
        hyper.replace(orders, ledger);
        hyper.random_effort = hyper.mean_effort();
        Box::new(hyper)
    }
}

struct Individual {
    /// Cells left unsolved, then effort.
    fitness: (u32, u64),
    order: Vec<usize>,
}

struct Hyper {
    settings: Settings,
    genes: Vec<Gene>,
    board: Board,
    rng: Rng,
    /// Best first.
    population: Vec<Individual>,
    /// The mean effort of the first generation.
    random_effort: f64,
    polished: usize,
}

/// The child keeps `span` of the first parent in place, and takes the other genes in the second's order.
fn order_crossover(first: &[usize], second: &[usize], span: std::ops::Range<usize>) -> Vec<usize> {
    let mut child: Vec<usize> = second
        .iter()
        .copied()
        .filter(|gene| !first[span.clone()].contains(gene))
        .collect();
    child.splice(span.start..span.start, first[span].iter().copied());
    child
}

impl Hyper {
    fn child(&mut self) -> Vec<usize> {
        let Self {
            settings,
            rng,
            population,
            genes,
            ..
        } = self;
        let [first, second] = [(); 2].map(|()| {
            &population[(0..settings.tournament)
                .map(|_| rng.below(population.len()))
                .min()
                .unwrap_or(0)]
            .order
        });
        let ((a, b), (c, d)) = (rng.pair(genes.len()), rng.pair(genes.len()));
        let mut child = if rng.chance(settings.crossover_rate) {
            order_crossover(first, second, a.min(b)..a.max(b))
        } else {
            first.clone()
        };
        if rng.chance(settings.mutation) {
            child.swap(c, d);
        }
        child
    }

    /// Scores `orders`, which with the best so far are the next generation.
    fn replace(&mut self, orders: Vec<Vec<usize>>, ledger: &mut Ledger) {
        self.population.truncate(1);
        let alarm = ledger.alarm();
        for order in orders {
            if ledger.halted(usize::MAX) || ledger.spend(1) == 0 {
                break;
            }
            let (mut board, genes) = (
                self.board.clone(),
                order
                    .iter()
                    .map(|&gene| self.genes[gene])
                    .collect::<Vec<_>>(),
            );
            let effort = decode(&genes, &mut board, &mut self.rng, &alarm);
            let unsolved = board.grid().blanks() as u32;
            ledger.offer(unsolved, |best| best.clone_from(board.grid()));
            self.population.push(Individual {
                fitness: (unsolved, effort),
                order,
            });
        }
        self.population.sort_by_key(|individual| individual.fitness);
        self.polished += usize::from(
            self.population
                .first()
                .is_some_and(|best| best.fitness.0 == 0),
        );
        if self.polished > self.settings.polish {
            ledger.end(Stop::Stuck);
        }
    }

    fn mean_effort(&self) -> f64 {
        self.population
            .iter()
            .map(|individual| individual.fitness.1 as f64)
            .sum::<f64>()
            / self.population.len().max(1) as f64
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
            .map_or(0.0, |best| best.fitness.1 as f64);
        let fitness = self
            .population
            .iter()
            .map(|individual| individual.fitness.0)
            .collect();
        Sample {
            fitness,
            columns: vec![("effort", effort), ("mean_effort", self.mean_effort())],
        }
    }

    fn finding(&self) -> Option<String> {
        let best = self.population.first()?;
        let order: Vec<_> = best
            .order
            .iter()
            .map(|&gene| self.genes[gene].name())
            .collect();
        Some(format!(
            "effort {}, against {:.0} for a random order; the winning order: {}",
            best.fitness.1,
            self.random_effort,
            order.join(", ")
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
            (Status::Solved, 1, 31)
        );
    }
}
