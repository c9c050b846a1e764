//! The self-contained HTML report.

use super::exports::{sample, short};
use super::pictures::Picture;
use super::scene::View;
use super::table::{Document, fixed};
use super::{steady_tables, study_tables};
use crate::case::{Case, Duty, SIDE_NAMES};
use crate::error::Result;
use crate::field::{Field, SeasonResult, Solution};
use crate::geometry::Bounds;
use crate::study::Comparison;
use crate::text::escape_markup;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

const TEMPLATE: &str = include_str!("report.html");
/// The pointer reads from this many samples along the picture.
const SAMPLES: f64 = 300.0;

fn section(title: &str, write: impl FnOnce(&mut Document)) -> String {
    let mut document = Document::default();
    write(&mut document);
    format!("<h2>{title}</h2>\n{}", document.html())
}

fn image(picture: &Picture, attributes: &str) -> Result<String> {
    Ok(format!(
        "<img {attributes} src=\"data:image/svg+xml;base64,{}\">\n",
        STANDARD.encode(picture.svg()?)
    ))
}

/// The field's picture, and the samples that the pointer reads, in hundredths of a degree.
fn pointed(picture: &Picture, field: &Field, window: Bounds) -> Result<(String, Value)> {
    let sample = sample(field, window, SAMPLES);
    let values: Vec<Option<i64>> = sample
        .values
        .iter()
        .map(|value| value.map(|value| (100.0 * value).round() as i64))
        .collect();
    let window = [window.low.re, window.high.re, window.low.im, window.high.im];
    let data = json!({ "area": picture.0.plot_area(), "window": window, "columns": sample.xs.len(), "rows": sample.depths.len(), "values": values });
    let html = image(picture, "id=\"field\" alt=\"The temperature field\"")?
        + "<output id=\"reading\">Point at the picture to read the temperature.</output>\n";
    Ok((html, data))
}

fn inputs(document: &mut Document, case: &Case) {
    let number = |value: Option<f64>| {
        value
            .filter(|value| value.is_normal())
            .map_or(String::new(), |value| short((value * 1e6).round() / 1e6))
    };
    let pipes = case.pipes.iter().map(|pipe| {
        let layers: Vec<String> = pipe
            .shells()
            .iter()
            .map(|shell| {
                format!(
                    "{} mm {}",
                    short(1e3 * shell.thickness),
                    case.materials[shell.material].name
                )
            })
            .collect();
        let duty = match pipe.duty {
            Duty::Temperature(temperature) => format!("{} °C", short(temperature)),
            Duty::HeatFlow(flow) => format!("{} W/m", short(flow)),
            Duty::Scheduled(_) => "through the year".into(),
        };
        let [x, depth] = [pipe.axis.re, pipe.axis.im].map(|value| {
            if case.air.is_some() {
                String::new()
            } else {
                fixed(value, 3)
            }
        });
        vec![
            pipe.name.clone(),
            x,
            depth,
            short(1e3 * pipe.diameter),
            layers.join(", "),
            duty,
        ]
    });
    document.table(
        &[
            "Pipe",
            "x, m",
            "Depth, m",
            "Diameter, mm",
            "Layers",
            "Given",
        ],
        pipes,
    );
    let materials = case.materials.iter().map(|material| {
        let values = [
            Some(material.conductivity),
            Some(material.slope),
            material.frozen_conductivity,
            material.heat_capacity.map(|c| c / 1e6),
            Some(material.latent_heat / 1e6),
        ];
        std::iter::once(material.name.clone())
            .chain(values.map(number))
            .collect()
    });
    document.table(
        &[
            "Material",
            "λ at 0 °C, W/(m·K)",
            "Slope, W/(m·K²)",
            "Frozen λ",
            "Capacity, MJ/(m³·K)",
            "Latent heat, MJ/m³",
        ],
        materials,
    );
    let sides = SIDE_NAMES
        .iter()
        .zip(&case.sides)
        .filter(|_| case.air.is_none())
        .map(|(name, side)| {
            let exposure = &side.exposure;
            let conditions = [
                exposure.temperature.map_or(String::new(), short),
                number(Some(exposure.film.recip())),
                number(Some(exposure.snow)),
                number(Some(exposure.flux)),
            ];
            [
                name.to_string(),
                side.position.map_or("unbounded".into(), short),
            ]
            .into_iter()
            .chain(conditions)
            .collect()
        });
    document.table(
        &[
            "Side",
            "At, m",
            "°C",
            "Film, W/(m²·K)",
            "Snow, m²·K/W",
            "Flux, W/m²",
        ],
        sides,
    );
}

fn page(
    case: &Case,
    command: &str,
    warnings: &[String],
    mut sections: String,
    sample: &Value,
) -> String {
    sections += &section("Inputs", |document| inputs(document, case));
    let (text, ending) = case.to_text();
    let value = |key: &str| match key {
        "title" => escape_markup(if case.title.is_empty() {
            "groundtherm report"
        } else {
            &case.title
        }),
        "version" => env!("CARGO_PKG_VERSION").into(),
        "warnings" => warnings
            .iter()
            .map(|warning| format!("<p>Warning: {}</p>", escape_markup(warning)))
            .collect(),
        "sections" => sections.clone(),
        "file" => format!("case.{ending}"),
        "encoded" => STANDARD.encode(&text),
        "command" => command.into(),
        "case" => escape_markup(&text),
        _ => sample.to_string(),
    };
    // One pass over the template, so that braces in users' text are never read as a key.
    let mut parts = TEMPLATE.split("{{");
    let head = parts.next().unwrap_or_default().to_string();
    parts
        .filter_map(|part| part.split_once("}}"))
        .fold(head, |page, (key, rest)| page + &value(key) + rest)
}

pub(crate) fn steady_report(
    case: &Case,
    solution: &Solution,
    comparison: Option<&Comparison>,
    view: &View,
) -> Result<String> {
    let field = solution
        .field
        .as_ref()
        .map(|field| pointed(&solution.picture(view)?, field, solution.window(view)?));
    let (mut sections, sample) = field.transpose()?.unwrap_or_default();
    sections += &section("Results", |document| {
        steady_tables::solution(document, solution, None, view.unit)
    });
    if let Some(comparison) = comparison.filter(|_| !case.pipes.is_empty()) {
        sections += &section("Comparison with the formulas", |document| {
            steady_tables::comparison(document, comparison, view.unit)
        });
        sections += &section("Convergence", |document| {
            steady_tables::convergence(document, solution, view.unit)
        });
    }
    Ok(page(case, "solve", &solution.warnings, sections, &sample))
}

pub(crate) fn season_report(case: &Case, result: &SeasonResult, view: &View) -> Result<String> {
    let (mut sections, sample) = pointed(
        &result.picture(view)?,
        &result.worst_frame()?.1,
        result.window(view)?,
    )?;
    sections += &section("Results", |document| {
        study_tables::season(document, result, view.unit)
    });
    sections += &image(
        &result.envelope_picture(view)?,
        "alt=\"The reach of frost\"",
    )?;
    sections += &image(
        &result.depth_chart(view)?,
        "alt=\"The depth of frost against time\"",
    )?;
    sections += &image(
        &result.history_chart(view)?,
        "alt=\"Temperatures against time\"",
    )?;
    Ok(page(case, "season", &result.warnings, sections, &sample))
}
