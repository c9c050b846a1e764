//! Cooling of a fluid along a line.

use super::error::{FormulaError, answer, finite, not_negative, positive};

/// In J/(kg·K).
pub(crate) const WATER_SPECIFIC_HEAT: f64 = 4187.0;

/// A length of pipe with a steady flow of a fluid that does not change phase.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    length: f64,
    mass_flow: f64,
    specific_heat: f64,
    local_losses: f64,
}

impl Line {
    /// A line of `length` m that carries `mass_flow` kg/s of water, at 4187 J/(kg·K).
    pub fn new(length: f64, mass_flow: f64) -> Self {
        Self {
            length,
            mass_flow,
            specific_heat: WATER_SPECIFIC_HEAT,
            local_losses: 1.0,
        }
    }

    /// Sets the fluid's specific heat, J/(kg·K).
    #[must_use]
    pub fn with_specific_heat(mut self, specific_heat: f64) -> Self {
        self.specific_heat = specific_heat;
        self
    }

    /// Sets the factor β for losses at supports and fittings; it is 1 otherwise.
    #[must_use]
    pub fn with_local_losses(mut self, factor: f64) -> Self {
        self.local_losses = factor;
        self
    }

    /// Outlet temperature, °C, with `resistance` m·K/W between the fluid and `ambient`.
    ///
    /// Kopko 2002, eq. 46: exact for a constant resistance and ambient temperature.
    ///
    /// # Errors
    /// A number is outside its domain.
    pub fn outlet_temperature(
        &self,
        inlet: f64,
        ambient: f64,
        resistance: f64,
    ) -> Result<f64, FormulaError> {
        finite("inlet temperature", inlet)?;
        finite("ambient temperature", ambient)?;
        positive("resistance", resistance)?;
        answer(ambient + (inlet - ambient) * (-self.drop_per_heat_flow()? / resistance).exp())
    }

    /// Outlet temperature, °C, if every metre loses `heat_flow` W/m.
    ///
    /// Kopko 2002, eq. 44, for a drop that is small against the excess over the surroundings.
    ///
    /// # Errors
    /// A number is outside its domain.
    pub fn outlet_temperature_for_loss(
        &self,
        inlet: f64,
        heat_flow: f64,
    ) -> Result<f64, FormulaError> {
        finite("inlet temperature", inlet)?;
        finite("heat flow", heat_flow)?;
        answer(inlet - heat_flow * self.drop_per_heat_flow()?)
    }

    /// Loss of the whole line between these end temperatures, W (Kopko 2002, eq. 43).
    ///
    /// # Errors
    /// A number is outside its domain.
    pub fn total_loss(&self, inlet: f64, outlet: f64) -> Result<f64, FormulaError> {
        finite("drop in temperature", inlet - outlet)?;
        answer(self.capacity_flow()? * (inlet - outlet))
    }

    /// W/K.
    fn capacity_flow(&self) -> Result<f64, FormulaError> {
        positive("mass flow", self.mass_flow)?;
        positive("specific heat", self.specific_heat)?;
        Ok(self.mass_flow * self.specific_heat)
    }

    /// Kelvins lost along the line for each W/m.
    fn drop_per_heat_flow(&self) -> Result<f64, FormulaError> {
        not_negative("length of the line", self.length)?;
        positive("factor for local losses", self.local_losses)?;
        Ok(self.length * self.local_losses / self.capacity_flow()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_excess_halves_where_the_closed_form_says() {
        // l·β/(R·G·c) = ln 2.
        let line = Line::new(4000.0 * 2.0_f64.ln(), 0.6)
            .with_specific_heat(4000.0)
            .with_local_losses(1.2);
        assert!((line.outlet_temperature(85.0, 5.0, 2.0).unwrap() - 45.0).abs() < 1e-12);
        assert_eq!(line.total_loss(85.0, 45.0), Ok(96_000.0));
        assert!(
            Line::new(100.0, 0.0)
                .outlet_temperature(85.0, 5.0, 2.0)
                .is_err()
        );
    }
}
