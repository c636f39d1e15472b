//! The claims of a school table: each line's measure against its number.

use super::further::Further;
use super::lines::MeasureLine;
use super::runs::{LineFit, TableRun, fit};
use super::survey::{EDITOR_MAY_KNOW, MEASURE, Survey, plural, steps_between};
use crate::check::claim::{Claim, Sureness, Written};
use crate::check::recognised::{ClaimedLine, ClaimedTable, remark};
use crate::check::script::{ScribesWorking, Term};
use crate::measure::{Measure, SchoolTable, bundled_systems};
use crate::number::{Number, Phrase, phrase};
use crate::report::{Agreement, ComparedCell};
use crate::tablet::Reading;

const NUMBER: &str = "number";

/// One line, with the sizes of the nearest true lines before and after it.
struct PlacedLine<'c> {
    line: &'c MeasureLine<'c>,
    below: Option<&'c Number>,
    above: Option<&'c Number>,
    /// Whether a true line stands on the same side of every ruling and break.
    has_company: bool,
}

impl PlacedLine<'_> {
    fn is_in_order(&self, size: &Number) -> bool {
        self.below.is_none_or(|below| below < size) && self.above.is_none_or(|above| size < above)
    }

    fn is_at_edge(&self) -> bool {
        self.below.is_none() || self.above.is_none()
    }
}

struct TableClaimant<'j> {
    survey: &'j Survey<'j>,
    table: &'j SchoolTable,
    steps: &'j [Number],
    run: &'j TableRun<'j>,
    lines: &'j [&'j MeasureLine<'j>],
}

pub(super) fn claim_table(survey: &mut Survey<'_>, run: &TableRun<'_>, lines: &[&MeasureLine<'_>]) {
    let steps = run.table.known_steps(survey.system);
    let true_lines: Vec<(usize, &Number)> = run
        .fits
        .iter()
        .enumerate()
        .filter_map(|(index, fit)| if let LineFit::True(size) = fit { Some((index, size)) } else { None })
        .collect();
    let further = Further::columns(survey.system, run, lines);
    let description = format!("the table of {}", plural(&run.table.name));
    let mut table = ClaimedTable::new(&format!("{} table", run.table.name), description, &[MEASURE, NUMBER]);
    table.columns.extend(further.iter().map(|column| column.name.clone()));
    let mut is_after_gap = false;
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
                _ if matches!(fit, LineFit::False(size) | LineFit::Numberless(size) if size < *above) => before = None,
                _ => after = None,
            }
        }
        let has_company = before.into_iter().chain(after).any(|(other, _)| line.is_with(lines[*other]));
        let placed =
            PlacedLine { line, below: before.map(|(_, size)| *size), above: after.map(|(_, size)| *size), has_company };
        let Some(mut claimed) = TableClaimant { survey, table: run.table, steps, run, lines }.line(&placed, fit) else {
            survey.recognised.unchecked.push(remark(line.line, "too broken"));
            is_after_gap = true;
            continue;
        };
        for column in &further {
            column.add_cell(survey, line, fit, &mut claimed);
        }
        table.lines.push(ClaimedLine { is_after_gap, ..claimed });
        is_after_gap = false;
    }
    survey.recognised.tables.push(table);
}

impl TableClaimant<'_> {
    /// The claims on a line's measure and on its number, if the line is that of this size.
    fn claims(&self, placed: &PlacedLine<'_>, size: &Number) -> [Claim; 2] {
        let line = placed.line;
        let written = line.number.clone().unwrap_or_else(Reading::lost);
        let mut number = Claim::number(line.line, NUMBER, written, self.table.count(size));
        let measure = Term::Measure(Measure::new(self.survey.system, self.table.quantity, size.clone()));
        let look_up = Term::Call("look_up", vec![measure, Term::Text(self.table.name.clone())]);
        number.working = ScribesWorking::Steps(Vec::new(), look_up);
        let mut measure = self.survey.claim(line, self.table, size);
        if measure.blame().is_some() && line.measure.sizes(self.table.quantity, self.survey.system).contains(size) {
            measure.sureness = Sureness::Unless(EDITOR_MAY_KNOW.into());
            number.sureness = measure.sureness.clone();
        }
        [measure, number]
    }

    /// The line whose measure should be of the size `right`, which its number is.
    fn with_wrong_measure(
        &self,
        placed: &PlacedLine<'_>,
        right: &Number,
        other_reading: Option<Phrase>,
    ) -> ClaimedLine {
        let [measure, number] = self.claims(placed, right);
        ClaimedLine::new(placed.line.line, vec![Claim { sureness: other_reading.into(), ..measure }, number])
    }

    fn line(&self, placed: &PlacedLine<'_>, fit: &LineFit) -> Option<ClaimedLine> {
        match fit {
            LineFit::True(size) => Some(self.true_line(placed, size)),
            LineFit::False(size) => self.false_line(placed, size),
            LineFit::Numberless(size) => {
                let is_whole = !placed.line.is_open_ended
                    || steps_between(self.steps, placed.below, placed.above) == std::slice::from_ref(size);
                if !is_whole || !placed.is_in_order(size) || !placed.has_company {
                    return None;
                }
                let [measure, number] = self.claims(placed, size);
                let untested = vec![(MEASURE.into(), measure.cell(Agreement::Unchecked))];
                Some(ClaimedLine { untested, ..ClaimedLine::new(placed.line.line, vec![number]) })
            }
            LineFit::Broken if placed.line.measure.is_broken() => self.restore_measure(placed),
            LineFit::Broken | LineFit::OtherQuantity => None,
        }
    }

    fn true_line(&self, placed: &PlacedLine<'_>, size: &Number) -> ClaimedLine {
        // A wrong unit may have the same number, as 3 ma-na has for 3 gin₂.
        if !placed.is_at_edge()
            && !placed.is_in_order(size)
            && let Some(right) = self.size_for_number(placed)
        {
            let other_reading = (!placed.has_company).then(|| "it stands apart from the table's other lines".into());
            let mut line = self.with_wrong_measure(placed, &right, other_reading);
            line.claims[0].note = Some("its number is right, but it is out of order".into());
            return line;
        }
        let [measure, mut number] = self.claims(placed, size);
        // A break that follows the measure may have taken a part of that, and nothing of the number.
        if placed.line.is_open_ended {
            number.written = Written::StandingFor { reading: number.reading(), number: number.right.clone() };
        }
        ClaimedLine::new(placed.line.line, vec![measure, number])
    }

    /// The one size in the line's place that has its number.
    fn size_for_number(&self, placed: &PlacedLine<'_>) -> Option<Number> {
        let number = placed.line.number.as_ref()?.inscribed().filter(|number| !number.is_zero())?;
        let size = self.table.read_off(&number, placed.below.or(placed.above)?);
        let is_alone = !placed.is_in_order(&size.shifted(1)) && !placed.is_in_order(&size.shifted(-1));
        let is_next = steps_between(self.steps, placed.below, placed.above).contains(&size);
        if placed.is_in_order(&size) && (is_alone || is_next) { Some(size) } else { None }
    }

    fn restore_measure(&self, placed: &PlacedLine<'_>) -> Option<ClaimedLine> {
        let only_step = match steps_between(self.steps, placed.below, placed.above) {
            [step] if !placed.is_at_edge() => Some(step.clone()),
            _ => None,
        };
        let size = self.size_for_number(placed).or(only_step)?;
        let number = self.table.count(&size).floating()?;
        let is_contradicted = placed.line.number.as_ref().is_some_and(|written| !written.agrees_with(&number));
        if is_contradicted || !placed.has_company || !self.survey.could_be(&placed.line.measure, self.table, &size) {
            return None;
        }
        let right = self.survey.spell(self.table, &size);
        let words =
            phrase![MEASURE, " ", placed.line.measure.typed(), " should be ", right, ", with the number ", &number];
        let claim = Claim { restoring: Some(words), ..self.survey.claim(placed.line, self.table, &size) };
        let untested = vec![(NUMBER.into(), ComparedCell::unchecked(placed.line.number.clone(), Some(number)))];
        Some(ClaimedLine { untested, ..ClaimedLine::new(placed.line.line, vec![claim]) })
    }

    /// The other table of this system under which a line is true.
    fn other_table(&self, line: &MeasureLine<'_>) -> Option<&str> {
        let system = &**self.survey.system;
        let table = system.tables.iter().find(|table| matches!(fit(line, table, system), LineFit::True(_)))?;
        Some(&table.name)
    }

    /// The other period under which a line is true, and so is every line that is true under this one.
    fn other_period(&self, line: &MeasureLine<'_>) -> Option<&str> {
        for system in bundled_systems() {
            let Ok(table) = system.table(&self.table.name) else { continue };
            let is_true = |line: &MeasureLine<'_>| matches!(fit(line, table, system), LineFit::True(_));
            let mut lines = self.lines.iter().zip(&self.run.fits);
            if is_true(line) && lines.all(|(other, fit)| !matches!(fit, LineFit::True(_)) || is_true(other)) {
                return Some(&system.title);
            }
        }
        None
    }

    fn other_reading(&self, placed: &PlacedLine<'_>, is_placed: bool) -> Option<Phrase> {
        let has_place = is_placed && !placed.is_at_edge();
        if let Some(title) = self.other_period(placed.line) {
            return Some(phrase!["the line is true in other measures: ", title]);
        }
        if let Some(name) = self.other_table(placed.line).filter(|_| !has_place) {
            return Some(phrase!["it is a true line of the table of ", plural(name)]);
        }
        if !is_placed && (placed.is_at_edge() || !placed.has_company) {
            return Some("it is out of the table's order, and may be a total or the start of something else".into());
        }
        if self.run.true_lines() < 2 || (!has_place && !placed.has_company) {
            return Some("too few true lines stand with it to show that it belongs to the table".into());
        }
        None
    }

    fn false_line(&self, placed: &PlacedLine<'_>, size: &Number) -> Option<ClaimedLine> {
        let (measure, number) = (&placed.line.measure, placed.line.number.as_ref()?);
        let places = self.table.count(size).places()?;
        let is_step = |size: &Number| self.steps.binary_search(size).is_ok();
        let is_in_order = placed.is_in_order(size);
        let mut edited = measure.edited_sizes(self.table.quantity, self.survey.system).into_iter();
        let corrected = edited.find(|size| number.agrees_with(&self.table.count(size)));
        let is_number_at_fault = number.survives_in(&places) || number.is_edited_as(&places);
        let rival = corrected.clone().or_else(|| self.size_for_number(placed)).filter(|_| !is_number_at_fault);
        let is_next = |size: &Number| steps_between(self.steps, placed.below, placed.above).contains(size);
        let favours_rival = |rival: &Number| {
            corrected.is_some() || measure.is_wholly_restored() || !is_in_order || (is_next(rival) && !is_next(size))
        };
        if let Some(right) = rival.clone().filter(favours_rival) {
            let other_reading = if corrected.is_some() { None } else { self.other_reading(placed, true) };
            return Some(self.with_wrong_measure(placed, &right, other_reading));
        }
        let [of_measure, mut claim] = self.claims(placed, size);
        claim.note = match (rival, self.other_table(placed.line)) {
            (_, Some(name)) => Some(phrase!["that is its number in the table of ", plural(name)]),
            (Some(rival), _) if is_step(&rival) || !is_step(size) => Some(phrase![
                "the table cannot tell which is at fault: it may be the measure, which would be ",
                self.survey.spell(self.table, &rival)
            ]),
            _ if !is_in_order => {
                Some("the measure is out of order too, and the table cannot tell which is at fault".into())
            }
            _ => None,
        };
        let mut other_reading = if is_number_at_fault { None } else { self.other_reading(placed, is_in_order) };
        if !is_number_at_fault && measure.has_restored_count() {
            other_reading = other_reading.or(Some("the measure is in part the editor's restoration".into()));
        }
        claim.sureness = other_reading.into();
        Some(ClaimedLine::new(placed.line.line, vec![of_measure, claim]))
    }
}
