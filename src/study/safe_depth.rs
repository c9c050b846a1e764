//! How deep a pipe must lie so that it does not freeze.

use super::outcome::{Analysis, number, warnings};
use super::root::narrow;
use crate::case::{Case, Duty, Node, pick};
use crate::error::{Error, Result};
use crate::field::Options;
use serde::Serialize;

/// No water main is laid under more cover than this, m.
const DEEPEST_COVER: f64 = 15.0;
/// The shallowest cover that is tried, m.
const LEAST_COVER: f64 = 0.01;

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

/// The paths and values of every depth in a part of the case.
fn depths_of(node: &Node, path: String, found: &mut Vec<(String, f64)>) {
    for (key, value) in node.entries() {
        match key.as_str() {
            "depth" | "cover" if value.items().is_empty() => {
                found.push((format!("{path}.{key}"), value.as_number()))
            }
            "depth" => found.extend(
                value
                    .numbers()
                    .into_iter()
                    .enumerate()
                    .map(|(k, depth)| (format!("{path}.depth.{k}"), depth)),
            ),
            "polygon" => found.extend(
                value
                    .items()
                    .iter()
                    .enumerate()
                    .map(|(k, corner)| (format!("{path}.polygon.{k}.1"), corner.pair()[1])),
            ),
            _ => depths_of(value, format!("{path}.{key}"), found),
        }
    }
}

/// The depths that move together.
fn moving_depths(case: &Case, parts: impl Iterator<Item = String>) -> Result<Vec<(String, f64)>> {
    let mut found = Vec::new();
    for part in parts {
        let (list, item) = part.split_once('.').filter(|(list, _)| ["regions", "trenches", "channels", "pipes", "probes"].contains(list))
            .ok_or_else(|| case.fault(format!("`{part}` cannot move: write regions.NAME, trenches.NAME, channels.NAME or pipes.NAME, or an index for NAME")))?;
        let items = case.conformed.list(list);
        let names: Vec<Option<&str>> = items.iter().map(|item| item.text("name")).collect();
        for index in pick(item, &names)
            .map_err(|message| case.fault(format!("{list}: {message}")))?
            .0
        {
            depths_of(
                &items[index],
                format!(
                    "{list}.{}",
                    names[index].map_or(index.to_string(), String::from)
                ),
                &mut found,
            );
        }
    }
    Ok(found)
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
    if case.air.is_some() || !(0.0..=100.0).contains(&burial.margin) {
        return Err(
            case.fault("a safe depth needs a case with [ground], and a margin from 0 to 100 K")
        );
    }
    let pipe = &case.pipes[index];
    let own = format!(
        "pipes.{}",
        case.conformed.list("pipes")[index]
            .text("name")
            .map_or(index.to_string(), String::from)
    );
    let mut notes = Vec::new();
    let seasonal = case.season.is_some();
    let stands_still =
        !matches!(pipe.duty, Duty::HeatFlow(_)) && (pipe.off.is_empty() || !seasonal);
    if stands_still {
        notes.push(format!("`{}` cannot freeze while it is held at a temperature, so its water is taken as standing still", pipe.name));
    }
    let case = &if stands_still {
        case.with(&format!("{own}.heat_flow"), 0)?
    } else {
        case.clone()
    };
    let moving = moving_depths(case, burial.companions.iter().cloned().chain([own]))?;
    let (analysis, key) = if seasonal {
        (Analysis::Season, "min_temperature")
    } else {
        (Analysis::Steady, "temperature")
    };
    let placed = |cover: f64| {
        case.with_all(
            &moving
                .iter()
                .map(|(path, depth)| (path.clone(), (depth + cover - pipe.cover()).to_string()))
                .collect::<Vec<_>>(),
        )
    };

    let mut trials = Vec::new();
    let mut excess = |cover: f64, options: &Options| -> Result<f64> {
        let tree = analysis.run(&placed(cover)?, options)?;
        let lowest = number(&tree["pipes"][index], key)?.unwrap_or(f64::NAN);
        trials.push((cover, lowest, tree));
        Ok(lowest - burial.margin)
    };
    let quick = if seasonal && options.levels.is_none() {
        options.clone().levels(0)
    } else {
        options.clone()
    };
    let covers = candidates(|cover| placed(cover).is_ok(), pipe.cover());
    let mut start = 0;
    while start + 1 < covers.len() && excess(covers[start], &quick)? < 0.0 {
        start += 1;
    }
    // The quick grid shows where to look; the answer comes from the full one.
    let mut ends: [Option<(usize, f64)>; 2] = [None; 2];
    let mut next = Some(start);
    while let Some(k) = next.filter(|&k| k < covers.len() && ends.iter().any(Option::is_none)) {
        let value = excess(covers[k], options)?;
        ends[usize::from(value >= 0.0)] = Some((k, value));
        next = if value >= 0.0 {
            k.checked_sub(1)
        } else {
            Some(k + 1)
        };
    }
    let width = if seasonal { 5e-3 } else { 2e-4 };
    let (cover, slope) = match ends.map(|end| end.map(|(k, value)| (covers[k], value))) {
        [Some(cold), Some(warm)] => {
            // A depth at which the pipe would strike something counts as unsafe.
            let guarded = |cover: f64| {
                if placed(cover).is_ok() {
                    excess(cover, options)
                } else {
                    Ok(cold.1)
                }
            };
            let [_, (cover, value)] = narrow(guarded, [cold, warm], width)?;
            (
                cover,
                if warm.0 - cover > 4.0 * width {
                    (warm.1 - value) / (warm.0 - cover)
                } else {
                    (warm.1 - cold.1) / (warm.0 - cold.0)
                },
            )
        }
        [None, Some((cover, _))] => {
            notes.push(
                "the pipe is safe at the least depth at which it fits, so frost sets no limit"
                    .into(),
            );
            (cover, f64::INFINITY)
        }
        [cold, None] => {
            let (cover, value) = cold.unwrap_or_default();
            return Err(Error::no_answer(format!(
                "{}: no depth is safe: under {cover:.2} m of cover, the most that was tried, `{}` still falls to {:.2} °C. In permafrost it needs heating, \
                 as a `heat_flow`; a steady case needs a warm [bottom], or a [season]; a channel must move too, by --with",
                case.source.name,
                pipe.name,
                value + burial.margin
            )));
        }
    };
    let (_, min_temperature, tree) = trials
        .into_iter()
        .rfind(|trial| trial.0 == cover)
        .ok_or_else(|| Error::no_answer("the search lost its answer"))?;
    let error = number(
        &tree,
        if seasonal {
            "error.temperature"
        } else {
            "temperature_error"
        },
    )?
    .unwrap_or(f64::INFINITY);
    notes.extend(warnings(&tree));
    Ok(SafeDepth {
        depth: pipe.axis.im + cover - pipe.cover(),
        depth_error: width + error / slope.abs(),
        frost_depth: tree["frost_depth"].as_f64(),
        warnings: notes,
        cover,
        min_temperature,
        seasonal,
    })
}

/// Covers at which the case can be built, from the least, about a quarter apart.
fn candidates(fits: impl Fn(f64) -> bool, present: f64) -> Vec<f64> {
    let ladder = std::iter::successors(Some(LEAST_COVER), |cover| Some(cover + 0.1 + 0.2 * cover))
        .take_while(|&cover| cover < DEEPEST_COVER);
    let mut tried: Vec<f64> = ladder
        .chain([present.max(LEAST_COVER), DEEPEST_COVER])
        .collect();
    tried.sort_by(f64::total_cmp);
    tried.dedup();
    let mut covers: Vec<f64> = tried.iter().copied().filter(|&cover| fits(cover)).collect();
    // Where the pipe strikes something, the last place at which it fits is a candidate too.
    for two in tried.windows(2).filter(|two| fits(two[0]) != fits(two[1])) {
        let (mut good, mut bad) = if fits(two[0]) {
            (two[0], two[1])
        } else {
            (two[1], two[0])
        };
        while (good - bad).abs() > 2e-3 {
            let middle = (good + bad) / 2.0;
            *(if fits(middle) { &mut good } else { &mut bad }) = middle;
        }
        covers.push(good);
    }
    covers.sort_by(f64::total_cmp);
    covers.dedup();
    covers
}
