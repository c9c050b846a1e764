//! The norm of a supply and a return pipe, from a table of any kind.

use super::norms::{Norm, NormCovers, NormTemperature, norm};

/// The temperatures that a pair's norm is read by, °C.
#[derive(Clone, Copy, Debug)]
pub(crate) struct YearlyMeans {
    pub supply: f64,
    pub back: f64,
    pub ambient: f64,
}

impl Norm {
    /// The table of the return pipe that goes with this one of the supply.
    fn of_return(&self) -> Option<&'static Self> {
        let twin = norm(&self.id.replace("supply", "return"))?;
        (self.covers == NormCovers::Supply && twin.covers == NormCovers::Return).then_some(twin)
    }

    pub(crate) fn serves_a_pair(&self) -> bool {
        matches!(self.covers, NormCovers::Pair | NormCovers::Pipe) || self.of_return().is_some()
    }

    /// The losses of the supply and the return, W/m. A table for both together gives each a half.
    /// `read` takes the loss from a table, by diameter and temperature.
    pub(crate) fn pair_losses(
        &self,
        [first, second]: [f64; 2],
        YearlyMeans {
            supply,
            back,
            ambient,
        }: YearlyMeans,
        mut read: impl FnMut(&Self, f64, f64) -> Result<f64, String>,
    ) -> Result<[f64; 2], String> {
        let less = if self.temperature == NormTemperature::AboveAmbient {
            ambient
        } else {
            0.0
        };
        match self.covers {
            NormCovers::Pair => Ok([read(self, first, supply.midpoint(back) - less)? / 2.0; 2]),
            NormCovers::Pipe => Ok([
                read(self, first, supply - less)?,
                read(self, second, back - less)?,
            ]),
            _ => match self.of_return() {
                Some(twin) => Ok([read(self, first, supply)?, read(twin, second, supply)?]),
                None => Err(
                    "choose a table for a pair, for single pipes, or for the supply pipe".into(),
                ),
            },
        }
    }
}
