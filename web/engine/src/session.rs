//! The run that the page is showing. It goes on only while the page asks it to.

use std::time::Duration;

use evodoku::frontend::{Curve, Diagnosis, Standing};
use evodoku::lab::{History, Trace};
use evodoku::{Control, Error, Observer, Puzzle, Snapshot, Solver, Underway};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_time::Instant;

use crate::Answer;
use crate::frame::{Change, Curves, Frame, with_present};
use crate::microscope::{Child, Move, Position, Slide, restarts};
use crate::puzzles;
use crate::request::Request;

/// How long one call searches, so that the page can pause it soon.
const SLICE: Duration = Duration::from_millis(50);

/// Ends a step at an iteration.
struct Until(u64);

impl Observer for Until {
    fn observe(&mut self, _: &Snapshot<'_>) -> Control {
        Control::Continue
    }

    fn due(&self) -> Option<u64> {
        Some(self.0)
    }
}

#[derive(Serialize, Tsify)]
pub struct Explanation {
    story: Vec<String>,
    /// What to change, as flags of `solve`.
    advice: String,
}

#[wasm_bindgen]
pub struct Session {
    /// With the rates in force.
    request: Request,
    /// As the run began.
    solver: Solver,
    puzzle: Puzzle,
    /// `None` once it has ended.
    run: Option<Underway>,
    history: History,
    /// For the diagnosis, once the run has ended.
    last_standing: Option<Standing>,
    /// The last that was shown.
    frame: Frame,
    /// In order. The first `changes_made` are in the past, and the others come from a link.
    changes: Vec<Change>,
    changes_made: usize,
    idle_since: Instant,
}

#[wasm_bindgen]
impl Session {
    /// Brings a run to its first state.
    #[wasm_bindgen(constructor)]
    pub fn new(request: Ts<Request>, changes: Vec<Ts<Change>>) -> Result<Self, JsError> {
        let request = request.to_rust()?;
        let changes = changes.iter().map(Ts::to_rust);
        let mut changes: Vec<Change> = changes.collect::<Result<_, _>>()?;
        changes.sort_by_key(|change| change.iteration);
        let puzzle = puzzles::from_source(&request.puzzle)?;
        let solver = request.solver()?;
        let mut history = History::default();
        let run = solver
            .run(&puzzle, request.seed()?)
            .observe(&mut history)
            .begin()?;
        Ok(Self {
            request,
            solver,
            puzzle,
            last_standing: None,
            run: Some(run),
            history,
            frame: Frame::default(),
            changes,
            changes_made: 0,
            idle_since: Instant::now(),
        })
    }

    /// Runs up to so many iterations, or as many as fit in a slice of time.
    pub fn advance(&mut self, iterations: f64) -> Answer<Frame> {
        let began = self.wake(false);
        let target = self.iterations().saturating_add(iterations as u64);
        while self.is_running() && self.iterations() < target && began.elapsed() < SLICE {
            self.step_towards(target)?;
        }
        self.frame(None)
    }

    /// Goes on under the microscope: for one generation, or until a local search has moved.
    pub fn examine(&mut self) -> Answer<Frame> {
        let began = self.wake(true);
        let slide = match self.inspect(Position::of).flatten() {
            Some(before) => self.examine_move(before, began)?,
            None => self.examine_generation()?,
        };
        self.frame(Some(slide))
    }

    /// Moves a rate from here on. Changes that a link had in store are dropped.
    /// There is no frame if the value can hold only from the start of a run.
    pub fn retune(&mut self, name: String, value: String) -> Result<Option<Ts<Frame>>, JsError> {
        self.wake(false);
        let change = Change {
            iteration: self.iterations(),
            value: self.request.plain_value(&name, &value),
            name,
        };
        if !self.make(&change)? {
            return Ok(None);
        }
        self.changes.truncate(self.changes_made);
        self.changes
            .retain(|made| made.iteration != change.iteration || made.name != change.name);
        self.changes.push(change);
        self.changes_made = self.changes.len();
        self.frame(None).map(Some)
    }

    /// Why the run has stalled.
    pub fn diagnose(&self) -> Answer<Explanation> {
        let present = self.inspect(Standing::of);
        let Some(standing) = present.as_ref().or(self.last_standing.as_ref()) else {
            return Err(JsError::new(
                "no search was made, so there is nothing to explain",
            ));
        };
        // The diagnosis speaks of the very points that the chart shows.
        let curve = Curve::through(with_present(&self.history, self.frame.point.as_ref()));
        let Diagnosis { story, advice, .. } =
            Diagnosis::at(&self.puzzle, &self.request.solver()?, standing, &curve);
        Ok(Explanation { story, advice }.into_ts()?)
    }

    /// The points of the chart as CSV, in the form of `solve --trace`.
    pub fn trace(&self) -> Result<String, JsError> {
        let mut csv = Vec::new();
        for change in &self.changes[..self.changes_made] {
            // The value has been read as a number, so it holds nothing that CSV would act on.
            let value = change.value.trim();
            csv.extend(format!("# at.{}.{}={value}\n", change.iteration, change.name).bytes());
        }
        let mut trace = Trace::new(&mut csv);
        trace.begin(&self.solver, &self.puzzle, self.request.seed()?);
        for point in with_present(&self.history, self.frame.point.as_ref()) {
            trace.record(point);
        }
        trace.finish()?;
        Ok(String::from_utf8(csv)?)
    }
}

impl Session {
    fn is_running(&self) -> bool {
        self.run.as_ref().is_some_and(|run| !run.has_ended())
    }

    fn iterations(&self) -> u64 {
        self.run.as_ref().map_or(0, Underway::iterations)
    }

    /// `None` if no search is under way.
    fn inspect<T>(&self, look: impl FnOnce(&Snapshot<'_>) -> T) -> Option<T> {
        self.run.as_ref()?.inspect(look)
    }

    /// The time since the last call is not the run's. Returns the present moment.
    fn wake(&mut self, with_microscope: bool) -> Instant {
        if let Some(run) = &mut self.run {
            run.discount_pause(self.idle_since.elapsed());
            run.set_microscope(with_microscope);
        }
        self.idle_since = Instant::now();
        self.idle_since
    }

    /// One step of the runner, which ends at `target` or at the next change of a rate at the latest.
    fn step_towards(&mut self, mut target: u64) -> Result<(), Error> {
        while let Some(change) = self.changes.get(self.changes_made).cloned() {
            if change.iteration > self.iterations() {
                target = target.min(change.iteration);
                break;
            }
            if self.make(&change)? {
                self.changes_made += 1;
            } else {
                self.changes.remove(self.changes_made);
            }
        }
        if let Some(run) = self.run.as_mut().filter(|run| !run.has_ended()) {
            run.step(&mut [&mut self.history, &mut Until(target)]);
        }
        Ok(())
    }

    /// Returns false, and changes nothing, if the method cannot take the value up during a run.
    fn make(&mut self, Change { name, value, .. }: &Change) -> Result<bool, Error> {
        if !self.solver.method().rates().contains(&name.as_str()) {
            return Err(Error::setting(format!("`{name}` cannot move during a run")));
        }
        let mut request = self.request.clone();
        request.params.retain(|(other, _)| other != name);
        request.params.push((name.clone(), value.clone()));
        let solver = request.solver()?;
        let is_made = self.run.as_mut().is_some_and(|run| run.retune(&solver));
        if is_made {
            self.request = request;
        }
        Ok(is_made)
    }

    fn examine_generation(&mut self) -> Result<Slide, Error> {
        let restarts_before = self.inspect(restarts).flatten();
        self.step_towards(self.iterations() + 1)?;
        let breedings = self.run.as_ref().map_or(Vec::new(), Underway::breedings);
        let is_solved = self.inspect(|snapshot| snapshot.grid().conflicts()) == Some(0);
        let shows_solution = breedings
            .first()
            .is_some_and(|first| first.child().conflicts() == 0);
        let reason = if !self.solver.method().has_microscope() {
            "This method has no microscope: it neither breeds children nor moves one whole grid."
        } else if is_solved && !shows_solution {
            "The solution is no child: it was drawn at random, as a new individual."
        } else if !breedings.is_empty() {
            let children = breedings.into_iter().map(Child::of).collect();
            return Ok(Slide::Breedings { children });
        } else if self.inspect(restarts).flatten() != restarts_before {
            "This is a restart. The search had stopped making progress, so it drew a new population."
        } else if !self.is_running() {
            "The run ended before this step was complete."
        } else {
            "These settings leave no place for a child: every individual is kept, or drawn anew."
        };
        Ok(Slide::Empty { reason })
    }

    fn examine_move(&mut self, before: Position, began: Instant) -> Result<Slide, Error> {
        let mut refused = 0;
        while self.is_running() && (refused == 0 || began.elapsed() < SLICE) {
            self.step_towards(self.iterations() + 1)?;
            let position = self.inspect(Position::of).flatten();
            let after = position.filter(|after| after.has_left(&before));
            if let (Some(after), Some(run)) = (after, &self.run) {
                return Ok(Slide::Move(Move::new(before, after, refused, run)));
            }
            refused += 1;
        }
        let reason = if self.is_running() {
            "Every move that was tried in this step was refused."
        } else {
            "The run ended before the search made another move."
        };
        Ok(Slide::Empty { reason })
    }

    fn frame(&mut self, slide: Option<Slide>) -> Answer<Frame> {
        self.idle_since = Instant::now();
        if let Some(frame) = self.inspect(Frame::of) {
            self.frame = frame;
        }
        if let Some(run) = self.run.take_if(|run| run.has_ended()) {
            self.last_standing = run.inspect(Standing::of);
            self.frame.conclude(run.conclude()?);
        }
        self.frame.curves = Curves::of(&self.history, self.frame.point.as_ref());
        self.frame.changes = self.changes[..self.changes_made].to_vec();
        self.frame.slide = slide;
        Ok(self.frame.into_ts()?)
    }
}
