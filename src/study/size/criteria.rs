//! The thickness that each criterion asks for.

use super::request::{Criterion, enclosure};
use super::result::Cost;
use super::sizer::{PRECISION, Sizer, THICKEST, THINNEST};
use crate::argument::Argument;
use crate::catalog;
use crate::error::{Error, Result};
use crate::formulas::{self, Prices, Standstill};
use crate::numeric::{Bracket, Interval, Trial, minimum};
use crate::study::norm;
use crate::study::thermal::{By, State, held_temperature, surroundings};

/// The cost is flat round its least, so the cheapest thickness is found to this only, m.
const COST_PRECISION: f64 = 20.0 * PRECISION;

impl Sizer<'_> {
    fn norm_limit(&self, id: &str) -> Result<norm::Limit> {
        norm::limit(
            self.checked(),
            &self.insulated,
            id,
            self.request.tightened_for()?,
            self.options,
        )
    }

    /// The criterion in words, if it can be used.
    pub fn describe(&self) -> Result<String> {
        let unit = if self.pipes().is_empty() {
            "W/m²"
        } else {
            "W/m"
        };
        let (local_losses, yearly_air) = (
            self.request.support_factor(),
            self.request.settings.yearly_air,
        );
        Ok(match self.request.criterion {
            Criterion::Norm(ref id) => {
                let norm::Limit { loss, source } = self.norm_limit(id)?;
                format!("a loss of {loss:.1} {unit}: {source}")
            }
            Criterion::Loss(loss) if loss <= 0.0 => {
                let argument = self.options.name(Argument::Loss);
                return Err(Error::input(format!(
                    "{argument} must be positive; for a cold pipe it limits the gain"
                )));
            }
            Criterion::Loss(loss) => format!("a loss of {loss} {unit}"),
            Criterion::TotalLoss(watts) => format!(
                "a total loss of {watts:.0} W, which is {:.2} W/m² with a factor of {local_losses} for supports",
                self.flux_allowed(watts, local_losses)?
            ),
            Criterion::UValue(u_value) => {
                format!("a U-value of {} W/(m²·K)", self.given_u_value(u_value)?)
            }
            Criterion::ColdRoom(ref part) => {
                let part = enclosure(part)?;
                let u_value = self.tabulated_u_value(part, yearly_air)?;
                format!(
                    "a U-value of {u_value:.3} W/(m²·K): a cold room's {} ({})",
                    part.name(),
                    part.source()
                )
            }
            Criterion::Skin(temperature) => format!("a skin at {temperature} °C"),
            Criterion::NoDew => "no dew on the skin".into(),
            Criterion::Standstill(hours) => {
                format!("{hours} h of standstill before a quarter of the water is ice")
            }
            Criterion::Cheapest(_) => "the least yearly cost".into(),
        })
    }

    /// The thickness that the criterion asks for.
    pub fn thickness(&self, by: By) -> Result<f64> {
        // The inverse of the loss is nearly linear in the thickness.
        let for_loss = |limit: f64| {
            self.least(|thickness| Ok(limit / self.state(thickness, by)?.loss.abs() - 1.0))
        };
        let for_u_value = |limit: f64| {
            self.least(|thickness| {
                let wall = self.state(thickness, by)?.wall;
                Ok(wall.map_or(0.0, |wall| limit / wall.u_value - 1.0))
            })
        };
        let (local_losses, yearly_air) = (
            self.request.support_factor(),
            self.request.settings.yearly_air,
        );
        match self.request.criterion {
            Criterion::Loss(limit) => for_loss(limit),
            Criterion::TotalLoss(watts) => for_loss(self.flux_allowed(watts, local_losses)?),
            Criterion::UValue(limit) => for_u_value(limit),
            Criterion::ColdRoom(ref part) => {
                for_u_value(self.tabulated_u_value(enclosure(part)?, yearly_air)?)
            }
            Criterion::Norm(ref id) => for_loss(self.norm_limit(id)?.loss),
            Criterion::Skin(limit) => self.least(|thickness| {
                let state = self.state(thickness, by)?;
                let skins = Interval::of(state.skins);
                Ok(if state.loss >= 0.0 {
                    limit - skins.high
                } else {
                    skins.low - limit
                })
            }),
            Criterion::NoDew => self.least(|thickness| self.above_dew(self.state(thickness, by)?)),
            Criterion::Standstill(hours) => self.least(|thickness| {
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
    fn above_dew(&self, state: State) -> Result<f64> {
        let case = self.checked();
        let Some(air) = state.air else {
            return Err(case.fault(
                "dew forms only in air: the pipe must lie in a channel, or the case have [air]",
            ));
        };
        let Some(humidity) = self.humidity() else {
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
            let inside = self.checked().pipes[pipe].circles()[self.request.settings.layer];
            formulas::insulation_volume(2.0 * inside.radius, thickness)
        };
        let volume = match self.pipes() {
            [] => thickness,
            pipes => pipes.iter().map(of_pipe).sum(),
        };
        let mut prices = *prices;
        prices.local_losses = self.request.support_factor();
        let cost = formulas::yearly_cost(&prices, self.state(thickness, by)?.loss.abs(), volume)?;
        Ok(Cost {
            thickness,
            heat: cost.heat,
            insulation: cost.insulation,
            total: cost.total,
        })
    }

    /// The costs to either side of the cheapest thickness; none for any other criterion.
    pub fn cost_curve(&self, cheapest: f64) -> Result<Vec<Cost>> {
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
}
