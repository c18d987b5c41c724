//! One puzzle a line, perhaps with a name after it.

use super::cells::{Cell, Content, LONGEST_ROW, content};
use super::reader::{Found, Source};
use super::symbols::grid_of;
use crate::board::Shape;

/// A line's cells, and what follows them.
struct Whole<'a> {
    cells: Vec<Cell>,
    rest: &'a str,
    /// Too many cells for a row of any grid.
    certain: bool,
}

fn is_separator(symbol: char) -> bool {
    symbol.is_whitespace() || matches!(symbol, ',' | ';' | ':')
}

fn is_area(count: usize) -> bool {
    count.isqrt().pow(2) == count && Shape::of_size(count.isqrt()).is_ok()
}

/// A run of symbols too long for a row. A stray character or two is a typo in a puzzle, not prose.
fn long_run(word: &str) -> Option<Vec<Cell>> {
    let cells: Vec<Cell> = word.chars().map(Cell::of_char).collect();
    let count = |test: fn(&Cell) -> bool| cells.iter().filter(|cell| test(cell)).count();
    let plain = count(|cell| matches!(cell, Cell::Number(_) | Cell::Mark(_) | Cell::Letter('X')));
    let rule = count(|cell| matches!(cell, Cell::Mark('-' | '*' | '_') | Cell::Stray(_))) == cells.len();
    let likely = plain * 3 > cells.len() * 2 || is_area(cells.len());
    (cells.len() > LONGEST_ROW && likely && !rule && !word.contains('|')).then_some(cells)
}

fn whole(text: &str) -> Option<Whole<'_>> {
    let text = text.trim();
    let (first, rest) = text.split_once(is_separator).unwrap_or((text, ""));
    if let Some(cells) = long_run(first) {
        return Some(Whole { cells, rest, certain: true });
    }
    let spaced = text.split(is_separator).all(|word| word.chars().count() <= 3);
    match content(text) {
        Content::Cells(row)
            if !row.is_dashes()
                && (spaced
                    || first.len() != 16 && row.cells.len() % first.len().max(1) == 0
                    || rest.is_empty()) =>
        {
            let certain = row.cells.len() > if spaced { Shape::MAX_SIZE } else { LONGEST_ROW };
            (certain || is_area(row.cells.len())).then_some(Whole { cells: row.cells, rest: "", certain })
        }
        Content::Rule | Content::Gap => None,
        _ => named(text),
    }
}

/// A 4×4 in one word, or a puzzle of spaced cells, and then a name.
fn named(text: &str) -> Option<Whole<'_>> {
    let (first, rest) = text.split_once(char::is_whitespace)?;
    if let Content::Cells(row) = content(first)
        && is_area(row.cells.len())
    {
        return Some(Whole { cells: row.cells, rest, certain: true });
    }
    let (mut cells, mut rest) = (Vec::new(), text);
    while let Some((word, after)) = rest.split_once(char::is_whitespace) {
        let Some(cell) = Cell::of_word(word).filter(|cell| !matches!(cell, Cell::Stray(_))) else { break };
        cells.push(cell);
        rest = after.trim_start();
    }
    is_area(cells.len()).then_some(Whole { cells, rest, certain: true })
}

/// Sixteen cells may be a 4×4 or one row of a 16×16, and so on up to a hundred. A puzzle repeats small
/// values; a row has large ones. `None` if these cells show neither.
fn leans_to_puzzle(cells: &[Cell]) -> Option<bool> {
    let is_small = |cell: &Cell| match *cell {
        Cell::Number(number @ 1..) => Some(usize::from(number) <= cells.len().isqrt()),
        Cell::Letter(letter) if letter != 'X' => Some(usize::from(letter as u8 - b'A') < cells.len().isqrt()),
        _ => None,
    };
    let large = cells.iter().filter(|cell| is_small(cell) == Some(false)).count();
    let repeats = (0..cells.len())
        .filter(|&at| is_small(&cells[at]) == Some(true) && cells[..at].contains(&cells[at]))
        .count();
    (large != repeats).then_some(repeats > large)
}

/// Whether the line that is `distance` ahead is a whole puzzle, or was meant as one.
pub(super) fn starts_at(source: &mut Source<'_>, distance: usize) -> bool {
    let Some(Whole { cells, certain, .. }) = source.lines.peek(distance).and_then(|line| whole(&line.text))
    else {
        return false;
    };
    if let Some(shape) =
        source.shape.filter(|shape| !certain && [shape.size(), shape.area()].contains(&cells.len()))
    {
        return shape.area() == cells.len();
    }
    if certain {
        return true;
    }
    // Let the following lines decide; failing that, it takes a full square of them to make a grid.
    let mut rows = 0;
    for ahead in distance..distance + 3 * cells.len() {
        match source.lines.peek(ahead).map(|line| content(&line.text)) {
            Some(Content::Cells(row)) if row.cells.len() == cells.len() => {
                match leans_to_puzzle(&row.cells) {
                    Some(verdict) => return verdict,
                    None => rows += 1,
                }
            }
            Some(Content::Rule | Content::Gap) => {}
            Some(Content::Cells(row)) if row.is_dashes() => {}
            _ => break,
        }
    }
    rows < cells.len()
}

/// Whether `text` can only be a whole puzzle.
pub(super) fn is_certain(text: &str) -> bool {
    whole(text).is_some_and(|whole| whole.certain)
}

pub(super) fn read(source: &mut Source<'_>) -> Option<Found> {
    if !starts_at(source, 0) {
        return None;
    }
    let line = source.lines.take()?;
    let Whole { cells, rest, .. } = whole(&line.text)?;
    // A solution may follow, or a rating or a count; none of those is a name.
    let runs: Vec<Vec<Cell>> = rest.split(is_separator).filter_map(long_run).collect();
    let name = rest.trim_start_matches(|symbol| is_separator(symbol) || symbol == '#').trim();
    let name = (runs.is_empty() && !name.is_empty() && name.parse::<f64>().is_err()).then(|| name.to_owned());
    let grid = if runs.iter().flatten().any(|cell| matches!(cell, Cell::Mark(_) | Cell::Number(0))) {
        Err("there is more than one puzzle on this line; give each its own".to_owned())
    } else {
        grid_of(&cells, source.shape, None)
    };
    Some(Found::Entry { line: line.number, name, grid })
}
