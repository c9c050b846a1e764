//! Checks the materials against the temperatures that a solution puts them at.

use crate::case::{CheckedCase, Duty, Material, same_name};
use crate::catalog::ColdConductivity;
use crate::error::Result;
use crate::numeric::Interval;

/// In °C.
const ABSOLUTE_ZERO: f64 = -273.15;
/// In K. A layer on a pipe that is held right at its service temperature gives no warning.
const SERVICE_MARGIN: f64 = 0.05;
/// In °C. The handbook's laws of conductivity are for surfaces from this temperature up (Kopko 2002, appendix 1).
const WARM_SURFACE: f64 = 20.0;

/// `reached` holds the temperatures of each material. Returns the warnings.
pub(crate) fn check_materials(case: &CheckedCase, reached: &[Interval]) -> Result<Vec<String>> {
    let mut warnings = Vec::new();
    for (index, (material, &range)) in case.materials.iter().zip(reached).enumerate() {
        if range.is_empty() {
            continue;
        }
        let (name, Interval { low, high }) = (&material.name, range);
        let warmest_moist = material
            .drying
            .map_or(high, |drying| drying.temperature.clamp(low, high));
        for temperature in [low, warmest_moist] {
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
        warnings.extend(too_cold_for_its_law(
            material,
            high.min(coldest_insulated(case, index)),
        ));
        if low < material.freezing_point {
            warnings.extend(left_behind(material, case.season.is_some()));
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

/// The lowest temperature that is given to a pipe or a wall with a layer of this material.
fn coldest_insulated(case: &CheckedCase, material: usize) -> f64 {
    let pipes = case
        .pipes
        .iter()
        .filter(|pipe| pipe.layers.iter().any(|layer| layer.material == material));
    let walls = case
        .walls
        .iter()
        .filter(|wall| wall.layers.iter().any(|layer| layer.material == material));
    let held = pipes.filter_map(|pipe| match pipe.duty {
        Duty::Temperature(temperature) => Some(temperature),
        Duty::Traced(cable) => Some(cable.setpoint),
        _ => None,
    });
    held.chain(walls.map(|wall| wall.temperature))
        .fold(f64::INFINITY, f64::min)
}

/// Whether the material of this name lies on a surface too cold for its law. It needs no solve.
pub(crate) fn doubt_of_cold_law(case: &CheckedCase, name: &str) -> Option<String> {
    let index = case
        .materials
        .iter()
        .position(|material| same_name(&material.name, name))?;
    too_cold_for_its_law(&case.materials[index], coldest_insulated(case, index))
}

fn too_cold_for_its_law(material: &Material, surface: f64) -> Option<String> {
    let cold = material.cold_conductivity?;
    if surface > WARM_SURFACE - SERVICE_MARGIN {
        return None;
    }
    let mend = match cold {
        ColdConductivity::Given(value) => format!("for cold ones the handbook gives {value} W/(m·K): define it under [materials] with `conductivity = {value}`"),
        ColdConductivity::NotGiven => "the handbook gives no value for cold ones: define it under [materials] with the maker's".into(),
    };
    Some(format!(
        "`{}` lies on a surface at {surface:.1} °C, and its law is for those of {WARM_SURFACE} °C and more; {mend}",
        material.name
    ))
}

/// For a material that freezes, and has a new thawed value beside its old frozen one.
fn left_behind(material: &Material, has_season: bool) -> impl Iterator<Item = String> {
    material.left_behind.iter().filter_map(move |&key| {
        let frozen = match key {
            "conductivity" => material.frozen_conductivity?,
            _ => material.frozen_heat_capacity.filter(|_| has_season)?,
        };
        let frozen = (1000.0 * frozen).round() / 1000.0;
        Some(format!(
            "`{}` freezes, and its `frozen_{key}` stays {frozen} whatever its `{key}`; set that too",
            material.name
        ))
    })
}
