//! Lines along the heat flow, each standing for the same amount of heat.

use crate::field::{Field, Spot};
use crate::geometry::{Bounds, Curve, Point, dot, length};

/// About this many lines are drawn: enough to show the pattern, and few enough to tell apart.
const LINES: f64 = 30.0;
/// The places on each pipe, channel and edge of the window at which the flux is read.
const SAMPLES: u32 = 200;

/// Follows the heat flux through a window, in steps of a length in metres.
struct Tracer<'a> {
    field: &'a Field,
    window: Bounds,
    step: f64,
}

impl Tracer<'_> {
    fn flux(&self, p: Point, hint: &mut Option<usize>) -> Option<Point> {
        let Spot::Solid(element, place) = self.field.locate(p, *hint)? else {
            return None;
        };
        *hint = Some(element);
        if self.field.mesh().elements[element].pipe.is_some() {
            return None;
        }
        Some(self.field.flux_at(p, element, place))
    }

    /// Follows the flow by the midpoint rule until it leaves the ground or the window, stalls, or fades.
    fn line(&self, start: Point, least_flux: f64) -> Vec<Point> {
        let (mut line, mut hint, mut heading) = (vec![start], None, Point::default());
        let mut direction = |p: Point| {
            self.flux(p, &mut hint)
                .filter(|&flux| length(flux) >= least_flux)
                .map(|flux| flux / length(flux))
                .filter(|direction| direction.is_finite())
        };
        while let Some(&here) = line
            .last()
            .filter(|&&p| self.window.holds(p, self.step) && line.len() < 3000)
        {
            let onward = direction(here)
                .map(|first| direction(here + first * self.step / 2.0).unwrap_or(first));
            let Some(onward) = onward.filter(|&onward| dot(onward, heading) > -0.9) else {
                break;
            };
            line.push(here + onward * self.step);
            heading = onward;
        }
        line
    }
}

/// The lines start where heat enters the ground in the window: at pipes, channels, the surface and its edges.
pub(super) fn trace(field: &Field, window: Bounds) -> Vec<Vec<Point>> {
    let (case, size) = (field.case(), window.size());
    let tracer = Tracer {
        field,
        window,
        step: size.re.max(size.im) / 500.0,
    };
    let skins = case
        .pipes
        .iter()
        .map(|pipe| pipe.skin().outline())
        .chain(case.cells.iter().map(|cell| cell.outline.clone()));
    let edges = case.terrain.ground(window).curves;
    // Each curve has the ground on its left.
    let borders: Vec<Curve> = skins
        .flat_map(|skin| skin.curves.into_iter().rev().map(|curve| curve.reversed()))
        .chain(edges)
        .collect();
    let mut hint = None;
    let mut inlets: Vec<(Point, f64)> = Vec::new();
    for (curve, k) in borders
        .iter()
        .flat_map(|curve| (0..SAMPLES).map(move |k| (curve, f64::from(k))))
    {
        let [a, middle, b] =
            [0.0, 0.5, 1.0].map(|share| curve.at((k + share) / f64::from(SAMPLES)));
        let inward = (b - a) * Point::i();
        let p = middle + inward * (0.02 * tracer.step / length(inward));
        if let Some(flux) = tracer.flux(p, &mut hint)
            && window.holds(p, 0.0)
        {
            inlets.push((p, dot(flux, inward).max(0.0)));
        }
    }
    let share = inlets.iter().map(|inlet| inlet.1).sum::<f64>() / LINES;
    // Groundwater takes up what is conducted. A line ends where its share would fill half the window.
    let least_flux = if case.seepage().is_some() {
        2.0 * share / size.im
    } else {
        0.0
    };
    let mut gathered = share / 2.0;
    let mut lines = Vec::new();
    for (start, heat) in inlets {
        gathered += heat;
        if gathered > share && share > 1e-9 {
            gathered -= share;
            lines.push(tracer.line(start, least_flux));
        }
    }
    lines.retain(|line| line.len() > 2);
    lines
}
