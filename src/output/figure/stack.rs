//! Charts that stand one above the other, each with its own scales and legend.

use super::axes::{Axes, ROW};
use super::canvas::{Canvas, MARGIN, Type};
use super::chart::{Chart, plot_height};
use super::font::{self, BODY};
use super::geometry::Rect;
use super::legend;
use super::page::Figure;
use super::paper::Paper;
use super::ranking::Ranking;

/// The height of each chart's frame, as a share of a single chart's.
const HEIGHT: f64 = 0.68;
/// Between a panel and the letter of the next.
const GAP: f64 = 0.6 * ROW;
/// Beside a ranking that stands alone, for the numbers at the ends of its axis.
const SIDE_ROOM: f64 = 2.0 * ROW;

/// Draws the charts and then the rankings, under the title of the first of them.
pub(crate) fn stack(
    charts: &[Chart],
    rankings: &[Ranking],
    paper: Paper,
) -> Result<Figure, String> {
    paper.check()?;
    let (mut canvas, page_width) = (Canvas::new(paper.language), paper.page_width());
    let height = HEIGHT * plot_height(page_width);
    let titles = charts.iter().map(|chart| &chart.title);
    let title = titles
        .chain(rankings.iter().map(|ranking| &ranking.title))
        .next()
        .map_or("", |title| title);
    let mut top = canvas.title(title, page_width, None);
    let mut frame = Rect::new([0.0, top], [page_width, height]);
    if charts.is_empty() {
        frame = Rect::new([SIDE_ROOM, top], [page_width - 2.0 * SIDE_ROOM, height]);
    }
    for chart in charts {
        frame = frame.within(chart.axes(page_width, top, height)?.plot);
    }
    let is_lettered = charts.len() + rankings.len() > 1;
    let mut letters = ('a'..='z').filter(|_| is_lettered);
    let mut bottom = top;
    for chart in charts {
        top = heading(&mut canvas, letters.next(), "", frame, top);
        let axes = Axes {
            plot: Rect::new([frame.left, top], [frame.width(), height]),
            ..chart.axes(page_width, top, height)?
        };
        let entries = chart.draw(&mut canvas, &axes, page_width);
        bottom = axes.draw(&mut canvas, page_width);
        bottom = legend::draw(&mut canvas, entries, page_width, bottom);
        top = bottom + GAP;
    }
    for ranking in rankings {
        top = heading(&mut canvas, letters.next(), &ranking.heading, frame, top);
        let plot = Rect::new([frame.left, top], [frame.width(), ranking.height()]);
        bottom = ranking.draw(&mut canvas, plot, page_width);
        top = bottom + GAP;
    }
    Ok(Figure {
        sheet: paper.sheet([page_width, bottom + MARGIN])?,
        plot: frame,
        rasters: Vec::new(),
        overlay: canvas,
    })
}

/// Sets a panel's letter and its words over its frame, and returns where the frame then starts.
fn heading(canvas: &mut Canvas, letter: Option<char>, words: &str, frame: Rect, top: f64) -> f64 {
    let text = match letter {
        Some(letter) => format!("({letter}) {words}"),
        None if words.is_empty() => return top,
        None => words.into(),
    };
    let text = font::shorten(text.trim_end(), BODY, frame.width());
    canvas.text([frame.left, top + ROW / 2.0], &text, Type::starting(BODY));
    top + 1.2 * ROW
}
