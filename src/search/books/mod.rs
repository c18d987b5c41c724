//! What a run counts and finds.

// Each imports only from those above it.
pub mod totals;

pub mod units;

pub mod tally;

pub mod milestones;

pub mod outcome;

pub mod watch;

pub mod solutions;

pub mod ledger;

pub mod restart;
