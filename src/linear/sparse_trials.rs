//! Each sparse operation twice, written out and by a library, for `benches/sparse.rs`. Not part of
//! the API.

use super::cholesky::{Cholesky, fill_reducing_order};
use super::frontal::GraphFactor;
use super::lines::Lines;
use super::lu::Lu;
use super::matrix::{Matrix, Pair, Sparse};
use super::model_problem::Square;
use super::panels::PanelFactor;
use super::smoother::{Couplings, Smoother, each_coupling};
use super::transfer::Transfer;
use faer::sparse::linalg::solvers;
use faer::sparse::{SparseColMat, Triplet};
use sprs::prod::{mul_acc_mat_vec_csc, mul_acc_mat_vec_csr};
use sprs::{PermOwnedI, TriMatI};
use std::hint::black_box;

/// Takes an operation's name, the loop that is written out, and the same work by a library.
pub type Judge<'a> = dyn FnMut(&str, &mut dyn FnMut(), &mut dyn FnMut()) + 'a;

/// A grid with six links to a node, as a section's has, and stretched enough to have lines.
fn section_like(divisions: usize) -> Square {
    Square {
        divisions,
        across: 1.0,
        down: 4.0,
        slanting: 0.5,
    }
}

/// Gives `judge` every operation on a square grid with `divisions` cells along a side.
pub fn run(divisions: usize, judge: &mut Judge) {
    let square = section_like(divisions);
    assembly(square, judge);
    refilling(square, judge);
    reading(square, judge);
    permutation(square, judge);
    products(square, judge);
    direction(square, judge);
    transfers(square, judge);
}

/// Gives `judge` a Cholesky factor on such a grid and its update, written out and by faer, and
/// the update of the LU factors with a flow along its rows.
pub fn run_factors(divisions: usize, judge: &mut Judge) {
    let square = section_like(divisions);
    let order = fill_reducing_order(&square.matrix()).expect("memory for a small grid");
    let mut places = vec![square.size() as u32; square.size() + 1];
    for (place, &node) in (0..).zip(&order) {
        places[node as usize] = place;
    }
    let (mut pairs, weights) = square.links();
    for node in pairs.as_flattened_mut() {
        *node = places[*node as usize];
    }
    let mut matrix = Matrix::pattern(square.size(), &pairs);
    matrix.fill(&pairs, &weights, &[]);
    let mut panels = PanelFactor::new(&matrix).expect("a definite matrix");
    let mut by_faer = Cholesky::new(&matrix).expect("a definite matrix");
    judge(
        "update of a factor, faer",
        &mut || keep(panels.update(&matrix)),
        &mut || keep(by_faer.update(&matrix)),
    );
    judge(
        "a factor from links, faer",
        &mut || keep(GraphFactor::new(square.size(), &pairs, &weights)),
        &mut || {
            let mut matrix = Matrix::pattern(square.size(), &pairs);
            matrix.fill(&pairs, &weights, &[]);
            keep(Cholesky::new(&matrix))
        },
    );
    unsymmetric_factors(square.size(), &pairs, &weights, judge);
}

/// Every third pair gets a one-way pair beside it.
fn unsymmetric_factors(size: usize, pairs: &[Pair], weights: &[f64], judge: &mut Judge) {
    let one_way = Vec::from_iter(pairs.iter().step_by(3).copied());
    let all = [pairs, &one_way].concat();
    let mut matrix = Matrix::with_one_way(size, &all, pairs.len());
    matrix.fill(&all, &[weights, &vec![2.0; one_way.len()]].concat(), &[]);
    let (starts, columns, lower) = matrix.parts();
    let mut triplets = Vec::new();
    for (row, ends) in starts.windows(2).enumerate() {
        for place in ends[0] as usize..ends[1] as usize {
            let column = columns[place] as usize;
            triplets.push(Triplet::new(row, column, lower[place]));
            triplets
                .extend((column < row).then(|| Triplet::new(column, row, matrix.upper()[place])));
        }
    }
    let whole = SparseColMat::<usize, f64>::try_new_from_triplets(size, size, &triplets)
        .expect("a small matrix");
    let symbolic = solvers::SymbolicLu::try_new(whole.symbolic()).expect("a small matrix");
    let mut ours = Lu::new(&matrix).expect("a dominant diagonal");
    judge(
        "update of LU factors, faer",
        &mut || keep(ours.update(&matrix)),
        &mut || {
            keep(solvers::Lu::try_new_with_symbolic(
                symbolic.clone(),
                whole.as_ref(),
            ))
        },
    );
}

/// Keeps the compiler from leaving out the work behind a result.
fn keep<T>(result: T) {
    black_box(result);
}

/// The entry of the lower triangle that a pair has, unless one of its nodes is held.
fn entry([a, b]: Pair, size: usize) -> Option<(usize, usize)> {
    let row = a.max(b) as usize;
    (row < size).then_some((row, a.min(b) as usize))
}

/// The lower triangle by way of triplets.
fn assembled(size: usize, pairs: &[Pair], weights: &[f64]) -> Sparse {
    let mut triplets = TriMatI::<f64, u32>::with_capacity((size, size), pairs.len() + size);
    let mut sums = vec![0.0; size + 1];
    for (&pair, &weight) in pairs.iter().zip(weights) {
        for node in pair {
            sums[size.min(node as usize)] += weight;
        }
        if let Some((row, column)) = entry(pair, size) {
            triplets.add_triplet(row, column, -weight);
        }
    }
    for (row, &sum) in sums[..size].iter().enumerate() {
        triplets.add_triplet(row, row, sum);
    }
    triplets.to_csr()
}

fn assembly(square: Square, judge: &mut Judge) {
    let (pairs, weights) = square.links();
    judge(
        "assembly, TriMat",
        &mut || {
            let mut matrix = Matrix::pattern(square.size(), &pairs);
            matrix.fill(&pairs, &weights, &[]);
            keep(matrix);
        },
        &mut || keep(assembled(square.size(), &pairs, &weights)),
    );
}

fn refilling(square: Square, judge: &mut Judge) {
    let size = square.size();
    let (pairs, weights) = square.links();
    let mut matrix = square.matrix();
    let mut lower = assembled(size, &pairs, &weights);
    let set_diagonal = |lower: &mut Sparse, diagonal: &[f64]| {
        for (entry, &value) in lower.diag_iter_mut().flatten().zip(diagonal) {
            *entry = value;
        }
    };
    judge(
        "refilling, get_mut",
        &mut || black_box(&mut matrix).fill(&pairs, &weights, &[]),
        &mut || {
            let mut sums = vec![0.0; size + 1];
            lower.map_inplace(|_| 0.0);
            for (&pair, &weight) in pairs.iter().zip(&weights) {
                for node in pair {
                    sums[size.min(node as usize)] += weight;
                }
                if let Some((row, column)) = entry(pair, size) {
                    lower[[row, column]] -= weight;
                }
            }
            set_diagonal(black_box(&mut lower), &sums);
        },
    );
    let ones = vec![1.0; size];
    judge(
        "diagonal, diag_iter_mut",
        &mut || black_box(&mut matrix).set_diagonal(&ones),
        &mut || set_diagonal(black_box(&mut lower), &ones),
    );
}

/// Here it is `Matrix` that uses sprs.
fn reading(square: Square, judge: &mut Judge) {
    let size = square.size();
    let (pairs, _) = square.links();
    let matrix = square.matrix();
    judge(
        "rows, outer_view",
        &mut || {
            for row in (0..size).map(black_box) {
                let (starts, columns, values) = matrix.parts();
                let range = starts[row] as usize..starts[row + 1] as usize - 1;
                for (&column, &value) in columns[range.clone()].iter().zip(&values[range]) {
                    keep((column, value));
                }
            }
        },
        &mut || {
            for row in (0..size as u32).map(black_box) {
                for entry in matrix.row(row) {
                    keep(entry);
                }
            }
        },
    );
    let entries: Vec<_> = pairs.iter().filter_map(|&pair| entry(pair, size)).collect();
    judge(
        "entries, get",
        &mut || {
            for &(row, column) in &entries {
                let (starts, columns, values) = matrix.parts();
                let range = starts[row] as usize..starts[row + 1] as usize - 1;
                let mut entries = columns[range.clone()].iter().zip(&values[range]);
                let found = entries.find(|&(&other, _)| other as usize == column);
                keep(found.map_or(0.0, |(_, &value)| value));
            }
        },
        &mut || {
            for &(row, column) in &entries {
                keep(matrix.coupling(row as u32, column as u32));
            }
        },
    );
}

/// The smoother's L by way of triplets.
fn couplings(matrix: &Matrix, places: &[u32], lines: &Lines) -> Sparse {
    let shape = (matrix.size(), matrix.size());
    let mut triplets = TriMatI::<f64, u32>::with_capacity(shape, matrix.parts().1.len());
    each_coupling(matrix, places, &lines.pivots, |row, column, value| {
        triplets.add_triplet(row, column as usize, value);
    });
    triplets.to_csr()
}

fn permutation(square: Square, judge: &mut Judge) {
    let (pairs, weights) = square.links();
    let matrix = square.matrix();
    let lower = assembled(square.size(), &pairs, &weights);
    let lines = Lines::new(&matrix);
    let places = Smoother::new(&matrix).places;
    let order = PermOwnedI::new(lines.order.clone());
    let mut written_out = || keep(Couplings::new(&matrix, &places, &lines.pivots));
    judge("permutation, TriMat", &mut written_out, &mut || {
        keep(couplings(&matrix, &places, &lines));
    });
    // This leaves out the last step, which would pick L from the whole matrix.
    judge(
        "permutation, transform_mat_papt",
        &mut written_out,
        &mut || {
            let whole = &lower + &lower.transpose_view().to_csr();
            keep(sprs::transform_mat_papt(whole.view(), order.view()));
        },
    );
}

fn products(square: Square, judge: &mut Judge) {
    let matrix = square.matrix();
    let smoother = Smoother::new(&matrix);
    let lower = couplings(&matrix, &smoother.places, &Lines::new(&matrix));
    let vector = vec![1.0; square.size()];
    let [mut ours, mut theirs] = [vector.clone(), vector.clone()];
    let mut written_out = || {
        for (row, sum) in black_box(&mut ours).iter_mut().enumerate() {
            *sum += smoother.couplings.times(row, &vector);
        }
    };
    judge(
        "product, mul_acc_mat_vec_csr",
        &mut written_out,
        &mut || {
            mul_acc_mat_vec_csr(lower.view(), &vector[..], black_box(&mut theirs[..]));
        },
    );
    // A sweep needs one row at a time.
    judge("product by rows, outer_view", &mut written_out, &mut || {
        for (row, sum) in black_box(&mut theirs).iter_mut().enumerate() {
            let view = lower.outer_view(row).expect("a row of the matrix");
            *sum += view
                .iter()
                .fold(0.0, |sum, (column, value)| sum + value * vector[column]);
        }
    });
}

/// The new direction of conjugate gradients. It takes L's product in passing, where sprs needs a
/// pass of its own.
fn direction(square: Square, judge: &mut Judge) {
    let size = square.size();
    let matrix = square.matrix();
    let smoother = Smoother::new(&matrix);
    let lower = couplings(&matrix, &smoother.places, &Lines::new(&matrix));
    let [residual, guess, change, mut product] = std::array::from_fn(|_| vec![1.0; size]);
    let [mut ours, mut theirs] = std::array::from_fn(|_| [vec![0.0; size], vec![0.0; size]]);
    judge(
        "product in conjugate gradients",
        &mut || {
            let image = |row: usize| residual[row] + smoother.couplings.times(row, &change);
            keep(turn(&mut ours, &guess, image));
        },
        &mut || {
            product.copy_from_slice(&residual);
            mul_acc_mat_vec_csr(lower.view(), &change[..], &mut product[..]);
            keep(turn(&mut theirs, &guess, |row| product[row]));
        },
    );
}

/// The loop of `Multigrid::solve` that turns the direction and its image, and gives the curvature.
fn turn(
    [direction, image]: &mut [Vec<f64>; 2],
    guess: &[f64],
    guess_image: impl Fn(usize) -> f64,
) -> f64 {
    let mut curvature = 0.0;
    for row in 0..guess.len() {
        direction[row] = guess[row] + 0.5 * direction[row];
        image[row] = guess_image(row) + 0.5 * image[row];
        curvature += direction[row] * image[row];
    }
    curvature
}

fn transfers(square: Square, judge: &mut Judge) {
    let transfer = Transfer {
        parents: square.parents(),
    };
    let shape = (square.size(), square.coarser().size() + 1);
    let mut triplets = TriMatI::<f64, u32>::new(shape);
    for (node, parents) in transfer.parents.iter().enumerate() {
        for &parent in parents {
            triplets.add_triplet(node, parent as usize, 0.5);
        }
    }
    let prolongation: Sparse = triplets.to_csr();
    let restriction = prolongation.transpose_view().to_csr();
    let fine = vec![1.0; shape.0];
    let coarse = vec![1.0; shape.1];

    let [mut ours, mut theirs] = [coarse.clone(), coarse.clone()];
    let mut written_out = || transfer.restrict(&fine, black_box(&mut ours));
    judge("restriction, transpose_view", &mut written_out, &mut || {
        theirs.fill(0.0);
        mul_acc_mat_vec_csc(
            prolongation.transpose_view(),
            &fine[..],
            black_box(&mut theirs[..]),
        );
    });
    judge(
        "restriction, stored transpose",
        &mut written_out,
        &mut || {
            theirs.fill(0.0);
            mul_acc_mat_vec_csr(restriction.view(), &fine[..], black_box(&mut theirs[..]));
        },
    );

    let [mut ours, mut theirs] = [fine.clone(), fine];
    judge(
        "prolongation",
        &mut || transfer.prolong(&coarse, black_box(&mut ours)),
        &mut || mul_acc_mat_vec_csr(prolongation.view(), &coarse[..], black_box(&mut theirs[..])),
    );
}
