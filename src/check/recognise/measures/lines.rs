//! Reads a line as a measure, with the number that may stand beside it.

use crate::check::measure::WrittenMeasure;
use crate::measure::{SchoolTable, System, has_wedges, is_bare_fraction, plain_name};
use crate::number::Number;
use crate::tablet::{MarkedWord, Reading, TextLine, number_of};

pub(super) struct MeasureLine<'t> {
    pub line: &'t TextLine,
    pub measure: WrittenMeasure,
    pub number: Option<Reading>,
    /// Whether a break follows the measure at once, so that there may have been more of it.
    pub is_open_ended: bool,
    /// The numbers in its other cells.
    pub further: Vec<Reading>,
}

/// Whether a cell of a sheet is a remark: it begins with a word that no measure has.
fn is_remark(cell: &[MarkedWord], systems: &[&System]) -> bool {
    let first = plain_name(&cell[0].edited);
    first.starts_with(char::is_alphabetic)
        && !has_wedges(&first)
        && !cell[0].has_loss()
        && !["igi", "la2", "lal"].iter().any(|word| first.starts_with(word))
        && systems.iter().all(|system| system.names_for_plain(&first).is_empty())
}

/// A cell that is one measure and nothing else.
fn whole_measure(cell: &[MarkedWord], systems: &[&System]) -> Option<WrittenMeasure> {
    WrittenMeasure::at_start_of(cell, systems).filter(|written| written.words.len() == cell.len())
}

impl<'t> MeasureLine<'t> {
    fn new(line: &'t TextLine, measure: WrittenMeasure, number: Option<Reading>) -> MeasureLine<'t> {
        MeasureLine { line, measure, number, is_open_ended: false, further: Vec::new() }
    }

    /// `None` if the line has anything else in it. No word is passed over, but for a sheet's remarks.
    pub fn read(
        line: &'t TextLine,
        words: &[MarkedWord],
        is_in_sheet: bool,
        systems: &[&System],
    ) -> Option<MeasureLine<'t>> {
        let mut cells: Vec<&[MarkedWord]> = words.split(MarkedWord::parts_cells).collect();
        cells.retain(|cell| !cell.is_empty());
        if is_in_sheet {
            cells.retain(|cell| !is_remark(cell, systems));
        }
        if let [only] = cells[..] {
            return MeasureLine::in_one_cell(line, only, systems);
        }
        let read = (0..cells.len()).find_map(|at| MeasureLine::in_cells(line, &cells, at, systems))?;
        Some(read.with_count_apart(&cells, systems).unwrap_or(read))
    }

    /// The line with its measure in this cell. Its number is in the next, or else in the one before.
    fn in_cells(
        line: &'t TextLine,
        cells: &[&[MarkedWord]],
        at: usize,
        systems: &[&System],
    ) -> Option<MeasureLine<'t>> {
        let others = cells[..at].iter().chain(&cells[at + 1..]);
        let mut further: Vec<Reading> = others.map(|cell| number_of(cell)).collect::<Option<_>>()?;
        let number = further.remove(at.min(further.len() - 1));
        let is_broken = cells[at].iter().any(MarkedWord::has_loss);
        // A broken number of a wider table is no broken measure.
        if is_broken && !further.is_empty() && number_of(cells[at]).is_some() {
            return None;
        }
        let measure = if is_broken { WrittenMeasure::broken(cells[at]) } else { whole_measure(cells[at], systems)? };
        Some(MeasureLine { further, ..MeasureLine::new(line, measure, Some(number)) })
    }

    /// A late table may set the number between the count and its unit, as in `2 & 10 KUŠ₃`. This is the line read so,
    /// if only so it is true.
    fn with_count_apart(&self, cells: &[&[MarkedWord]], systems: &[&System]) -> Option<MeasureLine<'t>> {
        let [count, rest] = cells else { return None };
        let (number, unit) = rest.split_at(rest.len() - 1);
        number_of(count)?;
        let measure = whole_measure(&[count, unit].concat(), systems)?;
        let apart = MeasureLine::new(self.line, measure, Some(number_of(number)?));
        (apart.is_true_in(systems[0]) && !self.is_true_in(systems[0])).then_some(apart)
    }

    fn is_true_in(&self, system: &System) -> bool {
        system.tables.iter().any(|table| self.true_size(table, system).is_some())
    }

    /// The size of its measure for which a table has its number.
    pub fn true_size(&self, table: &SchoolTable, system: &System) -> Option<Number> {
        let number = self.number.as_ref()?;
        let is_true = |size: &Number| table.count(size).places().is_some_and(|places| number.is_inscribed_as(&places));
        self.measure.sizes(table.quantity, system).into_iter().find(is_true)
    }

    /// A line such as `igi 6-gal₂ 10`, whose measure is a fraction of a shekel that names no unit.
    pub fn of_bare_fraction(line: &'t TextLine, words: &[MarkedWord]) -> Option<MeasureLine<'t>> {
        for length in 1..=words.len().min(3) {
            let (measure, rest) = words.split_at(length);
            let text = measure.iter().map(|word| word.edited.as_str()).collect::<Vec<&str>>().join(" ");
            if is_bare_fraction(&text) && measure.iter().all(|word| word.edited == word.inscribed) {
                let rest = &rest[usize::from(rest.first().is_some_and(MarkedWord::parts_cells))..];
                let number = if rest.is_empty() { None } else { Some(number_of(rest)?) };
                let measure = WrittenMeasure::spelt(measure, text);
                return Some(MeasureLine::new(line, measure, number));
            }
        }
        None
    }

    fn in_one_cell(line: &'t TextLine, words: &[MarkedWord], systems: &[&System]) -> Option<MeasureLine<'t>> {
        if let Some(measure) = WrittenMeasure::at_start_of(words, systems) {
            let rest = &words[measure.words.len()..];
            if rest.is_empty() {
                return Some(MeasureLine::new(line, measure, None));
            }
            if let Some(number) = number_of(rest) {
                let is_open_ended = rest[0].has_loss();
                return Some(MeasureLine { is_open_ended, ..MeasureLine::new(line, measure, Some(number)) });
            }
        }
        let last_word = words.iter().rposition(|word| number_of(std::slice::from_ref(word)).is_none());
        let (measure, number) = words.split_at(last_word.map_or(words.len(), |last| last + 1));
        if !measure.iter().any(MarkedWord::has_loss) {
            return None;
        }
        Some(MeasureLine::new(line, WrittenMeasure::broken(measure), number_of(number)))
    }

    /// Whether it has a number of which something is left.
    pub fn has_number(&self) -> bool {
        self.number.as_ref().is_some_and(|number| !number.is_wholly_lost())
    }

    pub fn is_with(&self, other: &MeasureLine<'_>) -> bool {
        self.line.section == other.line.section
    }
}
