//! What each part of a method did: how often it acted, and how often it helped.

use super::table::{Cell, Column, Table};
use crate::lab::chart::{field, to_digits};
use crate::lab::experiment::orders::Measure;
use crate::lab::report::study::{GroupRanking, Sample, Study};
use crate::lab::report::wording::{DASH, Wording};
use crate::search::Action;

/// What a count is divided by.
#[derive(Clone, Copy)]
enum Per {
    Count(Action),
    Evaluation,
    Run,
}

/// One column.
struct Rate {
    action: Action,
    per: Per,
    head: &'static str,
}

/// The columns under one heading.
struct Part {
    name: &'static str,
    note: &'static str,
    rates: &'static [Rate],
}

const fn rate(action: Action, per: Per, head: &'static str) -> Rate {
    Rate { action, per, head }
}

const PARTS: &[Part] = &[
    Part {
        name: "children",
        note: "A child is better if it is fitter than each of its parents.",
        rates: &[rate(
            Action::BetterChild,
            Per::Count(Action::Child),
            "better",
        )],
    },
    Part {
        name: "crossover",
        note: "",
        rates: &[
            rate(
                Action::Crossed,
                Per::Count(Action::Child),
                "children crossed",
            ),
            rate(
                Action::CrossedAndBetter,
                Per::Count(Action::Crossed),
                "of those, better",
            ),
        ],
    },
    Part {
        name: "mutation",
        note: "",
        rates: &[
            rate(
                Action::Mutated,
                Per::Count(Action::Child),
                "children mutated",
            ),
            rate(
                Action::MutatedAndBetter,
                Per::Count(Action::Mutated),
                "of those, better",
            ),
        ],
    },
    Part {
        name: "moves",
        note: "A move is accepted if it is made, and its share is of all the moves that were scored.",
        rates: &[
            rate(Action::Accepted, Per::Evaluation, "accepted"),
            rate(
                Action::AcceptedAndBetter,
                Per::Count(Action::Accepted),
                "of those, better",
            ),
            rate(
                Action::AcceptedAndWorse,
                Per::Count(Action::Accepted),
                "of those, worse",
            ),
        ],
    },
    Part {
        name: "best move",
        note: "The best move of an iteration may be tabu, or barred by long-term memory.",
        rates: &[
            rate(Action::Tabu, Per::Count(Action::Accepted), "tabu"),
            rate(Action::Barred, Per::Count(Action::Accepted), "barred"),
        ],
    },
    Part {
        name: "aspiration",
        note: "An aspired move is made although it is tabu.",
        rates: &[
            rate(
                Action::Aspired,
                Per::Count(Action::Accepted),
                "moves aspired",
            ),
            rate(
                Action::AspiredAndBest,
                Per::Count(Action::Aspired),
                "of those, a new best",
            ),
        ],
    },
    Part {
        name: "restarts",
        note: "A restart has helped if the search then beat its best grid from before.",
        rates: &[
            rate(Action::Restart, Per::Run, "in a run"),
            rate(Action::RestartHelped, Per::Count(Action::Restart), "helped"),
        ],
    },
    Part {
        name: "reheats",
        note: "",
        rates: &[rate(Action::Reheat, Per::Run, "in a run")],
    },
];

impl Rate {
    /// It is NaN if the runs have not counted its action, or have nothing to divide it by.
    fn of(&self, sample: &Sample<'_>) -> f64 {
        let count = sample
            .count(self.action)
            .map_or(f64::NAN, |count| count as f64);
        let runs = sample.counts(self.action).map(|(run, _)| run);
        match self.per {
            Per::Count(whole) => sample.share(self.action, whole),
            Per::Evaluation => count / runs.map(|run| run.evaluations as f64).sum::<f64>(),
            Per::Run => count / runs.count() as f64,
        }
    }

    fn cell(&self, sample: &Sample<'_>, wording: Wording<'_>) -> Cell {
        let value = self.of(sample);
        let text = match self.per {
            _ if !value.is_finite() => DASH.to_owned(),
            Per::Run => wording.figure(Measure::Iterations, value).shown,
            _ if value > 0.99 => wording.figure(Measure::Success, value).shown,
            _ => wording.number(&format!("{}%", to_digits(100.0 * value, 2))),
        };
        let fields = vec![field(value)];
        Cell { text, fields }
    }
}

pub fn parts(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> Table {
    let mut columns = Vec::new();
    for part in PARTS {
        for rate in part.rates {
            let unit = if matches!(rate.per, Per::Run) {
                "per_run"
            } else {
                "share"
            };
            let column = Column::number(rate.head, &[&format!("{}_{unit}", rate.action.name())]);
            columns.push(column.under(part.name).noting(part.note));
        }
    }
    let title = format!("What each part did on {}", ranking.label);
    let mut table = Table::of_settings(&format!("parts-{number}"), &title, columns, study);
    table.note =
        "The counts of all runs are added up. A dash means that there was nothing to count."
            .to_owned();
    for contestant in &ranking.contestants {
        let rates = PARTS.iter().flat_map(|part| part.rates);
        let cells = Vec::from_iter(rates.map(|rate| rate.cell(&contestant.sample, study.wording)));
        if cells.iter().any(|cell| cell.text != DASH) {
            table.push_setting(&contestant.setting.name, cells, study);
        }
    }
    table
}
