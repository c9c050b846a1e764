//! How sharply the field bends at a vertex where boundaries meet.
//!
//! Near a vertex the temperature varies as rᵃ. An exponent below 2 that is not 1 spoils the
//! h² series on which the extrapolation rests. Spacing the nodes as the power 2/a restores it.

use super::boundaries::Piece;
use super::drawing::Terminal;
use std::f64::consts::TAU;

/// Steeper grading gains little, and costs digits in the smallest cells.
const STEEPEST: f64 = 7.0;
/// Boundaries that part at less than this angle touch.
const CUSP: f64 = 0.02;

/// What the grid needs to know of the materials and conditions.
pub(crate) struct Physics<'a> {
    pub conductivity: &'a dyn Fn(usize) -> f64,
    /// The resistance between a terminal and the solid, m²·K/W: 0 if held, infinite if insulated.
    pub resistance: &'a dyn Fn(Terminal) -> f64,
}

pub(super) struct Corner {
    /// The least exponent a.
    pub exponent: f64,
    pub is_cusp: bool,
    /// Where the condition or the material changes along a border: the length over which a film evens that out.
    pub film_length: Option<f64>,
}

impl Corner {
    /// The power by which nodes crowd toward the vertex.
    pub fn grade(&self) -> f64 {
        // The singular part fades with the square of its distance from a linear field.
        let strength = ((1.0 - self.exponent).abs() / 0.15).min(1.0);
        let grade = if strength < 0.2 {
            1.0
        } else {
            (1.0 + strength * (2.0 / self.exponent - 1.0)).clamp(1.0, STEEPEST)
        };
        if self.is_cusp || self.film_length.is_some() {
            grade.max(2.0)
        } else {
            grade
        }
    }

    /// Reads the wedges between the pieces that lead away from one vertex.
    pub fn new(star: &[Piece], physics: &Physics<'_>) -> Self {
        let step = 1e-3
            * star
                .iter()
                .map(|piece| piece.curve.length())
                .fold(f64::INFINITY, f64::min);
        let mut rays: Vec<(f64, &Piece)> = star
            .iter()
            .map(|piece| (piece.curve.offset(step / piece.curve.length()).arg(), piece))
            .collect();
        rays.sort_by(|a, b| a.0.total_cmp(&b.0));
        let first = rays
            .iter()
            .position(|(_, piece)| piece.sides[1].terminal().is_some())
            .unwrap_or(0);
        rays.rotate_left(first);

        let mut corner = Self {
            exponent: 2.0,
            is_cusp: false,
            film_length: None,
        };
        let (mut wedges, mut opener) = (Vec::new(), None);
        for (k, (angle, piece)) in rays.iter().enumerate() {
            let opening = (rays[(k + 1) % rays.len()].0 - angle).rem_euclid(TAU);
            corner.is_cusp |= opening < CUSP;
            if let Some(material) = piece.sides[0].material() {
                opener = opener.or(piece.sides[1].terminal());
                wedges.push((opening, (physics.conductivity)(material)));
            } else if let (Some(from), Some(to)) = (opener.take(), piece.sides[0].terminal()) {
                corner.add_fan(&wedges, [from, to], physics);
                wedges.clear();
            }
        }
        if wedges.iter().any(|wedge| wedge.1 != wedges[0].1) && !is_smooth(&wedges) {
            // A solution returns to itself after a full turn where the transfer matrix has trace 2.
            corner.exponent = first_root(|a| {
                2.0 - across(&wedges, a, [1.0, 0.0])[0] - across(&wedges, a, [0.0, 1.0])[1]
            });
        }
        corner
    }

    /// Takes in solid wedges that lie between two terminals.
    fn add_fan(&mut self, wedges: &[(f64, f64)], ends: [Terminal; 2], physics: &Physics<'_>) {
        let resistances = ends.map(physics.resistance);
        let start = if resistances[0] == 0.0 {
            [0.0, 1.0]
        } else {
            [1.0, 0.0]
        };
        let exponent = first_root(|a| across(wedges, a, start)[usize::from(resistances[1] != 0.0)]);
        self.exponent = self.exponent.min(exponent);
        let is_straight = wedges.iter().map(|wedge| wedge.0).sum::<f64>() > 2.0;
        let conductivity = wedges
            .iter()
            .map(|wedge| wedge.1)
            .fold(f64::INFINITY, f64::min);
        let changes = ends[0] != ends[1]
            && (is_straight || resistances.iter().all(|resistance| resistance.is_finite()));
        // Under one film, insulation and a conductor side by side settle at very different temperatures.
        let parts =
            resistances[0].is_normal() && wedges.iter().any(|wedge| wedge.1 > 4.0 * conductivity);
        if changes || parts {
            let film = resistances
                .into_iter()
                .filter(|&resistance| resistance > 0.0)
                .fold(f64::INFINITY, f64::min);
            self.film_length = Some(conductivity * film);
        }
    }
}

fn is_smooth(wedges: &[(f64, f64)]) -> bool {
    wedges
        .iter()
        .all(|wedge| wedge.0 < CUSP || (wedge.0 - TAU / 2.0).abs() < CUSP)
}

/// Carries the value and the angular flux of rᵃ·f(θ) across wedges of given opening and conductivity.
fn across(wedges: &[(f64, f64)], exponent: f64, start: [f64; 2]) -> [f64; 2] {
    wedges
        .iter()
        .fold(start, |[value, flux], &(opening, conductivity)| {
            let (sin, cos) = (exponent * opening).sin_cos();
            [
                cos * value + sin * flux / conductivity,
                cos * flux - sin * conductivity * value,
            ]
        })
}

/// The least root between 0 and 2, or 2.
fn first_root(function: impl Fn(f64) -> f64) -> f64 {
    const STEP: f64 = 0.04;
    let mut before = function(1e-4);
    for k in 1..50 {
        let here = function(f64::from(k) * STEP);
        if here * before <= 0.0 || here.abs() < 1e-9 {
            return ((f64::from(k) - here / (here - before)) * STEP).max(STEP);
        }
        before = here;
    }
    2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Kellogg's checkerboard has the exponent (4/π)·atan(√(λ₂/λ₁)).
    #[test]
    fn a_checkerboard_has_its_known_exponent() {
        let wedges = [9.0, 1.0, 9.0, 1.0].map(|conductivity| (TAU / 4.0, conductivity));
        let found = first_root(|a| {
            2.0 - across(&wedges, a, [1.0, 0.0])[0] - across(&wedges, a, [0.0, 1.0])[1]
        });
        assert!(
            (found - 8.0 / TAU * (1.0_f64 / 3.0).atan()).abs() < 2e-3,
            "{found}"
        );
    }
}
