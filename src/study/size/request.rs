//! What a user asks of a sizing.

use crate::argument::Argument;
use crate::case::{Case, Insulated, pick, suggestion};
use crate::catalog::{Enclosure, NormInsulation};
use crate::error::{Error, Result};
use crate::field::Options;
use crate::formulas::Prices;

/// For the losses through a tank's supports (Thermit album, table 3).
const TANK_SUPPORTS: f64 = 1.1;

/// What a layer is sized for.
#[derive(Clone, Debug)]
pub(super) enum Criterion {
    Loss(f64),
    TotalLoss(f64),
    UValue(f64),
    ColdRoom(String),
    Norm(String),
    Skin(f64),
    NoDew,
    Standstill(f64),
    Cheapest(Prices),
}

/// What [`size`](crate::size) is asked. Each constructor is one criterion.
#[derive(Clone, Debug)]
pub struct Insulation {
    pub(super) criterion: Criterion,
    pub(crate) settings: Settings,
}

/// All that goes with a criterion. The methods of [`Insulation`] describe each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub pipe: Option<String>,
    pub wall: Option<String>,
    pub layer: usize,
    pub in_tunnel: bool,
    pub humidity: Option<f64>,
    pub yearly_air: Option<f64>,
    pub norm_insulation: Option<String>,
    pub local_losses: Option<f64>,
}

impl Insulation {
    fn new(criterion: Criterion) -> Self {
        let settings = Settings::default();
        Self {
            criterion,
            settings,
        }
    }

    /// For at most this loss, or this gain of a cold pipe: W/m, or W/m² for a wall.
    pub fn loss(loss: f64) -> Self {
        Self::new(Criterion::Loss(loss))
    }

    /// For at most this loss through a wall's whole area, W.
    pub fn total_loss(watts: f64) -> Self {
        Self::new(Criterion::TotalLoss(watts))
    }

    /// For at most this U-value of a wall, W/(m²·K).
    pub fn u_value(u_value: f64) -> Self {
        Self::new(Criterion::UValue(u_value))
    }

    /// For the U-value that the tables allow a cold room's `wall`, `roof`, `attic`, `partition`,
    /// `lobby`, `inner-lobby` or `floor`.
    pub fn cold_room(part: &str) -> Self {
        Self::new(Criterion::ColdRoom(part.into()))
    }

    /// For the loss of a norm table, such as `channel-supply`.
    pub fn norm(id: &str) -> Self {
        Self::new(Criterion::Norm(id.into()))
    }

    /// For a skin that is no hotter than this, or on a cold pipe no colder, °C.
    pub fn skin(temperature: f64) -> Self {
        Self::new(Criterion::Skin(temperature))
    }

    /// For a skin that stays above the dew point.
    pub fn no_dew() -> Self {
        Self::new(Criterion::NoDew)
    }

    /// For so many hours without flow before a quarter of the water is ice.
    pub fn standstill(hours: f64) -> Self {
        Self::new(Criterion::Standstill(hours))
    }

    /// For the least yearly cost of heat and insulation.
    pub fn cheapest(prices: Prices) -> Self {
        Self::new(Criterion::Cheapest(prices))
    }

    /// The pipe to insulate, unless the case has only one. `*` gives all pipes one thickness.
    pub fn pipe(mut self, name: &str) -> Self {
        self.settings.pipe = Some(name.into());
        self
    }

    /// The flat wall to insulate, in place of a pipe.
    pub fn wall(mut self, name: &str) -> Self {
        self.settings.wall = Some(name.into());
        self
    }

    /// The layer whose thickness is sought, from 0 (the first).
    pub fn layer(mut self, layer: usize) -> Self {
        self.settings.layer = layer;
        self
    }

    /// Checks the result against the greatest thickness that is allowed in a tunnel.
    pub fn tunnel(mut self) -> Self {
        self.settings.in_tunnel = true;
        self
    }

    /// The air's relative humidity, from 0 to 1, in place of the case's.
    pub fn humidity(mut self, humidity: f64) -> Self {
        self.settings.humidity = Some(humidity);
        self
    }

    /// The site's yearly mean air, °C, for a cold room's wall, roof or attic.
    pub fn yearly_air(mut self, temperature: f64) -> Self {
        self.settings.yearly_air = Some(temperature);
        self
    }

    /// Lowers a buried norm by its factor for `foam` or for `polymer-concrete`.
    pub fn norm_insulation(mut self, kind: &str) -> Self {
        self.settings.norm_insulation = Some(kind.into());
        self
    }

    /// The factor for losses at supports and fittings. Unless set, it is 1 for a standstill, 1.1 for a
    /// total loss, and that of the prices for the least cost.
    pub fn local_losses(mut self, factor: f64) -> Self {
        self.settings.local_losses = Some(factor);
        self
    }
}

/// The pipes or the wall that these names pick. With neither, it is the case's only one.
pub(crate) fn insulated(
    case: &Case,
    pipe: Option<&str>,
    wall: Option<&str>,
    options: &Options,
) -> Result<Insulated> {
    let checked = case.checked();
    let walls = Vec::from_iter(checked.walls.iter().map(|wall| Some(wall.name.as_str())));
    let [of_pipe, of_wall] =
        [Argument::Pipe, Argument::Wall].map(|argument| options.name(argument));
    match (pipe, wall, checked.pipes.len(), walls.len()) {
        (Some("*"), None, 1.., _) | (None, None, 1, 0) => {
            Ok(Insulated::Pipes((0..checked.pipes.len()).collect()))
        }
        (Some(name), None, ..) => Ok(Insulated::Pipes(vec![case.pipe_index(name)?])),
        (None, Some(name), ..) => pick(name, &walls)
            .map(|(picked, _)| Insulated::Wall(picked[0]))
            .map_err(|message| Error::input(message).within(of_wall)),
        (None, None, 0, 1) => Ok(Insulated::Wall(0)),
        _ => Err(checked.fault(format!(
            "say what to insulate, with {of_pipe} NAME or {of_wall} NAME"
        ))),
    }
}

impl Insulation {
    pub(super) fn insulated(&self, case: &Case, options: &Options) -> Result<Insulated> {
        insulated(
            case,
            self.settings.pipe.as_deref(),
            self.settings.wall.as_deref(),
            options,
        )
    }

    pub(super) fn check_numbers(&self) -> Result<()> {
        use Criterion::{Loss, Skin, Standstill, TotalLoss, UValue};
        let limit = match self.criterion {
            Loss(limit) | TotalLoss(limit) | UValue(limit) | Skin(limit) | Standstill(limit) => {
                Some(limit)
            }
            _ => None,
        };
        if let Standstill(hours) = self.criterion
            && hours < 0.0
        {
            return Err(Error::input(format!(
                "a standstill of {hours} h is not possible: give positive hours"
            )));
        }
        let mut numbers = [limit, self.settings.yearly_air, self.settings.local_losses]
            .into_iter()
            .flatten();
        match numbers.find(|number| !number.is_finite()) {
            Some(number) => Err(Error::input(format!(
                "a sizing needs finite numbers, not {number}"
            ))),
            None => Ok(()),
        }
    }

    /// The factor for losses through supports.
    pub(super) fn support_factor(&self) -> f64 {
        self.settings.local_losses.unwrap_or(match self.criterion {
            Criterion::TotalLoss(_) => TANK_SUPPORTS,
            Criterion::Cheapest(prices) => prices.local_losses,
            _ => 1.0,
        })
    }

    /// `None` unless the criterion is a cold room's.
    fn enclosure(&self) -> Option<Enclosure> {
        match &self.criterion {
            Criterion::ColdRoom(part) => enclosure(part).ok(),
            _ => None,
        }
    }

    /// A floor lies on the ground, and has no film below it.
    pub(super) fn is_of_a_floor(&self) -> bool {
        self.enclosure() == Some(Enclosure::Floor)
    }

    pub(super) fn tightened_for(&self) -> Result<Option<NormInsulation>> {
        match self.settings.norm_insulation.as_deref() {
            None => Ok(None),
            Some("foam") => Ok(Some(NormInsulation::Foam)),
            Some("polymer-concrete") => Ok(Some(NormInsulation::PolymerConcrete)),
            Some(other) => Err(Error::input(format!(
                "the norms have no factor for `{other}`: give `foam` or `polymer-concrete`"
            ))),
        }
    }

    /// A warning for each setting that the criterion does not read.
    pub(super) fn unused_settings(&self, is_wall: bool, options: &Options) -> Vec<String> {
        use Criterion::{Cheapest, NoDew, Norm, Standstill, TotalLoss};
        let mut warnings = Vec::new();
        let mut unused = |setting: Argument, criterion: &str| {
            warnings.push(format!(
                "{} has no effect without {criterion}",
                options.name(setting)
            ));
        };
        if self.settings.norm_insulation.is_some() && !matches!(self.criterion, Norm(_)) {
            unused(Argument::NormInsulation, options.name(Argument::Norm));
        }
        if self.settings.humidity.is_some() && !matches!(self.criterion, NoDew) && !is_wall {
            unused(Argument::Humidity, options.name(Argument::NoDew));
        }
        if self.settings.yearly_air.is_some()
            && !self.enclosure().is_some_and(Enclosure::is_outdoors)
        {
            let cold_room = options.name(Argument::ColdRoom);
            unused(
                Argument::YearlyAir,
                &format!("{cold_room} wall, roof or attic"),
            );
        }
        if self.settings.local_losses.is_some()
            && !matches!(self.criterion, TotalLoss(_) | Standstill(_) | Cheapest(_))
        {
            unused(
                Argument::LocalLosses,
                "a total loss, a standstill or the least cost",
            );
        }
        warnings
    }
}

/// The part of a cold room that has this name.
pub(super) fn enclosure(name: &str) -> Result<Enclosure> {
    let part = Enclosure::ALL.into_iter().find(|part| part.name() == name);
    part.ok_or_else(|| {
        let mend = suggestion(name, &Enclosure::ALL.map(Enclosure::name));
        Error::input(format!("a cold room has no part `{name}`: {mend}"))
    })
}
