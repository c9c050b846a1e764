//! The tables, the chart and the daily values of a weather file.

use super::exports::{csv_line, short};
use super::figure::{self, Chart, Panel, Paper, Series};
use super::language::Language;
use super::pictures::Picture;
use super::pictures::time_axis::TimeAxis;
use super::table::{Document, fixed, optional};
use crate::case::calendar::Calendar;
use crate::error::Result;
use crate::numeric::Interval;
use crate::study::climate::Climate;
use crate::weather::Weather;

/// A table lists this many of the longest gaps.
const MOST_GAPS: usize = 10;

pub(crate) fn text(climate: &Climate) -> String {
    let mut document = Document::titled(&format!("{}: {}", climate.file, climate.format));
    tables(&mut document, climate);
    document.text()
}

fn tables(document: &mut Document, climate: &Climate) {
    let typical = if climate.typical_year {
        ", a typical year"
    } else {
        ""
    };
    document.line(format!(
        "{} to {}{typical}: {} days from {} readings, {} filled in",
        climate.from, climate.to, climate.days, climate.readings, climate.days_filled
    ));
    columns(document, climate);
    let span = if climate.days < 365 {
        "over these days"
    } else {
        "a year"
    };
    document.line(format!(
        "Freezing index: {} K·days {span}",
        fixed(climate.freezing_index, 0)
    ));
    let winters = climate.winters.iter().map(|winter| {
        vec![
            winter.name.clone(),
            fixed(winter.freezing_index, 0),
            fixed(winter.min_temperature, 1),
            optional(winter.snow_depth, 2),
            if winter.complete { "" } else { "incomplete" }.into(),
        ]
    });
    document.table(
        &[
            "Winter",
            "Index, K·days",
            "Coldest day, °C",
            "Deepest snow, m",
            "Note",
        ],
        winters,
    );
    let mut gaps: Vec<_> = climate.gaps.iter().collect();
    gaps.sort_by_key(|gap| std::cmp::Reverse(gap.days));
    let rows = gaps
        .iter()
        .take(MOST_GAPS)
        .map(|gap| vec![gap.from.clone(), gap.to.clone(), gap.days.to_string()]);
    document.table(&["Gap from", "To", "Days"], rows);
    if gaps.len() > MOST_GAPS {
        document.line(format!("and {} shorter gaps", gaps.len() - MOST_GAPS));
    }
}

fn columns(document: &mut Document, climate: &Climate) {
    let [mean, lowest, highest] = [
        (climate.mean, 2),
        (climate.min_temperature, 1),
        (climate.max_temperature, 1),
    ]
    .map(|(value, decimals)| fixed(value, decimals));
    document.line(format!(
        "Air: {}, read in {}; mean {mean} °C, and days from {lowest} to {highest} °C",
        climate.temperature_column, climate.unit
    ));
    document.line(match climate.snow_column.as_ref().zip(climate.snow_depth) {
        Some((column, depth)) => format!("Snow: {column}; at most {} m", fixed(depth, 2)),
        None => "Snow: none".into(),
    });
    document.line(
        match climate
            .precipitation_column
            .as_ref()
            .zip(climate.precipitation)
        {
            Some((column, sum)) => format!("Precipitation: {column}; {} mm a year", fixed(sum, 0)),
            None => "Precipitation: none".into(),
        },
    );
}

/// The daily values as a run would take them. The file reads back as weather.
pub(crate) fn csv(weather: &Weather) -> String {
    let days = weather.days();
    let series = [
        ("air temperature (°C)", days.air),
        ("snow depth (m)", days.snow_depth),
        ("precipitation (mm)", days.precipitation),
    ];
    let present = || series.iter().filter(|(_, values)| !values.is_empty());
    let names = ["date"]
        .into_iter()
        .chain(present().map(|(name, _)| *name))
        .chain(["filled"]);
    let mut text = csv_line(names.map(String::from));
    for (day, is_measured) in weather.is_measured().enumerate() {
        let values = present().map(|(_, values)| short(values[day]));
        let cells = [weather.date(day).to_string()].into_iter().chain(values);
        text += &csv_line(cells.chain([u8::from(!is_measured).to_string()]));
    }
    text
}

fn title(weather: &Weather, language: Language) -> String {
    let name = std::path::Path::new(&weather.file)
        .file_name()
        .unwrap_or_default()
        .display();
    if weather.typical_year {
        format!("{name}, {}", language.pick("a typical year", "типовой год"))
    } else {
        format!(
            "{name}, {} {} {}",
            weather.start,
            language.pick("to", "—"),
            weather.end()
        )
    }
}

/// A panel for each quantity, over the days.
pub(crate) fn chart(weather: &Weather, paper: Paper) -> Result<Picture> {
    let language = paper.language;
    let calendar = Calendar::Dated {
        first_year: weather.start.year(),
    };
    let first = calendar.start_of(weather.start);
    let line = |name: &str, values: Vec<f64>| Series {
        name: name.into(),
        points: values
            .into_iter()
            .enumerate()
            .map(|(day, value)| [first + day as f64 + 0.5, value])
            .collect(),
        ..Series::default()
    };
    let days = weather.days();
    let mut air = vec![line(
        language.pick("daily value", "суточное значение"),
        days.air.clone(),
    )];
    if weather.days_filled > 0 {
        let is_measured: Vec<bool> = weather.is_measured().collect();
        // A gap's line reaches to the measured days beside it, so that a single day shows.
        let is_drawn = |day: usize| {
            is_measured[day.saturating_sub(1)..is_measured.len().min(day + 2)].contains(&false)
        };
        let filled = days
            .air
            .iter()
            .enumerate()
            .map(|(day, &air)| if is_drawn(day) { air } else { f64::NAN });
        air.push(line(
            language.pick("filled in", "восполнено"),
            filled.collect(),
        ));
    }
    let mut panels = vec![Panel {
        name: language.pick("Air, °C", "Воздух, °C").into(),
        series: air,
        ..Panel::default()
    }];
    for (name, values) in [
        (
            language.pick("Snow depth, m", "Высота снега, м"),
            days.snow_depth,
        ),
        (
            language.pick("Precipitation, mm a day", "Осадки, мм в сутки"),
            days.precipitation,
        ),
    ] {
        if !values.is_empty() {
            panels.push(Panel {
                name: name.into(),
                series: vec![line("", values)],
                ..Panel::default()
            });
        }
    }
    let axis = TimeAxis::new(
        calendar,
        Interval::of([first, first + weather.air.len() as f64]),
        1.0,
        paper,
    );
    let frame = Chart {
        title: title(weather, language),
        x_label: axis.label.into(),
        x_ticks: axis.ticks,
        ..Chart::default()
    };
    Picture::new(figure::panels(&frame, &panels, paper))
}
