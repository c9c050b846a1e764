//! The spread of a result, over the shares of its inputs.

use super::picture::{Picture, titled};
use crate::case::CheckedCase;
use crate::error::{Error, Result};
use crate::output::figure::{self, Bar, Chart, Paper, Ranking, Series, Stroke};
use crate::output::language::Language;
use crate::output::result_unit::output_unit;
use crate::output::table::{HeatUnit, fixed};
use crate::output::uncertainty_tables::{decimals, rounded};
use crate::study::uncertainty::{UncertainResult, Uncertainty};

/// More bars than this would not fit a page.
const MOST_BARS: usize = 10;

/// Of the first result.
pub(crate) fn uncertainty_chart(
    case: &CheckedCase,
    answer: &Uncertainty,
    unit: HeatUnit,
    paper: Paper,
) -> Result<Picture> {
    let language = paper.language;
    let Some(result) = answer
        .results
        .first()
        .filter(|result| result.values.iter().any(|value| value.is_finite()))
    else {
        return Err(Error::no_answer(
            "the first result has no value in any sample, so there is no chart",
        ));
    };
    let solved = result.values.len();
    let point =
        |(rank, &value): (usize, &f64)| [value, 100.0 * (rank as f64 + 0.5) / solved as f64];
    let name = format!("{}: {solved}", language.pick("samples", "реализаций"));
    let mut series = vec![Series::new(
        name,
        Stroke::Line,
        result.values.iter().enumerate().map(point).collect(),
    )];
    series.extend(limits(result, answer, language));
    series.extend(percentiles(result, language));
    let chart = Chart {
        title: titled(
            &case.title,
            language.pick("how sure the result is", "разброс результата"),
        ),
        x_label: match output_unit(&result.path, unit) {
            Some(unit) => format!("{}, {}", result.path, language.unit(&unit)),
            None => result.path.clone(),
        },
        y_label: language
            .pick("Cumulative probability, %", "Накопленная вероятность, %")
            .into(),
        series,
        ..Chart::default()
    };
    let ranked = result.ranked().into_iter().take(MOST_BARS);
    let ranking = Ranking {
        caption: language
            .pick("Share of the variance, %", "Доля дисперсии, %")
            .into(),
        bars: ranked
            .map(|(path, share)| Bar {
                name: path.into(),
                note: format!("{:.0} %", 100.0 * share),
                value: 100.0 * share,
            })
            .collect(),
        most: 100.0,
        ..Ranking::default()
    };
    let ranking = (!ranking.bars.is_empty()).then_some(ranking);
    Picture::new(figure::stack(&[chart], ranking.as_slice(), paper))
}

/// An upright line at each limit, named with its chance.
fn limits(result: &UncertainResult, answer: &Uncertainty, language: Language) -> Vec<Series> {
    let sides = [
        (
            language.pick("below", "ниже"),
            answer.below.zip(result.spread.probability_below),
        ),
        (
            language.pick("above", "выше"),
            answer.above.zip(result.spread.probability_above),
        ),
    ];
    let line = |(side, known): (&str, Option<(f64, f64)>)| {
        let (limit, chance) = known?;
        let name = format!(
            "{side} {}: {}",
            language.digits(&rounded(limit).to_string()),
            language.quantity(100.0 * chance, 1, "%")
        );
        Some(Series::new(
            name,
            Stroke::Dashed,
            vec![[limit, 0.0], [limit, 100.0]],
        ))
    };
    sides.into_iter().filter_map(line).collect()
}

fn percentiles(result: &UncertainResult, language: Language) -> Option<Series> {
    let levels = [
        (5, result.spread.p05),
        (50, result.spread.p50),
        (95, result.spread.p95),
    ];
    let (mut points, mut texts) = (Vec::new(), Vec::new());
    for (level, value) in levels
        .into_iter()
        .filter_map(|(level, value)| Some((level, value?)))
    {
        // A point that is not finite keeps the markers apart.
        points.extend([[value, f64::from(level)], [f64::NAN; 2]]);
        texts.push(format!(
            "{level} %: {}",
            language.digits(&fixed(value, decimals(result)))
        ));
    }
    (!texts.is_empty()).then(|| Series::new(language.list(&texts), Stroke::Marked, points))
}
