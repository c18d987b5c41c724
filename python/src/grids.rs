//! Grids on their way to and from NumPy.
//!
//! They leave as a byte a cell. They come back as 64-bit integers, so that no wrong value is hidden
//! by being cut to a byte.

use evodoku::Grid;
use pyo3::prelude::*;

use crate::errors::refusal;

/// A grid as a list of rows. A `Vec<u8>` would become `bytes`.
pub fn rows(grid: &Grid) -> Vec<Vec<u16>> {
    let widen = |row: &[u8]| row.iter().map(|&value| value.into()).collect();
    grid.cells()
        .chunks(grid.shape().size())
        .map(widen)
        .collect()
}

pub fn to_bytes(grids: &[Grid]) -> Vec<u8> {
    let cells: Vec<&[u8]> = grids.iter().map(Grid::cells).collect();
    cells.concat()
}

/// Grids under the rules of `like`. `source` starts a message, as in "the mutator `mine` returned".
pub fn from_integers(bytes: &[u8], like: &Grid, source: &str) -> PyResult<Vec<Grid>> {
    let shape = like.shape();
    let size = shape.size();
    let (integers, _) = bytes.as_chunks::<8>();
    let mut grids = Vec::new();
    for integers in integers.chunks(shape.area()) {
        let mut cells = Vec::with_capacity(integers.len());
        for (cell, &integer) in integers.iter().enumerate() {
            let value = i64::from_ne_bytes(integer);
            if !(0..=size as i64).contains(&value) {
                let row = cell / size + 1;
                let column = cell % size + 1;
                return Err(refusal(format!(
                    "{source} a grid that has {value} at r{row}c{column}, \
                     where a value from 1 to {size} belongs"
                )));
            }
            cells.push(value as u8);
        }
        grids.push(like.with_cells(cells).map_err(refusal)?);
    }
    Ok(grids)
}
