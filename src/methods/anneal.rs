//! `anneal`: simulated annealing, after Lewis (2007).

use crate::board::Grid;
use crate::local::PluggedMove;
use crate::local::metropolis::{self, Metropolis};
use crate::local::schedule::{self, Schedule};
use crate::local::{MoveKind, Proposals, Walk, decode_delta, moves};
use crate::logic::Presolve;
use crate::maths;
use crate::population::Encoding;
use crate::population::fitness::FitnessSettings;
use crate::population::plugins::Instance;
use crate::search::{
    Action, Approach, Chosen, Config, Ledger, Method, MethodInfo, Parameters, Params, Preset,
    Problem, Rng, Sample, Score, note_iteration,
};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "anneal",
    "Simulated annealing: worse moves pass, less often as it cools",
    Approach::Metaheuristic,
    "move",
    &[
        Preset {
            name: "tuned",
            summary: "For solving puzzles fast. \
                It cools again and again through the range where grids freeze.",
            presolve: Presolve::Candidates,
            settings: &["move=cycle temperature=0.46 coldest=0.31 chain=0.3"],
        },
        Preset {
            name: "classic",
            summary: "For study. It swaps in boxes and cools from a measured temperature, after \
                  Lewis (2007).",
            presolve: Presolve::None,
            settings: &[],
        },
    ],
)
.interactive(&["temperature", "cooling"]);

parameters! {
    struct Settings {
        "grid":
        /// The units that always hold each value once. Moves rearrange the values inside one such
        /// unit.
        encoding: Encoding = Encoding::Boxes, only(&["rows", "boxes"]), tune_choices();
        scoring: FitnessSettings;

        "move":
        /// How the grid is changed.
        r#move: MoveKind = MoveKind::Swap, tune_choices();

        "temperature":
        /// The first temperature. A higher one accepts more bad moves. With 0, it is measured on a
        /// short random walk.
        temperature: f64 = 0.0, 0.0..=1000.0, tune_log(0.2, 2), basic();
        /// The moves at each temperature, as a multiple of the blank cells squared. Raise it to
        /// cool more slowly.
        chain: f64 = 1.0, 0.001..=1000.0, tune_log(0.01, 5)
            => if "cooling!=1 or schedule!=geometric";
        /// How the temperature falls.
        schedule: Chosen = "geometric", among(schedule::plugins()), tune_choices(), basic();

        "stalling":
        /// Reheat after this many chains in a row without a gain. Raise it to wait longer. 0 means
        /// never.
        reheat: usize = 20, 0..=1_000_000, tune_log(2, 100)
            => if "cooling!=1 or schedule!=geometric";
        /// Also reheat when the temperature falls below this. Raise it to spend less time frozen.
        coldest: f64 = 0.0, 0.0..=1000.0, tune(0, 0.5) => if "cooling!=1 or schedule!=geometric";
    }
}

/// Moves in the random walk that measures the first temperature.
const SURVEY: usize = 200;

impl Config for Settings {
    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Anneal::new(self.clone(), &problem, ledger))
    }
}

/// A *chain* is the moves that are made at one temperature.
struct Anneal {
    settings: Settings,
    walk: Walk,
    rng: Rng,
    proposals: Proposals,
    first_temperature: f64,
    temperature: f64,
    chain_length: u64,
    moves_left: u64,
    cost_before_chain: Score,
    /// The chains in a row that have not lowered the cost.
    fruitless_chains: usize,
    reheats: u64,
    /// The chains since the last reheat.
    chain: u64,
    schedule: Instance<dyn Schedule>,
    plugged_move: Option<PluggedMove>,
}

impl Anneal {
    fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let mut walk = Walk::new(problem, settings.encoding, settings.scoring.objective());
        let mut rng = Rng::new(problem.seed);
        moves::randomise(&mut walk, &mut rng, ledger);
        let first_temperature = match settings.temperature {
            0.0 => survey(&mut walk, settings.r#move, &mut rng, ledger),
            set => set,
        };
        let free_cells = walk.space.genes.len();
        let chain_length = (settings.chain * free_cells.pow(2) as f64).ceil() as u64;
        Self {
            cost_before_chain: walk.fitness(),
            proposals: Proposals::new(settings.r#move, &walk, &mut rng),
            walk,
            rng,
            first_temperature,
            temperature: first_temperature,
            chain_length,
            moves_left: chain_length,
            fruitless_chains: 0,
            reheats: 0,
            chain: 0,
            schedule: Instance::new(&settings.schedule),
            plugged_move: PluggedMove::new(&problem.params),
            settings,
        }
    }

    /// `rise_of` gives the change in cost that a delta stands for.
    fn make_moves(&mut self, rise_of: impl Fn(i32) -> f32, ledger: &mut Ledger) {
        while ledger.moves_left() > 0 {
            let rule = Metropolis::at(self.temperature);
            let accepts = |delta, random_bits| rule.passes(rise_of(delta), random_bits);
            let scored = self.proposals.seek(
                &mut self.walk,
                self.moves_left,
                &mut self.rng,
                ledger,
                accepts,
            );
            self.moves_left -= scored;
            if self.moves_left == 0 {
                self.end_chain(ledger);
            }
        }
    }

    /// The same as [`make_moves`](Self::make_moves), with a user's move.
    fn make_plugged_moves(&mut self, ledger: &mut Ledger) {
        while let Some(plugged) = &mut self.plugged_move
            && ledger.proceed()
        {
            let accepts =
                |rise, rng: &mut Rng| rng.chance(metropolis::probability(rise, self.temperature));
            plugged.attempt(&mut self.walk, &mut self.rng, ledger, accepts);
            self.moves_left -= 1;
            if self.moves_left == 0 {
                self.end_chain(ledger);
            }
        }
    }

    /// Takes the temperature of the next chain. Returns whether the schedule has run out.
    fn cool(&mut self, ledger: &mut Ledger) -> bool {
        note_iteration(ledger.iterations());
        let cooled = self.schedule.try_call(|schedule| {
            let next = schedule.temperature(self.first_temperature, self.temperature, self.chain);
            (next, schedule.has_run_out(self.chain))
        });
        match cooled {
            Ok((next, has_run_out)) if next >= 0.0 => {
                self.temperature = next;
                return has_run_out;
            }
            Ok((wrong, _)) => {
                let what = format!("{wrong}, and a temperature is 0 or more");
                ledger.fail(self.schedule.returned(&what));
            }
            Err(error) => ledger.fail(error),
        }
        false
    }

    /// Cools, or reheats.
    #[cold]
    fn end_chain(&mut self, ledger: &mut Ledger) {
        let cost = self.walk.fitness();
        if cost < self.cost_before_chain {
            self.fruitless_chains = 0;
        } else {
            self.fruitless_chains += 1;
        }
        self.chain += 1;
        let has_run_out = self.cool(ledger);

        let patience = self.settings.reheat;
        let is_stuck = patience != 0 && self.fruitless_chains >= patience;
        if is_stuck || has_run_out || self.temperature < self.settings.coldest {
            tracing::debug!(
                temperature = self.temperature,
                cost = self.walk.space.scale.shown(cost),
                "reheat"
            );
            self.temperature = self.first_temperature;
            self.fruitless_chains = 0;
            self.reheats += 1;
            ledger.note(Action::Reheat);
            self.chain = 0;
        }
        self.cost_before_chain = cost;
        self.moves_left = self.chain_length;
    }
}

/// The standard deviation of the cost over a short random walk.
fn survey(walk: &mut Walk, kind: MoveKind, rng: &mut Rng, ledger: &mut Ledger) -> f64 {
    let mut costs = vec![walk.space.scale.decode(walk.fitness())];
    let mut path = [0; _];
    while costs.len() <= SURVEY && !ledger.has_ended() && ledger.spend(1) == 1 {
        let cycle = kind.draw(walk, rng, &mut path);
        walk.apply(cycle);
        walk.offer(ledger);
        costs.push(walk.space.scale.decode(walk.fitness()));
    }
    let count = costs.len() as f64;
    let mean = costs.iter().sum::<f64>() / count;
    let variance = costs
        .iter()
        .map(|cost| maths::square(cost - mean))
        .sum::<f64>()
        / count;
    variance.sqrt()
}

impl Method for Anneal {
    fn step(&mut self, ledger: &mut Ledger) {
        if self.plugged_move.is_some() {
            self.make_plugged_moves(ledger);
        } else if self.walk.has_encoded_deltas() {
            self.make_moves(decode_delta, ledger);
        } else {
            self.make_moves(|delta| delta as f32, ledger);
        }
    }

    fn actions(&self) -> Vec<Action> {
        [Action::OF_MOVES, &[Action::Reheat]].concat()
    }

    fn population(&self, _: usize) -> Vec<Grid> {
        self.walk.population()
    }

    fn sample(&self) -> Sample {
        Sample::of_one(
            self.walk.fitness(),
            &[
                ("temperature", self.temperature),
                ("reheats", self.reheats as f64),
            ],
        )
    }

    fn reason_for_move(&self, rise: f64) -> Option<String> {
        if rise <= 0.0 {
            return Some("Annealing takes every move that is no worse.".to_owned());
        }
        let temperature = self.temperature;
        let percent = 100.0 * metropolis::probability(rise, temperature);
        Some(format!(
            "It is worse, but was lucky: at temperature {temperature:.2}, a rise of {rise} passes \
             with a probability of {percent:.1}%."
        ))
    }

    /// A temperature of 0 asks for a measurement, which is made only at the start.
    fn can_take_up(&self, params: &Params) -> bool {
        Settings::read(params).temperature > 0.0 || self.settings.temperature == 0.0
    }

    /// A new first temperature is also the present one.
    fn retune(&mut self, params: &Params) {
        let settings = Settings::read(params);
        if settings.temperature != self.settings.temperature {
            self.first_temperature = settings.temperature;
            self.temperature = settings.temperature;
            self.chain = 0;
        }
        self.schedule.retune(&settings.schedule);
        self.settings = settings;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::sample;
    use crate::testing::{grid, parameters, problem};

    fn started(pairs: &str) -> (Anneal, Ledger) {
        let puzzle = sample("extreme").unwrap();
        let mut ledger = Ledger::open(puzzle.givens());
        let anneal = Anneal::new(
            parameters(pairs),
            &problem(puzzle.givens(), false, 1),
            &mut ledger,
        );
        (anneal, ledger)
    }

    #[test]
    fn it_cools_after_as_many_moves_as_the_square_of_the_free_cells() {
        let (mut anneal, mut ledger) = started("");
        let first = anneal.first_temperature;
        assert!((1.0..8.0).contains(&first));
        assert_eq!(ledger.evaluations(), 201);
        anneal.step(ledger.allow(anneal.walk.space.genes.len().pow(2) as u64 - 1));
        assert_eq!(anneal.temperature, first);
        anneal.step(ledger.allow(1));
        assert_eq!(anneal.temperature, first * 0.99);
    }

    #[test]
    fn at_one_temperature_it_visits_each_grid_as_often_as_boltzmann_says() {
        // One box is free, and the last row is wrong, so that none of its 24 orders is a solution.
        let givens = grid("..34..1221434312");
        let mut costs = Vec::new();
        for number in 0..256_usize {
            let values = [0, 2, 4, 6].map(|shift| 1 + (number >> shift & 3) as u8);
            let mut filled = givens.clone();
            for (cell, value) in [0, 1, 4, 5].into_iter().zip(values) {
                filled.set(cell, value);
            }
            if (1..=4).all(|value| values.contains(&value)) {
                costs.push(filled.conflicts() as f64);
            }
        }
        for temperature in [0.8, 3.0] {
            let weight = |cost: &f64| maths::exp(-cost / temperature);
            let weighted: f64 = costs.iter().map(|cost| cost * weight(cost)).sum();
            let expected = weighted / costs.iter().map(weight).sum::<f64>();

            let mut ledger = Ledger::open(&givens);
            let settings = parameters(&format!("temperature={temperature} cooling=1"));
            let mut anneal = Anneal::new(settings, &problem(&givens, false, 1), &mut ledger);
            let mut total = 0.0;
            for _ in 0..200_000 {
                anneal.step(ledger.allow(1));
                total += anneal.walk.population()[0].conflicts() as f64;
            }
            let mean = total / 200_000.0;
            assert!((mean - expected).abs() < 0.04, "{mean} and {expected}");
        }
    }

    #[test]
    fn chains_without_a_gain_or_too_cold_bring_a_reheat() {
        for (pairs, chains) in [
            ("temperature=2", 20),
            ("temperature=2 cooling=0.5 coldest=0.2", 4),
        ] {
            let (mut anneal, mut ledger) = started(pairs);
            for _ in 1..chains {
                anneal.end_chain(&mut ledger);
            }
            assert!(anneal.temperature < 2.0 && anneal.reheats == 0);
            anneal.end_chain(&mut ledger);
            assert!(anneal.temperature == 2.0 && anneal.reheats == 1);
        }
    }
}
