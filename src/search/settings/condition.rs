//! When a parameter has an effect, and what to say when it has none.
//!
//! A condition is written beside its parameter, as in `init=checked|hybrid or mutator=redraw`. It has
//! alternatives with `or` between them, each of which is one or more terms that must all hold.

use super::params::{Kind, Param, Value};
use crate::logic::Presolve;

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Is,
    IsNot,
    IsAbove,
}

/// `survival=shares`, `selection!=ring` or `islands>1`.
struct Term<'a> {
    name: &'a str,
    relation: Relation,
    values: Vec<&'a str>,
}

impl<'a> Term<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let signs = [
            ("!=", Relation::IsNot),
            ("=", Relation::Is),
            (">", Relation::IsAbove),
        ];
        signs.into_iter().find_map(|(sign, relation)| {
            let (name, values) = text.split_once(sign)?;
            Some(Self {
                name,
                relation,
                values: values.split('|').collect(),
            })
        })
    }

    fn holds_for(&self, value: Value) -> bool {
        let value = value.to_string();
        let is_listed = self.values.contains(&value.as_str());
        let number = |text: &str| text.parse().unwrap_or(f64::NAN);
        match self.relation {
            Relation::Is => is_listed,
            Relation::IsNot => !is_listed,
            Relation::IsAbove => number(&value) > number(self.values[0]),
        }
    }

    /// The values of `param` that meet it, in words. `None` if it has none.
    fn remedy(&self, param: &Param) -> Option<String> {
        let name = &param.name;
        let Kind::Choice(choices) = param.kind else {
            let relation = match self.relation {
                Relation::Is => "at",
                Relation::IsNot => "other than",
                Relation::IsAbove => "above",
            };
            return Some(format!("{name} {relation} {}", self.values.join(" or ")));
        };
        let mut meeting = choices.to_vec();
        meeting.retain(|choice| self.holds_for(Value::Choice(choice)));
        (!meeting.is_empty()).then(|| format!("{name}={}", meeting.join("|")))
    }
}

/// What keeps a parameter from having an effect.
#[derive(Default)]
struct Obstacle {
    /// The settings that are to blame.
    causes: Vec<String>,
    /// Each of these would be enough. With none, the method has no use for the parameter.
    remedies: Vec<String>,
}

fn add_once(phrases: &mut Vec<String>, phrase: String) {
    if !phrases.contains(&phrase) {
        phrases.push(phrase);
    }
}

/// The parameters of a method, each with its present value as its default.
pub struct Situation(Vec<Param>);

impl Situation {
    /// For a method with these values, after this presolve.
    pub fn new(mut params: Vec<Param>, presolve: Presolve) -> Self {
        // A condition may name the presolve level too.
        let levels = Kind::Choice(&["none", "candidates", "singles", "full"]);
        let level = Value::Choice(presolve.name());
        params.push(Param::new("presolve".to_owned(), levels, level, ""));
        Self(params)
    }

    /// If the parameter `name` has no effect: why, and what would give it one.
    pub fn warning(&self, name: &str) -> Option<String> {
        let Obstacle { causes, remedies } = self.obstacle(self.param(name)?, &[])?;
        if remedies.is_empty() {
            return Some(format!("`{name}` has no effect in this method"));
        }
        Some(format!(
            "`{name}` has no effect with {}; it counts with {}",
            causes.join(" and "),
            remedies.join(", or with ")
        ))
    }

    /// The same in few words and with one remedy, for where the parameter and its causes are in sight.
    #[cfg(feature = "lab")]
    pub fn brief_warning(&self, name: &str) -> Option<String> {
        let Obstacle { remedies, .. } = self.obstacle(self.param(name)?, &[])?;
        Some(match remedies.first() {
            Some(remedy) => format!("No effect; it counts with {remedy}"),
            None => "No effect in this method".to_owned(),
        })
    }

    fn param(&self, name: &str) -> Option<&Param> {
        self.0.iter().find(|param| param.name == name)
    }

    /// `asking` are the parameters whose conditions have led to this one.
    fn obstacle(&self, param: &Param, asking: &[&str]) -> Option<Obstacle> {
        let asking = [asking, &[param.name.as_str()]].concat();
        let mut obstacle = Obstacle::default();
        for alternative in param.condition.split(" or ") {
            let unmet = self.unmet(param, alternative, &asking);
            let Some(Obstacle { causes, remedies }) = unmet else {
                continue;
            };
            if remedies.is_empty() {
                return None;
            }
            add_once(&mut obstacle.remedies, remedies.join(" and "));
            for cause in causes {
                add_once(&mut obstacle.causes, cause);
            }
        }
        Some(obstacle)
    }

    /// The terms of one alternative that do not hold, each as a cause and a remedy. `None` if one can
    /// never hold in this method.
    fn unmet(&self, param: &Param, alternative: &str, asking: &[&str]) -> Option<Obstacle> {
        let is_chosen = param.plugin.map(|plugin| Term {
            name: plugin.slot,
            relation: Relation::Is,
            values: vec![plugin.name],
        });
        let written = alternative.split_whitespace().filter_map(Term::parse);

        let mut unmet = Obstacle::default();
        for term in is_chosen.into_iter().chain(written) {
            let Some(other) = self.named_by(&term, param) else {
                if term.relation == Relation::IsNot {
                    continue;
                }
                return None;
            };
            // Where two parameters switch each other off, the one that was asked about could change.
            if asking.contains(&other.name.as_str()) {
                continue;
            }
            if !term.holds_for(other.default) {
                add_once(&mut unmet.remedies, term.remedy(other)?);
                unmet
                    .causes
                    .push(format!("{}={}", other.name, other.default));
            } else if let Some(further) = self.obstacle(other, asking) {
                add_once(&mut unmet.remedies, further.remedies.into_iter().next()?);
                unmet.causes.extend(further.causes);
            }
        }
        Some(unmet)
    }

    /// A plugin's condition calls the plugin's own parameters by their short names.
    fn named_by(&self, term: &Term<'_>, owner: &Param) -> Option<&Param> {
        let own = |plugin| self.param(&format!("{plugin}-{}", term.name));
        let sibling = owner.plugin.and_then(|plugin| own(plugin.name));
        sibling.or_else(|| self.param(term.name))
    }
}
