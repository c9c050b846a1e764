//! Checks the materials against the temperatures that a solution puts them at.

use crate::case::CheckedCase;
use crate::error::Result;
use crate::numeric::Interval;

/// In °C.
const ABSOLUTE_ZERO: f64 = -273.15;
/// In K. A layer on a pipe that is held right at its service temperature gives no warning.
const SERVICE_MARGIN: f64 = 0.05;

/// `reached` holds the temperatures of each material. Returns the warnings.
pub(crate) fn check_materials(case: &CheckedCase, reached: &[Interval]) -> Result<Vec<String>> {
    let mut warnings = Vec::new();
    for (material, &range) in case.materials.iter().zip(reached) {
        if range.is_empty() {
            continue;
        }
        let (name, Interval { low, high }) = (&material.name, range);
        for temperature in [low, high] {
            if material.conductivity_at(temperature) <= 0.0 {
                return Err(case.fault(format!(
                    "the conductivity of `{name}` is not positive at {temperature:.1} °C: \
                     check its `conductivity_slope`"
                )));
            }
        }
        if let Some(limit) = material.max_temperature
            && high > limit + SERVICE_MARGIN
        {
            warnings.push(format!(
                "`{name}` reaches {high:.1} °C, above its service temperature of {limit} °C"
            ));
        }
        if low < ABSOLUTE_ZERO {
            return Err(case.fault(format!(
                "`{name}` would be colder than absolute zero: check the signs and sizes of \
                 `heat_flow` and `heat_flux`"
            )));
        }
    }
    Ok(warnings)
}
