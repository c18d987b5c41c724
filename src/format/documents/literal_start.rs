//! Whether a line opens JSON, or a list in some programming language, and where.

use crate::format::cells::Cell;
use crate::format::lines::{Line, record_as_row};

#[derive(Default)]
pub struct Start<'t> {
    /// Where in the line the data begins.
    pub offset: usize,
    /// The variable that it is assigned to.
    pub name: &'t str,
    /// It stands in a program, which may have many lists that are no puzzles.
    pub is_in_program: bool,
    pub is_lisp: bool,
}

impl<'t> Start<'t> {
    fn in_program(offset: usize, name: &'t str) -> Self {
        Self {
            offset,
            name,
            is_in_program: true,
            is_lisp: false,
        }
    }
}

pub fn find(line: &Line) -> Option<Start<'_>> {
    let text = line.text.trim_start();
    let indent = line.text.len() - text.len();
    let mut start = match text.as_bytes().first()? {
        b'[' | b'{' => bare(text).filter(|_| !is_one_row(line))?,
        b'(' | b'\'' | b'#' => lisp(text).filter(|_| !is_one_row(line))?,
        b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => {
            memchr::memchr3(b'[', b'{', b'(', text.as_bytes())?;
            assignment(text).or_else(|| call(text))?
        }
        _ => return None,
    };
    start.offset += indent;
    Some(start)
}

/// A row printed on its own, such as `[5, 3, 0, 0]`, is for the layouts of plain text.
fn is_one_row(line: &Line) -> bool {
    if record_as_row(&line.text).is_some() {
        return true;
    }
    let text = line.text.trim().trim_end_matches(',');
    let is_flat =
        text.ends_with([']', ')', '}']) && text.matches(['[', '{', '(', ':']).count() == 1;
    let is_cell = |cell: &Cell| *cell != Cell::Word && cell.least_side() <= 121;
    let has_cells = || line.row().is_some_and(|row| row.cells.iter().all(is_cell));
    let mut strings = text.split(['"', '\'']).skip(1).step_by(2);
    is_flat && text.len() < 2000 && has_cells() && strings.all(|string| string.len() <= 3)
}

fn bare(text: &str) -> Option<Start<'_>> {
    let inside = text[1..].trim_start();
    // `[Puzzle]` and `[1]` are titles, and R prints a matrix with labels like `[,1]` and `[1,]`.
    let marks_of_data = [',', ' ', '[', '"', '\'', '{'];
    let is_a_tag = |tag: &str| !tag.is_empty() && !tag.trim_matches(',').contains(marks_of_data);
    let is_a_word =
        |word: &str| word.starts_with(char::is_alphabetic) && Cell::of_word(word) == Cell::Word;
    let has_a_tag = inside.split_once(']').is_some_and(|(tag, _)| is_a_tag(tag));
    let is_title =
        text.starts_with('[') && (has_a_tag || is_a_word(inside.split([',', ' ']).next()?));
    (!is_title).then(Start::default)
}

/// `(define grid '((5 3 …`, `#2A((5 3 …`, or a bare tuple of rows.
fn lisp(text: &str) -> Option<Start<'_>> {
    let list = text.trim_start_matches(['\'', '#', '2', 'A', 'a']);
    let inside = list.strip_prefix('(')?.trim_start();
    let forms = ["def", "setq", "setf", "let", "list", "vector", "make-array"];
    let is_definition = forms.iter().any(|form| inside.starts_with(form));
    let is_data = inside.is_empty()
        || inside.starts_with(['(', '[', '"'])
        || inside.starts_with(|symbol: char| symbol.is_ascii_digit()) && !inside.contains(')');
    let second_word = inside.split_whitespace().nth(1);
    let name = second_word.filter(|name| is_definition && !name.contains(['(', '[']));
    (is_definition || is_data).then_some(Start {
        offset: text.len() - list.len(),
        name: name.unwrap_or_default(),
        is_in_program: is_definition,
        is_lisp: is_definition || !text.contains(','),
    })
}

/// `int[][] grid = new int[][] {`, `m <- matrix(c(`, `return [`.
fn assignment(text: &str) -> Option<Start<'_>> {
    let head = text.get(..120).unwrap_or(text);
    let (target, value_start) = match (head.find('='), head.find("<-")) {
        _ if head.starts_with("return ") => ("", "return ".len()),
        (equals, Some(arrow)) if equals.is_none_or(|equals| arrow < equals) => {
            (&head[..arrow], arrow + 2)
        }
        (equals, _) => (&head[..equals?], equals? + 1),
    };
    let offset = value_start + data_start(&text[value_start..])?;
    let mut words = target.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_');
    let name = words.rfind(|word| word.starts_with(char::is_alphabetic) && word.len() > 1);
    Some(Start::in_program(offset, name.unwrap_or_default()))
}

/// Where the data or the call that makes it begins, past any `new int[9][9]` or `[][]int`.
fn data_start(value: &str) -> Option<usize> {
    let mut position = 0;
    loop {
        let opener = position + value[position..].find(['[', '{', '('])?;
        let before = value[position..opener].trim();
        let is_name = |symbol: char| symbol.is_alphanumeric() || " ._:!<>&".contains(symbol);
        if !before.chars().all(is_name) || before.split(' ').count() > 2 {
            return None;
        }
        let is_a_length =
            |inside: &str| inside.len() <= 4 && inside.chars().all(char::is_alphanumeric);
        match value[opener..].split_once(']') {
            Some((first, _)) if first.starts_with('[') && is_a_length(&first[1..]) => {
                position = opener + first.len() + 1
            }
            // The name of a function stands right before its bracket.
            _ if value[opener..].starts_with('(') => {
                return Some(value[..opener].rfind(' ').map_or(0, |space| space + 1));
            }
            _ => return Some(opener),
        }
    }
}

/// `array([[5, 3, …`, or Prolog's `problem(1, [[5, 3, …`.
fn call(text: &str) -> Option<Start<'_>> {
    let (function, arguments) = text.split_once('(')?;
    let is_name =
        !function.contains(|symbol: char| !symbol.is_alphanumeric() && !"_.".contains(symbol));
    let takes_data = arguments.contains('[')
        || arguments.starts_with("c(")
        || arguments.trim_end().ends_with(',');
    (is_name && takes_data).then_some(Start::in_program(0, ""))
}
