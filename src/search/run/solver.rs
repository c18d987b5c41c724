//! A method with all its settings, checked once and good for any number of runs.

use std::sync::Arc;

use crate::board::Candidates;
use crate::error::Error;
use crate::logic::Presolve;
use crate::search::method::info::{MethodInfo, Preset};
use crate::search::method::traits::Config;
use crate::search::settings::budget::Budget;
use crate::search::settings::params::Params;
use crate::simd::Simd;

const IS_IN_A_BROWSER: bool = cfg!(target_family = "wasm");

/// The most bytes that a run may call for.
const MEMORY_LIMIT: u64 = if IS_IN_A_BROWSER { 1 << 29 } else { 4 << 30 };

/// A method with checked settings. One solver serves any number of puzzles and threads.
///
/// ```
/// let solver = evodoku::method("tabu")?.solver().build()?;
/// for name in ["easy", "medium"] {
///     let puzzle = evodoku::format::sample(name)?;
///     let outcome = solver.solve(&puzzle, 1)?;
///     assert!(evodoku::verify(puzzle.givens(), &outcome.grid));
/// }
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone)]
pub struct Solver {
    pub(in crate::search) method: MethodInfo,
    pub(in crate::search) preset: &'static Preset,
    pub(in crate::search) params: Params,
    pub(in crate::search) config: Arc<dyn Config>,
    pub(in crate::search) presolve: Presolve,
    pub(in crate::search) budget: Budget,
    pub(in crate::search) simd: Simd,
}

impl Solver {
    /// Refuses settings that make no sense under the rules of this board, or would need too much memory.
    #[inline]
    pub(crate) fn check_board(&self, board: &Candidates) -> Result<(), Error> {
        if !board.rules().is_classic() {
            let refuse = |reason: String| self.method.refuse(reason + ".");
            self.config.check_rules(board.rules()).map_err(refuse)?;
            for operator in self.params.plugins() {
                (operator.check_rules)(board.rules()).map_err(refuse)?;
            }
        }
        let bytes = self.config.memory(board);
        if bytes <= MEMORY_LIMIT {
            return Ok(());
        }
        Err(self.refuse_memory(bytes, board))
    }

    #[cold]
    fn refuse_memory(&self, bytes: u64, board: &Candidates) -> Error {
        let [gib, most] = [bytes, MEMORY_LIMIT].map(|bytes| bytes as f64 / f64::from(1 << 30));
        let the_limit = if IS_IN_A_BROWSER {
            "the limit in a browser"
        } else {
            "the limit"
        };
        let size = board.shape().size();
        let reason = format!(
            "these settings need {gib:.1} GiB on a {size}×{size} board, and {the_limit} is {most} GiB."
        );
        self.method.refuse(reason)
    }

    /// The method.
    pub fn method(&self) -> &MethodInfo {
        &self.method
    }

    /// The preset that the parameters started from.
    pub fn preset(&self) -> &'static Preset {
        self.preset
    }

    /// Every parameter, resolved.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// The presolve level.
    pub fn presolve(&self) -> Presolve {
        self.presolve
    }

    /// The limits in force, the default one included.
    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// What it counts as one evaluation, in words.
    pub fn evaluation(&self) -> &'static str {
        let saying = self.params.plugins().filter(|one| one.evaluation.is_some());
        // A user's word counts before that of a built-in operator.
        let plugin = saying.min_by_key(|plugin| plugin.is_built_in);
        let of_a_plugin = plugin.and_then(|plugin| plugin.evaluation);
        of_a_plugin.unwrap_or_else(|| self.config.evaluation())
    }

    /// The vector level in use.
    pub fn simd(&self) -> Simd {
        self.simd
    }
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{} ({}) {}",
            self.method.name(),
            self.preset.name,
            self.params
        )
    }
}
