//! Heat losses from a circulation test, by MU 34-70-080-84.

use super::error::{FormulaError, answer, finite, not_negative, positive, require};

/// The method's specific heat of water, J/(kg·K).
const SPECIFIC_HEAT: f64 = 4187.0;

/// Steady readings on one section of a two-pipe network.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FieldTest {
    mass_flow: f64,
    make_up: f64,
    /// Inlet and outlet of the supply pipe, and of the return pipe.
    ends: [[f64; 2]; 2],
    ambient: f64,
}

impl FieldTest {
    /// `mass_flow` leaves the plant, in kg/s. Each pipe has its `[inlet, outlet]` temperatures along
    /// its own flow, and `ambient` is the ground's or the air's during the test; in °C.
    pub fn new(mass_flow: f64, supply: [f64; 2], back: [f64; 2], ambient: f64) -> Self {
        Self {
            mass_flow,
            make_up: 0.0,
            ends: [supply, back],
            ambient,
        }
    }

    /// Sets the make-up water that replaces leaks, kg/s; it is 0 otherwise.
    #[must_use]
    pub fn with_make_up(mut self, make_up: f64) -> Self {
        self.make_up = make_up;
        self
    }

    /// Losses of the supply and the return pipe during the test, W (formulas 30 and 31).
    ///
    /// The leaks are taken as spread evenly round the ring.
    ///
    /// # Errors
    /// A number is outside its domain, or the make-up exceeds the flow.
    pub fn losses(&self) -> Result<[f64; 2], FormulaError> {
        positive("mass flow", self.mass_flow)?;
        require(
            "make-up flow",
            self.make_up,
            (0.0..=self.mass_flow).contains(&self.make_up),
            "from zero to the mass flow",
        )?;
        let loss = |[inlet, outlet]: [f64; 2], leaked: f64| {
            finite("drop in temperature", inlet - outlet)?;
            answer(SPECIFIC_HEAT * (self.mass_flow - leaked * self.make_up) * (inlet - outlet))
        };
        Ok([loss(self.ends[0], 0.25)?, loss(self.ends[1], 0.75)?])
    }

    /// Loss of both buried pipes together at the yearly mean temperatures, W (formula 34).
    ///
    /// # Errors
    /// As [`losses`](Self::losses); or the water was no warmer than the ground in the test.
    pub fn yearly_loss_buried(
        &self,
        supply: f64,
        back: f64,
        ground: f64,
    ) -> Result<f64, FormulaError> {
        let losses = self.losses()?;
        let excess = 0.5 * (self.excess(0) + self.excess(1));
        positive("excess of the water over the ground in the test", excess)?;
        answer((losses[0] * (supply - ground) + losses[1] * (back - ground)) / excess)
    }

    /// Loss of each pipe above ground at the yearly mean temperatures, W (formulas 35 and 36).
    ///
    /// # Errors
    /// As [`losses`](Self::losses); or the water was no warmer than the air in the test.
    pub fn yearly_losses_in_air(
        &self,
        supply: f64,
        back: f64,
        air: f64,
    ) -> Result<[f64; 2], FormulaError> {
        let losses = self.losses()?;
        let scaled = |pipe: usize, yearly: f64| {
            positive(
                "excess of the water over the air in the test",
                self.excess(pipe),
            )?;
            answer(losses[pipe] * (yearly - air) / self.excess(pipe))
        };
        Ok([scaled(0, supply)?, scaled(1, back)?])
    }

    fn excess(&self, pipe: usize) -> f64 {
        0.5 * (self.ends[pipe][0] + self.ends[pipe][1]) - self.ambient
    }
}

/// The loss through the insulation, W/m, of a section that loses `loss` W in all.
///
/// `length` (m) and the factor β for losses at supports and fittings are positive.
pub fn loss_per_metre(loss: f64, length: f64, local_losses: f64) -> f64 {
    loss / (length * local_losses)
}

/// The ratio K of a yearly mean `loss` in W to its norm (MU 34-70-080-84, formulas 37 to 39).
///
/// `runs` holds the norm in W/m and the length in m for each diameter of the section.
///
/// # Errors
/// A number is outside its domain, or the runs add up to no loss.
pub fn norm_ratio(loss: f64, runs: &[(f64, f64)], local_losses: f64) -> Result<f64, FormulaError> {
    finite("loss", loss)?;
    positive("factor for local losses", local_losses)?;
    let mut allowed = 0.0;
    for &(norm, length) in runs {
        not_negative("norm", norm)?;
        not_negative("length", length)?;
        allowed += local_losses * norm * length;
    }
    positive("normative loss", allowed)?;
    answer(loss / allowed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn readings_that_cannot_be_scaled_are_refused() {
        let test = FieldTest::new(10.0, [70.0, 68.0], [68.0, 66.0], 80.0);
        assert!(test.yearly_loss_buried(78.0, 46.0, 4.0).is_err());
        assert!(test.yearly_losses_in_air(78.0, 46.0, 0.0).is_err());
        assert!(test.with_make_up(11.0).losses().is_err());
        assert!(norm_ratio(1000.0, &[], 1.2).is_err());
    }
}
