//! `field-test`.

use super::common::Common;
use super::values;
use crate::case::{Flow, usual};
use crate::error::Result;
use crate::output::study_tables;
use crate::study::field_test::{Ring, field_test};
use crate::study::to_tree;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
    /// The length of the line, m
    #[arg(long, value_parser = usual::long_length)]
    length: f64,
    /// The mass flow, kg/s, or with a unit as in "20 t/h"; a volume such as "50 gpm" is water at the inlet
    #[arg(long, value_parser = Flow::parse)]
    flow: Flow,
    /// The factor β for losses at supports and fittings
    #[arg(long, value_name = "FACTOR", default_value = "1", value_parser = values::plausible(&usual::LOCAL_LOSSES))]
    local_losses: f64,
    /// The supply pipe's temperatures where the water enters and leaves it, °C
    #[arg(long, value_name = "IN:OUT", value_parser = values::water_temperatures::<2>)]
    supply: [f64; 2],
    /// The same for the return pipe
    #[arg(long = "return", value_name = "IN:OUT", value_parser = values::water_temperatures::<2>)]
    back: [f64; 2],
    /// The make-up water, kg/s
    #[arg(long, value_name = "FLOW", default_value = "0", value_parser = Flow::parse)]
    make_up: Flow,
    /// The yearly mean temperatures, °C
    #[arg(long, value_name = "SUPPLY:RETURN:AMBIENT", value_parser = values::water_temperatures::<3>)]
    yearly: Option<[f64; 3]>,
    /// The norm table to compare with [default: mu-underground, or mu-outdoor in air]
    #[arg(long, value_name = "ID", requires = "yearly")]
    norm: Option<String>,
    /// The case's supply and return pipe [default: its first two]
    #[arg(long, value_names = ["SUPPLY", "RETURN"], num_args = 2)]
    pipes: Vec<String>,
}

impl Args {
    fn ring(&self) -> Result<Ring> {
        let flow = self.flow.mass(self.supply[0])?;
        let mut ring = Ring::new(self.length, flow, self.supply, self.back)
            .make_up(self.make_up.mass(self.back[1])?)
            .local_losses(self.local_losses);
        if let Some([supply, back, ambient]) = self.yearly {
            ring = ring.yearly(supply, back, ambient);
        }
        if let Some(id) = &self.norm {
            ring = ring.norm(id);
        }
        if let [supply, back] = &self.pipes[..] {
            ring = ring.pipes(supply, back);
        }
        Ok(ring)
    }
}

pub(super) fn run(args: &Args) -> Result<()> {
    let case = args.common.case()?;
    let result = field_test(&case, &args.ring()?, &args.common.options())?;
    args.common
        .print(&case, &result.warnings, &to_tree(&result), |document| {
            study_tables::field_test(document, &result, args.common.unit())
        })
}
