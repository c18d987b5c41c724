//! Orders that no puzzle can meet, each with its reason.

use super::difficulty::{Difficulty, overlap};
use super::order::{Order, Ratings};
use super::pattern::Pattern;
use crate::board::{Rule, Rules};
use crate::logic::{CATALOGUE, HARDEST};
use crate::tools::{Generator, Symmetry};

/// The reason is a whole sentence.
type Refusal = Result<(), String>;

/// What can be refused before any board is drawn.
pub fn check_kind(order: &Order, generator: &Generator) -> Refusal {
    if generator.rules.contains(&Rule::Killer) {
        return Err(
            "a killer puzzle cannot be made to order, since its cages do not evolve".to_owned(),
        );
    }
    if generator.fill.is_some() {
        return Err("a fill keeps random cells, and so cannot go with an order".to_owned());
    }
    if order.aims() > 1 {
        return Err(
            "an order can have only one aim, such as the hardest puzzle or a cost for a method"
                .to_owned(),
        );
    }
    if order.hard_for.is_some() && order.hard_for == order.easy_for {
        return Err("a puzzle cannot be both hard and easy for one setting".to_owned());
    }
    let size = generator.shape.size();
    match order.pattern.as_ref().map(Pattern::size) {
        Some(drawn) if drawn != size => Err(format!(
            "the pattern is {drawn}×{drawn}, and the board is {size}×{size}"
        )),
        _ => Ok(()),
    }
}

pub fn check_givens(order: &Order, rules: &Rules, symmetry: Symmetry) -> Refusal {
    if let Some(givens) = order.givens {
        check_enough(givens, rules)?;
    }
    let Some(pattern) = &order.pattern else {
        return Ok(());
    };
    let marks = pattern.marks();
    check_enough(marks, rules)
        .map_err(|reason| format!("the pattern marks {marks} cells, but {reason}"))?;
    if let Some(givens) = order.givens.filter(|&givens| givens < marks) {
        return Err(format!(
            "the pattern marks {marks} cells, which is more than {givens} givens"
        ));
    }
    check_symmetric(pattern, rules, symmetry)?;
    check_empty_lines(pattern, rules)
}

fn check_enough(givens: usize, rules: &Rules) -> Refusal {
    let size = rules.shape().size();
    // Each of these is the result of a complete search by computer.
    let proven = match size {
        4 => Some(4),
        6 => Some(8),
        8 => Some(14),
        9 => Some(17),
        _ => None,
    };
    let (fewest, reason) = match proven.filter(|_| rules.is_classic()) {
        Some(fewest) => (fewest, "as a complete search has proven"),
        None => (
            size - 1,
            "or two values would be missing, and could change places",
        ),
    };
    if givens >= fewest {
        return Ok(());
    }
    Err(format!(
        "a {size}×{size} puzzle with one solution needs at least {fewest} givens, {reason}"
    ))
}

fn check_symmetric(pattern: &Pattern, rules: &Rules, symmetry: Symmetry) -> Refusal {
    for orbit in symmetry.orbits(pattern.size()) {
        let marked = orbit.iter().find(|&&cell| pattern.has(cell));
        let blank = orbit.iter().find(|&&cell| !pattern.has(cell));
        if let (Some(&marked), Some(&blank)) = (marked, blank) {
            let [marked, blank] = [marked, blank].map(|cell| rules.shape().cell_name(cell));
            let symmetry = symmetry.name();
            return Err(format!(
                "the pattern lacks the symmetry {symmetry}: it marks {marked}, but not {blank}"
            ));
        }
    }
    Ok(())
}

/// Two empty lines can change places in any solution, if that keeps every box as it is.
fn check_empty_lines(pattern: &Pattern, rules: &Rules) -> Refusal {
    if rules.has_extra_units() || rules.regions().is_some() {
        return Ok(());
    }
    let size = pattern.size();
    let [band, stack] = rules.shape().box_sides().unwrap_or([size; 2]);
    for (name, first_unit, together) in [("rows", 0, band), ("columns", size, stack)] {
        let is_empty = |line: &usize| {
            !rules
                .cells_of(first_unit + line)
                .any(|cell| pattern.has(cell))
        };
        let empty = Vec::from_iter((0..size).filter(is_empty));
        if let Some(pair) = empty
            .windows(2)
            .find(|pair| pair[0] / together == pair[1] / together)
        {
            return Err(format!(
                "{name} {} and {} of the pattern are both empty. They could change places in any solution, \
                 so it would never be unique; mark a cell in one of them",
                pair[0] + 1,
                pair[1] + 1
            ));
        }
    }
    Ok(())
}

pub fn check_difficulty(
    order: &Order,
    generator: &Generator,
    difficulty: &Difficulty,
    rules: &Rules,
) -> Refusal {
    if order.rating.is_some() && !rules.is_classic() {
        return Err(
            "only a classic puzzle has a rating; ask for a level or a technique instead".to_owned(),
        );
    }
    if let Some(technique) = difficulty.technique
        && let Some(obstacle) = technique.obstacle(rules)
    {
        return Err(format!(
            "{} cannot be the hardest step here: {obstacle}",
            technique.name
        ));
    }
    let has_a_technique = |ratings| {
        let mut possible = CATALOGUE
            .iter()
            .filter(|entry| entry.obstacle(rules).is_none());
        possible.any(|entry| !overlap(&entry.ratings, ratings).is_empty())
    };
    if let Some(wanted) = order
        .rating
        .as_ref()
        .filter(|wanted| !has_a_technique(&wanted.0))
    {
        let top = f64::from(HARDEST) / 10.0;
        return Err(format!(
            "no hardest step on this board has a rating of {wanted}; the scale runs from 1.0 to {top}, with gaps"
        ));
    }
    if has_a_technique(&difficulty.ratings) {
        return Ok(());
    }
    let mut parts = Vec::new();
    if let Some(technique) = difficulty.technique {
        parts.push(format!(
            "{} is rated {}",
            technique.name,
            Ratings(technique.ratings.clone())
        ));
    }
    if let Some(level) = generator.level {
        parts.push(format!(
            "the level {} is {}",
            level.name(),
            Ratings(level.ratings())
        ));
    }
    parts.extend(
        order
            .rating
            .as_ref()
            .map(|wanted| format!("the order asks for {wanted}")),
    );
    Err(format!(
        "these do not go together: {}",
        parts.join(", and ")
    ))
}
