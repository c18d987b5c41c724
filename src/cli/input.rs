//! The INPUT arguments of a command.

use std::ffi::OsString;
use std::io::{IsTerminal, stdin};

use anyhow::Result;

use super::args::Shared;
use super::console;
use crate::format::{Inputs, Item, ReadError};
use crate::{Checker, Puzzle};

pub type Entry = Result<Puzzle, ReadError>;

/// With no argument, standard input.
pub fn open(arguments: &[OsString], shared: &Shared) -> Result<Inputs> {
    if arguments.is_empty() && stdin().is_terminal() {
        let end = if cfg!(windows) {
            "Ctrl-Z and Enter"
        } else {
            "Ctrl-D"
        };
        console::note(&format!(
            "Type or paste a puzzle, and press {end} to end. Or try: evodoku solve sample:hard"
        ));
    }
    let inputs = if arguments.is_empty() {
        Inputs::new(&["-"])
    } else {
        Inputs::new(arguments)
    };
    Ok(inputs?.hints(shared.hints()?))
}

/// Whether reading may have to wait for someone to write.
pub fn may_wait(inputs: &Inputs) -> bool {
    inputs.files().iter().any(|file| !file.is_file())
}

/// The entries of `inputs`. What the reader has to say about one goes to standard error.
pub fn entries(inputs: Inputs) -> impl Iterator<Item = Entry> + Send {
    inputs.entries().inspect(give_notice)
}

/// The same. With `in_lists`, the lines of a plain list come together.
pub fn items(inputs: Inputs, in_lists: bool) -> Box<dyn Iterator<Item = Item> + Send> {
    if !in_lists {
        return Box::new(entries(inputs).map(Item::One));
    }
    Box::new(inputs.items().inspect(|item| {
        if let Item::One(entry) = item {
            give_notice(entry);
        }
    }))
}

fn give_notice(entry: &Entry) {
    for notice in entry.iter().flat_map(Checker::notices) {
        console::note(&format!("note: {notice}"));
    }
}
