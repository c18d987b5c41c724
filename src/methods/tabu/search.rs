//! Tabu search, from one iteration to the next.

use super::memory::Memory;
use super::scan::{BestMoves, Scanner, ScoredMove};
use super::settings::{Aspire, Settings};
use crate::board::Grid;
use crate::local::{ShortCycle, Walk, moves};
use crate::search::{
    Action, Ledger, Method, Problem, Restarting, Rng, Sample, Score, Stagnation, Tally,
};

/// Why a move was taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    BestFree,
    Aspiration,
    /// Every move is tabu, and the search must go on.
    NoneFree,
}

pub struct Tabu {
    pub settings: Settings,
    pub walk: Walk,
    pub rng: Rng,
    pub scanner: Scanner,
    pub memory: Memory,
    pub stagnation: Stagnation,
    /// The best fitness of the whole run, restarts included.
    best_ever: Score,
    aspirations: u64,
    last_reason: Reason,
}

impl Tabu {
    pub fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let mut walk = Walk::new(problem, settings.encoding, settings.scoring.objective());
        let mut rng = Rng::new(problem.seed);
        moves::randomise(&mut walk, &mut rng, ledger);
        Self {
            scanner: Scanner::new(&settings, &walk),
            memory: Memory::new(&settings, &walk),
            stagnation: Stagnation::new(settings.restart),
            best_ever: walk.fitness(),
            aspirations: 0,
            last_reason: Reason::BestFree,
            settings,
            walk,
            rng,
        }
    }

    /// Scores every move, and takes the best that memory allows.
    fn take_best_move(&mut self, ledger: &mut Ledger) {
        self.best_ever = self.best_ever.min(self.walk.fitness());
        let best = self
            .scanner
            .scan(&mut self.walk, &self.memory, &mut self.rng, ledger);
        let Some((chosen, reason)) = self.choose(best) else {
            if ledger.evaluations_left() > 0 {
                self.restart(ledger);
            }
            return;
        };
        self.memory
            .remember(&self.walk, chosen.cycle, &mut self.rng);
        self.walk.apply(chosen.cycle.genes());
        self.walk.offer(ledger);
        self.note(chosen, reason, ledger);
        if let Some(tally) = &mut ledger.tally {
            self.count(best, chosen, reason, tally);
        }
    }

    /// `taken` has just been made, out of the `best` moves.
    fn count(&self, best: BestMoves, taken: ScoredMove, reason: Reason, tally: &mut Tally) {
        tally.add_move(taken.delta.cmp(&0));
        let [is_tabu, is_barred] = best.is_led_by_tabu_or_barred();
        tally.add(Action::Tabu, is_tabu);
        tally.add(Action::Barred, is_barred);
        let has_aspired = reason == Reason::Aspiration;
        let is_best = self.walk.fitness() < self.best_ever;
        tally.add(Action::Aspired, has_aspired);
        tally.add(Action::AspiredAndBest, has_aspired && is_best);
    }

    pub fn choose(&self, best: BestMoves) -> Option<(ScoredMove, Reason)> {
        match (best.free, best.tabu) {
            (Some(free), Some(tabu)) if self.aspires(tabu, free) => {
                Some((tabu, Reason::Aspiration))
            }
            (Some(free), _) => Some((free, Reason::BestFree)),
            (None, Some(tabu)) => Some((tabu, Reason::NoneFree)),
            (None, None) => None,
        }
    }

    /// Whether the best `tabu` move is to be made in place of the best `free` one.
    fn aspires(&self, tabu: ScoredMove, free: ScoredMove) -> bool {
        let change = self.walk.change_of(tabu.delta);
        let lead = self.walk.change_of(free.delta) - change;
        match self.settings.aspire {
            Aspire::Margin => {
                let margin = self.settings.aspiration as f64;
                margin > 0.0 && lead >= margin
            }
            Aspire::BestEver => {
                let scale = self.walk.space.scale;
                let after = scale.decode(self.walk.fitness()) + change;
                // A change in a user's fitness is rounded, so a return to the best grid may look like a gain.
                let is_rounded = self.walk.has_encoded_deltas();
                let rounding = if is_rounded { 1e-3 * change.abs() } else { 0.0 };
                lead > 0.0 && after + rounding < scale.decode(self.best_ever)
            }
        }
    }

    fn note(&mut self, taken: ScoredMove, reason: Reason, ledger: &Ledger) {
        self.aspirations += u64::from(reason == Reason::Aspiration);
        self.last_reason = reason;
        tracing::debug!(
            iteration = ledger.iterations(),
            cells = self.cell_names(taken.cycle),
            delta = taken.delta,
            fitness = self.walk.space.scale.shown(self.walk.fitness()),
            ?reason,
            "move"
        );
    }

    fn cell_names(&self, cycle: ShortCycle) -> String {
        let space = &self.walk.space;
        let name = |&gene: &u16| {
            space
                .shape()
                .cell_name(space.free_cells()[usize::from(gene)])
        };
        cycle.genes().iter().map(name).collect::<Vec<_>>().join(" ")
    }
}

impl Restarting for Tabu {
    fn stagnation(&mut self) -> &mut Stagnation {
        &mut self.stagnation
    }

    #[inline]
    fn iterate(&mut self, ledger: &mut Ledger) {
        self.take_best_move(ledger);
    }

    fn start_afresh(&mut self, ledger: &mut Ledger) {
        self.best_ever = self.best_ever.min(self.walk.fitness());
        moves::randomise(&mut self.walk, &mut self.rng, ledger);
    }

    fn best_fitness(&self) -> Score {
        self.walk.fitness()
    }
}

impl Method for Tabu {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.advance(ledger);
        }
    }

    fn actions(&self) -> Vec<Action> {
        [Action::OF_MOVES, Action::OF_MEMORY, Action::OF_RESTARTS].concat()
    }

    fn population(&self, _: usize) -> Vec<Grid> {
        self.walk.population()
    }

    fn sample(&self) -> Sample {
        Sample::of_one(
            self.walk.fitness(),
            &[
                ("aspirations", self.aspirations as f64),
                ("restarts", self.stagnation.restarts as f64),
            ],
        )
    }

    fn reason_for_move(&self, rise: f64) -> Option<String> {
        let reason = match self.last_reason {
            Reason::BestFree if rise > 0.0 => {
                "It is the least bad of the moves scored that are not tabu, and the search must move."
            }
            Reason::BestFree => "It is the best of the moves scored that are not tabu.",
            Reason::Aspiration if self.settings.aspire == Aspire::BestEver => {
                "It is tabu, but it beats every grid so far, and so it is allowed."
            }
            Reason::Aspiration => {
                "It is tabu, but so much better than any other that it is allowed."
            }
            Reason::NoneFree => "Every move scored is tabu, and this is the best of them.",
        };
        Some(reason.to_owned())
    }
}
