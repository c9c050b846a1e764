//! The charts of a sweep and of the cost of insulation.

use super::figure::{self, Chart, ContourChart, Series};
use super::pictures::Picture;
use super::table::HeatUnit;
use crate::case::Case;
use crate::case::units::{self, Dimension};
use crate::error::{Error, Result};
use crate::study::size::{Cost, Sizing};
use crate::study::{Sweep, SweepResult};

/// With more values than this of a second input, contours read better than curves.
const MOST_CURVES: usize = 6;

fn output_label(path: &str, unit: HeatUnit) -> String {
    let name = match path.rsplit('.').next().unwrap_or(path) {
        key if HeatUnit::applies_to(key) => {
            unit.name(if key.ends_with("flux") { "m²" } else { "m" })
        }
        key if key.contains("temperature") => "°C".into(),
        key if key.ends_with("depth") || key.ends_with("distance") || key == "width" => "m".into(),
        _ => return path.into(),
    };
    format!("{path}, {name}")
}

/// One varied input: its label, and its values as numbers if they all are.
struct Input {
    label: String,
    names: Vec<String>,
    numbers: Option<Vec<f64>>,
}

fn inputs(case: &Case, sweep: &Sweep) -> Vec<Input> {
    let inputs = sweep.axes.iter().map(|axis| {
        let dimension = match &axis.paths[..] {
            [path] => case.dimension_of(path).ok().flatten(),
            _ => None,
        };
        let named = axis
            .paths
            .iter()
            .position(|path| path.eq_ignore_ascii_case("name"));
        let unit = dimension.map_or("", Dimension::unit);
        Input {
            label: match &axis.paths[..] {
                [path] if unit.is_empty() => path.clone(),
                [path] => format!("{path}, {unit}"),
                _ => "Variant".into(),
            },
            names: axis
                .variants
                .iter()
                .map(|values| {
                    named.map_or_else(|| values.join(", "), |column| values[column].clone())
                })
                .collect(),
            numbers: dimension.and_then(|dimension| {
                axis.variants
                    .iter()
                    .map(|values| units::quantity(&values[0], dimension).ok())
                    .collect()
            }),
        }
    });
    inputs.collect()
}

/// Curves against the input with the most numbers, or contours over two long numeric inputs.
pub(crate) fn sweep_chart(
    case: &Case,
    sweep: &Sweep,
    result: &SweepResult,
    unit: HeatUnit,
    width: Option<u32>,
) -> Result<Picture> {
    let inputs = inputs(case, sweep);
    let key = |path: &str| path.rsplit('.').next().unwrap_or(path).to_string();
    let first = result
        .outputs
        .first()
        .ok_or_else(|| Error::input("there is no result to draw: name one"))?;
    // The value of each input at a point, as an index.
    let indices = |point: usize| -> Vec<usize> {
        let strides = (0..inputs.len()).map(|k| {
            inputs[k + 1..]
                .iter()
                .map(|input| input.names.len())
                .product::<usize>()
        });
        strides
            .zip(&inputs)
            .map(|(stride, input)| point / stride % input.names.len())
            .collect()
    };
    let value = |row: &crate::study::Row, column: usize| {
        row.outputs[column].map_or(f64::NAN, |value| {
            if HeatUnit::applies_to(first) {
                unit.of(value)
            } else {
                value
            }
        })
    };
    if let [
        Input {
            numbers: Some(xs),
            label: x_label,
            ..
        },
        Input {
            numbers: Some(ys),
            label: y_label,
            ..
        },
    ] = &inputs[..]
        && xs.len().min(ys.len()) > MOST_CURVES
    {
        let mut values = vec![f64::NAN; xs.len() * ys.len()];
        result.rows.iter().for_each(|row| {
            values[row.point % ys.len() * xs.len() + row.point / ys.len()] = value(row, 0)
        });
        let [x_label, y_label, title] =
            [x_label, y_label, &case.checked().title].map(String::clone);
        let chart = ContourChart {
            y_down: y_label.contains("depth"),
            value_label: output_label(first, unit),
            xs: xs.clone(),
            ys: ys.clone(),
            title,
            x_label,
            y_label,
            values,
        };
        return Picture::new(figure::contour_chart(&chart, width));
    }
    let across = (0..inputs.len())
        .rev()
        .max_by_key(|&k| (inputs[k].numbers.is_some(), inputs[k].names.len()))
        .unwrap_or(0);
    let columns: Vec<usize> = (0..result.outputs.len())
        .filter(|&column| {
            key(&result.outputs[column]) == key(first) && (column == 0 || inputs.len() == 1)
        })
        .collect();
    let mut series: Vec<Series> = Vec::new();
    for (row, &column) in result
        .rows
        .iter()
        .flat_map(|row| columns.iter().map(move |column| (row, column)))
    {
        let at = indices(row.point);
        let others =
            (0..inputs.len())
                .filter(|&k| k != across)
                .map(|k| match &sweep.axes[k].paths[..] {
                    [path] => format!("{} = {}", key(path), inputs[k].names[at[k]]),
                    _ => inputs[k].names[at[k]].clone(),
                });
        let name = if inputs.len() == 1 {
            result.outputs[column].clone()
        } else {
            others.collect::<Vec<_>>().join(", ")
        };
        let index = series
            .iter()
            .position(|old| old.name == name)
            .unwrap_or_else(|| {
                series.push(Series {
                    name,
                    markers: inputs[across].names.len() <= 25,
                    ..Series::default()
                });
                series.len() - 1
            });
        if index >= 4 * MOST_CURVES {
            return Err(Error::input(
                "the sweep has too many curves for one chart: vary fewer inputs, or draw its CSV yourself",
            ));
        }
        series[index].points.push([
            inputs[across]
                .numbers
                .as_ref()
                .map_or(at[across] as f64, |numbers| numbers[at[across]]),
            value(row, column),
        ]);
    }
    series
        .iter_mut()
        .for_each(|series| series.points.sort_by(|a, b| a[0].total_cmp(&b[0])));
    let Input {
        label,
        names,
        numbers,
    } = &inputs[across];
    let x_ticks = numbers.is_none().then(|| {
        names
            .iter()
            .enumerate()
            .map(|(k, name)| (k as f64, name.clone()))
            .collect()
    });
    let y_label = output_label(
        &if columns.len() == 1 {
            first.clone()
        } else {
            key(first)
        },
        unit,
    );
    Picture::new(figure::chart(
        &Chart {
            title: case.title().into(),
            x_label: label.clone(),
            y_label,
            x_ticks,
            series,
            ..Chart::default()
        },
        width,
    ))
}

pub(crate) fn cost_chart(title: &str, sizing: &Sizing) -> Result<Picture> {
    let curve = |name: &str, part: fn(&Cost) -> f64| Series {
        name: name.into(),
        points: sizing
            .costs
            .iter()
            .map(|cost| [1e3 * cost.thickness, part(cost)])
            .collect(),
        dashed: name != "total",
        markers: false,
    };
    let series = vec![
        curve("total", |cost| cost.total),
        curve("heat", |cost| cost.heat),
        curve("insulation", |cost| cost.insulation),
    ];
    Picture::new(figure::chart(
        &Chart {
            title: title.into(),
            x_label: "Thickness, mm".into(),
            y_label: "Yearly cost".into(),
            series,
            ..Chart::default()
        },
        None,
    ))
}
