//! Sections 1 and 2 of the test ring in appendix 3 of MU 34-70-080-84.

use super::Sheet;
use crate::catalog;
use crate::formulas::{FieldTest, FormulaError, norm_ratio};

pub(super) fn run(sheet: &mut Sheet) -> Result<(), FormulaError> {
    // The flows are the measured t/h, of which the appendix's kg/s are roundings.
    let test = |supply, back, ambient| {
        FieldTest::new(78.2 / 3.6, supply, back, ambient).with_make_up(5.2 / 3.6)
    };

    sheet.start("MU section 1, above ground", "MU 34-70-080-84, appendix 3");
    let [supply, back] =
        test([74.8, 72.3], [60.3, 58.2], 23.0).yearly_losses_in_air(78.0, 46.0, 0.0)?;
    sheet.add(
        "yearly supply loss, kW",
        1e-3 * supply,
        345.0,
        1,
        Some(344.0),
    );
    sheet.add("yearly return loss, kW", 1e-3 * back, 230.3, 1, Some(230.0));

    sheet.start("MU section 2, in a channel", "MU 34-70-080-84, appendix 3");
    let section = test([72.3, 68.1], [64.0, 60.3], 6.0);
    let [supply, back] = section.losses()?;
    sheet.add("supply loss, kW", 1e-3 * supply, 375.6, 1, Some(374.0));
    sheet.add("return loss, kW", 1e-3 * back, 319.7, 1, Some(318.0));
    let yearly = section.yearly_loss_buried(78.0, 46.0, 4.0)?;
    sheet.add("yearly loss, kW", 1e-3 * yearly, 685.1, 1, Some(683.0));
    let norm = |diameter| {
        catalog::norm("mu-underground")
            .ok_or_else(|| "the norm mu-underground is missing".to_string())
            .and_then(|table| table.loss(diameter, 0.5 * (78.0 + 46.0) - 4.0))
            .map_err(FormulaError::Input)
    };
    let ratio = norm_ratio(
        yearly,
        &[(norm(0.325)?, 2500.0), (norm(0.273)?, 1500.0)],
        1.2,
    )?;
    sheet.add("K, ratio to the norm", ratio, 0.8146, 4, Some(0.81));
    Ok(())
}
