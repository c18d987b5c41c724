//! Watches a genetic algorithm, and prints every hundredth generation.

use evodoku::{Control, Observer, Snapshot};

struct Printer {
    next: u64,
}

impl Observer for Printer {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        if (snapshot.iteration() >= self.next || snapshot.is_last())
            && let Some(stats) = snapshot.stats()
        {
            println!(
                "generation {}: best {}, mean {:.1}",
                snapshot.iteration(),
                stats.best,
                stats.mean
            );
            self.next += 100;
        }
        Control::Continue
    }

    fn due(&self) -> Option<u64> {
        Some(self.next)
    }
}

fn main() -> Result<(), evodoku::Error> {
    let puzzle = evodoku::format::sample("hard")?;
    let solver = evodoku::method("ga")?
        .solver()
        .param("population", 128)
        .max_evals(20_000_000)
        .build()?;
    let outcome = solver
        .run(&puzzle, 1)
        .observe(&mut Printer { next: 0 })
        .finish()?;
    println!(
        "{} after {} evaluations",
        outcome.status().name(),
        outcome.evaluations
    );
    Ok(())
}
