//! `exact`, `cover` and `sat` take turns, each starting only when its share of the work would pay for
//! setting it up. Nearly every 9×9 ends before the first turn does.
//!
//! Work is counted in *estimated* microseconds, worked out from counts of decisions, moves and
//! conflicts, so that the answer does not depend on the clock.

use crate::board::Candidates;
use crate::logic::{ExactCover, Presolve};
use crate::methods::cover::{self, Cover};
use crate::methods::exact::{DepthFirst, Kernel, NineByNine};
use crate::methods::sat::{self, Sat};
use crate::search::{Ledger, Method, Problem, Sample, Stop};

/// About the placements that a hard 9×9 leaves open. Counting them would take as long as solving it.
const PLACEMENTS_OF_A_NINE: usize = 300;
const DECISIONS_IN_A_TURN: usize = 32;

#[derive(Clone, Copy, PartialEq)]
enum Contender {
    Exact,
    Cover,
    Sat,
}

impl Contender {
    const ALL: [Self; 3] = [Self::Exact, Self::Cover, Self::Sat];

    /// Its share of the work on a board of this side.
    fn share(self, size: usize) -> f64 {
        let shares = match size {
            ..=9 => [0.5, 0.05, 0.45],
            10..=16 => [0.12, 0.08, 0.8],
            _ => [0.04, 0.76, 0.2],
        };
        shares[self as usize]
    }

    /// What setting it up costs for each placement.
    fn set_up_cost(self) -> f64 {
        match self {
            Self::Exact => 0.05,
            Self::Cover => 0.5,
            Self::Sat => 2.0,
        }
    }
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
            placements = (0..board.shape().area())
                .map(|cell| board.of(cell).len())
                .sum();
        }
        let placements = placements as f64;
        Self {
            board,
            placements,
            spent: Contender::ALL.map(|contender| contender.set_up_cost() * placements),
            nine_by_nine,
            depth_first: None,
            cover: None,
            sat: None,
        }
    }
}

/// This also refutes a unit whose values do not fit its cells, which is slow work for a search.
fn place_singles(board: &mut Candidates, ledger: &mut Ledger) {
    let presolved = Presolve::Singles.apply(board.grid(), ledger.alarm());
    let is_refuted = presolved.is_err();
    if let Ok(presolved) = presolved {
        *board = presolved;
    }
    let blanks = board.grid().blanks();
    ledger.offer(blanks as u32, |best| best.clone_from(board.grid()));
    if is_refuted || blanks == 0 {
        ledger.end(Stop::Exhausted);
    }
}

/// The seed is the walker's number, so that the answer is the same every time.
///
/// On the boards that keep walker 0 longest, its beliefs lead it to the same near miss again and again.
/// So every second walker trusts them less, and pushes harder on the last holes.
pub fn start_cover(board: &Candidates, walker: u64) -> Cover {
    let mut settings: cover::Settings = cover::INFO.defaults();
    if walker % 2 == 1 {
        settings.trust = 0.4;
        settings.boost = 0.1;
    }
    Cover::new(ExactCover::new(board.clone()), settings, walker)
}

pub struct Race {
    pub board: Candidates,
    placements: f64,
    /// The work of each contender so far.
    spent: [f64; 3],
    nine_by_nine: Option<NineByNine>,
    depth_first: Option<Box<DepthFirst>>,
    cover: Option<Box<Cover>>,
    sat: Option<Box<Sat>>,
}

impl Race {
    /// The one that is furthest behind its share.
    fn next_contender(&self) -> Contender {
        let size = self.board.shape().size();
        let progress =
            |contender: Contender| self.spent[contender as usize] / contender.share(size);
        let mut furthest_behind = Contender::Exact;
        for contender in [Contender::Cover, Contender::Sat] {
            if progress(contender) < progress(furthest_behind) {
                furthest_behind = contender;
            }
        }
        furthest_behind
    }

    /// Returns the work of the turn, as each of the next three does.
    pub fn take_turn(&mut self, ledger: &mut Ledger) -> f64 {
        let contender = self.next_contender();
        let work = match contender {
            Contender::Exact => self.exact_turn(ledger),
            Contender::Cover => self.cover_turn(ledger),
            Contender::Sat => self.sat_turn(ledger),
        };
        self.spent[contender as usize] += work;
        if !ledger.has_ended() {
            ledger.halted_now();
        }
        work
    }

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

    fn cover_turn(&mut self, ledger: &mut Ledger) -> f64 {
        let start = || Box::new(start_cover(&self.board, 0));
        self.cover.get_or_insert_with(start).sweep(ledger);
        self.sweep_cost()
    }

    fn sat_turn(&mut self, ledger: &mut Ledger) -> f64 {
        let start = || Box::new(Sat::new(ExactCover::new(self.board.clone()), ledger));
        let work = self.sat_round_cost();
        self.sat.get_or_insert_with(start).round(ledger);
        work
    }

    pub fn sweep_cost(&self) -> f64 {
        0.1 * self.board.grid().blanks() as f64 + 0.005 * self.placements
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

/// Beside other walkers.
impl Race {
    pub fn has_come_to_cover(&self) -> bool {
        self.cover.is_some() || self.next_contender() == Contender::Cover
    }

    /// The work of its next round. A turn of `sat` cannot be cut short, so it is a round of its own.
    pub fn length_of_round(&self, usual: f64) -> f64 {
        match self.next_contender() {
            Contender::Sat => self.sat_round_cost(),
            _ => usual,
        }
    }

    /// Takes turns until it has done `work`, or that of `sat` comes.
    pub fn take_turns(&mut self, work: f64, ledger: &mut Ledger) {
        let mut done = self.take_turn(ledger);
        while done < work && self.next_contender() != Contender::Sat {
            if ledger.has_ended() || ledger.evaluations_left() == 0 {
                return;
            }
            done += self.take_turn(ledger);
        }
    }
}

impl Method for Race {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.take_turn(ledger);
        }
    }

    fn sample(&self) -> Sample {
        match &self.cover {
            Some(cover) => cover.sample(),
            None => Sample::of_one(self.board.grid().blanks() as u32, &[("lambda", 0.0)]),
        }
    }
}
