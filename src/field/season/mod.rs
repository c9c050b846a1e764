//! The field through the seasons, with latent heat.

mod blur;
mod body;
mod digest;
mod drive;
mod ground;
mod kinks;
mod passage;
mod record;
mod result;
mod section;
mod stepper;

pub use result::*;

use super::model::Model;
use super::numbering::Numbering;
use super::options::{Options, next_divisions};
use super::{Field, span};
use crate::case::{Case, Duty, LEFT, RIGHT};
use crate::error::Result;
use drive::Drive;
use ground::Ground;
use passage::{Passage, Plan};
use record::{Record, Vertical};
use section::Section;
use std::sync::Arc;

const DEFAULT_TOLERANCE: f64 = 5e-3;
const DEFAULT_MAX_NODES: usize = 40_000;
/// Every step factors its matrix, and the frames are kept, which limits the grid.
const MOST_NODES: usize = 500_000;
/// About this many fields are kept for the pictures.
const FRAMES: f64 = 120.0;

/// Runs the case's `[season]`: a run of given length, or the year that repeats itself.
///
/// ```
/// let case: groundtherm::Case = r#"
///     ground.material = "loam"
///     surface.heat_transfer = 15
///     season.air = { mean = 5, amplitude = 15 }
/// "#.parse()?;
/// let year = groundtherm::season(&case, &Default::default())?;
/// assert!(year.frost_depth < year.estimates.stefan, "Stefan ignores the warm ground below");
/// # Ok::<(), groundtherm::Error>(())
/// ```
pub fn season(case: &Case, options: &Options) -> Result<SeasonResult> {
    options.check()?;
    let mend =
        "add one, such as `[season]` with `air = { mean = 3, amplitude = 17, coldest_day = 20 }`";
    let season = case
        .season
        .as_ref()
        .ok_or_else(|| case.fault(format!("the case has no [season]: {mend}")))?;
    if case.materials[case.ground].heat_capacity.is_none() {
        let name = &case.materials[case.ground].name;
        return Err(case.fault(format!("the ground `{name}` has no `heat_capacity`, which a seasonal run needs: add it under [materials], in J/(m³·K)")));
    }
    let drive = Drive::new(case, season);
    if season.run.is_none()
        && drive
            .structure()
            .iter()
            .all(|hookup| hookup.temperature.is_none())
    {
        return Err(case.fault(
            "no temperature is fixed anywhere, so no year repeats: give `air` under [season]",
        ));
    }
    let allowed = options.tolerance.unwrap_or(DEFAULT_TOLERANCE) * temperature_span(&drive);
    let plan = Plan {
        drive: &drive,
        monitor: &options.monitor,
        settled: 0.2 * allowed,
    };
    let domain = section::domain(&drive);
    // The column is cheap, so it is taken much closer to its repeating year.
    let column_plan = Plan {
        settled: 0.01 * allowed,
        ..plan
    };
    let rough = Ground::new(&column_plan, domain.high.im, 4, None)?;
    let model = section::model(&drive, rough.as_ref(), domain)?;
    let is_uniform = case.layout().is_empty()
        && [LEFT, RIGHT]
            .iter()
            .all(|&side| case.sides[side].exposure == Default::default());
    let (ground, sections) = rayon::join(
        || Ground::new(&column_plan, domain.high.im, 8, rough.as_ref()),
        || {
            if is_uniform {
                Ok(Vec::new())
            } else {
                refine(&plan, &model, rough.as_ref(), options, allowed)
            }
        },
    );
    let grounds: Vec<Ground> = rough.into_iter().chain(ground?).collect();
    let mut result = summarise(&drive, &model, &grounds, &sections?)?;
    if let Some(residual) = result.residual.filter(|&residual| residual > plan.settled) {
        result.converged = false;
        result.warnings.push(format!("the year does not repeat yet: it still drifts by {residual:.2} K; give `days` for a run of set length"));
    }
    if options.levels.is_none() && result.error.temperature > allowed {
        result.converged = false;
        let error = result.error.temperature;
        result.warnings.push(format!("the tolerance of {allowed:.3} K is not met: the estimate is {error:.3} K; allow more with --max-nodes, or a wider --tolerance"));
    }
    Ok(result)
}

/// The span that the tolerance refers to: the ground's, so that a hot pipe does not loosen it.
fn temperature_span(drive: &Drive<'_>) -> f64 {
    let (case, season) = (drive.case, drive.season);
    let air = drive
        .steps(1)
        .into_iter()
        .map(|step| drive.air(step, [1.0; 2]));
    let sides = case.sides.iter().filter_map(|side| {
        side.exposure
            .temperature
            .filter(|_| !side.exposure.outdoors)
    });
    let [low, high] = span(
        air.chain(sides)
            .chain(season.run.as_ref().map(|run| run.initial_temperature)),
    );
    (high - low).max(20.0)
}

/// The section on finer and finer grids, until its temperatures are within `allowed`.
fn refine(
    plan: &Plan<'_>,
    model: &Model,
    ground: Option<&Ground>,
    options: &Options,
    allowed: f64,
) -> Result<Vec<Section>> {
    let mut sections: Vec<Section> = Vec::new();
    if let Some(divisions) = options.fixed_divisions(|n| model.nodes(n), MOST_NODES)? {
        for n in divisions {
            sections.push(Section::new(plan, model, n, ground, sections.last())?);
        }
        return Ok(sections);
    }
    let limit = options
        .max_nodes
        .unwrap_or(DEFAULT_MAX_NODES)
        .min(MOST_NODES);
    let mut n = 1;
    loop {
        sections.push(Section::new(plan, model, n, ground, sections.last())?);
        let enough = n >= 3 && compare(plan.drive, &passages(&sections)).temperature <= allowed;
        let drifts = |section: &Section| {
            section
                .passage
                .residual
                .is_some_and(|residual| residual > allowed)
        };
        let is_hopeless = n >= 2 && sections.iter().rev().take(2).all(drifts);
        n = next_divisions(n);
        if enough || is_hopeless || (n > 2 && model.nodes(n) > limit) {
            return Ok(sections);
        }
    }
}

fn passages(sections: &[Section]) -> Vec<(usize, &Passage)> {
    sections
        .iter()
        .map(|section| (section.numbering.n, &section.passage))
        .collect()
}

/// Estimates the errors of the last passage from its difference to the one before. The field
/// has a kink at a sharp front, so only the first order of convergence is assumed.
fn compare(drive: &Drive<'_>, passages: &[(usize, &Passage)]) -> SeasonError {
    let [.., (m, coarse), (n, fine)] = passages else {
        return SeasonError {
            frost_depth: f64::INFINITY,
            pipe_frost_depth: f64::INFINITY,
            temperature: f64::INFINITY,
            heat_flow: f64::INFINITY,
        };
    };
    let factor = 1.0 / (*n as f64 / *m as f64 - 1.0);
    let largest = |values: &dyn Fn(&Record) -> Vec<Option<f64>>| {
        let pairs = values(&coarse.record).into_iter().zip(values(&fine.record));
        factor
            * pairs
                .filter_map(|(a, b)| Some((a? - b?).abs()))
                .fold(0.0, f64::max)
    };
    let has_pipes = |record: &Record| record.moments[0].readings.len() > drive.case.probes.len();
    let pipes = |record: &Record| {
        if has_pipes(record) {
            drive.pipes(record)
        } else {
            Vec::new()
        }
    };
    let depths = largest(&|record| {
        record
            .verticals
            .iter()
            .flat_map(Vertical::reaches)
            .map(|reach| reach.depth)
            .collect()
    });
    let of_probes = |record: &Record| {
        drive.probes(record).into_iter().flat_map(|probe| {
            [
                probe.temperature,
                probe.min_temperature,
                probe.max_temperature,
            ]
        })
    };
    let temperatures = |record: &Record| {
        of_probes(record)
            .chain(pipes(record).iter().map(|pipe| pipe.min_temperature))
            .map(Some)
            .collect()
    };
    SeasonError {
        frost_depth: depths,
        pipe_frost_depth: if has_pipes(&fine.record) { depths } else { 0.0 },
        temperature: largest(&temperatures),
        heat_flow: largest(&|record| {
            pipes(record)
                .iter()
                .map(|pipe| Some(pipe.mean_heat_flow))
                .collect()
        }),
    }
}

fn summarise(
    drive: &Drive<'_>,
    model: &Arc<Model>,
    grounds: &[Ground],
    sections: &[Section],
) -> Result<SeasonResult> {
    let case = drive.case;
    let columns: Vec<(usize, &Passage)> = [4, 8]
        .into_iter()
        .zip(grounds.iter().map(|ground| &ground.passage))
        .collect();
    let main = if sections.is_empty() {
        columns.clone()
    } else {
        passages(sections)
    };
    let passage = main
        .last()
        .ok_or_else(|| case.fault("no temperature is fixed anywhere: give `air` under [season]"))?
        .1;
    let record = &passage.record;
    let none = record::Reach {
        depth: None,
        day: None,
    };
    let [frost, thaw] = grounds.last().map_or([none; 2], |ground| {
        ground.passage.record.verticals[0].reaches()
    });

    let mut warnings = model.warnings();
    let is_used = |material: &usize| {
        model
            .mesh
            .elements
            .iter()
            .any(|patch| patch.material == *material)
    };
    for material in (0..case.materials.len())
        .filter(is_used)
        .map(|material| &case.materials[material])
    {
        if material.heat_capacity.is_none() {
            warnings.push(format!("`{}` has no `heat_capacity`, so it stores no heat; that suits light insulation only", material.name));
        }
    }
    if frost.depth != Some(0.0) && case.materials[case.ground].latent_heat == 0.0 {
        warnings.push(
            "the ground has no `latent_heat`, so frost runs deeper than it would in moist soil"
                .into(),
        );
    }
    sections.last().map_or(Ok(()), |section| {
        super::summary::check_materials(case, &section.ranges, &mut warnings)
    })?;

    let numbering = sections.last().map_or_else(
        || Arc::new(Numbering::new(model, 4)),
        |section| section.numbering.clone(),
    );
    let field = |temperatures: &Vec<f64>| {
        let spread = grounds
            .last()
            .filter(|_| sections.is_empty())
            .map(|ground| {
                section::spread(model, &numbering, |depth| ground.at(temperatures, depth))
            });
        Field {
            model: model.clone(),
            numbering: numbering.clone(),
            temperatures: spread.unwrap_or_else(|| temperatures.clone()),
            degree: 2,
        }
    };
    let pipes = if sections.is_empty() {
        Vec::new()
    } else {
        drive.pipes(record)
    };
    let can_cool = |pipe: &usize| {
        matches!(case.pipes[*pipe].duty, Duty::HeatFlow(_)) || !case.pipes[*pipe].off.is_empty()
    };
    let coldest_pipe = (0..pipes.len()).filter(can_cool).min_by(|&a, &b| {
        pipes[a]
            .min_temperature
            .total_cmp(&pipes[b].min_temperature)
    });
    let worst_day = coldest_pipe
        .map(|pipe| drive.coldest_day(record, pipe))
        .or(frost.day)
        .or(thaw.day)
        .unwrap_or(drive.span[1]);
    let fronts = grounds
        .last()
        .into_iter()
        .flat_map(|ground| &ground.passage.record.moments)
        .map(|moment| (moment.step.end, moment.fronts.clone()));
    let air = drive.air_summary(record);
    Ok(SeasonResult {
        frost_depth: frost.depth,
        frost_date: frost.day.map(|day| drive.date(day)),
        thaw_depth: thaw.depth,
        thaw_date: thaw.day.map(|day| drive.date(day)),
        estimates: drive.estimates(&air),
        probes: drive.probes(record),
        error: SeasonError {
            frost_depth: compare(drive, &columns).frost_depth,
            ..compare(drive, &main)
        },
        residual: passage.residual,
        balance: passage.balance,
        converged: true,
        nodes: sections.last().map_or(record.lowest.len(), |section| {
            model.nodes(section.numbering.n)
        }),
        years: passage.cost.years,
        steps: passage.cost.steps,
        factorisations: passage.cost.factorisations,
        days: drive
            .by_calendar(record.moments.iter().map(|moment| (moment.step.end, ())))
            .into_iter()
            .map(|(day, ())| day)
            .collect(),
        film: Film {
            frames: drive.by_calendar(
                record
                    .frames
                    .iter()
                    .map(|(day, temperatures)| (*day, field(temperatures))),
            ),
            envelopes: [&record.lowest, &record.highest].map(field),
            worst_day: drive.by_calendar([(worst_day, ())].into_iter())[0].0,
            fronts: drive.by_calendar(fronts),
        },
        air,
        pipes,
        warnings,
    })
}
