//! The commands of `docs/tutorial.md`, as a student would paste them.

use std::path::Path;
use std::process::Command;

use crate::support::{Folder, Ran};

#[test]
fn the_tutorial_does_what_it_says() {
    let folder = Folder::new();
    let programs = Path::new(env!("CARGO_BIN_EXE_evodoku")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let blocks = include_str!("../../docs/tutorial.md")
        .split("```sh\n")
        .skip(1);
    let run = |block: &str| {
        let (script, _) = block.split_once("```").unwrap();
        let mut shell = Command::new("sh");
        shell
            .args(["-ec", script])
            .env("PATH", &path)
            .current_dir(folder.path(""));
        Ran::from(shell.output().unwrap())
    };
    let steps: Vec<Ran> = blocks.map(run).collect();
    let codes: Vec<i32> = steps.iter().map(|ran| ran.code).collect();
    assert_eq!(codes, [0, 0, 1, 1, 0, 0, 0, 0]);

    let said = |step: usize, words: &str| {
        let all = format!("{}{}", steps[step].out, steps[step].err);
        assert!(all.contains(words), "{all}");
    };
    said(2, "2 conflicts");
    said(3, "nearly all alike");
    said(3, "in 27 cells");
    said(
        3,
        "-p restart=100 -p survival=crowding --presolve candidates",
    );
    said(7, "Tuning ");
    for file in [
        "best-1.pdf",
        "best-1.png",
        "tables/results-1.tex",
        "tables/results-1.csv",
        "method.txt",
        "method.tex",
        "figures/operators.pdf",
        "tables/operators.tex",
    ] {
        assert!(folder.path("results").join(file).exists(), "{file}");
    }
}
