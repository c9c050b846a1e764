//! The band over a plot: the ground's surface, its snow and strips, and the weather in words.

use crate::output::figure::axes::{Axes, ROW};
use crate::output::figure::canvas::{Canvas, INK, Pen, Rgb, Type};
use crate::output::figure::font::{self, SMALL};
use crate::output::figure::geometry::{Point, Polyline, Rect, distance, simplify};
use crate::output::figure::legend::{Entry, Sample};
use crate::output::figure::scene::{Strip, Surface};
use crate::output::figure::ticks;

/// Snow is drawn to scale, unless it would be higher than this share of the plot's height.
const MOST_SNOW: f64 = 0.4;
const SNOW: Rgb = [0xf0; 3];
const STRIP_PEN: Pen = Pen::solid(INK, 4.5);

/// The share of its true height at which the snow is drawn.
fn snow_scale(surface: &Surface, axes: &Axes) -> f64 {
    let [top, bottom] = axes.y.range;
    (MOST_SNOW * (bottom - top) / surface.deepest_snow).min(1.0)
}

/// The height of a depth of snow on the page.
fn snow_height(surface: &Surface, axes: &Axes, metres: f64) -> f64 {
    snow_scale(surface, axes) * (axes.place_y(metres) - axes.place_y(0.0))
}

/// Up to the top of the snow and of the strips' names.
fn lower_height(surface: &Surface, axes: &Axes) -> f64 {
    let names = surface
        .strips
        .iter()
        .map(|strip| snow_height(surface, axes, strip.snow) + ROW + 4.0);
    names.fold(snow_height(surface, axes, surface.deepest_snow), f64::max)
}

/// The room that the band needs over the plot.
pub(super) fn height(surface: Option<&Surface>, axes: &Axes) -> f64 {
    surface.map_or(0.0, |surface| {
        lower_height(surface, axes) + if surface.weather.is_empty() { 0.0 } else { ROW }
    })
}

/// The frame of a plot. Over uneven ground it has no top, which would run through the air.
pub(super) fn frame(surface: Option<&Surface>, axes: &Axes) -> Polyline {
    let Rect {
        left,
        top,
        right,
        bottom,
    } = axes.plot;
    if surface.is_none_or(|surface| surface.ground.is_empty()) {
        return axes.plot.outline();
    }
    vec![[left, top], [left, bottom], [right, bottom], [right, top]]
}

/// The visible parts of the ground's line between two values of x, on the page.
fn ground(surface: &Surface, axes: &Axes, across: [f64; 2]) -> Vec<Polyline> {
    let Rect {
        left, top, right, ..
    } = axes.plot;
    let [from, to] = across.map(|x| axes.place_x(x).clamp(left, right));
    if from >= to {
        return Vec::new();
    } else if surface.ground.is_empty() {
        return vec![vec![[from, top], [to, top]]];
    }
    // A step at either end belongs to what lies beyond it.
    let between = Rect {
        left: from + 1e-6,
        right: to - 1e-6,
        ..axes.plot.grown(1e-6)
    };
    between.clip(&Vec::from_iter(
        surface.ground.iter().map(|&p| axes.place(p)),
    ))
}

/// The line that runs at a `height` over one that leads to the right.
fn raised(line: &[Point], height: f64, within: Rect) -> Polyline {
    /// Keeps the point over a sharp corner within twice the height.
    const LEAST_OPENING: f64 = 0.5;
    let mut line = line.to_vec();
    line.dedup();
    let normal =
        |&[a, b]: &[Point; 2]| [b[1] - a[1], a[0] - b[0]].map(|part| part / distance(a, b));
    let normals: Vec<Point> = line.array_windows().map(normal).collect();
    let over = |(k, [x, y]): (usize, &Point)| {
        let before = normals.get(k.saturating_sub(1))?;
        let after = normals.get(k).unwrap_or(before);
        let reach = height / (1.0 + before[0] * after[0] + before[1] * after[1]).max(LEAST_OPENING);
        let x = x + reach * (before[0] + after[0]);
        Some([
            x.clamp(within.left, within.right),
            y + reach * (before[1] + after[1]),
        ])
    };
    line.iter().enumerate().filter_map(over).collect()
}

/// The outlines of a bank of snow. On uneven ground it has one height, at right angles to that.
fn bank(surface: &Surface, axes: &Axes, profile: &[Point]) -> Vec<Polyline> {
    let (Some(first), Some(last)) = (profile.first(), profile.last()) else {
        return Vec::new();
    };
    let Rect {
        left, top, right, ..
    } = axes.plot;
    let outline = |base: Polyline| {
        let crest = if surface.ground.is_empty() {
            let place = |&[x, snow]: &Point| {
                [
                    axes.place_x(x).clamp(left, right),
                    top - snow_height(surface, axes, snow),
                ]
            };
            simplify(&Vec::from_iter(profile.iter().map(place)), 0.2)
        } else {
            raised(&base, snow_height(surface, axes, first[1]), axes.plot)
        };
        crest.into_iter().chain(base.into_iter().rev()).collect()
    };
    let bases = ground(surface, axes, [first[0], last[0]]);
    bases.into_iter().map(outline).collect()
}

/// The box over a strip in which its name stands, if it fits.
pub(super) fn name_box(surface: &Surface, strip: &Strip, axes: &Axes) -> Option<Rect> {
    let lines = ground(surface, axes, strip.x);
    let extent = Rect::round(lines.into_iter().flatten());
    let size = [font::width(&strip.name, SMALL) + 6.0, ROW];
    let y = extent.top - snow_height(surface, axes, strip.snow) - 4.0 - ROW / 2.0;
    (size[0] <= extent.width()).then(|| Rect::around([extent.centre()[0], y], size))
}

/// Returns the entries of the legend.
pub(super) fn draw(canvas: &mut Canvas, surface: &Surface, axes: &Axes) -> Vec<Entry> {
    let Rect {
        left, top, right, ..
    } = axes.plot;
    let mut entries = Vec::new();
    let banks: Vec<Polyline> = surface
        .snow
        .iter()
        .flat_map(|profile| bank(surface, axes, profile))
        .collect();
    canvas.shapes(&banks, SNOW, [0x70; 3]);
    if surface.deepest_snow > 0.0 {
        let name = if snow_scale(surface, axes) < 1.0 {
            canvas
                .language
                .pick("snow, not to scale", "снег, не в масштабе")
        } else {
            canvas.language.pick("snow", "снег")
        };
        entries.push(Entry::new(Sample::Fill(SNOW, None), name));
    }
    canvas.lines(&ground(surface, axes, axes.x.range), Pen::solid(INK, 2.2));
    for strip in &surface.strips {
        entries.extend(draw_strip(canvas, surface, strip, axes));
    }
    let weather = font::shorten(&surface.weather, SMALL, right - left);
    let y = top - lower_height(surface, axes) - ROW / 2.0 - 2.0;
    canvas.text([left + 6.0, y], &weather, Type::starting(SMALL));
    entries
}

/// Returns an entry for the legend if the strip is narrower than its name. That gives its place.
fn draw_strip(canvas: &mut Canvas, surface: &Surface, strip: &Strip, axes: &Axes) -> Option<Entry> {
    let lines = ground(surface, axes, strip.x);
    let ends = [*lines.first()?.first()?, *lines.last()?.last()?];
    let over = |line: &Polyline| raised(line, 2.2, axes.plot);
    canvas.lines(&Vec::from_iter(lines.iter().map(over)), STRIP_PEN);
    // These part two strips that meet.
    let is_inner = |&[x, _]: &Point| axes.plot.left + 0.01 < x && x < axes.plot.right - 0.01;
    let ticks = ends
        .into_iter()
        .filter(is_inner)
        .map(|[x, y]| vec![[x, y], [x, y - 11.0]]);
    canvas.lines(&Vec::from_iter(ticks), Pen::solid(INK, 1.2));
    if let Some(place) = name_box(surface, strip, axes) {
        canvas.text(place.centre(), &strip.name, Type::centred(SMALL));
        return None;
    }
    let [from, to] = strip.x.map(|x| canvas.language.digits(&ticks::label(x)));
    let name = format!(
        "{}: x = {from} … {to} {}",
        strip.name,
        canvas.language.unit("m")
    );
    Some(Entry::new(Sample::Line(STRIP_PEN, None), name))
}
