//! The symmetric matrix of a weighted graph.

use sprs::CsMatI;

/// Two different nodes. One with a number beyond the matrix is held, and adds to the other's
/// diagonal only.
pub(crate) type Pair = [u32; 2];

/// The lower triangle by rows, with sorted columns: each row ends with its diagonal.
pub(crate) struct Matrix {
    lower: CsMatI<f64, u32>,
    /// The entry of each pair that lies within the matrix.
    places: Vec<u32>,
}

impl Matrix {
    /// All zeros, with room for the diagonal and for `pairs`, which may repeat.
    pub fn pattern(size: usize, pairs: &[Pair]) -> Self {
        let inside = || {
            let entries = pairs.iter().map(|&[a, b]| (a.max(b) as usize, a.min(b)));
            entries.zip(0..).filter(|((row, _), _)| *row < size)
        };
        let mut ends = vec![0_u32; size];
        inside().for_each(|((row, _), _)| ends[row] += 1);
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        // Column and pair in one word, which sorts by column.
        let mut entries = vec![0_u64; total as usize];
        for ((row, column), pair) in inside() {
            entries[ends[row] as usize] = u64::from(column) << 32 | pair;
            ends[row] += 1;
        }
        let mut starts = Vec::with_capacity(size + 1);
        let mut columns = Vec::with_capacity(entries.len() + size);
        let (mut places, mut read) = (vec![0; pairs.len()], 0);
        for (end, row) in ends.into_iter().zip(0..) {
            starts.push(columns.len() as u32);
            let entries = &mut entries[std::mem::replace(&mut read, end as usize)..end as usize];
            entries.sort_unstable();
            let mut last = row;
            for &mut entry in entries {
                let column = (entry >> 32) as u32;
                if std::mem::replace(&mut last, column) != column {
                    columns.push(column);
                }
                places[entry as u32 as usize] = columns.len() as u32 - 1;
            }
            columns.push(row);
        }
        starts.push(columns.len() as u32);
        let values = vec![0.0; columns.len()];
        Self {
            lower: CsMatI::new((size, size), starts, columns, values),
            places,
        }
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
    pub fn fill(&mut self, pairs: &[Pair], weights: &[f64], diagonal: &[f64]) {
        let size = self.size();
        let mut sums = diagonal.to_vec();
        sums.resize(size + 1, 0.0);
        let values = self.lower.data_mut();
        values.fill(0.0);
        for ((&[a, b], &weight), &place) in pairs.iter().zip(weights).zip(&self.places) {
            sums[size.min(a as usize)] += weight;
            sums[size.min(b as usize)] += weight;
            if (a.max(b) as usize) < size {
                values[place as usize] -= weight;
            }
        }
        for (row, sum) in sums.into_iter().take(size).enumerate() {
            let end = self.parts().0[row + 1] as usize;
            self.lower.data_mut()[end - 1] = sum;
        }
    }

    /// The columns and values left of a row's diagonal.
    pub(super) fn row(&self, row: u32) -> impl Iterator<Item = (u32, f64)> {
        let (starts, columns, values) = self.parts();
        let range = starts[row as usize] as usize..starts[row as usize + 1] as usize - 1;
        let columns = columns[range.clone()].iter().copied();
        columns.zip(values[range].iter().copied())
    }

    pub(super) fn diagonal(&self, row: u32) -> f64 {
        let (starts, _, values) = self.parts();
        values[starts[row as usize + 1] as usize - 1]
    }
}
