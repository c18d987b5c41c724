//! The plain form of an operator, at work in one population.
//!
//! Its results are checked, unless it has a vector form: a test then ties the two forms to each other
//! and to the rules, and the vector engine takes the other on trust too.

use super::check::{Changes, check, leaves_candidates};
use crate::board::Grid;
use crate::error::Error;
use crate::population::individual::Individual;
use crate::population::ranking::Ranking;
use crate::population::space::Space;
use crate::population::traits::{Selection, Survival};
use crate::search::{Chosen, Ledger, Params, Plugin, Rng, Slot, Slots};

/// The run is over: it is solved, its budget is spent, or an operator has failed. The ledger knows which.
pub struct Over;

pub struct Instance<T: ?Sized> {
    chosen: Chosen,
    /// It is made when it is first called.
    operator: Option<Box<T>>,
    pub is_checked: bool,
    /// It has made a grid with a value that presolve had ruled out.
    ignores_candidates: bool,
    /// Those of the latest grid that was accepted.
    pub(super) changes: Changes,
}

impl<T: ?Sized + 'static> Instance<T> {
    pub fn new(chosen: &Chosen) -> Self {
        Self {
            chosen: chosen.clone(),
            operator: None,
            is_checked: chosen.plugin().vector_form.is_none(),
            ignores_candidates: false,
            changes: Changes::default(),
        }
    }

    /// `None` if `params` have no operator in `slot`.
    pub fn in_slot(slot: Slot, params: &Params) -> Option<Self> {
        Chosen::in_slot(slot, params).as_ref().map(Self::new)
    }

    #[inline]
    pub fn plugin(&self) -> &Plugin {
        self.chosen.plugin()
    }

    /// Its next call makes the operator anew, so that nothing that it has gathered outlives a restart.
    pub fn restart(&mut self) {
        self.operator = None;
    }

    /// Goes on as `chosen`. The operator is made anew only if its own parameters have changed.
    pub fn retune(&mut self, chosen: &Chosen) {
        if chosen.own_params() != self.chosen.own_params() {
            *self = Self::new(chosen);
        }
    }

    /// Has the operator do `work`. A panic there is an error.
    #[inline]
    pub fn try_call<R>(&mut self, work: impl FnOnce(&mut T) -> R) -> Result<R, Error> {
        self.chosen.plugin().guard(|| {
            let operator = self
                .operator
                .get_or_insert_with(|| self.chosen.plain_form());
            work(operator)
        })
    }

    /// The same, where an error ends the run.
    #[inline]
    pub fn call<R>(
        &mut self,
        ledger: &mut Ledger,
        work: impl FnOnce(&mut T) -> R,
    ) -> Result<R, Over> {
        if ledger.has_failed() {
            return Err(Over);
        }
        let result = self.try_call(work).map_err(|error| fail(error, ledger))?;
        // Nothing is known of its speed, so the clock is read after every call.
        if self.is_checked && ledger.halted_now() {
            return Err(Over);
        }
        Ok(result)
    }

    /// The error for a result that cannot be used: `what` is as in "NaN".
    pub fn returned(&self, what: &str) -> Error {
        self.plugin().error(&format!("returned {what}"))
    }

    /// Ends the run with that error.
    #[cold]
    pub fn refuse(&self, what: &str, ledger: &mut Ledger) -> Over {
        fail(self.returned(what), ledger)
    }

    /// `grid`, which it has returned, must be an individual.
    pub fn check(
        &self,
        grid: &Grid,
        space: &Space,
        may_have_blanks: bool,
        ledger: &mut Ledger,
    ) -> Result<(), Over> {
        check(grid, space, may_have_blanks)
            .map_err(|fault| self.refuse(&format!("a grid that {fault}"), ledger))
    }

    /// Checks an individual that it has made from nothing.
    pub fn accept_new(
        &mut self,
        grid: &Grid,
        space: &Space,
        ledger: &mut Ledger,
    ) -> Result<(), Over> {
        if self.is_checked {
            self.check(grid, space, false, ledger)?;
            self.watch(&[space.givens()], grid, space, ledger);
        }
        Ok(())
    }

    /// Checks a child that it has made from one or two `parents`, the mother first.
    #[inline]
    pub fn accept(
        &mut self,
        parents: &[&Grid],
        child: &Grid,
        space: &Space,
        ledger: &mut Ledger,
    ) -> Result<(), Over> {
        if self.is_checked {
            if !self.changes.find(parents[0], child, space) {
                let was_given_blanks = parents.iter().any(|parent| parent.blanks() > 0);
                self.check(child, space, was_given_blanks, ledger)?;
            }
            self.watch(parents, child, space, ledger);
        }
        Ok(())
    }

    /// Notes the first time that it does not keep to the candidates.
    #[inline]
    fn watch(&mut self, parents: &[&Grid], child: &Grid, space: &Space, ledger: &mut Ledger) {
        let is_watched = space.is_restricted && !self.ignores_candidates;
        if is_watched && leaves_candidates(parents[0], parents.get(1).copied(), child, space) {
            self.ignores_candidates = true;
            ledger.note_ignoring_candidates(Slots::only(self.plugin().slot));
        }
    }
}

#[cold]
fn fail(error: Error, ledger: &mut Ledger) -> Over {
    ledger.fail(error);
    Over
}

impl Instance<dyn Selection> {
    /// The places of `count` parents.
    pub fn select(
        &mut self,
        ranking: &Ranking,
        count: usize,
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) -> Result<Vec<usize>, Over> {
        let pool = self.call(ledger, |selection| selection.select(ranking, count, rng))?;
        let size = ranking.fitness().len();
        if pool.len() != count {
            return Err(self.refuse(&format!("{} indices, not {count}", pool.len()), ledger));
        }
        if let Some(place) = pool.iter().find(|&&place| place >= size) {
            let what = format!("the index {place}, in a population of {size}");
            return Err(self.refuse(&what, ledger));
        }
        Ok(pool)
    }
}

impl Instance<dyn Survival> {
    /// Those who live on. There may be fewer of them than there are parents.
    pub fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        space: &Space,
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) -> Result<Vec<Individual>, Over> {
        let survivors = self.call(ledger, |rule| rule.survivors(parents, offspring, rng))?;
        if survivors.len() > parents.len() {
            let what = format!(
                "{} survivors, for {} places",
                survivors.len(),
                parents.len()
            );
            return Err(self.refuse(&what, ledger));
        }
        let may_have_blanks = !space.encoding().has_permutations();
        for survivor in survivors.iter().filter(|_| self.is_checked) {
            self.check(&survivor.grid, space, may_have_blanks, ledger)?;
            if survivor.fitness.is_nan() {
                return Err(self.refuse("a fitness of NaN", ledger));
            }
        }
        Ok(survivors)
    }
}
