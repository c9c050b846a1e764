//! A pipe that is moved up and down, and the covers at which it fits.

use crate::case::{Case, Part};
use crate::error::Result;
use crate::numeric::threshold;

/// No water main is laid under more cover than this, m.
const DEEPEST_COVER: f64 = 15.0;
/// The shallowest cover that is tried, m. With none, a bare pipe would touch the surface.
const LEAST_COVER: f64 = 0.01;
/// The last cover at which a pipe clears an obstacle is found to this, in metres: closer than it can be laid.
const CLEARANCE: f64 = 2e-3;

/// A pipe of a case, and what moves with it.
pub(super) struct MovedPipe<'a> {
    pub case: &'a Case,
    pub pipe: usize,
    /// The pipe is one of them.
    pub parts: Vec<Part>,
}

impl MovedPipe<'_> {
    fn present_cover(&self) -> f64 {
        let case = self.case.checked();
        case.cover(&case.pipes[self.pipe])
    }

    pub fn placed(&self, cover: f64) -> Result<Case> {
        let present = self.present_cover();
        self.case
            .with_depths(&self.parts, |depth| depth + cover - present)
    }

    pub fn fits(&self, cover: f64) -> bool {
        self.placed(cover).is_ok()
    }

    /// Covers at which the case can be built, from the least, about a quarter apart.
    pub fn candidates(&self) -> Vec<f64> {
        let mut tried = vec![self.present_cover().max(LEAST_COVER), DEEPEST_COVER];
        let mut cover = LEAST_COVER;
        while cover < DEEPEST_COVER {
            tried.push(cover);
            cover = cover + 0.1 + 0.2 * cover;
        }
        tried.sort_by(f64::total_cmp);
        let mut covers: Vec<f64> = tried
            .iter()
            .copied()
            .filter(|&cover| self.fits(cover))
            .collect();
        // Where the pipe strikes something, the last place at which it fits is a candidate too.
        for (&upper, &lower) in tried.iter().zip(&tried[1..]) {
            let (struck, clear) = match (covers.contains(&upper), covers.contains(&lower)) {
                (true, false) => (lower, upper),
                (false, true) => (upper, lower),
                _ => continue,
            };
            covers.push(threshold(struck, clear, CLEARANCE, |cover| {
                self.fits(cover)
            }));
        }
        covers.sort_by(f64::total_cmp);
        covers.dedup();
        covers
    }
}
