//! The techniques of killer Sudoku. Their ratings only put them in order among the others.

use crate::board::Values;
use crate::logic::board::{Board, Candidate};
use crate::logic::cages::{CageSearch, Found, ImpliedSum, implied_sums};
use crate::logic::step::{Effect, Finds, Names, Technique, listed};

const COMBINATIONS: Technique = Technique::new("cage combinations", 18);
const NEEDED_VALUE: Technique = Technique::new("value needed in a cage", 27);
const SHORT_SUM: Technique = Technique::new("innies and outies", 24);
const LONG_SUM: Technique = Technique::new("innies and outies", 35);
const TRIAL: Technique = Technique::new("trial and error", 96);

/// Nobody lists more ways than this to fill some cells.
const MOST_WAYS: usize = 20_000;

/// A candidate goes if no way to fill its cage has it. A value that every way has goes from the cells
/// that see all its places.
pub fn find_combinations(board: &Board, finds: &mut Finds<'_>) {
    for cage in board.rules().cages() {
        let Some(ways) = Ways::of(&cage.cells, &[], cage.sum as i32, board) else {
            continue;
        };
        let name = || cage.name(board.rules().shape());
        finds.add(COMBINATIONS, Effect::Remove(ways.unused(board)), |names| {
            format!("{} can only be filled with {}", name(), ways.tell(names))
        });
        for value in ways.needed.iter() {
            let places = ways.places_of(value);
            finds.add(
                NEEDED_VALUE,
                Effect::Remove(board.seeing(&places, value)),
                |names| {
                    let cells = names.cells(places.iter().copied());
                    format!("{} needs {} among {cells}", name(), names.value(value))
                },
            );
        }
    }
}

/// The same for the cells that are left when cages are taken from whole units.
pub fn find_implied(board: &Board, finds: &mut Finds<'_>) {
    for sum in implied_sums(board.rules()) {
        let technique = if sum.len() <= 2 { SHORT_SUM } else { LONG_SUM };
        if finds.wants(technique.rating)
            && let Some(ways) = Ways::of(&sum.added, &sum.subtracted, sum.total, board)
        {
            finds.add(technique, Effect::Remove(ways.unused(board)), |names| {
                tell_implied(&sum, names)
            });
        }
    }
}

fn tell_implied(sum: &ImpliedSum, names: Names<'_>) -> String {
    let units = listed(sum.units.iter().map(|&unit| names.unit(unit)));
    let added: Vec<String> = sum.added.iter().map(|&cell| names.cell(cell)).collect();
    let mut terms = added.join(" + ");
    for &cell in &sum.subtracted {
        terms += &format!(" - {}", names.cell(cell));
    }
    format!("the cages of {units} leave {terms} = {}", sum.total)
}

/// The last resort: a complete search refutes one value of the cell that has the fewest.
pub fn find_by_trial(board: &Board, finds: &mut Finds<'_>) {
    let has_an_easier_step = finds.ceiling < u32::MAX;
    let tightest = board.open_cells().min_by_key(|&cell| board.of(cell).len());
    let Some(cell) = tightest.filter(|_| !has_an_easier_step) else {
        return;
    };
    let mut search = CageSearch::new(board.rules());
    for candidate in board.candidates_in(cell, board.of(cell)) {
        let mut supposed = board.candidates.clone();
        supposed.place(cell, candidate.value);
        let mut found = search.start(&supposed);
        while found == Found::NothingYet && !finds.is_halted() {
            found = search.step();
        }
        if found == Found::End {
            return finds.add(TRIAL, Effect::Remove(vec![candidate]), |names| {
                let value = names.value(candidate.value);
                format!(
                    "if {} is {value}, every way on ends in a contradiction",
                    names.cell(cell)
                )
            });
        }
    }
}

/// A blank cell of a sum.
struct Term {
    cell: usize,
    sign: i32,
    /// The values that some way gives it.
    used: Values,
}

/// What all the ways to fill the blank cells of a sum come to.
struct Ways {
    terms: Vec<Term>,
    /// The values that every way has.
    needed: Values,
    tried: usize,
}

impl Ways {
    /// The ways in which `added`, less `subtracted`, come to `total`.
    /// `None` if there are too many to list, or none.
    fn of(added: &[usize], subtracted: &[usize], total: i32, board: &Board) -> Option<Self> {
        let mut ways = Self {
            terms: Vec::new(),
            needed: Values::all(board.size),
            tried: 0,
        };
        let mut due = total;
        for (cells, sign) in [(added, 1), (subtracted, -1)] {
            for &cell in cells {
                match board.grid()[cell] {
                    0 => ways.terms.push(Term {
                        cell,
                        sign,
                        used: Values::NONE,
                    }),
                    value => due -= sign * i32::from(value),
                }
            }
        }
        ways.extend(&mut Vec::new(), due, board);
        let has_a_way = !ways.terms.first()?.used.is_empty();
        (has_a_way && ways.tried <= MOST_WAYS).then_some(ways)
    }

    /// Tries each value for the next cell after those that have `chosen`.
    fn extend(&mut self, chosen: &mut Vec<u8>, due: i32, board: &Board) {
        let Some(&Term { cell, sign, .. }) = self.terms.get(chosen.len()) else {
            return self.note(chosen, due);
        };
        let mut values = board.of(cell);
        for (earlier, &value) in self.terms.iter().zip(&*chosen) {
            if board.sees(cell, earlier.cell) {
                values -= Values::only(value);
            }
        }
        self.tried += 1;
        for value in values.iter() {
            if self.tried <= MOST_WAYS {
                chosen.push(value);
                self.extend(chosen, due - sign * i32::from(value), board);
                chosen.pop();
            }
        }
    }

    fn note(&mut self, chosen: &[u8], due: i32) {
        if due == 0 {
            self.needed = self.needed & chosen.iter().copied().collect();
            for (term, &value) in self.terms.iter_mut().zip(chosen) {
                term.used |= Values::only(value);
            }
        }
    }

    fn unused(&self, board: &Board) -> Vec<Candidate> {
        let in_term = |term: &Term| board.candidates_in(term.cell, board.of(term.cell) - term.used);
        self.terms.iter().flat_map(in_term).collect()
    }

    fn places_of(&self, value: u8) -> Vec<usize> {
        let holders = self.terms.iter().filter(|term| term.used.contains(value));
        holders.map(|term| term.cell).collect()
    }

    /// `1 or 2 in r1c1 and 7 or 8 in r1c2`.
    fn tell(&self, names: Names<'_>) -> String {
        listed(self.terms.iter().map(|term| {
            let values: Vec<String> = term.used.iter().map(|value| names.value(value)).collect();
            format!("{} in {}", values.join(" or "), names.cell(term.cell))
        }))
    }
}
