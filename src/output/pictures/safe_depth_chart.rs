//! A pipe's lowest temperature against its depth.

use super::picture::{Picture, titled};
use crate::case::CheckedCase;
use crate::error::Result;
use crate::output::exports::short;
use crate::output::figure::{self, Chart, Paper, Series, Stroke};
use crate::output::table::bound;
use crate::study::{DepthTrial, SafeDepth};

/// The curve with the limit that it must stay above, and the answer where it crosses that.
pub(crate) fn chart(case: &CheckedCase, safe: &SafeDepth, paper: Paper) -> Result<Picture> {
    let (pipe, margin, curve) = (safe.pipe.as_str(), safe.margin, &safe.curve);
    let language = paper.language;
    let points = curve
        .iter()
        .map(|trial| [trial.depth, trial.min_temperature.unwrap_or(f64::NAN)]);
    let [depth, error] = [safe.depth, safe.depth_error]
        .map(|metres| language.digits(&bound(metres, safe.decimals())));
    let answer = language.pick("least safe depth", "наименьшая безопасная глубина");
    let answer = format!("{answer}: {depth} ± {error} {}", language.unit("m"));
    let what = language.pick("the depth of", "глубина заложения");
    let y_label = if safe.seasonal {
        language.pick("Lowest temperature, °C", "Наименьшая температура, °C")
    } else {
        language.temperature_caption()
    };
    let chart = Chart {
        title: titled(&case.title, &format!("{what} {}", language.quoted(pipe))),
        x_label: language
            .pick("Depth of the axis, m", "Глубина оси, м")
            .into(),
        y_label: y_label.into(),
        series: vec![
            Series::new(pipe, Stroke::Marked, points.collect()),
            Series::new(
                answer,
                Stroke::Marked,
                vec![[safe.depth, safe.min_temperature]],
            ),
        ],
        guides: vec![(margin, language.temperature(margin))],
        upright_guide: Some(safe.depth),
        ..Chart::default()
    };
    Picture::new(figure::chart(&chart, paper))
}

/// The same points. The temperature is empty where the pipe does not fit.
pub(crate) fn csv(curve: &[DepthTrial]) -> String {
    let rows = curve.iter().map(|trial| {
        let temperature = trial.min_temperature.map_or(String::new(), short);
        format!(
            "{},{},{temperature}\n",
            short(trial.depth),
            short(trial.cover)
        )
    });
    std::iter::once("depth,cover,min_temperature\n".into())
        .chain(rows)
        .collect()
}
