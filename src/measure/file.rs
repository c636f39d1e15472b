//! Reads a file of units into the lines of each system, with those that it takes over from another.

use std::ops::Range;

use super::quantity::Quantity;
use crate::input::{Error, Result, Source, Span, nearest};

const SYSTEM_WORDS: [&str; 4] = ["counts", "multiplies", "spelt", "cuneiform"];
const KIND_WORDS: [&str; 11] =
    ["writes", "signs", "large", "closing", "marker", "fractions", "goods", "metric", "table", "steps", "without"];

/// The keyword of a line such as `gur = 5 barig`.
pub(super) const EQUATION: &str = "=";

/// `KEYWORD SUBJECT: ITEM, ITEM`, or an equation, whose one item is its right side.
#[derive(Clone)]
pub(super) struct Declaration<'a> {
    pub keyword: &'a str,
    pub subject: &'a str,
    pub items: Vec<&'a str>,
    /// The kinds that it stands under.
    pub quantities: Vec<Quantity>,
    source: &'a Source,
    range: Range<usize>,
}

impl Declaration<'_> {
    pub fn refuse(&self, message: impl Into<String>, hint: impl Into<String>) -> Error {
        Error::new(message).with_hint(hint).at(self.source, Span::new(0, self.range.start, self.range.end))
    }
}

#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub name: &'a str,
    pub title: Option<&'a str>,
    pub lines: Vec<Declaration<'a>>,
}

/// The systems of a file. One that names no other builds on the first of those `known`, if there are any.
pub(super) fn drafts<'a>(source: &'a Source, known: &[Draft<'a>]) -> Result<Vec<Draft<'a>>> {
    let mut reader = FileReader { known, drafts: Vec::new(), quantities: Vec::new() };
    let mut start = 0;
    for whole in source.text().split_inclusive('\n') {
        let text = whole.split('#').next().unwrap_or("").trim_end();
        let range = start..start + text.len();
        start += whole.len();
        if !text.is_empty() {
            let line =
                Declaration { keyword: "", subject: "", items: Vec::new(), quantities: Vec::new(), source, range };
            reader.take(text.trim_start(), line)?;
        }
    }
    if reader.drafts.is_empty() {
        return Err(Error::new(format!("{} has no units", source.name()))
            .with_hint("two lines are enough: `kind capacity`, and then `gur = 240 sila`"));
    }
    Ok(reader.drafts)
}

struct FileReader<'a, 'k> {
    known: &'k [Draft<'a>],
    drafts: Vec<Draft<'a>>,
    quantities: Vec<Quantity>,
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim()))
}

impl<'a> FileReader<'a, '_> {
    fn take(&mut self, text: &'a str, mut line: Declaration<'a>) -> Result<()> {
        let (word, rest) = first_word(text);
        if word == "system" {
            return self.begin_system(rest, &line);
        }
        if self.drafts.is_empty() {
            self.begin_system("", &line)?;
        }
        let last = self.drafts.len() - 1;
        if word == "called" {
            self.drafts[last].title = Some(rest);
            return Ok(());
        }
        if word == "kind" {
            return self.begin_kind(rest, &line);
        }
        if let Some((unit, size)) = text.split_once('=') {
            line.keyword = EQUATION;
            line.subject = unit.trim();
            line.items = vec![size.trim()];
        } else {
            let (head, items) = text.split_once(':').unwrap_or((text, ""));
            (line.keyword, line.subject) = first_word(head.trim());
            line.items = items.split(',').map(str::trim).filter(|item| !item.is_empty()).collect();
        }
        self.vet(&line)?;
        line.quantities.clone_from(&self.quantities);
        self.drafts[last].lines.push(line);
        Ok(())
    }

    fn vet(&self, line: &Declaration<'_>) -> Result<()> {
        let is_of_kind = line.keyword == EQUATION || KIND_WORDS.contains(&line.keyword);
        if !is_of_kind && !SYSTEM_WORDS.contains(&line.keyword) {
            let hint = match nearest(line.keyword, SYSTEM_WORDS.into_iter().chain(KIND_WORDS).chain(["kind", "called"]))
            {
                Some(near) => format!("did you mean `{near}`?"),
                None => "a unit is given like `gur = 240 sila`".into(),
            };
            return Err(line.refuse(format!("no line of a file of units begins with `{}`", line.keyword), hint));
        }
        if line.items.is_empty() {
            return Err(line.refuse("this line ends too soon", "its values follow a colon, as in `large: gur`"));
        }
        if is_of_kind && self.quantities.is_empty() {
            return Err(
                line.refuse("this line does not say what is measured", "put `kind capacity` or the like above it")
            );
        }
        Ok(())
    }

    fn begin_system(&mut self, words: &'a str, line: &Declaration<'_>) -> Result<()> {
        let (name, rest) = first_word(words);
        let base = match first_word(rest) {
            ("", _) => self.known.first(),
            ("from", base) => {
                let Some(found) = self.drafts.iter().chain(self.known).find(|draft| draft.name == base) else {
                    let names: Vec<&str> = self.known.iter().map(|draft| draft.name).collect();
                    let hint = format!("the bundled ones are {}", names.join(", "));
                    return Err(line.refuse(format!("there is no system called `{base}`"), hint));
                };
                Some(found)
            }
            _ => return Err(line.refuse("a system's name is one word", "write `system mine from old-babylonian`")),
        };
        let lines = base.map(|base| base.lines.clone()).unwrap_or_default();
        self.drafts.push(Draft { name, title: None, lines });
        self.quantities.clear();
        Ok(())
    }

    fn begin_kind(&mut self, names: &str, line: &Declaration<'_>) -> Result<()> {
        self.quantities.clear();
        for name in names.split(',').map(str::trim) {
            let Some(quantity) = Quantity::named(name) else {
                let hint = format!("the kinds are {}", Quantity::ALL.map(Quantity::name).join(", "));
                return Err(line.refuse(format!("`{name}` is not a kind of measure"), hint));
            };
            self.quantities.push(quantity);
        }
        Ok(())
    }
}
