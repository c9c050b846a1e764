//! Pipes and flat walls in air, which need no grid.

use super::standing_water::hours_to_ice;
use super::thermostats::{Sensed, settle};
use crate::case::{Air, AirFilm, CheckedCase, Duty, Pipe, Slab, Wall};
use crate::error::Result;
use crate::field::problem::check_materials;
use crate::field::results::{PipeResult, Solution, WallResult};
use crate::formulas::{self, AirLoss, Layer};
use crate::numeric::{Bracket, Interval, Trial};
use std::f64::consts::TAU;

/// In metres. A pipe's inner film enters the formula as a layer this thin, which moves no radius.
const FILM_THICKNESS: f64 = 1e-9;
/// In K. A skin that was sized to sit at the dew point gives no warning.
const DEW_MARGIN: f64 = 1e-3;
/// A loss that a better film would change by this share draws a warning. Correlations for
/// convection are themselves hardly better.
const FILM_DOUBT: f64 = 0.15;
/// In °C: the end of the handbook's law for rooms.
const HOTTEST_INDOOR_SKIN: f64 = 150.0;
/// In K. The temperature of a pipe whose cable is at full power is found to this.
const HEATED_PRECISION: f64 = 1e-9;
/// In K. A cable is at full power below its setpoint, which the case file limits to less than this.
const MOST_HEATING: f64 = 4096.0;

pub(super) fn solve(case: &CheckedCase, air: &Air) -> Result<Solution> {
    let sense = |solution: &Solution, pipe: usize| Sensed {
        heat_flow: solution.pipes[pipe].heat_flow,
        temperature: solution.pipes[pipe].temperature,
        error: HEATED_PRECISION,
    };
    settle(case, |case| without_cables(case, air), sense)
}

fn without_cables(case: &CheckedCase, air: &Air) -> Result<Solution> {
    let mut solution = Solution {
        converged: true,
        warnings: (case.warnings.iter().cloned())
            .chain(case.unread_line())
            .collect(),
        ..Solution::default()
    };
    let mut in_air = InAir {
        case,
        air,
        reached: vec![Interval::EMPTY; case.materials.len()],
    };
    for pipe in &case.pipes {
        let result = in_air.pipe(pipe)?;
        solution.warnings.extend(doubt_of_film(pipe, &result, air));
        solution.total_heat_flow += result.heat_flow;
        solution.pipes.push(result);
    }
    for wall in &case.walls {
        let result = in_air.wall(wall)?;
        if matches!(air.film, AirFilm::Indoors) && result.surface_temperature > HOTTEST_INDOOR_SKIN
        {
            solution.warnings.push(format!(
                "the skin of `{}` is at {:.0} °C, and the handbook's film for rooms holds up to {HOTTEST_INDOOR_SKIN} °C; give `heat_transfer` under [air]",
                wall.name, result.surface_temperature
            ));
        }
        solution.walls.push(result);
    }
    solution
        .warnings
        .extend(check_materials(case, &in_air.reached)?);
    if let Some(humidity) = air.humidity {
        warn_of_dew(
            formulas::dew_point(air.temperature, humidity)?,
            &mut solution,
        );
    }
    Ok(solution)
}

/// The handbook's film knows neither the diameter nor the radiation. That matters on a bare pipe.
fn doubt_of_film(pipe: &Pipe, result: &PipeResult, air: &Air) -> Option<String> {
    let wind = match air.film {
        AirFilm::Given(_) => return None,
        AirFilm::Wind(speed) => speed,
        AirFilm::Indoors => 0.0,
    };
    let (radius, skin) = (pipe.skin().radius, result.surface_temperature);
    let film = formulas::cylinder_film(2.0 * radius, skin, air.temperature, wind);
    let inner = (result.temperature - skin) / result.heat_flow;
    let loss = (result.temperature - air.temperature) / (inner + 1.0 / (film * TAU * radius));
    ((loss / result.heat_flow - 1.0).abs() > FILM_DOUBT).then(|| {
        format!(
            "the handbook's film is outside its range on `{}`: Churchill's correlations, with radiation from a dull skin, give about {loss:.0} W/m; for that, give `heat_transfer = {film:.1}` under [air]",
            pipe.name
        )
    })
}

fn warn_of_dew(dew: f64, solution: &mut Solution) {
    let pipes = solution
        .pipes
        .iter()
        .map(|pipe| (&pipe.name, pipe.surface_temperature));
    let walls = solution
        .walls
        .iter()
        .map(|wall| (&wall.name, wall.surface_temperature));
    for (name, skin) in pipes.chain(walls) {
        if skin < dew - DEW_MARGIN {
            solution.warnings.push(format!(
                "dew forms on `{name}`: its skin is at {skin:.1} °C, and the dew point is {dew:.1} °C"
            ));
        }
    }
}

/// A case in air, while its pipes and walls are worked through.
struct InAir<'a> {
    case: &'a CheckedCase,
    air: &'a Air,
    /// The temperatures of each material so far.
    reached: Vec<Interval>,
}

impl InAir<'_> {
    fn film(&self) -> formulas::AirFilm {
        match self.air.film {
            AirFilm::Given(coefficient) => formulas::AirFilm::Fixed(coefficient),
            AirFilm::Wind(speed) => formulas::AirFilm::Outdoors(speed),
            AirFilm::Indoors => formulas::AirFilm::Indoors,
        }
    }

    fn layer(&self, slab: &Slab) -> Layer {
        let material = &self.case.materials[slab.material];
        Layer::new(slab.thickness, material.conductivity).with_slope(material.slope)
    }

    /// The temperature beyond a layer across which the potential falls by `drop`, in W/m.
    fn cross(&mut self, slab: &Slab, inside: f64, drop: f64) -> f64 {
        let material = self.case.materials[slab.material].kept_thawed();
        let outside = material.temperature_at(material.potential(inside) - drop, inside);
        self.reached[slab.material].include(inside);
        self.reached[slab.material].include(outside);
        outside
    }

    /// The loss through a pipe's inner film and these of its shells.
    fn pipe_loss(&self, pipe: &Pipe, temperature: f64, shells: &[Slab]) -> Result<AirLoss> {
        let mut layers = Vec::new();
        if pipe.film > 0.0 {
            layers.push(Layer::new(FILM_THICKNESS, FILM_THICKNESS / pipe.film));
        }
        layers.extend(shells.iter().map(|shell| self.layer(shell)));
        let bore = 2.0 * pipe.bore_radius();
        Ok(formulas::pipe_in_air(
            bore,
            &layers,
            temperature,
            self.air.temperature,
            self.film(),
        )?)
    }

    /// The temperature at which a pipe loses the heat of its cable.
    fn heated_temperature(&self, pipe: &Pipe, heat_flow: f64) -> Result<f64> {
        let (shells, air) = (pipe.shells(), self.air.temperature);
        let surplus = |temperature: f64| -> Result<f64> {
            Ok(self.pipe_loss(pipe, temperature, &shells)?.heat_flow - heat_flow)
        };
        let (unheated, mut rise) = (Trial::of(air, surplus)?, 1.0);
        while rise <= MOST_HEATING {
            if let Some(bracket) = Bracket::new(unheated, Trial::of(air + rise, surplus)?) {
                return Ok(bracket.narrow(HEATED_PRECISION, surplus)?.crossing());
            }
            rise *= 2.0;
        }
        Err(self
            .case
            .no_answer(format!("`{}` cannot lose {heat_flow} W/m", pipe.name)))
    }

    fn pipe(&mut self, pipe: &Pipe) -> Result<PipeResult> {
        let temperature = match pipe.duty {
            Duty::Temperature(temperature) => temperature,
            Duty::HeatFlow(heat_flow) => self.heated_temperature(pipe, heat_flow)?,
            Duty::Scheduled(_) | Duty::Traced(_) => {
                let mend = "give `temperature` as one number";
                return Err(pipe
                    .location
                    .fault("a pipe in air needs one temperature", mend));
            }
        };
        let shells = pipe.shells();
        let loss_at = |temperature| Ok(self.pipe_loss(pipe, temperature, &shells)?.heat_flow);
        let hours = hours_to_ice(self.case, pipe, temperature, self.air.temperature, loss_at)?;
        let loss = self.pipe_loss(pipe, temperature, &shells)?;
        let bare = self
            .pipe_loss(pipe, temperature, pipe.wall.as_slice())?
            .heat_flow;
        let mut radius = pipe.bore_radius();
        let mut inside = temperature - loss.heat_flow * pipe.film / (TAU * radius);
        for shell in &shells {
            let outer = radius + shell.thickness;
            inside = self.cross(shell, inside, loss.heat_flow * (outer / radius).ln() / TAU);
            radius = outer;
        }
        let efficiency = if bare == 0.0 {
            loss.efficiency
        } else {
            1.0 - loss.heat_flow / bare
        };
        Ok(PipeResult {
            name: pipe.name.clone(),
            diameter: pipe.diameter,
            heat_flow: loss.heat_flow,
            temperature,
            surface_temperature: loss.surface_temperature,
            efficiency: Some(efficiency),
            hours_to_first_ice: hours.as_ref().map(|hours| hours.first),
            hours_to_quarter_ice: hours.as_ref().map(|hours| hours.quarter),
            cooling: hours.map_or(Vec::new(), |hours| hours.cooling),
            ..PipeResult::default()
        })
    }

    fn wall(&mut self, wall: &Wall) -> Result<WallResult> {
        let layers: Vec<Layer> = wall.layers.iter().map(|slab| self.layer(slab)).collect();
        let loss =
            formulas::wall_in_air(&layers, wall.temperature, self.air.temperature, self.film())?;
        let mut inside = wall.temperature;
        for slab in &wall.layers {
            inside = self.cross(slab, inside, loss.heat_flow * slab.thickness);
        }
        Ok(WallResult {
            name: wall.name.clone(),
            heat_flux: loss.heat_flow,
            surface_temperature: loss.surface_temperature,
            efficiency: loss.efficiency,
        })
    }
}
