//! The values that a parameter can have.

use std::fmt;

use crate::error::Error;

/// The setting of one parameter.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Value {
    /// A whole number.
    Int(u64),
    /// A real number.
    Real(f64),
    /// One of a list of names.
    Choice(String),
}

impl From<&str> for Value {
    fn from(choice: &str) -> Self {
        Self::Choice(choice.to_owned())
    }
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
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// Whole numbers, least and greatest.
    Int(u64, u64),
    /// Real numbers, least and greatest.
    Real(f64, f64),
    /// These names.
    Choice(Vec<String>),
}

impl Kind {
    /// `int`, `float` or `choice`.
    pub fn name(&self) -> &'static str {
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

/// The same, for a number from `least` up. An error calls it `name`.
pub(crate) fn count_from(least: u64, name: &str, text: &str) -> Result<u64, Error> {
    let reason = || format!("{name} is a whole number from {least}, not `{text}`");
    let count = parse_count(text).filter(|&count| count >= least);
    count.ok_or_else(|| Error::setting(reason()))
}

/// A number as people write it: `0.05`, `0,05`, `5e-2` or `5%`.
pub fn parse_real(text: &str) -> Option<f64> {
    let text = with_a_point(text)?;
    match text.strip_suffix('%') {
        Some(digits) => Some(digits.parse::<f64>().ok()? / 100.0),
        None => text.parse().ok(),
    }
}

/// `text` with a point for its decimal comma. `None` for one like `1,000`, which may mean a thousand.
pub(crate) fn with_a_point(text: &str) -> Option<String> {
    let may_group_thousands =
        |(whole, rest): (&str, &str)| whole != "0" && !whole.is_empty() && rest.len() == 3;
    let is_ambiguous = text.split_once(',').is_some_and(may_group_thousands);
    (!is_ambiguous).then(|| text.replace(',', "."))
}

#[test]
fn a_comma_is_a_decimal_sign_unless_it_may_group_thousands() {
    let texts = ["0,5", "0,005", "2,5%", "1,000", "1,2,3"];
    assert_eq!(
        texts.map(parse_real),
        [Some(0.5), Some(0.005), Some(0.025), None, None]
    );
}
