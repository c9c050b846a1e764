//! `size`.

use super::common::{Common, targets, warn};
use super::look::Format;
use super::values::{self, misuse, quantity};
use crate::case::units::Dimension;
use crate::case::{Insulated, usual};
use crate::catalog::Enclosure;
use crate::error::Result;
use crate::formulas::Prices;
use crate::output::pictures::study_charts::cost_chart;
use crate::output::study_files::SIZE;
use crate::output::study_tables;
use crate::study::size::{Insulation, Settings, insulated, size};
use crate::study::to_tree;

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
    #[arg(long, value_name = "T", help_heading = "Criterion", value_parser = values::plausible(&usual::SKIN), allow_hyphen_values = true)]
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
    #[arg(long, value_name = "T", value_parser = values::plausible(&usual::YEARLY_AIR), allow_hyphen_values = true)]
    yearly_air: Option<f64>,
    /// The air's relative humidity, as 0.8 or 80% [default: that of [air]]
    #[arg(long, value_parser = quantity(Dimension::Share))]
    humidity: Option<f64>,
    /// The factor for losses at supports and fittings [default: 1 for standstill, 1.1 for a total loss, 1.15 for cost]
    #[arg(long, value_name = "FACTOR", value_parser = values::plausible(&usual::LOCAL_LOSSES), conflicts_with_all = ["loss", "u_value", "cold_room", "norm", "skin", "no_dew"])]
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
    #[arg(long, value_name = "SHARE", value_parser = values::plausible(&usual::YEARLY_RATE), requires = "cheapest")]
    upkeep: Option<f64>,
    /// One over the payback time in years [default: 0.125]
    #[arg(long, value_name = "SHARE", value_parser = values::plausible(&usual::YEARLY_RATE), requires = "cheapest")]
    capital_charge: Option<f64>,
    #[command(flatten)]
    format: Format,
}

impl Args {
    /// The heat that an `option` gives, in watts. A bare number is in the unit that is shown.
    fn heat(&self, option: &str, text: &str, dimension: Dimension) -> Result<f64> {
        let in_watts = values::plain(text).map(|bare| bare / self.common.unit().of(1.0));
        let heat = in_watts.or_else(|_| quantity(dimension)(text));
        heat.map_err(|message| misuse(option, message))
    }

    fn criterion(&self, insulated: &Insulated) -> Result<Insulation> {
        Ok(if let Some(loss) = &self.loss {
            Insulation::loss(self.heat("--loss", loss, insulated.loss_dimension())?)
        } else if let Some(loss) = &self.total_loss {
            Insulation::total_loss(self.heat("--total-loss", loss, Dimension::Power)?)
        } else if let Some(u_value) = self.u_value {
            Insulation::u_value(u_value)
        } else if let Some(part) = &self.cold_room {
            Insulation::cold_room(part)
        } else if let Some(id) = &self.norm {
            Insulation::norm(id)
        } else if let Some(temperature) = self.skin {
            Insulation::skin(temperature)
        } else if let Some(hours) = self.standstill {
            Insulation::standstill(hours)
        } else if let (true, Some(heat), Some(insulation)) =
            (self.cheapest, self.heat_price, self.insulation_price)
        {
            let mut prices = Prices::new(heat, insulation);
            prices.hours = self.hours.unwrap_or(prices.hours);
            prices.upkeep = self.upkeep.unwrap_or(prices.upkeep);
            prices.capital_charge = self.capital_charge.unwrap_or(prices.capital_charge);
            Insulation::cheapest(prices)
        } else {
            Insulation::no_dew()
        })
    }

    fn request(&self, insulated: &Insulated) -> Result<Insulation> {
        let mut request = self.criterion(insulated)?;
        request.settings = Settings {
            pipe: self.pipe.clone(),
            wall: self.wall.clone(),
            layer: self.layer,
            in_tunnel: self.tunnel,
            humidity: self.humidity,
            yearly_air: self.yearly_air,
            norm_insulation: self.norm_insulation.clone(),
            local_losses: self.local_losses,
        };
        Ok(request)
    }

    fn warn_of_unused_prices(&self) {
        let of_costs = [
            self.heat_price,
            self.insulation_price,
            self.hours,
            self.upkeep,
            self.capital_charge,
        ];
        if !self.cheapest && of_costs.iter().any(Option::is_some) {
            warn("an option of the costs has no effect without --cheapest");
        }
    }
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (common, case) = (&args.common, args.common.case()?);
    let options = common.options();
    let insulated = insulated(&case, args.pipe.as_deref(), args.wall.as_deref(), &options)?;
    let (targets, paper) = (
        targets(&args.output, SIZE, &case, &[])?,
        args.format.paper()?,
    );
    args.warn_of_unused_prices();
    let sizing = size(&case, &args.request(&insulated)?, &options)?;
    let tree = to_tree(&sizing);
    common.write(&targets, &tree, |target| {
        target.encode(&cost_chart(case.title(), &sizing, paper)?)
    })?;
    common.print(&case, &sizing.warnings, &tree, |document| {
        study_tables::sizing(document, &sizing, common.unit())
    })
}
