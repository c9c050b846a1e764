//! Days of the year, as numbers or as dates.

use super::reader::Reader;
use crate::case::model::calendar::{MONTH_NAMES, MONTH_STARTS};
use crate::case::syntax::Node;

/// The start of a day written as "10-15", "15 Oct" or "October 15".
fn day_of_year(text: &str) -> Option<f64> {
    let (first, second) = text.trim().split_once(['-', ' '])?;
    let named = |word: &str| {
        MONTH_NAMES
            .iter()
            .position(|name| word.trim().to_lowercase().starts_with(&name.to_lowercase()))
    };
    let (month, day) = match (named(first), named(second)) {
        (Some(month), _) => (month, second),
        (_, Some(month)) => (month, first),
        _ => (
            first
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&month| month < 12)?,
            second,
        ),
    };
    let start = MONTH_STARTS[month] + f64::from(day.trim().parse::<u8>().ok()?.checked_sub(1)?);
    (start < MONTH_STARTS[month + 1]).then_some(start)
}

impl Reader<'_> {
    /// In days from the start of 1 January.
    pub(super) fn day(&mut self, node: &Node) -> f64 {
        let Some(text) = node.as_text() else {
            let day = node.as_number();
            // A number such as 15.05 may be meant as a day and a month.
            if day < 32.0 && day.fract() > 0.0 && day.fract() < 0.125 {
                self.report.warn(
                    node,
                    format!("{day} is read as days from 1 January; write a date as \"15 May\""),
                );
            }
            return day;
        };
        day_of_year(text).unwrap_or_else(|| {
            let mend =
                "write \"15 Oct\", \"10-15\" (month first) or a number of days from 1 January";
            self.report
                .error(node, format!("\"{text}\" is not a day of the year"), mend);
            f64::NAN
        })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn days_of_the_year_have_several_spellings() {
        for text in ["02-03", "3 Feb", "February 3"] {
            assert_eq!(super::day_of_year(text), Some(33.0));
        }
        for text in ["15-10", "02-30", "00-01", "soon"] {
            assert_eq!(super::day_of_year(text), None);
        }
    }
}
