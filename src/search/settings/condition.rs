//! When a parameter has an effect.
//!
//! A condition is written beside its parameter, as in `init=checked|hybrid or mutator=redraw`. It has
//! alternatives with `or` between them, each of which is one or more terms that must all hold.

use std::fmt;
use std::str::FromStr;

use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Is,
    IsNot,
    IsAbove(f64),
}

/// `survival=shares`, `selection!=ring` or `islands>1`.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub name: String,
    pub relation: Relation,
    pub values: Vec<String>,
}

impl Term {
    fn parse(text: &str) -> Option<Self> {
        let (name, relation, values) = if let Some((name, values)) = text.split_once("!=") {
            (name, Relation::IsNot, values)
        } else if let Some((name, bound)) = text.split_once('>') {
            (name, Relation::IsAbove(bound.parse().ok()?), bound)
        } else {
            let (name, values) = text.split_once('=')?;
            (name, Relation::Is, values)
        };
        let is_word = |word: &str| !word.is_empty() && !word.contains(['=', '<']);
        (is_word(name) && values.split('|').all(is_word)).then(|| Self {
            name: name.to_owned(),
            relation,
            values: values.split('|').map(String::from).collect(),
        })
    }

    pub fn holds_for(&self, value: &Value) -> bool {
        let value = value.to_string();
        match self.relation {
            Relation::Is => self.values.contains(&value),
            Relation::IsNot => !self.values.contains(&value),
            Relation::IsAbove(bound) => value.parse().is_ok_and(|number: f64| number > bound),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = match self.relation {
            Relation::Is => "=",
            Relation::IsNot => "!=",
            Relation::IsAbove(_) => ">",
        };
        write!(f, "{}{sign}{}", self.name, self.values.join("|"))
    }
}

/// When a parameter has an effect. It prints as it is written, and as nothing if it always holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub(crate) alternatives: Vec<Vec<Term>>,
}

impl Condition {
    pub(crate) fn always() -> Self {
        Self {
            alternatives: vec![Vec::new()],
        }
    }

    /// Adds to each alternative that the parameter `name` must be one of `values`.
    pub(crate) fn require(&mut self, name: &str, values: Vec<String>) {
        let term = Term {
            name: name.to_owned(),
            relation: Relation::Is,
            values,
        };
        for terms in &mut self.alternatives {
            terms.insert(0, term.clone());
        }
    }
}

impl FromStr for Condition {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let term = |word: &str| {
            Term::parse(word).ok_or_else(|| {
                format!(
                    "`{word}` is no term of a condition; \
                     write name=this|that, name!=this or name>0, with no space inside"
                )
            })
        };
        let alternative = |terms: &str| terms.split_whitespace().map(term).collect();
        let alternatives = text.split(" or ").map(alternative);
        Ok(Self {
            alternatives: alternatives.collect::<Result<_, _>>()?,
        })
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written =
            |terms: &Vec<Term>| Vec::from_iter(terms.iter().map(Term::to_string)).join(" ");
        let alternatives: Vec<String> = self.alternatives.iter().map(written).collect();
        f.write_str(&alternatives.join(" or "))
    }
}
