//! `line`.

use super::common::{Common, require, targets, warn};
use super::look::Format;
use super::values::{self, misuse};
use crate::case::units::Dimension;
use crate::case::{Case, Flow, LineInputs, SteamInputs, usual};
use crate::error::{Error, Result};
use crate::output::study_files::{SEASONAL_LINE, STEAM};
use crate::output::{Paper, line_tables};
use crate::study::line::{steady_line, through_seasons};
use crate::study::to_tree;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    /// The pipe, whose temperature is the inlet's [default: the only one]
    #[arg(long, value_name = "NAME")]
    pipe: Option<String>,
    /// The length of the line, m. This and the flags below may also stand under [line] in the case
    #[arg(long, value_parser = usual::long_length, allow_hyphen_values = true)]
    length: Option<f64>,
    /// The mass flow, kg/s, or with a unit as in "20 t/h"; a volume such as "50 gpm" is water at the inlet
    #[arg(long, value_parser = Flow::parse, allow_hyphen_values = true)]
    flow: Option<Flow>,
    /// The factor β for losses at supports and fittings [default: 1]
    #[arg(long, value_name = "FACTOR", value_parser = values::plausible(&usual::LOCAL_LOSSES))]
    local_losses: Option<f64>,
    /// The fluid's specific heat, J/(kg·K) [default: 4187]
    #[arg(long, value_name = "C", value_parser = values::plausible(&usual::SPECIFIC_HEAT))]
    specific_heat: Option<f64>,
    /// Follows the water through the case's [season]: the coldest outlet, and where freezing starts
    #[arg(long)]
    season: bool,
    /// Finds the least flow that keeps the water above --margin all season, in place of --flow
    #[arg(long, conflicts_with = "flow")]
    least_flow: bool,
    /// How far above freezing the least flow keeps the water, K [default: 0]
    #[arg(long, value_name = "K", value_parser = values::quantity(Dimension::TemperatureStep), allow_hyphen_values = true)]
    margin: Option<f64>,
    /// With --season or --steam, writes a chart (png, svg, pdf), each step in time or along the line (csv), or the results (json)
    #[arg(short, long, value_name = "FILE")]
    output: Vec<String>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    steam: Steam,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Steam")]
struct Steam {
    /// The line carries steam, which cools, loses pressure and condenses. These flags may also stand under [line.steam]
    #[arg(long, conflicts_with_all = ["season", "least_flow", "specific_heat"])]
    steam: bool,
    /// The absolute pressure at the inlet, with its unit, as in "1.1 MPa", "11 bar" or "11.2 kgf/cm2"
    #[arg(long, value_parser = values::quantity(Dimension::Pressure), allow_hyphen_values = true)]
    pressure: Option<f64>,
    /// The inlet is saturated, with this share of vapour; the pipe's temperature is then not read
    #[arg(long, value_name = "X", value_parser = values::quantity(Dimension::Share), allow_hyphen_values = true)]
    dryness: Option<f64>,
    /// The inner diameter, for friction and speed, m [default: inside the pipe's wall, or the catalogue's]
    #[arg(long, value_parser = values::quantity(Dimension::Length), allow_hyphen_values = true)]
    bore: Option<f64>,
    /// The pressure lost in fittings, as a share α of friction [default: 0.25]
    #[arg(long, value_name = "SHARE", value_parser = values::plausible(&usual::LOCAL_DROPS), allow_hyphen_values = true)]
    local_drops: Option<f64>,
    /// Keeps the pressure constant
    #[arg(long, conflicts_with = "local_drops")]
    no_friction: bool,
}

impl Steam {
    /// `None` if the line carries a liquid.
    fn inputs(&self, case: &Case) -> Result<Option<SteamInputs>> {
        let inputs = SteamInputs {
            pressure: self.pressure,
            dryness: self.dryness,
            bore: self.bore,
            local_drops: self.local_drops,
            has_friction: self.no_friction.then_some(false),
        };
        if self.steam || case.checked().carries_steam() {
            Ok(Some(inputs))
        } else if inputs == SteamInputs::default() {
            Ok(None)
        } else {
            Err(Error::input(
                "--pressure, --dryness, --bore, --local-drops and --no-friction are for steam: add --steam",
            ))
        }
    }
}

impl Args {
    fn inputs(&self, case: &Case) -> Result<LineInputs> {
        let pipe = self.pipe.as_deref().map(|name| case.pipe_index(name));
        Ok(LineInputs {
            pipe: pipe.transpose()?,
            length: self.length,
            flow: self.flow,
            local_losses: self.local_losses,
            specific_heat: self.specific_heat,
            margin: self.margin,
            steam: self.steam.inputs(case)?,
        })
    }
}

pub(super) fn run(args: &Args) -> Result<()> {
    let (common, case) = (&args.common, args.common.case()?);
    if args.margin.is_some() && !args.least_flow {
        warn("--margin has no effect without --least-flow");
    }
    if args.season || args.least_flow {
        return run_seasonal(args, &case);
    }
    let inputs = args.inputs(&case)?;
    if inputs.steam.is_none() && !args.output.is_empty() {
        let mend = match case.checked().air {
            Some(_) => "draw a line in air with `sweep`",
            None => "add --season",
        };
        let message =
            format!("only a line of steam or one through the seasons writes files: {mend}");
        return Err(misuse("-o", message));
    }
    let targets = targets(&args.output, STEAM, &case, &[])?;
    let paper = match inputs.steam {
        Some(_) => args.format.paper()?,
        None => Paper::default(),
    };
    let result = steady_line(case.checked(), inputs, &common.options())?;
    let tree = to_tree(&result);
    let written = common.write(&targets, &tree, |target| target.line(&case, &result, paper));
    let printed = common.print(&case, &result.warnings, &tree, |document| {
        line_tables::steady(document, &result, common.unit())
    });
    written.and(printed).and(require(result.converged()))
}

fn run_seasonal(args: &Args, case: &Case) -> Result<()> {
    let (common, checked) = (&args.common, case.checked());
    let (targets, paper) = (
        targets(&args.output, SEASONAL_LINE, case, &[])?,
        args.format.paper()?,
    );
    let result = through_seasons(
        checked,
        args.inputs(case)?,
        args.least_flow,
        &common.options(),
    )?;
    let tree = to_tree(&result);
    let written = common.write(&targets, &tree, |target| {
        target.seasonal_line(case, &result, paper)
    });
    let printed = common.print(case, &result.warnings, &tree, |document| {
        line_tables::seasonal(document, &result)
    });
    written.and(printed).and(require(result.converged))
}
