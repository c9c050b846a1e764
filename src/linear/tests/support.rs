//! Matrices, vectors and comparisons that the tests share.

use crate::linear::model_problem::Square;
use crate::linear::{Matrix, Pair};
use nalgebra::DMatrix;

/// The five-point stencil, with links down the columns `stretch` times as strong as those across.
pub fn five_point(divisions: usize, stretch: f64) -> Square {
    Square {
        divisions,
        across: 1.0,
        down: stretch,
        slanting: 0.0,
    }
}

pub fn filled(size: usize, pairs: &[Pair], weights: &[f64], diagonal: &[f64]) -> Matrix {
    let mut matrix = Matrix::pattern(size, pairs);
    matrix.fill(pairs, weights, diagonal);
    matrix
}

/// The whole matrix, with each node moved to its place.
pub fn dense_at(matrix: &Matrix, places: &[u32]) -> DMatrix<f64> {
    let (starts, columns, values) = matrix.parts();
    let mut dense = DMatrix::zeros(matrix.size(), matrix.size());
    for row in 0..matrix.size() {
        for entry in starts[row] as usize..starts[row + 1] as usize {
            let [i, j] = [row, columns[entry] as usize].map(|node| places[node] as usize);
            dense[(i, j)] = values[entry];
            dense[(j, i)] = values[entry];
        }
    }
    dense
}

pub fn dense(matrix: &Matrix) -> DMatrix<f64> {
    dense_at(matrix, &Vec::from_iter(0..matrix.size() as u32))
}

pub fn noise(size: usize, seed: u64) -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..size).map(|_| random.f64() - 0.5).collect()
}

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (k, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!(
            (found - expected).abs() <= tolerance,
            "entry {k}: {found} against {expected}"
        );
    }
}
