//! Solves each puzzle of the files named, or a sample: `cargo run --example solve -- puzzles.txt`.

use evodoku::format::{Inputs, framed};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        arguments.push("sample:hard".to_owned());
    }
    let solver = evodoku::method("auto")?.solver().build()?;
    for puzzle in Inputs::new(&arguments)?.entries() {
        let puzzle = puzzle?;
        let outcome = solver.solve(&puzzle, 1)?;
        print!(
            "{}: {}\n{}",
            puzzle.name(),
            outcome.status().name(),
            framed(&outcome.grid)
        );
    }
    Ok(())
}
