//! Buried pipes as line sources mirrored in the surface.

use std::f64::consts::TAU;

use super::error::{FormulaError, answer, one_per_pipe};
use super::forchheimer::{GroundFormula, deep_ground_resistance, ground_resistance};
use super::matrix::matrix;
use super::pipe::{Pipe, check_buried, check_point};

/// Warming at one point for each W/m of a line source at another, m·K/W.
///
/// Shubin's formula (Kopko 2002, eq. 30), extended to unequal depths. The points are distinct
/// and under the surface, `offset` apart along x; lengths are in m, the conductivity in W/(m·K).
pub fn mutual_resistance(offset: f64, depth: f64, other_depth: f64, conductivity: f64) -> f64 {
    let to_image = offset.hypot(depth + other_depth);
    let to_source = offset.hypot(depth - other_depth);
    (to_image / to_source).ln() / (TAU * conductivity)
}

/// Resistance matrix of pipes in uniform ground under a held surface, m·K/W.
///
/// Each pipe's own entry is its layers plus Forchheimer's ground, and the others are
/// [`mutual_resistance`] (Kopko 2002, eqs. 30 to 32). It ignores how each pipe bends its
/// neighbours' field, which matters for bare pipes within a few diameters of each other.
///
/// # Errors
/// A number is outside its domain, pipes overlap, or one reaches the surface.
pub fn buried_resistances(
    pipes: &[Pipe],
    conductivity: f64,
    formula: GroundFormula,
) -> Result<Vec<Vec<f64>>, FormulaError> {
    check_buried(pipes, conductivity)?;
    let ground = match formula {
        GroundFormula::Exact => ground_resistance,
        GroundFormula::Deep => deep_ground_resistance,
    };
    matrix(pipes.len(), |i, j| {
        let (a, b) = (&pipes[i], &pipes[j]);
        if i == j {
            a.resistance() + ground(a.depth, a.outer_diameter(), conductivity)
        } else {
            mutual_resistance(a.x - b.x, a.depth, b.depth, conductivity)
        }
    })
}

/// Temperature of the ground at a point, °C, given each pipe's heat flow in W/m.
///
/// Kopko 2002, eqs. 41 and 42: a line source on each axis, so it is least accurate close to a
/// pipe that is shallow or has a near neighbour.
///
/// # Errors
/// As [`buried_resistances`]; or the point is not in the ground.
pub fn ground_temperature(
    pipes: &[Pipe],
    conductivity: f64,
    heat_flows: &[f64],
    ambient: f64,
    x: f64,
    depth: f64,
) -> Result<f64, FormulaError> {
    check_buried(pipes, conductivity)?;
    check_point(pipes, x, depth)?;
    one_per_pipe("heat flow", heat_flows, pipes.len())?;
    answer(
        pipes
            .iter()
            .zip(heat_flows)
            .fold(ambient, |sum, (pipe, flow)| {
                sum + flow * mutual_resistance(x - pipe.x, depth, pipe.depth, conductivity)
            }),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pipe_under_another_follows_the_closed_form() {
        // At depths 1 and 2 the image is 3 away and the source 1.
        let pipes = [Pipe::new(0.0, 1.0, 0.2), Pipe::new(0.0, 2.0, 0.1)];
        let r = buried_resistances(&pipes, 1.0 / TAU, GroundFormula::Exact).unwrap();
        assert!((r[0][1] - 3.0_f64.ln()).abs() < 1e-14 && r[0][1] == r[1][0]);
        assert!((r[1][1] - 40.0_f64.acosh()).abs() < 1e-14);
    }

    #[test]
    fn impossible_layouts_are_refused() {
        let refused = |pipes: &[Pipe]| buried_resistances(pipes, 1.0, GroundFormula::Deep).is_err();
        let pipe = Pipe::new(0.0, 1.0, 0.2);
        assert!(refused(&[pipe.clone().with_layer(0.9, 0.03)]));
        assert!(refused(&[pipe.clone().with_layer(0.1, f64::NAN)]));
        assert!(refused(&[pipe.clone(), Pipe::new(0.19, 1.0, 0.2)]));
        assert!(!refused(&[pipe.clone(), Pipe::new(0.2, 1.0, 0.2)]));
        assert!(ground_temperature(&[pipe], 1.0, &[1.0], 0.0, 0.05, 1.0).is_err());
    }
}
