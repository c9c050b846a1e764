//! How a user says what is known of an input: `LOW:HIGH`, `MEAN±SD` or `±20%`.

use super::input::{Distribution, UncertainInput};
use crate::argument::Argument;
use crate::case::Case;
use crate::case::units::{self, Dimension};
use crate::error::{Error, Result};
use crate::field::{Options, doubt_of_cold_law};

/// The ways to type ±.
const SIGNS: [&str; 3] = ["±", "+/-", "+-"];
const USAGE: &str =
    "write LOW:HIGH for a uniform input, or MEAN±SD or ±20% for a normal one (+- will do)";
/// A range narrower than this share of its values is lost in their round-off.
const NARROWEST: f64 = 1e-9;
/// A bare temperature above this may well be in kelvins.
const MAY_BE_KELVINS: f64 = 150.0;

/// The input at `path`, with the spread that the `text` gives it.
pub(super) fn uncertain_input(
    path: &str,
    text: &str,
    case: &Case,
    options: &Options,
) -> Result<UncertainInput> {
    let refuse = |message: String| {
        Error::input(message).within(format!("{} {path}", options.name(Argument::Vary)))
    };
    let dimension = case
        .dimension_of(path)?
        .filter(|&dimension| dimension != Dimension::NominalSize);
    let dimension = dimension.ok_or_else(|| {
        refuse("this input has no values in between to sample; use `sweep`".into())
    })?;
    let (distribution, is_trusted) = match SIGNS.iter().find_map(|sign| text.split_once(sign)) {
        Some((mean, deviation)) => {
            let (mean, deviation) = (mean.trim(), deviation.trim());
            let has_unit =
                units::has_unit(mean) || (units::has_unit(deviation) && !deviation.ends_with('%'));
            (
                normal(mean, deviation, dimension, case.value_at(path)?),
                has_unit,
            )
        }
        None => (uniform(text, dimension), units::have_units(text, dimension)),
    };
    Ok(UncertainInput {
        path: path.into(),
        distribution: distribution.map_err(refuse)?,
        unit: dimension.unit(),
        is_trusted,
    })
}

/// For a spread round a conductivity that a solve would doubt. Each sample has a value of its own, and so does not.
pub(super) fn doubt_of_centre(path: &str, text: &str, case: &Case) -> Option<String> {
    let name = path
        .strip_prefix("materials.")?
        .strip_suffix(".conductivity")?;
    let is_round_own = SIGNS.iter().any(|sign| text.trim_start().starts_with(sign));
    doubt_of_cold_law(case.checked(), name).filter(|_| is_round_own)
}

fn is_wide(centre: f64, width: f64) -> bool {
    width > NARROWEST * centre.abs() && (centre.abs() + 3.0 * width).is_finite()
}

fn uniform(text: &str, dimension: Dimension) -> std::result::Result<Distribution, String> {
    if text.matches(':').count() != 1 {
        return Err(USAGE.into());
    }
    let [first, second] = units::several(text, dimension)?;
    let (low, high) = (first.min(second), first.max(second));
    if !is_wide(low, high - low) {
        return Err(
            "the two ends are the same: give a range, or set the input to that value".into(),
        );
    }
    Ok(Distribution::Uniform { low, high })
}

/// With no `mean`, it is the `present` value of the input.
fn normal(
    mean: &str,
    deviation: &str,
    dimension: Dimension,
    present: Option<f64>,
) -> std::result::Result<Distribution, String> {
    let per_cent = deviation.strip_suffix('%');
    let of_steps = if dimension == Dimension::Temperature {
        Dimension::TemperatureStep
    } else {
        dimension
    };
    let (centre, width) = match (mean, per_cent) {
        ("", _) => {
            let centre = present.ok_or(
                "the case has no one value there to spread round: give the mean, as in 1.5±20%",
            )?;
            match per_cent {
                Some(number) => (
                    centre,
                    centre.abs() * units::quantity(number.trim(), Dimension::Plain)? / 100.0,
                ),
                None => (centre, units::quantity(deviation, of_steps)?),
            }
        }
        (_, Some(_)) if dimension == Dimension::Share && !mean.ends_with('%') => {
            return Err(format!(
                "\"{mean}±{deviation}\" is ambiguous for a share: write it as 0.2±0.05, or as 20%±5%"
            ));
        }
        (_, Some(number)) if dimension != Dimension::Share => {
            let centre = units::quantity(mean, dimension)?;
            (
                centre,
                centre.abs() * units::quantity(number.trim(), Dimension::Plain)? / 100.0,
            )
        }
        // After a temperature in °C, K is the unit of the deviation alone.
        _ if dimension == Dimension::Temperature && deviation.ends_with(['K', 'К']) => {
            let centre = units::quantity(mean, dimension)?;
            if centre > MAY_BE_KELVINS && !units::has_unit(mean) {
                return Err(format!(
                    "\"{mean}±{deviation}\" is ambiguous: write °C or K after the mean too"
                ));
            }
            (centre, units::quantity(deviation, of_steps)?)
        }
        _ if units::has_unit(mean) && !units::has_unit(deviation) => {
            return Err(format!(
                "the deviation has no unit: write it after both, or once at the end, as in \"50±5 mm\"; not \"{mean}±{deviation}\""
            ));
        }
        _ => {
            let unit =
                deviation.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
            let is_shared = units::has_unit(deviation) && !units::has_unit(mean);
            let mean = if is_shared {
                format!("{mean} {}", unit.trim())
            } else {
                mean.into()
            };
            (
                units::quantity(&mean, dimension)?,
                units::quantity(deviation, of_steps)?,
            )
        }
    };
    if !is_wide(centre, width) {
        return Err(format!(
            "the deviation comes to {width}: give a positive one, and not in per cent of 0"
        ));
    }
    Ok(Distribution::Normal {
        mean: centre,
        standard_deviation: width,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mean_and_its_deviation_are_read_as_an_engineer_means_them() {
        use Dimension::{Length, Share, Temperature};
        for (mean, deviation, dimension, expected) in [
            ("50", "5 mm", Length, [0.05, 0.005]),
            ("1.5 m", "10 cm", Length, [1.5, 0.1]),
            ("", "20 %", Length, [2.0, 0.4]),
            ("", "10 cm", Length, [2.0, 0.1]),
            ("-5", "10%", Temperature, [-5.0, 0.5]),
            ("4", "1 K", Temperature, [4.0, 1.0]),
            ("41", "9 °F", Temperature, [5.0, 5.0]),
            ("20%", "5%", Share, [0.2, 0.05]),
        ] {
            let Ok(Distribution::Normal {
                mean: centre,
                standard_deviation,
            }) = normal(mean, deviation, dimension, Some(2.0))
            else {
                panic!("{mean}±{deviation} is refused");
            };
            assert!(
                (centre - expected[0]).abs() + (standard_deviation - expected[1]).abs() < 1e-12,
                "{mean}±{deviation}"
            );
        }
        for (mean, deviation, dimension) in [
            ("0.2", "5%", Share),
            ("268", "2 K", Temperature),
            ("50 mm", "5", Length),
            ("0", "5%", Length),
            ("1", "-1", Length),
            ("", "5%", Length),
        ] {
            assert!(
                normal(mean, deviation, dimension, None).is_err(),
                "{mean}±{deviation}"
            );
        }
    }
}
