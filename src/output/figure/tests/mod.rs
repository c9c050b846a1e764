//! Whole pictures, read back by the SVG parser and the image decoders.

mod colour_maps;
mod fuzz;
mod labels;
#[path = "../../../../validation/layouts.rs"]
mod layouts;
mod samples;

use image::AnimationDecoder;
use resvg::usvg;
use samples::{convergence, crowded, meshed, pair, plane};

use super::scale::Scale;
use super::*;

/// Each text with its box in pixels, as the renderer sets it.
fn texts(figure: &Figure) -> Vec<(String, usvg::Rect)> {
    fn collect(group: &usvg::Group, found: &mut Vec<(String, usvg::Rect)>) {
        for node in group.children() {
            match node {
                usvg::Node::Group(group) => collect(group, found),
                usvg::Node::Text(text) => {
                    found.push((text.chunks()[0].text().into(), text.abs_bounding_box()))
                }
                _ => {}
            }
        }
    }
    let svg = figure.svg().unwrap();
    let is_broken = |line: &&str| {
        ["NaN ", "\"NaN", "inf "]
            .iter()
            .any(|word| line.contains(word))
    };
    assert_eq!(svg.lines().find(is_broken), None);
    let mut found = Vec::new();
    collect(
        usvg::Tree::from_str(&svg, &font::svg_options())
            .unwrap()
            .root(),
        &mut found,
    );
    found
}

/// The texts, after checking that all are on the page and none touches another.
fn tidy_texts(figure: &Figure) -> Vec<String> {
    let texts = texts(figure);
    let [width, height] = figure.sheet.pixels.map(|side| side as f32);
    for (i, (text, a)) in texts.iter().enumerate() {
        assert!(
            a.left() >= 0.0 && a.top() >= 0.0 && a.right() <= width && a.bottom() <= height,
            "{text} leaves the page"
        );
        for (other, b) in &texts[..i] {
            let overlap = a
                .intersect(b)
                .map_or(0.0, |both| both.width().min(both.height()));
            assert!(overlap < 0.5, "{text} collides with {other}");
        }
    }
    texts.into_iter().map(|(text, _)| text).collect()
}

/// Colour of the PNG at a share of the way across and down the plot.
fn colour_at(figure: &Figure, [u, v]: [f64; 2]) -> [u8; 3] {
    let image = image::load_from_memory(&figure.png().unwrap())
        .unwrap()
        .into_rgb8();
    let [left, top, right, bottom] = figure.plot_area();
    let x = (left + u * (right - left)) * f64::from(image.width());
    let y = (top + v * (bottom - top)) * f64::from(image.height());
    image.get_pixel(x as u32, y as u32).0
}

fn assert_near(found: [u8; 3], expected: [u8; 3]) {
    assert!(
        (0..3).all(|i| found[i].abs_diff(expected[i]) <= 3),
        "{found:?} is not {expected:?}"
    );
}

fn frost(range: [f64; 2]) -> Scale {
    Scale::of_temperatures(Colours::Frost, range, 0.0)
}

fn wide(pixels: u32) -> Style {
    let paper = Paper {
        width: Some(Width::Pixels(pixels)),
        ..Paper::default()
    };
    Style {
        paper,
        ..Style::default()
    }
}

fn plain(scene: &Scene) -> Figure {
    field(scene, &Style::default()).unwrap()
}

#[test]
fn a_linear_field_has_its_colours_isotherms_and_equal_scales() {
    let scene = meshed([0.0, 4.0, 0.0, 3.0], 1, |[_, depth]| 10.0 * depth - 5.0);
    let levels: Vec<f64> = (-2..=12).map(|i| 2.0 * f64::from(i)).collect();
    assert_eq!(default_isotherms(&scene), levels);
    let figure = plain(&scene);
    assert!((figure.plot.width() / figure.plot.height() - 4.0 / 3.0).abs() < 1e-12);
    assert_near(
        colour_at(&figure, [0.02, 0.6]),
        frost([-5.0, 25.0]).colour(13.0),
    );
    let texts = tidy_texts(&figure);
    for wanted in ["front", "−2", "22", "Temperature, °C", "Depth, m"] {
        assert!(texts.iter().any(|text| text == wanted), "{wanted}");
    }
}

/// The most that a thin line across the middle rows of a bitmap differs from resvg's picture of the
/// whole SVG. Its `teeth` keep it from being simplified to one segment.
fn kink(pixels: u32, teeth: f64) -> u8 {
    let mut figure = field(&pair(20), &wide(pixels)).unwrap();
    let [width, height] = figure.sheet.page();
    figure.rasters.clear();
    figure.overlay.elements.clear();
    let line = Vec::from_iter((0..=80).map(|i| {
        let (along, tooth) = (f64::from(i) / 80.0, teeth * f64::from(i % 2));
        [along * width, (0.43 + 0.15 * along) * height + tooth]
    }));
    let pen = canvas::Pen::solid([0; 3], 0.7 / figure.sheet.zoom);
    figure.overlay.line(&line, pen);

    let [columns, rows] = figure.sheet.pixels;
    let mut whole = resvg::tiny_skia::Pixmap::new(columns, rows).unwrap();
    let tree = usvg::Tree::from_str(&figure.svg().unwrap(), &font::svg_options()).unwrap();
    resvg::render(&tree, Default::default(), &mut whole.as_mut());
    let banded = figure.rgba().unwrap();
    let middle = 4 * (columns * (rows / 2 - 3)) as usize..4 * (columns * (rows / 2 + 3)) as usize;
    assert!(banded[middle.clone()].iter().any(|&shade| shade < 128));
    let differences = middle.map(|i| banded[i].abs_diff(whole.data()[i]));
    differences.max().unwrap()
}

#[test]
fn a_thin_line_has_no_kink_at_half_the_height_of_a_bitmap() {
    for (pixels, teeth) in [(400, 0.0), (800, 0.0), (1600, 1.0)] {
        let found = kink(pixels, teeth);
        assert!(found <= 16, "{found} of 255 at {pixels} pixels");
    }
}

#[test]
fn hot_pipes_do_not_stretch_the_scale_of_the_ground() {
    let scene = pair(80);
    assert!(default_isotherms(&scene).iter().all(|&level| level < 20.0));
    let over = frost([0.0, 1.0]).colour(2.0);
    assert_near(colour_at(&plain(&scene), [2.85 / 5.0, 1.3 / 3.2]), over);
}

#[test]
fn every_pipe_is_named_and_no_labels_collide() {
    for mut scene in crowded(60) {
        scene.title = "A title long enough to need wrapping onto further lines. ".repeat(3);
        let texts = tidy_texts(&plain(&scene));
        for (i, label) in scene.labels.iter().enumerate() {
            let number = (i + 1).to_string();
            let keyed = format!("{number}: {}", label.lines.join(", "));
            let is_keyed = texts.contains(&keyed) && texts.contains(&number);
            let is_found_by_place =
                |text: &String| text.starts_with('(') && text.contains(&label.lines[0]);
            assert!(
                is_keyed || texts.contains(&label.lines[0]) || texts.iter().any(is_found_by_place),
                "{keyed}"
            );
        }
    }
}

#[test]
fn each_name_of_a_pair_stands_on_the_side_of_its_pipe() {
    let figure = plain(&pair(40));
    let middle = (figure.plot.centre()[0] * figure.sheet.zoom) as f32;
    let texts = texts(&figure);
    let place = |name: &str| {
        texts
            .iter()
            .find(|text| text.0.starts_with(name))
            .unwrap()
            .1
    };
    assert!(place("pipe 1").right() < middle && middle < place("pipe 2").left());
}

#[test]
fn a_uniform_field_has_no_isotherms() {
    let scene = meshed([0.0, 2.0, 0.0, 1.0], 9, |[x, y]| {
        1e-13 * (40.0 * x * y).sin()
    });
    assert!(default_isotherms(&scene).is_empty());
    let figure = plain(&scene);
    assert!(!tidy_texts(&figure).contains(&"front".to_owned()));
    assert_near(
        colour_at(&figure, [0.5, 0.5]),
        frost([0.0, 1.0]).colour(0.0),
    );
}

#[test]
fn a_difference_is_white_at_zero() {
    let mut scene = meshed([-1.0, 3.0, 0.0, 2.0], 4, |[x, _]| x);
    scene.quantity = Quantity::Difference;
    assert!(
        colour_at(&plain(&scene), [0.25, 0.5])
            .iter()
            .all(|&channel| channel > 230)
    );
}

#[test]
fn the_legend_lists_marked_lines_and_the_materials_in_view() {
    let mut scene = pair(40);
    scene.marked.push(Marked {
        name: "deepest frost".into(),
        lines: vec![vec![[-9.0, 2.0], [9.0, 2.0]]],
    });
    let texts = tidy_texts(
        &field(
            &scene,
            &Style {
                show_materials: true,
                ..Style::default()
            },
        )
        .unwrap(),
    );
    let listed =
        ["sand", "loam", "deepest frost", "unused"].map(|name| texts.contains(&name.into()));
    assert_eq!(listed, [true, true, true, false]);
}

#[test]
fn a_name_stays_text_in_every_format() {
    let mut scene = pair(40);
    scene.title = "<b>&\"x\"\u{1} подача\n]]> 管".into();
    scene.labels[0].lines[0] = "</text><script>".into();
    let figure = plain(&scene);
    let texts = tidy_texts(&figure);
    assert!(
        texts.contains(&"<b>&\"x\" подача ]]> 管".into())
            && texts.contains(&"</text><script>".into())
    );
    let pdf = String::from_utf8_lossy(&figure.pdf().unwrap()).into_owned();
    assert!(pdf.starts_with("%PDF-") && pdf.contains("DejaVuSans") && pdf.contains("/Image"));
    assert!(figure.svg().unwrap().len() < 300_000);
}

#[test]
fn impossible_pictures_are_refused_with_the_mend() {
    let refusal = |window, style: Style| field(&Scene { window, ..pair(4) }, &style).err().unwrap();
    let usual = [-2.0, 2.0, 0.0, 2.0];
    assert!(refusal(usual, wide(199)).contains("from 200 to 10000"));
    assert!(refusal([-1.0, 1.0, 0.0, 3.0], wide(10_000)).contains("60 megapixels"));
    assert!(refusal([1.0, -1.0, 0.0, 3.0], wide(800)).contains("no area"));
    assert!(refusal([-1e4, 1e4, 0.0, 3.0], wide(800)).contains("too narrow"));
    assert!(refusal([0.0, 1.0, -3.0, -2.0], wide(800)).contains("outside the section"));
    assert!(
        refusal(
            usual,
            Style {
                range: Some([5.0, 5.0]),
                ..Style::default()
            }
        )
        .contains("does not rise")
    );
    assert!(chart(&Chart::default(), Paper::default()).is_err());
    assert!(contour_chart(&ContourChart::default(), Paper::default()).is_err());
}

#[test]
fn an_animation_keeps_its_layout() {
    let frame = |i: usize| Scene {
        title: "Day ".repeat(1 + 20 * i),
        ..meshed([0.0, 4.0, 0.0, 2.0], 4, |_| 10.0 * i as f64)
    };
    let gif = animation(3, &frame, &[0, 2].map(frame), &wide(300)).unwrap();
    let decoder = image::codecs::gif::GifDecoder::new(std::io::Cursor::new(&gif)).unwrap();
    let frames = decoder.into_frames().collect_frames().unwrap();
    assert_eq!(frames.len(), 3);
    assert!(
        gif.windows(8).any(|bytes| bytes == b"NETSCAPE"),
        "the mark of a loop"
    );
    let scale = frost([0.0, 20.0]);
    for (frame, value) in frames.iter().zip([0.0, 10.0, 20.0]) {
        let [red, green, blue, _] = frame.buffer().get_pixel(150, 25).0;
        let expected = scale.colour(value);
        assert!(
            [red, green, blue]
                .iter()
                .zip(expected)
                .all(|(a, b)| a.abs_diff(b) <= 6)
        );
    }
}

#[test]
fn charts_name_their_series_guides_and_categories() {
    let texts = tidy_texts(&chart(&convergence(), Paper::default()).unwrap());
    for wanted in ["extrapolated", "1 %", "10⁻⁴", "Nodes"] {
        assert!(texts.iter().any(|text| text == wanted), "{wanted}");
    }
    let names = (0..12).map(|i| (f64::from(i), format!("long category {i}")));
    let series = vec![Series {
        points: vec![[3.0, 1.0]],
        ..Series::default()
    }];
    let categories = Chart {
        series,
        x_ticks: Some(names.collect()),
        ..Chart::default()
    };
    let figure = chart(&categories, Paper::default()).unwrap();
    assert!(tidy_texts(&figure).contains(&"long category 11".into()));
    assert_eq!(
        colour_at(&figure, [3.0 / 11.0, 0.5]),
        [0x00, 0x72, 0xb2],
        "a lone point shows"
    );
}

#[test]
fn a_contour_chart_leaves_failed_points_blank() {
    let figure = contour_chart(&plane(), Paper::default()).unwrap();
    assert!(tidy_texts(&figure).contains(&"35".into()));
    assert_eq!(colour_at(&figure, [0.03, 0.96]), [0xff; 3]);
    assert_near(
        colour_at(&figure, [0.5625, 0.5]),
        Scale::even(Colours::Viridis.rising(), [0.0, 70.0]).colour(37.5),
    );
}
