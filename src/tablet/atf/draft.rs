//! A text whose lines are collected but not yet read, since a later line may continue an earlier one.

use std::collections::HashMap;

use crate::tablet::line::signs::without_signs;
use crate::tablet::line::tokens::read_atf_line;
use crate::tablet::model::text::{Text, TextLine, Token, Unreadable};

const NO_NUMBER: &str = "it has no line number, such as `12. `";

pub(crate) struct DraftText {
    pub text: Text,
    pub lines: Vec<DraftLine>,
    pub is_score: bool,
}

#[derive(Default)]
pub(crate) struct DraftLine {
    pub label: String,
    /// The file and the line in it.
    pub place: String,
    pub number_in_file: Option<usize>,
    pub section: u32,
    pub typed: String,
    /// The tablet that it stands on, in a score.
    pub exemplar: Option<String>,
    pub is_unnumbered: bool,
}

impl DraftText {
    pub fn new(text: Text) -> DraftText {
        DraftText { text, lines: Vec::new(), is_score: false }
    }

    pub fn finish(mut self) -> Text {
        if self.lines.iter().any(|line| line.exemplar.is_some()) {
            self.group_exemplars();
        }
        let with_bars = self.lines.iter().filter(|line| line.typed.contains(" | ")).count();
        let bar_parts_cells = with_bars * 2 > self.lines.len();
        let mut uses: HashMap<String, usize> = HashMap::new();
        for line in self.lines {
            let count = uses.entry(line.label.clone()).or_default();
            *count += 1;
            let label = if *count == 1 { line.label.clone() } else { format!("{} ({count})", line.label) };
            let tokens = match line.read(bar_parts_cells, self.text.is_exact) {
                Ok(tokens) => tokens,
                Err(cause) if line.is_unnumbered => {
                    let unnumbered = Unreadable { place: line.place.clone(), cause: cause.into(), is_unnumbered: true };
                    vec![Token::Unreadable(Box::new(unnumbered))]
                }
                Err(cause) => vec![Token::unreadable(format!("{} ({label})", line.place), cause)],
            };
            let DraftLine { number_in_file, section, typed, .. } = line;
            self.text.lines.push(TextLine { label, number_in_file, section, tokens, typed });
        }
        self.text
    }

    /// Puts each exemplar's lines together, in sections of their own, so that each reads as a table.
    fn group_exemplars(&mut self) {
        self.lines.retain(|line| line.exemplar.is_some() || !line.typed.is_empty());
        self.lines.sort_by(|a, b| a.exemplar.cmp(&b.exemplar));
        let mut section = 0;
        let mut above = None;
        for line in &mut self.lines {
            let here = Some((line.exemplar.clone(), line.section));
            if here != above {
                section += 1;
            }
            above = here;
            line.section = section;
        }
    }
}

impl DraftLine {
    fn read(&self, bar_parts_cells: bool, has_signs: bool) -> Result<Vec<Token>, String> {
        if self.is_unnumbered {
            return Err(NO_NUMBER.into());
        }
        if self.exemplar.is_some()
            && let Some(mark) = self.typed.split_whitespace().find(|word| ["+", "-", ".", ","].contains(word))
        {
            return Err(format!("the `{mark}` of a score's matrix gives no reading of its own"));
        }
        if has_signs {
            return read_atf_line(&without_signs(&self.typed), bar_parts_cells);
        }
        read_atf_line(&self.typed, bar_parts_cells)
    }
}
