//! Rows of samples and names under a plot.

use std::collections::HashSet;
use std::f64::consts::TAU;

use super::canvas::{Canvas, INK, MARGIN, Pen, Rgb, Type, WHITE};
use super::font::{self, LEADING, SMALL};
use super::geometry::{Point, Polyline, Rect};
use super::hatch::Hatch;
use crate::output::language::Language;

/// Entries beyond this are counted, not listed.
const MOST_ENTRIES: usize = 120;
/// Between two columns of entries.
const COLUMN_GAP: f64 = 20.0;

/// One item of a legend.
pub(super) struct Entry {
    sample: Sample,
    name: String,
}

impl Entry {
    pub fn new(sample: Sample, name: impl Into<String>) -> Self {
        Self {
            sample,
            name: name.into(),
        }
    }

    /// One entry for each line that its name takes.
    fn wrapped(self, room: f64) -> Vec<Self> {
        let indent = self.sample.width();
        let samples =
            std::iter::once(self.sample).chain(std::iter::repeat_with(|| Sample::Indent(indent)));
        let lines = font::wrap(&self.name, SMALL, room - indent, 3);
        samples
            .zip(lines)
            .map(|(sample, name)| Self { sample, name })
            .collect()
    }
}

/// What stands before a name in the legend.
pub(super) enum Sample {
    /// A line, with markers of the given shape or none.
    Line(Pen, Option<usize>),
    /// A marker of this colour and shape, with no line.
    Marker(Rgb, usize),
    Fill(Rgb, Option<Hatch>),
    None,
    /// A blank of this width, before a name that goes on from the line above.
    Indent(f64),
}

impl Sample {
    fn width(&self) -> f64 {
        match self {
            Self::Line(..) => 42.0,
            Self::Marker(..) => 22.0,
            Self::Fill(..) => 38.0,
            Self::None => 0.0,
            Self::Indent(width) => *width,
        }
    }

    fn draw(&self, canvas: &mut Canvas, [x, y]: Point) {
        match *self {
            Self::Line(pen, shape) => {
                canvas.line(&[[x, y], [x + 34.0, y]], pen);
                if let Some(shape) = shape {
                    canvas.shapes(&[marker([x + 17.0, y], shape)], pen.colour, WHITE);
                }
            }
            Self::Marker(colour, shape) => {
                canvas.shapes(&[marker([x + 8.0, y], shape)], colour, INK)
            }
            Self::Fill(colour, hatch) => {
                let swatch = Rect::new([x, y - 8.5], [31.0, 17.0]);
                canvas.shapes(&[swatch.outline()], colour, INK);
                if let Some(hatch) = hatch {
                    hatch.draw_sample(canvas, swatch);
                }
            }
            Self::None | Self::Indent(_) => {}
        }
    }
}

/// A disc, square, triangle, diamond or inverted triangle; the shapes repeat after these.
pub(super) fn marker([x, y]: Point, shape: usize) -> Polyline {
    let shapes = [
        (14, 4.6, 0.0),
        (4, 5.8, 0.125),
        (3, 6.4, 0.75),
        (4, 5.8, 0.0),
        (3, 6.4, 0.25),
    ];
    let (corners, radius, turn) = shapes[shape % shapes.len()];
    let angles = (0..corners).map(|i| TAU * (f64::from(i) / f64::from(corners) + turn));
    angles
        .map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()])
        .collect()
}

/// Draws the entries from `top`, each name once, in as few rows as fit the page, and returns their
/// bottom.
pub(super) fn draw(canvas: &mut Canvas, mut entries: Vec<Entry>, page_width: f64, top: f64) -> f64 {
    let mut seen = HashSet::new();
    entries.retain(|entry| !entry.name.trim().is_empty() && seen.insert(entry.name.clone()));
    if entries.is_empty() {
        return top;
    }
    if entries.len() > MOST_ENTRIES {
        let rest = entries.split_off(MOST_ENTRIES - 1).len();
        let more = match canvas.language {
            Language::English => format!("and {rest} more"),
            Language::Russian => format!("и ещё {rest}"),
        };
        entries.push(Entry::new(Sample::None, more));
    }
    let room = page_width - 2.0 * MARGIN;
    let entries: Vec<Entry> = entries
        .into_iter()
        .flat_map(|entry| entry.wrapped(room))
        .collect();
    let widths: Vec<f64> = entries
        .iter()
        .map(|entry| entry.sample.width() + font::width(&entry.name, SMALL))
        .collect();
    let column_width = |column: &[f64]| column.iter().copied().fold(0.0, f64::max) + COLUMN_GAP;
    let total = |rows: usize| widths.chunks(rows).map(column_width).sum::<f64>() - COLUMN_GAP;
    let is_wrapped = entries
        .iter()
        .any(|entry| matches!(entry.sample, Sample::Indent(_)));
    let rows = (1..entries.len())
        .find(|&rows| !is_wrapped && total(rows) <= room)
        .unwrap_or(entries.len().max(1));
    let mut x = (page_width - total(rows)) / 2.0;
    let top = top + 8.0;
    let pitch = SMALL * LEADING + 2.0;
    for (column, widths) in entries.chunks(rows).zip(widths.chunks(rows)) {
        for (row, Entry { sample, name }) in column.iter().enumerate() {
            let y = top + (row as f64 + 0.5) * pitch;
            sample.draw(canvas, [x, y]);
            canvas.text([x + sample.width(), y], name, Type::starting(SMALL));
        }
        x += column_width(widths);
    }
    top + rows as f64 * pitch
}
