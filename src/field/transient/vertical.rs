//! A vertical line through the ground, and how deep frost and thaw reach on it.

use crate::case::Material;
use crate::field::discrete::Stencil;
use crate::numeric::Interval;
use std::sync::Arc;

/// A point on a vertical.
#[derive(Clone)]
pub(super) struct Station {
    /// Below the surface.
    pub depth: f64,
    freezing_point: f64,
    pub stencil: Stencil,
    /// A kelvin of frost counts this many times.
    frost_weight: f64,
}

impl Station {
    /// A front stands still when it is deepest. It is then no kink in ∫λ dT, so weighting frost by
    /// its conductivity places it well between distant nodes.
    pub fn new(depth: f64, material: &Material, stencil: Stencil) -> Self {
        let frost_weight = material.conductivity_behind_front() / material.conductivity;
        Self {
            depth,
            freezing_point: material.freezing_point,
            stencil,
            frost_weight,
        }
    }

    /// In a pipe's water or a channel's air.
    pub fn in_void(depth: f64, stencil: Stencil) -> Self {
        Self {
            depth,
            freezing_point: 0.0,
            stencil,
            frost_weight: 1.0,
        }
    }

    /// It is at the freezing point just where the depths of frost and thaw take it to be.
    pub fn temperature(&self, temperatures: &[f64]) -> f64 {
        let excess = self.excess(temperatures);
        self.freezing_point
            + if excess < 0.0 {
                excess / self.frost_weight
            } else {
                excess
            }
    }

    /// Over the freezing point, in weighted kelvins.
    fn excess(&self, temperatures: &[f64]) -> f64 {
        self.stencil.read_with(|slot| {
            let excess = temperatures[slot] - self.freezing_point;
            if excess < 0.0 {
                self.frost_weight * excess
            } else {
                excess
            }
        })
    }
}

/// How deep frost or thaw reaches at most, and on which day.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Reach {
    /// `None` where it has no end.
    pub depth: Option<f64>,
    /// `None` where it has no end, or does not enter the ground.
    pub day: Option<f64>,
}

/// How close a station came to freezing or to thawing, and when.
#[derive(Clone, Copy)]
struct Margin {
    /// In K, and negative where it did freeze or thaw.
    least: f64,
    day: f64,
}

impl Margin {
    const UNSEEN: Self = Self {
        least: f64::INFINITY,
        day: 0.0,
    };

    fn note(&mut self, margin: f64, day: f64) {
        if margin < self.least {
            *self = Self { least: margin, day };
        }
    }
}

/// Stations from the surface down, with the extremes that each has seen.
#[derive(Clone)]
pub(super) struct Vertical {
    stations: Arc<[Station]>,
    from_freezing: Vec<Margin>,
    from_thawing: Vec<Margin>,
    /// The stations in the air of open culverts, from which frost and thaw start as from the surface.
    openings: Vec<usize>,
}

impl Vertical {
    pub fn new(stations: Vec<Station>) -> Self {
        let unseen = vec![Margin::UNSEEN; stations.len()];
        Self {
            stations: stations.into(),
            from_freezing: unseen.clone(),
            from_thawing: unseen,
            openings: Vec::new(),
        }
    }

    pub fn with_openings(self, openings: Vec<usize>) -> Self {
        Self { openings, ..self }
    }

    pub fn note(&mut self, day: f64, temperatures: &[f64]) {
        for (k, station) in self.stations.iter().enumerate() {
            let excess = station.excess(temperatures);
            self.from_freezing[k].note(excess, day);
            self.from_thawing[k].note(-excess, day);
        }
    }

    pub fn forget_frost(&mut self) {
        self.from_freezing.fill(Margin::UNSEEN);
    }

    pub fn frost(&self) -> Reach {
        self.reach(&self.from_freezing, 0.0)
    }

    pub fn thaw(&self) -> Reach {
        self.reach(&self.from_thawing, 0.0)
    }

    /// The depths of frost and of thaw, each infinite where it has no end.
    pub fn depths(&self) -> [f64; 2] {
        self.depths_at(0.0)
    }

    /// The same, if it took this many kelvins less to freeze or to thaw.
    fn depths_at(&self, level: f64) -> [f64; 2] {
        [&self.from_freezing, &self.from_thawing]
            .map(|margins| self.reach(margins, level).depth.unwrap_or(f64::INFINITY))
    }

    /// How far an error of this many kelvins could move each of the depths.
    pub fn sensitivities(&self, kelvins: f64) -> [f64; 2] {
        let (less, depths, more) = (
            self.depths_at(-kelvins),
            self.depths(),
            self.depths_at(kelvins),
        );
        let distance = |a: f64, b: f64| if a == b { 0.0 } else { (a - b).abs() };
        [0, 1].map(|k| distance(less[k], depths[k]).max(distance(more[k], depths[k])))
    }

    /// How far the ground is above its freezing point where the seasons fade out, K. `None` if its
    /// surface does not both freeze and thaw, or if they reach its bottom.
    pub fn still_excess(&self) -> Option<f64> {
        /// The yearly range at the depth of zero annual amplitude, by convention, K.
        const STILL_RANGE: f64 = 0.1;
        let range = |k: usize| Interval {
            low: self.from_freezing[k].least,
            high: -self.from_thawing[k].least,
        };
        if self.stations.is_empty() || range(0).low >= 0.0 || range(0).high <= 0.0 {
            return None;
        }
        let still = (0..self.stations.len()).find(|&k| range(k).width() < STILL_RANGE)?;
        let excess = (range(still).low + range(still).high) / 2.0;
        Some(if excess < 0.0 {
            excess / self.stations[still].frost_weight
        } else {
            excess
        })
    }

    /// The stations that bear on the depths: down to the first below both.
    pub fn active_stations(&self) -> &[Station] {
        let deepest = self
            .frost()
            .depth
            .unwrap_or(0.0)
            .max(self.thaw().depth.unwrap_or(0.0));
        let above = self
            .stations
            .partition_point(|station| station.depth <= deepest);
        &self.stations[..self.stations.len().min(above + 1)]
    }

    /// The depth at which the margins first stay above `level`, below the surface or the deepest opening.
    fn reach(&self, margins: &[Margin], level: f64) -> Reach {
        /// Less frost or thaw than this does not count, K. In ground that starts at its freezing
        /// point, round-off would otherwise set the depth.
        const FAINT: f64 = 1e-3;
        let level = level - FAINT;
        let is_reached = |&k: &usize| margins[k].least < level;
        let start = self.openings.iter().copied().rfind(is_reached).unwrap_or(0);
        let Some(below) = (start..margins.len()).find(|k| !is_reached(k)) else {
            return Reach::default();
        };
        let Some(above) = below.checked_sub(1) else {
            return Reach {
                depth: Some(0.0),
                day: None,
            };
        };
        let stations = &self.stations;
        let slope = |k: usize| {
            (margins[k].least - margins[k - 1].least) / (stations[k].depth - stations[k - 1].depth)
        };
        // The profile flattens beyond a moving front, so a chord across the front would put it too deep.
        let steepest = slope(below).max(slope(above.max(1)));
        Reach {
            depth: Some(stations[above].depth + (level - margins[above].least) / steepest),
            day: Some(margins[above].day),
        }
    }
}
