//! One breeding or one move, in the form that the page draws.

use evodoku::frontend::{self, Breeding, Origin, Underway};
use evodoku::{Grid, Snapshot};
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
}

#[derive(Serialize, Tsify)]
pub struct Child {
    parents: Vec<Parent>,
    /// For each cell in which the parents differ, the first of them whose value crossover has put there.
    sources: Vec<Option<usize>>,
    crossed: Vec<u8>,
    cells: Vec<u8>,
    /// For a child that was built: `given`, `inherited`, `forced`, `guessed` or `blank` for each cell.
    origins: Vec<&'static str>,
    fitness: f64,
    survives: bool,
    rival: Option<(&'static str, f64)>,
}

impl Child {
    pub fn of(breeding: Breeding) -> Self {
        let source = |(cell, &value): (usize, &u8)| {
            let has_it = |(_, parent): &(&str, Grid)| parent[cell] == value;
            let is_shared = breeding.parents.iter().all(has_it);
            breeding
                .parents
                .iter()
                .position(has_it)
                .filter(|_| !is_shared)
        };
        let parent = |(role, grid): &(&'static str, Grid)| Parent {
            role,
            cells: grid.cells().to_vec(),
        };
        Self {
            parents: breeding.parents.iter().map(parent).collect(),
            sources: breeding
                .crossed
                .cells()
                .iter()
                .enumerate()
                .map(source)
                .collect(),
            crossed: breeding.crossed.cells().to_vec(),
            cells: breeding.child.cells().to_vec(),
            origins: breeding
                .origins
                .iter()
                .map(|&origin| name_of(origin))
                .collect(),
            fitness: breeding.fitness,
            survives: breeding.survives,
            rival: breeding.rival,
        }
    }
}

fn name_of(origin: Origin) -> &'static str {
    match origin {
        Origin::Given => "given",
        Origin::Inherited => "inherited",
        Origin::Forced => "forced",
        Origin::Guessed => "guessed",
        Origin::Blank => "blank",
    }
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
        let grid = frontend::individuals(snapshot, 1).pop()?;
        let restarts = stats.columns.iter().find(|(name, _)| *name == "restarts");
        Some(Self {
            cells: grid.cells().to_vec(),
            clashing: grid.clashing(),
            fitness: stats.mean,
            restarts: restarts.map(|&(_, count)| count),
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
    pub fn new(before: Position, after: Position, refused: u64, run: &mut Underway) -> Self {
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
