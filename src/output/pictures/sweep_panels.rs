//! The fields of a sweep's points, side by side on one scale.

use super::picture::{Picture, titled};
use super::scene::allow_several_freezing_points;
use super::season::envelope_words;
use super::view::View;
use crate::case::{Case, units};
use crate::error::{Error, Result};
use crate::field::Options;
use crate::geometry::Bounds;
use crate::output::figure::{self, Scene};
use crate::output::result_unit::output_unit;
use crate::output::table::{HeatUnit, decimals_for};
use crate::study::{Outcome, Question, Row, Sweep, SweepResult};
use rayon::prelude::*;

/// More would be too small to read on one page.
const MOST_PANELS: usize = 16;
/// About this many triangles are drawn in each.
const DETAIL: usize = 25_000;

/// Refuses a sweep that cannot be drawn so, before it is run.
pub(crate) fn check(case: &Case, sweep: &Sweep, points: usize) -> Result<()> {
    if !matches!(sweep.question(case), Question::Field(_)) {
        return Err(Error::input(
            "a line has no one field to draw as panels: draw the `chart`",
        ));
    }
    if case.checked().air.is_some() {
        return Err(Error::input(
            "pipes in air have no field to draw as panels: draw the `chart`",
        ));
    }
    if points > MOST_PANELS {
        return Err(Error::input(format!(
            "{points} points are too many to draw as panels: give at most {MOST_PANELS}, or draw the `chart`"
        )));
    }
    Ok(())
}

/// A panel for each point that has an answer: its steady field, or its lowest temperatures of the
/// season. Rows keep no fields, and may come from an earlier run, so the points are solved again.
pub(crate) fn panels(
    case: &Case,
    sweep: &Sweep,
    result: &SweepResult,
    options: &Options,
    view: &View,
) -> Result<Picture> {
    let rows: Vec<&Row> = result
        .rows
        .iter()
        .filter(|row| row.error.is_none())
        .collect();
    let outcomes = rows
        .par_iter()
        .map(|row| sweep.outcome_at(case, row.point, options));
    let outcomes: Vec<Outcome> = outcomes.collect::<Result<_>>()?;
    let Some(first) = outcomes.first() else {
        return Err(Error::no_answer(
            "no point of the sweep has an answer, so there are no panels",
        ));
    };
    let mut window = Bounds::EMPTY;
    for outcome in &outcomes {
        window = window.join(match outcome {
            Outcome::Steady(solution) => solution.window(view)?,
            Outcome::Season(year) => year.window(view)?,
        });
    }
    let mut scenes = Vec::new();
    for (index, (row, outcome)) in rows.iter().zip(&outcomes).enumerate() {
        let mut scene = match outcome {
            Outcome::Steady(solution) => solution.scene_in(window, view, DETAIL)?,
            Outcome::Season(year) => year.envelope_scene(window, view, DETAIL),
        };
        let letters = view
            .lettering()
            .pick("abcdefghijklmnop", "абвгдежиклмнпрст");
        let mark = format!("({})", letters.chars().nth(index).unwrap_or(' '));
        scene.title = format!(
            "{mark} {}{}",
            inputs(case, sweep, row, view),
            first_result(result, row, view)
        );
        for cover in &mut scene.dimensions {
            cover.name = format!("{mark} {}", cover.name);
        }
        keep_names(&mut scene, index == 0);
        scenes.push(scene);
    }
    say_weather_once(&mut scenes);
    drop_speeds_that_differ(&mut scenes);
    let freezing_point = scenes[0].freezing_point;
    if scenes
        .iter()
        .any(|scene| scene.has_several_freezing_points || scene.freezing_point != freezing_point)
    {
        for scene in &mut scenes {
            allow_several_freezing_points(scene, view);
        }
    }
    let title = match first {
        Outcome::Steady(_) => case.title().to_owned(),
        Outcome::Season(_) => titled(case.title(), envelope_words(view.lettering())),
    };
    Picture::new(figure::side_by_side(&title, &scenes, &view.style))
}

/// Small panels have no room for values, and the first names the pipes for all.
fn keep_names(scene: &mut Scene, is_first: bool) {
    for label in scene.labels.iter_mut().chain(&mut scene.probes) {
        label.lines.truncate(is_first.into());
    }
}

/// If it is the same in all panels, it goes into the key.
fn say_weather_once(scenes: &mut [Scene]) {
    let weather = |scene: &Scene| {
        scene
            .surface
            .as_ref()
            .map(|surface| surface.weather.clone())
    };
    let first = weather(&scenes[0]);
    if scenes.iter().all(|scene| weather(scene) == first) {
        for surface in scenes.iter_mut().filter_map(|scene| scene.surface.as_mut()) {
            surface.weather.clear();
        }
        scenes[0]
            .notes
            .extend(first.filter(|words| !words.is_empty()));
    }
}

/// On a line of its own.
fn first_result(result: &SweepResult, row: &Row, view: &View) -> String {
    let (Some(path), Some(&Some(value))) = (result.outputs.first(), row.outputs.first()) else {
        return String::new();
    };
    let value = if HeatUnit::applies_to(path) {
        view.unit.of(value)
    } else {
        value
    };
    let unit = output_unit(path, view.unit).unwrap_or_default();
    let value = view
        .lettering()
        .quantity(value, decimals_for(value, 3).min(2), &unit);
    format!("\n{}: {}", short_path(path), unbroken(&value))
}

/// So that a number and its unit stay on one line.
fn unbroken(quantity: &str) -> String {
    quantity.trim_end().replace(' ', "\u{a0}")
}

/// A variant's name, or else its values.
fn inputs(case: &Case, sweep: &Sweep, row: &Row, view: &View) -> String {
    let language = view.lettering();
    let setting = |(path, value): &(&String, &String)| {
        let dimension = case.dimension_of(path).ok().flatten();
        let value = match dimension.filter(|_| !units::has_unit(value)) {
            Some(dimension) => unbroken(&format!(
                "{} {}",
                language.digits(value),
                language.unit(dimension.unit())
            )),
            None => value.to_string(),
        };
        format!("{} = {value}", short_path(path))
    };
    let (mut values, mut words) = (row.inputs.iter(), Vec::new());
    for axis in &sweep.axes {
        let given: Vec<_> = axis
            .paths
            .iter()
            .zip(values.by_ref())
            .filter(|pair| !pair.1.is_empty())
            .collect();
        match given.iter().find(|(path, _)| axis.is_label(path)) {
            Some((_, name)) => words.push(name.to_string()),
            None => words.extend(given.iter().map(setting)),
        }
    }
    language.list(&words).replace('\n', " ")
}

/// Without the list that an item is in, which its name tells.
fn short_path(path: &str) -> &str {
    let lists = ["pipes.*.", "pipes.", "regions.", "probes.", "materials."];
    let rest = lists.iter().find_map(|list| path.strip_prefix(list));
    rest.filter(|rest| !rest.starts_with(|c: char| c.is_ascii_digit() || c == '*'))
        .unwrap_or(path)
}

/// One legend serves all panels, and could not say which has which speed of groundwater.
fn drop_speeds_that_differ(scenes: &mut [Scene]) {
    let mut waters: Vec<_> = scenes
        .iter_mut()
        .filter_map(|scene| scene.water.as_mut())
        .collect();
    if waters.iter().any(|water| water.speed != waters[0].speed) {
        for water in &mut waters {
            water.speed.clear();
        }
    }
}
