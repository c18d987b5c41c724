//! Beliefs against what is known of a board, and eight sets against one.

use super::{Beliefs, Sweep};
use crate::board::{Candidates, Grid, Shape};
use crate::logic::ExactCover;
use crate::search::Rng;
use crate::simd::{Floats, Real};
use crate::testing::{grid, plant};
use crate::{Generator, Rule};

fn table_of(givens: &Grid) -> ExactCover {
    ExactCover::new(Candidates::unrestricted(givens.clone()))
}

fn with_cavity<R: Real>(cavity: R) -> Sweep<R> {
    Sweep {
        cell_cavity: cavity,
        unit_cavity: cavity,
        reinforcement: None,
    }
}

/// The chance of each placement of the table.
fn chances_after(sweeps: usize, cavity: f32, table: &ExactCover) -> Vec<f32> {
    let mut beliefs = Beliefs::new(table);
    (1..sweeps).for_each(|_| beliefs.sweep(with_cavity(cavity)));
    beliefs.measure(with_cavity(cavity));
    let mut chances = vec![0.0; table.placements.len()];
    for (placement, &chance) in beliefs.chances() {
        chances[placement] = chance;
    }
    chances
}

#[test]
fn two_solutions_that_mirror_each_other_are_equally_likely() {
    let chances = chances_after(30, 0.8, &table_of(&grid("..343412..434321")));
    assert_eq!(chances.len(), 8);
    assert!(chances.iter().all(|chance| (chance - 0.5).abs() < 1e-3));
}

#[test]
fn at_rest_the_chances_of_every_constraint_add_up_to_one() {
    for rules in [
        &[][..],
        &[Rule::Latin],
        &[Rule::Jigsaw],
        &[Rule::Diagonal, Rule::Windoku],
    ] {
        let generator = Generator::for_board(Some(9), None, rules).unwrap();
        let table = table_of(generator.fill(10.0).generate(1).unwrap().givens());
        let chances = chances_after(300, 0.5, &table);
        for constraint in 0..table.constraints() {
            let members = table.members_of(constraint).iter();
            let total: f32 = members.map(|&member| chances[member as usize]).sum();
            assert!((total - 1.0).abs() < 0.02, "{rules:?}: {total}");
        }
    }
}

#[test]
fn sweeps_move_belief_towards_the_planted_solution() {
    let (givens, solution) = plant(Shape::new(4, 4).unwrap(), 0.55, 1);
    let table = table_of(&givens);
    let on_solution = |sweeps| -> f32 {
        let pairs = table
            .placements
            .iter()
            .zip(chances_after(sweeps, 0.85, &table));
        let right = pairs.filter(|(one, _)| solution[usize::from(one.cell)] == one.value);
        right.map(|(_, chance)| chance).sum()
    };
    assert!(on_solution(20) > 1.2 * on_solution(1));
}

#[test]
fn each_lane_is_the_plain_form_whatever_is_done_to_the_others() {
    let table = table_of(&plant(Shape::new(4, 4).unwrap(), 0.4, 1).0);
    let cavities = Floats([0.5, 0.6, 0.7, 0.8, 0.9, 0.93, 0.96, 0.99]);
    let is_scrambled = [false, true, false, false, true, false, false, false];
    let mut beliefs = Beliefs::new(&table);
    beliefs.scramble(is_scrambled, &mut Rng::new(1));
    beliefs.add_up_totals();
    (1..10).for_each(|_| beliefs.sweep(with_cavity(cavities)));
    beliefs.measure(with_cavity(cavities));

    for (lane, cavity) in cavities.0.into_iter().enumerate() {
        let plain = chances_after(10, cavity, &table);
        let mut chances = beliefs.chances();
        let agrees = chances.all(|(placement, chances)| chances.0[lane] == plain[placement]);
        assert_eq!(agrees, !is_scrambled[lane], "lane {lane}");
    }
}
