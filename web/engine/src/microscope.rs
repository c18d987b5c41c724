//! One breeding or one move, in the form that the page draws.

use evodoku::frontend::{Breeding, Choosing, Crossing, Origin, Stage};
use evodoku::{Grid, Snapshot, Underway};
use serde::Serialize;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Slide {
    Breedings {
        children: Vec<Child>,
    },
    Move(Move),
    /// Why there is nothing to see.
    Empty {
        reason: &'static str,
    },
}

#[derive(Serialize, Tsify)]
struct Parent {
    role: &'static str,
    cells: Vec<u8>,
    fitness: f64,
    /// The best of the population has rank 1.
    rank: Option<usize>,
}

/// How the parents of a generation were chosen.
#[derive(Serialize, Tsify)]
struct Selecting {
    rule: String,
    individuals: usize,
    /// The mean fitness of those that selection chose, and that of the whole population.
    means: Option<[f64; 2]>,
}

impl Selecting {
    fn of(choosing: &Choosing) -> Self {
        let Choosing {
            rule,
            population,
            pool,
        } = choosing;
        let of_pool = pool.iter().map(|&place| population[place]).sum::<f64>() / pool.len() as f64;
        let of_all = population.iter().sum::<f64>() / population.len() as f64;
        Self {
            rule: rule.clone(),
            individuals: population.len(),
            means: (!pool.is_empty()).then_some([of_pool, of_all]),
        }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Child {
    selection: Selecting,
    parents: Vec<Parent>,
    #[tsify(type = r#""absent" | "skipped" | "traced" | "untraced""#)]
    crossing: &'static str,
    /// If it is traced: for each cell, the parent that crossover took it from.
    sources: Vec<Option<usize>>,
    /// The child after each step, under the name of the step.
    #[tsify(type = "[string, number[]][]")]
    stages: Vec<(Stage, Vec<u8>)>,
    is_solution: bool,
    /// For a child that was built: `given`, `inherited`, `forced`, `guessed` or `blank` for each cell.
    #[tsify(type = "string[]")]
    origins: Vec<Origin>,
    fitness: f64,
    survives: bool,
    rival: Option<(&'static str, f64)>,
}

impl Child {
    pub fn of(breeding: Breeding) -> Self {
        let is_solution = breeding.child().conflicts() == 0;
        let (crossing, sources) = match breeding.crossing {
            Crossing::Absent => ("absent", Vec::new()),
            Crossing::Skipped => ("skipped", Vec::new()),
            Crossing::Traced(sources) => ("traced", sources),
            Crossing::Untraced => ("untraced", Vec::new()),
        };
        let stage = |(stage, grid): &(Stage, Grid)| (*stage, grid.cells().to_vec());
        let parents = breeding.parents.iter().map(|parent| Parent {
            role: parent.role,
            cells: parent.grid.cells().to_vec(),
            fitness: parent.fitness,
            rank: breeding.choosing.rank_of(parent),
        });
        Self {
            selection: Selecting::of(&breeding.choosing),
            parents: parents.collect(),
            crossing,
            sources,
            stages: breeding.stages.iter().map(stage).collect(),
            is_solution,
            origins: breeding.origins,
            fitness: breeding.fitness,
            survives: breeding.survives,
            rival: breeding.rival,
        }
    }
}

/// The restarts so far, for a method that makes any.
pub fn restarts(snapshot: &Snapshot<'_>) -> Option<f64> {
    snapshot.stats()?.column("restarts")
}

/// Where a local search stands.
#[derive(Serialize, Tsify)]
pub struct Position {
    cells: Vec<u8>,
    clashing: Vec<bool>,
    fitness: f64,
    #[serde(skip)]
    restarts: Option<f64>,
}

impl Position {
    /// `None` for a method that has a population, or no whole grid.
    pub fn of(snapshot: &Snapshot<'_>) -> Option<Self> {
        let stats = snapshot
            .stats()
            .filter(|stats| stats.population.len() == 1)?;
        let grid = snapshot.individuals(1).pop()?;

        Some(Self {
            cells: grid.cells().to_vec(),
            clashing: grid.clashing(),
            fitness: stats.mean,
            restarts: restarts(snapshot),
        })
    }

    pub fn has_left(&self, earlier: &Self) -> bool {
        self.cells != earlier.cells
    }
}

#[derive(Serialize, Tsify)]
pub struct Move {
    before: Position,
    after: Position,
    /// The iterations before it that changed nothing.
    refused: u64,
    reason: String,
}

impl Move {
    pub fn new(before: Position, after: Position, refused: u64, run: &Underway) -> Self {
        let reason = if after.restarts == before.restarts {
            let rise = after.fitness - before.fitness;
            run.reason_for_move(rise).unwrap_or_default()
        } else {
            "This is a restart: the search had stopped making progress.".to_owned()
        };
        Self {
            before,
            after,
            refused,
            reason,
        }
    }
}
