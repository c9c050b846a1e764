//! The `groundtherm` command.

/// The system's allocator asks for memory page by page, which takes a third of a small solve.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    groundtherm::command_line()
}
