//! `aco`: the ant colony system of Lloyd and Amos (2020).

use super::shared::propagate::{Placement, Propagator};
use crate::board::{Grid, Values};
use crate::kernel::Rng;
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "aco",
    "Ant colony: ants fill the grid by pheromone, and the best lays more",
    Family::Metaheuristic,
    "iteration",
    &[
        Preset {
            name: "tuned",
            summary: "Ants are less greedy, and the best is forgotten sooner",
            presolve: Presolve::Singles,
            settings: &["greedy=0.6 deposit=0.7 fade=0.015"],
        },
        Preset {
            name: "classic",
            summary: "Study: the settings of the paper",
            presolve: Presolve::Singles,
            settings: &[],
        },
    ],
);

parameters! {
    struct Settings {
        /// Ants in each iteration
        ants: usize = 10, 1..=100_000;
        /// The odds that an ant takes the strongest pheromone, and does not spin the roulette
        greedy: f64 = 0.9, 0.0..=1.0;
        /// How far a pick moves its pheromone back towards the starting level
        decay: f64 = 0.1, 0.0..=1.0;
        /// How far the best ant moves its pheromone towards its deposit
        deposit: f64 = 0.9, 0.0..=1.0;
        /// The share of the best ant's deposit that fades in each iteration
        fade: f64 = 0.005, 0.0..=1.0;
    }
}

impl Config for Settings {
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Colony::new(*self, problem, ledger))
    }
}

struct Colony {
    settings: Settings,
    rng: Rng,
    origin: Propagator,
    ant: Propagator,
    free: Vec<u16>,
    /// By cell and value.
    pheromone: Vec<f32>,
    level: f32,
    best: Grid,
    best_deposit: f32,
    /// The best ant of this iteration, and the cells that each ant left blank.
    leader: Grid,
    blanks: Vec<u32>,
}

impl Colony {
    fn new(settings: Settings, problem: Problem, ledger: &mut Ledger) -> Self {
        let (origin, sound) = Propagator::new(problem.board);
        let (grid, shape) = (origin.grid(), origin.grid().shape());
        let level = 1.0 / shape.area() as f32;
        if sound {
            ledger.offer(origin.blanks(), |best| best.clone_from(grid));
        } else {
            ledger.end(Stop::Exhausted);
        }
        Self {
            settings,
            rng: Rng::new(problem.seed),
            free: (0..shape.area() as u16)
                .filter(|&cell| grid.cells()[usize::from(cell)] == 0)
                .collect(),
            pheromone: vec![level; shape.area() * shape.size()],
            level,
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
        let scent = |value: u8| trail[usize::from(value - 1)];
        let mut pointer = self.rng.unit() as f32 * candidates.iter().map(scent).sum::<f32>();
        let value = if self.rng.chance(self.settings.greedy) {
            candidates.iter().reduce(|best, value| {
                if scent(value) > scent(best) {
                    value
                } else {
                    best
                }
            })
        } else {
            let passed = |&value: &u8| {
                pointer -= scent(value);
                pointer < 0.0
            };
            candidates.iter().find(passed).or(candidates.first())
        };
        let value = value.unwrap_or(1);
        let scent = &mut trail[usize::from(value - 1)];
        *scent += self.settings.decay as f32 * (self.level - *scent);
        value
    }

    /// One ant's walk. A cell with no candidate left stays blank.
    fn walk(&mut self, ledger: &mut Ledger) {
        self.ant.reset(&self.origin);
        let (start, size) = (self.rng.below(self.free.len()), self.best.shape().size());
        for place in (start..self.free.len()).chain(0..start) {
            let cell = self.free[place];
            if self.ant.is_open(cell.into()) {
                let value = self.pick(cell, self.ant.options(cell.into()));
                self.ant.place_regardless(Placement { cell, value });
                if ledger.halted(4 * size) {
                    return;
                }
            }
        }
    }

    /// The best ant so far, with f of the c cells filled, deposits c / (c − f).
    fn lay_pheromone(&mut self) {
        let shape = self.best.shape();
        let deposit = shape.area() as f32 / self.leader.blanks() as f32;
        if deposit > self.best_deposit {
            self.best.cells_mut().copy_from_slice(self.leader.cells());
            self.best_deposit = deposit;
        }
        for cell in self.free.iter().map(|&cell| usize::from(cell)) {
            if let Some(value) = usize::from(self.best.cells()[cell]).checked_sub(1) {
                let scent = &mut self.pheromone[cell * shape.size() + value];
                *scent += self.settings.deposit as f32 * (self.best_deposit - *scent);
            }
        }
        self.best_deposit *= 1.0 - self.settings.fade as f32;
    }
}

impl Method for Colony {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.blanks.clear();
            let mut fewest = u32::MAX;
            while self.blanks.len() < self.settings.ants
                && !ledger.has_ended()
                && ledger.spend(1) == 1
            {
                self.walk(ledger);
                if self.ant.blanks() < fewest {
                    fewest = self.ant.blanks();
                    self.leader
                        .cells_mut()
                        .copy_from_slice(self.ant.grid().cells());
                    ledger.offer(fewest, |best| best.clone_from(&self.leader));
                }
                self.blanks.push(self.ant.blanks());
            }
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
            fitness,
            columns: vec![("deposit", self.best_deposit.into())],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{grid, problem, settings};

    fn colony(pairs: &str) -> Colony {
        let givens = grid(&".".repeat(16));
        Colony::new(
            settings(&INFO, "classic", pairs),
            problem(&givens, true, 1),
            &mut Ledger::open(&givens),
        )
    }

    #[test]
    fn picks_follow_the_pheromone() {
        for (greedy, tenths) in [(0.0, [1, 0, 6, 3]), (1.0, [0, 0, 10, 0])] {
            let (mut colony, mut picks) = (colony(&format!("greedy={greedy} decay=0")), [0; 4]);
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
        let (laid, near) = (0.00625 + 7.2, |a: f32, b: f32| (a - b).abs() < 1e-5);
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
        let blanks = [(); 2].map(|()| (colony.lay_pheromone(), colony.best.blanks()).1);
        assert_eq!(blanks, [2, 4]);
    }
}
