//! What a terminal imposes on the solids that it faces.

use crate::case::{ByTerminal, CheckedCase, Duty, Exposure, Side, Terminal, Ventilation};
use crate::grid::Contact;

/// The conditions of all terminals at one moment.
pub(crate) type Conditions = ByTerminal<BoundaryCondition>;

/// The condition on the faces of the solids that one terminal touches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BoundaryCondition {
    /// No heat crosses.
    Insulated,
    /// So much heat enters the solid everywhere, W/m².
    Flux(f64),
    /// The terminal has this temperature, and gives whatever heat that takes.
    Held { temperature: f64, contact: Contact },
    /// The terminal gives this heat in W/m, at whatever temperature that takes: an idle pipe, or
    /// the air of a closed channel.
    Floating { heat_flow: f64, contact: Contact },
}

impl BoundaryCondition {
    /// The condition of a terminal in the steady state. What only a seasonal run gives is left out.
    pub fn steady(case: &CheckedCase, terminal: Terminal) -> Self {
        match terminal {
            Terminal::Side(side) => Self::exposed(case.borders[side].exposure),
            Terminal::Patch(patch) => Self::exposed(case.patches[patch].exposure),
            Terminal::Pipe(pipe) => {
                let pipe = &case.pipes[pipe];
                Self::of_duty(&pipe.duty, Contact::through(pipe.film))
            }
            Terminal::Air(cell) => {
                let outdoors = case.borders[Side::Surface].exposure.temperature();
                Self::of_cell(case, cell, outdoors)
            }
        }
    }

    /// A pipe that follows the year or a thermostat is idle until a solver says otherwise.
    pub fn of_duty(duty: &Duty, contact: Contact) -> Self {
        match *duty {
            Duty::Temperature(temperature) => Self::Held {
                temperature,
                contact,
            },
            Duty::HeatFlow(heat_flow) => Self::Floating { heat_flow, contact },
            Duty::Scheduled(_) | Duty::Traced(_) => Self::idle(contact),
        }
    }

    /// The air in a channel's cell, with the air `outdoors` at this temperature.
    pub fn of_cell(case: &CheckedCase, cell: usize, outdoors: Option<f64>) -> Self {
        let channel = &case.channels[case.cells[cell].channel];
        let contact = Contact::Film(1.0 / channel.heat_transfer);
        let held = match channel.ventilation {
            Some(Ventilation::At(temperature)) => Some(temperature),
            Some(Ventilation::Outdoors) => outdoors,
            None => None,
        };
        match held {
            Some(temperature) => Self::Held {
                temperature,
                contact,
            },
            None => Self::idle(contact),
        }
    }

    fn exposed(exposure: Exposure) -> Self {
        match (exposure, exposure.temperature(), exposure.resistance()) {
            (Exposure::Flux(flux), ..) => Self::Flux(flux),
            (_, Some(temperature), Some(resistance)) => Self::Held {
                temperature,
                contact: Contact::through(resistance.total()),
            },
            _ => Self::Insulated,
        }
    }

    /// A terminal that gives no heat of its own.
    pub fn idle(contact: Contact) -> Self {
        Self::Floating {
            heat_flow: 0.0,
            contact,
        }
    }

    /// The one value that it gives: a temperature, a heat flow or a flux.
    pub fn load(self) -> f64 {
        self.temperature()
            .unwrap_or_else(|| self.source() + self.flux())
    }

    /// The same kind of condition, with another value.
    pub fn with_load(self, load: f64) -> Self {
        match self {
            Self::Insulated => Self::Insulated,
            Self::Flux(_) => Self::Flux(load),
            Self::Held { contact, .. } => Self::Held {
                temperature: load,
                contact,
            },
            Self::Floating { contact, .. } => Self::Floating {
                heat_flow: load,
                contact,
            },
        }
    }

    /// The temperature, if it is given.
    pub fn temperature(self) -> Option<f64> {
        match self {
            Self::Held { temperature, .. } => Some(temperature),
            _ => None,
        }
    }

    pub fn is_held(self) -> bool {
        matches!(self, Self::Held { .. })
    }

    /// `None` where no temperature lies beyond the solid.
    pub fn contact(self) -> Option<Contact> {
        match self {
            Self::Held { contact, .. } | Self::Floating { contact, .. } => Some(contact),
            Self::Insulated | Self::Flux(_) => None,
        }
    }

    /// Whether the solid's face has the terminal's temperature.
    pub fn is_in_perfect_contact(self) -> bool {
        self.contact() == Some(Contact::Perfect)
    }

    /// The heat that is given to the terminal, W/m.
    pub fn source(self) -> f64 {
        match self {
            Self::Floating { heat_flow, .. } => heat_flow,
            _ => 0.0,
        }
    }

    /// The heat that is given to the solid's face, W/m².
    pub fn flux(self) -> f64 {
        match self {
            Self::Flux(flux) => flux,
            _ => 0.0,
        }
    }
}
