use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::support::{Folder, Ran, easy, run};

#[test]
fn the_first_command_of_the_readme_prints_a_solved_grid_and_its_cost() {
    let ran = run("solve sample:hard -m ga");
    assert_eq!((ran.code, ran.err.as_str()), (0, ""));
    for word in ["solved by ga (tuned)", "generations", "evaluations", "seed"] {
        assert!(ran.out.contains(word), "{}", ran.out);
    }
}

#[test]
fn a_json_record_has_the_documented_keys() {
    let ran = run("solve sample:6x6 -m ga --seed 7 -p population=80 --format json");
    let record = &ran.records()[0];
    for (key, value) in [
        ("puzzle", json!("sample:6x6")),
        ("size", json!(6)),
        ("box", json!([2, 3])),
        ("method", json!("ga")),
        ("preset", json!("tuned")),
        ("seed", json!(7)),
        ("status", json!("solved")),
        ("conflicts", json!(0)),
        ("presolved", json!(0)),
    ] {
        assert_eq!(record[key], value, "{key}");
    }
    assert_eq!(record["params"]["population"], 80);
    assert_eq!(record["grid"].as_array().unwrap().len(), 36);
    assert!(
        record["iterations"].is_u64()
            && record["evaluations"].is_u64()
            && ran.out.contains("\"seconds\":")
    );
}

#[test]
fn every_kind_of_input_gives_the_same_answer() {
    let (puzzle, solution) = easy();
    let folder = Folder::new();
    folder.write("set/a.txt", format!("# a comment\r\n{puzzle} a name\r\n"));
    for input in ["sample:easy", "set/a.txt", "set", &puzzle, "-", ""] {
        let ran = folder.pipe(&format!("solve {input} --format line"), &puzzle);
        assert_eq!(
            (ran.code, ran.out.trim()),
            (0, solution.as_str()),
            "{input}"
        );
    }
}

#[test]
fn every_output_format_reads_back() {
    let folder = Folder::new();
    let inputs = "sample:4x4 sample:6x6 sample:easy sample:16x16";
    let answers = folder.run(&format!("solve {inputs} --format line")).out;
    for format in ["grid", "line", "json", "csv"] {
        assert_eq!(
            folder
                .run(&format!("solve {inputs} --format {format} -o out"))
                .code,
            0
        );
        assert_eq!(
            folder.run("solve out --format line").out,
            answers,
            "{format}"
        );
    }
}

#[test]
fn threads_and_vector_levels_change_nothing_and_repeats_replay_alone() {
    let call = "solve sample:extreme sample:6x6 sample:hard -m ga --max-evals 40000 --format json";
    let with = |threads, simd| {
        let folder = Folder::new();
        let mut command =
            folder.command(&format!("{call} --seed 10 --repeat 4 --threads {threads}"));
        Ran::from(command.env("EVODOKU_SIMD", simd).output().unwrap()).records()
    };
    let records = with(1, "scalar");
    assert_eq!(records.len(), 12);
    assert_eq!(
        [with(2, "avx2"), with(5, "avx512")],
        [records.clone(), records.clone()]
    );
    assert_eq!(run(&format!("{call} --seed 13")).records()[0], records[3]);
}

#[test]
fn repeats_are_summed_up() {
    let ran = run("solve sample:easy -m ga --repeat 5");
    assert!(
        ran.out.contains("solved 5 of 5 runs (100.0%); mean "),
        "{}",
        ran.out
    );
}

#[test]
fn an_unsolved_puzzle_keeps_its_line_and_exits_with_1() {
    let ran = run("solve sample:extreme sample:4x4 -m ga --max-iters 20 --seed 1 --format line");
    assert_eq!((ran.code, ran.out.lines().count()), (1, 2));
    assert!(
        ran.err.contains("sample:extreme: stopped with"),
        "{}",
        ran.err
    );
}

#[test]
fn presolve_gets_the_credit_for_its_work() {
    let ran = run("solve sample:easy -m ga --presolve singles");
    assert!(ran.out.contains("no search was needed"), "{}", ran.out);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut command = folder.command("solve sample:easy --repeat 1e9");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let ran = Ran::from(child.wait_with_output().unwrap());
    assert_eq!((ran.code, ran.err.as_str()), (0, ""));
}

#[test]
fn methods_lists_presets_and_parameters() {
    let record = &run("methods ga --format json").records()[0];
    assert_eq!(
        record["presets"],
        json!([
            "tuned",
            "memetic",
            "backbone",
            "classic",
            "cells",
            "multi-point",
            "boxes",
            "partial",
            "lsga"
        ])
    );
    let population = record["params"]
        .as_array()
        .unwrap()
        .iter()
        .find(|param| param["name"] == "population");
    assert_eq!(population.unwrap()["range"], json!([2, 1_000_000]));
    assert!(run("methods").out.contains("backtrack"));
    assert!(run("").out.contains("Usage:"));
}

#[test]
fn a_lone_large_board_gets_a_walker_for_each_thread_and_its_record_replays() {
    let folder = Folder::new();
    folder.run("generate --size 25 --fill 48 --seed 3 -o large.txt");
    let solve = |arguments: &str| {
        let mut records = folder
            .run(&format!("solve --format json --seed 1 {arguments}"))
            .records();
        records[0]["seconds"] = json!(0);
        records.remove(0)
    };
    let lone = solve("large.txt --threads 4");
    assert_eq!(lone["params"], json!({"walkers": 4}));
    assert_eq!(lone, solve("large.txt --threads 1 -p walkers=4"));
    let story = folder.run("solve large.txt -m guided --threads 4").out;
    assert!(story.contains("evaluations, 4 walkers"), "{story}");
    for (arguments, walkers) in [
        ("large.txt -m guided --threads 3", 3),
        ("large.txt large.txt --threads 4", 2),
        ("large.txt --threads 4 --repeat 3", 1),
        ("large.txt --threads 4 -p walkers=1", 1),
        ("sample:16x16 --threads 4", 1),
    ] {
        assert_eq!(
            solve(arguments)["params"]["walkers"],
            walkers,
            "{arguments}"
        );
    }
}

#[test]
fn a_long_list_keeps_its_order_and_names_the_line_of_each_fault() {
    let (puzzle, solution) = easy();
    let clashing = format!("77{}", ".".repeat(79));
    let mut lines = vec![puzzle.as_str(); 400];
    lines[199] = &clashing;
    lines[200] = &clashing;
    let folder = Folder::new();
    folder.write("list.txt", lines.join("\n"));

    let ran = folder.run("solve list.txt --format line");
    let answers: Vec<&str> = ran.out.lines().collect();
    assert_eq!((ran.code, answers.len()), (1, 400));
    for (index, &answer) in answers.iter().enumerate() {
        let is_faulty = lines[index] == clashing;
        assert_eq!(answer, if is_faulty { &clashing } else { &solution });
    }
    assert!(ran.err.contains("list.txt:200: 7 is given twice"));
    assert!(ran.err.contains("list.txt:201: 7 is given twice"));
}

#[test]
fn advice_can_be_added_to_the_command_that_got_it() {
    for setting in [
        "-m ga --preset classic -p restart=0 -p survival=shares",
        "-m ga --preset boxes",
        "-m gpso --preset rows",
        "-m tabu --preset classic -p move=swap",
    ] {
        let command = format!(
            "solve sample:extreme {setting} --presolve none --seed 1 --max-iters 150 --format json"
        );
        let record = &run(&format!("{command} --diagnose")).records()[0];
        let advice = record["diagnosis"]["advice"].as_str().unwrap();
        let followed = run(&format!("{command} {advice}"));
        assert_eq!(followed.err, "");
        assert_eq!(followed.records()[0]["presolve"], "candidates");
    }
}
