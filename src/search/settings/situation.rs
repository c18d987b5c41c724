//! Which parameters have no effect, and what to say of them.

use super::condition::{Relation, Term};
use super::param::Param;
use super::value::Kind;
use crate::logic::Presolve;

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
        let levels = Presolve::ALL.iter().map(|level| level.name().to_owned());
        let kind = Kind::Choice(levels.collect());
        params.push(Param::new("presolve", kind, presolve.name().into()));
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
        for terms in &param.condition.alternatives {
            let Some(Obstacle { causes, remedies }) = self.unmet(terms, &asking) else {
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
    fn unmet(&self, terms: &[Term], asking: &[&str]) -> Option<Obstacle> {
        let mut unmet = Obstacle::default();
        for term in terms {
            let Some(other) = self.param(&term.name) else {
                if term.relation == Relation::IsNot {
                    continue;
                }
                return None;
            };
            // Where two parameters switch each other off, the one that was asked about could change.
            if asking.contains(&other.name.as_str()) {
                continue;
            }
            if !term.holds_for(&other.default) {
                add_once(&mut unmet.remedies, remedy(term, other)?);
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
}

/// The values of `param` that meet `term`, in words. `None` if it has none.
fn remedy(term: &Term, param: &Param) -> Option<String> {
    let name = &param.name;
    let Kind::Choice(choices) = &param.kind else {
        let relation = match term.relation {
            Relation::Is => "at",
            Relation::IsNot => "other than",
            Relation::IsAbove(_) => "above",
        };
        return Some(format!("{name} {relation} {}", term.values.join(" or ")));
    };
    let mut meeting = choices.clone();
    meeting.retain(|choice| term.holds_for(&choice.as_str().into()));
    (!meeting.is_empty()).then(|| format!("{name}={}", meeting.join("|")))
}
