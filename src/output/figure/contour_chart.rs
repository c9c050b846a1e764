//! A result over two parameters, as colours with labelled contours.

use super::axes::{Axes, Axis};
use super::canvas::{Canvas, MARGIN, PAGE_WIDTH, Pen};
use super::chart::PLOT_HEIGHT;
use super::colour_bar::ColourBar;
use super::colours::{Map, Scale, contrasting};
use super::contours::{self, Contour};
use super::geometry::{Point, Rect, between};
use super::isolines::isolines;
use super::legend::marker;
use super::occupancy::Occupancy;
use super::page::{Figure, Sheet};
use super::raster::Raster;
use super::ticks::{self, is_drawable, is_range};

#[derive(Clone, Default)]
pub(crate) struct ContourChart {
    pub(crate) title: String,
    pub(crate) x_label: String,
    pub(crate) y_label: String,
    pub(crate) value_label: String,
    pub(crate) xs: Vec<f64>,
    pub(crate) ys: Vec<f64>,
    /// Row by row, with `ys` outer. NaN is a point that failed, and is left blank.
    pub(crate) values: Vec<f64>,
    pub(crate) y_down: bool,
}

/// Draws the values, interpolated between the points of their grid.
pub(crate) fn contour_chart(chart: &ContourChart, width: Option<u32>) -> Result<Figure, String> {
    let (columns, rows) = (
        order(&chart.xs, &chart.x_label)?,
        order(&chart.ys, &chart.y_label)?,
    );
    if Some(chart.values.len()) != chart.xs.len().checked_mul(chart.ys.len()) {
        return Err("the chart's values do not fill its grid; please report this as a bug".into());
    }
    let extent = ticks::extent(chart.values.iter().copied())
        .ok_or("no point of the chart has a value; check the results in a table")?;
    let opened = ticks::opened(extent);
    let scale = Scale::new(
        Map::Viridis,
        ticks::rounded(opened, ticks::step(opened, 30.0)),
    );
    let bar = ColourBar {
        scale: &scale,
        caption: &chart.value_label,
        exceeded: [false; 2],
        mark: None,
    };

    let mut canvas = Canvas::default();
    let top = canvas.title(&chart.title, PAGE_WIDTH, None);
    let span = |values: &[f64], order: &[usize]| [values[order[0]], values[order[order.len() - 1]]];
    let y = Axis::new(
        &chart.y_label,
        span(&chart.ys, &rows),
        false,
        PLOT_HEIGHT,
        false,
    );
    let plot_width = PAGE_WIDTH - y.left_margin() - bar.right_margin();
    let plot = Rect::new([y.left_margin(), top], [plot_width, PLOT_HEIGHT]);
    let x = Axis::new(
        &chart.x_label,
        span(&chart.xs, &columns),
        false,
        plot_width,
        true,
    );
    let axes = Axes {
        plot,
        x,
        y,
        y_down: chart.y_down,
    };

    let mesh = Mesh::new(chart, &axes, &columns, &rows);
    let contour = |level: f64| Contour {
        lines: isolines(&mesh.points, &mesh.values, &mesh.triangles, level),
        label: ticks::label(level),
        pen: Pen::solid(contrasting(scale.colour(level)), 1.0),
        essential: false,
    };
    let mut levels = ticks::multiples(opened, ticks::step(opened, 14.0));
    levels.retain(|&level| is_range([extent[0], level]) && is_range([level, extent[1]]));
    let contours: Vec<Contour> = levels.into_iter().map(contour).collect();
    let labels = contours::draw(
        &mut canvas,
        &contours,
        plot,
        Occupancy::new(plot),
        Vec::new(),
    );
    canvas.elements += &labels.elements;
    for node in mesh.lone_nodes() {
        let colour = scale.colour(mesh.values[node]);
        canvas.shapes(&[marker(mesh.points[node], 0)], colour, colour);
    }
    let bottom = axes.draw(&mut canvas, PAGE_WIDTH);
    bar.draw_beside(&mut canvas, plot);

    let sheet = Sheet::new([PAGE_WIDTH, bottom + MARGIN], width)?;
    let mut raster = Raster::new(plot, sheet.zoom, scale.palette);
    for triangle in &mesh.triangles {
        let nodes = triangle.map(|node| node as usize);
        raster.triangle(
            nodes.map(|n| mesh.points[n]),
            nodes.map(|n| scale.level(mesh.values[n])),
        );
    }
    Ok(Figure {
        sheet,
        plot,
        raster: Some(raster),
        overlay: canvas,
    })
}

/// The indices that put an axis's values in rising order.
fn order(values: &[f64], name: &str) -> Result<Vec<usize>, String> {
    if !values.iter().all(|&value| is_drawable(value))
        || !ticks::extent(values.iter().copied()).is_some_and(is_range)
    {
        return Err(format!(
            "a contour chart needs at least two different values of {name}; widen its range"
        ));
    }
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    Ok(order)
}

/// The grid on the page, with each cell cut in four at its centre so that no diagonal is favoured.
struct Mesh {
    points: Vec<Point>,
    values: Vec<f64>,
    triangles: Vec<[u32; 3]>,
}

impl Mesh {
    fn new(chart: &ContourChart, axes: &Axes, columns: &[usize], rows: &[usize]) -> Self {
        let row = |&y: &f64| chart.xs.iter().map(move |&x| axes.place([x, y]));
        let mut points: Vec<Point> = chart.ys.iter().flat_map(row).collect();
        let (mut values, mut triangles) = (chart.values.clone(), Vec::new());
        for &[above, below] in rows.array_windows() {
            for &[left, right] in columns.array_windows() {
                let corners = [(above, left), (above, right), (below, right), (below, left)];
                let nodes = corners
                    .into_iter()
                    .map(|(row, column)| row * columns.len() + column);
                let known: Vec<usize> = nodes.filter(|&node| is_drawable(values[node])).collect();
                match known[..] {
                    [a, b, c] => triangles.push([a, b, c]),
                    [a, b, c, d] => {
                        let centre = points.len();
                        points.push(between(points[a], points[c], 0.5));
                        values.push((values[a] + values[b] + values[c] + values[d]) / 4.0);
                        triangles
                            .extend([[a, b], [b, c], [c, d], [d, a]].map(|[p, q]| [p, q, centre]));
                    }
                    _ => {}
                }
            }
        }
        let triangles = triangles
            .into_iter()
            .map(|nodes| nodes.map(|node| node as u32))
            .collect();
        Self {
            points,
            values,
            triangles,
        }
    }

    /// The points that have a value but too few neighbours with one to colour any area.
    fn lone_nodes(&self) -> impl Iterator<Item = usize> {
        let mut is_lone: Vec<bool> = self
            .values
            .iter()
            .map(|&value| is_drawable(value))
            .collect();
        for &node in self.triangles.as_flattened() {
            is_lone[node as usize] = false;
        }
        (0..is_lone.len()).filter(move |&node| is_lone[node])
    }
}
