//! The losses by the norms. The equations are those of MU 34-70-080-84.

use super::result::ByLaying;
use crate::case::syntax::Diagnostic;
use crate::catalog::{Norm, YearlyMeans};
use crate::error::{Error, Result};
use crate::network::{CheckedNetwork, Doubts, Laying, Section, Temperatures};

/// In K. A period's loss is scaled by the yearly excess of the water, so that must be no less.
const LEAST_EXCESS: f64 = 1.0;

impl ByLaying {
    /// How much warmer the water is than its surroundings, K.
    fn excess(temperatures: Temperatures) -> Self {
        Self {
            underground: temperatures.water() - temperatures.ambient(Laying::Buried),
            air_supply: temperatures.supply - temperatures.air,
            air_return: temperatures.back - temperatures.air,
        }
    }

    /// A period's losses over those at the yearly means (eqs. 11 to 13).
    pub fn scale(period: Temperatures, yearly: Temperatures) -> Self {
        // A section whose yearly excess is smaller has no norm, so this only keeps the quotient finite.
        Self::excess(period).with(Self::excess(yearly), |own, mean| {
            own / mean.max(LEAST_EXCESS)
        })
    }

    fn with(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self {
            underground: combine(self.underground, other.underground),
            air_supply: combine(self.air_supply, other.air_supply),
            air_return: combine(self.air_return, other.air_return),
        }
    }

    pub(super) fn plus(self, factor: f64, other: Self) -> Self {
        self.with(other, |own, other| own + factor * other)
    }

    /// The sum of its parts, each times that of the `scale`.
    pub fn scaled_by(self, scale: Self) -> f64 {
        let parts = self.with(scale, |own, scale| own * scale);
        parts.underground + parts.air_supply + parts.air_return
    }
}

/// What the norm allows a section at the yearly means.
#[derive(Clone, Copy)]
pub(super) struct SectionNorm {
    /// Of the supply and the return, W/m.
    pub heat_flows: [f64; 2],
    /// Of its whole length with β, W (eqs. 1 to 3).
    pub plain: ByLaying,
    /// The same with the test factors (eqs. 4 to 6).
    pub tested: ByLaying,
}

impl SectionNorm {
    fn new(section: &Section, heat_flows @ [supply, back]: [f64; 2]) -> Self {
        let metres = section.local_losses * section.length;
        let losses = |of_supply: f64, of_return: f64| {
            let (air_supply, air_return) = (metres * of_supply * supply, metres * of_return * back);
            match section.laying {
                Laying::Air => ByLaying {
                    underground: 0.0,
                    air_supply,
                    air_return,
                },
                _ => ByLaying {
                    underground: air_supply + air_return,
                    ..ByLaying::default()
                },
            }
        };
        let factor = section.test_factor.unwrap_or(1.0);
        Self {
            heat_flows,
            plain: losses(1.0, 1.0),
            tested: losses(factor, section.return_test_factor.unwrap_or(factor)),
        }
    }
}

/// One for each section. Only a section with a case may have none.
pub(super) fn section_norms(
    network: &CheckedNetwork,
    doubts: &mut Doubts,
) -> Result<Vec<Option<SectionNorm>>> {
    let (mut norms, mut errors) = (Vec::new(), Vec::new());
    for section in &network.sections {
        let flows = heat_flows(section, network.yearly, doubts);
        norms.push(
            flows
                .as_ref()
                .ok()
                .map(|&flows| SectionNorm::new(section, flows)),
        );
        match flows {
            Ok(_) => {}
            Err(reason) if section.case.is_some() => doubts.add("no norm", &section.place, || {
                format!("`{}` has only the field's loss, and the sums by the norm are left out: {reason}", section.name)
            }),
            Err(reason) => errors.push(Diagnostic {
                place: network.places.cell(&section.place, "norm"),
                message: reason,
                mend: "check the yearly means; or name a `case` for this section, or another `norm`".into(),
            }),
        }
    }
    if errors.is_empty() {
        Ok(norms)
    } else {
        Err(Error::listing(network.places.problems(errors)))
    }
}

/// Of the supply and the return, W/m; or why the norm gives none.
fn heat_flows(
    section: &Section,
    yearly: Temperatures,
    doubts: &mut Doubts,
) -> std::result::Result<[f64; 2], String> {
    let excess = ByLaying::excess(yearly);
    let least = match section.laying {
        Laying::Air => excess.air_supply.min(excess.air_return),
        _ => excess.underground,
    };
    if least < LEAST_EXCESS {
        return Err(format!(
            "over the year the water is {least:.1} K warmer than its surroundings, which is too little for a norm"
        ));
    }
    let mut beyond = None;
    let read = |table: &Norm, diameter: f64, temperature: f64| {
        table.loss(diameter, temperature).or_else(|reason| {
            beyond = Some(temperature);
            // The rest of the reason is advice for sizing.
            let cause = || reason.split(';').next().unwrap_or_default().to_owned();
            table
                .extrapolated_loss(diameter, temperature)
                .ok_or_else(cause)
        })
    };
    let means = YearlyMeans {
        supply: yearly.supply,
        back: yearly.back,
        ambient: yearly.ambient(section.laying),
    };
    let flows = section
        .norm
        .pair_losses([section.diameter; 2], means, read)?;
    if let Some(excess) = beyond {
        doubts.add("extrapolated", &section.place, || format!(
            "the norm {} has no value for {:.0} mm at {excess:.1} K, so it is extrapolated in temperature for `{}`",
            section.norm.id,
            1e3 * section.diameter,
            section.name
        ));
    }
    Ok(flows)
}
