//! Scoring the whole neighbourhood, to find the best free move and the best tabu one.

use super::memory::{Admission, Memory};
use super::neighbourhood::Neighbourhood;
use super::settings::{Focus, Settings};
use crate::local::{ShortCycle, Walk};
use crate::search::{Ledger, Rng};

/// Moves that are gathered before they are scored. With one more unit's, an index fits 16 bits.
const GATHERED: usize = 1024;

/// Of two, the lower is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScoredMove {
    pub delta: i32,
    pub tie_break: u16,
    pub cycle: ShortCycle,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct BestMoves {
    pub free: Option<ScoredMove>,
    /// Only one that may beat the best free move is sure to be found.
    pub tabu: Option<ScoredMove>,
    /// The same for one that long-term memory bars.
    pub barred: Option<ScoredMove>,
}

impl BestMoves {
    /// Whether the best of all the moves that were scored is the tabu one, and whether it is the barred one.
    #[inline]
    pub fn is_led_by_tabu_or_barred(&self) -> [bool; 2] {
        let key = |one: ScoredMove| SortKey::new(one.delta, u32::from(one.tie_break) << 16, 0);
        let all = [self.free, self.tabu, self.barred];
        let [free, tabu, barred] = all.map(|one| one.map_or(SortKey::USED_UP, key));
        [tabu < free.min(barred), barred < free.min(tabu)]
    }
}

/// A move's delta, tie-break and index in one number, so that the best is found without a branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SortKey(i64);

impl SortKey {
    const USED_UP: Self = Self(i64::MAX);

    #[inline(always)]
    fn new(delta: i32, random_bits: u32, index: u32) -> Self {
        Self(i64::from(delta) << 32 | i64::from(random_bits & 0xFFFF_0000 | index))
    }

    fn index(self) -> usize {
        usize::from(self.0 as u16)
    }

    fn scored(self, cycle: ShortCycle) -> ScoredMove {
        ScoredMove {
            delta: (self.0 >> 32) as i32,
            tie_break: (self.0 >> 16) as u16,
            cycle,
        }
    }
}

pub struct Scanner {
    focus: Focus,
    pub neighbourhood: Neighbourhood,
    gathered: Vec<ShortCycle>,
    keys: Vec<SortKey>,
}

impl Scanner {
    pub fn new(settings: &Settings, walk: &Walk) -> Self {
        Self {
            focus: settings.focus,
            neighbourhood: Neighbourhood::new(walk, settings.r#move),
            gathered: Vec::new(),
            keys: Vec::new(),
        }
    }

    #[inline]
    pub fn scan(
        &mut self,
        walk: &mut Walk,
        memory: &Memory,
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) -> BestMoves {
        let mut best = BestMoves::default();
        for index in 0..walk.space.swappable.len() {
            if self.focus == Focus::All || walk.has_clash(walk.space.swappable[index]) {
                self.gathered
                    .extend_from_slice(self.neighbourhood.moves(walk, index));
            }
            if self.gathered.len() >= GATHERED {
                self.score_gathered(&mut best, walk, memory, rng, ledger);
                if ledger.halted(8 * GATHERED) {
                    break;
                }
            }
        }
        self.score_gathered(&mut best, walk, memory, rng, ledger);
        best
    }

    /// Memory is slow to ask, so it is asked about the moves from the best down, until one is free.
    fn score_gathered(
        &mut self,
        best: &mut BestMoves,
        walk: &mut Walk,
        memory: &Memory,
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) {
        self.gathered.truncate(ledger.spend(self.gathered.len()));
        self.keys.resize(self.gathered.len(), SortKey(0));
        let mut random_bits = rng.bits() as u32;
        let mut lowest = i64::MAX;
        for (index, (cycle, key)) in (0_u32..).zip(self.gathered.iter().zip(&mut self.keys)) {
            // A linear congruential step is random enough to break ties.
            random_bits = random_bits.wrapping_mul(747_796_405).wrapping_add(1);
            *key = SortKey::new(walk.delta(&cycle.0), random_bits, index);
            lowest = lowest.min(key.0);
        }

        let mut lowest = SortKey(lowest);
        while lowest != SortKey::USED_UP {
            let scored = lowest.scored(self.gathered[lowest.index()]);
            match memory.admission(walk, scored.cycle) {
                Admission::Free => {
                    keep_better(&mut best.free, scored);
                    break;
                }
                Admission::Tabu => keep_better(&mut best.tabu, scored),
                Admission::Barred => keep_better(&mut best.barred, scored),
            }
            self.keys[lowest.index()] = SortKey::USED_UP;
            lowest = SortKey(
                self.keys
                    .iter()
                    .fold(i64::MAX, |lowest, key| lowest.min(key.0)),
            );
        }
        self.gathered.clear();
    }
}

#[inline]
fn keep_better(best: &mut Option<ScoredMove>, other: ScoredMove) {
    if best.is_none_or(|best| other <= best) {
        *best = Some(other);
    }
}
