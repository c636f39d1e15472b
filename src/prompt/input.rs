//! Hands what is typed or pasted on as commands and as entries.

use super::commands::COMMANDS;
use super::paste;
use super::state::Prompt;
use super::terminal::Terminal;
use crate::input::{Error, Remedy};

/// What came of a line or a paste.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Taken {
    /// It may have changed the prompt's state.
    Changed,
    /// It failed or only showed something, so a prompt that is rebuilt from its lines can do without it.
    Unchanged,
    /// The user asks to leave.
    Quit,
}

impl<T: Terminal> Prompt<T> {
    /// Takes a typed line, or a paste of several.
    pub fn take(&mut self, input: &str) -> Taken {
        self.options.interrupt.clear();
        let mut taken = if self.pending.is_empty() { Taken::Unchanged } else { Taken::Changed };
        let entries = self.entries_of(input);
        for (index, entry) in entries.iter().enumerate() {
            let result = match self.command_in(entry).as_deref() {
                Some("quit" | "exit" | "q") => return Taken::Quit,
                Some(command) => self.command(command),
                None if index + 1 < entries.len() => self.take_entry(self.session.continued(entry)).map(|()| true),
                None => self.take_line(entry).map(|()| true),
            };
            match result {
                Ok(true) => taken = Taken::Changed,
                Ok(false) => {}
                Err(error) => self.terminal.complain(&self.with_hint_of_command(error, entry)),
            }
            if self.options.interrupt.is_raised() {
                break;
            }
        }
        taken
    }

    /// Gives the error of a line that begins as a command does, but has no colon, the command as its hint.
    fn with_hint_of_command(&self, error: Error, line: &str) -> Error {
        let word = line.split_whitespace().next().unwrap_or("").to_lowercase();
        let is_command = COMMANDS.iter().any(|command| command[1..] == word) && !self.session.is_defined(&word);
        // `check that …` and `save it as …` are ways to say a statement, and have hints of their own.
        let has_rewording = error.remedies().any(|remedy| matches!(remedy, Remedy::Write(_)));
        let is_block = line.trim().contains('\n') || !self.pending.is_empty() || word == "tablet";
        if is_command && !has_rewording && !is_block {
            error.with_hint(format!("a command begins with a colon: write `:{}`", line.trim()))
        } else {
            error
        }
    }

    /// A typed line is taken as it is. A paste carries on any block that was begun before it.
    fn entries_of(&mut self, input: &str) -> Vec<String> {
        if !input.contains(['\n', '\r']) {
            return vec![input.into()];
        }
        let text = std::mem::take(&mut self.pending) + &input.replace("\r\n", "\n").replace('\r', "\n");
        paste::entries(&text, &self.session)
    }

    /// The command that a line gives, without its colon. A few need none, unless the word is the user's own.
    fn command_in(&self, line: &str) -> Option<String> {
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
        let is_own = self.session.is_defined(word) || self.hypothesis.as_ref().is_some_and(|trial| trial.names(word));
        if is_command && !is_own && self.pending.is_empty() { Some(line.to_lowercase()) } else { None }
    }
}
