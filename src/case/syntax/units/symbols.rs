//! The simple units that all others are made of.

/// A multiple of a product of SI units. The multiple is a fraction, so that it is rounded only once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unit {
    over: f64,
    under: f64,
    /// Of the kilogram, the metre, the second, the kelvin and the degree of angle.
    pub powers: Powers,
}

pub(super) type Powers = [i32; 5];

const NUMBER: Powers = [0; 5];
const MASS: Powers = [1, 0, 0, 0, 0];
const LENGTH: Powers = [0, 1, 0, 0, 0];
const TIME: Powers = [0, 0, 1, 0, 0];
const TEMPERATURE: Powers = [0, 0, 0, 1, 0];
const ANGLE: Powers = [0, 0, 0, 0, 1];
const ENERGY: Powers = [1, 2, -2, 0, 0];
const POWER: Powers = [1, 2, -3, 0, 0];
const FORCE: Powers = [1, 1, -2, 0, 0];
const PRESSURE: Powers = [1, -1, -2, 0, 0];
const VOLUME: Powers = [0, 3, 0, 0, 0];
const VOLUME_FLOW: Powers = [0, 3, -1, 0, 0];
const SPEED: Powers = [0, 1, -1, 0, 0];
const DENSITY: Powers = [1, -3, 0, 0, 0];

/// In seconds. The calendar of a season has 365 days.
const YEAR: f64 = 365.0 * 86_400.0;
/// The International Table Btu, J.
const BTU: f64 = 1_055.055_852_62;
/// In kg.
const POUND: f64 = 0.453_592_37;
/// Standard gravity, m/s².
const GRAVITY: f64 = 9.806_65;
/// The US gallon, m³.
const GALLON: f64 = 0.003_785_411_784;

impl Unit {
    pub const ONE: Self = unit(1.0, 1.0, NUMBER);

    pub fn times(self, other: Self) -> Self {
        Self {
            over: self.over * other.over,
            under: self.under * other.under,
            powers: std::array::from_fn(|k| self.powers[k] + other.powers[k]),
        }
    }

    pub fn raised(self, power: i32) -> Self {
        let [over, under] = [self.over, self.under].map(|part| part.powi(power.abs()));
        Self {
            over: if power < 0 { under } else { over },
            under: if power < 0 { over } else { under },
            powers: self.powers.map(|own| own * power),
        }
    }

    pub fn is_length(self) -> bool {
        self.powers == LENGTH
    }

    /// Whether it measures what W/(m²·K) does.
    pub fn is_film(self) -> bool {
        self.powers == [1, 0, -3, -1, 0]
    }

    /// How many of the `other` it is, if both measure the same.
    pub fn size_in(self, other: Self) -> Option<f64> {
        let ratio = self.times(other.raised(-1));
        (ratio.powers == NUMBER).then(|| ratio.over / ratio.under)
    }
}

const fn unit(over: f64, under: f64, powers: Powers) -> Unit {
    Unit {
        over,
        under,
        powers,
    }
}

/// The names of the kelvin. The second is Cyrillic.
pub(super) const KELVIN: &str = "k к °k °к kelvin kelvins";
/// Those of the degree Celsius.
pub(super) const CELSIUS: &str = "°c °с c с oc ос celsius °celsius";
/// And of the degree Fahrenheit.
pub(super) const FAHRENHEIT: &str = "°f f fahrenheit °fahrenheit";

/// Names in lower case, and their definitions as in NIST Special Publication 811 (2008), appendix B.
#[rustfmt::skip]
pub(super) const SYMBOLS: &[(&str, Unit)] = &[
    ("m м metre metres meter meters", unit(1.0, 1.0, LENGTH)),
    ("mm мм millimetre millimetres millimeter millimeters", unit(1.0, 1e3, LENGTH)),
    ("cm см centimetre centimetres centimeter centimeters", unit(1.0, 100.0, LENGTH)),
    ("dm дм", unit(1.0, 10.0, LENGTH)),
    ("km км kilometre kilometres kilometer kilometers", unit(1e3, 1.0, LENGTH)),
    ("in inch inches \" дюйм дюйма дюймов", unit(254.0, 1e4, LENGTH)),
    ("ft foot feet lf ' фут фута футов", unit(3048.0, 1e4, LENGTH)),
    ("yd yard yards", unit(9144.0, 1e4, LENGTH)),
    ("mi mile miles", unit(1_609_344.0, 1e3, LENGTH)),
    (KELVIN, unit(1.0, 1.0, TEMPERATURE)),
    (CELSIUS, unit(1.0, 1.0, TEMPERATURE)),
    (FAHRENHEIT, unit(5.0, 9.0, TEMPERATURE)),
    ("s sec second seconds с сек", unit(1.0, 1.0, TIME)),
    ("min minute minutes мин", unit(60.0, 1.0, TIME)),
    ("h hr hrs hour hours ч час часа часов", unit(3600.0, 1.0, TIME)),
    ("d day days сут сутки суток день дня дней", unit(86_400.0, 1.0, TIME)),
    ("week weeks нед", unit(604_800.0, 1.0, TIME)),
    ("year years yr yrs a год года лет", unit(YEAR, 1.0, TIME)),
    ("decade decades", unit(10.0 * YEAR, 1.0, TIME)),
    ("century centuries век", unit(100.0 * YEAR, 1.0, TIME)),
    ("kg кг", unit(1.0, 1.0, MASS)),
    ("g г", unit(1.0, 1e3, MASS)),
    ("t т tonne tonnes mg", unit(1e3, 1.0, MASS)),
    ("lb lbs lbm pound pounds", unit(POUND, 1.0, MASS)),
    ("j дж", unit(1.0, 1.0, ENERGY)),
    ("kj кдж", unit(1e3, 1.0, ENERGY)),
    ("mj мдж", unit(1e6, 1.0, ENERGY)),
    ("gj гдж", unit(1e9, 1.0, ENERGY)),
    ("tj тдж", unit(1e12, 1.0, ENERGY)),
    ("cal кал", unit(41_868.0, 1e4, ENERGY)),
    ("kcal ккал", unit(41_868.0, 10.0, ENERGY)),
    ("gcal гкал", unit(4.1868e9, 1.0, ENERGY)),
    ("btu", unit(BTU, 1.0, ENERGY)),
    ("w вт watt watts", unit(1.0, 1.0, POWER)),
    ("mw мвт", unit(1.0, 1e3, POWER)),
    ("kw квт", unit(1e3, 1.0, POWER)),
    ("megawatt", unit(1e6, 1.0, POWER)),
    ("gw гвт", unit(1e9, 1.0, POWER)),
    ("btuh", unit(BTU, 3600.0, POWER)),
    ("pa па", unit(1.0, 1.0, PRESSURE)),
    ("kpa кпа", unit(1e3, 1.0, PRESSURE)),
    ("mpa мпа", unit(1e6, 1.0, PRESSURE)),
    ("bar bara бар", unit(1e5, 1.0, PRESSURE)),
    ("atm атм", unit(101_325.0, 1.0, PRESSURE)),
    ("at ata ат ата", unit(98_066.5, 1.0, PRESSURE)),
    ("psi psia", unit(POUND * GRAVITY, 0.000_645_16, PRESSURE)),
    ("kgf кгс", unit(GRAVITY, 1.0, FORCE)),
    ("l л litre litres liter liters", unit(1.0, 1e3, VOLUME)),
    ("gal gallon gallons", unit(GALLON, 1.0, VOLUME)),
    ("gpm", unit(GALLON, 60.0, VOLUME_FLOW)),
    ("gph", unit(GALLON, 3600.0, VOLUME_FLOW)),
    ("lpm", unit(1.0, 6e4, VOLUME_FLOW)),
    ("lps", unit(1.0, 1e3, VOLUME_FLOW)),
    ("tph", unit(1e3, 3600.0, [1, 0, -1, 0, 0])),
    ("klb", unit(1e3 * POUND, 1.0, MASS)),
    ("fpm", unit(3048.0, 6e5, SPEED)),
    ("cfm", unit(0.028_316_846_592, 60.0, VOLUME_FLOW)),
    ("cfs", unit(0.028_316_846_592, 1.0, VOLUME_FLOW)),
    ("pcf", unit(POUND, 0.028_316_846_592, DENSITY)),
    ("mph", unit(44_704.0, 1e5, SPEED)),
    ("kph kmh", unit(1e3, 3600.0, SPEED)),
    ("kn kt kts knot knots уз узел узла узлов", unit(1852.0, 3600.0, SPEED)),
    ("%", unit(1.0, 100.0, NUMBER)),
    ("°", unit(1.0, 1.0, ANGLE)),
    ("rad рад", unit(180.0, std::f64::consts::PI, ANGLE)),
    // As in the handbooks' ккал/(м·ч·град).
    ("град", unit(1.0, 1.0, TEMPERATURE)),
];
