//! Several fields in rows and columns, on one colour scale.

use super::colouring::Colouring;
use super::drawing::Drawing;
use super::extents::Extents;
use super::overlay::Role;
use super::plot::Plot;
use super::single::{aspect, scales};
use super::style::Style;
use super::surface;
use crate::output::figure::axes::Axes;
use crate::output::figure::canvas::{Canvas, MARGIN, Type};
use crate::output::figure::font::{self, LEADING, SMALL};
use crate::output::figure::geometry::Rect;
use crate::output::figure::page::Figure;
use crate::output::figure::scene::Scene;

/// Between two columns.
const GAP: f64 = 30.0;
/// No column is narrower, unless it is the only one.
const NARROWEST_COLUMN: f64 = 200.0;
/// The height that the panels together aim at, as a share of their width.
const SHAPE: f64 = 0.8;
/// Small panels get fewer isotherms than a single picture.
const INTERVALS: f64 = 10.0;
/// The most rows that one line of a heading is wrapped into.
const MOST_ROWS: usize = 3;

/// The scenes share one window. Each has its title over it, in lines of its own.
pub(crate) fn side_by_side(title: &str, scenes: &[Scene], style: &Style) -> Result<Figure, String> {
    style.check()?;
    let extents = scenes
        .iter()
        .map(Extents::of)
        .collect::<Result<Vec<_>, _>>()?;
    let extents = extents
        .into_iter()
        .reduce(Extents::join)
        .ok_or("there is no field to draw")?;
    let colouring = Colouring::new(&scenes[0], style, extents, INTERVALS);
    let page_width = style.paper.page_width();
    let grid = Grid::new(scenes, style);

    let mut drawing = Drawing::new(scenes, style.paper, page_width);
    let mut bottom = drawing.canvas.title(title, page_width, None) - 10.0;
    let mut first = None;
    for (row, in_row) in scenes.chunks(grid.columns).enumerate() {
        let top = grid.draw_headings(&mut drawing.canvas, in_row, bottom + 6.0);
        let bands = in_row
            .iter()
            .map(|scene| surface::height(scene.surface.as_ref(), &grid.axes));
        let top = top + 6.0 + bands.fold(0.0, f64::max);
        for (column, scene) in in_row.iter().enumerate() {
            let is_lowest = (row + 1) * grid.columns + column >= scenes.len();
            let axes = grid.axes(column, top, is_lowest);
            drawing.add(&Plot::new(scene, style, &axes, &colouring), Role::Section);
            let end = axes.draw_with(
                surface::frame(scene.surface.as_ref(), &axes),
                &mut drawing.canvas,
                page_width,
            );
            bottom = bottom.max(if is_lowest {
                end
            } else {
                axes.plot.bottom + 10.0
            });
            first.get_or_insert(axes.plot);
        }
    }
    if !style.show_materials {
        bottom = colouring
            .bar()
            .draw_under(&mut drawing.canvas, page_width, bottom);
    }
    bottom = drawing.draw_legends(bottom);
    drawing.finish(first.unwrap_or(grid.axes.plot), bottom + MARGIN)
}

/// The columns of the page.
struct Grid {
    columns: usize,
    /// Of a panel in the first column, at the top of the page.
    axes: Axes,
}

impl Grid {
    fn new(scenes: &[Scene], style: &Style) -> Self {
        let (page_width, language, scene) =
            (style.paper.page_width(), style.paper.language, &scenes[0]);
        let (count, aspect) = (scenes.len(), aspect(scene));
        let (x, y) = scales(scene, language, page_width);
        let (left, room) = (
            y.left_margin(),
            page_width - y.left_margin() - x.right_margin(),
        );
        let width = |columns: usize| (room - GAP * (columns - 1) as f64) / columns as f64;
        let misfit = |&columns: &usize| {
            let rows = count.div_ceil(columns);
            let shape = aspect * rows as f64 / columns as f64;
            (shape / SHAPE).ln().abs() + 0.5 * (rows * columns - count) as f64
        };
        let possible =
            (1..=count).filter(|&columns| columns == 1 || width(columns) >= NARROWEST_COLUMN);
        let columns = possible
            .min_by(|a, b| misfit(a).total_cmp(&misfit(b)))
            .unwrap_or(1);
        let width = width(columns).min(page_width / aspect);
        let (x, refitted) = scales(scene, language, width);
        let y = if refitted.left_margin() <= left {
            refitted
        } else {
            y
        };
        let plot = Rect::new([left, 0.0], [width, width * aspect]);
        Self {
            columns,
            axes: Axes {
                plot,
                x,
                y,
                y_down: true,
            },
        }
    }

    fn left(&self, column: usize) -> f64 {
        self.axes.plot.left + column as f64 * (self.axes.plot.width() + GAP)
    }

    /// Only the outer panels have labels on their axes.
    fn axes(&self, column: usize, top: f64, is_lowest: bool) -> Axes {
        let Axes { plot, x, y, .. } = &self.axes;
        let mut x = if is_lowest { x.clone() } else { x.unlabelled() };
        // A label at the very edge would touch the neighbour's.
        for (value, label) in &mut x.ticks {
            let share = self.axes.x.share(*value);
            let room = share.min(1.0 - share) * plot.width() + GAP / 2.0 - 2.0;
            if self.columns > 1 && font::width(label, font::BODY) / 2.0 > room {
                label.clear();
            }
        }
        Axes {
            plot: Rect::new([self.left(column), top], [plot.width(), plot.height()]),
            x,
            y: if column == 0 {
                y.clone()
            } else {
                y.unlabelled()
            },
            y_down: true,
        }
    }

    /// Writes the titles of a row's scenes from `top`, and returns the bottom of the longest.
    fn draw_headings(&self, canvas: &mut Canvas, scenes: &[Scene], top: f64) -> f64 {
        let (pitch, room) = (LEADING * SMALL, self.axes.plot.width() + GAP / 2.0);
        let mut bottom = top;
        for (column, scene) in scenes.iter().enumerate() {
            let rows = scene
                .title
                .lines()
                .flat_map(|line| font::wrap(line, SMALL, room, MOST_ROWS));
            for (row, text) in rows.enumerate() {
                let y = top + (row as f64 + 0.5) * pitch;
                canvas.text([self.left(column), y], &text, Type::starting(SMALL));
                bottom = bottom.max(y + pitch / 2.0);
            }
        }
        bottom
    }
}
