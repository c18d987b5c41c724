use std::ops::Range;

use super::Simd;
use crate::board::{Candidates, Grid, Shape, Values};

/// What an individual is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// One free value for each blank cell.
    Cells,
    /// Each row is a permutation of its missing values.
    Rows,
    /// Each box is a permutation of its missing values.
    Boxes,
}

impl Encoding {
    /// The units that every individual keeps free of repeats.
    pub fn permuted(self, size: usize) -> Range<usize> {
        match self {
            Self::Cells => 0..0,
            Self::Rows => 0..size,
            Self::Boxes => 2 * size..3 * size,
        }
    }
}

/// A byte for each of up to 128 small numbers, in the pieces that one vector lookup takes.
pub type Table = [[u8; 16]];

/// A blank cell.
pub struct Gene {
    pub cell: usize,
    pub units: [usize; 3],
    /// The values it may take.
    pub allowed: Values,
    /// Those of them that clash with no given.
    pub open: Values,
}

/// A row, column or box.
pub struct Unit {
    pub genes: Vec<u16>,
    pub given: Values,
    /// The sum of the values that are not given.
    pub lacking_sum: u32,
}

impl Unit {
    fn new(given: Values, size: usize) -> Self {
        Self {
            genes: Vec::new(),
            given,
            lacking_sum: (Values::all(size) - given).iter().map(u32::from).sum(),
        }
    }
}

/// One table for each of `sets`, in which `write(table, rank, value)` enters each value, counted from 0.
fn tables(
    sets: impl Iterator<Item = Values>,
    pieces: usize,
    write: impl Fn(&mut [u8], usize, u8),
) -> Vec<[u8; 16]> {
    let mut tables = Vec::new();
    for set in sets {
        let start = tables.len();
        tables.resize(start + pieces, [0; 16]);
        let table = tables[start..].as_flattened_mut();
        set.iter()
            .enumerate()
            .for_each(|(rank, value)| write(table, rank, value - 1));
    }
    tables
}

/// Takes from the genes of a permuted unit the values that no permutation gives them, so that no move
/// is wasted on one. A gene can take another's value only if a chain of takings leads back to it.
fn drop_unreachable(genes: &mut [Gene], arrangement: &[u8]) {
    let mut reach: Vec<Values> = genes.iter().map(|gene| gene.allowed).collect();
    for (via, &value) in arrangement.iter().enumerate() {
        let onward = reach[via];
        reach
            .iter_mut()
            .filter(|reach| reach.contains(value))
            .for_each(|reach| *reach |= onward);
    }
    for (gene, &own) in genes.iter_mut().zip(arrangement) {
        let back = arrangement
            .iter()
            .zip(&reach)
            .filter(|(_, reach)| reach.contains(own));
        gene.allowed = gene.allowed & back.map(|(&value, _)| value).collect();
    }
}

/// How a puzzle maps to a genome. Genes are in row order, or in box order for `Encoding::Boxes`.
pub struct Genes {
    simd: Simd,
    start: Grid,
    pub encoding: Encoding,
    pub genes: Vec<Gene>,
    pub units: Vec<Unit>,
    /// The units that can hold a fault.
    pub scored: Vec<usize>,
    /// The units in which two genes may trade values.
    pub swappable: Vec<usize>,
    /// The runs of genes that a crossover keeps together.
    pub loci: Vec<Range<usize>>,
    /// A genome that fits the encoding and the candidates.
    pub sample: Vec<u8>,
    /// Whether the candidates rule out any permutation.
    pub restricted: bool,
    /// Table pieces that it takes to cover the values.
    pub(super) pieces: usize,
    allows: Vec<[u8; 16]>,
    options: Vec<[u8; 16]>,
    givens: Vec<[u8; 16]>,
}

impl Genes {
    pub fn new(board: &Candidates, encoding: Encoding, simd: Simd) -> Self {
        let shape = board.shape();
        let size = shape.size();
        let permuted = encoding.permuted(size);
        let mut units: Vec<Unit> = board
            .grid()
            .unit_values()
            .into_iter()
            .map(|given| Unit::new(given, size))
            .collect();
        let (mut genes, mut loci, mut sample, mut restricted) =
            (Vec::new(), Vec::new(), Vec::new(), false);
        for home in if permuted.is_empty() {
            0..size
        } else {
            permuted.clone()
        } {
            let first = genes.len();
            let values = if permuted.is_empty() {
                Values::all(size)
            } else {
                board.missing(home)
            };
            for cell in board.free_cells(home) {
                let (homes, allowed) = (shape.units_of(cell), board.of(cell) & values);
                let open = homes
                    .iter()
                    .fold(allowed, |open, &unit| open - units[unit].given);
                homes
                    .iter()
                    .for_each(|&unit| units[unit].genes.push(genes.len() as u16));
                genes.push(Gene {
                    cell,
                    units: homes,
                    allowed,
                    open,
                });
                restricted |= allowed != values;
            }
            if permuted.is_empty() {
                loci.extend((first..genes.len()).map(|gene| gene..gene + 1));
                sample.extend(
                    genes[first..]
                        .iter()
                        .filter_map(|gene| gene.allowed.first()),
                );
            } else if first < genes.len() {
                loci.push(first..genes.len());
                // Presolve lets through no board with a unit that cannot be arranged.
                sample.extend(
                    board
                        .arrange(home)
                        .unwrap_or_else(|| values.iter().collect()),
                );
                drop_unreachable(&mut genes[first..], &sample[first..]);
            }
        }
        let pieces = size.div_ceil(16);
        let allowed = || genes.iter().map(|gene| gene.allowed);
        let allows = tables(allowed(), pieces, |table, _, value| {
            table[usize::from(value)] = 0xFF
        });
        let options = tables(allowed(), pieces, |table, rank, value| table[rank] = value);
        let givens = tables(
            units.iter().map(|unit| unit.given),
            pieces,
            |table, _, value| table[usize::from(value)] = 1,
        );
        let has_choice = |gene: &&u16| genes[usize::from(**gene)].allowed.len() > 1;
        let swap_homes = if permuted.is_empty() {
            shape.units()
        } else {
            permuted.clone()
        };
        Self {
            simd: simd.min(Simd::supported()),
            start: board.grid().clone(),
            scored: shape
                .units()
                .filter(|unit| !permuted.contains(unit) && !units[*unit].genes.is_empty())
                .collect(),
            swappable: swap_homes
                .filter(|&unit| units[unit].genes.iter().filter(has_choice).count() > 1)
                .collect(),
            sample: sample.into_iter().map(|value| value - 1).collect(),
            encoding,
            genes,
            units,
            loci,
            restricted,
            pieces,
            allows,
            options,
            givens,
        }
    }

    pub fn len(&self) -> usize {
        self.genes.len()
    }

    pub fn shape(&self) -> Shape {
        self.start.shape()
    }

    pub fn size(&self) -> usize {
        self.shape().size()
    }

    /// Writes the grid that `genome` stands for.
    pub fn decode(&self, genome: impl IntoIterator<Item = u8>, grid: &mut Grid) {
        let cells = grid.cells_mut();
        cells.copy_from_slice(self.start.cells());
        self.genes
            .iter()
            .zip(genome)
            .for_each(|(gene, value)| cells[gene.cell] = value.wrapping_add(1));
    }

    /// Whether `gene` may hold `value`, counted from 0.
    #[inline(always)]
    pub fn admits(&self, gene: usize, value: u8) -> bool {
        self.allows(gene)
            .as_flattened()
            .get(usize::from(value))
            .is_some_and(|&allowed| allowed != 0)
    }

    pub(super) fn simd(&self) -> Simd {
        self.simd
    }

    /// From a value to the mask "`gene` may hold it".
    #[inline(always)]
    pub(super) fn allows(&self, gene: usize) -> &Table {
        &self.allows[gene * self.pieces..][..self.pieces]
    }

    /// From k to the k-th value that `gene` may hold.
    #[inline(always)]
    pub fn options(&self, gene: usize) -> &Table {
        &self.options[gene * self.pieces..][..self.pieces]
    }

    /// From a value to 1 if it is given in `unit`.
    #[inline(always)]
    pub(super) fn givens(&self, unit: usize) -> &Table {
        &self.givens[unit * self.pieces..][..self.pieces]
    }
}
