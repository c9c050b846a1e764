//! Water that stands in pipes in air: its cooling, and then its freezing.

use super::picture::{Picture, titled};
use crate::case::CheckedCase;
use crate::error::{Error, Result};
use crate::field::{PipeResult, Solution};
use crate::output::figure::{self, Chart, Paper, Series, Stroke};

/// Pipes whose times differ by more than this factor need a logarithmic axis.
const WIDEST_LINEAR: f64 = 5.0;
/// That axis starts at this share of the shortest time, before any pipe has visibly cooled.
const LOG_START: f64 = 0.003;

pub(in crate::output) fn standstill_chart(
    case: &CheckedCase,
    solution: &Solution,
    paper: Paper,
) -> Result<Picture> {
    let language = paper.language;
    let freezing: Vec<(&PipeResult, f64)> = (solution.pipes.iter())
        .filter_map(|pipe| Some((pipe, pipe.hours_to_quarter_ice?)))
        .filter(|&(_, hours)| hours > 0.0)
        .collect();
    let Some(soonest) = freezing.iter().map(|&(_, hours)| hours).reduce(f64::min) else {
        return Err(Error::input(
            "only water in a pipe in freezing air has a standstill to draw; in the ground, give the pipe `off` and run `season`",
        ));
    };
    let log_x = freezing
        .iter()
        .any(|&(_, hours)| hours > WIDEST_LINEAR * soonest);
    let earliest = if log_x { LOG_START * soonest } else { 0.0 };
    let curve = |&(pipe, quarter): &(&PipeResult, f64)| {
        let points = pipe.cooling.iter().copied().chain([[quarter, 0.0]]);
        let shown = points.map(|[hours, temperature]| [hours.max(earliest), temperature]);
        Series::new(&pipe.name, Stroke::Line, shown.collect())
    };
    let mut series: Vec<Series> = freezing.iter().map(curve).collect();
    let marks = |name: &str, read: fn(&PipeResult) -> Option<f64>| {
        // A point that is not finite keeps the markers apart.
        let points = freezing
            .iter()
            .filter_map(|(pipe, _)| Some([[read(pipe)?, 0.0], [f64::NAN; 2]]));
        Series::new(name, Stroke::Marked, points.flatten().collect())
    };
    series.push(marks(
        language.pick("first ice", "первый лёд"),
        |pipe| pipe.hours_to_first_ice,
    ));
    series.push(marks(
        language.pick("a quarter ice", "четверть льда"),
        |pipe| pipe.hours_to_quarter_ice,
    ));
    let chart = Chart {
        title: titled(
            &case.title,
            language.pick("standing water", "вода без движения"),
        ),
        x_label: language
            .pick("Time since the stop, h", "Время после остановки, ч")
            .into(),
        y_label: language.temperature_caption().into(),
        log_x,
        series,
        ..Chart::default()
    };
    Picture::new(figure::chart(&chart, paper))
}
