//! The prompt's own commands, which begin with a colon.

use std::path::Path;

use super::state::{Prompt, TYPED};
use super::terminal::Terminal;
use super::trial::RowInHand;
use crate::bundled::open_script;
use crate::input::{Error, Result};
use crate::number::{Notation, Number};
use crate::report::{Block, Report};
use crate::session::Session;
use crate::slip::Kind;

#[rustfmt::skip]
pub(super) const COMMANDS: [&str; 16] = [
    ":help", ":undo", ":working", ":tablet", ":row", ":explain", ":weigh", ":check", ":restore", ":measure",
    ":notation", ":slips", ":load", ":save", ":reset", ":quit",
];

const HELP: &str = include_str!("help.txt");

/// The tablet of `:row` until another is compared, and the bundled program that rebuilds it.
pub(super) const PLIMPTON: &str = "plimpton322";

/// A word is taken for a misspelt command if no more letters than this differ.
const MOST_MISTYPED: usize = 2;

impl<T: Terminal> Prompt<T> {
    /// Obeys a line, given without its colon, and says whether it is one that changes the entries.
    pub(super) fn command(&mut self, line: &str) -> Result<bool> {
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let rest = rest.trim();
        match word.to_lowercase().as_str() {
            "help" | "h" | "?" => self.terminal.print(HELP),
            "slips" => self.list_slips(),
            "undo" => self.undo(word, rest)?,
            "working" => self.show_working()?,
            "tablet" => self.show_tablet()?,
            "reset" => self.reset(),
            "load" => self.load(self.file_named(word, rest)?)?,
            "save" => self.save(self.file_named(word, rest)?)?,
            "row" if rest.is_empty() => return Err(needs(word, "a row's number")),
            "row" => self.open_hypothesis(rest)?,
            "explain" => self.explain(rest)?,
            "weigh" => self.weigh(rest)?,
            "check" => self.check(rest)?,
            "restore" => self.restore(rest)?,
            "measure" => self.measure(rest)?,
            "notation" => return self.choose_notation(rest),
            _ => return Err(unknown_command(word)),
        }
        Ok(matches!(word.to_lowercase().as_str(), "undo" | "reset" | "load" | "row"))
    }

    /// Says whether it has changed the notation.
    fn choose_notation(&mut self, name: &str) -> Result<bool> {
        let names: Vec<&str> = Notation::ALL.iter().map(|notation| notation.name()).collect();
        let choices = format!("the notations are {}", names.join(", "));
        if name.is_empty() {
            self.say(&format!("Numbers are spelt with {}; {choices}.", self.style.notation.name()));
            return Ok(false);
        }
        let Some(notation) = Notation::named(name) else {
            return Err(Error::new(format!("`{name}` is not a notation")).with_hint(choices));
        };
        // The lines of an open hypothesis are read afresh after each new one.
        if self.hypothesis.is_some() || !self.pending.is_empty() {
            return Err(Error::new("a block or a hypothesis is open").with_hint("`end` closes it"));
        }
        self.options.notation = Some(notation);
        self.style.notation = notation;
        for session in self.earlier.iter_mut().chain([&mut self.session]) {
            session.set_notation(notation);
        }
        let example = Number::read("1 12;15", None).map(|number| number.spell(notation)).unwrap_or_default();
        self.say(&format!("From now on, 72¼ is spelt {example}."));
        Ok(true)
    }

    fn list_slips(&mut self) {
        for kind in Kind::ALL {
            self.terminal.print(&format!("{:20} {}\n", kind.name(), kind.gloss()));
        }
    }

    fn undo(&mut self, command: &str, count: &str) -> Result<()> {
        let count: u32 =
            if count.is_empty() { 1 } else { count.parse().map_err(|_| needs(command, "a count, or nothing"))? };
        for done in 0..count {
            let mut undone = match self.undo_one() {
                Ok(undone) => undone,
                Err(error) if done == 0 => return Err(error),
                // Those before it stay undone, so the command has not failed.
                Err(error) => {
                    self.terminal.complain(&error);
                    break;
                }
            };
            // A comment is no statement, so it goes with the one before it.
            while undone.trim_start().starts_with('#')
                && let Ok(earlier) = self.undo_one()
            {
                undone = earlier;
            }
            self.say(&format!("Undone: {}", undone.lines().next().unwrap_or("")));
        }
        Ok(())
    }

    /// Takes back the last thing that was typed, and returns it.
    fn undo_one(&mut self) -> Result<String> {
        if !self.pending.is_empty() {
            let last_line = self.pending.trim_end().rfind('\n').map_or(0, |end| end + 1);
            return Ok(self.pending.split_off(last_line).trim().into());
        }
        if let Some(mut hypothesis) = self.hypothesis.take() {
            let Some(line) = hypothesis.lines.pop() else { return Ok(hypothesis.opener()) };
            self.hypothesis = Some(hypothesis);
            return Ok(line.text);
        }
        self.search = None;
        self.ended = None;
        if let Some(entry) = self.session.undo() {
            let was_typed = entry.name() == TYPED || entry.text().starts_with("hypothesis");
            return Ok(if was_typed { entry.text().into() } else { format!(":load {}", entry.name()) });
        }
        self.session = self.earlier.pop().ok_or_else(|| Error::new("there is nothing to undo"))?;
        Ok(":reset".into())
    }

    fn show_working(&mut self) -> Result<()> {
        if let Some(hypothesis) = self.hypothesis.clone() {
            return self.try_hypothesis(hypothesis);
        }
        if self.session.working().lines.is_empty() {
            self.terminal.print("There is no working yet; `take` starts one.\n");
        } else {
            self.show(&[Block::Working(self.session.working().clone())], &Report::default());
        }
        Ok(())
    }

    fn show_tablet(&mut self) -> Result<()> {
        if let Some(hypothesis) = self.hypothesis.clone() {
            return self.try_hypothesis(hypothesis);
        }
        match self.session.tablet() {
            Some(table) => self.show(&[Block::Table(table)], &Report::default()),
            None => self.terminal.print("The clean tablet is empty; `copy` fills it.\n"),
        }
        Ok(())
    }

    fn reset(&mut self) {
        let cleared = std::mem::replace(&mut self.session, Session::new(self.options.clone()));
        self.earlier.push(cleared);
        self.drop_unfinished();
        self.hypothesis = None;
        self.ended = None;
        self.search = None;
        self.terminal.print("All is cleared; `:undo` brings it back.\n");
    }

    /// The file of a `:load` or a `:save`, neither of which can be done inside a hypothesis.
    fn file_named<'a>(&self, command: &str, name: &'a str) -> Result<&'a Path> {
        if name.is_empty() {
            return Err(needs(command, "a file's name"));
        }
        if self.hypothesis.is_some() {
            return Err(Error::new("a hypothesis is open").with_hint("`end` closes it"));
        }
        Ok(Path::new(name.trim_matches(['"', '\'', '“', '”'])))
    }

    fn load(&mut self, path: &Path) -> Result<()> {
        self.enter(open_script(path, &self.options)?)
    }

    /// `:row 2`, `:row 2 of "mine.csv"`.
    fn open_hypothesis(&mut self, rest: &str) -> Result<()> {
        let last_tablet = self.session.last_tablet().unwrap_or(PLIMPTON);
        let (row, tablet) = rest.split_once(" of ").unwrap_or((rest, last_tablet));
        self.try_hypothesis(RowInHand::new(tablet.trim(), row.trim().trim_matches('"')))?;
        self.terminal.print("Type its steps, with your slips marked. `:undo` takes one back, and `end` finishes.\n");
        Ok(())
    }
}

pub(super) fn needs(command: &str, what: &str) -> Error {
    Error::new(format!("`:{command}` needs {what}")).with_hint("`:help` has an example")
}

fn unknown_command(word: &str) -> Error {
    let distance = |command: &str| strsim::osa_distance(&command[1..], word);
    let hint = match COMMANDS.into_iter().min_by_key(|command| distance(command)) {
        Some(near) if distance(near) <= MOST_MISTYPED => format!("did you mean `{near}`?"),
        _ => "`:help` lists them".into(),
    };
    Error::new(format!("`:{word}` is not a command")).with_hint(hint)
}
