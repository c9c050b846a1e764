//! The film on a level pipe in air, from first principles.

/// In W/(m²·K⁴).
const STEFAN_BOLTZMANN: f64 = 5.670_374e-8;
/// In m/s².
const GRAVITY: f64 = 9.81;
/// In K.
const ZERO_CELSIUS: f64 = 273.15;

/// Dry air at sea level.
struct DryAir {
    /// W/(m·K).
    conductivity: f64,
    /// Kinematic, m²/s.
    viscosity: f64,
    prandtl: f64,
}

impl DryAir {
    /// Viscosity and conductivity are those of the dilute gas (Lemmon and Jacobsen 2004).
    fn at(kelvins: f64) -> Self {
        let logarithm = (kelvins / 103.3).ln();
        let terms = [-0.00331, 0.005341, 0.08406, -0.4623, 0.431];
        let collision = terms
            .iter()
            .fold(0.0, |sum, term| sum * logarithm + term)
            .exp();
        let micropascal_seconds =
            0.026_695_8 * (28.9586 * kelvins).sqrt() / (0.36 * 0.36 * collision);
        let reduced = 132.6312 / kelvins;
        let conductivity = 1e-3
            * (1.308 * micropascal_seconds + 1.405 * reduced.powf(-1.1)
                - 1.036 * reduced.powf(-0.3));
        // An ideal gas of two atoms, whose vibration wakes as in Einstein's model.
        let half_quantum = 1530.0 / kelvins;
        let specific_heat = 287.1 * (3.5 + (half_quantum / half_quantum.sinh()).powi(2));
        let (dynamic, density) = (1e-6 * micropascal_seconds, 353.0 / kelvins);
        Self {
            conductivity,
            viscosity: dynamic / density,
            prandtl: dynamic * specific_heat / conductivity,
        }
    }
}

/// Nusselt's number of a level cylinder in calm air (Churchill and Chu 1975).
fn free_convection(rayleigh: f64, prandtl: f64) -> f64 {
    let of_fluid = (1.0 + (0.559 / prandtl).powf(9.0 / 16.0)).powf(8.0 / 27.0);
    (0.6 + 0.387 * rayleigh.powf(1.0 / 6.0) / of_fluid).powi(2)
}

/// The same in a wind across it (Churchill and Bernstein 1977).
fn forced_convection(reynolds: f64, prandtl: f64) -> f64 {
    let laminar = 0.62 * reynolds.sqrt() * prandtl.cbrt()
        / (1.0 + (0.4 / prandtl).powf(2.0 / 3.0)).powf(0.25);
    0.3 + laminar * (1.0 + (reynolds / 282_000.0).powf(0.625)).powf(0.8)
}

/// What the film on a pipe depends on, besides its size and its temperatures.
#[derive(Clone, Copy)]
pub(crate) struct CylinderFilm {
    /// Across the pipe, m/s.
    pub wind: f64,
    pub emissivity: f64,
}

impl CylinderFilm {
    /// Convection and radiation together, W/(m²·K), on a skin of this `diameter` in m.
    ///
    /// The cubes of free and forced convection add, so that a light wind passes smoothly into calm.
    /// The air is taken half way to the skin's temperature, and the surroundings radiate at the air's.
    pub fn heat_transfer(self, diameter: f64, skin: f64, air: f64) -> f64 {
        let (skin, air) = (skin + ZERO_CELSIUS, air + ZERO_CELSIUS);
        let film = skin.midpoint(air);
        let DryAir {
            conductivity,
            viscosity,
            prandtl,
        } = DryAir::at(film);
        let grashof = GRAVITY * (skin - air).abs() / film * diameter.powi(3) / viscosity.powi(2);
        let free = free_convection(grashof * prandtl, prandtl);
        let forced = forced_convection(self.wind * diameter / viscosity, prandtl);
        let radiation =
            self.emissivity * STEFAN_BOLTZMANN * (skin * skin + air * air) * (skin + air);
        (free.powi(3) + forced.powi(3)).cbrt() * conductivity / diameter + radiation
    }
}
