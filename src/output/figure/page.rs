//! A finished picture, and the file formats that it is written in.

use base64::Engine;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};
use rayon::prelude::*;
use resvg::{tiny_skia, usvg};

use super::canvas::{Canvas, placement};
use super::font;
use super::geometry::{Point, Rect};
use super::raster::Raster;

/// In pixels: two to a page unit, which is about 250 to the inch on a page 160 mm wide.
const DEFAULT_WIDTH: u32 = 1600;
/// The widths that may be asked for, in pixels. Round numbers.
const WIDTHS: std::ops::RangeInclusive<u32> = 200..=10_000;
/// At four bytes each, these take 240 MB.
const MOST_PIXELS: f64 = 60e6;
/// A PDF page is 160 mm wide, the text width of an A4 paper.
const PDF_WIDTH_INCHES: f32 = 160.0 / 25.4;

/// The size of a picture in pixels, checked against the limits.
#[derive(Clone, Copy)]
pub(super) struct Sheet {
    pub pixels: [u32; 2],
    /// Pixels in a page unit.
    pub zoom: f64,
}

impl Sheet {
    pub fn new(page: Point, width: Option<u32>) -> Result<Self, String> {
        let width = width.unwrap_or(DEFAULT_WIDTH);
        if !WIDTHS.contains(&width) {
            let (least, most) = WIDTHS.into_inner();
            return Err(format!(
                "a picture cannot be {width} pixels wide; give a width from {least} to {most}"
            ));
        }
        let zoom = f64::from(width) / page[0];
        let height = (page[1] * zoom).ceil();
        if f64::from(width) * height > MOST_PIXELS {
            let most = ((MOST_PIXELS * page[0] / page[1]).sqrt() / 100.0).floor() * 100.0;
            return Err(format!(
                "a picture of {width} × {height} pixels exceeds the limit of {} megapixels; give a width of at most {most}",
                MOST_PIXELS / 1e6
            ));
        }
        Ok(Self {
            pixels: [width, height as u32],
            zoom,
        })
    }

    fn page(self) -> Point {
        self.pixels.map(|pixels| f64::from(pixels) / self.zoom)
    }
}

/// A picture that is laid out and ready to be written in any format.
pub(crate) struct Figure {
    pub(super) sheet: Sheet,
    pub(super) plot: Rect,
    pub(super) raster: Option<Raster>,
    pub(super) overlay: Canvas,
}

impl Figure {
    /// SVG with real text, and the colour field as an embedded image.
    pub(crate) fn svg(&self) -> Result<String, String> {
        let [width, height] = self.sheet.page();
        let mut under = format!(
            "<rect {} fill=\"#fff\"/>\n",
            placement(Rect::new([0.0; 2], [width, height]))
        );
        if let Some(raster) = &self.raster {
            let colours = raster
                .shades
                .iter()
                .flat_map(|&shade| raster.palette[usize::from(shade)]);
            let size = raster.size.map(|side| side as u32);
            let png = encode_png(
                &colours.collect::<Vec<u8>>(),
                size,
                CompressionType::Default,
            )?;
            under += &format!(
                "<image {} preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,{}\"/>\n",
                placement(raster.area()),
                base64::engine::general_purpose::STANDARD.encode(png)
            );
        }
        Ok(self.document(&under))
    }

    pub(crate) fn png(&self) -> Result<Vec<u8>, String> {
        let mut pixels = self.rgba()?;
        let count = pixels.len() / 4;
        for i in 0..count {
            pixels.copy_within(4 * i..4 * i + 3, 3 * i);
        }
        encode_png(
            &pixels[..3 * count],
            self.sheet.pixels,
            CompressionType::Fast,
        )
    }

    /// One page, with vector lines and the font embedded.
    pub(crate) fn pdf(&self) -> Result<Vec<u8>, String> {
        let page = svg2pdf::PageOptions {
            dpi: self.sheet.pixels[0] as f32 / PDF_WIDTH_INCHES,
        };
        svg2pdf::to_pdf(
            &parse(&self.svg()?)?,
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

    /// Opaque pixels, row by row.
    pub(super) fn rgba(&self) -> Result<Vec<u8>, String> {
        let [width, height] = self.sheet.pixels;
        let mut pixels = vec![0xff; 4 * width as usize * height as usize];
        if let Some(raster) = &self.raster {
            let palette = raster
                .palette
                .map(|[red, green, blue]| [red, green, blue, 0xff]);
            let rows = pixels
                .as_chunks_mut::<4>()
                .0
                .chunks_mut(width as usize)
                .skip(raster.origin[1]);
            for (row, shades) in rows.zip(raster.shades.chunks(raster.size[0])) {
                for (pixel, &shade) in row.iter_mut().skip(raster.origin[0]).zip(shades) {
                    *pixel = palette[usize::from(shade)];
                }
            }
        }
        let overlay = parse(&self.document(""))?;
        // Always two bands, so that the pixels do not depend on the number of threads.
        let rows = height.div_ceil(2);
        let bands = pixels.par_chunks_mut(4 * width as usize * rows as usize);
        bands.enumerate().try_for_each(|(index, band)| {
            let top = index as u32 * rows;
            let rows = (band.len() / 4) as u32 / width;
            let mut pixmap = tiny_skia::PixmapMut::from_bytes(band, width, rows)
                .ok_or("the picture is too large to draw; give a smaller width")?;
            resvg::render(
                &overlay,
                tiny_skia::Transform::from_translate(0.0, -(top as f32)),
                &mut pixmap,
            );
            Ok::<(), String>(())
        })?;
        Ok(pixels)
    }

    fn document(&self, under: &str) -> String {
        let [width, height] = self.sheet.pixels;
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

fn encode_png(
    rgb: &[u8],
    [width, height]: [u32; 2],
    effort: CompressionType,
) -> Result<Vec<u8>, String> {
    let mut png = Vec::new();
    PngEncoder::new_with_quality(&mut png, effort, FilterType::Up)
        .write_image(rgb, width, height, ExtendedColorType::Rgb8)
        .map_err(|error| format!("the picture cannot be written as PNG: {error}"))?;
    Ok(png)
}
