//! `exact`, `guided`, `cover` and `sat` take turns, each starting only when its share of the work would
//! pay for setting it up. Nearly every 9×9 ends before the first turn does.
//!
//! Work is counted in *estimated* microseconds, worked out from counts of decisions, moves and
//! conflicts, so that the answer does not depend on the clock.

use super::shares::{Contender, Kind};
use crate::board::{Candidates, Grid};
use crate::logic::{ExactCover, Presolve, Propagator};
use crate::methods::cover::{self, Cover};
use crate::methods::exact::{DepthFirst, Kernel, NineByNine};
use crate::methods::guided::{self, Guided, Leader};
use crate::methods::sat::{self, Sat};
use crate::search::{Ledger, Method, Problem, Sample, Stop};
use crate::simd::Simd;

/// About the placements that a hard 9×9 leaves open. Counting them would take as long as solving it.
const PLACEMENTS_OF_A_NINE: usize = 300;
const DECISIONS_IN_A_TURN: usize = 32;

pub struct Race {
    board: Candidates,
    kind: Kind,
    simd: Simd,
    placements: f64,
    /// For each contender, its work so far over its share. It is infinite for one that has no share.
    progress: [f64; 4],
    nine_by_nine: Option<NineByNine>,
    depth_first: Option<Box<DepthFirst>>,
    guided: Option<Box<Guided>>,
    cover: Option<Box<Cover>>,
    sat: Option<Box<Sat>>,
}

impl Race {
    pub fn start(problem: Problem, ledger: &mut Ledger) -> Self {
        ledger.expect_repeats();
        let mut board = problem.board;
        let mut nine_by_nine = None;
        let mut placements = PLACEMENTS_OF_A_NINE;
        if Kernel::fits(board.rules()) {
            nine_by_nine = Some(NineByNine::start(board.grid(), problem.simd, ledger));
        } else {
            place_singles(&mut board, ledger);
            placements = board.placements();
        }
        let placements = placements as f64;
        let kind = Kind::of(&board);
        let at_start = |one: Contender| one.set_up_cost() * placements / kind.share(one, false);
        Self {
            kind,
            board,
            simd: problem.simd,
            placements,
            progress: Contender::ALL.map(at_start),
            nine_by_nine,
            depth_first: None,
            guided: None,
            cover: None,
            sat: None,
        }
    }

    /// The one that is furthest behind its share.
    fn next_contender(&self) -> Contender {
        let progress = |contender: Contender| self.progress[contender as usize];
        let mut furthest_behind = Contender::Exact;
        for contender in Contender::ALL {
            if progress(contender) < progress(furthest_behind) {
                furthest_behind = contender;
            }
        }
        furthest_behind
    }

    /// Returns the work of the turn, as each of the next three does.
    fn exact_turn(&mut self, ledger: &mut Ledger) -> f64 {
        if let Some(search) = &mut self.nine_by_nine {
            return 0.25 * search.turn(ledger) as f64;
        }
        let start = || Box::new(DepthFirst::start(self.board.clone(), ledger));
        let search = self.depth_first.get_or_insert_with(start);
        let decisions = (0..DECISIONS_IN_A_TURN)
            .take_while(|_| search.decide(ledger))
            .count();
        let decision_cost = 1.0 + self.board.shape().area() as f64 / 150.0;
        (decisions + 1) as f64 * decision_cost
    }

    fn guided_turn(&mut self, ledger: &mut Ledger) -> f64 {
        let start = || {
            let settings = guided::INFO.defaults();
            Box::new(Guided::start(
                self.board.clone(),
                settings,
                self.simd,
                ledger,
            ))
        };
        let guided = self.guided.get_or_insert_with(start);
        if ledger.has_ended() {
            return 0.0;
        }
        guided.take_turn(ledger)
    }

    fn cover_turn(&mut self, ledger: &mut Ledger) -> f64 {
        // The seed is fixed, so that the answer is the same every time.
        let start = || {
            let table = ExactCover::new(self.board.clone());
            Box::new(Cover::new(table, cover::INFO.defaults(), 0))
        };
        self.cover.get_or_insert_with(start).sweep(ledger);
        0.1 * self.board.grid().blanks() as f64 + 0.005 * self.placements
    }

    fn sat_turn(&mut self, ledger: &mut Ledger) -> f64 {
        let start = || Box::new(Sat::new(ExactCover::new(self.board.clone()), ledger));
        let work = self.sat_round_cost();
        self.sat.get_or_insert_with(start).round(ledger);
        work
    }

    fn sat_round_cost(&self) -> f64 {
        let conflicts = self
            .sat
            .as_deref()
            .map_or(sat::FIRST_ROUND, Sat::round_length);
        let conflict_cost = 15.0 + self.placements / 100.0;
        conflicts as f64 * conflict_cost
    }
}

/// Leaves `board` as it is, if the singles end the run.
fn place_singles(board: &mut Candidates, ledger: &mut Ledger) {
    let (with_singles, propagation) = Propagator::new(board.clone());
    let grid = match propagation {
        Ok(()) => with_singles.grid(),
        Err(_) => board.grid(),
    };
    ledger.offer(grid.blanks() as u32, |best| best.clone_from(grid));
    if propagation.is_err() || with_singles.blanks() == 0 {
        return ledger.end(Stop::Exhausted);
    }
    // This refutes a unit whose values do not fit its cells, which is slow work for a search.
    match Presolve::Candidates.apply(grid, ledger.alarm()) {
        Ok(restricted) => *board = restricted,
        Err(_) => ledger.end(Stop::Exhausted),
    }
}

impl Leader for Race {
    fn take_turn(&mut self, ledger: &mut Ledger) -> f64 {
        let contender = self.next_contender();
        let work = match contender {
            Contender::Exact => self.exact_turn(ledger),
            Contender::Guided => self.guided_turn(ledger),
            Contender::Cover => self.cover_turn(ledger),
            Contender::Sat => self.sat_turn(ledger),
        };
        let share = self.kind.share(contender, ledger.has_a_solution());
        self.progress[contender as usize] += work / share;
        if !ledger.has_ended() {
            ledger.halted_now();
        }
        work
    }

    fn grid(&self) -> &Grid {
        self.board.grid()
    }

    fn work_of_scouts(&self) -> f64 {
        self.guided.as_deref().map_or(0.0, Guided::work_of_scouts)
    }

    fn long_turn(&self) -> Option<f64> {
        let is_turn_of_sat = self.next_contender() == Contender::Sat;
        is_turn_of_sat.then(|| self.sat_round_cost())
    }
}

impl Method for Race {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.take_turn(ledger);
        }
    }

    fn sample(&self) -> Sample {
        let fitness = match (&self.cover, &self.guided) {
            (Some(cover), _) => cover.sample().fitness,
            (None, Some(guided)) => guided.sample().fitness,
            (None, None) => vec![(self.board.grid().blanks() as u32).into()],
        };
        Sample {
            fitness,
            columns: Vec::new(),
        }
    }
}
