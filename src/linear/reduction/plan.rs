//! Which nodes are eliminated together, in one front (relaxed supernodes: Ashcraft and Grimes 1989).

use super::links::Links;
use std::ops::Range;

/// A front takes in one more pivot while its pivots' columns hold at most this many zeros for each
/// of its nodes. Working on those costs about as much as copying the front to a new one.
const ZEROS_A_NODE: usize = 4;

/// The work of one front.
pub(super) struct Step {
    /// The nodes that it eliminates.
    pub pivots: Range<usize>,
    /// The pivots and all their neighbours, ascending.
    pub nodes: Vec<u32>,
    /// It takes in this many of the latest fronts that no other has taken.
    pub children: usize,
}

impl Step {
    /// The nodes that its pivots leave behind.
    fn rest(&self) -> &[u32] {
        &self.nodes[self.pivots.len()..]
    }
}

/// The steps so far, of which the last may still grow.
struct Plan {
    steps: Vec<Step>,
    /// The finished steps that no other has taken in.
    waiting: Vec<usize>,
    /// For each node, the latest step that has it.
    holders: Vec<usize>,
    /// In the pivots' columns of the last step.
    zeros: usize,
}

/// For links in postorder, among `count` nodes.
pub(super) fn steps(links: &Links, eliminated: usize, count: usize) -> Vec<Step> {
    let mut plan = Plan {
        steps: Vec::new(),
        waiting: Vec::new(),
        holders: vec![usize::MAX; count],
        zeros: 0,
    };
    let mut neighbours = Vec::new();
    for pivot in 0..eliminated {
        neighbours.clear();
        neighbours.extend(links.of(pivot..pivot + 1).iter().map(|link| link.ends[1]));
        plan.add(pivot, &mut neighbours);
    }
    plan.finish_last();
    plan.steps
}

impl Plan {
    fn add(&mut self, pivot: usize, neighbours: &mut Vec<u32>) {
        // In postorder, the step before a pivot either leads to it or ends a branch.
        if self.holders[pivot] != self.steps.len().wrapping_sub(1) || self.steps.is_empty() {
            self.finish_last();
            return self.start(pivot, neighbours, 0);
        }
        let children = self.take_children(pivot, neighbours);
        let last = self.steps.len() - 1;
        neighbours
            .retain(|&node| std::mem::replace(&mut self.holders[node as usize], last) != last);
        let step = &mut self.steps[last];
        self.zeros += step.pivots.len() * neighbours.len();
        if self.zeros <= ZEROS_A_NODE * step.nodes.len() {
            step.pivots.end += 1;
            step.nodes.extend(&*neighbours);
            step.children += children;
        } else {
            step.nodes.sort_unstable();
            neighbours.extend(step.rest());
            self.start(pivot, neighbours, children + 1);
        }
    }

    /// Adds the nodes of the waiting steps that lead to a pivot, and counts these steps.
    fn take_children(&mut self, pivot: usize, neighbours: &mut Vec<u32>) -> usize {
        let steps = &self.steps;
        let leads_here = |step: &mut usize| steps[*step].rest().first() == Some(&(pivot as u32));
        let mut children = 0;
        while let Some(child) = self.waiting.pop_if(leads_here) {
            neighbours.extend(steps[child].rest());
            children += 1;
        }
        children
    }

    fn start(&mut self, pivot: usize, neighbours: &[u32], children: usize) {
        let new = self.steps.len();
        let nodes = std::iter::once(pivot as u32)
            .chain(neighbours.iter().copied())
            .filter(|&node| std::mem::replace(&mut self.holders[node as usize], new) != new);
        self.steps.push(Step {
            pivots: pivot..pivot + 1,
            nodes: nodes.collect(),
            children,
        });
        self.zeros = 0;
    }

    fn finish_last(&mut self) {
        if let Some(step) = self.steps.last_mut() {
            step.nodes.sort_unstable();
            self.waiting.push(self.steps.len() - 1);
        }
    }
}
