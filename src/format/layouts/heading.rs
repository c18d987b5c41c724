//! A line that looks like a row, but stands over a grid that is whole without it: the labels of its
//! columns, the alphabet of a word puzzle, the empty header of a Markdown table, a number.

use super::context::{Context, Previous};
use super::proposal::Proposal;
use super::stack::{Dashes, Stack};
use super::{labels, remark, sheet};
use crate::format::cells::{Cell, is_area, repeats};
use crate::format::lines::{Content, Line, Lines, Row, Spacing, names_columns};

/// Why a row may be a heading.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    /// It counts up to this many columns.
    Labels(usize),
    /// It is not as wide as the next row, and does not look like cells.
    Unlike,
    Alphabet,
    EmptyHeader,
}

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let line = lines.peek(0)?;
    if *line.content() == Content::Prose && names_columns(&line.text) {
        return Some(Proposal::remark());
    }
    let width = line.content().row()?.width();
    let is_unlike = is_unlike_next_row(width, lines, context);
    let sign = sign(lines).or(is_unlike.then_some(Sign::Unlike))?;

    if sign == Sign::EmptyHeader && is_markdown_header(lines) {
        return Some(Proposal::remark().open_ended());
    }
    let below = Stack::gather(lines, 1, Dashes::AreRules);
    let is_whole_grid = below.height() >= 4 && below.squares().is_ok();
    let has_void_row = below.rows(lines).any(Row::is_void);
    let may_be_padding =
        has_void_row && matches!(sign, Sign::Labels(columns) if columns != below.width);
    let heads_a_grid = is_whole_grid && (is_unlike || below.width == width) && !may_be_padding;
    // On a sheet, the rows may be wider than the labels.
    let counts_the_rows = sign == Sign::Labels(below.height()) && !has_void_row;
    let is_footer = matches!(sign, Sign::Labels(_))
        && context.previous == Previous::Grid
        && below.height() == 0;
    (heads_a_grid || counts_the_rows || is_footer).then(|| Proposal::remark().open_ended())
}

fn is_unlike_next_row(width: usize, lines: &mut Lines<'_>, context: &Context) -> bool {
    let next = lines.next_after_gap().and_then(|line| line.content().row());
    // A sparse row of fields that has lost or gained one is no heading.
    let least_difference = |next: &Row| {
        if next.spacing == Spacing::Fields && width > 2 {
            3
        } else {
            1
        }
    };
    let differs = next.is_some_and(|next| next.width().abs_diff(width) >= least_difference(next));
    let line = lines.seen(0);
    differs
        && !is_area(width)
        && !sheet::is_short_row(line)
        && !remark::looks_like_cells(line, context)
}

/// Markdown has one rule, under the header. A drawn grid has more.
fn is_markdown_header(lines: &mut Lines<'_>) -> bool {
    let is_rule = |line: &Line| line.text.contains("--");
    lines.seen(1).text.starts_with('|') && !lines.peek(3).is_some_and(is_rule)
}

fn sign(lines: &mut Lines<'_>) -> Option<Sign> {
    let next = lines.peek(1).map(Line::content);
    let is_over_rule =
        next == Some(&Content::Rule) || next.and_then(Content::row).is_some_and(Row::is_dashes);
    let row = lines.seen(0).content().row()?;
    if let Some(columns) = labels::of_columns(&row.cells) {
        return Some(Sign::Labels(columns));
    }
    let has_only_letters = row.cells.iter().all(|cell| matches!(cell, Cell::Letter(_)));
    if has_only_letters && repeats(&row.cells) == 0 {
        return Some(Sign::Alphabet);
    }
    (row.is_void() && is_over_rule).then_some(Sign::EmptyHeader)
}
