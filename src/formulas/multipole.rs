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

use faer::Mat;
use faer::linalg::solvers::Solve;
use nalgebra::Complex;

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
/// The method of Bennet, Claesson and Hellström (1987), with each pipe's layers solved exactly for
/// every Fourier order. The error falls geometrically with the order, more slowly as pipes near each
/// other or the surface; compare two orders to measure it. Bare pipes that touch do not converge.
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
    strengths: Mat<f64>,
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
        let system = System::new(pipes, conductivity, order);
        let strengths = system.coupling.partial_piv_lu().solve(&system.sources);
        if !strengths.is_all_finite() {
            return Err(FormulaError::NoSolution(
                "the multipole system is singular".into(),
            ));
        }
        let correction = &system.means * &strengths;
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
    coupling: Mat<f64>,
    sources: Mat<f64>,
    means: Mat<f64>,
}

impl System {
    fn new(pipes: &[Pipe], conductivity: f64, order: usize) -> Self {
        let size = 2 * pipes.len() * order;
        let mut system = Self {
            coupling: Mat::identity(size, size),
            sources: Mat::zeros(size, pipes.len()),
            means: Mat::zeros(pipes.len(), size),
        };
        for (m, target) in pipes.iter().enumerate() {
            let answers: Vec<f64> = (1..=order)
                .map(|k| reflection(target, conductivity, k))
                .collect();
            for (n, source) in pipes.iter().enumerate() {
                let mut add = |origin: Complex<f64>, sign: f64| {
                    let apart = centre(target) - origin;
                    let outward = source.radius() / apart;
                    let inward = -target.radius() / apart;
                    system.add_line_source(&answers, m, n, inward, sign / (TAU * conductivity));
                    system.add_multipoles(&answers, m, n, outward, inward, sign);
                };
                if m != n {
                    add(centre(source), 1.0);
                }
                // An image has the opposite sign, and carries the conjugate of P.
                add(centre(source).conj(), -1.0);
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
mod tests;
