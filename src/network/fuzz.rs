//! Mutated networks and sheets give a network or a message, never a panic or a NaN.

use super::{CheckedNetwork, Folder, read_network};
use crate::error::Result;
use crate::text::mutation::{mutate, rounds};
use std::path::Path;

const TEMPLATE: &str = include_str!("../../networks/network.toml");
const WITH_SHEETS: &str =
    "sections = { file = 'sections.csv' }\nperiods = { file = 'periods.csv' }";
const SECTIONS: &str = "name;length, км;laying;diameter (mm);dn;test_factor\r
A;2,18;надземная;426;;0,97\r
\"B; old\";1.250,5 m;channel;;DN 200;\r
";
const PERIODS: &str = "name,hours,supply,return,ground,air,heating,heat_supplied (Gcal)
January,744,92.5,50,3,-6,yes,\"1,250.5\"
July,400,70,40,12,18,,
";

fn is_sound(network: &CheckedNetwork) -> bool {
    let sections = network.sections.iter().flat_map(|section| {
        [
            section.length,
            section.diameter,
            section.wall_thickness,
            section.local_losses,
        ]
    });
    let temperatures = network
        .periods
        .iter()
        .map(|period| period.temperatures)
        .chain([network.yearly]);
    let temperatures = temperatures.flat_map(|own| {
        [
            own.supply,
            own.back,
            own.air,
            own.ground.unwrap_or_default(),
        ]
    });
    let hours = network.periods.iter().map(|period| period.hours);
    !network.sections.is_empty()
        && sections
            .chain(temperatures)
            .chain(hours)
            .all(f64::is_finite)
}

fn read(file: &[u8], sections: &[u8], periods: &[u8]) -> Result<CheckedNetwork> {
    let read = |path: &Path, _| match path.to_str() {
        Some("sections.csv") => Ok(sections.to_vec()),
        Some("periods.csv") => Ok(periods.to_vec()),
        _ => Err("there is no such file".to_string()),
    };
    read_network(
        file,
        "fuzz",
        Folder {
            path: Path::new(""),
            read: &read,
        },
        &[],
    )
}

#[test]
fn mutated_networks_are_read_or_refused() {
    let mut rng = fastrand::Rng::with_seed(3);
    for round in 0..rounds(3000) {
        let file = if round % 4 == 3 {
            TEMPLATE
        } else {
            WITH_SHEETS
        };
        let mut texts = [file, SECTIONS, PERIODS].map(|text| text.as_bytes().to_vec());
        if round < 4 {
            read(&texts[0], &texts[1], &texts[2]).map(drop).unwrap();
        }
        let chosen = round % 4 % 3;
        texts[chosen] = mutate(&texts[chosen], &mut rng);
        let shown = String::from_utf8_lossy(&texts[chosen]);
        match read(&texts[0], &texts[1], &texts[2]) {
            Ok(network) => assert!(is_sound(&network), "{shown}"),
            Err(error) => {
                let names_a_file = ["fuzz", ".csv"]
                    .iter()
                    .any(|name| error.to_string().contains(name));
                assert!(names_a_file, "{error}\n{shown}");
            }
        }
    }
}
