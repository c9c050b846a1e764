//! The HTML reports of a case.

use super::exports::{sample, short};
use super::html::{Page, image, section};
use super::pictures::{Picture, View};
use super::table::significant;
use super::table::{Document, fixed};
use super::{comparison_tables, season_tables, steady_tables};
use crate::case::calendar::SECONDS_PER_DAY;
use crate::case::{Case, CheckedCase, Duty, Side};
use crate::error::Result;
use crate::field::{Field, SeasonResult, Solution};
use crate::geometry::Bounds;
use crate::study::Comparison;
use crate::text::escape_markup;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

/// The pointer reads from this many samples along the picture: one for every few pixels.
const SAMPLES: f64 = 300.0;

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

/// A number to six decimals, or nothing for one that is 0 or infinite.
fn number(value: Option<f64>) -> String {
    match value {
        Some(value) if value.is_normal() => short((value * 1e6).round() / 1e6),
        _ => String::new(),
    }
}

fn pipe_table(document: &mut Document, case: &CheckedCase) {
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
            Duty::Traced(cable) if cable.power.is_finite() => {
                format!(
                    "a cable of {} W/m, set to {} °C",
                    short(cable.power),
                    short(cable.setpoint)
                )
            }
            Duty::Traced(cable) => format!("a cable set to {} °C", short(cable.setpoint)),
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
}

fn material_table(document: &mut Document, case: &CheckedCase) {
    let materials = case.materials.iter().map(|material| {
        let values = [
            Some(material.conductivity),
            Some(material.slope),
            material.frozen_conductivity,
            material.drying.map(|drying| drying.conductivity),
            material.drying.map(|drying| drying.temperature),
            material.heat_capacity.map(|c| c / 1e6),
            Some(material.latent_heat / 1e6),
            material
                .hydraulic_conductivity
                .map(|speed| speed * SECONDS_PER_DAY),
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
            "Dry λ",
            "Dry over, °C",
            "Capacity, MJ/(m³·K)",
            "Latent heat, MJ/m³",
            "Hydraulic conductivity, m/day",
        ],
        materials,
    );
}

fn side_table(document: &mut Document, case: &CheckedCase) {
    let sides: &[Side] = if case.air.is_none() { &Side::ALL } else { &[] };
    let sides = sides.iter().map(|&side| {
        let border = case.borders[side];
        let resistance = border.exposure.resistance().unwrap_or_default();
        vec![
            side.name().into(),
            match side {
                Side::Surface if !case.terrain.is_level() => "uneven".into(),
                Side::Surface => short(case.undisturbed_level()),
                _ => border.position.map_or("unbounded".into(), short),
            },
            border.exposure.temperature().map_or(String::new(), short),
            number(Some(resistance.film.recip())),
            number(Some(resistance.snow)),
            number(Some(border.exposure.flux())),
        ]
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

/// The surface's profile and the groundwater, if the case has them.
fn ground_lines(document: &mut Document, case: &CheckedCase) {
    if !case.terrain.is_level() {
        let corners = case
            .terrain
            .corners()
            .iter()
            .map(|p| format!("({}; {})", short(p.re), short(p.im)));
        document.line(format!(
            "The surface turns at these x and depths, m: {}.",
            Vec::from_iter(corners).join(", ")
        ));
    }
    if let Some(water) = &case.groundwater {
        let mut line = format!(
            "The water table lies at a depth of {} m.",
            short(water.table)
        );
        if water.flows() {
            let daily = significant(SECONDS_PER_DAY * case.greatest_flux(), 3);
            line += &format!(
                " Under it, up to {daily} m/day flow to the {}.",
                water.course()[1].name()
            );
        }
        document.line(line);
    }
}

fn page(
    case: &Case,
    command: &str,
    warnings: &[String],
    mut sections: String,
    sample: &Value,
) -> String {
    sections += &section("Inputs", |document| {
        pipe_table(document, case.checked());
        material_table(document, case.checked());
        side_table(document, case.checked());
        ground_lines(document, case.checked());
    });
    sections += &source(case, command);
    Page {
        title: case.title(),
        lead: "Heat flows are per metre of trench, and positive into the ground.",
        warnings,
        sections: &sections,
        sample,
    }
    .html()
}

/// The case's own text, to be saved and run again.
fn source(case: &Case, command: &str) -> String {
    let (text, ending) = case.to_text();
    let (encoded, file) = (STANDARD.encode(&text), format!("case.{ending}"));
    format!(
        "<h2>The case</h2>
<p>Save this as <a download=\"{file}\" href=\"data:text/plain;charset=utf-8;base64,{encoded}\">{file}</a> and run <code>groundtherm {command} {file}</code>.</p>
<pre id=\"case\">{}</pre>",
        escape_markup(&text)
    )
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
    if let Some(comparison) = comparison
        && !solution.pipes.is_empty()
    {
        sections += &section("Comparison with the formulas", |document| {
            comparison_tables::comparison(document, comparison, view.unit)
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
        &result.worst_frame()?.value,
        result.window(view)?,
    )?;
    sections += &section("Results", |document| {
        season_tables::season(document, result, view.unit)
    });
    sections += &image(
        &result.envelope_picture(view)?,
        "alt=\"The reach of frost\"",
    )?;
    if !result.snapshots.soundings.is_empty() && result.days.len() > 1 {
        sections += &image(
            &result.depth_chart(view)?,
            "alt=\"Temperature over depth and time\"",
        )?;
        sections += &image(
            &result.trumpet_chart(view)?,
            "alt=\"The range of temperature against depth\"",
        )?;
    }
    if result.winters.len() > 1 {
        sections += &image(
            &result.winters_chart(view)?,
            "alt=\"The winters side by side\"",
        )?;
    }
    sections += &image(
        &result.history_chart(view)?,
        "alt=\"Temperatures against time\"",
    )?;
    if result.measured.is_some() {
        sections += &image(
            &result.measured_chart(view)?,
            "alt=\"Computed and measured temperatures\"",
        )?;
    }
    Ok(page(case, "season", &result.warnings, sections, &sample))
}
