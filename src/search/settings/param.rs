//! A parameter as data: what front ends list, check and set.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::ser::{Serialize, Serializer};
use serde_json::json;

use super::condition::Condition;
use super::value::{Kind, Value, parse_count, parse_real};
use crate::error::suggest;

/// The declaration of a parameter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Param {
    /// Its name, as `-p` takes it.
    pub name: String,
    /// Its type and range.
    pub kind: Kind,
    /// Its value in the method's default preset.
    pub default: Value,
    /// What it does, in a sentence or two.
    pub help: &'static str,
    /// When it has an effect, as in `survival=shares`.
    pub condition: Arc<Condition>,
    /// The step of the algorithm that it belongs to, such as `selection`.
    pub group: &'static str,
    /// Whether a first course teaches it.
    pub is_basic: bool,
    /// Whether it belongs to an operator or a method of the user's.
    pub(crate) is_users: bool,
    /// What each choice does.
    pub(in crate::search) sentences: Arc<BTreeMap<String, String>>,
    /// Without this, the tuner takes its whole range.
    pub(crate) tuning: Option<Tuning>,
    /// Whether it is tuned when the user names no parameters.
    pub(crate) is_tuned_unasked: bool,
}

/// The group of a parameter that names none.
pub(in crate::search) const GENERAL: &str = "general";

/// The values of a parameter that are worth trying.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tuning {
    /// Its two ends.
    Even(f64, f64),
    Logarithmic(f64, f64),
    /// All but these.
    Choices(&'static [&'static str]),
}

impl Param {
    /// A parameter that is declared at run time, for [`Plugin::with_params`](crate::Plugin::with_params).
    pub fn new(name: &str, kind: Kind, default: Value) -> Self {
        Self {
            name: name.to_owned(),
            kind,
            default,
            help: "",
            condition: Arc::new(Condition::always()),
            group: GENERAL,
            is_basic: false,
            is_users: false,
            sentences: Arc::default(),
            tuning: None,
            is_tuned_unasked: false,
        }
    }

    /// Whether two keys stand for the same name.
    pub(crate) fn is_same_key(key: &str, other: &str) -> bool {
        // The first two tests spare nearly every allocation.
        let may_be = key.trim().len() == other.trim().len();
        key == other || may_be && Self::name_for(key) == Self::name_for(other)
    }

    /// The name that a key stands for. An underscore is as good as a hyphen.
    pub fn name_for(key: &str) -> String {
        key.trim().replace('_', "-")
    }

    /// Whether `key` names it.
    pub fn is_named(&self, key: &str) -> bool {
        Self::is_same_key(&self.name, key)
    }

    /// Each of its choices, with what it does. A number has none.
    pub fn choices(&self) -> Vec<(&str, &str)> {
        let Kind::Choice(names) = &self.kind else {
            return Vec::new();
        };
        let sentence = |name: &str| self.sentences.get(name).map_or("", String::as_str);
        let described = names.iter().map(|name| (name.as_str(), sentence(name)));
        described.collect()
    }

    /// The value that `text` stands for, or what is wrong with it.
    pub fn parse(&self, text: &str) -> Result<Value, String> {
        let Self { name, kind, .. } = self;
        let text = text.trim();
        match *kind {
            Kind::Int(least, most) => match parse_count(text) {
                Some(number) if (least..=most).contains(&number) => Ok(Value::Int(number)),
                _ => Err(format!(
                    "`{name}` is a whole number from {kind}, not `{text}`."
                )),
            },
            Kind::Real(least, most) => match parse_real(text) {
                Some(number) if (least..=most).contains(&number) => Ok(Value::Real(number)),
                None if text.contains(',') => Err(format!(
                    "`{name}` cannot be `{text}`, since its comma is unclear; write it as in 1.5 or 1500."
                )),
                _ => Err(format!("`{name}` is a number from {kind}, not `{text}`.")),
            },
            Kind::Choice(ref names) => {
                if names.iter().any(|choice| choice == text) {
                    return Ok(text.into());
                }
                let advice = suggest(text, names.iter().map(String::as_str));
                Err(format!("`{name}` cannot be `{text}`; {advice}"))
            }
        }
    }
}

/// As `evodoku methods --format json` writes it.
impl Serialize for Param {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let range = match &self.kind {
            Kind::Int(least, most) => json!([least, most]),
            Kind::Real(least, most) => json!([least, most]),
            Kind::Choice(names) => json!(names),
        };
        let mut description = json!({
            "name": self.name,
            "type": self.kind.name(),
            "range": range,
            "default": self.default,
            "help": self.help,
            "condition": self.condition.to_string(),
            "group": self.group,
        });
        if let Kind::Choice(_) = self.kind {
            description["choices"] = self.choices().into_iter().collect();
        }
        description.serialize(serializer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(kind: Kind, text: &str) -> Result<Value, String> {
        Param::new("knob", kind, Value::Int(0)).parse(text)
    }

    #[test]
    fn numbers_are_read_as_people_write_them() {
        for text in ["2000", "2_000", "2e3", " 2000.0 "] {
            assert_eq!(parse(Kind::Int(1, 5000), text), Ok(Value::Int(2000)));
        }
        assert_eq!(parse(Kind::Real(0.0, 1.0), "5%"), Ok(Value::Real(0.05)));
    }

    #[test]
    fn a_wrong_value_names_the_range_or_the_nearest_choice() {
        for text in ["0", "11", "2.5", "-3", "many", "", "inf"] {
            assert!(
                parse(Kind::Int(1, 10), text)
                    .unwrap_err()
                    .contains("from 1 to 10"),
                "{text}"
            );
        }
        assert!(
            parse(Kind::Real(0.0, 1.0), "NaN")
                .unwrap_err()
                .contains("from 0 to 1")
        );
        let choice = Kind::Choice(vec!["rank".into(), "roulette".into()]);
        assert!(
            parse(choice.clone(), "rulette")
                .unwrap_err()
                .ends_with("did you mean `roulette`?")
        );
        assert!(
            parse(choice, "zzz")
                .unwrap_err()
                .ends_with("choose from rank, roulette.")
        );
    }
}
