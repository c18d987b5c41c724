//! Taking the terminal, and giving it back whatever happens.

use std::io::{Stdout, stdout};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::{Context, Result};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::cursor::Show;
use ratatui::crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use ratatui::crossterm::execute;
use ratatui::crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};

static TAKEN: AtomicBool = AtomicBool::new(false);

pub struct Screen(pub Terminal<CrosstermBackend<Stdout>>);

impl Screen {
    pub fn enter() -> Result<Self> {
        // A panic on any thread ends the program, and its message must land on the normal screen.
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            std::process::exit(101);
        }));
        let screen = Self(
            Terminal::new(CrosstermBackend::new(stdout())).context("cannot use the terminal")?,
        );
        TAKEN.store(true, Relaxed);
        terminal::enable_raw_mode().context("cannot read keys from the terminal")?;
        execute!(stdout(), EnterAlternateScreen)?;
        // Without it, a paste arrives as keys, which also works.
        let _ = execute!(stdout(), EnableBracketedPaste);
        Ok(screen)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}

fn restore() {
    if TAKEN.swap(false, Relaxed) {
        let _ = execute!(stdout(), DisableBracketedPaste);
        let _ = execute!(stdout(), LeaveAlternateScreen, Show);
        let _ = terminal::disable_raw_mode();
    }
}
