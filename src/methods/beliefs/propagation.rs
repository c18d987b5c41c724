//! The sweep of belief propagation. `docs/methods/guided.md` has its formulas.
//!
//! It is written once, for any [`Real`]. With `f32` it keeps one set of beliefs, and with `Floats`
//! eight that know nothing of each other, in about the same time.

use super::graph::{Graph, Link, MOST_EDGES, MOST_PLACES, Place};
use crate::logic::ExactCover;
use crate::search::Rng;
use crate::simd::{Floats, Real};

/// The odds of every message at the start, on average.
const FIRST_ODDS: f32 = 0.4;
/// These two keep a message finite where a placement is forced.
const LEAST_RIVALRY: f32 = 1e-4;
const MOST_ODDS: f32 = 1e6;
/// It keeps a variable that has no place from dividing by zero.
const TINY: f32 = 1e-30;
/// A message to a unit goes this far to its new value. If it went all the way, beliefs would swing.
const STEP: f32 = 0.88;

/// How a sweep is made.
#[derive(Clone, Copy)]
pub struct Sweep<R> {
    /// The share of a variable's own message that a cell takes out of its answer. Plain propagation
    /// takes out all of it, and on these short loops it soon grows sure of wrong values.
    pub cell_cavity: R,
    /// The same for a unit.
    pub unit_cavity: R,
    /// How much a place gains from having been likely at the last [`Beliefs::measure`].
    pub reinforcement: Option<R>,
}

/// Sums over all placements.
#[derive(Clone, Copy)]
pub struct Summary<R> {
    /// Of the squares of their chances. A variable that is sure of one place adds 1.
    pub sureness: R,
    /// Of the squares of the changes since the last summary.
    pub drift: R,
}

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

/// Room for the variable at hand.
struct Scratch<R> {
    /// For each edge, the odds that other variables meet its factor.
    edge_rivalry: [R; MOST_EDGES],
    /// For each edge, the weights of its places.
    edge_weights: [R; MOST_EDGES],
    /// For each place, what its extra units and its reinforcement say of it.
    biases: [R; MOST_PLACES],
    cell_rivalry: [R; MOST_PLACES],
    weights: [R; MOST_PLACES],
}

/// What the lists hold for one variable.
struct Part<'a, R> {
    places: &'a [Place],
    edges: &'a [u16],
    links: &'a [Link],
    cell_odds: &'a mut [R],
    edge_odds: &'a mut [R],
    chances: &'a mut [R],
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
            scratch: Box::new(Scratch {
                edge_rivalry: [zero; _],
                edge_weights: [zero; _],
                biases: [zero; _],
                cell_rivalry: [zero; _],
                weights: [zero; _],
            }),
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

impl<R: Real> Part<'_, R> {
    /// A place weighs one over the product of the rivalries for its factors. Returns the total weight.
    #[inline(always)]
    fn weigh_places<const HAS_BIAS: bool>(
        &self,
        totals: &[R],
        sweep: Sweep<R>,
        scratch: &mut Scratch<R>,
    ) -> R {
        for edge in 0..self.edges.len().min(MOST_EDGES) {
            let total = totals[usize::from(self.edges[edge])];
            scratch.edge_rivalry[edge] = rivalry(total, self.edge_odds[edge], sweep.unit_cavity);
            scratch.edge_weights[edge] = R::splat(0.0);
        }
        if HAS_BIAS {
            self.work_out_biases(sweep, scratch);
        }

        let mut total_weight = R::splat(TINY);
        for index in 0..self.places.len().min(MOST_PLACES) {
            let place = self.places[index];
            let row = usize::from(place.row);
            let column = usize::from(place.column);
            let total = totals[usize::from(place.cell)];
            let for_cell = rivalry(total, self.cell_odds[index], sweep.cell_cavity);
            let for_units = scratch.edge_rivalry[row] * scratch.edge_rivalry[column];
            let bias = if HAS_BIAS {
                scratch.biases[index]
            } else {
                R::splat(1.0)
            };
            let weight = bias / (for_cell * for_units);
            scratch.cell_rivalry[index] = for_cell;
            scratch.weights[index] = weight;
            scratch.edge_weights[row] += weight;
            scratch.edge_weights[column] += weight;
            total_weight += weight;
        }
        for link in self.links {
            scratch.edge_weights[usize::from(link.edge)] +=
                scratch.weights[usize::from(link.place)];
        }
        total_weight
    }

    #[inline(always)]
    fn work_out_biases(&self, sweep: Sweep<R>, scratch: &mut Scratch<R>) {
        let reinforcement = sweep.reinforcement.unwrap_or(R::splat(0.0));
        for (bias, &chance) in scratch.biases.iter_mut().zip(&*self.chances) {
            *bias = R::splat(1.0) + reinforcement * chance;
        }
        for link in self.links {
            let bias = &mut scratch.biases[usize::from(link.place)];
            *bias = *bias / scratch.edge_rivalry[usize::from(link.edge)];
        }
    }

    /// Sends each factor the new odds that this variable meets it.
    #[inline(always)]
    fn answer_factors(
        &mut self,
        total_weight: R,
        totals: &mut [R],
        sweep: Sweep<R>,
        scratch: &Scratch<R>,
    ) {
        for index in 0..self.places.len().min(MOST_PLACES) {
            let weight = scratch.weights[index];
            let rivalry = scratch.cell_rivalry[index];
            let new_odds = odds(weight, total_weight, rivalry, sweep.cell_cavity);
            totals[usize::from(self.places[index].cell)] += new_odds - self.cell_odds[index];
            self.cell_odds[index] = new_odds;
        }
        for edge in 0..self.edges.len().min(MOST_EDGES) {
            let weight = scratch.edge_weights[edge];
            let rivalry = scratch.edge_rivalry[edge];
            let new_odds = odds(weight, total_weight, rivalry, sweep.unit_cavity);
            let change = (new_odds - self.edge_odds[edge]) * R::splat(STEP);
            totals[usize::from(self.edges[edge])] += change;
            self.edge_odds[edge] += change;
        }
    }

    #[inline(always)]
    fn note_chances(&mut self, total_weight: R, scratch: &Scratch<R>, summary: &mut Summary<R>) {
        let scale = R::splat(1.0) / total_weight;
        for (chance, &weight) in self.chances.iter_mut().zip(&scratch.weights) {
            let change = weight * scale - *chance;
            *chance = weight * scale;
            summary.sureness += *chance * *chance;
            summary.drift += change * change;
        }
    }
}

/// The odds that other variables meet a factor.
#[inline(always)]
fn rivalry<R: Real>(total: R, own_odds: R, cavity: R) -> R {
    (total - cavity * own_odds).at_least(LEAST_RIVALRY)
}

/// The odds that a variable would meet a factor if it had no rival there.
#[inline(always)]
fn odds<R: Real>(weight: R, total_weight: R, rivalry: R, cavity: R) -> R {
    (weight * rivalry / (total_weight - cavity * weight)).at_most(MOST_ODDS)
}
