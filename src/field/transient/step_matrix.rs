//! The matrix of a time step, with a factor that is kept for as long as it still fits.
//!
//! An older factor, as the preconditioner of conjugate gradients, halves the factorisations but was
//! measured to save no time: on these small grids a factor costs only a few solves.

use crate::error::{Error, Result};
use crate::field::discrete::Network;
use crate::linear::{ChangingFactor, Matrix};

/// Entries that differ by this share are the same: steps of equal length differ by round-off.
const SAME: f64 = 1e-10;

/// The conductances of a network, with additions to the diagonal.
pub(super) struct StepMatrix<'a> {
    network: &'a Network,
    matrix: Matrix,
    factor: Option<ChangingFactor>,
    /// What `factor` was made from.
    conductances: Vec<f64>,
    diagonal: Vec<f64>,
    pub factorisations: usize,
}

fn is_same(old: &[f64], new: &[f64]) -> bool {
    old.len() == new.len()
        && old
            .iter()
            .zip(new)
            .all(|(a, b)| (a - b).abs() <= SAME * a.abs())
}

impl<'a> StepMatrix<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self {
            network,
            matrix: network.pattern(),
            factor: None,
            conductances: Vec::new(),
            diagonal: Vec::new(),
            factorisations: 0,
        }
    }

    /// Replaces the heat in `vector` by the change of temperature that balances it.
    pub fn solve(
        &mut self,
        conductances: &[f64],
        diagonal: &[f64],
        vector: &mut [f64],
    ) -> Result<()> {
        let fits = is_same(&self.conductances, conductances) && is_same(&self.diagonal, diagonal);
        let factor = match self.factor.take() {
            Some(factor) if fits => factor,
            old => self.factor_anew(old, conductances, diagonal)?,
        };
        self.factor.insert(factor).solve(vector);
        Ok(())
    }

    fn factor_anew(
        &mut self,
        old: Option<ChangingFactor>,
        conductances: &[f64],
        diagonal: &[f64],
    ) -> Result<ChangingFactor> {
        self.matrix
            .fill(&self.network.pairs, conductances, diagonal);
        conductances.clone_into(&mut self.conductances);
        diagonal.clone_into(&mut self.diagonal);
        self.factorisations += 1;
        let factor = match old {
            Some(mut factor) => factor.update(&self.matrix).map(|()| factor),
            None => ChangingFactor::new(&self.matrix),
        };
        factor.map_err(|_| {
            Error::no_answer(
                "the equations could not be solved; give the surface, a side or a pipe a `temperature`",
            )
        })
    }
}
