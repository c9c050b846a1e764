//! A pipe's loss at any temperature, between a few solves of its section.
//!
//! The curve is made of parabolas, each through three solves. One is tested against two more solves
//! when it is first read, and then gives way to its halves. So only the temperatures that a line
//! passes through cost anything.

use crate::case::{CheckedCase, Duty};
use crate::error::Result;
use crate::field::{Options, Solution, solve};

/// Of the loss: a tenth of the 0.05 % that a steam line is promised.
const TOLERANCE: f64 = 5e-5;
/// In K. A piece this narrow is not halved, even round the kink at which ground thaws.
const NARROWEST: f64 = 2.0;

/// One solve. Heat flows are in W/m.
#[derive(Clone, Copy)]
struct Sample {
    temperature: f64,
    loss: f64,
    error: f64,
}

/// A parabola through three samples that are evenly spaced, from the coldest.
#[derive(Clone, Copy)]
struct Piece {
    samples: [Sample; 3],
    is_tested: bool,
    /// By how much it may miss the solves between its own, W/m.
    misfit: f64,
}

impl Piece {
    fn untested(samples: [Sample; 3]) -> Self {
        Self {
            samples,
            is_tested: false,
            misfit: 0.0,
        }
    }

    fn width(&self) -> f64 {
        self.samples[2].temperature - self.samples[0].temperature
    }

    /// How far the middle sample is from the chord.
    fn bow(&self) -> f64 {
        let [cold, middle, hot] = self.samples;
        middle.loss - cold.loss.midpoint(hot.loss)
    }

    fn loss(&self, temperature: f64) -> f64 {
        let [cold, _, hot] = self.samples;
        let share = (temperature - cold.temperature) / self.width();
        cold.loss + share * (hot.loss - cold.loss) + 4.0 * share * (1.0 - share) * self.bow()
    }

    /// The bound on its losses, as a share of the largest.
    fn relative_error(&self) -> f64 {
        let largest = |read: fn(&Sample) -> f64| self.samples.iter().map(read).fold(0.0, f64::max);
        (largest(|sample| sample.error) + self.misfit) / largest(|sample| sample.loss.abs())
    }
}

pub(super) struct LossCurve<'a> {
    case: &'a CheckedCase,
    pipe: usize,
    options: &'a Options,
    /// The temperature at which the pipe loses nothing.
    pub ambient: f64,
    /// From the coldest. The first and the last go on beyond their ends.
    pieces: Vec<Piece>,
    /// The largest bound of any piece that was read, as a share of its loss.
    pub relative_error: f64,
    pub converged: bool,
    /// Those of the section at the inlet.
    pub warnings: Vec<String>,
}

impl<'a> LossCurve<'a> {
    /// From the surroundings' temperature to the `inlet`'s.
    pub fn new(
        case: &'a CheckedCase,
        pipe: usize,
        inlet: f64,
        options: &'a Options,
    ) -> Result<Self> {
        let mut curve = Self {
            case,
            pipe,
            options,
            ambient: 0.0,
            pieces: Vec::new(),
            relative_error: 0.0,
            converged: true,
            warnings: Vec::new(),
        };
        curve.ambient = match &case.air {
            Some(air) => air.temperature,
            None => curve.solve(Duty::HeatFlow(0.0))?.pipes[pipe].temperature,
        };
        let idle = Sample {
            temperature: curve.ambient,
            loss: 0.0,
            error: 0.0,
        };
        let is_near = (inlet - idle.temperature).abs() < NARROWEST;
        let far = if is_near {
            idle.temperature + NARROWEST
        } else {
            inlet
        };
        let [middle, far] = curve.two_samples([far.midpoint(idle.temperature), far])?;
        let mut samples = [idle, middle, far];
        samples.sort_by(|a, b| a.temperature.total_cmp(&b.temperature));
        let mut piece = Piece::untested(samples);
        // With constant conductivities the three lie on a straight line, which needs no test.
        piece.is_tested = piece.bow().abs() <= 1e-3 * TOLERANCE * far.loss.abs();
        curve.pieces.push(piece);
        Ok(curve)
    }

    fn solve(&self, duty: Duty) -> Result<Solution> {
        let mut case = self.case.clone();
        case.pipes[self.pipe].duty = duty;
        solve(&case, self.options)
    }

    fn two_samples(&mut self, [first, second]: [f64; 2]) -> Result<[Sample; 2]> {
        let solve = |temperature| self.solve(Duty::Temperature(temperature));
        let (first, second) = rayon::join(|| solve(first), || solve(second));
        let (second, first) = (second?, first?);
        if self.pieces.is_empty() {
            self.warnings.clone_from(&second.warnings);
        }
        self.converged &= first.converged && second.converged;
        Ok([first, second].map(|solution| {
            let pipe = &solution.pipes[self.pipe];
            Sample {
                temperature: pipe.temperature,
                loss: pipe.heat_flow,
                error: pipe.heat_flow_error,
            }
        }))
    }

    /// In W/m.
    pub fn loss(&mut self, temperature: f64) -> Result<f64> {
        loop {
            let is_colder = |piece: &Piece| piece.samples[2].temperature < temperature;
            let index = self
                .pieces
                .partition_point(is_colder)
                .min(self.pieces.len() - 1);
            let piece = self.pieces[index];
            if piece.is_tested {
                self.relative_error = self.relative_error.max(piece.relative_error());
                return Ok(piece.loss(temperature));
            }
            let halves = self.halves(piece)?;
            self.pieces.splice(index..=index, halves);
        }
    }

    /// They count as tested if the whole `piece` came near enough to their middles.
    fn halves(&mut self, piece: Piece) -> Result<[Piece; 2]> {
        let [cold, middle, hot] = piece.samples;
        let [first, second] =
            self.two_samples([cold, hot].map(|end| end.temperature.midpoint(middle.temperature)))?;
        Ok(
            [[cold, first, middle], [middle, second, hot]].map(|samples| {
                let own = samples[1];
                let misfit = (piece.loss(own.temperature) - own.loss).abs();
                let is_near = misfit <= TOLERANCE * own.loss.abs() + own.error;
                Piece {
                    samples,
                    is_tested: is_near || piece.width() <= 2.0 * NARROWEST,
                    misfit,
                }
            }),
        )
    }
}
