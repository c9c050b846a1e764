//! A scene placed on the page, and the colours that fill it.

use std::collections::BTreeSet;

use super::axes::Axes;
use super::colours::{self, BLANK, Scale, material_shade};
use super::geometry::{Point, Polyline};
use super::legend::{Entry, Sample};
use super::raster::Raster;
use super::scene::{Scene, Style};

/// A scene placed on the page.
pub(super) struct View<'a> {
    pub scene: &'a Scene,
    pub style: &'a Style,
    pub axes: &'a Axes,
    pub scale: &'a Scale,
    /// The scene's points, on the page.
    pub points: Vec<Point>,
    /// The triangles that may show in the plot.
    pub visible: Vec<usize>,
}

impl<'a> View<'a> {
    pub fn new(scene: &'a Scene, style: &'a Style, axes: &'a Axes, scale: &'a Scale) -> Self {
        let points: Vec<Point> = scene
            .points
            .iter()
            .map(|&point| axes.place(point))
            .collect();
        let is_visible = |&i: &usize| {
            axes.plot
                .may_meet(scene.triangles[i].map(|node| points[node as usize]))
        };
        let visible = (0..scene.triangles.len()).filter(is_visible).collect();
        Self {
            scene,
            style,
            axes,
            scale,
            points,
            visible,
        }
    }

    /// The places and the values of a triangle's corners.
    pub fn corners(&self, triangle: usize) -> ([Point; 3], [f64; 3]) {
        let nodes = self.scene.triangles[triangle].map(|node| node as usize);
        (
            nodes.map(|node| self.points[node]),
            nodes.map(|node| self.scene.values[node]),
        )
    }

    fn material(&self, triangle: usize) -> u16 {
        self.scene.materials.get(triangle).copied().unwrap_or(0)
    }

    pub fn fill(&self, zoom: f64) -> Raster {
        let by_material = self.style.show_materials;
        let palette = if by_material {
            colours::material_palette()
        } else {
            self.scale.palette
        };
        let mut raster = Raster::new(self.axes.plot, zoom, palette);
        for void in &self.scene.voids {
            let outline: Polyline = void
                .outline
                .iter()
                .map(|&point| self.axes.place(point))
                .collect();
            raster.polygon(
                &outline,
                if by_material {
                    BLANK
                } else {
                    self.scale.shade(void.value)
                },
            );
        }
        for &i in &self.visible {
            let (corners, values) = self.corners(i);
            let levels = if by_material {
                [f64::from(material_shade(self.material(i))); 3]
            } else {
                values.map(|value| self.scale.level(value))
            };
            raster.triangle(corners, levels);
        }
        raster
    }

    pub fn material_entries(&self) -> Vec<Entry> {
        if !self.style.show_materials {
            return Vec::new();
        }
        let shown: BTreeSet<u16> = self.visible.iter().map(|&i| self.material(i)).collect();
        let palette = colours::material_palette();
        let entry = |material: u16| {
            let name = self.scene.material_names.get(usize::from(material))?;
            let colour = palette[usize::from(material_shade(material))];
            Some(Entry::new(Sample::Fill(colour), name))
        };
        shown.into_iter().filter_map(entry).collect()
    }
}
