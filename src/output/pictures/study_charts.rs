//! The charts of a sweep and of the cost of insulation.

use super::picture::Picture;
use super::view::View;
use crate::case::Case;
use crate::case::units::{self, Dimension};
use crate::error::{Error, Result};
use crate::output::figure::{self, Chart, ContourChart, Paper, Series, Stroke};
use crate::output::language::Language;
use crate::output::result_unit::output_unit;
use crate::output::table::HeatUnit;
use crate::study::size::{Cost, Sizing};
use crate::study::{Row, Sweep, SweepResult};

/// With more values than this of a second input, contours read better than curves.
const MOST_CURVES: usize = 6;
/// More curves than this cannot be told apart. Like the limits beside it, a matter of taste.
const MOST_SERIES: usize = 4 * MOST_CURVES;
/// A curve with more points than this has no markers.
const MOST_MARKERS: usize = 25;

/// The last key of a path.
fn key(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

fn output_label(path: &str, view: &View) -> String {
    match output_unit(path, view.unit) {
        Some(unit) => format!("{path}, {}", view.lettering().unit(&unit)),
        None => path.into(),
    }
}

/// One varied input: its label, and its values as numbers if they all are.
struct Input {
    label: String,
    /// The last key of its path, unless it sets several paths at once.
    key: Option<String>,
    names: Vec<String>,
    numbers: Option<Vec<f64>>,
}

fn inputs(case: &Case, sweep: &Sweep, language: Language) -> Vec<Input> {
    let inputs = sweep.axes.iter().map(|axis| {
        let dimension = match &axis.paths[..] {
            [path] => case.dimension_of(path).ok().flatten(),
            _ => None,
        };
        let named = axis
            .paths
            .iter()
            .position(|path| path.eq_ignore_ascii_case("name"));
        let unit = language.unit(dimension.map_or("", Dimension::unit));
        Input {
            label: match &axis.paths[..] {
                [path] if unit.is_empty() => path.clone(),
                [path] => format!("{path}, {unit}"),
                _ => language.pick("Variant", "Вариант").into(),
            },
            key: match &axis.paths[..] {
                [path] => Some(key(path).into()),
                _ => None,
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
    view: &View,
) -> Result<Picture> {
    let inputs = inputs(case, sweep, view.lettering());
    let first = result
        .outputs
        .first()
        .ok_or_else(|| Error::input("there is no result to draw: name one"))?;
    let plot = SweepPlot {
        title: case.title(),
        inputs,
        result,
        first,
        view,
    };
    match plot.contours() {
        Some(chart) => Picture::new(figure::contour_chart(&chart, view.style.paper)),
        None => Picture::new(figure::chart(&plot.curves()?, view.style.paper)),
    }
}

/// A finished sweep, as its charts read it.
struct SweepPlot<'a> {
    title: &'a str,
    inputs: Vec<Input>,
    result: &'a SweepResult,
    /// The path of the first result, which says what is drawn.
    first: &'a str,
    view: &'a View,
}

impl SweepPlot<'_> {
    /// A result in the unit that is shown; NaN where the point failed.
    fn value(&self, row: &Row, column: usize) -> f64 {
        match row.outputs[column] {
            Some(watts) if HeatUnit::applies_to(self.first) => self.view.unit.of(watts),
            Some(value) => value,
            None => f64::NAN,
        }
    }

    /// Which of its values an input has in a row. The last input varies fastest.
    fn index(&self, row: &Row, input: usize) -> usize {
        let faster = &self.inputs[input + 1..];
        let stride: usize = faster.iter().map(|input| input.names.len()).product();
        row.point / stride % self.inputs[input].names.len()
    }

    /// The first result over two inputs, if there are just two and both have many numbers.
    fn contours(&self) -> Option<ContourChart> {
        let [x, y] = &self.inputs[..] else {
            return None;
        };
        let xs = x.numbers.as_ref()?;
        let ys = y.numbers.as_ref()?;
        if xs.len().min(ys.len()) <= MOST_CURVES {
            return None;
        }
        let mut values = vec![f64::NAN; xs.len() * ys.len()];
        for row in &self.result.rows {
            values[self.index(row, 1) * xs.len() + self.index(row, 0)] = self.value(row, 0);
        }
        Some(ContourChart {
            title: self.title.into(),
            x_label: x.label.clone(),
            y_label: y.label.clone(),
            value_label: output_label(self.first, self.view),
            xs: xs.clone(),
            ys: ys.clone(),
            values,
            y_down: y.label.contains("depth"),
            colours: self.view.style.colours,
        })
    }

    /// With one input, a curve for each result like the first; with more, a curve of the first
    /// result for each choice of the other inputs.
    fn curves(&self) -> Result<Chart> {
        let inputs = &self.inputs;
        let outputs = &self.result.outputs;
        let across = (0..inputs.len())
            .rev()
            .max_by_key(|&k| (inputs[k].numbers.is_some(), inputs[k].names.len()))
            .unwrap_or(0);
        let mut columns = vec![0];
        if inputs.len() == 1 {
            columns.extend((1..outputs.len()).filter(|&k| key(&outputs[k]) == key(self.first)));
        }
        let series = self.series(across, &columns)?;
        let input = &inputs[across];
        let x_ticks = match input.numbers {
            Some(_) => None,
            None => Some((0..).map(f64::from).zip(input.names.clone()).collect()),
        };
        let shown = if columns.len() == 1 {
            self.first
        } else {
            key(self.first)
        };
        Ok(Chart {
            title: self.title.into(),
            x_label: input.label.clone(),
            y_label: output_label(shown, self.view),
            x_ticks,
            series,
            ..Chart::default()
        })
    }

    /// The results in `columns` against the input `across`.
    fn series(&self, across: usize, columns: &[usize]) -> Result<Vec<Series>> {
        let input = &self.inputs[across];
        let stroke = if input.names.len() <= MOST_MARKERS {
            Stroke::Marked
        } else {
            Stroke::Line
        };
        let mut series: Vec<Series> = Vec::new();
        for row in &self.result.rows {
            let index = self.index(row, across);
            let x = input
                .numbers
                .as_ref()
                .map_or(index as f64, |numbers| numbers[index]);
            for &column in columns {
                let name = self.series_name(row, column, across);
                let point = [x, self.value(row, column)];
                match series.iter_mut().find(|old| old.name == name) {
                    Some(old) => old.points.push(point),
                    None => series.push(Series::new(name, stroke, vec![point])),
                }
                if series.len() > MOST_SERIES {
                    return Err(Error::input(
                        "the sweep has too many curves for one chart: vary fewer inputs, or draw its CSV yourself",
                    ));
                }
            }
        }
        for series in &mut series {
            series.points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        }
        Ok(series)
    }

    fn series_name(&self, row: &Row, column: usize, across: usize) -> String {
        if self.inputs.len() == 1 {
            return self.result.outputs[column].clone();
        }
        let mut others = Vec::new();
        for (k, input) in self.inputs.iter().enumerate() {
            if k != across {
                let value = &input.names[self.index(row, k)];
                others.push(match &input.key {
                    Some(key) => format!("{key} = {value}"),
                    None => value.clone(),
                });
            }
        }
        others.join(", ")
    }
}

pub(crate) fn cost_chart(title: &str, sizing: &Sizing, paper: Paper) -> Result<Picture> {
    if sizing.costs.is_empty() {
        return Err(Error::input(
            "only the cheapest thickness has a chart, which is its cost curve",
        ));
    }
    let language = paper.language;
    let curve = |name: &str, part: fn(&Cost) -> f64| {
        let points = sizing
            .costs
            .iter()
            .map(|cost| [1e3 * cost.thickness, part(cost)]);
        Series::new(name, Stroke::Line, points.collect())
    };
    let chart = Chart {
        title: title.into(),
        x_label: language.pick("Thickness, mm", "Толщина, мм").into(),
        y_label: language.pick("Yearly cost", "Годовые затраты").into(),
        series: vec![
            curve(language.pick("total", "всего"), |cost| cost.total),
            curve(language.pick("heat", "теплота"), |cost| cost.heat),
            curve(language.pick("insulation", "изоляция"), |cost| {
                cost.insulation
            }),
        ],
        ..Chart::default()
    };
    Picture::new(figure::chart(&chart, paper))
}
