//! Runs the scripts, weighs each on the cells that all of them copy, and shares the probability out.

use rayon::prelude::*;

use super::cell::ClayCell;
use super::row::{Plan, RowToWeigh};
use super::shares::{RowResult, Shares, heaviest_row, logarithm};
use crate::explain::course::{Course, meter_for};
use crate::explain::evidence::inquiry::Inquiry;
use crate::explain::request::Search;
use crate::explain::scene::{Scene, to_first_site};
use crate::explain::search::meter::Meter;
use crate::explain::search::replay::Account;
use crate::input::{Error, Options, Result, Source, with_room};
use crate::report::{Block, Provenance, Report, WeighedRow, Weighing};
use crate::run::{Compared, Interpreter, KeepAll, grid_column};
use crate::slip::{Cost, Rates};
use crate::tablet::{Cell, Grid};

/// In the count of progress, a row is worth so many runs beside the search of its wrong cells.
const RUNS_PER_ROW: u64 = 100_000;

/// A script that has been run.
struct RunScript {
    name: String,
    interpreter: Interpreter,
}

impl RunScript {
    fn run(script: &Source, options: &Options, report: &mut Report) -> Result<RunScript> {
        let mut interpreter = Interpreter::default().for_search();
        let mut own = Report::default();
        interpreter.run(script.clone(), options, &mut own, &mut KeepAll)?;
        report.inputs.extend_from_slice(&interpreter.program().inputs);
        report.warnings.append(&mut own.warnings);
        report.failures.append(&mut own.failures);
        report.expectations += own.expectations;
        report.failed += own.failed;
        if interpreter.comparisons().is_empty() {
            return Err(Error::new(format!("{} has no comparison, so it cannot be weighed", script.name()))
                .with_hint("end the script with `compare with` and a tablet"));
        }
        if interpreter.comparisons().last().is_some_and(|last| interpreter.program().tablets[last.tablet].grid.is_exact)
        {
            return Err(Error::new(format!("{} compares exactly, so it cannot be weighed", script.name()))
                .with_hint("the rates are of slips in places, and none is of a size or a sign"));
        }
        let name = script.path().and_then(|path| path.file_stem()?.to_str()).unwrap_or(script.name());
        Ok(RunScript { name: name.into(), interpreter })
    }

    fn compared(&self) -> &Compared {
        self.interpreter.comparisons().last().expect("a rival has a comparison")
    }

    fn grid(&self) -> &Grid {
        &self.interpreter.program().tablets[self.compared().tablet].grid
    }

    fn copies(&self, row: usize, column: usize) -> bool {
        let Some(clean) = self.compared().beside[row] else { return false };
        let mut copied = self.compared().clean[clean].cells.iter().filter(|cell| cell.copied().is_some());
        copied.any(|cell| grid_column(cell, self.grid(), self.interpreter.program()).is_ok_and(|own| own == column))
    }
}

/// A row of the real tablet, and those of its columns that every script copies.
struct SharedRow {
    row: usize,
    columns: Vec<usize>,
}

pub(crate) fn weigh(scripts: &[Source], search: &Search, options: &Options) -> Result<Report> {
    search.validate()?;
    let mut provenance = Provenance::new(options);
    provenance.argument("weigh");
    for script in scripts {
        provenance.script(script);
    }
    search.note_in(&mut provenance);
    let options = &provenance.options;
    let rates = Rates::of(options)?;
    let mut report = Report { inputs: options.rates.iter().cloned().collect(), ..Report::default() };
    let rivals = rivals(scripts, options, &mut report)?;
    let grid = rivals[0].grid();
    let shared = shared_rows(&rivals, search)?;
    let whole = Search { row: None, column: None, ..search.clone() };
    let mut courses: Vec<Course<'_>> = rivals
        .iter()
        .map(|rival| Course::new(rival.interpreter.program(), options, &rates, rival.compared(), &whole))
        .collect();
    let meter = meter_for(&courses, search, options)?.with_more(RUNS_PER_ROW * (shared.len() * rivals.len()) as u64);
    let weigh_rival = |(rival, course): (&RunScript, &mut Course<'_>)| {
        let weigher = Weigher { rival, options, rates: &rates, slips: search.slips, meter: &meter };
        weigher.rows(&shared, course)
    };
    let results: Vec<Vec<RowResult>> = rivals.par_iter().zip(&mut courses).map(weigh_rival).collect::<Result<_>>()?;

    let heaviest = heaviest_row(&results);
    let shares = Shares::of(&results, heaviest);
    for (index, (rival, rows)) in rivals.iter().zip(results).enumerate() {
        let weighed_row = |(shared, result): (&SharedRow, RowResult)| WeighedRow {
            row: grid.rows[shared.row].label.clone(),
            log10_probability: logarithm(result.ways.probability.fitted()),
            wrong: result.wrong.iter().map(|&column| grid.columns[column].clone()).collect(),
            causes: result.ways.causes,
        };
        let rows: Vec<WeighedRow> = shared.iter().zip(rows).map(weighed_row).collect();
        report.weighing.push(shares.procedure(index, &rival.name, rows));
    }
    let is_weighed = |column: &usize| shared.iter().any(|row| row.columns.contains(column));
    let is_left_out = |&row: &usize| {
        search.wants_row(&grid.rows[row].label) && rivals.iter().any(|rival| rival.compared().beside[row].is_none())
    };
    report.title = rivals.iter().map(|rival| rival.name.as_str()).collect::<Vec<_>>().join(" against ");
    report.output.push(Block::Weighing(Weighing {
        tablet: grid.name.clone(),
        columns: (0..grid.columns.len()).filter(is_weighed).map(|column| grid.columns[column].clone()).collect(),
        rows_left_out: (0..grid.rows.len()).filter(is_left_out).map(|row| grid.rows[row].label.clone()).collect(),
        heaviest_row: heaviest.map(|index| grid.rows[shared[index].row].label.clone()),
        slips: search.slips,
    }));
    provenance.sign(&mut report, rivals.iter().find_map(|rival| rival.interpreter.program().measures.as_deref()));
    Ok(report)
}

fn rivals(scripts: &[Source], options: &Options, report: &mut Report) -> Result<Vec<RunScript>> {
    if scripts.len() < 2 {
        return Err(
            Error::new("it takes two scripts or more to weigh").with_hint("try `takiltum weigh plimpton322 pq`")
        );
    }
    let mut rivals: Vec<RunScript> = Vec::new();
    for (index, script) in scripts.iter().enumerate() {
        let mut rival = RunScript::run(script, options, report)?;
        if let Some(first) = rivals.first().filter(|first| !first.grid().has_same_cells(rival.grid())) {
            let (a, b) = (&first.grid().name, &rival.grid().name);
            return Err(Error::new(format!(
                "{} compares with {a}, and {} with another tablet, {b}",
                first.name, rival.name
            ))
            .with_hint("procedures are weighed on one tablet"));
        }
        if rivals.iter().any(|earlier| earlier.name == rival.name) {
            rival.name = format!("{} ({})", rival.name, index + 1);
        }
        rivals.push(rival);
    }
    Ok(rivals)
}

fn shared_rows(rivals: &[RunScript], search: &Search) -> Result<Vec<SharedRow>> {
    let grid = rivals[0].grid();
    let mut shared = Vec::new();
    for (row, line) in grid.rows.iter().enumerate().filter(|(_, line)| search.wants_row(&line.label)) {
        let is_shared = |&column: &usize| {
            matches!(&line.cells[column], Cell::Number(reading) if !reading.is_wholly_lost())
                && search.wants_column(&grid.columns[column])
                && rivals.iter().all(|rival| rival.copies(row, column))
        };
        let columns: Vec<usize> = (0..line.cells.len()).filter(is_shared).collect();
        if !columns.is_empty() {
            shared.push(SharedRow { row, columns });
        }
    }
    if shared.is_empty() {
        return Err(Error::new(format!("no cell of {} that was asked for is copied by every script", grid.name))
            .with_hint("procedures are weighed on the cells that all of them copy"));
    }
    Ok(shared)
}

struct Weigher<'w> {
    rival: &'w RunScript,
    options: &'w Options,
    rates: &'w Rates,
    slips: usize,
    meter: &'w Meter,
}

impl Weigher<'_> {
    /// Rows are weighed side by side, unless an error in one can be carried into those after it.
    fn rows(&self, shared: &[SharedRow], course: &mut Course<'_>) -> Result<Vec<RowResult>> {
        if !course.can_carry() {
            let course = &*course;
            let each = shared.par_iter().with_max_len(1);
            let results: Vec<_> = each.map(|row| with_room(|| self.row(row, course, &mut Vec::new()))).collect();
            return results.into_iter().collect();
        }
        let mut results = Vec::new();
        for row in shared {
            let mut carried = Vec::new();
            results.push(with_room(|| self.row(row, course, &mut carried))?);
            for (scene, account) in &carried {
                course.carry(scene, account);
            }
        }
        Ok(results)
    }

    /// Adds to `cheapest` each wrong cell's scene, with its cheapest account.
    fn row<'c>(
        &self,
        shared: &SharedRow,
        course: &Course<'c>,
        cheapest: &mut Vec<(Scene<'c>, Account)>,
    ) -> Result<RowResult> {
        if self.options.interrupt.is_raised() {
            return Err(Error::new("stopped by Ctrl-C"));
        }
        let Weigher { rival, options, rates, .. } = *self;
        let (program, compared, grid) = (rival.interpreter.program(), rival.compared(), rival.grid());
        let cannot =
            || Error::new(format!("row {} of {} cannot be run by itself", grid.rows[shared.row].label, rival.name));
        let start = compared.beside[shared.row].and_then(|clean| course.starts[clean].as_ref());
        let start = start.and_then(|start| to_first_site(program, options, start));
        let mut cells = Vec::new();
        for &column in &shared.columns {
            if let Cell::Number(reading) = &grid.rows[shared.row].cells[column] {
                cells.push(ClayCell::new(grid, shared.row, column, reading, rates));
            }
        }
        let neighbours = course.neighbours(shared.row);
        let result = start.map(|start| {
            let mut row = RowToWeigh { program, options, rates, grid, start, neighbours, cells };
            let wrong = row.wrong_columns();
            RowResult { ways: row.ways(&self.plans(shared, &wrong, course, cheapest)), wrong }
        });
        self.meter.add(RUNS_PER_ROW);
        if options.interrupt.is_raised() {
            return Err(Error::new("stopped by Ctrl-C"));
        }
        result.filter(|result| result.ways.probability.fitted() > 0.0 || !result.wrong.is_empty()).ok_or_else(cannot)
    }

    /// The slips in the working that could lie behind each wrong cell.
    fn plans<'c>(
        &self,
        shared: &SharedRow,
        wrong: &[usize],
        course: &Course<'c>,
        cheapest: &mut Vec<(Scene<'c>, Account)>,
    ) -> Vec<Vec<Plan>> {
        let findings = self.rival.compared().findings.iter();
        let mut found = Vec::new();
        for located in findings.filter(|located| located.row == shared.row && wrong.contains(&located.column)) {
            let Some(mut scene) = course.scene(located) else { continue };
            scene.hold_only(&shared.columns);
            // What is improbable for one cell alone may be the best account of two.
            let at_least = if wrong.len() > 1 && self.slips <= 2 { Cost::ENDLESS } else { Cost::NONE };
            let mut accounts = Inquiry::new(&scene, self.slips, at_least, None, self.meter).accounts;
            cheapest.extend(accounts.first().map(|account| (scene, account.clone())));
            accounts.sort_by_key(|account| account.price(self.rates).rarity);
            found.push(accounts.into_iter().map(|account| account.working).collect());
        }
        found
    }
}
