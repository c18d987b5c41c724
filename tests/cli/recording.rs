use crate::support::Folder;

fn rows(trace: &str) -> Vec<Vec<&str>> {
    let rows: Vec<Vec<&str>> = trace
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split(',').collect())
        .collect();
    assert!(trace.ends_with('\n') && rows.iter().all(|row| row.len() == rows[0].len()));
    rows
}

#[test]
fn a_trace_has_the_settings_and_then_a_row_for_each_iteration() {
    let folder = Folder::new();
    folder.run("solve sample:hard -m ga --preset cells --seed 3 --max-iters 25 --trace t.csv --trace-every 10 --trace-population");
    let trace = folder.read("t.csv");
    assert!(trace.contains("# seed=3\n") && trace.contains("# selection=roulette\n"));
    let rows = rows(&trace);
    assert_eq!(
        rows[0][..8].join(","),
        "iteration,evaluations,seconds,best,mean,worst,last_parent,diversity"
    );
    assert!(
        rows[1..]
            .iter()
            .map(|row| row[0])
            .eq(["0", "10", "20", "25"])
    );
    let fitness = rows[4]
        .iter()
        .rev()
        .take(100)
        .map(|field| field.parse::<u32>().unwrap());
    assert_eq!(fitness.min().unwrap().to_string(), rows[4][3]);
}

#[test]
fn a_plot_and_a_log_are_written() {
    let folder = Folder::new();
    assert_eq!(
        folder
            .run("solve sample:hard -m ga --plot p.svg --log run.log")
            .err,
        ""
    );
    let plot = folder.read("p.svg");
    assert!(
        ["best", "mean", "worst", "</svg>"]
            .iter()
            .all(|word| plot.contains(word))
    );
    assert!(folder.read("run.log").contains("run ended"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_grid_and_leaves_whole_files() {
    use crate::support::{Ran, interrupt};
    use crate::wait::wait_until;
    let folder = Folder::new();
    let mut command = folder.command(
        "solve sample:25x25 -m ga --preset boxes --time-limit inf --trace t.csv --plot p.svg --format json",
    );
    let child = command
        .stdout(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    wait_until(|| {
        folder
            .path("t.csv")
            .metadata()
            .is_ok_and(|about| about.len() > 0)
    });
    interrupt(child.id());
    let ran = Ran::from(child.wait_with_output().unwrap());
    let record = &ran.records()[0];
    let trace = folder.read("t.csv");
    assert_eq!(
        (ran.code, record["status"].as_str()),
        (130, Some("interrupted"))
    );
    assert_eq!(
        rows(&trace).last().unwrap()[0],
        record["iterations"].to_string()
    );
    assert!(folder.read("p.svg").trim_end().ends_with("</svg>"));
}
