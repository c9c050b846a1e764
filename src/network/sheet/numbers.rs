//! Numbers as spreadsheets write them: `2180.5`, `2 180,5`, `2.180,5` or `2,180.5`.

use crate::text;

/// What stands before the decimals. The other sign then stands between thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    pub const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    /// The value of the digits; `None` if they are no number with this mark.
    pub fn read(self, digits: &str) -> Option<f64> {
        let (mark, between) = if self == Self::Point {
            ('.', ',')
        } else {
            (',', '.')
        };
        if !digits.contains(between) {
            return text::number(digits);
        }
        let (whole, decimals) = digits.split_once(mark).unwrap_or((digits, ""));
        let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
        let mut groups = whole
            .trim_start_matches(['-', '−', '–', '+'])
            .split(between);
        let first = groups.next()?;
        let starts_well =
            (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
        let is_grouped = starts_well && groups.all(|group| group.len() == 3 && is_digits(group));
        if is_grouped && is_digits(decimals) {
            text::number(&digits.replace(between, ""))
        } else {
            None
        }
    }

    /// The mark that some of these numbers must have, if none must have the other.
    pub fn shown_by<'t>(numbers: impl Iterator<Item = &'t str>) -> Option<Self> {
        let mut shown = None;
        for digits in numbers.filter(|digits| digits.contains(['.', ','])) {
            let own = match Self::BOTH.map(|mark| mark.read(digits)) {
                [Some(_), None] => Self::Point,
                [None, Some(_)] => Self::Comma,
                _ => continue,
            };
            if shown.replace(own).is_some_and(|before| before != own) {
                return None;
            }
        }
        shown
    }

    /// The mark of those who part cells with this delimiter, if the digits have it.
    pub fn usual_in(digits: &str, delimiter: u8) -> Option<Self> {
        match delimiter {
            b',' if digits.contains('.') => Some(Self::Point),
            b';' if digits.contains(',') => Some(Self::Comma),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{self, Comma, Point};

    #[test]
    fn thousands_come_in_threes() {
        for (digits, with_point, with_comma) in [
            ("2.180", Some(2.18), Some(2180.0)),
            ("2,180", Some(2180.0), Some(2.18)),
            ("-1.250,5", None, Some(-1250.5)),
            ("1,250,000.5", Some(1_250_000.5), None),
            ("2\u{a0}180,500", None, Some(2180.5)),
            ("0,273", None, Some(0.273)),
            ("1234.567", Some(1234.567), None),
            ("1,5E+03", None, Some(1500.0)),
            ("1.2.3", None, None),
            ("1,2.345,6", None, None),
        ] {
            assert_eq!(
                [Point.read(digits), Comma.read(digits)],
                [with_point, with_comma],
                "{digits}"
            );
        }
    }

    #[test]
    fn a_mark_is_shown_only_by_numbers_that_agree() {
        let shown = |numbers: &[&str]| DecimalMark::shown_by(numbers.iter().copied());
        assert_eq!(shown(&["2.180", "0,97", "12"]), Some(Comma));
        assert_eq!(shown(&["2.180", "12"]), None);
        assert_eq!(shown(&["0.5", "0,97", "0.5"]), None);
    }
}
