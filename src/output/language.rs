//! The languages that a figure is lettered in.

use super::table::{HeatUnit, fixed};
use crate::case::calendar::MONTH_NAMES;
use crate::catalog;

const RUSSIAN_MONTHS: [&str; 12] = [
    "янв", "фев", "мар", "апр", "май", "июн", "июл", "авг", "сен", "окт", "ноя", "дек",
];

/// The words of dates and of winters' names. A phrase comes before any word that it holds.
const RUSSIAN_DATES: [(&str, &str); 7] = [
    (" май", " мая"),
    ("of the design year", "расчётного года"),
    ("of the year after", "следующего года"),
    ("of year", "года"),
    ("year", "год"),
    ("design", "расчётная"),
    ("after", "следующая"),
];

/// The symbols that the units of inputs and results are made of.
const RUSSIAN_SYMBOLS: &[(&str, &str)] = &[
    ("Pa", "Па"),
    ("GJ", "ГДж"),
    ("Gcal", "Гкал"),
    ("W", "Вт"),
    ("J", "Дж"),
    ("K", "К"),
    ("m", "м"),
    ("s", "с"),
    ("h", "ч"),
    ("kg", "кг"),
    ("kcal", "ккал"),
    ("kWh", "кВт·ч"),
    ("d", "сут"),
    ("days", "сут"),
];

/// The language of a figure's axes and legend. Titles and names stay as the case has them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// With decimal points.
    #[default]
    English,
    /// With decimal commas.
    Russian,
}

impl Language {
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        match text.trim().to_lowercase().as_str() {
            "en" | "english" => Ok(Self::English),
            "ru" | "russian" | "русский" => Ok(Self::Russian),
            _ => Err(format!("there is no language `{text}`: choose en or ru")),
        }
    }

    pub(crate) fn pick<'a>(self, english: &'a str, russian: &'a str) -> &'a str {
        match self {
            Self::English => english,
            Self::Russian => russian,
        }
    }

    /// A written number with this language's decimal sign and a true minus.
    pub(crate) fn digits(self, number: &str) -> String {
        number.replace('-', "−").replace('.', self.pick(".", ","))
    }

    /// A number with its unit.
    pub(crate) fn quantity(self, value: f64, decimals: usize, unit: &str) -> String {
        let number = self.digits(&fixed(value, decimals));
        format!("{number} {}", self.unit(unit))
    }

    /// To a tenth of a kelvin, unless it is whole. Near freezing a hundredth tells water from ice.
    pub(crate) fn temperature(self, celsius: f64) -> String {
        let decimals = match celsius {
            whole if whole.fract() == 0.0 => 0,
            -0.5..0.5 => 2,
            _ => 1,
        };
        self.quantity(celsius, decimals, "°C")
    }

    /// To a centimetre, or to a millimetre if it is under a decimetre.
    pub(crate) fn length(self, metres: f64) -> String {
        self.quantity(metres, if metres < 0.1 { 3 } else { 2 }, "m")
    }

    pub(crate) fn unit(self, unit: &str) -> String {
        let translate = |piece: &str| {
            let symbol = piece.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
            match RUSSIAN_SYMBOLS.iter().find(|pair| pair.0 == symbol) {
                Some((_, russian)) => piece.replacen(symbol, self.pick(symbol, russian), 1),
                None => piece.to_owned(),
            }
        };
        let pieces = unit.split_inclusive(|c: char| !c.is_ascii_alphabetic());
        pieces.map(translate).collect()
    }

    /// Of a heat flow over `per`: "m" or "m²".
    pub(crate) fn heat_unit(self, unit: HeatUnit, per: &str) -> String {
        self.unit(&unit.name(per))
    }

    /// From 0 for January.
    pub(crate) fn month(self, month: usize) -> &'static str {
        self.pick(MONTH_NAMES[month], RUSSIAN_MONTHS[month])
    }

    /// A date or a winter's name, as the results give it.
    pub(crate) fn date(self, english: &str) -> String {
        let months = MONTH_NAMES.into_iter().zip(RUSSIAN_MONTHS);
        months
            .chain(RUSSIAN_DATES)
            .fold(english.into(), |date, (word, russian)| {
                date.replace(word, self.pick(word, russian))
            })
    }

    /// A name of the catalogue has a Russian form. Any other stays as the user wrote it.
    pub(crate) fn material(self, name: &str) -> &str {
        match catalog::material(name) {
            Some(entry) if name.is_ascii() => self.pick(name, &entry.russian),
            _ => name,
        }
    }

    /// Where numbers have commas, semicolons part the items.
    pub(crate) fn list(self, items: &[String]) -> String {
        items.join(self.pick(", ", "; "))
    }

    /// A user's name within a sentence.
    pub(crate) fn quoted(self, name: &str) -> String {
        [self.pick("“", "«"), name, self.pick("”", "»")].concat()
    }

    pub(crate) fn depth_caption(self) -> &'static str {
        self.pick("Depth, m", "Глубина, м")
    }

    pub(crate) fn distance_caption(self) -> &'static str {
        self.pick("Distance from the inlet, m", "Расстояние от входа, м")
    }

    pub(crate) fn temperature_caption(self) -> &'static str {
        self.pick("Temperature, °C", "Температура, °C")
    }
}

#[cfg(test)]
mod tests {
    use super::Language::{English, Russian};

    #[test]
    fn units_numbers_and_dates_are_russian_only_on_request() {
        assert_eq!(
            Russian.quantity(-1.25, 2, "kcal/(m²·h)"),
            "−1,25 ккал/(м²·ч)"
        );
        assert_eq!(English.quantity(-1.25, 2, "W/(m·K)"), "−1.25 W/(m·K)");
        assert_eq!(Russian.date("3 May of year 2"), "3 мая года 2");
        assert_eq!(
            English.date("3 May of the year after"),
            "3 May of the year after"
        );
        assert_eq!(
            [Russian.material("loam"), Russian.material("mine")],
            ["суглинок", "mine"]
        );
    }
}
