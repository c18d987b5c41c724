//! The real program in a pseudo-terminal, for tests and benchmarks.

use std::io::{Read, Write};
use std::sync::{Arc, Mutex};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::wait::wait_until;

pub struct Session {
    terminal: Arc<Mutex<vt100::Parser>>,
    pub master: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    pub child: Box<dyn Child + Send + Sync>,
    /// The terminal's modes before the program started.
    modes: String,
}

impl Session {
    pub fn start(arguments: &[&str], (cols, rows): (u16, u16)) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize {
                rows,
                cols,
                ..PtySize::default()
            })
            .unwrap();
        let modes = format!("{:?}", pair.master.get_termios());
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_evodoku"));
        command.args(arguments);
        let child = pair.slave.spawn_command(command).unwrap();
        let terminal = Arc::new(Mutex::new(vt100::Parser::new(rows, cols, 0)));
        let mut output = pair.master.try_clone_reader().unwrap();
        let theirs = Arc::clone(&terminal);
        let mut bytes = [0; 4096];
        std::thread::spawn(move || {
            while let Ok(count @ 1..) = output.read(&mut bytes) {
                theirs.lock().unwrap().process(&bytes[..count]);
            }
        });
        Self {
            terminal,
            keys: pair.master.take_writer().unwrap(),
            master: pair.master,
            child,
            modes,
        }
    }

    pub fn text(&self) -> String {
        self.terminal.lock().unwrap().screen().contents()
    }

    #[track_caller]
    pub fn press(&mut self, keys: &str, then: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        wait_until(|| self.text().contains(then));
        self
    }

    /// The exit status, once the terminal is seen to be as it was.
    pub fn end(&mut self) -> u32 {
        let status = self.child.wait().unwrap().exit_code();
        wait_until(|| {
            let terminal = self.terminal.lock().unwrap();
            !(terminal.screen().alternate_screen()
                || terminal.screen().hide_cursor()
                || terminal.screen().bracketed_paste())
        });
        assert_eq!(format!("{:?}", self.master.get_termios()), self.modes);
        status
    }
}
