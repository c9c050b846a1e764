//! What is asked of a line.

/// A length of one of the section's pipes, whose own temperature is that of the inlet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pipeline {
    pub pipe: usize,
    /// In metres.
    pub length: f64,
    /// In kg/s. With `None`, the least that keeps the water above the `margin` is sought.
    pub flow: Option<f64>,
    /// The factor β for supports and fittings.
    pub local_losses: f64,
    /// In J/(kg·K).
    pub specific_heat: f64,
    /// In °C.
    pub margin: f64,
}

impl Pipeline {
    /// The line's transfer units times its flow, kg/s, for a pipe of this `admittance`.
    pub(super) fn units_by_flow(&self, admittance: f64) -> f64 {
        admittance * self.local_losses * self.length / self.specific_heat
    }

    /// The temperature whose first crossing is looked for, °C.
    pub(super) fn level(&self) -> f64 {
        if self.flow.is_some() {
            0.0
        } else {
            self.margin
        }
    }
}
