//! Timing the whole program, and its peak memory by GNU time.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const PROGRAM: &str = env!("CARGO_BIN_EXE_evodoku");

pub struct Timed {
    pub seconds: f64,
    pub exit: Option<i32>,
}

pub fn time(folder: &Path, arguments: &str) -> Timed {
    let mut command = Command::new(PROGRAM);
    command
        .args(arguments.split(' '))
        .current_dir(folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let started = Instant::now();
    let exit = command.status().unwrap().code();
    Timed {
        seconds: started.elapsed().as_secs_f64(),
        exit,
    }
}

/// The time of a call that must not be refused.
pub fn seconds(folder: &Path, arguments: &str) -> f64 {
    let timed = time(folder, arguments);
    assert!(timed.exit < Some(2), "{arguments}");
    timed.seconds
}

pub fn megabytes(folder: &Path, arguments: &str) -> f64 {
    let mut command = Command::new("time");
    command
        .args(["-f", "%M", PROGRAM])
        .args(arguments.split(' '))
        .current_dir(folder)
        .stdout(Stdio::null());
    let report = String::from_utf8(command.output().expect("GNU time is needed").stderr).unwrap();
    report.lines().last().unwrap().parse::<f64>().unwrap() / 1024.0
}
