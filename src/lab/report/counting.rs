//! Whether the evaluations of a store's runs can be compared.

use std::collections::{BTreeMap, BTreeSet};

use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::runs::StoredRun;
use crate::lab::experiment::setting::Setting;

/// The work of `setting` that release 0.1.0 does not count.
fn uncounted_by_first_release(setting: &Setting) -> Option<&'static str> {
    let value = |key: &str| setting.params.get(key).and_then(|value| value.as_str());
    if setting.method == "ep" && value("adapt") != Some("none") {
        Some("the adapting pass of ep")
    } else if setting.method == "ga" && value("crossover") == Some("best-bands") {
        Some("the scoring inside best-bands")
    } else {
        None
    }
}

pub struct Counting {
    /// For each thing that is counted as an evaluation, the methods that count it.
    methods_by_evaluation: BTreeMap<String, BTreeSet<String>>,
    /// What is left out of a run's count, for each way that the runs differ in that.
    left_out: BTreeSet<Option<&'static str>>,
    /// Whether some run counts what another leaves out.
    mixes_releases: bool,
    /// The runs of `hyper` whose cost goes on past their first solution.
    charged_for_polishing: usize,
}

impl Counting {
    pub fn of(manifest: &Manifest, runs: &[StoredRun]) -> Self {
        let mut methods_by_evaluation: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for setting in &manifest.settings {
            let methods = methods_by_evaluation.entry(setting.evaluation());
            let method = format!("{} {}", setting.method, setting.preset);
            methods.or_default().insert(method);
        }

        let uncounted: Vec<_> = manifest
            .settings
            .iter()
            .map(uncounted_by_first_release)
            .collect();
        let left_out_of = |run: &StoredRun| uncounted[run.setting].filter(|_| run.counting == 1);
        let polishes =
            |run: &&StoredRun| run.solved && manifest.settings[run.setting].method == "hyper";
        Self {
            methods_by_evaluation,
            left_out: runs.iter().map(left_out_of).collect(),
            mixes_releases: runs.iter().any(|run| run.counting > 1),
            charged_for_polishing: runs
                .iter()
                .filter(polishes)
                .filter(|run| run.counting < 3)
                .count(),
        }
    }

    pub fn is_comparable(&self) -> bool {
        self.methods_by_evaluation.len() <= 1 && self.left_out.len() <= 1
    }

    /// `is_ranked_by_time` is about the whole report.
    pub fn warnings(&self, is_ranked_by_time: bool) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.methods_by_evaluation.len() > 1 {
            let describe = |(evaluation, methods): (&String, &BTreeSet<String>)| {
                let methods: Vec<&str> = methods.iter().map(String::as_str).collect();
                format!("in {} it is {evaluation}", methods.join(", "))
            };
            let kinds: Vec<String> = self.methods_by_evaluation.iter().map(describe).collect();
            warnings.push(format!(
                "Evaluations are not comparable here, so the ranking is by time. \
                 An evaluation is not the same work: {}.",
                kinds.join("; ")
            ));
        }
        if self.charged_for_polishing > 0 {
            warnings.push(format!(
                "{} solved runs of hyper are from a release that also counted its work \
                 after the first solution. \
                 They look dearer than they were; run them again in a new folder.",
                self.charged_for_polishing
            ));
        }
        for work in self.left_out.iter().flatten() {
            let opening = if self.mixes_releases {
                "This store mixes releases that count evaluations differently: its runs from"
            } else {
                "These runs count fewer evaluations than this release would:"
            };
            let ranking = if is_ranked_by_time {
                " The ranking is by time."
            } else {
                ""
            };
            warnings.push(format!("{opening} evodoku 0.1.0 left out {work}.{ranking}"));
        }
        warnings
    }
}
