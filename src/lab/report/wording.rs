//! The user's words and decimal sign, as the plan's `[labels]` and `decimal` give them.

use crate::Param;
use crate::lab::chart::field;
use crate::lab::experiment::breakdown::NAMING_KEYS;
use crate::lab::experiment::member::{by_value, number_in};
use crate::lab::experiment::orders::{Average, Measure, Orders};

/// A dash means that too few runs were solved to give a figure.
pub const DASH: &str = "–";
/// It stands between the thousands of a number.
pub const THIN_SPACE: &str = "\u{202f}";

/// A name or a value, as a reader sees it and as a CSV file has it.
#[derive(Clone, Default)]
pub struct Text {
    pub shown: String,
    pub plain: String,
}

impl Text {
    pub fn of(words: impl Into<String>) -> Self {
        let shown = words.into();
        let plain = shown.clone();
        Self { shown, plain }
    }

    pub fn joined(texts: &[Self], between: &str) -> Self {
        let join = |form: fn(&Self) -> &str| Vec::from_iter(texts.iter().map(form)).join(between);
        Self {
            shown: join(|text| &text.shown),
            plain: join(|text| &text.plain),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Wording<'a>(pub &'a Orders);

impl<'a> Wording<'a> {
    pub fn label(self, word: &str) -> Option<&'a str> {
        let labels = &self.0.labels;
        let is_alike = |own: &str| Param::is_same_key(own, word) || by_value(own, word).is_eq();
        let alike = || Some(labels.iter().find(|(own, _)| is_alike(own))?.1);
        labels.get(word).or_else(alike).map(String::as_str)
    }

    /// The user's word for `word`, or else itself.
    pub fn word(self, word: &str) -> String {
        self.label(word).unwrap_or(word).to_owned()
    }

    /// A label for `key=value` comes before one for the value alone. In a CSV file, a number stays one.
    pub fn value(self, key: &str, value: &str) -> Text {
        let label = self.label(&format!("{key}={value}")).or(self.label(value));
        match number_in(value).filter(|_| !NAMING_KEYS.contains(&key)) {
            Some(number) => Text {
                shown: label.map_or_else(|| self.number(&value.replace(',', ".")), str::to_owned),
                plain: number.to_string(),
            },
            None => Text::of(label.unwrap_or(value)),
        }
    }

    /// `number` is written with a point.
    pub fn number(self, number: &str) -> String {
        self.0.decimal.in_number(number)
    }

    /// What an axis or a column calls the `average` of a measure.
    pub fn measure(self, measure: Measure, average: Option<Average>) -> String {
        let name = match measure {
            Measure::Success => "runs solved",
            Measure::Conflicts => "conflicts left",
            Measure::BestFitness => "best fitness",
            Measure::MeanFitness => "mean fitness",
            _ => measure.name(),
        };
        let has_an_average = measure.is_cost() || measure == Measure::Conflicts;
        match (self.label(measure.name()), average) {
            (Some(label), _) => label.to_owned(),
            (None, Some(average)) if has_an_average => format!("{} {name}", average.name()),
            (None, _) => name.to_owned(),
        }
    }

    /// A figure of `measure`, for a table.
    pub fn figure(self, measure: Measure, value: f64) -> Text {
        let shown = match measure {
            _ if !value.is_finite() => DASH.to_owned(),
            Measure::Success => self.number(&percent(value)),
            _ => self.number(&in_full(value, THIN_SPACE)),
        };
        let plain = field(value);
        Text { shown, plain }
    }
}

pub fn percent(share: f64) -> String {
    // Rounding must not turn a few failures into none, or a few successes.
    let is_nearly_none = share > 0.0 && share < 0.01;
    let is_nearly_all = share > 0.99 && share < 1.0;
    let decimals = if is_nearly_none || is_nearly_all {
        2
    } else {
        0
    };
    format!("{:.decimals$}%", 100.0 * share)
}

pub fn duration(seconds: f64) -> String {
    if seconds < 1.0 {
        return format!("{} ms", to_digits(seconds * 1e3, 3));
    }
    format!("{} s", in_full(seconds, ""))
}

pub fn p_value(p: f64) -> String {
    if p < 0.001 {
        "p < 0.001".to_owned()
    } else {
        format!("p = {p:.3}")
    }
}

/// A few `names` in a sentence.
pub fn listed(names: &[&str]) -> String {
    const MOST_NAMED: usize = 3;
    match names {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [first @ .., last] if names.len() <= MOST_NAMED => {
            format!("{} and {last}", first.join(", "))
        }
        _ => format!(
            "{} and {} more",
            names[..MOST_NAMED].join(", "),
            names.len() - MOST_NAMED
        ),
    }
}

pub fn to_digits(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1)
        .parse()
        .unwrap_or(number)
}

/// A number under 100 gets three digits, and a larger one is whole.
/// From 10,000 up, the `separator` stands between its thousands.
pub fn in_full(number: f64, separator: &str) -> String {
    if number < 100.0 {
        return to_digits(number, 3).to_string();
    }
    let mut digits = number.round().to_string();
    if number >= 10_000.0 {
        for place in (1..digits.len().saturating_sub(2)).rev().step_by(3) {
            digits.insert_str(place, separator);
        }
    }
    digits
}

#[test]
fn a_number_is_written_in_full() {
    let numbers = [0.001_234, 12.35, 99.96, 1234.4, 12_345.0, 116_000.0, 1e7];
    let expected = "0.00123 12.3 100 1234 12,345 116,000 10,000,000";
    assert_eq!(numbers.map(|one| in_full(one, ",")).join(" "), expected);
}
