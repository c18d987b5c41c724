//! Copies of a batch at each stage of its breeding. It draws no random number and changes nothing,
//! and while it is off it costs one test a batch.

use super::block::{Batch, Block};
use super::space::Space;
use crate::search::{Breeding, Origin};

/// The most breedings that it gives.
const MOST: usize = 16;

#[derive(Default)]
pub struct Microscope {
    is_on: bool,
    /// The latest batch that was bred.
    slide: Option<Slide>,
}

struct Slide {
    batch: Batch,
    parents: Vec<(&'static str, Block)>,
    crossed: Option<Block>,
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
        Self { is_on, slide: None }
    }

    /// Starts a new slide.
    #[inline]
    pub fn see_parents(&mut self, batch: Batch, parents: &[(&'static str, &Block)]) {
        if self.is_on && !batch.is_empty() {
            self.slide = Some(Slide::new(batch, parents));
        }
    }

    #[inline]
    pub fn see_crossed(&mut self, batch: Batch, crossed: &Block) {
        if let Some(slide) = self.slide_of(batch) {
            slide.crossed = Some(crossed.clone());
        }
    }

    /// One child has been built. `batch` is the one that it is scored with.
    #[inline]
    pub fn see_origins(&mut self, batch: Batch, lane: usize, origins: &[Origin]) {
        let is_at_work =
            |slide: &&mut Slide| slide.batch.block == batch.block && slide.children.is_none();
        if let Some(slide) = self.slide.as_mut().filter(is_at_work)
            && let Some(own) = slide.origins.get_mut(lane)
        {
            *own = origins.to_vec();
        }
    }

    /// The children, finished and scored.
    #[inline]
    pub fn see_children(&mut self, batch: Batch, children: &Block) {
        if let Some(slide) = self.slide_of(batch) {
            slide.children = Some(children.clone());
        }
    }

    /// Those that the children are about to compete with.
    #[inline]
    pub fn see_rivals(&mut self, batch: Batch, role: &'static str, rivals: &Block) {
        if let Some(slide) = self.slide_of(batch) {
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

    /// The slide, if it is of this batch. One that the budget has cut short is another batch.
    #[inline]
    fn slide_of(&mut self, batch: Batch) -> Option<&mut Slide> {
        self.slide.as_mut().filter(|slide| slide.batch == batch)
    }

    /// Those in which crossover has done something come first, as there may be few.
    pub fn breedings(&self, space: &Space) -> Vec<Breeding> {
        let Some(slide) = &self.slide else {
            return Vec::new();
        };
        let mut lanes: Vec<usize> = slide.batch.lanes().collect();
        lanes.sort_by_key(|&lane| !slide.is_crossed(lane));
        let breeding = |lane| slide.breeding(lane, space);
        lanes.into_iter().take(MOST).filter_map(breeding).collect()
    }
}

impl Slide {
    #[cold]
    fn new(batch: Batch, parents: &[(&'static str, &Block)]) -> Self {
        let copy = |&(role, block): &(&'static str, &Block)| (role, block.clone());
        Self {
            batch,
            parents: parents.iter().map(copy).collect(),
            crossed: None,
            origins: vec![Vec::new(); batch.lanes().end],
            children: None,
            rivals: None,
            survivors: Vec::new(),
        }
    }

    /// A method without crossover leaves a copy of the first parent.
    fn after_crossover(&self) -> &Block {
        self.crossed.as_ref().unwrap_or(&self.parents[0].1)
    }

    fn is_crossed(&self, lane: usize) -> bool {
        let (_, first_parent) = &self.parents[0];
        first_parent
            .genome(lane)
            .ne(self.after_crossover().genome(lane))
    }

    fn origins_by_cell(&self, lane: usize, space: &Space) -> Vec<Origin> {
        let by_gene = &self.origins[lane];
        if by_gene.is_empty() {
            return Vec::new();
        }
        let mut by_cell = vec![Origin::Given; space.shape().area()];
        for (&cell, &origin) in space.free_cells().iter().zip(by_gene) {
            by_cell[cell] = origin;
        }
        by_cell
    }

    /// `None` if the run ended before the child was scored.
    fn breeding(&self, lane: usize, space: &Space) -> Option<Breeding> {
        let children = self.children.as_ref()?;
        let grid = |block: &Block| space.grid_of(block.genome(lane));
        let fitness = |block: &Block| space.scale.shown(block.fitness[lane]);
        let parents = self.parents.iter();
        Some(Breeding {
            parents: parents.map(|(role, block)| (*role, grid(block))).collect(),
            crossed: grid(self.after_crossover()),
            child: grid(children),
            origins: self.origins_by_cell(lane, space),
            fitness: fitness(children),
            survives: self.survivors.get(lane).copied().unwrap_or(true),
            rival: self
                .rivals
                .as_ref()
                .map(|(role, block)| (*role, fitness(block))),
        })
    }
}
