//! Forgetting, the mutation of the encoding `built`.

use crate::population::space::BLANK;
use crate::search::Rng;
use crate::simd::Lanes;

/// Blanks random genes of the individual in `lane`, until at most the share `cap` of them has a value.
///
/// Parents that agree on nearly everything would otherwise only be built again.
pub fn forget(cap: f64, genes: &mut [Lanes], lane: usize, rng: &mut Rng) {
    let mut filled: Vec<usize> = (0..genes.len())
        .filter(|&gene| genes[gene].0[lane] != BLANK)
        .collect();
    let most = (cap * genes.len() as f64) as usize;
    while filled.len() > most {
        let gene = filled.swap_remove(rng.below(filled.len()));
        genes[gene].0[lane] = BLANK;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::LANES;

    #[test]
    fn it_drops_values_down_to_the_cap_in_its_own_lane() {
        let mut genes = [Lanes([1; LANES]); 10];
        let filled =
            |genes: &[Lanes], lane: usize| genes.iter().filter(|gene| gene.0[lane] == 1).count();
        forget(0.4, &mut genes, 0, &mut Rng::new(1));
        forget(0.5, &mut genes, 0, &mut Rng::new(1));
        assert_eq!([filled(&genes, 0), filled(&genes, 1)], [4, 10]);
    }
}
