//! The islands of a run: their threads, their migrations, and when they stop.

use std::sync::Arc;

use super::island::Island;
use super::settings::{RateControl, Settings};
use crate::board::Grid;
use crate::population::{Microscope, Space};
use crate::search::{
    Action, Breeding, Ledger, Method, Parameters, Params, Problem, Restarting, Rng, Sample, Stop,
    Tally, worth_showing,
};
use crate::threads::side_by_side;

/// Evaluations an island must have before it for a thread of its own to pay.
const WORTH_A_THREAD: u64 = 4096;

pub struct Archipelago {
    settings: Settings,
    space: Arc<Space>,
    islands: Vec<Island>,
}

/// The generations that one island ran apart from the others.
struct Epoch {
    ledger: Ledger,
    /// The evaluations that it had spent after 0, 1, 2, … generations.
    spent: Vec<u64>,
    /// Its tally after 1, 2, 3, … generations, if the run has one.
    tallies: Vec<Tally>,
}

impl Epoch {
    /// Evolves `island` for as long as `ledger`, a fork of the run's, allows.
    fn evolve(island: &mut Island, mut ledger: Ledger) -> Self {
        let before = ledger.evaluations();
        let mut spent = vec![0];
        let mut tallies = Vec::new();
        while !island.has_stopped() && ledger.proceed() {
            island.advance(&mut ledger);
            spent.push(ledger.evaluations() - before);
            tallies.extend(ledger.tally.as_deref());
        }
        Self {
            ledger,
            spent,
            tallies,
        }
    }

    fn spent_within(&self, generations: u64) -> u64 {
        let last = self.spent.len() as u64 - 1;
        self.spent[generations.min(last) as usize]
    }

    fn tally_within(&self, generations: u64) -> Option<&Tally> {
        self.tallies.iter().take(generations as usize).next_back()
    }
}

impl Archipelago {
    pub fn new(settings: &Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let space = Arc::new(Space::for_problem(problem, settings.encoding));
        let mut rng = Rng::new(problem.seed);
        let mut islands = Vec::new();
        loop {
            islands.push(Island::new(
                settings,
                Arc::clone(&space),
                rng.bits(),
                ledger,
            ));
            if islands.len() == settings.islands || ledger.halted_now() {
                return Self {
                    settings: settings.clone(),
                    space,
                    islands,
                };
            }
        }
    }

    /// Runs every island for up to `generations`, with the result that lockstep would have had.
    fn evolve_apart(&mut self, generations: u64, ledger: &mut Ledger) {
        let Island {
            brood, operators, ..
        } = &self.islands[0];
        let cost = self
            .settings
            .generation_cost(*brood, operators.most_scored());
        let affordable = ledger.evaluations_left() / cost / self.islands.len() as u64;
        let generations = generations.min(affordable.max(1));

        let mut epochs = Vec::new();
        if affordable > 0 && generations * cost >= WORTH_A_THREAD {
            let evolve = |island: &mut Island| Epoch::evolve(island, ledger.fork(generations, 0));
            epochs = side_by_side(&mut self.islands, evolve);
        } else {
            // In turn, so that the last of the budget always goes to the same islands.
            let mut spent = 0;
            for island in &mut self.islands {
                let epoch = Epoch::evolve(island, ledger.fork(generations, spent));
                spent += epoch.spent_within(generations);
                epochs.push(epoch);
            }
        }

        let forks: Vec<&Ledger> = epochs.iter().map(|epoch| &epoch.ledger).collect();
        let spent_within = |generations| {
            epochs
                .iter()
                .map(|epoch| epoch.spent_within(generations))
                .sum()
        };
        let before = ledger.iterations();
        ledger.join(&forks, spent_within);
        let done = ledger.iterations() - before;
        if let Some(whole) = &mut ledger.tally {
            for tally in epochs.iter().filter_map(|epoch| epoch.tally_within(done)) {
                whole.add_all(tally);
            }
        }
    }

    /// Each island's best replace the worst of the next on a ring.
    fn migrate(&mut self) {
        let mut migrants: Vec<_> = self.islands.iter_mut().map(Island::emigrants).collect();
        migrants.rotate_right(1);
        for (island, arriving) in self.islands.iter_mut().zip(migrants) {
            island.receive(arriving);
        }
    }

    fn mean(&self, measure: fn(&Island) -> f64) -> f64 {
        self.islands.iter().map(measure).sum::<f64>() / self.islands.len() as f64
    }
}

impl Method for Archipelago {
    fn step(&mut self, ledger: &mut Ledger) {
        let interval = self.settings.migrate_every as u64;
        while ledger.iterations_left() > 0 {
            if self.islands.iter().all(Island::has_stopped) {
                ledger.end(Stop::Stuck);
            } else if let [only] = &mut self.islands[..] {
                ledger.proceed();
                only.advance(ledger);
            } else {
                let until_migration = interval - ledger.iterations() % interval;
                self.evolve_apart(until_migration.min(ledger.iterations_left()), ledger);
                if ledger.iterations().is_multiple_of(interval) {
                    self.migrate();
                }
            }
        }
    }

    fn actions(&self) -> Vec<Action> {
        Action::of_a_genetic_algorithm()
    }

    fn population(&self, most: usize) -> Vec<Grid> {
        self.islands
            .iter()
            .flat_map(|island| {
                island
                    .population
                    .grids(most.div_ceil(self.islands.len()), &self.space)
            })
            .collect()
    }

    fn sample(&self) -> Sample {
        let islands = || self.islands.iter();
        let last_parent = islands().map(|island| island.last_parent).max();
        let restarts: u64 = islands().map(|island| island.stagnation.restarts).sum();
        let mut columns = vec![
            (
                "last_parent",
                self.space.scale.shown(last_parent.unwrap_or_default()),
            ),
            ("diversity", self.mean(Island::diversity)),
            ("restarts", restarts as f64),
        ];
        if self.settings.control == RateControl::Adaptive {
            columns.extend([
                ("mutation", self.mean(|island| island.rates.mutation)),
                (
                    "parents",
                    self.mean(|island| island.rates.selecting.parents),
                ),
                (
                    "tournament",
                    self.mean(|island| island.rates.tournament as f64),
                ),
            ]);
        }
        let mut fitness = Vec::new();
        islands().for_each(|island| island.population.list_fitness(&mut fitness));
        Sample { fitness, columns }
    }

    fn set_microscope(&mut self, is_on: bool) {
        for island in &mut self.islands {
            island.operators.microscope = Microscope::new(is_on);
        }
    }

    fn breedings(&self) -> Vec<Breeding> {
        let of_island = |island: &Island| worth_showing(island.operators.breedings());
        self.islands.iter().flat_map(of_island).collect()
    }

    fn retune(&mut self, params: &Params) {
        self.settings = Settings::read(params);
        for island in &mut self.islands {
            island.retune(&self.settings);
        }
    }
}
