//! The inputs of `tests/faults`, and others of their kinds.

mod catalogue;
mod lost_work;
mod silence;
mod units;
mod weather;

use crate::shell::{Shell, number};
use std::f64::consts::TAU;

/// With those files, and the ready cases.
fn shell() -> Shell {
    let shell = Shell::with("");
    for folder in ["tests/faults", "cases"] {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
            shell.write(
                entry.file_name().to_str().unwrap(),
                std::fs::read(entry.path()).unwrap(),
            );
        }
    }
    shell
}

impl Shell {
    #[track_caller]
    fn is_quiet(&self, line: &str) {
        let ran = self.run(line);
        assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{line}");
    }

    #[track_caller]
    fn loss(&self, line: &str) -> f64 {
        number(&self.json(line)["total_heat_flow"])
    }
}

/// `pipe.toml`, for its closed form.
#[derive(Clone, Copy)]
struct Pipe {
    diameter: f64,
    thickness: f64,
    foam: f64,
    soil: f64,
    cover: f64,
}

const PIPE: Pipe = Pipe {
    diameter: 0.1683,
    thickness: 0.04,
    foam: 0.027,
    soil: 1.5,
    cover: 0.9,
};

impl Pipe {
    /// The layer's and Forchheimer's in series, m·K/W. It is within 0.1 % of the field for these pipes.
    fn resistance(self) -> f64 {
        let radius = self.diameter / 2.0 + self.thickness;
        let layer = (2.0 * radius / self.diameter).ln() / (TAU * self.foam);
        layer + (1.0 + self.cover / radius).acosh() / (TAU * self.soil)
    }

    fn loss(self) -> f64 {
        75.0 / self.resistance()
    }
}

#[track_caller]
fn assert_near(found: f64, expected: f64, share: f64) {
    crate::shell::assert_close(found, expected, share * expected.abs());
}
