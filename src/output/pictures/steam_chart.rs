//! The steam of a line, against the distance from its inlet.

use super::picture::{Picture, titled};
use crate::error::Result;
use crate::output::figure::{self, Chart, Paper, Series, Stroke};
use crate::study::line::{SteamLine, SteamPoint};

/// Its temperature; and its pressure and its condensate, where there is something to show.
pub(crate) fn steam_chart(title: &str, line: &SteamLine, paper: Paper) -> Result<Picture> {
    let language = paper.language;
    let curve = |name: &str, stroke: Stroke, read: fn(&SteamPoint) -> f64| {
        let points = line
            .points
            .iter()
            .map(|point| [point.distance, read(point)]);
        Series::new(name, stroke, points.collect())
    };
    let chart = |y_label: &str, series: Vec<Series>| Chart {
        y_label: y_label.into(),
        series,
        ..Chart::default()
    };
    let temperatures = vec![
        curve(language.pick("steam", "пар"), Stroke::Line, |point| {
            point.state.temperature
        }),
        curve(
            language.pick("saturation", "насыщение"),
            Stroke::Dashed,
            |point| point.state.saturation_temperature,
        ),
    ];
    let mut charts = vec![Chart {
        title: titled(
            title,
            language.pick("the steam along the line", "пар по длине линии"),
        ),
        ..chart(language.temperature_caption(), temperatures)
    }];
    if line.outlet_pressure < line.inlet_pressure {
        let pressure = curve("", Stroke::Line, |point| point.pressure / 1e6);
        charts.push(chart(
            language.pick("Absolute pressure, MPa", "Давление (абс.), МПа"),
            vec![pressure],
        ));
    }
    if line.points.iter().any(|point| point.state.dryness < 1.0) {
        let wetness = curve("", Stroke::Line, |point| {
            100.0 * (1.0 - point.state.dryness)
        });
        charts.push(chart(
            language.pick("Condensate, % of flow", "Конденсат, % расхода"),
            vec![wetness],
        ));
    }
    if let Some(lowest) = charts.last_mut() {
        lowest.x_label = language.distance_caption().into();
    }
    Picture::new(figure::stack(&charts, &[], paper))
}
