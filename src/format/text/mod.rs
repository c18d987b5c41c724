//! Layouts of plain text: a puzzle on a line, or a row on a line.

mod aligned;
mod cells;
mod line;
mod rows;
mod table;
mod window;

pub use self::cells::{Cell, Content, content};
pub use self::line::{read_bare_line, spoilt_number};
use super::reader::{Entry, Source};
use super::symbols::Reading;
use crate::board::Shape;

/// What the lines so far say about the next ones.
#[derive(Default)]
pub struct Context {
    /// The last line of prose since the last puzzle.
    title: Option<String>,
    /// A box shape that a line like `3x4` gave.
    shape: Option<Shape>,
    header: Option<table::Header>,
    /// The line before was a whole puzzle with no title, so prose here is more likely a fault than a title.
    in_list: bool,
    /// The last puzzle came in rows, after which programs write all sorts of things.
    after_grid: bool,
    /// A workbook does not store empty cells after its last full one.
    is_sheet: bool,
}

impl Context {
    /// The sheet's name counts as a title only if it says that the sheet holds answers.
    pub fn of_sheet(name: &str, after_puzzles: bool) -> Self {
        let title = (after_puzzles && names_a_solution(name)).then(|| name.to_owned());
        Self {
            title,
            is_sheet: true,
            after_grid: true,
            ..Self::default()
        }
    }

    pub fn is_in_table(&self, source: &mut Source<'_>) -> bool {
        self.header
            .as_ref()
            .zip(source.lines.peek(0))
            .is_some_and(|(header, line)| header.fits(&line.text))
    }

    /// Hands over an entry. A full grid under a title like "Solution" is not a puzzle.
    fn emit(
        &mut self,
        source: &mut Source<'_>,
        line: usize,
        name: Option<String>,
        reading: Result<Reading, String>,
    ) {
        let title = self.title.take();
        let is_answer = |title: &String| {
            title == "State"
                || names_a_solution(title)
                    && reading.as_ref().is_ok_and(|read| read.grid.blanks() == 0)
        };
        if !(source.begun && title.as_ref().is_some_and(is_answer)) {
            source.found.push_back(Entry {
                line,
                name: name.or(title.filter(|_| self.after_grid)),
                reading,
            });
        }
    }
}

/// Whether a title, column or key is that of an answer stored beside its puzzle.
pub fn names_a_solution(name: &str) -> bool {
    let name = name.to_lowercase();
    [
        "solution",
        "answer",
        "solved",
        "solucion",
        "lösung",
        "soluzione",
    ]
    .iter()
    .any(|word| name.contains(word))
        && !name.contains("unsolved")
}

/// Takes at least one line.
pub fn read(source: &mut Source<'_>, context: &mut Context) {
    let Some(next) = source.lines.peek(0) else {
        return;
    };
    if next.cut {
        let number = next.number;
        return source.lines.abandon(
            number,
            "the line is longer than 1 MiB, the limit for one puzzle".into(),
        );
    }
    let held = content(&next.text);
    if table::read(source, context, &held) {
        return;
    }
    match held {
        Content::Gap | Content::Rule => {
            context.in_list &= source
                .lines
                .take()
                .is_some_and(|line| cells::is_comment(&line.text));
        }
        _ if aligned::read(source, context)
            || line::read(source, context, &held)
            || rows::read(source, context) => {}
        _ => other(source, context, &held),
    }
}

/// A line that starts no puzzle: a title, a count, or a puzzle too damaged to recognise.
fn other(source: &mut Source<'_>, context: &mut Context, held: &Content) {
    let Some(line) = source.lines.take() else {
        return;
    };
    let text = line
        .text
        .trim_matches(|symbol: char| symbol.is_whitespace() || ",;\"[]".contains(symbol));
    let sides = text
        .replace('×', "x")
        .split(['x', 'X', ' ', ',', '\t'])
        .map(|side| side.parse().ok())
        .collect::<Option<Vec<usize>>>();
    let fault = match held {
        _ if text.is_empty() => return,
        _ if !context.in_list
            && sides
                .as_ref()
                .is_some_and(|sides| sides.len() <= 3 && text.len() < 9) =>
        {
            context.shape = sides
                .and_then(|sides| Shape::new(*sides.iter().rev().nth(1)?, *sides.last()?).ok())
                .or(context.shape);
            return;
        }
        Content::Cells(row) if context.in_list || line::looks_damaged(row, context.after_grid) => {
            line::miscount(row, source)
        }
        _ => line::damage(&line.text).or_else(|| {
            let is_title = text.ends_with(':')
                || text.contains(|symbol: char| symbol.is_ascii_digit())
                || text != line.text.trim()
                || names_a_solution(text);
            (context.in_list && !is_title)
                .then(|| "this line is no puzzle; start a comment with #".to_owned())
        }),
    };
    match fault {
        Some(reason) => source.found.push_back(Entry {
            line: line.number,
            name: None,
            reading: Err(reason),
        }),
        None => {
            context.header = table::Header::of(&line.text).or(context.header.take());
            (context.title, context.in_list) = (Some(text.trim_end_matches(':').to_owned()), false);
        }
    }
}
