//! A string of thermometers down one vertical, which notes a `Sounding` for the pictures.

use super::forcing::Forcing;
use super::time_steps::TimeStep;
use super::vertical::Station;
use crate::case::calendar::YEAR;
use crate::field::results::{Dated, Sounding, keep_thinly};
use crate::numeric::Interval;
use std::sync::Arc;

/// A string reaches this many damping depths down, where 3 % of the yearly wave is left.
const DAMPING_DEPTHS: f64 = 3.5;
/// Its stations are about this share of their depth apart.
const SPACING: f64 = 0.025;
/// At the surface they are as close as at this share of the string's length.
const SURFACE_LAYER: f64 = 0.05;
/// The most profiles that are kept of a run: one every four days of thirty years.
const MOST_PROFILES: f64 = 2800.0;
/// A run of a year or less keeps up to this many, which is as many as a picture can show.
const YEARLY_PROFILES: f64 = 600.0;
/// With more strings than this, each keeps fewer profiles, so that together they take about 15 MB.
const FULL_STRINGS: f64 = 8.0;

/// The depths of a string's stations down to the `bottom` at most, with the `borders` among them.
pub(super) fn depths(forcing: &Forcing<'_>, bottom: f64, borders: Vec<f64>) -> Vec<f64> {
    let case = forcing.case;
    let deepest = case
        .probes
        .iter()
        .map(|probe| case.terrain.below(probe.at))
        .fold(case.layout().size().im.max(0.0), f64::max);
    let felt = forcing.damping_depth(forcing.felt_days().min(YEAR));
    let length = (DAMPING_DEPTHS * felt).max(2.0 * deepest).min(bottom);
    let next = |&depth: &f64| Some(depth + SPACING * (depth + SURFACE_LAYER * length));
    let even = std::iter::successors(Some(0.0), next).take_while(|&depth| depth < length);
    let mut depths: Vec<f64> = even.chain(borders).chain([length]).collect();
    depths.retain(|depth| (0.0..=length).contains(depth));
    depths.sort_by(f64::total_cmp);
    depths.dedup_by(|lower, upper| *lower - *upper < 1e-6 * length);
    depths
}

/// The days between the profiles that are kept, where a run has so many `strings`.
pub(super) fn profile_gap(forcing: &Forcing<'_>, strings: usize) -> f64 {
    let days = forcing.period.days();
    days / days.clamp(YEARLY_PROFILES, MOST_PROFILES) * (strings as f64 / FULL_STRINGS).max(1.0)
}

/// The stations of one vertical, with what they have read so far.
#[derive(Clone)]
pub(super) struct ThermistorString {
    /// `None` in undisturbed ground.
    x: Option<f64>,
    stations: Arc<[Station]>,
    profiles: Vec<Dated<Arc<[f32]>>>,
    extremes: Vec<Interval>,
    /// Of each station's temperature over the time so far, K·days.
    integrals: Vec<f64>,
}

impl ThermistorString {
    pub fn new(x: Option<f64>, stations: Vec<Station>) -> Self {
        Self {
            x,
            profiles: Vec::new(),
            extremes: vec![Interval::EMPTY; stations.len()],
            integrals: vec![0.0; stations.len()],
            stations: stations.into(),
        }
    }

    /// Profiles are kept at least `gap` days apart.
    pub fn note(&mut self, step: TimeStep, temperatures: &[f64], gap: f64) {
        let before = self.profiles.last();
        let mut profile = Vec::with_capacity(self.stations.len());
        for (k, station) in self.stations.iter().enumerate() {
            let now = station.temperature(temperatures);
            self.extremes[k].include(now);
            self.integrals[k] +=
                step.days() * before.map_or(now, |before| now.midpoint(before.value[k].into()));
            profile.push(now as f32);
        }
        keep_thinly(&mut self.profiles, step.end, profile.into(), gap);
    }

    /// Once the whole period has been noted.
    pub fn sounding(&self, forcing: &Forcing<'_>) -> Sounding {
        Sounding {
            x: self.x,
            depths: self.stations.iter().map(|station| station.depth).collect(),
            profiles: forcing.by_calendar(self.profiles.clone()),
            extremes: self.extremes.clone(),
            means: self
                .integrals
                .iter()
                .map(|integral| integral / forcing.period.days())
                .collect(),
        }
    }
}
