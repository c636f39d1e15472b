//! `compare with`: lays the clean tablet beside a real one.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::align::{Pairing, WHOLLY_DIFFERENT, align};
use super::fault::{Fault, Ran};
use super::session::{CleanRow, Run};
use super::state::Manner;
use super::{Cell, Program};
use crate::error::{Error, Result};
use crate::number::{Number, Places};
use crate::phrase::counted;
use crate::report::{Agreement, Block, ComparedCell, ComparedRow, Comparison, Finding, Standing};
use crate::slip::{Neighbours, are_near};
use crate::source::Span;
use crate::tablet::{self, Grid};

/// A comparison, as a search needs it.
#[derive(Clone)]
pub(crate) struct Compared {
    pub tablet: usize,
    pub clean: Arc<Vec<CleanRow>>,
    /// For each row of the real tablet, the clean row that stands beside it.
    pub beside: Vec<Option<usize>>,
    /// Each finding, with the real tablet's row and column. They are in the order of the report's.
    pub findings: Vec<(Finding, [usize; 2])>,
}

impl Compared {
    /// The clean rows beside the rows above and below a row of the real tablet.
    pub fn adjacent(&self, row: usize) -> impl Iterator<Item = (usize, &CleanRow)> {
        let rows = row.checked_sub(1).into_iter().chain([row + 1]);
        rows.filter_map(|row| Some((row, &self.clean[(*self.beside.get(row)?)?])))
    }

    pub fn neighbours(&self, row: usize) -> Neighbours {
        let mut all = Neighbours::default();
        for values in self.adjacent(row).filter_map(|(_, row)| row.values.as_ref()) {
            all.given.extend(values.given.iter().cloned());
            all.worked.extend(values.worked.iter().cloned());
        }
        all.worked.retain(|value| !all.given.contains(value));
        all
    }
}

/// The column of a real tablet that a cell is compared with.
pub(crate) fn grid_column(cell: &Cell, grid: &Grid, program: &Program) -> Result<usize> {
    match cell.manner {
        Manner::Counted if cell.column < grid.number_columns.len() => Ok(grid.number_columns[cell.column]),
        Manner::Counted => Err(Error::new(format!(
            "a row has more cells than the {} of {}",
            counted(grid.number_columns.len(), "column"),
            grid.name
        ))
        .with_hint("`next row` starts another row")),
        _ => grid.column(&program.column_name(cell.column)),
    }
}

/// A clean row's numbers, by the real tablet's columns.
type Laid = Vec<(usize, Number, Places)>;

fn lay_out(clean: &[CleanRow], grid: &Grid, program: &Program) -> Result<Vec<Laid>> {
    let mut known: BTreeMap<(usize, bool), usize> = BTreeMap::new();
    let mut lay = |row: &CleanRow| {
        let mut laid = Laid::new();
        for (cell, number) in row.cells.iter().filter_map(|cell| Some((cell, cell.copied()?))) {
            let key = (cell.column, cell.manner == Manner::Counted);
            let column = known.get(&key).map_or_else(|| grid_column(cell, grid, program), |column| Ok(*column))?;
            known.insert(key, column);
            if laid.iter().any(|(other, ..)| *other == column) {
                return Err(Error::new(format!(
                    "two cells of one row fall in column {} of {}",
                    grid.columns[column], grid.name
                ))
                .with_hint("name the column in each `copy`"));
            }
            laid.push((column, number.clone(), number.places().unwrap_or_default()));
        }
        Ok(laid)
    };
    clean.iter().map(&mut lay).collect()
}

/// Pairs the clean rows that have cells with the real tablet's rows.
fn pair(laid: &[Laid], grid: &Grid) -> Result<Vec<Pairing>> {
    let filled: Vec<usize> = (0..laid.len()).filter(|&row| !laid[row].is_empty()).collect();
    let inscribed = |cell: &tablet::Cell| {
        if let tablet::Cell::Number(reading) = cell { reading.inscribed()?.places() } else { None }
    };
    let clay: Vec<Vec<Option<Places>>> =
        grid.rows.iter().map(|row| row.cells.iter().map(inscribed).collect()).collect();
    let cost = |ours: usize, theirs: usize| {
        let cells = &laid[filled[ours]];
        // A cell that is nearly right speaks for a pairing, and one that is lost does not.
        let cost = |(column, _, places): &(usize, Number, Places)| match (
            &grid.rows[theirs].cells[*column],
            &clay[theirs][*column],
        ) {
            (tablet::Cell::Number(reading), _) if !reading.is_wholly_lost() && reading.survives_in(places) => 0,
            (_, Some(clay)) if places.len() > 2 && are_near(clay, places) => WHOLLY_DIFFERENT * 3 / 4,
            (_, Some(_)) => WHOLLY_DIFFERENT - 1,
            _ => WHOLLY_DIFFERENT,
        };
        cells.iter().map(cost).sum::<u32>() / cells.len() as u32
    };
    let pairings = align(filled.len(), grid.rows.len(), cost).ok_or_else(|| {
        Error::new(format!(
            "{} and {} are past the limit of what can be aligned",
            counted(filled.len(), "row"),
            grid.rows.len()
        ))
        .with_hint("compare the tablet in parts")
    })?;
    Ok(pairings.into_iter().map(|(ours, theirs)| (ours.map(|ours| filled[ours]), theirs)).collect())
}

fn beside(pairings: &[Pairing]) -> Vec<Option<usize>> {
    pairings.iter().filter(|(_, theirs)| theirs.is_some()).map(|(ours, _)| *ours).collect()
}

fn judge(
    finding: impl FnOnce(&tablet::Reading, &Number) -> usize,
    clay: Option<&tablet::Cell>,
    ours: Option<&(usize, Number, Places)>,
) -> ComparedCell {
    let inscribed = if let Some(tablet::Cell::Number(reading)) = clay { Some(reading) } else { None };
    let agreement = match (inscribed.filter(|reading| !reading.is_wholly_lost()), ours) {
        (Some(reading), Some((_, number, places))) if !reading.survives_in(places) => {
            Agreement::Finding(finding(reading, number))
        }
        (Some(reading), Some((.., places))) if !reading.is_inscribed_as(places) => Agreement::RestorationDiffers,
        (Some(_), Some(_)) => Agreement::Agrees,
        _ => Agreement::Unchecked,
    };
    ComparedCell { inscribed: inscribed.cloned(), computed: ours.map(|(_, number, _)| number.clone()), agreement }
}

impl Run<'_, '_> {
    pub(super) fn compare(&mut self, tablet: usize, quietly: bool, span: Span) -> Ran<()> {
        let (clean, program) = (self.clean_tablet(span)?, self.machine.program);
        let grid = &*program.tablets[tablet].grid;
        let laid = lay_out(&clean, grid, program).map_err(|error| Fault::of(span, error))?;
        let mut columns: Vec<usize> = laid.iter().flatten().map(|(column, ..)| *column).collect();
        columns.sort_unstable();
        columns.dedup();
        if columns.is_empty() {
            return Err(Fault::plain(
                span,
                "nothing has been copied to the clean tablet",
                "`copy left to II` writes a cell",
            ));
        }
        for cell in grid.rows.iter().flat_map(|row| columns.iter().map(|&column| &row.cells[column])) {
            if let (tablet::Cell::Unreadable(cause), true) = (cell, grid.is_sheet) {
                return Err(Fault::of(span, Error::new(cause)));
            }
        }
        self.machine.spend((laid.len() * grid.rows.len()).min(4_000_000) as u64 * 2, span)?;
        let pairings = pair(&laid, grid).map_err(|error| Fault::of(span, error))?;
        let (mut findings, mut rows) = (Vec::new(), Vec::new());
        for &(ours, theirs) in &pairings {
            let label = theirs.map_or_else(|| (ours.unwrap_or(0) + 1).to_string(), |row| grid.rows[row].label.clone());
            let mut cell = |column: usize| {
                let finding = |reading: &tablet::Reading, number: &Number| {
                    let index = self.report.findings.len() + findings.len();
                    findings.push((
                        Finding {
                            is_composite: grid.is_composite,
                            ..Finding::new(&grid.name, &label, &grid.columns[column], reading, number)
                        },
                        [theirs.unwrap_or(0), column],
                    ));
                    index
                };
                judge(
                    finding,
                    theirs.map(|row| &grid.rows[row].cells[column]),
                    ours.and_then(|row| laid[row].iter().find(|cell| cell.0 == column)),
                )
            };
            let cells = columns.iter().map(|&column| cell(column)).collect();
            let standing = match (ours, theirs) {
                (Some(_), Some(_)) => Standing::Matched,
                (Some(_), None) => Standing::Surplus,
                _ => Standing::Missing,
            };
            rows.push(ComparedRow {
                row: label,
                standing,
                cells,
                workings: ours.map(|row| clean[row].workings.clone()).unwrap_or_default(),
            });
        }
        let comparison = Comparison {
            tablet: grid.name.clone(),
            columns: columns.iter().map(|&column| grid.columns[column].clone()).collect(),
            rows,
        };
        let counts = [
            findings.len(),
            comparison.count(Standing::Matched),
            comparison.count(Standing::Missing),
            comparison.count(Standing::Surplus),
        ];
        self.machine.state.tally = Some(counts.map(|count| count as u32));
        if quietly {
            return Ok(());
        }
        self.hold(
            4 * findings.len() as u64 + if Arc::ptr_eq(&clean, &self.desk.clean) { 1 } else { self.desk.held / 2 },
            span,
        )?;
        self.report.findings.extend(findings.iter().map(|(finding, ..)| finding.clone()));
        if !std::mem::replace(&mut self.has_compared, true) {
            self.desk.compared.clear();
        }
        self.desk.compared.push(Compared { tablet, clean, beside: beside(&pairings), findings });
        let cells = (comparison.rows.len() * columns.len()) as u64;
        self.emit(Block::Comparison(comparison), cells, span)
    }

    /// The values that the script has computed for the rows above and below one of a tablet's.
    pub(super) fn neighbours(&mut self, tablet: usize, row: usize, span: Span) -> Ran<Neighbours> {
        let (clean, program) = (self.clean_tablet(span)?, self.machine.program);
        let grid = &program.tablets[tablet].grid;
        if let Some(compared) = self
            .desk
            .compared
            .iter()
            .rfind(|compared| program.tablets[compared.tablet].key == program.tablets[tablet].key)
        {
            return Ok(compared.neighbours(row));
        }
        // With no comparison, rows are placed by their cells, or else by their count.
        let pairings = lay_out(&clean, grid, program).and_then(|laid| pair(&laid, grid)).unwrap_or_default();
        let mut placed = Compared { tablet, beside: beside(&pairings), clean, findings: Vec::new() };
        if placed.adjacent(row).next().is_none() {
            placed.beside = (0..placed.clean.len()).map(Some).collect();
        }
        Ok(placed.neighbours(row))
    }
}
