//! Solves a pair of pipes at three depths, beside the handbook's formula, and draws the last field.
//!
//! Run it with `cargo run --release --example heating_pair`. It writes `field.svg`.

use groundtherm::{Case, Options, View, compare};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let case: Case = include_str!("../cases/preinsulated-pair.toml").parse()?;
    let mut picture = String::new();
    for depth in [0.3, 0.6, 1.2] {
        let comparison = compare(&case.with("pipes.*.depth", depth)?, &Options::default())?;
        let (field, formula) = (&comparison.field.pipes[0], &comparison.methods[0]);
        println!(
            "at {depth} m `{}` loses {:.3} ± {:.3} W/m; {} says {:.3}",
            field.name,
            field.heat_flow,
            field.heat_flow_error,
            formula.name,
            formula.pipes[0].heat_flow
        );
        picture = comparison.field.picture(&View::default())?.svg()?;
    }
    Ok(std::fs::write("field.svg", picture)?)
}
