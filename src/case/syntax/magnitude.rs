//! Slips of magnitude: bare numbers that make more sense in another unit.

use super::conform::alternative;
use super::keys::CASE;
use super::kind::Kind;
use super::report::Report;
use super::tree::{Node, Value};
use super::units::{self, Dimension};
use std::ops::RangeInclusive;

type Range = RangeInclusive<f64>;

/// In °C. Nothing that surrounds a pipe is warmer, and no weather is as cold as 180 K.
const ENGINEERED: Range = -200.0..=180.0;

/// The values that a key has in practice. All ranges are judgements.
struct Plausible {
    /// Outside this range a bare number is doubted.
    widest: Range,
    /// A unit is proposed if it brings the number into this one.
    usual: Range,
}

/// `table` is the key or the list that holds `key`, and `owner` the case's table that holds both.
#[rustfmt::skip]
fn plausible_length(owner: &str, table: &str, key: &str) -> Plausible {
    let (most, usual) = match (owner, table, key) {
        ("line", _, "bore") => (4.0, 0.015..=1.5),
        (_, _, "profile") => (2000.0, 0.2..=30.0),
        ("line", ..) => (1e6, 10.0..=1e5),
        (_, _, "snow") | (_, "snow", _) => (4.0, 0.03..=2.0),
        ("pipes", _, "diameter") => (4.0, 0.015..=1.5),
        ("pipes", "wall", _) => (0.3, 0.001..=0.06),
        ("pipes" | "walls", "layers", _) => (0.9, 0.003..=0.3),
        ("channels", _, "wall" | "roof" | "floor") => (2.0, 0.04..=0.5),
        ("channels", _, "width" | "height" | "diameter" | "rise") => (20.0, 0.2..=5.0),
        ("regions" | "channels", _, "thickness") => (10.0, 0.02..=0.6),
        ("pipes" | "channels" | "trenches", _, "cover" | "depth" | "thickness" | "bottom_width") => (25.0, 0.1..=4.0),
        ("bottom" | "left" | "right", ..) => (500.0, 2.0..=50.0),
        ("pipes" | "channels" | "trenches" | "probes", _, "x") => (100.0, 0.05..=4.0),
        (_, _, "x" | "width" | "polygon") => (200.0, 0.2..=10.0),
        _ => (40.0, 0.04..=4.0),
    };
    Plausible { widest: -most..=most, usual }
}

#[rustfmt::skip]
fn plausible(dimension: Dimension, owner: &str, table: &str, key: &str) -> Option<Plausible> {
    use Dimension::*;
    let (widest, usual) = match (dimension, owner, table, key) {
        (Length, ..) => return Some(plausible_length(owner, table, key)),
        (Temperature, _, _, "freezing_point") => (-60.0..=20.0, -5.0..=1.0),
        (Temperature, _, _, "max_temperature") => (0.0..=1500.0, 50.0..=1000.0),
        // Hotter steam lines are rare, and liquid water in kelvins is just above this.
        (Temperature, "pipes" | "walls", ..) => (-200.0..=265.0, -10.0..=250.0),
        (Temperature, _, _, "mean" | "initial_temperature") | (Temperature, "bottom", ..) => (-60.0..=35.0, -20.0..=30.0),
        (Temperature, "season" | "air", ..) | (Temperature, _, "surface", _) => (-70.0..=48.0, -40.0..=40.0),
        (Temperature, ..) => (ENGINEERED, -40.0..=60.0),
        // The widest on Earth is about 32 K, in Yakutia.
        (TemperatureStep, _, _, "amplitude") => (0.0..=35.0, 5.0..=32.0),
        (Conductivity, ..) => (0.002..=450.0, 0.02..=4.0),
        (ConductivitySlope, ..) => (-0.04..=0.04, 5e-5..=1e-3),
        (HeatFlux, "bottom" | "season", ..) => (-8.0..=8.0, 0.01..=0.3),
        (HeatFlux, ..) => (-2000.0..=2000.0, 0.01..=500.0),
        (HeatFlow, ..) => (-5000.0..=5000.0, 5.0..=500.0),
        // Of 140 mm of polystyrene.
        (RValue, ..) => (0.0..=4.5, 0.3..=9.0),
        (Speed, ..) => (0.0..=35.0, 3.0..=30.0),
        // Of the cleanest gravel.
        (Seepage, "materials", ..) => (0.0..=0.3, 1e-8..=1e-2),
        (Seepage, ..) => (-1e-3..=1e-3, 1e-9..=1e-4),
        (DegreeDays, _, "design_winter", _) => (0.0..=12_000.0, 100.0..=8000.0),
        _ => return None,
    };
    Some(Plausible { widest, usual })
}

/// The units that a bare number is often meant in, each with its name.
#[rustfmt::skip]
fn other_units(dimension: Dimension) -> &'static [(&'static str, &'static str)] {
    match dimension {
        Dimension::Length => &[("mm", "millimetres"), ("cm", "centimetres"), ("in", "inches")],
        Dimension::Temperature => &[("K", "kelvins"), ("°F", "Fahrenheit")],
        Dimension::TemperatureStep => &[("°F", "Fahrenheit")],
        Dimension::Conductivity => &[("cal/(cm·s·K)", "calories")],
        Dimension::ConductivitySlope => &[("mW/(m·K²)", "milliwatts")],
        Dimension::HeatFlux => &[("mW/m²", "milliwatts")],
        Dimension::HeatFlow => &[("W/km", "watts per kilometre")],
        Dimension::RValue => &[("h·ft²·°F/Btu", "American units")],
        Dimension::Speed => &[("km/h", "km/h"), ("mph", "mph")],
        Dimension::Seepage => &[("m/day", "metres a day"), ("m/year", "metres a year")],
        Dimension::DegreeDays => &[("K·h", "degree-hours"), ("°F·days", "Fahrenheit")],
        _ => &[],
    }
}

impl Plausible {
    /// The warning for a bare number, if it is far outside the range.
    fn doubt(&self, number: f64, dimension: Dimension) -> Option<String> {
        if self.widest.contains(&number) {
            return None;
        }
        let is_usual = |(written, _): &(String, &str)| {
            units::quantity(written, dimension).is_ok_and(|value| match dimension {
                Dimension::Temperature => self.usual.contains(&value),
                _ => self.usual.contains(&value.abs()),
            })
        };
        let others = other_units(dimension).iter();
        let others = others.map(|&(unit, name)| (format!("{number} {unit}"), name));
        let (likely, names): (Vec<String>, Vec<&str>) = others.filter(is_usual).unzip();
        // A test rig or a benchmark may well be hotter or colder than any weather.
        if likely.is_empty() && dimension == Dimension::Temperature && ENGINEERED.contains(&number)
        {
            return None;
        }
        let own = dimension.unit();
        let mend = if likely.is_empty() {
            format!("check it, and write \"{number} {own}\" if it is meant")
        } else {
            format!(
                "if it is in {}, write \"{}\"",
                names.join(" or "),
                likely.join("\" or \"")
            )
        };
        Some(format!(
            "a bare {number} is read as {number} {own}, which is far from usual here; {mend}"
        ))
    }
}

/// Warns of each doubtful number in a conformed case.
pub(super) fn check(root: &Node, report: &mut Report) {
    walk(root, &CASE, &[], report);
}

/// `keys` lead from the top of the case to the node, without the names of items.
fn walk(node: &Node, kind: &Kind, keys: &[&str], report: &mut Report) {
    match (kind, &node.value) {
        (&Kind::Quantity(dimension, ..), &Value::Number(number)) if !node.place.is_trusted => {
            let from_end = |back: usize| keys[keys.len().saturating_sub(back)];
            let range = plausible(dimension, keys[0], from_end(2), from_end(1));
            if let Some(doubt) = range.and_then(|range| range.doubt(number, dimension)) {
                report.warn(node, doubt);
            }
        }
        (Kind::Table(known), _) => {
            for key in *known {
                if let Some(inner) = node.get(key.name) {
                    walk(inner, &key.kind, &[keys, &[key.name]].concat(), report);
                }
            }
        }
        (Kind::Named(kind), Value::Table(entries)) => {
            for (_, inner) in entries {
                walk(inner, kind, keys, report);
            }
        }
        (Kind::List(kind, ..), Value::List(items)) => {
            // One slip runs through all numbers of a list, so it is told once.
            let before = report.warnings.len();
            for item in items {
                walk(item, kind, keys, report);
                if report.warnings.len() > before && !matches!(kind, Kind::Table(_)) {
                    break;
                }
            }
        }
        (Kind::Either(kinds), value) => {
            if let Some(kind) = alternative(kinds, value) {
                walk(node, kind, keys, report);
            }
        }
        _ => {}
    }
}
