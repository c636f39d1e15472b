//! Rewrites a script so that it means the same in another folder and under no `--notation`.

use std::ops::Range;
use std::path::{Path, PathBuf};

use pest::iterators::Pair;

use super::grammar::Rule;
use super::lines::Lines;
use super::parser::Parser;
use super::text::{IN_DEGREES, StatementText};
use crate::input::{Files, Result, with_room};

/// Where a script is to stand, and the files that it must still reach from there.
struct Relocation<'a> {
    folder: &'a Path,
    inputs: &'a [PathBuf],
    files: &'a dyn Files,
}

impl Relocation<'_> {
    /// An input's path in quotation marks: short if the file is in the folder, and whole otherwise.
    fn quoted(&self, path: &Path) -> Option<String> {
        if !self.inputs.iter().any(|input| input == path) {
            return None;
        }
        let path = self.files.canonical(path).ok()?;
        let folder = self.files.canonical(&Path::new(".").join(self.folder)).ok()?;
        Some(format!("\"{}\"", path.strip_prefix(folder).unwrap_or(&path).display()))
    }
}

/// New text for some bytes of the source.
struct Edit {
    range: Range<usize>,
    text: String,
}

impl StatementText<'_> {
    /// An edit of these bytes of the line.
    fn edit(&self, range: Range<usize>, text: impl Into<String>) -> Edit {
        let offset = self.part(0..0).start();
        Edit { range: offset + range.start..offset + range.end, text: text.into() }
    }

    /// Puts a space after each comma that parts two items, so that it cannot be read as part of a number.
    fn space_commas(&self, edits: &mut Vec<Edit>) {
        for (at, _) in self.text.match_indices('\u{1}') {
            if !self.text[at + 1..].starts_with(char::is_whitespace) {
                edits.push(self.edit(at..at + 1, ", "));
            }
        }
    }

    /// A number in the default spelling, or a path as seen from the new folder.
    fn rewritten(&self, pair: &Pair<'_, Rule>, relocation: &Relocation<'_>) -> Option<String> {
        match pair.as_rule() {
            Rule::number if self.parser.notation.is_some() && pair.as_str().contains([',', '.', IN_DEGREES]) => {
                self.number(pair).ok().map(|number| number.to_string())
            }
            Rule::text if self.may_be_path(pair) => {
                relocation.quoted(&self.parser.source.resolve(&self.name(pair).text))
            }
            _ => None,
        }
    }

    fn may_be_path(&self, text: &Pair<'_, Rule>) -> bool {
        matches!(self.first_word().as_str(), "use" | "measures" | "compare" | "hypothesis")
            || self.text[text.as_span().end()..].starts_with('[')
    }

    fn is_bare_comparison(&self, pair: Pair<'_, Rule>) -> bool {
        pair.as_rule() == Rule::expression
            && self.span(&pair) == self.whole()
            && pair.into_inner().any(|part| part.as_rule() == Rule::equal)
    }
}

impl Parser<'_> {
    /// The source, with its paths to these inputs as seen from a folder, and no spelling that has two readings.
    pub fn portable(self, folder: &Path, inputs: &[PathBuf], files: &dyn Files) -> Result<String> {
        let mut text = self.source.text().trim_end().to_owned() + "\n";
        let mut edits = self.edits(&Relocation { folder, inputs, files })?;
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        for edit in edits.into_iter().rev() {
            text.replace_range(edit.range, &edit.text);
        }
        Ok(text)
    }

    fn edits(self, relocation: &Relocation<'_>) -> Result<Vec<Edit>> {
        let mut edits = Vec::new();
        let mut lines = Lines::new(self, 0..self.source.text().len());
        while let Some(line) = lines.next_line()? {
            line.space_commas(&mut edits);
            let Ok(pairs) = with_room(|| line.parse(Rule::statement)) else { continue };
            for pair in pairs.flatten() {
                if let Some(text) = line.rewritten(&pair, relocation) {
                    edits.push(line.edit(pair.as_span().start()..pair.as_span().end(), text));
                }
                if pair.as_rule() == Rule::tablet {
                    // Its rows are no statements, and stay as they are.
                    let _ = lines.raw_block();
                } else if line.is_bare_comparison(pair) {
                    // The prompt answers it, but a script refuses it.
                    let start = line.whole().start();
                    edits.push(Edit { range: start..start, text: "show ".into() });
                }
            }
        }
        Ok(edits)
    }
}
