//! Joins a long result that the scribe ran on to a second line, so that its two halves are not taken for two errors.

use crate::number::Number;
use crate::tablet::{Joint, Reading, Run, Sign, State, Text, TextLine, Token, Word};

/// No shorter result needs a second line.
const FEWEST_PLACES: usize = 6;

/// The text with each such result on its first line, if it has any.
pub(super) fn with_entries_joined(text: &Text) -> Option<Text> {
    let joins: Vec<Option<TextLine>> = text.lines.windows(2).map(|pair| joined(&pair[0], &pair[1])).collect();
    if joins.iter().all(Option::is_none) {
        return None;
    }
    let mut lines = Vec::new();
    let mut index = 0;
    while index < text.lines.len() {
        let join = joins.get(index).and_then(Option::as_ref);
        lines.push(join.unwrap_or(&text.lines[index]).clone());
        index += if join.is_some() { 2 } else { 1 };
    }
    Some(Text { lines, label_column: None, ..text.clone() })
}

fn runs(line: &TextLine) -> impl DoubleEndedIterator<Item = &Run> {
    line.tokens.iter().filter_map(|token| if let Token::Number(run) = token { Some(run) } else { None })
}

/// The numerals of a line that has one number on the clay, whatever its editor has supplied before that.
fn continuation(line: &TextLine) -> Option<Run> {
    let is_supplied = |sign: &Sign| matches!(sign, Sign::Gap | Sign::Place { state: State::Omitted, .. });
    let mut on_clay = runs(line).filter(|run| !run.numerals.iter().all(|numeral| is_supplied(&numeral.sign)));
    let (Some(run), None) = (on_clay.next(), on_clay.next()) else { return None };
    let numerals = run.numerals.iter().skip_while(|numeral| is_supplied(&numeral.sign)).cloned().collect();
    (!line.tokens.contains(&Token::Word(Word::Other))).then_some(Run { numerals })
}

fn joined(above: &TextLine, below: &TextLine) -> Option<TextLine> {
    let last = runs(above).next_back()?;
    if above.section != below.section || last.len() < FEWEST_PLACES / 2 {
        return None;
    }
    let mut rest = continuation(below)?;
    rest.numerals[0].joint = Joint::Dot;
    let whole = Run { numerals: [&last.numerals[..], &rest.numerals].concat() };
    let earlier: Vec<Reading> = runs(above).take(runs(above).count() - 1).map(Run::whole).collect();
    let goes_on = |start: usize| {
        let lead = (start > 0).then(|| last.reading(0..start));
        let operands: Option<Vec<Number>> = earlier.iter().chain(&lead).map(Reading::edited).collect();
        let (Some(operands), Some(result)) = (operands, whole.reading(start..whole.len()).edited()) else {
            return false;
        };
        results_of(&operands).iter().any(|right| is_nearly(&result, right, rest.len()))
    };
    if !std::iter::once(0).chain(last.spaces()).any(goes_on) {
        return None;
    }
    let mut line = TextLine { typed: format!("{} {}", above.typed, below.typed), ..above.clone() };
    *line.tokens.iter_mut().rfind(|token| matches!(token, Token::Number(_)))? = Token::Number(whole);
    Some(line)
}

/// What the lines of the usual tables make of these numbers.
fn results_of(operands: &[Number]) -> Vec<Number> {
    match operands {
        [only] => only.reciprocal().into_iter().chain([only * only]).collect(),
        [first, second] => vec![first * second],
        _ => Vec::new(),
    }
}

/// Whether a long result is so near the right one that at least half of its last so many places must belong to it.
fn is_nearly(result: &Number, right: &Number, added: usize) -> bool {
    let (Some(result), Some(right)) = (result.places(), right.places()) else { return false };
    let errors = strsim::generic_levenshtein(&result.to_vec(), &right.to_vec());
    right.len() >= FEWEST_PLACES && errors * 2 <= added
}
