//! Extreme numbers and awkward scripts in every kind of picture.

use super::samples::{pair, plane};
use super::texts;
use crate::output::figure::{
    Chart, ContourChart, Label, Marked, Series, Style, Void, chart, contour_chart, field,
};

#[test]
fn odd_numbers_give_a_picture_or_a_message() {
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
    let mut rng = fastrand::Rng::with_seed(2);
    let mut words = rng.fork();
    let mut word = || {
        (0..words.usize(..4))
            .map(|_| WORDS[words.usize(..8)])
            .collect::<String>()
    };
    let mut odd = |usual: f64| {
        if rng.u8(..7) == 0 {
            ODD[rng.usize(..ODD.len())]
        } else {
            usual
        }
    };
    let mut drawn = 0;
    for round in 0..crate::text::mutation::rounds(3000) / 50 {
        let mut scene = pair(3);
        let line = vec![
            [odd(0.0), odd(1.0)],
            [odd(1.0), odd(1.0)],
            [odd(2.0), odd(0.0)],
        ];
        (scene.title, scene.window) = (word(), scene.window.map(&mut odd));
        (scene.values[5], scene.points[6][0]) = (odd(0.0), odd(0.3));
        scene.probes.push(Label {
            at: line[0],
            radius: odd(0.0),
            lines: vec![word()],
        });
        scene.voids.push(Void {
            outline: line.clone(),
            value: odd(1.0),
        });
        scene.flow_lines.push(line.clone());
        scene.marked.push(Marked {
            name: word(),
            lines: vec![line.clone()],
        });
        let (width, flag) = (Some(200), |bit: usize| round >> bit & 1 == 1);
        let (range, isotherms) = (
            flag(0).then(|| [odd(0.0), odd(1.0)]),
            flag(1).then(|| vec![odd(1.0)]),
        );
        let series = vec![Series {
            name: word(),
            points: line,
            dashed: flag(2),
            markers: flag(3),
        }];
        let lines = Chart {
            series,
            log_x: flag(0),
            log_y: flag(1),
            guides: vec![(odd(1.0), word())],
            ..Chart::default()
        };
        let (xs, ys) = (vec![odd(0.0), odd(1.0)], vec![odd(0.0), odd(1.0)]);
        let grid = ContourChart {
            xs,
            ys,
            values: [1.0; 4].map(&mut odd).into(),
            ..plane()
        };
        let style = Style {
            width,
            range,
            isotherms,
            show_materials: flag(2),
        };
        for figure in [
            field(&scene, &style),
            chart(&lines, width),
            contour_chart(&grid, width),
        ]
        .iter()
        .flatten()
        {
            assert!(!texts(figure).is_empty() && figure.png().is_ok() && figure.pdf().is_ok());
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
