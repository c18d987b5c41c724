//! The settings of a run, as the page and its address have them: all text, and none of it checked yet.

use std::time::Duration;

use evodoku::frontend::Recipe;
use evodoku::{Shape, Solver};
use serde::Deserialize;
use tsify::Tsify;

use crate::json::Refusal;
use crate::puzzles;

/// The budget of a run that has none: years of search.
const ENDLESS: u64 = 1_000_000_000_000_000;

/// An empty text stands for the default.
#[derive(Clone, Deserialize, Tsify)]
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

    fn recipe(&self) -> Result<Recipe, Refusal> {
        let mut recipe = Recipe::new(&self.method);
        recipe.params.clone_from(&self.params);
        for (key, text) in [
            ("preset", &self.preset),
            ("presolve", &self.presolve),
            ("seed", &self.seed),
            ("max_evals", &self.max_evals),
            ("max_iters", &self.max_iters),
        ] {
            recipe.set(key, text)?;
        }
        Ok(recipe)
    }

    pub fn seed(&self) -> Result<u64, Refusal> {
        let seed = self.recipe()?.seed;
        seed.ok_or_else(|| Refusal("the seed is a whole number from 0, and is missing".to_owned()))
    }

    /// The method with its preset alone.
    pub fn as_preset(&self) -> Result<Solver, Refusal> {
        let mut recipe = Recipe::new(&self.method);
        recipe.set("preset", &self.preset)?;
        Ok(recipe.solver()?)
    }

    pub fn solver(&self) -> Result<Solver, Refusal> {
        let mut recipe = self.recipe()?;
        recipe.budget.max_evals.get_or_insert(ENDLESS);
        Ok(recipe.solver()?)
    }

    /// The command that makes the same run.
    pub fn command_line(&self) -> Result<String, Refusal> {
        let solver = self.solver()?;
        let mut recipe = self.recipe()?;
        recipe.seed = Some(self.seed()?);
        recipe.preset = Some(solver.preset().name().to_owned());
        recipe
            .presolve
            .take_if(|level| *level == solver.preset().presolve());
        if recipe.budget.max_evals.is_none() {
            recipe.budget.time_limit = Some(Duration::MAX);
        }
        // A puzzle that cannot be read has its own message elsewhere on the page.
        let shape = puzzles::from_source(&self.puzzle)
            .map_or(Shape::of_size(9)?, |puzzle| puzzle.givens().shape());
        Ok(recipe.command(&self.puzzle, shape))
    }
}
