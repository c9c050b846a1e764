//! The picture of a field in a cross-section.

use super::axes::{Axes, Axis};
use super::canvas::{Canvas, MARGIN, PAGE_WIDTH, title_lines};
use super::colour_bar::ColourBar;
use super::colours::{self, Map, Scale};
use super::geometry::Rect;
use super::legend::{self, Sample};
use super::page::{Figure, Sheet};
use super::scene::{Extents, Quantity, Scene, Style};
use super::view::{FREEZING_PEN, View};

/// A taller plot is narrowed instead, and the page with it.
const TALLEST_PLOT: f64 = 760.0;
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
    let quantity = scene.quantity;
    let range = style.range.map_or_else(
        || quantity.range(extents.ground),
        |range| quantity.centred(range),
    );
    let scale = colour_scale(quantity, range);
    let is_temperature = quantity == Quantity::Temperature;
    let bar = ColourBar {
        scale: &scale,
        caption: if is_temperature {
            "Temperature, °C"
        } else {
            "Field − formula, K"
        },
        exceeded: [
            pinned.is_some() || scale.shade(extents.all[0]) == colours::UNDER,
            pinned.is_some() || scale.shade(extents.all[1]) == colours::OVER,
        ],
        mark: is_temperature.then_some((0.0, FREEZING_PEN)),
    };

    let mut canvas = Canvas::default();
    let bar_room = (!style.show_materials).then(|| bar.right_margin());
    let (mut axes, page_width, bar_is_beside) = lay_out(scene.window, bar_room);
    let own_rows = title_lines(&scene.title, page_width, None).0.len();
    let top = canvas.title(
        &scene.title,
        page_width,
        pinned.map(|pinned| pinned.title_rows),
    );
    axes.plot = Rect::new(
        [axes.plot.left, top],
        [axes.plot.width(), axes.plot.height()],
    );

    let view = View::new(scene, style, &axes, &scale);
    // The page's height is not known yet. If this much of it is too large, the whole is refused below.
    let so_far = Sheet::new([page_width, axes.plot.bottom], style.width).ok();
    let ((mut entries, key), raster) = rayon::join(
        || view.draw_overlay(&mut canvas, extents),
        || so_far.map(|sheet| view.fill(sheet.zoom)),
    );
    entries.splice(0..0, view.material_entries());

    let mut bottom = axes.draw(&mut canvas, page_width);
    if bar_is_beside {
        bar.draw_beside(&mut canvas, axes.plot);
    } else if bar_room.is_some() {
        bottom = bar.draw_under(&mut canvas, axes.plot, bottom);
    }
    bottom = legend::draw(&mut canvas, entries, page_width, bottom);
    let key = key.into_iter().map(|entry| (Sample::None, entry)).collect();
    bottom = legend::draw(&mut canvas, key, page_width, bottom);

    let height = pinned.map_or(bottom.max(top + 80.0) + MARGIN, |pinned| pinned.height);
    let sheet = Sheet::new([page_width, height], style.width)?;
    let figure = Figure {
        sheet,
        plot: axes.plot,
        raster,
        overlay: canvas,
    };
    Ok((
        figure,
        Pinned {
            title_rows: own_rows,
            height,
        },
    ))
}

pub(super) fn visible_extents(scene: &Scene) -> Result<Extents, String> {
    scene.check()?;
    let [left, right, top, bottom] = scene.window;
    scene.extents().ok_or_else(|| {
        format!("the window from x = {left} to {right} m and depth {top} to {bottom} m lies outside the section; move it onto the ground")
    })
}

fn colour_scale(quantity: Quantity, range: [f64; 2]) -> Scale {
    match quantity {
        Quantity::Temperature => Scale::new(Map::Plasma, range),
        Quantity::Difference => Scale::new(Map::BlueWhiteRed, range),
    }
}

/// Axes of equal scales at the top of the page, the page's width, and whether a bar fits beside.
fn lay_out([left, right, top, bottom]: [f64; 4], bar_room: Option<f64>) -> (Axes, f64, bool) {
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
    (
        Axes {
            plot,
            x,
            y,
            y_down: true,
        },
        page_width,
        beside.is_some(),
    )
}
