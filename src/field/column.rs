//! The steady state of undisturbed ground, which depends on depth alone and needs no grid.

use crate::case::{BOTTOM, Case, Material, SURFACE};

/// A layer of undisturbed ground: its material, top and bottom.
pub(super) fn strata(case: &Case, bottom: f64) -> Vec<(usize, f64, f64)> {
    let layers = case
        .layers
        .iter()
        .map(|layer| (layer.material, layer.thickness))
        .chain([(case.ground, f64::INFINITY)]);
    let mut top = 0.0;
    let strata = layers.map(|(material, thickness)| {
        let above = top;
        top = bottom.min(top + thickness);
        (material, above, top)
    });
    strata.filter(|(_, top, bottom)| bottom > top).collect()
}

#[derive(Clone)]
pub(crate) struct Column<'a> {
    strata: Vec<(&'a Material, f64, f64)>,
    surface_temperature: f64,
    /// Downward, W/m².
    pub flux: f64,
}

impl<'a> Column<'a> {
    /// `None` if neither the surface nor the bottom has a temperature.
    pub fn new(case: &'a Case) -> Option<Self> {
        let (top, bottom) = (case.sides[SURFACE].exposure, case.sides[BOTTOM].exposure);
        let depth = case.section().high.im;
        let mut column = Self {
            strata: strata(case, depth)
                .into_iter()
                .map(|(material, top, bottom)| (&case.materials[material], top, bottom))
                .collect(),
            surface_temperature: 0.0,
            flux: 0.0,
        };
        // One unknown moves the surface's temperature, its flux or both.
        let place = |column: &mut Self, unknown: f64| {
            (column.surface_temperature, column.flux) =
                top.temperature.map_or((-unknown, top.flux), |air| {
                    (air - unknown * top.resistance(), unknown)
                });
        };
        let Some(below) = bottom.temperature else {
            place(&mut column, -bottom.flux);
            return top.temperature.map(|_| column);
        };
        let mut excess = |unknown: f64| {
            place(&mut column, unknown);
            column.temperature(depth) - column.flux * bottom.resistance() - below
        };
        let mut reach = 1.0;
        while reach < 1e15 && excess(-reach) * excess(reach) > 0.0 {
            reach *= 2.0;
        }
        let (mut low, mut high) = (-reach, reach);
        for _ in 0..60 {
            let middle = (low + high) / 2.0;
            match excess(middle) {
                0.0 => break,
                excess if excess > 0.0 => low = middle,
                _ => high = middle,
            }
        }
        Some(column)
    }

    pub fn temperature(&self, depth: f64) -> f64 {
        let above = self
            .strata
            .iter()
            .filter(|(_, top, _)| *top < depth && self.flux != 0.0);
        above.fold(
            self.surface_temperature,
            |temperature, (material, top, bottom)| {
                material.temperature_at(
                    material.potential(temperature) - self.flux * (bottom.min(depth) - top),
                    temperature,
                )
            },
        )
    }

    /// The deepest reach of the freezing point: 0 without frost, `None` if the frost has no end.
    pub fn frost_depth(&self) -> Option<f64> {
        let mut deepest = 0.0;
        for &(material, top, bottom) in &self.strata {
            let [upper, lower] =
                [top, bottom].map(|depth| material.potential(self.temperature(depth)));
            if lower < -1e-12 {
                deepest = bottom;
            } else if upper < 0.0 {
                deepest = (top + upper / self.flux).min(bottom);
            }
        }
        let &(material, _, bottom) = self.strata.last()?;
        (material.potential(self.temperature(bottom)) >= -1e-12).then_some(deepest)
    }
}
