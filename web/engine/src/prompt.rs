//! The library's prompt, with its answers gathered for the page.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Serialize;
use takiltum::{Error, Files, Prompt, Report, Result, Search, Taken, Terminal};

use crate::complaint::Complaint;
use crate::progress::watched;
use crate::settings::Settings;
use crate::shown::MOST_PRINTED;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Piece {
    Text { text: String },
    Complaint { complaint: Complaint },
    File { name: String, text: String },
    Block { text: String },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Reply {
    pieces: Vec<Piece>,
    sign: &'static str,
    /// Whether the line must be among the earlier ones from now on.
    is_kept: bool,
}

#[derive(Serialize)]
pub struct Completed {
    /// What is replaced, at the end of the line.
    word: String,
    choices: Vec<String>,
}

struct Transcript {
    pieces: Vec<Piece>,
    printed: usize,
    settings: Settings,
    is_replaying: bool,
}

impl Terminal for Transcript {
    fn print(&mut self, text: &str) {
        if self.printed > MOST_PRINTED {
            return;
        }
        self.printed += text.len();
        if self.printed > MOST_PRINTED {
            let cut = Error::new("the rest of this answer is too long to show");
            self.complain(&cut.with_hint("`:save mine.txt` writes all of it").into_warning());
        } else if let Some(Piece::Text { text: earlier }) = self.pieces.last_mut() {
            *earlier += text;
        } else {
            self.pieces.push(Piece::Text { text: text.into() });
        }
    }

    fn complain(&mut self, error: &Error) {
        self.pieces.push(Piece::Complaint { complaint: Complaint::of(error, &self.settings) });
    }

    fn remember(&mut self, block: &str) {
        self.pieces.push(Piece::Block { text: block.into() });
    }

    fn watch(&mut self, search: Search, work: &dyn Fn(&Search) -> Result<Report>) -> Result<Report> {
        if self.is_replaying { Ok(Report::default()) } else { work(&watched(search)) }
    }

    fn save(&mut self, path: &Path, text: &str, _: &[PathBuf]) -> Result<bool> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        self.pieces.push(Piece::File { name, text: text.into() });
        Ok(true)
    }
}

/// A prompt, and the lines that have brought it to its state.
pub struct KeptPrompt {
    prompt: Prompt<Transcript>,
    lines: Vec<String>,
}

impl KeptPrompt {
    pub fn replay(lines: &[String], settings: &Settings, files: Arc<dyn Files>) -> KeptPrompt {
        let transcript = Transcript { pieces: Vec::new(), printed: 0, settings: settings.clone(), is_replaying: true };
        let mut prompt = Prompt::new(transcript, settings.options(files), settings.style());
        let mut first_failed = None;
        for line in lines {
            if prompt.take(line) == Taken::Unchanged {
                first_failed.get_or_insert(line);
            }
        }
        let transcript = prompt.terminal();
        transcript.pieces.clear();
        transcript.is_replaying = false;
        if let Some(line) = first_failed {
            let lost = Error::new(format!("an earlier line no longer works, and is left out: {line}"));
            transcript.complain(&lost.with_hint("a file or a setting has changed since").into_warning());
        }
        KeptPrompt { prompt, lines: lines.to_vec() }
    }

    pub fn has_come_from(&mut self, lines: &[String], settings: &Settings) -> bool {
        self.lines == lines && self.prompt.terminal().settings == *settings
    }

    pub fn take(&mut self, line: &str) -> Reply {
        self.prompt.terminal().printed = 0;
        let taken = self.prompt.take(line);
        if taken == Taken::Quit {
            self.prompt.terminal().print("On this page there is nothing to leave. `:reset` starts again.\n");
        }
        // A paste may have done something before it asked to leave.
        let is_kept = taken == Taken::Changed || (taken == Taken::Quit && line.contains('\n'));
        if is_kept {
            self.lines.push(line.into());
        }
        Reply { pieces: std::mem::take(&mut self.prompt.terminal().pieces), sign: self.prompt.sign(), is_kept }
    }

    pub fn complete(&self, typed: &str) -> Completed {
        let (start, choices) = self.prompt.completions().of(typed);
        Completed { word: typed[start..].into(), choices }
    }
}
