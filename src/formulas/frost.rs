//! Depth of seasonal frost in bare ground.

/// Turns degree-days into K·s.
const SECONDS_PER_DAY: f64 = 86_400.0;

/// Stefan's frost depth, m.
///
/// `freezing_index` is the winter's sum of degrees below freezing at the surface, in K·days, and is
/// not negative. The conductivity (W/(m·K)) and the latent heat (J/m³) are positive. It counts
/// latent heat only, so it overstates the depth, most in dry ground.
pub fn stefan_frost_depth(frozen_conductivity: f64, freezing_index: f64, latent_heat: f64) -> f64 {
    (2.0 * frozen_conductivity * freezing_index * SECONDS_PER_DAY / latent_heat).sqrt()
}

/// The classes of ground of SP 22.13330.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrostSoil {
    /// Clay and loam: 0.23 m.
    Clay,
    /// Sandy loam and fine sand: 0.28 m.
    FineSand,
    /// Coarser sand: 0.30 m.
    CoarseSand,
    /// Gravel: 0.34 m.
    Gravel,
}

/// The normative frost depth of SP 22.13330, m, from the air's monthly means in °C.
///
/// d₀·√M, where M sums the degrees of frost of the months below zero; from public implementations.
/// It is an empirical rule for seasonal frost under a surface clear of snow, not for permafrost.
pub fn sp22_frost_depth(soil: FrostSoil, monthly_means: &[f64; 12]) -> f64 {
    let unit_depth = match soil {
        FrostSoil::Clay => 0.23,
        FrostSoil::FineSand => 0.28,
        FrostSoil::CoarseSand => 0.30,
        FrostSoil::Gravel => 0.34,
    };
    let frost = monthly_means
        .iter()
        .filter(|&&mean| mean < 0.0)
        .fold(0.0, |sum, mean| sum - mean);
    unit_depth * frost.sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn depths_follow_the_closed_forms() {
        // 2·2·1000·86400 / 86.4e6 = 4, and 9 + 10 + 6 = 25.
        assert!((stefan_frost_depth(2.0, 1000.0, 86.4e6) - 2.0).abs() < 1e-14);
        let months = [
            -10.0, -9.0, 0.0, 5.0, 12.0, 17.0, 19.0, 17.0, 11.0, 5.0, 1.0, -6.0,
        ];
        assert!((sp22_frost_depth(FrostSoil::Clay, &months) - 1.15).abs() < 1e-14);
        assert_eq!(sp22_frost_depth(FrostSoil::Gravel, &[3.0; 12]), 0.0);
    }
}
