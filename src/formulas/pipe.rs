//! A pipe with concentric layers, as every method for several pipes takes it.

use super::error::{FormulaError, answer, finite, not_negative, positive};
use super::layer::{film_resistance, layer_resistance};

/// Relative slack within which two shapes count as touching, not overlapping.
pub(super) const TOUCH: f64 = 1e-9;

/// A pipe with concentric layers of constant conductivity.
#[derive(Clone, Debug, PartialEq)]
pub struct Pipe {
    pub(super) x: f64,
    pub(super) depth: f64,
    pub(super) diameter: f64,
    /// Thickness and conductivity, outward.
    pub(super) layers: Vec<(f64, f64)>,
    pub(super) inner_film: Option<f64>,
}

impl Pipe {
    /// A bare pipe with its axis at `x` and `depth`, whose temperature applies at `diameter`; in m.
    ///
    /// To count the carrier's wall, give the bore here and the wall as the first layer.
    pub fn new(x: f64, depth: f64, diameter: f64) -> Self {
        Self {
            x,
            depth,
            diameter,
            layers: Vec::new(),
            inner_film: None,
        }
    }

    /// Adds a layer outside the others: m and W/(m·K).
    #[must_use]
    pub fn with_layer(mut self, thickness: f64, conductivity: f64) -> Self {
        self.layers.push((thickness, conductivity));
        self
    }

    /// Puts a film between the fluid and the innermost face, W/(m²·K).
    #[must_use]
    pub fn with_inner_film(mut self, heat_transfer: f64) -> Self {
        self.inner_film = Some(heat_transfer);
        self
    }

    /// Diameter of the outermost skin, m.
    pub fn outer_diameter(&self) -> f64 {
        self.diameter + 2.0 * self.layers.iter().map(|layer| layer.0).sum::<f64>()
    }

    /// Resistance from the fluid to the outermost skin, m·K/W.
    ///
    /// The skin's mean temperature is the fluid's less this times the heat flow.
    pub fn resistance(&self) -> f64 {
        let film = self
            .inner_film
            .map_or(0.0, |film| film_resistance(self.diameter, film));
        self.shells()
            .fold(film, |sum, (inner, outer, conductivity)| {
                sum + layer_resistance(inner, outer, conductivity)
            })
    }

    /// Inner diameter, outer diameter and conductivity of each layer, outward.
    pub(super) fn shells(&self) -> impl Iterator<Item = (f64, f64, f64)> {
        self.layers
            .iter()
            .scan(self.diameter, |outer, &(thickness, conductivity)| {
                let inner = *outer;
                *outer += 2.0 * thickness;
                Some((inner, *outer, conductivity))
            })
    }

    pub(super) fn radius(&self) -> f64 {
        0.5 * self.outer_diameter()
    }

    /// Checks the pipe itself, wherever it lies.
    pub(super) fn check(&self) -> Result<(), FormulaError> {
        finite("x of a pipe", self.x)?;
        finite("depth of a pipe", self.depth)?;
        positive("diameter of a pipe", self.diameter)?;
        for &(thickness, conductivity) in &self.layers {
            not_negative("thickness of a layer", thickness)?;
            positive("conductivity of a layer", conductivity)?;
        }
        if let Some(film) = self.inner_film {
            positive("inner heat transfer of a pipe", film)?;
        }
        answer(self.resistance()).map(drop)
    }
}

/// Checks that pipes lie under the surface and clear of each other, in ground that conducts.
pub(super) fn check_buried(pipes: &[Pipe], conductivity: f64) -> Result<(), FormulaError> {
    positive("conductivity of the ground", conductivity)?;
    for (i, pipe) in pipes.iter().enumerate() {
        pipe.check()?;
        if pipe.depth <= pipe.radius() {
            return Err(FormulaError::Layout(format!(
                "pipe {} reaches the surface",
                i + 1
            )));
        }
        for (j, other) in pipes[..i].iter().enumerate() {
            let distance = (pipe.x - other.x).hypot(pipe.depth - other.depth);
            if distance < (pipe.radius() + other.radius()) * (1.0 - TOUCH) {
                return Err(FormulaError::Layout(format!(
                    "pipes {} and {} overlap",
                    j + 1,
                    i + 1
                )));
            }
        }
    }
    Ok(())
}

/// Checks that a point lies in the ground, outside every pipe.
pub(super) fn check_point(pipes: &[Pipe], x: f64, depth: f64) -> Result<(), FormulaError> {
    finite("x of the point", x)?;
    not_negative("depth of the point", depth)?;
    let holds =
        |pipe: &Pipe| (x - pipe.x).hypot(depth - pipe.depth) < pipe.radius() * (1.0 - TOUCH);
    match pipes.iter().position(holds) {
        Some(i) => Err(FormulaError::Layout(format!(
            "the point lies inside pipe {}, not in the ground",
            i + 1
        ))),
        None => Ok(()),
    }
}
