//! Running text. No other layout could want it, so a long document is passed over quickly.

use super::context::Context;
use super::proposal::Proposal;
use super::remark;
use crate::format::lines::{Line, Lines};

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    if !lines.peek(0)?.is_sentence() {
        return None;
    }
    // A header can read like a sentence, but a record follows it.
    let is_text = |next: &Line| next.is_sentence() || next.text.is_empty();
    let heads_nothing = (1..=2).all(|distance| lines.peek(distance).is_none_or(is_text));
    heads_nothing.then(|| remark::propose(lines, context))
}
