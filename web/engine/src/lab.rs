//! The lab. One worker keeps the books of a plan, and the others make its runs.

use evodoku::Error;
use evodoku::frontend::{
    self, Done, Exhibit, LabStatus, MemoryLab, PlanOutline, RunEnding, RunTime, Standings,
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::puzzles::Board;
use crate::request::Request;
use crate::{Answer, code};

/// A short name for these contents.
#[wasm_bindgen]
pub fn checksum(bytes: &[u8]) -> String {
    let mut sum = flate2::Crc::new();
    sum.update(bytes);
    format!("{:08x}-{}", sum.sum(), bytes.len())
}

/// The source of each operator of the visitor's that a plan names, by its parameter.
#[derive(Deserialize, Tsify)]
pub struct OwnCode(Vec<(String, String)>);

/// What is wrong with a plan, and where.
#[derive(Serialize, Tsify)]
pub struct Mistake {
    message: String,
    /// That of the value, as in `plan/run/0/method`.
    path: String,
    line: Option<usize>,
}

#[derive(Serialize, Tsify)]
pub struct Checked {
    #[tsify(type = "{ summary: string; warnings: string[] } | null")]
    outline: Option<PlanOutline>,
    mistake: Option<Mistake>,
}

#[derive(Serialize, Tsify)]
pub struct Status(
    #[tsify(
        type = "{ done: number; total: number; wholeSeeds: number; stage: string; isComplete: boolean }"
    )]
    LabStatus,
);

#[derive(Deserialize, Serialize, Tsify)]
pub struct DoneRuns(#[tsify(type = "{ shelf: string; record: string }[]")] Vec<Done>);

#[derive(Serialize, Tsify)]
pub struct Results {
    #[tsify(
        type = "{ groups: { name: string; outcome: string; verdict: string; table: string[][] }[]; warnings: string[] }"
    )]
    standings: Standings,
    /// For each setting, the median conflicts after so many evaluations. Only a race has them.
    courses: Vec<Vec<[f64; 2]>>,
}

#[derive(Serialize, Tsify)]
pub struct Exhibits(
    #[tsify(
        type = "{ file: string; texts: [string, string][]; rows: string[][]; warnings: string[] }[]"
    )]
    Vec<Exhibit>,
);

/// What there is to look at.
#[derive(Serialize, Tsify)]
pub struct Contents {
    settings: Vec<String>,
    puzzles: Vec<String>,
    /// The command that runs each winner of a tuning.
    winners: Vec<String>,
}

#[derive(Serialize, Tsify)]
pub struct Endings(
    #[tsify(type = "{ seed: number; solved: boolean; evaluations: number; conflicts: number }[]")]
    Vec<RunEnding>,
);

#[derive(Serialize, Tsify)]
pub struct Replay {
    request: Request,
    /// That of the puzzle.
    name: String,
}

#[derive(Serialize, Tsify)]
pub struct Opened(
    #[tsify(type = "{ plan: string; puzzles: [string, string][]; scripts: [string, string][] }")]
    frontend::Opened,
);

#[wasm_bindgen]
#[derive(Default)]
pub struct Books {
    lab: MemoryLab,
    /// The files of the latest report.
    report: Vec<(String, Vec<u8>)>,
}

/// An error with the one that lay behind it.
fn in_full(error: Error) -> JsError {
    JsError::new(&format!("{error:#}"))
}

/// A task goes to its worker as text.
fn as_texts(tasks: &[frontend::Task]) -> Result<Vec<String>, JsError> {
    Ok(tasks
        .iter()
        .map(serde_json::to_string)
        .collect::<Result<_, _>>()?)
}

/// The plan.
#[wasm_bindgen]
impl Books {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives a plan the file of puzzles with this name. Without `contents`, it takes the file away.
    #[wasm_bindgen(js_name = setFile)]
    pub fn set_file(&mut self, name: String, contents: Option<Vec<u8>>) {
        match contents {
            Some(contents) => self.lab.files.insert(name, contents),
            None => self.lab.files.remove(&name),
        };
    }

    pub fn open(&mut self, zip: &[u8]) -> Answer<Opened> {
        Ok(Opened(self.lab.open(zip).map_err(in_full)?).into_ts()?)
    }

    pub fn close(&mut self) {
        self.lab.store.close();
    }

    pub fn follow(&mut self, text: &str, own: Ts<OwnCode>) -> Answer<Checked> {
        let plugin = |(slot, source): &(String, String)| {
            Some(code::plugin(slot)?.version(checksum(source.as_bytes())))
        };
        let plugins = own.to_rust()?.0.iter().filter_map(plugin).collect();
        let (outline, mistake) = match self.lab.follow(text, plugins) {
            Ok(outline) => (Some(outline), None),
            Err(Error::Input(fault) | Error::Setting(fault) | Error::Plugin(fault)) => {
                let mistake = Mistake {
                    message: fault.message,
                    line: fault.place.as_ref().and_then(|place| place.line),
                    path: fault.place.map_or("plan".to_owned(), |place| place.name),
                };
                (None, Some(mistake))
            }
            Err(other) => return Err(in_full(other)),
        };
        Ok(Checked { outline, mistake }.into_ts()?)
    }
}

/// The runs.
#[wasm_bindgen]
impl Books {
    #[wasm_bindgen(js_name = shelvesToRestore)]
    pub fn shelves_to_restore(&mut self) -> Vec<String> {
        self.lab.shelves_to_restore()
    }

    pub fn add(&mut self, runs: Ts<DoneRuns>) -> Result<(), JsError> {
        self.lab.add(runs.to_rust()?.0).map_err(in_full)
    }

    pub fn rewind(&mut self) {
        self.lab.rewind();
    }

    pub fn take(&mut self, most: usize) -> Result<Vec<String>, JsError> {
        as_texts(&self.lab.take(most))
    }

    pub fn sample(&self, most: usize) -> Result<Vec<String>, JsError> {
        as_texts(&self.lab.sample(most))
    }

    pub fn status(&self) -> Answer<Status> {
        Ok(Status(self.lab.status()).into_ts()?)
    }
}

/// The results.
#[wasm_bindgen]
impl Books {
    /// Those of the whole seeds, which are fair to every setting. Before there is one, those of all runs.
    pub fn results(&self, with_courses: bool) -> Answer<Results> {
        let runs = self.lab.runs(self.lab.status().whole_seeds.max(1));
        let courses = runs
            .as_ref()
            .filter(|_| with_courses)
            .map(Standings::courses);
        let results = Results {
            courses: courses.unwrap_or_default(),
            standings: runs.map(Standings::of).unwrap_or_default(),
        };
        Ok(results.into_ts()?)
    }

    pub fn exhibits(&self) -> Answer<Exhibits> {
        let exhibits = self.lab.runs(u64::MAX).as_ref().map(Exhibit::all_of);
        Ok(Exhibits(exhibits.unwrap_or_default()).into_ts()?)
    }

    pub fn contents(&self) -> Answer<Contents> {
        let contents = Contents {
            settings: self.lab.store.settings(),
            puzzles: self.lab.store.puzzles(),
            winners: self.lab.winners(),
        };
        Ok(contents.into_ts()?)
    }

    pub fn endings(&self, setting: usize, puzzle: usize) -> Answer<Endings> {
        Ok(Endings(self.lab.store.endings(setting, puzzle)).into_ts()?)
    }

    pub fn replay(&self, setting: usize, puzzle: usize, seed: u32) -> Answer<Replay> {
        let (recipe, puzzle) = self.lab.store.replay(setting, puzzle, seed.into())?;
        let replay = Replay {
            request: Request::of(recipe, Board::of(&puzzle).source),
            name: puzzle.name().to_owned(),
        };
        Ok(replay.into_ts()?)
    }

    /// Makes the report, and returns the names of its files.
    pub fn report(&mut self) -> Result<Vec<String>, JsError> {
        self.report = self.lab.report()?;
        Ok(self.report.iter().map(|(name, _)| name.clone()).collect())
    }

    /// One file of that report.
    pub fn file(&self, name: &str) -> Result<String, JsError> {
        let found = self.report.iter().find(|(own, _)| own == name);
        let (_, contents) = found.ok_or_else(|| JsError::new("the report has no such file"))?;
        Ok(String::from_utf8_lossy(contents).into_owned())
    }

    /// Puts a further file beside those of that report.
    pub fn attach(&mut self, name: String, contents: Vec<u8>) {
        self.report.retain(|(own, _)| *own != name);
        self.report.push((name, contents));
    }

    /// The whole folder, with that report.
    pub fn zip(&self) -> Result<Vec<u8>, JsError> {
        self.lab.zip(self.report.clone()).map_err(in_full)
    }
}

#[derive(Serialize, Tsify)]
pub struct Forecast(#[tsify(type = "{ likely: number; longest: number }")] RunTime);

/// It makes the runs that the books hand out.
#[wasm_bindgen]
pub struct Performer(frontend::Performer);

#[wasm_bindgen]
impl Performer {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self(frontend::Performer::new(code::plugins()))
    }

    pub fn perform(&mut self, task: &str) -> Answer<DoneRuns> {
        let done = self.0.perform(serde_json::from_slice(task.as_bytes())?)?;
        Ok(DoneRuns(vec![done]).into_ts()?)
    }

    #[wasm_bindgen(js_name = tryOut)]
    pub fn try_out(&self, task: &str, seconds: f64) -> Answer<Forecast> {
        let time = self
            .0
            .try_out(&serde_json::from_slice(task.as_bytes())?, seconds)?;
        Ok(Forecast(time).into_ts()?)
    }
}
