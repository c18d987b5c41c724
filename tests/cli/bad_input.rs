use crate::support::{Folder, easy, run};

#[test]
fn a_wrong_call_says_what_would_be_right() {
    for (call, reason) in [
        ("-m ga -p mutaton=0.1", "did you mean `mutation`?"),
        ("-m ga -p population=1", "from 2 to 1000000"),
        ("-m ga -p selection=rulette", "did you mean `roulette`?"),
        ("-m ga --preset cell", "did you mean `cells`?"),
        ("-m backtrak", "did you mean `backtrack`?"),
        ("-m ga -p population", "KEY=VALUE"),
        ("--time-limit -1", "above 0"),
        ("--presolve single", "did you mean `singles`?"),
        ("missing.txt", "missing.txt: cannot read it"),
        ("sample:hadr", "did you mean `hard`?"),
    ] {
        let ran = run(&format!("solve sample:easy {call}"));
        ran.assert_refused(reason);
        assert_eq!(ran.out, "", "{call}");
    }
    // The memory depends on the board, so this refuses one puzzle and not the call.
    run("solve sample:easy -m ga -p population=1e6 -p islands=200")
        .assert_refused("the limit is 4 GiB");
}

#[test]
fn one_bad_puzzle_gets_its_record_and_the_rest_go_on() {
    let (puzzle, _) = easy();
    let folder = Folder::new();
    folder.write(
        "set.txt",
        format!("{puzzle}\n{:.<81}\n{}\n{puzzle}\n", "11", &puzzle[1..]),
    );
    let ran = folder.run("solve set.txt --format json");
    let statuses: Vec<_> = ran
        .records()
        .iter()
        .map(|record| record["status"].clone())
        .collect();
    assert_eq!(statuses, ["solved", "invalid", "invalid", "solved"]);
    assert!(
        ran.err
            .contains("set.txt:2: 1 is given twice in row 1 (columns 1 and 2)"),
        "{}",
        ran.err
    );
    ran.assert_refused("set.txt:3: there are 80 cells");
    assert_eq!(
        folder
            .run("solve set.txt --format line")
            .out
            .lines()
            .count(),
        4
    );
}

#[test]
fn clashing_and_unsolvable_puzzles_exit_with_1() {
    assert_eq!(run("solve 11..............").code, 1);
    let ran = run("solve 123....4........");
    assert!(
        ran.code == 1 && ran.err.contains("no solution"),
        "{}",
        ran.err
    );
}

#[test]
fn an_output_that_cannot_be_written_fails_first_and_harms_nothing() {
    let folder = Folder::new();
    folder.write("kept.txt", "kept").write("in.txt", easy().0);
    for flag in ["--trace", "--plot", "--log"] {
        folder
            .run(&format!("solve in.txt -o kept.txt {flag} no/such"))
            .assert_refused("cannot write no/such");
    }
    folder
        .run("solve in.txt -o ./in.txt")
        .assert_refused("is also an input");
    assert_eq!(
        (folder.read("kept.txt"), folder.read("in.txt")),
        ("kept".into(), easy().0)
    );
}

#[test]
fn names_stay_text() {
    let folder = Folder::new();
    folder.write("in.txt", format!("{} =1+1 \x1b[2J <script>\n", easy().0));
    assert!(folder.run("solve in.txt").out.contains(r"=1+1 \u{1b}[2J"));
    assert!(
        folder
            .run("solve in.txt --format csv")
            .out
            .contains("\n'=1+1")
    );
    folder.run("solve in.txt -m ga --plot run.svg");
    assert!(folder.read("run.svg").contains("&lt;script&gt;"));
}

#[test]
fn a_flag_that_a_command_does_not_use_is_refused() {
    let help = run("report --help").out;
    assert!(
        !help.contains("--format") && help.contains("--output"),
        "{help}"
    );
    assert!(run("solve --help").out.contains("--format"));
    for (call, flag) in [
        ("methods --box 2x3", "--box"),
        ("--box 2x3 methods", "--box"),
        ("generate --symbols abcd", "--symbols"),
        ("bench plan.toml --dry-run --rules latin", "--rules"),
        ("tune sample:easy -m ga --format json", "--format"),
        ("report store --log log.txt", "--log"),
        ("-v man", "--verbose"),
        ("tui -o out.txt", "-o"),
        ("--format json", "--format"),
    ] {
        run(call).assert_refused(&format!("unexpected argument '{flag}"));
    }
    run("tui -v").assert_refused("also give --log FILE");
    run("methods --all").assert_refused("<METHOD>");
    run("methods ga --preset classic --format json").assert_refused("leave out --format");
}

#[test]
fn a_shared_flag_may_come_before_the_command_and_the_later_value_counts() {
    let line = run("convert sample:6x6 --format line").out;
    assert_eq!(run("--format line convert sample:6x6").out, line);
    assert_eq!(
        run("--format csv convert sample:6x6 --format line").out,
        line
    );
    assert!(run("-v solve sample:4x4").err.contains("run ended"));
}
