//! A finished picture, and the file formats that it is written in.

use std::ops::Range;

use base64::Engine;
use rayon::prelude::*;
use resvg::{tiny_skia, usvg};

use super::canvas::{Canvas, placement};
use super::font;
use super::geometry::Rect;
use super::paper::Sheet;
use super::raster::Raster;

/// From this zoom on, a bitmap is painted in two bands at once. tiny-skia bends a line thinner than a
/// pixel where it meets the edge of a band, and under this zoom most lines are that thin.
const BANDED_ZOOM: f64 = 2.0;
/// Each band is painted with so many rows of the other, which hides the bend in the thinnest lines.
const SHARED_ROWS: usize = 8;

/// A picture that is laid out and ready to be written in any format.
pub(crate) struct Figure {
    pub(super) sheet: Sheet,
    /// The first plot, or all of them if they share an axis.
    pub(super) plot: Rect,
    pub(super) rasters: Vec<Raster>,
    pub(super) overlay: Canvas,
}

impl Figure {
    /// SVG with real text, and each colour field as an embedded image.
    pub(crate) fn svg(&self) -> Result<String, String> {
        let size = match self.sheet.millimetres {
            Some(_) => self.sheet.pixels.map(|pixels| {
                let length = f64::from(pixels) / self.sheet.pixels_per_millimetre();
                format!("{}mm", (100.0 * length).round() / 100.0)
            }),
            None => self.size_in_pixels(),
        };
        Ok(self.document(size, &self.underlay()?))
    }

    fn size_in_pixels(&self) -> [String; 2] {
        self.sheet.pixels.map(|pixels| pixels.to_string())
    }

    /// The paper and the colour fields, as SVG elements.
    fn underlay(&self) -> Result<String, String> {
        let [width, height] = self.sheet.page();
        let mut under = format!(
            "<rect {} fill=\"#fff\"/>\n",
            placement(Rect::new([0.0; 2], [width, height]))
        );
        for raster in &self.rasters {
            let size = raster.size.map(|side| side as u32);
            let png = encode_png(&raster.shades, size, |encoder| {
                encoder.set_color(png::ColorType::Indexed);
                encoder.set_palette(raster.palette.as_flattened().to_vec());
            })?;
            under += &format!(
                "<image {} preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,{}\"/>\n",
                placement(raster.area()),
                base64::engine::general_purpose::STANDARD.encode(png)
            );
        }
        Ok(under)
    }

    pub(crate) fn png(&self) -> Result<Vec<u8>, String> {
        let mut pixels = vec![0; 3 * self.pixel_count()];
        self.paint(pixels.as_chunks_mut::<3>().0)?;
        let per_metre = (1e3 * self.sheet.pixels_per_millimetre()).round() as u32;
        let density = png::PixelDimensions {
            xppu: per_metre,
            yppu: per_metre,
            unit: png::Unit::Meter,
        };
        encode_png(&pixels, self.sheet.pixels, |encoder| {
            encoder.set_color(png::ColorType::Rgb);
            encoder.set_compression(png::Compression::Fast);
            encoder.set_pixel_dims(self.sheet.millimetres.and(Some(density)));
        })
    }

    /// One page, with vector lines and the font embedded.
    pub(crate) fn pdf(&self) -> Result<Vec<u8>, String> {
        let page = svg2pdf::PageOptions {
            dpi: self.sheet.dpi() as f32,
        };
        svg2pdf::to_pdf(
            &parse(&self.document(self.size_in_pixels(), &self.underlay()?))?,
            svg2pdf::ConversionOptions::default(),
            page,
        )
        .map_err(|error| {
            format!("the picture cannot be written as PDF, so try SVG or PNG: {error}")
        })
    }

    /// Left, top, right and bottom of the axes, as fractions of the picture's width and height.
    pub(crate) fn plot_area(&self) -> [f64; 4] {
        let [width, height] = self.sheet.page();
        let plot = self.plot;
        [
            plot.left / width,
            plot.top / height,
            plot.right / width,
            plot.bottom / height,
        ]
    }

    fn pixel_count(&self) -> usize {
        let [width, height] = self.sheet.pixels;
        width as usize * height as usize
    }

    /// Opaque pixels, row by row.
    pub(super) fn rgba(&self) -> Result<Vec<u8>, String> {
        let mut pixels = vec![[0; 4]; self.pixel_count()];
        self.paint(&mut pixels)?;
        Ok(pixels.into_flattened())
    }

    /// Gives each pixel the first `N` of its red, green, blue and opacity.
    fn paint<const N: usize>(&self, pixels: &mut [[u8; N]]) -> Result<(), String> {
        let [width, height] = self.sheet.pixels.map(|side| side as usize);
        // The bands do not follow the number of threads, so that the pixels do not either.
        let band_count = if self.sheet.zoom < BANDED_ZOOM { 1 } else { 2 };
        let rows = height.div_ceil(band_count);
        let painted_rows = [
            0..height.min(rows + SHARED_ROWS),
            rows.saturating_sub(SHARED_ROWS)..height,
        ];
        let (overlay, fields) = rayon::join(
            || parse(&self.document(self.size_in_pixels(), "")),
            || painted_rows.clone().map(|rows| self.coloured(rows)),
        );
        let overlay = overlay?;
        let bands = pixels.par_chunks_mut(width * rows).zip(fields).enumerate();
        bands.try_for_each(|(index, (band, mut field))| {
            let top = painted_rows[index].start;
            let mut pixmap = tiny_skia::PixmapMut::from_bytes(
                field.as_flattened_mut(),
                width as u32,
                painted_rows[index].len() as u32,
            )
            .ok_or("the picture is too large to draw; give a smaller width")?;
            let shift = tiny_skia::Transform::from_translate(0.0, -(top as f32));
            resvg::render(&overlay, shift, &mut pixmap);
            let own = &field[(index * rows - top) * width..];
            for (pixel, painted) in band.iter_mut().zip(own) {
                pixel.copy_from_slice(&painted[..N]);
            }
            Ok(())
        })
    }

    /// Some rows of the paper with the colour fields on it.
    fn coloured(&self, rows: Range<usize>) -> Vec<[u8; 4]> {
        let width = self.sheet.pixels[0] as usize;
        let mut pixels = vec![[0xff; 4]; width * rows.len()];
        for raster in &self.rasters {
            let palette = raster
                .palette
                .map(|[red, green, blue]| [red, green, blue, 0xff]);
            let lines = (raster.origin[1]..).zip(raster.shades.chunks(raster.size[0]));
            for (row, shades) in lines.filter(|(row, _)| rows.contains(row)) {
                let line = &mut pixels[(row - rows.start) * width..][..width];
                for (pixel, &shade) in line.iter_mut().skip(raster.origin[0]).zip(shades) {
                    *pixel = palette[usize::from(shade)];
                }
            }
        }
        pixels
    }

    fn document(&self, [width, height]: [String; 2], under: &str) -> String {
        let [page_width, page_height] = self.sheet.page();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {page_width:.3} {page_height:.3}\" \
             font-family=\"{}\" stroke-linejoin=\"round\">\n{under}{}</svg>\n",
            font::FAMILY,
            self.overlay.elements
        )
    }
}

fn parse(svg: &str) -> Result<usvg::Tree, String> {
    usvg::Tree::from_str(svg, &font::svg_options())
        .map_err(|error| format!("the picture cannot be drawn: {error}"))
}

/// `describe` tells the encoder what the `pixels` are.
fn encode_png(
    pixels: &[u8],
    [width, height]: [u32; 2],
    describe: impl FnOnce(&mut png::Encoder<&mut Vec<u8>>),
) -> Result<Vec<u8>, String> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    describe(&mut encoder);
    encoder.set_filter(png::Filter::Up);
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(pixels)?;
        writer.finish()
    });
    written.map_err(|error| format!("the picture cannot be written as PNG: {error}"))?;
    Ok(file)
}
