//! All the rules of a board with cages, and following a change through them.

use super::bits::{Bits, Contradiction, Domains, is_single};
use super::combination_rule::CombinationRule;
use super::implied::implied_sums;
use super::sum_rule::SumRule;
use crate::board::{Due, Rules, Values};

/// A cage with more than this many combinations is treated as a plain sum.
const MOST_COMBINATIONS: usize = 600;

/// A contradiction, and the rule that has met it, unless that was two peers with one value.
pub struct DeadEnd {
    pub rule: Option<usize>,
}

pub struct Network {
    /// By cell: the cells that it must differ from.
    peers: Vec<Vec<usize>>,
    units: Vec<Vec<usize>>,
    cages: Vec<CombinationRule>,
    sums: Vec<SumRule>,
    all_values: Bits,
    /// Rules are numbered: units, cages, sums. This has `words` words for each cell, with a bit for
    /// each rule that it is in.
    rules_of: Vec<u64>,
    words: usize,
    /// A bit for each rule that has a changed cell.
    pending: Vec<u64>,
}

impl Network {
    pub fn new(rules: &Rules) -> Self {
        let size = rules.shape().size();
        let distinct_peers = |cell| {
            let mut peers: Vec<usize> = rules.peers_of(cell).collect();
            peers.sort_unstable();
            peers.dedup();
            peers
        };
        let mut network = Self {
            peers: (0..rules.shape().area()).map(distinct_peers).collect(),
            units: rules.units(),
            cages: Vec::new(),
            sums: Vec::new(),
            all_values: Values::all(size).bits() as Bits,
            rules_of: Vec::new(),
            words: 0,
            pending: Vec::new(),
        };
        for cage in rules.cages() {
            network.add_cage(&cage.cells, cage.sum as i32, size);
        }
        for sum in implied_sums(rules) {
            if sum.is_a_cage(rules) {
                network.add_cage(&sum.added, sum.total, size);
            } else {
                let rule = SumRule::new(&sum.added, &sum.subtracted, sum.total, &network.peers);
                network.sums.push(rule);
            }
        }
        network.index_rules();
        network
    }

    fn add_cage(&mut self, cells: &[usize], sum: i32, size: usize) {
        let due = Due {
            count: cells.len(),
            sum,
            pool: Values::all(size),
        };
        let Some(combinations) = due.combinations(MOST_COMBINATIONS) else {
            return self.sums.push(SumRule::new(cells, &[], sum, &self.peers));
        };
        let as_bits = |values: &Values| values.bits() as Bits;
        let combinations = combinations.iter().map(as_bits).collect();
        self.cages.push(CombinationRule::new(
            cells.to_vec(),
            combinations,
            &self.peers,
        ));
    }

    fn count_rules(&self) -> usize {
        self.units.len() + self.cages.len() + self.sums.len()
    }

    pub fn cells_of(&self, rule: usize) -> Vec<usize> {
        let first_sum = self.units.len() + self.cages.len();
        if rule < self.units.len() {
            self.units[rule].clone()
        } else if rule < first_sum {
            self.cages[rule - self.units.len()].cells.clone()
        } else {
            self.sums[rule - first_sum].cells().collect()
        }
    }

    fn index_rules(&mut self) {
        self.words = self.count_rules().div_ceil(64);
        self.pending = vec![0; self.words];
        self.rules_of = vec![0; self.words * self.peers.len()];
        for rule in 0..self.count_rules() {
            for cell in self.cells_of(rule) {
                self.rules_of[cell * self.words + rule / 64] |= 1 << (rule % 64);
            }
        }
    }

    /// Follows the changes in `domains` until nothing more follows. The cheapest rules go first.
    pub fn settle(&mut self, domains: &mut Domains) -> Result<(), DeadEnd> {
        self.pending.fill(0);
        loop {
            self.spread_changes(domains)
                .map_err(|_| DeadEnd { rule: None })?;
            let Some(rule) = self.take_pending() else {
                return Ok(());
            };
            self.narrow(rule, domains)
                .map_err(|_| DeadEnd { rule: Some(rule) })?;
        }
    }

    /// Marks the rules of each changed cell, and takes a placed value from its peers.
    #[inline]
    fn spread_changes(&mut self, domains: &mut Domains) -> Result<(), Contradiction> {
        while let Some(cell) = domains.changed.pop() {
            let its_rules = &self.rules_of[cell * self.words..][..self.words];
            for (pending, its_rules) in self.pending.iter_mut().zip(its_rules) {
                *pending |= its_rules;
            }
            let bits = domains.cells[cell];
            if is_single(bits) {
                for &peer in &self.peers[cell] {
                    domains.keep(peer, !bits)?;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn take_pending(&mut self) -> Option<usize> {
        let index = self.pending.iter().position(|&word| word != 0)?;
        let word = &mut self.pending[index];
        let rule = 64 * index + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(rule)
    }

    #[inline]
    fn narrow(&self, rule: usize, domains: &mut Domains) -> Result<(), Contradiction> {
        let Some(cage) = rule.checked_sub(self.units.len()) else {
            return self.place_hidden_singles(&self.units[rule], domains);
        };
        match cage.checked_sub(self.cages.len()) {
            None => self.cages[cage].narrow(domains),
            Some(sum) => self.sums[sum].narrow(domains),
        }
    }

    #[inline]
    fn place_hidden_singles(
        &self,
        unit: &[usize],
        domains: &mut Domains,
    ) -> Result<(), Contradiction> {
        let mut once = 0;
        let mut twice = 0;
        let mut placed = 0;
        for &cell in unit {
            let bits = domains.cells[cell];
            twice |= once & bits;
            once |= bits;
            placed |= if is_single(bits) { bits } else { 0 };
        }
        if once != self.all_values {
            return Err(Contradiction);
        }
        let hidden = once & !twice & !placed;
        if hidden != 0 {
            for &cell in unit {
                let own = domains.cells[cell] & hidden;
                if own != 0 {
                    domains.keep(cell, if is_single(own) { own } else { 0 })?;
                }
            }
        }
        Ok(())
    }
}
