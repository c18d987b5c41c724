use evodoku::Status;

use crate::{path, read, set};

#[test]
fn every_puzzle_of_each_set_is_read() {
    for (name, count) in [
        ("9x9/17-clue.txt", 49_158),
        ("9x9/top1465.txt", 1465),
        ("9x9/norvig-easy50.txt", 50),
        ("9x9/tdoku-counts.txt", 43),
        ("9x9", 109_963),
        ("papers", 116),
        ("large", 256),
    ] {
        assert_eq!(set(name).len(), count, "{name}");
    }
}

#[test]
fn the_default_method_solves_the_hard_sets() {
    let solver = evodoku::method("auto").unwrap().solver().build().unwrap();
    for puzzle in ["9x9/top1465.txt", "9x9/hardest-1106.txt", "large/16x16-45"]
        .into_iter()
        .flat_map(set)
    {
        assert_eq!(
            solver.solve(&puzzle, 0).unwrap().status(),
            Status::Solved,
            "{}",
            puzzle.place()
        );
    }
}

#[test]
fn no_trap_hangs_or_gets_a_wrong_answer() {
    let traps = read(&path("traps.txt"));
    assert_eq!(traps.len(), 6);
    for (method, trap) in evodoku::methods()
        .iter()
        .flat_map(|method| traps.iter().map(move |trap| (method, trap)))
    {
        let budget = if method.name() == "hyper" {
            50
        } else {
            1_000_000
        };
        let status = method
            .solver()
            .max_evals(budget)
            .build()
            .unwrap()
            .solve(trap, 1)
            .unwrap()
            .status();
        let right = match trap.name().split(' ').next() {
            Some("invalid") => Status::Invalid,
            Some("unsolvable") => Status::Unsolvable,
            _ => Status::Solved,
        };
        let may_give_up =
            right != Status::Invalid && !["auto", "exact", "sat"].contains(&method.name());
        assert!(
            status == right || status == Status::Limit && may_give_up,
            "{} on {}",
            method.name(),
            trap.name()
        );
    }
}
