//! The command line.

mod args;
pub(crate) mod console;
mod inspect;
mod make;
mod new;
mod select;
mod sheet;
mod values;
mod window;

use std::process::ExitCode;

use args::{Cli, Command};
use clap::{CommandFactory, Parser};

use crate::diagnostic::{Diagnostic, Error};
use crate::export::abandon_and_exit;

/// Why a command stopped short.
#[derive(Debug)]
enum Failure {
    /// Bad input, or a failed write.
    Error(Error),
    /// The same, already told.
    Reported,
    /// A wrong call.
    Usage(String),
    ClosedPipe,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Outcome = Result<(), Failure>;

/// The whole of the `fiddlehead` program: reads its arguments, does the work and gives the exit status.
pub fn run_command_line() -> ExitCode {
    let Cli { command, window } = Cli::parse();
    let outcome = match command {
        None => window::window(window),
        Some(command) => {
            clean_up_on_interrupt();
            run(&command)
        }
    };
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Reported) => ExitCode::FAILURE,
        Err(Failure::Error(error)) => {
            console::report(error.diagnostics());
            ExitCode::FAILURE
        }
        Err(Failure::Usage(message)) => {
            console::report([&Diagnostic::error(message)]);
            ExitCode::from(2)
        }
    }
}

fn clean_up_on_interrupt() {
    // Without the handler, an interrupt leaves a hidden file behind, but still no broken one.
    drop(ctrlc::set_handler(|| abandon_and_exit(130)));
}

fn run(command: &Command) -> Outcome {
    match command {
        Command::New(args) => new::new(args),
        Command::List { file } => inspect::list(file.as_deref()),
        Command::Check(selection) => inspect::check(selection),
        Command::Expand(selection) => inspect::expand(selection),
        Command::Render(args) => make::render(args),
        Command::Record(args) => make::record(args),
        Command::Sheet(args) => sheet::sheet(args),
        Command::Plot(args) => make::plot(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "fiddlehead", &mut script);
            console::print(|out| out.write_all(&script))
        }
    }
}
