//! The steady state of undisturbed ground, which depends on depth alone and needs no grid.

use crate::case::{CheckedCase, Material, Stratum, Terminal};
use crate::field::problem::BoundaryCondition;
use crate::numeric::{Bracket, Trial};
use std::convert::Infallible;

/// The search for the flux or the surface's temperature gives up beyond this, far past any input.
const FARTHEST: f64 = 1e15;
/// In W/m. A potential this little below 0 is round-off: ground held at its freezing point is thawed.
const THAWED: f64 = -1e-12;

/// The ground as it would be with no pipes, regions or patches.
#[derive(Clone)]
pub(crate) struct UndisturbedGround<'a> {
    materials: &'a [Material],
    /// The depth of its surface.
    level: f64,
    strata: Vec<Stratum>,
    surface_temperature: f64,
    /// Downward, W/m².
    pub flux: f64,
}

impl<'a> UndisturbedGround<'a> {
    /// `None` if it has no steady state, as when neither the surface nor the bottom has a temperature.
    pub fn new(case: &'a CheckedCase) -> Option<Self> {
        Self::under(case, case.undisturbed_level())
    }

    /// The same under a surface that is level at this depth.
    pub fn under(case: &'a CheckedCase, level: f64) -> Option<Self> {
        let [surface, bottom] =
            [Terminal::SURFACE, Terminal::BOTTOM].map(|side| BoundaryCondition::steady(case, side));
        let depth = case.section().high.im - level;
        let mut ground = Self {
            materials: &case.materials,
            level,
            strata: case.strata(depth),
            surface_temperature: 0.0,
            flux: 0.0,
        };
        let unknown = match bottom {
            BoundaryCondition::Held {
                temperature,
                contact,
            } => root(|unknown| {
                ground.shoot(surface, unknown);
                ground.below_surface(depth) - ground.flux * contact.resistance() - temperature
            })?,
            _ if surface.is_held() => -bottom.flux(),
            _ => return None,
        };
        ground.shoot(surface, unknown);
        Some(ground)
    }

    /// Meets the surface's condition, which leaves one unknown: the flux under a held surface, or
    /// else the surface's temperature with its sign turned. Either way it cools the ground.
    fn shoot(&mut self, surface: BoundaryCondition, unknown: f64) {
        if let BoundaryCondition::Held {
            temperature,
            contact,
        } = surface
        {
            self.surface_temperature = temperature - unknown * contact.resistance();
            self.flux = unknown;
        } else {
            self.surface_temperature = -unknown;
            self.flux = surface.flux();
        }
    }

    /// At a depth from the datum.
    pub fn temperature(&self, depth: f64) -> f64 {
        self.below_surface(depth - self.level)
    }

    fn below_surface(&self, depth: f64) -> f64 {
        let mut temperature = self.surface_temperature;
        for stratum in &self.strata {
            if stratum.top < depth && self.flux != 0.0 {
                let material = &self.materials[stratum.material];
                let drop = self.flux * (stratum.bottom.min(depth) - stratum.top);
                temperature = material.temperature_beyond(temperature, drop);
            }
        }
        temperature
    }

    pub fn is_frozen_at_surface(&self) -> bool {
        let is_frozen =
            |top: &Stratum| self.surface_temperature < self.materials[top.material].freezing_point;
        self.strata.first().is_some_and(is_frozen)
    }

    /// The deepest reach of the freezing point below the surface: 0 without frost, `None` if the frost has no end.
    pub fn frost_depth(&self) -> Option<f64> {
        let (mut deepest, mut has_end) = (0.0, false);
        for &Stratum {
            material,
            top,
            bottom,
        } in &self.strata
        {
            let [upper, lower] = [top, bottom]
                .map(|depth| self.materials[material].potential(self.below_surface(depth)));
            has_end = lower >= THAWED;
            if !has_end {
                deepest = bottom;
            } else if upper < 0.0 {
                deepest = (top + upper / self.flux).min(bottom);
            }
        }
        has_end.then_some(deepest)
    }
}

/// The root of a falling function, to round-off. It is exactly 0 if the function is 0 there.
/// The function is infinite where a law of conductivity gives out, and a jump to that is no root.
fn root(mut function: impl FnMut(f64) -> f64) -> Option<f64> {
    let origin = Trial {
        x: 0.0,
        value: function(0.0),
    };
    let mut x = 1.0_f64.copysign(origin.value);
    while x.abs() < FARTHEST {
        if let Some(bracket) = Bracket::new(
            origin,
            Trial {
                x,
                value: function(x),
            },
        ) {
            let width = f64::EPSILON * x.abs();
            let Ok(narrow) = bracket.narrow(width, |x| Ok::<_, Infallible>(function(x)));
            let is_root = narrow.first.value.is_finite() && narrow.second.value.is_finite();
            return (is_root || origin.value == 0.0).then_some(narrow.crossing());
        }
        x *= 2.0;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Case;

    /// Downward through a metre of ground whose conductivity vanishes at −25 °C.
    fn flux(surface: &str, bottom: f64) -> Option<f64> {
        let case: Case = format!(
            "materials.soil = {{ conductivity = 0.5, conductivity_slope = 0.02 }}
            ground.material = 'soil'
            surface = {{ {surface} }}
            bottom = {{ depth = 1, temperature = {bottom} }}"
        )
        .parse()
        .unwrap();
        UndisturbedGround::new(case.checked()).map(|ground| ground.flux)
    }

    /// The flux through a metre is the difference of the potentials 0.5·T + 0.01·T² on its faces.
    #[test]
    fn trials_beyond_the_end_of_a_law_do_not_mislead_the_search() {
        // A flux of 20.25 W/m² would already take the bottom to −25 °C.
        assert!((flux("temperature = 20", -24.0).unwrap() - 20.24).abs() < 1e-9);
        // The air is colder than the law allows, but the film keeps the ground at 0 °C.
        let under_film = flux("temperature = -28, heat_transfer = 0.5", 20.0);
        assert!((under_film.unwrap() + 14.0).abs() < 1e-9);
        assert_eq!(flux("temperature = 20", -30.0), None);
    }
}
