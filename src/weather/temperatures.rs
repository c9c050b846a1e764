//! The air's temperatures in a delimited table, and the unit that they are read in.

use jiff::civil::Date;

use super::dates::Order;
use super::days::days_between;
use super::header::{Header, Row, cell};
use super::options::Options;
use super::quote::quoted;
use super::unit::{Unit, temperature};

/// The rows of readings, and the columns whose mean is the air's temperature.
pub(super) struct Temperatures<'a> {
    pub header: &'a Header,
    pub rows: &'a [&'a Row],
    pub columns: &'a [usize],
}

impl Temperatures<'_> {
    /// In °C.
    pub fn air(&self, row: &Row, unit: Unit) -> Result<Option<f64>, String> {
        let mut sum = 0.0;
        for &column in self.columns {
            let Some(value) = self.value(row, column, Some(unit))? else {
                return Ok(None);
            };
            sum += unit.to_celsius(value).map_err(|error| {
                format!("line {}: {error}; check `unit` and `temperature_column`, or empty the cell if it marks a missing value", row.0)
            })?;
        }
        Ok(Some(sum / self.columns.len() as f64))
    }

    fn value(&self, row: &Row, column: usize, unit: Option<Unit>) -> Result<Option<f64>, String> {
        temperature(cell(row, column), unit).map_err(|error| format!("line {}: {error}", row.0))
    }

    /// The unit that the case gives, or the file states, or the values leave no doubt about.
    pub fn unit(
        &self,
        options: &Options,
        dates: &[Date],
        order: Order,
        notes: &mut Vec<String>,
    ) -> Result<Unit, String> {
        let name = quoted(&self.header.names[self.columns[0]]);
        let stated = self.stated_unit();
        if let Some(text) = &options.unit {
            let given = Unit::given(text)?;
            if let Some(stated) = stated
                && stated != given
            {
                notes.push(format!(
                    "the file gives {name} in {}, but it is read in {} as `unit` says",
                    stated.symbol(),
                    given.symbol()
                ));
            }
            return Ok(given);
        }
        match stated {
            Some(stated) => Ok(stated),
            None => self.inferred_unit(dates, order, notes),
        }
    }

    fn has_heading(&self, name: &str) -> bool {
        self.header.names.iter().any(|heading| heading == name)
    }

    /// The unit in the heading or in a cell. The archive of rp5.ru, known by its headings, is in °C.
    fn stated_unit(&self) -> Option<Unit> {
        let column = self.columns[0];
        let heading = &self.header.names[column];
        let is_rp5 = heading == "T" && self.has_heading("Po") && self.has_heading("U");
        let in_cells = || {
            self.rows
                .iter()
                .find_map(|row| Unit::in_cell(cell(row, column)))
        };
        Unit::in_heading(heading)
            .or_else(in_cells)
            .or(is_rp5.then_some(Unit::Celsius))
    }

    /// The unit that the range of the values points to.
    fn inferred_unit(
        &self,
        dates: &[Date],
        order: Order,
        notes: &mut Vec<String>,
    ) -> Result<Unit, String> {
        let name = quoted(&self.header.names[self.columns[0]]);
        let mut lowest = f64::INFINITY;
        let mut highest = f64::NEG_INFINITY;
        for row in self.rows {
            for &column in self.columns {
                if let Some(value) = self.value(row, column, None)? {
                    lowest = lowest.min(value);
                    highest = highest.max(value);
                }
            }
        }
        if lowest > highest {
            return Err(format!(
                "column {name} has no temperatures; check `temperature_column`"
            ));
        }
        let days = dates
            .iter()
            .min()
            .zip(dates.iter().max())
            .map_or(0, |(&a, &b)| days_between(a, b));
        let american =
            order == Order::Mdy || (self.has_heading("STATION") && self.has_heading("DATE"));
        let doubt = format!(
            "column {name} gives no unit, and its values run from {lowest:?} to {highest:?}"
        );
        let unit = Unit::infer([lowest, highest], days, american).ok_or_else(|| {
            format!("{doubt}, which does not settle it; set `unit` to \"F\", \"C\" or \"K\"")
        })?;
        notes.push(format!(
            "{doubt}; they are read as {}, unless `unit` says otherwise",
            unit.symbol()
        ));
        Ok(unit)
    }
}
