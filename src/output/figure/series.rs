//! The series of a chart, and how each is drawn.

use super::axes::Axes;
use super::canvas::{Canvas, INK, Pen, Rgb, WHITE};
use super::geometry::{Point, Polyline, Rect};
use super::legend::{Sample, marker};
use super::ticks::fits;

/// With more markers than this, their white borders would hide the line.
const MOST_BORDERED_MARKERS: usize = 60;

/// A series with more points than this has two to a page unit.
const DENSE: usize = 1500;

/// The dashes of a chart's lines in turn, which tell them apart in grey.
const DASHES: [Option<[f64; 2]>; 4] = [None, Some([15.0, 3.0]), Some([2.5, 2.5]), Some([6.0, 2.5])];
/// A line with more points than this is too jagged for dashes.
const MOST_DASHED: usize = 1000;
/// The width of a bar, where bars stand one apart.
pub(super) const BAR_WIDTH: f64 = 0.7;

/// After Okabe and Ito: colours that stay distinct under colour blindness.
const COLOURS: [Rgb; 8] = [
    [0x00, 0x72, 0xb2],
    [0xd5, 0x5e, 0x00],
    [0x00, 0x9e, 0x73],
    [0xcc, 0x79, 0xa7],
    [0xe6, 0x9f, 0x00],
    [0x56, 0xb4, 0xe9],
    [0x22, 0x22, 0x22],
    [0x8c, 0x8c, 0x8c],
];

pub(super) const BAR_COLOUR: Rgb = COLOURS[5];
/// For a bar that is over a limit. It is darker in grey too.
pub(super) const ALARM_COLOUR: Rgb = COLOURS[1];

/// How a series is drawn.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Stroke {
    #[default]
    Line,
    /// Thin, for what the other lines are read against.
    Dashed,
    /// A line with a marker on each point.
    Marked,
    /// The markers alone.
    Markers,
    /// From 0 to each point. Their x are whole numbers.
    Bars,
    /// The same with no fill, for values that are incomplete.
    HollowBars,
    /// Markers with no fill and no line, for the same.
    HollowMarkers,
}

/// One curve, or one set of bars.
#[derive(Clone, Default)]
pub(crate) struct Series {
    /// A series with no name has no entry in the legend.
    pub(crate) name: String,
    /// A point that is not finite, or not positive on a logarithmic axis, breaks the line.
    pub(crate) points: Vec<[f64; 2]>,
    pub(crate) stroke: Stroke,
}

impl Series {
    pub(crate) fn new(name: impl Into<String>, stroke: Stroke, points: Vec<[f64; 2]>) -> Self {
        Self {
            name: name.into(),
            points,
            stroke,
        }
    }

    pub(super) fn has_bars(&self) -> bool {
        matches!(self.stroke, Stroke::Bars | Stroke::HollowBars)
    }

    /// Draws it after the series `before` it, and returns its sample for the legend.
    pub(super) fn draw(&self, canvas: &mut Canvas, axes: &Axes, before: &[Self]) -> Sample {
        let shown = self
            .points
            .iter()
            .copied()
            .filter(|&point| has_place(axes, point));
        let (shapes, fill): (Vec<Polyline>, Rgb) = match self.stroke {
            Stroke::Line | Stroke::Dashed | Stroke::Marked => {
                return self.draw_line(canvas, axes, before);
            }
            Stroke::Markers => {
                let (colour, shape) = (self.pen(before).colour, before.len());
                let markers: Vec<Polyline> = shown
                    .map(|point| marker(axes.place(point), shape))
                    .collect();
                canvas.shapes(&markers, colour, INK);
                return Sample::Marker(colour, shape);
            }
            Stroke::Bars => (shown.map(|point| bar(axes, point)).collect(), BAR_COLOUR),
            Stroke::HollowBars => (shown.map(|point| bar(axes, point)).collect(), WHITE),
            Stroke::HollowMarkers => (
                shown.map(|point| marker(axes.place(point), 0)).collect(),
                WHITE,
            ),
        };
        canvas.shapes(&shapes, fill, INK);
        Sample::Fill(fill, None)
    }

    fn pen(&self, before: &[Self]) -> Pen {
        // A broad line through years of daily values would be a band.
        let width = if self.points.len() > DENSE { 1.1 } else { 2.2 };
        let pen = Pen::solid(COLOURS[before.len() % COLOURS.len()], width);
        if self.stroke == Stroke::Dashed {
            return Pen::solid(pen.colour, width.min(1.5)).dashed(8.0, 5.0);
        }
        // Once the colours repeat, the dashes fall on others than before.
        let mut dash = before.len() / COLOURS.len();
        if self.stroke == Stroke::Line && self.points.len() <= MOST_DASHED {
            dash += before
                .iter()
                .filter(|other| other.stroke == Stroke::Line)
                .count();
        }
        Pen {
            dash: DASHES[dash % DASHES.len()],
            ..pen
        }
    }

    fn draw_line(&self, canvas: &mut Canvas, axes: &Axes, before: &[Self]) -> Sample {
        let (pen, shape, is_marked) = (
            self.pen(before),
            before.len(),
            self.stroke == Stroke::Marked,
        );
        let is_shown = |j: usize| {
            self.points
                .get(j)
                .is_some_and(|&point| has_place(axes, point))
        };
        let mut line = Vec::new();
        let mut markers: Vec<Polyline> = Vec::new();
        for (j, &point) in self.points.iter().enumerate() {
            if !is_shown(j) {
                line.push([f64::NAN; 2]);
                continue;
            }
            line.push(point);
            // A point with no neighbour has no line to show it.
            if is_marked || !(is_shown(j.wrapping_sub(1)) || is_shown(j + 1)) {
                markers.push(marker(axes.place(point), shape));
            }
        }
        canvas.lines(&axes.trace(&[line]), pen);
        let border = if markers.len() > MOST_BORDERED_MARKERS {
            pen.colour
        } else {
            WHITE
        };
        canvas.shapes(&markers, pen.colour, border);
        Sample::Line(pen, is_marked.then_some(shape))
    }
}

fn has_place(axes: &Axes, [x, y]: Point) -> bool {
    fits(x, axes.x.log) && fits(y, axes.y.log)
}

fn bar(axes: &Axes, [x, y]: Point) -> Polyline {
    let corners = [[x - BAR_WIDTH / 2.0, 0.0], [x + BAR_WIDTH / 2.0, y]];
    Rect::round(corners.map(|corner| axes.place(corner)))
        .within(axes.plot)
        .outline()
}
