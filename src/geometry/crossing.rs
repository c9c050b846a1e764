//! Where two segments or arcs meet, and where they come closest.

use super::{Curve, Point, cross, dot, length, point};

/// The points where `a` and `b` cross or touch. A gap or an overlap below `snap` is a touch.
/// Curves that run along each other give none.
pub(crate) fn crossings(a: &Curve, b: &Curve, snap: f64) -> Vec<Point> {
    let mut found = match (a.centre, b.centre) {
        (None, None) => two_lines(a, b, snap),
        (None, Some(centre)) => line_and_circle(a, centre, b.radius(), snap),
        (Some(centre), None) => line_and_circle(b, centre, a.radius(), snap),
        (Some(first), Some(second)) => two_circles(first, a.radius(), second, b.radius(), snap),
    };
    found.retain(|&p| a.distance(p) <= 1.5 * snap && b.distance(p) <= 1.5 * snap);
    found
}

fn two_lines(a: &Curve, b: &Curve, snap: f64) -> Vec<Point> {
    // Measuring along the shorter one keeps the precision beside a line to the far field.
    let (short, long) = if a.length() < b.length() {
        (a, b)
    } else {
        (b, a)
    };
    let along = (long.to - long.from) / long.length();
    let [start, end] = [short.from, short.to].map(|p| cross(along, p - long.from));
    if start * end >= 0.0 || start.abs() <= snap || end.abs() <= snap {
        return Vec::new();
    }
    vec![short.at(start / (start - end))]
}

fn foot_on_line(line: &Curve, p: Point) -> (Point, Point) {
    let along = (line.to - line.from) / line.length();
    let normal = along * Point::i();
    (p - normal * dot(normal, p - line.from), along)
}

fn line_and_circle(line: &Curve, centre: Point, radius: f64, snap: f64) -> Vec<Point> {
    let (foot, along) = foot_on_line(line, centre);
    let distance = length(foot - centre);
    if distance >= radius - snap {
        return vec![foot];
    }
    let half = ((radius - distance) * (radius + distance)).sqrt();
    vec![foot - along * half, foot + along * half]
}

fn two_circles(first: Point, r1: f64, second: Point, r2: f64, snap: f64) -> Vec<Point> {
    let distance = length(second - first);
    if distance <= snap {
        return Vec::new();
    }
    let along = (second - first) / distance;
    if distance >= r1 + r2 - snap {
        return vec![first + along * r1];
    }
    if distance <= (r1 - r2).abs() + snap {
        return vec![first + along * r1.copysign(r1 - r2)];
    }
    let x = (distance * distance + (r1 - r2) * (r1 + r2)) / (2.0 * distance);
    let y = ((r1 - x) * (r1 + x)).max(0.0).sqrt();
    vec![first + along * point(x, y), first + along * point(x, -y)]
}

/// Where the gap between the arc `a` and the curve `b` has its least width away from their ends.
pub(crate) fn closest_points(a: &Curve, b: &Curve, snap: f64) -> Option<(Point, Point)> {
    let (centre, radius) = (a.centre?, a.radius());
    let (direction, on_b) = match b.centre {
        None => {
            let (foot, _) = foot_on_line(b, centre);
            let distance = length(foot - centre);
            if distance < radius - snap {
                return None;
            }
            ((foot - centre) / distance, foot)
        }
        Some(other) => {
            let (distance, r2) = (length(other - centre), b.radius());
            let along = (other - centre) / distance;
            if distance >= radius + r2 - snap {
                (along, other - along * r2)
            } else if distance > snap && distance <= (radius - r2).abs() + snap {
                let outward = along * (radius - r2).signum();
                (outward, other + outward * r2)
            } else {
                return None;
            }
        }
    };
    let on_a = centre + direction * radius;
    (a.distance(on_a) <= 2.0 * snap && b.distance(on_b) <= 2.0 * snap).then_some((on_a, on_b))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn circles_cross_twice_touch_once_or_miss() {
        let unit = Curve::circle(point(0.0, 0.0), 1.0);
        let count = |x, radius| crossings(&unit, &Curve::circle(point(x, 0.0), radius), 1e-9).len();
        assert_eq!(
            [
                count(1.0, 1.0),
                count(2.0, 1.0),
                count(0.5, 0.5),
                count(3.0, 1.0)
            ],
            [2, 1, 1, 0]
        );
    }

    #[test]
    fn the_gap_under_a_circle_is_vertical() {
        let floor = Curve::segment(point(-5.0, 2.0), point(5.0, 2.0));
        let (a, b) = closest_points(&Curve::circle(point(1.0, 0.0), 1.0), &floor, 1e-9).unwrap();
        assert!(length(a - point(1.0, 1.0)) + length(b - point(1.0, 2.0)) < 1e-14);
    }
}
