//! Where each problem of a text begins and ends.

use std::ops::Range;

use super::reader::LineOfWords;
use super::tokens::ProblemToken;
use super::vocabulary::Meaning;
use crate::tablet::TextLine;

/// The surface and the column of a line's label.
fn column_of(line: &TextLine) -> &str {
    line.label.rsplit_once(' ').map_or("", |(column, _)| column)
}

/// The lines of each stretch that may be a problem. One ends at a ruling, at lost lines, with the line that says so,
/// or where the next is stated. A line of a table ends it too, and is `None` in `read`.
pub(super) fn problems(lines: &[TextLine], read: &[Option<LineOfWords>]) -> Vec<Vec<LineOfWords>> {
    let mut problems = Vec::new();
    let mut stretch: Vec<LineOfWords> = Vec::new();
    for (index, (line, read)) in lines.iter().zip(read).enumerate() {
        stretch.extend(read.clone());
        let is_ruled =
            lines.get(index + 1).is_none_or(|next| next.section != line.section && column_of(next) == column_of(line));
        if is_ruled || read.as_ref().is_none_or(|read| has(read, &Meaning::End)) {
            for range in statements(&stretch) {
                problems.push(stretch[range].to_vec());
            }
            stretch.clear();
        }
    }
    problems
}

fn has(line: &LineOfWords, meaning: &Meaning) -> bool {
    line.tokens.iter().any(|token| token.is(meaning))
}

/// Whether a line opens with "if", or has a verb in the first person with no number before it.
fn states(line: &LineOfWords) -> bool {
    let mut opening =
        line.tokens.iter().take_while(|token| token.figure().is_none_or(|figure| figure.fraction.is_some()));
    line.tokens.first().is_some_and(|first| first.is(&Meaning::If))
        || opening.any(|token| matches!(token.meaning(), Some(Meaning::Stated(_))))
}

/// Parts lines that no ruling parts, wherever a new statement or a second "you" follows a working.
fn statements(lines: &[LineOfWords]) -> Vec<Range<usize>> {
    // A statement in logograms has the working's verbs, so "you see" is the surer sign where a text uses it.
    let says_results = lines.iter().filter(|line| has(line, &Meaning::Result)).count() * 3 >= lines.len();
    let is_working = |token: &ProblemToken| if says_results { token.is(&Meaning::Result) } else { token.is_verb() };
    let mut ranges = Vec::new();
    let mut start = 0;
    let mut has_opened = false;
    let mut after_working = None;
    for (index, line) in lines.iter().enumerate() {
        let opens = has(line, &Meaning::You);
        if let Some(end) = after_working.filter(|&end| end <= index)
            && (states(line) || (opens && has_opened))
        {
            // The last "if" opens the statement. One that follows a verb leaves its line to the working.
            let end = match (end..=index).rfind(|&at| has(&lines[at], &Meaning::If)) {
                Some(at) if at < index && lines[at].tokens.iter().any(ProblemToken::is_verb) && !states(&lines[at]) => {
                    at + 1
                }
                Some(at) => at,
                None => end,
            };
            ranges.push(start..end);
            start = end;
            has_opened = false;
            after_working = None;
        }
        if opens {
            has_opened = true;
            after_working = None;
        }
        if line.tokens.iter().any(is_working) {
            // The last verb's result may stand on the next line.
            let runs_on = line.tokens.last().is_some_and(ProblemToken::is_verb)
                && lines
                    .get(index + 1)
                    .and_then(|next| next.tokens.first())
                    .is_some_and(|first| first.figure().is_some());
            after_working = Some(index + 1 + usize::from(runs_on));
        }
    }
    ranges.push(start..lines.len());
    ranges
}
