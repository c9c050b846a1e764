//! What `network` answers. Heat flows are in W/m and energies in GJ, until they are turned into calories.

use crate::case::units::KCAL_PER_HOUR;
use crate::network::Temperatures;
use serde::Serialize;

/// A section that loses more than this times its norm calls for repair (MU 34-70-080-84, section 5.9.3).
pub(crate) const DUE_FOR_REPAIR: f64 = 1.1;
/// A group with more than this share of the material characteristic is to be tested (appendix 3).
pub(crate) const DUE_FOR_TEST: f64 = 0.15;
/// The GJ in a watt for an hour.
pub(super) const GJ_PER_WATT_HOUR: f64 = 3.6e-6;
/// By the definition of the International Table calorie.
const GJ_PER_GCAL: f64 = 4.1868;

/// The answer of [`network`](crate::network()). Heat flows are in W/m, and energies in GJ.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NetworkLosses {
    /// The yearly means, at which the norms are read.
    pub yearly: Temperatures,
    /// Diameter times length, of one pipe, m².
    pub material_characteristic: f64,
    /// Of the water, m³.
    pub volume: f64,
    /// With the test factors, at the yearly means, W; `None` if a section has no norm.
    pub yearly_losses: Option<ByLaying>,
    /// The groups of like sections, in the order in which they first appear.
    pub groups: Vec<Group>,
    /// In the file's order.
    pub sections: Vec<SectionLosses>,
    /// In the file's order.
    pub periods: Vec<PeriodLosses>,
    /// Of all periods.
    pub total: Balance,
    /// The cases that were solved, each once.
    pub cases: Vec<SolvedCase>,
    /// Whether all cases met the tolerance.
    pub converged: bool,
    /// `GJ`.
    pub energy_unit: &'static str,
    /// `W/m`.
    pub heat_flow_unit: &'static str,
    /// What the reader of these numbers should know.
    pub warnings: Vec<String>,
}

/// The three parts of a loss that follow different temperatures.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct ByLaying {
    /// Of both pipes underground.
    pub underground: f64,
    /// Of the supply pipes in air.
    pub air_supply: f64,
    /// Of the return pipes in air.
    pub air_return: f64,
}

/// Sections that one test stands for.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Group {
    /// As the sections give it.
    pub name: String,
    /// Diameter times length, m².
    pub material_characteristic: f64,
    /// Of the network's material characteristic.
    pub share: f64,
}

/// A cross-section that was solved for some sections.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SolvedCase {
    /// As a section names it.
    pub file: String,
    /// The names of the pipes that are its supply and its return.
    pub pair: [String; 2],
    /// How many share it.
    pub sections: usize,
    /// Of the pair, m·K/W; `None` in air.
    pub resistances: Option<[[f64; 2]; 2]>,
}

/// The loss through the insulation, three ways.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Energies {
    /// What the norm allows; `None` if there is no norm.
    pub norm_energy: Option<f64>,
    /// The norm's, with the test factors.
    pub tested_energy: Option<f64>,
    /// The field's where there is a case, and the tested elsewhere.
    pub insulation_energy: f64,
}

/// One section. Its heat flows are at the yearly means, without β or K.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SectionLosses {
    /// As in the file.
    pub name: String,
    /// `buried`, `channel` or `air`.
    pub laying: &'static str,
    /// The name of its group.
    pub group: String,
    /// Of its pipes, outside, m.
    pub diameter: f64,
    /// Of the route, m.
    pub length: f64,
    /// Diameter times length, m².
    pub material_characteristic: f64,
    /// The factor β for supports and fittings.
    pub local_losses: f64,
    /// K, the tested loss over the norm; `None` if it was not tested.
    pub test_factor: Option<f64>,
    /// The same for the return pipe, in air.
    pub return_test_factor: Option<f64>,
    /// What the norm allows both pipes.
    pub norm_heat_flow: Option<f64>,
    /// Of the supply and of the return, in air.
    pub norm_heat_flows: Option<[f64; 2]>,
    /// Of both pipes by the field, if it has a case.
    pub field_heat_flow: Option<f64>,
    /// A bound on the numerical error of that.
    pub field_heat_flow_error: Option<f64>,
    /// The field's over the norm's.
    pub norm_ratio: Option<f64>,
    /// Over all periods.
    #[serde(flatten)]
    pub energies: Energies,
}

/// Where the heat of some hours goes.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Balance {
    /// Of operation.
    pub hours: f64,
    /// Through the insulation.
    #[serde(flatten)]
    pub energies: Energies,
    /// With the water that leaks.
    pub leakage_energy: f64,
    /// Through the insulation and with the leaks.
    pub total_energy: f64,
    /// By the plant; `None` if the file does not tell.
    pub heat_supplied: Option<f64>,
    /// To the users; `None` likewise.
    pub heat_delivered: Option<f64>,
    /// Of the heat supplied, from 0 to 1.
    pub loss_share: Option<f64>,
}

/// What the users draw, W.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Loads {
    /// For their rooms.
    pub heating: f64,
    /// While it runs.
    pub ventilation: f64,
    /// For their taps.
    pub hot_water: f64,
}

/// One month, or another period.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PeriodLosses {
    /// As in the file.
    pub name: String,
    /// Where its heat goes.
    #[serde(flatten)]
    pub balance: Balance,
    /// Its means.
    #[serde(flatten)]
    pub temperatures: Temperatures,
    /// `None` if the file has no `[demand]`.
    pub loads: Option<Loads>,
}

impl SectionLosses {
    /// The higher of its test factors, if it was tested.
    pub(crate) fn tested_ratio(&self) -> Option<f64> {
        self.test_factor
            .into_iter()
            .chain(self.return_test_factor)
            .reduce(f64::max)
    }

    /// The highest ratio to the norm that the field or a test gives.
    pub(crate) fn worst_ratio(&self) -> Option<f64> {
        self.norm_ratio
            .into_iter()
            .chain(self.tested_ratio())
            .reduce(f64::max)
    }

    pub(crate) fn needs_repair(&self) -> bool {
        self.worst_ratio()
            .is_some_and(|ratio| ratio > DUE_FOR_REPAIR)
    }

    fn heat_flows_mut(&mut self) -> impl Iterator<Item = &mut f64> {
        let of_pair = [
            &mut self.norm_heat_flow,
            &mut self.field_heat_flow,
            &mut self.field_heat_flow_error,
        ];
        of_pair
            .into_iter()
            .flatten()
            .chain(self.norm_heat_flows.iter_mut().flatten())
    }
}

impl Energies {
    fn each_mut(&mut self) -> impl Iterator<Item = &mut f64> {
        let by_norm = [&mut self.norm_energy, &mut self.tested_energy];
        by_norm
            .into_iter()
            .flatten()
            .chain([&mut self.insulation_energy])
    }
}

impl Balance {
    fn energies_mut(&mut self) -> impl Iterator<Item = &mut f64> {
        let heats = [&mut self.heat_supplied, &mut self.heat_delivered]
            .into_iter()
            .flatten();
        heats
            .chain(self.energies.each_mut())
            .chain([&mut self.leakage_energy, &mut self.total_energy])
    }
}

impl NetworkLosses {
    /// The greatest loss through the insulation comes first.
    pub(crate) fn sections_by_loss(&self) -> Vec<&SectionLosses> {
        let mut ranked = Vec::from_iter(&self.sections);
        ranked.sort_by(|a, b| {
            b.energies
                .insulation_energy
                .total_cmp(&a.energies.insulation_energy)
        });
        ranked
    }

    /// With its energies in Gcal, and kcal/h for its watts.
    pub(crate) fn in_calories(mut self) -> Self {
        let energy = |gigajoules: &mut f64| *gigajoules /= GJ_PER_GCAL;
        let power = |watts: &mut f64| *watts /= KCAL_PER_HOUR;
        for section in &mut self.sections {
            section.energies.each_mut().for_each(energy);
            section.heat_flows_mut().for_each(power);
        }
        for period in &mut self.periods {
            period.balance.energies_mut().for_each(energy);
            if let Some(Loads {
                heating,
                ventilation,
                hot_water,
            }) = &mut period.loads
            {
                [heating, ventilation, hot_water]
                    .into_iter()
                    .for_each(power);
            }
        }
        self.total.energies_mut().for_each(energy);
        if let Some(ByLaying {
            underground,
            air_supply,
            air_return,
        }) = &mut self.yearly_losses
        {
            [underground, air_supply, air_return]
                .into_iter()
                .for_each(power);
        }
        Self {
            energy_unit: "Gcal",
            heat_flow_unit: "kcal/(m·h)",
            ..self
        }
    }
}
