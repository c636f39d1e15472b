//! `compare with`: lays the clean tablet beside a real one.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::align::{Pairing, WHOLLY_DIFFERENT, align};
use super::clean::{CleanRow, Compared, LocatedFinding, grid_column, wrong_cells};
use super::driver::Driver;
use super::measure_cells::{agreement, refuse_number, settled};
use crate::compile::Program;
use crate::input::{Error, Result, Span};
use crate::machine::{Fault, Manner, Ran, Tally};
use crate::measure::Measure;
use crate::number::{Number, Places, counted};
use crate::report::{Agreement, Block, ComparedCell, ComparedRow, Comparison, Finding, Standing};
use crate::slip::{Neighbours, are_near};
use crate::tablet::{self, Grid, Likeness, Reading, State};

/// A number or a measure of the clean tablet, in its column of the real one.
struct Placed {
    column: usize,
    number: Number,
    places: Places,
    measure: Option<Measure>,
}

/// Each clean row's numbers, by the real tablet's columns.
fn lay_out(clean: &[CleanRow], grid: &Grid, program: &Program) -> Result<Vec<Vec<Placed>>> {
    let mut known_columns = BTreeMap::new();
    let mut rows = Vec::new();
    for row in clean {
        let mut laid: Vec<Placed> = Vec::new();
        for cell in &row.cells {
            let measure = cell.copied_measure().cloned();
            let copied = if grid.is_exact { cell.copied_exactly() } else { cell.copied().cloned() };
            let Some(number) = copied.or_else(|| measure.as_ref().map(Measure::number)) else { continue };
            if cell.scale.is_negative && !grid.is_exact {
                let message = format!("-{number} has been copied, and this comparison heeds no signs");
                return Err(Error::new(message).with_hint("add the word `exactly`"));
            }
            let key = (cell.column, cell.manner == Manner::Counted);
            let column = match known_columns.get(&key) {
                Some(column) => *column,
                None => grid_column(cell, grid, program)?,
            };
            known_columns.insert(key, column);
            if laid.iter().any(|other| other.column == column) {
                let message = format!("two cells of one row fall in column {} of {}", grid.columns[column], grid.name);
                return Err(Error::new(message).with_hint("name the column in each `copy`"));
            }
            laid.push(Placed { column, places: number.places().unwrap_or_default(), number, measure });
        }
        rows.push(laid);
    }
    Ok(rows)
}

fn reading_of(cell: &tablet::Cell) -> Option<&Reading> {
    if let tablet::Cell::Number(reading) = cell { Some(reading) } else { None }
}

/// Whether sizes count, and the clay with its restorations is another number.
fn is_restored_at_other_size(reading: &Reading, number: &Number) -> bool {
    reading.size.is_some()
        && reading.has_state(State::Restored)
        && reading.exact_value().is_some_and(|read| read != *number)
}

/// How unlike the clay a number is. One that is nearly right speaks for a pairing, and one that is lost does not.
fn unlikeness(ours: &Placed, theirs: &tablet::Cell, inscribed: Option<&Places>) -> u32 {
    if let Some(measure) = &ours.measure {
        let tablet::Cell::Measure(clay) = theirs else { return WHOLLY_DIFFERENT };
        return if clay.likeness(measure) == Likeness::Same { 0 } else { WHOLLY_DIFFERENT - 1 };
    }
    if reading_of(theirs).is_some_and(|reading| !reading.is_wholly_lost() && reading.survives_in(&ours.places)) {
        return 0;
    }
    match inscribed {
        Some(clay) if ours.places.len() > 2 && are_near(clay, &ours.places) => WHOLLY_DIFFERENT * 3 / 4,
        Some(_) => WHOLLY_DIFFERENT - 1,
        None => WHOLLY_DIFFERENT,
    }
}

/// Pairs the clean rows that have cells with the real tablet's rows.
fn pair(laid: &[Vec<Placed>], grid: &Grid) -> Result<Vec<Pairing>> {
    let filled: Vec<usize> = (0..laid.len()).filter(|&row| !laid[row].is_empty()).collect();
    let clay: Vec<Vec<Option<Places>>> =
        grid.rows.iter().map(|row| row.cells.iter().map(tablet::Cell::inscribed_places).collect()).collect();
    let cost = |ours: usize, theirs: usize| {
        let cells = &laid[filled[ours]];
        let of_cell =
            |cell: &Placed| unlikeness(cell, &grid.rows[theirs].cells[cell.column], clay[theirs][cell.column].as_ref());
        cells.iter().map(of_cell).sum::<u32>() / cells.len() as u32
    };
    let Some(mut pairings) = align(filled.len(), grid.rows.len(), cost) else {
        let sizes = format!("{} and {}", counted(filled.len(), "row"), grid.rows.len());
        return Err(Error::new(format!("{sizes} are past the limit of what can be aligned"))
            .with_hint("compare the tablet in parts"));
    };
    for pairing in &mut pairings {
        pairing.ours = pairing.ours.map(|ours| filled[ours]);
    }
    Ok(pairings)
}

/// For each row of the real tablet, the clean row that stands beside it.
fn beside(pairings: &[Pairing]) -> Vec<Option<usize>> {
    pairings.iter().filter(|pairing| pairing.theirs.is_some()).map(|pairing| pairing.ours).collect()
}

/// The real tablet's columns that the script fills. A sheet must be readable in all of them.
fn compared_columns(laid: &[Vec<Placed>], grid: &Grid) -> Result<Vec<usize>> {
    let mut columns: Vec<usize> = laid.iter().flatten().map(|cell| cell.column).collect();
    columns.sort_unstable();
    columns.dedup();
    if columns.is_empty() {
        return Err(
            Error::new("nothing has been copied to the clean tablet").with_hint("`copy left to II` writes a cell")
        );
    }
    for cell in grid.rows.iter().flat_map(|row| columns.iter().map(|&column| &row.cells[column])) {
        if grid.is_sheet
            && let tablet::Cell::Unreadable(cause) = cell
        {
            return Err(Error::worded(cause.clone()));
        }
    }
    Ok(columns)
}

/// Compares the rows that have been paired, and gathers the findings.
struct Comparer<'c> {
    grid: &'c Grid,
    clean: &'c [CleanRow],
    laid: &'c [Vec<Placed>],
    columns: &'c [usize],
    /// How many findings the report has already.
    first_finding: usize,
    findings: Vec<LocatedFinding>,
}

impl Comparer<'_> {
    fn row(&mut self, pairing: Pairing) -> Result<ComparedRow> {
        let (label, standing) = match (pairing.ours, pairing.theirs) {
            (Some(_), Some(theirs)) => (self.grid.rows[theirs].label.clone(), Standing::Matched),
            (None, Some(theirs)) => (self.grid.rows[theirs].label.clone(), Standing::Missing),
            (ours, None) => ((ours.unwrap_or(0) + 1).to_string(), Standing::Surplus),
        };
        Ok(ComparedRow {
            row: label,
            standing,
            cells: self.columns.iter().map(|&column| self.cell(pairing, column)).collect::<Result<_>>()?,
            workings: pairing.ours.map(|row| self.clean[row].workings.clone()).unwrap_or_default(),
        })
    }

    fn add_finding(&mut self, row: usize, column: usize, reading: &Reading, number: &Number, measure: Option<String>) {
        let grid = self.grid;
        let mut finding = Finding::new(&grid.name, &grid.rows[row].label, &grid.columns[column], reading, number);
        finding.is_composite = grid.is_composite;
        finding.computed_measure = measure;
        self.findings.push(LocatedFinding { finding, row, column });
    }

    /// A sheet's cell of the wrong sort is an error. A transliteration's is passed over.
    fn in_sheet<T>(&self, result: Result<T>, row: usize, column: usize) -> Result<Option<T>> {
        let grid = self.grid;
        match result {
            Err(error) if grid.is_sheet => {
                Err(error.after(format!("in {}-{} of {}, ", grid.rows[row].label, grid.columns[column], grid.name)))
            }
            result => Ok(result.ok()),
        }
    }

    fn measure_cell(&mut self, ours: &Measure, row: Option<usize>, column: usize) -> Result<ComparedCell> {
        let grid = self.grid;
        let mut cell = ComparedCell {
            computed_measure: Some(ours.printed()),
            ..ComparedCell::unchecked(
                row.and_then(|row| grid.rows[row].cells[column].reading()).cloned(),
                Some(ours.number()),
            )
        };
        let Some(row) = row else { return Ok(cell) };
        let clay = &grid.rows[row].cells[column];
        let Some(ours) = self.in_sheet(settled(ours, clay), row, column)? else { return Ok(cell) };
        cell.computed = Some(ours.number());
        cell.computed_measure = Some(ours.printed());
        cell.agreement = agreement(&ours, clay, self.first_finding + self.findings.len());
        if let (Agreement::Finding(_), Some(reading)) = (&cell.agreement, clay.reading()) {
            self.add_finding(row, column, reading, &ours.number(), cell.computed_measure.clone());
        }
        Ok(cell)
    }

    fn cell(&mut self, pairing: Pairing, column: usize) -> Result<ComparedCell> {
        let grid = self.grid;
        let inscribed = pairing.theirs.and_then(|row| grid.rows[row].cells[column].reading());
        let ours = pairing.ours.and_then(|row| self.laid[row].iter().find(|cell| cell.column == column));
        if let Some(measure) = ours.and_then(|ours| ours.measure.as_ref()) {
            return self.measure_cell(measure, pairing.theirs, column);
        }
        if let (Some(_), Some(row)) = (ours, pairing.theirs) {
            self.in_sheet(refuse_number(&grid.rows[row].cells[column]), row, column)?;
        }
        let mut agreement = Agreement::Unchecked;
        if let (Some(reading), Some(ours), Some(row)) = (inscribed, ours, pairing.theirs)
            && !reading.is_wholly_lost()
            && !reading.is_measure()
        {
            if !reading.survives_in(&ours.places) || !reading.has_size_of(&ours.number) {
                agreement = Agreement::Finding(self.first_finding + self.findings.len());
                self.add_finding(row, column, reading, &ours.number, None);
            } else if !reading.is_inscribed_as(&ours.places) || is_restored_at_other_size(reading, &ours.number) {
                agreement = Agreement::RestorationDiffers;
            } else {
                agreement = Agreement::Agrees;
            }
        }
        Ok(ComparedCell {
            inscribed: inscribed.cloned(),
            computed: ours.map(|ours| ours.number.clone()),
            computed_measure: None,
            agreement,
            is_exact: grid.is_exact,
        })
    }
}

impl Driver<'_, '_> {
    pub(super) fn compare(&mut self, tablet: usize, quietly: bool, span: Span) -> Ran<()> {
        let clean = self.clean_tablet(span)?;
        let program = self.machine.program();
        let grid = &*program.tablets[tablet].grid;
        let here = |error: Error| Fault::of(span, error);
        let laid = lay_out(&clean, grid, program).map_err(here)?;
        let columns = compared_columns(&laid, grid).map_err(here)?;
        self.spend((laid.len() * grid.rows.len()).min(4_000_000) as u64 * 2, span)?;
        let pairings = pair(&laid, grid).map_err(here)?;
        let first_finding = self.report.findings.len();
        let mut comparer =
            Comparer { grid, clean: &clean, laid: &laid, columns: &columns, first_finding, findings: Vec::new() };
        let comparison = Comparison {
            tablet: grid.name.clone(),
            columns: columns.iter().map(|&column| grid.columns[column].clone()).collect(),
            rows: pairings.iter().map(|&pairing| comparer.row(pairing)).collect::<Result<_>>().map_err(here)?,
        };
        let findings = comparer.findings;
        self.machine.set_tally(Tally {
            findings: findings.len() as u32,
            matched_rows: comparison.count(Standing::Matched) as u32,
            missing_rows: comparison.count(Standing::Missing) as u32,
            surplus_rows: comparison.count(Standing::Surplus) as u32,
        });
        if quietly {
            return Ok(());
        }
        let beside = beside(&pairings);
        let wrong = wrong_cells(&clean, &beside, grid, program);
        self.keep(Compared { tablet, clean, beside, findings, wrong }, span)?;
        let cells = (comparison.rows.len() * columns.len()) as u64;
        self.emit(Block::Comparison(comparison), cells, span)
    }

    /// Keeps a comparison's findings for the report, and the rest of it for a search.
    fn keep(&mut self, compared: Compared, span: Span) -> Ran<()> {
        let is_copy = !Arc::ptr_eq(&compared.clean, &self.records.clean.rows);
        self.hold(4 * compared.findings.len() as u64 + if is_copy { self.records.clean.held / 2 } else { 1 }, span)?;
        self.report.findings.extend(compared.findings.iter().map(|located| located.finding.clone()));
        if !self.has_compared {
            self.records.compared.clear();
        }
        self.has_compared = true;
        self.records.compared.push(compared);
        Ok(())
    }

    /// The values that the script has computed for the rows above and below one of a tablet's.
    pub(super) fn neighbours(&mut self, tablet: usize, row: usize, span: Span) -> Ran<Neighbours> {
        let clean = self.clean_tablet(span)?;
        let program = self.machine.program();
        let is_same_tablet =
            |compared: &&Compared| program.tablets[compared.tablet].is_same_as(&program.tablets[tablet]);
        if let Some(compared) = self.records.compared.iter().rfind(is_same_tablet) {
            return Ok(compared.neighbours(row));
        }
        // With no comparison, rows are placed by their cells, or else by their count.
        let grid = &program.tablets[tablet].grid;
        let pairings = lay_out(&clean, grid, program).and_then(|laid| pair(&laid, grid)).unwrap_or_default();
        let mut placed = Compared { tablet, beside: beside(&pairings), clean, findings: Vec::new(), wrong: Vec::new() };
        if placed.adjacent(row).next().is_none() {
            placed.beside = (0..placed.clean.len()).map(Some).collect();
        }
        placed.wrong = wrong_cells(&placed.clean, &placed.beside, grid, program);
        Ok(placed.neighbours(row))
    }
}
