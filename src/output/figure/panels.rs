//! Line charts that stand one above the other, over one horizontal axis.

use super::axes::{Axes, ROW, upright_caption};
use super::canvas::{Canvas, MARGIN, PAGE_WIDTH, Type};
use super::chart::{Chart, PLOT_HEIGHT, Series};
use super::font::{self, SMALL};
use super::geometry::Rect;
use super::legend::{self, Entry, Sample};
use super::page::{Figure, Sheet};

/// The least height of a panel's frame.
const LEAST_HEIGHT: f64 = 125.0;

/// One frame, with its name over it.
pub(crate) struct Panel {
    pub(crate) name: String,
    pub(crate) series: Vec<Series>,
}

/// Draws the panels with the title, captions and ticks of `frame`. The first gives the legend.
pub(crate) fn panels(
    frame: &Chart,
    panels: &[Panel],
    width: Option<u32>,
) -> Result<Figure, String> {
    let mut canvas = Canvas::default();
    let top = canvas.title(&frame.title, PAGE_WIDTH, None) + ROW;
    let height = (PLOT_HEIGHT / panels.len() as f64).max(LEAST_HEIGHT);
    let chart_of = |series: Vec<Series>| Chart {
        series,
        y_label: String::new(),
        ..frame.clone()
    };
    // The axes of all series together leave room for the labels of any panel.
    let all = chart_of(
        panels
            .iter()
            .flat_map(|panel| panel.series.clone())
            .collect(),
    );
    let shared = all.axes(&[], top, height)?;
    let (mut whole, mut bottom) = (shared.plot, top);
    for (index, panel) in panels.iter().enumerate() {
        let chart = chart_of(panel.series.clone());
        let top = top + index as f64 * (height + 1.6 * ROW);
        let mut axes = Axes {
            plot: Rect::new([whole.left, top], [whole.width(), height]),
            x: shared.x.clone(),
            ..chart.axes(&[], top, height)?
        };
        if index + 1 < panels.len() {
            axes.x.caption.clear();
            axes.x.ticks.iter_mut().for_each(|(_, label)| label.clear());
        }
        bottom = draw_panel(&mut canvas, &chart, &axes, &panel.name);
        whole.bottom = axes.plot.bottom;
    }
    upright_caption(&mut canvas, &frame.y_label, MARGIN + ROW / 2.0, whole);
    let named = panels
        .iter()
        .take(1)
        .flat_map(|panel| panel.series.iter().enumerate());
    let entries = named
        .map(|(index, series)| Entry::new(Sample::Line(series.pen(index), None), &series.name));
    let bottom = legend::draw(&mut canvas, entries.collect(), PAGE_WIDTH, bottom);
    Ok(Figure {
        sheet: Sheet::new([PAGE_WIDTH, bottom + MARGIN], width)?,
        plot: whole,
        raster: None,
        overlay: canvas,
    })
}

/// Returns the bottom of what it draws.
fn draw_panel(canvas: &mut Canvas, chart: &Chart, axes: &Axes, name: &str) -> f64 {
    axes.draw_grid(canvas);
    for index in 0..chart.series.len() {
        chart.draw_series(canvas, axes, index);
    }
    let name = font::shorten(name, SMALL, axes.plot.width());
    canvas.text(
        [axes.plot.left, axes.plot.top - ROW / 2.0],
        &name,
        Type::starting(SMALL),
    );
    axes.draw(canvas, PAGE_WIDTH)
}
