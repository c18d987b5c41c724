//! What the lines so far say about the next ones.

use super::statements;
use super::table::Table;
use crate::board::{Rule, Shape};
use crate::format::cells::{Cell, Finding, Hints, Stated, Statement, decode};
use crate::format::entries::leftover::{Unused, is_data};
use crate::format::entries::{Entry, RulesNamed, names_a_solution, rules_in_text};
use crate::format::lines::{Content, Line, Row};

#[derive(Default)]
pub struct Context {
    pub hints: Hints,
    /// A workbook does not store the empty cells after its last full one.
    pub(super) is_sheet: bool,
    /// Whether the file has had an entry yet.
    pub has_entries: bool,
    pub(super) previous: Previous,
    pub(super) table: Option<Box<Table>>,
    /// The layout that was logged last.
    layout: &'static str,
    /// The lines are what a web page shows, so a tag in them is only text.
    pub is_within_page: bool,
    /// The last line of words since the last puzzle.
    title: Option<String>,
    stated_box: Option<Shape>,
    /// The letters that a line like `# symbols: ABCD` has listed, for all puzzles after it.
    stated_alphabet: Option<Vec<char>>,
    /// The line before, if it was just one number.
    lone_number: Option<usize>,
    latin_order: Option<usize>,
    rules: Option<StatedRules>,
    /// Rules that the file states after the puzzle that they belong to.
    rules_of_last_puzzle: Option<Statement>,
    /// The last few lines, if they were passed over and yet may be data.
    pub(super) passed_over: Vec<Unused>,
}

/// What came just before the present line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Previous {
    #[default]
    Nothing,
    /// A line of a list of puzzles, with this many cells. Prose here is likelier a fault than a title.
    Line(usize),
    /// A grid, after which programs write all sorts of things.
    Grid,
    /// Rows of this width, which belong to a board past the limit.
    Oversized(usize),
    Gap,
    Title,
}

struct StatedRules {
    statement: Statement,
    /// It stands right under a puzzle, and belongs to that one if a gap follows.
    may_be_a_footer: bool,
    /// It stands in the title of one puzzle, rather than over a whole collection.
    is_in_title: bool,
    has_had_a_puzzle: bool,
}

impl Context {
    pub fn new(hints: Hints, has_entries: bool) -> Self {
        Self {
            hints,
            has_entries,
            ..Self::default()
        }
    }

    /// The name of a sheet can say that it holds answers, or puzzles under other rules.
    pub fn enter_sheet(&mut self, name: &str) {
        self.is_sheet = true;
        self.title = names_a_solution(name).then(|| name.to_owned());
        self.note_rules(name, 1, false);
    }

    /// Whether nothing but comments and empty lines has come yet.
    pub fn is_at_start(&self) -> bool {
        self.previous == Previous::Nothing
    }

    /// Logs the layout, if it is not that of the entry before.
    pub fn note_layout(&mut self, layout: &'static str, line: usize) {
        if self.layout != layout {
            self.layout = layout;
            tracing::info!("line {line}: the layout is {layout}");
        }
    }

    /// Whether the last line was a 9×9 puzzle, and neither the file nor the caller has stated anything
    /// that bears on the next.
    pub fn is_in_a_plain_list(&self) -> bool {
        let has_statements = self.rules.is_some()
            || self.title.is_some()
            || self.latin_order.is_some()
            || !self.hints.is_empty();
        self.previous == Previous::Line(81) && self.table.is_none() && !has_statements
    }

    pub fn is_in_a_table(&self) -> bool {
        self.table.is_some()
    }

    /// Reads the cells of a grid. `drawn_box` is the box that its frame shows.
    pub(super) fn decode(&self, cells: &[Cell], drawn_box: Option<Shape>) -> Finding {
        let has_letters = || cells.iter().any(|cell| matches!(cell, Cell::Letter(_)));
        let alphabet = self
            .title
            .as_deref()
            .filter(|_| has_letters())
            .and_then(statements::alphabet);
        let stated_box = self.stated_box.filter(|shape| shape.area() == cells.len());
        let stated = Stated {
            shape: stated_box.or(drawn_box),
            alphabet: alphabet.as_deref().or(self.stated_alphabet.as_deref()),
        };
        decode(cells, &self.hints, stated)
    }

    pub(super) fn stated_box(&self) -> Option<Shape> {
        self.stated_box
    }

    /// Takes note of a line that holds no puzzle. Returns whether it had anything to say.
    pub(super) fn note_remark(&mut self, line: Line) -> bool {
        let lone_number = self.lone_number.take();
        if is_data(&line) && !line.content().is_gap() && self.passed_over.len() < 8 {
            self.passed_over.push(Unused {
                line: line.number,
                text: line.text.clone(),
            });
        } else if !line.content().is_gap() {
            self.passed_over.clear();
        }
        match line.content() {
            Content::Rule => return false,
            Content::Row(row) if row.is_void() || row.is_dashes() => self.note_gap(),
            Content::Blank => self.note_gap(),
            Content::Comment => {
                self.note_words(&line.text, line.number, false);
                return true;
            }
            Content::Row(Row { .. }) | Content::Prose => {
                self.note_title(line, lone_number);
                return true;
            }
        }
        false
    }

    fn note_gap(&mut self) {
        if let Some(footer) = self
            .rules
            .take_if(|rules| rules.may_be_a_footer && !rules.has_had_a_puzzle)
        {
            self.rules_of_last_puzzle
                .get_or_insert_default()
                .add(footer.statement);
        }
        if matches!(
            self.previous,
            Previous::Line(_) | Previous::Grid | Previous::Oversized(_)
        ) {
            self.previous = Previous::Gap;
        }
    }

    fn note_title(&mut self, line: Line, number_before: Option<usize>) {
        let mut text = line.text;
        let is_trimming = |symbol: char| symbol.is_whitespace() || ",;\"[]".contains(symbol);
        let title = text.trim_matches(is_trimming);
        if let Some(sizes) = statements::sizes(title) {
            // A box may be given on one line, or as a line for its rows and one for its columns.
            let sides = match (number_before, &sizes[..]) {
                (_, &[.., rows, columns]) | (Some(rows), &[columns]) => {
                    Shape::new(rows, columns).ok()
                }
                _ => None,
            };
            self.stated_box = sides.or(self.stated_box);
            self.lone_number = Some(sizes[0]).filter(|_| sizes.len() == 1);
            self.previous = Previous::Title;
            return;
        }
        self.latin_order = statements::latin_order(title).or(self.latin_order);
        self.note_words(title, line.number, true);
        let title = title.trim_end_matches(':');
        if title.len() < text.len() {
            text = title.to_owned();
        }
        self.title = Some(text);
        self.previous = Previous::Title;
    }

    fn note_words(&mut self, text: &str, line: usize, is_title: bool) {
        self.stated_box = statements::box_in_words(text).or(self.stated_box);
        if let Some(alphabet) = statements::named_alphabet(text) {
            self.stated_alphabet = Some(alphabet);
        }
        self.note_rules(text, line, is_title);
    }

    fn note_rules(&mut self, text: &str, line: usize, is_title: bool) {
        match rules_in_text(text) {
            Some(RulesNamed::Other(statement)) => {
                self.note_other_rules(statement.on_line(line), text, is_title)
            }
            // "Normal rules apply" under the title "Killer" does not make that puzzle a classic one.
            Some(RulesNamed::Classic) => {
                self.rules.take_if(|rules| rules.has_had_a_puzzle);
            }
            None if is_title => {
                self.rules
                    .take_if(|rules| rules.is_in_title && rules.has_had_a_puzzle);
                if let Some(rules) = &mut self.rules {
                    rules.is_in_title = false;
                }
            }
            None => {}
        }
    }

    fn note_other_rules(&mut self, mut statement: Statement, text: &str, is_title: bool) {
        let lower = text.to_lowercase();
        let heads_a_map = lower.contains("cage") || lower.contains("region");
        let follows_puzzle = matches!(self.previous, Previous::Grid | Previous::Line(_));
        let may_be_a_footer = follows_puzzle && !heads_a_map && text.contains([':', '=']);
        // Where it is unclear whose rule we lack, both puzzles are refused.
        if heads_a_map || may_be_a_footer && statement.refusal().is_some() {
            self.rules_of_last_puzzle = Some(statement.clone());
        }
        // Statements with no puzzle between them add up, and the heading of a map ends none.
        let earlier = self
            .rules
            .take()
            .filter(|rules| heads_a_map || !rules.has_had_a_puzzle);
        let is_in_title = earlier.as_ref().map_or(is_title, |rules| rules.is_in_title);
        statement.add(earlier.map(|rules| rules.statement).unwrap_or_default());
        self.rules = Some(StatedRules {
            statement,
            may_be_a_footer,
            is_in_title,
            has_had_a_puzzle: false,
        });
    }

    pub(super) fn forget_rules(&mut self) {
        self.rules = None;
        self.latin_order = None;
    }

    /// Whether the next puzzle is known to have no boxes.
    pub(super) fn expects_no_boxes(&self) -> bool {
        match &self.rules {
            Some(rules) if !self.hints.ignores_named_rules => rules.statement.takes_boxes_away(),
            _ => self.hints.rules.contains(&Rule::Latin),
        }
    }

    /// Other rules that the file has just stated for the puzzle before. At its end, that is so of
    /// any statement that no puzzle has followed.
    pub fn take_rules_of_last_puzzle(&mut self, is_at_end: bool) -> Option<Statement> {
        let unused = self
            .rules
            .take_if(|rules| is_at_end && !rules.has_had_a_puzzle);
        self.rules_of_last_puzzle
            .take()
            .or(unused.map(|rules| rules.statement))
    }

    /// Gives an entry what the lines before it have stated. `None` if they call it a solution.
    pub fn admit(&mut self, mut entry: Entry, takes_title: bool) -> Option<Entry> {
        let title = self.title.take();
        self.passed_over.clear();
        let side = entry.finding.grid().map(|grid| grid.shape().size());
        if let Some(rules) = &mut self.rules {
            rules.has_had_a_puzzle = true;
            entry.state(rules.statement.clone());
        }
        if self
            .latin_order
            .is_some_and(|order| side.is_none_or(|side| side == order))
        {
            entry.state(Statement::of_rules(&[Rule::Latin]));
        }
        if let Some(title) = &title
            && self.has_entries
            && is_answer(title, &entry)
        {
            tracing::info!("line {}: passed over the grid under {title:?}", entry.line);
            return None;
        }
        self.has_entries = true;
        self.lone_number = None;
        if takes_title && entry.name.is_none() {
            entry.name = title;
        }
        Some(entry)
    }

    pub(super) fn has_title(&self) -> bool {
        self.title.is_some()
    }
}

/// A saved game has the player's progress under `[State]`.
fn is_answer(title: &str, entry: &Entry) -> bool {
    let is_full = entry
        .finding
        .grid_under_any_rules()
        .is_some_and(|grid| grid.blanks() == 0);
    title == "State" || is_full && names_a_solution(title)
}
