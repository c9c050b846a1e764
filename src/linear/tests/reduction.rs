//! The reduction of a graph to a few of its nodes.

use super::support::{assert_near, dense, filled};
use crate::linear::{Link, Nodes, Pair, reduce};

fn links(pairs: &[Pair], weights: &[f64]) -> Vec<Link> {
    let links = pairs.iter().zip(weights);
    links
        .map(|(&ends, &weight)| Link { ends, weight })
        .collect()
}

#[test]
fn random_graphs_reduce_to_their_schur_complement() {
    // Expected: D − Bᵀ·A⁻¹·B and −A⁻¹·B, by nalgebra's dense LU. The sparse graphs fall into many
    // branches, and the full ones have fronts of several panels.
    for (seed, eliminated, more_links) in [
        (1, 0, 9),
        (2, 1, 0),
        (3, 60, 0),
        (4, 150, 60),
        (5, 150, 900),
    ] {
        let (mut random, kept) = (fastrand::Rng::with_seed(seed), 5);
        let size = eliminated + kept;
        let mut pairs: Vec<Pair> = (0..eliminated)
            .map(|node| [node, random.u32(node + 1..size)])
            .collect();
        pairs.extend((0..more_links).map(|_| [random.u32(..size), random.u32(..size)]));
        pairs.retain(|[a, b]| a != b);
        let weights: Vec<f64> = pairs.iter().map(|_| 0.1 + random.f64()).collect();
        let mut links = links(&pairs, &weights);
        // Each node has a gauge of its own.
        links.extend((0..size).map(|node| Link {
            ends: [size + node, node],
            weight: 1.0,
        }));
        let [eliminated, kept, size] = [eliminated, kept, size].map(|count| count as usize);
        let reduced = reduce(
            Nodes {
                eliminated,
                kept,
                gauges: size,
            },
            links,
        )
        .unwrap();

        let whole = dense(&filled(size, &pairs, &weights, &[]));
        let mut values = nalgebra::DMatrix::zeros(size, kept);
        values.rows_mut(eliminated, kept).fill_with_identity();
        if eliminated > 0 {
            let inner = whole.view((0, 0), (eliminated, eliminated)).lu();
            let right = -whole.view((0, eliminated), (eliminated, kept));
            values
                .rows_mut(0, eliminated)
                .copy_from(&inner.solve(&right).unwrap());
        }
        let mut expected = -whole.rows(eliminated, kept) * &values;
        expected.fill_diagonal(0.0);
        assert_near(reduced.weights.as_slice(), expected.as_slice(), 1e-11);
        assert_near(reduced.readings.as_slice(), values.as_slice(), 1e-12);
    }
}

#[test]
fn weak_links_survive_beside_strong_ones() {
    // In series, the reciprocals of the weights add up.
    let nodes = Nodes {
        eliminated: 3,
        kept: 2,
        gauges: 0,
    };
    let chain = links(&[[3, 0], [0, 1], [1, 2], [2, 4]], &[1e-9, 1e9, 1e9, 1e-9]);
    let weight = reduce(nodes, chain).unwrap().weights[(0, 1)];
    assert_near(&[weight * (2e9 + 2e-9)], &[1.0], 1e-14);
}

#[test]
fn nodes_with_no_path_to_a_kept_one_are_a_breakdown() {
    let nodes = Nodes {
        eliminated: 2,
        kept: 2,
        gauges: 0,
    };
    assert!(reduce(nodes, links(&[[0, 1], [2, 3]], &[1.0, 1.0])).is_err());
}
