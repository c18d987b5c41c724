//! `generate` with an order.

use crate::support::{Folder, run};

#[test]
fn puzzles_to_order_are_unrelated_and_say_what_they_are() {
    let folder = Folder::new();
    let made =
        folder.run("generate --givens 20 --technique x-wing --count 4 --seed 1 --format json");
    let rated = folder.pipe("rate --format json", &made.out).records();
    assert_eq!((made.code, rated.len()), (0, 4));
    for (made, rated) in made.records().iter().zip(rated) {
        let givens = made["grid"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|value| **value != 0)
            .count();
        assert!(givens <= 20 && made["givens"] == givens);
        assert_eq!([&made["hardest"], &rated["hardest"]], ["X-wing"; 2]);
    }
    assert_eq!(
        folder
            .pipe("convert --distinct --format line", &made.out)
            .out
            .lines()
            .count(),
        4
    );
    // Each replays alone.
    let third = run("generate --givens 20 --technique x-wing --seed 3 --format json --threads 1");
    assert_eq!(third.records()[0], made.records()[2]);
}

#[test]
fn a_pattern_sets_the_size_and_is_never_written_over() {
    let folder = Folder::new();
    folder.write("drawing.txt", "\u{feff}x..x\r\n.x..\r\n..x.\r\nx...\r\n");
    let line = folder
        .run("generate --pattern drawing.txt --format line")
        .out;
    assert_eq!(
        line.trim().replace(['1', '2', '3', '4'], "x"),
        "x..x.x....x.x..."
    );
    folder
        .run("generate --pattern drawing.txt -o drawing.txt")
        .assert_refused("also an input");
    folder.write("bad.txt", "x..x\n.x.\n..x.\nx...\n");
    folder
        .run("generate --pattern bad.txt")
        .assert_refused("bad.txt: most rows");
}

#[test]
fn an_order_that_is_not_met_says_how_near_it_came_and_spares_the_file() {
    let folder = Folder::new();
    folder.write("old.txt", "kept");
    let ran = folder.run("generate --givens 17 --max-evals 30 --seed 1 -o old.txt");
    assert_eq!((ran.code, folder.read("old.txt").as_str()), (1, "kept"));
    folder.run("generate --givens 17 --max-evals 30 --seed 1 -o new.pdf");
    assert!(!folder.path("new.pdf").exists());
    assert!(
        ran.err.contains("30 evaluations; the nearest has 2"),
        "{}",
        ran.err
    );
}

#[test]
fn a_wrong_order_is_refused_before_any_file_is_made() {
    let folder = Folder::new();
    for (flags, reason) in [
        ("--givens 16", "at least 17 givens"),
        ("--technique swordfsh", "did you mean `swordfish`"),
        ("--hard-for tabbu", "did you mean `tabu`"),
        ("--rating 5..4", "runs backwards"),
        ("--hardest --fill 50", "cannot go with an order"),
        ("--time-limit 5", "add an order"),
    ] {
        folder
            .run(&format!("generate {flags} -o new.txt"))
            .assert_refused(reason);
        assert!(!folder.path("new.txt").exists());
    }
}

#[test]
fn the_trace_follows_the_evolution_to_its_result() {
    let folder = Folder::new();
    let made = folder.run("generate --givens 19 --seed 1 --format json --trace t.csv --plot p.svg");
    let rows = folder.rows("t.csv");
    let best = Vec::from_iter(rows.iter().map(|row| row["best"].parse::<u32>().unwrap()));
    assert!(best[0] > 19 && best.is_sorted_by(|earlier, later| earlier >= later));
    let record = &made.records()[0];
    let last = rows.last().unwrap();
    assert_eq!(
        [&last["best"], &last["evaluations"]],
        [
            &record["givens"].to_string(),
            &record["evaluations"].to_string()
        ]
    );
    assert!(folder.read("p.svg").contains("mean of the parents"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_the_best_so_far() {
    use std::process::Stdio;

    let folder = Folder::new();
    let mut command =
        folder.command("generate --hardest --time-limit 600 --count 5 --format line --trace t.csv");
    let child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    crate::wait::wait_until(|| {
        folder
            .path("t.csv")
            .metadata()
            .is_ok_and(|file| file.len() > 0)
    });
    crate::support::interrupt(child.id());
    let ran = crate::support::Ran::from(child.wait_with_output().unwrap());
    assert_eq!((ran.code, ran.out.lines().count()), (130, 1));
    assert_eq!(folder.pipe("check", &ran.out).code, 0);
}
