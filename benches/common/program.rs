//! Timing the whole program, and its peak memory by GNU time.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const PROGRAM: &str = env!("CARGO_BIN_EXE_evodoku");

pub fn seconds(folder: &Path, arguments: &str) -> f64 {
    let (mut command, started) = (Command::new(PROGRAM), Instant::now());
    command
        .args(arguments.split(' '))
        .current_dir(folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    assert!(command.status().unwrap().code() < Some(2), "{arguments}");
    started.elapsed().as_secs_f64()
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
