//! `logic`: human techniques only, easiest first, with no guessing.

use crate::logic::{Board, Finds, Presolve, deduce, families_for};
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "logic",
    "Human techniques only; it stops when they run out",
    Approach::Exact,
    "round",
    &[Preset::as_declared(
        "For solving as a person does. It uses no technique that assumes one solution.",
        Presolve::None,
    )],
);

parameters! {
    struct Settings {}
}

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        "a round of deductions"
    }

    fn start(&self, problem: Problem, _: &mut Ledger) -> Box<dyn Method> {
        Box::new(Logic {
            board: Board::new(problem.board),
            rating: 0.0,
        })
    }
}

struct Logic {
    board: Board,
    /// That of the last round's steps.
    rating: f64,
}

impl Method for Logic {
    fn step(&mut self, ledger: &mut Ledger) {
        let alarm = ledger.alarm();
        while ledger.proceed() {
            ledger.spend(1);
            let families = families_for(self.board.rules()).filter(|family| family.is_plain);
            let steps = deduce(
                &mut self.board,
                families,
                Finds::new(u32::MAX, None, &alarm),
            );
            self.rating = steps.first().map_or(0.0, |step| step.rating);
            let grid = self.board.grid();
            ledger.offer(grid.blanks() as u32, |best| best.clone_from(grid));
            if self.board.is_broken() {
                ledger.end(Stop::Exhausted);
            } else if !ledger.halted_now() && steps.is_empty() {
                ledger.end(Stop::Stuck);
            }
        }
    }

    fn sample(&self) -> Sample {
        Sample::of_one(
            self.board.grid().blanks() as u32,
            &[("rating", self.rating)],
        )
    }
}
