//! The command: arguments in, a report out, and an exit status. Only this folder prints.

mod arguments;
mod console;
mod output;
mod repl;
mod script;
mod status;
mod subcommands;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;
use console::Console;

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut console = Console::new();
    let status = match subcommands::perform(&arguments, &mut console) {
        Ok(status) => status,
        Err(error) => {
            console.complain(&error);
            status::BAD_INPUT
        }
    };
    console.flush();
    ExitCode::from(status)
}
