//! `tabu`: tabu search.

mod memory;
mod neighbourhood;
#[cfg(test)]
mod tests;

use self::memory::{Memory, TabuOn, Verdict};
use self::neighbourhood::Neighbourhood;
use super::shared::moves::{self, Move};
use super::shared::scoring::{Scoring, needs_permutations};
use super::shared::stagnation::Stagnation;
use super::shared::walk::{Step, Walk};
use crate::board::Candidates;
use crate::kernel::{Encoding, Rng};
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "tabu",
    "Tabu search: always the best move that memory allows",
    Family::Metaheuristic,
    "iteration",
    &[
        Preset {
            name: "tuned",
            summary: "Swaps and 3-cycles in boxes with a clash, with a short ban on taking a value back",
            presolve: Presolve::Candidates,
            settings: &[
                "move=cycle focus=clashes tabu-on=value tenure=1 jitter=5 memory=0 aspiration=0 restart=5000",
            ],
        },
        Preset {
            name: "classic",
            summary: "Study: every swap in a box, with short-term and long-term memory of states",
            presolve: Presolve::None,
            settings: &[],
        },
    ],
);

choices! {
    enum Focus { All = "all", Clashes = "clashes" }
}

parameters! {
    struct Settings {
        /// The units that are kept as permutations
        encoding: Encoding = Encoding::Boxes;
        scoring: Scoring;
        /// Swaps in a unit; or also cycles of three cells, where the candidates forbid a swap
        r#move: Move = Move::Swap;
        /// Which moves are scored: all, or those in the units that hold a clash
        focus: Focus = Focus::All;
        /// What is tabu: a listed state, a listed move, or a cell taking back a value that it gave up
        tabu_on: TabuOn = TabuOn::State;
        /// Iterations for which a state, move or value stays tabu
        tenure: usize = 170, 0..=1_000_000;
        /// With `value`: up to this many iterations are added to each tenure at random
        jitter: usize = 0, 0..=10_000;
        /// Iterations over which long-term memory counts the visits to each state; 0 for none
        memory: usize = 2400, 0..=10_000_000;
        /// Visits after which long-term memory bars a state
        max_frequency: usize = 2, 1..=1000;
        /// A tabu move is admitted if it beats the best free move by this much; 0 for never
        aspiration: usize = 1, 0..=1000;
        /// Start afresh after this many iterations without progress; 0 for never
        restart: usize = 0, 0..=1_000_000_000;
    }
}

impl Config for Settings {
    fn check(&self) -> Result<(), String> {
        needs_permutations(self.encoding)
    }

    fn memory(&self, _: &Candidates) -> u64 {
        80 * (self.tenure + self.memory) as u64
    }

    fn start(&self, problem: Problem, ledger: &mut Ledger) -> Box<dyn Method> {
        Box::new(Tabu::new(*self, &problem, ledger))
    }
}

/// Moves that are gathered before they are scored. With one more unit's, an index fits 16 bits.
const BATCH: usize = 1024;

/// A scored move. Of two, the lower is better; `luck` settles ties.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Scored {
    delta: i32,
    luck: u16,
    step: Step,
}

/// Why a move was taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reason {
    BestFree,
    Aspiration,
    /// Every move is tabu, and the search must go on.
    NoneFree,
}

struct Tabu {
    settings: Settings,
    walk: Walk,
    rng: Rng,
    neighbourhood: Neighbourhood,
    /// The moves being scored, and their ranks.
    steps: Vec<Step>,
    ranks: Vec<i64>,
    memory: Memory,
    stagnation: Stagnation,
    aspirations: u64,
    restarts: u64,
}

impl Tabu {
    fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let (mut walk, mut rng) = (
            Walk::new(problem, settings.encoding, settings.scoring.function()),
            Rng::new(problem.seed),
        );
        moves::restart(&mut walk, 0, &mut rng, ledger);
        Self {
            neighbourhood: Neighbourhood::new(&walk, settings.r#move),
            steps: Vec::new(),
            ranks: Vec::new(),
            memory: Memory::new(&settings, &walk),
            stagnation: Stagnation::new(),
            aspirations: 0,
            restarts: 0,
            settings,
            walk,
            rng,
        }
    }

    /// The best free move and the best tabu one.
    fn scan(&mut self, ledger: &mut Ledger) -> [Option<Scored>; 2] {
        let mut best = [None; 2];
        self.steps.clear();
        for index in 0..self.walk.genes.swappable.len() {
            if self.settings.focus == Focus::All
                || self.walk.has_clash(self.walk.genes.swappable[index])
            {
                self.steps
                    .extend_from_slice(self.neighbourhood.steps(&self.walk, index));
            }
            if self.steps.len() >= BATCH {
                self.score_batch(&mut best, ledger);
                if ledger.halted(8 * BATCH) {
                    break;
                }
            }
        }
        self.score_batch(&mut best, ledger);
        best
    }

    /// Scores and clears `steps`. Memory is asked about them from the best down, until one is free.
    fn score_batch(&mut self, [free, tabu]: &mut [Option<Scored>; 2], ledger: &mut Ledger) {
        self.steps.truncate(ledger.spend(self.steps.len()));
        self.ranks.resize(self.steps.len(), 0);
        // With delta, luck and index in one number, the best is found without a branch.
        let (mut luck, mut lowest) = (self.rng.bits() as u32, i64::MAX);
        for (index, (step, rank)) in (0_u32..).zip(self.steps.iter().zip(&mut self.ranks)) {
            luck = luck.wrapping_mul(747_796_405).wrapping_add(1);
            let luck_and_index = luck & 0xFFFF_0000 | index;
            *rank = i64::from(self.walk.delta(&step.0)) << 32 | i64::from(luck_and_index);
            lowest = lowest.min(*rank);
        }
        while lowest != i64::MAX {
            let index = usize::from(lowest as u16);
            let scored = Scored {
                delta: (lowest >> 32) as i32,
                luck: (lowest >> 16) as u16,
                step: self.steps[index],
            };
            let keep = |held: &mut Option<Scored>| {
                *held = held.filter(|&held| held < scored).or(Some(scored))
            };
            match self.memory.verdict(&self.walk, scored.step) {
                Verdict::Free => {
                    keep(free);
                    break;
                }
                Verdict::Tabu => keep(tabu),
                Verdict::Barred => {}
            }
            self.ranks[index] = i64::MAX;
            lowest = self
                .ranks
                .iter()
                .fold(i64::MAX, |lowest, &rank| lowest.min(rank));
        }
        self.steps.clear();
    }

    fn choose(&self, [free, tabu]: [Option<Scored>; 2]) -> Option<(Scored, Reason)> {
        let margin = self.settings.aspiration as i32;
        match (free, tabu) {
            (Some(free), Some(tabu)) if margin > 0 && free.delta - tabu.delta >= margin => {
                Some((tabu, Reason::Aspiration))
            }
            (Some(free), _) => Some((free, Reason::BestFree)),
            (None, tabu) => tabu.map(|tabu| (tabu, Reason::NoneFree)),
        }
    }

    fn take(&mut self, Scored { step, delta, .. }: Scored, reason: Reason, ledger: &mut Ledger) {
        self.memory.remember(&self.walk, step, &mut self.rng);
        self.walk.apply(step.cycle());

        self.aspirations += u64::from(reason == Reason::Aspiration);
        self.walk.offer(ledger);
        let (iteration, fitness) = (ledger.iterations(), self.walk.fitness());
        tracing::debug!(
            iteration,
            cells = self.cells_of(step),
            delta,
            fitness,
            ?reason,
            "move"
        );
    }

    fn cells_of(&self, step: Step) -> String {
        let genes = &self.walk.genes;
        let name = |&gene: &u16| genes.shape().cell_name(genes.genes[usize::from(gene)].cell);
        step.cycle().iter().map(name).collect::<Vec<_>>().join(" ")
    }

    fn restart(&mut self, reason: &str, ledger: &mut Ledger) {
        tracing::debug!(iteration = ledger.iterations(), reason, "restart");
        moves::restart(&mut self.walk, 0, &mut self.rng, ledger);

        (self.stagnation, self.restarts) = (Stagnation::new(), self.restarts + 1);
    }
}

impl Method for Tabu {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            if self.stagnation.exceeds(self.settings.restart) {
                self.restart("no progress", ledger);
            } else {
                let best = self.scan(ledger);
                match self.choose(best) {
                    Some((scored, reason)) => self.take(scored, reason, ledger),
                    None if ledger.evaluations_left() > 0 => {
                        self.restart("no move is allowed", ledger)
                    }
                    None => {}
                }
            }
            self.stagnation.note(self.walk.fitness());
        }
    }

    fn sample(&self) -> Sample {
        self.walk.sample(vec![
            ("aspirations", self.aspirations as f64),
            ("restarts", self.restarts as f64),
        ])
    }
}
