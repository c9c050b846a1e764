//! Between a grid and the one half as fine: linear interpolation P, and its transpose.

use super::matrix::Pair;

/// The prolongation P. Every weight is ½, so only the columns are stored.
//
// As a `CsMat`, P needs about three times the memory, and sprs takes about 1.8 times as long to
// restrict and 2.5 times as long to prolong.
pub(super) struct Transfer {
    /// Each node lies midway between two nodes of the coarser grid, or on one named twice.
    pub parents: Vec<Pair>,
}

impl Transfer {
    /// `coarse = Pᵀ·fine`
    pub fn restrict(&self, fine: &[f64], coarse: &mut [f64]) {
        coarse.fill(0.0);
        for (value, &[a, b]) in fine.iter().zip(&self.parents) {
            coarse[a as usize] += 0.5 * value;
            coarse[b as usize] += 0.5 * value;
        }
    }

    /// `fine += P·coarse`
    pub fn prolong(&self, coarse: &[f64], fine: &mut [f64]) {
        for (value, &[a, b]) in fine.iter_mut().zip(&self.parents) {
            *value += 0.5 * (coarse[a as usize] + coarse[b as usize]);
        }
    }
}
