//! `auto`: the fastest right answer. `exact`, `cover` and `sat` take turns, each starting only when its
//! share of the work would pay for setting it up. Nearly every 9×9 ends before the first turn does.

use super::cover::{self, Cover};
use super::exact;
use super::sat::Sat;
use super::shared::placements::Placements;
use crate::board::Candidates;
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "auto",
    "The fastest right answer, or proof that there is none",
    Family::Exact,
    "step",
    exact::PRESETS,
);

parameters! {
    struct Settings {}
}

/// The shares of `exact`, `cover` and `sat`: on boards up to 9×9, up to 16×16, and beyond.
const SHARES: [[f64; 3]; 3] = [[0.5, 0.05, 0.45], [0.12, 0.08, 0.8], [0.04, 0.76, 0.2]];

impl Config for Settings {
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        let (size, mut board, mut nine) = (problem.board.shape().size(), problem.board, None);
        ledger.expect_repeats();
        if size == 9 {
            nine = Some(exact::NineSearch::start(board.grid(), problem.simd, ledger));
        } else {
            // This also refutes a unit whose values do not fit its cells, which is slow work for a search.
            let presolved = Presolve::Singles.apply(board.grid(), ledger.alarm());
            let is_refuted = presolved.is_err();
            board = presolved.unwrap_or(board);
            ledger.offer(board.grid().blanks() as u32, |best| {
                best.clone_from(board.grid())
            });
            if is_refuted || board.grid().blanks() == 0 {
                ledger.end(Stop::Exhausted);
            }
        }
        let placements = if size == 9 {
            300
        } else {
            (0..size * size).map(|cell| board.of(cell).len()).sum()
        } as f64;
        let (spent, shares) = (
            [0.05, 0.5, 2.0].map(|each| each * placements),
            SHARES[usize::from(size > 9) + usize::from(size > 16)],
        );
        Box::new(Race {
            board,
            placements,
            shares,
            spent,
            nine,
            exact: None,
            cover: None,
            sat: None,
        })
    }
}

struct Race {
    board: Candidates,
    placements: f64,
    shares: [f64; 3],
    /// Microseconds, estimated from counts so that the answer does not depend on the clock.
    spent: [f64; 3],
    nine: Option<exact::NineSearch>,
    exact: Option<Box<exact::Search>>,
    cover: Option<Box<Cover>>,
    sat: Option<Box<Sat>>,
}

impl Race {
    /// Gives one of them a turn, and returns its cost.
    fn turn(&mut self, runner: usize, ledger: &mut Ledger) -> f64 {
        let (board, area) = (&self.board, self.board.shape().area() as f64);
        match (runner, &mut self.nine) {
            (0, Some(nine)) => 0.25 * nine.turn(ledger) as f64,
            (0, None) => {
                let search = self
                    .exact
                    .get_or_insert_with(|| Box::new(exact::Search::start(board.clone(), ledger)));
                let decisions = (0..32).take_while(|_| search.decide(ledger)).count();
                (decisions + 1) as f64 * (1.0 + area / 150.0)
            }
            (1, _) => {
                // The seed is fixed, so that the answer is the same every time.
                let start = || {
                    Box::new(Cover::new(
                        Placements::new(board.clone()),
                        cover::INFO.defaults(),
                        0,
                    ))
                };
                self.cover.get_or_insert_with(start).sweep(ledger);
                0.1 * board.grid().blanks() as f64 + 0.005 * self.placements
            }
            _ => {
                let sat = self.sat.get_or_insert_with(|| {
                    Box::new(Sat::new(Placements::new(board.clone()), ledger))
                });
                let conflicts = sat.next_round() as f64;
                sat.round(ledger);
                conflicts * (15.0 + self.placements / 100.0)
            }
        }
    }
}

impl Method for Race {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            let owed = |runner: &usize| self.spent[*runner] / self.shares[*runner];
            let runner = (0..3)
                .min_by(|a, b| owed(a).total_cmp(&owed(b)))
                .unwrap_or(0);
            self.spent[runner] += self.turn(runner, ledger);
            if !ledger.has_ended() {
                ledger.halted(usize::MAX);
            }
        }
    }

    fn sample(&self) -> Sample {
        self.cover.as_deref().map_or(
            Sample {
                fitness: vec![self.board.grid().blanks() as u32],
                columns: vec![("lambda", 0.0)],
            },
            Cover::sample,
        )
    }
}
