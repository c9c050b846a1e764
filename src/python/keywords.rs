//! The keyword arguments of a study, turned into what the library is asked.

use crate::case::units::{self, Dimension};
use crate::case::usual::{self, Usual};
use crate::case::{Flow, Insulated, LineInputs, SteamInputs};
use crate::error::{Error, Result};
use crate::formulas::Prices;
use crate::study::size::{Settings, insulated};
use crate::{Analysis, Case, Insulation, Options, Ring, Sampling};
use pyo3::FromPyObject;
use std::collections::BTreeMap;

/// The keywords that were given, each as the command line would have it: a quantity may have its unit.
#[derive(FromPyObject)]
pub(super) struct Keywords(BTreeMap<String, String>);

#[rustfmt::skip]
const CRITERIA: [&str; 9] =
    ["loss", "total_loss", "u_value", "cold_room", "norm", "skin", "no_dew", "standstill", "cheapest"];
const OF_COSTS: [&str; 5] = [
    "heat_price",
    "insulation_price",
    "hours",
    "upkeep",
    "capital_charge",
];

const USUAL: [(&str, &Usual); 10] = [
    ("local_losses", &usual::LOCAL_LOSSES),
    ("local_drops", &usual::LOCAL_DROPS),
    ("specific_heat", &usual::SPECIFIC_HEAT),
    ("upkeep", &usual::YEARLY_RATE),
    ("capital_charge", &usual::YEARLY_RATE),
    ("skin", &usual::SKIN),
    ("yearly_air", &usual::YEARLY_AIR),
    ("supply", &usual::WATER),
    ("back", &usual::WATER),
    ("yearly", &usual::WATER),
];

impl Keywords {
    /// A warning for each bare number that looks like a slip.
    pub fn doubts(&self) -> impl Iterator<Item = String> {
        USUAL.iter().filter_map(|(name, usual)| {
            let doubt = usual.doubt(self.text(name)?)?;
            Some(format!("`{name}`: {doubt}"))
        })
    }

    fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    fn parsed<T>(
        &self,
        name: &str,
        parse: impl Fn(&str) -> std::result::Result<T, String>,
    ) -> Result<Option<T>> {
        let value = self.text(name).map(parse).transpose();
        value.map_err(|message| Error::input(format!("`{name}`: {message}")))
    }

    fn quantity(&self, name: &str, dimension: Dimension) -> Result<Option<f64>> {
        self.parsed(name, |text| units::quantity(text, dimension))
    }

    fn required(&self, name: &str, dimension: Dimension) -> Result<f64> {
        needed(self.quantity(name, dimension)?, name)
    }

    fn count<T: std::str::FromStr>(&self, name: &str) -> Result<Option<T>> {
        self.parsed(name, |text| {
            text.parse()
                .map_err(|_| format!("give a whole number from 0, not {text}"))
        })
    }

    fn temperatures<const N: usize>(&self, name: &str) -> Result<Option<[f64; N]>> {
        self.parsed(name, |text| units::several(text, Dimension::Temperature))
    }

    pub fn insulation(&self, case: &Case) -> Result<Insulation> {
        let insulated = insulated(
            case,
            self.text("pipe"),
            self.text("wall"),
            &Options::default(),
        )?;
        if let Some(name) = OF_COSTS
            .iter()
            .find(|name| self.has(name) && !self.has("cheapest"))
        {
            return Err(Error::input(format!(
                "`{name}` has no effect without `cheapest=True`"
            )));
        }
        let mut request = self.criterion(&insulated)?;
        request.settings = Settings {
            pipe: self.text("pipe").map(String::from),
            wall: self.text("wall").map(String::from),
            layer: self.count("layer")?.unwrap_or(0),
            in_tunnel: self.has("tunnel"),
            humidity: self.quantity("humidity", Dimension::Share)?,
            yearly_air: self.quantity("yearly_air", Dimension::Temperature)?,
            norm_insulation: self.text("norm_insulation").map(String::from),
            local_losses: self.quantity("local_losses", Dimension::Plain)?,
        };
        Ok(request)
    }

    fn criterion(&self, insulated: &Insulated) -> Result<Insulation> {
        let given = Vec::from_iter(CRITERIA.into_iter().filter(|name| self.has(name)));
        let [name] = given[..] else {
            return Err(Error::input(format!(
                "give exactly one of {}",
                CRITERIA.join(", ")
            )));
        };
        Ok(match name {
            "loss" => Insulation::loss(self.required(name, insulated.loss_dimension())?),
            "total_loss" => Insulation::total_loss(self.required(name, Dimension::Power)?),
            "u_value" => Insulation::u_value(self.required(name, Dimension::HeatTransfer)?),
            "cold_room" => Insulation::cold_room(&self.0[name]),
            "norm" => Insulation::norm(&self.0[name]),
            "skin" => Insulation::skin(self.required(name, Dimension::Temperature)?),
            "standstill" => Insulation::standstill(self.required(name, Dimension::Hours)?),
            "cheapest" => Insulation::cheapest(self.prices()?),
            _ => Insulation::no_dew(),
        })
    }

    fn prices(&self) -> Result<Prices> {
        let usual = Prices::new(
            self.required("heat_price", Dimension::Plain)?,
            self.required("insulation_price", Dimension::Plain)?,
        );
        Ok(Prices {
            hours: self
                .quantity("hours", Dimension::Hours)?
                .unwrap_or(usual.hours),
            upkeep: self
                .quantity("upkeep", Dimension::Share)?
                .unwrap_or(usual.upkeep),
            capital_charge: self
                .quantity("capital_charge", Dimension::Share)?
                .unwrap_or(usual.capital_charge),
            ..usual
        })
    }

    /// Any keyword of steam makes it a line of steam.
    pub fn line(&self, case: &Case) -> Result<LineInputs> {
        let steam = SteamInputs {
            pressure: self.quantity("pressure", Dimension::Pressure)?,
            dryness: self.quantity("dryness", Dimension::Share)?,
            bore: self.quantity("bore", Dimension::Length)?,
            local_drops: self.quantity("local_drops", Dimension::Share)?,
            has_friction: self.has("no_friction").then_some(false),
        };
        Ok(LineInputs {
            pipe: self
                .text("pipe")
                .map(|name| case.pipe_index(name))
                .transpose()?,
            length: self.parsed("length", usual::long_length)?,
            flow: self.parsed("flow", Flow::parse)?,
            local_losses: self.quantity("local_losses", Dimension::Plain)?,
            specific_heat: self.quantity("specific_heat", Dimension::SpecificHeat)?,
            margin: self.quantity("margin", Dimension::TemperatureStep)?,
            steam: (steam != SteamInputs::default()).then_some(steam),
        })
    }

    pub fn ring(&self) -> Result<Ring> {
        let supply: [f64; 2] = needed(self.temperatures("supply")?, "supply")?;
        let back: [f64; 2] = needed(self.temperatures("back")?, "back")?;
        let flow = needed(self.parsed("flow", Flow::parse)?, "flow")?.mass(supply[0])?;
        let mut ring = Ring::new(
            needed(self.parsed("length", usual::long_length)?, "length")?,
            flow,
            supply,
            back,
        );
        if let Some(flow) = self.parsed("make_up", Flow::parse)? {
            ring = ring.make_up(flow.mass(back[1])?);
        }
        if let Some(factor) = self.quantity("local_losses", Dimension::Plain)? {
            ring = ring.local_losses(factor);
        }
        if let Some([supply, back, ambient]) = self.temperatures("yearly")? {
            ring = ring.yearly(supply, back, ambient);
        }
        if let Some(id) = self.text("norm") {
            ring = ring.norm(id);
        }
        if let (Some(supply), Some(back)) = (self.text("supply_pipe"), self.text("return_pipe")) {
            ring = ring.pipes(supply, back);
        }
        Ok(ring)
    }

    /// All of a sampling but its lists of paths.
    pub fn sampling(&self) -> Result<Sampling> {
        let mut sampling = Sampling::default().seed(self.count("seed")?.unwrap_or(0));
        if let Some(count) = self.count("samples")? {
            sampling = sampling.samples(count);
        }
        if let Some(limit) = self.quantity("below", Dimension::Plain)? {
            sampling = sampling.below(limit);
        }
        if let Some(limit) = self.quantity("above", Dimension::Plain)? {
            sampling = sampling.above(limit);
        }
        if self.has("season") {
            sampling = sampling.analysis(Analysis::Season);
        }
        Ok(sampling)
    }

    pub fn pairs(&self) -> Vec<(&str, &str)> {
        self.0
            .iter()
            .map(|(key, value)| (key.as_str(), value.as_str()))
            .collect()
    }
}

fn needed<T>(value: Option<T>, name: &str) -> Result<T> {
    value.ok_or_else(|| Error::input(format!("`{name}` is missing: give it too")))
}
