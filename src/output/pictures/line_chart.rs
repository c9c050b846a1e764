//! The water of a line: against time at its ends, and at its coldest along it.

use super::picture::{Picture, titled};
use super::time_axis::TimeAxis;
use crate::case::CheckedCase;
use crate::case::calendar::{MONTH_STARTS, YEAR};
use crate::error::Result;
use crate::field::{Dated, LineMoment, SeasonalLine};
use crate::numeric::Interval;
use crate::output::figure::{self, Chart, Paper, Series, Stroke};
use crate::output::table::decimals_for;

pub(crate) fn line_chart(case: &CheckedCase, line: &SeasonalLine, paper: Paper) -> Result<Picture> {
    let charts = [against_time(case, line, paper), along(line, paper)];
    Picture::new(figure::stack(&charts, &[], paper))
}

/// A repeating year of the north runs from July, so that its winter is in one piece.
fn moments(case: &CheckedCase, line: &SeasonalLine) -> Vec<Dated<LineMoment>> {
    let mut moments = line.history.clone();
    if case
        .season
        .as_ref()
        .is_some_and(|season| season.run.is_none() && !season.is_southern)
    {
        for moment in moments
            .iter_mut()
            .filter(|moment| moment.day < MONTH_STARTS[6])
        {
            moment.day += YEAR;
        }
        moments.sort_by(|a, b| a.day.total_cmp(&b.day));
    }
    moments
}

fn against_time(case: &CheckedCase, line: &SeasonalLine, paper: Paper) -> Chart {
    let (language, moments) = (paper.language, moments(case, line));
    let axis = TimeAxis::of_season(
        case,
        Interval::of(moments.iter().map(|moment| moment.day)),
        1.0,
        paper,
    );
    let curve = |name: &str, stroke: Stroke, read: fn(LineMoment) -> f64| {
        Series::new(
            name,
            stroke,
            moments
                .iter()
                .map(|moment| [moment.day, read(moment.value)])
                .collect(),
        )
    };
    let flow = language.quantity(line.flow, decimals_for(line.flow, 3), "kg/s");
    Chart {
        title: titled(
            &case.title,
            &format!(
                "{} {flow}",
                language.pick("the water at", "вода при расходе")
            ),
        ),
        x_label: axis.label.into(),
        y_label: language.temperature_caption().into(),
        x_ticks: axis.ticks,
        series: vec![
            curve(
                language.pick("air", "воздух"),
                Stroke::Dashed,
                |moment| moment.air,
            ),
            curve(
                language.pick("outlet", "на выходе"),
                Stroke::Line,
                |moment| moment.outlet,
            ),
            curve(
                language.pick("inlet", "на входе"),
                Stroke::Line,
                |moment| moment.inlet,
            ),
        ],
        ..Chart::default()
    }
}

fn along(line: &SeasonalLine, paper: Paper) -> Chart {
    let language = paper.language;
    let lowest = line
        .places
        .iter()
        .map(|place| [place.distance, place.range.low]);
    let mut series = vec![Series::new(
        language.pick("lowest of the season", "минимум за сезон"),
        Stroke::Line,
        lowest.collect(),
    )];
    if let Some(distance) = line.freezing_distance {
        let metres = language.quantity(distance, decimals_for(distance, 3), "m");
        let name = format!(
            "{} {metres}",
            language.pick("first ice at", "первый лёд на")
        );
        series.push(Series::new(name, Stroke::Marked, vec![[distance, 0.0]]));
    }
    let is_near = line.min_outlet_temperature
        < line.level
            + 2.0
                * Interval::of(series[0].points.iter().map(|point| point[1]))
                    .width()
                    .max(2.0);
    Chart {
        x_label: language.distance_caption().into(),
        y_label: language.temperature_caption().into(),
        guides: Vec::from_iter(is_near.then(|| (line.level, String::new()))),
        series,
        ..Chart::default()
    }
}
