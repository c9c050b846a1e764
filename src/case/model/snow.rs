//! The snow of a seasonal run.

use super::calendar::Calendar;
use super::time_series::{TimeSeries, daily_value};
use std::sync::Arc;

/// The snow on the open ground at one moment.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SnowCover {
    /// In metres.
    pub depth: f64,
    /// In m²·K/W.
    pub resistance: f64,
    /// 1 under snow and 0 on bare ground. In a normal year, the share of the years that have snow.
    pub share: f64,
}

impl SnowCover {
    pub fn new(depth: f64, resistance: f64) -> Self {
        Self {
            depth,
            resistance,
            share: f64::from(depth > 0.0),
        }
    }
}

/// The snow through time.
#[derive(Clone, Debug)]
pub(crate) enum Snow {
    /// The same every year, with its conductivity in W/(m·K).
    Yearly {
        depth: TimeSeries,
        conductivity: f64,
    },
    /// From the day `first` on, repeated beyond their end.
    Daily { first: f64, days: Arc<[SnowCover]> },
}

impl Snow {
    pub fn on(&self, calendar: Calendar, day: f64) -> SnowCover {
        match self {
            Self::Yearly {
                depth,
                conductivity,
            } => {
                let depth = depth.on(calendar, day);
                SnowCover::new(depth, depth / conductivity)
            }
            Self::Daily { first, days } => daily_value(days, *first, day),
        }
    }
}
