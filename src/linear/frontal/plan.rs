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
    /// Where the plan lists the pivots and all their neighbours.
    pub nodes: Range<usize>,
    /// It takes in this many of the latest fronts that no other has taken.
    pub children: usize,
}

impl Step {
    /// Where the plan lists the nodes that its pivots leave behind.
    fn rest(&self) -> Range<usize> {
        self.nodes.start + self.pivots.len()..self.nodes.end
    }
}

/// The fronts, in the order of their work.
#[derive(Default)]
pub(super) struct Plan {
    pub steps: Vec<Step>,
    /// Those of one step after another, each ascending.
    pub nodes: Vec<u32>,
}

impl Plan {
    /// For links in postorder, among `count` nodes.
    pub fn new(links: &Links, eliminated: usize, count: usize) -> Self {
        let mut draft = Draft {
            plan: Self::default(),
            waiting: Vec::new(),
            holders: vec![u32::MAX; count],
            zeros: 0,
        };
        let mut neighbours = Vec::new();
        for pivot in 0..eliminated {
            neighbours.clear();
            neighbours.extend(links.of(pivot..pivot + 1).iter().map(|link| link.ends[1]));
            draft.add(pivot, &mut neighbours);
        }
        draft.finish_last();
        draft.plan
    }

    pub fn nodes_of(&self, step: &Step) -> &[u32] {
        &self.nodes[step.nodes.clone()]
    }
}

/// The steps so far, of which the last may still grow.
struct Draft {
    plan: Plan,
    /// The finished steps that no other has taken in.
    waiting: Vec<usize>,
    /// For each node, the latest step that has it.
    holders: Vec<u32>,
    /// In the pivots' columns of the last step.
    zeros: usize,
}

impl Draft {
    fn add(&mut self, pivot: usize, neighbours: &mut Vec<u32>) {
        // In postorder, the step before a pivot either leads to it or ends a branch.
        let last = self.plan.steps.len().wrapping_sub(1);
        if self.holders[pivot] as usize != last {
            self.finish_last();
            return self.start(pivot, neighbours, 0);
        }
        let children = self.take_children(pivot, neighbours);
        neighbours.retain(|&node| self.claim(node, last));
        let Plan { steps, nodes } = &mut self.plan;
        let step = &mut steps[last];
        self.zeros += step.pivots.len() * neighbours.len();
        if self.zeros <= ZEROS_A_NODE * step.nodes.len() {
            nodes.extend(&*neighbours);
            step.pivots.end += 1;
            step.nodes.end = nodes.len();
            step.children += children;
        } else {
            nodes[step.nodes.clone()].sort_unstable();
            neighbours.extend(&nodes[step.rest()]);
            self.start(pivot, neighbours, children + 1);
        }
    }

    /// Notes that a step has a node, and says whether that is new.
    fn claim(&mut self, node: u32, step: usize) -> bool {
        std::mem::replace(&mut self.holders[node as usize], step as u32) != step as u32
    }

    /// Adds the nodes of the waiting steps that lead to a pivot, and counts these steps.
    fn take_children(&mut self, pivot: usize, neighbours: &mut Vec<u32>) -> usize {
        let rest = |step: usize| &self.plan.nodes[self.plan.steps[step].rest()];
        let leads_here = |step: &mut usize| rest(*step).first() == Some(&(pivot as u32));
        let mut children = 0;
        while let Some(child) = self.waiting.pop_if(leads_here) {
            neighbours.extend(rest(child));
            children += 1;
        }
        children
    }

    fn start(&mut self, pivot: usize, neighbours: &[u32], children: usize) {
        let (new, first) = (self.plan.steps.len(), self.plan.nodes.len());
        for &node in [pivot as u32].iter().chain(neighbours) {
            if self.claim(node, new) {
                self.plan.nodes.push(node);
            }
        }
        self.plan.steps.push(Step {
            pivots: pivot..pivot + 1,
            nodes: first..self.plan.nodes.len(),
            children,
        });
        self.zeros = 0;
    }

    fn finish_last(&mut self) {
        if let Some(step) = self.plan.steps.last() {
            self.plan.nodes[step.nodes.clone()].sort_unstable();
            self.waiting.push(self.plan.steps.len() - 1);
        }
    }
}
