//! The key to a colour scale, with a point at each end that the data run past.

use super::axes::{Axis, FRAME_PEN, LABEL_OFFSET, ROW, TICK_LENGTH, upright_caption};
use super::canvas::{Canvas, INK, MARGIN, Pen, Type, hex};
use super::colours::{OVER, Scale, UNDER};
use super::font::BODY;
use super::geometry::{Point, Rect, between};

/// Enough that the steps between them do not show.
const BANDS: u8 = 126;
/// Across the strip of colours.
const THICKNESS: f64 = 16.0;
/// Of the pointed end that shows values beyond the range.
const POINT_LENGTH: f64 = 16.0;
/// Between the plot and a bar beside it.
const GAP: f64 = 16.0;

/// The key from colours to values.
pub(super) struct ColourBar<'a> {
    pub scale: &'a Scale,
    pub caption: &'a str,
    /// Whether the data run below and above the range.
    pub exceeded: [bool; 2],
    /// A value to rule across the bar.
    pub mark: Option<(f64, Pen)>,
}

impl ColourBar<'_> {
    /// Room that an upright bar needs between the plot and the edge of the page.
    pub fn right_margin(&self) -> f64 {
        let axis = |length| self.axis(length, false).widest_label();
        let widest = [150.0, 300.0, 450.0]
            .map(axis)
            .into_iter()
            .fold(0.0, f64::max);
        GAP + THICKNESS + LABEL_OFFSET + widest + 6.0 + ROW + MARGIN
    }

    pub fn draw_beside(&self, canvas: &mut Canvas, plot: Rect) {
        let x = plot.right + GAP;
        let [below, above] = self.exceeded.map(|on| if on { POINT_LENGTH } else { 0.0 });
        let ends = [[x, plot.bottom - below], [x, plot.top + above]];
        let axis = self.axis(plot.height() - below - above, false);
        self.draw_strip(canvas, &axis, ends, [1.0, 0.0]);
        for (value, label) in &axis.ticks {
            let [x, y] = between(ends[0], ends[1], axis.share(*value));
            canvas.text(
                [x + THICKNESS + LABEL_OFFSET, y],
                label,
                Type::starting(BODY),
            );
        }
        let caption_x = plot.right + self.right_margin() - MARGIN - ROW / 2.0;
        upright_caption(canvas, self.caption, caption_x, plot);
    }

    /// Draws the bar lying under a flat plot, from `top`, and returns its bottom.
    pub fn draw_under(&self, canvas: &mut Canvas, plot: Rect, top: f64) -> f64 {
        let centre = plot.centre()[0];
        let length = 0.7 * plot.width();
        let top = top + 12.0;
        let ends = [[centre - length / 2.0, top], [centre + length / 2.0, top]];
        let axis = self.axis(length, true);
        self.draw_strip(canvas, &axis, ends, [0.0, 1.0]);
        let row = top + THICKNESS + TICK_LENGTH + 2.0 + ROW / 2.0;
        for (value, label) in &axis.ticks {
            let [x, _] = between(ends[0], ends[1], axis.share(*value));
            canvas.text([x, row], label, Type::centred(BODY));
        }
        canvas.text([centre, row + ROW], self.caption, Type::centred(BODY));
        row + 1.5 * ROW
    }

    fn axis(&self, length: f64, across: bool) -> Axis {
        Axis::new("", self.scale.range, false, length, across)
    }

    /// The strip runs from the low end to the high end, and is thick in the direction `out`.
    fn draw_strip(&self, canvas: &mut Canvas, axis: &Axis, [low, high]: [Point; 2], out: Point) {
        let at = |share: f64, offset: f64| {
            let [x, y] = between(low, high, share);
            [x + offset * out[0], y + offset * out[1]]
        };
        let [from, to] = self.scale.range;
        let part = |start: f64, end: f64| Rect {
            left: at(start, 0.0)[0],
            top: at(end, 0.0)[1],
            right: at(end, THICKNESS)[0],
            bottom: at(start, THICKNESS)[1],
        };
        // Bands, because PDF viewers differ on gradients. Each runs on under the next, to hide seams.
        for band in 0..BANDS {
            let [start, middle, end] =
                [0.0, 0.5, 2.0].map(|offset| (f64::from(band) + offset) / f64::from(BANDS));
            let colour = hex(self.scale.colour(from + middle * (to - from)));
            canvas.rect(part(start, end.min(1.0)), &format!("fill=\"{colour}\""));
        }
        let strip = part(0.0, 1.0);
        canvas.rect(
            strip,
            &format!("fill=\"none\" stroke=\"{}\" stroke-width=\".8\"", hex(INK)),
        );
        let reach = POINT_LENGTH / strip.width().max(strip.height());
        let points = [(0.0, -reach, UNDER), (1.0, 1.0 + reach, OVER)];
        for ((base, tip, shade), exceeded) in points.into_iter().zip(self.exceeded) {
            if exceeded {
                let point = vec![at(base, 0.0), at(tip, THICKNESS / 2.0), at(base, THICKNESS)];
                canvas.shapes(&[point], self.scale.palette[usize::from(shade)], INK);
            }
        }
        let shares = axis.ticks.iter().map(|tick| axis.share(tick.0));
        let ticks =
            shares.map(|share| vec![at(share, THICKNESS), at(share, THICKNESS + TICK_LENGTH)]);
        canvas.lines(&ticks.collect::<Vec<_>>(), FRAME_PEN);
        if let Some((value, pen)) = self.mark.filter(|mark| from < mark.0 && mark.0 < to) {
            let share = axis.share(value);
            canvas.line(&[at(share, 1.5), at(share, THICKNESS - 1.5)], pen);
        }
    }
}
