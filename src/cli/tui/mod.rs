//! `evodoku tui`: the screen. `app` is its state, `keys` changes that, and `draw` is a pure function of it.

mod app;
mod attempt;
mod browser;
mod draw;
mod field;
mod keys;
mod menu;
mod pace;
mod puzzles;
mod save;
mod task;
mod terminal;
#[cfg(test)]
mod tests;
mod worker;

use std::ffi::OsString;
use std::io::{IsTerminal, stdin, stdout};
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use ratatui::crossterm::event;

use self::app::App;
use crate::cli::args::Shared;
use crate::cli::exit::Exit;
use crate::cli::guard::Guard;
use crate::cli::{console, log, outputs, pipeline};
use crate::format::Inputs;

/// The time between frames of a run, and between an idle screen's looks at the interrupt flag.
const FRAME: Duration = Duration::from_millis(40);
const IDLE: Duration = Duration::from_millis(250);

pub fn has_terminal() -> bool {
    stdin().is_terminal() && stdout().is_terminal()
}

pub fn run(input: &[OsString], shared: &Shared) -> Result<Exit> {
    ensure!(
        shared.verbose == 0 || shared.log.is_some(),
        "a log on standard error would write over the screen; with -v, also give --log FILE"
    );
    ensure!(
        stdout().is_terminal(),
        "the screen needs a terminal; in a script, use `evodoku solve`"
    );
    let inputs = Inputs::new(input).map(|inputs| inputs.files());
    let mut guard = Guard::new(inputs.unwrap_or_default());
    let [_, log_file] = outputs::create([None, shared.log.as_deref()], &[], &guard)?;
    log::start(shared, log_file)?;
    guard.add_inputs(shared.log.as_slice());
    let mut app = App::new(shared.shape, console::wants_colour(&stdout()))?;
    app.guard = guard;
    app.hints = shared.hints()?;
    if let Some(input) = input.first() {
        app.message = app.open(input).err().map(|error| error.to_string());
    }
    let exit = show(&mut app)?;
    // Here it can be copied whole, which it cannot from inside a frame.
    if let Some(line) = app.runs.back().and_then(attempt::Attempt::replay_line) {
        console::note(&format!("To replay the last run: {line}"));
    }
    Ok(exit)
}

fn show(app: &mut App) -> Result<Exit> {
    let interrupted = pipeline::interrupt_flag()?;
    let mut screen = terminal::Screen::enter()?;
    let mut changed = true;
    while app.exit.is_none() && !interrupted.load(Relaxed) {
        if app.follow_run() || changed {
            app.window = screen.terminal.draw(|frame| draw::screen(app, frame))?.area;
        }
        let is_busy = app.is_running() || app.making.is_some();
        changed = event::poll(if is_busy { FRAME } else { IDLE })?;
        // Keys that come in a burst get one frame between them.
        let began = Instant::now();
        while changed
            && app.exit.is_none()
            && began.elapsed() < FRAME
            && event::poll(Duration::ZERO)?
        {
            keys::handle(app, event::read()?);
        }
    }
    Ok(app.exit.unwrap_or(Exit::Interrupted))
}
