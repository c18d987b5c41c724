//! Sorting for code that need not be fast.
//!
//! The standard library compiles its whole sort anew for each call, and our many calls would add a
//! twentieth to the build. These all share one copy. Searches use the standard sorts.

use std::cmp::Ordering;

/// Stable sorts, like `sort_by` and `sort_by_key`.
pub trait OrderBy<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// It finds the key of each item once.
    fn order_by_key<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key);
}

impl<T> OrderBy<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let places = sorted_places(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        rearrange(places, &mut |a, b| self.swap(a, b));
    }

    fn order_by_key<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key) {
        let keys: Vec<Key> = self.iter().map(key).collect();
        let places = sorted_places(self.len(), &mut |a, b| keys[a].cmp(&keys[b]));
        rearrange(places, &mut |a, b| self.swap(a, b));
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// Brings the item at `sources[place]` to each place, one cycle of the permutation at a time.
#[inline(never)]
fn rearrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            // A place that is its own source is done.
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_orders_as_the_standard_stable_sort_does() {
        let rng = &mut crate::Rng::new(1);
        for count in 0..60 {
            let items: Vec<_> = (0..count).map(|index| (rng.below(7), index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);

            let mut by_key = items.clone();
            by_key.order_by_key(|item| item.0);
            assert_eq!(by_key, expected);

            let mut compared = items;
            compared.order_by(|a, b| a.0.cmp(&b.0));
            assert_eq!(compared, expected);
        }
    }
}
