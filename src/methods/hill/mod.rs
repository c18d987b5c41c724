//! `hill`: hill climbing and β-hill climbing, after Al-Betar and others (2017).

mod neighbour;
#[cfg(test)]
mod tests;

use self::neighbour::{Neighbour, Trial};
use super::shared::moves::{self, Move};
use super::shared::proposals::Proposals;
use super::shared::scoring::{Scoring, needs_permutations};
use super::shared::stagnation::Stagnation;
use super::shared::walk::Walk;
use crate::board::Candidates;
use crate::kernel::{Encoding, Rng};
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "hill",
    "Hill climbing: a neighbour is taken if it is no worse",
    Family::Metaheuristic,
    "move",
    &[
        Preset {
            name: "tuned",
            summary: "Cycles within the candidates, restarting close to where it stuck",
            presolve: Presolve::Candidates,
            settings: &["encoding=boxes move=cycle memory=0 patience=16 kick=7"],
        },
        Preset {
            name: "classic",
            summary: "Study: swaps within rows",
            presolve: Presolve::None,
            settings: &[],
        },
        Preset {
            name: "beta",
            summary: "Study: β-hill climbing, which reshuffles a row and scores by sums",
            presolve: Presolve::None,
            settings: &["move=permute fitness=sums"],
        },
    ],
);

parameters! {
    struct Settings {
        /// The units that are kept as permutations
        encoding: Encoding = Encoding::Rows;
        scoring: Scoring;
        /// How a neighbour is made
        r#move: Neighbour = Neighbour::Swap;
        /// With `multi-swap`: the most swaps; their number is drawn from 1 up to this
        swaps: usize = 3, 1..=100;
        /// With `permute` and `plus-minus`: the odds of the second change
        beta: f64 = 0.5, 0.0..=1.0;
        /// Room in the set of grids already tried, which are skipped; 0 for none
        memory: usize = 4096, 0..=100_000_000;
        /// Restart after this many moves for each free cell without a gain; 0 for never
        patience: f64 = 40.0, 0.0..=1_000_000.0;
        /// A restart makes this many random moves; 0 draws a whole new grid
        kick: usize = 0, 0..=10_000;
    }
}

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        needs_permutations(self.encoding)
    }

    fn memory(&self, _: &Candidates) -> u64 {
        8 * self.memory as u64
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Hill::new(*self, &problem, ledger))
    }
}

/// Hashes of grids. Each has one slot, and pushes out whatever was there.
struct Tried {
    slots: Vec<u64>,
    /// Mixed into every hash, so that a new climb finds none of the last one's.
    climb: u64,
}

impl Tried {
    /// Whether the grid is new to this climb.
    fn insert(&mut self, hash: u64) -> bool {
        let (slot, mark) = (
            ((u128::from(hash) * self.slots.len() as u128) >> 64) as usize,
            hash ^ self.climb,
        );
        self.slots
            .get_mut(slot)
            .is_none_or(|held| std::mem::replace(held, mark) != mark)
    }
}

struct Hill {
    settings: Settings,
    walk: Walk,
    rng: Rng,
    proposals: Proposals,
    trial: Trial,
    tried: Tried,
    stagnation: Stagnation,
    patience: usize,
    /// Neighbours in a row that had been tried before.
    skipped: usize,
}

impl Hill {
    fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let (mut walk, mut rng) = (
            Walk::new(problem, settings.encoding, settings.scoring.function()),
            Rng::new(problem.seed),
        );
        moves::restart(&mut walk, 0, &mut rng, ledger);
        let mut stagnation = Stagnation::new();
        stagnation.note(walk.fitness());
        let kind = if settings.r#move == Neighbour::Cycle {
            Move::Cycle
        } else {
            Move::Swap
        };
        Self {
            proposals: Proposals::new(kind, &walk, &mut rng),
            patience: (settings.patience * walk.genes.len() as f64).ceil() as usize,
            settings,
            walk,
            rng,

            trial: Trial::new(),
            tried: Tried {
                slots: vec![0; settings.memory],
                climb: 0,
            },
            stagnation,
            skipped: 0,
        }
    }

    /// With single moves and no memory to consult, they are priced before they are made, many in a row.
    fn climb(&mut self, ledger: &mut Ledger) {
        let limit = if self.patience == 0 {
            u64::MAX
        } else {
            (self.patience - self.stagnation.stale) as u64
        };
        let scored =
            self.proposals
                .seek(&mut self.walk, limit, &mut self.rng, ledger, |delta, _| {
                    delta <= 0
                });
        self.stagnation.stale += scored as usize - 1;
    }

    /// With memory they go one at a time.
    fn try_move(&mut self, ledger: &mut Ledger) {
        ledger.proceed();
        let cycle = self
            .proposals
            .kind
            .draw(&self.walk, &mut self.rng, &mut self.trial.path);
        let is_new = self.tried.insert(self.walk.hash_after(cycle));
        self.skipped = if is_new { 0 } else { self.skipped + 1 };
        if is_new && ledger.spend(1) == 1 && self.walk.delta(cycle) <= 0 {
            self.walk.apply(cycle);
            self.walk.offer(ledger);
        }
    }

    /// A neighbour of several changes is made, and taken back if it is worse or was tried before.
    fn try_neighbour(&mut self, ledger: &mut Ledger) {
        ledger.proceed();
        let before = self.walk.fitness();
        self.trial
            .make(&self.settings, &mut self.walk, &mut self.rng);
        let is_new = self.tried.insert(self.walk.hash());
        self.skipped = if is_new { 0 } else { self.skipped + 1 };
        ledger.spend(is_new.into());
        if is_new && self.walk.fitness() <= before {
            self.walk.offer(ledger);
        } else {
            self.trial.take_back(&mut self.walk);
        }
    }

    fn restart(&mut self, ledger: &mut Ledger) {
        ledger.proceed();
        tracing::debug!(
            iteration = ledger.iterations(),
            fitness = self.walk.fitness(),
            "restart"
        );
        moves::restart(&mut self.walk, self.settings.kick, &mut self.rng, ledger);
        (self.stagnation, self.skipped, self.tried.climb) =
            (Stagnation::new(), 0, self.tried.climb + 1);
    }

    /// However patient, it is stuck once it has nothing left to try.
    fn is_stuck(&self) -> bool {
        self.stagnation.exceeds(self.patience) || self.skipped > 64 * self.walk.genes.len()
    }
}

impl Method for Hill {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.moves_left() > 0 {
            match (self.settings.r#move, self.settings.memory) {
                _ if self.is_stuck() => self.restart(ledger),
                (Neighbour::Swap | Neighbour::Cycle, 0) => self.climb(ledger),
                (Neighbour::Swap | Neighbour::Cycle, _) => self.try_move(ledger),
                _ => self.try_neighbour(ledger),
            }
            self.stagnation.note(self.walk.fitness());
        }
    }

    fn sample(&self) -> Sample {
        self.walk
            .sample(vec![("restarts", self.tried.climb as f64)])
    }
}
