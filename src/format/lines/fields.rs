//! Lines whose cells stand between commas, semicolons, tabs or bars.

use crate::format::cells::Cell;

/// The separator of a line of fields: the commonest one outside quotes.
pub fn delimiter(text: &str) -> Option<char> {
    const DELIMITERS: [char; 3] = [',', ';', '\t'];
    let mut counts = [0_usize; 3];
    let mut is_quoted = false;
    for byte in text.bytes() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b',' if !is_quoted => counts[0] += 1,
            b';' if !is_quoted => counts[1] += 1,
            b'\t' if !is_quoted => counts[2] += 1,
            _ => {}
        }
    }
    // Where semicolons or tabs part the fields, commas are decimal points.
    if counts[1].max(counts[2]) >= 3 && text.matches(",0").count() == counts[0] {
        counts[0] = 0;
    }
    let commonest = (0..3).max_by_key(|&index| counts[index])?;
    (counts[commonest] > 0).then_some(DELIMITERS[commonest])
}

/// The parts of `text` between the delimiters that stand outside quotes. This only tells what kind
/// of line it is. The fields of a CSV file are read by the `csv` crate.
pub fn parts(text: &str, delimiter: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    text.split(move |symbol| {
        is_quoted ^= symbol == '"';
        symbol == delimiter && !is_quoted
    })
}

/// A delimiter between every two cells, and perhaps bars between the boxes too.
pub fn delimited_cells(text: &str) -> Option<Vec<Cell>> {
    let mut cells = Vec::new();
    for field in parts(text, delimiter(text)?) {
        if field.contains('|') {
            let parts = field.split('|').filter(|part| !part.trim().is_empty());
            cells.extend(parts.map(Cell::of_word));
        } else {
            cells.push(Cell::of_word(field));
        }
    }
    are_cells(&cells).then_some(cells)
}

/// A bar between every two cells, as in Markdown.
pub fn barred_cells(text: &str) -> Option<Vec<Cell>> {
    if !text.contains('|') {
        return None;
    }
    let inner = text.strip_prefix('|').unwrap_or(text);
    let inner = inner.strip_suffix('|').unwrap_or(inner);
    // Among cells that are padded with spaces, `||` is a heavy bar and not an empty cell.
    let is_padded = text.contains("| ");
    let parts = inner
        .split('|')
        .filter(|part| !is_padded || !part.is_empty());
    let cells: Vec<Cell> = parts.map(Cell::of_word).collect();

    // Bars between boxes also divide a line, into a few parts that are no single cells.
    let largest_value = 2 * cells.len().max(13);
    let are_boxes = cells.iter().any(|cell| cell.least_side() > largest_value)
        || cells.contains(&Cell::Word) && cells.len() < 6;
    (are_cells(&cells) && !are_boxes).then_some(cells)
}

/// A row may have a label and a note or two among its fields.
fn are_cells(cells: &[Cell]) -> bool {
    let words = cells.iter().filter(|&&cell| cell == Cell::Word).count();
    cells.len() >= 4 && words <= (cells.len() / 4).min(4)
}
