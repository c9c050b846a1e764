//! What a case in air holds in place of the ground.

use super::material::Slab;

/// What sets the film between a skin and the air.
#[derive(Clone, Copy, Debug)]
pub(crate) enum AirFilm {
    /// A film coefficient, W/(m²·K).
    Given(f64),
    /// The speed of the wind, m/s.
    Wind(f64),
    Indoors,
}

impl AirFilm {
    /// In m/s; `None` if the film is given.
    pub fn wind(self) -> Option<f64> {
        match self {
            Self::Given(_) => None,
            Self::Wind(speed) => Some(speed),
            Self::Indoors => Some(0.0),
        }
    }
}

/// The surroundings of pipes and walls that are not buried.
#[derive(Clone, Debug)]
pub(crate) struct Air {
    pub temperature: f64,
    pub film: AirFilm,
    /// Relative, from 0 to 1.
    pub humidity: Option<f64>,
}

/// A flat wall in air.
#[derive(Clone, Debug)]
pub(crate) struct Wall {
    pub name: String,
    /// Of its inner face, or of the room's air if that face has a film.
    pub temperature: f64,
    /// The film coefficient on its inner face, W/(m²·K).
    pub heat_transfer: Option<f64>,
    /// In m².
    pub area: Option<f64>,
    /// From the inner face outward.
    pub layers: Vec<Slab>,
}
