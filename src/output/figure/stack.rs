//! Charts that stand one above the other, each with its own scales and legend.

use super::axes::{Axes, Axis, ROW};
use super::canvas::{Canvas, INK, MARGIN, Type};
use super::chart::{Chart, plot_height};
use super::font::{self, SMALL};
use super::geometry::Rect;
use super::legend;
use super::page::Figure;
use super::paper::Paper;
use super::series::BAR_COLOUR;

/// The height of each chart's frame, as a share of a single chart's.
const HEIGHT: f64 = 0.68;
/// The height of a bar with its name over it.
const BAR_PITCH: f64 = 2.3 * ROW;

/// Level bars with long names, from 0 to 100 %.
pub(crate) struct Ranking {
    pub(crate) caption: String,
    /// From the top: each one's name and its per cent.
    pub(crate) bars: Vec<(String, f64)>,
}

/// Draws the charts under the title of the first, and a ranking under them.
pub(crate) fn stack(
    charts: &[Chart],
    ranking: Option<&Ranking>,
    paper: Paper,
) -> Result<Figure, String> {
    paper.check()?;
    let (mut canvas, page_width) = (Canvas::new(paper.language), paper.page_width());
    let height = HEIGHT * plot_height(page_width);
    let title = charts.first().map_or("", |chart| &chart.title);
    let mut top = canvas.title(title, page_width, None);
    let mut frame = Rect::new([0.0, top], [page_width, height]);
    for chart in charts {
        frame = frame.within(chart.axes(page_width, top, height)?.plot);
    }
    let mut bottom = top;
    for chart in charts {
        let axes = Axes {
            plot: Rect::new([frame.left, top], [frame.width(), height]),
            ..chart.axes(page_width, top, height)?
        };
        let entries = chart.draw(&mut canvas, &axes, page_width);
        bottom = axes.draw(&mut canvas, page_width);
        bottom = legend::draw(&mut canvas, entries, page_width, bottom);
        top = bottom + ROW;
    }
    if let Some(ranking) = ranking {
        let size = [
            frame.width(),
            BAR_PITCH * ranking.bars.len() as f64 + 0.3 * ROW,
        ];
        bottom = ranking.draw(&mut canvas, Rect::new([frame.left, top], size), page_width);
    }
    Ok(Figure {
        sheet: paper.sheet([page_width, bottom + MARGIN])?,
        plot: frame,
        rasters: Vec::new(),
        overlay: canvas,
    })
}

impl Ranking {
    /// Returns the bottom of its caption.
    fn draw(&self, canvas: &mut Canvas, plot: Rect, page_width: f64) -> f64 {
        let axes = Axes {
            plot,
            x: Axis::new(&self.caption, [0.0, 100.0], false, plot.width(), true),
            y: Axis {
                range: [0.0, 1.0],
                log: false,
                ticks: Vec::new(),
                caption: String::new(),
            },
            y_down: true,
        };
        for (index, (name, per_cent)) in self.bars.iter().enumerate() {
            let top = plot.top + BAR_PITCH * index as f64;
            let label = format!("{name}, {per_cent:.0} %");
            let label = font::shorten_caption(&label, SMALL, plot.width() - ROW);
            canvas.text(
                [plot.left + 0.4 * ROW, top + 0.8 * ROW],
                &label,
                Type::starting(SMALL),
            );
            let length = axes.place_x(*per_cent) - plot.left;
            let bar = Rect::new([plot.left, top + 1.4 * ROW], [length, 0.7 * ROW]);
            canvas.shapes(&[bar.outline()], BAR_COLOUR, INK);
        }
        axes.draw(canvas, page_width)
    }
}
