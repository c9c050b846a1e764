//! Extreme numbers and awkward scripts in every kind of picture.

use super::samples::{pair, plane};
use super::texts;
use crate::output::figure::{
    Chart, ContourChart, Dimension, Label, Marked, Paper, Scene, Series, Strip, Stroke, Style,
    Surface, Void, Width, chart, contour_chart, field,
};

/// Numbers at the edges of what can be drawn.
const ODD: [f64; 14] = [
    0.0,
    1.0,
    -1.0,
    2.5,
    1.0 + 1e-8,
    1e-12,
    1e-95,
    5e-324,
    1e9,
    -1e15,
    1e100,
    f64::MAX,
    f64::INFINITY,
    f64::NAN,
];
/// Blanks, combining marks, right-to-left scripts and characters that the font lacks.
const WORDS: [&str; 8] = [
    "",
    " ",
    "a\u{301}\u{301}",
    "שלום x",
    "\u{202e}سلام",
    "\u{200d}",
    "🔥管",
    "\u{ffff}",
];

/// A source of awkward input.
struct Oddities(fastrand::Rng);

impl Oddities {
    /// An odd number one time in seven.
    fn number(&mut self, usual: f64) -> f64 {
        if self.0.u8(..7) == 0 {
            ODD[self.0.usize(..ODD.len())]
        } else {
            usual
        }
    }

    fn numbers<const N: usize>(&mut self, usual: [f64; N]) -> [f64; N] {
        usual.map(|usual| self.number(usual))
    }

    fn word(&mut self) -> String {
        (0..self.0.usize(..4))
            .map(|_| WORDS[self.0.usize(..WORDS.len())])
            .collect()
    }

    fn line(&mut self) -> Vec<[f64; 2]> {
        [[0.0, 1.0], [1.0, 1.0], [2.0, 0.0]]
            .map(|point| self.numbers(point))
            .into()
    }

    fn scene(&mut self) -> Scene {
        let mut scene = pair(3);
        let line = self.line();
        scene.title = self.word();
        scene.window = self.numbers(scene.window);
        scene.values[5] = self.number(0.0);
        scene.points[6][0] = self.number(0.3);
        scene.probes.push(Label {
            at: line[0],
            radius: self.number(0.0),
            lines: vec![self.word()],
        });
        scene.voids.push(Void {
            outline: line.clone(),
            value: self.number(1.0),
            lines: vec![self.word()],
            is_air: self.0.bool(),
        });
        scene.dimensions.push(Dimension {
            from: 0.0,
            to: line[1],
            text: self.word(),
            name: self.word(),
        });
        scene.surface = Some(Surface {
            ground: Vec::new(),
            weather: self.word(),
            snow: vec![vec![[-1.0, 0.3], [1.0, 0.3]]],
            deepest_snow: 0.3,
            strips: vec![Strip {
                x: [1.0, 2.0],
                name: self.word(),
                snow: 0.0,
            }],
        });
        scene.cell = self.number(3.0);
        scene.flow_lines.push(line.clone());
        scene.marked.push(Marked {
            name: self.word(),
            lines: vec![line],
        });
        scene
    }

    fn style(&mut self, flags: [bool; 4]) -> Style {
        Style {
            paper: Paper {
                width: Some(Width::Pixels(200)),
                ..Paper::default()
            },
            range: flags[0].then_some(self.numbers([0.0, 1.0])),
            isotherms: flags[1].then_some(vec![self.number(1.0)]),
            show_materials: flags[2],
            inset: flags[3].then_some(true),
            colours: None,
        }
    }

    fn chart(&mut self, [log_x, log_y, ..]: [bool; 4]) -> Chart {
        Chart {
            series: vec![Series {
                name: self.word(),
                points: self.line(),
                stroke: [Stroke::Line, Stroke::Dashed, Stroke::Marked, Stroke::Bars]
                    [self.0.usize(..4)],
            }],
            log_x,
            log_y,
            guides: vec![(self.number(1.0), self.word())],
            ..Chart::default()
        }
    }

    fn contour_chart(&mut self) -> ContourChart {
        ContourChart {
            xs: self.numbers([0.0, 1.0]).into(),
            ys: self.numbers([0.0, 1.0]).into(),
            values: self.numbers([1.0; 4]).into(),
            ..plane()
        }
    }
}

#[test]
fn odd_numbers_give_a_picture_or_a_message() {
    let mut odd = Oddities(fastrand::Rng::with_seed(2));
    let mut drawn = 0;
    for round in 0..crate::text::mutation::rounds(3000) / 50 {
        let flags = [0, 1, 2, 3].map(|bit| round >> bit & 1 == 1);
        let style = odd.style(flags);
        let figures = [
            field(&odd.scene(), &style),
            chart(&odd.chart(flags), style.paper),
            contour_chart(&odd.contour_chart(), style.paper),
        ];
        for figure in figures.iter().flatten() {
            assert!(
                !texts(figure).is_empty(),
                "{round}: {}",
                figure.overlay.elements
            );
            assert_eq!(
                [figure.png().err(), figure.pdf().err()],
                [None, None],
                "{round}"
            );
            assert!(
                figure
                    .plot_area()
                    .iter()
                    .all(|share| (0.0..=1.0).contains(share))
            );
            drawn += 1;
        }
    }
    assert!(drawn > 0);
}
