//! Reduces a text's lines to what a table is made of: a few words, and runs of numerals between them.

use crate::number::Number;
use crate::tablet::{Run, Text, TextLine, Token, Word};

/// A line of a table has no more numbers than this.
const MOST_RUNS: usize = 12;

/// A sheet's column under one of these names holds what the others give.
const RESULT_HEADERS: [&str; 4] = ["product", "products", "result", "results"];

pub(super) struct CandidateRow<'t> {
    pub line: &'t TextLine,
    pub words: Vec<Word>,
    /// The runs before the first word, between each two, and after the last.
    pub parts: Vec<Vec<&'t Run>>,
    /// Why it can be no line of a table.
    pub excuse: Option<&'static str>,
    /// What could not be read in it.
    pub unread: Vec<&'t Token>,
}

impl<'t> CandidateRow<'t> {
    fn new(line: &'t TextLine, tokens: Vec<&'t Token>) -> CandidateRow<'t> {
        let mut row =
            CandidateRow { line, words: Vec::new(), parts: vec![Vec::new()], excuse: None, unread: Vec::new() };
        let mut has_other_words = false;
        for token in tokens {
            match token {
                Token::Number(run) => row.parts[row.words.len()].push(run),
                Token::Word(Word::Filler) | Token::Cell => {}
                Token::Word(Word::Other) => has_other_words = true,
                Token::Unreadable(_) => row.unread.push(token),
                Token::Word(word) => {
                    row.words.push(*word);
                    row.parts.push(Vec::new());
                }
            }
        }
        let runs = row.runs().count();
        if !row.unread.is_empty() {
            row.excuse = Some("unreadable");
        } else if has_other_words {
            row.excuse = Some("words that no table uses");
        } else if runs == 0 {
            row.excuse = Some("no numbers");
        } else if runs > MOST_RUNS {
            row.excuse = Some("more numbers than any table has");
        }
        row
    }

    pub fn runs(&self) -> impl Iterator<Item = &'t Run> {
        self.parts.iter().flatten().copied()
    }

    pub fn is_broken(&self) -> bool {
        self.runs().any(|run| run.whole().has_loss())
    }

    /// Whether no ruling, break, column or edge stands between the two.
    pub fn is_with(&self, other: &CandidateRow<'_>) -> bool {
        self.line.section == other.line.section
    }

    /// Whether it says that two thirds of sixty is 40, or that its half is 30, as the reciprocals begin.
    pub fn is_two_thirds(&self) -> bool {
        let Some(pieces) = self.pieces() else { return false };
        let wholes: Vec<i64> = pieces.iter().filter_map(Number::to_i64).collect();
        // The reader gives a fraction in sixtieths, and joins it to a 1 before it.
        matches!(wholes[..], [1 | 40 | 100, 40] | [1, 40, 40] | [30, 30]) && self.excuse.is_none()
    }

    /// Whether the two have the same words, and as many runs of numerals.
    pub fn is_shaped_like(&self, other: &CandidateRow<'_>) -> bool {
        self.words == other.words && self.runs().count() == other.runs().count()
    }

    /// Each piece between spaces, as a number. `None` if one is lost.
    fn pieces(&self) -> Option<Vec<Number>> {
        let mut pieces = Vec::new();
        for run in self.runs() {
            let mut start = 0;
            for end in run.spaces().chain([run.len()]) {
                pieces.push(run.reading(start..end).inscribed()?.unscaled());
                start = end;
            }
        }
        Some(pieces)
    }

    /// The number that this row gives twice, with nothing else, as in `7.12 a-ra₂ 7.12` and `7 12 7 12`.
    pub fn twice(&self) -> Option<Number> {
        let runs: Vec<&Run> = self.runs().collect();
        let halves = match runs[..] {
            [first, second] => vec![[first.whole(), second.whole()]],
            [run] => run.spaces().map(|at| [run.reading(0..at), run.reading(at..run.len())]).collect(),
            _ => return None,
        };
        let [first, _] = halves.into_iter().find(|[first, second]| first.inscribed() == second.inscribed())?;
        first.inscribed().filter(|number| !number.matches(&Number::ONE))
    }

    /// Whether the row below holds this one's product, which was too long for the line.
    fn runs_on_to(&self, below: &CandidateRow<'_>) -> bool {
        let [product] = below.parts[0][..] else { return false };
        if self.excuse.is_some() || below.excuse.is_some() || !below.words.is_empty() || !self.is_with(below) {
            return false;
        }
        let is_one_number = |runs: &Vec<&Run>| matches!(runs[..], [run] if run.spaces().next().is_none());
        if self.words == [Word::Times] && self.parts.iter().all(is_one_number) && !self.is_broken() {
            return true;
        }
        if !self.words.is_empty() && self.words != [Word::Times] {
            return false;
        }
        // A row that may be two numbers is a product only if it is the right one.
        let Some(side) = self.twice() else { return false };
        !below.is_broken()
            && ((self.words.is_empty() && is_one_number(&below.parts[0]))
                || product.whole().agrees_with(&(&side * &side)))
    }
}

fn cells(line: &TextLine) -> impl Iterator<Item = &[Token]> {
    line.tokens.split(|token| *token == Token::Cell)
}

pub(super) fn rows(text: &Text) -> Vec<CandidateRow<'_>> {
    let remarks = text.remark_columns();
    let holds_numbers = |column: usize| remarks.get(column) != Some(&true);
    // 25, 1; 50, 2 is also a table of 2 24, so only a header can say that the products come first.
    let first_header = (0..text.headers.len()).find(|&column| holds_numbers(column));
    let has_results_first =
        first_header.is_some_and(|column| RESULT_HEADERS.contains(&text.headers[column].to_lowercase().as_str()));
    let mut rows: Vec<CandidateRow<'_>> = Vec::new();
    for line in &text.lines {
        let mut tokens = Vec::new();
        for (column, cell) in cells(line).enumerate() {
            if holds_numbers(column) {
                tokens.extend(cell);
            }
        }
        let mut row = CandidateRow::new(line, tokens);
        if has_results_first && row.words.is_empty() {
            row.parts[0].reverse();
        }
        match rows.last_mut() {
            Some(above) if above.runs_on_to(&row) => above.parts[above.words.len()].push(row.parts[0][0]),
            _ => rows.push(row),
        }
    }
    rows
}
