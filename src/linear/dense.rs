//! Dense systems, by faer: its LU works in blocks, which nalgebra's does not.

use faer::linalg::solvers::Solve;
use faer::{MatMut, MatRef};
use nalgebra::DMatrix;

/// The solution for each column of `right`, or `None` if the matrix is singular.
pub(crate) fn solve_dense(matrix: &DMatrix<f64>, mut right: DMatrix<f64>) -> Option<DMatrix<f64>> {
    let (size, columns) = right.shape();
    MatRef::from_column_major_slice(matrix.as_slice(), size, size)
        .partial_piv_lu()
        .solve_in_place(MatMut::from_column_major_slice_mut(
            right.as_mut_slice(),
            size,
            columns,
        ));
    right.iter().all(|entry| entry.is_finite()).then_some(right)
}
