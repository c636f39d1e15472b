//! The prompt's own commands, which begin with a colon.

use std::path::Path;

use takiltum::render::TextWriter;
use takiltum::report::Block;
use takiltum::{Error, Kind, Report, Result, Search, Session};

use super::{Draft, Repl};
use crate::cli::output::{folder_of, write_whole};
use crate::cli::{console, open_script};

pub const COMMANDS: [&str; 11] =
    [":help", ":undo", ":working", ":tablet", ":row", ":explain", ":slips", ":load", ":save", ":reset", ":quit"];

const HELP: &str = include_str!("help.txt");

fn unquoted(path: &str) -> &Path {
    Path::new(path.trim_matches(['"', '\'', '“', '”']))
}

impl Repl<'_> {
    pub(super) fn command(&mut self, line: &str) -> Result<()> {
        let (word, rest) = line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()));
        let needs = |what: &str| Error::new(format!("`:{word}` needs {what}")).with_hint("`:help` has an example");
        match word.to_lowercase().as_str() {
            "help" | "h" | "?" => self.console.print(HELP),
            "slips" => {
                Kind::ALL.iter().for_each(|kind| self.console.print(&format!("{:20} {}\n", kind.name(), kind.gloss())))
            }
            "undo" => {
                (0..if rest.is_empty() { 1 } else { rest.parse::<u32>().map_err(|_| needs("a count, or nothing"))? })
                    .try_for_each(|_| self.undo())?
            }
            "working" | "tablet" if self.draft.is_some() => {
                self.draft.clone().map_or(Ok(()), |draft| self.try_draft(draft))?
            }
            "working" if self.session.working().lines.is_empty() => {
                self.console.print("There is no working yet; `take` starts one.\n")
            }
            "working" => self.show(&[Block::Working(self.session.working().clone())], &Report::default()),
            "tablet" => match self.session.tablet() {
                Some(table) => self.show(&[Block::Table(table)], &Report::default()),
                None => self.console.print("The clean tablet is empty; `copy` fills it.\n"),
            },
            "reset" => {
                self.earlier.push(std::mem::replace(&mut self.session, Session::new(self.options.clone())));
                self.draft = None;
                self.console.print("All is cleared; `:undo` brings it back.\n");
            }
            "load" | "save" if rest.is_empty() => return Err(needs("a file's name")),
            "load" | "save" if self.draft.is_some() => {
                return Err(Error::new("a hypothesis is open").with_hint("`end` closes it"));
            }
            "load" => self.enter(open_script(unquoted(rest), &self.options)?)?,
            "save" => self.save(unquoted(rest))?,
            "row" if rest.is_empty() => return Err(needs("a row's number")),
            "row" => self.row(rest)?,
            "explain" => self.explain(rest)?,
            _ => {
                let near = COMMANDS
                    .into_iter()
                    .min_by_key(|known| strsim::osa_distance(&known[1..], word))
                    .filter(|near| strsim::osa_distance(&near[1..], word) <= 2);
                return Err(Error::new(format!("`:{word}` is not a command"))
                    .with_hint(near.map_or("`:help` lists them".into(), |near| format!("did you mean `{near}`?"))));
            }
        }
        Ok(())
    }

    pub(super) fn show(&mut self, blocks: &[Block], report: &Report) {
        let mut writer = TextWriter::new(self.style);
        for block in blocks {
            self.console.block(&mut writer, block, report);
        }
    }

    fn undo(&mut self) -> Result<()> {
        let undone = match self.draft.take() {
            Some(mut draft) => match draft.lines.pop() {
                Some(line) => {
                    self.draft = Some(draft);
                    line
                }
                None => draft.opener,
            },
            None => match self.session.undo() {
                Some(entry) if entry.name() == super::TYPED || entry.text().starts_with("hypothesis") => {
                    entry.text().into()
                }
                Some(entry) => format!(":load {}", entry.name()),
                None => {
                    self.session = self.earlier.pop().ok_or_else(|| Error::new("there is nothing to undo"))?;
                    ":reset".into()
                }
            },
        };
        self.console.say(&format!("Undone: {}", undone.lines().next().unwrap_or("")));
        Ok(())
    }

    /// `:row 2`, `:row 2 of "mine.csv"`: opens a hypothesis on that row.
    fn row(&mut self, rest: &str) -> Result<()> {
        let (row, tablet) =
            rest.split_once(" of ").unwrap_or((rest, self.session.last_tablet().unwrap_or("plimpton322")));
        let (row, tablet) = (row.trim().trim_matches('"'), tablet.trim().to_owned());
        let label = if row.parse::<u32>().is_ok() { row.into() } else { format!("\"{row}\"") };
        self.try_draft(Draft { opener: format!("hypothesis \"A trial\" on {tablet} row {label}"), lines: Vec::new() })?;
        self.console.print("Type its steps, with your slips marked. `:undo` takes one back, and `end` finishes.\n");
        Ok(())
    }

    /// `:explain`, `:explain 2 III`, `:explain --row 2 --slips 1`.
    fn explain(&mut self, rest: &str) -> Result<()> {
        let (mut search, mut words) = (Search::default(), rest.split_whitespace());
        while let Some(word) = words.next() {
            match word.trim_start_matches('-') {
                "slips" => {
                    search.slips = words
                        .next()
                        .and_then(|count| count.parse().ok())
                        .ok_or_else(|| Error::new("`slips` needs a count"))?
                }
                "row" => search.row = words.next().map(Into::into),
                "column" => search.column = words.next().map(Into::into),
                _ if search.row.is_some() => search.column = Some(word.into()),
                cell => {
                    (search.row, search.column) = cell
                        .split_once('-')
                        .map_or((Some(cell.into()), None), |(row, column)| (Some(row.into()), Some(column.into())))
                }
            }
        }
        let report = console::with_progress(search, |search| self.session.explain(search))?;
        if report.output.is_empty() {
            self.console.print("The last comparison has no finding.\n");
        }
        self.show(&report.output, &report);
        Ok(())
    }

    fn save(&mut self, path: &Path) -> Result<()> {
        let script = self.session.script(folder_of(path))?;
        if path.exists() {
            let answer = self
                .editor
                .readline(&console::harmless(&format!("{} exists. Overwrite it? (y/n) ", path.display())))
                .unwrap_or_default();
            if !matches!(answer.trim().to_lowercase().as_str(), "y" | "yes") {
                self.console.print("Not saved.\n");
                return Ok(());
            }
        }
        write_whole(path, &script)?;
        self.console.say(&format!("Saved {}.", path.display()));
        Ok(())
    }
}
