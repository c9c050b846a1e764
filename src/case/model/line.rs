//! The length of pipe that the section stands for, and what flows through it.

/// What passes through a pipe in a second.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Flow {
    Kilograms(f64),
    /// Of water.
    CubicMetres(f64),
}

/// The `[line]` of a case. The question that is asked decides which of its keys are needed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LineInputs {
    pub pipe: Option<usize>,
    pub length: Option<f64>,
    pub flow: Option<Flow>,
    /// The factor β for supports and fittings.
    pub local_losses: Option<f64>,
    /// In J/(kg·K).
    pub specific_heat: Option<f64>,
    /// What the least flow keeps the water above, °C.
    pub margin: Option<f64>,
    /// `None` for a liquid.
    pub steam: Option<SteamInputs>,
}

/// What only a line of steam has.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct SteamInputs {
    /// At the inlet, absolute, in Pa.
    pub pressure: Option<f64>,
    /// The share of vapour, if the inlet is saturated.
    pub dryness: Option<f64>,
    pub bore: Option<f64>,
    /// The pressure lost in fittings, as a share of friction.
    pub local_drops: Option<f64>,
    pub has_friction: Option<bool>,
}

impl SteamInputs {
    fn or(self, others: Self) -> Self {
        Self {
            pressure: self.pressure.or(others.pressure),
            dryness: self.dryness.or(others.dryness),
            bore: self.bore.or(others.bore),
            local_drops: self.local_drops.or(others.local_drops),
            has_friction: self.has_friction.or(others.has_friction),
        }
    }
}

impl LineInputs {
    /// These inputs, with those that they lack taken from the `others`.
    pub fn or(self, others: Self) -> Self {
        Self {
            pipe: self.pipe.or(others.pipe),
            length: self.length.or(others.length),
            flow: self.flow.or(others.flow),
            local_losses: self.local_losses.or(others.local_losses),
            specific_heat: self.specific_heat.or(others.specific_heat),
            margin: self.margin.or(others.margin),
            steam: match (self.steam, others.steam) {
                (Some(own), Some(other)) => Some(own.or(other)),
                (own, other) => own.or(other),
            },
        }
    }
}
