//! Rewrites a script so that it means the same in another folder and under no `--notation`.

use std::path::{Path, PathBuf};

use pest::iterators::Pair;

use super::lines::{Line, Lines};
use super::{Parser, Rule};
use crate::error::Result;
use crate::number::Number;

/// A path as seen from a folder: short if the file is in it, and whole otherwise.
fn seen_from(path: &Path, folder: &Path) -> Option<String> {
    let (path, folder) = (path.canonicalize().ok()?, Path::new(".").join(folder).canonicalize().ok()?);
    Some(format!("\"{}\"", path.strip_prefix(folder).unwrap_or(&path).display()))
}

impl Line<'_> {
    fn rewritten(&self, pair: &Pair<'_, Rule>, folder: &Path, files: &[PathBuf]) -> Option<String> {
        match pair.as_rule() {
            Rule::number if self.parser.notation.is_some() && pair.as_str().contains([',', '.']) => {
                Number::read(pair.as_str(), self.parser.notation).ok().map(|number| number.to_string())
            }
            Rule::text => {
                let path = self.parser.source.resolve(&self.name(pair).text);
                let is_path = matches!(self.first_word().as_str(), "use" | "compare" | "hypothesis")
                    || self.text[pair.as_span().end()..].starts_with('[');
                (is_path && files.contains(&path)).then(|| seen_from(&path, folder))?
            }
            _ => None,
        }
    }
}

impl Parser<'_> {
    /// The source, with its paths to these files as seen from a folder, and no spelling that has two readings.
    pub fn portable(self, folder: &Path, files: &[PathBuf]) -> Result<String> {
        let source = self.source.text();
        let mut edits: Vec<(std::ops::Range<usize>, String)> = Vec::new();
        let mut lines = Lines::new(self, 0..source.len());
        while let Some(line) = lines.next_line()? {
            let offset = line.part(0..0).start();
            let commas = line
                .text
                .match_indices('\u{1}')
                .filter(|(at, _)| !line.text[at + 1..].starts_with(char::is_whitespace));
            edits.extend(commas.map(|(at, _)| (offset + at..offset + at + 1, ", ".into())));
            for pair in
                crate::stack::with_room(|| line.parse(Rule::statement)).into_iter().flat_map(|pairs| pairs.flatten())
            {
                edits.extend(
                    line.rewritten(&pair, folder, files)
                        .map(|text| (offset + pair.as_span().start()..offset + pair.as_span().end(), text)),
                );
                match pair.as_rule() {
                    Rule::tablet => drop(lines.raw_block()),
                    // A bare comparison is answered at the prompt, and is refused in a script.
                    Rule::expression
                        if line.span(&pair) == line.whole()
                            && pair.into_inner().any(|part| part.as_rule() == Rule::equal) =>
                    {
                        edits.push((line.whole().start()..line.whole().start(), "show ".into()));
                    }
                    _ => {}
                }
            }
        }
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        let mut text = source.trim_end().to_owned() + "\n";
        edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, &new));
        Ok(text)
    }
}
