//! The islands of a run: their threads, their migrations, and when they stop.

use std::sync::Arc;

use rayon::prelude::*;

use super::island::Island;
use super::settings::{Control, Identical, Settings};
use crate::kernel::{Genes, Rng};
use crate::search::{Ledger, Method, Problem, Sample, Stop};

/// Evaluations an island must have before it for a thread of its own to pay.
const WORTH_A_THREAD: u64 = 4096;

pub struct Archipelago {
    settings: Settings,
    islands: Vec<Island>,
}

impl Archipelago {
    pub fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let genes = Arc::new(Genes::new(&problem.board, settings.encoding, problem.simd));
        let (mut rng, mut islands) = (Rng::new(problem.seed), Vec::new());
        while islands.is_empty()
            || islands.len() < settings.islands && !ledger.halted(usize::from(u16::MAX))
        {
            islands.push(Island::new(
                settings,
                Arc::clone(&genes),
                rng.bits(),
                ledger,
            ));
        }
        Self { settings, islands }
    }

    fn stops(&self, island: &Island) -> bool {
        island.identical && self.settings.identical == Identical::Stop
    }

    /// Runs every island for up to `span` generations, with the result that lockstep would have had.
    fn advance(&mut self, span: u64, ledger: &mut Ledger) {
        // Each island gives its books, and the evaluations it had spent after each generation.
        let sail = |island: &mut Island, mut books: Ledger| {
            let (before, mut spent) = (books.evaluations(), vec![0]);
            while !(island.identical && self.settings.identical == Identical::Stop)
                && books.proceed()
            {
                island.generation(&mut books);
                spent.push(books.evaluations() - before);
            }
            (books, spent)
        };
        let cost = self.settings.generation_cost();
        let affordable = ledger.evaluations_left() / cost / self.islands.len() as u64;
        let span = span.min(affordable.max(1));
        let (forks, spent): (Vec<Ledger>, Vec<Vec<u64>>) =
            if affordable > 0 && span * cost >= WORTH_A_THREAD {
                self.islands
                    .par_iter_mut()
                    .map(|island| sail(island, ledger.fork(span, 0)))
                    .unzip()
            } else {
                // In turn, so that the last of the budget always goes to the same islands.
                let mut used = 0;
                let voyages = self.islands.iter_mut().map(|island| {
                    let (books, spent) = sail(island, ledger.fork(span, used));
                    used += spent[spent.len() - 1];
                    (books, spent)
                });
                voyages.unzip()
            };
        ledger.join(forks, |generations| {
            spent
                .iter()
                .map(|by| by[(generations as usize).min(by.len() - 1)])
                .sum()
        });
    }

    /// Each island's best replace the worst of the next on a ring.
    fn migrate(&mut self) {
        let rankings: Vec<Vec<u32>> = self.islands.iter_mut().map(Island::ranked).collect();
        let boat = |(island, ranked): (&Island, &Vec<u32>)| -> Vec<(Vec<u8>, u32)> {
            let passenger = |&one: &u32| {
                (
                    island.population.genome(one).collect(),
                    island.population.fitness_of(one),
                )
            };
            ranked
                .iter()
                .take(self.settings.migrants)
                .map(passenger)
                .collect()
        };
        let mut boats: Vec<_> = self.islands.iter().zip(&rankings).map(boat).collect();
        boats.rotate_right(1);
        for ((island, ranked), boat) in self.islands.iter_mut().zip(&rankings).zip(boats) {
            for (&place, (genome, fitness)) in ranked.iter().rev().zip(boat) {
                island.population.set(place, genome, fitness);
            }
            island.identical = island.identical && island.diversity() == 0.0;
        }
    }
}

impl Method for Archipelago {
    fn step(&mut self, ledger: &mut Ledger) {
        let every = self.settings.migrate_every as u64;
        while ledger.iterations_left() > 0 {
            if self.islands.iter().all(|island| self.stops(island)) {
                ledger.end(Stop::Stuck);
            } else if let [island] = &mut self.islands[..] {
                ledger.proceed();
                island.generation(ledger);
            } else {
                self.advance(
                    ledger
                        .iterations_left()
                        .min(every - ledger.iterations() % every),
                    ledger,
                );
                if ledger.iterations().is_multiple_of(every) {
                    self.migrate();
                }
            }
        }
    }

    fn sample(&self) -> Sample {
        let islands = || self.islands.iter();
        let mean = |measure: fn(&Island) -> f64| {
            islands().map(measure).sum::<f64>() / self.islands.len() as f64
        };
        let mut columns = vec![
            (
                "last_parent",
                islands()
                    .map(|island| island.last_parent)
                    .max()
                    .unwrap_or(0)
                    .into(),
            ),
            ("diversity", mean(Island::diversity)),
            (
                "restarts",
                islands().map(|island| island.restarts).sum::<u64>() as f64,
            ),
        ];
        if self.settings.control == Control::Adaptive {
            columns.push(("mutation", mean(|island| island.rates.0.mutation)));
            columns.push(("parents", mean(|island| island.rates.1.parents)));
            columns.push((
                "tournament",
                mean(|island| island.rates.1.tournament as f64),
            ));
        }
        Sample {
            fitness: islands()
                .flat_map(|island| island.population.fitness())
                .collect(),
            columns,
        }
    }
}
