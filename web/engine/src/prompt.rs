//! The library's prompt, with its answers gathered for the page.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use takiltum::{Error, Files, Prompt, Report, Result, Search, Taken, Terminal};

use crate::complaint::Complaint;
use crate::kept_files::{KeepingFiles, KeptFiles};
use crate::progress::watched;
use crate::settings::Settings;
use crate::shown::MOST_PRINTED;

/// What Ctrl-C types. The page sends it as a line, which drops an unfinished block.
const INTERRUPT: &str = "\u{3}";

/// A warning names no more lines than this.
const MOST_NAMED: usize = 5;

#[derive(Clone, Deserialize, PartialEq, Serialize)]
pub struct KeptLine {
    text: String,
    files: KeptFiles,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Piece {
    Text { text: String },
    Complaint { complaint: Complaint },
    File { name: String, text: String },
    Block { text: String },
}

#[derive(Serialize)]
pub struct Reply {
    pieces: Vec<Piece>,
    sign: &'static str,
    /// The line, if it must be among the earlier ones from now on.
    kept: Option<KeptLine>,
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
    files: Arc<KeepingFiles>,
    lines: Vec<KeptLine>,
}

fn left_out(lines: &[&str]) -> Error {
    let mut named = lines[..lines.len().min(MOST_NAMED)].join("`, `");
    if lines.len() > MOST_NAMED {
        named += "`, `…";
    }
    Error::new(format!("under the present settings these earlier lines fail, and are left out: `{named}`"))
        .with_hint("put the setting back to have them again")
        .into_warning()
}

impl KeptPrompt {
    pub fn replay(lines: &[KeptLine], settings: &Settings, files: Arc<dyn Files>) -> KeptPrompt {
        let transcript = Transcript { pieces: Vec::new(), printed: 0, settings: settings.clone(), is_replaying: true };
        let files = Arc::new(KeepingFiles::over(files));
        let prompt = Prompt::new(transcript, settings.options(files.clone()), settings.style());
        let mut replayed = KeptPrompt { prompt, files, lines: lines.to_vec() };
        let mut failed = Vec::new();
        for line in lines {
            let (taken, _) = replayed.obey(&line.text, line.files.clone());
            if taken == Taken::Unchanged {
                failed.push(line.text.lines().next().unwrap_or(""));
            } else if line.text.trim().eq_ignore_ascii_case(":reset") {
                failed.clear();
            }
        }
        let transcript = replayed.prompt.terminal();
        transcript.pieces.clear();
        transcript.is_replaying = false;
        if !failed.is_empty() {
            transcript.complain(&left_out(&failed));
        }
        replayed
    }

    pub fn has_come_from(&mut self, lines: &[KeptLine], settings: &Settings) -> bool {
        self.lines == lines && self.prompt.terminal().settings == *settings
    }

    fn obey(&mut self, line: &str, files: KeptFiles) -> (Taken, KeptFiles) {
        if line == INTERRUPT {
            self.prompt.drop_unfinished();
            return (Taken::Changed, files);
        }
        self.files.during(files, || self.prompt.take(line))
    }

    pub fn take(&mut self, line: &str) -> Reply {
        self.prompt.terminal().printed = 0;
        let (taken, files) = self.obey(line, KeptFiles::new());
        if taken == Taken::Quit {
            self.prompt.terminal().print("On this page there is nothing to leave. `:reset` starts again.\n");
        }
        // A paste may have done something before it asked to leave.
        let is_kept = taken == Taken::Changed || (taken == Taken::Quit && line.contains('\n'));
        let kept = is_kept.then(|| KeptLine { text: line.into(), files });
        self.lines.extend(kept.clone());
        Reply { pieces: std::mem::take(&mut self.prompt.terminal().pieces), sign: self.prompt.sign(), kept }
    }

    pub fn complete(&self, typed: &str) -> Completed {
        let (start, choices) = self.prompt.completions().of(typed);
        Completed { word: typed[start..].into(), choices }
    }
}
