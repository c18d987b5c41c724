//! One press of Start: its settings, and how far it has got.

use std::collections::VecDeque;
use std::time::Duration;

use crate::lab::{History, Point};
use crate::{Grid, Outcome, Puzzle, Shape, Solver, Stop};

use super::menu::Menu;
use crate::cli::summary::Totals;
use crate::lab::Census;

pub struct Attempt {
    pub number: usize,
    pub solver: Solver,
    pub puzzle: Puzzle,
    /// That of the first repeat.
    pub seed: u64,
    pub repeats: u64,
    /// What differs from the preset, as `key=value`.
    changes: Vec<String>,
    input: String,
    pub live: Live,
}

/// What the worker reports. The grids and points are those of the latest repeat.
#[derive(Clone)]
pub struct Live {
    pub presolved: Grid,
    pub grid: Grid,
    pub history: History,
    /// The latest points, oldest first.
    pub recent: VecDeque<Point>,
    pub census: Option<Census>,
    /// Repeats that have ended and how many of them were solved. The rest comes when all have.
    pub totals: Totals,
    /// Whether the clock or the user ended any of them.
    pub cut_short: bool,
    pub outcome: Option<Outcome>,
    /// Why it could not run.
    pub refusal: Option<String>,
    pub finished: bool,
}

/// `word`, as a shell would read it back.
fn quoted(word: &str) -> String {
    let is_safe = |symbol: char| symbol.is_ascii_alphanumeric() || "-_./:=".contains(symbol);
    if word.chars().all(is_safe) {
        return word.to_owned();
    }
    if cfg!(windows) {
        // `cmd` knows no single quotes.
        return format!("\"{}\"", word.replace('"', "\\\""));
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}

impl Attempt {
    pub fn new(number: usize, menu: &Menu, puzzle: Puzzle, input: String) -> Result<Self, String> {
        let live = Live {
            presolved: puzzle.givens().clone(),
            grid: puzzle.givens().clone(),
            history: History::default(),
            recent: VecDeque::new(),
            census: None,
            totals: Totals::default(),
            cut_short: false,
            outcome: None,
            refusal: None,
            finished: false,
        };
        let changes = menu
            .changes()
            .map(|setting| format!("{}={}", setting.param.name, setting.value))
            .collect();
        let seed = menu.seed.unwrap_or_else(crate::draw_seed);
        Ok(Self {
            number,
            solver: menu.solver()?,
            puzzle,
            seed,
            repeats: menu.repeats,
            changes,
            input,
            live,
        })
    }

    /// The settings in brief: `ga cells mutation=0.1`.
    pub fn label(&self) -> String {
        let mut label = format!(
            "{} {}",
            self.solver.method().name(),
            self.solver.preset().name()
        );
        for change in &self.changes {
            label += &format!(" {change}");
        }
        if let Some(level) = self.other_presolve() {
            label += &format!(" presolve={level}");
        }
        label
    }

    fn other_presolve(&self) -> Option<&'static str> {
        (self.solver.presolve() != self.solver.preset().presolve())
            .then(|| self.solver.presolve().name())
    }

    /// The command that does the same, once the run is over. Where the clock or the user ended it, the
    /// line ends the last repeat at the same count instead.
    pub fn replay_line(&self) -> Option<String> {
        let outcome = self.live.outcome.as_ref().filter(|_| self.live.finished)?;
        let method = self.solver.method();
        let shape = self.puzzle.givens().shape();
        let mut line = format!("evodoku solve {}", quoted(&self.input));
        if shape.has_boxes() && Shape::of_size(shape.size()) != Ok(shape) {
            line += &format!(" --box {shape}");
        }
        let preset = self.solver.preset().name();
        line += &format!(" -m {} --preset {preset}", method.name());
        for change in &self.changes {
            line += &format!(" -p {change}");
        }
        if let Some(level) = self.other_presolve() {
            line += &format!(" --presolve {level}");
        }
        if self.repeats > 1 && !self.live.cut_short {
            line += &format!(" --seed {} --repeat {}", self.seed, self.repeats);
        } else {
            line += &format!(" --seed {}", outcome.seed);
        }
        Some(line + &self.replay_limit(outcome))
    }

    fn replay_limit(&self, outcome: &Outcome) -> String {
        let was_cut_short = matches!(outcome.stop, Stop::Time | Stop::Interrupted);
        let ends_on_an_evaluation =
            self.solver.method().is_metaheuristic() && outcome.iterations > 0;
        // On a slower day, the default limit could end it early.
        let may_need_longer = outcome.seconds > 1.0
            || self.solver.budget().time_limit > Some(Duration::from_secs(10));
        if was_cut_short && ends_on_an_evaluation {
            format!(" --max-evals {}", outcome.evaluations.max(1))
        } else if was_cut_short {
            format!(" --max-iters {}", outcome.iterations)
        } else if may_need_longer {
            " --time-limit inf".to_owned()
        } else {
            String::new()
        }
    }
}
