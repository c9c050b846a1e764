//! The thickness of insulation by each criterion of the handbooks.

use super::norm;
use super::thermal::{By, State, held_temperature, state, surroundings};
use crate::argument::Argument;
use crate::case::{Case, CheckedCase, Insulated};
use crate::catalog::{self, Laying, NormInsulation, Rounding};
use crate::error::{Error, ErrorKind, Result};
use crate::field::Options;
use crate::formulas::{self, Prices, Standstill};
use crate::numeric::{Bracket, Interval, Trial, minimum};
use serde::Serialize;

/// The thinnest layer that is tried, m: a coat of paint.
const THINNEST: f64 = 1e-4;
/// The thickest, m: several times any that is made.
const THICKEST: f64 = 1.0;
/// Thicknesses are found to this, m: a tenth of the last digit shown.
const PRECISION: f64 = 1e-5;
/// The cost is flat round its least, so the cheapest thickness is found to this only, m.
const COST_PRECISION: f64 = 20.0 * PRECISION;
/// A layer keeps this far from what it would strike, m, so that the two do not touch.
const CLEARANCE: f64 = 1e-3;

/// What a user sizes a layer for.
#[derive(Clone, Debug)]
pub(crate) enum Criterion {
    /// W/m, or W/m² for a wall.
    Loss(f64),
    Norm {
        id: String,
        insulation: Option<NormInsulation>,
    },
    /// The skin's temperature, °C.
    Skin(f64),
    /// With the air's relative humidity, unless the case gives it.
    NoDew(Option<f64>),
    Standstill {
        hours: f64,
        /// The factor for losses through supports.
        local_losses: f64,
    },
    Cheapest(Prices),
}

/// What [`size`] is asked.
pub(crate) struct Request {
    pub insulated: Insulated,
    /// From 0.
    pub layer: usize,
    pub criterion: Criterion,
    pub in_tunnel: bool,
}

/// The answer of [`size`]. Thicknesses are in metres.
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

pub(crate) fn size(case: &Case, request: &Request, options: &Options) -> Result<Sizing> {
    let sizer = Sizer::new(case, request, options)?;
    let criterion = sizer.describe()?;
    let thickness = sizer.thickness(By::Field)?;
    let State {
        loss,
        skins,
        mut warnings,
        ..
    } = sizer.state(thickness.max(THINNEST), By::Field)?;
    if thickness <= sizer.fitting.low {
        warnings.push(format!(
            "the thinnest layer that can be tried, {:.1} mm, is enough; the loss and the skin are \
             those with it",
            1e3 * sizer.fitting.low
        ));
    }
    let handbook_thickness = match sizer.thickness(By::Handbook) {
        Ok(thickness) => Some(thickness),
        Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
        Err(error) => {
            warnings.push(format!("the handbook gives no thickness: {error}"));
            None
        }
    };
    let stock_thickness = stock_thickness(&request.criterion, thickness);
    let greatest_thickness = sizer.greatest(&mut warnings);
    sizer.warn_of_excess(
        stock_thickness.unwrap_or(thickness),
        greatest_thickness,
        &mut warnings,
    );
    Ok(Sizing {
        criterion,
        thickness,
        handbook_thickness,
        stock_thickness,
        greatest_thickness,
        heat_flow: loss,
        surface_temperatures: skins,
        costs: sizer.cost_curve(thickness)?,
        warnings,
    })
}

fn stock_thickness(criterion: &Criterion, thickness: f64) -> Option<f64> {
    match criterion {
        _ if thickness <= 0.0 => Some(0.0),
        Criterion::Norm { .. } | Criterion::Cheapest(_) => {
            catalog::stock_thickness(thickness, Rounding::ForNorm)
        }
        _ => catalog::stock_thickness(thickness, Rounding::Up),
    }
}

/// One layer that is tried at many thicknesses.
struct Sizer<'a> {
    case: &'a Case,
    request: &'a Request,
    options: &'a Options,
    /// The thicknesses that fit into the layout.
    fitting: Interval,
}

impl<'a> Sizer<'a> {
    fn new(case: &'a Case, request: &'a Request, options: &'a Options) -> Result<Self> {
        let mut sizer = Self {
            case,
            request,
            options,
            fitting: Interval {
                low: THINNEST,
                high: THICKEST,
            },
        };
        sizer.fitting.low = sizer.thinnest()?;
        sizer.fitting.high = sizer.thickest()?;
        Ok(sizer)
    }

    fn checked(&self) -> &CheckedCase {
        self.case.checked()
    }

    fn with_thickness(&self, thickness: f64) -> Result<Case> {
        self.case
            .with_thickness(&self.request.insulated, self.request.layer, thickness)
    }

    fn state(&self, thickness: f64, by: By) -> Result<State> {
        state(
            self.with_thickness(thickness)?.checked(),
            &self.request.insulated,
            by,
            self.options,
        )
    }

    /// None for a wall.
    fn pipes(&self) -> &[usize] {
        match &self.request.insulated {
            Insulated::Pipes(pipes) => pipes,
            Insulated::Wall(_) => &[],
        }
    }

    /// A layer cannot be thinner than its sag.
    fn thinnest(&self) -> Result<f64> {
        let mut thinnest = THINNEST;
        for pipe in self.pipes().iter().map(|&pipe| &self.checked().pipes[pipe]) {
            let Some(layer) = pipe.layers.get(self.request.layer) else {
                return Err(pipe.location.fault(
                    format!("the pipe `{}` has no layer {} to size", pipe.name, self.request.layer),
                    format!(
                        "add it under `layers`, or pick another with {}; for the size of a region, use `find`",
                        self.options.name(Argument::Layer)
                    ),
                ));
            };
            thinnest = thinnest.max(layer.sag + THINNEST);
        }
        Ok(thinnest)
    }

    fn thickest(&self) -> Result<f64> {
        let thinnest = self.fitting.low;
        self.with_thickness(thinnest)?;
        let fit = |thickness: f64| -> Result<f64> {
            Ok(if self.with_thickness(thickness).is_ok() {
                1.0
            } else {
                -1.0
            })
        };
        match Bracket::new(
            Trial {
                x: thinnest,
                value: 1.0,
            },
            Trial::of(THICKEST, fit)?,
        ) {
            Some(bracket) => {
                Ok((bracket.narrow(PRECISION, fit)?.first.x - CLEARANCE).max(thinnest + THINNEST))
            }
            None => Ok(THICKEST),
        }
    }

    fn norm_limit(&self, id: &str, insulation: Option<NormInsulation>) -> Result<norm::Limit> {
        norm::limit(
            self.checked(),
            &self.request.insulated,
            id,
            insulation,
            self.options,
        )
    }

    /// The criterion in words, if it can be used.
    fn describe(&self) -> Result<String> {
        let unit = if self.pipes().is_empty() {
            "W/m²"
        } else {
            "W/m"
        };
        Ok(match self.request.criterion {
            Criterion::Norm { ref id, insulation } => {
                let norm::Limit { loss, source } = self.norm_limit(id, insulation)?;
                format!("a loss of {loss:.1} {unit}: {source}")
            }
            Criterion::Loss(loss) if loss <= 0.0 => {
                let argument = self.options.name(Argument::Loss);
                return Err(Error::input(format!(
                    "{argument} must be positive; for a cold pipe it limits the gain"
                )));
            }
            Criterion::Loss(loss) => format!("a loss of {loss} {unit}"),
            Criterion::Skin(temperature) => format!("a skin at {temperature} °C"),
            Criterion::NoDew(_) => "no dew on the skin".into(),
            Criterion::Standstill { hours, .. } => {
                format!("{hours} h of standstill before a quarter of the water is ice")
            }
            Criterion::Cheapest(_) => "the least yearly cost".into(),
        })
    }

    /// The thickness that the criterion asks for.
    fn thickness(&self, by: By) -> Result<f64> {
        // The inverse of the loss is nearly linear in the thickness.
        let for_loss = |limit: f64| {
            self.least(|thickness| Ok(limit / self.state(thickness, by)?.loss.abs() - 1.0))
        };
        match self.request.criterion {
            Criterion::Loss(limit) => for_loss(limit),
            Criterion::Norm { ref id, insulation } => {
                for_loss(self.norm_limit(id, insulation)?.loss)
            }
            Criterion::Skin(limit) => self.least(|thickness| {
                let state = self.state(thickness, by)?;
                let skins = Interval::of(state.skins);
                Ok(if state.loss >= 0.0 {
                    limit - skins.high
                } else {
                    skins.low - limit
                })
            }),
            Criterion::NoDew(humidity) => {
                self.least(|thickness| self.above_dew(self.state(thickness, by)?, humidity))
            }
            Criterion::Standstill {
                hours,
                local_losses,
            } => self.least(|thickness| {
                Ok(self
                    .hours_to_ice(thickness, local_losses, by)?
                    .map_or(hours, |until| until - hours))
            }),
            Criterion::Cheapest(ref prices) => minimum(self.fitting, COST_PRECISION, |thickness| {
                Ok(self.cost(prices, thickness, by)?.total)
            }),
        }
    }

    /// The least thickness at which the `reserve` is not negative: 0 if none is needed.
    fn least(&self, reserve: impl Fn(f64) -> Result<f64>) -> Result<f64> {
        let Interval { low, high } = self.fitting;
        let (first, second) = (Trial::of(low, &reserve)?, Trial::of(high, &reserve)?);
        if first.value >= 0.0 {
            return Ok(if low > THINNEST { low } else { 0.0 });
        } else if second.value < 0.0 {
            let limit = if high < THICKEST {
                "the most that fits into the layout"
            } else {
                "the most that is tried"
            };
            return Err(self.checked().no_answer(format!(
                "{:.0} mm, {limit}, does not meet the criterion; take a better insulation, make \
                 room, or relax the criterion",
                1e3 * high
            )));
        }
        Ok(Bracket { first, second }
            .narrow(PRECISION, reserve)?
            .crossing())
    }

    /// How far the coldest skin is above the dew point, K.
    fn above_dew(&self, state: State, humidity: Option<f64>) -> Result<f64> {
        let case = self.checked();
        let Some(air) = state.air else {
            return Err(case.fault(
                "dew forms only in air: the pipe must lie in a channel, or the case have [air]",
            ));
        };
        let Some(humidity) = humidity.or(case.air.as_ref().and_then(|air| air.humidity)) else {
            let argument = self.options.name(Argument::Humidity);
            return Err(case.fault(format!("the air's humidity is not known: give {argument}")));
        };
        Ok(Interval::of(state.skins).low - formulas::dew_point(air, humidity)?)
    }

    /// Until a quarter of the first pipe's standing water is ice; `None` if it never freezes.
    fn hours_to_ice(&self, thickness: f64, local_losses: f64, by: By) -> Result<Option<f64>> {
        let Some(&index) = self.pipes().first() else {
            return Err(self
                .checked()
                .fault("a wall holds no water: size a pipe for standstill"));
        };
        let case = self.with_thickness(thickness)?;
        let case = case.checked();
        let (pipe, around) = (
            &case.pipes[index],
            surroundings(case, index, by, self.options)?,
        );
        if around.temperature >= 0.0 {
            return Ok(None);
        }
        let standard = catalog::nominal_size(pipe.diameter).and_then(catalog::steel_pipe);
        let Some(wall) = pipe
            .wall
            .map(|wall| wall.thickness)
            .or(standard.map(|size| size.wall))
        else {
            return Err(pipe
                .location
                .fault("standstill needs the wall of this pipe", "give it a `wall`"));
        };
        let mut standstill = Standstill::new(
            pipe.diameter,
            wall,
            held_temperature(case, index)?,
            around.temperature,
        )
        .with_local_losses(local_losses);
        if let Some(capacity) = pipe
            .wall
            .and_then(|wall| case.materials[wall.material].heat_capacity)
        {
            standstill = standstill.with_wall_heat_capacity(capacity);
        }
        Ok(Some(standstill.hours(around.resistance)?))
    }

    fn cost(&self, prices: &Prices, thickness: f64, by: By) -> Result<Cost> {
        let of_pipe = |&pipe: &usize| {
            let inside = self.checked().pipes[pipe].circles()[self.request.layer];
            formulas::insulation_volume(2.0 * inside.radius, thickness)
        };
        let volume = match self.pipes() {
            [] => thickness,
            pipes => pipes.iter().map(of_pipe).sum(),
        };
        let cost = formulas::yearly_cost(prices, self.state(thickness, by)?.loss.abs(), volume)?;
        Ok(Cost {
            thickness,
            heat: cost.heat,
            insulation: cost.insulation,
            total: cost.total,
        })
    }

    /// The costs to either side of the cheapest thickness; none for any other criterion.
    fn cost_curve(&self, cheapest: f64) -> Result<Vec<Cost>> {
        let Criterion::Cheapest(prices) = &self.request.criterion else {
            return Ok(Vec::new());
        };
        let (thinnest, widest) = (
            self.fitting.low,
            self.fitting.high.min(2.5 * cheapest.max(0.02)),
        );
        // The thinnest layers lose so much that they would flatten the rest of the curve.
        let thicknesses = (3..=25).map(|k| thinnest + (widest - thinnest) * f64::from(k) / 25.0);
        thicknesses
            .map(|thickness| self.cost(prices, thickness, By::Field))
            .collect()
    }

    /// The greatest thickness that the norms allow in a channel or a tunnel.
    fn greatest(&self, warnings: &mut Vec<String>) -> Option<f64> {
        let (case, index) = (self.checked(), *self.pipes().first()?);
        let pipe = &case.pipes[index];
        let laying = if self.request.in_tunnel {
            Laying::Tunnel
        } else {
            case.cell_of(pipe).map(|_| Laying::Channel)?
        };
        let temperature = held_temperature(case, index).ok()?;
        let greatest = match catalog::nominal_size(pipe.diameter) {
            Some(size) => catalog::greatest_thickness(size, laying, temperature),
            None => Err("the pipe is of no standard size".into()),
        };
        if let Err(reason) = &greatest {
            warnings.push(format!("no greatest thickness is tabulated: {reason}"));
        }
        greatest.ok()
    }

    /// Warns if the chosen thickness is more than the norms or the layout allow.
    fn warn_of_excess(&self, chosen: f64, greatest: Option<f64>, warnings: &mut Vec<String>) {
        if let (Some(greatest), Some(&pipe)) = (greatest, self.pipes().first()) {
            let layers = &self.checked().pipes[pipe].layers;
            let present: f64 = layers.iter().map(|layer| layer.thickness).sum();
            let all = chosen + (present - layers[self.request.layer].thickness);
            if all > greatest + 1e-9 {
                warnings.push(format!(
                    "all layers together, {:.0} mm, exceed the greatest allowed {:.0} mm: take a \
                     better insulation",
                    1e3 * all,
                    1e3 * greatest
                ));
            }
        }
        let room = self.fitting.high;
        if chosen > room - CLEARANCE && room < THICKEST {
            warnings.push(format!(
                "only {:.0} mm fit into this layout: move the pipes apart, or enlarge the channel",
                1e3 * room
            ));
        }
    }
}
