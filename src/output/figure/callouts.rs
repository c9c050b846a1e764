//! Names of pipes and probes, each on a plate with a leader, clear of one another.
//!
//! Where the full texts would bury the field, the plates carry numbers and a key lists the texts.

use super::canvas::{Canvas, INK, Pen, Type, WHITE};
use super::font::{self, LEADING, SMALL};
use super::geometry::{Point, Rect, distance};
use super::occupancy::Occupancy;
use super::placing::{Place, Site, Subject};

/// The share of the plot that plates with full texts may cover.
const MOST_COVER: f64 = 0.22;
/// A longer line of a plate is wrapped.
const WIDEST_LINE: f64 = 270.0;

/// A text in its place.
pub(super) struct Callout {
    pub place: Place,
    lines: Vec<String>,
    size: f64,
}

impl Callout {
    pub fn draw_leader(&self, canvas: &mut Canvas) {
        canvas.line(&self.place.leader, Pen::solid(INK, 1.0).cased(WHITE));
    }

    pub fn draw_plate(&self, canvas: &mut Canvas) {
        canvas.rect(
            self.place.plate,
            "rx=\"3\" fill=\"#fff\" stroke=\"#1a1a1a\" stroke-width=\".6\"",
        );
        let [x, y] = self.place.plate.centre();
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

/// All callouts of a picture.
pub(super) struct Callouts {
    pub placed: Vec<Callout>,
    /// Their texts, if the plates carry only numbers.
    pub key: Vec<String>,
}

/// Gives every subject its full text if there is room, and otherwise a number.
pub(super) fn arrange(subjects: &[Subject], plot: Rect, lines: &Occupancy) -> Callouts {
    let site = Site {
        subjects,
        plot,
        lines,
    };
    match with_texts(&site) {
        Some(placed) => Callouts {
            placed,
            key: Vec::new(),
        },
        None => with_numbers(&site),
    }
}

fn with_texts(site: &Site) -> Option<Vec<Callout>> {
    let Site { subjects, plot, .. } = site;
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
            let callouts = place_all(site, &texts, size, true);
            if callouts.len() == subjects.len() {
                return Some(callouts);
            }
        }
    }
    None
}

fn with_numbers(site: &Site) -> Callouts {
    let subjects = site.subjects;
    let numbers: Vec<Vec<String>> = (1..=subjects.len()).map(|n| vec![n.to_string()]).collect();
    let mut callouts = Vec::new();
    for (size, strict) in [
        (SMALL - 2.0, true),
        (SMALL - 5.0, true),
        (SMALL - 5.0, false),
    ] {
        callouts = place_all(site, &numbers, size, strict);
        if callouts.len() == subjects.len() {
            break;
        }
    }
    let entry =
        |(i, subject): (usize, &Subject)| format!("{}: {}", i + 1, subject.lines.join(", "));
    Callouts {
        placed: callouts,
        key: subjects.iter().enumerate().map(entry).collect(),
    }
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

/// Places as many as fit, from the middle of the group outward, since the middle has least room.
fn place_all(site: &Site, texts: &[Vec<String>], size: f64, strict: bool) -> Vec<Callout> {
    let subjects = site.subjects;
    let count = subjects.len();
    let mean = |axis: usize| subjects.iter().map(|s| s.centre[axis]).sum::<f64>() / count as f64;
    let middle = [mean(0), mean(1)];
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|&i| distance(subjects[i].centre, middle) as u64);
    let mut taken = Vec::new();
    let mut callouts = Vec::new();
    for i in order {
        if let Some(place) = site.best_place(i, plate_size(&texts[i], size), &taken, strict) {
            taken.push(place);
            callouts.push(Callout {
                place,
                lines: texts[i].clone(),
                size,
            });
        } else if strict {
            break;
        }
    }
    callouts
}
