//! How deep a pipe must lie so that it does not freeze.

mod covers;
mod search;

use crate::case::{Case, Duty, Part};
use crate::error::Result;
use crate::field::{DesignWinter, Options};
use covers::MovedPipe;
use search::DepthSearch;
use serde::Serialize;

/// What [`safe_depth`] is asked.
#[derive(Clone, Debug)]
pub struct Burial {
    pipe: String,
    margin: f64,
    companions: Vec<String>,
    wants_curve: bool,
}

impl Burial {
    /// For the pipe of this name.
    pub fn new(pipe: &str) -> Self {
        Self {
            pipe: pipe.into(),
            margin: 0.0,
            companions: Vec::new(),
            wants_curve: false,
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

    /// Also gives the pipe's lowest temperature at a dozen depths round the answer. Each takes a run.
    pub fn curve(mut self) -> Self {
        self.wants_curve = true;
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
    /// The winter that makes the pipe coldest at that depth; `None` unless the season is a run of
    /// a year or more.
    pub winter: Option<String>,
    /// How the case's design winter was made, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub design_winter: Option<DesignWinter>,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
    /// Empty unless [`Burial::curve`] asks for it.
    #[serde(skip)]
    pub curve: Vec<DepthTrial>,
    /// The name of the pipe.
    #[serde(skip)]
    pub(crate) pipe: String,
    #[serde(skip)]
    pub(crate) margin: f64,
}

impl SafeDepth {
    /// Those that its depths are worth printing to.
    pub(crate) fn decimals(&self) -> usize {
        if self.seasonal { 2 } else { 3 }
    }
}

/// One point of the curve that a safe depth lies on.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DepthTrial {
    /// Of the axis, m.
    pub depth: f64,
    /// Over its outermost layer, m.
    pub cover: f64,
    /// °C; `None` where the pipe would strike something.
    pub min_temperature: Option<f64>,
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
    case.refuse_twin(
        index,
        "a safe depth is not found for",
        "vary its `cover` with `find` or `sweep`",
    )?;
    let mut parts = vec![Part::pipe(index)];
    let mut case = case.clone();
    let can_cool = matches!(pipe.duty, Duty::HeatFlow(_)) || (seasonal && !pipe.off.is_empty());
    if !can_cool {
        let how = match pipe.cable() {
            Some(_) => {
                "is taken without its cable, as in a lasting power cut; `find` gives the depth with it"
            }
            None => {
                "cannot freeze while it is held at a temperature, so its water is taken as standing still"
            }
        };
        warnings.push(format!("`{}` {how}", pipe.name));
        case = case.with_idle_pipe(index)?;
    }
    for companion in &burial.companions {
        parts.extend(case.parts(companion)?);
    }
    let moved = MovedPipe {
        case: &case,
        pipe: index,
        parts,
    };
    let mut search = DepthSearch::new(moved, burial.margin, options);
    let safe = search.least_safe_cover()?;
    if safe.gradient.is_none() {
        warnings.push(
            "the pipe is safe at the least depth at which it fits, so frost sets no limit".into(),
        );
    }
    warnings.extend_from_slice(safe.judged.warnings());
    let depth_at = |cover: f64| pipe.axis.im + cover - checked.cover(pipe);
    let mut answer = SafeDepth {
        depth: depth_at(safe.trial.x),
        cover: safe.trial.x,
        depth_error: safe.error(),
        min_temperature: safe.trial.value + burial.margin,
        seasonal,
        frost_depth: safe.judged.frost_depth(),
        winter: search.worst_winter(safe.trial.x),
        design_winter: safe.judged.design_winter(),
        warnings,
        curve: Vec::new(),
        pipe: pipe.name.clone(),
        margin: burial.margin,
    };
    if burial.wants_curve {
        for (cover, min_temperature) in search.curve(safe.trial)? {
            answer.curve.push(DepthTrial {
                depth: depth_at(cover),
                cover,
                min_temperature,
            });
        }
    }
    Ok(answer)
}
