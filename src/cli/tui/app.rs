//! The state of the screen, and what can be done to it.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::path::PathBuf;

use crate::format::Hints;
use crate::{Grid, Shape};
use anyhow::Result;
use ratatui::layout::Rect;

use super::attempt::Attempt;
use super::browser::Browser;
use super::field::Field;
use super::making::Making;
use super::menu::{Item, Menu};
use super::puzzles::Puzzles;
use super::save::{self, FileKind, Saving};
use super::worker::{Pace, Worker};
use crate::cli::exit::Exit;
use crate::cli::guard::Guard;
use crate::format::Inputs;
use crate::lab::watch::census::Census;

/// Runs that stay on the chart.
const KEPT: usize = 5;

/// A number of rows and columns of the board.
#[derive(Clone, Copy, Default)]
pub struct Cells {
    pub rows: usize,
    pub columns: usize,
}

/// What the board shows.
pub struct Grids<'a> {
    pub givens: &'a Grid,
    pub presolved: &'a Grid,
    pub best: &'a Grid,
}

pub enum Dialog {
    /// With the first line that is shown.
    Help(u16),
    Replay(u16),
    /// The diagnosis of the last run, and how far it is scrolled.
    Why(Vec<String>, u16),
    Browse(Browser),
    Type,
    Save(Saving),
}

pub struct App {
    pub menu: Menu,
    pub puzzles: Puzzles,
    /// Oldest first.
    pub runs: VecDeque<Attempt>,
    /// Whether the board shows the last of them, and not just the puzzle.
    showing_run: bool,
    worker: Option<Worker>,
    pub pace: Pace,
    pub dialog: Option<Dialog>,
    /// The puzzle being typed. It outlasts its dialog, so that it can be corrected.
    pub typed: Field,
    /// The folder that was last browsed.
    pub folder: PathBuf,
    /// What went wrong with the last key, or what it did.
    pub message: Option<String>,
    pub candidates: bool,
    /// Whether the board and the chart show the population.
    pub population_view: bool,
    /// Where only one table fits: whether it is that of the runs.
    pub runs_table: bool,
    /// What has scrolled out of sight, above and to the left.
    pub scroll: Cells,
    pub window: Rect,
    pub colour: bool,
    /// What `--box` and `--symbols` ask for.
    pub hints: Hints,
    /// It protects every file that has been opened.
    pub guard: Guard,
    making: Option<Making>,
    pub exit: Option<Exit>,
}

impl App {
    pub fn new(shape: Option<Shape>, colour: bool) -> Result<Self> {
        let mut puzzles = Puzzles::built_in(shape.map_or(Shape::of_size(9), Ok)?);
        puzzles.go_to_name("sample:hard");
        Ok(Self {
            menu: Menu::new(crate::method("ga")?)?,
            puzzles,
            runs: VecDeque::new(),
            showing_run: false,
            worker: None,
            pace: Pace::default(),
            dialog: None,
            typed: Field::default(),
            folder: ".".into(),
            message: None,
            candidates: false,
            population_view: false,
            runs_table: false,
            scroll: Cells::default(),
            window: Rect::ZERO,
            colour,
            guard: Guard::default(),
            hints: Hints::new(shape, None)?,
            making: None,
            exit: None,
        })
    }

    /// The run on the board, if any.
    pub fn run(&self) -> Option<&Attempt> {
        self.runs.back().filter(|_| self.showing_run)
    }

    /// The population of that run, if it is to be shown.
    pub fn census(&self) -> Option<&Census> {
        self.run()
            .filter(|_| self.population_view)?
            .live
            .census
            .as_ref()
    }

    pub fn grids(&self) -> Option<Grids<'_>> {
        if let Some(run) = self.run() {
            return Some(Grids {
                givens: run.puzzle.givens(),
                presolved: &run.live.presolved,
                best: &run.live.grid,
            });
        }
        let givens = self.puzzles.current().as_ref().ok()?.givens();
        Some(Grids {
            givens,
            presolved: givens,
            best: givens,
        })
    }

    /// What goes in a file of this kind.
    pub fn contents(&self, kind: FileKind) -> Result<Vec<u8>, String> {
        let finished_run = || {
            let run = self.run().filter(|run| run.live.finished);
            run.ok_or("Run a method to its end, or stop it, first.")
        };
        match kind {
            FileKind::Grid => {
                let grids = self.grids().ok_or("There is no grid to save.")?;
                Ok(save::grid(self.puzzles.name(), grids.best))
            }
            FileKind::Trace => save::trace(finished_run()?),
            FileKind::Plot => save::plot(finished_run()?),
        }
    }

    pub fn is_running(&self) -> bool {
        self.worker.is_some()
    }

    /// Takes in what the worker has done, and says whether there was any news.
    pub fn follow_run(&mut self) -> bool {
        if let Some(made) = self.making.as_ref().and_then(Making::result) {
            self.making = None;
            self.message = made.as_ref().err().cloned();
            if let Ok(puzzle) = made {
                self.puzzles = Puzzles::of(vec![Ok(puzzle)]);
                self.show_puzzle();
            }
            return true;
        }
        let Some(live) = self.worker.as_ref().and_then(Worker::news) else {
            return false;
        };
        let Some(run) = self.runs.back_mut() else {
            return false;
        };
        if live.finished {
            self.worker = None;
            self.pace.paused = false;
            self.message = live.refusal.clone().or(self.message.take());
        }
        run.live = live;
        true
    }

    pub fn start_or_stop(&mut self) -> Result<(), String> {
        match &self.worker {
            Some(worker) => worker.stop(),
            None => self.start(false)?,
        }
        Ok(())
    }

    fn start(&mut self, paused: bool) -> Result<(), String> {
        let puzzle = self
            .puzzles
            .current()
            .clone()
            .map_err(|error| error.to_string())?;
        let number = self.runs.back().map_or(1, |last| last.number + 1);
        let run = Attempt::new(number, &self.menu, puzzle, self.puzzles.argument())?;
        self.pace.paused = paused;
        self.worker = Some(Worker::start(&run, self.pace)?);
        self.showing_run = true;
        self.runs.push_back(run);
        self.runs.drain(..self.runs.len().saturating_sub(KEPT));
        Ok(())
    }

    /// With no run under way, both of these start one that waits at its first state.
    pub fn pause(&mut self) -> Result<(), String> {
        self.pace.paused = !self.pace.paused;
        self.steer(0)
    }

    pub fn step(&mut self) -> Result<(), String> {
        let steps = u64::from(std::mem::replace(&mut self.pace.paused, true));
        self.steer(steps)
    }

    fn steer(&mut self, steps: u64) -> Result<(), String> {
        match &self.worker {
            Some(worker) => worker.steer(self.pace, steps),
            None => self.start(true).inspect_err(|_| self.pace.paused = false)?,
        }
        Ok(())
    }

    pub fn change_speed(&mut self, by: isize) {
        self.pace.change_speed(by);
        if let Some(worker) = &self.worker {
            worker.steer(self.pace, 0);
        }
    }

    /// Forgets the runs, but for the one on the board.
    pub fn clear_runs(&mut self) {
        self.runs
            .drain(..self.runs.len() - usize::from(self.showing_run));
    }

    pub fn open(&mut self, input: &OsStr) -> Result<(), String> {
        self.use_puzzles(Puzzles::open(input, self.hints.clone())?);
        if let Ok(inputs) = Inputs::new(&[input]) {
            self.guard.add_inputs(&inputs.files());
        }
        Ok(())
    }

    /// Starts to make a puzzle of the present size and the menu's level, or stops making one.
    pub fn generate(&mut self) -> Result<(), String> {
        if self.making.take().is_none() {
            let shape = self
                .puzzles
                .shape()
                .map_or(Shape::of_size(9), Ok)
                .map_err(|error| error.to_string())?;
            let rules = self
                .grids()
                .map(|grids| grids.givens.rules().named())
                .unwrap_or_default();
            self.making = Some(Making::start(shape, &rules, self.menu.level));
            self.message = Some(format!(
                "Making a puzzle of level {}. Press g again to give up.",
                self.menu.level.name()
            ));
        }
        Ok(())
    }

    pub fn is_making(&self) -> bool {
        self.making.is_some()
    }

    pub fn use_typed(&mut self) -> Result<(), String> {
        self.use_puzzles(Puzzles::typed(&self.typed.text, self.hints.clone())?);
        Ok(())
    }

    pub fn use_puzzles(&mut self, puzzles: Puzzles) {
        self.puzzles = puzzles;
        self.dialog = None;
        self.show_puzzle();
    }

    pub fn step_puzzle(&mut self, by: isize) {
        self.puzzles.step(by);
        self.show_puzzle();
    }

    /// Puts the present puzzle on the board. A run on another is of no more use, and is dropped.
    fn show_puzzle(&mut self) {
        if self.worker.take().is_some() {
            self.runs.pop_back();
        }
        self.showing_run = false;
        self.scroll = Cells::default();
        self.pace.paused = false;
        self.making = None;
    }

    /// Moves the selected item to its next or previous value.
    pub fn adjust(&mut self, by: isize) -> Result<(), String> {
        match self.menu.selected() {
            Item::Size => self.use_puzzles(Puzzles::built_in(self.puzzles.next_size(by))),
            Item::Puzzle => self.step_puzzle(by),
            Item::Speed => self.change_speed(by),
            _ => return self.menu.adjust(by),
        }
        Ok(())
    }

    /// Gives the selected item a value that was typed.
    pub fn enter(&mut self, text: &str) -> Result<(), String> {
        let number = || {
            text.trim()
                .parse::<usize>()
                .map_err(|_| format!("`{text}` is not a whole number."))
        };
        match self.menu.selected() {
            Item::Size => {
                let shape = if text.contains('x') {
                    text.parse()
                } else {
                    Shape::of_size(number()?)
                };
                self.use_puzzles(Puzzles::built_in(shape.map_err(|error| error.to_string())?));
            }
            Item::Puzzle => {
                self.puzzles.go_to(number()?)?;
                self.show_puzzle();
            }
            _ => self.menu.enter(text)?,
        }
        Ok(())
    }
}
