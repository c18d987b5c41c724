//! Who knows whose best.

use crate::search::Score;

choices! {
    pub enum Topology {
        /// Every particle knows the best of the whole swarm.
        Global = "global",
        /// A particle knows two neighbours, so good grids spread slowly.
        Ring = "ring",
        /// A particle knows four neighbours on a lattice.
        VonNeumann = "von-neumann",
    }
}

impl Topology {
    /// For each particle, the fittest of its neighbourhood, itself included. The lattice is as square
    /// as the swarm allows, and each of its rows runs on into the next.
    pub fn guides(self, fitness: &[Score], guides: &mut Vec<u32>) {
        let size = fitness.len();
        // Fitness and place in one number: the least is the fittest, and its low half is the place.
        let key = |particle: usize| u64::from(fitness[particle].sort_key()) << 32 | particle as u64;
        let wrapped = |place: usize| if place >= size { place - size } else { place };
        let best_around = |particle: usize, distance: usize| {
            let after = key(wrapped(particle + distance));
            let before = key(wrapped(particle + size - distance));
            key(particle).min(after).min(before)
        };
        guides.clear();
        match self {
            Self::Global => {
                let best = (0..size).map(key).min().unwrap_or(0);
                guides.resize(size, best as u32);
            }
            Self::Ring => guides.extend((0..size).map(|particle| best_around(particle, 1) as u32)),
            Self::VonNeumann => {
                let width = size.isqrt();
                guides.extend((0..size).map(|particle| {
                    let in_row = best_around(particle, 1);
                    let in_column = best_around(particle, width);
                    in_row.min(in_column) as u32
                }));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_particle_guides_just_its_neighbourhood() {
        let followers = |topology: Topology| {
            let fitness = [9, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 1];
            let mut guides = Vec::new();
            topology.guides(&fitness.map(Score::from), &mut guides);
            (0..16)
                .filter(|&particle| guides[particle] == 15)
                .collect::<Vec<_>>()
        };
        assert_eq!(followers(Topology::Global).len(), 16);
        assert_eq!(followers(Topology::Ring), [0, 14, 15]);
        assert_eq!(followers(Topology::VonNeumann), [0, 3, 11, 14, 15]);
    }
}
