//! `aco`: the ant colony system of Lloyd and Amos (2020).

use crate::board::{Grid, Values};
use crate::logic::{Placement, Presolve, Propagator};
use crate::search::{
    Approach, Config, Ledger, Method, MethodInfo, Preset, Problem, Rng, Sample, Score, Stop,
};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "aco",
    "Ant colony: ants fill the grid by pheromone, and the best lays more",
    Approach::Metaheuristic,
    "iteration",
    &[
        Preset {
            name: "tuned",
            summary: "The faster setting. Ants are less greedy, and the best ant is forgotten \
                  sooner.",
            presolve: Presolve::Singles,
            settings: &["greedy=0.6 deposit=0.7 fade=0.015"],
        },
        Preset {
            name: "classic",
            summary: "For comparing with published work. It has the settings of Lloyd and Amos \
                  (2020).",
            presolve: Presolve::Singles,
            settings: &[],
        },
    ],
);

parameters! {
    struct Settings {
        "ants":
        /// The ants in each iteration. More try more grids before the pheromone changes.
        ants: usize = 10, 1..=100_000, tune_log(1, 50), basic();
        /// The chance that an ant takes the value with the most pheromone. Raise it to explore
        /// less.
        greedy: f64 = 0.9, 0.0..=1.0, tune(0, 1), basic();

        "pheromone":
        /// How much pheromone an ant wears off a value that it picks. Raise it to spread the ants
        /// out.
        decay: f64 = 0.1, 0.0..=1.0, tune(0, 0.5) => if "deposit>0";
        /// How strongly the best ant marks its values. Raise it to follow that ant more closely.
        deposit: f64 = 0.9, 0.0..=1.0, tune(0.05, 1), basic();
        /// How fast the best ant's record fades. Raise it to let another ant take over sooner.
        fade: f64 = 0.005, 0.0..=1.0, tune_log(0.001, 0.2) => if "deposit>0";
    }
}

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        "an ant's grid, with the singles that follow its picks"
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Colony::new(*self, problem, ledger))
    }
}

struct Colony {
    settings: Settings,
    rng: Rng,
    /// The board that every ant sets out from, and that of the ant on its way.
    origin: Propagator,
    ant: Propagator,
    free_cells: Vec<u16>,
    /// By cell and value.
    pheromone: Vec<f32>,
    starting_level: f32,
    /// The grid of the ant that lays pheromone, and how much it lays.
    best: Grid,
    best_deposit: f32,
    /// The grid of this iteration's best ant.
    leader: Grid,
    /// The cells that each ant of this iteration left blank.
    blanks: Vec<u32>,
}

impl Colony {
    fn new(settings: Settings, problem: Problem, ledger: &mut Ledger) -> Self {
        let (origin, propagation) = Propagator::new(problem.board);
        let grid = origin.grid();
        let shape = grid.shape();
        let starting_level = 1.0 / shape.area() as f32;
        match propagation {
            Ok(()) => ledger.offer(origin.blanks(), |best| best.clone_from(grid)),
            Err(_) => ledger.end(Stop::Exhausted),
        }
        Self {
            settings,
            rng: Rng::new(problem.seed),
            free_cells: grid.blank_cells().map(|cell| cell as u16).collect(),
            pheromone: vec![starting_level; shape.area() * shape.size()],
            starting_level,
            best: grid.clone(),
            best_deposit: 0.0,
            leader: grid.clone(),
            blanks: vec![origin.blanks()],
            ant: origin.clone(),
            origin,
        }
    }

    /// Picks one of `candidates`, which is not empty, and lets its pheromone decay.
    fn pick(&mut self, cell: u16, candidates: Values) -> u8 {
        let trail = &mut self.pheromone[usize::from(cell) * self.best.shape().size()..];
        let level = |value: u8| trail[usize::from(value - 1)];
        let total: f32 = candidates.iter().map(level).sum();
        let mut pointer = self.rng.unit() as f32 * total;
        let picked = if self.rng.chance(self.settings.greedy) {
            let stronger = |best, value| {
                if level(value) > level(best) {
                    value
                } else {
                    best
                }
            };
            candidates.iter().reduce(stronger)
        } else {
            let stops_the_roulette = |&value: &u8| {
                pointer -= level(value);
                pointer < 0.0
            };
            candidates
                .iter()
                .find(stops_the_roulette)
                .or(candidates.first())
        };
        let value = picked.unwrap_or(1);
        let level = &mut trail[usize::from(value - 1)];
        *level += self.settings.decay as f32 * (self.starting_level - *level);
        value
    }

    /// One ant's walk, from a random cell round the board. A cell with no candidate left stays blank.
    fn walk(&mut self, ledger: &mut Ledger) {
        self.ant.reset(&self.origin);
        let start = self.rng.below(self.free_cells.len());
        let work = 4 * self.best.shape().size();
        for place in (start..self.free_cells.len()).chain(0..start) {
            let cell = self.free_cells[place];
            if self.ant.is_open(cell.into()) {
                let value = self.pick(cell, self.ant.options(cell.into()));
                self.ant.place_regardless(Placement { cell, value });
                if ledger.halted(work) {
                    return;
                }
            }
        }
    }

    fn send_ants(&mut self, ledger: &mut Ledger) {
        self.blanks.clear();
        let mut fewest = u32::MAX;
        while self.blanks.len() < self.settings.ants && !ledger.has_ended() && ledger.spend(1) == 1
        {
            self.walk(ledger);
            if self.ant.blanks() < fewest {
                fewest = self.ant.blanks();
                self.leader.clone_from(self.ant.grid());
                ledger.offer(fewest, |best| best.clone_from(&self.leader));
            }
            self.blanks.push(self.ant.blanks());
        }
    }

    /// The best ant so far, with f of the c cells filled, deposits c / (c − f).
    fn lay_pheromone(&mut self) {
        let shape = self.best.shape();
        let deposit = shape.area() as f32 / self.leader.blanks() as f32;
        if deposit > self.best_deposit {
            self.best.clone_from(&self.leader);
            self.best_deposit = deposit;
        }
        for cell in self.free_cells.iter().map(|&cell| usize::from(cell)) {
            let value = usize::from(self.best[cell]);
            if value != 0 {
                let level = &mut self.pheromone[cell * shape.size() + value - 1];
                *level += self.settings.deposit as f32 * (self.best_deposit - *level);
            }
        }
        self.best_deposit *= 1.0 - self.settings.fade as f32;
    }
}

impl Method for Colony {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.send_ants(ledger);
            if !ledger.has_ended() {
                self.lay_pheromone();
            }
        }
    }

    fn sample(&self) -> Sample {
        let mut fitness = self.blanks.clone();
        // A trace has a column for each ant, also before they set out and when a run ends among them.
        fitness.resize(self.settings.ants, self.origin.blanks());
        Sample {
            fitness: fitness.into_iter().map(Score::from).collect(),
            columns: vec![("deposit", self.best_deposit.into())],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{grid, parameters, problem};

    fn colony(pairs: &str) -> Colony {
        let givens = grid(&".".repeat(16));
        Colony::new(
            parameters(pairs),
            problem(&givens, true, 1),
            &mut Ledger::open(&givens),
        )
    }

    #[test]
    fn picks_follow_the_pheromone() {
        for (greedy, tenths) in [(0.0, [1, 0, 6, 3]), (1.0, [0, 0, 10, 0])] {
            let mut colony = colony(&format!("greedy={greedy} decay=0"));
            let mut picks = [0; 4];
            colony.pheromone[..4].copy_from_slice(&[1.0, 50.0, 6.0, 3.0]);
            (0..10_000).for_each(|_| {
                picks[usize::from(colony.pick(0, [1, 3, 4].into_iter().collect())) - 1] += 1
            });
            assert_eq!(picks.map(|count| (count + 500) / 1000), tenths);
        }
    }

    #[test]
    fn the_best_ant_deposits_and_a_pick_wears_the_trail_down() {
        let mut colony = colony("greedy=1");
        colony.leader = grid("..34341221434321");
        colony.lay_pheromone();
        // A tenth of 1/16, and nine tenths of 16 / 2.
        let laid = 0.00625 + 7.2;
        let near = |a: f32, b: f32| (a - b).abs() < 1e-5;
        assert!(near(colony.pheromone[2 * 4 + 2], laid) && near(colony.pheromone[0], 0.0625));
        assert!(near(colony.best_deposit, 8.0 * 0.995));
        assert_eq!(colony.pick(2, Values::all(4)), 3);
        assert!(near(colony.pheromone[2 * 4 + 2], 0.9 * laid + 0.00625));
    }

    #[test]
    fn a_worse_ant_takes_over_once_the_best_has_faded() {
        let mut colony = colony("fade=0.3");
        colony.leader = grid("..34341221434321");
        colony.lay_pheromone();
        colony.leader = grid("....341221434321");
        colony.lay_pheromone();
        assert_eq!(colony.best.blanks(), 2);
        colony.lay_pheromone();
        assert_eq!(colony.best.blanks(), 4);
    }
}
