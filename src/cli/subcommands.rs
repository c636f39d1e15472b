//! What each subcommand does. Each returns the exit status.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use clap_complete::Shell;
use takiltum::render::TextWriter;
use takiltum::{
    Check, Error, Job, Options, Report, Result, Search, Source, bundled, open_script, open_script_or_question,
};

use super::arguments::{Additions, Arguments, Command, FormatName};
use super::console::{self, Console};
use super::output::Destination;
use super::writing::{sealed, write_editable};
use super::{repl, status};

pub fn perform(arguments: &Arguments, console: &mut Console) -> Result<u8> {
    match &arguments.command {
        Some(Command::Fit { files, trial, marked, additions }) => {
            let fit = |check: &Check, options: &Options| {
                let mut check = check.clone();
                check.only_marked = *marked;
                let fitted = if *trial { takiltum::fit_trial(&check, options) } else { takiltum::fit(&check, options) };
                fitted.map(|fitted| (fitted.file, fitted.warnings))
            };
            return write_plain_text(
                if *trial { "a trial" } else { "a file of rates" },
                files,
                additions,
                fit,
                arguments,
                console,
            );
        }
        Some(Command::Transcribe { files, row, additions }) => {
            let transcribe = |check: &Check, options: &Options| takiltum::transcribe(check, row.as_deref(), options);
            return write_plain_text("a script", files, additions, transcribe, arguments, console);
        }
        _ => {}
    }
    let destination = Destination::of(arguments)?;
    let mut options = arguments.options();
    if let Some(format) = destination.format {
        format.prepare(&mut options);
    }
    let mut invocation = Invocation { options, destination, console };
    match &arguments.command {
        None if std::io::stdin().is_terminal() => invocation.prompt(),
        None => invocation.run(Path::new("-")),
        Some(Command::Run { script }) => invocation.run(script),
        Some(Command::Eval { expression, rest }) => invocation.eval(expression, rest),
        Some(Command::Explain { script, rest, search }) => invocation.explain(script, rest, search.search()),
        Some(Command::Check { files, additions, explain, search }) => {
            invocation.check(files, additions, *explain, search.search())
        }
        Some(Command::Weigh { scripts, search }) => invocation.weigh(scripts, search.search()),
        Some(Command::Fit { .. } | Command::Transcribe { .. }) => Ok(status::DONE),
        Some(Command::Restore { fragment, places }) => invocation.restore(fragment, *places),
        Some(Command::Measure { parts }) => {
            let report = takiltum::measure(&parts.join(" "), &invocation.options)?;
            invocation.deliver(&report)
        }
        Some(Command::List { name: None }) => invocation.deliver(&bundled::list()),
        Some(Command::List { name: Some(name) }) => invocation.print_bundled(name),
        Some(Command::Completions { shell }) => Ok(invocation.print_completions(*shell)),
    }
}

/// Does a subcommand whose output is a file of some sort, and no report, and so has no format.
fn write_plain_text(
    sort: &str,
    files: &[PathBuf],
    additions: &Additions,
    make: impl Fn(&Check, &Options) -> Result<(String, Vec<Error>)>,
    arguments: &Arguments,
    console: &mut Console,
) -> Result<u8> {
    if arguments.output.format.is_some_and(|format| format != FormatName::Text) {
        return Err(Error::new(format!("{sort} is plain text")).with_hint("leave out `--format`"));
    }
    let options = arguments.options();
    let check = check_of(files, additions, &options)?;
    let (text, warnings) = make(&check, &options)?;
    let text = sealed(&text);
    for warning in &warnings {
        console.complain(warning);
    }
    match arguments.output.output.as_deref().filter(|file| *file != Path::new("-")) {
        Some(file) => write_editable(file, &text, &[inputs_of(&check, additions), arguments.flagged_files()].concat())?,
        None => console.print(&text),
    }
    Ok(status::DONE)
}

fn check_of(files: &[PathBuf], additions: &Additions, options: &Options) -> Result<Check> {
    let open = |paths: &[PathBuf]| {
        paths.iter().map(|path| Source::open(path, &options.limits)).collect::<Result<Vec<Source>>>()
    };
    let mut check = Check::of(files);
    check.kinds = open(&additions.kinds)?;
    check.vocabulary = open(&additions.vocabulary)?;
    Ok(check)
}

fn inputs_of(check: &Check, additions: &Additions) -> Vec<PathBuf> {
    check.files().into_iter().flatten().chain(additions.kinds.iter().chain(&additions.vocabulary).cloned()).collect()
}

/// What every subcommand works with.
struct Invocation<'a> {
    options: Options,
    destination: Destination,
    console: &'a mut Console,
}

/// A job that has ended. If it failed, its report still holds the warnings so far.
struct EndedJob {
    result: Result<()>,
    report: Report,
    /// The writer of the blocks that were streamed.
    writer: TextWriter,
}

impl Invocation<'_> {
    fn prompt(self) -> Result<u8> {
        repl::run(self.options, self.destination.style, self.console)?;
        Ok(status::DONE)
    }

    fn run(&mut self, script: &Path) -> Result<u8> {
        let script = open_script(script, &self.options)?;
        let ended = self.follow(Job::Run(&script));
        self.deliver_job(ended)
    }

    fn eval(&mut self, first_word: &str, rest: &[String]) -> Result<u8> {
        let mut expression = first_word.to_owned();
        for word in rest {
            expression.push(' ');
            expression.push_str(word);
        }
        let ended = self.follow(Job::Evaluate(&expression));
        self.deliver_job(ended)
    }

    fn explain(&mut self, first_word: &Path, rest: &[String], search: Search) -> Result<u8> {
        let script = match rest {
            [] => open_script_or_question(first_word, &self.options)?,
            _ => takiltum::question(&format!("{} {}", first_word.display(), rest.join(" ")), &self.options)?,
        };
        console::catch_interrupt(&self.options.interrupt);
        let ended = console::with_progress(search, |search| self.follow(Job::Explain(&script, search)));
        self.deliver_job(ended)
    }

    fn check(&mut self, files: &[PathBuf], additions: &Additions, explain: bool, search: Search) -> Result<u8> {
        let mut check = check_of(files, additions, &self.options)?;
        if explain {
            console::catch_interrupt(&self.options.interrupt);
        }
        let mut report = console::with_progress(search, |search| {
            if explain {
                check.search = Some(search.clone());
            }
            takiltum::check(&check, &self.options)
        })?;
        report.inputs.extend(inputs_of(&check, additions));
        report.inputs.extend(self.options.rates.clone());
        self.deliver(&report)
    }

    fn weigh(&mut self, names: &[PathBuf], search: Search) -> Result<u8> {
        let scripts: Vec<Source> = names.iter().map(|name| open_script(name, &self.options)).collect::<Result<_>>()?;
        console::catch_interrupt(&self.options.interrupt);
        let report = console::with_progress(search, |search| takiltum::weigh(&scripts, search, &self.options))?;
        self.deliver(&report)
    }

    fn restore(&mut self, fragment: &str, places: u32) -> Result<u8> {
        let report = takiltum::restore(fragment, places, &self.options)?;
        self.deliver(&report)
    }

    fn print_bundled(&mut self, name: &str) -> Result<u8> {
        if let Some((_, text)) = bundled::DATA.iter().find(|(file, _)| *file == name) {
            self.console.print(text);
            return Ok(status::DONE);
        }
        let tablet = bundled::tablets().find(|tablet| format!("{}.csv", tablet.name) == name);
        let Some(found) = bundled::program(name).or(tablet) else {
            return Err(
                Error::new(format!("nothing bundled is called `{name}`")).with_hint("`takiltum list` names them all")
            );
        };
        self.console.print(found.text);
        Ok(status::DONE)
    }

    fn print_completions(&mut self, shell: Shell) -> u8 {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "takiltum", &mut script);
        self.console.print(&String::from_utf8_lossy(&script));
        status::DONE
    }

    /// Does a job. Text for a terminal or a pipe is written as it comes, so a long run holds none of it.
    fn follow(&mut self, job: Job<'_>) -> EndedJob {
        let mut report = Report::default();
        let mut writer = TextWriter::new(self.destination.style);
        let result = job.follow(&self.options, &mut report, |block, report| {
            let is_streamed = self.destination.streams(block);
            if is_streamed {
                self.console.block(&mut writer, block, report);
            }
            is_streamed
        });
        EndedJob { result, report, writer }
    }

    fn deliver_job(&mut self, ended: EndedJob) -> Result<u8> {
        let EndedJob { result, report, writer } = ended;
        let result = result.and_then(|()| self.destination.deliver(&report, Some(writer), self.console));
        self.complain_of(&report);
        result.map(|()| status::of(&report))
    }

    fn deliver(&mut self, report: &Report) -> Result<u8> {
        let result = self.destination.deliver(report, None, self.console);
        self.complain_of(report);
        result.map(|()| status::of(report))
    }

    fn complain_of(&mut self, report: &Report) {
        for error in report.warnings.iter().chain(&report.failures).chain(&report.errors) {
            self.console.complain(error);
        }
        if report.failed > report.failures.len() as u64 {
            self.console.complain(&Error::new(format!("in all, {} claims are false", report.failed)));
        }
    }
}
