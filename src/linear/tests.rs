//! The solvers against closed forms, and against nalgebra's dense arithmetic.

use super::lines::Lines;
use super::model_problem::Square;
use super::smoother::Smoother;
use super::transfer::Transfer;
use super::vector::dot;
use super::{Anderson, Cholesky, Matrix, Multigrid, Pair, Solver, fill_reducing_order};
use nalgebra::{DMatrix, DVector};
use std::f64::consts::PI;
use std::sync::Arc;

/// The five-point stencil, with links down the columns `stretch` times as strong as those across.
fn five_point(divisions: usize, stretch: f64) -> Square {
    Square {
        divisions,
        across: 1.0,
        down: stretch,
        slanting: 0.0,
    }
}

fn filled(size: usize, pairs: &[Pair], weights: &[f64], diagonal: &[f64]) -> Matrix {
    let mut matrix = Matrix::pattern(size, pairs);
    matrix.fill(pairs, weights, diagonal);
    matrix
}

/// The whole matrix, with each node moved to its place.
fn dense_at(matrix: &Matrix, places: &[u32]) -> DMatrix<f64> {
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

fn dense(matrix: &Matrix) -> DMatrix<f64> {
    dense_at(matrix, &Vec::from_iter(0..matrix.size() as u32))
}

fn noise(size: usize, seed: u64) -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..size).map(|_| random.f64() - 0.5).collect()
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    for (k, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!(
            (found - expected).abs() <= tolerance,
            "entry {k}: {found} against {expected}"
        );
    }
}

/// A row of `size` nodes between two held ones, with links of weight 1.
fn chain(size: u32) -> Vec<Pair> {
    (0..size)
        .map(|node| [node, node + 1])
        .chain([[0, size]])
        .collect()
}

#[test]
fn the_scalar_product_takes_every_entry_at_any_length() {
    // Σ k² = n(n + 1)(2n + 1)/6.
    for n in 0..10 {
        let numbers: Vec<f64> = (1..=n).map(f64::from).collect();
        assert_eq!(
            dot(&numbers, &numbers),
            f64::from(n * (n + 1) * (2 * n + 1) / 6)
        );
    }
}

#[test]
fn assembly_adds_repeated_pairs_and_puts_held_ones_on_the_diagonal() {
    // Expected: the definition of a graph's Laplacian, written out. Nodes 4 and 9 are held.
    let pairs = [[2, 1], [0, 2], [1, 2], [9, 0], [4, 9]];
    let mut matrix = filled(
        4,
        &pairs,
        &[1.0, 2.0, 4.0, 8.0, 16.0],
        &[0.0, 0.5, 0.0, 3.0],
    );
    let rows = [
        [10.0, 0.0, -2.0, 0.0],
        [0.0, 5.5, -5.0, 0.0],
        [-2.0, -5.0, 7.0, 0.0],
        [0.0, 0.0, 0.0, 3.0],
    ];
    let expected = DMatrix::from_row_slice(4, 4, rows.as_flattened());
    assert_eq!(dense(&matrix), expected);
    assert_eq!(matrix.parts().1, [0, 1, 0, 1, 2, 3]);
    assert_eq!([matrix.coupling(1, 2), matrix.coupling(1, 0)], [-5.0, 0.0]);

    matrix.fill(&pairs, &[0.0; 5], &[1.0; 4]);
    assert_eq!(
        dense(&matrix),
        DMatrix::identity(4, 4),
        "nothing stays of the first values"
    );
}

#[test]
fn cholesky_gives_the_parabola_of_a_uniformly_loaded_chain() {
    // Second differences are exact for a parabola: node k of n has k(n + 1 − k)/2.
    let matrix = filled(30, &chain(30), &[1.0; 31], &[]);
    let mut vector = vec![1.0; 30];
    Cholesky::new(&matrix).unwrap().solve(&mut vector);
    let parabola: Vec<f64> = (1..=30).map(|k| f64::from(k * (31 - k)) / 2.0).collect();
    assert_near(&vector, &parabola, 1e-11);
}

#[test]
fn an_updated_factor_solves_the_new_matrix() {
    // Expected: nalgebra's dense LU.
    let square = five_point(12, 1.0);
    let mut matrix = square.matrix();
    let mut factor = Cholesky::new(&matrix).unwrap();
    let (pairs, _) = square.links();
    let weights: Vec<f64> = noise(pairs.len(), 1)
        .iter()
        .map(|x| (6.0 * x).exp())
        .collect();
    matrix.fill(&pairs, &weights, &vec![0.1; square.size()]);
    factor.update(&matrix).unwrap();
    let mut vector = noise(square.size(), 2);
    let expected = dense(&matrix)
        .lu()
        .solve(&DVector::from_column_slice(&vector));
    factor.solve(&mut vector);
    assert_near(&vector, expected.unwrap().as_slice(), 1e-12);
}

#[test]
fn an_indefinite_matrix_breaks_down_and_the_factor_can_be_used_again() {
    // The chain of three has the eigenvalues 2 − √2, 2 and 2 + √2; less 1, the first is negative.
    let shifted = |shift: f64| filled(3, &chain(3), &[1.0; 4], &[shift; 3]);
    assert!(Cholesky::new(&shifted(-1.0)).is_err());
    let mut factor = Cholesky::new(&shifted(-0.5)).unwrap();
    assert!(factor.update(&shifted(-1.0)).is_err());
    factor.update(&shifted(0.0)).unwrap();
    let mut vector = [1.0; 3];
    factor.solve(&mut vector);
    assert_near(&vector, &[1.5, 2.0, 1.5], 1e-14);
}

/// The entries of the dense Cholesky factor that are not zero, with the nodes in this order.
fn factor_entries(matrix: &Matrix, order: &[u32]) -> usize {
    let mut places = vec![u32::MAX; order.len()];
    for (place, &node) in (0..).zip(order) {
        places[node as usize] = place;
    }
    let factor = dense_at(matrix, &places).cholesky().unwrap().l();
    factor.iter().filter(|&&entry| entry != 0.0).count()
}

#[test]
fn the_order_leaves_a_star_without_fill() {
    // With its hub first, a star of n nodes fills all n(n + 1)/2 entries. It is a tree, so an
    // order exists that keeps its own 2n − 1.
    let pairs: Vec<Pair> = (1..20).map(|tip| [0, tip]).collect();
    let star = filled(20, &pairs, &[1.0; 19], &[1.0; 20]);
    assert_eq!(factor_entries(&star, &Vec::from_iter(0..20)), 210);
    assert_eq!(
        factor_entries(&star, &fill_reducing_order(&star).unwrap()),
        39
    );
}

#[test]
fn lines_follow_the_strong_direction_and_an_even_grid_has_none() {
    // By `STRONG`: the strongest two links have 0.25 of the diagonal each, or 0.495 when stretched.
    let even = Lines::new(&five_point(8, 1.0).matrix());
    assert!(even.pivots.iter().all(|pivot| pivot.starts_line()));

    // The first and last rows have one strong link to a held node, and so stay single.
    let square = five_point(8, 100.0);
    let lines = Lines::new(&square.matrix());
    let mut found: Vec<Vec<u32>> = Vec::new();
    for (&node, pivot) in lines.order.iter().zip(&lines.pivots) {
        if pivot.starts_line() {
            found.push(Vec::new());
        }
        found.last_mut().unwrap().push(node);
    }
    found.retain(|line| line.len() > 1);
    let column = |column| (2..7).map(|row| square.node(row, column)).collect();
    assert_eq!(found, (1..8).map(column).collect::<Vec<Vec<u32>>>());
}

#[test]
fn a_ring_is_cut_open_and_has_the_pivots_of_a_chain() {
    // With 3 on the diagonal and −1 beside it, pivot k is F(2k + 2)/F(2k) in Fibonacci's numbers.
    let ring: Vec<Pair> = (0..5).map(|node| [node, (node + 1) % 5]).collect();
    let lines = Lines::new(&filled(5, &ring, &[1.0; 5], &[1.0; 5]));
    let pivots: Vec<f64> = lines
        .pivots
        .iter()
        .map(|pivot| 1.0 / pivot.inverse)
        .collect();
    assert_near(
        &pivots,
        &[3.0, 8.0 / 3.0, 21.0 / 8.0, 55.0 / 21.0, 3.0],
        1e-14,
    );
}

/// Weights over five decades, which give crooked lines of many lengths.
fn uneven_matrix() -> Matrix {
    let square = Square {
        slanting: 1.0,
        ..five_point(9, 1.0)
    };
    let (pairs, _) = square.links();
    let weights: Vec<f64> = noise(pairs.len(), 3)
        .iter()
        .map(|x| 1e5_f64.powf(*x))
        .collect();
    filled(square.size(), &pairs, &weights, &[])
}

#[test]
fn the_sweeps_give_the_residual_and_the_product_that_they_promise() {
    // Expected: products with the dense matrix.
    let matrix = uneven_matrix();
    let size = matrix.size();
    let smoother = Smoother::new(&matrix);
    let whole = dense_at(&matrix, &smoother.places);
    let right = DVector::from_vec(noise(size, 4));
    let mut solution = DVector::zeros(size);
    let mut spare = vec![0.0; size];
    smoother.forward(right.as_slice(), solution.as_mut_slice(), &mut spare);
    assert_near(&spare, (&right - &whole * &solution).as_slice(), 1e-11);
    smoother.backward(right.as_slice(), solution.as_mut_slice(), &mut spare);
    let product = |row: usize| right[row] + smoother.couplings.times(row, &spare);
    let product: Vec<f64> = (0..size).map(product).collect();
    assert_near(&product, (&whole * &solution).as_slice(), 1e-11);
}

#[test]
fn the_two_sweeps_are_a_symmetric_positive_definite_operator() {
    // They are (D + Lᵀ)⁻¹·D·(D + L)⁻¹, which is so whenever D is. Conjugate gradients need it.
    let matrix = uneven_matrix();
    let size = matrix.size();
    let smoother = Smoother::new(&matrix);
    let mut operator = DMatrix::zeros(size, size);
    let mut spare = vec![0.0; size];
    for (node, solution) in operator.as_mut_slice().chunks_mut(size).enumerate() {
        let mut unit = vec![0.0; size];
        unit[node] = 1.0;
        smoother.forward(&unit, solution, &mut spare);
        smoother.backward(&unit, solution, &mut spare);
    }
    assert_near(operator.as_slice(), operator.transpose().as_slice(), 1e-13);
    assert!(operator.cholesky().is_some());
}

#[test]
fn the_transfers_turn_the_fine_matrix_into_the_coarse_one() {
    // Nested linear elements satisfy Galerkin's condition, Pᵀ·A·P = the coarse grid's own A.
    let fine = five_point(8, 3.0);
    let size = fine.coarser().size();
    let transfer = Transfer {
        parents: fine.parents(),
    };
    let coarse = DVector::from_vec(noise(size, 5));
    let mut prolonged = DVector::zeros(fine.size());
    transfer.prolong(coarse.push(0.0).as_slice(), prolonged.as_mut_slice());
    let mut restricted = vec![f64::NAN; size + 1];
    transfer.restrict(
        (dense(&fine.matrix()) * prolonged).as_slice(),
        &mut restricted,
    );
    let expected = dense(&fine.coarser().matrix()) * coarse;
    assert_near(&restricted[..size], expected.as_slice(), 1e-14);
}

/// Multigrid down to a factor of the grid with four divisions.
fn hierarchy(square: Square) -> Solver {
    if square.divisions <= 4 {
        return Solver::Direct(Cholesky::new(&square.matrix()).unwrap());
    }
    let coarser = square.coarser();
    let below = Arc::new(hierarchy(coarser));
    Solver::Iterative(Multigrid::new(
        square.matrix(),
        &square.parents(),
        below,
        coarser.size(),
    ))
}

/// Solves for a smooth wave plus a rough one, checks the answer, and returns the cycles.
///
/// On n divisions, sin(pπi/n)·sin(qπj/n) is an eigenvector of the five-point stencil, with the
/// eigenvalue 4·down·sin²(pπ/2n) + 4·across·sin²(qπ/2n).
fn cycles(square: Square) -> usize {
    let n = square.divisions;
    let mut expected = vec![0.0; square.size()];
    let mut vector = expected.clone();
    for waves in [[1, 1], [2, n - 3], [n / 2, 3]] {
        let [p, q] = waves.map(|count| count as f64 * PI / n as f64);
        let eigenvalue =
            4.0 * (square.down * (p / 2.0).sin().powi(2) + square.across * (q / 2.0).sin().powi(2));
        for (node, (row, column)) in square.inner_nodes().enumerate() {
            let wave = (p * row as f64).sin() * (q * column as f64).sin();
            expected[node] += wave;
            vector[node] += eigenvalue * wave;
        }
    }
    let cycles = hierarchy(square).solve(&mut vector, 0.0, 1e-20).unwrap();
    assert_near(&vector, &expected, 1e-6);
    cycles
}

#[test]
fn multigrid_needs_as_many_cycles_on_a_fine_grid_as_on_a_coarse_one() {
    // Theory bounds the count whatever the size (Trottenberg, Oosterlee and Schüller 2001), where
    // plain conjugate gradients would need 8 times as many here. The limit is the measured 11, with slack.
    let counts = [32, 64, 128, 256].map(|divisions| cycles(five_point(divisions, 1.0)));
    assert!(counts.iter().all(|&count| count <= 13), "{counts:?}");
    assert!(counts[3] <= counts[0] + 1, "{counts:?}");
}

#[test]
fn strong_anisotropy_costs_no_more_cycles() {
    // Relaxing whole lines keeps that bound for any ratio, in either direction (same source).
    // The limit is the measured 12, with slack.
    for stretch in [1e-6, 1e-3, 10.0, 1e3, 1e6] {
        let counts = [32, 256].map(|divisions| cycles(five_point(divisions, stretch)));
        assert!(
            counts.iter().all(|&count| count <= 14),
            "{stretch}: {counts:?}"
        );
    }
}

#[test]
fn multigrid_stops_at_once_on_zero_and_gives_up_on_nan() {
    let square = five_point(16, 1.0);
    let solver = hierarchy(square);
    let mut vector = vec![0.0; square.size()];
    assert_eq!(solver.solve(&mut vector, 0.0, 1e-20), Some(1));
    assert!(vector.iter().all(|&value| value == 0.0));
    vector[7] = f64::NAN;
    assert_eq!(solver.solve(&mut vector, 0.0, 1e-20), None);
}

/// The error after some steps of x ← M·x + 1, whose fixed point is 1/(1 − m) for each rate m of
/// the diagonal M. The first rate is slow, and the last diverges.
fn fixed_point_error(depth: usize, steps: usize) -> f64 {
    let rates = [0.9, 0.3, -1.2];
    let mut anderson = Anderson::new(depth);
    let mut state = [0.0; 3];
    for _ in 0..steps {
        let step: [f64; 3] = std::array::from_fn(|k| rates[k] * state[k] + 1.0 - state[k]);
        anderson.advance(&mut state, &step);
    }
    (0..3)
        .map(|k| (state[k] - 1.0 / (1.0 - rates[k])).abs())
        .sum()
}

#[test]
fn anderson_finds_a_linear_fixed_point_in_one_step_more_than_it_has_unknowns() {
    // With its whole history it is GMRES (Walker and Ni 2011), but for the regularisation.
    assert!(fixed_point_error(3, 3) > 1.0);
    assert!(fixed_point_error(3, 4) < 1e-3);
    assert!(fixed_point_error(3, 12) < 1e-10);
}

#[test]
fn anderson_with_no_history_is_the_plain_iteration() {
    // The error of each unknown is then |m|ⁿ/(1 − m).
    let expected = 0.9_f64.powi(10) / 0.1 + 0.3_f64.powi(10) / 0.7 + 1.2_f64.powi(10) / 2.2;
    assert_near(&[fixed_point_error(0, 10)], &[expected], 1e-12);
}

#[test]
fn anderson_stays_at_a_fixed_point() {
    // Steps of zero make its normal equations singular.
    let mut anderson = Anderson::new(2);
    let mut state = [1.0, 2.0];
    for _ in 0..4 {
        anderson.advance(&mut state, &[0.0; 2]);
    }
    assert_eq!(state, [1.0, 2.0]);
}
