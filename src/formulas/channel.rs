//! Pipes in buried channels, each channel with one air temperature.

use super::error::{FormulaError, answer, finite, not_negative, one_per_pipe, positive};
use super::forchheimer::{deep_ground_resistance, ground_resistance};
use super::layer::{film_resistance, layer_resistance};
use super::matrix::matrix;
use super::mutual::mutual_resistance;
use super::pipe::{Pipe, TOUCH};

/// Film on the pipes and the walls of a closed channel, W/(m²·K) (Kopko 2002, appendix 10).
const USUAL_FILM: f64 = 8.0;

/// Diameter of the cylinder that stands for a rectangle, m.
///
/// Four areas over the perimeter (Kopko 2002, eq. 6). Both sides are positive, in m.
pub fn equivalent_diameter(width: f64, height: f64) -> f64 {
    2.0 * width * height / (width + height)
}

/// Resistance of the wall and the ground round a rectangular channel, m·K/W.
///
/// Method 278 of the Russian Energy Ministry, from public implementations. `width` and `height`
/// are clear and `axis_depth` is their centre's, in m. The wall counts as ground, of
/// `conductivity` W/(m·K). It is a fit, for a channel under the surface and of usual proportions.
pub fn rectangular_channel_resistance(
    axis_depth: f64,
    width: f64,
    height: f64,
    conductivity: f64,
) -> f64 {
    (3.5 * axis_depth / height * (height / width).powf(0.25)).ln()
        / (conductivity * (5.7 + 0.5 * width / height))
}

/// Which formula stands for a channel's wall and the ground over it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChannelFormula {
    /// The equivalent cylinder with [`ground_resistance`].
    Exact,
    /// The equivalent cylinder with [`deep_ground_resistance`], as in Kopko's examples.
    Deep,
    /// [`rectangular_channel_resistance`].
    Rectangular,
}

/// A rectangular channel and the pipes in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    x: f64,
    depth: f64,
    width: f64,
    height: f64,
    outer_width: f64,
    outer_height: f64,
    wall_conductivity: f64,
    heat_transfer: f64,
    pipes: Vec<Pipe>,
}

impl Channel {
    /// An empty channel with no wall: the centre and the size of its clear section, in m.
    pub fn new(x: f64, depth: f64, width: f64, height: f64) -> Self {
        Self {
            x,
            depth,
            width,
            height,
            outer_width: width,
            outer_height: height,
            // Any value does, while the wall has no thickness.
            wall_conductivity: 1.0,
            heat_transfer: USUAL_FILM,
            pipes: Vec::new(),
        }
    }

    /// Sets the wall by the channel's outside size in m, and its conductivity in W/(m·K).
    #[must_use]
    pub fn with_wall(mut self, outer_width: f64, outer_height: f64, conductivity: f64) -> Self {
        self.outer_width = outer_width;
        self.outer_height = outer_height;
        self.wall_conductivity = conductivity;
        self
    }

    /// Sets the film on the walls and the pipes, W/(m²·K); it is 8 otherwise.
    #[must_use]
    pub fn with_heat_transfer(mut self, heat_transfer: f64) -> Self {
        self.heat_transfer = heat_transfer;
        self
    }

    /// Adds a pipe. The air is well mixed, so the pipe's position plays no part.
    #[must_use]
    pub fn with_pipe(mut self, pipe: Pipe) -> Self {
        self.pipes.push(pipe);
        self
    }

    fn check(&self) -> Result<(), FormulaError> {
        finite("x of a channel", self.x)?;
        positive("depth of a channel", self.depth)?;
        positive("width of a channel", self.width)?;
        positive("height of a channel", self.height)?;
        not_negative("outer less the clear width", self.outer_width - self.width)?;
        not_negative(
            "outer less the clear height",
            self.outer_height - self.height,
        )?;
        positive("conductivity of a channel's wall", self.wall_conductivity)?;
        positive("heat transfer in a channel", self.heat_transfer)?;
        self.pipes.iter().try_for_each(Pipe::check)
    }

    /// From the air to the surface; None where the formula gives the ground no resistance.
    fn resistance(&self, conductivity: f64, formula: ChannelFormula) -> Option<f64> {
        let inner = equivalent_diameter(self.width, self.height);
        let outer = equivalent_diameter(self.outer_width, self.outer_height);
        let wall = layer_resistance(inner, outer, self.wall_conductivity);
        let (wall, ground) = match formula {
            ChannelFormula::Exact => (wall, ground_resistance(self.depth, outer, conductivity)),
            ChannelFormula::Deep => (
                wall,
                deep_ground_resistance(self.depth, outer, conductivity),
            ),
            ChannelFormula::Rectangular => (
                0.0,
                rectangular_channel_resistance(self.depth, self.width, self.height, conductivity),
            ),
        };
        (ground > 0.0).then(|| film_resistance(inner, self.heat_transfer) + wall + ground)
    }

    /// Compares clear sections only, since neighbours may share a wall.
    fn overlaps(&self, other: &Self) -> bool {
        let reach = 0.5 * (1.0 - TOUCH);
        (self.x - other.x).abs() < reach * (self.width + other.width)
            && (self.depth - other.depth).abs() < reach * (self.height + other.height)
    }
}

/// One or more channels in uniform ground under a held surface.
///
/// Each channel's air follows from its heat balance, and separate channels warm each other as
/// line sources do (Kopko 2002, eqs. 24 to 30). Pipes are numbered channel by channel, in the order
/// they were added.
///
/// ```
/// use groundtherm::formulas::{Channel, ChannelFormula, ChannelSystem, Pipe, heat_flows};
///
/// // Kopko 2002, example 2, for which the book prints 24.3 °C.
/// let pipe = |wool| Pipe::new(0.0, 1.2, 0.426).with_layer(0.1, wool).with_layer(0.008, 0.175);
/// let channel = Channel::new(0.0, 1.2, 2.1, 1.2)
///     .with_wall(2.38, 1.47, 1.6)
///     .with_pipe(pipe(0.06))
///     .with_pipe(pipe(0.054));
/// let system = ChannelSystem::new(&[channel], 0.62, ChannelFormula::Deep)?;
/// let flows = heat_flows(system.resistances(), &[86.0, 46.0], 3.0)?;
/// assert!((system.air_temperatures(&flows, 3.0)?[0] - 24.3).abs() < 0.2);
/// # Ok::<(), groundtherm::formulas::FormulaError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChannelSystem {
    pipes: Vec<Vec<f64>>,
    air: Vec<Vec<f64>>,
    /// The channel that each pipe lies in.
    home: Vec<usize>,
}

impl ChannelSystem {
    /// Couples the channels through ground of `conductivity` W/(m·K).
    ///
    /// # Errors
    /// A number is outside its domain, channels overlap, or one is too shallow for the formula.
    pub fn new(
        channels: &[Channel],
        conductivity: f64,
        formula: ChannelFormula,
    ) -> Result<Self, FormulaError> {
        positive("conductivity of the ground", conductivity)?;
        // For each channel, the resistance from its air to the surface.
        let mut own = Vec::new();
        // For each pipe, its channel, and the resistance from its fluid to that channel's air.
        let mut home = Vec::new();
        let mut to_air = Vec::new();
        for (i, channel) in channels.iter().enumerate() {
            channel.check()?;
            if let Some(j) = channels[..i]
                .iter()
                .position(|other| channel.overlaps(other))
            {
                return Err(FormulaError::Layout(format!(
                    "channels {} and {} overlap",
                    j + 1,
                    i + 1
                )));
            }
            let is_buried = channel.depth > 0.5 * channel.height;
            match channel.resistance(conductivity, formula) {
                Some(resistance) if is_buried => own.push(resistance),
                _ => {
                    return Err(FormulaError::Layout(format!(
                        "channel {} is too shallow for this formula: it, or the cylinder that stands for it, reaches the surface",
                        i + 1
                    )));
                }
            }
            for pipe in &channel.pipes {
                home.push(i);
                to_air.push(
                    pipe.resistance()
                        + film_resistance(pipe.outer_diameter(), channel.heat_transfer),
                );
            }
        }
        let air = matrix(channels.len(), |i, j| {
            let (a, b) = (&channels[i], &channels[j]);
            if i == j {
                own[i]
            } else {
                mutual_resistance(a.x - b.x, a.depth, b.depth, conductivity)
            }
        })?;
        let pipes = matrix(home.len(), |i, j| {
            air[home[i]][home[j]] + if i == j { to_air[i] } else { 0.0 }
        })?;
        Ok(Self { pipes, air, home })
    }

    /// Resistance matrix of the pipes, m·K/W.
    pub fn resistances(&self) -> &[Vec<f64>] {
        &self.pipes
    }

    /// Air temperature in each channel, °C, given each pipe's heat flow in W/m.
    ///
    /// # Errors
    /// There is not one finite heat flow for each pipe.
    pub fn air_temperatures(
        &self,
        heat_flows: &[f64],
        ambient: f64,
    ) -> Result<Vec<f64>, FormulaError> {
        one_per_pipe("heat flow", heat_flows, self.home.len())?;
        let warming = |row: &[f64]| -> f64 {
            self.home
                .iter()
                .zip(heat_flows)
                .map(|(&channel, flow)| row[channel] * flow)
                .sum()
        };
        self.air
            .iter()
            .map(|row| answer(ambient + warming(row)))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn the_rectangular_formula_adds_both_films() {
        // By hand: ln(3.5·(1.2/2.1)^¼) / (0.62·6.575) = 0.272994, and 4F/P = 1.527273 m.
        let channel = Channel::new(0.0, 1.2, 2.1, 1.2)
            .with_wall(2.38, 1.47, 1.6)
            .with_pipe(Pipe::new(0.0, 1.2, 0.5));
        let system = ChannelSystem::new(&[channel], 0.62, ChannelFormula::Rectangular).unwrap();
        let expected = 0.272994 + (1.0 / 1.527273 + 1.0 / 0.5) / (8.0 * PI);
        assert!((system.resistances()[0][0] - expected).abs() < 1e-6);
    }

    #[test]
    fn shallow_and_overlapping_channels_are_refused() {
        let refused = |channels: &[Channel]| {
            matches!(
                ChannelSystem::new(channels, 1.0, ChannelFormula::Exact),
                Err(FormulaError::Layout(_))
            )
        };
        assert!(refused(&[Channel::new(0.0, 0.35, 3.0, 0.6)]));
        assert!(refused(&[0.0, 0.5].map(|x| Channel::new(x, 2.0, 1.0, 1.0))));
    }
}
