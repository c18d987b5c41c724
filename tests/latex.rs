//! The tables, figures and paragraph of a report, in a default LaTeX article.

use std::path::Path;
use std::process::Command;

const PLAN: &str = r#"puzzles = ["set:4x4", "set:easy"]
seeds = 2
max_evals = 5000
decimal = ","
[[run]]
name = '[100% & more] \input{missing} #1 $x_2^~ "é" 漢 WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW'
method = "ga"
sweep = { population = [8, 20, 64], upset = [0.05, 0.1], cycle-length = [2, 3, 4] }
[[run]]
name = "krzyżowanie (μ+λ), „pamięć” «đŋþ» ș ж"
method = "tabu"
[labels]
"set:easy" = "łatwe, a więc proste"
[[table]]
name = "szeroka-ść"
rows = "setting"
columns = "puzzle"
values = ["success", "evaluations"]
[[figure]]
name = "wide"
x = "setting"
y = "success"
"#;

const SWEEP: &str = r#"puzzles = "set:easy"
max_evals = 5000
[[run]]
method = "ga"
preset = "classic"
sweep = { selection = ["roulette", "tournament"], survival = ["crowding", "steady-state"], crossover = ["one-point", "pmx"], mutator = ["insertion", "swap"], population = [20, 40] }
"#;

fn run(folder: &Path, program: &str, arguments: &str) -> String {
    let mut command = Command::new(program);
    let output = command
        .args(arguments.split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{said}");
    said
}

#[test]
fn everything_compiles_and_fits_the_page() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let evodoku = |arguments: &str| run(folder, env!("CARGO_BIN_EXE_evodoku"), arguments);
    std::fs::write(folder.join("plan.toml"), PLAN).unwrap();
    std::fs::write(folder.join("sweep.toml"), SWEEP).unwrap();
    let said = evodoku("bench plan.toml --out out-plan");
    assert!(said.contains("The default fonts of LaTeX lack these letters: ж漢."));
    evodoku("report out-plan --figures pdf");
    evodoku("bench sweep.toml --out out-sweep");
    evodoku(
        "tune set:easy -m ga --preset classic --max-evals 2000 --tuning-runs 100 --out out-tuning",
    );
    let ranks = std::fs::read_to_string(folder.join("out-plan/tables/ranks.tex")).unwrap();
    assert!(ranks.contains(r"krzyżowanie ($\mu$+$\lambda$), „pamięć”"));

    let files = |pattern: &str| {
        let paths = glob::glob(&folder.join(pattern).to_string_lossy()).unwrap();
        Vec::from_iter(paths.map(|path| path.unwrap().display().to_string()))
    };
    let [texts, figures] = ["out-*/**/*.tex", "out-*/**/*.pdf"].map(files);
    assert!(texts.len() >= 25 && figures.len() >= 6);
    let mut document =
        r"\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}".to_owned();
    for text in texts {
        document += &format!("\\input{{{text}}}\\clearpage\n");
    }
    for figure in figures {
        document += &format!("\\noindent\\includegraphics{{{figure}}}\n\n");
    }
    std::fs::write(folder.join("thesis.tex"), document + r"\end{document}").unwrap();
    let log = run(
        folder,
        "pdflatex",
        "-halt-on-error -interaction=nonstopmode thesis.tex",
    );
    assert!(
        !log.contains("Overfull") && !log.contains("too large"),
        "{log}"
    );
}
