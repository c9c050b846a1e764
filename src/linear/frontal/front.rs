//! The links among some nodes as a dense triangle, from which the first nodes are eliminated.
//!
//! No diagonal is kept. Each pivot is the sum of its node's weights (Grassmann, Taksar and Heyman
//! 1985), so a weak link is not lost in the difference of strong ones, and no refinement is needed.

use super::lanes::{LANES, Lanes, add_scaled, dot, each, plus, products, vectorised};
use super::links::{Link, Links};
use super::plan::Plan;
use crate::linear::cholesky::Breakdown;
use crate::linear::vector::EMPTY_SUM;
use std::ops::Range;

/// The pivots that act on the later columns at once. With fewer, that waits on memory; with more,
/// the slower work among the pivots takes over.
const PANEL: usize = 12;

/// The fronts of a plan, one after another.
pub(super) struct Elimination<'a> {
    /// Those that no later front has taken in.
    waiting: Vec<Front<'a>>,
    /// Of each node in the latest front.
    places: Vec<u32>,
    /// Nodes from this number up only read.
    first_gauge: usize,
    /// Work space: 1 for each node of a front that acts, and 0 for the others.
    acting: Vec<Lanes>,
    /// Work space: the finished columns of a panel, four rows after four rows.
    panel: Vec<Lanes>,
    /// Work space: the places of a child's nodes.
    rows: Vec<u32>,
}

impl<'a> Elimination<'a> {
    /// Among `count` nodes.
    pub fn new(count: usize, first_gauge: usize) -> Self {
        Self {
            waiting: Vec::new(),
            places: vec![0; count],
            first_gauge,
            acting: Vec::new(),
            panel: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// `keep` gets each pivot's reciprocal root, and its weights times that: a column of the
    /// Cholesky factor with the other sign. It starts with the lanes that hold the pivot's own row.
    pub fn run(
        &mut self,
        plan: &'a Plan,
        links: &Links,
        mut keep: impl FnMut(f64, &[Lanes]),
    ) -> Result<(), Breakdown> {
        for step in &plan.steps {
            let own = links.of(step.pivots.clone());
            let mut front = self.assemble(plan.nodes_of(step), own, step.children);
            vectorised(
                #[inline(always)]
                || self.eliminate(&mut front, step.pivots.len(), &mut keep),
            )?;
            self.waiting.push(front);
        }
        Ok(())
    }

    /// What the plan has left among these `nodes`, with their own `links`.
    pub fn rest(mut self, nodes: &'a [u32], links: &[Link]) -> Front<'a> {
        self.assemble(nodes, links, self.waiting.len())
    }

    /// Sums the `links` and what the latest `children` left.
    fn assemble(&mut self, nodes: &'a [u32], links: &[Link], children: usize) -> Front<'a> {
        for (&node, place) in nodes.iter().zip(0..) {
            self.places[node as usize] = place;
        }
        let mut front = Front::empty(nodes);
        let stride = LANES * front.height;
        let weights = front.columns.as_flattened_mut();
        for link in links {
            let [column, row] = link.ends.map(|node| self.places[node as usize] as usize);
            weights[column * stride + row] += link.weight;
        }
        for child in self.waiting.drain(self.waiting.len() - children..) {
            let left = child.nodes[child.done..].iter();
            self.rows.clear();
            self.rows
                .extend(left.map(|&node| self.places[node as usize]));
            child.add_to(weights, stride, &self.rows);
        }
        front
    }

    #[inline(always)]
    fn eliminate(
        &mut self,
        front: &mut Front<'_>,
        count: usize,
        keep: &mut impl FnMut(f64, &[Lanes]),
    ) -> Result<(), Breakdown> {
        let is_acting = |&node: &u32| (node as usize) < self.first_gauge;
        let acting = front.nodes.partition_point(is_acting);
        self.acting.clear();
        self.acting.resize(front.height, [1.0; LANES]);
        self.acting.as_flattened_mut()[acting..].fill(0.0);
        while front.done < count {
            let panel = front.done..count.min(front.done + PANEL);
            for column in panel.clone() {
                let (scale, weights) = front.finish_column(panel.start, column, &self.acting)?;
                keep(scale, weights);
            }
            front.done = panel.end;
            front.link_neighbours(panel, &mut self.panel);
        }
        Ok(())
    }
}

pub(super) struct Front<'a> {
    /// Ascending.
    nodes: &'a [u32],
    /// This many of them are eliminated.
    done: usize,
    /// The lanes of one column.
    height: usize,
    /// A square, filled up to whole lanes, of which only the part under the diagonal counts.
    columns: Vec<Lanes>,
}

impl<'a> Front<'a> {
    fn empty(nodes: &'a [u32]) -> Self {
        let height = nodes.len().div_ceil(LANES);
        Self {
            nodes,
            done: 0,
            height,
            columns: vec![[EMPTY_SUM; LANES]; LANES * height * height],
        }
    }

    /// Adds what is left to the `weights` of another front, which has its nodes in these `rows`.
    fn add_to(&self, weights: &mut [f64], stride: usize, rows: &[u32]) {
        let columns = self.columns.chunks_exact(self.height).skip(self.done);
        for (index, (own, &column)) in columns.zip(rows).enumerate() {
            let target = &mut weights[column as usize * stride..][..stride];
            let own = &own.as_flattened()[self.done + index + 1..];
            for (&row, weight) in rows[index + 1..].iter().zip(own) {
                target[row as usize] += weight;
            }
        }
    }

    /// Between the nodes at two places.
    pub fn weight(&self, a: usize, b: usize) -> f64 {
        let place = a.min(b) * LANES * self.height + a.max(b);
        if a == b {
            0.0
        } else {
            self.columns.as_flattened()[place]
        }
    }

    /// Adds the links that the pivots from `first` on gave a column, and divides it by the root of
    /// its own pivot, which sums the `acting` rows.
    #[inline(always)]
    fn finish_column(
        &mut self,
        first: usize,
        column: usize,
        acting: &[Lanes],
    ) -> Result<(f64, &[Lanes]), Breakdown> {
        let (height, top, lane) = (self.height, column / LANES, column % LANES);
        let (before, own) = self.columns.split_at_mut(column * height);
        let own = &mut own[top..height];
        for earlier in first..column {
            let earlier = &before[earlier * height + top..][..own.len()];
            add_scaled(own, earlier[0][lane], earlier);
        }
        own[0] = each(|k| if k > lane { own[0][k] } else { 0.0 });
        let pivot = dot(own, &acting[top..]);
        if !(pivot > 0.0 && pivot < f64::INFINITY) {
            return Err(Breakdown);
        }
        let scale = pivot.sqrt().recip();
        for lanes in own.iter_mut() {
            *lanes = each(|k| scale * lanes[k]);
        }
        Ok((scale, own))
    }

    /// Adds the links that a panel of finished columns leaves among the later nodes.
    #[inline(always)]
    fn link_neighbours(&mut self, panel: Range<usize>, packed: &mut Vec<Lanes>) {
        let (height, top, width) = (self.height, panel.end / LANES, panel.len());
        packed.clear();
        for row in top..height {
            for column in panel.clone() {
                packed.push(self.columns[column * height + row]);
            }
        }
        let part = |block: usize| &packed[(block - top) * width..][..width];
        for block in top..height {
            let columns = &mut self.columns[block * LANES * height..][..LANES * height];
            for row in block..height {
                for (column, sum) in products(part(row), part(block)).iter().enumerate() {
                    let lanes = &mut columns[column * height + row];
                    *lanes = plus(*lanes, 1.0, sum);
                }
            }
        }
    }
}
