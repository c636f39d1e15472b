//! The prompt: reads lines from the terminal, and hands each on as a command or as part of an entry.

mod commands;
mod editor;
mod paste;
mod prompt;
mod save;
mod trial;

use std::io::ErrorKind;
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use takiltum::render::Style;
use takiltum::{Error, Options, Result};

use super::console::{self, Console};
use prompt::Prompt;

pub fn run(options: Options, style: Style, console: &mut Console) -> Result<()> {
    let mut editor = editor::new_editor().map_err(terminal_error)?;
    let history = history_file();
    if let Some(file) = &history {
        // There is no history before the first line, and the prompt works without one.
        let _ = editor.load_history(file);
    }
    console::catch_interrupt(&options.interrupt);
    console.print(concat!("Takiltum ", env!("CARGO_PKG_VERSION"), ". Try `igi 1 04`, or `:help`. Ctrl-D leaves.\n"));
    let mut prompt = Prompt::new(console, editor, options, style);
    while let Some(line) = next_line(&mut prompt)? {
        let _ = prompt.editor.add_history_entry(&line);
        if let Some(file) = &history {
            let _ = prompt.editor.append_history(file);
        }
        prompt.options.interrupt.clear();
        let entries = entries_of(&line, &mut prompt);
        for (index, entry) in entries.iter().enumerate() {
            let result = match command_in(entry, &prompt).as_deref() {
                Some("quit" | "exit" | "q") => return Ok(()),
                Some(command) => prompt.command(command),
                None if index + 1 < entries.len() => prompt.take_entry(prompt.session.continued(entry)),
                None => prompt.take_line(entry),
            };
            if let Err(error) = result {
                prompt.console.complain(&error);
            }
            if prompt.options.interrupt.is_raised() {
                break;
            }
        }
    }
    Ok(())
}

/// A typed line is taken as it is. A paste carries on any block that was begun before it.
fn entries_of(input: &str, prompt: &mut Prompt<'_>) -> Vec<String> {
    if !input.contains(['\n', '\r']) {
        return vec![input.into()];
    }
    let text = std::mem::take(&mut prompt.pending) + &input.replace("\r\n", "\n").replace('\r', "\n");
    paste::entries(&text, &prompt.session)
}

/// The command that a line gives, without its colon. A few need none, unless the word is the user's own.
fn command_in(line: &str, prompt: &Prompt<'_>) -> Option<String> {
    let line = line.trim();
    if let Some(command) = line.strip_prefix(':') {
        return Some(command.into());
    }
    let line = line.trim_end_matches("()");
    let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
    let is_command = match word.to_lowercase().as_str() {
        "help" | "?" | "quit" | "exit" => rest.is_empty(),
        "undo" => rest.chars().all(|sign| sign.is_ascii_digit()),
        _ => false,
    };
    let is_own = prompt.session.is_defined(word) || prompt.hypothesis.as_ref().is_some_and(|trial| trial.names(word));
    if is_command && !is_own && prompt.pending.is_empty() { Some(line.to_lowercase()) } else { None }
}

/// The next line that is typed, or `None` after Ctrl-D.
fn next_line(prompt: &mut Prompt<'_>) -> Result<Option<String>> {
    loop {
        match prompt.read_line() {
            Ok(line) => return Ok(Some(line)),
            Err(ReadlineError::Eof) => return Ok(None),
            Err(ReadlineError::Interrupted) => prompt.pending.clear(),
            Err(ReadlineError::Io(cause)) if cause.kind() == ErrorKind::InvalidData => {
                prompt.console.complain(&Error::new("that line is not in UTF-8"));
            }
            Err(cause) => return Err(terminal_error(cause)),
        }
    }
}

fn terminal_error(cause: ReadlineError) -> Error {
    Error::new(format!("cannot read from the terminal: {cause}"))
}

fn history_file() -> Option<PathBuf> {
    let file = match std::env::var_os("TAKILTUM_HISTORY") {
        Some(file) => PathBuf::from(file),
        None => dirs::state_dir().or_else(dirs::data_local_dir)?.join("takiltum").join("history"),
    };
    std::fs::create_dir_all(file.parent()?).ok()?;
    Some(file)
}
