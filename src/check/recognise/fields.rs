//! The early table of squares as fields, such as VAT 12593. Each line has a side, the same side with `sa₂`, "equal", and
//! the area: `9(geš₂) & 9(geš₂) sa₂ & 2(šar₂) 4(buru) 2(bur₃)`. A side that names no unit is in ninda.

use super::Context;
use super::measures::Squares;
use crate::check::claim::{Claim, Sureness};
use crate::check::measure::WrittenMeasure;
use crate::check::recognised::{ClaimedLine, ClaimedTable, Recognised, remark};
use crate::measure::{Quantity, System, plain_name};
use crate::number::Number;
use crate::report::CheckedText;
use crate::tablet::{MarkedWord, Text, TextLine, marked_words};

const SIDES: [&str; 2] = ["side", "equal side"];

/// The spellings of `sa₂`, of which a text must have one.
const EQUAL: [&str; 6] = ["sa₂", "sa2", "SA₂", "SA2", "sá", "SÁ"];

/// "Front", and the old name of the ninda. They head the first line.
const LABELS: [&str; 5] = ["sag", "nig2-du", "ninda-du", "gar-du", "nig-du"];

/// The table shows itself by so many true lines, and by more that are true than false.
const FEWEST_TRUE: usize = 2;

pub(super) fn recognise<'t>(text: &'t Text, _: &CheckedText, context: &Context<'_>) -> Recognised<'t> {
    let has_its_word = text.lines.iter().any(|line| EQUAL.iter().any(|word| line.typed.contains(word)));
    let Some(squares) = Squares::in_system(&context.system).filter(|_| has_its_word) else {
        return Recognised::default();
    };
    let mut recognised = Recognised { measures: Some(context.system.title.clone()), ..Recognised::default() };
    let mut table = ClaimedTable::new("fields", "squares as fields", &[SIDES[0], SIDES[1], "area"]);
    let mut is_after_gap = false;
    for line in &text.lines {
        let claimed = Field::read(line, &context.system).map(|field| field.claims(&squares));
        let is_gap = !matches!(claimed, Some(Ok(_)));
        match claimed {
            Some(Ok(claims)) => table.lines.push(ClaimedLine { is_after_gap, ..ClaimedLine::new(line, claims) }),
            Some(Err(reason)) => recognised.unchecked.push(remark(line, reason)),
            None => {}
        }
        is_after_gap = is_gap;
    }
    let is_true = |line: &&ClaimedLine| line.claims.iter().all(|claim| claim.blame().is_none());
    let is_evidence = |line: &&ClaimedLine| line.claims.last().is_some_and(Claim::survives);
    let true_lines = table.lines.iter().filter(is_true).filter(is_evidence).count();
    if true_lines >= FEWEST_TRUE && true_lines > table.lines.iter().filter(|line| !is_true(line)).count() {
        recognised.tables.push(table);
    }
    recognised
}

struct Field<'f> {
    line: &'f TextLine,
    system: &'f System,
    sides: [WrittenMeasure; 2],
    area: WrittenMeasure,
}

/// Words that are one measure of this quantity and nothing else, or else are wholly lost.
fn measure(words: &[MarkedWord], quantity: Quantity, system: &System) -> Option<WrittenMeasure> {
    if !words.is_empty() && words.iter().all(|word| word.has_loss() && !word.has_surviving_sign) {
        return Some(WrittenMeasure::broken(words));
    }
    let written = WrittenMeasure::at_start_of(words, &[system])?;
    (written.words.len() == words.len() && !written.sizes(quantity, system).is_empty()).then_some(written)
}

fn side(words: &[MarkedWord], system: &System) -> Option<WrittenMeasure> {
    let (unit, shown) = (String::from("ninda"), "(ninda)".into());
    let understood = MarkedWord { edited: unit.clone(), inscribed: unit, balanced: shown, ..MarkedWord::default() };
    let with_unit = || measure(&[words, &[understood]].concat(), Quantity::Length, system);
    measure(words, Quantity::Length, system).or_else(with_unit)
}

impl<'f> Field<'f> {
    /// `None` unless every word of the line has a part, and there is just one way to part its two sides.
    fn read(line: &'f TextLine, system: &'f System) -> Option<Field<'f>> {
        let mut words = marked_words(&line.typed);
        words.retain(|word| !LABELS.contains(&plain_name(&word.edited).as_str()));
        let equal = words.iter().position(|word| matches!(plain_name(&word.edited).as_str(), "sa2" | "sa"))?;
        let bare = |words: &[MarkedWord]| -> Vec<MarkedWord> {
            words.iter().filter(|word| !word.parts_cells()).cloned().collect()
        };
        let area = measure(&bare(&words[equal + 1..]), Quantity::Area, system)?;
        let before = &words[usize::from(words[0].parts_cells()).min(equal)..equal];
        let has_cells = before.iter().any(MarkedWord::parts_cells);
        let mut ways = Vec::new();
        for cut in (1..before.len()).filter(|&cut| !has_cells || before[cut].parts_cells()) {
            ways.extend(side(&bare(&before[..cut]), system).zip(side(&bare(&before[cut..]), system)));
        }
        let [(first, second)] = <[_; 1]>::try_from(ways).ok()?;
        Some(Field { line, system, sides: [first, second], area })
    }

    /// The claims on its sides and then on its area, or else why there are none.
    fn claims(&self, squares: &Squares<'_>) -> Result<Vec<Claim>, &'static str> {
        let readings = |written: &WrittenMeasure, quantity: Quantity| {
            [written.sizes(quantity, self.system), written.edited_sizes(quantity, self.system)].concat()
        };
        let areas = readings(&self.area, Quantity::Area);
        let [first, second] = self.sides.each_ref().map(|side| readings(side, Quantity::Length));
        let lengths: Vec<&Number> = first.iter().chain(&second).collect();
        let borne_out = lengths.iter().find(|length| areas.contains(&(**length * **length)));
        let length = *borne_out.or(lengths.first()).ok_or("too broken")?;
        let mut sureness = Sureness::Sure;
        if borne_out.is_none() && lengths.iter().any(|other| *other != length) {
            if first.iter().any(|one| second.iter().any(|other| areas.contains(&(one * other)))) {
                return Err("a true rectangle, though its sides are called equal");
            }
            sureness = Sureness::Unless("its sides differ, and nothing shows which is right".into());
        } else if borne_out.is_none() && self.sides.iter().all(|side| side.is_broken() || side.has_restored_count()) {
            sureness = Sureness::Unless("the side is the editor's restoration".into());
        }
        let sides = self.sides.iter().zip(SIDES).map(|(side, column)| squares.side(self.line, column, side, length));
        let claims = sides.chain([squares.area(self.line, &self.area, length)]);
        Ok(claims.map(|claim| Claim { sureness: sureness.clone(), ..claim }).collect())
    }
}
