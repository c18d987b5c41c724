//! The settings of a run, as the page and its address have them: all text, and none of it checked yet.

use std::time::Duration;

use evodoku::{Error, Kind, Recipe, Shape, Solver, SolverBuilder};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::{code, puzzles};

/// The budget of a run that has none: years of search.
const ENDLESS: u64 = 1_000_000_000_000_000;

/// An empty text stands for the default. The fields are named as the keys of a link are.
#[derive(Clone, Deserialize, Serialize, Tsify)]
pub struct Request {
    pub puzzle: String,
    pub method: String,
    preset: String,
    presolve: String,
    pub params: Vec<(String, String)>,
    pub seed: String,
    pub max_evals: String,
    pub max_iters: String,
}

impl Request {
    /// `puzzle` is the source of a board.
    pub fn of(recipe: Recipe, puzzle: String) -> Self {
        let text = |number: Option<u64>| number.map_or(String::new(), |number| number.to_string());
        Self {
            puzzle,
            method: recipe.method,
            preset: recipe.preset.unwrap_or_default(),
            presolve: recipe.presolve.map_or("", |level| level.name()).to_owned(),
            params: recipe.params,
            seed: text(recipe.seed),
            max_evals: text(recipe.budget.max_evals),
            max_iters: text(recipe.budget.max_iters),
        }
    }

    pub fn recipe(&self) -> Result<Recipe, Error> {
        let mut recipe = Recipe::new(&self.method);
        for (name, text) in &self.params {
            recipe.set(&format!("p.{name}"), &self.plain_value(name, text))?;
        }
        recipe.set("preset", &self.preset)?;
        recipe.set("presolve", &self.presolve)?;
        recipe.set("seed", &plain_count(&self.seed))?;
        recipe.set("max_evals", &plain_count(&self.max_evals))?;
        recipe.set("max_iters", &plain_count(&self.max_iters))?;
        Ok(recipe)
    }

    /// The value of a parameter as the command line takes it. A visitor may write `0,5` or `300,000`.
    pub fn plain_value(&self, name: &str, text: &str) -> String {
        if !text.contains(DIGIT_MARKS) {
            return text.to_owned();
        }
        let params = evodoku::method(&self.method)
            .map(|method| method.params())
            .unwrap_or_default();
        let param = params.iter().find(|param| param.is_named(name));
        match param.map(|param| &param.kind) {
            Some(Kind::Int(..)) => plain_count(text),
            Some(Kind::Real(..)) => text.trim().replacen(',', ".", 1),
            _ => text.to_owned(),
        }
    }

    pub fn seed(&self) -> Result<u64, Error> {
        let seed = self.recipe()?.seed;
        seed.ok_or_else(|| Error::setting("the seed is a whole number from 0, and is missing"))
    }

    /// The method with its preset alone.
    pub fn as_preset(&self) -> Result<SolverBuilder, Error> {
        let mut recipe = Recipe::new(&self.method);
        recipe.set("preset", &self.preset)?;
        recipe.builder(&code::plugins())
    }

    pub fn builder(&self) -> Result<SolverBuilder, Error> {
        let mut recipe = self.recipe()?;
        recipe.budget.max_evals.get_or_insert(ENDLESS);
        recipe.builder(&code::plugins())
    }

    pub fn solver(&self) -> Result<Solver, Error> {
        self.builder()?.build()
    }

    /// The command that makes the same run. `symbols` are those of the puzzle, if they are not numbers.
    pub fn command_line(&self, symbols: &str) -> Result<String, Error> {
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
        let Ok(puzzle) = puzzles::from_source(&self.puzzle) else {
            return Ok(recipe.command(&self.puzzle, Shape::of_size(9)?));
        };
        let shape = puzzle.givens().shape();
        // A link may bring any symbols, and only these are safe in a shell.
        let are_usable =
            symbols.chars().all(char::is_alphanumeric) && symbols.chars().count() == shape.size();
        if !are_usable {
            return Ok(recipe.command(&self.puzzle, shape));
        }
        let command = recipe.command(&puzzles::in_symbols(puzzle, symbols), shape);
        Ok(format!("{command} --symbols {symbols}"))
    }
}

/// What one country or another writes between the digits of a number.
const DIGIT_MARKS: [char; 6] = [',', '.', ' ', '\u{a0}', '\u{202f}', '\''];

/// A whole number without the marks between its groups of three digits, whichever country's they are.
pub fn plain_count(text: &str) -> String {
    let groups: Vec<&str> = text.trim().split(DIGIT_MARKS).collect();
    let are_digits = groups
        .iter()
        .all(|group| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit()));
    let are_thousands =
        groups[1..].iter().all(|group| group.len() == 3) && !groups[0].starts_with('0');
    if are_digits && are_thousands {
        groups.concat()
    } else {
        text.to_owned()
    }
}
