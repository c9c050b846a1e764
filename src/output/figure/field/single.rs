//! The picture of one field.

use super::colouring::{Colouring, MOST_INTERVALS};
use super::drawing::Drawing;
use super::extents::Extents;
use super::overlay::Role;
use super::plot::Plot;
use super::style::Style;
use super::{inset, surface};
use crate::output::figure::axes::{Axes, Axis};
use crate::output::figure::canvas::{MARGIN, title_lines};
use crate::output::figure::geometry::Rect;
use crate::output::figure::page::Figure;
use crate::output::figure::paper::Paper;
use crate::output::figure::scene::Scene;
use crate::output::language::Language;

/// A plot that would be taller than this share of the page's width is narrowed instead.
const TALLEST_PLOT: f64 = 0.95;
/// A page for the screen is narrowed with it, but no further than this.
const NARROWEST_PAGE: f64 = 560.0;
/// Beside a flatter plot the colour bar has no room for its ticks, and goes underneath.
const FLATTEST_BESIDE_BAR: f64 = 190.0;
/// On a narrower page the plot needs all the width, and the bar goes underneath too.
const NARROWEST_BESIDE_BAR: f64 = 700.0;
/// The height of a plot against time, as a share of its width.
const TIMELINE_ASPECT: f64 = 0.62;

/// Draws a field with its isotherms, outlines and labels. A section is drawn at equal scales.
pub(crate) fn field(scene: &Scene, style: &Style) -> Result<Figure, String> {
    draw(scene, style, None).map(|(figure, _)| figure)
}

/// What the frames of an animation take from the first, so that nothing jumps.
#[derive(Clone, Copy)]
pub(super) struct Pinned {
    title_rows: usize,
    height: f64,
    exceeded: [Option<f64>; 2],
}

impl Pinned {
    /// For frames that together run past these ends of the range.
    pub fn exceeding(self, exceeded: [Option<f64>; 2]) -> Self {
        Self { exceeded, ..self }
    }
}

pub(super) fn draw(
    scene: &Scene,
    style: &Style,
    pinned: Option<Pinned>,
) -> Result<(Figure, Pinned), String> {
    style.check()?;
    let mut colouring = Colouring::new(scene, style, Extents::of(scene)?, MOST_INTERVALS);
    colouring.exceeded = pinned.map_or(colouring.exceeded, |pinned| pinned.exceeded);
    let bar = (!style.show_materials).then(|| colouring.bar());
    let bar_room = bar.as_ref().map(|bar| bar.right_margin());
    let Layout {
        mut axes,
        page_width,
        bar_is_beside,
    } = lay_out(scene, style.paper, bar_room);

    let mut drawing = Drawing::new(std::slice::from_ref(scene), style.paper, page_width);
    let title_rows = pinned.map(|pinned| pinned.title_rows);
    let top = drawing.canvas.title(&scene.title, page_width, title_rows);
    let top = top + surface::height(scene.surface.as_ref(), &axes);
    axes.plot = Rect::new(
        [axes.plot.left, top],
        [axes.plot.width(), axes.plot.height()],
    );
    drawing.add(&Plot::new(scene, style, &axes, &colouring), Role::Section);

    let mut bottom = axes.draw_with(
        surface::frame(scene.surface.as_ref(), &axes),
        &mut drawing.canvas,
        page_width,
    );
    match bar {
        Some(bar) if bar_is_beside => bar.draw_beside(&mut drawing.canvas, axes.plot),
        Some(bar) => bottom = bar.draw_under(&mut drawing.canvas, page_width, bottom),
        None => {}
    }
    bottom = inset::draw(&mut drawing, scene, style, &colouring, bottom);
    bottom = drawing.draw_legends(bottom);

    let height = pinned.map_or(bottom.max(top + 80.0) + MARGIN, |pinned| pinned.height);
    let pinned = Pinned {
        title_rows: title_lines(&scene.title, page_width, None).0.len(),
        height,
        exceeded: colouring.exceeded,
    };
    Ok((drawing.finish(axes.plot, height)?, pinned))
}

/// Where the plot lies across the page.
struct Layout {
    /// At the top of the page.
    axes: Axes,
    page_width: f64,
    bar_is_beside: bool,
}

/// The height of a scene's plot over its width.
pub(super) fn aspect(scene: &Scene) -> f64 {
    let window = Rect::of_window(scene.window);
    match scene.timeline {
        Some(_) => TIMELINE_ASPECT,
        None => window.height() / window.width(),
    }
}

/// The horizontal and the vertical axis of a plot of this `width`.
pub(super) fn scales(scene: &Scene, language: Language, width: f64) -> (Axis, Axis) {
    let [left, right, top, bottom] = scene.window;
    let mut x = Axis::new(
        language.pick("x, m", "x, м"),
        [left, right],
        false,
        width,
        true,
    );
    if let Some(timeline) = &scene.timeline {
        x.caption = timeline.caption.clone();
        x.ticks = timeline.ticks.clone().unwrap_or(x.ticks);
        x.ticks.retain(|tick| (left..=right).contains(&tick.0));
    }
    let height = width * aspect(scene);
    (
        x,
        Axis::new(
            language.depth_caption(),
            [top, bottom],
            false,
            height,
            false,
        ),
    )
}

/// Fits a scene to the page. `bar_room` is the width that a colour bar beside it would take.
fn lay_out(scene: &Scene, paper: Paper, bar_room: Option<f64>) -> Layout {
    let (full_width, aspect) = (paper.page_width(), aspect(scene));
    let widest = TALLEST_PLOT * full_width / aspect;
    // Margins depend on the tick labels and those on the size, so a first guess sets the margins.
    let (x, y) = scales(scene, paper.language, (0.75 * full_width).min(widest));
    let before = y.left_margin();
    let beside = bar_room.filter(|room| {
        let left_over = full_width - before - room;
        (full_width >= NARROWEST_BESIDE_BAR || widest <= left_over)
            && left_over * aspect >= FLATTEST_BESIDE_BAR
    });
    let after = beside.unwrap_or(0.0).max(x.right_margin());
    let width = (full_width - before - after).min(widest);
    let page_width = if paper.is_for_print() {
        full_width
    } else {
        (before + width + after).max(NARROWEST_PAGE)
    };
    let plot = Rect::new(
        [(page_width + before - width - after) / 2.0, 0.0],
        [width, width * aspect],
    );
    let (x, refitted) = scales(scene, paper.language, width);
    let y = if refitted.left_margin() <= before && refitted.ticks.len() <= y.ticks.len() {
        refitted
    } else {
        y
    };
    Layout {
        axes: Axes {
            plot,
            x,
            y,
            y_down: true,
        },
        page_width,
        bar_is_beside: beside.is_some(),
    }
}
