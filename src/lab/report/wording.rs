//! The user's words and decimal sign, as the plan's `[labels]` and `decimal` give them.

use crate::lab::chart::{Decimal, field, in_full, to_digits};
use crate::lab::experiment::breakdown::{NAMING_KEYS, PUZZLE};
use crate::lab::experiment::member::{is_same_word, number_in};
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
        let alike = || Some(labels.iter().find(|(own, _)| is_same_word(own, word))?.1);
        labels.get(word).or_else(alike).map(String::as_str)
    }

    /// The user's word for `word`, or else itself.
    pub fn word(self, word: &str) -> String {
        self.label(word).unwrap_or(word).to_owned()
    }

    /// One for `key=value` comes before one for the value alone.
    pub fn label_of_value(self, key: &str, value: &str) -> Option<&'a str> {
        self.label(&format!("{key}={value}")).or(self.label(value))
    }

    /// In a CSV file, a number stays one, even if it has a label.
    pub fn value(self, key: &str, value: &str) -> Text {
        let label = self.label_of_value(key, value);
        match number_in(value).filter(|_| !NAMING_KEYS.contains(&key)) {
            Some(number) => Text {
                shown: label.map_or_else(|| self.number(&value.replace(',', ".")), str::to_owned),
                plain: number.to_string(),
            },
            None if key == PUZZLE && label.is_none() => Text::of(self.puzzle(value)),
            None => Text::of(label.unwrap_or(value)),
        }
    }

    /// A puzzle is named after its file, as in `easy.txt:3`. So it gets the label of that file.
    fn puzzle(self, name: &str) -> String {
        match name.rsplit_once(':') {
            Some((file, line)) => format!("{}:{line}", self.word(file)),
            None => name.to_owned(),
        }
    }

    /// `number` is written with a point.
    pub fn number(self, number: &str) -> String {
        self.0.decimal.in_number(number)
    }

    /// What stands between the thousands of a number in a sentence.
    pub fn between_thousands(self) -> &'static str {
        match self.0.decimal {
            Decimal::Point => ",",
            Decimal::Comma => "\u{a0}",
        }
    }

    /// What an axis or a column calls the `average` of a measure.
    pub fn measure(self, measure: Measure, average: Option<Average>) -> String {
        let label = self.label(measure.name()).map(str::to_owned);
        label.unwrap_or_else(|| in_english(measure, average))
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

/// The usual charts keep to these words, since a label may speak of another average than theirs.
pub fn in_english(measure: Measure, average: Option<Average>) -> String {
    let name = match measure {
        Measure::Success => "runs solved",
        Measure::Conflicts => "conflicts left",
        Measure::BestFitness => "best fitness",
        Measure::MeanFitness => "mean fitness",
        _ => measure.name(),
    };
    let has_an_average = measure.is_cost() || measure == Measure::Conflicts;
    match average.filter(|_| has_an_average) {
        Some(average) => format!("{} {name}", average.name()),
        None => name.to_owned(),
    }
}

pub fn percent(share: f64) -> String {
    // Rounding must not turn a few failures into none, or a few successes.
    let from_the_end = share.min(1.0 - share);
    let decimals = match from_the_end {
        0.0 | 0.01.. => 0,
        0.001.. => 1,
        _ => 2,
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
