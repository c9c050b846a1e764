//! What only a flat wall is sized for: a tank's total loss, and a cold room's U-value.

use super::request::Criterion;
use super::result::WallSizing;
use super::sizer::Sizer;
use crate::argument::Argument;
use crate::case::{Insulated, Wall};
use crate::catalog::Enclosure;
use crate::error::{Error, Result};
use crate::field::WallResult;
use crate::formulas;

/// The share of the U-value at which dew starts that a wall may have (Thermit album, eq. VII.12).
const DEW_RESERVE: f64 = 0.95;

impl Sizer<'_> {
    /// The wall that the criterion of this `argument` sizes.
    fn wall(&self, argument: Argument) -> Result<&Wall> {
        match self.insulated {
            Insulated::Wall(index) => Ok(&self.checked().walls[index]),
            Insulated::Pipes(_) => Err(self.checked().fault(format!(
                "{} sizes a flat wall, and this is a pipe: name one of [[walls]], or give {} for the pipe",
                self.options.name(argument),
                self.options.name(Argument::Loss)
            ))),
        }
    }

    fn positive(&self, value: f64, argument: Argument) -> Result<f64> {
        if value > 0.0 {
            return Ok(value);
        }
        let name = self.options.name(argument);
        Err(Error::input(format!(
            "{name} must be positive, not {value}"
        )))
    }

    /// In W/m², for a total loss or gain in W (Thermit album, eq. VI.23).
    pub fn flux_allowed(&self, watts: f64, local_losses: f64) -> Result<f64> {
        let wall = self.wall(Argument::TotalLoss)?;
        let Some(area) = wall.area else {
            return Err(self.checked().fault(format!(
                "a total loss needs the area of `{}`: give it `area`, in m²",
                wall.name
            )));
        };
        let local_losses = self.positive(local_losses, Argument::LocalLosses)?;
        Ok(self.positive(watts, Argument::TotalLoss)? / (area * local_losses))
    }

    pub fn given_u_value(&self, u_value: f64) -> Result<f64> {
        self.wall(Argument::UValue)?;
        self.positive(u_value, Argument::UValue)
    }

    pub fn tabulated_u_value(&self, enclosure: Enclosure, yearly_air: Option<f64>) -> Result<f64> {
        let (case, room) = (self.checked(), self.wall(Argument::ColdRoom)?.temperature);
        let next_door = case.air.as_ref().map(|air| air.temperature);
        let beside = if enclosure.is_outdoors() {
            yearly_air
        } else {
            next_door
        };
        let Some(beside) = beside else {
            return Err(Error::input(format!(
                "the U-value of a cold room's {} depends on the site: give its yearly mean air with {}",
                enclosure.name(),
                self.options.name(Argument::YearlyAir)
            )));
        };
        enclosure.u_value(room, beside).map_err(|reason| {
            case.fault(format!(
                "{} gives no U-value for this {}: {reason}; give your own with {}",
                enclosure.source(),
                enclosure.name(),
                self.options.name(Argument::UValue)
            ))
        })
    }

    /// The U-value of the sized wall beside the most that keeps it dry.
    pub fn wall_sizing(
        &self,
        sized: &WallResult,
        warnings: &mut Vec<String>,
    ) -> Result<WallSizing> {
        let wall = self.wall(Argument::UValue)?;
        let sizing = WallSizing {
            u_value: sized.u_value,
            u_value_limit: self.u_value_limit(wall, sized),
        };
        if let Criterion::UValue(_) | Criterion::ColdRoom(_) = self.request.criterion {
            warnings.extend(self.doubts_of_room(wall, sizing));
        }
        Ok(sizing)
    }

    /// Thermit album, eq. VII.12. The humidity is taken as that of the warmer side.
    fn u_value_limit(&self, wall: &Wall, sized: &WallResult) -> Option<f64> {
        let air = self.checked().air.as_ref()?.temperature;
        if air == wall.temperature || self.request.is_of_a_floor() {
            return None;
        }
        let (warm, cold) = (air.max(wall.temperature), air.min(wall.temperature));
        let film = if air == warm {
            sized.outer_film
        } else {
            wall.heat_transfer?
        };
        let dew = formulas::dew_point(warm, self.humidity()?).ok()?;
        Some(DEW_RESERVE * film * (warm - dew) / (warm - cold))
    }

    fn doubts_of_room(&self, wall: &Wall, sizing: WallSizing) -> Vec<String> {
        let (name, mut doubts) = (&wall.name, Vec::new());
        let is_cold_room = matches!(self.request.criterion, Criterion::ColdRoom(_));
        if is_cold_room && wall.heat_transfer.is_none() {
            doubts.push(format!(
                "`{name}` has no film on the room's side, which asks for a few mm more: give it `heat_transfer`, 8 W/(m²·K) in a cold room"
            ));
        }
        let Some(limit) = sizing.u_value_limit else {
            return doubts;
        };
        let air = self.checked().air.as_ref();
        if air.is_some_and(|air| air.temperature < wall.temperature) {
            doubts.push(format!(
                "the room behind `{name}` is the warmer side, so the humidity is taken as the room's"
            ));
        }
        if sizing.u_value > limit {
            doubts.push(format!(
                "dew may form on the warm face of `{name}`: its U-value of {:.3} W/(m²·K) is over the limit of {limit:.3}; size it for that limit",
                sizing.u_value
            ));
        }
        doubts
    }
}
