//! The 365 days of a record that stand for the year that repeats itself.

use jiff::civil::Date;

use super::{Weather, day_after, freezing_index};

const DAYS: usize = 365;

/// Daily air temperatures and snow depths from 1 January, and a note on how they were taken.
type Year = (Vec<f64>, Option<Vec<f64>>, Option<String>);

impl Weather {
    /// The coldest year from July to June, which keeps a northern winter whole; failing any, the
    /// first 365 days. 29 February is dropped.
    pub(crate) fn year(&self) -> Result<Year, String> {
        let dated = (0..self.air.len()).map(|i| (i, day_after(self.start, i)));
        let days: Vec<(usize, Date)> = dated
            .filter(|(_, date)| (date.month(), date.day()) != (2, 29))
            .collect();
        let Some(first_days) = days.get(..DAYS) else {
            return Err(format!(
                "{}: it covers only {} to {}, and a repeating year needs every day of a year; give a longer record, or set `days` and `initial_temperature` for one run over these dates",
                self.file,
                self.start,
                self.end()
            ));
        };
        let take = |series: &[f64], days: &[(usize, Date)]| -> Vec<f64> {
            days.iter().map(|day| series[day.0]).collect()
        };
        let winters: Vec<(f64, &[(usize, Date)])> = days
            .windows(DAYS)
            .filter(|year| (year[0].1.month(), year[0].1.day()) == (7, 1))
            .map(|year| (freezing_index(&take(&self.air, year)), year))
            .collect();
        let coldest = winters.iter().max_by(|a, b| a.0.total_cmp(&b.0));
        let chosen = coldest.map_or(first_days, |winter| winter.1);

        let ((first_index, first), (last_index, last)) = (chosen[0], chosen[DAYS - 1]);
        let mut note = format!("the repeating year is {first} to {last}");
        match coldest {
            Some((index, _)) if winters.len() > 1 => {
                note += &format!(
                    ", which has the greatest freezing index ({index:.0} °C·day) of the {} years from July to June in {}",
                    winters.len(),
                    self.file
                );
            }
            _ => note += &format!(" of {}", self.file),
        }
        if last_index - first_index == DAYS {
            note += ", without 29 February";
        }
        let is_whole_file = self.air.len() == DAYS && first.day_of_year() == 1;

        let mut calendar = chosen.to_vec();
        calendar.sort_by_key(|(_, date)| (date.month(), date.day()));
        let snow = self
            .snow_depth
            .as_ref()
            .map(|depths| take(depths, &calendar));
        Ok((
            take(&self.air, &calendar),
            snow,
            (!is_whole_file).then_some(note),
        ))
    }
}
