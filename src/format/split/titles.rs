//! What the lines so far say about the next puzzle: its name, its box, its symbols and its rules.

use super::statements;
use crate::board::{Rule, Shape};
use crate::format::cells::{Hints, Known, Statement};
use crate::format::entries::{Entry, names_a_solution, rules_in_text, says_classic};

#[derive(Default)]
pub struct Titles {
    pub previous: Previous,
    /// The last line of words since the last puzzle.
    pub title: Option<String>,
    /// The title, if it could be the letters of a word puzzle.
    title_alphabet: Option<Vec<char>>,
    /// The letters that a line like `# symbols: ABCD` has listed, for all puzzles after it.
    stated_alphabet: Option<Vec<char>>,
    stated_box: Option<Shape>,
    is_a_latin_square: bool,
    /// The line before, if it was just one number.
    lone_number: Option<usize>,
    rules: Option<StatedRules>,
    /// Rules that the file states after the puzzle that they belong to.
    rules_of_last_puzzle: Option<Statement>,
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
    GapOrTitle,
}

struct StatedRules {
    statement: Statement,
    /// It stands right under a puzzle, and belongs to that one if a gap follows.
    may_be_a_footer: bool,
    /// It stands in the title of one puzzle, rather than over a whole collection.
    is_in_title: bool,
    has_had_a_puzzle: bool,
}

impl Titles {
    /// The name of a sheet can say that it holds answers, or puzzles under other rules.
    pub fn enter_sheet(&mut self, name: &str) {
        self.title = names_a_solution(name).then(|| name.to_owned());
        self.note_rules(name, 1, false);
    }

    pub fn known<'a>(&'a self, hints: &'a Hints) -> Known<'a> {
        let has_no_boxes = match &self.rules {
            Some(rules) if !hints.ignores_named_rules => rules.statement.takes_boxes_away(),
            _ => hints.rules.contains(&Rule::Latin),
        };
        let stated_alphabet = self.stated_alphabet.as_deref();
        Known {
            shape: self.stated_box,
            alphabet: stated_alphabet.or(self.title_alphabet.as_deref()),
            has_no_boxes,
            is_a_latin_square: self.is_a_latin_square,
            is_in_a_list: matches!(self.previous, Previous::Line(_)),
            ..Known::new(hints)
        }
    }

    /// Whether the last line was a 9×9 puzzle, and nothing is stated that bears on the next.
    pub fn is_in_a_plain_list(&self) -> bool {
        self.previous == Previous::Line(81) && self.rules.is_none() && self.title.is_none()
    }

    pub fn note_gap(&mut self) {
        self.lone_number = None;
        let is_a_footer =
            |rules: &mut StatedRules| rules.may_be_a_footer && !rules.has_had_a_puzzle;
        if let Some(footer) = self.rules.take_if(is_a_footer) {
            let stated = self.rules_of_last_puzzle.get_or_insert_default();
            stated.add(footer.statement);
        }
        if self.previous != Previous::Nothing {
            self.previous = Previous::GapOrTitle;
        }
    }

    pub fn note_comment(&mut self, text: &str, line: usize) {
        log_remark(text, line);
        // In Markdown, this is the title of one puzzle.
        let is_title = text.starts_with("## ") || text.starts_with("### ");
        self.note_words(text, line, is_title);
    }

    pub fn note_title(&mut self, text: &str, line: usize) {
        log_remark(text, line);
        let number_before = self.lone_number.take();
        let title =
            text.trim_matches(|symbol: char| symbol.is_whitespace() || ",;\"[]".contains(symbol));
        if let Some(sizes) = statements::sizes(title) {
            // A box may be given on one line, or as a line for its rows and one for its columns.
            if let (_, &[.., rows, columns]) | (Some(rows), &[columns]) =
                (number_before, &sizes[..])
            {
                self.stated_box = Shape::new(rows, columns).ok().or(self.stated_box);
            }
            self.lone_number = Some(sizes[0]).filter(|_| sizes.len() == 1);
        } else if statements::is_latin_order(title) {
            self.is_a_latin_square = true;
            self.note_other_rules(Statement::of_rules(&[Rule::Latin]), title, false);
        } else {
            self.note_words(title, line, true);
            self.title_alphabet = statements::alphabet(title);
            self.title = Some(title.trim_end_matches(':').to_owned());
        }
        self.previous = Previous::GapOrTitle;
    }

    fn note_words(&mut self, text: &str, line: usize, is_title: bool) {
        self.stated_box = statements::box_in_words(text).or(self.stated_box);
        if let Some(alphabet) = statements::named_alphabet(text) {
            self.stated_alphabet = Some(alphabet);
        }
        self.note_rules(text, line, is_title);
    }

    fn note_rules(&mut self, text: &str, line: usize, is_title: bool) {
        if let Some(statement) = rules_in_text(text, Some(line)) {
            return self.note_other_rules(statement, text, is_title);
        }
        // "Normal rules apply" under the title "Killer" does not make that puzzle a classic one.
        let are_ended = |rules: &mut StatedRules| {
            rules.has_had_a_puzzle && (is_title && rules.is_in_title || says_classic(text))
        };
        self.rules.take_if(are_ended);
        if is_title
            && let Some(rules) = &mut self.rules
            && !says_classic(text)
        {
            rules.is_in_title = false;
        }
    }

    fn note_other_rules(&mut self, mut statement: Statement, text: &str, is_title: bool) {
        let lower = text.to_lowercase();
        let heads_a_map = lower.contains("cage") || lower.contains("region");
        let follows_puzzle = matches!(self.previous, Previous::Grid | Previous::Line(_));
        let may_be_a_footer = follows_puzzle && !heads_a_map && text.contains([':', '=']);
        // Where it is unclear whose rule we lack, both puzzles are refused.
        if heads_a_map || may_be_a_footer && statement.lacked.is_some() {
            self.rules_of_last_puzzle = Some(statement.clone());
        }
        // Statements with no puzzle between them add up, and the heading of a map ends none.
        let still_holds = |rules: &StatedRules| heads_a_map || !rules.has_had_a_puzzle;
        let earlier = self.rules.take().filter(still_holds);
        let is_in_title = earlier.as_ref().map_or(is_title, |rules| rules.is_in_title);
        statement.add(earlier.map(|rules| rules.statement).unwrap_or_default());
        self.rules = Some(StatedRules {
            statement,
            may_be_a_footer,
            is_in_title,
            has_had_a_puzzle: false,
        });
    }

    /// Other rules that the file has just stated for the puzzle before. At its end, that is so of
    /// any statement that no puzzle has followed.
    pub fn take_rules_of_last_puzzle(&mut self, is_at_end: bool) -> Option<Statement> {
        let unused = self
            .rules
            .take_if(|rules| is_at_end && !rules.has_had_a_puzzle);
        let stated = self.rules_of_last_puzzle.take();
        stated.or(unused.map(|rules| rules.statement))
    }

    pub fn forget_rules(&mut self) {
        self.rules = None;
        self.is_a_latin_square = false;
    }

    /// Gives `entry` the rules that are stated before it, and returns its title.
    pub fn apply_to(&mut self, entry: &mut Entry) -> Option<String> {
        if let Some(rules) = &mut self.rules {
            rules.has_had_a_puzzle = true;
            entry.state(rules.statement.clone());
        }
        self.lone_number = None;
        self.title_alphabet = None;
        self.title.take()
    }
}

fn log_remark(text: &str, line: usize) {
    let start = || String::from_iter(text.trim().chars().take(60));
    tracing::info!("line {line}: passed over {:?}", start());
}
