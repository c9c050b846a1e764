//! The heat balance of a period: the insulation, the leaks and the users.

use super::result::{Balance, Energies, GJ_PER_WATT_HOUR, PeriodLosses};
use crate::catalog::liquid_density;
use crate::formulas::WATER_SPECIFIC_HEAT;
use crate::network::{CheckedNetwork, Doubts, Leakage, Period};

const JOULES_PER_GJ: f64 = 1e9;

/// In GJ, from a network that holds `volume` m³ (MU 34-70-080-84, eqs. 14 and 15).
fn leakage_energy(
    network: &CheckedNetwork,
    period: &Period,
    volume: f64,
    doubts: &mut Doubts,
) -> f64 {
    let water = period.temperatures.water();
    // The file's limits keep the water liquid.
    let mass = volume * liquid_density(water).unwrap_or_default();
    let kilograms_an_hour = match period.make_up {
        Some(flow) => 3600.0 * flow,
        None => network.leakage.rate * mass,
    };
    if let Some(flow) = period.make_up
        && kilograms_an_hour > Leakage::HIGHEST_USUAL_RATE * mass
    {
        doubts.add("make-up", &period.place, || {
            let share = 100.0 * kilograms_an_hour / mass;
            format!("a `make_up` of {flow:.3} kg/s is {share:.0} % of all the water in each hour; check its unit, which may be t/h")
        });
    }
    kilograms_an_hour * period.hours * WATER_SPECIFIC_HEAT * (water - period.cold_water)
        / JOULES_PER_GJ
}

pub(super) fn period_losses(
    network: &CheckedNetwork,
    period: &Period,
    energies: Energies,
    volume: f64,
    doubts: &mut Doubts,
) -> PeriodLosses {
    let leakage_energy = leakage_energy(network, period, volume, doubts);
    let lost = energies.insulation_energy + leakage_energy;
    let demand = network.demand.as_ref();
    let loads = demand.map(|demand| demand.loads(period));
    let drawn = demand
        .zip(loads)
        .map(|(demand, loads)| demand.mean_load(loads) * period.hours * GJ_PER_WATT_HOUR);
    let metered = period.heat_supplied.map(|joules| joules / JOULES_PER_GJ);
    if let Some(metered) = metered.filter(|&metered| metered < lost) {
        doubts.add("metered", &period.place, || {
            format!("the metered heat, {metered:.0} GJ, is less than the losses, {lost:.0} GJ; check its unit")
        });
    }
    if energies.insulation_energy < 0.0 || leakage_energy < 0.0 {
        doubts.add("gain", &period.place, || {
            format!("a loss of `{}` is negative, since its water is colder than its surroundings or its make-up", period.name)
        });
    }
    let supplied = metered.or(drawn.map(|drawn| drawn + lost));
    PeriodLosses {
        name: period.name.clone(),
        balance: Balance::new(period.hours, energies, leakage_energy, supplied),
        temperatures: period.temperatures,
        loads,
    }
}

impl Balance {
    fn new(
        hours: f64,
        energies: Energies,
        leakage_energy: f64,
        heat_supplied: Option<f64>,
    ) -> Self {
        let total_energy = energies.insulation_energy + leakage_energy;
        Self {
            hours,
            energies,
            leakage_energy,
            total_energy,
            heat_supplied,
            heat_delivered: heat_supplied.map(|supplied| supplied - total_energy),
            loss_share: heat_supplied
                .filter(|&supplied| supplied > 0.0)
                .map(|supplied| total_energy / supplied),
        }
    }

    /// A sum that lacks any period is left out.
    pub(super) fn total(periods: &[PeriodLosses]) -> Self {
        let all = || periods.iter().map(|period| period.balance);
        let energies = Energies {
            norm_energy: all().map(|own| own.energies.norm_energy).sum(),
            tested_energy: all().map(|own| own.energies.tested_energy).sum(),
            insulation_energy: all().map(|own| own.energies.insulation_energy).sum(),
        };
        Self::new(
            all().map(|own| own.hours).sum(),
            energies,
            all().map(|own| own.leakage_energy).sum(),
            all().map(|own| own.heat_supplied).sum(),
        )
    }
}
