//! What the catalogue knows of a material, and how its names are compared.

use super::soil_kind::SoilKind;
use serde::Serialize;

/// What the handbook gives for surfaces below 20 °C, where its law for warm ones does not hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ColdConductivity {
    /// W/(m·K).
    Given(f64),
    NotGiven,
}

/// One material, in SI units with °C.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Entry {
    /// English name in kebab case.
    pub(crate) name: String,
    pub(crate) russian: String,
    pub(crate) description: String,
    /// One of insulation, covering, structure, metal, soil, other.
    pub(crate) group: String,
    /// `None` unless it is a mineral soil.
    #[serde(skip)]
    pub(crate) soil: Option<SoilKind>,
    /// At 0 °C, thawed, with no wetting factor, W/(m·K).
    pub(crate) conductivity: f64,
    /// Growth of the conductivity with temperature, W/(m·K²).
    pub(crate) conductivity_slope: f64,
    /// Set if that law is the handbook's for warm surfaces.
    #[serde(skip)]
    pub(crate) cold_conductivity: Option<ColdConductivity>,
    /// W/(m·K).
    pub(crate) frozen_conductivity: Option<f64>,
    /// J/(m³·K).
    pub(crate) heat_capacity: Option<f64>,
    /// J/(m³·K).
    pub(crate) frozen_heat_capacity: Option<f64>,
    /// J/m³.
    pub(crate) latent_heat: Option<f64>,
    /// Highest service temperature, °C.
    pub(crate) max_temperature: Option<f64>,
    /// Multiplies the conductivity when the material lies unsealed in moist ground.
    pub(crate) wetting_factor: Option<f64>,
    pub(crate) source: String,
}

/// Lower case, е for ё, and one hyphen between words.
pub(super) fn folded(text: &str) -> String {
    let lower = text.to_lowercase().replace('ё', "е");
    let words: Vec<&str> = lower
        .split(|c: char| c.is_whitespace() || c == '_' || c == '-')
        .filter(|word| !word.is_empty())
        .collect();
    words.join("-")
}
