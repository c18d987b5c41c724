//! The settings of a run, as the page and its address have them: all text, and none of it checked yet.

use evodoku::{Solver, SolverBuilder, parse_count};
use serde::Deserialize;

use crate::json::Refusal;

/// The budget of a run that has none: years of search.
const ENDLESS: u64 = 1_000_000_000_000_000;

/// An empty text stands for the default.
#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    pub puzzle: String,
    pub method: String,
    preset: String,
    presolve: String,
    pub params: Vec<(String, String)>,
    seed: String,
    max_evals: String,
    max_iters: String,
}

impl Request {
    pub fn parse(json: &str) -> Result<Self, Refusal> {
        Ok(serde_json::from_str(json)?)
    }

    pub fn seed(&self) -> Result<u64, Refusal> {
        self.seed.trim().parse().map_err(|_| {
            Refusal(format!(
                "the seed is a whole number from 0, not `{}`",
                self.seed
            ))
        })
    }

    /// The method with its preset alone.
    pub fn as_preset(&self) -> Result<SolverBuilder, Refusal> {
        let builder = evodoku::method(&self.method)?.solver();
        if self.preset.is_empty() {
            return Ok(builder);
        }
        Ok(builder.preset(&self.preset))
    }

    pub fn solver(&self) -> Result<Solver, Refusal> {
        let mut builder = self.as_preset()?;
        if !self.presolve.is_empty() {
            builder = builder.presolve(self.presolve.parse()?);
        }
        for (name, value) in &self.params {
            builder = builder.param(name, value);
        }
        if let Some(limit) = limit(&self.max_iters, "the limit on iterations", 0)? {
            builder = builder.max_iters(limit);
        }
        let evaluations = limit(&self.max_evals, "the budget of evaluations", 1)?;
        Ok(builder.max_evals(evaluations.unwrap_or(ENDLESS)).build()?)
    }

    /// The command that makes the same run.
    pub fn command_line(&self) -> Result<String, Refusal> {
        let solver = self.solver()?;
        let method = solver.method();
        let mut words = vec![
            format!("evodoku solve {}", quoted(&self.puzzle)),
            format!("-m {} --preset {}", method.name(), solver.preset().name()),
        ];
        for (name, value) in &self.params {
            words.push(format!("-p {}", quoted(&format!("{name}={value}"))));
        }
        if solver.presolve() != solver.preset().presolve() {
            words.push(format!("--presolve {}", solver.presolve().name()));
        }
        words.push(format!("--seed {}", self.seed()?));
        let budget = solver.budget();
        words.extend(budget.max_iters.map(|limit| format!("--max-iters {limit}")));
        words.push(match budget.max_evals {
            Some(limit) if limit != ENDLESS => format!("--max-evals {limit}"),
            _ => "--time-limit inf".to_owned(),
        });
        if !method.is_metaheuristic() {
            // With threads to spare, `auto` would take on more walkers.
            words.push("--threads 1".to_owned());
        }
        Ok(words.join(" "))
    }
}

fn limit(text: &str, name: &str, least: u64) -> Result<Option<u64>, Refusal> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    match parse_count(text.trim()) {
        Some(limit) if limit >= least => Ok(Some(limit)),
        _ => Err(Refusal(format!(
            "{name} is a whole number from {least}, not `{text}`"
        ))),
    }
}

/// `word`, as a Unix shell would read it back.
fn quoted(word: &str) -> String {
    let is_safe = |symbol: char| symbol.is_ascii_alphanumeric() || "-_./:=".contains(symbol);
    if word.chars().all(is_safe) {
        return word.to_owned();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}
