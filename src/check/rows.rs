//! Reduces a text's lines to what a table is made of: a few words, and runs of numerals between them.

use crate::tablet::{Line, Run, Text, Token, Word};

/// A line of a table has no more numbers than this.
const MOST_RUNS: usize = 12;

pub(super) struct Row<'t> {
    pub line: &'t Line,
    pub words: Vec<Word>,
    /// The runs before the first word, between each two, and after the last.
    pub parts: Vec<Vec<&'t Run>>,
    /// Why it can be no line of a table.
    pub excuse: Option<&'static str>,
}

impl<'t> Row<'t> {
    fn new(line: &'t Line, tokens: impl Iterator<Item = &'t Token>) -> Row<'t> {
        let mut row = Row { line, words: Vec::new(), parts: vec![Vec::new()], excuse: None };
        for token in tokens {
            match token {
                Token::Number(run) => row.parts[row.words.len()].push(run),
                Token::Word(Word::Filler) | Token::Cell => {}
                Token::Word(Word::Other) => row.excuse = row.excuse.or(Some("words that no table uses")),
                Token::Unreadable(_) => row.excuse = Some("unreadable"),
                Token::Word(word) => {
                    row.words.push(*word);
                    row.parts.push(Vec::new());
                }
            }
        }
        let runs = row.runs().count();
        row.excuse = row
            .excuse
            .or((runs == 0).then_some("no numbers"))
            .or((runs > MOST_RUNS).then_some("more numbers than any table has"));
        row
    }

    pub fn runs(&self) -> impl Iterator<Item = &'t Run> {
        self.parts.iter().flatten().copied()
    }

    pub fn is_broken(&self) -> bool {
        self.runs().any(|run| run.whole().has_loss())
    }
}

/// For each column of a sheet, whether it holds remarks and not numbers.
fn remarks(text: &Text) -> Vec<bool> {
    let mut leanings: Vec<i64> = Vec::new();
    for line in text.lines.iter().filter(|_| text.is_sheet) {
        for (column, cell) in line.tokens.split(|token| *token == Token::Cell).enumerate() {
            leanings.resize(leanings.len().max(column + 1), 0);
            leanings[column] += if cell.contains(&Token::Word(Word::Other)) { 1 } else { -i64::from(!cell.is_empty()) };
        }
    }
    leanings.into_iter().map(|leaning| leaning > 0).collect()
}

/// The rows of a text, and the causes of what could not be read.
pub(super) fn rows(text: &Text) -> (Vec<Row<'_>>, Vec<String>) {
    let remarks = remarks(text);
    let (mut rows, mut troubles): (Vec<Row<'_>>, Vec<String>) = Default::default();
    for line in &text.lines {
        let cells = || {
            line.tokens
                .split(|token| *token == Token::Cell)
                .enumerate()
                .filter(|(column, _)| remarks.get(*column) != Some(&true))
                .flat_map(|(_, cell)| cell)
        };
        troubles.extend(cells().filter_map(Token::trouble));
        let mut row = Row::new(line, cells());
        // 25, 1; 50, 2 is also a table of 2 24, so only a header can say that the products come first.
        if row.words.is_empty()
            && text.headers.first().is_some_and(|name| ["product", "result"].contains(&name.to_lowercase().as_str()))
        {
            row.parts[0].reverse();
        }
        // A long product runs on to a line of its own: `4.20 a-ra₂ 4.20`, and below it `18.46.40`.
        match (rows.last_mut(), &row.parts[..]) {
            (Some(above), [alone])
                if row.excuse.is_none()
                    && alone.len() == 1
                    && lacks_product(above)
                    && above.line.section == line.section =>
            {
                above.parts[1].push(alone[0]);
            }
            _ => rows.push(row),
        }
    }
    troubles.dedup();
    (rows, troubles)
}

fn lacks_product(row: &Row<'_>) -> bool {
    let is_one = |runs: &[&Run]| matches!(runs, [run] if run.spaces().next().is_none() && !run.whole().has_loss());
    row.excuse.is_none() && row.words == [Word::Times] && row.parts.iter().all(|runs| is_one(runs))
}
