//! Short-term and long-term memory, both of a fixed size.

use std::collections::{HashMap, VecDeque};
use std::hash::{BuildHasherDefault, Hasher};

use super::Settings;
use crate::kernel::Rng;
use crate::methods::shared::walk::{Step, Walk};

choices! {
    pub enum TabuOn { State = "state", Move = "move", Value = "value" }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Free,
    /// By short-term memory, which aspiration can overrule.
    Tabu,
    /// By long-term memory, which it cannot.
    Barred,
}

/// For keys that are hashes already.
#[derive(Default)]
pub(super) struct AsIs(u64);

impl Hasher for AsIs {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.try_into().map_or(0, u64::from_ne_bytes);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// The latest so many keys, first in, first out, and how often each is among them.
pub(super) struct Recent {
    span: usize,
    queue: VecDeque<u64>,
    pub(super) counts: HashMap<u64, usize, BuildHasherDefault<AsIs>>,
}

impl Recent {
    pub(super) fn new(span: usize) -> Self {
        // A map under half full cleans itself in place, and so never allocates again.
        let counts = HashMap::with_capacity_and_hasher(2 * span + 2, Default::default());
        Self {
            span,
            queue: VecDeque::with_capacity(span + 1),
            counts,
        }
    }

    pub(super) fn count(&self, key: u64) -> usize {
        self.counts.get(&key).copied().unwrap_or(0)
    }

    pub(super) fn push(&mut self, key: u64) {
        self.queue.push_back(key);
        *self.counts.entry(key).or_default() += 1;
        if self.queue.len() > self.span
            && let Some(oldest) = self.queue.pop_front()
            && let Some(count @ 2..) = self.counts.remove(&oldest)
        {
            self.counts.insert(oldest, count - 1);
        }
    }
}

pub struct Memory {
    settings: Settings,
    short: Recent,
    long: Recent,
    /// With `value`: by gene and value, the iteration from which it may be taken again.
    banned_until: Vec<u64>,
    size: usize,
    now: u64,
}

fn move_key(step: Step) -> u64 {
    step.packed()
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .rotate_left(24)
}

impl Memory {
    pub(super) fn new(settings: &Settings, walk: &Walk) -> Self {
        let (size, by_value) = (walk.genes.size(), settings.tabu_on == TabuOn::Value);
        let mut long = Recent::new(settings.memory);
        long.push(walk.hash());
        Self {
            settings: *settings,
            short: Recent::new(if by_value { 0 } else { settings.tenure }),
            long,
            banned_until: vec![0; if by_value { walk.genes.len() * size } else { 0 }],
            size,
            now: 0,
        }
    }

    fn slot(&self, gene: u16, value: u8) -> usize {
        usize::from(gene) * self.size + usize::from(value)
    }

    #[inline]
    pub fn verdict(&self, walk: &Walk, step: Step) -> Verdict {
        let state = || walk.hash_after(step.cycle());
        if self.settings.memory > 0 && self.long.count(state()) >= self.settings.max_frequency {
            return Verdict::Barred;
        }
        let tabu = match self.settings.tabu_on {
            TabuOn::State => self.short.count(state()) > 0,
            TabuOn::Move => self.short.count(move_key(step)) > 0,
            TabuOn::Value => {
                let banned = |gene, donor| {
                    (gene != donor)
                        & (self.banned_until[self.slot(gene, walk.value(donor))] > self.now)
                };
                let [a, b, c] = step.0;
                banned(a, b) | banned(b, c) | banned(c, a)
            }
        };
        if tabu { Verdict::Tabu } else { Verdict::Free }
    }

    /// Notes a step that is about to be taken.
    pub fn remember(&mut self, walk: &Walk, step: Step, rng: &mut Rng) {
        self.now += 1;
        match self.settings.tabu_on {
            TabuOn::State => self.short.push(walk.hash()),
            TabuOn::Move => self.short.push(move_key(step)),
            TabuOn::Value => {
                for &gene in step.cycle() {
                    let (slot, extra) = (
                        self.slot(gene, walk.value(gene)),
                        rng.below(self.settings.jitter + 1),
                    );
                    self.banned_until[slot] = self.now + (self.settings.tenure + extra) as u64;
                }
            }
        }
        if self.settings.memory > 0 {
            self.long.push(walk.hash_after(step.cycle()));
        }
    }
}
