use portable_pty::PtySize;

use crate::session::Session;
use crate::support::run;

#[test]
fn from_start_to_solved_to_quit() {
    let mut session = Session::start(&[], (80, 24));
    session
        .press("", "Ready")
        .press("\x1b[24~", "Solved")
        .press("\x1bOP", "One iteration at a time")
        .press("?", "Menu");
    session
        .master
        .resize(PtySize {
            rows: 5,
            cols: 40,
            ..PtySize::default()
        })
        .unwrap();
    session.press("", "too small");
    session.master.resize(PtySize::default()).unwrap();
    session.press("", "Solved").press(
        "\x1b",
        "To replay the last run: evodoku solve sample:hard -m ga",
    );
    assert_eq!(session.end(), 0);
}

#[test]
fn the_replay_line_gives_the_run_that_was_on_the_screen() {
    let mut session = Session::start(&["tui", "sample:extreme"], (80, 24));
    session
        .press("", "Ready")
        .press("nnnn", "3 generations, 256 evaluations")
        .press("\r", "Stopped");
    let screen = session.text();
    let line = session.press("q", "--max-evals 256").text();
    let replayed = run(&format!(
        "{} --format line",
        line.split_once("evodoku ").unwrap().1
    ));
    let board = screen
        .lines()
        .skip(2)
        .take(11)
        .flat_map(|line| line.chars().take(40));
    assert_eq!(
        board.filter(char::is_ascii_digit).collect::<String>(),
        replayed.out.trim()
    );
}

#[test]
fn ctrl_c_and_a_signal_give_the_terminal_back() {
    let mut session = Session::start(&["tui", "missing.txt"], (80, 24));
    session
        .press("", "missing.txt: cannot read it")
        .press("n", "Paused")
        .press("\x03", "");
    assert_eq!(session.end(), 130);
    let mut session = Session::start(&["tui"], (80, 24));
    crate::support::interrupt(session.press("", "Ready").child.process_id().unwrap());
    assert_eq!(session.end(), 130);
}

#[test]
fn a_key_generates_a_puzzle() {
    let mut session = Session::start(&["tui"], (120, 40));
    session
        .press("", "Ready")
        .press("g", "generated 9x9")
        .press("\r", "Solved")
        .press("q", "To replay");
    assert_eq!(session.end(), 0);
}

#[test]
fn without_a_terminal_the_screen_is_refused() {
    run("tui").assert_refused("needs a terminal");
}
