//! Line charts.

use super::axes::{Axes, Axis};
use super::canvas::{Canvas, MARGIN, PAGE_WIDTH, Pen, Rgb, Type, WHITE};
use super::font::{self, BODY, LEADING, SMALL};
use super::geometry::{Point, Polyline, Rect};
use super::legend::{self, Entry, Sample, marker};
use super::page::{Figure, Sheet};
use super::ticks::{self, Tick, is_drawable};

/// The height of every chart's frame.
pub(super) const PLOT_HEIGHT: f64 = 430.0;
/// A guide's name is shortened to this width.
const GUIDE_ROOM: f64 = 150.0;
/// Grey, to stand back from the series.
const GUIDE_COLOUR: Rgb = [0x55; 3];
/// With more markers than this, their white borders would hide the line.
const MOST_BORDERED_MARKERS: usize = 60;

/// A series with more points than this has two to a page unit.
const DENSE: usize = 1500;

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

/// Curves over one pair of axes.
#[derive(Clone, Default)]
pub(crate) struct Chart {
    pub(crate) title: String,
    pub(crate) x_label: String,
    pub(crate) y_label: String,
    pub(crate) log_x: bool,
    pub(crate) log_y: bool,
    pub(crate) y_down: bool,
    pub(crate) series: Vec<Series>,
    /// Named ticks, such as months or categories, in place of round numbers.
    pub(crate) x_ticks: Option<Vec<(f64, String)>>,
    /// Labelled horizontal rules.
    pub(crate) guides: Vec<(f64, String)>,
}

/// One curve.
#[derive(Clone, Default)]
pub(crate) struct Series {
    /// A series with no name has no entry in the legend.
    pub(crate) name: String,
    /// A point that is not finite, or not positive on a logarithmic axis, breaks the line.
    pub(crate) points: Vec<[f64; 2]>,
    pub(crate) dashed: bool,
    pub(crate) markers: bool,
}

/// Draws the series with a legend under them.
pub(crate) fn chart(chart: &Chart, width: Option<u32>) -> Result<Figure, String> {
    let mut canvas = Canvas::default();
    let top = canvas.title(&chart.title, PAGE_WIDTH, None);
    let guides = chart
        .guides
        .iter()
        .filter(|guide| fits(guide.0, chart.log_y));
    let guides: Vec<Tick> = guides
        .map(|(y, name)| (*y, font::shorten(name, SMALL, GUIDE_ROOM)))
        .collect();
    let axes = chart.axes(&guides, top, PLOT_HEIGHT)?;
    axes.draw_grid(&mut canvas);
    draw_guides(&mut canvas, &axes, &guides);
    let mut entries = Vec::new();
    for (i, series) in chart.series.iter().enumerate() {
        chart.draw_series(&mut canvas, &axes, i);
        if !series.name.is_empty() {
            let sample = Sample::Line(series.pen(i), series.markers.then_some(i));
            entries.push(Entry::new(sample, &series.name));
        }
    }
    let bottom = axes.draw(&mut canvas, PAGE_WIDTH);
    let bottom = legend::draw(&mut canvas, entries, PAGE_WIDTH, bottom);
    let sheet = Sheet::new([PAGE_WIDTH, bottom + MARGIN], width)?;
    Ok(Figure {
        sheet,
        plot: axes.plot,
        raster: None,
        overlay: canvas,
    })
}

impl Series {
    /// The pen of a chart's series number `index`. Once the colours repeat, dashes tell them apart.
    pub(super) fn pen(&self, index: usize) -> Pen {
        // A broad line through years of daily values would be a band.
        let width = if self.points.len() > DENSE { 1.1 } else { 2.2 };
        let pen = Pen::solid(COLOURS[index % COLOURS.len()], width);
        if self.dashed {
            pen.dashed(9.0, 5.0)
        } else if index >= COLOURS.len() {
            pen.dashed(2.0 * (index / COLOURS.len()).pow(2) as f64, 2.0)
        } else {
            pen
        }
    }
}

impl Chart {
    fn shows(&self, [x, y]: Point) -> bool {
        fits(x, self.log_x) && fits(y, self.log_y)
    }

    pub(super) fn draw_series(&self, canvas: &mut Canvas, axes: &Axes, index: usize) {
        let series = &self.series[index];
        let pen = series.pen(index);
        let is_shown = |j: usize| series.points.get(j).is_some_and(|&point| self.shows(point));
        let mut line = Vec::new();
        let mut markers: Vec<Polyline> = Vec::new();
        for (j, &point) in series.points.iter().enumerate() {
            if !is_shown(j) {
                line.push([f64::NAN; 2]);
                continue;
            }
            line.push(point);
            // A point with no neighbour has no line to show it.
            if series.markers || !(is_shown(j.wrapping_sub(1)) || is_shown(j + 1)) {
                markers.push(marker(axes.place(point), index));
            }
        }
        canvas.lines(&axes.trace(&[line]), pen);
        let border = if markers.len() > MOST_BORDERED_MARKERS {
            pen.colour
        } else {
            WHITE
        };
        canvas.shapes(&markers, pen.colour, border);
    }

    fn points(&self) -> impl Iterator<Item = Point> {
        self.series
            .iter()
            .flat_map(|series| series.points.iter().copied())
    }

    fn nothing_to_draw(&self) -> String {
        if self.log_x || self.log_y {
            "the chart has no positive values for its logarithmic axis; check the results in a table".into()
        } else {
            "the chart has no values to draw; check the results in a table".into()
        }
    }

    /// It spans the points and the guides.
    fn y_axis(&self, guides: &[Tick], height: f64) -> Result<Axis, String> {
        let ys = self
            .points()
            .filter(|&point| self.shows(point))
            .map(|point| point[1]);
        let ys = ticks::extent(ys).ok_or_else(|| self.nothing_to_draw())?;
        let ys = ticks::extent(guides.iter().map(|guide| guide.0).chain(ys)).unwrap_or(ys);
        let range = padded(ys, self.log_y, 0.05);
        Ok(Axis::new(&self.y_label, range, self.log_y, height, false))
    }

    pub(super) fn axes(&self, guides: &[Tick], top: f64, height: f64) -> Result<Axes, String> {
        let y = self.y_axis(guides, height)?;
        let named = self
            .x_ticks
            .iter()
            .flatten()
            .filter(|tick| fits(tick.0, self.log_x));
        let mut named: Vec<Tick> = named
            .map(|(x, name)| (*x, font::shorten(name, BODY, 300.0)))
            .collect();
        named.sort_by(|a, b| a.0.total_cmp(&b.0));
        let xs = self
            .points()
            .map(|point| point[0])
            .filter(|&x| fits(x, self.log_x));
        let xs = ticks::extent(xs.chain(named.iter().map(|tick| tick.0)))
            .ok_or_else(|| self.nothing_to_draw())?;
        let has_markers = self.series.iter().any(|series| series.markers);
        let range = padded(xs, self.log_x, if has_markers { 0.04 } else { 0.0 });
        let guide_room = guides
            .iter()
            .map(|guide| font::width(&guide.1, SMALL) + 6.0 + MARGIN)
            .fold(0.0, f64::max);
        let left = y.left_margin();
        let mut x = Axis::new(
            &self.x_label,
            range,
            self.log_x,
            PAGE_WIDTH - left - guide_room.max(40.0),
            true,
        );
        if self.x_ticks.is_some() {
            x.ticks = named;
        }
        let width = PAGE_WIDTH - left - guide_room.max(x.right_margin());
        Ok(Axes {
            plot: Rect::new([left, top], [width, height]),
            x,
            y,
            y_down: self.y_down,
        })
    }
}

fn fits(value: f64, log: bool) -> bool {
    is_drawable(value) && (!log || value > 1e-90)
}

/// The extent with a share of it added at each end.
fn padded(extent: [f64; 2], log: bool, share: f64) -> [f64; 2] {
    let [low, high] = ticks::opened(extent);
    if log {
        let factor = (high / low).powf(share);
        return [low / factor, high * factor];
    }
    let room = share * (high - low);
    [low - room, high + room]
}

/// Rules across the plot, named in the right margin, where no series can cross the names.
fn draw_guides(canvas: &mut Canvas, axes: &Axes, guides: &[Tick]) {
    let mut rules: Vec<_> = guides
        .iter()
        .map(|(y, name)| (axes.place_y(*y), name))
        .collect();
    rules.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut free_from = 0.0_f64;
    for (y, name) in rules {
        let Rect { left, right, .. } = axes.plot;
        canvas.line(
            &[[left, y], [right, y]],
            Pen::solid(GUIDE_COLOUR, 1.1).dashed(4.0, 3.0),
        );
        let y = y.max(free_from);
        canvas.text(
            [right + 6.0, y],
            name,
            Type::starting(SMALL).coloured(GUIDE_COLOUR),
        );
        free_from = y + SMALL * LEADING;
    }
}
