//! Copies of a batch at each stage of its breeding. It draws no random number and changes nothing,
//! and while it is off it costs one test a stage.

use std::sync::Arc;

use super::block::{Batch, Block};
use super::space::Space;
use crate::search::{Breeding, Choosing, Crossing, Ledger, Origin, Parent, Stage};
use crate::simd::Lanes;

#[derive(Default)]
pub struct Microscope {
    is_on: bool,
    /// That of the generation which is being bred.
    choosing: Arc<Choosing>,
    /// The latest batch that was bred.
    slide: Option<Slide>,
}

struct Slide {
    batch: Batch,
    choosing: Arc<Choosing>,
    parents: Vec<(&'static str, Block)>,
    /// The lanes that were crossed. `None` where there is no crossover.
    crossed: Option<Lanes>,
    /// For each gene, the number of the parent that each lane took it from. Empty if that is unknown.
    sources: Vec<Lanes>,
    stages: Vec<(Stage, Block)>,
    /// By lane, how each gene of a built child came by its value.
    origins: Vec<Vec<Origin>>,
    children: Option<Block>,
    /// Those whose places the children tried to take, by role.
    rivals: Option<(&'static str, Block)>,
    /// By lane. Empty where every child is kept.
    survivors: Vec<bool>,
}

impl Microscope {
    pub fn new(is_on: bool) -> Self {
        Self {
            is_on,
            ..Self::default()
        }
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    /// The parents of a generation have been chosen.
    #[inline]
    pub fn see_choosing(&mut self, describe: impl FnOnce() -> Choosing) {
        if self.is_on {
            self.choosing = Arc::new(describe());
        }
    }

    /// Starts a new slide. One that has a solution stays.
    #[inline]
    pub fn see_parents(
        &mut self,
        batch: Batch,
        parents: &[(&'static str, &Block)],
        ledger: &Ledger,
    ) {
        if self.is_on && !batch.is_empty() && !ledger.is_solved() {
            self.slide = Some(Slide::new(batch, parents, &self.choosing));
        }
    }

    /// `sources` are as in [`Slide::sources`].
    pub fn see_crossover(
        &mut self,
        batch: Batch,
        children: &Block,
        crossed: Lanes,
        sources: Vec<Lanes>,
    ) {
        if let Some(slide) = self.unfinished(batch) {
            slide.crossed = Some(crossed);
            slide.sources = sources;
        }
        self.see_stage(batch, Stage::Crossover, children);
    }

    /// The children after a step has worked on them.
    #[inline]
    pub fn see_stage(&mut self, batch: Batch, stage: Stage, children: &Block) {
        if let Some(slide) = self.unfinished(batch) {
            slide.add_stage(stage, children);
        }
    }

    /// One child has been built. A local search builds it again, which is not shown.
    #[inline]
    pub fn see_origins(&mut self, batch: Batch, lane: usize, origins: &[Origin]) {
        let own = self
            .unfinished(batch)
            .and_then(|slide| slide.origins.get_mut(lane));
        if let Some(own) = own.filter(|own| own.is_empty()) {
            *own = origins.to_vec();
        }
    }

    /// The children of `batch`, finished and scored. The budget may have left out some.
    #[inline]
    pub fn see_children(&mut self, batch: Batch, children: &Block) {
        if let Some(slide) = self.unfinished(batch) {
            slide.batch = batch;
            slide.children = Some(children.clone());
        }
    }

    /// Those that the children are about to compete with.
    #[inline]
    pub fn see_rivals(&mut self, batch: Batch, role: &'static str, rivals: &Block) {
        if let Some(slide) = self.slide_of(batch).filter(|slide| slide.rivals.is_none()) {
            slide.rivals = Some((role, rivals.clone()));
        }
    }

    /// Those that hold the places after the contest.
    #[inline]
    pub fn see_winners(&mut self, batch: Batch, winners: &Block) {
        if self.slide_of(batch).is_some() {
            self.see_survivors(|lane, child| winners.genome(lane).eq(child.iter().copied()));
        }
    }

    /// `survives` is given the lane and the genome of each child.
    pub fn see_survivors(&mut self, survives: impl Fn(usize, &[u8]) -> bool) {
        if let Some(slide) = &mut self.slide
            && let Some(children) = &slide.children
        {
            let fate = |lane| survives(lane, &Vec::from_iter(children.genome(lane)));
            slide.survivors = (0..slide.batch.lanes().end).map(fate).collect();
        }
    }

    #[inline]
    fn slide_of(&mut self, batch: Batch) -> Option<&mut Slide> {
        self.slide
            .as_mut()
            .filter(|slide| slide.batch.block == batch.block)
    }

    #[inline]
    fn unfinished(&mut self, batch: Batch) -> Option<&mut Slide> {
        self.slide_of(batch)
            .filter(|slide| slide.children.is_none())
    }

    pub fn breedings(&self, space: &Space) -> Vec<Breeding> {
        let of_slide = |slide: &Slide| {
            Vec::from_iter(
                slide
                    .batch
                    .lanes()
                    .filter_map(|lane| slide.breeding(lane, space)),
            )
        };
        self.slide.as_ref().map(of_slide).unwrap_or_default()
    }
}

impl Slide {
    #[cold]
    fn new(batch: Batch, parents: &[(&'static str, &Block)], choosing: &Arc<Choosing>) -> Self {
        let copy = |&(role, block): &(&'static str, &Block)| (role, block.clone());
        Self {
            batch,
            choosing: Arc::clone(choosing),
            parents: parents.iter().map(copy).collect(),
            crossed: None,
            sources: Vec::new(),
            stages: Vec::new(),
            origins: vec![Vec::new(); batch.lanes().end],
            children: None,
            rivals: None,
            survivors: Vec::new(),
        }
    }

    #[cold]
    fn add_stage(&mut self, stage: Stage, children: &Block) {
        if self.stages.iter().all(|(seen, _)| *seen != stage) {
            self.stages.push((stage, children.clone()));
        }
    }

    fn crossing(&self, lane: usize, space: &Space) -> Crossing {
        match self.crossed {
            None => Crossing::Absent,
            Some(crossed) if crossed.0[lane] == 0 => Crossing::Skipped,
            Some(_) if self.sources.is_empty() => Crossing::Untraced,
            Some(_) => {
                let by_gene = self
                    .sources
                    .iter()
                    .map(|parents| Some(usize::from(parents.0[lane])));
                Crossing::Traced(by_cell(by_gene, None, space))
            }
        }
    }

    /// `None` if the run ended before the child was scored.
    fn breeding(&self, lane: usize, space: &Space) -> Option<Breeding> {
        let children = self.children.as_ref()?;
        let grid = |block: &Block| space.grid_of(block.genome(lane));
        let fitness = |block: &Block| space.scale.shown(block.fitness[lane]);
        let origins = &self.origins[lane];
        let parent = |(role, block): &(&'static str, Block)| Parent {
            role,
            grid: grid(block),
            fitness: fitness(block),
        };
        let mut breeding = Breeding {
            choosing: Arc::clone(&self.choosing),
            parents: self.parents.iter().map(parent).collect(),
            crossing: self.crossing(lane, space),
            stages: self
                .stages
                .iter()
                .map(|(stage, block)| (*stage, grid(block)))
                .collect(),
            origins: match origins[..] {
                [] => Vec::new(),
                _ => by_cell(origins.iter().copied(), Origin::Given, space),
            },
            fitness: fitness(children),
            survives: self.survivors.get(lane).copied().unwrap_or(true),
            rival: self
                .rivals
                .as_ref()
                .map(|(role, block)| (*role, fitness(block))),
        };
        set_repair_apart(&mut breeding);
        Some(breeding)
    }
}

/// A sorting crossover draws a parent for each cell, and swaps as it goes. So some cells end with
/// another value than their parent has there. Those changes become a stage of their own.
fn set_repair_apart(breeding: &mut Breeding) {
    let Crossing::Traced(sources) = &breeding.crossing else {
        return;
    };
    let mut as_drawn = breeding.parents[0].grid.clone();
    for (cell, source) in sources.iter().enumerate() {
        as_drawn.set(cell, breeding.parents[source.unwrap_or(0)].grid[cell]);
    }
    if as_drawn != breeding.stages[0].1 {
        breeding.stages[0].0 = Stage::Repair;
        breeding.stages.insert(0, (Stage::Crossover, as_drawn));
    }
}

/// A list by gene as a list by cell, with `for_givens` in the other cells.
fn by_cell<T: Copy>(by_gene: impl Iterator<Item = T>, for_givens: T, space: &Space) -> Vec<T> {
    let mut cells = vec![for_givens; space.shape().area()];
    for (&cell, entry) in space.free_cells().iter().zip(by_gene) {
        cells[cell] = entry;
    }
    cells
}
