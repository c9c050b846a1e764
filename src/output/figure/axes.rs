//! The frame of a plot: where values fall on the page, and the ticks and captions round it.

use super::canvas::{Canvas, INK, MARGIN, Pen, Type};
use super::font::{self, BODY, LEADING, SMALL};
use super::geometry::{Point, Polyline, Rect};
use super::ticks::{self, Tick};

/// How far a tick stands out from the frame.
pub(super) const TICK_LENGTH: f64 = 5.0;
/// From the frame to the near edge of a tick's label.
pub(super) const LABEL_OFFSET: f64 = TICK_LENGTH + 4.0;
/// The height of a line of body text.
pub(super) const ROW: f64 = BODY * LEADING;
/// For the frame and its ticks.
pub(super) const FRAME_PEN: Pen = Pen::solid(INK, 1.2);

/// Room for a category's name, once the names are too long to stand side by side.
const UPRIGHT_ROOM: f64 = 190.0;

/// One scale, in the units of the data, with its labelled ticks.
#[derive(Clone)]
pub(super) struct Axis {
    pub range: [f64; 2],
    pub log: bool,
    pub ticks: Vec<Tick>,
    pub caption: String,
}

impl Axis {
    /// An axis with as many round ticks as read well along `length`.
    pub fn new(caption: &str, range: [f64; 2], log: bool, length: f64, across: bool) -> Self {
        let mut axis = Self {
            range,
            log,
            ticks: Vec::new(),
            caption: caption.to_owned(),
        };
        let mut parts = (length / if across { 62.0 } else { 44.0 }).clamp(4.5, 10.0);
        loop {
            let make = if log {
                ticks::logarithmic
            } else {
                ticks::linear
            };
            axis.ticks = make(range, parts);
            let size = |label: &str| {
                if across {
                    font::width(label, BODY) + 12.0
                } else {
                    ROW
                }
            };
            if axis.has_room(length, size) {
                return axis;
            }
            if parts < 1.0 {
                axis.ticks.truncate(1);
                return axis;
            }
            parts /= 1.3;
        }
    }

    /// The same ticks with no text, for a plot that shares them with its neighbour.
    pub fn unlabelled(&self) -> Self {
        Self {
            ticks: self
                .ticks
                .iter()
                .map(|tick| (tick.0, String::new()))
                .collect(),
            caption: String::new(),
            ..*self
        }
    }

    /// Where a value lies, from 0 at the low end to 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        if self.log {
            (value.ln() - low.ln()) / (high.ln() - low.ln())
        } else {
            (value - low) / (high - low)
        }
    }

    pub fn widest_label(&self) -> f64 {
        self.ticks
            .iter()
            .map(|(_, label)| font::width(label, BODY))
            .fold(0.0, f64::max)
    }

    /// Room that a vertical axis needs between the edge of the page and the frame.
    pub fn left_margin(&self) -> f64 {
        MARGIN + ROW + 6.0 + self.widest_label() + LABEL_OFFSET
    }

    /// Room that the last label of a horizontal axis may need beyond the frame.
    pub fn right_margin(&self) -> f64 {
        MARGIN + (self.widest_label() / 2.0).clamp(8.0, 70.0)
    }

    fn has_room(&self, length: f64, size: impl Fn(&str) -> f64) -> bool {
        self.ticks.array_windows().all(|[a, b]| {
            length * (self.share(b.0) - self.share(a.0)) >= size(&a.1).midpoint(size(&b.1))
        })
    }
}

/// Two scales, and the rectangle of the page that they span.
pub(super) struct Axes {
    pub plot: Rect,
    pub x: Axis,
    pub y: Axis,
    pub y_down: bool,
}

impl Axes {
    pub fn place(&self, [x, y]: Point) -> Point {
        [self.place_x(x), self.place_y(y)]
    }

    pub fn place_x(&self, x: f64) -> f64 {
        self.plot.left + self.x.share(x) * self.plot.width()
    }

    pub fn place_y(&self, y: f64) -> f64 {
        let offset = self.y.share(y) * self.plot.height();
        if self.y_down {
            self.plot.top + offset
        } else {
            self.plot.bottom - offset
        }
    }

    /// The visible parts of lines given in data coordinates, on the page.
    pub fn trace(&self, lines: &[Polyline]) -> Vec<Polyline> {
        // The slack keeps a line that runs along the frame.
        let visible = self.plot.grown(1e-6);
        let on_page = |line: &Polyline| line.iter().map(|&p| self.place(p)).collect::<Polyline>();
        lines
            .iter()
            .flat_map(|line| visible.clip(&on_page(line)))
            .collect()
    }

    pub fn draw_grid(&self, canvas: &mut Canvas) {
        let Rect {
            left,
            top,
            right,
            bottom,
        } = self.plot;
        let xs = self.x.ticks.iter().map(|tick| self.place_x(tick.0));
        let ys = self.y.ticks.iter().map(|tick| self.place_y(tick.0));
        let mut lines: Vec<_> = xs.map(|x| vec![[x, top], [x, bottom]]).collect();
        lines.extend(ys.map(|y| vec![[left, y], [right, y]]));
        canvas.lines(&lines, Pen::solid([0xe2; 3], 0.8));
    }

    /// Draws the frame, ticks and captions, and returns the bottom of the last of them.
    pub fn draw(&self, canvas: &mut Canvas, page_width: f64) -> f64 {
        self.draw_with(self.plot.outline(), canvas, page_width)
    }

    /// The same with a `frame` that need not be closed.
    pub fn draw_with(&self, frame: Polyline, canvas: &mut Canvas, page_width: f64) -> f64 {
        let Rect { left, bottom, .. } = self.plot;
        let mut lines = vec![frame];
        for (value, label) in &self.y.ticks {
            let y = self.place_y(*value);
            lines.push(vec![[left - TICK_LENGTH, y], [left, y]]);
            canvas.number([left - LABEL_OFFSET, y], label, Type::ending(BODY));
        }
        for (value, _) in &self.x.ticks {
            let x = self.place_x(*value);
            lines.push(vec![[x, bottom], [x, bottom + TICK_LENGTH]]);
        }
        canvas.lines(&lines, FRAME_PEN);
        let caption_x = left - self.y.left_margin() + MARGIN + ROW / 2.0;
        upright_caption(canvas, &self.y.caption, caption_x, self.plot);
        let mut end = self.draw_x_labels(canvas, page_width) + 2.0;
        let centre = self.plot.centre()[0];
        let room = 2.0 * (centre.min(page_width - centre) - MARGIN);
        for line in font::wrap(&self.x.caption, BODY, room, 2) {
            canvas.text([centre, end + ROW / 2.0], &line, Type::centred(BODY));
            end += ROW;
        }
        end
    }

    /// Sets the labels side by side if they fit, and upright otherwise.
    fn draw_x_labels(&self, canvas: &mut Canvas, page_width: f64) -> f64 {
        let top = self.plot.bottom + ROW / 2.0;
        let ticks = || {
            self.x
                .ticks
                .iter()
                .map(|(value, label)| (self.place_x(*value), label))
        };
        for size in [BODY, SMALL] {
            let on_page =
                ticks().all(|(x, label)| font::width(label, size) / 2.0 < x.min(page_width - x));
            if on_page
                && self
                    .x
                    .has_room(self.plot.width(), |label| font::width(label, size) + 6.0)
            {
                for (x, label) in ticks() {
                    canvas.number([x, top + ROW / 2.0], label, Type::centred(size));
                }
                return top + ROW;
            }
        }
        let mut free_from = 0.0;
        let mut longest = 0.0_f64;
        for (x, label) in ticks() {
            if x >= free_from {
                let label = font::shorten(label, SMALL, UPRIGHT_ROOM);
                canvas.number([x, top], &label, Type::ending(SMALL).turned(-90.0));
                longest = longest.max(font::width(&label, SMALL));
                free_from = x + SMALL * LEADING;
            }
        }
        top + longest + 4.0
    }
}

/// A caption that reads upward at `x`, centred on the height of `beside`.
pub(super) fn upright_caption(canvas: &mut Canvas, caption: &str, x: f64, beside: Rect) {
    let room = (beside.height() + 24.0).max(90.0);
    let size = if font::width(caption, BODY) <= room {
        BODY
    } else {
        SMALL
    };
    let caption = font::shorten_caption(caption, size, room);
    let y = beside.centre()[1].max(beside.top - 12.0 + font::width(&caption, size) / 2.0);
    canvas.text([x, y], &caption, Type::centred(size).turned(-90.0));
}
