//! Iterated racing, after irace (López-Ibáñez and others, 2016).
//!
//! Each round draws new settings near the survivors of the round before, and races them: all run on the
//! same few instances, the worse half is dropped, and the rest go on to twice as many. Those that last
//! then meet the old survivors. Later rounds draw closer, and race for longer.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use super::space::Changes;
use super::trials::Trials;
use crate::lab::chart::short;
use crate::lab::experiment::findings::{Performance, Round};
use crate::maths::pow;
use crate::{Error, Rng};

/// The settings that outlast a round.
const SURVIVORS: usize = 4;
/// The share of the runs that is kept for a last race of the survivors.
const FOR_THE_FINAL: f64 = 0.1;
/// How far a new setting is from its parent, as a share of each range, in the first round and the last.
const FIRST_REACH: f64 = 0.3;
const LAST_REACH: f64 = 0.1;

pub struct Search<'a> {
    trials: &'a Trials<'a>,
    rng: Rng,
    /// The best first.
    pub survivors: Vec<Changes>,
    /// Every setting so far, with the instances that it has run on.
    tried: HashMap<String, HashSet<usize>>,
    runs: usize,
    pub rounds: Vec<Round>,
    /// That of each round.
    pub leaders: Vec<Changes>,
}

pub fn search<'a>(trials: &'a Trials<'a>) -> Result<Search<'a>, Error> {
    let mut search = Search {
        trials,
        rng: Rng::new(trials.plan.seed),
        survivors: vec![Changes::new()],
        tried: HashMap::from([(String::new(), HashSet::new())]),
        runs: 0,
        rounds: Vec::new(),
        leaders: Vec::new(),
    };
    search.run()?;
    Ok(search)
}

/// The instances that each stage of a race runs on, and the settings that enter it.
fn stages(newcomers: usize, length: usize) -> Vec<(usize, usize)> {
    let lengths = [length / 8, length / 4, length / 2]
        .into_iter()
        .filter(|&stage| stage >= 2);
    let entrants = std::iter::successors(Some(newcomers), |&count| Some(count.div_ceil(2)));
    lengths.chain([length]).zip(entrants).collect()
}

fn runs_of_race(newcomers: usize, length: usize) -> usize {
    let mut runs = 0;
    let mut done = 0;
    for (instances, entrants) in stages(newcomers, length) {
        runs += entrants * (instances - done);
        done = instances;
    }
    runs
}

impl Search<'_> {
    /// The training puzzles that it has run on.
    pub fn puzzles_run(&self) -> usize {
        let instances = self.tried.values().flatten();
        let puzzles = instances.map(|instance| instance % self.trials.puzzles.len());
        HashSet::<usize>::from_iter(puzzles).len()
    }

    /// It returns early if the tuning is stopped.
    fn run(&mut self) -> Result<(), Error> {
        let budget = self.trials.plan.tuning_runs;
        let for_rounds = ((1.0 - FOR_THE_FINAL) * budget as f64) as usize;
        let rounds = (budget.isqrt() / 4).clamp(2, 10);
        let mut length = 0;
        for round in 0..rounds {
            let lateness = round as f64 / (rounds - 1) as f64;
            let allowance = (for_rounds - self.runs) / (rounds - round);
            // A race is 8 instances long at first, and grows with the runs that there are to spend.
            let longest = (for_rounds / rounds / 7).max(8) as f64;
            let wanted = (8.0 * pow(longest / 8.0, lateness)) as usize;
            let mut longer = wanted.min(allowance / 4).max(length).max(1);
            if self.survivors.len() * (longer - length) > allowance / 2 {
                longer = length.max(1);
            }
            let for_newcomers = allowance.saturating_sub(self.survivors.len() * (longer - length));
            length = longer;

            let fits = |count: &usize| runs_of_race(*count, length) <= for_newcomers;
            let count = (1..).take_while(fits).count();
            let reach = FIRST_REACH * pow(LAST_REACH / FIRST_REACH, lateness);
            let newcomers = self.draw(count, reach);
            self.announce(format!("round {} of {rounds}", round + 1));
            if !self.race(newcomers, length)? {
                return Ok(());
            }
        }
        self.announce("the final".to_owned());
        let more = ((budget - self.runs) / self.survivors.len()).min(10 * length);
        self.race(Vec::new(), length + more).map(drop)
    }

    fn announce(&self, mut stage: String) {
        if let Some(Round { performance, .. }) = self.rounds.last() {
            stage += &match performance.solved {
                0 => format!(
                    "; the best leaves {} conflicts",
                    short(performance.mean_conflicts())
                ),
                _ => format!(
                    "; the best needs {} {} a solution",
                    short(performance.expected_cost()),
                    self.trials.space.cost_name()
                ),
            };
        }
        self.trials.announce(&stage);
    }

    /// Up to `count` settings that have not been tried, and that no check refuses.
    fn draw(&mut self, count: usize, reach: f64) -> Vec<Changes> {
        let space = &self.trials.space;
        let rng = &mut self.rng;
        let mut drawn = Vec::new();
        for _ in 0..50 * count {
            if drawn.len() == count {
                break;
            }
            // The lower of two draws favours the better survivors.
            let mut survivor = || {
                &self.survivors[rng
                    .below(self.survivors.len())
                    .min(rng.below(self.survivors.len()))]
            };
            let parent = survivor();
            let other = survivor();
            let values = if self.rounds.is_empty() && drawn.len() % 2 == 0 {
                space.random(rng)
            } else {
                space.near(parent, other, reach, rng)
            };
            let values = if self.trials.space.keeps_to_domains {
                space.within_domains(&values, rng)
            } else {
                values
            };
            let Some(setting) = space.effective(values) else {
                continue;
            };
            if let Entry::Vacant(entry) = self.tried.entry(space.words(&setting)) {
                entry.insert(HashSet::new());
                drawn.push(setting);
            }
        }
        drawn
    }

    /// Races `newcomers` over `length` instances, and the last of them against the survivors.
    /// Returns whether it came to its end.
    fn race(&mut self, mut newcomers: Vec<Changes>, length: usize) -> Result<bool, Error> {
        // Each race starts on other instances, so that no few of them choose all the survivors.
        let mut instances = Vec::from_iter(0..length);
        self.rng.shuffle(&mut instances);

        let mut ranking = Vec::new();
        for (stage, entrants) in stages(newcomers.len(), length) {
            newcomers.truncate(entrants);
            if stage == length {
                newcomers.splice(0..0, self.survivors.clone());
            }
            let Some(ranked) = self.ranked(newcomers, &instances[..stage])? else {
                return Ok(false);
            };
            ranking = ranked;
            newcomers = ranking.iter().map(|(setting, _)| setting.clone()).collect();
        }
        self.survivors = newcomers;
        self.survivors.truncate(SURVIVORS);
        let (leader, performance) = &ranking[0];
        self.leaders.push(leader.clone());
        self.rounds.push(Round {
            runs: self.runs,
            settings: self.tried.len(),
            leader: self.trials.space.words(leader),
            performance: *performance,
        });
        Ok(true)
    }

    /// The settings with their performance on `instances`, the best first.
    fn ranked(
        &mut self,
        settings: Vec<Changes>,
        instances: &[usize],
    ) -> Result<Option<Vec<(Changes, Performance)>>, Error> {
        for setting in &settings {
            let done = self
                .tried
                .entry(self.trials.space.words(setting))
                .or_default();
            self.runs += instances
                .iter()
                .filter(|&&instance| done.insert(instance))
                .count();
        }
        let Some(runs) = self.trials.run_all(&settings, instances)? else {
            return Ok(None);
        };
        let performances = runs.iter().map(|runs| Performance::total(runs));
        let mut ranking: Vec<_> = settings.into_iter().zip(performances).collect();
        ranking.sort_by(|(_, first), (_, second)| first.compare(*second));
        Ok(Some(ranking))
    }
}
