//! The school exercise "so much is the side of a square; what is its area? Its area is so much".

use std::sync::Arc;

use super::survey::Survey;
use crate::check::claim::{Claim, Sureness};
use crate::check::measure::WrittenMeasure;
use crate::check::recognised::{ClaimedLine, ClaimedTable, remark};
use crate::check::script::{ScribesWorking, ScriptStep, Term};
use crate::measure::{Measure, Quantity, SchoolTable, System, plain_name};
use crate::number::{Number, phrase};
use crate::tablet::{MarkedWord, TextLine};

/// The question takes so many lines at most, with its answer.
const MOST_LINES: usize = 7;

#[derive(PartialEq)]
enum Keyword {
    Side,
    Area,
    What,
    /// "Each", "it is".
    Ending,
}

fn keyword(word: &MarkedWord) -> Option<Keyword> {
    let plain = plain_name(&word.edited);
    let stem: Vec<&str> = plain.split('-').map(|sign| sign.trim_end_matches(char::is_numeric)).collect();
    let stem: Vec<&str> = stem.into_iter().filter(|sign| !["bi", "am", "ta", "e", "kam"].contains(sign)).collect();
    match stem[..] {
        ["ib", "si" | "sa"] => Some(Keyword::Side),
        ["a", "ša" | "šag" | "sa" | "sag"] => Some(Keyword::Area),
        ["en", "nam"] | ["a", "na"] => Some(Keyword::What),
        [] => Some(Keyword::Ending),
        _ => None,
    }
}

/// A measure, and the line in which it stands.
struct Stated<'t> {
    line: usize,
    written: WrittenMeasure,
    text: &'t TextLine,
}

/// The side and the area, if an exercise begins with the first of these lines.
fn exercise<'t>(lines: &[(&'t TextLine, Vec<MarkedWord>)], system: &System) -> Option<[Stated<'t>; 2]> {
    let side = Stated { line: 0, written: WrittenMeasure::at_start_of(&lines[0].1, &[system])?, text: lines[0].0 };
    let mut keywords = Vec::new();
    for (index, (text, words)) in lines.iter().enumerate().take(MOST_LINES) {
        let start = if index == 0 { side.written.words.len() } else { 0 };
        for (at, word) in words.iter().enumerate().skip(start) {
            if let Some(keyword) = keyword(word) {
                keywords.push(keyword);
                continue;
            }
            let written = WrittenMeasure::at_start_of(&words[at..], &[system])?;
            let is_last = words[at + written.words.len()..].iter().all(|word| keyword(word).is_some());
            let is_asked = keywords.contains(&Keyword::Side) && keywords.contains(&Keyword::Area);
            return if is_last && is_asked { Some([side, Stated { line: index, written, text }]) } else { None };
        }
    }
    None
}

pub(super) fn claim_squares(survey: &mut Survey<'_>, lines: &[(&TextLine, Vec<MarkedWord>)]) {
    let system = survey.system;
    let Some(squares) = Squares::in_system(system) else { return };
    for start in 0..lines.len() {
        let Some([side, area]) = exercise(&lines[start..], system) else { continue };
        let Some(written) = side.written.sizes(Quantity::Length, system).into_iter().next() else { continue };
        let Some(stated) = area.written.sizes(Quantity::Area, system).into_iter().next() else { continue };
        // The side is what is wrong if the editor reads the one that fits the area, or has only guessed at it.
        let edited = side.written.edited_sizes(Quantity::Length, system);
        let fitting = stated.root(2).filter(|fitting| edited.contains(fitting) || side.written.is_wholly_restored());
        let length = fitting.unwrap_or(written);
        let mut claims = vec![squares.side(side.text, "side", &side.written, &length)];
        claims.push(squares.area(area.text, &area.written, &length));
        if side.written.has_restored_count() {
            claims[1].sureness = Sureness::Unless("the side is the editor's restoration".into());
        }
        for (line, _) in lines.iter().take(start + area.line).skip(start + side.line) {
            survey.recognised.unchecked.push(remark(line, "the question"));
        }
        let description = format!("the area of a square whose side is {}", side.written.edited);
        let mut table = ClaimedTable::new("square's area", description, &["side", "area"]);
        table.lines.push(ClaimedLine::new(area.text, claims));
        survey.recognised.tables.push(table);
    }
}

/// Makes claims on the sides and areas of squares.
pub(in crate::check) struct Squares<'s> {
    system: &'s Arc<System>,
    lengths: &'s SchoolTable,
    areas: &'s SchoolTable,
}

impl<'s> Squares<'s> {
    /// `None` if the system has no table of lengths, or none of areas.
    pub fn in_system(system: &'s Arc<System>) -> Option<Squares<'s>> {
        let table_of = |quantity: Quantity| system.tables.iter().find(|table| table.quantity == quantity);
        Some(Squares { system, lengths: table_of(Quantity::Length)?, areas: table_of(Quantity::Area)? })
    }

    pub fn side(&self, line: &TextLine, column: &str, written: &WrittenMeasure, length: &Number) -> Claim {
        Claim::measure(line, column, written, self.system, self.lengths, length)
    }

    /// The scribe looks up the side's number, squares that, and reads the area off its table.
    pub fn area(&self, line: &TextLine, written: &WrittenMeasure, length: &Number) -> Claim {
        let right = length * length;
        let mut claim = Claim::measure(line, "area", written, self.system, self.areas, &right);
        let term = |quantity: Quantity, size: &Number| Term::Measure(Measure::new(self.system, quantity, size.clone()));
        let steps =
            vec![ScriptStep::Take(Term::Call("look_up", vec![term(Quantity::Length, length)])), ScriptStep::Square];
        claim.working =
            ScribesWorking::Steps(steps, Term::Call("read_off", vec![Term::It, term(Quantity::Area, &right)]));
        let stated = written.sizes(Quantity::Area, self.system).into_iter().next();
        let Some(stated) = stated.filter(|stated| *stated != right) else { return claim };
        if self.areas.count(&stated).matches(&claim.right) {
            claim.note = Some("its floating number is right, and was read off at the wrong size".into());
        } else if let Some(fitting) = stated.root(2) {
            let side = self.system.spell(&self.lengths.amount(fitting), self.system.spelling);
            claim.note = Some(phrase!["that area fits a side of ", side, ", so the side may be what is wrong"]);
        }
        claim
    }
}
