//! Thawed and frozen properties of a mineral soil from its dry density and moisture.
//!
//! The conductivity is that of Johansen (1975), as public land-surface models implement it. All the water
//! freezes, which overstates the latent heat of clays.

use super::soil_kind::SoilKind;

use super::entry::{Entry, folded};
use super::water::{ICE, LATENT_HEAT, WATER, WATER_DENSITY};

/// Johansen's density of the grains, kg/m³.
pub(super) const GRAIN_DENSITY: f64 = 2700.0;
/// Heat capacity of the grains, J/(m³·K) (the VIC model).
pub(super) const GRAIN_CAPACITY: f64 = 2.0e6;
/// Conductivity of quartz in Johansen's model, W/(m·K).
const QUARTZ_CONDUCTIVITY: f64 = 7.7;
/// That of the other minerals, W/(m·K).
const MINERAL_CONDUCTIVITY: f64 = 2.0;
/// That of the water in the pores, W/(m·K).
const WATER_CONDUCTIVITY: f64 = 0.57;
/// That of the ice in the pores, W/(m·K).
const ICE_CONDUCTIVITY: f64 = 2.2;
/// The lightest and densest soils of the handbook tables, kg/m³.
const DENSITIES: std::ops::RangeInclusive<f64> = 800.0..=2400.0;

impl SoilKind {
    /// The English names, in the order of the variants.
    pub(crate) const NAMES: &[&str] = &["gravel", "sand", "sandy-loam", "loam", "clay"];
    /// The Russian names, in the same order.
    const RUSSIAN: [&str; 5] = ["гравий", "песок", "супесь", "суглинок", "глина"];
    /// The variants.
    const ALL: [Self; 5] = [
        Self::Gravel,
        Self::Sand,
        Self::SandyLoam,
        Self::Loam,
        Self::Clay,
    ];

    /// The kind of this English or Russian name.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = folded(text);
        Self::ALL.into_iter().find(|&kind| {
            text == Self::NAMES[kind as usize] || text == Self::RUSSIAN[kind as usize]
        })
    }

    /// The usual quartz share of the grains (the Noah model's soil table).
    pub(super) fn quartz(self) -> f64 {
        match self {
            Self::Sand => 0.92,
            // The table has no gravel, whose grains are mixed rock rather than quartz.
            Self::Gravel | Self::SandyLoam => 0.60,
            Self::Loam => 0.40,
            Self::Clay => 0.25,
        }
    }

    /// How far a thawed soil's conductivity has risen from dry to saturated: Kersten's number.
    fn kersten(self, saturation: f64) -> f64 {
        let slope = match self {
            Self::Gravel | Self::Sand => 0.7,
            Self::SandyLoam | Self::Loam | Self::Clay => 1.0,
        };
        (1.0 + slope * saturation.log10()).max(0.0)
    }
}

fn porosity(dry_density: f64) -> f64 {
    1.0 - dry_density / GRAIN_DENSITY
}

/// Of one soil, W/(m·K).
#[derive(Clone, Copy)]
pub(super) struct Conductivities {
    pub thawed: f64,
    pub frozen: f64,
}

/// Between the dry soil's, which is Johansen's fit to the density, and the saturated soil's, which
/// is the geometric mean of its parts.
pub(super) fn johansen(
    kind: SoilKind,
    dry_density: f64,
    moisture: f64,
    quartz: f64,
) -> Conductivities {
    let pores = porosity(dry_density);
    let saturation = (moisture * dry_density / WATER_DENSITY / pores).min(1.0);
    let dry = (0.135 * dry_density + 64.7) / (GRAIN_DENSITY - 0.947 * dry_density);
    let grains = QUARTZ_CONDUCTIVITY.powf(quartz) * MINERAL_CONDUCTIVITY.powf(1.0 - quartz);
    let saturated = |filling: f64| grains.powf(1.0 - pores) * filling.powf(pores);
    let thawed = dry + kind.kersten(saturation) * (saturated(WATER_CONDUCTIVITY) - dry);
    let frozen = dry + saturation * (saturated(ICE_CONDUCTIVITY) - dry);
    // The two fits cross in damp soil, though ice conducts better than the water that it was.
    Conductivities {
        thawed,
        frozen: frozen.max(thawed),
    }
}

/// A soil with its capacities and latent heat. With no water it has no frozen state.
pub(super) fn mixture(
    what: &str,
    dry_density: f64,
    moisture: f64,
    conductivities: Conductivities,
) -> Entry {
    let grains = GRAIN_CAPACITY * dry_density / GRAIN_DENSITY;
    let water = moisture * dry_density;
    let wet = |value: f64| (water > 0.0).then_some(value);
    let percent = (moisture * 1000.0).round() / 10.0;
    Entry {
        description: format!("{what}, {dry_density} kg/m³ dry, {percent} % water by mass"),
        group: "soil".into(),
        conductivity: conductivities.thawed,
        frozen_conductivity: wet(conductivities.frozen),
        heat_capacity: Some((grains + water * WATER).round()),
        frozen_heat_capacity: wet((grains + water * ICE).round()),
        latent_heat: wet((water * LATENT_HEAT).round()),
        ..Entry::default()
    }
}

/// A soil by Johansen's model.
///
/// `dry_density` is in kg/m³, `moisture` in kg of water per kg of dry soil, and `quartz` is the
/// quartz share of the grains, by default the usual one for the kind.
pub(crate) fn soil(
    kind: SoilKind,
    dry_density: f64,
    moisture: f64,
    quartz: Option<f64>,
) -> Result<Entry, String> {
    if !DENSITIES.contains(&dry_density) {
        return Err(format!(
            "a dry density of {dry_density} kg/m³ is outside the {} to {} kg/m³ of mineral soils; \
             check its unit, or give the conductivity directly",
            DENSITIES.start(),
            DENSITIES.end()
        ));
    }
    if moisture.is_nan() || moisture < 0.0 {
        return Err(format!(
            "a moisture of {moisture} is not possible; give kg of water per kg of dry soil, such as 0.15"
        ));
    }
    let full = porosity(dry_density) * WATER_DENSITY / dry_density;
    if moisture > full * (1.0 + 1e-12) {
        return Err(format!(
            "a moisture of {moisture} is more water than the pores hold: at {dry_density} kg/m³ they \
             are full at {:.3} kg per kg of dry soil; lower the moisture (15 % is 0.15) or the dry density",
            (full * 1000.0).floor() / 1000.0
        ));
    }
    let quartz = quartz.unwrap_or(kind.quartz());
    if !(0.0..=1.0).contains(&quartz) {
        return Err(format!(
            "a quartz share of {quartz} is not possible; give a fraction from 0 to 1, or leave it out"
        ));
    }
    let name = SoilKind::NAMES[kind as usize];
    let conductivities = johansen(kind, dry_density, moisture, quartz);
    Ok(Entry {
        name: name.into(),
        russian: SoilKind::RUSSIAN[kind as usize].into(),
        soil: Some(kind),
        source: format!(
            "Johansen's model with a quartz share of {quartz}, from public implementations; \
             capacities and latent heat derived from density and moisture"
        ),
        ..mixture(name, dry_density, moisture, conductivities)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_half_saturated_loam_follows_the_closed_form() {
        // At 1350 kg/m³ half the volume is pores, and 250 kg of water fill half of those.
        // With no quartz the saturated conductivities are √(2·0.57) and √(2·2.2).
        let loam = soil(SoilKind::Loam, 1350.0, 250.0 / 1350.0, Some(0.0)).unwrap();
        let dry = 246.95 / 1421.55;
        let thawed = dry + 5.0_f64.log10() * (1.14_f64.sqrt() - dry);
        assert!((loam.conductivity - thawed).abs() < 1e-12);
        assert!((loam.frozen_conductivity.unwrap() - (dry + 4.4_f64.sqrt()) / 2.0).abs() < 1e-12);
        assert_eq!(loam.heat_capacity, Some(1.0e6 + 250.0 * 4190.0));
        assert_eq!(loam.frozen_heat_capacity, Some(1.5e6));
        assert_eq!(loam.latent_heat, Some(250.0 * 333_500.0));
    }

    #[test]
    fn dry_soil_has_no_frozen_state() {
        let sand = soil(SoilKind::Sand, 2000.0, 0.0, None).unwrap();
        assert!(sand.conductivity.is_finite() && sand.latent_heat.is_none());
    }

    #[test]
    fn impossible_soils_are_refused() {
        let error = |rho, w, quartz| soil(SoilKind::Clay, rho, w, quartz).unwrap_err();
        assert!(error(1600.0, 20.0, None).contains("full at 0.254"));
        assert!(error(1.6, 0.2, None).contains("dry density"));
        assert!(error(f64::NAN, 0.2, None).contains("dry density"));
        assert!(error(1600.0, f64::NAN, None).contains("moisture"));
        assert!(error(1600.0, 0.2, Some(40.0)).contains("quartz"));
    }

    #[test]
    fn kinds_parse_in_both_languages() {
        assert_eq!(SoilKind::parse("Sandy loam"), Some(SoilKind::SandyLoam));
        assert_eq!(SoilKind::parse("Суглинок"), Some(SoilKind::Loam));
        assert_eq!(SoilKind::parse("peat"), None);
    }
}
