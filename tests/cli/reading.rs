//! What the program says about its input, and when.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::{Folder, easy, run};

#[test]
fn a_pipe_is_answered_before_it_ends_and_a_pause_loses_no_map() {
    let (puzzle, solution) = easy();
    let folder = Folder::new();
    let mut command = folder.command("solve --format line");
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for _ in 0..3 {
        writeln!(input, "{puzzle}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), solution);
    }

    // These givens clash in the boxes of a classic puzzle.
    input.write_all(b"123.\n2...\n....\n...1\n\n").unwrap();
    std::thread::sleep(std::time::Duration::from_millis(100));
    input.write_all(b"1112\n3122\n3342\n3444\n").unwrap();
    drop(input);
    assert_eq!(answers.next().unwrap().unwrap(), "1234241331424321");
    assert!(child.wait().unwrap().success());
}

#[test]
fn pencil_marks_are_mentioned_only_if_the_puzzle_needed_them() {
    let several = Folder::new().pipe("solve", "1 23 23 4\n23 4 1 23\n4 123 23 12\n23 123 4 123\n");
    assert!(
        several.err.contains("pencil marks were taken as blanks"),
        "{}",
        several.err
    );

    let (puzzle, _) = easy();
    let cells = puzzle
        .chars()
        .map(|symbol| symbol.to_string().replace('.', "123456789"));
    let unique = Folder::new().pipe("solve", &Vec::from_iter(cells).join(" "));
    assert_eq!((unique.code, &*unique.err), (0, ""));
}

#[test]
fn the_log_names_the_layout_what_was_inferred_and_what_was_passed_over() {
    let (puzzle, solution) = easy();
    let text = format!("My puzzles\n{puzzle}\n{solution}\n");
    let log = Folder::new().pipe("convert -v", &text).err;
    for words in [
        "line 1: passed over \"My puzzles\"",
        "line 2: the layout is 81 digits on a line",
        "a 9×9 board with 3x3 boxes, inferred",
        "line 3: passed over a solution",
    ] {
        assert!(log.contains(words), "{words} is not in {log}");
    }
}

#[test]
fn the_grid_format_says_when_there_are_several_solutions() {
    assert!(
        run("solve 1..4............")
            .out
            .contains("several solutions")
    );
    assert!(!run("solve sample:hard").out.contains("several"));
    assert_eq!(run("solve 1..4............ --format line").out.len(), 17);
}

#[test]
fn upright_boxes_read_back_from_lines() {
    let lines = run("generate --size 6 --box 3x2 --count 200 --format line --seed 1").out;
    // Other programs do not state the box.
    let folder = Folder::new();
    folder.write("upright.txt", lines.replace("# box: 3x2\n", ""));
    let checked = folder.run("check upright.txt --format line");
    assert_eq!(checked.out.matches("# unique").count(), 200);

    // The first of these fits flat boxes too.
    let generated = |shape| run(&format!("generate --box {shape} --seed 1 --format json")).out;
    let records = ["3x2", "3x2", "2x2", "2x3", "3x2"].map(generated).concat();
    let lines = folder.pipe("convert --format line", &records).out;
    let boxes = |text: &str| {
        let records = folder.pipe("convert --format json", text).records();
        Vec::from_iter(records.iter().map(|record| record["box"].clone()))
    };
    assert_eq!(boxes(&lines), boxes(&records));
}

#[test]
fn a_rule_from_words_is_announced_once_and_can_be_set_aside() {
    let (puzzle, solution) = easy();
    let folder = Folder::new();
    folder.write("x.txt", format!("# Sudoku X\n{puzzle}\n{puzzle}\n"));
    let announced = folder.run("convert x.txt --format json");
    assert_eq!(announced.records()[1]["rules"][0], "diagonal");
    assert_eq!(
        announced.err,
        "note: x.txt:1: the words `# Sudoku X` set the rules to diagonal; \
         if it is a classic puzzle, give --rules classic\n"
    );

    for title in ["Sudoku X", "Killer", "Thermo Sudoku"] {
        folder.write("x.txt", format!("{title}\n{puzzle}\n"));
        let classic = folder.run("solve x.txt --rules classic --format line");
        assert_eq!((classic.out.trim(), &*classic.err), (&*solution, ""));
    }
}
