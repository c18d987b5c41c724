//! What the screen costs, in a pseudo-terminal of 160×50 on Linux: search rate, key delay and idle time.

mod common;
#[allow(dead_code, reason = "the tests use more of it")]
#[path = "../tests/common/session.rs"]
mod session;
#[path = "../tests/common/wait.rs"]
mod wait;

use std::process::Command;
use std::time::{Duration, Instant};

use session::Session;

const WINDOW: (u16, u16) = (160, 50);

/// Evaluations for each second on the wall, from Start to Stopped. `method` is steps on from `ga`.
fn on_the_screen(input: &str, method: usize) -> f64 {
    let mut session = Session::start(&["tui", input], WINDOW);
    let keys = format!(
        "\x1b[B\x1b[B{}{}1\x1b[B2\r",
        "\x1b[C".repeat(method),
        "\x1b[B".repeat(4)
    );
    let started = (
        session.press("", "Ready").press(&keys, "◄ 2 s"),
        Instant::now(),
    )
        .1;
    let seconds = (
        session.press("\r", "Stopped"),
        started.elapsed().as_secs_f64(),
    )
        .1;
    let text = session.press("q", "--max-evals ").text();
    assert_eq!(session.end(), 0);
    text.split_whitespace()
        .last()
        .unwrap()
        .parse::<f64>()
        .unwrap()
        / seconds
}

fn on_the_command_line(input: &str, method: &str) -> f64 {
    let mut command = Command::new(env!("CARGO_BIN_EXE_evodoku"));
    let output = command
        .args(["solve", input, "-m", method])
        .args("--seed 1 --time-limit 2 --format json".split(' '))
        .output()
        .unwrap();
    serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["evaluations"]
        .as_f64()
        .unwrap()
        / 2.0
}

fn main() {
    let Some(corpus) = common::from_env("EVODOKU_CORPUS") else {
        return;
    };
    let large = corpus
        .join("sets/large/100x100.txt")
        .to_string_lossy()
        .into_owned();
    common::header(&["measure", "result"]);
    for (name, input) in [("25×25", "sample:25x25"), ("100×100", &large)] {
        for (steps, method) in [(0, "ga"), (5, "anneal")] {
            let ratio = common::median(
                (0..5).map(|_| on_the_screen(input, steps) / on_the_command_line(input, method)),
            );
            println!(
                "| rate of `{method}` on {name}, against `solve` | {:.0}% |",
                100.0 * ratio
            );
        }
    }
    let mut session = Session::start(&["tui", &large], WINDOW);
    let schedstat = format!(
        "/proc/{}/schedstat",
        session.press("", "Ready").child.process_id().unwrap()
    );
    let busy = || {
        std::fs::read_to_string(&schedstat)
            .unwrap()
            .split(' ')
            .next()
            .unwrap()
            .parse::<f64>()
            .unwrap()
            / 1e9
    };
    std::thread::sleep(Duration::from_millis(200));
    let before = busy();
    std::thread::sleep(Duration::from_secs(2));
    println!(
        "| processor time when idle | {:.3}% |",
        50.0 * (busy() - before)
    );
    session.press("\r", "Running");
    let delay = |(key, then)| {
        let started = Instant::now();
        (session.press(key, then), started.elapsed().as_secs_f64()).1
    };
    let worst = [("\x1b[B", "step through them"), ("\x1b[A", "choose a size")]
        .repeat(50)
        .into_iter()
        .map(delay)
        .fold(0.0, f64::max);
    println!(
        "| slowest of 100 keys during a 100×100 run | {:.0} ms |",
        1e3 * worst
    );
    assert_eq!(session.press("q", "").end(), 0);
}
