//! Lines of strongly coupled nodes, with their tridiagonal factors.
//!
//! In a thin layer the coupling across is thousands of times that along it, and relaxing one node
//! at a time stalls. The lines are found from the matrix, so they follow any layer, flat or round.

use super::Matrix;

/// A coupling is strong from this share of the diagonal up. A square grid has 0.25.
const STRONG: f64 = 0.3;
const NONE: u32 = u32::MAX;

/// One row of the factors.
#[derive(Clone, Copy)]
pub(super) struct Pivot {
    /// The multiplier of the row before; 0 starts a line.
    pub lower: f64,
    pub inverse: f64,
}

/// Each node's two strongest neighbours, where they are strong.
fn strongest(matrix: &Matrix) -> Vec<[u32; 2]> {
    let nodes = 0..matrix.size() as u32;
    let mut best = vec![[(NONE, 0.0_f32); 2]; matrix.size()];
    let offer = |best: &mut [(u32, f32); 2], other: (u32, f32)| {
        if other.1 < best[0].1 {
            *best = [other, best[0]];
        } else if other.1 < best[1].1 {
            best[1] = other;
        }
    };
    for node in nodes.clone() {
        for (other, value) in matrix.row(node) {
            offer(&mut best[node as usize], (other, value as f32));
            offer(&mut best[other as usize], (node, value as f32));
        }
    }
    let strong = |([a, b], node): ([(u32, f32); 2], u32)| {
        let is_strong = f64::from(-a.1 - b.1) > 2.0 * STRONG * matrix.diagonal(node);
        if is_strong { [a.0, b.0] } else { [NONE; 2] }
    };
    best.into_iter().zip(nodes).map(strong).collect()
}

/// The nodes line after line, and their rows of the factors. A line may be one node.
pub(super) fn lines(matrix: &Matrix) -> (Vec<u32>, Vec<Pivot>) {
    let (size, strongest) = (matrix.size(), strongest(matrix));
    let partners = |node: u32| {
        let strongest = &strongest;
        strongest[node as usize]
            .into_iter()
            .filter(move |&other| other != NONE && strongest[other as usize].contains(&node))
    };
    let (mut order, mut pivots) = (Vec::with_capacity(size), Vec::with_capacity(size));
    // For each node, the first node of its line; and the last line to name it in a row, with how often.
    let (mut owner, mut named) = (vec![NONE; size], vec![(NONE, 0); size]);
    for first in 0..size as u32 {
        if owner[first as usize] != NONE {
            continue;
        }
        let (start, mut joining, mut turns) = (order.len(), Some(first), 0);
        while turns < 2 {
            if let Some(node) = joining {
                owner[node as usize] = first;
                order.push(node);
                for (other, _) in matrix.row(node) {
                    let (line, times) = named[other as usize];
                    named[other as usize] = (first, if line == first { times + 1 } else { 1_u32 });
                }
            }
            // A line must not touch itself, or its equations would not be tridiagonal.
            joining = partners(order[order.len() - 1]).find(|&other| {
                let (line, times) = named[other as usize];
                let touches = matrix
                    .row(other)
                    .filter(|entry| owner[entry.0 as usize] == first);
                owner[other as usize] == NONE
                    && touches.count() + if line == first { times as usize } else { 0 } == 1
            });
            if joining.is_none() {
                order[start..].reverse();
                turns += 1;
            }
        }
        let mut before: Option<(u32, f64)> = None;
        for &node in &order[start..] {
            let coupling = |other: u32| {
                let mut row = matrix.row(node.max(other));
                row.find(|entry| entry.0 == node.min(other))
                    .map_or(0.0, |entry| entry.1)
            };
            let (coupling, inverse) =
                before.map_or((0.0, 0.0), |(other, inverse)| (coupling(other), inverse));
            let diagonal = matrix.diagonal(node);
            let (lower, pivot) = match diagonal - coupling * coupling * inverse {
                pivot if pivot > 0.0 => (coupling * inverse, pivot),
                _ => (0.0, diagonal),
            };
            pivots.push(Pivot {
                lower,
                inverse: 1.0 / pivot,
            });
            before = Some((node, 1.0 / pivot));
        }
    }
    (order, pivots)
}
