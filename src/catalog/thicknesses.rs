//! Stock and greatest allowed thicknesses of insulation (Kopko 2002, appendices 16 and 17).

use std::sync::LazyLock;

use serde::Deserialize;

use super::rows::rows;

/// Slack for round-off in a thickness, mm.
const ROUND_OFF: f64 = 1e-9;
/// Where the table of greatest thicknesses ends, °C.
const HOTTEST: f64 = 600.0;

/// How a computed thickness becomes a stock one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    /// For a normative loss, which may round down by 5 to 20 mm.
    ForNorm,
    /// For every other criterion.
    Up,
}

/// Where a pipe with a limited thickness lies. In the ground or the air there is no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Laying {
    Tunnel,
    Channel,
}

/// A row of `stock-thicknesses.csv`.
#[derive(Deserialize)]
struct Stock {
    stock_mm: f64,
    serves_norm_up_to_mm: f64,
}

/// A row of `greatest-thicknesses.csv`: mm for one nominal size, by laying and temperature.
#[derive(Deserialize)]
struct Greatest {
    dn: u32,
    tunnel_frozen: f64,
    tunnel_cold: f64,
    tunnel_warm: f64,
    channel_warm: f64,
    channel_hot: f64,
}

/// In rising order of thickness.
static STOCK: LazyLock<Vec<Stock>> =
    LazyLock::new(|| rows(include_str!("data/stock-thicknesses.csv")));
/// In rising order of size.
static GREATEST: LazyLock<Vec<Greatest>> =
    LazyLock::new(|| rows(include_str!("data/greatest-thicknesses.csv")));

/// The stock thickness, from 0.04 to 0.18 m, for a computed one in m. None if no stock is enough.
pub(crate) fn stock_thickness(thickness: f64, rounding: Rounding) -> Option<f64> {
    let serves = |row: &Stock| match rounding {
        Rounding::ForNorm => row.serves_norm_up_to_mm,
        Rounding::Up => row.stock_mm,
    };
    STOCK
        .iter()
        .find(|row| thickness * 1000.0 <= serves(row) + ROUND_OFF)
        .map(|row| row.stock_mm / 1000.0)
}

/// The greatest allowed thickness with its covering, m, for a fluid at `temperature` °C.
///
/// A size between two rows takes the smaller row's limit.
pub(crate) fn greatest_thickness(dn: u32, laying: Laying, temperature: f64) -> Result<f64, String> {
    let row = GREATEST.iter().rfind(|row| row.dn <= dn);
    let row = match row {
        Some(row) if temperature <= HOTTEST => row,
        _ => {
            return Err(format!(
                "greatest thicknesses cover DN 15 and above at up to {HOTTEST} °C, not DN {dn} at {temperature} °C"
            ));
        }
    };
    // Below 0 °C a channel takes the tunnel's limits.
    let millimetres = match laying {
        Laying::Channel if temperature > 150.0 => row.channel_hot,
        Laying::Channel if temperature >= 0.0 => row.channel_warm,
        _ if temperature >= 20.0 => row.tunnel_warm,
        _ if temperature >= -30.0 => row.tunnel_cold,
        _ => row.tunnel_frozen,
    };
    Ok(millimetres / 1000.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_follows_appendix_16() {
        assert_eq!(stock_thickness(0.065, Rounding::ForNorm), Some(0.06));
        assert_eq!(stock_thickness(0.065, Rounding::Up), Some(0.08));
        assert_eq!(stock_thickness(0.14, Rounding::Up), Some(0.14));
        assert_eq!(stock_thickness(0.19, Rounding::ForNorm), Some(0.18));
        assert_eq!(stock_thickness(0.19, Rounding::Up), None);
        assert_eq!(stock_thickness(f64::NAN, Rounding::Up), None);
    }

    #[test]
    fn limits_follow_appendix_17() {
        // The first is also stated in Kopko's example 4.
        assert_eq!(greatest_thickness(500, Laying::Channel, 90.0), Ok(0.12));
        assert_eq!(greatest_thickness(1400, Laying::Tunnel, 90.0), Ok(0.26));
        assert_eq!(greatest_thickness(32, Laying::Channel, -40.0), Ok(0.1));
        assert!(greatest_thickness(10, Laying::Channel, 90.0).is_err());
        assert!(greatest_thickness(100, Laying::Tunnel, f64::NAN).is_err());
    }
}
