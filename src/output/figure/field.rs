//! The picture of a field in a cross-section.

use super::axes::{Axes, Axis};
use super::canvas::{Canvas, MARGIN, PAGE_WIDTH, title_lines};
use super::colour_bar::ColourBar;
use super::colours::{self, Map, Scale};
use super::geometry::Rect;
use super::legend::{self, Entry, Sample};
use super::overlay::{self, Explanations};
use super::page::{Figure, Sheet};
use super::pens::FREEZING_PEN;
use super::scene::{Extents, Quantity, Scene, Style};
use super::view::View;

/// A taller plot is narrowed instead, and the page with it.
const TALLEST_PLOT: f64 = 760.0;
/// The page is narrowed no further, which leaves room for the title and the legend.
const NARROWEST_PAGE: f64 = 560.0;
/// Beside a flatter plot the colour bar has no room for its ticks, and goes underneath.
const FLATTEST_BESIDE_BAR: f64 = 190.0;

/// Draws a field at equal scales, with its isotherms, outlines and labels.
pub(crate) fn field(scene: &Scene, style: &Style) -> Result<Figure, String> {
    draw(scene, style, None).map(|(figure, _)| figure)
}

/// What the frames of an animation take from the first, so that nothing jumps.
#[derive(Clone, Copy)]
pub(super) struct Pinned {
    title_rows: usize,
    height: f64,
}

pub(super) fn draw(
    scene: &Scene,
    style: &Style,
    pinned: Option<Pinned>,
) -> Result<(Figure, Pinned), String> {
    style.check()?;
    let extents = visible_extents(scene)?;
    let scale = colour_scale(scene.quantity, style, extents);
    let bar = colour_bar(scene.quantity, &scale, extents, pinned.is_some());
    let has_bar = !style.show_materials;
    let bar_room = has_bar.then_some(bar.right_margin());
    let Layout {
        mut axes,
        page_width,
        bar_is_beside,
    } = lay_out(scene.window, bar_room);

    let mut canvas = Canvas::default();
    let pinned_rows = pinned.map(|pinned| pinned.title_rows);
    let top = canvas.title(&scene.title, page_width, pinned_rows);
    let size = [axes.plot.width(), axes.plot.height()];
    axes.plot = Rect::new([axes.plot.left, top], size);

    let view = View::new(scene, style, &axes, &scale);
    // The page's height is not known yet. If this much of it is too large, the whole is refused below.
    let so_far = Sheet::new([page_width, axes.plot.bottom], style.width).ok();
    let (explanations, raster) = rayon::join(
        || overlay::draw(&view, &mut canvas, extents),
        || so_far.map(|sheet| view.fill(sheet.zoom)),
    );

    let mut bottom = axes.draw(&mut canvas, page_width);
    if bar_is_beside {
        bar.draw_beside(&mut canvas, axes.plot);
    } else if has_bar {
        bottom = bar.draw_under(&mut canvas, axes.plot, bottom);
    }
    bottom = draw_legends(&mut canvas, &view, explanations, page_width, bottom);

    let height = pinned.map_or(bottom.max(top + 80.0) + MARGIN, |pinned| pinned.height);
    let sheet = Sheet::new([page_width, height], style.width)?;
    let figure = Figure {
        sheet,
        plot: axes.plot,
        raster,
        overlay: canvas,
    };
    let title_rows = title_lines(&scene.title, page_width, None).0.len();
    Ok((figure, Pinned { title_rows, height }))
}

/// Draws the legend from `top` and the key to numbered labels under it, and returns their bottom.
fn draw_legends(
    canvas: &mut Canvas,
    view: &View,
    explanations: Explanations,
    page_width: f64,
    top: f64,
) -> f64 {
    let Explanations { legend, key } = explanations;
    let mut entries = view.material_entries();
    entries.extend(legend);
    let bottom = legend::draw(canvas, entries, page_width, top);
    let key = key.iter().map(|text| Entry::new(Sample::None, text));
    legend::draw(canvas, key.collect(), page_width, bottom)
}

pub(super) fn visible_extents(scene: &Scene) -> Result<Extents, String> {
    scene.check()?;
    let [left, right, top, bottom] = scene.window;
    scene.extents().ok_or_else(|| {
        format!("the window from x = {left} to {right} m and depth {top} to {bottom} m lies outside the section; move it onto the ground")
    })
}

fn colour_scale(quantity: Quantity, style: &Style, extents: Extents) -> Scale {
    let range = match style.range {
        Some(range) => quantity.centred(range),
        None => quantity.range(extents.ground),
    };
    match quantity {
        Quantity::Temperature => Scale::new(Map::Plasma, range),
        Quantity::Difference => Scale::new(Map::BlueWhiteRed, range),
    }
}

/// In a frame of an animation both ends are pointed, so that the bar never changes.
fn colour_bar(
    quantity: Quantity,
    scale: &Scale,
    extents: Extents,
    is_frame: bool,
) -> ColourBar<'_> {
    let is_temperature = quantity == Quantity::Temperature;
    ColourBar {
        scale,
        caption: if is_temperature {
            "Temperature, °C"
        } else {
            "Field − formula, K"
        },
        exceeded: [
            is_frame || scale.shade(extents.all[0]) == colours::UNDER,
            is_frame || scale.shade(extents.all[1]) == colours::OVER,
        ],
        mark: is_temperature.then_some((0.0, FREEZING_PEN)),
    }
}

/// Where the plot lies across the page.
struct Layout {
    /// Of equal scales, at the top of the page.
    axes: Axes,
    page_width: f64,
    bar_is_beside: bool,
}

/// Fits a window to the page. `bar_room` is the width that a colour bar beside it would take.
fn lay_out([left, right, top, bottom]: [f64; 4], bar_room: Option<f64>) -> Layout {
    let aspect = (bottom - top) / (right - left);
    let make = |width: f64| {
        let x = Axis::new("x, m", [left, right], false, width, true);
        (
            x,
            Axis::new("Depth, m", [top, bottom], false, width * aspect, false),
        )
    };
    // Margins depend on the tick labels and those on the size, so a first guess sets the margins.
    let (x, y) = make((0.75 * PAGE_WIDTH).min(TALLEST_PLOT / aspect));
    let before = y.left_margin();
    let beside =
        bar_room.filter(|room| (PAGE_WIDTH - before - room) * aspect >= FLATTEST_BESIDE_BAR);
    let after = beside.unwrap_or(0.0).max(x.right_margin());
    let width = (PAGE_WIDTH - before - after).min(TALLEST_PLOT / aspect);
    let page_width = (before + width + after).max(NARROWEST_PAGE);
    let plot = Rect::new(
        [(page_width + before - width - after) / 2.0, 0.0],
        [width, width * aspect],
    );
    let (x, refitted) = make(width);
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
