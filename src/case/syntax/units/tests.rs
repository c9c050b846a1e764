use super::{Dimension::*, *};
use crate::text::mutation::{mutate, rounds};

/// The expected values are the units' definitions, or the factors of NIST SP 811, appendix B.9.
#[rustfmt::skip]
const QUANTITIES: &[(&str, Dimension, f64)] = &[
    ("273mm", Length, 0.273), ("0,273\u{a0}м", Length, 0.273), ("4 ft", Length, 1.2192), ("273 MM", Length, 0.273),
    ("2\"", Length, 0.0508), ("2″", Length, 0.0508), ("2''", Length, 0.0508), ("3'", Length, 0.9144), ("2 in.", Length, 0.0508),
    ("3/4 in", Length, 0.019_05), ("1 1/2 in", Length, 0.0381), ("1-1/2\"", Length, 0.0381), ("1½ in", Length, 0.0381),
    ("-¾ in", Length, -0.019_05), ("5 ft 6 in", Length, 1.6764), ("5'-6 1/2\"", Length, 1.6891), ("-0' 6\"", Length, -0.1524),
    ("194 °F", Temperature, 90.0), ("−15 °С", Temperature, -15.0), ("278.15 K", Temperature, 5.0), ("41 deg F", Temperature, 5.0),
    ("5 (°C)", Temperature, 5.0), ("9 °F", TemperatureStep, 5.0),
    ("1.5 Вт/(м·°С)", Conductivity, 1.5), ("1 kcal/h/m/K", Conductivity, 1.163), ("1.5 W/mK", Conductivity, 1.5),
    ("1.5 W/Km", Conductivity, 1.5), ("1.5 W m⁻¹ K⁻¹", Conductivity, 1.5), ("1.5 W*m^-1*K^-1", Conductivity, 1.5),
    ("27 MW/(M·K)", Conductivity, 0.027), ("0.015 W/cm°C", Conductivity, 1.5), ("1 ккал/(м·ч·град)", Conductivity, 1.163),
    ("1 Btu·in/(h·ft²·°F)", Conductivity, 0.144_227_9), ("1 BTU-in/hr-ft2-F", Conductivity, 0.144_227_9),
    ("1 Btu/(h·sq ft·°F/in)", Conductivity, 0.144_227_9), ("1 Btuh/ft/F", Conductivity, 1.730_735),
    ("0.8 K·m/W", Conductivity, 1.25), ("0.8 Km/W", Conductivity, 1.25), ("80 °C-cm/W", Conductivity, 1.25),
    ("1 h·ft²·°F/(Btu·in)", Conductivity, 1.0 / 6.933_472), ("0.04 m2K/W", HeatTransfer, 25.0),
    ("R-10", RValue, 1.761_102), ("r 10", RValue, 1.761_102), ("RSI 1,76", RValue, 1.76),
    ("10 W/ft", HeatFlow, 10.0 / 0.3048), ("10 watts per foot", HeatFlow, 10.0 / 0.3048), ("1 MW/km", HeatFlow, 1000.0),
    ("1 Btu/(h·ft²)", HeatFlux, 3.154_591), ("2e3 kJ/m^3", LatentHeat, 2e6), ("1 Btu/ft³", LatentHeat, 37_258.95),
    ("1 kWh/m3", LatentHeat, 3.6e6), ("1 Btu/cu ft/°F", HeatCapacity, 67_066.1), ("1 Btu/(lb·°F)", SpecificHeat, 4186.8),
    ("1 lb/ft³", Density, 16.018_46), ("1 pcf", Density, 16.018_46), ("1.6 Mg/m³", Density, 1600.0),
    ("1 Btu/hr/ft2/F/in", Conductivity, 0.144_227_9), ("R-5 per inch", Conductivity, 0.144_227_9 / 5.0), ("R-5/in", Conductivity, 0.144_227_9 / 5.0),
    ("1.5 W/(m x K)", Conductivity, 1.5), ("R 1.76 m2K/W", RValue, 1.76), ("1.76 RSI", RValue, 1.76), ("5/4\"", Length, 0.031_75),
    ("2.5×10⁶ J/m3K", HeatCapacity, 2.5e6), ("10 Вт/п.м", HeatFlow, 10.0), ("80 град. С", Temperature, 80.0), ("Ду80", NominalSize, 80.0),
    ("1800 degree-days F", DegreeDays, 1000.0), ("2 d", Hours, 48.0), ("1 US gpm", VolumeFlow, 6.309_02e-5),
    ("20 %", Share, 0.2), ("2 weeks", Days, 14.0), ("90 deg", Angle, 90.0),
    ("1800 °F·days", DegreeDays, 1000.0), ("24000 Kh", DegreeDays, 1000.0), ("0.5 °C/decade", Trend, 0.05),
    ("10 mph", Speed, 4.4704), ("9 knots", Speed, 4.63), ("5 м/с", Speed, 5.0),
    ("1 gpm", VolumeFlow, 6.309_02e-5), ("36 m3/h", VolumeFlow, 0.01), ("6 л/мин", VolumeFlow, 1e-4),
    ("1.1 MPa", Pressure, 1.1e6), ("1,1 МПа", Pressure, 1.1e6), ("11 бар", Pressure, 1.1e6), ("1 kgf/cm²", Pressure, 98_066.5),
    ("1 кгс/см2", Pressure, 98_066.5), ("1 ата", Pressure, 98_066.5), ("1 psi", Pressure, 6894.757), ("1 atm", Pressure, 101_325.0),
    ("2 MW", Power, 2e6), ("2 МВТ", Power, 2e6), ("1 Гкал/ч", Power, 1.163e6), ("1 MWh", Energy, 3.6e9), ("1 MWH", Energy, 3.6e9),
    ("1 МВт·ч", Energy, 3.6e9), ("3 ГДж", Energy, 3e9), ("1 Gcal", Energy, 4.1868e9), ("1.2 km", Distance, 1200.0),
    ("1 sq ft", Area, 0.092_903_04), ("500 l", Volume, 0.5), ("105 л/сут", DailyVolume, 105.0),
];

#[test]
fn units_convert_to_si() {
    for &(written, dimension, expected) in QUANTITIES {
        let value = quantity(written, dimension).unwrap();
        assert!((value / expected - 1.0).abs() < 4e-7, "{written}: {value}");
    }
}

#[test]
fn doubtful_text_is_refused() {
    #[rustfmt::skip]
    let texts = [
        ("5 kg", Length), ("mm", Length), ("", Length), ("1,200 mm", Length), ("1e999 m", Length), ("nan", Length),
        ("1.2.3 m", Length), ("11/2 in", Length), ("1/0 in", Length), ("5 ft 14 in", Length), ("5 m 6 in", Length),
        ("2 m2", Length), ("10/15", Days), ("5 May", Days), ("5 %", Plain), ("5 K·m/m", Temperature), ("1 W/(m·K", Conductivity),
        ("0 K·m/W", Conductivity), ("R1,25", RValue), ("1 W/m", Conductivity), ("4,000 Btu/ft³", LatentHeat), ("1 J/(kg·K)", HeatCapacity),
        ("10 barg", Pressure), ("10 ати", Pressure), ("150 psig", Pressure), ("1,200 m", Distance), ("5 MW", Energy),
    ];
    for (written, dimension) in texts {
        assert!(quantity(written, dimension).is_err(), "{written}");
    }
}

/// A film coefficient is put together from random units, in random order and style.
#[test]
fn any_spelling_of_a_quotient_has_the_product_of_its_parts() {
    let energies = [("J", 1.0), ("kJ", 1e3), ("kcal", 4186.8), ("Btu", 1055.056)];
    let lengths = [("m", 1.0), ("cm", 0.01), ("ft", 0.3048), ("in", 0.0254)];
    let times = [("s", 1.0), ("min", 60.0), ("h", 3600.0), ("hr", 3600.0)];
    let steps = [
        ("K", 1.0),
        ("°C", 1.0),
        ("°F", 1.0 / 1.8),
        ("degF", 1.0 / 1.8),
    ];
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..rounds(2000) {
        let [energy, length, time, step] =
            [energies, lengths, times, steps].map(|units| units[rng.usize(..4)]);
        let mut under = [(length.0, 2), (time.0, 1), (step.0, 1)];
        rng.shuffle(&mut under);
        let square = ["2", "²", "^2"][rng.usize(..3)];
        let joint = ["·", " ", "*", "-", ".", " × "][rng.usize(..6)];
        let plain = under.map(|(name, power)| format!("{name}{}", ["", square][power - 1]));
        let inverse = under.map(|(name, power)| format!("{name}^-{power}"));
        let unit = match rng.u8(..4) {
            0 => format!("{}/({})", energy.0, plain.join(joint)),
            1 => format!("{}/{}", energy.0, plain.join(joint)),
            2 => format!("{} / {}", energy.0, plain.join("/")),
            _ => format!("{}{joint}{}", energy.0, inverse.join(joint)),
        };
        let unit = if rng.bool() {
            unit.to_uppercase()
        } else {
            unit
        };
        let expected = 2.5 * energy.1 / (length.1 * length.1 * time.1 * step.1);
        let value = quantity(&format!("2.5 {unit}"), HeatTransfer).unwrap();
        assert!((value / expected - 1.0).abs() < 1e-6, "{unit}: {value}");
        assert!(
            quantity(&format!("2.5 {unit}"), HeatFlow).is_err(),
            "{unit}"
        );
    }
}

#[test]
fn mutated_quantities_are_finite_or_refused() {
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..rounds(5000) {
        let (written, dimension, _) = QUANTITIES[rng.usize(..QUANTITIES.len())];
        let bytes = mutate(written.as_bytes(), &mut rng);
        let text = String::from_utf8_lossy(&bytes);
        assert!(
            quantity(&text, dimension).map_or(true, f64::is_finite),
            "{text}"
        );
    }
}
