//! What `check`, `rate`, `convert` and `generate` share: a result for each puzzle, in order, in any format.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use anyhow::Result;
use serde::Serialize;
use serde_json::{Value, json};

use super::args::{BatchArgs, BookletArgs, Format, Shared};
use super::exit::Exit;
use super::guard::Guard;
use super::input::{self, Entry};
use super::pipeline::{self, Sharing};
use super::records::{csv_line, json_line, puzzle_columns, puzzle_row};
use super::results::Results;
use super::writer::{Remark, Rendered, Writer};
use crate::format::booklet::{Booklet, Exhibit};
use crate::format::{self, ReadError, RuleKeys, printable, spreadsheet_text};
use crate::logic::level_of;
use crate::{Checker, Error, Grid, Puzzle, Verdict};

/// A puzzle that takes longer to check is printed with no level and no solution.
const TIME_FOR_AN_EXHIBIT: Duration = Duration::from_secs(10);

/// What a command has to say about a puzzle.
#[derive(Default)]
pub struct Finding {
    /// A JSON object with the command's own keys. Those that its CSV has no column for are in JSON only.
    pub keys: Value,
    /// What follows the puzzle in the `line` format.
    pub brief: String,
    /// What follows it in the `grid` format, as comments.
    pub story: Vec<String>,
    /// What standard error says, after the place of the puzzle.
    pub complaint: Option<String>,
    pub exit: Exit,
}

#[derive(Serialize)]
struct JsonRecord<'a> {
    puzzle: &'a str,
    size: Option<usize>,
    #[serde(rename = "box")]
    box_sides: Option<[usize; 2]>,
    grid: Option<&'a [u8]>,
    #[serde(flatten)]
    rules: Option<RuleKeys>,
    #[serde(flatten)]
    own: Value,
}

/// On a line, a puzzle under these `rules` would read back as another puzzle.
pub fn line_cannot_hold(rules: impl std::fmt::Display) -> String {
    format!(
        "the line format cannot hold this puzzle's rules ({rules}); use --format grid, json or csv"
    )
}

/// How a command writes its findings.
#[derive(Clone, Copy)]
pub struct Style {
    pub format: Format,
    /// The command's own columns.
    pub columns: &'static [&'static str],
    /// Whether the command only writes puzzles. If it then has none, it leaves the `-o` file as it was.
    pub is_only_puzzles: bool,
    pub booklet: Booklet,
    /// Whether each job must wait for the one before.
    pub is_serial: bool,
}

impl Style {
    /// For a command that has something to say of each puzzle.
    pub fn of_findings(format: Format, columns: &'static [&'static str]) -> Self {
        Self {
            format,
            columns,
            is_only_puzzles: false,
            booklet: Booklet::default(),
            is_serial: false,
        }
    }

    /// For a command that only writes puzzles.
    pub fn of_puzzles(
        shared: &Shared,
        booklet: &BookletArgs,
        columns: &'static [&'static str],
    ) -> Result<Self> {
        let format = shared.format_of_puzzles();
        Ok(Self {
            is_only_puzzles: true,
            booklet: booklet.booklet(format)?,
            ..Self::of_findings(format, columns)
        })
    }

    pub fn item(self, puzzle: &Puzzle, finding: Finding) -> Rendered {
        let grid = puzzle.givens();
        let error = |reason| Remark::Error(format!("{}: {reason}", puzzle.place()));
        let mut item = Rendered {
            remark: finding.complaint.map(error),
            exit: finding.exit,
            ..Rendered::default()
        };
        match self.format {
            Format::Grid => {
                let mut text = format!("# {}\n", printable(puzzle.name()));
                text += &format::framed_with(grid, puzzle.symbols(), |_| ["", ""]);
                for line in &finding.story {
                    text += &format!("# {}\n", printable(line));
                }
                item.text = text.into();
            }
            Format::Line if !grid.rules().is_classic() => {
                item.text = format!("# {}: left out\n", printable(puzzle.place())).into();
                item.remark = Some(error(line_cannot_hold(grid.rules())));
                item.exit = Exit::Refused;
            }
            Format::Line => {
                let mut text = format::line(grid);
                if !finding.brief.is_empty() {
                    text += &format!(" # {}", finding.brief);
                }
                item.text = (text + "\n").into();
                item.shape_on_a_line = Some(grid.shape());
            }
            Format::Json | Format::Csv => {
                item.text = self.record(puzzle.name(), Some(grid), finding.keys);
            }
            Format::Svg | Format::Pdf => {
                let exhibit = self.exhibit(puzzle);
                if exhibit.solution.is_none() && self.format == Format::Pdf {
                    let warning = format!(
                        "warning: {}: printed as \"{}\"",
                        puzzle.place(),
                        exhibit.remark
                    );
                    item.remark = Some(Remark::Note(warning));
                }
                item.to_draw = Some(Box::new(exhibit));
            }
        }
        item
    }

    /// Only a booklet needs the level and the solution.
    fn exhibit(self, puzzle: &Puzzle) -> Exhibit {
        let mut exhibit = Exhibit {
            puzzle: puzzle.clone(),
            remark: "not rated",
            solution: None,
        };
        let check = || Checker::new(2, Some(TIME_FOR_AN_EXHIBIT))?.check(puzzle);
        let Some(Ok(mut check)) = (self.format == Format::Pdf).then(check) else {
            return exhibit;
        };
        exhibit.remark = match check.status {
            Verdict::Unique => level_of(puzzle.givens(), &|| false).name(),
            Verdict::Multiple => "several solutions",
            Verdict::Unsolvable | Verdict::Invalid => "no solution",
            Verdict::Limit => exhibit.remark,
        };
        exhibit.solution = check
            .examples
            .pop()
            .filter(|_| check.status == Verdict::Unique);
        exhibit
    }

    fn unreadable(self, error: &ReadError) -> Rendered {
        let own = json!({"status": "invalid", "message": error.reason});
        Rendered::unreadable(error, self.format, self.record(&error.place, None, own))
    }

    fn record(self, name: &str, grid: Option<&Grid>, mut own: Value) -> Vec<u8> {
        if self.format == Format::Csv {
            let field = |key: &&str| match &own[key] {
                Value::Null => "".into(),
                Value::String(text) => spreadsheet_text(text),
                other => other.to_string().into(),
            };
            let fields = Vec::from_iter(self.columns.iter().map(field));
            let fields = Vec::from_iter(fields.iter().map(|field| &**field));
            return puzzle_row(name, grid, &fields, &[]);
        }
        // Every record has the keys of the columns, but only some have a message.
        for &key in self.columns {
            if key != "message" && own.get(key).is_none() {
                own[key] = Value::Null;
            }
        }
        json_line(&JsonRecord {
            puzzle: name,
            size: grid.map(|grid| grid.shape().size()),
            box_sides: grid.and_then(|grid| grid.shape().box_sides()),
            grid: grid.map(Grid::cells),
            rules: grid.map(|grid| RuleKeys::of(grid.rules())),
            own,
        })
    }

    /// Runs `examine` on each puzzle of the inputs, and reports each entry that is no puzzle.
    pub fn run_on_inputs(
        self,
        args: &BatchArgs,
        shared: &Shared,
        stop: &Arc<AtomicBool>,
        examine: impl Fn(&Puzzle) -> Result<Finding, Error> + Send + Sync + 'static,
    ) -> Result<Exit> {
        self.run_on_some_inputs(args, shared, stop, |_| true, examine)
    }

    /// The same for those puzzles that `is_kept` accepts. It sees them in their order.
    pub fn run_on_some_inputs(
        self,
        args: &BatchArgs,
        shared: &Shared,
        stop: &Arc<AtomicBool>,
        mut is_kept: impl FnMut(&Puzzle) -> bool + Send + 'static,
        examine: impl Fn(&Puzzle) -> Result<Finding, Error> + Send + Sync + 'static,
    ) -> Result<Exit> {
        let inputs = input::open(&args.inputs, shared)?;
        let (results, _) =
            Results::open_beside(shared, self.format, [None; 2], &Guard::new(inputs.files()))?;
        pipeline::use_threads(args.threads)?;
        let entries =
            input::entries(inputs).filter(move |entry| entry.as_ref().map_or(true, &mut is_kept));
        let work = move |entry: Entry| match entry {
            Ok(puzzle) => Ok(self.item(&puzzle, examine(&puzzle)?)),
            Err(error) => Ok(self.unreadable(&error)),
        };
        self.run(entries, None, results, stop, work)
    }

    /// Runs `work` on each job on all threads, and writes the results in order. `total` is the number
    /// of jobs, if that is known.
    pub fn run<I: Iterator + Send + 'static>(
        self,
        jobs: I,
        total: Option<u64>,
        mut results: Results,
        stop: &Arc<AtomicBool>,
        work: impl Fn(I::Item) -> Result<Rendered, Error> + Send + Sync + 'static,
    ) -> Result<Exit> {
        results.spares_old_contents = self.is_only_puzzles;
        if self.format == Format::Csv {
            results.push(&csv_line(puzzle_columns(self.columns)))?;
        }
        let sharing = Sharing {
            is_serial: self.is_serial,
            is_interactive: total.is_none() || self.is_serial,
        };
        let mut writer = Writer::new(results, self.format, total);
        writer.booklet = self.booklet;
        pipeline::run(jobs, sharing, stop, writer, work)
    }
}
