//! Pipes and flat walls in air, which need no grid.

use super::standing_water::hours_to_ice;
use super::thermostats::{Sensed, settle};
use crate::case::{Air, AirFilm, CheckedCase, Duty, Pipe, Slab, Wall};
use crate::error::Result;
use crate::field::problem::check_materials;
use crate::field::results::{PipeResult, Solution, WallResult};
use crate::formulas::{self, AirLoss, CylinderFilm, Layer};
use crate::numeric::{Bracket, Interval, Trial};
use std::f64::consts::TAU;

/// In metres. An inner film enters the formula as a layer this thin, which moves no radius.
const FILM_THICKNESS: f64 = 1e-9;
/// In K. A skin that was sized to sit at the dew point gives no warning.
const DEW_MARGIN: f64 = 1e-3;
/// A loss that a better film would change by this share draws a warning. Correlations for
/// convection are themselves hardly better.
const FILM_DOUBT: f64 = 0.2;
/// Of oxidised steel. Paint has a little more, and bright metal far less.
const DULL_EMISSIVITY: f64 = 0.8;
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
        solution
            .warnings
            .extend(in_air.doubt_of_film(pipe, &result)?);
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
    solution.warnings.extend(in_air.unfollowed_drying());
    if let Some(humidity) = air.humidity {
        warn_of_dew(
            formulas::dew_point(air.temperature, humidity)?,
            &mut solution,
        );
    }
    Ok(solution)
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

    /// The warnings for layers that are hot enough to dry, which the formulas for air do not follow.
    fn unfollowed_drying(&self) -> impl Iterator<Item = String> {
        let materials = self.case.materials.iter().zip(&self.reached);
        let dry = materials.filter(|(material, reached)| material.is_dry(reached.high));
        dry.map(|(material, _)| {
            format!("`{}` passes its `drying_temperature`, but in air it keeps its moist conductivity; give it as two layers", material.name)
        })
    }

    fn layer(&self, slab: &Slab) -> Layer {
        let material = &self.case.materials[slab.material];
        Layer::new(slab.thickness, material.conductivity).with_slope(material.slope)
    }

    /// The temperature beyond a layer across which the potential falls by `drop`, in W/m.
    fn cross(&mut self, slab: &Slab, inside: f64, drop: f64) -> f64 {
        let material = self.case.materials[slab.material].kept_moist_and_thawed();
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
        let (bore, air) = (2.0 * pipe.bore_radius(), self.air.temperature);
        let Some((emissivity, wind)) = pipe.emissivity.zip(self.air.film.wind()) else {
            return Ok(formulas::pipe_in_air(
                bore,
                &layers,
                temperature,
                air,
                self.film(),
            )?);
        };
        let film = |diameter, excess| {
            CylinderFilm { wind, emissivity }.heat_transfer(diameter, air + excess, air)
        };
        Ok(formulas::pipe_under_film(
            bore,
            &layers,
            temperature,
            air,
            film,
        )?)
    }

    /// The handbook's film knows neither the diameter nor the radiation. That matters on a bare pipe.
    fn doubt_of_film(&self, pipe: &Pipe, result: &PipeResult) -> Result<Option<String>> {
        if pipe.emissivity.is_some() || self.air.film.wind().is_none() {
            return Ok(None);
        }
        let dull = Pipe {
            emissivity: Some(DULL_EMISSIVITY),
            ..pipe.clone()
        };
        let loss = self
            .pipe_loss(&dull, result.temperature, &pipe.shells())?
            .heat_flow;
        let is_off =
            (loss - result.heat_flow).abs() > FILM_DOUBT * loss.abs().min(result.heat_flow.abs());
        Ok(is_off.then(|| {
            format!(
                "the handbook's film is outside its range on `{}`: Churchill's correlations, with radiation from a dull skin, give about {loss:.0} W/m; for that, give the pipe `emissivity = {DULL_EMISSIVITY}`",
                pipe.name
            )
        }))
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

    /// The loss through a wall's inner film and these of its layers.
    fn wall_loss(&self, wall: &Wall, slabs: &[Slab]) -> Result<AirLoss> {
        let film = |coefficient: f64| Layer::new(FILM_THICKNESS, FILM_THICKNESS * coefficient);
        let mut layers = Vec::from_iter(wall.heat_transfer.map(film));
        layers.extend(slabs.iter().map(|slab| self.layer(slab)));
        let (inside, air) = (wall.temperature, self.air.temperature);
        Ok(formulas::wall_in_air(&layers, inside, air, self.film())?)
    }

    fn wall(&mut self, wall: &Wall) -> Result<WallResult> {
        let loss = self.wall_loss(wall, &wall.layers)?;
        let bare = self.wall_loss(wall, &[])?;
        let across_film = wall.heat_transfer.map_or(0.0, |film| loss.heat_flow / film);
        let mut inside = wall.temperature - across_film;
        for slab in &wall.layers {
            inside = self.cross(slab, inside, loss.heat_flow * slab.thickness);
        }
        Ok(WallResult {
            name: wall.name.clone(),
            heat_flux: loss.heat_flow,
            surface_temperature: loss.surface_temperature,
            efficiency: 1.0 - bare.resistance / loss.resistance,
            u_value: loss.resistance.recip(),
            total_loss: wall.area.map(|area| area * loss.heat_flow),
            outer_film: loss.heat_transfer,
        })
    }
}
