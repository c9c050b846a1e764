//! The examples of sections VII to IX of the Thermit album.

use super::Sheet;
use crate::formulas::{
    AirFilm, FormulaError, Standstill, backfill_conductivity, thickness_for_resistance,
    thickness_for_surface_temperature, thickness_in_ground,
};

pub(super) fn run(sheet: &mut Sheet) -> Result<(), FormulaError> {
    sheet.start("Thermit VII, standstill", "Thermit album, section VII");
    let resistance = Standstill::new(0.14, 0.0045, 5.0, -40.0)
        .with_local_losses(1.25)
        .resistance(4.0)?;
    sheet.add("resistance, m·K/W", resistance, 0.504, 3, Some(1.509));
    // The album's table 2 gives a film of 0.05 m·K/W for this pipe. It takes the 57 mm pipe's 0.09.
    let thickness = thickness_for_resistance(0.14, 0.03, resistance - 0.05)?;
    sheet.add("thickness, mm", 1e3 * thickness, 6.3, 1, Some(92.0));

    sheet.start("Thermit VIII, buried", "Thermit album, section VIII");
    let ground = backfill_conductivity(&[(0.4, 2.03), (1.0, 2.33)])?;
    sheet.add("backfill, W/(m·K)", ground, 2.236, 3, Some(0.45));
    let thickness = thickness_in_ground(0.219, 0.03, 22.6 / 11.0, 1.4, ground)?;
    sheet.add("thickness, mm", 1e3 * thickness, 45.6, 1, Some(23.0));

    sheet.start("Thermit IX, dew", "Thermit album, section IX");
    // The skin may be 5.4 K below the air, by the album's table 10.
    let thickness =
        thickness_for_surface_temperature(0.529, 0.03, -20.0, 12.6, 18.0, AirFilm::Fixed(7.0))?;
    sheet.add("thickness, mm", 1e3 * thickness, 24.75, 2, Some(25.0));
    Ok(())
}
