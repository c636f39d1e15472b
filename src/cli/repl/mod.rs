//! The prompt in a terminal: reads lines, keeps their history, and hands each to the library's `Prompt`.

mod editor;
mod terminal;

use std::io::ErrorKind;
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use takiltum::render::Style;
use takiltum::{Error, Options, Prompt, Result, Taken};

use super::console::{self, Console};
use editor::LineHelper;
use terminal::LineTerminal;

pub fn run(options: Options, style: Style, console: &mut Console) -> Result<()> {
    let mut editor = editor::new_editor().map_err(terminal_error)?;
    let history = history_file();
    if let Some(file) = &history {
        // There is no history before the first line, and the prompt works without one.
        let _ = editor.load_history(file);
    }
    console::catch_interrupt(&options.interrupt);
    console.print(concat!("Takiltum ", env!("CARGO_PKG_VERSION"), ". Try `igi 1 04`, or `:help`. Ctrl-D leaves.\n"));
    let mut prompt = Prompt::new(LineTerminal { console, editor }, options, style);
    while let Some(line) = next_line(&mut prompt, style.colour)? {
        let editor = &mut prompt.terminal().editor;
        let _ = editor.add_history_entry(&line);
        if let Some(file) = &history {
            let _ = editor.append_history(file);
        }
        if prompt.take(&line) == Taken::Quit {
            break;
        }
    }
    Ok(())
}

/// The next line that is typed, or `None` after Ctrl-D.
fn next_line(prompt: &mut Prompt<LineTerminal<'_>>, has_colour: bool) -> Result<Option<String>> {
    loop {
        let helper = LineHelper { completions: prompt.completions(), has_colour };
        let sign = prompt.sign();
        let LineTerminal { console, editor } = prompt.terminal();
        editor.set_helper(Some(helper));
        match editor.readline(sign) {
            Ok(line) => return Ok(Some(line)),
            Err(ReadlineError::Eof) => return Ok(None),
            Err(ReadlineError::Interrupted) => prompt.drop_unfinished(),
            Err(ReadlineError::Io(cause)) if cause.kind() == ErrorKind::InvalidData => {
                console.complain(&Error::new("that line is not in UTF-8"));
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
