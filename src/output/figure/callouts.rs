//! Names of pipes and probes, each on a plate with a leader, clear of one another.
//!
//! Where the full texts would bury the field, the plates carry numbers and a key lists the texts.

use std::f64::consts::TAU;

use super::canvas::{Canvas, INK, Pen, Type, WHITE};
use super::font::{self, LEADING, SMALL};
use super::geometry::{Point, Rect, between, distance, distance_to_segment, segments_cross};
use super::occupancy::{Occupancy, Owner};

/// The share of the plot that plates with full texts may cover.
const MOST_COVER: f64 = 0.22;
const WIDEST_LINE: f64 = 270.0;
const DIRECTIONS: u32 = 24;
/// Lengths of leader that are tried.
const REACHES: [f64; 12] = [
    9.0, 16.0, 24.0, 34.0, 46.0, 60.0, 78.0, 100.0, 128.0, 160.0, 200.0, 250.0,
];
/// What a leader pays, in units of its own length, for crossing a body or another leader.
const CROSSING_COST: f64 = 120.0;

/// Something to name, on the page.
pub(super) struct Subject<'a> {
    pub centre: Point,
    pub radius: f64,
    pub lines: &'a [String],
}

pub(super) struct Callout {
    pub plate: Rect,
    pub leader: [Point; 2],
    lines: Vec<String>,
    size: f64,
}

impl Callout {
    pub fn draw_leader(&self, canvas: &mut Canvas) {
        canvas.line(&self.leader, Pen::solid(INK, 1.0).cased(WHITE));
    }

    pub fn draw_plate(&self, canvas: &mut Canvas) {
        canvas.rect(
            self.plate,
            "rx=\"3\" fill=\"#fff\" stroke=\"#1a1a1a\" stroke-width=\".6\"",
        );
        let [x, y] = self.plate.centre();
        for (i, line) in self.lines.iter().enumerate() {
            let row = i as f64 - (self.lines.len() - 1) as f64 / 2.0;
            canvas.text(
                [x, y + row * self.size * LEADING],
                line,
                Type::centred(self.size),
            );
        }
    }
}

/// The callouts, and the entries of the key if they are numbered.
pub(super) fn arrange(
    subjects: &[Subject],
    plot: Rect,
    lines: &Occupancy,
) -> (Vec<Callout>, Vec<String>) {
    let site = Site {
        subjects,
        plot,
        lines,
    };
    let room = WIDEST_LINE.min(plot.width() - 20.0);
    for size in [SMALL, SMALL - 2.5] {
        let wrap = |subject: &Subject| -> Vec<String> {
            subject
                .lines
                .iter()
                .flat_map(|line| font::wrap(line, size, room, 2))
                .collect()
        };
        let texts: Vec<Vec<String>> = subjects.iter().map(wrap).collect();
        let cover: f64 = texts
            .iter()
            .map(|text| plate_size(text, size))
            .map(|[w, h]| w * h)
            .sum();
        if cover <= MOST_COVER * plot.width() * plot.height() || subjects.len() <= 2 {
            let callouts = site.place_all(&texts, size, true);
            if callouts.len() == subjects.len() {
                return (callouts, Vec::new());
            }
        }
    }
    let numbers: Vec<Vec<String>> = (1..=subjects.len()).map(|n| vec![n.to_string()]).collect();
    let mut callouts = Vec::new();
    for (size, strict) in [
        (SMALL - 2.0, true),
        (SMALL - 5.0, true),
        (SMALL - 5.0, false),
    ] {
        callouts = site.place_all(&numbers, size, strict);
        if callouts.len() == subjects.len() {
            break;
        }
    }
    let entry =
        |(i, subject): (usize, &Subject)| format!("{}: {}", i + 1, subject.lines.join(", "));
    (callouts, subjects.iter().enumerate().map(entry).collect())
}

fn plate_size(lines: &[String], size: f64) -> Point {
    let widest = lines
        .iter()
        .map(|line| font::width(line, size))
        .fold(0.0, f64::max);
    [
        widest + 0.6 * size,
        (lines.len() as f64 * LEADING + 0.2) * size,
    ]
}

struct Site<'a> {
    subjects: &'a [Subject<'a>],
    plot: Rect,
    lines: &'a Occupancy,
}

impl Site<'_> {
    /// Places as many as fit, from the middle of the group outward, since the middle has least room.
    fn place_all(&self, texts: &[Vec<String>], size: f64, strict: bool) -> Vec<Callout> {
        let count = self.subjects.len();
        let mean =
            |axis: usize| self.subjects.iter().map(|s| s.centre[axis]).sum::<f64>() / count as f64;
        let middle = [mean(0), mean(1)];
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&i| distance(self.subjects[i].centre, middle) as u64);
        let mut placed = Vec::new();
        for i in order {
            let extent = plate_size(&texts[i], size);
            match self.best_place(i, extent, &placed, strict) {
                Some((plate, leader)) => placed.push(Callout {
                    plate,
                    leader,
                    lines: texts[i].clone(),
                    size,
                }),
                None if strict => break,
                None => {}
            }
        }
        placed
    }

    /// A plate never covers another. If `strict`, it covers no body or leader either.
    fn best_place(
        &self,
        own: usize,
        extent: Point,
        placed: &[Callout],
        strict: bool,
    ) -> Option<(Rect, [Point; 2])> {
        let Subject { centre, radius, .. } = self.subjects[own];
        let (mut best, mut least) = (None, f64::INFINITY);
        for (reach, turn) in REACHES
            .iter()
            .flat_map(|&r| (0..DIRECTIONS).map(move |t| (r, t)))
        {
            let (sin, cos) = (TAU * f64::from(turn) / f64::from(DIRECTIONS)).sin_cos();
            // The plate hangs from the leader's end by its nearest corner or side.
            let at = |axis: usize, direction: f64| {
                let hang = (2.0 * direction).clamp(-1.0, 1.0) * extent[axis] / 2.0;
                centre[axis] + (radius + reach) * direction + hang
            };
            let centres = Rect::around(
                self.plot.centre(),
                [
                    self.plot.width() - extent[0],
                    self.plot.height() - extent[1],
                ],
            );
            let plate = Rect::around(
                centres.grown(-3.0).nearest([at(0, cos), at(1, sin)]),
                extent,
            );
            let end = plate.nearest(centre);
            let length = distance(centre, end);
            // A wide plate stands back, to leave the field next to its pipe in view.
            let gap = length - radius;
            let mut cost = (gap - 0.25 * extent[0]).abs() + 4.0 * (9.0 - gap).max(0.0);
            // Slanting leaders are not mistaken for outlines; a slight lean settles left against right.
            cost += 4.0 * sin - 8.0 * (sin * cos).abs() - cos;
            if cost >= least || length == 0.0 || !self.plot.encloses(plate) {
                continue;
            }
            let margin = plate.grown(3.0);
            if placed.iter().any(|other| other.plate.overlaps(margin)) {
                continue;
            }
            let leader = [between(centre, end, (radius / length).min(1.0)), end];
            let mut faults = 0;
            for other in placed {
                faults += usize::from(margin.crossing(other.leader).is_some());
                faults += usize::from(other.plate.grown(2.0).crossing(leader).is_some());
                cost += CROSSING_COST * f64::from(segments_cross(leader, other.leader));
            }
            for (i, other) in self.subjects.iter().enumerate() {
                let other_gap = distance(plate.nearest(other.centre), other.centre) - other.radius;
                faults += usize::from(other_gap < 3.0);
                let is_around = distance(centre, other.centre) < other.radius;
                if i == own || is_around {
                    continue;
                }
                // A plate that is nearer to another body seems to name that one.
                cost += (gap + 0.15 * extent[0] - other_gap).clamp(0.0, 30.0);
                if distance_to_segment(other.centre, leader) < other.radius + 2.0 {
                    cost += CROSSING_COST;
                }
            }
            cost += 3.0 * CROSSING_COST * faults as f64;
            if cost >= least || (strict && faults > 0) {
                continue;
            }
            cost += 0.6
                * self.lines.length_under(
                    plate.centre(),
                    [margin.width(), margin.height()],
                    0.0,
                    Owner::Nobody,
                );
            if cost < least {
                (best, least) = (Some((plate, leader)), cost);
            }
        }
        best
    }
}
