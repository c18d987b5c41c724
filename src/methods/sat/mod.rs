//! `sat`: the pruned board as clauses, for the BatSat library.

mod library;

use batsat::{Lit, SolverInterface, lbool};

use self::library::{Library, Solver};
use crate::board::Rules;
use crate::logic::{ExactCover, Presolve};
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "sat",
    "The board as clauses, for a SAT library",
    Approach::Exact,
    "round",
    &[Preset::as_declared(
        "For hard boards up to 16×16. Singles go first, and the SAT library does the \
                  rest.",
        Presolve::Singles,
    )],
);

parameters! {
    pub struct Settings {}
}

/// Up to this many placements exclude each other pair by pair.
const PAIRWISE: usize = 12;
/// Conflicts in the first round. Rounds grow, since the library starts its restart schedule anew in each.
pub const FIRST_ROUND: u64 = 500;

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        "a conflict of the SAT solver"
    }

    fn check_rules(&self, rules: &Rules) -> Result<(), String> {
        ExactCover::check_rules(rules)
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Sat::new(ExactCover::new(problem.board), ledger))
    }
}

fn new_literal(solver: &mut Solver) -> Lit {
    Lit::new(solver.new_var_default(), true)
}

fn new_literals(count: usize, solver: &mut Solver) -> Vec<Lit> {
    (0..count).map(|_| new_literal(solver)).collect()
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
            for &second in &literals[..index] {
                either(solver, [!first, !second]);
            }
        }
        return;
    }
    let width = literals.len().isqrt();
    let rows = new_literals(literals.len().div_ceil(width), solver);
    let columns = new_literals(width, solver);
    for (index, &literal) in literals.iter().enumerate() {
        either(solver, [!literal, rows[index / width]]);
        either(solver, [!literal, columns[index % width]]);
    }
    at_most_one(solver, &rows);
    at_most_one(solver, &columns);
}

pub struct Sat {
    problem: ExactCover,
    library: Library,
    /// One for each option.
    literals: Vec<Lit>,
    clauses: u64,
    round_length: u64,
}

impl Sat {
    pub fn new(problem: ExactCover, ledger: &mut Ledger) -> Self {
        let mut library = Library::new(problem.options(), ledger.alarm());
        let solver = library.solver();
        let mut literals = Vec::new();
        while literals.len() < problem.options() && !ledger.halted(16) {
            literals.push(new_literal(solver));
        }
        // Each constraint has at most one of its placements, and at least one.
        for constraint in 0..problem.constraints() {
            let placements = problem.members_of(constraint);
            if ledger.has_ended() || ledger.halted(64 * placements.len()) {
                break;
            }
            let mut members: Vec<Lit> = placements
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
            round_length: FIRST_ROUND,
        }
    }

    /// Searches for one round, in which each conflict is an evaluation.
    pub fn round(&mut self, ledger: &mut Ledger) {
        let most_conflicts = self.round_length.min(ledger.evaluations_left());
        if let Some((answer, conflicts)) = self.library.search(most_conflicts) {
            ledger.spend(conflicts as usize);
            if answer == lbool::TRUE {
                self.take_solution(ledger);
            } else if answer == lbool::FALSE {
                ledger.end(Stop::Exhausted);
            } else {
                self.round_length += self.round_length / 4;
            }
            self.clauses = self.library.solver().num_clauses();
        }
        ledger.halted_now();
    }

    fn take_solution(&mut self, ledger: &mut Ledger) {
        let solver = self.library.solver();
        let literal = |placement: u32| self.literals[placement as usize];
        let placements = 0..self.literals.len() as u32;
        let chosen: Vec<u32> = placements
            .filter(|&placement| solver.value_lit(literal(placement)) == lbool::TRUE)
            .collect();
        ledger.offer(0, |best| self.problem.write(chosen.iter().copied(), best));
        // If more solutions are wanted, the next must differ.
        let mut differs = chosen
            .iter()
            .map(|&placement| !literal(placement))
            .collect();
        solver.add_clause_reuse(&mut differs);
    }

    /// The conflicts that the next round may take.
    pub fn round_length(&self) -> u64 {
        self.round_length
    }
}

impl Method for Sat {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.round(ledger);
        }
    }

    fn sample(&self) -> Sample {
        Sample::of_one(
            self.problem.blanks as u32,
            &[("clauses", self.clauses as f64)],
        )
    }
}
