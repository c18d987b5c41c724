//! Evolving a puzzle to order, a few generations at a time.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use evodoku::{Evolution, Generator, Grid, Order, Puzzle};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::Answer;
use crate::puzzles::Board;

#[derive(Deserialize, Tsify)]
pub struct Commission {
    size: usize,
    /// Empty for classic Sudoku.
    rule: String,
    symmetry: String,
    seed: u64,
    /// The keys of `Order::set`, each with its text.
    order: Vec<(String, String)>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Generation {
    generation: u64,
    evaluations: u64,
    /// What `best` and `mean` measure.
    measure: &'static str,
    best: Option<f64>,
    mean: Option<f64>,
    /// The best of the latest parents.
    leader: Option<Board>,
    is_over: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Delivery {
    board: Board,
    summary: String,
    meets_the_order: bool,
}

#[wasm_bindgen]
pub struct PuzzleEvolution {
    evolution: Evolution,
    stop: Arc<AtomicBool>,
}

#[wasm_bindgen]
impl PuzzleEvolution {
    #[wasm_bindgen(constructor)]
    pub fn new(commission: Ts<Commission>) -> Result<Self, JsError> {
        let commission = commission.to_rust()?;
        let mut order = Order::default();
        for (key, text) in &commission.order {
            order.set(key, text)?;
        }
        let rule = (!commission.rule.is_empty()).then(|| commission.rule.parse());
        let rules = Vec::from_iter(rule.transpose()?);
        let stop = Arc::default();
        let generator = Generator::for_board(Some(commission.size), None, &rules)?;
        let generator = generator
            .symmetry(commission.symmetry.parse()?)
            .stop_on(&stop);
        let evolution = Evolution::new(&generator, &order, commission.seed)?;
        Ok(Self { evolution, stop })
    }

    /// Breeds one generation, and then more until so many seconds have passed.
    pub fn advance(&mut self, seconds: f64) -> Answer<Generation> {
        let until = self.evolution.progress().seconds + seconds;
        while !self.evolution.is_over() {
            self.evolution.generation()?;
            if self.evolution.progress().seconds >= until {
                break;
            }
        }
        let progress = self.evolution.progress();
        let as_board = |givens: Grid| Board::of(&Puzzle::new("", givens));
        let generation = Generation {
            generation: progress.generation,
            evaluations: progress.evaluations,
            measure: progress.measure,
            best: progress.best,
            mean: progress.mean,
            leader: progress.leader.or(progress.champion).map(as_board),
            is_over: self.evolution.is_over(),
        };
        Ok(generation.into_ts()?)
    }

    /// The result. If the evolution is not over, it stops there, and gives the best so far.
    pub fn finish(&mut self) -> Answer<Delivery> {
        self.stop.store(!self.evolution.is_over(), Relaxed);
        let evolved = self.evolution.finish()?;
        let delivery = Delivery {
            board: Board::of(&evolved.puzzle),
            summary: evolved.summary,
            meets_the_order: evolved.meets_the_order,
        };
        Ok(delivery.into_ts()?)
    }
}
