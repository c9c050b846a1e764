//! A vertical line through the ground, and how deep frost and thaw reach on it.

use crate::field::discrete::Stencil;

/// A point on a vertical.
#[derive(Clone)]
pub(super) struct Station {
    pub depth: f64,
    pub freezing_point: f64,
    pub stencil: Stencil,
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
    fn note(&mut self, margin: f64, day: f64) {
        if margin < self.least {
            *self = Self { least: margin, day };
        }
    }
}

/// Stations from the surface down, with the extremes that each has seen.
#[derive(Clone)]
pub(super) struct Vertical {
    stations: Vec<Station>,
    from_freezing: Vec<Margin>,
    from_thawing: Vec<Margin>,
}

impl Vertical {
    pub fn new(stations: Vec<Station>) -> Self {
        let unseen = vec![
            Margin {
                least: f64::INFINITY,
                day: 0.0
            };
            stations.len()
        ];
        Self {
            stations,
            from_freezing: unseen.clone(),
            from_thawing: unseen,
        }
    }

    /// Notes one moment, and returns the depths at which the freezing point lies.
    pub fn note(&mut self, day: f64, temperatures: &[f64]) -> Vec<f64> {
        let mut fronts = Vec::new();
        let mut before = 0.0;
        for (k, station) in self.stations.iter().enumerate() {
            let excess = station.stencil.read(temperatures) - station.freezing_point;
            self.from_freezing[k].note(excess, day);
            self.from_thawing[k].note(-excess, day);
            if k > 0 && (before < 0.0) != (excess < 0.0) {
                let above = self.stations[k - 1].depth;
                fronts.push(above + (station.depth - above) * before / (before - excess));
            }
            before = excess;
        }
        fronts
    }

    pub fn frost(&self) -> Reach {
        self.reach(&self.from_freezing)
    }

    pub fn thaw(&self) -> Reach {
        self.reach(&self.from_thawing)
    }

    /// The depth at which the margins first stay above 0.
    fn reach(&self, margins: &[Margin]) -> Reach {
        let Some(below) = margins.iter().position(|margin| margin.least >= 0.0) else {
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
            depth: Some(stations[above].depth - margins[above].least / steepest),
            day: Some(margins[above].day),
        }
    }
}
