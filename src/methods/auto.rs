//! `auto`: the fastest right answer. A 9×9 goes to `exact`. On other boards `exact`, `cover` and `sat`
//! take turns, each starting only when its share of the work would pay for setting it up.

use super::cover::{self, Cover};
use super::exact;
use super::sat::Sat;
use super::shared::placements::Placements;
use crate::board::Candidates;
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Problem, Sample, Stop};

pub static INFO: MethodInfo =
    MethodInfo::of::<Settings>("auto", "The fastest right answer, or proof that there is none", Family::Exact, "step", exact::PRESETS);

parameters! {
    struct Settings {}
}

/// The shares of `exact`, `cover` and `sat`, on boards up to 16×16 and on larger ones.
const SHARES: [[f64; 3]; 2] = [[0.6, 0.1, 0.3], [0.04, 0.76, 0.2]];

impl Config for Settings {
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        let size = problem.board.shape().size();
        if size <= 9 {
            return exact::Settings {}.start(problem, ledger);
        }
        ledger.expect_repeats();
        // This also refutes a unit whose values do not fit its cells, which is slow work for a search.
        let board = Presolve::Singles.apply(problem.board.grid(), ledger.alarm()).unwrap_or_else(|_| {
            ledger.end(Stop::Exhausted);
            problem.board
        });
        let blanks = board.grid().blanks();
        ledger.offer(blanks as u32, |best| best.clone_from(board.grid()));
        if blanks == 0 {
            ledger.end(Stop::Exhausted);
        }
        let placements = (0..size * size).map(|cell| board.of(cell).len()).sum::<usize>() as f64;
        let spent = [0.05, 0.5, 2.0].map(|each| each * placements);
        Box::new(Race { board, placements, shares: SHARES[usize::from(size > 16)], spent, exact: None, cover: None, sat: None })
    }
}

struct Race {
    board: Candidates,
    placements: f64,
    shares: [f64; 3],
    /// Microseconds, estimated from counts so that the answer does not depend on the clock.
    spent: [f64; 3],
    exact: Option<exact::Search>,
    cover: Option<Cover>,
    sat: Option<Sat>,
}

impl Race {
    /// Gives one of them a turn, and returns its cost.
    fn turn(&mut self, runner: usize, ledger: &mut Ledger) -> f64 {
        let (board, area) = (&self.board, self.board.shape().area() as f64);
        match runner {
            0 => {
                let search = self.exact.get_or_insert_with(|| exact::Search::start(board.clone(), ledger));
                let decisions = (0..32).take_while(|_| search.decide(ledger)).count();
                (decisions + 1) as f64 * (1.0 + area / 150.0)
            }
            1 => {
                // The seed is fixed, so that the answer is the same every time.
                let start = || Cover::new(Placements::new(board.clone()), cover::INFO.defaults(), 0, ledger);
                self.cover.get_or_insert_with(start).sweep(ledger);
                0.1 * board.grid().blanks() as f64 + 0.005 * self.placements
            }
            _ => {
                let sat = self.sat.get_or_insert_with(|| Sat::new(Placements::new(board.clone()), ledger));
                let conflicts = sat.next_round() as f64;
                sat.round(ledger);
                conflicts * (15.0 + self.placements / 100.0)
            }
        }
    }
}

impl Method for Race {
    fn step(&mut self, ledger: &mut Ledger) {
        while !ledger.halted(usize::MAX) && ledger.proceed() {
            let owed = |runner: &usize| self.spent[*runner] / self.shares[*runner];
            let runner = (0..3).min_by(|a, b| owed(a).total_cmp(&owed(b))).unwrap_or(0);
            self.spent[runner] += self.turn(runner, ledger);
        }
    }

    fn sample(&self) -> Sample {
        self.cover.as_ref().map_or(Sample { fitness: vec![self.board.grid().blanks() as u32], columns: vec![("lambda", 0.0)] }, Cover::sample)
    }
}
