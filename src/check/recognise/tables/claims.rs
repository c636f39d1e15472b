//! Writes a text's part of the report: what is wrong in its tables, whose error it is, and what belongs in its breaks.

use super::calculator::Calculator;
use super::find::{Failure, find};
use super::kinds::{TableKind, TableKinds};
use super::other_readings::separator;
use super::rows::{Row, rows};
use super::run_on::with_entries_joined;
use super::script::{script, table_script};
use super::solution::{Solution, SolvedCell, Values, has_separating_zero};
use super::stretch::Stretch;
use crate::check::judged::Judged;
use crate::input::Options;
use crate::number::{Number, Phrase, phrase};
use crate::report::{self, Agreement, Blame, Carried, CheckedLine, ComparedCell, Doubt, Finding, Remark};
use crate::tablet::{State, Text};

/// Another layout must bring in so many more true numbers, which is two lines of a table.
const LEAST_GAIN: usize = 4;

struct Judge<'j, 'k> {
    calculator: &'j mut Calculator<'k>,
    text: &'j Text,
    rows: &'j [Row<'j>],
    with_scripts: bool,
    judged: Judged,
}

/// One line of a table, as it is being judged.
struct Case<'c> {
    stretch: &'c Stretch<'c>,
    index: usize,
    solution: &'c Solution,
    doubt: Option<Phrase>,
    /// What the line would be had no earlier one been wrong.
    flawless: Option<&'c Values>,
    /// The table's first finding.
    first_finding: usize,
}

/// Judges a text. If that leaves lines over, a sheet's other layouts are tried too.
pub(in crate::check) fn judge(text: &Text, kinds: &TableKinds, options: &Options, with_scripts: bool) -> Judged {
    let mut calculator = Calculator::new(kinds, options);
    let mut judge_layout = |text: &Text| {
        let joined = with_entries_joined(text);
        let text = joined.as_ref().unwrap_or(text);
        let rows = rows(text);
        let mut judge =
            Judge { calculator: &mut calculator, text, rows: &rows, with_scripts, judged: Judged::empty(text) };
        judge.text(&kinds.all);
        judge.judged
    };
    let mut best = judge_layout(text);
    if best.text.checked() < best.text.lines {
        for layout in text.other_layouts() {
            let other = judge_layout(&layout);
            if true_numbers(&other) >= true_numbers(&best) + LEAST_GAIN {
                best = other;
            }
        }
    }
    best
}

fn true_numbers(judged: &Judged) -> usize {
    judged.text.cells().filter(|cell| cell.agreement == Agreement::Agrees).count()
}

fn remark(row: &Row<'_>, text: Phrase) -> Remark {
    Remark { row: row.line.label.clone(), text, proposed: None }
}

/// The columns that a stretch's lines have, in the order of its fullest line.
fn columns(stretch: &Stretch<'_>) -> Vec<usize> {
    let fullest = stretch.solutions().rev().max_by_key(|solution| solution.cells.len());
    let mut columns = Vec::new();
    for cell in fullest.into_iter().chain(stretch.solutions()).flat_map(|solution| &solution.cells) {
        if !columns.contains(&cell.name) {
            columns.push(cell.name);
        }
    }
    columns
}

/// What else must be said of a false number.
fn note(kind: &TableKind, solution: &Solution, cell: &SolvedCell, computed: &Number) -> Option<Phrase> {
    let reading = &cell.reading;
    let edited = if reading.is_corrected() { reading.edited() } else { None };
    let is_rightly_edited = computed.places().is_some_and(|places| reading.is_edited_as(&places));
    match (cell.blame, edited) {
        (Some(Blame::ScribeMarked), _) if is_rightly_edited => return None,
        (Some(Blame::ScribeMarked), Some(edited)) => {
            return Some(phrase!["the editor's correction, ", &edited, ", is wrong too"]);
        }
        (Some(Blame::EditorCorrection), Some(_)) => return Some("the clay is right".into()),
        _ => {}
    }
    if let Some(rival) = &solution.rival
        && let Some(other) = rival.wrong_cells().find(|other| !solution.blames(other.name))
    {
        let right = rival.values[other.name].as_ref()?.unscaled();
        let lead = "the table cannot tell which number is at fault: it may be ";
        return Some(phrase![lead, kind.column(other.name), ", which would be ", &right]);
    }
    let has_no_order =
        if kind.argument.is_some() { !solution.is_in_order() } else { !kind.is_series() && kind.parameters > 1 };
    if has_no_order {
        return Some("the line is false, and the table's order cannot tell which of its numbers is at fault".into());
    }
    None
}

impl<'k> Judge<'_, 'k> {
    fn text(&mut self, kinds: &'k [TableKind]) {
        self.judged.text.lines = self.rows.len();
        let found = find(self.calculator, kinds, self.rows);
        for stretch in &found.stretches {
            self.table(stretch);
        }
        for Failure { row, kind, error } in &found.failures {
            let place = format!("{}, {}", self.text.name, self.rows[*row].line.label);
            let warning = error.clone().within(&format!("{place}: the kind `{kind}` cannot be followed"));
            self.judged.warnings.push(warning.into_warning().of_kind("lines on which a kind fails", &place));
        }
        let mut is_checked = vec![false; self.rows.len()];
        let mut is_in_table = vec![false; self.rows.len()];
        for stretch in &found.stretches {
            for index in stretch.rows() {
                is_in_table[index] = true;
                is_checked[index] |= stretch.at(index).is_some();
            }
        }
        for (index, row) in self.rows.iter().enumerate() {
            self.unread(row);
            if is_checked[index] || found.stretches.is_empty() {
                continue;
            }
            let reason = if let Some(excuse) = row.excuse {
                excuse
            } else if found.openings.contains(&index) {
                "two thirds or half of sixty, with which the reciprocals rightly open"
            } else if row.is_broken() {
                "too broken"
            } else if is_in_table[index] {
                "the table's rule gives nothing for it"
            } else {
                "fits no table"
            };
            self.judged.text.unchecked.push(remark(row, reason.into()));
        }
    }

    fn unread(&mut self, row: &Row<'_>) {
        let Some(first) = row.unread.first() else { return };
        self.judged.text.unread.push(remark(row, first.cause().unwrap_or_default().into()));
        let mut tokens = row.unread.clone();
        tokens.dedup();
        self.judged.warnings.extend(tokens.into_iter().filter_map(|token| token.warning()));
    }

    fn table(&mut self, stretch: &Stretch<'_>) {
        let kind = stretch.kind;
        let columns = columns(stretch);
        let first_finding = self.judged.findings.len();
        let mut before = Vec::new();
        let mut lines = Vec::new();
        for ((index, entry), is_added_on) in stretch.rows().zip(&stretch.entries).zip(stretch.added_on()) {
            if kind.is_chain() && (entry.solution.is_some() || self.rows[index].is_broken()) {
                before = self.calculator.handed_on(kind, entry.solution.as_ref(), &before);
            }
            let Some(solution) = &entry.solution else { continue };
            let doubt = entry.doubt.clone().or_else(|| separator(solution)).or_else(|| self.guessed_marks(index));
            if doubt.is_some() {
                before.truncate(1);
            }
            let flawless = if doubt.is_some() { None } else { before.last() };
            let case = Case { stretch, index, solution, doubt, flawless, first_finding };
            lines.push(self.line(&case, &columns, is_added_on));
        }
        if self.with_scripts {
            self.judged.table_scripts.push(table_script(stretch));
        }
        let values = stretch.solutions().next().map_or(&[][..], |solution| &solution.values);
        self.judged.text.tables.push(report::Stretch {
            kind: kind.name.clone(),
            description: self.calculator.description(kind, values),
            columns: columns.iter().map(|&name| kind.column(name)).collect(),
            lines,
        });
    }

    /// A finding does not rest on marks that only a guess at the file's code page gives.
    fn guessed_marks(&self, index: usize) -> Option<Phrase> {
        let code_page = self.text.code_page?;
        if !self.rows[index].line.typed.contains(['«', '»', '‹', '›']) {
            return None;
        }
        Some(phrase!["the file is not in Unicode, and the line has angle brackets only if it is in ", code_page])
    }

    fn line(&mut self, case: &Case<'_>, columns: &[usize], is_added_on: bool) -> CheckedLine {
        let empty =
            ComparedCell { inscribed: None, computed: None, computed_measure: None, agreement: Agreement::Unchecked };
        let mut cells = vec![empty; columns.len()];
        for cell in &case.solution.cells {
            let Some(computed) = &case.solution.values[cell.name] else { continue };
            let agreement = if cell.blame.is_none() {
                self.right_number(case, cell, computed)
            } else if is_added_on && self.judged.findings.len() > case.first_finding {
                let source = self.judged.findings.len() - 1;
                self.carry(source, case, cell, computed.clone());
                Agreement::Finding(source)
            } else {
                self.wrong_number(case, cell, computed)
            };
            // Of a number that stands on the line several times, the one in error is shown.
            if let Some(column) = columns.iter().position(|&name| name == cell.name)
                && !matches!(cells[column].agreement, Agreement::Finding(_) | Agreement::Doubt(_))
            {
                let inscribed = Some(cell.reading.clone());
                cells[column] =
                    ComparedCell { inscribed, computed: computed.floating(), computed_measure: None, agreement };
            }
        }
        CheckedLine { row: self.rows[case.index].line.label.clone(), cells }
    }

    fn carry(&mut self, source: usize, case: &Case<'_>, cell: &SolvedCell, computed: Number) {
        let row = self.rows[case.index].line.label.clone();
        self.judged.findings[source].carried.push(Carried { row, inscribed: cell.reading.clone(), computed });
    }

    fn wrong_number(&mut self, case: &Case<'_>, cell: &SolvedCell, computed: &Number) -> Agreement {
        let kind = case.stretch.kind;
        let label = &self.rows[case.index].line.label;
        let mut finding = Finding::new(&self.text.name, label, &kind.column(cell.name), &cell.reading, computed);
        finding.blame = cell.blame;
        finding.is_composite = self.text.is_composite;
        if let Some(why) = &case.doubt {
            self.judged.doubts.push(Doubt { finding, why: why.clone() });
            return Agreement::Doubt(self.judged.doubts.len() - 1);
        }
        finding.note = note(kind, case.solution, cell, computed).or_else(|| {
            let flawless = case.without_earlier_errors(cell, computed)?;
            Some(phrase!["this is worked from the wrong line above; with no error it would be ", &flawless])
        });
        self.judged.findings.push(finding);
        self.judged.scripts.push(if self.with_scripts { script(case.stretch, case.index, cell) } else { None });
        Agreement::Finding(self.judged.findings.len() - 1)
    }

    fn right_number(&mut self, case: &Case<'_>, cell: &SolvedCell, computed: &Number) -> Agreement {
        let kind = case.stretch.kind;
        if cell.reading.has_loss() && case.doubt.is_none() {
            self.restore(case, cell, computed);
        }
        self.add_notes(case, cell, computed);
        if cell.reading.is_wholly_lost() {
            return Agreement::Unchecked;
        }
        if let Some(flawless) = case.without_earlier_errors(cell, computed)
            && !kind.is_previous(cell.name)
        {
            let column = kind.column(cell.name);
            let findings = &self.judged.findings;
            let source = (case.first_finding..findings.len()).max_by_key(|&index| findings[index].column == column);
            if let Some(source) = source {
                self.carry(source, case, cell, flawless);
            }
        }
        Agreement::Agrees
    }

    fn restore(&mut self, case: &Case<'_>, cell: &SolvedCell, computed: &Number) {
        let column = case.stretch.kind.column(cell.name);
        let text = phrase![column, " ", cell.reading.transliterate(), " should be ", &computed.unscaled()];
        let mut restoration = remark(&self.rows[case.index], text);
        match case.solution.rival.as_ref().and_then(|rival| rival.values[cell.name].as_ref()) {
            Some(rival) if !rival.matches(computed) => {
                restoration.text = phrase![restoration.text, ", or else ", &rival.unscaled()];
            }
            _ => restoration.proposed = Some(computed.unscaled()),
        }
        self.judged.text.restorations.push(restoration);
    }

    fn add_notes(&mut self, case: &Case<'_>, cell: &SolvedCell, computed: &Number) {
        let reading = &cell.reading;
        let mut notes = Vec::new();
        if reading.has_state(State::Emended) {
            notes.push("is marked as corrected, and is right as the editor reads it");
        }
        if reading.is_all(State::Surplus) {
            notes.push("is marked as surplus, and is true");
        }
        if reading.is_all(State::Omitted) {
            notes.push("is marked as left out, and is rightly supplied");
        }
        if reading.signs.len() > 2
            && let Some(places) = computed.places()
            && !reading.is_inscribed_as(&places)
            && has_separating_zero(reading, &places)
        {
            notes.push("has a zero sign that only keeps its tens and units apart, as Late Babylonian scribes wrote");
        }
        for words in notes {
            let text = phrase![case.stretch.kind.column(cell.name), " ", &computed.unscaled(), " ", words];
            self.judged.text.notes.push(remark(&self.rows[case.index], text));
        }
    }
}

impl Case<'_> {
    /// What a number of a chain would be had no earlier line been wrong, if that is something else.
    fn without_earlier_errors(&self, cell: &SolvedCell, computed: &Number) -> Option<Number> {
        self.flawless?[cell.name].as_ref()?.floating().filter(|flawless| !flawless.matches(computed))
    }
}
