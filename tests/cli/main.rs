//! The program, end to end.

mod bad_input;
mod docs;
mod recording;
mod solve;
mod support;
