//! The school exercise "so much is the side of a square; what is its area? Its area is so much".

use super::lines::Written;
use super::writer::{Writer, WrongMeasure};
use crate::check::judged::remark;
use crate::measure::{Quantity, SchoolTable, System, plain_name};
use crate::number::{Number, phrase};
use crate::report::{Agreement, CheckedLine, ComparedCell};
use crate::tablet::{MarkedWord, TextLine};

/// The question takes so many lines at most, with its answer.
const MOST_LINES: usize = 7;

#[derive(PartialEq)]
enum Term {
    Side,
    Area,
    What,
    /// "Each", "it is".
    Ending,
}

fn term(word: &MarkedWord) -> Option<Term> {
    let plain = plain_name(&word.edited);
    let stem: Vec<&str> = plain.split('-').map(|sign| sign.trim_end_matches(char::is_numeric)).collect();
    let stem: Vec<&str> = stem.into_iter().filter(|sign| !["bi", "am", "ta", "e", "kam"].contains(sign)).collect();
    match stem[..] {
        ["ib", "si" | "sa"] => Some(Term::Side),
        ["a", "ša" | "šag" | "sa" | "sag"] => Some(Term::Area),
        ["en", "nam"] | ["a", "na"] => Some(Term::What),
        [] => Some(Term::Ending),
        _ => None,
    }
}

/// A measure, and the line in which it stands.
struct Stated<'t> {
    line: usize,
    written: Written,
    text: &'t TextLine,
}

/// The side and the area, if an exercise begins with the first of these lines.
fn exercise<'t>(lines: &[(&'t TextLine, Vec<MarkedWord>)], system: &System) -> Option<[Stated<'t>; 2]> {
    let side = Stated { line: 0, written: Written::at_start_of(&lines[0].1, &[system])?, text: lines[0].0 };
    let mut terms = Vec::new();
    for (index, (text, words)) in lines.iter().enumerate().take(MOST_LINES) {
        let start = if index == 0 { side.written.words.len() } else { 0 };
        for (at, word) in words.iter().enumerate().skip(start) {
            if let Some(term) = term(word) {
                terms.push(term);
                continue;
            }
            let written = Written::at_start_of(&words[at..], &[system])?;
            let is_last = words[at + written.words.len()..].iter().all(|word| term(word).is_some());
            let is_asked = terms.contains(&Term::Side) && terms.contains(&Term::Area);
            return if is_last && is_asked { Some([side, Stated { line: index, written, text }]) } else { None };
        }
    }
    None
}

pub(super) fn judge_squares(writer: &mut Writer<'_>, lines: &[(&TextLine, Vec<MarkedWord>)]) {
    let system = writer.system;
    let table_of = |quantity: Quantity| system.tables.iter().find(|table| table.quantity == quantity);
    let (Some(lengths), Some(areas)) = (table_of(Quantity::Length), table_of(Quantity::Area)) else { return };
    for start in 0..lines.len() {
        let Some([side, area]) = exercise(&lines[start..], system) else { continue };
        let Some(length) = side.written.sizes(Quantity::Length, system).into_iter().next() else { continue };
        let Some(stated) = area.written.sizes(Quantity::Area, system).into_iter().next() else { continue };
        let cells = judge_square(writer, [&side, &area], [lengths, areas], [length, stated]);
        for (line, _) in lines.iter().take(start + area.line).skip(start + side.line) {
            writer.judged.text.unchecked.push(remark(line, "the question"));
        }
        let line = CheckedLine { row: area.text.label.clone(), cells: cells.into() };
        let description = format!("the area of a square whose side is {}", side.written.edited);
        writer.add_stretch("square's area", description, &["side", "area"], vec![line]);
    }
}

fn judge_square(
    writer: &mut Writer<'_>,
    [side, area]: [&Stated<'_>; 2],
    [lengths, areas]: [&SchoolTable; 2],
    [length, stated]: [Number; 2],
) -> [ComparedCell; 2] {
    let right = &length * &length;
    let copy = format!(
        "take look_up{}\nsquare it\ncopy read_off(it, {})",
        writer.literal(lengths, &length),
        writer.literal(areas, &right)
    );
    writer.judged.table_scripts.push(format!("{}{copy} to area\n", writer.preamble()));
    if stated == right {
        if area.written.words.iter().any(|word| word.is_emended) {
            writer
                .judged
                .text
                .notes
                .push(remark(area.text, "the area is marked as corrected, and is right as the editor reads it"));
        }
        return [
            writer.cell(&side.written, lengths, &length, Agreement::Agrees),
            writer.cell(&area.written, areas, &right, Agreement::Agrees),
        ];
    }
    let fitting = stated.root(2);
    let edited = side.written.edited_sizes(Quantity::Length, writer.system);
    if let Some(fitting) =
        fitting.clone().filter(|fitting| edited.contains(fitting) || side.written.is_wholly_restored())
    {
        let wrong = WrongMeasure {
            line: side.text,
            written: &side.written,
            table: lengths,
            right: fitting,
            note: None,
            other_reading: None,
        };
        return [writer.accuse(wrong, "side"), writer.cell(&area.written, areas, &stated, Agreement::Agrees)];
    }
    let note = if areas.count(&stated).matches(&areas.count(&right)) {
        Some("its floating number is right, and was read off at the wrong size".into())
    } else {
        fitting.map(|fitting| {
            phrase!["that area fits a side of ", writer.spell(lengths, &fitting), ", so the side may be what is wrong"]
        })
    };
    let other_reading = side.written.has_restored_count().then(|| "the side is the editor's restoration".into());
    let wrong = WrongMeasure { line: area.text, written: &area.written, table: areas, right, note, other_reading };
    let cell = writer.accuse_after(wrong, "area", &copy);
    [writer.cell(&side.written, lengths, &length, Agreement::Agrees), cell]
}
