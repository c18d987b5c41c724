//! The messages of a board, and the sweep that updates them all.
//!
//! It is written once, for any [`Real`]. With `f32` it keeps one set of beliefs, and with `Floats`
//! eight that know nothing of each other, in about the same time.

use super::graph::Graph;
use super::update::{Part, Scratch, Summary, Sweep};
use crate::logic::ExactCover;
use crate::search::Rng;
use crate::simd::{Floats, Real};

/// The odds of every message at the start, on average.
const FIRST_ODDS: f32 = 0.4;

pub struct Beliefs<R> {
    graph: Graph,
    /// The messages: the odds that a variable meets the cell of a place, and the factor of an edge.
    cell_odds: Vec<R>,
    edge_odds: Vec<R>,
    /// For each factor, the odds of all its variables.
    totals: Vec<R>,
    /// For each place.
    chances: Vec<R>,
    scratch: Box<Scratch<R>>,
}

impl<R: Real> Beliefs<R> {
    pub fn new(table: &ExactCover) -> Self {
        let graph = Graph::new(table);
        let zero = R::splat(0.0);
        let mut beliefs = Self {
            cell_odds: vec![R::splat(FIRST_ODDS); graph.places.len()],
            edge_odds: vec![R::splat(FIRST_ODDS); graph.edges.len()],
            totals: vec![zero; table.constraints()],
            chances: vec![zero; graph.places.len()],
            scratch: Box::new(Scratch::new()),
            graph,
        };
        beliefs.add_up_totals();
        beliefs
    }

    /// The number of each placement in the table, with its chance at the last [`measure`](Self::measure).
    pub fn chances(&self) -> impl Iterator<Item = (usize, &R)> {
        let placements = self.graph.placements.iter();
        placements.map(|&number| number as usize).zip(&self.chances)
    }

    /// A sweep only adds its changes to the totals, so rounding errors gather until this is called.
    #[inline(always)]
    pub fn add_up_totals(&mut self) {
        let totals = &mut self.totals[..];
        totals.fill(R::splat(0.0));
        for (place, &odds) in self.graph.places.iter().zip(&self.cell_odds) {
            totals[usize::from(place.cell)] += odds;
        }
        for (&factor, &odds) in self.graph.edges.iter().zip(&self.edge_odds) {
            totals[usize::from(factor)] += odds;
        }
    }

    /// Updates each variable in turn. Each sees at once what those before it have changed.
    #[inline(always)]
    pub fn sweep(&mut self, sweep: Sweep<R>) {
        self.update_all::<false>(sweep);
    }

    /// A sweep that also works out the chances.
    #[inline(always)]
    pub fn measure(&mut self, sweep: Sweep<R>) -> Summary<R> {
        self.update_all::<true>(sweep)
    }

    #[inline(always)]
    fn update_all<const MEASURES: bool>(&mut self, sweep: Sweep<R>) -> Summary<R> {
        if sweep.reinforcement.is_some() || !self.graph.links.is_empty() {
            self.update_each::<MEASURES, true>(sweep)
        } else {
            self.update_each::<MEASURES, false>(sweep)
        }
    }

    /// Most sweeps have no bias, and get a loop that does not ask.
    #[inline(always)]
    fn update_each<const MEASURES: bool, const HAS_BIAS: bool>(
        &mut self,
        sweep: Sweep<R>,
    ) -> Summary<R> {
        let mut summary = Summary {
            sureness: R::splat(0.0),
            drift: R::splat(0.0),
        };
        let totals = &mut self.totals[..];
        let scratch = &mut *self.scratch;
        let mut places = 0..0;
        let mut edges = 0..0;
        let mut links = 0..0;
        for variable in &self.graph.variables {
            places = places.end..places.end + usize::from(variable.places);
            edges = edges.end..edges.end + usize::from(variable.edges);
            if HAS_BIAS {
                links = links.end..links.end + usize::from(variable.links);
            }
            let mut part = Part {
                places: &self.graph.places[places.clone()],
                edges: &self.graph.edges[edges.clone()],
                links: &self.graph.links[links.clone()],
                cell_odds: &mut self.cell_odds[places.clone()],
                edge_odds: &mut self.edge_odds[edges.clone()],
                chances: &mut self.chances[places.clone()],
            };
            let total_weight = part.weigh_places::<HAS_BIAS>(totals, sweep, scratch);
            part.answer_factors(total_weight, totals, sweep, scratch);
            if MEASURES {
                part.note_chances(total_weight, scratch, &mut summary);
            }
        }
        summary
    }
}

impl Beliefs<Floats> {
    /// Gives some of the eight sets random messages, from 0 to twice the usual first odds.
    /// The totals are then wrong until they are added up.
    #[inline(always)]
    pub fn scramble(&mut self, lanes: [bool; Floats::LANES], rng: &mut Rng) {
        let is_chosen = Floats(lanes.map(f32::from));
        let is_kept = Floats::splat(1.0) - is_chosen;
        let most = is_chosen * Floats::splat(2.0 * FIRST_ODDS);
        for odds in self.cell_odds.iter_mut().chain(&mut self.edge_odds) {
            *odds = *odds * is_kept + most * fractions(rng);
        }
    }

    /// Lowers each chance of some sets by a random share. That breaks the ties of an empty board.
    #[inline(always)]
    pub fn jitter(&mut self, lanes: [bool; Floats::LANES], rng: &mut Rng) {
        let is_chosen = Floats(lanes.map(f32::from));
        for chance in &mut self.chances {
            *chance = *chance - *chance * is_chosen * fractions(rng);
        }
    }
}

/// Eight random numbers from 0 to 1.
#[inline(always)]
fn fractions(rng: &mut Rng) -> Floats {
    Floats::from_bytes(rng.bits().to_le_bytes()) * Floats::splat(1.0 / 255.0)
}
