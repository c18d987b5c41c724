//! `evodoku convert`.

use std::ffi::OsString;

use anyhow::Result;

use super::args::{BatchArgs, Shared};
use super::batch::{Finding, Style};
use super::exit::Exit;
use super::pipeline;

pub fn run(inputs: Vec<OsString>, shared: &Shared) -> Result<Exit> {
    let args = BatchArgs {
        inputs,
        time_limit: None,
        threads: Some(1),
    };
    let style = Style {
        format: shared.format_of_puzzles(),
        columns: &[],
        is_only_puzzles: true,
    };
    let stop = pipeline::interrupt_flag()?;
    style.run_on_inputs(&args, shared, &stop, |_| Ok(Finding::default()))
}
