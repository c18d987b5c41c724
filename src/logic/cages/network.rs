//! All the rules of a board with cages, and following a change through them.

use super::agenda::Agenda;
use super::bits::{Bits, Contradiction, Domains, is_single, up_to};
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

enum Rule {
    Unit(Vec<usize>),
    Combinations(CombinationRule),
    Sum(SumRule),
}

impl Rule {
    fn of_cage(cells: &[usize], sum: i32, size: usize, peers: &[Vec<usize>]) -> Self {
        let due = Due {
            count: cells.len(),
            sum,
            pool: Values::all(size),
        };
        let Some(combinations) = due.combinations(MOST_COMBINATIONS) else {
            return Self::Sum(SumRule::new(cells, &[], sum, peers));
        };
        let as_bits = |values: &Values| values.bits() as Bits;
        let combinations = combinations.iter().map(as_bits).collect();
        Self::Combinations(CombinationRule::new(cells.to_vec(), combinations, peers))
    }

    fn cells(&self) -> Vec<usize> {
        match self {
            Self::Unit(cells) => cells.clone(),
            Self::Combinations(rule) => rule.cells.clone(),
            Self::Sum(rule) => rule.cells().collect(),
        }
    }

    #[inline]
    fn narrow(&self, domains: &mut Domains) -> Result<(), Contradiction> {
        match self {
            Self::Unit(cells) => place_hidden_singles(cells, domains),
            Self::Combinations(rule) => rule.narrow(domains),
            Self::Sum(rule) => rule.narrow(domains),
        }
    }
}

pub struct Network {
    /// By cell: the cells that it must differ from.
    peers: Vec<Vec<usize>>,
    rules: Vec<Rule>,
    /// By rule.
    pub cells: Vec<Vec<usize>>,
    agenda: Agenda,
}

impl Network {
    pub fn new(board: &Rules) -> Self {
        let size = board.shape().size();
        let distinct_peers = |cell| {
            let mut peers: Vec<usize> = board.peers_of(cell).collect();
            peers.sort_unstable();
            peers.dedup();
            peers
        };
        let peers: Vec<_> = (0..board.shape().area()).map(distinct_peers).collect();

        let mut rules: Vec<Rule> = board.units().into_iter().map(Rule::Unit).collect();
        for cage in board.cages() {
            rules.push(Rule::of_cage(&cage.cells, cage.sum as i32, size, &peers));
        }
        let first_implied = rules.len();
        let (cages, sums): (Vec<_>, Vec<_>) = implied_sums(board)
            .into_iter()
            .partition(|sum| sum.is_a_cage(board));
        for cage in cages {
            rules.push(Rule::of_cage(&cage.added, cage.total, size, &peers));
        }
        for sum in sums {
            rules.push(Rule::Sum(SumRule::new(
                &sum.added,
                &sum.subtracted,
                sum.total,
                &peers,
            )));
        }

        let cells: Vec<_> = rules.iter().map(Rule::cells).collect();
        Self {
            agenda: Agenda::new(&cells, first_implied, peers.len()),
            peers,
            rules,
            cells,
        }
    }

    /// Follows the changes in `domains` until nothing more follows.
    pub fn settle(&mut self, domains: &mut Domains) -> Result<(), DeadEnd> {
        self.agenda.clear();
        loop {
            self.spread_changes(domains)
                .map_err(|_| DeadEnd { rule: None })?;
            let Some(rule) = self.agenda.next_rule() else {
                return Ok(());
            };
            let result = self.rules[rule].narrow(domains);
            self.agenda
                .note_result(rule, result.is_err() || !domains.changed.is_empty());
            result.map_err(|_| DeadEnd { rule: Some(rule) })?;
        }
    }

    /// Marks the rules of each changed cell, and takes a placed value from its peers.
    #[inline]
    fn spread_changes(&mut self, domains: &mut Domains) -> Result<(), Contradiction> {
        while let Some(cell) = domains.changed.pop() {
            self.agenda.note_change_in(cell);
            let bits = domains.cells[cell];
            if is_single(bits) {
                for &peer in &self.peers[cell] {
                    domains.keep(peer, !bits)?;
                }
            }
        }
        Ok(())
    }
}

#[inline]
fn place_hidden_singles(unit: &[usize], domains: &mut Domains) -> Result<(), Contradiction> {
    let mut once = 0;
    let mut twice = 0;
    let mut placed = 0;
    for &cell in unit {
        let bits = domains.cells[cell];
        twice |= once & bits;
        once |= bits;
        placed |= if is_single(bits) { bits } else { 0 };
    }
    if once != up_to(unit.len() as i32) {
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
