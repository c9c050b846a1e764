//! One layer at any thickness, and the thicknesses that fit into the layout.

use super::request::Insulation;
use crate::argument::Argument;
use crate::case::{AirFilm, Case, CheckedCase, Insulated};
use crate::error::{Error, Result};
use crate::field::Options;
use crate::numeric::{Bracket, Interval, Trial};
use crate::study::thermal::{By, State, state};

/// The thinnest layer that is tried, m: a coat of paint.
pub(super) const THINNEST: f64 = 1e-4;
/// The thickest, m: several times any that is made.
pub(super) const THICKEST: f64 = 1.0;
/// Thicknesses are found to this, m: a tenth of the last digit shown.
pub(super) const PRECISION: f64 = 1e-5;
/// A layer keeps this far from what it would strike, m, so that the two do not touch.
pub(super) const CLEARANCE: f64 = 1e-3;
/// Its resistance is that of 0.03 nm of insulation.
const NO_FILM: AirFilm = AirFilm::Given(1e9);

/// One layer that is tried at many thicknesses.
pub(super) struct Sizer<'a> {
    case: &'a Case,
    pub request: &'a Insulation,
    pub insulated: Insulated,
    pub options: &'a Options,
    /// The thicknesses that fit into the layout.
    pub fitting: Interval,
}

impl<'a> Sizer<'a> {
    pub fn new(case: &'a Case, request: &'a Insulation, options: &'a Options) -> Result<Self> {
        request.check_numbers()?;
        if let Some(humidity) = request.settings.humidity
            && !(humidity > 0.0 && humidity <= 1.0)
        {
            return Err(Error::input(format!(
                "{}: the relative humidity must be a fraction above 0 and up to 1, not {humidity}; for per cent write % after it",
                options.name(Argument::Humidity)
            )));
        }
        let mut sizer = Self {
            case,
            request,
            insulated: request.insulated(case, options)?,
            options,
            fitting: Interval {
                low: THINNEST,
                high: THICKEST,
            },
        };
        for &pipe in sizer.pipes() {
            let mend = "compare its sizes with a `sweep` over `series`";
            case.refuse_twin(pipe, "no thickness is found for", mend)?;
        }
        sizer.fitting.low = sizer.thinnest()?;
        sizer.fitting.high = sizer.thickest()?;
        Ok(sizer)
    }

    pub fn checked(&self) -> &CheckedCase {
        self.case.checked()
    }

    pub fn with_thickness(&self, thickness: f64) -> Result<Case> {
        self.case
            .with_thickness(&self.insulated, self.request.settings.layer, thickness)
    }

    pub fn state(&self, thickness: f64, by: By) -> Result<State> {
        let mut case = self.with_thickness(thickness)?.checked().clone();
        if let Some(air) = &mut case.air
            && self.request.is_of_a_floor()
        {
            air.film = NO_FILM;
        }
        state(&case, &self.insulated, by, self.options)
    }

    /// The air's relative humidity, if it is known.
    pub fn humidity(&self) -> Option<f64> {
        let own = self.checked().air.as_ref().and_then(|air| air.humidity);
        self.request.settings.humidity.or(own)
    }

    /// None for a wall.
    pub fn pipes(&self) -> &[usize] {
        match &self.insulated {
            Insulated::Pipes(pipes) => pipes,
            Insulated::Wall(_) => &[],
        }
    }

    /// A layer cannot be thinner than its sag.
    fn thinnest(&self) -> Result<f64> {
        let mut thinnest = THINNEST;
        for pipe in self.pipes().iter().map(|&pipe| &self.checked().pipes[pipe]) {
            let Some(layer) = pipe.layers.get(self.request.settings.layer) else {
                return Err(pipe.location.fault(
                    format!("the pipe `{}` has no layer {} to size", pipe.name, self.request.settings.layer),
                    format!(
                        "add it under `layers`, or pick another with {}; for the size of a region, use `find`",
                        self.options.name(Argument::Layer)
                    ),
                ));
            };
            thinnest = thinnest.max(layer.sag + THINNEST);
        }
        Ok(thinnest)
    }

    fn thickest(&self) -> Result<f64> {
        let thinnest = self.fitting.low;
        self.with_thickness(thinnest)?;
        let fit = |thickness: f64| -> Result<f64> {
            Ok(if self.with_thickness(thickness).is_ok() {
                1.0
            } else {
                -1.0
            })
        };
        match Bracket::new(
            Trial {
                x: thinnest,
                value: 1.0,
            },
            Trial::of(THICKEST, fit)?,
        ) {
            Some(bracket) => {
                Ok((bracket.narrow(PRECISION, fit)?.first.x - CLEARANCE).max(thinnest + THINNEST))
            }
            None => Ok(THICKEST),
        }
    }
}
