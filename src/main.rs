//! The `groundtherm` command.

fn main() -> std::process::ExitCode {
    groundtherm::command_line()
}
