//! The tables of the tests: of pairs, of swept keys, and of all settings.

use super::table::{Cell, Column, Table};
use crate::lab::chart::field;
use crate::lab::report::data::p_field;
use crate::lab::report::study::{ALWAYS_TESTED, Factor, GroupRanking, Study};
use crate::lab::report::wording::{Wording, p_value};
use crate::lab::stats::SIGNIFICANT;

/// The pairs of settings that a table of the page has room for.
const PAIRS: usize = 15;

fn p_cell(p: f64, wording: Wording<'_>) -> Cell {
    let star = if p < SIGNIFICANT { "*" } else { "" };
    Cell {
        text: wording.number(p_value(p).trim_start_matches(['p', ' ', '='])) + star,
        fields: vec![p_field(p)],
    }
}

fn with_decimals(number: f64, decimals: usize, wording: Wording<'_>) -> Cell {
    Cell {
        text: wording.number(&format!("{number:.decimals$}")),
        fields: vec![field(number)],
    }
}

const ON_STARS: &str = "A star marks a significant difference, where p is under 0.05.";

/// Every pair. Those among the best few come first, since the page has room only for some.
pub fn pairs(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> Table {
    let columns = vec![
        Column::number("a wins", &["wins"]),
        Column::number("ties", &["ties"]),
        Column::number("b wins", &["losses"]),
        Column::number("Â₁₂", &["a12"])
            .noting("Â₁₂ is the chance that any run of a beats any run of b on the same puzzle."),
        Column::number("p", &["p_holm"]).noting(format!(
            "The p-value allows for the number of pairs, by Holm's correction. {ON_STARS}"
        )),
    ];
    let names = vec![Column::text("a"), Column::text("b")];
    let title = format!("Pairs of settings on {}", ranking.label);
    let mut table = Table::new(&format!("pairs-{number}"), &title, names, columns);
    table.note = format!(
        "The two runs on each puzzle and seed are compared. A solved run beats an unsolved one. \
         Of two solved runs, that with fewer {} wins. Of two unsolved runs, that with fewer conflicts wins.",
        study.cost.name()
    );
    table.most_shown = PAIRS;
    let mut pairs = ranking.pairs.clone();
    pairs.sort_by_key(|pair| pair.second >= ALWAYS_TESTED);
    for pair in pairs {
        let name = |place: usize| {
            study
                .labels
                .label(&ranking.contestants[place].setting.name)
                .clone()
        };
        table.rows.push(vec![
            name(pair.first).into(),
            name(pair.second).into(),
            Cell::count(pair.test.wins),
            Cell::count(pair.test.ties),
            Cell::count(pair.test.losses),
            with_decimals(pair.effect, 2, study.wording),
            p_cell(pair.test.p, study.wording),
        ]);
    }
    table
}

fn answer(factor: &Factor) -> String {
    match &factor.idleness {
        _ if factor.matters() => "Yes.".to_owned(),
        Some(how_little) => {
            format!("These runs cannot tell, since the part hardly acted: {how_little}.")
        }
        None => "These runs show no effect.".to_owned(),
    }
}

pub fn factors(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> Table {
    let wording = study.wording;
    let columns = vec![
        Column::text("Does it matter?"),
        Column::number("effect", &["effect"]).noting(
            "The effect is the share of the differences between runs that the key explains. \
             An effect of 0.01 is small, and one of 0.14 is large.",
        ),
        Column::number("p", &["p"]).noting(format!("{ON_STARS} Each key is tested by itself.")),
    ];
    let title = format!("The swept keys on {}", ranking.label);
    let mut table = Table::new(
        &format!("factors-{number}"),
        &title,
        vec![Column::text("key")],
        columns,
    );
    for factor in &ranking.factors {
        let keys = Vec::from_iter(factor.keys.iter().map(|key| wording.word(key)));
        let mut name = keys.join(" × ");
        if study.sweeps.len() > 1 {
            name += &format!(" in {}", wording.word(study.sweeps[factor.sweep].run));
        }
        if keys.len() > 1 {
            table.note = "A row with two keys asks whether the effect of one depends on the other."
                .to_owned();
        }
        table.rows.push(vec![
            Cell::words(name),
            Cell::words(answer(factor)),
            with_decimals(factor.test.effect, 3, wording),
            p_cell(factor.test.p, wording),
        ]);
    }
    table
}

pub fn ranks(study: &Study<'_>) -> Option<Table> {
    let overall = study.overall.as_ref()?;
    let mut columns = vec![Column::number("mean rank", &["mean_rank"])];
    let shows_presolve = study.presolve_levels().len() > 1;
    let shows_budget = study.budgets().len() > 1;
    columns.extend(shows_presolve.then(|| Column::text("presolve")));
    columns.extend(shows_budget.then(|| Column::text("budget")));
    let mut table = Table::of_settings("ranks", "The settings on all groups", columns, study);
    table.note = format!(
        "The settings are ranked on each puzzle with each seed, {} times in all. Rank 1 is the best.",
        overall.blocks
    );
    if let Some(p) = overall.p {
        let finding = if p < SIGNIFICANT {
            "The settings differ"
        } else {
            "These runs show no difference between the settings"
        };
        table.note += &format!(" {finding} ({}).", study.wording.number(&p_value(p)));
    }
    for index in study.best_first() {
        let setting = &study.manifest.settings[index];
        let mut cells = vec![with_decimals(overall.mean_ranks[index], 2, study.wording)];
        cells.extend(shows_presolve.then(|| Cell::words(&setting.presolve)));
        cells.extend(shows_budget.then(|| Cell::words(setting.budget.to_string())));
        if !setting.is_set_aside {
            table.push_setting(&setting.name, cells, study);
        }
    }
    Some(table)
}
