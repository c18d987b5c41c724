//! Taking the terminal, and giving it back whatever happens.
//!
//! A panic that is caught, such as a worker's, must leave the screen as it is. One that is not must
//! give the terminal back first, or its message would vanish with the screen. A panic hook cannot
//! tell which it will be. So the hook only keeps the message, and dropping the [`Screen`] prints it.

use std::io::{Stdout, stdout};
use std::panic::{self, PanicHookInfo};
use std::sync::{Arc, Mutex};

use anyhow::{Context, Result, bail};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::cursor::Show;
use ratatui::crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use ratatui::crossterm::execute;
use ratatui::crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};

use crate::cli::console;
use crate::threads::lock;

type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;

pub struct Screen {
    pub terminal: Terminal<CrosstermBackend<Stdout>>,
    last_panic: Arc<Mutex<Option<String>>>,
    earlier_hook: Option<Hook>,
}

impl Screen {
    pub fn enter() -> Result<Self> {
        let backend = CrosstermBackend::new(stdout());
        let screen = Self {
            terminal: Terminal::new(backend).context("cannot use the terminal")?,
            last_panic: Arc::default(),
            earlier_hook: Some(panic::take_hook()),
        };
        let last_panic = Arc::clone(&screen.last_panic);
        panic::set_hook(Box::new(move |panic| {
            *lock(&last_panic) = Some(panic.to_string().replace('\n', " "));
        }));
        terminal::enable_raw_mode().context("cannot read keys from the terminal")?;
        execute!(stdout(), EnterAlternateScreen)?;
        // Without it, a paste arrives as keys, which also works.
        let _ = execute!(stdout(), EnableBracketedPaste);
        Ok(screen)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        let _ = execute!(stdout(), DisableBracketedPaste);
        let _ = execute!(stdout(), LeaveAlternateScreen, Show);
        let _ = terminal::disable_raw_mode();
        if std::thread::panicking() {
            let message = lock(&self.last_panic).take().unwrap_or_default();
            console::error(&format!("evodoku {message}"));
        } else if let Some(hook) = self.earlier_hook.take() {
            panic::set_hook(hook);
        }
    }
}

/// Runs `work`, and turns a panic in it into a message for the screen.
pub fn catching_panics<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(panic::AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let cause = crate::error::panic_message(&*payload);
        bail!("This failed with a fault in the program: {cause}")
    })
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    const LEAVE_SCREEN: &str = "\x1b[?1049l";

    /// The tests below run this one in a terminal of its own.
    #[test]
    #[ignore = "it needs a terminal, which the other tests give it"]
    fn panicking_screen() {
        let _screen = Screen::enter().unwrap();
        let work = || -> Result<()> { panic!("a worker's fault") };
        let caught = std::thread::spawn(move || catching_panics(work)).join();
        println!("{}", caught.unwrap().unwrap_err());
        assert!(terminal::is_raw_mode_enabled().unwrap());
        if std::env::var_os("THEN_PANIC").is_some() {
            panic!("the screen's fault");
        }
    }

    /// Whether it succeeded, and what it wrote before and after it left the screen.
    fn run_in_terminal(then_panic: bool) -> (bool, String, String) {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let modes = format!("{:?}", pair.master.get_termios());
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["panicking_screen", "--ignored", "--nocapture"]);
        if then_panic {
            command.env("THEN_PANIC", "1");
        }
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut output = String::new();
        let mut reader = pair.master.try_clone_reader().unwrap();
        reader.read_to_string(&mut output).unwrap();
        let succeeded = child.wait().unwrap().success();

        assert_eq!(format!("{:?}", pair.master.get_termios()), modes);
        let (on_screen, afterwards) = output.split_once(LEAVE_SCREEN).unwrap();
        (succeeded, on_screen.into(), afterwards.into())
    }

    #[test]
    fn a_caught_panic_leaves_the_screen_up() {
        let (succeeded, on_screen, _) = run_in_terminal(false);
        assert!(succeeded);
        assert!(on_screen.contains("a fault in the program: a worker's fault"));
        assert!(!on_screen.contains("panicked"));
    }

    #[test]
    fn an_uncaught_panic_is_reported_once_the_terminal_is_back() {
        let (succeeded, _, afterwards) = run_in_terminal(true);
        assert!(!succeeded);
        assert!(afterwards.contains("the screen's fault"), "{afterwards}");
    }
}
