//! Where a gene lies, and whom it can clash with.

use crate::population::{Encoding, Space};

/// A gene outside one's own permuted unit that shares another unit with it.
#[derive(Clone, Copy)]
pub struct Peer(u16);

impl Peer {
    #[inline(always)]
    pub fn gene(self) -> usize {
        usize::from(self.0 >> 1)
    }

    /// Which of the two crossing units it shares.
    #[inline(always)]
    pub fn side(self) -> usize {
        usize::from(self.0 & 1)
    }
}

pub struct Links {
    /// Its permuted unit.
    pub home: usize,
    /// The two units that cross that one in its cell.
    pub crossing: [usize; 2],
    /// Where its home's entries begin in a table by permuted unit and value.
    pub home_offset: usize,
    pub peers: Vec<Peer>,
}

impl Links {
    pub fn new(gene: usize, space: &Space) -> Self {
        let home = space.home_of(gene);
        let [row, column, in_box] = space.genes[gene].units;
        let crossing = if space.encoding() == Encoding::Rows {
            [column, in_box]
        } else {
            [row, column]
        };
        let mut peers = Vec::new();
        for (side, unit) in (0..).zip(crossing) {
            for &other in &space.units[unit].genes {
                if space.home_of(other.into()) != home {
                    peers.push(Peer(other << 1 | side));
                }
            }
        }
        Self {
            home,
            crossing,
            home_offset: home % space.size() * space.size(),
            peers,
        }
    }
}
