//! The whole of evodoku, with one more method, made from the genetic algorithm's parts:
//! `cargo run --example own_method -- solve sample:hard -m one-plus-lambda -p lambda=8`

use evodoku::operators::{Cycle, Encoding, Init, Mutation, RandomInit};
use evodoku::{Evaluator, Plugin, Rng, Stop};

evodoku::parameters! {
    struct Settings {
        /// Mutants of the parent in each generation
        lambda: usize = 4, 1..=1000;
        /// The probability that the best of them replaces a better parent
        drift: f64 = 0.02, 0.0..=1.0;
    }
}

fn evolve(settings: Settings, evaluator: &mut Evaluator<'_>, rng: &mut Rng) -> Result<(), Stop> {
    let space = evaluator.space(Encoding::Boxes);
    let mut parent = RandomInit.create(&space, rng);
    let mut parent_score = usize::MAX;
    loop {
        let mut mutants = vec![parent.clone(); settings.lambda];
        for mutant in &mut mutants {
            Cycle { longest: 3 }.mutate(mutant, &space, rng);
        }
        let scores = evaluator.score_all(&mutants)?;
        let best = (0..scores.len())
            .min_by_key(|&index| scores[index])
            .unwrap_or(0);
        if scores[best] <= parent_score || rng.chance(settings.drift) {
            parent = mutants.swap_remove(best);
            parent_score = scores[best];
        }
    }
}

fn main() -> Result<std::process::ExitCode, evodoku::Error> {
    let summary = "A (1 + λ) evolutionary algorithm";
    evodoku::register(Plugin::method("one-plus-lambda", summary, evolve))?;
    Ok(evodoku::cli::main())
}
