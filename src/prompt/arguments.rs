//! Reads what follows one of the prompt's commands: its words, and its flags as the command line has them.

use crate::explain::Search;
use crate::input::{Error, Result};

pub(super) struct CommandLine {
    /// What no flag has taken yet.
    pub words: Vec<String>,
}

impl CommandLine {
    /// Parts a text at its spaces. A word that begins with a quotation mark runs on to the closing one.
    pub fn of(text: &str) -> CommandLine {
        let mut words = Vec::new();
        let mut rest = text.trim();
        while let Some(first) = rest.chars().next() {
            let closer = match first {
                '"' | '\'' => Some(first),
                '“' => Some('”'),
                '‘' => Some('’'),
                _ => None,
            };
            let quoted = closer.and_then(|closer| rest[first.len_utf8()..].split_once(closer));
            let (word, after) = quoted.or_else(|| rest.split_once(char::is_whitespace)).unwrap_or((rest, ""));
            match word.split_once('=').filter(|_| word.starts_with("--")) {
                Some((flag, value)) => words.extend([flag.into(), value.into()]),
                None => words.push(word.into()),
            }
            rest = after.trim_start();
        }
        CommandLine { words }
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.words.iter().position(|word| word.trim_start_matches('-') == name)
    }

    /// Takes a flag that has no value, with or without its dashes.
    pub fn flag(&mut self, name: &str) -> bool {
        self.position(name).map(|index| self.words.remove(index)).is_some()
    }

    /// Takes a flag and the word after it.
    pub fn value(&mut self, name: &str) -> Result<Option<String>> {
        let Some(index) = self.position(name) else { return Ok(None) };
        if index + 1 == self.words.len() {
            return Err(Error::new(format!("`{name}` needs a value after it")));
        }
        Ok(self.words.drain(index..index + 2).next_back())
    }

    pub fn count<N: std::str::FromStr>(&mut self, name: &str) -> Result<Option<N>> {
        let refusal = || Error::new(format!("`{name}` needs a count"));
        self.value(name).map_err(|_| refusal())?.map(|count| count.parse().map_err(|_| refusal())).transpose()
    }

    /// Takes `slips`, `row` and `column`.
    pub fn search(&mut self) -> Result<Search> {
        let mut search = Search { row: self.value("row")?, column: self.value("column")?, ..Search::default() };
        if let Some(slips) = self.count("slips")? {
            search.slips = slips;
        }
        Ok(search)
    }

    /// The words that are left, none of which may be a flag.
    pub fn rest(self, command: &str) -> Result<Vec<String>> {
        match self.words.iter().find(|word| word.starts_with("--")) {
            Some(flag) => {
                Err(Error::new(format!("`:{command}` has no `{flag}`")).with_hint("`:help` lists what it takes"))
            }
            None => Ok(self.words),
        }
    }
}
