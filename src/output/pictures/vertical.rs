//! The vertical that a picture against depth is drawn for.

use super::view::View;
use crate::case::{CheckedCase, same_name};
use crate::error::{Error, Result};
use crate::field::{SeasonResult, Sounding};
use crate::numeric::Interval;
use crate::output::language::Language;

/// What names the ground far from the layout.
const UNDISTURBED: &str = "undisturbed";

/// What a vertical runs through.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Through {
    Pipe(usize),
    Probe(usize),
    Undisturbed,
}

impl Through {
    pub fn named(case: &CheckedCase, name: &str) -> Result<Self> {
        let pipes = case
            .pipes
            .iter()
            .enumerate()
            .map(|(k, pipe)| ("pipes", pipe.name.as_str(), Self::Pipe(k)));
        let probes = case
            .probes
            .iter()
            .enumerate()
            .map(|(k, probe)| ("probes", probe.name.as_str(), Self::Probe(k)));
        let all: Vec<_> = pipes
            .chain(probes)
            .chain([("ground", UNDISTURBED, Self::Undisturbed)])
            .collect();
        let is_meant = |(list, own, _): &&(&str, &str, Self)| {
            same_name(own, name) || same_name(&format!("{list}.{}", own.trim()), name)
        };
        all.iter().find(is_meant).map(|item| item.2).ok_or_else(|| {
            let names: Vec<&str> = all.iter().map(|item| item.1).collect();
            case.fault(format!(
                "there is no pipe or probe `{name}` to draw the vertical through: choose from {}",
                names.join(", ")
            ))
        })
    }

    /// For a title.
    pub fn words(self, case: &CheckedCase, language: Language) -> String {
        let through = language.pick("the vertical through", "вертикаль через");
        match self {
            Self::Pipe(pipe) => format!("{through} {}", language.quoted(&case.pipes[pipe].name)),
            Self::Probe(probe) => {
                format!("{through} {}", language.quoted(&case.probes[probe].name))
            }
            Self::Undisturbed => language
                .pick("undisturbed ground", "ненарушенный грунт")
                .into(),
        }
    }
}

impl SeasonResult {
    /// The one that is named; or else through the coldest pipe that can freeze, the first pipe or
    /// the first probe.
    pub(super) fn vertical(&self, view: &View) -> Result<(Through, &Sounding)> {
        let (case, soundings) = (self.case(), &self.snapshots.soundings);
        let has_section = soundings.iter().any(|sounding| sounding.x.is_some());
        let through = match (&view.through, self.most_exposed_pipe()) {
            (Some(name), _) => Through::named(case, name)?,
            (None, Some(pipe)) => Through::Pipe(pipe),
            (None, None) if has_section => Through::Probe(0),
            (None, None) => Through::Undisturbed,
        };
        let x = match through {
            Through::Pipe(pipe) => Some(case.pipes[pipe].axis.re),
            Through::Probe(probe) if has_section => Some(case.probes[probe].at.re),
            Through::Probe(_) | Through::Undisturbed => None,
        };
        let sounding = soundings.iter().find(|sounding| sounding.x == x).ok_or_else(|| {
            Error::input("undisturbed ground has no year that repeats here, so there is no vertical to draw: add a probe, and draw through that")
        })?;
        Ok((through, sounding))
    }

    /// The depths that a view asks for. On a vertical they count from the surface.
    pub(super) fn depth_window(&self, view: &View) -> Result<Interval> {
        let window = self.window(view)?;
        Ok(match view.window {
            Some([.., top, bottom]) => Interval::of([top, bottom].map(|depth| depth.max(0.0))),
            None => Interval::of([0.0, window.size().im]),
        })
    }

    fn most_exposed_pipe(&self) -> Option<usize> {
        let rank = |index: usize| {
            if self.case().pipes[index].can_cool() {
                self.pipes[index].min_temperature
            } else {
                f64::INFINITY
            }
        };
        (0..self.pipes.len()).min_by(|&a, &b| rank(a).total_cmp(&rank(b)))
    }

    /// The greatest depths of frost and of thaw that the results give for a vertical. They end at the
    /// first ground that escapes, such as a warm channel, so both are left out if a front runs deeper.
    pub(super) fn reaches(
        &self,
        through: Through,
        sounding: &Sounding,
        winter: Option<usize>,
    ) -> [Option<f64>; 2] {
        let reaches = match (through, sounding.x, winter) {
            (Through::Pipe(pipe), _, None) => {
                [self.pipes[pipe].frost_depth, self.pipes[pipe].thaw_depth]
            }
            (_, None, None) => [self.frost_depth, self.thaw_depth],
            (_, None, Some(index)) => [
                self.winters[index].frost_depth,
                self.winters[index].thaw_depth,
            ],
            _ => [None; 2],
        };
        // The base of permafrost may lie far below the seasons.
        let bottom = sounding.depths[sounding.depths.len() - 1];
        let reaches = reaches.map(|depth| depth.filter(|&depth| depth <= bottom));
        let deepest = reaches.into_iter().flatten().fold(0.0, f64::max);
        let is_passed = winter.is_none()
            && self
                .deepest_front(sounding)
                .is_some_and(|front| front > 1.1 * deepest);
        reaches.map(|depth| depth.filter(|&depth| depth > 0.0 && !is_passed))
    }
}
