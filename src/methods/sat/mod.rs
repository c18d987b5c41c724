//! `sat`: the pruned board as clauses, for the BatSat library.

mod library;

use batsat::{Lit, SolverInterface, lbool};

use self::library::{Library, Solver};
use super::shared::placements::Placements;
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "sat",
    "The board as clauses, for a SAT library",
    Family::Exact,
    "round",
    &[Preset {
        name: "tuned",
        summary: "Singles first, then a variable for each placement left",
        presolve: Presolve::Singles,
        settings: &[],
    }],
);

parameters! {
    pub struct Settings {}
}

/// Up to this many placements exclude each other pair by pair.
const PAIRWISE: usize = 12;
/// Conflicts in the first round. Rounds grow, since the library starts its restart schedule anew in each.
const FIRST_ROUND: u64 = 500;

impl Config for Settings {
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Sat::new(Placements::new(problem.board), ledger))
    }
}

fn fresh(solver: &mut Solver) -> Lit {
    Lit::new(solver.new_var_default(), true)
}

/// A long list is laid out as a table, in which at most one row and one column are in use
/// (Chen's product encoding).
fn at_most_one(solver: &mut Solver, literals: &[Lit]) {
    let mut clause = Vec::new();
    let mut either = |solver: &mut Solver, pair: [Lit; 2]| {
        clause.clear();
        clause.extend(pair);
        solver.add_clause_reuse(&mut clause);
    };
    if literals.len() <= PAIRWISE {
        for (index, &first) in literals.iter().enumerate() {
            literals[..index]
                .iter()
                .for_each(|&second| either(solver, [!first, !second]));
        }
        return;
    }
    let width = literals.len().isqrt();
    let [rows, columns] = [literals.len().div_ceil(width), width]
        .map(|count| (0..count).map(|_| fresh(solver)).collect::<Vec<_>>());
    for (index, &literal) in literals.iter().enumerate() {
        either(solver, [!literal, rows[index / width]]);
        either(solver, [!literal, columns[index % width]]);
    }
    at_most_one(solver, &rows);
    at_most_one(solver, &columns);
}

pub struct Sat {
    problem: Placements,
    library: Library,
    /// One for each placement.
    literals: Vec<Lit>,
    clauses: u64,
    round: u64,
}

impl Sat {
    pub fn new(problem: Placements, ledger: &mut Ledger) -> Self {
        let mut library = Library::new(problem.placements.len(), ledger.alarm());
        let (solver, mut literals) = (library.solver(), Vec::new());
        while literals.len() < problem.placements.len() && !ledger.halted(16) {
            literals.push(fresh(solver));
        }
        for constraint in 0..problem.constraints() {
            if ledger.has_ended() || ledger.halted(64 * problem.of(constraint).len()) {
                break;
            }
            let mut members: Vec<Lit> = problem
                .of(constraint)
                .iter()
                .map(|&index| literals[index as usize])
                .collect();
            at_most_one(solver, &members);
            solver.add_clause_reuse(&mut members);
        }
        Self {
            clauses: solver.num_clauses(),
            problem,
            library,
            literals,
            round: FIRST_ROUND,
        }
    }

    /// Searches for one round, in which each conflict is an evaluation.
    pub fn round(&mut self, ledger: &mut Ledger) {
        let Some((answer, conflicts)) = self
            .library
            .search(self.round.min(ledger.evaluations_left()))
        else {
            ledger.halted(usize::MAX);
            return;
        };
        ledger.spend(conflicts as usize);
        let solver = self.library.solver();
        if answer == lbool::TRUE {
            let holds =
                |&index: &u32| solver.value_lit(self.literals[index as usize]) == lbool::TRUE;
            let chosen: Vec<u32> = (0..self.literals.len() as u32).filter(holds).collect();
            ledger.offer(0, |best| self.problem.write(chosen.iter().copied(), best));
            // If more solutions are wanted, the next must differ.
            solver.add_clause_reuse(
                &mut chosen
                    .iter()
                    .map(|&index| !self.literals[index as usize])
                    .collect(),
            );
        } else if answer == lbool::FALSE {
            ledger.end(Stop::Exhausted);
        } else {
            self.round += self.round / 4;
        }
        self.clauses = solver.num_clauses();
        ledger.halted(usize::MAX);
    }

    /// The conflicts that the next round may take.
    pub fn next_round(&self) -> u64 {
        self.round
    }
}

impl Method for Sat {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.round(ledger);
        }
    }

    fn sample(&self) -> Sample {
        Sample {
            fitness: vec![self.problem.blanks as u32],
            columns: vec![("clauses", self.clauses as f64)],
        }
    }
}
