//! The command line: a file for each command, which parses, calls and prints.

mod batch;
mod common;
mod field_test;
mod find;
mod help;
mod line;
mod look;
mod materials;
mod network;
mod new;
mod safe_depth;
mod season;
mod size;
mod solve;
mod sweep;
mod sweep_rows;
mod sweep_stream;
mod uncertainty;
mod validate;
mod values;
mod variants;
mod weather;

use crate::error::{ErrorKind, Result};
use clap::{CommandFactory, FromArgMatches, Parser};
use std::io::Write;
use std::process::ExitCode;

/// Temperature field and heat losses of buried pipes, with a bound on the error.
#[derive(Parser)]
#[command(
    name = "groundtherm",
    version,
    after_help = "Start with:
  groundtherm new preinsulated-pair -o pair.toml
  groundtherm solve pair.toml -o field.png

`groundtherm COMMAND --help` gives a command's options, with examples.
Exit status: 0 an answer, 1 no answer, 2 bad input."
)]
enum Command {
    /// Heat losses and the temperature field in the steady state
    #[command(after_help = "Examples:
  groundtherm solve pair.toml -o field.png -o report.html
  groundtherm solve pair.toml --set 'pipes.*.depth=1.5' --json
  groundtherm solve pair.toml --profile 0,0:0,3 -o profile.csv")]
    Solve(solve::Args),
    /// The field beside every handbook formula
    ///
    /// A picture shows the difference between the field and the customary formula.
    #[command(after_help = "Example:\n  groundtherm compare pair.toml -o difference.png")]
    Compare(solve::Args),
    /// Frost, temperatures and losses through a winter or a year
    #[command(
        after_help = "Example:\n  groundtherm season main.toml -o worst-day.png -o envelope=frost.png -o history.csv"
    )]
    Season(season::Args),
    /// The least depth at which a pipe does not freeze
    #[command(
        after_help = "Example:\n  groundtherm safe-depth main.toml --pipe water --margin 0.5 --with regions.board"
    )]
    SafeDepth(safe_depth::Args),
    /// The value of an input at which a result meets a target
    #[command(
        after_help = "Example:\n  groundtherm find pair.toml --vary materials.foam.conductivity=0.02:0.2 --target total_heat_flow=90"
    )]
    Find(find::Args),
    /// Many variants of a case, as CSV and as a chart
    #[command(
        after_help = "Example:\n  groundtherm sweep pair.toml --vary 'pipes.*.depth=0.5:2:16' -o losses.csv -o losses.png"
    )]
    Sweep(sweep::Args),
    /// The spread of a result whose inputs are known only roughly
    #[command(
        after_help = "Example:\n  groundtherm uncertainty main.toml --vary materials.soil.moisture=0.1:0.25 --vary season.air.mean=4+-1 --result pipes.water.min_temperature --below 0 -o spread.png"
    )]
    Uncertainty(uncertainty::Args),
    /// The thickness of insulation that meets a criterion
    ///
    /// The criterion is a loss, a norm, a skin temperature, no dew, a U-value, a standstill or the least cost.
    #[command(after_help = "Example:\n  groundtherm size pair.toml --pipe supply --loss 40")]
    Size(size::Args),
    /// The outlet and the loss of a line of water or steam
    ///
    /// It can also follow the water through the seasons, and find the least flow that keeps it from freezing.
    #[command(after_help = "Examples:
  groundtherm line pair.toml --pipe supply --length '2 km' --flow '60 t/h' --local-losses 1.15
  groundtherm line steam.toml --steam --pressure '1.1 MPa' --length 1550 --flow 6.9 -o steam.png
  groundtherm line main.toml --season --length 400 --least-flow --margin 0.5 -o line.png")]
    Line(line::Args),
    /// A network's losses by month and by section
    ///
    /// They are found by the norm and by the field, and the sections that call for repair are marked.
    #[command(after_help = "Examples:
  groundtherm new network -o town.toml
  groundtherm network town.toml -o losses.png -o report.html
  groundtherm network town.toml --kcal -o sections=by-section.csv -o periods=by-month.csv")]
    Network(network::Args),
    /// The losses of a pair, from measured temperatures
    ///
    /// It also gives their ratio to the norm, and the conductivity of the insulation that explains them.
    #[command(
        after_help = "Example:\n  groundtherm field-test pair.toml --length 2000 --flow 8 --supply 80:77.5 --return 77.5:75.1 --yearly 85:48:6"
    )]
    FieldTest(field_test::Args),
    /// What is read from a weather file
    ///
    /// It shows the columns, the units, the span, the gaps and each winter's freezing index.
    #[command(after_help = "Example:\n  groundtherm weather station.csv -o station.png")]
    Weather(weather::Args),
    /// Checks the solver against independent solutions
    ///
    /// These are exact solutions, the cases of standards, and finite elements.
    #[command(after_help = "Example:\n  groundtherm validate forchheimer iso")]
    Validate(validate::Args),
    /// Lists and searches the catalogue
    #[command(
        after_help = "Examples:\n  groundtherm materials mineral wool\n  groundtherm materials суглинок"
    )]
    Materials(materials::Args),
    /// Writes a commented case file, or a network's, to start from
    #[command(
        after_help = "Examples:\n  groundtherm new channel -o channel.toml\n  groundtherm new network -o town.toml"
    )]
    New(new::Args),
    /// Prints the JSON Schema of the case file, for editors
    #[command(after_help = "Example:\n  groundtherm schema > case.schema.json")]
    Schema,
    /// Prints the completions for a shell
    #[command(after_help = "Example:\n  groundtherm completions bash > groundtherm.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn run(&self) -> Result<()> {
        match self {
            Self::Solve(args) => solve::run(args, false),
            Self::Compare(args) => solve::run(args, true),
            Self::Season(args) => season::run(args),
            Self::SafeDepth(args) => safe_depth::run(args),
            Self::Find(args) => find::run(args),
            Self::Sweep(args) => sweep::run(args),
            Self::Uncertainty(args) => uncertainty::run(args),
            Self::Size(args) => size::run(args),
            Self::Line(args) => line::run(args),
            Self::Network(args) => network::run(args),
            Self::FieldTest(args) => field_test::run(args),
            Self::Weather(args) => weather::run(args),
            Self::Validate(args) => validate::run(args),
            Self::Materials(args) => materials::run(args),
            Self::New(args) => new::run(args),
            Self::Schema => common::print(&format!("{:#}\n", crate::case::json_schema())),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Self::command(), "groundtherm", &mut script);
                common::print(&String::from_utf8_lossy(&script))
            }
        }
    }
}

/// Runs the command line on the process's arguments.
pub fn main() -> ExitCode {
    let matches = help::grouped(Command::command()).get_matches();
    let command = Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    // This thread works too, and the others start while it reads the case. It fails only if there
    // is a pool already, or no thread to be had.
    let _ = rayon::ThreadPoolBuilder::new()
        .use_current_thread()
        .build_global();
    match command.run() {
        Err(error) if error.kind() != ErrorKind::Cancelled => {
            // With standard error closed, the status still tells.
            let problems = error
                .problems()
                .iter()
                .map(|problem| format!("error: {problem}"));
            let _ = writeln!(
                std::io::stderr(),
                "{}",
                problems.collect::<Vec<_>>().join("\n\n")
            );
            ExitCode::from(if error.kind() == ErrorKind::Input {
                2
            } else {
                1
            })
        }
        _ => ExitCode::SUCCESS,
    }
}
