//! `size`.

use super::common::{Common, targets, warn};
use super::look::Format;
use super::values::{self, misuse, quantity};
use crate::case::units::Dimension;
use crate::case::{Case, Insulated, pick};
use crate::catalog::{Enclosure, NormInsulation};
use crate::error::Result;
use crate::formulas::Prices;
use crate::output::file::write_whole;
use crate::output::pictures::study_charts;
use crate::output::study_tables;
use crate::output::target::{Menu, PICTURES};
use crate::study::size::{Criterion, Request, size};
use crate::study::to_tree;

/// What `-o` can write.
const MENU: Menu = &[("costs", PICTURES)];
/// For the losses through a tank's supports (Thermit album, table 3).
const TANK_SUPPORTS: f64 = 1.1;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("criterion").required(true).args(["loss", "total_loss", "u_value", "cold_room", "norm", "skin", "no_dew", "standstill", "cheapest"]))]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    /// The pipe to insulate; '*' gives all pipes one thickness and adds their losses [default: the only one]
    #[arg(long, value_name = "NAME")]
    pipe: Option<String>,
    /// The flat wall to insulate
    #[arg(long, value_name = "NAME", conflicts_with = "pipe")]
    wall: Option<String>,
    /// The layer whose thickness is sought, from 0
    #[arg(long, value_name = "INDEX", default_value_t = 0)]
    layer: usize,
    /// Checks the result against the greatest thickness allowed in a tunnel
    #[arg(long)]
    tunnel: bool,
    /// Draws the cost curve: png, svg or pdf
    #[arg(short, long, value_name = "FILE", requires = "cheapest")]
    output: Vec<String>,
    /// The loss allowed, W/m (W/m² for a wall)
    #[arg(long, help_heading = "Criterion", allow_hyphen_values = true)]
    loss: Option<String>,
    /// The loss allowed through a wall's whole area, W (kcal/h with --kcal)
    #[arg(
        long,
        value_name = "Q",
        help_heading = "Criterion",
        allow_hyphen_values = true
    )]
    total_loss: Option<String>,
    /// The U-value allowed of a wall, W/(m²·K)
    #[arg(long, value_name = "K", help_heading = "Criterion", value_parser = quantity(Dimension::HeatTransfer), allow_hyphen_values = true)]
    u_value: Option<f64>,
    /// The U-value that the tables allow this part of a cold room
    #[arg(long, value_name = "PART", help_heading = "Criterion", value_parser = Enclosure::ALL.map(Enclosure::name))]
    cold_room: Option<String>,
    /// The loss of a norm table; `materials --norms` lists them
    #[arg(long, value_name = "ID", help_heading = "Criterion")]
    norm: Option<String>,
    /// The skin's temperature, °C
    #[arg(long, value_name = "T", help_heading = "Criterion", value_parser = values::plausible(Dimension::Temperature, -60.0..=100.0, "it is read in °C, so write K or °F after it if that is meant"), allow_hyphen_values = true)]
    skin: Option<f64>,
    /// No dew on the skin
    #[arg(long, help_heading = "Criterion")]
    no_dew: bool,
    /// Hours without flow before a quarter of the water is ice
    #[arg(long, value_name = "HOURS", help_heading = "Criterion", value_parser = quantity(Dimension::Hours))]
    standstill: Option<f64>,
    /// The least yearly cost of heat and insulation
    #[arg(long, help_heading = "Criterion", requires_all = ["heat_price", "insulation_price"])]
    cheapest: bool,
    /// Lowers a buried norm by its factor for this insulation
    #[arg(long, value_parser = ["foam", "polymer-concrete"], requires = "norm")]
    norm_insulation: Option<String>,
    /// The site's yearly mean air, °C, for a cold room's wall, roof or attic
    #[arg(long, value_name = "T", value_parser = values::plausible(Dimension::Temperature, -30.0..=32.0, "it is read in °C, so write K or °F after it if that is meant"), allow_hyphen_values = true)]
    yearly_air: Option<f64>,
    /// The air's relative humidity, as 0.8 or 80% [default: that of [air]]
    #[arg(long, value_parser = quantity(Dimension::Share))]
    humidity: Option<f64>,
    /// The factor for losses at supports and fittings [default: 1 for standstill, 1.1 for a total loss, 1.15 for cost]
    #[arg(long, value_name = "FACTOR", value_parser = values::local_losses, conflicts_with_all = ["loss", "u_value", "cold_room", "norm", "skin", "no_dew"])]
    local_losses: Option<f64>,
    /// The price of heat, per MWh
    #[arg(long, value_name = "PRICE", value_parser = values::plain, requires = "cheapest")]
    heat_price: Option<f64>,
    /// The price of insulation in place, per m³
    #[arg(long, value_name = "PRICE", value_parser = values::plain, requires = "cheapest")]
    insulation_price: Option<f64>,
    /// Hours of operation a year [default: 8400]
    #[arg(long, value_parser = quantity(Dimension::Hours), requires = "cheapest")]
    hours: Option<f64>,
    /// Yearly upkeep, as a share of the insulation's price [default: 0.08]
    #[arg(long, value_name = "SHARE", value_parser = values::plausible(Dimension::Share, 0.0..=1.0, "it is a share, so write % after it for per cent"), requires = "cheapest")]
    upkeep: Option<f64>,
    /// One over the payback time in years [default: 0.125]
    #[arg(long, value_name = "SHARE", value_parser = values::plausible(Dimension::Share, 0.0..=1.0, "it is a share, so write % after it for per cent"), requires = "cheapest")]
    capital_charge: Option<f64>,
    #[command(flatten)]
    format: Format,
}

fn insulated(args: &Args, case: &Case) -> Result<Insulated> {
    let checked = case.checked();
    let walls: Vec<Option<&str>> = checked
        .walls
        .iter()
        .map(|wall| Some(wall.name.as_str()))
        .collect();
    match (
        args.pipe.as_deref(),
        &args.wall,
        checked.pipes.len(),
        walls.len(),
    ) {
        (Some("*"), _, 1.., _) | (None, None, 1, 0) => {
            Ok(Insulated::Pipes((0..checked.pipes.len()).collect()))
        }
        (Some(name), ..) => Ok(Insulated::Pipes(vec![case.pipe_index(name)?])),
        (_, Some(name), ..) => pick(name, &walls)
            .map(|(picked, _)| Insulated::Wall(picked[0]))
            .map_err(|message| misuse("--wall", message)),
        (None, None, 0, 1) => Ok(Insulated::Wall(0)),
        _ => Err(checked.fault("say what to insulate, with --pipe NAME or --wall NAME")),
    }
}

impl Args {
    /// The heat that an `option` gives, in watts. A bare number is in the unit that is shown.
    fn heat(&self, option: &str, text: &str, dimension: Dimension) -> Result<f64> {
        let in_watts = values::plain(text).map(|bare| bare / self.common.unit().of(1.0));
        let heat = in_watts.or_else(|_| quantity(dimension)(text));
        heat.map_err(|message| misuse(option, message))
    }

    fn enclosure(&self) -> Option<Enclosure> {
        let name = self.cold_room.as_ref()?;
        Enclosure::ALL.into_iter().find(|part| part.name() == name)
    }
}

fn criterion(args: &Args, is_wall: bool) -> Result<Criterion> {
    if let Some(loss) = &args.loss {
        let dimension = if is_wall {
            Dimension::HeatFlux
        } else {
            Dimension::HeatFlow
        };
        Ok(Criterion::Loss(args.heat("--loss", loss, dimension)?))
    } else if let Some(loss) = &args.total_loss {
        Ok(Criterion::TotalLoss {
            watts: args.heat("--total-loss", loss, Dimension::Power)?,
            local_losses: args.local_losses.unwrap_or(TANK_SUPPORTS),
        })
    } else if let Some(u_value) = args.u_value {
        Ok(Criterion::UValue(u_value))
    } else if let Some(enclosure) = args.enclosure() {
        Ok(Criterion::ColdRoom {
            enclosure,
            yearly_air: args.yearly_air,
        })
    } else if let Some(id) = args.norm.clone() {
        let insulation = match args.norm_insulation.as_deref() {
            Some("foam") => Some(NormInsulation::Foam),
            Some(_) => Some(NormInsulation::PolymerConcrete),
            None => None,
        };
        Ok(Criterion::Norm { id, insulation })
    } else if let Some(temperature) = args.skin {
        Ok(Criterion::Skin(temperature))
    } else if let Some(hours) = args.standstill {
        Ok(Criterion::Standstill {
            hours,
            local_losses: args.local_losses.unwrap_or(1.0),
        })
    } else if let (Some(heat), Some(insulation)) = (args.heat_price, args.insulation_price) {
        let mut prices = Prices::new(heat, insulation);
        prices.hours = args.hours.unwrap_or(prices.hours);
        prices.local_losses = args.local_losses.unwrap_or(prices.local_losses);
        prices.upkeep = args.upkeep.unwrap_or(prices.upkeep);
        prices.capital_charge = args.capital_charge.unwrap_or(prices.capital_charge);
        Ok(Criterion::Cheapest(prices))
    } else {
        Ok(Criterion::NoDew)
    }
}

fn warn_of_unused_options(args: &Args, is_wall: bool) {
    let of_costs = [
        args.heat_price,
        args.insulation_price,
        args.hours,
        args.upkeep,
        args.capital_charge,
    ];
    for (is_unused, option, criterion) in [
        (
            args.norm_insulation.is_some() && args.norm.is_none(),
            "--norm-insulation",
            "--norm",
        ),
        (
            args.humidity.is_some() && !args.no_dew && !is_wall,
            "--humidity",
            "--no-dew",
        ),
        (
            args.yearly_air.is_some() && !args.enclosure().is_some_and(Enclosure::is_outdoors),
            "--yearly-air",
            "--cold-room wall, roof or attic",
        ),
        (
            of_costs.iter().any(Option::is_some) && !args.cheapest,
            "an option of the costs",
            "--cheapest",
        ),
    ] {
        if is_unused {
            warn(&format!("{option} has no effect without {criterion}"));
        }
    }
}

pub(super) fn run(args: &Args) -> Result<()> {
    let case = args.common.case()?;
    let insulated = insulated(args, &case)?;
    let targets = targets(&args.output, MENU, &case, &[])?;
    let paper = args.format.paper()?;
    let is_wall = matches!(insulated, Insulated::Wall(_));
    warn_of_unused_options(args, is_wall);
    let request = Request {
        criterion: criterion(args, is_wall)?,
        layer: args.layer,
        in_tunnel: args.tunnel,
        humidity: args.humidity,
        insulated,
    };
    let sizing = size(&case, &request, &args.common.options())?;
    for target in targets {
        write_whole(
            &target.path,
            &target.encode(&study_charts::cost_chart(case.title(), &sizing, paper)?)?,
        )?;
    }
    args.common
        .print(&case, &sizing.warnings, &to_tree(&sizing), |document| {
            study_tables::sizing(
                document,
                &sizing,
                args.common.unit(),
                if is_wall { "m²" } else { "m" },
            )
        })
}
