//! The Cholesky factor of a graph's Laplacian, some of whose nodes are held.

use super::front::Elimination;
use super::lanes::{LANES, Lanes, add_scaled, dot, vectorised};
use super::links::{Link, Links};
use super::plan::{Plan, Step};
use crate::linear::Pair;
use crate::linear::cholesky::Breakdown;

/// The factor L of A = L·Lᵀ, front by front.
pub(crate) struct GraphFactor {
    /// With the caller's numbers of the nodes. All held nodes are the one after the last.
    plan: Plan,
    /// The reciprocal of each diagonal entry.
    scales: Vec<f64>,
    /// One column after another, with the other sign.
    columns: Vec<Lanes>,
}

/// The lanes that the column of a step's pivot `k` takes.
fn column_height(step: &Step, k: usize) -> usize {
    step.nodes.len().div_ceil(LANES) - k / LANES
}

impl GraphFactor {
    /// The nodes are in an order that keeps the factor sparse, and those from `size` up are held.
    /// It breaks down if some have no path to a held one.
    pub fn new(size: usize, pairs: &[Pair], weights: &[f64]) -> Result<Self, Breakdown> {
        let links = pairs.iter().zip(weights).map(|(pair, &weight)| Link {
            ends: pair.map(|node| node.min(size as u32)),
            weight,
        });
        let links = Links::in_postorder(size, links);
        let mut plan = Plan::new(&links, size, size + 1);
        let room = |step: &Step| {
            (0..step.pivots.len())
                .map(|k| column_height(step, k))
                .sum::<usize>()
        };
        let mut columns = Vec::with_capacity(plan.steps.iter().map(room).sum());
        let mut scales = Vec::with_capacity(size);
        Elimination::new(size + 1, size + 1).run(&plan, &links, |scale, column| {
            scales.push(scale);
            columns.extend_from_slice(column);
        })?;
        links.restore_numbers(&mut plan.nodes);
        Ok(Self {
            plan,
            scales,
            columns,
        })
    }

    /// Replaces a right-hand side by its solution.
    pub fn solve(&self, vector: &mut [f64]) {
        let mut values = [&*vector, &[0.0]].concat();
        vectorised(
            #[inline(always)]
            || {
                self.forward(&mut values);
                values[vector.len()] = 0.0;
                self.backward(&mut values);
            },
        );
        vector.copy_from_slice(&values[..vector.len()]);
    }

    #[inline(always)]
    fn forward(&self, values: &mut [f64]) {
        let (mut columns, mut part) = (&self.columns[..], Vec::new());
        for step in &self.plan.steps {
            let nodes = self.plan.nodes_of(step);
            gather(values, nodes, &mut part);
            for (k, scale) in self.scales[step.pivots.clone()].iter().enumerate() {
                let (column, later) = columns.split_at(column_height(step, k));
                let value = scale * part.as_flattened()[k];
                add_scaled(&mut part[k / LANES..], value, column);
                values[nodes[k] as usize] = value;
                columns = later;
            }
            let rest = nodes.iter().zip(part.as_flattened());
            for (&node, &value) in rest.skip(step.pivots.len()) {
                values[node as usize] = value;
            }
        }
    }

    #[inline(always)]
    fn backward(&self, values: &mut [f64]) {
        let (mut columns, mut part) = (&self.columns[..], Vec::new());
        for step in self.plan.steps.iter().rev() {
            let nodes = self.plan.nodes_of(step);
            gather(values, nodes, &mut part);
            for (k, scale) in self.scales[step.pivots.clone()].iter().enumerate().rev() {
                let (earlier, column) = columns.split_at(columns.len() - column_height(step, k));
                let value = scale * (part.as_flattened()[k] + dot(column, &part[k / LANES..]));
                part.as_flattened_mut()[k] = value;
                values[nodes[k] as usize] = value;
                columns = earlier;
            }
        }
    }
}

/// Copies the values at some nodes into `part`, filled up with zeros.
#[inline(always)]
fn gather(values: &[f64], nodes: &[u32], part: &mut Vec<Lanes>) {
    part.clear();
    part.resize(nodes.len().div_ceil(LANES), Lanes::default());
    for (value, &node) in part.as_flattened_mut().iter_mut().zip(nodes) {
        *value = values[node as usize];
    }
}
