//! What `--repeat` says of one puzzle's runs.

use evodoku::format::printable;
use indicatif::HumanCount;

use super::render::RunFacts;
use crate::console::{counted, duration};

#[derive(Default)]
pub struct Summary {
    name: String,
    solved: u64,
    seconds: Vec<f64>,
    evaluations: Vec<f64>,
}

impl Summary {
    pub fn add(&mut self, run: RunFacts) {
        if let Some(name) = run.name {
            self.name = name;
        }
        self.solved += u64::from(run.solved);
        self.seconds.push(run.seconds);
        self.evaluations.push(run.evaluations as f64);
    }

    pub fn runs(&self) -> u64 {
        self.seconds.len() as u64
    }

    /// Times and evaluations are over all runs, solved or not.
    pub fn line(mut self) -> String {
        let runs = self.runs();
        let mean = self.seconds.iter().sum::<f64>() / runs as f64;
        format!(
            "{}: solved {} of {} ({:.1}%); mean {}, median {}; median {} evaluations",
            printable(&self.name),
            HumanCount(self.solved),
            counted(runs, "run"),
            100.0 * self.solved as f64 / runs as f64,
            duration(mean),
            duration(median(&mut self.seconds)),
            HumanCount(median(&mut self.evaluations) as u64),
        )
    }
}

fn median(numbers: &mut [f64]) -> f64 {
    numbers.sort_by(f64::total_cmp);
    f64::midpoint(numbers[(numbers.len() - 1) / 2], numbers[numbers.len() / 2])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn failed_runs_count_in_the_rate_and_the_times() {
        let mut summary = Summary::default();
        for (solved, seconds) in [(true, 1.0), (false, 10.0), (true, 2.0), (true, 3.0)] {
            summary.add(RunFacts {
                name: Some("p".into()),
                solved,
                seconds,
                evaluations: 1000 * seconds as u64,
            });
        }
        assert_eq!(
            summary.line(),
            "p: solved 3 of 4 runs (75.0%); mean 4.00 s, median 2.50 s; median 2,500 evaluations"
        );
    }
}
