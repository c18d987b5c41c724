//! Booklets, hints, and puzzles in disguise.

use crate::support::{Folder, easy, run};

/// Transposed, with other labels.
fn disguised(line: &str) -> String {
    let relabel = |symbol: u8| {
        if symbol == b'.' {
            '.'
        } else {
            char::from(b'1' + (symbol - b'0') % 9)
        }
    };
    (0..81)
        .map(|cell| relabel(line.as_bytes()[cell % 9 * 9 + cell / 9]))
        .collect()
}

/// The size of each page, in points.
fn pages(folder: &Folder, name: &str) -> Vec<String> {
    let pdf = String::from_utf8_lossy(&std::fs::read(folder.path(name)).unwrap()).into_owned();
    let rounded = |side: &str| side.parse::<f64>().unwrap().round().to_string();
    let sides = |rest: &str| Vec::from_iter(rest.split([' ', ']']).take(2).map(rounded)).join("x");
    pdf.split("/MediaBox [0 0 ").skip(1).map(sides).collect()
}

#[test]
fn a_booklet_has_whole_pages_and_its_solutions_at_the_back() {
    let folder = Folder::new();
    assert_eq!(
        folder
            .run("convert set:easy -o a.pdf --per-page 4 --solutions")
            .code,
        0
    );
    assert_eq!(pages(&folder, "a.pdf"), ["595x842"; 6]);
    assert_eq!(
        folder
            .run("generate --count 7 --rules jigsaw -o b.PDF --per-page 6 --paper Letter")
            .code,
        0
    );
    assert_eq!(pages(&folder, "b.PDF"), ["612x792"; 2]);
    let open = folder.pipe("convert -o c.pdf --solutions", &".".repeat(16));
    assert!(
        open.err.contains("printed as \"several solutions\""),
        "{}",
        open.err
    );
    folder
        .run("convert set:easy --solutions")
        .assert_refused("add -o book.pdf");
    folder
        .run("solve set:easy -o d.pdf")
        .assert_refused("cannot be written as PDF");
}

#[test]
fn a_hint_is_the_first_step_and_no_more() {
    let hint = run("rate sample:hard --hint --format json")
        .records()
        .remove(0);
    let explained = run("rate sample:hard --explain --format json")
        .records()
        .remove(0);
    assert_eq!(hint["step"], explained["steps"][0]);
    assert!(
        ["rating", "hardest", "steps"]
            .iter()
            .all(|key| hint.get(key).is_none())
    );
}

#[test]
fn a_hint_first_names_a_wrong_entry_wherever_the_file_tells_entries_from_givens() {
    let (puzzle, solution) = easy();
    let cell = puzzle.find('.').unwrap();
    let right = &solution[cell..=cell];
    let wrong = if right == "1" { "2" } else { "1" };
    let rows = |cells: Vec<String>, gap: &str| {
        Vec::from_iter(cells.chunks(9).map(|row| row.join(gap))).join("\n")
    };
    let with = |entry: &str| {
        let mut cells = Vec::from_iter(puzzle.chars().map(String::from));
        cells[cell] = entry.to_owned();
        cells
    };
    let mask = Vec::from_iter(
        puzzle
            .chars()
            .map(|given| u8::from(given != '.').to_string()),
    );
    let games = |entry: &str| {
        [
            with(&format!("+{entry}")).concat(),
            rows(with(&format!("+{entry}")), ""),
            rows(with(&format!("+{entry}")), ","),
            rows(with(&format!("u{entry}")), " "),
            format!(
                "[Puzzle]\n{}\n[State]\n{}\n",
                rows(with("."), ""),
                rows(with(entry), "")
            ),
            format!("{}\n\n{}\n", rows(with(entry), ""), rows(mask.clone(), "")),
        ]
    };
    let folder = Folder::new();
    let hint = |game: &str| {
        folder
            .write("game.txt", game)
            .run("rate game.txt --hint --format json")
            .records()[0]["hint"]
            .clone()
    };
    for game in games(wrong) {
        assert_eq!(
            hint(&game),
            format!("The entry {wrong} in r1c{} is wrong.", cell + 1),
            "{game}"
        );
    }
    for game in games(right) {
        assert_eq!(hint(&game), hint(&with(right).concat()), "{game}");
    }
    let unmarked = folder.pipe("rate --hint", &with(wrong).concat());
    assert!(
        unmarked.code == 1 && unmarked.err.contains("as in +5"),
        "{}",
        unmarked.err
    );
    assert_eq!(hint(&solution), "The puzzle is solved.");
}

#[test]
fn distinct_keeps_the_first_of_each_puzzle() {
    let originals = run("generate --count 3 --seed 1 --format line").out;
    let twins = Vec::from_iter(originals.lines().map(disguised)).join("\n");
    let ran = Folder::new().pipe(
        "convert --distinct --format line",
        &format!("{originals}{twins}\n{originals}"),
    );
    assert_eq!(
        (ran.out, ran.err.trim()),
        (originals, "left out 6 repeated puzzles")
    );
}

#[test]
fn bench_and_tune_see_a_disguised_puzzle_in_two_sets() {
    let folder = Folder::new();
    let training = run("generate --count 3 --seed 1 --format line").out;
    folder
        .write("train.txt", &training)
        .write("test.txt", disguised(training.lines().nth(1).unwrap()));
    let plan = "puzzles = ['train.txt', 'test.txt']\nmax_evals = 100\n[[run]]\nmethod = 'tabu'";
    let benched = folder
        .write("plan.toml", plan)
        .run("bench plan.toml --dry-run");
    assert!(
        benched
            .err
            .contains("`test.txt:1`, which is `train.txt:2` in disguise"),
        "{}",
        benched.err
    );
    let tuned = folder.run("tune train.txt --test test.txt -m tabu --max-evals 100 --out tuning");
    tuned.assert_refused("is also a training puzzle, `train.txt:2` in disguise");
}
