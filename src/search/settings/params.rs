//! Parameters as data: what front ends list, check and set.

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;

use super::intern::{intern, intern_list};
use crate::error::suggest;

/// The setting of one parameter.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Value {
    /// A whole number.
    Int(u64),
    /// A real number.
    Real(f64),
    /// One of a list of names.
    Choice(&'static str),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => number.fmt(f),
            Self::Real(number) => number.fmt(f),
            Self::Choice(name) => name.fmt(f),
        }
    }
}

/// The type and range of a parameter. Ranges include both ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// Whole numbers, least and greatest.
    Int(u64, u64),
    /// Real numbers, least and greatest.
    Real(f64, f64),
    /// These names.
    Choice(&'static [&'static str]),
}

impl Kind {
    /// `int`, `float` or `choice`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int(..) => "int",
            Self::Real(..) => "float",
            Self::Choice(_) => "choice",
        }
    }
}

/// The range in words.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(least, most) => write!(f, "{least} to {most}"),
            Self::Real(least, most) => write!(f, "{least} to {most}"),
            Self::Choice(names) => f.write_str(&names.join(", ")),
        }
    }
}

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
    /// When it has an effect, as in `survival=shares`; empty if it always has.
    pub condition: &'static str,
    pub(crate) plugin: Option<Owner>,
    /// The step of the algorithm that it belongs to, such as `selection`.
    pub(crate) group: &'static str,
    /// Whether a first course teaches it.
    pub(crate) is_basic: bool,
    /// Each choice, with what it does.
    pub(in crate::search) sentences: Vec<(&'static str, &'static str)>,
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
    Range {
        from: f64,
        to: f64,
        is_logarithmic: bool,
    },
    /// All but these.
    Choices(&'static [&'static str]),
}

/// The plugin that a parameter belongs to. The parameter counts only if that is chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Owner {
    pub slot: &'static str,
    pub name: &'static str,
}

impl Param {
    pub(crate) fn new(name: String, kind: Kind, default: Value, help: &'static str) -> Self {
        Self {
            name,
            kind,
            default,
            help,
            condition: "",
            plugin: None,
            group: GENERAL,
            is_basic: false,
            sentences: Vec::new(),
            tuning: None,
            is_tuned_unasked: false,
        }
    }

    /// A choice among names that are known only at run time. The first is the default.
    pub(crate) fn choice(name: String, choices: &[String]) -> Self {
        let choices = intern_list(choices.iter().map(|choice| intern(choice)).collect());
        let default = Value::Choice(choices.first().copied().unwrap_or_default());
        Self::new(name, Kind::Choice(choices), default, "")
    }

    /// Each of its choices, with what it does. A number has none.
    pub(crate) fn choices(&self) -> Vec<(&'static str, &'static str)> {
        let Kind::Choice(names) = self.kind else {
            return Vec::new();
        };
        let with_sentence = |&name| {
            let described = self.sentences.iter().rfind(|(choice, _)| *choice == name);
            described.copied().unwrap_or((name, ""))
        };
        names.iter().map(with_sentence).collect()
    }

    /// Its condition, and for the parameter of a plugin also that the plugin is chosen.
    fn whole_condition(&self) -> String {
        let Some(Owner { slot, name }) = self.plugin else {
            return self.condition.to_owned();
        };
        let with_plugin = |terms| format!("{slot}={name} {terms}").trim_end().to_owned();
        let alternatives: Vec<String> = self.condition.split(" or ").map(with_plugin).collect();
        alternatives.join(" or ")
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
                _ => Err(format!("`{name}` is a number from {kind}, not `{text}`.")),
            },
            Kind::Choice(names) => {
                if let Some(choice) = names.iter().find(|&&choice| choice == text) {
                    return Ok(Value::Choice(choice));
                }
                let advice = suggest(text, names.iter().copied());
                Err(format!("`{name}` cannot be `{text}`; {advice}"))
            }
        }
    }
}

/// As `evodoku methods --format json` writes it.
impl Serialize for Param {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let range = match self.kind {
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
            "condition": self.whole_condition(),
            "group": self.group,
        });
        if let Kind::Choice(_) = self.kind {
            description["choices"] = self.choices().into_iter().collect();
        }
        description.serialize(serializer)
    }
}

/// Reads a whole number written as `2000000`, `2_000_000` or `2e6`.
pub fn parse_count(text: &str) -> Option<u64> {
    let digits = text.replace('_', "");
    if let Ok(count) = digits.parse() {
        return Some(count);
    }
    let number: f64 = digits.parse().ok()?;
    let is_a_count = number.fract() == 0.0 && (0.0..u64::MAX as f64).contains(&number);
    is_a_count.then_some(number as u64)
}

/// A number as people write it: `0.05`, `5e-2` or `5%`.
pub fn parse_real(text: &str) -> Option<f64> {
    match text.strip_suffix('%') {
        Some(digits) => Some(digits.parse::<f64>().ok()? / 100.0),
        None => text.parse().ok(),
    }
}

/// A value for every parameter of a method, in the order of their declaration.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Params(Vec<(String, Value)>);

impl Params {
    pub(crate) fn defaults_of(declared: Vec<Param>) -> Self {
        Self(
            declared
                .into_iter()
                .map(|param| (param.name, param.default))
                .collect(),
        )
    }

    /// The value of the parameter `name`.
    pub fn get(&self, name: &str) -> Option<Value> {
        let (_, value) = self.iter().find(|&(known, _)| known == name)?;
        Some(value)
    }

    /// Each name with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Value)> {
        self.0.iter().map(|(name, value)| (name.as_str(), *value))
    }
}

/// `key=value` pairs with a space between them.
impl fmt::Display for Params {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs: Vec<String> = self
            .iter()
            .map(|(name, value)| format!("{name}={value}"))
            .collect();
        f.write_str(&pairs.join(" "))
    }
}

impl Serialize for Params {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.0.len()))?;
        for (name, value) in self.iter() {
            map.serialize_entry(name, &value)?;
        }
        map.end()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(kind: Kind, text: &str) -> Result<Value, String> {
        Param::new("knob".into(), kind, Value::Int(0), "").parse(text)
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
        let choice = Kind::Choice(&["rank", "roulette"]);
        assert!(
            parse(choice, "rulette")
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
