//! Running the program in a folder of its own.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

/// A 9×9 with one solution, and that solution.
pub fn easy() -> (String, String) {
    let puzzle = evodoku::format::sample("easy").unwrap();
    let solution = evodoku::method("backtrack")
        .unwrap()
        .solver()
        .build()
        .unwrap()
        .solve(&puzzle, 0)
        .unwrap();
    (
        evodoku::format::line(puzzle.givens()),
        evodoku::format::line(&solution.grid),
    )
}

pub struct Folder(tempfile::TempDir);

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The rows of a CSV file, each by the names of its columns.
    pub fn rows(&self, name: &str) -> Vec<BTreeMap<String, String>> {
        let mut reader = csv::Reader::from_path(self.path(name)).expect(name);
        reader.deserialize().map(Result::unwrap).collect()
    }

    /// Runs `plan` into the folder `out`, which must succeed.
    #[track_caller]
    pub fn bench(&self, plan: &str) -> Ran {
        let ran = self
            .write("plan.toml", plan)
            .run("bench plan.toml --out out");
        assert_eq!(ran.code, 0, "{}", ran.err);
        ran
    }

    /// `arguments` are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_evodoku"));
        command
            .current_dir(&self.0)
            .args(arguments.split_whitespace());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &str, input: &str) -> Ran {
        let output = assert_cmd::Command::from_std(self.command(arguments))
            .write_stdin(input)
            .output()
            .unwrap();
        output.into()
    }
}

impl From<std::process::Output> for Ran {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap_or(-1),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Ran {
    /// The JSON records, without their times.
    pub fn records(&self) -> Vec<Value> {
        records(&self.out)
    }

    #[track_caller]
    pub fn assert_refused(&self, reason: &str) {
        assert!(
            self.code == 2 && self.err.contains(reason),
            "exit {}, no {reason:?} in {:?}",
            self.code,
            self.err
        );
    }
}

pub fn records(text: &str) -> Vec<Value> {
    let record = |line| {
        let mut record: Value = serde_json::from_str(line).unwrap();
        record.as_object_mut().unwrap().remove("seconds");
        record
    };
    text.lines().map(record).collect()
}

pub fn run(arguments: &str) -> Ran {
    Folder::new().run(arguments)
}

#[cfg(unix)]
pub fn interrupt(process: u32) {
    let script = format!("kill -INT {process}");
    assert!(
        Command::new("sh")
            .args(["-c", &script])
            .status()
            .unwrap()
            .success()
    );
}
