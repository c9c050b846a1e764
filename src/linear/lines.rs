//! Lines of strongly coupled nodes, with their tridiagonal factors.
//!
//! In a thin layer the coupling across is thousands of times that along it, and relaxing one node
//! at a time stalls (Trottenberg, Oosterlee and Schüller 2001). The lines are found from the
//! matrix, so they follow any layer, flat or round.

use super::matrix::Matrix;

/// A node's two strongest couplings are strong once their mean is above this share of its
/// diagonal. A square grid has 0.25, and an endlessly thin layer 0.5. The value is chosen a little
/// above the first, so that an even grid gets no lines.
const STRONG: f64 = 0.3;
/// In place of a node's number.
const NONE: u32 = u32::MAX;

/// One row of the factors L·D·Lᵀ of a line.
#[derive(Clone, Copy)]
pub(super) struct Pivot {
    /// The multiplier of the row before; 0 starts a line.
    pub lower: f64,
    /// 1/D.
    pub inverse: f64,
}

impl Pivot {
    pub fn starts_line(self) -> bool {
        self.lower == 0.0
    }
}

/// All nodes of a matrix, line after line. A line may be one node.
pub(super) struct Lines {
    pub order: Vec<u32>,
    /// In that order.
    pub pivots: Vec<Pivot>,
}

impl Lines {
    pub fn new(matrix: &Matrix) -> Self {
        let size = matrix.size();
        let mut tracer = Tracer::new(matrix);
        let mut order = Vec::with_capacity(size);
        let mut pivots = Vec::with_capacity(size);
        for first in 0..size as u32 {
            if tracer.line_of[first as usize] == NONE {
                let start = order.len();
                tracer.trace(first, &mut order);
                factorise(matrix, &order[start..], &mut pivots);
            }
        }
        Self { order, pivots }
    }
}

/// A node beside another, with the entry between them: the more negative, the stronger.
#[derive(Clone, Copy)]
struct Neighbour {
    node: u32,
    entry: f32,
}

/// Each node's two strongest neighbours, where they are strong.
fn strong_neighbours(matrix: &Matrix) -> Vec<[u32; 2]> {
    let nodes = 0..matrix.size() as u32;
    let nobody = Neighbour {
        node: NONE,
        entry: 0.0,
    };
    let mut strongest = vec![[nobody; 2]; matrix.size()];
    let offer = |best: &mut [Neighbour; 2], node: u32, entry: f32| {
        if entry < best[0].entry {
            *best = [Neighbour { node, entry }, best[0]];
        } else if entry < best[1].entry {
            best[1] = Neighbour { node, entry };
        }
    };
    for node in nodes.clone() {
        for (other, entry) in matrix.row(node) {
            offer(&mut strongest[node as usize], other, entry as f32);
            offer(&mut strongest[other as usize], node, entry as f32);
        }
    }
    let if_strong = |([a, b], node): ([Neighbour; 2], u32)| {
        let is_strong = f64::from(-a.entry - b.entry) > 2.0 * STRONG * matrix.diagonal(node);
        if is_strong {
            [a.node, b.node]
        } else {
            [NONE; 2]
        }
    };
    strongest.into_iter().zip(nodes).map(if_strong).collect()
}

/// The last line that has a node among the columns of its rows, and in how many of them.
#[derive(Clone, Copy)]
struct Contact {
    line: u32,
    count: u32,
}

/// Follows strong couplings from node to node. A line goes by the node that it was started from.
struct Tracer<'a> {
    matrix: &'a Matrix,
    strong: Vec<[u32; 2]>,
    line_of: Vec<u32>,
    /// A row holds only the neighbours with lower numbers; this stands in for the others.
    contacts: Vec<Contact>,
}

impl<'a> Tracer<'a> {
    fn new(matrix: &'a Matrix) -> Self {
        let untouched = Contact {
            line: NONE,
            count: 0,
        };
        Self {
            matrix,
            strong: strong_neighbours(matrix),
            line_of: vec![NONE; matrix.size()],
            contacts: vec![untouched; matrix.size()],
        }
    }

    /// Appends the line through `first` to `order`, following it to one end and then the other.
    fn trace(&mut self, first: u32, order: &mut Vec<u32>) {
        let start = order.len();
        self.join(first, first);
        order.push(first);
        for _ in 0..2 {
            while let Some(node) = self.next(order[order.len() - 1], first) {
                self.join(node, first);
                order.push(node);
            }
            order[start..].reverse();
        }
    }

    #[inline]
    fn join(&mut self, node: u32, line: u32) {
        self.line_of[node as usize] = line;
        for (other, _) in self.matrix.row(node) {
            let contact = &mut self.contacts[other as usize];
            let before = if contact.line == line {
                contact.count
            } else {
                0
            };
            *contact = Contact {
                line,
                count: before + 1,
            };
        }
    }

    /// A free node that can go on from the `end` of a line: each is a strong neighbour of the other.
    #[inline]
    fn next(&self, end: u32, line: u32) -> Option<u32> {
        self.strong[end as usize].into_iter().find(|&other| {
            other != NONE
                && self.line_of[other as usize] == NONE
                && self.strong[other as usize].contains(&end)
                // A line must not touch itself, or its equations would not be tridiagonal.
                && self.neighbours_on(line, other) == 1
        })
    }

    /// How many of a node's neighbours lie on the line that is being traced.
    fn neighbours_on(&self, line: u32, node: u32) -> usize {
        let is_on_line = |&(other, _): &(u32, f64)| self.line_of[other as usize] == line;
        let lower = self.matrix.row(node).filter(is_on_line).count();
        let contact = self.contacts[node as usize];
        let higher = if contact.line == line {
            contact.count
        } else {
            0
        };
        lower + higher as usize
    }
}

/// Appends the factors of a line's tridiagonal equations, by Thomas's algorithm (Thomas 1949).
/// Where a pivot would not be positive, the line is cut.
fn factorise(matrix: &Matrix, line: &[u32], pivots: &mut Vec<Pivot>) {
    let mut inverse = 0.0;
    for (k, &node) in line.iter().enumerate() {
        let coupling = if k == 0 {
            0.0
        } else {
            matrix.coupling(node, line[k - 1])
        };
        let diagonal = matrix.diagonal(node);
        let reduced = diagonal - coupling * coupling * inverse;
        let pivot = if reduced > 0.0 {
            Pivot {
                lower: coupling * inverse,
                inverse: 1.0 / reduced,
            }
        } else {
            Pivot {
                lower: 0.0,
                inverse: 1.0 / diagonal,
            }
        };
        inverse = pivot.inverse;
        pivots.push(pivot);
    }
}
