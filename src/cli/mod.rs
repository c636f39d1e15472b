//! The command: arguments in, a report out, and an exit status. Only this folder prints.

mod arguments;
mod console;
mod output;
mod repl;

use std::io::IsTerminal;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use takiltum::render::{Format, TextWriter};
use takiltum::{Check, Error, Job, Options, Report, Result, Source, bundled};

use arguments::{Arguments, Command};
use console::Console;
use output::Destination;

const FAILED_CLAIM: u8 = 1;
const BAD_INPUT: u8 = 2;

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut console = Console::new();
    let status = perform(&arguments, &mut console).unwrap_or_else(|error| {
        console.complain(&error);
        BAD_INPUT
    });
    console.flush();
    ExitCode::from(status)
}

/// A path, `-`, or a bundled program's name. A file comes before a program of its name.
fn open_script(name: &Path, options: &Options) -> Result<Source> {
    let with_ending = name.with_added_extension("scribe");
    match name.to_str().and_then(bundled::program) {
        _ if name == Path::new("-") => Source::read("standard input", std::io::stdin().lock(), &options.limits),
        Some(program) if !name.is_file() => Ok(program.source()),
        _ if !name.exists() && with_ending.is_file() => Source::open(&with_ending, &options.limits),
        _ => Source::open(name, &options.limits).map_err(|error| {
            match bundled::nearest_program(&name.to_string_lossy()) {
                _ if name.exists() => error,
                Some(near) => error.with_hint(format!("did you mean the bundled program `{near}`?")),
                None => error.with_hint("`takiltum list` names the bundled programs"),
            }
        }),
    }
}

fn perform(arguments: &Arguments, console: &mut Console) -> Result<u8> {
    let (destination, mut options) = (Destination::of(&arguments.output, arguments.notation())?, arguments.options());
    options.working |= destination.format == Some(Format::Html);
    let mut report = Report::default();
    let mut follow = |job: Job<'_>, console: &mut Console| {
        let mut writer = TextWriter::new(destination.style);
        // Text for a terminal or a pipe is written as it comes, so a long run holds none of it.
        let result = job.follow(&options, &mut report, |block, report| {
            destination.streams(block) && console.block(&mut writer, block, report)
        });
        (result, Some(writer))
    };
    let (result, writer) = match &arguments.command {
        None if std::io::stdin().is_terminal() => return repl::run(options, destination.style, console).map(|()| 0),
        None => follow(Job::Run(&open_script(Path::new("-"), &options)?), console),
        Some(Command::Run { script }) => follow(Job::Run(&open_script(script, &options)?), console),
        Some(Command::Eval { expression, rest }) => {
            follow(Job::Evaluate(&rest.iter().fold(expression.clone(), |all, word| all + " " + word)), console)
        }
        Some(Command::Explain { script, search }) => {
            let script = open_script(script, &options)?;
            console::catch_interrupt(&options.interrupt);
            console::with_progress(search.search(), |search| follow(Job::Explain(&script, search), console))
        }
        Some(Command::Check { files, kinds, explain, search }) => {
            let mut check = Check::of(files);
            check.kinds = kinds.iter().map(|path| Source::open(path, &options.limits)).collect::<Result<_>>()?;
            if *explain {
                console::catch_interrupt(&options.interrupt);
            }
            report = console::with_progress(search.search(), |search| {
                check.search = explain.then(|| search.clone());
                takiltum::check(&check, &options)
            })?;
            report.inputs.extend(check.files().into_iter().flatten().chain(kinds.iter().cloned()));
            (Ok(()), None)
        }
        Some(Command::Restore { fragment, places }) => {
            report = takiltum::restore(fragment, *places, &options)?;
            (Ok(()), None)
        }
        Some(Command::List { name: None }) => {
            report = bundled::list();
            (Ok(()), None)
        }
        Some(Command::List { name: Some(name) }) => {
            let found = bundled::program(name)
                .or_else(|| bundled::tablets().find(|tablet| format!("{}.csv", tablet.name) == *name));
            console.print(
                found
                    .ok_or_else(|| {
                        Error::new(format!("nothing bundled is called `{name}`"))
                            .with_hint("`takiltum list` names them all")
                    })?
                    .text,
            );
            return Ok(0);
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "takiltum", &mut script);
            console.print(&String::from_utf8_lossy(&script));
            return Ok(0);
        }
    };
    let result = result.and_then(|()| destination.deliver(&report, writer, console));
    report.warnings.iter().chain(&report.failures).chain(&report.errors).for_each(|error| console.complain(error));
    if report.failed > report.failures.len() as u64 {
        console.complain(&Error::new(format!("in all, {} claims are false", report.failed)));
    }
    result.map(|()| {
        if !report.errors.is_empty() {
            BAD_INPUT
        } else if report.failed > 0 {
            FAILED_CLAIM
        } else {
            0
        }
    })
}
