//! The state of the screen, and what can be done to it.

use std::collections::VecDeque;
use std::ffi::OsStr;

use anyhow::{Context, Result};
use ratatui::layout::Rect;

use super::attempt::{Attempt, Live};
use super::browser::Browser;
use super::field::Field;
use super::menu::{Item, Menu};
use super::pace::Pace;
use super::puzzles::Puzzles;
use super::save::{FileKind, KINDS, Saving};
use super::task::Task;
use super::worker::Worker;
use crate::cli::exit::Exit;
use crate::cli::guard::Guard;
use crate::cli::solve::plot;
use crate::format::{Hints, Inputs, framed, printable};
use crate::lab::watch::census::Census;
use crate::{Generator, Grid, Puzzle, Shape, Symmetry};

pub const NO_RUN_HAS_ENDED: &str = "Run a method to its end, or stop it, first.";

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
    Help,
    Replay,
    /// With the diagnosis of the last run.
    Why(Vec<String>),
    Browse,
    Type,
    Save,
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
    /// The lines of the dialog that have scrolled out of sight.
    pub dialog_scroll: usize,
    /// The puzzle being typed. It outlasts its dialog, so that it can be corrected.
    pub typed: Field,
    /// It stays in the folder that was last browsed.
    pub browser: Browser,
    pub saving: Saving,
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
    pub making: Option<Task<Puzzle>>,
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
            dialog_scroll: 0,
            browser: Browser::default(),
            saving: Saving::default(),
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
        let census = self.run()?.live.census.as_ref();
        census.filter(|_| self.population_view)
    }

    pub fn grids(&self) -> Option<Grids<'_>> {
        let givens = self.puzzles.current().as_ref().ok()?.givens();
        let live = self.run().map(|run| &run.live);
        Some(Grids {
            givens,
            presolved: live
                .and_then(|live| live.presolved.as_ref())
                .unwrap_or(givens),
            best: live.and_then(|live| live.grid.as_ref()).unwrap_or(givens),
        })
    }

    /// Writes the file that is selected in the dialog.
    pub fn save(&mut self) -> Result<()> {
        let run = self.run();
        let ended = run.zip(run.and_then(|run| run.live.outcome.as_ref()));
        let contents = match (KINDS[self.saving.selected], ended) {
            (FileKind::Grid, _) => {
                let grids = self.grids().context("There is no grid to save.")?;
                let name = printable(self.puzzles.name());
                format!("# {name}\n{}", framed(grids.best)).into()
            }
            (_, None) => anyhow::bail!(NO_RUN_HAS_ENDED),
            (FileKind::Trace, Some((run, outcome))) => run.trace(outcome.seed)?,
            (FileKind::Plot, Some((run, outcome))) => {
                plot(&run.live.history, &run.solver, &run.puzzle, outcome).into()
            }
        };
        self.message = Some(self.saving.write(&contents, &self.guard)?);
        Ok(())
    }

    pub fn is_running(&self) -> bool {
        self.worker.is_some()
    }

    /// Takes in what the other threads have done, and says whether there was any news.
    pub fn follow_run(&mut self) -> bool {
        if let Some(made) = self.making.as_ref().and_then(Task::result) {
            self.making = None;
            self.message = made.as_ref().err().map(ToString::to_string);
            if let Ok(puzzle) = made {
                self.puzzles = Puzzles::of([puzzle]);
                self.show_puzzle();
            }
            return true;
        }
        let Some((worker, run)) = self.worker.as_ref().zip(self.runs.back_mut()) else {
            return false;
        };
        // The result is asked for first, so that the last news is not missed.
        let result = worker.task.result();
        let has_news = worker.news().map(|live| run.live = live).is_some();
        if result.is_none() && run.live.outcome.is_none() {
            return has_news;
        }
        if let Some(Err(refusal)) = result {
            self.message = Some(refusal.to_string());
        }
        self.worker = None;
        self.pace.paused = false;
        true
    }

    pub fn start_or_stop(&mut self) -> Result<()> {
        match &mut self.worker {
            Some(worker) => worker.stop(),
            None => self.start(false)?,
        }
        Ok(())
    }

    fn start(&mut self, paused: bool) -> Result<()> {
        let run = Attempt {
            number: self.runs.back().map_or(1, |last| last.number + 1),
            puzzle: self.puzzles.current().clone()?,
            solver: self.menu.solver()?,
            seed: self.menu.seed.unwrap_or_else(crate::draw_seed),
            repeats: self.menu.repeats,
            recipe: self.menu.recipe(),
            input: self.puzzles.argument(),
            live: Live::default(),
        };
        self.pace.paused = paused;
        self.worker = Some(Worker::start(run.clone(), self.pace)?);
        self.showing_run = true;
        self.runs.push_back(run);
        self.runs.drain(..self.runs.len().saturating_sub(KEPT));
        Ok(())
    }

    /// Pauses the run, or else does `if_paused`. With no run under way, it starts one that waits at
    /// its first state.
    pub fn pause_or(&mut self, if_paused: fn(&mut Pace)) -> Result<()> {
        let Some(worker) = &self.worker else {
            return self.start(true);
        };
        if self.pace.paused {
            if_paused(&mut self.pace);
        } else {
            self.pace.paused = true;
        }
        worker.steer(self.pace);
        Ok(())
    }

    pub fn change_speed(&mut self, by: isize) {
        self.pace.change_speed(by);
        if let Some(worker) = &self.worker {
            worker.steer(self.pace);
        }
    }

    /// Forgets the runs, but for the one on the board.
    pub fn clear_runs(&mut self) {
        self.runs
            .drain(..self.runs.len() - usize::from(self.showing_run));
    }

    pub fn open(&mut self, argument: &OsStr) -> Result<()> {
        let inputs = Inputs::new(&[argument])?.hints(self.hints.clone());
        let files = inputs.files();
        self.use_puzzles(Puzzles::open(argument, inputs)?);
        self.guard.add_inputs(&files);
        Ok(())
    }

    /// Starts to make a puzzle of the present size and the menu's level, or stops making one.
    pub fn generate(&mut self) -> Result<()> {
        if self.making.take().is_some() {
            return Ok(());
        }
        let generator = match self.grids().map(|grids| grids.givens) {
            Some(givens) => Generator::new(givens.shape()).rules(&givens.rules().named()),
            None => Generator::new(Shape::of_size(9)?),
        };
        let level = self.menu.level;
        let generator = generator.level(level).symmetry(Symmetry::Rotate180);
        let seed = crate::draw_seed();
        self.making = Some(Task::start(move |stop| {
            Ok(generator.stop_on(stop).generate(seed)?)
        })?);
        let level = level.name();
        self.message = Some(format!(
            "Making a puzzle of level {level}. Press g again to give up."
        ));
        Ok(())
    }

    pub fn use_typed(&mut self) -> Result<()> {
        self.use_puzzles(Puzzles::typed(self.typed.text(), self.hints.clone())?);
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
    pub fn adjust(&mut self, by: isize) -> Result<()> {
        match self.menu.selected {
            Item::Size => self.use_puzzles(Puzzles::built_in(self.puzzles.next_size(by)?)),
            Item::Puzzle => self.step_puzzle(by),
            Item::Speed => self.change_speed(by),
            _ => return self.menu.adjust(by),
        }
        Ok(())
    }

    /// Gives the selected item a value that was typed.
    pub fn enter(&mut self, text: &str) -> Result<()> {
        let number = text.trim().parse::<usize>().ok();
        let number = number.with_context(|| format!("`{text}` is not a whole number."));
        match self.menu.selected {
            Item::Size if text.contains('x') => self.use_puzzles(Puzzles::built_in(text.parse()?)),
            Item::Size => self.use_puzzles(Puzzles::built_in(Shape::of_size(number?)?)),
            Item::Puzzle => {
                self.puzzles.go_to(number?)?;
                self.show_puzzle();
            }
            _ => self.menu.enter(text)?,
        }
        Ok(())
    }
}
