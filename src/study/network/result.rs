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

#[derive(Debug, Serialize)]
pub(crate) struct NetworkLosses {
    pub yearly: Temperatures,
    /// Diameter times length, of one pipe, m².
    pub material_characteristic: f64,
    /// Of the water, m³.
    pub volume: f64,
    /// With the test factors, at the yearly means, W; `None` if a section has no norm.
    pub yearly_losses: Option<ByLaying>,
    pub groups: Vec<Group>,
    pub sections: Vec<SectionLosses>,
    pub periods: Vec<PeriodLosses>,
    pub total: Balance,
    /// The cases that were solved, each once.
    pub cases: Vec<SolvedCase>,
    pub converged: bool,
    pub energy_unit: &'static str,
    pub heat_flow_unit: &'static str,
    pub warnings: Vec<String>,
}

/// The three parts of a loss that follow different temperatures.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct ByLaying {
    /// Both pipes.
    pub underground: f64,
    pub air_supply: f64,
    pub air_return: f64,
}

#[derive(Debug, Serialize)]
pub(crate) struct Group {
    pub name: String,
    pub material_characteristic: f64,
    pub share: f64,
}

#[derive(Debug, Serialize)]
pub(crate) struct SolvedCase {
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
pub(crate) struct Energies {
    pub norm_energy: Option<f64>,
    /// The norm's, with the test factors.
    pub tested_energy: Option<f64>,
    /// The field's where there is a case, and the tested elsewhere.
    pub insulation_energy: f64,
}

/// Its heat flows are at the yearly means, without β or K. Its energies are of all periods.
#[derive(Debug, Serialize)]
pub(crate) struct SectionLosses {
    pub name: String,
    pub laying: &'static str,
    pub group: String,
    pub diameter: f64,
    pub length: f64,
    pub material_characteristic: f64,
    pub local_losses: f64,
    pub test_factor: Option<f64>,
    pub return_test_factor: Option<f64>,
    /// Of both pipes.
    pub norm_heat_flow: Option<f64>,
    /// Of the supply and of the return, in air.
    pub norm_heat_flows: Option<[f64; 2]>,
    pub field_heat_flow: Option<f64>,
    pub field_heat_flow_error: Option<f64>,
    /// The field's over the norm's.
    pub norm_ratio: Option<f64>,
    #[serde(flatten)]
    pub energies: Energies,
}

/// Where the heat of some hours goes.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Balance {
    pub hours: f64,
    #[serde(flatten)]
    pub energies: Energies,
    pub leakage_energy: f64,
    pub total_energy: f64,
    pub heat_supplied: Option<f64>,
    pub heat_delivered: Option<f64>,
    pub loss_share: Option<f64>,
}

/// What the users draw, W.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Loads {
    pub heating: f64,
    /// While it runs.
    pub ventilation: f64,
    pub hot_water: f64,
}

#[derive(Debug, Serialize)]
pub(crate) struct PeriodLosses {
    pub name: String,
    #[serde(flatten)]
    pub balance: Balance,
    #[serde(flatten)]
    pub temperatures: Temperatures,
    pub loads: Option<Loads>,
}

impl SectionLosses {
    /// The higher of its test factors, if it was tested.
    pub fn tested_ratio(&self) -> Option<f64> {
        self.test_factor
            .into_iter()
            .chain(self.return_test_factor)
            .reduce(f64::max)
    }

    /// The highest ratio to the norm that the field or a test gives.
    pub fn worst_ratio(&self) -> Option<f64> {
        self.norm_ratio
            .into_iter()
            .chain(self.tested_ratio())
            .reduce(f64::max)
    }

    pub fn needs_repair(&self) -> bool {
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
    pub fn sections_by_loss(&self) -> Vec<&SectionLosses> {
        let mut ranked = Vec::from_iter(&self.sections);
        ranked.sort_by(|a, b| {
            b.energies
                .insulation_energy
                .total_cmp(&a.energies.insulation_energy)
        });
        ranked
    }

    /// With its energies in Gcal, and kcal/h for its watts.
    pub fn in_calories(mut self) -> Self {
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
