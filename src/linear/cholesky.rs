//! Sparse Cholesky factors of matrices whose rows are already in a good order.

use super::{Breakdown, Matrix};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::amd;
use faer::sparse::linalg::cholesky::{
    LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};

/// The whole pattern, or with `lengths` only the start of each row.
fn pattern<'a>(matrix: &'a Matrix, lengths: Option<&'a [u32]>) -> SymbolicSparseColMatRef<'a, u32> {
    let (starts, columns, _) = matrix.parts();
    SymbolicSparseColMatRef::new_checked(matrix.size(), matrix.size(), starts, lengths, columns)
}

/// The rows in an order that keeps the factor sparse: approximate minimum degree.
pub(crate) fn fill_reducing_order(matrix: &Matrix) -> Result<Vec<u32>, Breakdown> {
    let (mut order, mut inverse) = (vec![0; matrix.size()], vec![0; matrix.size()]);
    let mut scratch = MemBuffer::new(amd::order_scratch::<u32>(
        matrix.size(),
        matrix.parts().1.len(),
    ));
    amd::order(
        &mut order,
        &mut inverse,
        pattern(matrix, None),
        Default::default(),
        MemStack::new(&mut scratch),
    )
    .map_err(|_| Breakdown)?;
    Ok(order)
}

pub(crate) struct Cholesky {
    symbolic: SymbolicCholesky<u32>,
    /// Of each row up to its diagonal: faer must see one triangle only.
    lengths: Vec<u32>,
    values: Vec<f64>,
}

impl Cholesky {
    pub fn new(matrix: &Matrix) -> Result<Self, Breakdown> {
        let (starts, columns, _) = matrix.parts();
        let up_to_diagonal = |(ends, row): (&[u32], u32)| {
            columns[ends[0] as usize..ends[1] as usize].partition_point(|&column| column <= row)
                as u32
        };
        let lengths: Vec<u32> = starts.windows(2).zip(0..).map(up_to_diagonal).collect();
        let symbolic = factorize_symbolic_cholesky(
            pattern(matrix, Some(&lengths)),
            Side::Upper,
            SymmetricOrdering::Identity,
            Default::default(),
        )
        .map_err(|_| Breakdown)?;
        let mut factor = Self {
            values: vec![0.0; symbolic.len_val()],
            symbolic,
            lengths,
        };
        factor.update(matrix)?;
        Ok(factor)
    }

    /// Factors a matrix with the same pattern as the first.
    pub fn update(&mut self, matrix: &Matrix) -> Result<(), Breakdown> {
        let mut scratch = MemBuffer::new(
            self.symbolic
                .factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default()),
        );
        let matrix = SparseColMatRef::new(pattern(matrix, Some(&self.lengths)), matrix.parts().2);
        let stack = MemStack::new(&mut scratch);
        let outcome = self.symbolic.factorize_numeric_llt(
            &mut self.values,
            matrix,
            Side::Upper,
            Default::default(),
            Par::Seq,
            stack,
            Default::default(),
        );
        outcome.map(|_| ()).map_err(|_| Breakdown)
    }

    pub fn solve(&self, vector: &mut [f64]) {
        let mut scratch = MemBuffer::new(self.symbolic.solve_in_place_scratch::<f64>(1, Par::Seq));
        let size = vector.len();
        let column = MatMut::from_column_major_slice_mut(vector, size, 1);
        LltRef::new(&self.symbolic, &self.values).solve_in_place_with_conj(
            Conj::No,
            column,
            Par::Seq,
            MemStack::new(&mut scratch),
        );
    }
}
