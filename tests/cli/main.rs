//! The program, end to end.

mod bad_input;
mod bench;
mod conclusions;
mod crossovers;
mod docs;
mod evolving;
mod fairness;
mod folders;
mod layers;
mod orders;
mod outputs;
mod platforms;
mod plugins;
mod reading;
mod recording;
mod revisions;
mod rules;
#[cfg(unix)]
mod screen;
#[cfg(unix)]
#[path = "../common/session.rs"]
mod session;
mod solve;
mod stores;
mod support;
mod thesis;
mod tools;
mod tune;
#[cfg(unix)]
mod tutorial;
mod using_puzzles;
#[path = "../common/wait.rs"]
mod wait;
