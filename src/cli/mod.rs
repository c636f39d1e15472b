//! The command: arguments in, a report out, and an exit status. Only this folder prints.

mod arguments;
mod console;
mod output;
mod repl;
mod status;
mod subcommands;
mod suggest;
mod writing;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use console::Console;

pub fn main() -> ExitCode {
    let words: Vec<String> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let mut console = Console::new();
    let result = match Arguments::try_parse() {
        Ok(arguments) => perform(&arguments, &words, &mut console),
        Err(cause) => Err(suggest::for_unread(&words, &cause).unwrap_or_else(|| cause.exit())),
    };
    let status = match result {
        Ok(status) => status,
        Err(error) => {
            console.complain(&error);
            status::BAD_INPUT
        }
    };
    console.flush();
    ExitCode::from(status)
}

/// A file's name may mislead, so the command is always tried before another is offered.
/// It may even seem to work: a sheet of numbers reads as a script.
fn perform(arguments: &Arguments, words: &[String], console: &mut Console) -> takiltum::Result<u8> {
    let result = subcommands::perform(arguments, console);
    if result.is_err() {
        return result.map_err(|error| suggest::for_wrong_command(words, arguments).unwrap_or(error));
    }
    if let Some(Command::Check { .. } | Command::Run { .. }) = arguments.command
        && let Some(advice) = suggest::for_wrong_command(words, arguments)
    {
        console.complain(&advice.into_warning());
    }
    result
}
