//! Assembly, the order of elimination and the Cholesky factor.

use super::support::{assert_near, dense, dense_at, filled, five_point, noise};
use crate::linear::panels::PanelFactor;
use crate::linear::vector::dot;
use crate::linear::{ChangingFactor, Cholesky, GraphFactor, Matrix, Pair, fill_reducing_order};
use nalgebra::{DMatrix, DVector};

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
fn the_factor_of_a_graph_solves_its_matrix() {
    // Expected: nalgebra's dense LU. The sparse graphs fall into many branches, and the full ones
    // have fronts of several panels. Three nodes are held, and pairs repeat.
    for (seed, size, more_pairs) in [
        (1, 1, 0),
        (2, 7, 5),
        (3, 60, 0),
        (4, 150, 60),
        (5, 150, 900),
    ] {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut pairs =
            Vec::from_iter((0..size).map(|node| [random.u32(node + 1..size + 3), node]));
        pairs.extend((0..more_pairs).map(|_| [random.u32(..size + 3), random.u32(..size + 3)]));
        pairs.retain(|[a, b]| a != b);
        let weights = Vec::from_iter(pairs.iter().map(|_| 0.1 + random.f64()));
        let mut vector = noise(size as usize, seed);
        let matrix = dense(&filled(vector.len(), &pairs, &weights, &[]));
        let expected = matrix
            .lu()
            .solve(&DVector::from_column_slice(&vector))
            .unwrap();
        let factor = GraphFactor::new(vector.len(), &pairs, &weights).unwrap();
        factor.solve(&mut vector);
        assert_near(&vector, expected.as_slice(), 1e-11);
    }
}

#[test]
fn a_graph_with_no_held_node_has_no_factor() {
    assert!(GraphFactor::new(3, &[[0, 1], [2, 3]], &[1.0; 2]).is_err());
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

#[test]
fn panels_solve_any_graph_before_and_after_an_update() {
    // Expected: nalgebra's dense LU. The graphs run from lone nodes to nearly full ones.
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let size = random.usize(1..40);
        let pairs: Vec<Pair> = (0..random.usize(0..4 * size))
            .map(|_| [0; 2].map(|_| random.u32(0..=size as u32)))
            .filter(|[a, b]| a != b)
            .collect();
        let weighted = |seed: u64| {
            let weights = noise(pairs.len(), seed).into_iter();
            let weights: Vec<f64> = weights.map(|x| (6.0 * x).exp()).collect();
            filled(size, &pairs, &weights, &vec![0.1; size])
        };
        let check = |factor: &PanelFactor, matrix: &Matrix| {
            let mut vector = noise(size, seed);
            let right = DVector::from_column_slice(&vector);
            let expected = dense(matrix).lu().solve(&right).unwrap();
            factor.solve(&mut vector);
            assert_near(&vector, expected.as_slice(), 1e-12);
        };
        let (first, second) = (weighted(seed), weighted(seed + 1));
        let mut factor = PanelFactor::new(&first).unwrap();
        check(&factor, &first);
        factor.update(&second).unwrap();
        check(&factor, &second);
    }
}

#[test]
fn a_changing_factor_of_either_size_breaks_down_and_can_be_used_again() {
    // A chain's least eigenvalue is under 1 from three nodes up. Its solution is the parabola above.
    for size in [3, 30, 25_000] {
        let (pairs, weights) = (chain(size), vec![1.0; size as usize + 1]);
        let n = size as usize;
        let shifted = |shift: f64| filled(n, &pairs, &weights, &vec![shift; n]);
        assert!(ChangingFactor::new(&shifted(-1.0)).is_err());
        let mut factor = ChangingFactor::new(&shifted(1.0)).unwrap();
        assert!(factor.update(&shifted(-1.0)).is_err());
        assert!(factor.update(&shifted(f64::NAN)).is_err());
        factor.update(&shifted(0.0)).unwrap();
        let mut vector = vec![1.0; n];
        factor.solve(&mut vector);
        let parabola: Vec<f64> = (1..=n).map(|k| (k * (n + 1 - k)) as f64 / 2.0).collect();
        // Round-off grows with the condition, n², and with the solution, n²/8.
        assert_near(&vector, &parabola, 1e-16 * f64::from(size).powi(4));
    }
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

/// Against nalgebra's dense LU of the matrix as its definition gives it. The largest fronts are wide
/// enough for several blocks of pivots.
#[test]
fn lu_solves_a_grid_with_one_way_links() {
    for divisions in [2, 5, 26] {
        let square = five_point(divisions, 3.0);
        let (size, (two_way, mut weights)) = (square.size(), square.links());
        let mut places = vec![size as u32; size + 1];
        for (place, node) in (0..).zip(fill_reducing_order(&square.matrix()).unwrap()) {
            places[node as usize] = place;
        }
        let one_way = two_way
            .iter()
            .enumerate()
            .map(|(k, &[a, b])| if k % 3 == 0 { [b, a] } else { [a, b] });
        let pairs = two_way.iter().copied().chain(one_way);
        let pairs: Vec<Pair> = pairs
            .map(|pair| pair.map(|node| places[node as usize]))
            .collect();
        weights.extend(
            noise(two_way.len(), 1)
                .iter()
                .map(|value| 40.0 * value.abs()),
        );
        let mut whole = DMatrix::zeros(size + 1, size + 1);
        for (k, (&[a, b], weight)) in pairs.iter().zip(&weights).enumerate() {
            for [from, to] in
                [[a, b], [b, a]]
                    .into_iter()
                    .take(if k < two_way.len() { 2 } else { 1 })
            {
                whole[(to as usize, to as usize)] += weight;
                whole[(to as usize, from as usize)] -= weight;
            }
        }
        let mut vector = noise(size, 2);
        let expected = whole
            .resize(size, size, 0.0)
            .lu()
            .solve(&DVector::from_column_slice(&vector))
            .unwrap();
        let mut matrix = Matrix::with_one_way(size, &pairs, two_way.len());
        matrix.fill(&pairs, &vec![1.0; pairs.len()], &[]);
        let mut factors = ChangingFactor::new(&matrix).unwrap();
        matrix.fill(&pairs, &weights, &[]);
        factors.update(&matrix).unwrap();
        factors.solve(&mut vector);
        assert_near(&vector, expected.as_slice(), 1e-12);
    }
}
