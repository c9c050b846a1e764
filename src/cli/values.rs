//! The small grammars of the command line: `A=B`, `LOW:HIGH`, lists.

use crate::case::units::{self, Dimension, several};
use crate::case::usual::{self, Usual};
use crate::error::Error;
use crate::geometry::{Point, point};
use std::io::Write;

/// A value, or how to write it.
type Parsed<T> = Result<T, String>;

pub(super) fn assignment(text: &str) -> Parsed<(String, String)> {
    let (path, value) = text
        .split_once('=')
        .ok_or("write PATH=VALUE, as in pipes.supply.depth=1.2")?;
    Ok((path.trim().into(), value.trim().into()))
}

pub(super) fn plain(text: &str) -> Parsed<f64> {
    units::quantity(text, Dimension::Plain)
}

pub(super) fn temperatures<const N: usize>(text: &str) -> Parsed<[f64; N]> {
    several(text, Dimension::Temperature)
}

/// A parser for one kind of quantity.
pub(super) fn quantity(dimension: Dimension) -> impl Fn(&str) -> Parsed<f64> + Clone {
    move |text| units::quantity(text, dimension)
}

fn warn_if_unusual(text: &str, usual: &Usual) {
    if let Some(doubt) = usual.doubt(text) {
        // With standard error closed there is no one left to tell.
        let _ = writeln!(std::io::stderr(), "warning: {doubt}");
    }
}

/// As [`quantity`], with a warning for a bare number outside its `usual` range.
pub(super) fn plausible(usual: &'static Usual) -> impl Fn(&str) -> Parsed<f64> + Clone {
    move |text| {
        warn_if_unusual(text, usual);
        units::quantity(text, usual.dimension)
    }
}

/// The temperatures of a line, with a warning for a last one that looks like kelvins.
pub(super) fn water_temperatures<const N: usize>(text: &str) -> Parsed<[f64; N]> {
    warn_if_unusual(text, &usual::WATER);
    temperatures(text)
}

/// The items of a list: between semicolons if it has any, so that decimal commas can be used, else between commas.
pub(super) fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(if text.contains(';') { ';' } else { ',' })
        .map(str::trim)
        .filter(|item| !item.is_empty())
}

fn four_lengths(text: &str) -> Option<[f64; 4]> {
    let values: Vec<f64> = text
        .split([',', ':'])
        .map(|part| units::quantity(part, Dimension::Length).ok())
        .collect::<Option<_>>()?;
    values.try_into().ok()
}

pub(super) fn window(text: &str) -> Parsed<[f64; 4]> {
    four_lengths(text).ok_or_else(|| "write LEFT:RIGHT,TOP:BOTTOM in metres, as in -2:2,0:3".into())
}

pub(super) fn profile(text: &str) -> Parsed<[Point; 2]> {
    four_lengths(text)
        .map(|[x0, d0, x1, d1]| [point(x0, d0), point(x1, d1)])
        .ok_or_else(|| "write X,DEPTH:X,DEPTH in metres, as in 0,0:0,3".into())
}

/// `LOW:HIGH:COUNT`, or a list.
pub(super) fn series(text: &str, dimension: Option<Dimension>, most: usize) -> Parsed<Vec<String>> {
    let Some((ends, count)) = text.rsplit_once(':') else {
        return Ok(match dimension {
            Some(dimension) => units::sharing_unit(items(text), dimension),
            None => items(text).map(String::from).collect(),
        });
    };
    let usage = || "write LOW:HIGH:COUNT for a number, or a list such as a,b,c".to_string();
    let [low, high] = several(ends, dimension.ok_or_else(usage)?).map_err(|_| usage())?;
    let count = count
        .trim()
        .parse()
        .ok()
        .filter(|count| (1..=most).contains(count))
        .ok_or_else(|| format!("COUNT must be a whole number from 1 to the limit of {most}"))?;
    let value = |k: usize| {
        let value = low + (high - low) * k as f64 / (count - 1).max(1) as f64;
        let is_round_off = value.abs() <= 1e-14 * (high - low).abs();
        if is_round_off { 0.0 } else { value }
    };
    Ok((0..count)
        .map(|k| crate::output::exports::short(value(k)))
        .collect())
}

/// A complaint about one option.
pub(super) fn misuse(option: &str, message: String) -> Error {
    Error::input(format!("{option}: {message}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn series_are_ranges_or_lists() {
        assert_eq!(
            series("-10 cm:0.2:4", Some(Dimension::Length), 9).unwrap(),
            ["-0.1", "0", "0.1", "0.2"]
        );
        assert_eq!(
            series("40:60 mm:3", Some(Dimension::Length), 9).unwrap(),
            ["0.04", "0.05", "0.06"]
        );
        assert_eq!(
            series("2,3 ft", Some(Dimension::Length), 9).unwrap(),
            ["2 ft", "3 ft"]
        );
        for (text, ends) in [
            ("0.04:60 mm", [0.04, 0.06]),
            ("1:200 mm", [0.001, 0.2]),
            ("10:1000 mm", [0.01, 1.0]),
            ("0:200 mm", [0.0, 0.2]),
            ("2:300 km", [2e3, 3e5]),
            ("500:2 km", [500.0, 2e3]),
            ("5:2 km", [5e3, 2e3]),
        ] {
            assert_eq!(several(text, Dimension::Length), Ok(ends), "{text}");
        }
        assert_eq!(
            series("1,50,200 mm", Some(Dimension::Length), 9).unwrap(),
            ["1 mm", "50 mm", "200 mm"]
        );
        assert_eq!(series("0,5; 1,5", None, 9).unwrap(), ["0,5", "1,5"]);
        assert!(
            series("0:1:10", Some(Dimension::Length), 9).is_err()
                && series("0:1", Some(Dimension::Length), 9).is_err()
        );
    }
}
