//! `sat`: the pruned board as clauses, for the BatSat library.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, lbool};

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

struct Allowance {
    conflicts: u64,
    most: u64,
    alarm: Box<dyn Fn() -> bool>,
}

impl Callbacks for Allowance {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts += u64::from(matches!(kind, ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.conflicts >= self.most || (self.alarm)()
    }
}

pub struct Sat {
    problem: Placements,
    solver: batsat::Solver<Allowance>,
    /// One for each placement.
    literals: Vec<Lit>,
    round: u64,
}

impl Sat {
    pub fn new(problem: Placements, ledger: &mut Ledger) -> Self {
        let allowance = Allowance { conflicts: 0, most: 0, alarm: Box::new(ledger.alarm()) };
        let solver = batsat::Solver::new(batsat::SolverOpts::default(), allowance);
        let mut sat = Self { problem, solver, literals: Vec::new(), round: FIRST_ROUND };
        while sat.literals.len() < sat.problem.placements.len() && !ledger.halted(16) {
            let literal = sat.fresh();
            sat.literals.push(literal);
        }
        for constraint in 0..sat.problem.constraints() {
            if ledger.has_ended() || ledger.halted(64 * sat.problem.of(constraint).len()) {
                break;
            }
            let mut members: Vec<Lit> =
                sat.problem.of(constraint).iter().map(|&index| sat.literals[index as usize]).collect();
            sat.at_most_one(&members);
            sat.solver.add_clause_reuse(&mut members);
        }
        sat
    }

    fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// A long list is laid out as a table, in which at most one row and one column are in use
    /// (Chen's product encoding).
    fn at_most_one(&mut self, literals: &[Lit]) {
        let mut clause = Vec::new();
        let mut either = |solver: &mut batsat::Solver<Allowance>, pair: [Lit; 2]| {
            clause.clear();
            clause.extend(pair);
            solver.add_clause_reuse(&mut clause);
        };
        if literals.len() <= PAIRWISE {
            for (index, &first) in literals.iter().enumerate() {
                literals[..index].iter().for_each(|&second| either(&mut self.solver, [!first, !second]));
            }
            return;
        }
        let width = literals.len().isqrt();
        let [rows, columns] = [literals.len().div_ceil(width), width]
            .map(|count| (0..count).map(|_| self.fresh()).collect::<Vec<_>>());
        for (index, &literal) in literals.iter().enumerate() {
            either(&mut self.solver, [!literal, rows[index / width]]);
            either(&mut self.solver, [!literal, columns[index % width]]);
        }
        self.at_most_one(&rows);
        self.at_most_one(&columns);
    }

    /// Searches for one round, in which each conflict is an evaluation.
    pub fn round(&mut self, ledger: &mut Ledger) {
        let allowance = self.solver.cb_mut();
        (allowance.conflicts, allowance.most) = (0, self.round.min(ledger.evaluations_left()));
        let answer = self.solver.solve_limited(&[]);
        ledger.spend(self.solver.cb().conflicts as usize);
        if answer == lbool::TRUE {
            let holds = |&index: &u32| self.solver.value_lit(self.literals[index as usize]) == lbool::TRUE;
            let chosen: Vec<u32> = (0..self.literals.len() as u32).filter(holds).collect();
            ledger.offer(0, |best| self.problem.write(chosen.iter().copied(), best));
            // If more solutions are wanted, the next must differ.
            self.solver
                .add_clause_reuse(&mut chosen.iter().map(|&index| !self.literals[index as usize]).collect());
        } else if answer == lbool::FALSE {
            ledger.end(Stop::Exhausted);
        } else {
            self.round += self.round / 4;
        }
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
            columns: vec![("clauses", self.solver.num_clauses() as f64)],
        }
    }
}
