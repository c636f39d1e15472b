//! The prompt's own commands, which begin with a colon.

use std::path::Path;

use super::state::{Prompt, TYPED};
use super::terminal::Terminal;
use super::trial::RowInHand;
use crate::bundled;
use crate::bundled::open_script;
use crate::explain::Search;
use crate::input::{Error, Result};
use crate::report::{Block, Report};
use crate::session::Session;
use crate::slip::Kind;

pub(super) const COMMANDS: [&str; 11] =
    [":help", ":undo", ":working", ":tablet", ":row", ":explain", ":slips", ":load", ":save", ":reset", ":quit"];

const HELP: &str = include_str!("help.txt");

/// The tablet of `:row` until another is compared, and the bundled program that rebuilds it.
const PLIMPTON: &str = "plimpton322";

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
            _ => return Err(unknown_command(word)),
        }
        Ok(matches!(word.to_lowercase().as_str(), "undo" | "reset" | "load" | "row"))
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

    fn explain(&mut self, rest: &str) -> Result<()> {
        let mut search = read_search(rest)?;
        let mut session = self.session.clone();
        if let Some(trial) = self.hypothesis.clone() {
            // Here a lone word that is no number names a column of the open row.
            if search.column.is_none() {
                search.column = search.row.take_if(|word| *word != trial.row && word.starts_with(char::is_alphabetic));
            }
            search.row.get_or_insert(trial.row);
            if session.last_tablet() != Some(trial.tablet.trim_matches(['"', '“', '”'])) {
                session = self.rebuilt(&trial.tablet)?;
            }
        }
        let report = self.terminal.watch(search.clone(), &|search| session.explain(search))?;
        if report.output.is_empty() {
            self.terminal.print("The last comparison has no finding.\n");
        }
        self.show(&report.output, &report);
        if session.last_tablet() == self.session.last_tablet() {
            self.search = Some(search);
        }
        Ok(())
    }

    /// A session in which a bundled program has rebuilt a tablet that the user has not.
    fn rebuilt(&mut self, tablet: &str) -> Result<Session> {
        let Some(program) = bundled::program(tablet).filter(|program| program.name == PLIMPTON) else {
            return Err(Error::new(format!("the search needs a procedure that has been compared with {tablet}"))
                .with_hint(format!("`end` this hypothesis, then `:load` a script that has `compare with {tablet}`")));
        };
        let mut session = Session::new(self.options.clone());
        session.enter(program.source(), &mut Report::default(), |_, _| true)?;
        self.say(&format!("This searches the procedure of the bundled program `{PLIMPTON}`, not your steps."));
        Ok(session)
    }
}

/// What follows `:explain`: nothing, `2 III`, `2-III`, or `--row 2 --slips 1`.
fn read_search(text: &str) -> Result<Search> {
    let mut search = Search::default();
    let mut words = text.split_whitespace();
    while let Some(word) = words.next() {
        match word.trim_start_matches('-') {
            "slips" => {
                let count = words.next().and_then(|count| count.parse().ok());
                search.slips = count.ok_or_else(|| Error::new("`slips` needs a count"))?;
            }
            "row" => search.row = words.next().map(Into::into),
            "column" => search.column = words.next().map(Into::into),
            cell => {
                if search.row.is_some() {
                    search.column = Some(word.into());
                } else if let Some((row, column)) = cell.split_once('-') {
                    search.row = Some(row.into());
                    search.column = Some(column.into());
                } else {
                    search.row = Some(cell.into());
                    search.column = None;
                }
            }
        }
    }
    Ok(search)
}

fn needs(command: &str, what: &str) -> Error {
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
