//! What `check`, `rate`, `convert` and `generate` share: a result for each puzzle, in order, in any format.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::Result;
use serde::Serialize;
use serde_json::{Value, json};

use super::args::{BatchArgs, Format, Shared};
use super::exit::Exit;
use super::guard::Guard;
use super::input::{self, Entry};
use super::pipeline::{self, Sharing};
use super::records::{csv_line, json_line, puzzle_columns, puzzle_row};
use super::results::Results;
use super::writer::{Remark, Rendered, Writer};
use crate::format::{self, ReadError, RuleKeys, printable, spreadsheet_text};
use crate::{Error, Grid, Puzzle};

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
}

impl Style {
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
            Format::Svg => item.to_draw = Some(Box::new(puzzle.clone())),
        }
        item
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
        let inputs = input::open(&args.inputs, shared)?;
        let results = Results::open(shared, &Guard::new(inputs.files()))?;
        pipeline::use_threads(args.threads)?;
        let work = move |entry: Entry| match entry {
            Ok(puzzle) => Ok(self.item(&puzzle, examine(&puzzle)?)),
            Err(error) => Ok(self.unreadable(&error)),
        };
        self.run(input::entries(inputs), None, results, stop, work)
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
            is_serial: false,
            is_interactive: total.is_none(),
        };
        let writer = Writer::new(results, self.format, total);
        pipeline::run(jobs, sharing, stop, writer, work)
    }
}
