//! The one place that chooses among the readings of the lines ahead.

use std::io::Cursor;

use super::context::{Context, Previous};
use super::proposal::{Kind, Proposal};
use super::{
    cage_lines, cage_map, coordinate_list, digit_line, drawn, game_codes, heading, labelled,
    latex_rows, latin_square, long_lines, on_a_sheet, one_line, records, remark, rewrapped, rows,
    sentence, spacers, tiles, unread, walled,
};
use crate::format::cells::Hints;
use crate::format::entries::{Entry, without_companions};
use crate::format::limits::LINE_TOO_LONG;
use crate::format::lines::{Flaw, Lines};

type Recogniser = fn(&mut Lines<'_>, &Context) -> Option<Proposal>;

/// The layouts, from those that a file states down to those that need the most inference.
const LAYOUTS: &[(&str, Recogniser)] = &[
    ("records under a header", records::record),
    ("81 digits on a line", digit_line::propose),
    ("a drawing with walls", walled::propose),
    ("a drawn grid with spaces for blanks", drawn::from_blank_row),
    (
        "fields without the empty ones that end a row",
        on_a_sheet::trimmed,
    ),
    ("a gap", remark::gap),
    ("running text", sentence::propose),
    ("a Latin square under its order", latin_square::with_order),
    ("a line for each cage", cage_lines::propose),
    ("a map of cages, and their sums", cage_map::with_sums),
    ("a puzzle on each line", latin_square::on_one_line),
    ("a game's own code", game_codes::propose),
    ("cells with their coordinates", coordinate_list::propose),
    ("LaTeX \\setrow commands", latex_rows::propose),
    ("labelled rows", labelled::propose),
    ("a header", records::header),
    ("a heading", heading::propose),
    ("a board past the limit", long_lines::oversized),
    ("grids in rows and columns", tiles::propose),
    ("a row on each line", rows::propose),
    ("a grid somewhere on a sheet", on_a_sheet::propose),
    (
        "a grid with empty rows or columns between its boxes",
        spacers::propose,
    ),
    ("a drawn grid with spaces for blanks", drawn::propose),
    ("cells wrapped over lines", rewrapped::propose),
    ("a puzzle on each line", one_line::propose),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Made,
    /// A pipe has paused in the middle of something. Nothing was taken.
    NeedsMoreLines,
}

/// Reads what starts at the present line, and adds its entries to `found`.
pub fn read_on(lines: &mut Lines<'_>, context: &mut Context, found: &mut Vec<Entry>) -> Progress {
    if let Some(flaw) = lines.peek(0).and_then(|line| line.flaw) {
        found.extend(context.admit(flawed_line(lines, flaw), false));
        return Progress::Made;
    }
    let (layout, proposal) = best_proposal(lines, context);
    let proposal = unread::judged(proposal, lines, context);
    // What has come so far may stand for the whole input only if it is a complete puzzle.
    let is_complete = proposal.explains_everything() && !proposal.may_change;
    if lines.is_paused() && !is_complete {
        return Progress::NeedsMoreLines;
    }
    accept(layout, proposal, lines, context, found);
    Progress::Made
}

/// The first proposal that explains everything, or else the one that comes nearest. A line that
/// no layout wants is a remark.
fn best_proposal(lines: &mut Lines<'_>, context: &Context) -> (&'static str, Proposal) {
    let mut nearest: Option<(&str, Proposal)> = None;
    for &(layout, recognise) in LAYOUTS {
        let Some(proposal) = recognise(lines, context) else {
            continue;
        };
        if proposal.explains_everything() {
            return (layout, proposal);
        }
        if nearest
            .as_ref()
            .is_none_or(|(_, best)| proposal.unexplained < best.unexplained)
        {
            nearest = Some((layout, proposal));
        }
    }
    nearest.unwrap_or_else(|| ("none that fits", remark::propose(lines, context)))
}

fn accept(
    layout: &'static str,
    mut proposal: Proposal,
    lines: &mut Lines<'_>,
    context: &mut Context,
    found: &mut Vec<Entry>,
) {
    let number = lines.seen(0).number;
    if !proposal.entries.is_empty() {
        context.note_layout(layout, number);
    }
    let rules_in_notes = unread::rules_in_notes(&mut proposal.unused, context);

    let is_grid = matches!(proposal.kind, Kind::Grid | Kind::SelfContained);
    match proposal.kind {
        Kind::Remark => return pass_over(lines, context),
        Kind::Header(table) => {
            tracing::info!("line {number}: {table}");
            context.table = Some(table);
        }
        Kind::Line if context.has_title() && context.has_entries => {
            context.previous = Previous::Gap
        }
        Kind::Line => {
            let grid = proposal
                .entries
                .first()
                .and_then(|entry| entry.finding.grid());
            context.previous = Previous::Line(grid.map_or(0, |grid| grid.cells().len()));
        }
        Kind::Grid => context.previous = Previous::Grid,
        Kind::SelfContained => {
            context.forget_rules();
            context.previous = Previous::Grid;
        }
        Kind::Oversized(width) => context.previous = Previous::Oversized(width),
    }
    lines.skip(proposal.lines);
    for mut entry in proposal.entries {
        for rules in &rules_in_notes {
            entry.state(rules.clone());
        }
        entry.unused.extend_from_slice(&proposal.unused);
        found.extend(context.admit(entry, is_grid));
    }
}

fn pass_over(lines: &mut Lines<'_>, context: &mut Context) {
    let Some(line) = lines.take() else {
        return;
    };
    let logged = tracing::enabled!(tracing::Level::INFO).then(|| {
        let start: String = line.text.trim().chars().take(60).collect();
        format!("line {}: passed over {start:?}", line.number)
    });
    if context.note_remark(line)
        && let Some(logged) = logged
    {
        tracing::info!("{logged}");
    }
}

/// A damaged line costs that line, and no more.
fn flawed_line(lines: &mut Lines<'_>, flaw: Flaw) -> Entry {
    let number = lines.seen(0).number;
    while lines
        .take()
        .is_some_and(|piece| piece.flaw == Some(Flaw::Unfinished))
    {}
    match flaw {
        Flaw::NotText => Entry::fault(number, "this line is not text: it has a NUL byte"),
        Flaw::Unfinished => Entry::fault(number, LINE_TOO_LONG),
    }
}

/// The entries of a short text, such as a string in a document.
pub fn read_all(text: &str, hints: &Hints) -> Vec<Entry> {
    let mut lines = Lines::new(Box::new(Cursor::new(text)), None);
    let mut context = Context::new(hints.clone(), false);
    let mut found = Vec::new();
    // Its lines are not those of the file, so they stay out of the log.
    tracing::subscriber::with_default(tracing::subscriber::NoSubscriber::default(), || {
        while lines.peek(0).is_some() {
            read_on(&mut lines, &mut context, &mut found);
        }
    });
    without_companions(found)
}
