//! The multipole method: the exact field of layered pipes in uniform ground.
//!
//! With z = x + i·depth, pipe n of outer radius r at c adds to the temperature
//!
//! ```text
//! q/(2πλ)·ln(|z − c̄| / |z − c|) + Re Σⱼ [Pⱼ·(r/(z − c))ʲ − P̄ⱼ·(r/(z − c̄))ʲ]
//! ```
//!
//! which vanishes on the surface. Round pipe m, all that is regular there expands as
//! Re Σₖ Fₖ·((z − c)/r)ᵏ, and its layers answer each order with P̄ₖ = −gₖ·Fₖ. Powers of radius over
//! distance keep every coefficient below one, so high orders stay well conditioned.

use std::f64::consts::TAU;

use nalgebra::{Complex, DMatrix};

use super::error::{FormulaError, answer, one_per_pipe};
use super::matrix::matrix;
use super::mutual::mutual_resistance;
use super::pipe::{Pipe, check_buried, check_point};

/// Up to here, a power that underflows cannot be one that its binomial factor would make count.
const HIGHEST_ORDER: usize = 200;
/// A dense system of this size takes 130 MB and some seconds.
const MOST_UNKNOWNS: usize = 4000;

/// The field of any number of layered pipes in uniform ground under a held surface.
///
/// The method of Bennet, Claesson and Hellström, with each pipe's layers solved exactly for every
/// Fourier order. The error falls geometrically with the order, more slowly as pipes near each other
/// or the surface; compare two orders to measure it. Bare pipes that touch do not converge.
///
/// ```
/// use groundtherm::formulas::{Multipoles, Pipe, heat_flows};
///
/// // A pre-insulated pair; finite elements give 47.26621 W/m and 13.83434 °C.
/// let pipes = [-0.325, 0.325].map(|x| Pipe::new(x, 1.0, 0.273).with_layer(0.0635, 0.027));
/// let field = Multipoles::new(&pipes, 1.2, 10)?;
/// let flows = heat_flows(field.resistances(), &[130.0, 70.0], 5.0)?;
/// assert!((flows[0] - 47.26621).abs() < 1e-4);
/// assert!((field.temperature(&flows, 5.0, 0.0, 0.5)? - 13.83434).abs() < 1e-4);
/// # Ok::<(), groundtherm::formulas::FormulaError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Multipoles {
    pipes: Vec<Pipe>,
    conductivity: f64,
    order: usize,
    /// Real and imaginary parts of every P, in a column for 1 W/m from each pipe.
    strengths: DMatrix<f64>,
    resistances: Vec<Vec<f64>>,
}

impl Multipoles {
    /// Solves for `order` multipoles at each pipe, in ground of `conductivity` W/(m·K).
    ///
    /// Order 0 is the handbooks' deep formula.
    ///
    /// # Errors
    /// A number is outside its domain, pipes overlap or reach the surface, the order is above 200,
    /// or the order times the number of pipes is above 2000.
    pub fn new(pipes: &[Pipe], conductivity: f64, order: usize) -> Result<Self, FormulaError> {
        check_buried(pipes, conductivity)?;
        let highest = HIGHEST_ORDER.min(MOST_UNKNOWNS / (2 * pipes.len().max(1)));
        if order > highest {
            return Err(FormulaError::Input(format!(
                "the order for {} pipes may be at most {highest}, not {order}",
                pipes.len()
            )));
        }
        let System {
            coupling,
            sources,
            means,
        } = System::new(pipes, conductivity, order);
        let strengths = if sources.is_empty() {
            Some(sources)
        } else {
            coupling.lu().solve(&sources)
        }
        .ok_or_else(|| FormulaError::NoSolution("the multipole system is singular".into()))?;
        let correction = means * &strengths;
        let resistances = matrix(pipes.len(), |m, n| {
            let (a, b) = (&pipes[m], &pipes[n]);
            let line_source = if m == n {
                a.resistance() + (2.0 * a.depth / a.radius()).ln() / (TAU * conductivity)
            } else {
                mutual_resistance(a.x - b.x, a.depth, b.depth, conductivity)
            };
            line_source + correction[(m, n)]
        })?;
        Ok(Self {
            pipes: pipes.to_vec(),
            conductivity,
            order,
            strengths,
            resistances,
        })
    }

    /// Resistance matrix of the pipes, m·K/W.
    pub fn resistances(&self) -> &[Vec<f64>] {
        &self.resistances
    }

    /// Temperature of the ground at a point, °C, given each pipe's heat flow in W/m.
    ///
    /// # Errors
    /// There is not one finite heat flow for each pipe, or the point is not in the ground.
    pub fn temperature(
        &self,
        heat_flows: &[f64],
        ambient: f64,
        x: f64,
        depth: f64,
    ) -> Result<f64, FormulaError> {
        one_per_pipe("heat flow", heat_flows, self.pipes.len())?;
        check_point(&self.pipes, x, depth)?;
        let part = |row: usize| -> f64 {
            self.strengths
                .row(row)
                .iter()
                .zip(heat_flows)
                .map(|(p, q)| p * q)
                .sum()
        };
        let point = Complex::new(x, depth);
        let mut temperature = ambient;
        for (n, (pipe, flow)) in self.pipes.iter().zip(heat_flows).enumerate() {
            temperature +=
                flow * mutual_resistance(x - pipe.x, depth, pipe.depth, self.conductivity);
            let direct = pipe.radius() / (point - centre(pipe));
            let image = pipe.radius() / (point - centre(pipe).conj());
            for j in 1..=self.order {
                let row = unknown(self.order, n, j);
                let strength = Complex::new(part(row), part(row + 1));
                temperature +=
                    (strength * direct.powu(j as u32) - strength.conj() * image.powu(j as u32)).re;
            }
        }
        answer(temperature)
    }
}

/// The equations coupling·P = sources·q, and each skin's mean warming as means·P.
struct System {
    coupling: DMatrix<f64>,
    sources: DMatrix<f64>,
    means: DMatrix<f64>,
}

impl System {
    fn new(pipes: &[Pipe], conductivity: f64, order: usize) -> Self {
        let size = 2 * pipes.len() * order;
        let mut system = Self {
            coupling: DMatrix::identity(size, size),
            sources: DMatrix::zeros(size, pipes.len()),
            means: DMatrix::zeros(pipes.len(), size),
        };
        for (m, target) in pipes.iter().enumerate() {
            let answers: Vec<f64> = (1..=order)
                .map(|k| reflection(target, conductivity, k))
                .collect();
            for (n, source) in pipes.iter().enumerate() {
                // An image has the opposite sign, and carries the conjugate of P.
                let image = (centre(source).conj(), -1.0);
                let direct = (m != n).then(|| (centre(source), 1.0));
                for (origin, sign) in direct.into_iter().chain([image]) {
                    let apart = centre(target) - origin;
                    let (outward, inward) = (source.radius() / apart, -target.radius() / apart);
                    system.add_line_source(&answers, m, n, inward, sign / (TAU * conductivity));
                    system.add_multipoles(&answers, m, n, outward, inward, sign);
                }
            }
        }
        system
    }

    /// From −ln(1 − u) = Σ uᵏ/k.
    fn add_line_source(
        &mut self,
        answers: &[f64],
        m: usize,
        n: usize,
        inward: Complex<f64>,
        scale: f64,
    ) {
        for (k, g) in (1..).zip(answers) {
            let term = inward.powu(k as u32) * (g * scale / k as f64);
            let row = unknown(answers.len(), m, k);
            self.sources[(row, n)] -= term.re;
            self.sources[(row + 1, n)] += term.im;
        }
    }

    /// From (1 − u)⁻ʲ = Σ C(j + k − 1, k)·uᵏ. The terms are what P = 1 and P = i each add to Fₖ.
    fn add_multipoles(
        &mut self,
        answers: &[f64],
        m: usize,
        n: usize,
        outward: Complex<f64>,
        inward: Complex<f64>,
        sign: f64,
    ) {
        let order = answers.len();
        for j in 1..=order {
            let units = [Complex::new(sign, 0.0), Complex::i()];
            for (column, unit) in (unknown(order, n, j)..).zip(units) {
                let mut term = unit * outward.powu(j as u32);
                self.means[(m, column)] += term.re;
                for (k, g) in (1..).zip(answers) {
                    term *= inward * ((j + k - 1) as f64 / k as f64);
                    let row = unknown(order, m, k);
                    self.coupling[(row, column)] += g * term.re;
                    self.coupling[(row + 1, column)] -= g * term.im;
                }
            }
        }
    }
}

/// Where the real part of a pipe's multipole `j` is stored. The imaginary part follows it.
fn unknown(order: usize, pipe: usize, j: usize) -> usize {
    2 * (pipe * order + j - 1)
}

fn centre(pipe: &Pipe) -> Complex<f64> {
    Complex::new(pipe.x, pipe.depth)
}

/// gₖ, from 1 for an isothermal skin to −1 for a perfect insulator.
fn reflection(pipe: &Pipe, conductivity: f64, k: usize) -> f64 {
    let k = k as f64;
    // The ratio k·T / (λ·r·∂T/∂r) is continuous from one layer to the next.
    let bore = pipe
        .inner_film
        .map_or(0.0, |film| 2.0 * k / (film * pipe.diameter));
    let skin = pipe.shells().fold(bore, |ratio, (inner, outer, layer)| {
        let t = (k * (outer / inner).ln()).tanh();
        (ratio + t / layer) / (1.0 + ratio * layer * t)
    });
    (1.0 - conductivity * skin) / (1.0 + conductivity * skin)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formulas::heat_flows;

    #[track_caller]
    fn assert_near(value: f64, expected: f64, relative: f64) {
        assert!(
            (value / expected - 1.0).abs() < relative,
            "{value} against {expected}"
        );
    }

    #[test]
    fn the_preinsulated_pair_matches_finite_elements() {
        // NGSolve, order 6, good to 1e-6.
        let pipes = [-0.325, 0.325].map(|x| Pipe::new(x, 1.0, 0.273).with_layer(0.0635, 0.027));
        for order in [10, 60] {
            let field = Multipoles::new(&pipes, 1.2, order).unwrap();
            let flows = heat_flows(field.resistances(), &[130.0, 70.0], 5.0).unwrap();
            assert_near(flows[0], 47.266211, 1e-6);
            assert_near(flows[1], 22.370373, 1e-6);
            assert_near(
                field.temperature(&flows, 5.0, 0.0, 0.5).unwrap(),
                13.834335,
                1e-6,
            );
        }
    }

    #[test]
    fn a_shallow_bare_pipe_matches_finite_elements() {
        // NGSolve, order 6, good to 1e-6.
        let field = Multipoles::new(&[Pipe::new(0.0, 0.4, 0.53)], 1.5, 20).unwrap();
        let flows = heat_flows(field.resistances(), &[70.0], 5.0).unwrap();
        assert_near(flows[0], 631.02753, 1e-6);
        assert_near(
            field.temperature(&flows, 5.0, 1.0, 0.6).unwrap(),
            21.958449,
            1e-6,
        );
    }

    #[test]
    fn the_highest_order_gives_forchheimer_under_a_thin_cover() {
        let field = Multipoles::new(&[Pipe::new(0.0, 0.505, 1.0)], 1.0 / TAU, 200).unwrap();
        assert_near(field.resistances()[0][0], 1.01_f64.acosh(), 1e-12);
    }

    #[test]
    fn unlike_cylinders_far_down_exchange_heat_as_the_closed_form_says() {
        // Radii a and b at a distance s: acosh((s² − a² − b²)/(2ab)) / (2πλ).
        let pipes = [Pipe::new(0.0, 1e4, 0.6), Pipe::new(0.3, 1e4 + 0.4, 0.3)];
        let field = Multipoles::new(&pipes, 1.0 / TAU, 60).unwrap();
        let r = field.resistances();
        assert_near(
            r[0][0] + r[1][1] - r[0][1] - r[1][0],
            (0.1375_f64 / 0.09).acosh(),
            1e-8,
        );
    }

    fn scattered() -> [Pipe; 3] {
        [
            Pipe::new(0.0, 0.5, 0.3)
                .with_inner_film(20.0)
                .with_layer(0.02, 0.4),
            Pipe::new(0.4, 0.8, 0.2)
                .with_layer(0.05, 0.03)
                .with_layer(0.01, 45.0),
            Pipe::new(-0.2, 0.9, 0.25),
        ]
    }

    #[test]
    fn the_matrix_is_reciprocal_and_a_bare_skin_is_isothermal() {
        let field = Multipoles::new(&scattered(), 1.5, 30).unwrap();
        let r = field.resistances();
        for (i, j) in [(0, 1), (0, 2), (1, 2)] {
            assert_near(r[i][j], r[j][i], 1e-12);
        }
        let flows = heat_flows(r, &[90.0, 50.0, 20.0], 5.0).unwrap();
        for angle in [0.0_f64, 1.0, 2.5, 4.0, 5.5] {
            let (x, depth) = (-0.2 + 0.125 * angle.cos(), 0.9 + 0.125 * angle.sin());
            assert_near(
                field.temperature(&flows, 5.0, x, depth).unwrap(),
                20.0,
                1e-9,
            );
        }
    }

    #[test]
    fn a_film_is_the_limit_of_a_thin_layer_and_ground_is_no_layer() {
        let own = |pipe: Pipe| Multipoles::new(&[pipe], 1.5, 40).unwrap().resistances()[0][0];
        let bare = Pipe::new(0.0, 0.3, 0.4);
        let film = own(bare.clone().with_inner_film(5.0));
        assert_near(own(bare.clone().with_layer(1e-7, 5e-7)), film, 1e-6);
        assert_near(
            own(bare.clone().with_inner_film(5.0).with_layer(0.03, 1.5)),
            film,
            1e-10,
        );
        assert_near(
            own(bare.with_layer(0.02, 1.5).with_layer(0.01, 1.5)),
            1.5_f64.acosh() / (TAU * 1.5),
            1e-10,
        );
    }

    #[test]
    fn edge_cases_give_an_answer_or_an_error() {
        assert!(
            Multipoles::new(&[], 1.0, 5)
                .unwrap()
                .resistances()
                .is_empty()
        );
        assert!(Multipoles::new(&scattered(), 1.0, usize::MAX).is_err());
        let field = Multipoles::new(&[Pipe::new(0.0, 1.0, 0.2)], 1.0 / TAU, 0).unwrap();
        assert_near(field.resistances()[0][0], 20.0_f64.ln(), 1e-14);
        assert!(field.temperature(&[1.0], 0.0, 0.0, 1.0).is_err());
        assert!(field.temperature(&[1.0], 0.0, 0.0, -1.0).is_err());
    }
}
