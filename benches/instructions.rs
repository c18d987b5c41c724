//! Runs tuned `ga` for as many evaluations as its argument says, so that an emulator can count the
//! instructions. `.ci/check-platforms neon_speed` does that.

fn main() -> Result<(), evodoku::Error> {
    let given = std::env::args().find_map(|argument| argument.parse().ok());
    let evaluations = given.unwrap_or(6400);
    let solver = evodoku::method("ga")?
        .solver()
        .max_evals(evaluations)
        .build()?;
    let outcome = solver.solve(&evodoku::format::sample("extreme")?, 1)?;
    assert_eq!(outcome.evaluations, evaluations, "it was solved too soon");
    println!("{evaluations} evaluations with {}", solver.simd().name());
    Ok(())
}
