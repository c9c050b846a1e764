//! Charts of lines and bars.

use super::axes::{Axes, Axis};
use super::canvas::{Canvas, MARGIN, Pen, Rgb, Type};
use super::font::{self, BODY, LEADING, SMALL};
use super::geometry::{Point, Polyline, Rect};
use super::legend::{self, Entry};
use super::page::Figure;
use super::paper::Paper;
use super::series::{BAR_WIDTH, Series, Stroke};
use super::ticks::{self, Tick, fits};

/// Grey, to stand back from the series.
const GUIDE_COLOUR: Rgb = [0x55; 3];
const GUIDE_PEN: Pen = Pen::solid(GUIDE_COLOUR, 1.1).dashed(4.0, 3.0);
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
    /// Horizontal rules, each with its name at its right end if it has one.
    pub(crate) guides: Vec<(f64, String)>,
    /// The x of an upright rule.
    pub(crate) upright_guide: Option<f64>,
    /// The outline of an area that is tinted, under the curves.
    pub(crate) band: Vec<[f64; 2]>,
}

/// The height of a chart's frame.
pub(super) fn plot_height(page_width: f64) -> f64 {
    (0.54 * page_width).max(300.0)
}

/// Draws the series with a legend under them.
pub(crate) fn chart(chart: &Chart, paper: Paper) -> Result<Figure, String> {
    paper.check()?;
    let (mut canvas, page_width) = (Canvas::new(paper.language), paper.page_width());
    let top = canvas.title(&chart.title, page_width, None);
    let axes = chart.axes(page_width, top, plot_height(page_width))?;
    let entries = chart.draw(&mut canvas, &axes, page_width);
    let bottom = axes.draw(&mut canvas, page_width);
    let bottom = legend::draw(&mut canvas, entries, page_width, bottom);
    Ok(Figure {
        sheet: paper.sheet([page_width, bottom + MARGIN])?,
        plot: axes.plot,
        rasters: Vec::new(),
        overlay: canvas,
    })
}

impl Chart {
    fn shows(&self, [x, y]: Point) -> bool {
        fits(x, self.log_x) && fits(y, self.log_y)
    }

    /// Draws all that lies within the frame, and returns the entries of the legend.
    pub(super) fn draw(&self, canvas: &mut Canvas, axes: &Axes, page_width: f64) -> Vec<Entry> {
        if !self.band.is_empty() {
            let outline: Polyline = self.band.iter().map(|&point| axes.place(point)).collect();
            canvas.area(&outline, [0xee; 3]);
        }
        axes.draw_grid(canvas);
        draw_guides(canvas, axes, &self.shown_guides(page_width));
        if let Some(x) = self.upright_guide {
            canvas.lines(
                &axes.trace(&[axes.y.range.map(|y| [x, y]).into()]),
                GUIDE_PEN,
            );
        }
        let mut entries = Vec::new();
        for (index, series) in self.series.iter().enumerate() {
            let sample = series.draw(canvas, axes, &self.series[..index]);
            if !series.name.is_empty() {
                entries.push(Entry::new(sample, &series.name));
            }
        }
        entries
    }

    fn shown_guides(&self, page_width: f64) -> Vec<Tick> {
        let guides = self.guides.iter().filter(|guide| fits(guide.0, self.log_y));
        guides
            .map(|(y, name)| (*y, font::shorten(name, SMALL, (0.2 * page_width).max(90.0))))
            .collect()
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
        let base = (self.series.iter().any(Series::has_bars) && !self.log_y).then_some(0.0);
        let levels = guides.iter().map(|guide| guide.0).chain(base);
        let ys = ticks::extent(levels.chain(ys)).unwrap_or(ys);
        let mut range = padded(ys, self.log_y, 0.05);
        // Bars and depths start on the frame.
        if ys[0] == 0.0 && (base.is_some() || self.y_down) {
            range[0] = 0.0;
        }
        Ok(Axis::new(&self.y_label, range, self.log_y, height, false))
    }

    /// The extent, with room for what is wider than a point.
    fn x_range(&self, extent @ [low, high]: [f64; 2]) -> [f64; 2] {
        if self.series.iter().any(Series::has_bars) {
            return [low - BAR_WIDTH, high + BAR_WIDTH];
        }
        let has_markers = self
            .series
            .iter()
            .any(|series| matches!(series.stroke, Stroke::Marked | Stroke::Markers));
        let needs_room = has_markers || !self.band.is_empty();
        padded(extent, self.log_x, if needs_room { 0.04 } else { 0.0 })
    }

    pub(super) fn axes(&self, page_width: f64, top: f64, height: f64) -> Result<Axes, String> {
        let guides = self.shown_guides(page_width);
        let y = self.y_axis(&guides, height)?;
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
        let range = self.x_range(xs);
        let guide_room = guides
            .iter()
            .map(|guide| font::width(&guide.1, SMALL) + 6.0 + MARGIN)
            .fold(0.0, f64::max);
        let left = y.left_margin();
        let mut x = Axis::new(
            &self.x_label,
            range,
            self.log_x,
            page_width - left - guide_room.max(40.0),
            true,
        );
        if self.x_ticks.is_some() {
            x.ticks = named;
        }
        let width = page_width - left - guide_room.max(x.right_margin());
        Ok(Axes {
            plot: Rect::new([left, top], [width, height]),
            x,
            y,
            y_down: self.y_down,
        })
    }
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
        canvas.line(&[[left, y], [right, y]], GUIDE_PEN);
        let y = y.max(free_from);
        canvas.text(
            [right + 6.0, y],
            name,
            Type::starting(SMALL).coloured(GUIDE_COLOUR),
        );
        free_from = y + SMALL * LEADING;
    }
}
