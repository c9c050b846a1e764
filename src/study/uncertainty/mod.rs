//! What follows for the results when inputs are known only roughly. The samples are the points of a sweep.

mod draw;
mod input;
mod notation;
mod result;
mod shares;
mod spread;

pub(crate) use draw::Draw;
pub use input::{Distribution, UncertainInput};
pub use result::{Failure, Share, UncertainResult, Uncertainty};
pub use spread::Spread;

use super::analysis::Analysis;
use super::sweep::{Sweep, solve_all};
use crate::case::Case;
use crate::error::{Error, Result};
use crate::field::Options;
use notation::{doubt_of_centre, uncertain_input};
use spread::Limits;

/// They give a share of the variance to a few hundredths.
const DEFAULT_SAMPLES: usize = 256;

/// What [`uncertainty`] varies and reports.
#[derive(Clone, Debug, Default)]
pub struct Sampling {
    /// Each path with its spread, as text.
    inputs: Vec<(String, String)>,
    samples: Option<usize>,
    seed: u32,
    limits: Limits,
    /// With no axis yet.
    sweep: Sweep,
}

impl Sampling {
    /// Adds an input with what is known of it. `"1:2"` is uniform. `"1.5±0.2"` is normal, and so is
    /// `"±20%"` round the case's own value. The numbers may have units, and `+-` will do for `±`.
    pub fn vary(mut self, path: &str, spread: &str) -> Self {
        self.inputs.push((path.into(), spread.into()));
        self
    }

    /// Adds a result whose spread is wanted. With none, the main results of a sweep are taken.
    pub fn output(mut self, path: &str) -> Self {
        self.sweep = self.sweep.output(path);
        self
    }

    /// Moves a part with the one whose `x`, `depth` or `cover` is varied.
    pub fn with(mut self, part: &str) -> Self {
        self.sweep = self.sweep.with(part);
        self
    }

    /// Chooses the analysis, which is otherwise chosen as in a [`Sweep`].
    pub fn analysis(mut self, analysis: Analysis) -> Self {
        self.sweep = self.sweep.analysis(analysis);
        self
    }

    /// Also gives the chance that a result is below this limit.
    pub fn below(mut self, limit: f64) -> Self {
        self.limits.below = Some(limit);
        self
    }

    /// Also gives the chance that a result is above this limit.
    pub fn above(mut self, limit: f64) -> Self {
        self.limits.above = Some(limit);
        self
    }

    /// The number of solves (256). A power of 2 covers the inputs most evenly.
    pub fn samples(mut self, count: usize) -> Self {
        self.samples = Some(count);
        self
    }

    /// Another number gives other samples (0).
    pub fn seed(self, seed: u32) -> Self {
        Self { seed, ..self }
    }

    /// The samples for a case, and the sweep that solves them.
    pub(crate) fn draw(&self, case: &Case, options: &Options) -> Result<(Draw, Sweep)> {
        let limits = [self.limits.below, self.limits.above];
        if self.inputs.is_empty() || limits.into_iter().flatten().any(|limit| !limit.is_finite()) {
            return Err(Error::input(
                "give an input to vary, and only finite limits",
            ));
        }
        let read = |(path, text): &(String, String)| uncertain_input(path, text, case, options);
        let doubts = self
            .inputs
            .iter()
            .filter_map(|(path, text)| doubt_of_centre(path, text, case));
        let draw = Draw {
            warnings: doubts.collect(),
            inputs: self.inputs.iter().map(read).collect::<Result<_>>()?,
            samples: self.samples.unwrap_or(DEFAULT_SAMPLES),
            seed: self.seed,
            limits: self.limits,
        };
        let mut sweep = self.sweep.clone();
        sweep.axes.push(draw.axis()?);
        Ok((draw, sweep))
    }
}

/// The spread of results whose inputs are known only roughly, and each input's share of it.
///
/// ```
/// let case: groundtherm::Case = r#"
///     materials.soil.conductivity = 1.5
///     ground.material = "soil"
///     surface.temperature = 5
///     pipes = [{ x = 0, depth = 1, diameter = 0.2, temperature = 70 }]
/// "#.parse()?;
/// let sampling = groundtherm::Sampling::default()
///     .vary("materials.soil.conductivity", "1:2")
///     .output("total_heat_flow")
///     .samples(32);
/// let loss = &groundtherm::uncertainty(&case, &sampling, &Default::default())?.results[0];
/// // The loss is in proportion to the conductivity, so its mean is that at 1.5.
/// let exact = 65.0 / groundtherm::formulas::ground_resistance(1.0, 0.2, 1.5);
/// assert!((loss.spread.mean.unwrap() - exact).abs() < loss.error.mean.unwrap());
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn uncertainty(case: &Case, sampling: &Sampling, options: &Options) -> Result<Uncertainty> {
    let (draw, sweep) = sampling.draw(case, options)?;
    let samples = solve_all(case, &sweep, options)?;
    let of_all_samples = samples.warnings.clone();
    let mut answer = draw.summary(samples)?;
    answer.warnings.splice(0..0, of_all_samples);
    Ok(answer)
}
