//! Disjoint sets.

/// Each item names its parent, and a group's root names itself (Tarjan 1975).
pub(crate) struct Groups(Vec<usize>);

impl Groups {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub fn root(&mut self, mut item: usize) -> usize {
        while self.0[item] != item {
            self.0[item] = self.0[self.0[item]];
            item = self.0[item];
        }
        item
    }

    /// Merges two groups under the root of the second.
    pub fn join(&mut self, item: usize, into: usize) {
        let root = self.root(item);
        self.0[root] = self.root(into);
    }
}
