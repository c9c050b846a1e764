//! A heating cable, and its thermostat.

/// It gives a standing pipe whatever heat keeps it at the setpoint, and never cools it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cable {
    pub setpoint: f64,
    /// The most that it gives, W/m; infinite if the case sets no limit.
    pub power: f64,
}

/// What a cable does at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Thermostat {
    /// The pipe is above the setpoint by itself.
    #[default]
    Off,
    /// The cable keeps it at the setpoint.
    Holding,
    /// The cable gives all its power, and the pipe is below the setpoint still.
    Full,
}

impl Cable {
    /// What a warning says of it when it is too weak.
    pub fn at_its_limit(self) -> String {
        let [power, setpoint] =
            [self.power, self.setpoint].map(|value| (1e3 * value).round() / 1e3);
        format!("at its full {power} W/m the pipe is below the setpoint of {setpoint} °C")
    }

    /// The state that the thermostat goes to, if in its present one the cable gives `heat` W/m and
    /// the pipe has this `temperature`. A temperature within `slack` kelvins of the setpoint
    /// switches nothing, so that round-off cannot toss it to and fro.
    pub fn next(self, state: Thermostat, heat: f64, temperature: f64, slack: f64) -> Thermostat {
        match state {
            Thermostat::Off if temperature < self.setpoint - slack => Thermostat::Holding,
            Thermostat::Full if temperature > self.setpoint + slack => Thermostat::Holding,
            Thermostat::Holding if heat < 0.0 => Thermostat::Off,
            Thermostat::Holding if heat > self.power => Thermostat::Full,
            _ => state,
        }
    }
}
