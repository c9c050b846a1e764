//! What the lines of water and of steam take from a case and from their caller.

use crate::argument::Argument;
use crate::case::{CheckedCase, Flow, LineInputs};
use crate::error::{Error, Result};
use crate::field::{Options, Pipeline};
use crate::formulas::WATER_SPECIFIC_HEAT;

/// The sizes of a line's inputs that keep the arithmetic finite.
const SIZES: std::ops::RangeInclusive<f64> = 1e-15..=1e12;

/// The case without its `[line]`, and the line that this and the `given` inputs describe. It has no flow yet.
pub(super) fn pipeline(
    case: &CheckedCase,
    given: LineInputs,
    options: &Options,
) -> Result<(CheckedCase, Pipeline)> {
    let inputs = given.or(case.line.unwrap_or_default());
    let Some(pipe) = inputs.pipe.or((case.pipes.len() == 1).then_some(0)) else {
        let argument = options.name(Argument::Pipe);
        return Err(case.fault(format!(
            "say which pipe the line is, with {argument} NAME, or with `pipe` under [line]"
        )));
    };
    let Some(length) = inputs.length else {
        return Err(case.fault(
            "the line has no length: give `length` under [line], or to the command `line`",
        ));
    };
    let line = Pipeline {
        pipe,
        length,
        flow: None,
        local_losses: inputs.local_losses.unwrap_or(1.0),
        specific_heat: inputs.specific_heat.unwrap_or(WATER_SPECIFIC_HEAT),
        margin: inputs.margin.unwrap_or(0.0),
    };
    Ok((
        CheckedCase {
            line: None,
            ..case.clone()
        },
        line,
    ))
}

pub(super) fn given_flow(case: &CheckedCase, given: LineInputs) -> Result<Flow> {
    let flow = given.or(case.line.unwrap_or_default()).flow;
    flow.ok_or_else(|| {
        case.fault("the line has no flow: give `flow` under [line], or to the command `line`")
    })
}

pub(super) fn check_sizes(line: &Pipeline) -> Result<()> {
    let sizes = [
        ("length", line.length),
        ("flow", line.flow.unwrap_or(1.0)),
        ("factor for local losses", line.local_losses),
        ("specific heat", line.specific_heat),
    ];
    if let Some((name, size)) = sizes.iter().find(|(_, size)| !SIZES.contains(size)) {
        let (least, most) = (SIZES.start(), SIZES.end());
        return Err(Error::input(format!(
            "the line's {name} is {size}: give a positive one, from {least:e} to {most:e}"
        )));
    }
    Ok(())
}

/// The warning for a steady line in a case with a season. It ends with the `advice`.
pub(super) fn unread_season(case: &CheckedCase, advice: &str) -> String {
    format!(
        "{}: [season] is not read: this is the steady field, in which the surface's temperature lasts for ever{advice}",
        case.file
    )
}
