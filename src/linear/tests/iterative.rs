//! Lines, the smoother, the transfers and multigrid.

use super::support::{assert_near, dense, dense_at, filled, five_point, noise};
use crate::linear::lines::Lines;
use crate::linear::model_problem::Square;
use crate::linear::smoother::Smoother;
use crate::linear::transfer::Transfer;
use crate::linear::{GraphFactor, Matrix, Multigrid, Pair, Solver};
use nalgebra::{DMatrix, DVector};
use std::f64::consts::PI;
use std::sync::Arc;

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
        let (pairs, weights) = square.links();
        return Solver::Direct(GraphFactor::new(square.size(), &pairs, &weights).unwrap());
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
