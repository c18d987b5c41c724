//! Which rule of a network to look at next.

/// An optional rule sits out one more turn for each so many in a row in which it has found nothing.
const IDLE_TURNS_FOR_A_REST: u16 = 4;

#[derive(Clone, Copy, Default)]
struct Record {
    idle_turns: u16,
    rests_left: u16,
}

pub struct Agenda {
    /// For each cell in turn, as many words as `pending` has, with a bit for each rule that it is in.
    rules_of: Vec<u64>,
    /// A bit for each rule that has a changed cell.
    pending: Vec<u64>,
    /// The rules take turns, so that each sees what all the others have found. This is the next.
    turn: usize,
    /// The rules from this one on follow from the others, so it does no harm to pass one over.
    first_optional: usize,
    records: Vec<Record>,
}

impl Agenda {
    /// `rules` has the cells of each.
    pub fn new(rules: &[Vec<usize>], first_optional: usize, cells: usize) -> Self {
        let words = rules.len().div_ceil(64);
        let mut rules_of = vec![0; words * cells];
        for (rule, its_cells) in rules.iter().enumerate() {
            for cell in its_cells {
                rules_of[cell * words + rule / 64] |= 1 << (rule % 64);
            }
        }
        Self {
            rules_of,
            pending: vec![0; words],
            turn: 0,
            first_optional,
            records: vec![Record::default(); rules.len()],
        }
    }

    pub fn clear(&mut self) {
        self.pending.fill(0);
        self.turn = 0;
    }

    #[inline]
    pub fn note_change_in(&mut self, cell: usize) {
        let its_rules = &self.rules_of[cell * self.pending.len()..];
        for (pending, its_rules) in self.pending.iter_mut().zip(its_rules) {
            *pending |= its_rules;
        }
    }

    /// Takes the next rule off the agenda.
    #[inline]
    pub fn next_rule(&mut self) -> Option<usize> {
        loop {
            let rule = self
                .first_pending_from(self.turn)
                .or_else(|| self.first_pending_from(0))?;
            self.pending[rule / 64] ^= 1 << (rule % 64);
            self.turn = rule + 1;
            match &mut self.records[rule].rests_left {
                0 => return Some(rule),
                rests_left => *rests_left -= 1,
            }
        }
    }

    #[inline]
    fn first_pending_from(&self, rule: usize) -> Option<usize> {
        let mut wanted = u64::MAX << (rule % 64);
        for (index, word) in self.pending.iter().enumerate().skip(rule / 64) {
            if word & wanted != 0 {
                return Some(64 * index + (word & wanted).trailing_zeros() as usize);
            }
            wanted = u64::MAX;
        }
        None
    }

    /// Notes whether `rule` has found anything in its turn.
    #[inline]
    pub fn note_result(&mut self, rule: usize, has_found: bool) {
        if rule >= self.first_optional {
            let record = &mut self.records[rule];
            record.idle_turns = if has_found {
                0
            } else {
                record.idle_turns.saturating_add(1)
            };
            record.rests_left = record.idle_turns / IDLE_TURNS_FOR_A_REST;
        }
    }
}
