//! A table as LaTeX.

use std::ops::Range;

use itertools::Itertools;

use super::fit::{Part, TEXT_WIDTH, height_of, pages_of, parts_of};
use super::text::{escaped, width_of, with_its_letters};
use crate::lab::report::tables::{Column, Table};

/// Lengths are written in this unit, so that they follow the size of the document's font.
const POINTS_PER_EM: f64 = 8.5;
/// LaTeX can hold back only so many tables while it waits for a page.
const MOST_WAITING: usize = 10;

/// It is one `table`, or several under one number if it does not fit on a page.
pub fn table(table: &Table) -> String {
    let mut pieces = Vec::new();
    for part in parts_of(table) {
        let pages = pages_of(table, &part).into_iter();
        pieces.extend(pages.map(|rows| tabular(table, &part, rows)));
    }
    let title = escaped(&table.title, TEXT_WIDTH / 2.0);
    let name = table.file.rsplit('/').next().unwrap_or_default();

    let mut text = "% It needs \\usepackage{booktabs}.\n".to_owned();
    for (piece, number) in pieces.iter().zip(1..) {
        let which = match pieces.len() {
            1 => String::new(),
            all => format!(" ({number}/{all})"),
        };
        text += "\\begin{table}[htbp]\n\\centering\n";
        text += &match number {
            1 => format!("\\caption{{{title}{which}}}\\label{{tab:{name}}}\n"),
            _ => format!("\\addtocounter{{table}}{{-1}}\\caption[]{{{title}{which}}}\n"),
        };
        text += &format!("\\smallskip\\footnotesize\n{piece}");
        if number == pieces.len() && !table.is_ordered {
            let notes = escaped(&table.notes(), TEXT_WIDTH / 2.0);
            text += &format!("\\par\\smallskip\\parbox{{\\linewidth}}{{\\raggedright {notes}}}\n");
        }
        text += "\\end{table}\n";
        if number % MOST_WAITING == 0 {
            text += "\\clearpage\n";
        }
    }
    with_its_letters(&text)
}

fn tabular(table: &Table, part: &Part, rows: Range<usize>) -> String {
    let columns = Vec::from_iter(
        part.columns
            .iter()
            .map(|&(index, _)| table.columns[index].clone()),
    );
    let line = |texts: &dyn Fn(usize) -> String, place: char| {
        let mut cells = part
            .columns
            .iter()
            .zip(&columns)
            .map(|(&(index, width), column)| {
                let side = if column.is_text {
                    "\\raggedright"
                } else {
                    "\\raggedleft"
                };
                cell(&texts(index), width, place, side)
            });
        format!("{} \\\\\n", cells.join(" & "))
    };
    let letter = |column: &Column| if column.is_text { 'l' } else { 'r' };
    let letters = String::from_iter(columns.iter().map(letter));

    let padding = part.gap / 2.0 / POINTS_PER_EM;
    let mut text = format!("\\setlength{{\\tabcolsep}}{{{padding:.2}em}}\n");
    text += &format!("\\begin{{tabular}}{{@{{}}{letters}@{{}}}}\n\\toprule\n");
    text += &shared_headings(&columns, part);
    text += &line(&|index| table.columns[index].head.clone(), 'b');
    text += "\\midrule\n";
    let rows = &table.rows[rows];
    let has_tall_rows = rows.iter().any(|row| height_of(row, part) > 1);
    let between_rows = if has_tall_rows {
        "\\addlinespace[2pt]\n"
    } else {
        ""
    };
    let mut lines = rows
        .iter()
        .map(|row| line(&|index| row[index].text.clone(), 't'));
    text += &lines.join(between_rows);
    text + "\\bottomrule\n\\end{tabular}\n"
}

/// `place` is `t` or `b`: the line of a wrapped text that is level with its neighbours.
fn cell(text: &str, width: f64, place: char, side: &str) -> String {
    let lines = text
        .lines()
        .map(|line| escaped(line, width + 0.1))
        .join("\\\\ ");
    if !text.contains('\n') && width_of(text) <= width + 0.1 {
        return lines;
    }
    let width = width / POINTS_PER_EM;
    format!("\\parbox[{place}]{{{width:.2}em}}{{{side}\\strut {lines}\\strut}}")
}

/// The row above the heads, with a rule under each heading. It is empty if there are none.
fn shared_headings(columns: &[Column], part: &Part) -> String {
    let mut headings = Vec::new();
    let mut rules = String::new();
    let mut start = 0;
    for (heading, count) in Table::spans(columns) {
        let end = start + count;
        let widths = part.columns[start..end]
            .iter()
            .map(|(_, width)| width + part.gap);
        let text = cell(heading, widths.sum::<f64>() - part.gap, 'b', "\\centering");
        let before = if start == 0 { "@{}" } else { "" };
        let after = if end == columns.len() { "@{}" } else { "" };
        headings.push(format!(
            "\\multicolumn{{{count}}}{{{before}c{after}}}{{{text}}}"
        ));
        if !heading.is_empty() {
            rules += &format!("\\cmidrule(l){{{}-{end}}}", start + 1);
        }
        start = end;
    }
    if headings.is_empty() {
        return String::new();
    }
    format!("{} \\\\\n{rules}\n", headings.join(" & "))
}
