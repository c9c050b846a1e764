//! Fields and histories as CSV and VTU.

use super::figure;
use super::pictures::View;
use crate::error::Result;
use crate::field::{Field, SeasonResult, Solution};
use crate::geometry::{Bounds, Point, length, point};
use crate::text::{csv_cell, escape_markup};

/// A regular sample has about this many points along its longer side, and a profile this many.
const SAMPLES: f64 = 200.0;

/// One line of CSV. Cells that hold users' text must have passed through `csv_cell`.
pub(crate) fn csv_line(cells: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut writer = csv::WriterBuilder::new()
        .buffer_capacity(256)
        .from_writer(Vec::new());
    let bytes = writer
        .write_record(cells)
        .ok()
        .and_then(|()| writer.into_inner().ok());
    String::from_utf8_lossy(&bytes.unwrap_or_default()).into()
}

/// A number without the noise of its last bits.
pub(crate) fn short(value: f64) -> String {
    (format!("{value:.11e}").parse().unwrap_or(value) + 0.0).to_string()
}

/// Temperatures on a regular grid over a window, row by row from the top.
pub(super) struct Sample {
    pub xs: Vec<f64>,
    pub depths: Vec<f64>,
    pub values: Vec<Option<f64>>,
}

pub(super) fn sample(field: &Field, window: Bounds, count: f64) -> Sample {
    let step = window.size().re.max(window.size().im) / count;
    let along = |from: f64, size: f64| {
        let parts = (size / step).round().max(1.0);
        (0..=parts as usize)
            .map(|k| from + size * k as f64 / parts)
            .collect::<Vec<f64>>()
    };
    let (xs, depths) = (
        along(window.low.re, window.size().re),
        along(window.low.im, window.size().im),
    );
    let values = field.along(
        depths
            .iter()
            .flat_map(|&depth| xs.iter().map(move |&x| point(x, depth))),
    );
    Sample { xs, depths, values }
}

impl Solution {
    pub(crate) fn sample_csv(&self, view: &View) -> Result<String> {
        let Sample { xs, depths, values } =
            sample(self.drawn_field()?, self.window(view)?, SAMPLES);
        let places = depths.iter().flat_map(|depth| {
            xs.iter()
                .map(move |x| format!("{},{}", short(*x), short(*depth)))
        });
        Ok(std::iter::once("x,depth,temperature\n".into())
            .chain(
                places.zip(values).map(|(place, value)| {
                    format!("{place},{}\n", value.map_or(String::new(), short))
                }),
            )
            .collect())
    }

    pub(crate) fn profile_csv(&self, [from, to]: [Point; 2]) -> Result<String> {
        let points: Vec<Point> = (0..=SAMPLES as usize)
            .map(|k| from + (to - from) * (k as f64 / SAMPLES))
            .collect();
        let values = self.drawn_field()?.along(points.iter().copied());
        let rows = points.iter().zip(values).map(|(p, value)| {
            format!(
                "{},{},{},{}\n",
                short(length(p - from)),
                short(p.re),
                short(p.im),
                value.map_or(String::new(), short)
            )
        });
        Ok(std::iter::once("distance,x,depth,temperature\n".into())
            .chain(rows)
            .collect())
    }

    pub(crate) fn isotherms_csv(&self, view: &View) -> Result<String> {
        let (scene, window) = (self.scene(view)?, self.window(view)?);
        let mut text = String::from("temperature,line,x,depth\n");
        let mut count = 0;
        for level in view
            .style
            .isotherms
            .clone()
            .unwrap_or_else(|| figure::default_isotherms(&scene))
        {
            for line in figure::isolines(&scene.points, &scene.values, &scene.triangles, level) {
                for part in line
                    .split(|&[x, depth]| !window.holds(point(x, depth), 1e-9))
                    .filter(|part| part.len() > 1)
                {
                    text.extend(part.iter().map(|&[x, depth]| {
                        format!("{},{count},{},{}\n", short(level), short(x), short(depth))
                    }));
                    count += 1;
                }
            }
        }
        Ok(text)
    }

    /// The elements that reach into the window, with y = −depth so that up is up.
    pub(crate) fn vtu(&self, view: &View) -> Result<String> {
        let field = self.drawn_field()?;
        let (case, mesh) = (field.case(), field.mesh());
        let sheet = field.sheet(
            &field.elements_in(self.window(view)?),
            field.divisions().clamp(6, 32),
        );
        let fluxes = sheet
            .triangles
            .iter()
            .zip(&sheet.elements)
            .map(|(corners, &element)| {
                let centre = corners
                    .iter()
                    .map(|&k| point(sheet.points[k as usize][0], sheet.points[k as usize][1]) / 3.0)
                    .sum();
                let in_mesh = field.mirror().map_or(centre, |mirror| mirror.fold(centre));
                let (place, _) = mesh.elements[element].place_of(in_mesh);
                let flux = field.flux_at(centre, element, place);
                format!("{} {} 0", short(flux.re), short(-flux.im))
            });
        let array = |attributes: &str, values: &mut dyn Iterator<Item = String>| {
            format!(
                "<DataArray {attributes} format=\"ascii\">\n{}\n</DataArray>\n",
                values.collect::<Vec<_>>().join("\n")
            )
        };
        let cells = sheet.triangles.len();
        let names = case.materials.iter().enumerate().map(|(index, material)| {
            array(
                &format!(
                    "type=\"Int32\" NumberOfTuples=\"1\" Name=\"material {}\"",
                    escape_markup(&material.name)
                ),
                &mut [index.to_string()].into_iter(),
            )
        });
        let parts = [
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" byte_order=\"LittleEndian\">\n<UnstructuredGrid>\n<FieldData>\n".into(),
            names.collect(),
            format!("</FieldData>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{cells}\">\n<Points>\n", sheet.points.len()),
            array("type=\"Float64\" NumberOfComponents=\"3\"", &mut sheet.points.iter().map(|&[x, depth]| format!("{} {} 0", short(x), short(-depth)))),
            "</Points>\n<Cells>\n".into(),
            array("type=\"Int32\" Name=\"connectivity\"", &mut sheet.triangles.iter().map(|[a, b, c]| format!("{a} {c} {b}"))),
            array("type=\"Int32\" Name=\"offsets\"", &mut (1..=cells).map(|cell| (3 * cell).to_string())),
            array("type=\"UInt8\" Name=\"types\"", &mut std::iter::repeat_n("5".into(), cells)),
            "</Cells>\n<PointData Scalars=\"temperature\">\n".into(),
            array("type=\"Float64\" Name=\"temperature\"", &mut sheet.values.iter().copied().map(short)),
            "</PointData>\n<CellData Vectors=\"heat_flux\">\n".into(),
            array("type=\"Float64\" Name=\"heat_flux\" NumberOfComponents=\"3\"", &mut fluxes.into_iter()),
            array("type=\"Int32\" Name=\"material\"", &mut sheet.elements.iter().map(|&element| mesh.elements[element].material.to_string())),
            "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n".into(),
        ];
        Ok(parts.concat())
    }
}

impl SeasonResult {
    /// The histories with the cables' power, each under the heading of its column.
    pub(crate) fn history_columns(&self) -> Vec<(String, &[f64])> {
        let mut histories = self.histories();
        for pipe in &self.pipes {
            if !pipe.heating_history.is_empty() {
                histories.push(("heating", &pipe.name, &pipe.heating_history));
            }
        }
        let columns = histories
            .into_iter()
            .map(|(list, name, values)| match list {
                "" => (name.into(), values),
                _ => (format!("{list}.{name}"), values),
            });
        columns.collect()
    }

    pub(crate) fn history_csv(&self) -> String {
        let histories = self.history_columns();
        let names = histories.iter().map(|(name, _)| csv_cell(name));
        let rows = self.days.iter().enumerate().map(|(k, &day)| {
            csv_line(
                [format!("{day:.4}"), self.date(day)].into_iter().chain(
                    histories
                        .iter()
                        .map(|history| format!("{:.4}", history.1[k])),
                ),
            )
        });
        std::iter::once(csv_line(
            ["day".into(), "date".into()].into_iter().chain(names),
        ))
        .chain(rows)
        .collect()
    }
}
