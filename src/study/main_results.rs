//! The results that a sweep reports unless it is told others.

use super::analysis::Analysis;
use super::question::Question;
use crate::case::Case;

/// Their paths.
pub(super) fn main_results(case: &Case, question: Question) -> Vec<String> {
    let paths: &[&str] = match question {
        Question::Field(analysis) => return of_field(case, analysis),
        Question::Line(Analysis::Steady) if case.checked().carries_steam() => &[
            "outlet_temperature",
            "outlet_pressure",
            "total_loss",
            "condensate",
        ],
        Question::Line(Analysis::Steady) => &["outlet_temperature", "total_loss"],
        Question::Line(Analysis::Season) => &[
            "min_outlet_temperature",
            "max_outlet_temperature",
            "heat_loss",
            "freezing_distance",
        ],
        Question::LeastFlow => &["least_flow"],
    };
    paths.iter().map(ToString::to_string).collect()
}

fn of_field(case: &Case, analysis: Analysis) -> Vec<String> {
    let keys = match analysis {
        Analysis::Steady => MainKeys::STEADY,
        Analysis::Season => MainKeys::SEASON,
    };
    let case = case.checked();
    let mut paths = Vec::new();
    let mut add = |list: &str, name: &str, keys: &[&str]| {
        paths.extend(keys.iter().map(|key| format!("{list}.{name}.{key}")));
    };
    for pipe in &case.pipes {
        add("pipes", &pipe.name, keys.pipe);
        if pipe.cable().is_some() {
            add("pipes", &pipe.name, keys.cable);
        }
    }
    for cell in &case.cells {
        add("channels", &cell.name, keys.channel);
    }
    for probe in &case.probes {
        add("probes", &probe.name, keys.probe);
    }
    for wall in &case.walls {
        add("walls", &wall.name, keys.wall);
    }
    paths.extend(keys.whole.iter().map(ToString::to_string));
    if analysis == Analysis::Season
        && case
            .season
            .as_ref()
            .is_some_and(|season| season.measured.is_some())
    {
        paths.splice(0..0, ["measured.rmse".into(), "measured.bias".into()]);
    }
    paths
}

/// Those of each kind of item.
struct MainKeys {
    pipe: &'static [&'static str],
    cable: &'static [&'static str],
    channel: &'static [&'static str],
    probe: &'static [&'static str],
    wall: &'static [&'static str],
    whole: &'static [&'static str],
}

impl MainKeys {
    const STEADY: Self = Self {
        pipe: &[
            "heat_flow",
            "heat_flow_error",
            "temperature",
            "surface_temperature",
        ],
        cable: &[],
        channel: &["air_temperature"],
        probe: &["temperature"],
        wall: &["heat_flux", "surface_temperature"],
        whole: &["total_heat_flow", "frost_depth"],
    };
    const SEASON: Self = Self {
        pipe: &["min_temperature", "mean_heat_flow", "days_below_freezing"],
        cable: &["peak_heating", "heating_energy", "hours_below_setpoint"],
        channel: &[],
        probe: &["min_temperature", "max_temperature"],
        wall: &[],
        whole: &["frost_depth", "thaw_depth"],
    };
}
