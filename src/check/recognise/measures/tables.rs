//! Judges a school table: each line's measure against its number.

use super::further::Further;
use super::lines::MeasureLine;
use super::runs::{Fit, Run, fit};
use super::writer::{MEASURE, Writer, WrongMeasure, blame_for, plural, steps_between};
use crate::check::judged::remark;
use crate::check::recognise::tables::ROW;
use crate::measure::{SchoolTable, bundled_systems};
use crate::number::{Number, Phrase, phrase};
use crate::report::{Agreement, Blame, CheckedLine, ComparedCell, Finding};
use crate::tablet::Reading;

const NUMBER: &str = "number";

/// One line, with the sizes of the nearest true lines before and after it.
struct Case<'c> {
    line: &'c MeasureLine<'c>,
    below: Option<&'c Number>,
    above: Option<&'c Number>,
    /// Whether a true line stands on the same side of every ruling and break.
    has_company: bool,
}

impl Case<'_> {
    fn is_in_order(&self, size: &Number) -> bool {
        self.below.is_none_or(|below| below < size) && self.above.is_none_or(|above| size < above)
    }

    fn is_at_edge(&self) -> bool {
        self.below.is_none() || self.above.is_none()
    }
}

struct TableJudge<'j, 'w> {
    writer: &'j mut Writer<'w>,
    table: &'j SchoolTable,
    steps: &'j [Number],
    run: &'j Run<'j>,
    lines: &'j [&'j MeasureLine<'j>],
}

pub(super) fn judge_table<'j>(writer: &'j mut Writer<'_>, run: &'j Run<'j>, lines: &'j [&'j MeasureLine<'j>]) {
    let steps = run.table.known_steps(writer.system);
    let mut judge = TableJudge { writer, table: run.table, steps, run, lines };
    let true_lines: Vec<(usize, &Number)> = run
        .fits
        .iter()
        .enumerate()
        .filter_map(|(index, fit)| if let Fit::True(size) = fit { Some((index, size)) } else { None })
        .collect();
    let further = Further::columns(judge.writer, run, lines);
    let mut checked = Vec::new();
    let mut script = judge.writer.preamble();
    for (index, (line, fit)) in lines.iter().zip(&run.fits).enumerate() {
        let mut before = true_lines[..true_lines.partition_point(|(other, _)| *other < index)].last();
        let mut after = true_lines.get(true_lines.partition_point(|(other, _)| *other <= index));
        // Where the count starts again, only the neighbour on this side of a ruling bounds the line.
        if let (Some((earlier, below)), Some((later, above))) = (before, after)
            && below >= above
        {
            match (line.is_with(lines[*earlier]), line.is_with(lines[*later])) {
                (true, false) => after = None,
                (false, true) => before = None,
                _ if matches!(fit, Fit::False(size) | Fit::Numberless(size) if size < *above) => before = None,
                _ => after = None,
            }
        }
        let has_company = before.into_iter().chain(after).any(|(other, _)| line.is_with(lines[*other]));
        let case =
            Case { line, below: before.map(|(_, size)| *size), above: after.map(|(_, size)| *size), has_company };
        match judge.line(&case, fit) {
            Some(cells) => {
                let mut cells = Vec::from(cells);
                cells.extend(further.iter().map(|column| column.cell(judge.writer, line, fit)));
                checked.push(CheckedLine { row: line.line.label.clone(), cells });
            }
            None => judge.writer.judged.text.unchecked.push(remark(line.line, "too broken")),
        }
        if let Fit::True(size) | Fit::False(size) = fit {
            script += &judge.look_up(size);
        }
    }
    writer.judged.table_scripts.push(script);
    let description = format!("the table of {}", plural(&run.table.name));
    let columns: Vec<&str> =
        [MEASURE, NUMBER].into_iter().chain(further.iter().map(|column| column.name.as_str())).collect();
    writer.add_stretch(&format!("{} table", run.table.name), description, &columns, checked);
}

impl TableJudge<'_, '_> {
    /// The steps that make a line: its measure, and its number.
    fn look_up(&self, size: &Number) -> String {
        let measure = self.writer.literal(self.table, size);
        format!("copy {measure} to {MEASURE}\ncopy look_up({measure}, \"{}\") to {NUMBER}\nnext row\n", self.table.name)
    }

    fn cells(&self, case: &Case<'_>, size: &Number, agreements: [Agreement; 2]) -> [ComparedCell; 2] {
        let computed = self.table.count(size).floating();
        let number = ComparedCell {
            inscribed: case.line.number.clone(),
            computed,
            computed_measure: None,
            agreement: agreements[1],
        };
        [self.writer.cell(&case.line.measure, self.table, size, agreements[0]), number]
    }

    fn line(&mut self, case: &Case<'_>, fit: &Fit) -> Option<[ComparedCell; 2]> {
        match fit {
            Fit::True(size) => Some(self.true_line(case, size)),
            Fit::False(size) => self.false_line(case, size),
            Fit::Numberless(size) => {
                let is_whole = !case.line.is_open_ended
                    || steps_between(self.steps, case.below, case.above) == std::slice::from_ref(size);
                if !is_whole || !case.is_in_order(size) || !case.has_company {
                    return None;
                }
                self.restore_number(case, size);
                Some(self.cells(case, size, [Agreement::Unchecked; 2]))
            }
            Fit::Broken if case.line.measure.is_broken() => self.restore_measure(case),
            Fit::Broken | Fit::OtherQuantity => None,
        }
    }

    fn true_line(&mut self, case: &Case<'_>, size: &Number) -> [ComparedCell; 2] {
        let Some(number) = &case.line.number else { return self.cells(case, size, [Agreement::Unchecked; 2]) };
        // A wrong unit may have the same number, as 3 ma-na has for 3 gin₂.
        if !case.is_at_edge()
            && !case.is_in_order(size)
            && let Some(right) = self.size_for_number(case)
        {
            let note = Some("its number is right, but it is out of order".into());
            let other_reading = (!case.has_company).then(|| "it stands apart from the table's other lines".into());
            let wrong = WrongMeasure {
                line: case.line.line,
                written: &case.line.measure,
                table: self.table,
                right: right.clone(),
                note,
                other_reading,
            };
            let [_, number] = self.cells(case, &right, [Agreement::Agrees; 2]);
            return [self.writer.accuse(wrong, MEASURE), number];
        }
        if number.has_loss() && !case.line.is_open_ended {
            self.restore_number(case, size);
        }
        let mut agreement = Agreement::Agrees;
        let is_measure_corrected = case.line.measure.inscribed != case.line.measure.edited;
        if !is_measure_corrected && !self.table.count(size).places().is_some_and(|places| number.is_edited_as(&places))
        {
            let mut finding = self.finding(case, number, size, Blame::EditorCorrection);
            finding.note = Some("the clay is right".into());
            let script = self.script(case, number, size, Blame::EditorCorrection);
            agreement = self.writer.judged.accuse(finding, None, script);
        }
        self.cells(case, size, [Agreement::Agrees, agreement])
    }

    fn restore_number(&mut self, case: &Case<'_>, size: &Number) {
        let Some(right) = self.table.count(size).floating() else { return };
        let typed = case.line.number.as_ref().map_or("[...]".into(), Reading::transliterate);
        let mut restoration = remark(case.line.line, phrase![NUMBER, " ", typed, " should be ", &right]);
        restoration.proposed = Some(right);
        self.writer.judged.text.restorations.push(restoration);
    }

    /// The one size in the line's place that has its number.
    fn size_for_number(&self, case: &Case<'_>) -> Option<Number> {
        let number = case.line.number.as_ref()?.inscribed().filter(|number| !number.is_zero())?;
        let size = self.table.read_off(&number, case.below.or(case.above)?);
        let is_alone = !case.is_in_order(&size.shifted(1)) && !case.is_in_order(&size.shifted(-1));
        let is_next = steps_between(self.steps, case.below, case.above).contains(&size);
        if case.is_in_order(&size) && (is_alone || is_next) { Some(size) } else { None }
    }

    fn restore_measure(&mut self, case: &Case<'_>) -> Option<[ComparedCell; 2]> {
        let only_step = match steps_between(self.steps, case.below, case.above) {
            [step] if !case.is_at_edge() => Some(step.clone()),
            _ => None,
        };
        let size = self.size_for_number(case).or(only_step)?;
        let number = self.table.count(&size).floating()?;
        let is_contradicted = case.line.number.as_ref().is_some_and(|written| !written.agrees_with(&number));
        if is_contradicted || !case.has_company || !self.writer.could_be(&case.line.measure, self.table, &size) {
            return None;
        }
        let right = self.writer.spell(self.table, &size);
        let mut restoration = remark(
            case.line.line,
            phrase![MEASURE, " ", case.line.measure.typed(), " should be ", right, ", with the number ", &number],
        );
        restoration.proposed = Some(number);
        self.writer.judged.text.restorations.push(restoration);
        Some(self.cells(case, &size, [Agreement::Unchecked; 2]))
    }

    fn finding(&self, case: &Case<'_>, number: &Reading, size: &Number, blame: Blame) -> Finding {
        let mut finding =
            Finding::new(&self.writer.text.name, &case.line.line.label, NUMBER, number, &self.table.count(size));
        finding.blame = Some(blame);
        finding
    }

    /// The other table of this system under which a line is true.
    fn other_table(&self, line: &MeasureLine<'_>) -> Option<&str> {
        let system = &**self.writer.system;
        let table = system.tables.iter().find(|table| matches!(fit(line, table, system), Fit::True(_)))?;
        Some(&table.name)
    }

    /// The other period under which a line is true, and so is every line that is true under this one.
    fn other_period(&self, line: &MeasureLine<'_>) -> Option<&str> {
        for system in bundled_systems() {
            let Ok(table) = system.table(&self.table.name) else { continue };
            let is_true = |line: &MeasureLine<'_>| matches!(fit(line, table, system), Fit::True(_));
            let mut lines = self.lines.iter().zip(&self.run.fits);
            if is_true(line) && lines.all(|(other, fit)| !matches!(fit, Fit::True(_)) || is_true(other)) {
                return Some(&system.title);
            }
        }
        None
    }

    fn other_reading(&self, case: &Case<'_>, is_placed: bool) -> Option<Phrase> {
        let has_place = is_placed && !case.is_at_edge();
        if let Some(title) = self.other_period(case.line) {
            return Some(phrase!["the line is true in other measures: ", title]);
        }
        if let Some(name) = self.other_table(case.line).filter(|_| !has_place) {
            return Some(phrase!["it is a true line of the table of ", plural(name)]);
        }
        if !is_placed && (case.is_at_edge() || !case.has_company) {
            return Some("it is out of the table's order, and may be a total or the start of something else".into());
        }
        if self.run.true_lines() < 2 || (!has_place && !case.has_company) {
            return Some("too few true lines stand with it to show that it belongs to the table".into());
        }
        None
    }

    fn false_line(&mut self, case: &Case<'_>, size: &Number) -> Option<[ComparedCell; 2]> {
        let (measure, number) = (&case.line.measure, case.line.number.as_ref()?);
        let places = self.table.count(size).places()?;
        let is_step = |size: &Number| self.steps.binary_search(size).is_ok();
        let is_in_order = case.is_in_order(size);
        let mut edited = measure.edited_sizes(self.table.quantity, self.writer.system).into_iter();
        let corrected = edited.find(|size| number.agrees_with(&self.table.count(size)));
        let is_number_at_fault = number.survives_in(&places) || number.is_edited_as(&places);
        let rival = corrected.clone().or_else(|| self.size_for_number(case)).filter(|_| !is_number_at_fault);
        let is_next = |size: &Number| steps_between(self.steps, case.below, case.above).contains(size);
        let favours_rival = |rival: &Number| {
            corrected.is_some() || measure.is_wholly_restored() || !is_in_order || (is_next(rival) && !is_next(size))
        };
        if let Some(right) = rival.clone().filter(favours_rival) {
            let other_reading = if corrected.is_some() { None } else { self.other_reading(case, true) };
            let wrong = WrongMeasure {
                line: case.line.line,
                written: measure,
                table: self.table,
                right: right.clone(),
                note: None,
                other_reading,
            };
            let cell = self.writer.accuse(wrong, MEASURE);
            let [_, number] = self.cells(case, &right, [Agreement::Agrees; 2]);
            return Some([cell, number]);
        }
        let blame = blame_for(number, &self.table.count(size));
        let mut finding = self.finding(case, number, size, blame);
        finding.note = match (rival, self.other_table(case.line)) {
            (_, Some(name)) => Some(phrase!["that is its number in the table of ", plural(name)]),
            (Some(rival), _) if is_step(&rival) || !is_step(size) => Some(phrase![
                "the table cannot tell which is at fault: it may be the measure, which would be ",
                self.writer.spell(self.table, &rival)
            ]),
            _ if !is_in_order => {
                Some("the measure is out of order too, and the table cannot tell which is at fault".into())
            }
            _ => None,
        };
        let mut other_reading = if is_number_at_fault { None } else { self.other_reading(case, is_in_order) };
        if !is_number_at_fault && measure.has_restored_count() {
            other_reading = other_reading.or(Some("the measure is in part the editor's restoration".into()));
        }
        let script = self.script(case, number, size, blame);
        let agreement = self.writer.judged.accuse(finding, other_reading, script);
        Some(self.cells(case, size, [Agreement::Agrees, agreement]))
    }

    /// A script that looks up a line's measure and its neighbours', and compares them with the clay.
    fn script(&self, case: &Case<'_>, number: &Reading, size: &Number, blame: Blame) -> Option<String> {
        let clay = if blame.is_editors() { number.edited()?.to_string() } else { number.transliterate() };
        let mut rows = String::new();
        let mut steps = String::new();
        for (label, size) in [("1", case.below), (ROW, Some(size)), ("3", case.above)] {
            let Some(size) = size else { continue };
            let cell = if label == ROW { clay.clone() } else { self.table.count(size).floating()?.to_string() };
            let measure = self.writer.system.standard(&self.table.amount(size.clone()));
            rows += &format!("{label} | {measure} | {cell}\n");
            steps += &self.look_up(size);
        }
        Some(format!(
            "{}tablet clay\nrow | {MEASURE} | {NUMBER}\n{rows}end\n{steps}compare with clay\n",
            self.writer.preamble()
        ))
    }
}
