//! A visitor's operators, which are JavaScript. `src/code/operator.ts` is the other side.
//!
//! An exception of theirs flies straight through the engine, and the page then drops the worker.

use evodoku::operators::{Crossover, Fitness, Mutation, Ranking, Selection, Space};
use evodoku::{Grid, Plugin, Rng};
use wasm_bindgen::prelude::*;

/// What such an operator goes by among the choices of its parameter.
const NAME: &str = "yours";

#[wasm_bindgen]
extern "C" {
    type Operator;

    /// `board` is JSON: the givens, the groups of free cells that a move should keep to, and a 0 or 1
    /// for each cell and value, which says whether that is a candidate.
    #[wasm_bindgen(js_name = startOperator)]
    fn start_operator(slot: &str, board: &str, seed: u32) -> Operator;

    #[wasm_bindgen(method)]
    fn mutate(this: &Operator, cells: &mut [u8]);

    #[wasm_bindgen(method)]
    fn cross(this: &Operator, mother_and_child: &mut [u8], father: &[u8]);

    #[wasm_bindgen(method)]
    fn score(this: &Operator, cells: &[u8]) -> f64;

    #[wasm_bindgen(method)]
    fn select(this: &Operator, fitness: &[f64], parents: &mut [u32]);
}

/// One operator at work in one population. Its JavaScript side starts at the first call.
#[derive(Default)]
struct Script {
    operator: Option<Operator>,
    cells: Vec<u8>,
}

impl Script {
    /// Starts the JavaScript side if need be, and copies `grid` for it to work on.
    fn prepare(
        &mut self,
        slot: &str,
        grid: &Grid,
        space: &Space,
        seed: impl FnOnce() -> u32,
    ) -> (&Operator, &mut [u8]) {
        self.cells.clear();
        self.cells.extend_from_slice(grid.cells());
        let operator = self
            .operator
            .get_or_insert_with(|| start_operator(slot, &board_of(space), seed()));
        (operator, &mut self.cells)
    }

    /// The JavaScript side has checked that each value fits the board.
    fn write_into(&self, grid: &mut Grid) {
        for (cell, &value) in self.cells.iter().enumerate() {
            if grid[cell] != value {
                grid.set(cell, value);
            }
        }
    }
}

fn board_of(space: &Space) -> String {
    let mut units: Vec<&[usize]> = space.loci().filter(|cells| cells.len() > 1).collect();
    if units.is_empty() {
        // No unit has to stay a permutation, so any free cells may trade values.
        units.push(space.free_cells());
    }
    let board = serde_json::json!({
        "givens": space.givens().cells(),
        "units": units,
        "candidates": space.candidate_table(),
    });
    board.to_string()
}

impl Mutation for Script {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        let (operator, cells) = self.prepare("mutator", grid, space, || rng.bits() as u32);
        operator.mutate(cells);
        self.write_into(grid);
    }
}

impl Crossover for Script {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        let (operator, cells) = self.prepare("crossover", mother, space, || rng.bits() as u32);
        operator.cross(cells, father.cells());
        let mut child = mother.clone();
        self.write_into(&mut child);
        child
    }
}

impl Fitness for Script {
    fn score(&mut self, grid: &Grid, space: &Space) -> f64 {
        let (operator, cells) = self.prepare("fitness", grid, space, || 0);
        operator.score(cells)
    }
}

impl Selection for Script {
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize> {
        let no_board = r#"{ "givens": [], "units": [], "candidates": [] }"#;
        let operator = self
            .operator
            .get_or_insert_with(|| start_operator("selection", no_board, rng.bits() as u32));
        let mut parents = vec![0; count];
        operator.select(ranking.fitness(), &mut parents);
        parents.into_iter().map(|place| place as usize).collect()
    }
}

/// `None` if a visitor cannot write an operator for this parameter.
pub fn plugin(slot: &str) -> Option<Plugin> {
    const SUMMARY: &str = "It is your own code, from the editor on this page.";
    Some(match slot {
        "mutator" => Plugin::mutation(NAME, SUMMARY, |()| Script::default()),
        "crossover" => Plugin::crossover(NAME, SUMMARY, |()| Script::default()),
        "fitness" => Plugin::fitness(NAME, SUMMARY, |()| Script::default()),
        "selection" => Plugin::selection(NAME, SUMMARY, |()| Script::default()),
        _ => return None,
    })
}

pub fn plugins() -> Vec<Plugin> {
    let slots = ["mutator", "crossover", "fitness", "selection"];
    slots.into_iter().filter_map(plugin).collect()
}
