//! How sharply the field bends at a vertex where boundaries meet.
//!
//! Near a vertex the temperature varies as rᵃ. An exponent below 2 that is not 1 spoils the
//! h² series on which the extrapolation rests. Spacing the nodes as the power 2/a restores it
//! (Babuška, Kellogg and Pitkäranta 1979).

use super::boundaries::Piece;
use super::drawing::Label;
use crate::case::{Groundwater, Terminal};
use crate::numeric::{Bracket, Interval, Trial};
use std::f64::consts::TAU;

/// The greatest power of the grading. A steeper one gains little, and costs digits in the smallest cells.
const STEEPEST: f64 = 7.0;
/// Boundaries that part at less than this angle touch, in radians: about one degree.
const CUSP: f64 = 0.02;

/// How a terminal's temperature reaches the solid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Contact {
    /// The solid's face has the terminal's temperature.
    Perfect,
    /// Through a resistance, m²·K/W.
    Film(f64),
}

impl Contact {
    /// Through a resistance in m²·K/W, which may be 0.
    pub fn through(resistance: f64) -> Self {
        if resistance > 0.0 {
            Self::Film(resistance)
        } else {
            Self::Perfect
        }
    }

    /// m²·K/W.
    pub fn resistance(self) -> f64 {
        match self {
            Self::Perfect => 0.0,
            Self::Film(resistance) => resistance,
        }
    }
}

/// What the grid needs to know of the materials and conditions.
pub(crate) struct Physics<'a> {
    /// Of a material, W/(m·K).
    pub conductivity: &'a dyn Fn(usize) -> f64,
    /// `None` where no temperature lies beyond the solid.
    pub contact: &'a dyn Fn(Terminal) -> Option<Contact>,
}

/// One material between two boundaries that leave a vertex.
struct Wedge {
    /// In radians.
    opening: f64,
    conductivity: f64,
}

/// The angular part f(θ) of rᵃ·f(θ) on one ray, and its flux λ·f′/a.
#[derive(Clone, Copy)]
struct Ray {
    value: f64,
    flux: f64,
}

impl Ray {
    const HELD: Self = Self {
        value: 0.0,
        flux: 1.0,
    };
    const INSULATED: Self = Self {
        value: 1.0,
        flux: 0.0,
    };

    /// Carries it across wedges: the transfer-matrix method.
    fn across(mut self, wedges: &[Wedge], exponent: f64) -> Self {
        for &Wedge {
            opening,
            conductivity,
        } in wedges
        {
            let (sin, cos) = (exponent * opening).sin_cos();
            self = Self {
                value: cos * self.value + sin * self.flux / conductivity,
                flux: cos * self.flux - sin * conductivity * self.value,
            };
        }
        self
    }
}

/// The field's singularity at one vertex.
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

    /// Whether the field is as smooth here as along a straight boundary.
    pub fn is_smooth(&self) -> bool {
        /// The directions of the boundaries, and so the exponent, are found to half of this.
        const SLACK: f64 = 2e-3;
        let is_whole = (self.exponent - 1.0).abs() < SLACK || self.exponent >= 2.0 - SLACK;
        is_whole && self.grade() == 1.0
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
                let conductivity = (physics.conductivity)(material);
                wedges.push(Wedge {
                    opening,
                    conductivity,
                });
            } else if let (Some(from), Some(to)) = (opener.take(), piece.sides[0].terminal()) {
                corner.add_fan(&wedges, [from, to], physics);
                wedges.clear();
            }
        }
        let differs = |wedge: &Wedge| wedge.conductivity != wedges[0].conductivity;
        if wedges.iter().any(differs) && !is_smooth(&wedges) {
            corner.exponent = inner_exponent(&wedges);
        }
        corner
    }

    /// The sharper of this corner and that of the groundwater's head, for which all else is a wall.
    pub fn or_of_head(self, star: &[Piece], water: &Groundwater) -> Self {
        let mut star = star.to_vec();
        for side in star.iter_mut().flat_map(|piece| &mut piece.sides) {
            if !side.is_aquifer {
                *side = Label::void(Terminal::SURFACE);
            }
        }
        let physics = Physics {
            conductivity: &|material| water.capacity_rate(material),
            contact: &|_| None,
        };
        let of_head = Self::new(&star, &physics);
        if of_head.grade() > self.grade() {
            Self {
                exponent: of_head.exponent,
                ..self
            }
        } else {
            self
        }
    }

    /// Takes in solid wedges that lie between two terminals.
    fn add_fan(&mut self, wedges: &[Wedge], ends: [Terminal; 2], physics: &Physics<'_>) {
        let contacts = ends.map(physics.contact);
        // Close enough to the vertex, a film is as good as insulation.
        let [starts_held, ends_held] = contacts.map(|contact| contact == Some(Contact::Perfect));
        let start = if starts_held {
            Ray::HELD
        } else {
            Ray::INSULATED
        };
        let exponent = least_exponent(|exponent| {
            let end = start.across(wedges, exponent);
            if ends_held { end.value } else { end.flux }
        });
        self.exponent = self.exponent.min(exponent);

        let is_straight = wedges.iter().map(|wedge| wedge.opening).sum::<f64>() > 2.0;
        let conductivities = Interval::of(wedges.iter().map(|wedge| wedge.conductivity));
        let changes = ends[0] != ends[1] && (is_straight || contacts.iter().all(Option::is_some));
        // Under one film, insulation and a conductor side by side settle at very different temperatures.
        let parts = matches!(contacts[0], Some(Contact::Film(_)))
            && conductivities.high > 4.0 * conductivities.low;
        if changes || parts {
            let mut least_film = f64::INFINITY;
            for contact in contacts {
                if let Some(Contact::Film(resistance)) = contact {
                    least_film = least_film.min(resistance);
                }
            }
            self.film_length = Some(conductivities.low * least_film);
        }
    }
}

fn is_smooth(wedges: &[Wedge]) -> bool {
    let is_flat = |opening: f64| opening < CUSP || (opening - TAU / 2.0).abs() < CUSP;
    wedges.iter().all(|wedge| is_flat(wedge.opening))
}

/// The exponent at a vertex that wedges fill all round. A solution returns to itself after a full
/// turn where the transfer matrix has trace 2.
fn inner_exponent(wedges: &[Wedge]) -> f64 {
    least_exponent(|exponent| {
        2.0 - Ray::INSULATED.across(wedges, exponent).value
            - Ray::HELD.across(wedges, exponent).flux
    })
}

/// The least exponent between 0 and 2 at which the mismatch vanishes, or 2.
fn least_exponent(mismatch: impl Fn(f64) -> f64) -> f64 {
    /// The exponents are scanned in steps of this size. The grading needs no more than two digits.
    const STEP: f64 = 0.04;
    // Every mismatch vanishes at 0 itself, so the first trial is taken just beside it.
    let mut before = Trial {
        x: 0.0,
        value: mismatch(1e-4),
    };
    for steps in (1..50).map(f64::from) {
        let here = Trial {
            x: steps,
            value: mismatch(steps * STEP),
        };
        // A double root touches 0 and does not cross it.
        if here.value * before.value <= 0.0 || here.value.abs() < 1e-9 {
            let bracket = Bracket {
                first: here,
                second: before,
            };
            return (bracket.crossing() * STEP).max(STEP);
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
        let wedges = [9.0, 1.0, 9.0, 1.0].map(|conductivity| Wedge {
            opening: TAU / 4.0,
            conductivity,
        });
        let found = inner_exponent(&wedges);
        assert!(
            (found - 8.0 / TAU * (1.0_f64 / 3.0).atan()).abs() < 2e-3,
            "{found}"
        );
    }
}
