//! Level bars with long names.

use super::axes::{Axes, Axis, ROW};
use super::canvas::{Canvas, INK, Pen, Type};
use super::font::{self, SMALL};
use super::geometry::Rect;
use super::series::{ALARM_COLOUR, BAR_COLOUR};

/// The height of a bar with its name over it.
const BAR_PITCH: f64 = 2.3 * ROW;

/// Bars from 0, the first at the top.
#[derive(Default)]
pub(crate) struct Ranking {
    pub(crate) title: String,
    /// Stands over its frame.
    pub(crate) heading: String,
    pub(crate) caption: String,
    /// The end of the axis.
    pub(crate) most: f64,
    pub(crate) bars: Vec<Bar>,
    /// A value that is marked across every bar. The bars beyond it stand out.
    pub(crate) guide: Option<f64>,
}

pub(crate) struct Bar {
    pub(crate) name: String,
    /// What follows the name. It is kept whole if the name must be shortened.
    pub(crate) note: String,
    pub(crate) value: f64,
}

impl Ranking {
    pub(super) fn height(&self) -> f64 {
        BAR_PITCH * self.bars.len() as f64 + 0.3 * ROW
    }

    /// Returns the bottom of its caption.
    pub(super) fn draw(&self, canvas: &mut Canvas, plot: Rect, page_width: f64) -> f64 {
        let axes = Axes {
            plot,
            x: Axis::new(&self.caption, [0.0, self.most], false, plot.width(), true),
            y: Axis {
                range: [0.0, 1.0],
                log: false,
                ticks: Vec::new(),
                caption: String::new(),
            },
            y_down: true,
        };
        for (index, bar) in self.bars.iter().enumerate() {
            let top = plot.top + BAR_PITCH * index as f64;
            let note = format!(", {}", bar.note);
            let room = plot.width() - ROW - font::width(&note, SMALL);
            let label = font::shorten(&bar.name, SMALL, room) + &note;
            canvas.text(
                [plot.left + 0.4 * ROW, top + 0.8 * ROW],
                &label,
                Type::starting(SMALL),
            );
            let length = axes.place_x(bar.value.clamp(0.0, self.most)) - plot.left;
            let shape = Rect::new([plot.left, top + 1.4 * ROW], [length, 0.7 * ROW]);
            let is_beyond = self.guide.is_some_and(|guide| bar.value > guide);
            let colour = if is_beyond { ALARM_COLOUR } else { BAR_COLOUR };
            canvas.shapes(&[shape.outline()], colour, INK);
            // The guide is broken between the bars, so that it crosses no name.
            if let Some(x) = self.guide.map(|guide| axes.place_x(guide)) {
                canvas.line(
                    &[[x, top + 1.25 * ROW], [x, top + 2.25 * ROW]],
                    Pen::solid(INK, 1.8),
                );
            }
        }
        axes.draw(canvas, page_width)
    }
}
