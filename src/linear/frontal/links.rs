//! A graph's links, with its nodes renumbered so that each branch of the elimination is done in one go.

use crate::linear::Pair;
use std::ops::Range;

/// In place of a node: the parent of a root, or the child of a leaf.
const NONE: u32 = u32::MAX;

/// Two nodes, and the weight between them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Link {
    pub ends: Pair,
    pub weight: f64,
}

/// Links that have their lower end first, sorted by it.
pub(super) struct Links {
    links: Vec<Link>,
    /// Where those of each eliminated node start, then the rest, and where those end.
    starts: Vec<u32>,
    /// The new number of each eliminated node.
    places: Vec<u32>,
}

impl Links {
    /// Renumbers the first `eliminated` nodes. Their elimination fills in the same links as before.
    pub fn in_postorder(eliminated: usize, links: impl Iterator<Item = Link> + Clone) -> Self {
        let links = links.filter(|link| link.ends[0] != link.ends[1]);
        let places = postorder(&elimination_tree(eliminated, links.clone()));
        let place = |node: u32| places.get(node as usize).copied().unwrap_or(node);
        let renumbered = links.map(|link| {
            let [a, b] = [place(link.ends[0]), place(link.ends[1])];
            Link {
                ends: [a.min(b), a.max(b)],
                ..link
            }
        });
        let group = |link: &Link| eliminated.min(link.ends[0] as usize);
        let (links, starts) = grouped(renumbered, eliminated + 1, group);
        Self {
            links,
            starts,
            places,
        }
    }

    /// Gives nodes the numbers that they had at first.
    pub fn restore_numbers(&self, nodes: &mut [u32]) {
        let mut numbers = vec![0; self.places.len()];
        for (&place, number) in self.places.iter().zip(0..) {
            numbers[place as usize] = number;
        }
        for node in nodes {
            *node = numbers.get(*node as usize).copied().unwrap_or(*node);
        }
    }

    /// From these eliminated nodes to later nodes.
    pub fn of(&self, nodes: Range<usize>) -> &[Link] {
        &self.links[self.starts[nodes.start] as usize..self.starts[nodes.end] as usize]
    }

    /// Between the nodes that are not eliminated.
    pub fn among_rest(&self) -> &[Link] {
        &self.links[self.starts[self.starts.len() - 2] as usize..]
    }
}

/// The items by a counting sort, with where each group starts and where the last ends.
fn grouped<T: Copy + Default>(
    items: impl Iterator<Item = T> + Clone,
    groups: usize,
    group: impl Fn(&T) -> usize,
) -> (Vec<T>, Vec<u32>) {
    // Each group is filled from its end, which leaves its start behind.
    let mut starts = vec![0_u32; groups + 1];
    for item in items.clone() {
        starts[group(&item)] += 1;
    }
    let mut total = 0;
    for start in &mut starts {
        total += *start;
        *start = total;
    }
    let mut sorted = vec![T::default(); total as usize];
    for item in items {
        let start = &mut starts[group(&item)];
        *start -= 1;
        sorted[*start as usize] = item;
    }
    (sorted, starts)
}

/// The parent of each node: its first neighbour at the time it is eliminated (Liu 1986).
fn elimination_tree(eliminated: usize, links: impl Iterator<Item = Link> + Clone) -> Vec<u32> {
    let pairs = links
        .map(|Link { ends: [a, b], .. }| [a.min(b), a.max(b)])
        .filter(|&[_, high]| (high as usize) < eliminated);
    let (pairs, _) = grouped(pairs, eliminated, |&[_, high]| high as usize);
    let mut parents = vec![NONE; eliminated];
    // Short cuts towards the root of each branch so far.
    let mut ancestors = vec![NONE; eliminated];
    for [mut node, high] in pairs {
        while node < high {
            let next = std::mem::replace(&mut ancestors[node as usize], high);
            if next == NONE {
                parents[node as usize] = high;
            }
            node = next;
        }
    }
    parents
}

/// The place of each node when every branch comes whole, just before its parent. The largest branch
/// comes last, since the parent can then share its front.
fn postorder(parents: &[u32]) -> Vec<u32> {
    let count = parents.len();
    // One more node stands above all roots.
    let parent_of = |node: usize| count.min(parents[node] as usize);
    let mut sizes = vec![1_u32; count + 1];
    let mut largest = vec![NONE; count + 1];
    for node in 0..count {
        let parent = parent_of(node);
        sizes[parent] += sizes[node];
        if largest[parent] == NONE || sizes[node] >= sizes[largest[parent] as usize] {
            largest[parent] = node as u32;
        }
    }
    let mut places = vec![count as u32; count + 1];
    // Where the next of each node's smaller branches starts.
    let mut starts = vec![0; count + 1];
    for node in (0..count).rev() {
        let parent = parent_of(node);
        if largest[parent] == node as u32 {
            places[node] = places[parent] - 1;
        } else {
            starts[parent] += sizes[node];
            places[node] = starts[parent] - 1;
        }
        starts[node] = places[node] + 1 - sizes[node];
    }
    places.truncate(count);
    places
}
