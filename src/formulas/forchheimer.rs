//! The ground over one buried cylinder.

use std::f64::consts::TAU;

use super::error::{FormulaError, answer, not_negative, positive};

/// Which form of Forchheimer's formula stands for the ground over a pipe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GroundFormula {
    /// [`ground_resistance`].
    Exact,
    /// [`deep_ground_resistance`].
    Deep,
}

/// Resistance of the ground between a buried cylinder and a held surface, m·K/W.
///
/// Forchheimer's formula (Kopko 2002, eq. 13): exact while the cylinder's skin is isothermal.
/// Lengths are in m, with the axis deeper than the radius, and the conductivity is in W/(m·K).
///
/// ```
/// use groundtherm::formulas::ground_resistance;
///
/// // A bare pipe 65 K above the surface; finite elements give 631.028 W/m.
/// assert!((65.0 / ground_resistance(0.4, 0.53, 1.5) - 631.028).abs() < 1e-3);
/// ```
pub fn ground_resistance(axis_depth: f64, diameter: f64, conductivity: f64) -> f64 {
    (2.0 * axis_depth / diameter).acosh() / (TAU * conductivity)
}

/// The deep form of [`ground_resistance`], with the same arguments, m·K/W.
///
/// Kopko 2002, eq. 14, for an axis deeper than two diameters, where it is at most 0.8 % high.
pub fn deep_ground_resistance(axis_depth: f64, diameter: f64, conductivity: f64) -> f64 {
    (4.0 * axis_depth / diameter).ln() / (TAU * conductivity)
}

/// The depth under a held surface that stands for `depth` under a surface with a film, m.
///
/// Kopko 2002, eq. 15: the film becomes λ/α of extra ground, which holds while that is small
/// against the depth. The ground's conductivity is in W/(m·K), and `heat_transfer` is positive,
/// in W/(m²·K).
pub fn equivalent_depth(depth: f64, conductivity: f64, heat_transfer: f64) -> f64 {
    depth + conductivity / heat_transfer
}

/// One conductivity for a layered cover, W/(m·K).
///
/// Thermit album, eqs. VI.35 and VI.36: the layers, as (thickness in m, conductivity), lie in
/// series from the surface to the axis. It ignores the ground beside and below the pipe.
///
/// # Errors
/// A conductivity is not positive, a thickness is negative, or there is no cover at all.
pub fn backfill_conductivity(layers: &[(f64, f64)]) -> Result<f64, FormulaError> {
    let (mut cover, mut resistance) = (0.0, 0.0);
    for &(thickness, conductivity) in layers {
        not_negative("thickness of a layer", thickness)?;
        positive("conductivity of a layer", conductivity)?;
        cover += thickness;
        resistance += thickness / conductivity;
    }
    positive("thickness of the cover", cover)?;
    answer(cover / resistance)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_deep_form_is_as_close_as_stated() {
        // ln 8 / acosh 4 = 1.00776.
        let ratio = deep_ground_resistance(2.0, 1.0, 1.5) / ground_resistance(2.0, 1.0, 1.5);
        assert!((ratio - 1.00776).abs() < 1e-5);
    }

    #[test]
    fn a_backfill_needs_layers() {
        assert!(backfill_conductivity(&[]).is_err());
        assert!(backfill_conductivity(&[(1.0, 0.0)]).is_err());
    }
}
