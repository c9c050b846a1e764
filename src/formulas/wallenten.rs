//! Wallentén's formulas for two like pipes side by side, and their form in EN 13941.

use std::f64::consts::TAU;

use super::error::FormulaError;
use super::matrix::pair;
use super::pipe::{Pipe, TOUCH, check_buried};

/// The surface resistance of EN 13941, m²·K/W.
const SURFACE_RESISTANCE: f64 = 0.0685;

/// How many multipoles Wallentén's formulas keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WallentenOrder {
    /// Line sources only.
    Zero,
    /// Line sources and dipoles.
    First,
}

/// Resistance matrix of two like pipes at one depth under a held surface, m·K/W.
///
/// Wallentén 1991, from public implementations. It takes each pipe's layers as a thin film, which
/// is close while they insulate well. `conductivity` is the uniform ground's, in W/(m·K).
///
/// # Errors
/// A number is outside its domain; or the pipes overlap, reach the surface, or differ in depth,
/// size or resistance.
pub fn wallenten_pair(
    first: &Pipe,
    second: &Pipe,
    conductivity: f64,
    order: WallentenOrder,
) -> Result<Vec<Vec<f64>>, FormulaError> {
    check_buried(&[first.clone(), second.clone()], conductivity)?;
    for (what, a, b) in [
        ("depth", first.depth, second.depth),
        ("outer diameter", first.radius(), second.radius()),
        ("insulation", first.resistance(), second.resistance()),
    ] {
        if (a - b).abs() > TOUCH * a.max(b) {
            return Err(FormulaError::Layout(format!(
                "Wallentén's formula needs two like pipes side by side, and these differ in {what}"
            )));
        }
    }
    let (h, r) = (first.depth, first.radius());
    let d = 0.5 * (first.x - second.x).abs();
    let beta = TAU * conductivity * first.resistance();
    let own = (2.0 * h / r).ln() + beta;
    let mutual = (h / d).hypot(1.0).ln();
    let (mut equal, mut opposite) = (own + mutual, own - mutual);
    if order == WallentenOrder::First {
        // The reciprocal of Wallentén's K, which has a pole at β = 1.
        let p = (1.0 - beta) / (1.0 + beta);
        let (u, v) = ((0.5 * r / d).powi(2), (0.5 * r / h).powi(2));
        let w = (0.5 * r / d.hypot(h)).powi(2);
        equal -= p * (u + v + w) / (1.0 + p * u);
        opposite -= p * (u + v - 3.0 * w) / (1.0 - p * u);
    }
    pair(
        equal / (TAU * conductivity),
        opposite / (TAU * conductivity),
    )
}

/// The depth that EN 13941 uses, with its surface film as extra ground, m.
///
/// From public implementations. `depth` is in m, and the ground's conductivity in W/(m·K).
pub fn en13941_depth(depth: f64, conductivity: f64) -> f64 {
    depth + SURFACE_RESISTANCE * conductivity
}

/// Resistance matrix of two like pipes by EN 13941, m·K/W.
///
/// [`wallenten_pair`] of order zero at [`en13941_depth`]. Give the true depths.
///
/// # Errors
/// As [`wallenten_pair`].
pub fn en13941_pair(
    first: &Pipe,
    second: &Pipe,
    conductivity: f64,
) -> Result<Vec<Vec<f64>>, FormulaError> {
    check_buried(&[first.clone(), second.clone()], conductivity)?;
    let lowered = |pipe: &Pipe| Pipe {
        depth: en13941_depth(pipe.depth, conductivity),
        ..pipe.clone()
    };
    wallenten_pair(
        &lowered(first),
        &lowered(second),
        conductivity,
        WallentenOrder::Zero,
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formulas::{GroundFormula, buried_resistances};

    fn pipes(depth: f64) -> [Pipe; 2] {
        [-0.2, 0.2].map(|x| Pipe::new(x, depth, 0.1683).with_layer(0.04085, 0.027))
    }

    #[test]
    fn first_order_matches_an_independent_evaluation() {
        // 1/hs and 1/ha of the published formulas, evaluated separately.
        let [a, b] = pipes(0.925);
        let r = wallenten_pair(&a, &b, 1.5, WallentenOrder::First).unwrap();
        assert!((TAU * 1.5 * (r[0][0] + r[0][1]) - 26.3398).abs() < 5e-5);
        assert!((TAU * 1.5 * (r[0][0] - r[0][1]) - 23.1991).abs() < 5e-5);
    }

    #[test]
    fn en13941_is_the_deep_handbook_formula_at_its_own_depth() {
        // The two closed forms are the same expression.
        let [a, b] = pipes(0.925);
        let standard = en13941_pair(&a, &b, 1.5).unwrap();
        let handbook =
            buried_resistances(&pipes(0.925 + 0.10275), 1.5, GroundFormula::Deep).unwrap();
        assert!((0..2).all(|j| (standard[0][j] - handbook[0][j]).abs() < 1e-12));
    }

    #[test]
    fn unlike_pipes_are_refused() {
        let ([a, _], [_, b]) = (pipes(1.0), pipes(1.1));
        let error = wallenten_pair(&a, &b, 1.5, WallentenOrder::Zero).unwrap_err();
        assert!(error.to_string().contains("depth"));
    }
}
