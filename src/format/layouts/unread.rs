//! What no layout has read: the lines between puzzles, and the notes beside them.

use super::context::Context;
use super::proposal::{Kind, Proposal};
use crate::format::cells::{Cell, Finding, Statement, is_area};
use crate::format::entries::leftover::{self, Likeness, Unused, is_data};
use crate::format::entries::{Entry, RulesNamed, rules_in_text};
use crate::format::lines::Lines;

/// So many lines are enough to tell what a list is.
const LINES_JUDGED: usize = 24;
/// The empty rows and headings that may stand over a list.
const LONGEST_HEAD: usize = 8;

/// `proposal`, unless it passes over lines that look like cages or a map, or takes them for a damaged
/// grid. They are then rules that cannot be read, and the puzzle beside them is refused with them.
pub fn judged(proposal: Proposal, lines: &mut Lines<'_>, context: &Context) -> Proposal {
    match proposal.kind {
        Kind::Remark => {}
        Kind::Header(_) if heads_a_list(lines) => return Proposal::remark(),
        Kind::Header(_) => {}
        // Under an empty row, a list of cages can pass for a grid whose givens clash.
        _ if starts_empty(lines) && heads_a_list(lines) && !has_a_sound_grid(&proposal) => {
            return Proposal::remark();
        }
        // So can its columns of numbers, if the cages beside them are taken for notes.
        _ if !proposal.unused.is_empty() && heads_a_list(lines) => return Proposal::remark(),
        _ if proposal.explains_everything() => return proposal,
        _ if heads_a_list(lines) => return Proposal::remark(),
        _ => {}
    }
    let first = lines.seen(0);
    if !is_data(first) {
        return proposal;
    }
    let number = first.number;
    let is_remark = matches!(proposal.kind, Kind::Remark);
    // Bare numbers may be the head of a grid, so only those that were in fact passed over count.
    let passed_over = context
        .passed_over
        .iter()
        .map(|unused| unused.text.as_str());
    let behind = leftover::judge(passed_over.chain([first.text.as_str()]));
    let behind = behind.filter(|_| is_remark).map(|(likeness, index)| {
        let line = context
            .passed_over
            .get(index)
            .map_or(number, |unused| unused.line);
        likeness.reason(line)
    });
    let Some(reason) = list_at(0, lines)
        .map(|likeness| likeness.reason(number))
        .or(behind)
    else {
        return proposal;
    };
    let entry = Entry::new(
        number,
        Finding::OtherRules(Box::new(Statement::of_fault(reason))),
    );
    let count = (0..)
        .take_while(|&distance| lines.peek(distance).is_some_and(is_data))
        .count();
    Proposal::of(Kind::Grid, count, vec![entry]).open_ended()
}

fn starts_empty(lines: &Lines<'_>) -> bool {
    let text = &lines.seen(0).text;
    text.bytes().all(|byte| b",;\t".contains(&byte))
}

fn has_a_sound_grid(proposal: &Proposal) -> bool {
    proposal
        .entries
        .iter()
        .any(|entry| entry.finding.is_sound())
}

/// Whether the lines from `start` on are cages or a map.
fn list_at(start: usize, lines: &mut Lines<'_>) -> Option<Likeness> {
    let distances = start..start + LINES_JUDGED;
    let count = distances
        .take_while(|&distance| lines.peek(distance).is_some_and(is_data))
        .count();
    let texts = (start..start + count).map(|distance| lines.seen(distance).text.as_str());
    let (likeness, index) = leftover::judge(texts)?;
    let starts_with_a_wall = !lines.seen(start).text.contains(char::is_alphanumeric);
    (likeness != Likeness::Numbers && (index == 0 || starts_with_a_wall)).then_some(likeness)
}

/// Whether only empty rows and words stand between here and a list of cages.
fn heads_a_list(lines: &mut Lines<'_>) -> bool {
    if lines
        .seen(0)
        .content()
        .row()
        .is_some_and(|row| !row.is_void())
    {
        return false;
    }
    let starts_the_list = |&distance: &usize| lines.peek(distance).is_none_or(is_data);
    let Some(start) = (0..LONGEST_HEAD)
        .find(starts_the_list)
        .filter(|&start| start > 0)
    else {
        return false;
    };
    let is_head = |distance| {
        let line = lines.seen(distance);
        let has_cells = line.content().row().is_some_and(|row| !row.is_void());
        !has_cells && line.text.bytes().filter(u8::is_ascii_digit).count() < 16
    };
    (0..start).all(is_head) && list_at(start, lines) == Some(Likeness::Cages)
}

/// The rules that notes state: by name, or as the rows of a map. A map that is read is no longer unused.
pub fn rules_in_notes(notes: &mut Vec<Unused>, context: &Context) -> Vec<Statement> {
    if notes.is_empty() {
        return Vec::new();
    }
    if let Some(map) = map_in(notes, context) {
        notes.clear();
        return vec![map];
    }
    let mut statements = Vec::new();
    for Unused { line, text } in notes {
        tracing::info!("line {line}: passed over the note {text:?}");
        if let Some(RulesNamed::Other(rules)) = rules_in_text(text) {
            statements.push(rules.on_line(*line));
        }
    }
    statements
}

/// `530070000 AAABBBCCC`: the notes beside the rows of a grid may be the rows of its map.
fn map_in(notes: &[Unused], context: &Context) -> Option<Statement> {
    let symbols = notes.iter().flat_map(|note| note.text.chars());
    let labels = symbols.filter(|symbol| symbol.is_alphanumeric());
    let count = labels.clone().count();
    if !is_area(count) && count != notes.len().pow(2) {
        return None;
    }
    let cells: Vec<Cell> = labels.map(Cell::of_char).collect();
    match context.decode(&cells, None) {
        Finding::OtherRules(map) if map.regions.is_some() => Some(*map),
        _ => None,
    }
}
