//! Says what is wrong in a text's tables, whose error it is, and what belongs in its breaks.

use super::kinds::{Kind, Kinds};
use super::rows::{Row, rows};
use super::search;
use super::solve::{Solution, Solver, Values};
use super::stretches::{self, handed_on};
use crate::error::Error;
use crate::eval::Machine;
use crate::number::Number;
use crate::options::Options;
use crate::phrase::{Phrase, phrase};
use crate::report::{Agreement, Blame, Carried, CheckedLine, CheckedText, ComparedCell, Finding, Remark, Stretch};
use crate::tablet::{Reading, State, Text};

/// One text's part of the report. Its cells count findings from its own first.
#[derive(Default)]
pub(super) struct Judged {
    pub text: CheckedText,
    pub findings: Vec<Finding>,
    pub warnings: Vec<Error>,
    /// For each finding, a script in which it can be searched.
    pub scripts: Vec<Option<String>>,
}

fn remark(row: &Row<'_>, text: Phrase) -> Remark {
    Remark { row: row.line.label.clone(), text, proposed: None }
}

pub(super) fn text(text: &Text, kinds: &Kinds, options: &Options, with_scripts: bool) -> Judged {
    let (rows, troubles) = rows(text);
    let mut solver = Solver { machine: Machine::new(&kinds.session.program, kinds.session.state.clone(), options) };
    let checked = CheckedText {
        tablet: text.name.clone(),
        title: text.title.clone(),
        file: text.file.clone(),
        lines: rows.len(),
        ..CheckedText::default()
    };
    let mut judged =
        Judged { text: checked, warnings: troubles.into_iter().map(Error::warning).collect(), ..Judged::default() };
    let mut reasons: Vec<Option<&str>> = rows
        .iter()
        .map(|row| row.excuse.or(Some(if row.is_broken() { "too broken" } else { "fits no table" })))
        .collect();
    for stretch in stretches::find(&mut solver, &kinds.all, &rows) {
        for (index, solution) in
            stretch.rows.clone().zip(&stretch.solutions).filter(|(index, _)| rows[*index].excuse.is_none())
        {
            reasons[index] = match solution {
                Some(_) => None,
                None if rows[index].is_broken() => reasons[index],
                None => Some("the table's rule gives nothing for it"),
            };
        }
        judged.stretch(&mut solver, &stretch, &rows[stretch.rows.clone()], with_scripts);
    }
    if !judged.text.tables.is_empty() {
        judged.text.unchecked =
            rows.iter().zip(reasons).filter_map(|(row, reason)| Some(remark(row, reason?.into()))).collect();
    }
    judged
}

/// The columns that a stretch's lines have, in the order of its fullest line.
fn columns(solutions: &[Option<Solution>]) -> Vec<usize> {
    let solutions = || solutions.iter().flatten();
    let fullest = solutions().rev().max_by_key(|solution| solution.cells.len());
    let mut columns = Vec::new();
    for (name, ..) in fullest.into_iter().chain(solutions()).flat_map(|solution| &solution.cells) {
        columns.extend((!columns.contains(name)).then_some(*name));
    }
    columns
}

/// For each line, whether it is wrong by just as much as the line above. A multiplication table can
/// be made by adding its head again and again. Two lines may err alike by chance, so it takes three.
pub(super) fn added_on(stretch: &stretches::Stretch<'_>) -> Vec<bool> {
    let excess = |solution: &Option<Solution>| {
        let solution = solution.as_ref().filter(|solution| solution.errors() == 1 && !solution.is_sound())?;
        let (name, reading, _) =
            solution.cells.iter().find(|(name, _, blame)| blame.is_some() && *name >= stretch.kind.parameters)?;
        let (inscribed, computed) = (reading.inscribed()?, solution.values[*name].as_ref()?);
        (-3..=3).map(|places| &inscribed.shifted(places) - computed).min_by_key(Number::abs)?.floating()
    };
    let is_by_adding = stretch.kind.head.is_some() && stretch.kind.order.is_some();
    let excesses: Vec<Option<Number>> =
        stretch.solutions.iter().map(|solution| is_by_adding.then(|| excess(solution))?).collect();
    excesses
        .chunk_by(|a, b| a.is_some() && a == b)
        .flat_map(|run| (0..run.len()).map(move |line| line > 0 && run.len() > 2))
        .collect()
}

/// What else must be said of a false number.
fn note(kind: &Kind, solution: &Solution, reading: &Reading, computed: &Number, blame: Blame) -> Option<Phrase> {
    let is_edited = computed.places().is_some_and(|places| reading.is_edited_as(&places));
    let rival = solution.rival.iter().flat_map(|rival| rival.cells.iter().map(move |cell| (rival, cell)));
    let is_other = |name: &usize| solution.cells.iter().all(|(own, _, blame)| own != name || blame.is_none());
    let mut others = rival.filter(|(_, (name, _, blame))| blame.is_some() && is_other(name));
    match (blame, reading.edited().filter(|_| reading.is_corrected()), others.next()) {
        (Blame::ScribeMarked, ..) if is_edited => None,
        (Blame::ScribeMarked, Some(edited), _) => Some(phrase!["the editor's correction, ", &edited, ", is wrong too"]),
        (Blame::EditorCorrection, Some(_), _) => Some("the clay is right".into()),
        (.., Some((rival, (name, ..)))) => Some(phrase![
            "the table cannot tell which number is at fault: it may be ",
            kind.column(*name),
            ", which would be ",
            &rival.values[*name].as_ref()?.unscaled()
        ]),
        _ if kind.order.is_some() && !solution.is_in_order || !kind.is_series() && kind.parameters > 1 => {
            Some("the line is false, and the table's order cannot tell which of its numbers is at fault".into())
        }
        _ => None,
    }
}

impl Judged {
    fn stretch(
        &mut self,
        solver: &mut Solver<'_>,
        stretch: &stretches::Stretch<'_>,
        rows: &[Row<'_>],
        with_scripts: bool,
    ) {
        let (kind, columns) = (stretch.kind, columns(&stretch.solutions));
        let added_on = added_on(stretch);
        let (first_finding, mut before, mut lines) = (self.findings.len(), Vec::new(), Vec::new());
        for (offset, (row, solution)) in rows.iter().zip(&stretch.solutions).enumerate() {
            if kind.is_chain() && (solution.is_some() || row.is_broken()) {
                before = handed_on(solver, kind, solution.as_ref(), &before);
            }
            let Some(solution) = solution else { continue };
            let mut cells =
                vec![ComparedCell { inscribed: None, computed: None, agreement: Agreement::Unchecked }; columns.len()];
            for cell @ (name, reading, _) in &solution.cells {
                let agreement = match (self.findings.last_mut(), solution.values[*name].clone()) {
                    (Some(source), Some(computed)) if added_on[offset] && cell.2.is_some() => {
                        source.carried.push(Carried {
                            row: row.line.label.clone(),
                            inscribed: reading.clone(),
                            computed,
                        });
                        Agreement::Finding(self.findings.len() - 1)
                    }
                    _ => self.cell(kind, row, solution, cell, (before.last(), first_finding)),
                };
                if self.scripts.len() < self.findings.len() {
                    self.scripts
                        .push(with_scripts.then(|| search::script(kind, &stretch.solutions, offset, cell)).flatten());
                }
                // Of a number that stands on the line several times, the one in error is shown.
                for (_, shown) in columns
                    .iter()
                    .zip(&mut cells)
                    .filter(|(column, shown)| *column == name && shown.finding().is_none())
                {
                    *shown = ComparedCell {
                        inscribed: Some(reading.clone()),
                        computed: solution.values[*name].as_ref().and_then(Number::floating),
                        agreement,
                    };
                }
            }
            lines.push(CheckedLine { row: row.line.label.clone(), cells });
        }
        let values = stretch.solutions.iter().flatten().next().map_or(&[][..], |solution| &solution.values);
        let called: Option<Vec<Phrase>> =
            kind.called.iter().map(|formula| Some(solver.formula(formula, values)?.phrase())).collect();
        let description =
            called.filter(|parts| !parts.is_empty()).map_or(kind.name.as_str().into(), |parts| Phrase::join(parts, ""));
        self.text.tables.push(Stretch {
            kind: kind.name.clone(),
            description,
            columns: columns.iter().map(|&name| kind.column(name)).collect(),
            lines,
        });
    }

    /// `flawless` is what the line would be had no earlier one been wrong.
    fn cell(
        &mut self,
        kind: &Kind,
        row: &Row<'_>,
        solution: &Solution,
        (name, reading, blame): &(usize, Reading, Option<Blame>),
        (flawless, first_finding): (Option<&Values>, usize),
    ) -> Agreement {
        let Some(computed) = &solution.values[*name] else { return Agreement::Unchecked };
        let (label, column) = (&row.line.label, kind.column(*name));
        let flawless = flawless
            .and_then(|values| values[*name].as_ref()?.floating())
            .filter(|flawless| !flawless.matches(computed));
        if let Some(blame) = *blame {
            let from_error = flawless.map(|flawless| {
                phrase!["this is worked from the wrong line above; with no error it would be ", &flawless]
            });
            let note = note(kind, solution, reading, computed, blame).or(from_error);
            self.findings.push(Finding {
                blame: Some(blame),
                note,
                ..Finding::new(&self.text.tablet, label, &column, reading, computed)
            });
            return Agreement::Finding(self.findings.len() - 1);
        }
        if reading.has_loss() {
            let rival = solution
                .rival
                .as_ref()
                .and_then(|rival| rival.values[*name].as_ref())
                .filter(|rival| !rival.matches(computed));
            let or = rival.map_or(Phrase::default(), |rival| phrase![", or else ", &rival.unscaled()]);
            let text = phrase![&column, " ", reading.transliterate(), " should be ", &computed.unscaled(), or];
            self.text
                .restorations
                .push(Remark { proposed: rival.is_none().then(|| computed.unscaled()), ..remark(row, text) });
        }
        let remarks = [
            (reading.has_state(State::Emended), "is marked as corrected, and is right as the editor reads it"),
            (reading.is_all(State::Surplus), "is marked as surplus, and is true"),
            (reading.is_all(State::Omitted), "was left out by the scribe, and is rightly supplied"),
        ];
        for (_, words) in remarks.into_iter().filter(|(holds, _)| *holds) {
            self.text.notes.push(remark(row, phrase![&column, " ", &computed.unscaled(), " ", words]));
        }
        let source = (first_finding..self.findings.len())
            .rev()
            .max_by_key(|&index| (self.findings[index].column == column, index));
        if let Some((source, computed)) =
            source.zip(flawless).filter(|_| !reading.is_wholly_lost() && !kind.is_previous(*name))
        {
            self.findings[source].carried.push(Carried { row: label.clone(), inscribed: reading.clone(), computed });
        }
        if reading.is_wholly_lost() { Agreement::Unchecked } else { Agreement::Agrees }
    }
}
