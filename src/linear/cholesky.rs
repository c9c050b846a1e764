//! Sparse Cholesky factors of matrices whose rows are already in a good order.

use super::matrix::Matrix;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, LltRef, SymbolicCholesky, SymbolicCholeskyRaw, SymmetricOrdering,
    factorize_symbolic_cholesky,
};
use faer::sparse::linalg::{SupernodalThreshold, amd};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};
use std::ops::Range;

/// The ratio of operations to entries from which faer factors in dense blocks, as a multiple of its
/// default. The nodes along an edge form such blocks, which pay off earlier than the default
/// assumes. The value is tuned, not derived.
const DENSE_BLOCKS: SupernodalThreshold = SupernodalThreshold(0.4);

/// The matrix is not positive definite, or there is no memory for its factor.
#[derive(Debug)]
pub(crate) struct Breakdown;

/// The lower triangle by rows is the upper one by columns.
fn pattern(matrix: &Matrix) -> SymbolicSparseColMatRef<'_, u32> {
    let (starts, columns, _) = matrix.parts();
    SymbolicSparseColMatRef::new_checked(matrix.size(), matrix.size(), starts, None, columns)
}

/// The rows in an order that keeps the factor sparse: approximate minimum degree (Amestoy, Davis
/// and Duff 1996).
pub(crate) fn fill_reducing_order(matrix: &Matrix) -> Result<Vec<u32>, Breakdown> {
    let mut order = vec![0; matrix.size()];
    let mut inverse = vec![0; matrix.size()];
    let mut scratch = MemBuffer::new(amd::order_scratch::<u32>(
        matrix.size(),
        matrix.parts().1.len(),
    ));
    amd::order(
        &mut order,
        &mut inverse,
        pattern(matrix),
        Default::default(),
        MemStack::new(&mut scratch),
    )
    .map_err(|_| Breakdown)?;
    Ok(order)
}

fn analyse(
    matrix: &Matrix,
    dense_blocks: SupernodalThreshold,
) -> Result<SymbolicCholesky<u32>, Breakdown> {
    factorize_symbolic_cholesky(
        pattern(matrix),
        Side::Upper,
        SymmetricOrdering::Identity,
        CholeskySymbolicParams {
            supernodal_flop_ratio_threshold: dense_blocks,
            ..Default::default()
        },
    )
    .map_err(|_| Breakdown)
}

/// Where the factor of a matrix has entries, column by column.
pub(super) struct FactorPattern {
    starts: Vec<u32>,
    /// Those of each column ascend from its diagonal.
    rows: Vec<u32>,
}

impl FactorPattern {
    pub fn new(matrix: &Matrix) -> Result<Self, Breakdown> {
        let symbolic = analyse(matrix, SupernodalThreshold::FORCE_SIMPLICIAL)?;
        match symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(columns) => Ok(Self {
                starts: columns.col_ptr().to_vec(),
                rows: columns.row_idx().to_vec(),
            }),
            SymbolicCholeskyRaw::Supernodal(_) => Err(Breakdown),
        }
    }

    pub fn size(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn below_diagonal(&self, column: usize) -> &[u32] {
        &self.rows[self.starts[column] as usize + 1..self.starts[column + 1] as usize]
    }
}

/// Neighbouring columns of the factor that share their rows, with a few zeros filled in.
pub(super) struct Supernode {
    pub columns: Range<usize>,
    /// The rows below those columns, ascending.
    pub below: Vec<u32>,
}

/// All of a factor's supernodes, from the left.
pub(super) fn supernodes(matrix: &Matrix) -> Result<Vec<Supernode>, Breakdown> {
    let symbolic = analyse(matrix, SupernodalThreshold::FORCE_SUPERNODAL)?;
    let SymbolicCholeskyRaw::Supernodal(blocks) = symbolic.raw() else {
        // faer finds none where there is no work: in a diagonal matrix.
        let alone = |column| Supernode {
            columns: column..column + 1,
            below: Vec::new(),
        };
        return Ok((0..matrix.size()).map(alone).collect());
    };
    let supernode = |index: usize| Supernode {
        columns: blocks.supernode_begin()[index] as usize..blocks.supernode_end()[index] as usize,
        below: blocks.supernode(index).pattern().to_vec(),
    };
    Ok((0..blocks.n_supernodes()).map(supernode).collect())
}

/// The factor L of A = L·Lᵀ, by faer. Its pattern is found once, and serves every update.
pub(crate) struct Cholesky {
    symbolic: SymbolicCholesky<u32>,
    values: Vec<f64>,
}

impl Cholesky {
    pub fn new(matrix: &Matrix) -> Result<Self, Breakdown> {
        let symbolic = analyse(matrix, DENSE_BLOCKS)?;
        let mut factor = Self {
            values: vec![0.0; symbolic.len_val()],
            symbolic,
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
        let matrix = SparseColMatRef::new(pattern(matrix), matrix.parts().2);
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

    /// Replaces a right-hand side by its solution.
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
