//! The tables and figures of a report, in a LaTeX document.

use std::process::Command;

const PLAN: &str = r#"puzzles = ["sample:4x4", "sample:easy"]
seeds = 3
max_evals = 5000
[[run]]
name = '[100% & more] \input{missing} #1 $x_2^~ é 漢'
method = "ga"
sweep = { population = [20, 64], upset = [0.05, 0.1] }
[[run]]
method = "tabu"
"#;

#[test]
fn every_table_and_figure_compiles() {
    let folder = tempfile::tempdir().unwrap();
    let run = |program: &str, arguments: &str| {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).current_dir(&folder);
        let output = command.output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat())
        );
    };
    std::fs::write(folder.path().join("plan.toml"), PLAN).unwrap();
    run(env!("CARGO_BIN_EXE_evodoku"), "bench plan.toml --out out");
    run(env!("CARGO_BIN_EXE_evodoku"), "report out --figures pdf");

    let files = |pattern: &str| {
        let paths = glob::glob(&folder.path().join(pattern).to_string_lossy()).unwrap();
        Vec::from_iter(paths.map(|path| path.unwrap().display().to_string()))
    };
    let tables = files("out/tables/*.tex");
    let figures = files("out/*.pdf");
    assert!(tables.len() >= 4 && figures.len() >= 8);
    let mut document =
        r"\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}".to_owned();
    for table in tables {
        document += &format!("\\input{{{table}}}\n\n");
    }
    for figure in figures {
        document += &format!("\\includegraphics[width=8cm]{{{figure}}}\n\n");
    }
    document += r"\end{document}";
    std::fs::write(folder.path().join("thesis.tex"), document).unwrap();
    run(
        "pdflatex",
        "-halt-on-error -interaction=nonstopmode thesis.tex",
    );
}
