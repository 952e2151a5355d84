//! The `fiddlehead` program.

fn main() -> std::process::ExitCode {
    fiddlehead::run_command_line()
}
