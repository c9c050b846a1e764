//! What is noted down during a run.

use super::drive::Step;

/// A temperature as a weighted sum of slots.
pub(super) type Gauge = Vec<(usize, f64)>;

fn read(gauge: &Gauge, temperatures: &[f64]) -> f64 {
    let first = temperatures[gauge[0].0];
    first
        + gauge
            .iter()
            .map(|&(slot, weight)| weight * (temperatures[slot] - first))
            .sum::<f64>()
}

/// A point on a vertical line through the ground.
#[derive(Clone)]
pub(super) struct Station {
    pub depth: f64,
    pub freezing_point: f64,
    pub gauge: Gauge,
}

/// How deep frost or thaw reaches at most, and on which day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Reach {
    /// `None` where it has no end.
    pub depth: Option<f64>,
    pub day: Option<f64>,
}

/// A vertical line, with the extremes of its temperature over the freezing point.
#[derive(Clone)]
pub(super) struct Vertical {
    stations: Vec<Station>,
    /// The lowest excess and the highest with its sign turned, each with its day.
    extremes: [Vec<(f64, f64)>; 2],
}

/// The depth at which a profile that starts below 0 first reaches it; `None` if it never does.
fn first_rise(stations: &[Station], excess: impl Fn(usize) -> f64) -> Option<(usize, f64)> {
    let k = (0..stations.len()).find(|&k| excess(k) >= 0.0)?;
    let Some(above) = k.checked_sub(1) else {
        return Some((0, 0.0));
    };
    let slope =
        |k: usize| (excess(k) - excess(k - 1)) / (stations[k].depth - stations[k - 1].depth);
    // The profile flattens beyond a moving front, so a chord across the front would put it too deep.
    let steepest = slope(k).max(slope(above.max(1)));
    Some((k, stations[above].depth - excess(above) / steepest))
}

impl Vertical {
    pub fn new(stations: Vec<Station>) -> Self {
        let none = vec![(f64::INFINITY, 0.0); stations.len()];
        Self {
            stations,
            extremes: [none.clone(), none],
        }
    }

    /// Notes one moment, and returns the depths at which the freezing point lies.
    fn note(&mut self, day: f64, temperatures: &[f64]) -> Vec<f64> {
        let (mut fronts, mut above) = (Vec::new(), None::<(f64, f64)>);
        for (k, station) in self.stations.iter().enumerate() {
            let excess = read(&station.gauge, temperatures) - station.freezing_point;
            for (extremes, value) in self.extremes.iter_mut().zip([excess, -excess]) {
                if value < extremes[k].0 {
                    extremes[k] = (value, day);
                }
            }
            let crossed = above
                .replace((station.depth, excess))
                .filter(|above| (above.1 < 0.0) != (excess < 0.0));
            fronts.extend(crossed.map(|(depth, before)| {
                depth + (station.depth - depth) * before / (before - excess)
            }));
        }
        fronts
    }

    /// The reach of frost and of thaw from the surface.
    pub fn reaches(&self) -> [Reach; 2] {
        self.extremes.each_ref().map(|extremes| {
            match first_rise(&self.stations, |k| extremes[k].0) {
                Some((k, depth)) => Reach {
                    depth: Some(depth),
                    day: k.checked_sub(1).map(|above| extremes[above].1),
                },
                None => Reach {
                    depth: None,
                    day: None,
                },
            }
        })
    }
}

/// One moment of a run.
#[derive(Clone)]
pub(super) struct Moment {
    pub step: Step,
    /// What each gauge reads.
    pub readings: Vec<f64>,
    /// The heat that each terminal conducted away in the step, J/m.
    pub outflows: Vec<f64>,
    /// The depths of the freezing point on the first vertical.
    pub fronts: Vec<f64>,
}

#[derive(Clone)]
pub(super) struct Record {
    gauges: Vec<Gauge>,
    pub verticals: Vec<Vertical>,
    pub moments: Vec<Moment>,
    /// Of every slot.
    pub lowest: Vec<f64>,
    pub highest: Vec<f64>,
    /// Days with the temperatures of all slots, at least `frame_gap` days apart.
    pub frames: Vec<(f64, Vec<f64>)>,
    frame_gap: f64,
}

impl Record {
    pub fn new(gauges: Vec<Gauge>, verticals: Vec<Vertical>, slots: usize, frame_gap: f64) -> Self {
        let (lowest, highest) = (vec![f64::INFINITY; slots], vec![f64::NEG_INFINITY; slots]);
        Self {
            gauges,
            verticals,
            moments: Vec::new(),
            lowest,
            highest,
            frames: Vec::new(),
            frame_gap,
        }
    }

    pub fn note(&mut self, step: Step, temperatures: &[f64], outflows: &[f64]) {
        let fronts: Vec<Vec<f64>> = self
            .verticals
            .iter_mut()
            .map(|vertical| vertical.note(step.end, temperatures))
            .collect();
        let readings = self
            .gauges
            .iter()
            .map(|gauge| read(gauge, temperatures))
            .collect();
        self.moments.push(Moment {
            step,
            readings,
            outflows: outflows.to_vec(),
            fronts: fronts.into_iter().next().unwrap_or_default(),
        });
        for ((lowest, highest), temperature) in self
            .lowest
            .iter_mut()
            .zip(&mut self.highest)
            .zip(temperatures)
        {
            (*lowest, *highest) = (lowest.min(*temperature), highest.max(*temperature));
        }
        // The latest moment is always kept, in place of the one before if that came too soon.
        if matches!(&self.frames[..], [.., (before, _), (last, _)] if last - before < self.frame_gap)
        {
            self.frames.pop();
        }
        self.frames.push((step.end, temperatures.to_vec()));
    }

    /// The days and readings of one gauge.
    pub fn history(&self, gauge: usize) -> Vec<[f64; 2]> {
        self.moments
            .iter()
            .map(|moment| [moment.step.end, moment.readings[gauge]])
            .collect()
    }
}
