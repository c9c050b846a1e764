//! Follows the enthalpy h and the pressure p of steam along a line.
//!
//! ```text
//! dh/dx = −β·q(T)/G                        Kopko 2002, eq. 45
//! dp/dx = −(1 + α)·0.0106·G²/(ρ·d^5.25)    MU 34-70-080-84, eq. 43
//! ```
//!
//! Each step is the classical Runge–Kutta one, and its error is found by halving it. A step that
//! changes the phase or leaves the range is halved too, until the place is known.

use super::loss_curve::LossCurve;
use crate::catalog::{HOTTEST_STEAM, Isobar, Phase, STEAM_PRESSURES, SteamState};
use crate::error::{Error, Result};
use std::f64::consts::FRAC_PI_4;

/// The handbook's factor of friction in a rough steel pipe, in SI units.
const FRICTION: f64 = 0.0106;
/// In m/s. Faster steam holds kinetic energy that counts, and the equations leave that out.
const FASTEST: f64 = 200.0;
/// The error of one step, as a share of what the enthalpy and the pressure have fallen by.
const STEP_TOLERANCE: f64 = 1e-8;
/// In J/kg and Pa. A smaller error is the round-off of the steam tables.
const NOISE: f64 = 1e-6;
/// A change of phase or the end of the range is placed to this share of its distance, or to a nanometre.
const RESOLUTION: f64 = 1e-7;
/// Enough to draw the line's profile.
const FEWEST_STEPS: f64 = 100.0;
/// A hundred times what a line takes that condenses and cools to its surroundings.
const MOST_STEPS: usize = 100_000;
/// In K. A trickle this near its surroundings has nothing left to lose, and would need tiny steps.
const SETTLED: f64 = 1e-5;

/// A line with all its inputs known.
pub(super) struct SteamPipe {
    pub length: f64,
    /// In kg/s.
    pub flow: f64,
    /// β.
    pub local_losses: f64,
    pub bore: Option<f64>,
    /// 1 + α, or 0 for a constant pressure.
    pub friction: f64,
    pub inlet_pressure: f64,
    pub inlet_enthalpy: f64,
}

/// How far the enthalpy and the pressure have fallen, or how fast they fall for each metre.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Fall {
    pub enthalpy: f64,
    pub pressure: f64,
}

impl Fall {
    fn plus(self, metres: f64, rate: Self) -> Self {
        Self {
            enthalpy: self.enthalpy + metres * rate.enthalpy,
            pressure: self.pressure + metres * rate.pressure,
        }
    }
}

/// The steam at one place of the line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SteamPoint {
    pub distance: f64,
    pub pressure: f64,
    pub enthalpy: f64,
    pub state: SteamState,
    /// `None` if the bore is not known.
    pub speed: Option<f64>,
}

/// Why a step cannot be taken.
enum Stop {
    /// What the steam does that the equations do not follow, and the mend.
    OutOfRange(String, &'static str),
    Failed(Error),
}

/// A step that was tried.
struct Step {
    fall: Fall,
    error: Fall,
    end: SteamPoint,
}

impl Step {
    fn is_accurate(&self) -> bool {
        let is_small = |error: f64, fall: f64| error.abs() <= STEP_TOLERANCE * fall.abs() + NOISE;
        is_small(self.error.enthalpy, self.fall.enthalpy)
            && is_small(self.error.pressure, self.fall.pressure)
    }
}

/// The steam from the inlet to the outlet.
pub(super) struct Profile {
    pub points: Vec<SteamPoint>,
    /// Over the whole line.
    pub fall: Fall,
    /// The steps' errors in the enthalpy, added, J/kg.
    pub enthalpy_error: f64,
}

impl SteamPipe {
    fn point(&self, distance: f64, fall: Fall) -> std::result::Result<SteamPoint, Stop> {
        const WIDEN: &str = "take a wider pipe, a higher pressure or less flow";
        let (pressure, enthalpy) = (
            self.inlet_pressure - fall.pressure,
            self.inlet_enthalpy - fall.enthalpy,
        );
        let Some(isobar) = Isobar::new(pressure) else {
            let least = STEAM_PRESSURES.start() / 1e6;
            return Err(Stop::OutOfRange(
                format!("the pressure falls under {least} MPa"),
                WIDEN,
            ));
        };
        let Some(state) = isobar.state(enthalpy) else {
            return Err(if enthalpy < isobar.wet_enthalpy(0.0) {
                Stop::OutOfRange(
                    "the condensate freezes".into(),
                    "give more flow or more insulation",
                )
            } else {
                Stop::OutOfRange(
                    format!("the steam passes {HOTTEST_STEAM} °C"),
                    "check the temperatures round the pipe",
                )
            });
        };
        let speed = self
            .bore
            .map(|bore| self.flow / (state.density * FRAC_PI_4 * bore * bore));
        if speed.is_some_and(|speed| speed > FASTEST) {
            return Err(Stop::OutOfRange(
                format!("the speed passes {FASTEST} m/s"),
                WIDEN,
            ));
        }
        Ok(SteamPoint {
            distance,
            pressure,
            enthalpy,
            state,
            speed,
        })
    }

    fn rate(&self, fall: Fall, curve: &mut LossCurve) -> std::result::Result<Fall, Stop> {
        let state = self.point(0.0, fall)?.state;
        let is_settled = (state.temperature - curve.ambient).abs() < SETTLED;
        let loss = if is_settled {
            0.0
        } else {
            curve.loss(state.temperature).map_err(Stop::Failed)?
        };
        let friction = |bore: f64| FRICTION * self.flow.powi(2) / (state.density * bore.powf(5.25));
        Ok(Fall {
            enthalpy: self.local_losses * loss / self.flow,
            pressure: self.friction * self.bore.map_or(0.0, friction),
        })
    }

    fn runge_kutta(
        &self,
        fall: Fall,
        metres: f64,
        curve: &mut LossCurve,
    ) -> std::result::Result<Fall, Stop> {
        let first = self.rate(fall, curve)?;
        let second = self.rate(fall.plus(metres / 2.0, first), curve)?;
        let third = self.rate(fall.plus(metres / 2.0, second), curve)?;
        let fourth = self.rate(fall.plus(metres, third), curve)?;
        let sum = first.plus(2.0, second).plus(2.0, third).plus(1.0, fourth);
        Ok(fall.plus(metres / 6.0, sum))
    }

    fn step(
        &self,
        fall: Fall,
        [from, to]: [f64; 2],
        curve: &mut LossCurve,
    ) -> std::result::Result<Step, Stop> {
        let metres = to - from;
        let whole = self.runge_kutta(fall, metres, curve)?;
        let half = self.runge_kutta(fall, metres / 2.0, curve)?;
        let fall = self.runge_kutta(half, metres / 2.0, curve)?;
        Ok(Step {
            fall,
            error: fall.plus(-1.0, whole),
            end: self.point(to, fall)?,
        })
    }

    pub fn march(&self, curve: &mut LossCurve) -> Result<Profile> {
        let mut here = self
            .point(0.0, Fall::default())
            .map_err(|stop| stop.at(0.0))?;
        let mut profile = Profile {
            points: vec![here],
            fall: Fall::default(),
            enthalpy_error: 0.0,
        };
        let longest = self.length / FEWEST_STEPS;
        let mut metres = longest;
        for _ in 0..MOST_STEPS {
            let is_last = here.distance + metres >= (1.0 - RESOLUTION) * self.length;
            let to = if is_last {
                self.length
            } else {
                here.distance + metres
            };
            let is_shortest = metres <= RESOLUTION * here.distance + 1e-9;
            match self.step(profile.fall, [here.distance, to], curve) {
                Ok(step)
                    if is_shortest
                        || (step.is_accurate() && step.end.state.phase == here.state.phase) =>
                {
                    here = step.end;
                    profile.add(&step);
                    if is_last {
                        return Ok(profile);
                    }
                    metres = longest.min(2.0 * metres);
                }
                Err(stop) if is_shortest || matches!(stop, Stop::Failed(_)) => {
                    return Err(stop.at(here.distance));
                }
                _ => metres /= 2.0,
            }
        }
        let reason = format!("the line takes more than {MOST_STEPS} steps");
        Err(Stop::OutOfRange(reason, "give more flow or a shorter line").at(here.distance))
    }
}

impl Stop {
    fn at(self, distance: f64) -> Error {
        match self {
            Self::Failed(error) => error,
            Self::OutOfRange(reason, mend) if distance == 0.0 => {
                Error::no_answer(format!("{reason} already at the inlet, at 0 m: {mend}"))
            }
            Self::OutOfRange(reason, mend) => Error::no_answer(format!(
                "{reason} at {} from the inlet: {mend}",
                in_metres(distance)
            )),
        }
    }
}

impl Profile {
    fn add(&mut self, step: &Step) {
        self.points.push(step.end);
        self.fall = step.fall;
        self.enthalpy_error += step.error.enthalpy.abs();
    }

    /// Where the steam first is in one of these `phases`, m.
    pub fn distance_to(&self, phases: &[Phase]) -> Option<f64> {
        let first = self
            .points
            .iter()
            .find(|point| phases.contains(&point.state.phase));
        first.map(|point| point.distance)
    }
}

/// A distance for a message, to three digits or more.
pub(super) fn in_metres(distance: f64) -> String {
    let decimals = (2.0 - distance.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{distance:.decimals$} m")
}
