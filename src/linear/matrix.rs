//! The symmetric matrix of a weighted graph.

use sprs::CsMatI;

/// Two nodes. One with a number beyond the matrix is held, and adds to the other's diagonal only.
pub(crate) type Pair = [u32; 2];

/// Both triangles, by rows, with sorted columns.
#[derive(Clone)]
pub(crate) struct Matrix(pub(super) CsMatI<f64, u32>);

impl Matrix {
    /// All zeros, with room for the diagonal and for `pairs`, which may repeat.
    pub fn pattern(size: usize, pairs: &[Pair]) -> Self {
        let inside = || pairs.iter().filter(|[a, b]| (*a.max(b) as usize) < size);
        let mut ends = vec![1_u32; size];
        inside()
            .flatten()
            .for_each(|&node| ends[node as usize] += 1);
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut columns = vec![0; total as usize];
        let mut put = |row: u32, column: u32| {
            columns[ends[row as usize] as usize] = column;
            ends[row as usize] += 1;
        };
        (0..size as u32).for_each(|row| put(row, row));
        for &[a, b] in inside() {
            put(a, b);
            put(b, a);
        }
        let (mut starts, mut read, mut kept) = (Vec::with_capacity(size + 1), 0, 0);
        starts.push(0);
        for end in ends {
            columns[read..end as usize].sort_unstable();
            let first = kept;
            for k in read..end as usize {
                if kept == first || columns[kept - 1] != columns[k] {
                    columns[kept] = columns[k];
                    kept += 1;
                }
            }
            read = end as usize;
            starts.push(kept as u32);
        }
        columns.truncate(kept);
        Self(CsMatI::new((size, size), starts, columns, vec![0.0; kept]))
    }

    pub fn size(&self) -> usize {
        self.0.rows()
    }

    /// Row starts, columns and values.
    pub fn parts(&self) -> (&[u32], &[u32], &[f64]) {
        (
            self.0.indptr().into_raw_storage(),
            self.0.indices(),
            self.0.data(),
        )
    }

    /// Sets the values from the weights of the pattern's pairs and from additions to the diagonal.
    pub fn fill(&mut self, pairs: &[Pair], weights: &[f64], diagonal: &[f64]) {
        let size = self.size();
        let (starts, columns, _) = self.parts();
        let mut values = vec![0.0; columns.len()];
        let mut sums = diagonal.to_vec();
        sums.resize(size, 0.0);
        let position = |row: u32, column: u32| {
            let start = starts[row as usize] as usize;
            let row = &columns[start..starts[row as usize + 1] as usize];
            start
                + if row.len() > 16 {
                    row.partition_point(|&c| c < column)
                } else {
                    row.iter().filter(|&&c| c < column).count()
                }
        };
        for (&[a, b], &weight) in pairs.iter().zip(weights) {
            for (row, column) in [(a, b), (b, a)] {
                if let Some(sum) = sums.get_mut(row as usize) {
                    *sum += weight;
                    if (column as usize) < size {
                        values[position(row, column)] -= weight;
                    }
                }
            }
        }
        sums.iter()
            .zip(0..)
            .for_each(|(sum, row)| values[position(row, row)] = *sum);
        self.0.data_mut().copy_from_slice(&values);
    }

    /// A function that gives one row times a vector.
    pub(super) fn rows(&self) -> impl Fn(usize, &[f64]) -> f64 {
        let (starts, columns, values) = self.parts();
        move |row, vector| {
            let range = starts[row] as usize..starts[row + 1] as usize;
            columns[range.clone()]
                .iter()
                .zip(&values[range])
                .map(|(&column, value)| value * vector[column as usize])
                .sum()
        }
    }
}
