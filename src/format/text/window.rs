//! Finding the square of a grid among rows with labels and padding.

use super::cells::Cell;
use super::rows::Placed;
use crate::board::Shape;
use crate::format::reader::Hints;
use crate::format::symbols::{decode, is_side};

pub struct Block {
    pub cells: Vec<Cell>,
    /// The line of each row.
    pub lines: Vec<usize>,
    pub box_width: Option<usize>,
    /// Lines of input that it uses up.
    pub taken: usize,
    /// Whether something other than another row marks its end.
    pub clean: bool,
}

pub struct Fault {
    pub line: usize,
    pub taken: usize,
    pub reason: String,
}

#[derive(Clone)]
struct Strip<'a> {
    cells: Vec<Cell>,
    from: &'a Placed,
}

impl Strip<'_> {
    fn is_empty(&self) -> bool {
        self.cells.iter().all(|&cell| cell == Cell::Empty)
    }
}

/// How many of `cells` count up from 0, 1 or A. Letters may leave out I.
fn counting(cells: impl IntoIterator<Item = Cell>) -> usize {
    let follows = |previous: Option<Cell>, cell: Cell| match (previous, cell) {
        (None, cell) => matches!(cell, Cell::Number(0 | 1) | Cell::Letter('A') | Cell::Word),
        (Some(Cell::Number(a)), Cell::Number(b)) => b == a + 1,
        (Some(Cell::Letter(a)), Cell::Letter(b)) => b as u8 == a as u8 + 1 || (a, b) == ('H', 'J'),
        (Some(previous), cell) => {
            (previous, cell) == (Cell::Word, Cell::Word)
                || (previous, cell) == (Cell::Number(9), Cell::Letter('A'))
        }
    };
    cells
        .into_iter()
        .scan(None, |previous, cell| {
            follows(previous.replace(cell), cell).then_some(())
        })
        .count()
}

/// The number of column labels, if the row is nothing else.
fn heading(cells: &[Cell]) -> Option<usize> {
    let filled: Vec<Cell> = cells
        .iter()
        .copied()
        .filter(|&cell| cell != Cell::Empty)
        .collect();
    let corner = usize::from(counting(filled.iter().copied()) < filled.len());
    let labels = filled
        .get(corner..)
        .filter(|_| corner == 0 || !matches!(filled[0], Cell::Number(_)))?;
    (counting(labels.iter().copied()) == labels.len() && is_side(labels.len()))
        .then_some(labels.len())
}

/// Takes off row labels, and whatever is left of them, if `strips` starts with one for each row of a board.
/// Returns their number.
fn unlabel_rows(strips: &mut [Strip<'_>], headed: Option<usize>) -> Option<usize> {
    let column = strips
        .first()?
        .cells
        .iter()
        .position(|&cell| cell != Cell::Empty)?;
    let width = strips[0].cells.len() - column - 1;
    let run = counting(
        strips
            .iter()
            .map_while(|strip| strip.cells.get(column).copied()),
    );
    let has_room = strips.get(run).is_none_or(|next| {
        next.from.after_break
            || next.is_empty()
            || heading(&next.cells).is_some()
            || next.cells.get(column) == strips[0].cells.get(column)
    });
    let fits = run == width
        || run < width
            && strips[..run].iter().all(|strip| {
                strip
                    .cells
                    .iter()
                    .skip(column + 1 + run)
                    .all(|&cell| cell == Cell::Empty || cell == strip.cells[column])
            });
    (is_side(run) && has_room && fits && headed.is_none_or(|labels| labels == run)).then(|| {
        strips[..run].iter_mut().for_each(|strip| {
            strip.cells = strip
                .cells
                .iter()
                .copied()
                .skip(column + 1)
                .take(run + usize::from(run == width) * 8)
                .collect()
        });
        run
    })
}

/// `None` if the rows look like no grid at all.
pub fn find(
    rows: &[Placed],
    is_sheet: bool,
    wanted: Option<Shape>,
) -> Option<Result<Block, Fault>> {
    let mut strips: Vec<Strip<'_>> = rows
        .iter()
        .map(|from| Strip {
            cells: from.row.cells.clone(),
            from,
        })
        .collect();
    let first = strips
        .iter()
        .position(|strip| !strip.is_empty())
        .or((strips.len() == strips.first()?.cells.len()).then_some(0))?;
    if strips[first].cells.len() < 4 || strips.len() < 3 && !is_sheet {
        return None;
    }
    let headed = heading(&strips[first].cells);
    let labelled = headed
        .and_then(|_| unlabel_rows(&mut strips[first + 1..], headed))
        .map(|size| (first + 1, size));
    if let Some((start, size)) =
        labelled.or_else(|| Some((first, unlabel_rows(&mut strips[first..], None)?)))
    {
        let footer = strips.get(start + size).filter(|next| {
            headed.is_some()
                && next.cells == rows[first].row.cells
                && strips.len() == start + size + 1
        });
        let taken = footer.unwrap_or(&strips[start + size - 1]).from.distance + 1;
        return Some(
            square(&strips[start..start + size], size, true).map(|block| Block { taken, ..block }),
        );
    }
    // A first row of 1 to 9 is labels only if the grid is whole without it.
    if let Some(size) = headed {
        let after = strips.get(first + size + 1);
        let is_whole = strips.len() > first + size
            && after.is_none_or(|next| {
                next.from.after_break || next.is_empty() || next.cells == strips[first].cells
            });
        if is_whole && !strips[first + size].from.after_break | strips[first + 1].from.after_break {
            let left = strips[first]
                .cells
                .iter()
                .take_while(|&&cell| cell == Cell::Empty)
                .count();
            let mut below = strips[first + 1..=first + size].to_vec();
            if left > 0
                && below.iter().all(|strip| {
                    strip
                        .cells
                        .iter()
                        .take(left)
                        .all(|&cell| cell == Cell::Empty)
                })
            {
                below
                    .iter_mut()
                    .for_each(|strip| drop(strip.cells.drain(..left.min(strip.cells.len()))));
            }
            return Some(square(&below, size, true));
        }
    }
    let all = || strips.iter().flat_map(|strip| &strip.cells);
    let marked = all().any(|cell| matches!(cell, Cell::Mark(_) | Cell::Number(0)))
        || !all().any(|&cell| cell == Cell::Empty);
    let zero_is_value = all().filter(|&&cell| cell == Cell::Number(0)).count() <= strips.len()
        && strips[first].cells.len() >= 16
        && !all().any(|cell| matches!(cell, Cell::Mark(_)));
    Some(
        if marked && !(zero_is_value && all().any(|&cell| cell == Cell::Empty)) {
            with_marks(strips)
        } else {
            with_empties(&strips, is_sheet, wanted)
        },
    )
}

/// Exactly these rows.
fn square(strips: &[Strip<'_>], size: usize, clean: bool) -> Result<Block, Fault> {
    let taken = strips[strips.len() - 1].from.distance + 1;
    let mut cells = Vec::with_capacity(size * size);
    for (strip, number) in strips.iter().zip(1..) {
        if strip.cells.len() < size || strip.cells[size..].iter().any(|&cell| cell != Cell::Empty) {
            return Err(Fault {
                line: strip.from.line,
                taken,
                reason: format!("row {number} has {} cells, not {size}", strip.cells.len()),
            });
        }
        cells.extend(&strip.cells[..size]);
    }
    let box_width = strips.iter().find_map(|strip| strip.from.row.box_width);
    Ok(Block {
        cells,
        lines: strips.iter().map(|strip| strip.from.line).collect(),
        box_width,
        taken,
        clean,
    })
}

/// Blanks have a mark, so rows and columns with nothing in them are padding.
fn with_marks(mut strips: Vec<Strip<'_>>) -> Result<Block, Fault> {
    let ends: Vec<usize> = strips
        .windows(2)
        .filter(|pair| pair[0].is_empty())
        .map(|pair| pair[1].from.distance)
        .collect();
    strips.retain(|strip| !strip.is_empty());
    let sample = strips.len().min(strips[0].cells.len());
    let is_padding = |column: usize| {
        strips[..sample].iter().all(|strip| {
            strip
                .cells
                .get(column)
                .is_none_or(|&cell| cell == Cell::Empty)
        })
    };
    let padding: Vec<bool> = (0..strips[..sample]
        .iter()
        .map(|strip| strip.cells.len())
        .max()
        .unwrap_or(0))
        .map(is_padding)
        .collect();
    for strip in &mut strips {
        let kept =
            strip.cells.iter().enumerate().filter(|&(column, &cell)| {
                cell != Cell::Empty || padding.get(column) == Some(&false)
            });
        strip.cells = kept.map(|pair| *pair.1).collect();
    }
    let mut widths: Vec<usize> = strips
        .iter()
        .take(strips[0].cells.len().clamp(3, 9))
        .map(|strip| strip.cells.len())
        .collect();
    widths.sort_unstable();
    let width = widths[widths.len() / 2];
    let starts_anew = |index: usize| {
        strips
            .get(index)
            .is_none_or(|strip| strip.from.after_break || ends.contains(&strip.from.distance))
    };
    let height = (width.min(strips.len())..)
        .find(|&index| starts_anew(index))
        .unwrap_or(width);
    // Grids may follow one another with nothing between; rows that run on by less than a grid are a fault.
    let is_stacked = height.is_multiple_of(width) || height > 2 * width + 20;
    // A break just short of the end closes a grid that lacks a row: the next grid must not complete it.
    let short = (width.saturating_sub(2).max(3)..width.min(strips.len())).find(|&index| {
        starts_anew(index) && width > 6 && height > width && !starts_anew(index - 1)
    });
    if height >= width && is_stacked && short.is_none() {
        return square(&strips[..width], width, height == width);
    }
    let rows = &strips[..short.unwrap_or(height)];
    let uneven = rows.iter().any(|strip| strip.cells.len() != width);
    let cause = if rows.len() < width {
        "rows are missing, or too long"
    } else {
        "the rows are short, or too many"
    };
    let reason = format!("there are {} rows of {width} cells: {cause}", rows.len());
    let fault = Fault {
        line: rows[0].from.line,
        taken: rows[rows.len() - 1].from.distance + 1,
        reason,
    };
    Err(square(rows, rows.len(), false)
        .err()
        .filter(|_| uneven && is_side(rows.len()))
        .unwrap_or(fault))
}

/// A lone grid with empty rows or columns between its boxes, if those that are left make a square.
fn without_spacers(strips: &[Strip<'_>]) -> Option<Block> {
    let mut rows: Vec<Strip<'_>> = strips
        .iter()
        .filter(|strip| !strip.is_empty())
        .cloned()
        .collect();
    let is_used = |&column: &usize| {
        rows.iter().any(|strip| {
            strip
                .cells
                .get(column)
                .is_some_and(|&cell| cell != Cell::Empty)
        })
    };
    let (width, size) = (rows.first()?.cells.len(), rows.len());
    let columns: Vec<usize> = (0..width).filter(is_used).collect();
    let largest = rows
        .iter()
        .flat_map(|strip| &strip.cells)
        .map(|cell| cell.needs())
        .max()?;
    if columns.len() != size
        || largest != size
        || !is_side(size)
        || rows.iter().any(|strip| strip.cells.len() != width)
        || size < 9 && (width, strips.len()) == (9, 9)
    {
        return None;
    }
    rows.iter_mut().for_each(|strip| {
        strip.cells = columns.iter().map(|&column| strip.cells[column]).collect()
    });
    square(&rows, size, true)
        .ok()
        .filter(|block| is_sound(block, None))
}

fn is_sound(block: &Block, shape: Option<Shape>) -> bool {
    decode(&block.cells, &Hints::default(), shape)
        .is_ok_and(|read| !read.grid.clashing().contains(&true))
}

/// Blanks are empty fields, so the grid's edge may be as empty as the padding round it. Of the squares
/// that hold every given, the answer is the only one without a clash, or else the one in the corner.
fn with_empties(
    strips: &[Strip<'_>],
    is_sheet: bool,
    wanted: Option<Shape>,
) -> Result<Block, Fault> {
    if let Some(block) = without_spacers(strips) {
        return Ok(block);
    }
    let width = strips
        .iter()
        .take(9)
        .map(|strip| strip.cells.len())
        .max()
        .unwrap_or(0);
    let top = strips.iter().take_while(|strip| strip.is_empty()).count() % strips.len();
    let sample = &strips[top..strips.len().min(top + width)];
    let columns = || {
        sample
            .iter()
            .flat_map(|strip| strip.cells.iter().enumerate())
            .filter(|pair| *pair.1 != Cell::Empty)
    };
    let (left, right) = columns().fold((width, 0), |(left, right), (column, _)| {
        (left.min(column), right.max(column + 1))
    });
    let needed = columns()
        .map(|pair| pair.1.needs())
        .filter(|&side| side <= width + 1)
        .fold(right.saturating_sub(left), usize::max);
    let is_exact = !is_sheet
        && is_side(width)
        && strips.len().is_multiple_of(width)
        && (top == 0 || left == 0 || needed + 1 < width);
    let size = (needed..=Shape::MAX_SIZE).find(|&side| {
        is_side(side)
            && (side != 8 || width == 8 && !is_sheet || needed == 8 && strips.len() - top == 8)
    });
    let size = wanted
        .map(Shape::size)
        .or(is_exact.then_some(width))
        .or(size)
        .unwrap_or(width);

    let fault = |reason| Fault {
        line: strips[top].from.line,
        taken: strips[strips.len().min(top + size + 2) - 1].from.distance + 1,
        reason,
    };
    let unclear = || {
        fault("empty rows or columns hide where the grid lies; write 0 in its blank cells".into())
    };
    if wanted.is_none() && !is_exact && size > 9 && columns().all(|pair| pair.1.needs() <= 9) {
        return Err(unclear());
    }

    // A sheet ends at its last given. But rows straight under a title may have lost their first to it.
    let is_first = strips[0].from.line == 1;
    let may_pad = is_sheet && (is_first || top > 0);
    let ends_at = |index: usize| {
        strips
            .get(index)
            .is_none_or(|next| next.is_empty() || next.from.after_break)
    };
    let mut starts: Vec<usize> = (0..=top)
        .filter(|start| {
            (may_pad || start + size <= strips.len()) && start + size > top && ends_at(start + size)
        })
        .collect();
    let clean = !starts.is_empty();
    starts.extend((!clean && strips.len() >= 2 * size).then_some(0));
    let margins = right.saturating_sub(size)..=left.min(if is_sheet {
        left
    } else {
        width.saturating_sub(size)
    });
    let window = |start: usize, margin: usize| {
        let row = |index: usize| {
            let strip = strips.get(index);
            let mut cells: Vec<Cell> = strip
                .iter()
                .flat_map(|strip| &strip.cells)
                .copied()
                .skip(margin)
                .collect();
            cells.resize(
                if is_sheet {
                    cells.len().max(size)
                } else {
                    cells.len()
                },
                Cell::Empty,
            );
            Strip {
                cells,
                from: strip.unwrap_or(&strips[strips.len() - 1]).from,
            }
        };
        square(
            &(start..start + size).map(row).collect::<Vec<_>>(),
            size,
            clean,
        )
    };
    let mut windows: Vec<_> = starts
        .iter()
        .flat_map(|&start| margins.clone().map(move |margin| (start, margin)))
        .map(|at| (at, window(at.0, at.1)))
        .collect();
    if windows.len() > 1 {
        windows.retain(|window| window.1.as_ref().is_ok_and(|block| is_sound(block, wanted)));
        if windows.is_empty() || windows.len() > 1 && (windows[0].0 != (0, 0) || !is_first) {
            return Err(unclear());
        }
    }
    let miscounted = || {
        fault(format!(
            "there are {} rows of {width} cells",
            strips.len() - top
        ))
    };
    windows
        .into_iter()
        .next()
        .map_or_else(|| Err(miscounted()), |window| window.1)
}
