//! The sums over a network's sections and over its periods.

use super::balance::period_losses;
use super::by_field::{CaseLosses, case_losses};
use super::by_norm::{SectionNorm, section_norms};
use super::result::{
    Balance, ByLaying, Energies, GJ_PER_WATT_HOUR, Group, NetworkLosses, SectionLosses, SolvedCase,
};
use crate::error::Result;
use crate::field::Options;
use crate::network::{CheckedNetwork, Doubts, Laying, Section};
use std::collections::HashMap;
use std::f64::consts::FRAC_PI_4;

pub(crate) fn network_losses(network: &CheckedNetwork, options: &Options) -> Result<NetworkLosses> {
    let mut doubts = Doubts::default();
    let norms = section_norms(network, &mut doubts)?;
    let cases = case_losses(network, options)?;
    let (all_sections, all_periods) = (
        AllSections::new(network, &norms),
        AllPeriods::new(network, &cases),
    );
    let volume = network.leakage.extra_volume + network.sections.iter().map(volume).sum::<f64>();
    let mut periods = Vec::new();
    for (index, period) in network.periods.iter().enumerate() {
        let energies = all_sections.energies(network, index, &cases);
        periods.push(period_losses(
            network,
            period,
            energies,
            volume,
            &mut doubts,
        ));
    }
    let sections = network.sections.iter().zip(norms);
    let material_characteristic = network.sections.iter().map(material_characteristic).sum();
    let mut warnings = [network.warnings.clone(), doubts.warnings(&network.places)].concat();
    warnings.extend(cases.iter().flat_map(|case| case.warnings.iter().cloned()));
    Ok(NetworkLosses {
        yearly: network.yearly,
        material_characteristic,
        volume,
        yearly_losses: all_sections.tested,
        groups: groups(&network.sections, material_characteristic),
        sections: sections
            .map(|(section, norm)| all_periods.section(section, norm, &cases))
            .collect(),
        total: Balance::total(&periods),
        periods,
        cases: solved_cases(network, &cases),
        converged: cases.iter().all(|case| case.converged),
        energy_unit: "GJ",
        heat_flow_unit: "W/m",
        warnings,
    })
}

/// In m². It counts one pipe of the two, as the handbook does.
fn material_characteristic(section: &Section) -> f64 {
    section.diameter * section.length
}

/// Of both pipes, m³.
fn volume(section: &Section) -> f64 {
    let bore = section.diameter - 2.0 * section.wall_thickness;
    2.0 * FRAC_PI_4 * bore * bore * section.length
}

/// In the order in which they first appear.
fn groups(sections: &[Section], whole: f64) -> Vec<Group> {
    let (mut groups, mut indices) = (Vec::new(), HashMap::new());
    for section in sections {
        let index = *indices
            .entry(section.group.to_lowercase())
            .or_insert(groups.len());
        if index == groups.len() {
            groups.push(Group {
                name: section.group.clone(),
                material_characteristic: 0.0,
                share: 0.0,
            });
        }
        let group = &mut groups[index];
        group.material_characteristic += material_characteristic(section);
        group.share = group.material_characteristic / whole;
    }
    groups
}

fn solved_cases(network: &CheckedNetwork, cases: &[CaseLosses]) -> Vec<SolvedCase> {
    let solved = network
        .cases
        .iter()
        .zip(cases)
        .map(|(shared, losses)| SolvedCase {
            file: shared.case.file.clone(),
            pair: shared.pipes().map(|pipe| pipe.name.clone()),
            sections: 0,
            resistances: losses.resistances,
        });
    let mut solved: Vec<SolvedCase> = solved.collect();
    for index in network.sections.iter().filter_map(|section| section.case) {
        solved[index].sections += 1;
    }
    solved
}

/// The sections added up, at the yearly means, in W.
struct AllSections {
    /// `None` if a section has no norm.
    plain: Option<ByLaying>,
    tested: Option<ByLaying>,
    /// Of the sections that have no case.
    tested_elsewhere: ByLaying,
    /// For each case, the length of its sections with β, m.
    metres: Vec<f64>,
}

impl AllSections {
    fn new(network: &CheckedNetwork, norms: &[Option<SectionNorm>]) -> Self {
        let sum = |part: fn(SectionNorm) -> ByLaying| {
            norms.iter().try_fold(ByLaying::default(), |sum, &norm| {
                Some(sum.plus(1.0, part(norm?)))
            })
        };
        let (mut tested_elsewhere, mut metres) =
            (ByLaying::default(), vec![0.0; network.cases.len()]);
        for (section, norm) in network.sections.iter().zip(norms) {
            if let Some(case) = section.case {
                metres[case] += section.local_losses * section.length;
            } else if let Some(norm) = norm {
                tested_elsewhere = tested_elsewhere.plus(1.0, norm.tested);
            }
        }
        Self {
            plain: sum(|norm| norm.plain),
            tested: sum(|norm| norm.tested),
            tested_elsewhere,
            metres,
        }
    }

    /// In the period of this index.
    fn energies(&self, network: &CheckedNetwork, index: usize, cases: &[CaseLosses]) -> Energies {
        let period = &network.periods[index];
        let scale = ByLaying::scale(period.temperatures, network.yearly);
        let energy = |watts: f64| watts * period.hours * GJ_PER_WATT_HOUR;
        let by_field: f64 = cases
            .iter()
            .zip(&self.metres)
            .map(|(case, metres)| metres * case.periods[index])
            .sum();
        Energies {
            norm_energy: self.plain.map(|losses| energy(losses.scaled_by(scale))),
            tested_energy: self.tested.map(|losses| energy(losses.scaled_by(scale))),
            insulation_energy: energy(by_field + self.tested_elsewhere.scaled_by(scale)),
        }
    }
}

/// The periods added up.
struct AllPeriods {
    /// The GJ for each watt that is lost at the yearly means.
    scale: ByLaying,
    /// For each case, the GJ that a metre loses.
    energies: Vec<f64>,
}

impl AllPeriods {
    fn new(network: &CheckedNetwork, cases: &[CaseLosses]) -> Self {
        let mut all = Self {
            scale: ByLaying::default(),
            energies: vec![0.0; cases.len()],
        };
        for (index, period) in network.periods.iter().enumerate() {
            let per_watt = period.hours * GJ_PER_WATT_HOUR;
            all.scale = all.scale.plus(
                per_watt,
                ByLaying::scale(period.temperatures, network.yearly),
            );
            for (energy, case) in all.energies.iter_mut().zip(cases) {
                *energy += per_watt * case.periods[index];
            }
        }
        all
    }

    fn section(
        &self,
        section: &Section,
        norm: Option<SectionNorm>,
        cases: &[CaseLosses],
    ) -> SectionLosses {
        let field = section.case.map(|index| &cases[index]);
        let norm_heat_flow = norm.map(|norm| norm.heat_flows.iter().sum::<f64>());
        let tested_energy = norm.map(|norm| norm.tested.scaled_by(self.scale));
        let by_field = section
            .case
            .map(|index| section.local_losses * section.length * self.energies[index]);
        SectionLosses {
            name: section.name.clone(),
            laying: section.laying.name(),
            group: section.group.clone(),
            diameter: section.diameter,
            length: section.length,
            material_characteristic: material_characteristic(section),
            local_losses: section.local_losses,
            test_factor: section.test_factor,
            return_test_factor: section.return_test_factor,
            norm_heat_flow,
            norm_heat_flows: norm
                .filter(|_| section.laying == Laying::Air)
                .map(|norm| norm.heat_flows),
            field_heat_flow: field.map(|field| field.heat_flow),
            field_heat_flow_error: field.map(|field| field.heat_flow_error),
            norm_ratio: field
                .zip(norm_heat_flow)
                .map(|(field, norm)| field.heat_flow / norm),
            energies: Energies {
                norm_energy: norm.map(|norm| norm.plain.scaled_by(self.scale)),
                tested_energy,
                // Every section has a case or a norm.
                insulation_energy: by_field.or(tested_energy).unwrap_or_default(),
            },
        }
    }
}
