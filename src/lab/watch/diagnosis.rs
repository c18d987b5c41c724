//! Why a run stalled, and what to change. The exact solver serves here, after the run and outside its cost.

use serde::Serialize;

use super::curve::Curve;
use crate::board::{Grid, Puzzle};
use crate::logic::Presolve;
use crate::search::{Outcome, Snapshot, Solver, Stop, Value};
use crate::tools::{Checker, Verdict};

/// The steps that `auto` may spend on finding the solution, and on looking for a second.
const MOST_STEPS: u64 = 2_000_000;

/// What an exact search says of a puzzle.
pub enum Truth {
    /// Its only solution.
    One(Grid),
    /// It has more than one.
    Several,
    /// It has none.
    None,
    /// The search gave up.
    Unknown,
}

impl Truth {
    /// It gives up after a few seconds.
    pub fn of(puzzle: &Puzzle) -> Self {
        let Ok(mut check) = Checker::check_within(MOST_STEPS, puzzle) else {
            return Self::Unknown;
        };
        match check.status {
            Verdict::Unique => Self::One(check.examples.remove(0)),
            Verdict::Multiple => Self::Several,
            Verdict::Unsolvable | Verdict::Invalid => Self::None,
            Verdict::Limit => Self::Unknown,
        }
    }

    /// The cells in which a grid with these values differs from the one solution.
    pub fn distance(&self, cells: &[u8]) -> Option<usize> {
        let Self::One(solution) = self else {
            return None;
        };
        let pairs = solution.cells().iter().zip(cells);
        Some(pairs.filter(|(right, value)| right != value).count())
    }

    /// `one`, `several`, `none` or `unknown`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::One(_) => "one",
            Self::Several => "several",
            Self::None => "none",
            Self::Unknown => "unknown",
        }
    }
}

/// What `--diagnose` adds to a record.
#[derive(Clone, Serialize)]
pub struct Diagnosis {
    /// The iteration that found the best grid.
    pub last_improvement: u64,
    /// The iteration from which diversity stayed low.
    pub diversity_lost: Option<u64>,
    /// `one`, `several`, `none` or `unknown`.
    pub solutions: &'static str,
    /// The cells in which the best grid differs from the solution.
    pub distance: Option<usize>,
    /// The cells whose right value no individual of the last generation holds.
    pub lost_cells: Option<usize>,
    /// Flags of `solve`. It is empty if none is known to help.
    pub advice: String,
    /// The same in sentences. It is empty for a solved run.
    pub story: Vec<String>,
}

/// Progress in the last quarter of a run shows that it had not stalled.
pub fn was_improving(last_improvement: u64, end: u64) -> bool {
    last_improvement as f64 >= 0.75 * end as f64
}

/// The changes that are known to help, as flags. `docs/studies.md` has the measurements.
pub fn advice(solver: &Solver, was_improving: bool, has_converged: bool) -> String {
    let has = |name: &str, value: Value| solver.params().get(name) == Some(value);
    let method = solver.method();
    let never_restarts = has("restart", Value::Int(0))
        && (method.name() == "gpso" || has("patience", Value::Real(0.0)));
    // Crowding does not help where grids are built, or where cells are drawn until they fit.
    let gains_from_crowding = has_converged
        && has("survival", "shares".into())
        && !has("encoding", "built".into())
        && !has("mutator", "redraw".into());
    let mut flags = Vec::new();
    if never_restarts && !was_improving {
        // Under crowding, progress comes more slowly and goes on for longer.
        let is_crowded = gains_from_crowding || has("survival", "crowding".into());
        flags.push(if is_crowded {
            "-p restart=100"
        } else {
            "-p restart=30"
        });
    }
    if gains_from_crowding {
        flags.push("-p survival=crowding");
    }
    if solver.presolve() == Presolve::None && method.is_metaheuristic() {
        flags.push("--presolve candidates");
        // Few swaps keep to the candidates, so a search that only swaps would be stuck.
        if has("move", "swap".into()) {
            flags.push("-p move=cycle");
        }
    }
    flags.join(" ")
}

/// Where a run stands.
pub struct Standing {
    grid: Grid,
    population: Vec<Grid>,
    last_improvement: u64,
    iterations: u64,
    /// `None` while the run can go on.
    stop: Option<Stop>,
}

impl Standing {
    /// For a run that is under way. A population too large to copy is left out.
    pub fn of(snapshot: &Snapshot<'_>) -> Self {
        const MOST_CELLS: usize = 20_000_000;
        let size = snapshot.stats().map_or(0, |stats| stats.population.len());
        let fits = size * snapshot.grid().cells().len() <= MOST_CELLS;
        Self {
            grid: snapshot.grid().clone(),
            population: if fits {
                snapshot.individuals(usize::MAX)
            } else {
                Vec::new()
            },
            last_improvement: snapshot.improved_at(),
            iterations: snapshot.iteration(),
            stop: snapshot.stop(),
        }
    }
}

impl Diagnosis {
    /// The run must have kept its history and its population, and `curve` must have watched it.
    pub fn of(puzzle: &Puzzle, solver: &Solver, outcome: &Outcome, curve: &Curve) -> Self {
        let standing = Standing {
            grid: outcome.grid.clone(),
            population: outcome.population.clone(),
            last_improvement: outcome.history.last().map_or(0, |best| best.iteration),
            iterations: outcome.iterations,
            stop: Some(outcome.stop),
        };
        Self::at(puzzle, solver, &standing, curve)
    }

    /// The same at any moment of a run.
    pub fn at(puzzle: &Puzzle, solver: &Solver, standing: &Standing, curve: &Curve) -> Self {
        let truth = Truth::of(puzzle);
        let is_solved = crate::verify(puzzle.givens(), &standing.grid);
        let mut diagnosis = Self {
            last_improvement: standing.last_improvement,
            diversity_lost: curve.diversity_lost_at(),
            solutions: truth.name(),
            distance: if is_solved {
                Some(0)
            } else {
                truth.distance(standing.grid.cells())
            },
            lost_cells: None,
            advice: String::new(),
            story: Vec::new(),
        };
        if is_solved {
            return diagnosis;
        }
        if let Truth::None = truth {
            diagnosis.story.push(
                "This puzzle has no solution, so no setting can find one. Check the givens."
                    .to_owned(),
            );
            return diagnosis;
        }
        if let Truth::One(solution) = &truth
            && standing.population.len() > 1
        {
            let is_lost = |&cell: &usize| {
                standing
                    .population
                    .iter()
                    .all(|grid| grid[cell] != solution[cell])
            };
            diagnosis.lost_cells = Some(puzzle.givens().blank_cells().filter(is_lost).count());
        }
        let was_improving = was_improving(diagnosis.last_improvement, standing.iterations);
        let only_needs_to_go_on = was_improving && standing.stop.is_none();
        if !only_needs_to_go_on {
            diagnosis.advice = advice(solver, was_improving, diagnosis.diversity_lost.is_some());
        }
        diagnosis.story = diagnosis.sentences(solver.method().iteration(), standing, was_improving);
        diagnosis
    }

    fn sentences(&self, iteration: &str, standing: &Standing, was_improving: bool) -> Vec<String> {
        let cells = |count: usize| format!("{count} cell{}", if count == 1 { "" } else { "s" });
        let when = format!(
            "{iteration} {} of {}",
            self.last_improvement, standing.iterations
        );
        let mut story = vec![match standing.stop {
            _ if !was_improving => format!("Progress stopped at {when}."),
            Some(Stop::Time | Stop::Evaluations | Stop::Iterations | Stop::Stale) => {
                format!("It was still improving at {when}, so a larger budget may be enough.")
            }
            Some(_) => format!("It was still improving at {when}."),
            None => format!("It was still improving at {when}, so it is not stuck. Let it go on."),
        }];
        story.extend(self.diversity_lost.map(|lost| {
            format!("From {iteration} {lost} on, the individuals were nearly all alike.")
        }));
        story.push(match (self.distance, self.solutions) {
            (Some(distance), _) => {
                let distance = cells(distance);
                format!("The best grid differs from the solution in {distance}.")
            }
            (None, "several") => "The puzzle has several solutions, \
                so there is no one distance to give."
                .to_owned(),
            (None, _) => "A short exact search did not settle the solution, \
                so the distance to it is unknown."
                .to_owned(),
        });
        if self.lost_cells > self.distance {
            story.push("That grid is no longer in the population.".to_owned());
        }
        story.extend(self.lost_cells.map(|lost| match lost {
            0 => "Every right value is still held by some individual.".to_owned(),
            _ => format!(
                "In {}, no individual still holds the right value. \
                Choosing among the parents cannot bring it back.",
                cells(lost)
            ),
        }));
        if !self.advice.is_empty() {
            story.push(format!("Try adding: {}", self.advice));
        }
        story
    }
}
