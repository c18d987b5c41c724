//! The search space of a puzzle under an encoding.
//!
//! A *gene* is a blank cell, and a *genome* has a value for each gene. A *locus* is a run of genes
//! that a crossover keeps together: one gene, or a whole permuted unit.
//!
//! ```text
//!  1 . | . 4      encoding=rows     gene    0    1  |  2    3    4  | …
//!  . 4 | . .                        cell  r1c2 r1c3 | r2c1 r2c3 r2c4| …
//!  …                                locus     0     |       1       | …
//! ```

use std::ops::Range;
use std::sync::OnceLock;

use super::encoding::Encoding;
use crate::board::{Candidates, Grid, Puzzle, Rules, Shape, Values};
use crate::error::Error;
use crate::logic::{Choices, ExactCover};
use crate::search::{Evaluator, Problem, Scale};
use crate::simd::{Backend, Simd, Table};

/// A genome holds each value less one, so that it can index a table. A blank is then this.
pub const BLANK: u8 = 0xFF;

/// A vector looks values up 16 at a time, so tables and sets of values come in *pieces* of 16.
pub const PIECE: usize = 16;

/// A blank cell.
pub struct Gene {
    /// Its row, its column, and its box or region.
    pub units: [usize; 3],
    /// Every place among [`Space::units`] where its value must not repeat: its units without a
    /// stand-in, and its cage.
    pub groups: Vec<usize>,
    /// The values it may take.
    pub allowed: Values,
    /// Those of them that clash with no given.
    pub open: Values,
}

impl Gene {
    /// Its groups. Where those `are_plain`, the compiler knows that there are three, and unrolls a loop
    /// over them. `units` is a copy of its own, which can stay in registers.
    #[inline(always)]
    pub fn groups_or<'a>(&'a self, units: &'a [usize; 3], are_plain: bool) -> &'a [usize] {
        if are_plain { units } else { &self.groups }
    }
}

/// A unit, or a cage.
pub struct Unit {
    /// All its cells, and those of them that are genes.
    pub cells: Vec<usize>,
    pub free_cells: Vec<usize>,
    pub genes: Vec<u16>,
    pub given: Values,
    /// What its genes must add up to.
    pub lacking_sum: u32,
}

/// What an operator needs to know of the puzzle: which cells are free, which values they may take,
/// and which of them must stay a permutation.
///
/// ```
/// use evodoku::operators::{Encoding, Space};
///
/// let puzzle: evodoku::Grid = "1..4.4..2......1".parse()?;
/// let space = Space::new(&puzzle, Encoding::Rows)?;
/// assert_eq!(space.free_cells().len(), 11);
/// assert_eq!(space.loci().next(), Some(&[1, 2][..]));
/// assert_eq!(space.candidates(1), [2, 3]);
/// # Ok::<(), evodoku::Error>(())
/// ```
pub struct Space {
    pub(crate) backend: Backend,
    /// What the fitness of an individual stands for.
    pub(crate) scale: Scale,
    givens: Grid,
    encoding: Encoding,
    /// In row order, or in box order for [`Encoding::Boxes`].
    pub(crate) genes: Vec<Gene>,
    /// The cell of each gene, and the gene of each free cell.
    cells: Vec<usize>,
    gene_at: Vec<u16>,
    /// Each unit by its number, and then the cages.
    pub(crate) units: Vec<Unit>,
    /// Where the cages are among them.
    pub(crate) cages: Range<usize>,
    /// Whether the groups of every gene are just its three units.
    pub(crate) has_plain_groups: bool,
    /// The units that can hold a fault.
    pub(crate) scored: Vec<usize>,
    /// The units in which two genes may trade values.
    pub(crate) swappable: Vec<usize>,
    pub(crate) loci: Vec<Range<usize>>,
    /// Some genome that fits the encoding and the candidates.
    pub(crate) example: Vec<u8>,
    /// Whether the candidates rule out any permutation.
    pub(crate) is_restricted: bool,
    /// For each cell, the values that presolve has left to it. The encoding may rule out more.
    pub(crate) presolved: Vec<Values>,
    /// Whether operators look at the clock: on a large board, and on partial grids.
    pub(crate) has_slow_operators: bool,
    /// The pieces that it takes to cover the values.
    pub(crate) pieces: usize,
    allows: Vec<[u8; PIECE]>,
    options: Vec<[u8; PIECE]>,
    given_counts: Vec<[u8; PIECE]>,
    choices: OnceLock<Choices>,
}

impl Space {
    /// The space of `givens`, with no presolve. It fails if they clash.
    pub fn new(givens: &Grid, encoding: Encoding) -> Result<Self, Error> {
        if let Some(clash) = Puzzle::new("", givens.clone()).clash() {
            return Err(Error::input(clash));
        }
        let board = Candidates::unrestricted(givens.clone());
        Ok(Self::of(&board, encoding, Simd::supported()))
    }

    /// The cells that never change: the puzzle's, and those that presolve placed.
    #[inline]
    pub fn givens(&self) -> &Grid {
        &self.givens
    }

    /// The geometry of the board.
    pub fn shape(&self) -> Shape {
        self.givens.shape()
    }

    /// The units and cages of the board.
    pub fn rules(&self) -> &Rules {
        self.givens.rules()
    }

    /// What an individual is.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The cells that an operator may change.
    #[inline]
    pub fn free_cells(&self) -> &[usize] {
        &self.cells
    }

    /// Whether an operator may change `cell`.
    #[inline]
    pub fn is_free(&self, cell: usize) -> bool {
        self.givens[cell] == 0
    }

    /// The free cells in the groups that a crossover keeps whole: each permuted row or box, or
    /// where there are none each cell alone.
    #[inline]
    pub fn loci(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.loci.iter().map(|locus| &self.cells[locus.clone()])
    }

    /// The values that the encoding and presolve leave to `cell`, in rising order.
    pub fn candidates(&self, cell: usize) -> Vec<u8> {
        self.allowed(cell).iter().collect()
    }

    /// Whether `value` is one of the [`candidates`](Self::candidates) of `cell`.
    #[inline]
    pub fn allows(&self, cell: usize, value: u8) -> bool {
        usize::from(value) <= self.size() && self.allowed(cell).contains(value)
    }

    /// For each cell and then each value, whether presolve has left the cell that value, as 1 or 0.
    pub fn candidate_table(&self) -> Vec<u8> {
        let size = self.size() as u8;
        let of_cell = |&left: &Values| (1..=size).map(move |value| u8::from(left.contains(value)));
        self.presolved.iter().flat_map(of_cell).collect()
    }

    fn allowed(&self, cell: usize) -> Values {
        if self.is_free(cell) {
            self.genes[usize::from(self.gene_at[cell])].allowed
        } else {
            Values::NONE
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.shape().size()
    }

    /// The placements of partial grids. Another encoding has them only if an operator asks.
    pub(crate) fn choices(&self) -> &Choices {
        self.choices.get_or_init(|| {
            let board = Candidates::unrestricted(self.givens.clone());
            Choices::new(ExactCover::new(board))
        })
    }

    /// The free cells of `unit`.
    pub(crate) fn free_cells_of(&self, unit: usize) -> &[usize] {
        &self.units[unit].free_cells
    }

    /// The permuted unit that `gene` lies in.
    #[inline]
    pub(crate) fn home_of(&self, gene: usize) -> usize {
        let [row, _, in_box] = self.genes[gene].units;
        if self.encoding == Encoding::Boxes {
            in_box
        } else {
            row
        }
    }

    /// The gene of a free cell.
    #[inline]
    pub(crate) fn gene_at(&self, cell: usize) -> usize {
        self.gene_at[cell].into()
    }

    pub(crate) fn genome_of(&self, grid: &Grid) -> impl Iterator<Item = u8> {
        self.cells.iter().map(|&cell| grid[cell].wrapping_sub(1))
    }

    /// Writes the grid that `genome` stands for.
    pub(crate) fn decode(&self, genome: impl IntoIterator<Item = u8>, grid: &mut Grid) {
        let cells = grid.cells_mut();
        cells.copy_from_slice(self.givens.cells());
        for (&cell, value) in self.cells.iter().zip(genome) {
            cells[cell] = value.wrapping_add(1);
        }
    }

    pub(crate) fn grid_of(&self, genome: impl IntoIterator<Item = u8>) -> Grid {
        let mut grid = self.givens.clone();
        self.decode(genome, &mut grid);
        grid
    }

    /// Whether `gene` may hold `value`, counted from 0.
    #[inline(always)]
    pub(crate) fn admits(&self, gene: usize, value: u8) -> bool {
        let table = self.allows_table(gene).as_flattened();
        table
            .get(usize::from(value))
            .is_some_and(|&allowed| allowed != 0)
    }

    /// From a value to the mask "`gene` may hold it".
    #[inline(always)]
    pub(crate) fn allows_table(&self, gene: usize) -> &Table {
        &self.allows[gene * self.pieces..][..self.pieces]
    }

    /// From k to the k-th value that `gene` may hold.
    #[inline(always)]
    pub(crate) fn options_table(&self, gene: usize) -> &Table {
        &self.options[gene * self.pieces..][..self.pieces]
    }

    /// That table for each gene in turn.
    #[inline(always)]
    pub(crate) fn options_tables(&self) -> impl Iterator<Item = &Table> {
        self.options.chunks_exact(self.pieces)
    }

    /// From a value to 1 if it is given in `unit`.
    #[inline(always)]
    pub(crate) fn givens_table(&self, unit: usize) -> &Table {
        &self.given_counts[unit * self.pieces..][..self.pieces]
    }
}

impl Evaluator<'_> {
    /// The space that the built-in operators need, with what presolve has found.
    pub fn space(&self, encoding: Encoding) -> Space {
        Space::for_problem(self.read_candidates(), encoding)
    }
}

/// Building a space.
impl Space {
    pub(crate) fn for_problem(problem: &Problem, encoding: Encoding) -> Self {
        Self {
            scale: problem.params.scale(),
            ..Self::of(&problem.board, encoding, problem.simd)
        }
    }

    pub(crate) fn of(board: &Candidates, encoding: Encoding, simd: Simd) -> Self {
        let size = board.shape().size();
        let rules = board.rules();
        let unit = |(number, given): (usize, Values)| Unit {
            cells: rules.cells_of(number).collect(),
            free_cells: Vec::new(),
            genes: Vec::new(),
            given,
            lacking_sum: (Values::all(size) - given).iter().map(u32::from).sum(),
        };
        let givens_by_unit = board.grid().unit_values().into_iter();
        let mut units: Vec<Unit> = givens_by_unit.enumerate().map(unit).collect();
        let cages = units.len()..units.len() + rules.cages().len();
        for cage in rules.cages() {
            let due = board.grid().due_in(cage);
            units.push(Unit {
                cells: cage.cells.clone(),
                free_cells: Vec::new(),
                genes: Vec::new(),
                given: Values::all(size) - due.pool,
                lacking_sum: due.sum as u32,
            });
        }
        let left_to = |cell: usize| match board.grid()[cell] {
            0 => board.of(cell),
            given => Values::only(given),
        };
        let mut space = Self {
            backend: Backend::best_up_to(simd),
            scale: Scale::Counts,
            givens: board.grid().clone(),
            encoding,
            genes: Vec::new(),
            cells: Vec::new(),
            gene_at: vec![0; board.shape().area()],
            units,
            cages,
            has_plain_groups: !rules.has_extras() && !rules.has_stand_ins(),
            scored: Vec::new(),
            swappable: Vec::new(),
            loci: Vec::new(),
            example: Vec::new(),
            is_restricted: false,
            presolved: (0..board.shape().area()).map(left_to).collect(),
            has_slow_operators: board.grid().blanks() >= 256 || encoding == Encoding::Partial,
            pieces: size.div_ceil(PIECE),
            allows: Vec::new(),
            options: Vec::new(),
            given_counts: Vec::new(),
            choices: OnceLock::new(),
        };
        if encoding == Encoding::Cells {
            space.add_free_cells(board);
        }
        if encoding.is_clash_free() {
            space.add_placements(board.clone());
        }
        for unit in encoding.permuted(size) {
            space.add_permutation(board, unit);
        }
        space.classify_units();
        space.fill_tables();
        space
    }

    fn add_free_cells(&mut self, board: &Candidates) {
        for cell in (0..self.shape().area()).filter(|&cell| board.grid()[cell] == 0) {
            let gene = self.genes.len();
            self.add_gene(board, cell, Values::all(self.size()));
            self.loci.push(gene..gene + 1);
            self.example
                .extend(self.genes[gene].allowed.first().map(|value| value - 1));
        }
    }

    /// A partial grid never clashes with a given, whatever the presolve.
    fn add_placements(&mut self, mut board: Candidates) {
        board.restrict();
        self.add_free_cells(&board);
        self.example = vec![BLANK; self.genes.len()];
        if self.encoding == Encoding::Partial {
            self.choices = Choices::new(ExactCover::new(board)).into();
        }
    }

    fn add_permutation(&mut self, board: &Candidates, unit: usize) {
        let first = self.genes.len();
        let missing = board.missing(unit);
        for cell in board.free_cells(unit) {
            self.add_gene(board, cell, missing);
        }
        if first == self.genes.len() {
            return;
        }
        self.loci.push(first..self.genes.len());
        // Presolve lets through no board with a unit that cannot be arranged.
        let arrangement = board
            .arrange(unit)
            .unwrap_or_else(|| missing.iter().collect());
        drop_unreachable(&mut self.genes[first..], &arrangement);
        self.example
            .extend(arrangement.iter().map(|value| value - 1));
    }

    /// `values` are those that the encoding leaves to the cell.
    fn add_gene(&mut self, board: &Candidates, cell: usize, values: Values) {
        let gene = self.genes.len() as u16;
        let rules = board.rules();
        let allowed = board.of(cell) & values;
        let mut open = allowed;
        let cage = rules
            .cage_number_of(cell)
            .map(|cage| self.cages.start + cage);
        let mut groups: Vec<usize> = rules.units_of(cell).chain(cage).collect();
        for &group in &groups {
            open -= self.units[group].given;
            self.units[group].genes.push(gene);
            self.units[group].free_cells.push(cell);
        }
        groups.retain(|&group| !rules.is_stand_in(group));
        self.genes.push(Gene {
            units: rules.main_units_of(cell),
            groups,
            allowed,
            open,
        });
        self.cells.push(cell);
        self.gene_at[cell] = gene;
        self.is_restricted |= allowed != values;
    }

    fn classify_units(&mut self) {
        let permuted = self.encoding.permuted(self.size());
        let can_hold_a_fault =
            |unit: &usize| !permuted.contains(unit) && !self.units[*unit].genes.is_empty();
        let counted = self.encoding.counted(self.rules());
        self.scored = counted.filter(can_hold_a_fault).collect();

        for (index, unit) in self.units[..self.cages.start].iter().enumerate() {
            let is_permuted = permuted.contains(&index);
            let has_choice = |&&gene: &&u16| self.genes[usize::from(gene)].allowed.len() > 1;
            let may_be_swapped_in = is_permuted || self.encoding == Encoding::Cells;
            if may_be_swapped_in && unit.genes.iter().filter(has_choice).count() > 1 {
                self.swappable.push(index);
            }
        }
    }

    fn fill_tables(&mut self) {
        let width = self.pieces * PIECE;
        self.allows = vec![[0; PIECE]; self.genes.len() * self.pieces];
        self.options = self.allows.clone();
        self.given_counts = vec![[0; PIECE]; self.units.len() * self.pieces];
        for (index, gene) in self.genes.iter().enumerate() {
            for (rank, value) in gene.allowed.iter().enumerate() {
                self.allows.as_flattened_mut()[index * width + usize::from(value - 1)] = 0xFF;
                self.options.as_flattened_mut()[index * width + rank] = value - 1;
            }
        }
        for (index, unit) in self.units.iter().enumerate() {
            for value in unit.given.iter() {
                self.given_counts.as_flattened_mut()[index * width + usize::from(value - 1)] = 1;
            }
        }
    }
}

/// Takes from the genes of a permuted unit the values that no permutation gives them, so that no move
/// is wasted on one. A gene can take another's value only if a chain of takings leads back to it.
fn drop_unreachable(genes: &mut [Gene], arrangement: &[u8]) {
    // For each gene, the values that such a chain can reach from it: Warshall's closure.
    let mut reachable: Vec<Values> = genes.iter().map(|gene| gene.allowed).collect();
    for (via, &value) in arrangement.iter().enumerate() {
        let onward = reachable[via];
        for values in reachable.iter_mut().filter(|values| values.contains(value)) {
            *values |= onward;
        }
    }
    for (gene, &own_value) in genes.iter_mut().zip(arrangement) {
        let mut leading_back = Values::NONE;
        for (&value, from_holder) in arrangement.iter().zip(&reachable) {
            if from_holder.contains(own_value) {
                leading_back |= Values::only(value);
            }
        }
        gene.allowed = gene.allowed & leading_back;
    }
}
