//! Hill climbing, from one move to the next.

use std::cmp::Ordering;

use super::scan::better_move;
use super::settings::{Neighbour, Pick, Settings};
use super::trial::Trial;
use super::tried::Tried;
use crate::board::Grid;
use crate::local::PluggedMove;
use crate::local::{MoveKind, Proposals, Walk, moves};
use crate::search::{
    Action, Ledger, Method, Problem, Restarting, Rng, Sample, Score, Stagnation, Stop,
};

/// After this many neighbours for each gene that were all tried before, there is none left.
const REPEATS_PER_GENE: usize = 64;

pub struct Climber {
    pub settings: Settings,
    pub walk: Walk,
    pub rng: Rng,
    proposals: Proposals,
    pub trial: Trial,
    tried: Tried,
    plugged_move: Option<PluggedMove>,
    /// The last scan found no better neighbour.
    is_at_an_optimum: bool,
    pub stagnation: Stagnation,
}

impl Climber {
    pub fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let mut walk = Walk::new(problem, settings.encoding, settings.scoring.objective());
        let mut rng = Rng::new(problem.seed);
        moves::randomise(&mut walk, &mut rng, ledger);
        let patience = settings.patience * walk.space.genes.len() as f64;
        let mut stagnation = Stagnation::new(patience.ceil() as usize);
        stagnation.note(walk.fitness());
        let kind = match settings.r#move {
            Neighbour::Cycle => MoveKind::Cycle,
            _ => MoveKind::Swap,
        };
        Self {
            proposals: Proposals::new(kind, &walk, &mut rng),
            trial: Trial::new(),
            tried: Tried::new(settings.memory),
            plugged_move: PluggedMove::new(&problem.params),
            is_at_an_optimum: false,
            stagnation,
            settings,
            walk,
            rng,
        }
    }

    /// With single moves and no memory to consult, many are scored in a row, until one is no worse.
    #[inline]
    fn try_many_moves(&mut self, ledger: &mut Ledger) {
        let limit = self.stagnation.patience_left();
        let is_no_worse = |delta, _| delta <= 0;
        let scored = self
            .proposals
            .seek(&mut self.walk, limit, &mut self.rng, ledger, is_no_worse);
        // All but the last changed nothing.
        self.stagnation.stale += scored as usize - 1;
    }

    /// With memory they go one at a time.
    #[inline]
    fn try_move(&mut self, ledger: &mut Ledger) {
        ledger.proceed();
        let cycle = self
            .proposals
            .kind
            .draw(&self.walk, &mut self.rng, &mut self.trial.path);
        let is_new = self.tried.insert(self.walk.hash_after(cycle));
        if is_new
            && ledger.spend(1) == 1
            && let delta @ ..=0 = self.walk.delta(cycle)
        {
            self.walk.apply(cycle);
            ledger.note_move(delta.cmp(&0));
            self.walk.offer(ledger);
        }
    }

    fn try_plugged_move(&mut self, ledger: &mut Ledger) {
        ledger.proceed();
        if let Some(plugged) = &mut self.plugged_move {
            plugged.attempt(&mut self.walk, &mut self.rng, ledger, |rise, _| rise <= 0.0);
        }
    }

    /// One iteration of first or steepest ascent.
    #[inline(never)]
    fn scan(&mut self, ledger: &mut Ledger) {
        ledger.proceed();
        let use_cycles = self.settings.r#move == Neighbour::Cycle;
        let start = self.rng.below(self.walk.space.swappable.len());
        match better_move(
            &mut self.walk,
            self.settings.pick,
            use_cycles,
            start,
            ledger,
        ) {
            Some(cycle) => {
                self.walk.apply(&cycle);
                ledger.note_move(Ordering::Less);
                self.walk.offer(ledger);
            }
            None if ledger.evaluations_left() == 0 => {}
            None if self.settings.patience == 0.0 => ledger.end(Stop::Stuck),
            None => self.is_at_an_optimum = true,
        }
    }

    /// A neighbour of several changes is made, and taken back if it is worse or was tried before.
    fn try_neighbour(&mut self, ledger: &mut Ledger) {
        ledger.proceed();
        let before = self.walk.fitness();
        self.trial
            .make(&self.settings, &mut self.walk, &mut self.rng);
        let is_new = self.tried.insert(self.walk.hash());
        ledger.spend(is_new.into());
        if is_new && self.walk.score() <= before {
            ledger.note_move(self.walk.fitness().cmp(&before));
            self.walk.offer(ledger);
        } else {
            self.trial.take_back(&mut self.walk);
            self.walk.score();
        }
    }
}

impl Restarting for Climber {
    fn stagnation(&mut self) -> &mut Stagnation {
        &mut self.stagnation
    }

    #[inline]
    fn iterate(&mut self, ledger: &mut Ledger) {
        match self.settings.r#move {
            _ if self.settings.pick != Pick::Random => self.scan(ledger),
            Neighbour::Plugin => self.try_plugged_move(ledger),
            Neighbour::Swap | Neighbour::Cycle if self.settings.memory == 0 => {
                self.try_many_moves(ledger)
            }
            Neighbour::Swap | Neighbour::Cycle => self.try_move(ledger),
            Neighbour::MultiSwap | Neighbour::Permute | Neighbour::PlusMinus => {
                self.try_neighbour(ledger)
            }
        }
    }

    fn start_afresh(&mut self, ledger: &mut Ledger) {
        ledger.proceed();
        match self.settings.kick {
            0 => moves::randomise(&mut self.walk, &mut self.rng, ledger),
            count => moves::kick(&mut self.walk, count, &mut self.rng, ledger),
        }
        self.tried.forget();
        self.is_at_an_optimum = false;
    }

    fn best_fitness(&self) -> Score {
        self.walk.fitness()
    }

    fn is_stuck(&self) -> bool {
        self.is_at_an_optimum || self.tried.repeats > REPEATS_PER_GENE * self.walk.space.genes.len()
    }
}

impl Method for Climber {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.moves_left() > 0 {
            self.advance(ledger);
        }
    }

    fn actions(&self) -> Vec<Action> {
        [Action::OF_MOVES, Action::OF_RESTARTS].concat()
    }

    fn population(&self, _: usize) -> Vec<Grid> {
        self.walk.population()
    }

    fn sample(&self) -> Sample {
        Sample::of_one(
            self.walk.fitness(),
            &[("restarts", self.stagnation.restarts as f64)],
        )
    }

    fn reason_for_move(&self, rise: f64) -> Option<String> {
        let reason = if self.settings.pick == Pick::Steepest {
            "Steepest ascent has scored every move, and takes the best."
        } else if self.settings.pick == Pick::First {
            "First ascent goes through the moves in order, and takes the first that is better."
        } else if rise < 0.0 {
            "Hill climbing takes the first move that is no worse, and this one is better."
        } else {
            "Hill climbing takes the first move that is no worse, so it can cross a plateau."
        };
        Some(reason.to_owned())
    }
}
