//! A length of pipe: what it loses, and what is left at its outlet.

mod inputs;
mod loss_curve;
mod result;
mod steam;
mod steam_march;
mod water;

pub use result::{LineResult, SteamLine, SteamPlace};
pub(crate) use steam_march::SteamPoint;
pub(crate) use water::through_seasons;

use crate::case::{Case, CheckedCase, LineInputs};
use crate::error::Result;
use crate::field::{Options, SeasonalLine};

/// The loss and the outlet of the case's `[line]`, with a liquid or with steam, in the steady field.
///
/// ```
/// let case: groundtherm::Case = r#"
///     materials.soil.conductivity = 1.5
///     ground.material = "soil"
///     surface.temperature = 5
///     pipes = [{ x = 0, depth = 1, diameter = 0.2, temperature = 70 }]
///     line = { length = "1 km", flow = 1 }
/// "#.parse()?;
/// let line = groundtherm::line(&case.with("line.flow", "7.2 t/h")?, &Default::default())?;
/// let resistance = groundtherm::formulas::ground_resistance(1.0, 0.2, 1.5);
/// let exact = 5.0 + 65.0 * (-1000.0 / (resistance * 2.0 * 4187.0)).exp();
/// assert!((line.outlet_temperature - exact).abs() < 0.01);
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn line(case: &Case, options: &Options) -> Result<LineResult> {
    steady_line(case.checked(), LineInputs::default(), options)
}

/// The water along the case's `[line]`, through its `[season]`.
pub fn seasonal_line(case: &Case, options: &Options) -> Result<SeasonalLine> {
    through_seasons(case.checked(), LineInputs::default(), false, options)
}

/// The least flow that keeps the case's `[line]` above its `margin`, all through its `[season]`.
pub fn least_flow(case: &Case, options: &Options) -> Result<SeasonalLine> {
    through_seasons(case.checked(), LineInputs::default(), true, options)
}

/// The `given` inputs come before those of the case's `[line]`.
pub(crate) fn steady_line(
    case: &CheckedCase,
    given: LineInputs,
    options: &Options,
) -> Result<LineResult> {
    if given.steam.is_some() || case.carries_steam() {
        steam::steam_line(case, given, options)
    } else {
        water::liquid_line(case, given, options)
    }
}
