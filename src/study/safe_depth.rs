//! How deep a pipe must lie so that it does not freeze.

use super::analysis::{Analysis, Outcome};
use crate::argument::Argument;
use crate::case::{Case, Duty, Part};
use crate::error::{Error, Result};
use crate::field::Options;
use crate::numeric::{Bracket, Trial, threshold};
use serde::Serialize;

/// No water main is laid under more cover than this, m.
const DEEPEST_COVER: f64 = 15.0;
/// The shallowest cover that is tried, m. With none, a bare pipe would touch the surface.
const LEAST_COVER: f64 = 0.01;
/// A steady safe depth is found to this, in metres: about what the default tolerance resolves.
const STEADY_PRECISION: f64 = 2e-4;
/// The same over a season, whose tolerance is wider.
const SEASON_PRECISION: f64 = 5e-3;
/// The last cover at which a pipe clears an obstacle is found to this, in metres: closer than it can be laid.
const CLEARANCE: f64 = 2e-3;

/// What [`safe_depth`] is asked.
#[derive(Clone, Debug)]
pub struct Burial {
    pipe: String,
    margin: f64,
    companions: Vec<String>,
}

impl Burial {
    /// For the pipe of this name.
    pub fn new(pipe: &str) -> Self {
        Self {
            pipe: pipe.into(),
            margin: 0.0,
            companions: Vec::new(),
        }
    }

    /// The pipe must stay this many kelvins above 0 °C.
    pub fn margin(self, margin: f64) -> Self {
        Self { margin, ..self }
    }

    /// Moves a part up and down with the pipe: `regions.NAME`, `trenches.0`, `channels.*`, `pipes.NAME`.
    pub fn with(mut self, part: &str) -> Self {
        self.companions.push(part.into());
        self
    }
}

/// The answer of [`safe_depth`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SafeDepth {
    /// The least safe depth of the axis, m.
    pub depth: f64,
    /// The ground over its outermost layer at that depth, m.
    pub cover: f64,
    /// An estimate of the numerical error of both, m.
    pub depth_error: f64,
    /// The pipe's lowest temperature at that depth, °C.
    pub min_temperature: f64,
    /// Whether that is over the case's season, and not in the steady field.
    pub seasonal: bool,
    /// The depth of frost in undisturbed ground, m; `None` where it has no end.
    pub frost_depth: Option<f64>,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
}

/// The least depth at which a pipe stays above freezing: all through the case's season if it has
/// one, else in the steady field. A pipe held at a temperature, with no `off`, is taken as standing still.
///
/// ```
/// let case: groundtherm::Case = r#"
///     materials.soil.conductivity = 1.5
///     ground.material = "soil"
///     surface.temperature = -10
///     bottom = { depth = 4, temperature = 10 }
///     pipes = [{ name = "water", x = 0, depth = 1, diameter = 0.05, heat_flow = 0 }]
/// "#.parse()?;
/// let safe = groundtherm::safe_depth(&case, &groundtherm::Burial::new("water"), &Default::default())?;
/// assert!((safe.depth - 2.0).abs() < 0.002, "half way between −10 and 10 °C");
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn safe_depth(case: &Case, burial: &Burial, options: &Options) -> Result<SafeDepth> {
    let index = case.pipe_index(&burial.pipe)?;
    let checked = case.checked();
    if checked.air.is_some() || !(0.0..=100.0).contains(&burial.margin) {
        return Err(
            checked.fault("a safe depth needs a case with [ground], and a margin from 0 to 100 K")
        );
    }
    let (pipe, seasonal) = (&checked.pipes[index], checked.season.is_some());
    let mut warnings = Vec::new();
    let mut case = case.clone();
    let can_cool = matches!(pipe.duty, Duty::HeatFlow(_)) || (seasonal && !pipe.off.is_empty());
    if !can_cool {
        warnings.push(format!(
            "`{}` cannot freeze while it is held at a temperature, so its water is taken as standing still",
            pipe.name
        ));
        case = case.with_idle_pipe(index)?;
    }
    let mut parts = vec![Part::pipe(index)];
    for companion in &burial.companions {
        parts.extend(case.parts(companion)?);
    }
    let precision = if seasonal {
        SEASON_PRECISION
    } else {
        STEADY_PRECISION
    };
    let search = DepthSearch {
        case: &case,
        pipe: index,
        parts,
        margin: burial.margin,
        options,
        precision,
    };
    let Safe {
        cover,
        outcome,
        gradient,
    } = search.least_safe_cover()?;
    if gradient.is_none() {
        warnings.push(
            "the pipe is safe at the least depth at which it fits, so frost sets no limit".into(),
        );
    }
    warnings.extend_from_slice(outcome.warnings());
    Ok(SafeDepth {
        depth: pipe.axis.im + cover - pipe.cover(),
        cover,
        depth_error: precision
            + outcome.temperature_error() / gradient.unwrap_or(f64::INFINITY).abs(),
        min_temperature: outcome.lowest_temperature(index),
        seasonal,
        frost_depth: outcome.frost_depth(),
        warnings,
    })
}

/// A cover under which the pipe is safe.
struct Safe {
    cover: f64,
    outcome: Outcome,
    /// How fast the pipe's lowest temperature rises with the cover, K/m; `None` if it cannot lie higher.
    gradient: Option<f64>,
}

/// A pipe that is moved up and down. Each trial is a cover, with the kelvins that the pipe has to spare.
struct DepthSearch<'a> {
    case: &'a Case,
    pipe: usize,
    /// The pipe, and what moves with it.
    parts: Vec<Part>,
    margin: f64,
    options: &'a Options,
    /// In metres.
    precision: f64,
}

impl DepthSearch<'_> {
    fn present_cover(&self) -> f64 {
        self.case.checked().pipes[self.pipe].cover()
    }

    fn placed(&self, cover: f64) -> Result<Case> {
        let present = self.present_cover();
        self.case
            .with_depths(&self.parts, |depth| depth + cover - present)
    }

    fn fits(&self, cover: f64) -> bool {
        self.placed(cover).is_ok()
    }

    fn run(&self, cover: f64, options: &Options) -> Result<(Trial, Outcome)> {
        let outcome = Analysis::for_case(self.case).run(&self.placed(cover)?, options)?;
        let value = outcome.lowest_temperature(self.pipe) - self.margin;
        Ok((Trial { x: cover, value }, outcome))
    }

    /// Covers at which the case can be built, from the least, about a quarter apart.
    fn candidates(&self) -> Vec<f64> {
        let mut tried = vec![self.present_cover().max(LEAST_COVER), DEEPEST_COVER];
        let mut cover = LEAST_COVER;
        while cover < DEEPEST_COVER {
            tried.push(cover);
            cover = cover + 0.1 + 0.2 * cover;
        }
        tried.sort_by(f64::total_cmp);
        let mut covers: Vec<f64> = tried
            .iter()
            .copied()
            .filter(|&cover| self.fits(cover))
            .collect();
        // Where the pipe strikes something, the last place at which it fits is a candidate too.
        for (&upper, &lower) in tried.iter().zip(&tried[1..]) {
            let (struck, clear) = match (covers.contains(&upper), covers.contains(&lower)) {
                (true, false) => (lower, upper),
                (false, true) => (upper, lower),
                _ => continue,
            };
            covers.push(threshold(struck, clear, CLEARANCE, |cover| {
                self.fits(cover)
            }));
        }
        covers.sort_by(f64::total_cmp);
        covers.dedup();
        covers
    }

    /// The first of the covers that is safe on the coarsest grid, or else the last. That shows
    /// where to look; the answer comes from the full grid.
    fn first_likely(&self, covers: &[f64]) -> Result<usize> {
        let mut quick = self.options.clone();
        if self.case.checked().season.is_some() && quick.levels.is_none() {
            quick = quick.levels(0);
        }
        let mut index = 0;
        while index + 1 < covers.len() && self.run(covers[index], &quick)?.0.value < 0.0 {
            index += 1;
        }
        Ok(index)
    }

    fn least_safe_cover(&self) -> Result<Safe> {
        let covers = self.candidates();
        let (mut cold, mut warm) = (None, None);
        let mut next = Some(self.first_likely(&covers)?);
        while let Some(index) = next
            && index < covers.len()
            && (cold.is_none() || warm.is_none())
        {
            let (trial, outcome) = self.run(covers[index], self.options)?;
            if trial.value >= 0.0 {
                warm = Some((trial, outcome));
                next = index.checked_sub(1);
            } else {
                cold = Some(trial);
                next = Some(index + 1);
            }
        }
        match (cold, warm) {
            (Some(cold), Some((warm, outcome))) => self.narrow(cold, warm, outcome),
            (None, Some((warm, outcome))) => Ok(Safe {
                cover: warm.x,
                outcome,
                gradient: None,
            }),
            (cold, None) => Err(self.never_safe(cold.unwrap_or(Trial { x: 0.0, value: 0.0 }))),
        }
    }

    /// The least safe cover between one that is too cold and one that is warm enough, with its `outcome`.
    fn narrow(&self, cold: Trial, warm: Trial, mut outcome: Outcome) -> Result<Safe> {
        let bracket = Bracket {
            first: cold,
            second: warm,
        };
        let narrow = bracket.narrow(self.precision, |cover| {
            // A depth at which the pipe would strike something counts as unsafe.
            if !self.fits(cover) {
                return Ok::<_, Error>(cold.value);
            }
            let (trial, there) = self.run(cover, self.options)?;
            if trial.value >= 0.0 {
                outcome = there;
            }
            Ok(trial.value)
        })?;
        let safe = narrow.second;
        // Trials that are too close together would give the gradient of their noise.
        let from = if warm.x - safe.x > 4.0 * self.precision {
            safe
        } else {
            cold
        };
        let gradient = Some((warm.value - from.value) / (warm.x - from.x));
        Ok(Safe {
            cover: safe.x,
            outcome,
            gradient,
        })
    }

    fn never_safe(&self, deepest: Trial) -> Error {
        let case = self.case.checked();
        case.no_answer(format!(
            "no depth is safe: under {:.2} m of cover, the most that was tried, `{}` still falls \
             to {:.2} °C. In permafrost it needs heating, as a `heat_flow`; a steady case needs a \
             warm [bottom], or a [season]; a channel must move too, by {}",
            deepest.x,
            case.pipes[self.pipe].name,
            deepest.value + self.margin,
            self.options.name(Argument::Companions)
        ))
    }
}
