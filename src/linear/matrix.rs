//! The matrix of a weighted graph.

use sprs::CsMatI;

/// Two different nodes. One with a number beyond the matrix is held, and adds to the other's
/// diagonal only.
pub(crate) type Pair = [u32; 2];

/// Compressed sparse rows, with indices of 32 bits to save memory.
pub(super) type Sparse = CsMatI<f64, u32>;

/// A graph's Laplacian plus a diagonal: each pair adds its weight to the diagonals of its two
/// nodes, and takes it from the entry between them.
///
/// A one-way pair does that in the row of its second node only. Without any, the matrix is symmetric.
pub(crate) struct Matrix {
    /// The lower triangle by rows, with sorted columns: each row ends with its diagonal.
    lower: Sparse,
    /// The entry of each pair that lies within the matrix.
    places: Vec<u32>,
    /// This many pairs come before the one-way ones.
    two_way: usize,
    /// The upper triangle by columns, in the places of the lower; empty if it is symmetric.
    upper: Vec<f64>,
}

impl Matrix {
    /// All zeros, with room for the diagonal and for `pairs`, which may repeat.
    //
    // With `fill`, this is the assembly. sprs's `TriMat` takes 5 to 7 times as long, since it sorts
    // all entries at once and not row by row.
    pub fn pattern(size: usize, pairs: &[Pair]) -> Self {
        let (mut links, ends) = links_by_row(size, pairs);
        let mut starts = Vec::with_capacity(size + 1);
        let mut columns = Vec::with_capacity(links.len() + size);
        let mut places = vec![0; pairs.len()];
        let mut start = 0;
        for (end, row) in ends.into_iter().zip(0..) {
            starts.push(columns.len() as u32);
            let links = &mut links[start..end as usize];
            links.sort_unstable();
            let mut last_column = row;
            for link in links {
                if link.column() != last_column {
                    last_column = link.column();
                    columns.push(last_column);
                }
                places[link.pair()] = columns.len() as u32 - 1;
            }
            columns.push(row);
            start = end as usize;
        }
        starts.push(columns.len() as u32);
        let values = vec![0.0; columns.len()];
        Self {
            lower: Sparse::new((size, size), starts, columns, values),
            places,
            two_way: pairs.len(),
            upper: Vec::new(),
        }
    }

    /// The same, where all but the first `two_way` pairs are one-way.
    pub fn with_one_way(size: usize, pairs: &[Pair], two_way: usize) -> Self {
        Self {
            two_way,
            ..Self::pattern(size, pairs)
        }
    }

    pub fn is_symmetric(&self) -> bool {
        self.two_way == self.places.len()
    }

    /// The entries above the diagonal of a matrix that is not symmetric, each in the place of its image.
    pub(super) fn upper(&self) -> &[f64] {
        &self.upper
    }

    pub fn size(&self) -> usize {
        self.lower.rows()
    }

    /// Row starts, columns and values.
    pub fn parts(&self) -> (&[u32], &[u32], &[f64]) {
        let starts = self.lower.indptr().into_raw_storage();
        (starts, self.lower.indices(), self.lower.data())
    }

    /// Sets the values from the weights of the pattern's pairs and from additions to the diagonal.
    //
    // Looking each entry up by sprs's `get_mut` takes 3 to 4.2 times as long as keeping its place.
    pub fn fill(&mut self, pairs: &[Pair], weights: &[f64], diagonal: &[f64]) {
        let size = self.size();
        // The last sum takes the weights of all held nodes, and is dropped.
        let mut sums = diagonal.to_vec();
        sums.resize(size + 1, 0.0);
        let values = self.lower.data_mut();
        values.fill(0.0);
        let mut links = pairs.iter().zip(weights).zip(&self.places);
        for ((&[a, b], &weight), &place) in links.by_ref().take(self.two_way) {
            sums[size.min(a as usize)] += weight;
            sums[size.min(b as usize)] += weight;
            if (a.max(b) as usize) < size {
                values[place as usize] -= weight;
            }
        }
        if self.two_way < pairs.len() {
            values[..].clone_into(&mut self.upper);
        }
        for ((&[from, to], &weight), &place) in links {
            sums[size.min(to as usize)] += weight;
            if (from.max(to) as usize) < size {
                let triangle = if from < to {
                    &mut *values
                } else {
                    &mut self.upper[..]
                };
                triangle[place as usize] -= weight;
            }
        }
        self.set_diagonal(&sums[..size]);
    }

    // sprs's `diag_iter_mut` searches each row, and takes 3 to 6 times as long.
    pub(super) fn set_diagonal(&mut self, diagonal: &[f64]) {
        for (row, &value) in diagonal.iter().enumerate() {
            let end = self.parts().0[row + 1] as usize;
            self.lower.data_mut()[end - 1] = value;
        }
    }

    /// The columns and values of a row, with its diagonal last.
    //
    // In a bare loop, sprs's `outer_view` and `get` take 1.3 and 2 times as long as slices. They
    // serve only to set up the smoother, which is about 2 % of a solve with multigrid.
    #[inline]
    fn whole_row(&self, row: u32) -> (&[u32], &[f64]) {
        let view = self.lower.outer_view(row as usize);
        view.expect("a row of the matrix").into_raw_storage()
    }

    /// The columns and values left of a row's diagonal.
    #[inline]
    pub(super) fn row(&self, row: u32) -> impl Iterator<Item = (u32, f64)> {
        let (columns, values) = self.whole_row(row);
        let columns = columns[..columns.len() - 1].iter().copied();
        columns.zip(values.iter().copied())
    }

    #[inline]
    pub(super) fn diagonal(&self, row: u32) -> f64 {
        let (_, values) = self.whole_row(row);
        values[values.len() - 1]
    }

    /// The entry between two different nodes, or 0 if they are no pair.
    pub(super) fn coupling(&self, a: u32, b: u32) -> f64 {
        let entry = self.lower.get(a.max(b) as usize, a.min(b) as usize);
        entry.copied().unwrap_or(0.0)
    }
}

/// A pair as its row sees it: the column and the pair's number in one word, which sorts by column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link(u64);

impl Link {
    fn new(column: u32, pair: usize) -> Self {
        Self(u64::from(column) << 32 | pair as u64)
    }

    fn column(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn pair(self) -> usize {
        self.0 as u32 as usize
    }
}

/// The pairs within the matrix, put row after row by a counting sort, and where each row ends.
fn links_by_row(size: usize, pairs: &[Pair]) -> (Vec<Link>, Vec<u32>) {
    // The count of each row becomes its start, which moves to its end as the row is filled.
    let mut ends = vec![0_u32; size];
    for &[a, b] in pairs {
        if let Some(count) = ends.get_mut(a.max(b) as usize) {
            *count += 1;
        }
    }
    let mut total = 0;
    for end in &mut ends {
        total += std::mem::replace(end, total);
    }
    let mut links = vec![Link(0); total as usize];
    for (pair, &[a, b]) in pairs.iter().enumerate() {
        if let Some(end) = ends.get_mut(a.max(b) as usize) {
            links[*end as usize] = Link::new(a.min(b), pair);
            *end += 1;
        }
    }
    (links, ends)
}

/// The different pairs among some that repeat in either order, and the index of each old one among them.
pub(crate) fn distinct_pairs(size: usize, pairs: &[Pair]) -> (Vec<Pair>, Vec<u32>) {
    let Matrix { lower, places, .. } = Matrix::pattern(size, pairs);
    let mut distinct = Vec::with_capacity(lower.nnz() - size);
    for (columns, row) in lower.outer_iterator().zip(0..) {
        let left = columns.indices().iter().filter(|&&column| column != row);
        distinct.extend(left.map(|&column| [column, row]));
    }
    // Each earlier row has one entry that is no pair: its diagonal.
    let indices = places
        .iter()
        .zip(pairs)
        .map(|(place, &[a, b])| place - a.max(b));
    (distinct, indices.collect())
}
