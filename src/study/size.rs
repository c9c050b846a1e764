//! The thickness of insulation by each criterion of the handbooks.

use super::root::{crossing, minimum, narrow};
use super::thermal::{By, Subject, held_temperature, state, surroundings};
use crate::case::{Case, Slab};
use crate::catalog::{self, Laying, NormInsulation, Rounding};
use crate::error::{Error, ErrorKind, Result};
use crate::field::Options;
use crate::formulas::{self, Prices, Standstill};
use serde::Serialize;

/// The thinnest and the thickest layer that is tried, m.
const RANGE: [f64; 2] = [1e-4, 1.0];
/// Thicknesses are found to this, m.
const PRECISION: f64 = 1e-5;

#[derive(Clone, Debug)]
pub(crate) enum Criterion {
    Loss(f64),
    Norm(String, Option<NormInsulation>),
    Skin(f64),
    /// With the air's relative humidity.
    NoDew(Option<f64>),
    /// Hours, and the factor for losses through supports.
    Standstill(f64, f64),
    Cheapest(Prices),
}

pub(crate) struct Request {
    pub subject: Subject,
    pub layer: usize,
    pub criterion: Criterion,
    pub in_tunnel: bool,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Sizing {
    pub criterion: String,
    pub thickness: f64,
    /// `None` where no formula applies or none finds a thickness.
    pub handbook_thickness: Option<f64>,
    pub stock_thickness: Option<f64>,
    pub greatest_thickness: Option<f64>,
    /// The loss and the skins' temperatures at `thickness`.
    pub heat_flow: f64,
    pub surface_temperatures: Vec<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub costs: Vec<Cost>,
    pub warnings: Vec<String>,
}

/// The yearly cost of one thickness.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Cost {
    pub thickness: f64,
    pub heat: f64,
    pub insulation: f64,
    pub total: f64,
}

struct Sizer<'a> {
    case: &'a Case,
    request: &'a Request,
    options: &'a Options,
    /// The least and the greatest thickness that fit into the layout.
    thinnest: f64,
    room: f64,
}

/// The case with the layer at another thickness.
fn with_thickness(case: &Case, request: &Request, thickness: f64) -> Result<Case> {
    let (list, items) = match &request.subject {
        Subject::Pipes(pipes) => ("pipes", pipes.clone()),
        Subject::Wall(wall) => ("walls", vec![*wall]),
    };
    let path = |index: usize| {
        let name = case.conformed.list(list)[index]
            .text("name")
            .map_or(index.to_string(), String::from);
        (
            format!("{list}.{name}.layers.{}.thickness", request.layer),
            thickness.to_string(),
        )
    };
    case.with_all(&items.into_iter().map(path).collect::<Vec<_>>())
}

impl Sizer<'_> {
    fn first_pipe(&self) -> Result<usize> {
        match &self.request.subject {
            Subject::Pipes(pipes) => Ok(pipes[0]),
            Subject::Wall(_) => Err(self
                .case
                .fault("a wall holds no water: size a pipe for standstill")),
        }
    }

    /// How far a thickness is on the safe side of the criterion.
    fn reserve(&self, criterion: &Criterion, thickness: f64, by: By) -> Result<f64> {
        let case = with_thickness(self.case, self.request, thickness)?;
        if let Criterion::Standstill(hours, local_losses) = *criterion {
            let index = self.first_pipe()?;
            let (pipe, (ambient, resistance)) = (
                &case.pipes[index],
                surroundings(&case, index, by, self.options)?,
            );
            if ambient >= 0.0 {
                return Ok(hours);
            }
            let standard =
                || catalog::steel_pipe(catalog::nominal_size(pipe.diameter)?).map(|size| size.wall);
            let wall = pipe
                .wall
                .map(|wall| wall.thickness)
                .or_else(standard)
                .ok_or_else(|| {
                    case.fault_at(
                        &pipe.place,
                        "standstill needs the wall of this pipe",
                        "give it a `wall`",
                    )
                })?;
            let standstill = Standstill::new(
                pipe.diameter,
                wall,
                held_temperature(&case, index)?,
                ambient,
            )
            .with_local_losses(local_losses);
            let capacity = pipe
                .wall
                .and_then(|wall: Slab| case.materials[wall.material].heat_capacity);
            return Ok(capacity
                .map_or(standstill, |capacity| {
                    standstill.with_wall_heat_capacity(capacity)
                })
                .hours(resistance)?
                - hours);
        }
        let state = state(&case, &self.request.subject, by, self.options)?;
        let [coldest, hottest] = crate::field::span(state.skins.iter().copied());
        Ok(match *criterion {
            // The inverse of the loss is nearly linear in the thickness.
            Criterion::Loss(limit) => limit / state.loss.abs() - 1.0,
            Criterion::Skin(limit) if state.loss >= 0.0 => limit - hottest,
            Criterion::Skin(limit) => coldest - limit,
            Criterion::NoDew(humidity) => {
                let air = state.air.ok_or_else(|| case.fault("dew forms only in air: the pipe must lie in a channel, or the case have [air]"))?;
                let humidity = humidity.or(case.air.as_ref().and_then(|air| air.humidity));
                coldest
                    - formulas::dew_point(
                        air,
                        humidity.ok_or_else(|| {
                            case.fault("the air's humidity is not known: give --humidity")
                        })?,
                    )?
            }
            _ => 0.0,
        })
    }

    fn cost(&self, prices: &Prices, thickness: f64, by: By) -> Result<Cost> {
        let case = with_thickness(self.case, self.request, thickness)?;
        let volume = match &self.request.subject {
            Subject::Pipes(pipes) => pipes
                .iter()
                .map(|&pipe| {
                    formulas::insulation_volume(
                        2.0 * case.pipes[pipe].circles()[self.request.layer].1,
                        thickness,
                    )
                })
                .sum(),
            Subject::Wall(_) => thickness,
        };
        let cost = formulas::yearly_cost(
            prices,
            state(&case, &self.request.subject, by, self.options)?
                .loss
                .abs(),
            volume,
        )?;
        Ok(Cost {
            thickness,
            heat: cost.heat,
            insulation: cost.insulation,
            total: cost.total,
        })
    }

    /// The least thickness that meets the criterion: 0 if none is needed.
    fn thickness(&self, criterion: &Criterion, by: By) -> Result<f64> {
        if let Criterion::Cheapest(prices) = criterion {
            return minimum(
                |thickness| Ok(self.cost(prices, thickness, by)?.total),
                [self.thinnest, self.room],
                20.0 * PRECISION,
            );
        }
        let reserve = |thickness: f64| self.reserve(criterion, thickness, by);
        let ends = [
            (self.thinnest, reserve(self.thinnest)?),
            (self.room, reserve(self.room)?),
        ];
        if ends[0].1 >= 0.0 {
            return Ok(if self.thinnest > RANGE[0] {
                self.thinnest
            } else {
                0.0
            });
        } else if ends[1].1 < 0.0 {
            let limit = if self.room < RANGE[1] {
                "the most that fits into the layout"
            } else {
                "the most that is tried"
            };
            let mend = "take a better insulation, make room, or relax the criterion";
            return Err(Error::no_answer(format!(
                "{}: {:.0} mm, {limit}, does not meet the criterion; {mend}",
                self.case.source.name,
                1e3 * self.room
            )));
        }
        narrow(reserve, ends, PRECISION).map(crossing)
    }

    fn greatest(&self, warnings: &mut Vec<String>) -> Option<f64> {
        let index = self.first_pipe().ok()?;
        let pipe = &self.case.pipes[index];
        let laying = if self.request.in_tunnel {
            Laying::Tunnel
        } else {
            self.case.cell_of(pipe).map(|_| Laying::Channel)?
        };
        let size = catalog::nominal_size(pipe.diameter)
            .ok_or_else(|| "the pipe is of no standard size".to_string());
        let temperature = held_temperature(self.case, index).ok()?;
        let greatest = size.and_then(|size| catalog::greatest_thickness(size, laying, temperature));
        greatest
            .map_err(|reason| {
                warnings.push(format!("no greatest thickness is tabulated: {reason}"))
            })
            .ok()
    }
}

/// A layer cannot be thinner than its sag.
fn thinnest(case: &Case, request: &Request) -> Result<f64> {
    let Subject::Pipes(pipes) = &request.subject else {
        return Ok(RANGE[0]);
    };
    pipes.iter().try_fold(RANGE[0], |least, &pipe| {
        let pipe = &case.pipes[pipe];
        let layer = pipe.layers.get(request.layer).ok_or_else(|| {
            let mend = "add it under `layers`, or pick another with --layer; for the size of a region, use `find`";
            case.fault_at(&pipe.place, format!("the pipe `{}` has no layer {} to size", pipe.name, request.layer), mend)
        })?;
        Ok(least.max(layer.sag + RANGE[0]))
    })
}

fn room(case: &Case, request: &Request, thinnest: f64) -> Result<f64> {
    with_thickness(case, request, thinnest)?;
    let fits = |thickness: f64| {
        Ok(if with_thickness(case, request, thickness).is_ok() {
            1.0
        } else {
            -1.0
        })
    };
    if fits(RANGE[1])? > 0.0 {
        return Ok(RANGE[1]);
    }
    narrow(fits, [(thinnest, 1.0), (RANGE[1], -1.0)], PRECISION)
        .map(|[(thickness, _), _]| (thickness - 1e-3).max(thinnest + RANGE[0]))
}

pub(crate) fn size(case: &Case, request: &Request, options: &Options) -> Result<Sizing> {
    let thinnest = thinnest(case, request)?;
    let sizer = Sizer {
        case,
        request,
        options,
        thinnest,
        room: room(case, request, thinnest)?,
    };
    let unit = if matches!(request.subject, Subject::Wall(_)) {
        "W/m²"
    } else {
        "W/m"
    };
    let (criterion, text) = match request.criterion.clone() {
        Criterion::Norm(id, insulation) => {
            let (loss, source) = super::norm::limit(case, &request.subject, &id, insulation)?;
            (
                Criterion::Loss(loss),
                format!("a loss of {loss:.1} {unit}: {source}"),
            )
        }
        Criterion::Loss(loss) if loss <= 0.0 => {
            return Err(Error::input(
                "--loss must be positive; for a cold pipe it limits the gain",
            ));
        }
        given @ Criterion::Loss(loss) => (given, format!("a loss of {loss} {unit}")),
        given @ Criterion::Skin(temperature) => (given, format!("a skin at {temperature} °C")),
        given @ Criterion::NoDew(_) => (given, "no dew on the skin".into()),
        given @ Criterion::Standstill(hours, _) => (
            given,
            format!("{hours} h of standstill before a quarter of the water is ice"),
        ),
        given @ Criterion::Cheapest(_) => (given, "the least yearly cost".into()),
    };
    let thickness = sizer.thickness(&criterion, By::Field)?;
    let outcome = state(
        &with_thickness(case, request, thickness.max(RANGE[0]))?,
        &request.subject,
        By::Field,
        options,
    )?;
    let mut warnings = outcome.warnings;
    if thickness <= thinnest {
        warnings.push(format!("the thinnest layer that can be tried, {:.1} mm, is enough; the loss and the skin are those with it", 1e3 * thinnest));
    }
    let handbook_thickness = match sizer.thickness(&criterion, By::Handbook) {
        Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
        outcome => outcome
            .map_err(|error| warnings.push(format!("the handbook gives no thickness: {error}")))
            .ok(),
    };
    let rounding = if matches!(
        request.criterion,
        Criterion::Norm(..) | Criterion::Cheapest(_)
    ) {
        Rounding::ForNorm
    } else {
        Rounding::Up
    };
    let stock_thickness = if thickness > 0.0 {
        catalog::stock_thickness(thickness, rounding)
    } else {
        Some(0.0)
    };
    let greatest_thickness = sizer.greatest(&mut warnings);
    let chosen = stock_thickness.unwrap_or(thickness);
    let covers: f64 = sizer.first_pipe().map_or(0.0, |pipe| {
        let layers = &case.pipes[pipe].layers;
        layers.iter().map(|layer| layer.thickness).sum::<f64>() - layers[request.layer].thickness
    });
    if let Some(greatest) = greatest_thickness.filter(|&greatest| chosen + covers > greatest + 1e-9)
    {
        warnings.push(format!("all layers together, {:.0} mm, exceed the greatest allowed {:.0} mm: take a better insulation", 1e3 * (chosen + covers), 1e3 * greatest));
    }
    if chosen > sizer.room - 1e-3 && sizer.room < RANGE[1] {
        warnings.push(format!(
            "only {:.0} mm fit into this layout: move the pipes apart, or enlarge the channel",
            1e3 * sizer.room
        ));
    }
    let costs = match &criterion {
        Criterion::Cheapest(prices) => {
            let widest = sizer.room.min(2.5 * thickness.max(0.02));
            (3..=25)
                .map(|k| {
                    sizer.cost(
                        prices,
                        thinnest + (widest - thinnest) * f64::from(k) / 25.0,
                        By::Field,
                    )
                })
                .collect::<Result<_>>()?
        }
        _ => Vec::new(),
    };
    Ok(Sizing {
        criterion: text,
        heat_flow: outcome.loss,
        surface_temperatures: outcome.skins,
        thickness,
        handbook_thickness,
        stock_thickness,
        greatest_thickness,
        costs,
        warnings,
    })
}
