//! The `[[sections]]`.

use super::cases::Cases;
use super::reader::Reader;
use crate::case::syntax::Node;
use crate::case::{Pipe, suggestion};
use crate::catalog::{self, Norm, NormCovers};
use crate::network::model::{Laying, SAME_DIAMETER, Section, SectionCase};

/// The words for each laying, in lower case.
#[rustfmt::skip]
const LAYINGS: [(Laying, &[&str]); 3] = [
    (Laying::Buried, &["buried", "бесканальная", "бесканальный", "бесканально"]),
    (Laying::Channel, &["channel", "канальная", "канальный", "канал"]),
    (Laying::Air, &["air", "надземная", "надземный", "надземно"]),
];
/// Beyond these, a β is likelier a share or per cent.
const PLAUSIBLE_LOCAL_LOSSES: std::ops::RangeInclusive<f64> = 1.0..=2.0;

/// β (MU 34-70-080-84, section 2.3.5).
fn usual_local_losses(laying: Laying) -> f64 {
    match laying {
        Laying::Buried => 1.15,
        Laying::Channel => 1.2,
        Laying::Air => 1.25,
    }
}

impl Reader<'_> {
    /// Those that are sound.
    pub(super) fn sections(&mut self, rows: &[Node], cases: &mut Cases) -> Vec<Section> {
        self.named_rows(rows, "section", "length")
            .into_iter()
            .filter_map(|(name, row)| self.section(name, row, cases))
            .collect()
    }

    fn section(&mut self, name: String, row: &Node, cases: &mut Cases) -> Option<Section> {
        let index = row.get("case").and_then(|cell| self.case(cell, cases));
        let case = index.map(|index| cases.get(index));
        let supply = case.map(|shared| shared.pipes()[0]);
        let (laying, diameter) = (self.laying(row, case), self.diameter(row, supply));
        let norm = self.norm(row, laying, diameter);
        let wall_thickness = diameter.map(|diameter| self.wall_thickness(row, diameter, supply));
        let laying = laying?;
        let local_losses = row
            .optional("local_losses")
            .unwrap_or(usual_local_losses(laying));
        if !PLAUSIBLE_LOCAL_LOSSES.contains(&local_losses) {
            self.doubt("local losses", row.at("local_losses"), || {
                format!("the section's loss is multiplied by {local_losses}; for 15 % more, the factor is 1.15")
            });
        }
        Some(Section {
            name,
            length: row.number("length"),
            laying,
            diameter: diameter?,
            wall_thickness: wall_thickness?,
            local_losses,
            test_factor: row.optional("test_factor"),
            return_test_factor: self.return_test_factor(row, laying),
            norm: norm?,
            group: row.text("group").unwrap_or(laying.name()).into(),
            case: index,
            place: row.place.clone(),
        })
    }

    fn laying(&mut self, row: &Node, case: Option<&SectionCase>) -> Option<Laying> {
        let of_case = case.map(SectionCase::laying);
        let Some(cell) = row.get("laying") else {
            if row.get("case").is_none() {
                self.missing(
                    row,
                    "laying",
                    "give `laying` as buried, channel or air; or name a `case`",
                );
            }
            return of_case;
        };
        let word = cell.as_text()?.trim().to_lowercase();
        let Some(&(laying, _)) = LAYINGS
            .iter()
            .find(|(_, words)| words.contains(&word.as_str()))
        else {
            let mend = "write buried, channel or air; or бесканальная, канальная or надземная";
            self.error(cell, format!("`{word}` is no laying"), mend);
            return None;
        };
        if let Some(other) = of_case.filter(|&other| other != laying) {
            self.doubt("laying", cell, || {
                format!("the section's laying is `{}`, but its case's is `{}`, so the norm and the field differ by that too", laying.name(), other.name())
            });
        }
        Some(laying)
    }

    fn diameter(&mut self, row: &Node, supply: Option<&Pipe>) -> Option<f64> {
        let of_case = supply.map(|pipe| pipe.diameter);
        let (cell, diameter) = match (row.get("diameter"), row.get("dn")) {
            (Some(cell), None) => (cell, cell.as_number()),
            (None, Some(cell)) => (cell, self.diameter_of_size(cell)?),
            (Some(cell), Some(size)) => (cell, self.diameter_beside_size(cell, size)?),
            (None, None) => {
                if row.get("case").is_none() {
                    self.missing(row, "diameter", "give `diameter` or `dn`; or name a `case`");
                }
                return of_case;
            }
        };
        if let Some(other) = of_case.filter(|other| (other - diameter).abs() > SAME_DIAMETER) {
            self.doubt("diameter", cell, || {
                format!("the section's diameter is {:.0} mm, but its case's is {:.0} mm, so the norm and the field differ by that too", 1e3 * diameter, 1e3 * other)
            });
        }
        diameter.is_finite().then_some(diameter)
    }

    fn diameter_of_size(&mut self, cell: &Node) -> Option<f64> {
        let (size, pipes) = (cell.as_number(), catalog::steel_pipes());
        let pipe = pipes.iter().find(|pipe| f64::from(pipe.dn) == size);
        if pipe.is_none() && size.is_finite() {
            let sizes: Vec<String> = pipes.iter().map(|pipe| pipe.dn.to_string()).collect();
            let mend = match catalog::nominal_size(1e-3 * size) {
                Some(dn) => format!("if {size} mm is its outer diameter, that is DN {dn}"),
                None => format!("choose from {}, or give `diameter`", sizes.join(", ")),
            };
            self.error(cell, format!("there is no steel pipe of DN {size}"), mend);
        }
        Some(pipe?.diameter)
    }

    /// A register of pipes often has both columns. They must agree.
    fn diameter_beside_size(&mut self, cell: &Node, size: &Node) -> Option<f64> {
        let (diameter, given) = (cell.as_number(), size.as_number());
        let agree = catalog::nominal_size(diameter).map(f64::from) == Some(given);
        if !agree && diameter.is_finite() && given.is_finite() {
            let message = format!(
                "`diameter` and `dn` differ: {:.0} mm is not DN {given}",
                1e3 * diameter
            );
            self.error(size, message, "keep one");
        }
        agree.then_some(diameter)
    }

    fn wall_thickness(&mut self, row: &Node, diameter: f64, supply: Option<&Pipe>) -> f64 {
        if let Some(cell) = row.get("wall_thickness") {
            if 2.0 * cell.as_number() >= diameter {
                self.error(
                    cell,
                    "this wall leaves no bore",
                    "give less than half the diameter, with its unit",
                );
            }
            return cell.as_number();
        }
        let same_pipe = supply.filter(|pipe| (pipe.diameter - diameter).abs() <= SAME_DIAMETER);
        let of_case = same_pipe
            .and_then(|pipe| pipe.wall)
            .map(|wall| wall.thickness);
        if let Some(thickness) = of_case.or_else(|| catalog::usual_steel_wall(diameter)) {
            return thickness;
        }
        let misfit = |pipe: &&catalog::SteelPipe| (pipe.diameter / diameter).ln().abs();
        let nearest = catalog::steel_pipes()
            .iter()
            .min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
        let thickness = nearest.map_or(0.0, |pipe| pipe.wall * diameter / pipe.diameter);
        self.doubt("wall", row.at("diameter"), || {
            format!("no stock pipe is {:.0} mm across, so the volume takes a wall of {:.1} mm; give `wall_thickness`", 1e3 * diameter, 1e3 * thickness)
        });
        thickness
    }

    fn return_test_factor(&mut self, row: &Node, laying: Laying) -> Option<f64> {
        let cell = row.get("return_test_factor")?;
        if laying == Laying::Air {
            return Some(cell.as_number());
        }
        if cell.as_number() != row.optional("test_factor").unwrap_or(1.0) {
            self.doubt("return test factor", cell, || {
                "`return_test_factor` is not read underground, where one `test_factor` serves both pipes".into()
            });
        }
        None
    }

    /// Its table. Without a case, that must cover the diameter.
    fn norm(
        &mut self,
        row: &Node,
        laying: Option<Laying>,
        diameter: Option<f64>,
    ) -> Option<&'static Norm> {
        let norm = match row.get("norm") {
            Some(cell) => self.named_norm(cell, laying)?,
            None if laying? == Laying::Air => catalog::norm("mu-outdoor")?,
            None => catalog::norm("mu-underground")?,
        };
        let diameter = diameter?;
        if row.get("case").is_none() && !norm.covers_diameter(diameter) {
            self.error(
                row.get("dn").unwrap_or(row.at("diameter")),
                format!(
                    "the norm {} has no pipe of {:.0} mm: it covers {}",
                    norm.id,
                    1e3 * diameter,
                    norm.range()
                ),
                "name a `case` for this section, or another `norm`",
            );
        }
        Some(norm)
    }

    fn named_norm(&mut self, cell: &Node, laying: Option<Laying>) -> Option<&'static Norm> {
        let serves = |norm: &&Norm| {
            norm.serves_a_pair()
                && !(laying == Some(Laying::Air) && norm.covers == NormCovers::Pair)
        };
        let id = cell.as_text()?;
        let norm = catalog::norm(id).filter(serves);
        if norm.is_none() {
            let ids: Vec<&str> = catalog::norms()
                .iter()
                .filter(serves)
                .map(|norm| norm.id.as_str())
                .collect();
            self.error(
                cell,
                format!("there is no norm `{id}` for a pair of pipes that is laid so"),
                suggestion(id, &ids),
            );
        }
        norm
    }
}
