//! What flowing groundwater asks of a grid: room for the wake, small cells in it, and cells that lie
//! along the flow.

use crate::case::{CheckedCase, Groundwater, Pipe, Side, Stratum};
use crate::geometry::{Bounds, Circle, Point, point};
use crate::numeric::Interval;

/// The cells in a wake are at most this many times finer than they would be in still ground.
const MOST_FINER: f64 = 5.0;
/// Those on a pipe's skin may be finer still, down to this share of its radius.
const FINEST_ON_SKIN: f64 = 1.0 / 40.0;
/// The rows through the layout are at least and at most these shares of its depth apart.
const ROW_GAPS: [f64; 2] = [1.0 / 16.0, 1.0 / 4.0];
/// Below the layout, their gap grows by this share of the distance.
const ROW_GROWTH: f64 = 0.3;
/// On the way to the last pipe or probe, the cells grow at this share of the usual rate. Where they are
/// long, the error falls only as their length does.
const SLOW_GROWTH: f64 = 0.25;
/// Over fewer of its lengths, conduction spreads a wake more than the cells do.
const SHORT: f64 = 10.0;

/// The scales of what the flow carries away from the layout. A wake that has come a distance s is
/// about √(length·s) thick.
pub(super) struct Wake {
    table: f64,
    /// Over this distance, conduction against the fastest flow falls by a factor of e, m.
    length: f64,
    /// The same in each stratum that water flows through, with the depths that it lies between.
    strata: Vec<(Interval, f64)>,
    /// Of the layout, or of the table if that is lower, below the surface of undisturbed ground.
    depth: f64,
    /// Between the rows through the layout.
    gap: f64,
    /// The box round the layout and the probes, down to that depth.
    span: Bounds,
    skins: Vec<Circle>,
}

impl Wake {
    /// `None` unless water flows.
    pub fn new(case: &CheckedCase) -> Option<Self> {
        let water = case.seepage()?;
        let mut strata = Vec::new();
        for Stratum {
            material,
            top,
            bottom,
        } in case.strata_under(water.table)
        {
            if water.flows_through(material) {
                let length = case.materials[material].conductivity / water.capacity_rate(material);
                let depths = [top, bottom].map(|depth| case.undisturbed_level() + depth);
                strata.push((Interval::of(depths), length));
            }
        }
        let length = strata.iter().map(|&(_, length)| length).reduce(f64::min)?;
        let lowest = case.layout().high.im.max(water.table) - case.undisturbed_level();
        // With nothing but patches on it, the ground has no depth of its own to go by.
        let depth = if lowest > case.contact() { lowest } else { 1.0 };
        let [least, most] = ROW_GAPS.map(|share| share * depth);
        let probes = case
            .probes
            .iter()
            .map(|probe| point(probe.at.re, case.undisturbed_level()));
        Some(Self {
            span: case.layout().join(Bounds::of(probes)),
            skins: case.pipes.iter().map(Pipe::skin).collect(),
            table: water.table,
            length,
            strata,
            depth,
            gap: (0.5 * (length * depth).sqrt()).clamp(least, most),
        })
    }

    /// The spacing at a point that would have the `usual` one in still ground, which grows with the
    /// distance from a pipe or a corner. It follows the wake's thickness until the rows take over.
    pub fn spacing(&self, p: Point, usual: f64, growth: f64) -> f64 {
        // Water is twice as fast on the flanks of a pipe as far from it.
        let length = self.length_at(p.im) / 2.0;
        let last = (self.gap * self.gap / length).min(MOST_FINER * self.gap);
        let near = usual.min(last);
        let thin = (length * near).sqrt().max(near / MOST_FINER);
        let on_skins = self.skins.iter().map(|&Circle { centre, radius }| {
            let on_skin = (0.5 * length * radius).sqrt().max(FINEST_ON_SKIN * radius);
            on_skin + growth * ((p - centre).norm() - radius).abs()
        });
        let under_table = on_skins.fold(thin + (usual - near), f64::min);
        let mut spacing = under_table + growth * (self.table - p.im).max(0.0);
        if self.is_long() {
            let slow = thin.max(self.gap) + SLOW_GROWTH * (usual - near);
            spacing = spacing.min(slow + growth * self.span.distance(p));
        }
        usual.min(spacing)
    }

    /// What blocks a fast stratum turns its water into those beside it, where that spreads and slows.
    fn length_at(&self, depth: f64) -> f64 {
        let lengths = self.strata.iter().map(|&(depths, length)| {
            let distance = (depths.low - depth).max(depth - depths.high).max(0.0);
            length * (1.0 + distance / depths.width())
        });
        lengths.fold(f64::INFINITY, f64::min)
    }

    fn is_long(&self) -> bool {
        self.span.size().re > SHORT * self.length
    }
}

/// How far the flow draws out a disturbance over a bottom, m: the greater of the distances over which
/// that of the heat and that of the head fade. `resistance` is that of the ground and its film, m²·K/W.
pub(super) fn decay_length(case: &CheckedCase, water: &Groundwater, resistance: f64) -> f64 {
    let (mut along, mut across) = (0.0, 0.0);
    for stratum in case.strata_under(water.table) {
        if water.flows_through(stratum.material) {
            let (rate, thickness) = (
                water.capacity_rate(stratum.material),
                stratum.bottom - stratum.top,
            );
            along += rate * thickness;
            across += thickness / rate;
        }
    }
    (along * resistance).max((along * across).sqrt())
}

/// The depths of rows for a steady grid. Far from the layout the cells are so long that any scheme
/// smears a flow across them. Rectangles that lie along it keep a wake as thin as it is, and leave the
/// heat that crosses undisturbed ground to a bottom exactly as it is.
pub(crate) fn rows_along_flow(case: &CheckedCase) -> Vec<f64> {
    /// In unbounded ground the rows end this many of the wake's thicknesses under the layout.
    const THICKNESSES: f64 = 4.0;
    let Some(wake) = Wake::new(case) else {
        return Vec::new();
    };
    let level = case.undisturbed_level();
    let end = match case.borders[Side::Bottom].position {
        Some(bottom) => bottom - level,
        None if wake.is_long() => {
            wake.depth + THICKNESSES * (wake.length * wake.span.size().re).sqrt()
        }
        None => return Vec::new(),
    };
    let gap = |depth: f64| {
        let over_table = (wake.table - level - depth) / 2.0;
        over_table
            .min(ROW_GAPS[1] * wake.depth)
            .max(wake.gap + ROW_GROWTH * (depth - wake.depth).max(0.0))
    };
    let depths = std::iter::successors(Some(gap(0.0)), |&depth| Some(depth + gap(depth)));
    depths
        .take_while(|&depth| depth + gap(depth) / 2.0 < end)
        .collect()
}
