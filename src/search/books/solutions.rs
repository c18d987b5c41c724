//! The solutions of a run that may look for more than one.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use crate::board::Grid;

#[derive(Clone, Default)]
pub(in crate::search) struct Solutions {
    /// The run ends at this many solutions, and at the first if it is 0.
    pub wanted: u64,
    pub found: u64,
    /// A solution other than the latest.
    pub earlier: Option<Grid>,
    /// 128-bit hashes of the solutions, where they may come twice.
    seen: Option<HashSet<[u64; 2]>>,
}

impl Solutions {
    pub fn expect_repeats(&mut self) {
        self.seen = (self.wanted > 1).then(HashSet::new);
    }

    /// Counts a verified solution, which follows `previous`. Says whether that is enough.
    pub fn count(&mut self, solution: &Grid, previous: Option<Grid>) -> bool {
        let hash =
            |salt: i32| BuildHasherDefault::<DefaultHasher>::new().hash_one((salt, solution));
        let is_new = match &mut self.seen {
            Some(seen) => seen.insert([hash(0), hash(1)]),
            None => true,
        };
        self.found += u64::from(is_new);
        if self.found > 1
            && previous
                .as_ref()
                .is_some_and(|previous| previous != solution)
        {
            self.earlier = previous;
        }
        self.found >= self.wanted
    }
}
