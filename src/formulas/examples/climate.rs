//! The formulas behind the sun, the design winter and a climate that is given by its index.

use super::Sheet;
use crate::formulas::{cosine_amplitude, extraterrestrial_radiation, gumbel_index};

/// Of ten invented winters, K·days.
const INDICES: [f64; 10] = [
    820., 1130., 960., 1410., 700., 1040., 1250., 890., 1580., 1010.,
];

pub(super) fn run(sheet: &mut Sheet) {
    sheet.start(
        "FAO-56, radiation",
        "Allen et al. 1998, example 8 and a northern summer",
    );
    let south = extraterrestrial_radiation(-20.0, 246.0);
    sheet.add("20° S on day 246, MJ/(m²·day)", south, 32.2, 1, Some(32.2));
    let north = extraterrestrial_radiation(60.0, 172.0);
    sheet.add("60° N on day 172, MJ/(m²·day)", north, 41.3, 1, None);

    sheet.start("Gumbel, ten winters", "Gumbel 1958");
    for (years, expected) in [(10.0, 1579.2), (50.0, 2050.0), (100.0, 2249.0)] {
        let quantity = format!("index of {years} years, K·days");
        sheet.add(&quantity, gumbel_index(&INDICES, years), expected, 1, None);
    }

    sheet.start("Cosine of 1200 K·days", "The integral of a cosine's frost");
    let amplitude = cosine_amplitude(5.0, 1200.0).unwrap_or(0.0);
    sheet.add("amplitude round 5 °C, K", amplitude, 17.46, 2, None);
}
