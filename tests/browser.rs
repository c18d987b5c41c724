//! The report, in headless Chromium.

use std::process::Command;

const PLAN: &str = r#"title = "</title><script>document.title = 'ran'</script>"
puzzles = ["sample:4x4", "sample:easy"]
seeds = 3
max_evals = 5000
[[run]]
name = "<img src=x onerror=alert(1)>"
method = "ga"
sweep = { population = [20, 64], upset = [0.05, 0.1] }
"#;

#[test]
fn the_page_opens_with_its_answer_and_charts_and_prints() {
    let folder = tempfile::tempdir().unwrap();
    let run = |command: &mut Command| {
        let output = command.current_dir(&folder).output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    };
    std::fs::write(folder.path().join("plan.toml"), PLAN).unwrap();
    run(Command::new(env!("CARGO_BIN_EXE_evodoku")).args(["bench", "plan.toml", "--out", "out"]));
    let browse = |action: &str| {
        let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
        browser.args([
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--no-first-run",
            "--user-data-dir=profile",
            action,
        ]);
        // Chromium refuses to start its sandbox as root.
        browser.args((run(Command::new("id").arg("-u")).trim() == "0").then_some("--no-sandbox"));
        run(browser.arg(format!(
            "file://{}",
            folder.path().join("out/report.html").display()
        )))
    };
    let page = browse("--dump-dom");
    for words in [
        "<li>sample:4x4: <strong>population=",
        "All settings share this: &lt;img src=x",
    ] {
        assert!(page.contains(words), "{page}");
    }
    let count = |tag| page.matches(tag).count();
    assert!(count("<svg") >= 6 && count("<table") >= 9);
    assert_eq!(["<script", "<img"].map(count), [0, 0]);
    browse("--print-to-pdf=report.pdf");
    assert!(
        std::fs::read(folder.path().join("report.pdf"))
            .unwrap()
            .starts_with(b"%PDF")
    );
}
