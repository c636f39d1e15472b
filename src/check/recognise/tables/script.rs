//! Makes a finding's line into an ordinary script, in which its slips can be searched.

use super::solution::{Solution, SolvedCell, surviving_places};
use super::stretch::Stretch;
use crate::report::Blame;
use crate::tablet::{Reading, State};

/// The label that the finding's line has in the script.
pub(in crate::check) const ROW: &str = "2";

/// The label of the first earlier line whose error the finding may build on.
const FIRST_LENDER: usize = 101;

/// A script that computes a line, its neighbours and the table's earlier wrong lines, and compares them with what they say.
pub(super) fn script(stretch: &Stretch<'_>, index: usize, wrong: &SolvedCell) -> Option<String> {
    let kind = stretch.kind;
    if wrong.reading == Reading::none() {
        return None;
    }
    let clay = searched_reading(wrong)?;
    let is_result = kind.results.iter().any(|result| result.name == wrong.name);
    let mut columns =
        if is_result { kind.results.iter().map(|result| result.name).collect() } else { vec![wrong.name] };
    columns.dedup();
    let has_lenders = is_result && kind.head.is_some() && kind.argument.is_some() && !kind.is_chain();
    let lent = |line: usize, column: usize| {
        if has_lenders && line < index { lent_reading(stretch.at(line)?, column, wrong) } else { None }
    };
    let above = index.wrapping_sub(1);
    let mut lines = Vec::new();
    // With no line between, an earlier one would pass for the line above.
    if stretch.at(above).is_some() {
        for line in stretch.rows().start..above {
            if columns.iter().any(|&column| lent(line, column).is_some()) {
                lines.push(((FIRST_LENDER + lines.len()).to_string(), line));
            }
        }
    }
    lines.extend([("1".into(), above), (ROW.into(), index)]);
    // In a chain the next line starts from this one's error, and must not lend it back.
    if !kind.is_chain() {
        lines.push(("3".into(), index + 1));
    }
    let mut rows = String::new();
    let mut steps = String::new();
    for (label, line) in lines {
        let Some(solution) = stretch.at(line) else { continue };
        let cell = |&column: &usize| {
            if let Some(reading) = lent(line, column) {
                Some(reading.transliterate())
            } else if line != index {
                Some(solution.values[column].as_ref()?.unscaled().to_string())
            } else if column == wrong.name {
                Some(clay.transliterate())
            } else {
                Some(as_written(solution, column))
            }
        };
        let Some(cells) = columns.iter().map(cell).collect::<Option<Vec<String>>>() else { continue };
        rows += &format!("{label} | {}\n", cells.join(" | "));
        if is_result {
            let values: Vec<String> =
                solution.values[..kind.parameters].iter().flatten().map(ToString::to_string).collect();
            steps += &format!("{}({})\nnext row\n", kind.name, values.join(", "));
        } else {
            let value = solution.values[wrong.name].as_ref()?;
            steps += &format!("copy {value} to \"{}\"\nnext row\n", kind.names[wrong.name]);
        }
    }
    let header: Vec<String> = columns.iter().map(|&column| kind.column(column)).collect();
    Some(format!("tablet clay\nrow | {}\n{rows}end\n{steps}compare with clay\n", header.join(" | ")))
}

/// An editor's slip is searched as if it stood on the clay.
fn searched_reading(cell: &SolvedCell) -> Option<Reading> {
    if cell.blame.is_some_and(Blame::is_editors) {
        Some(Reading::of(&cell.reading.edited()?.places()?))
    } else if cell.reading.has_state(State::Restored) && cell.reading.is_corrected() {
        // A comparison would let the restored places take up the error.
        Some(Reading::of(&cell.reading.inscribed()?.places()?))
    } else {
        Some(cell.reading.clone())
    }
}

/// An earlier line's wrong cell, if the finding's author could have seen it. No scribe saw an editor's, and no
/// editor builds on an error that he has marked.
fn lent_reading(earlier: &Solution, column: usize, finding: &SolvedCell) -> Option<Reading> {
    let cell = earlier.wrong_cells().find(|cell| cell.name == column && cell.reading != Reading::none())?;
    let is_editors = |cell: &SolvedCell| cell.blame.is_some_and(Blame::is_editors);
    let was_trusted = if is_editors(finding) { cell.blame != Some(Blame::ScribeMarked) } else { !is_editors(cell) };
    if was_trusted { searched_reading(cell) } else { None }
}

fn as_written(solution: &Solution, column: usize) -> String {
    solution.cells.iter().find(|cell| cell.name == column).map_or("-".into(), |cell| cell.reading.transliterate())
}

/// A script that works each line whose result survives, and copies its other surviving numbers.
pub(super) fn table_script(stretch: &Stretch<'_>) -> String {
    let kind = stretch.kind;
    let mut steps = String::new();
    for entry in stretch.entries.iter().filter(|entry| entry.doubt.is_none()) {
        let Some(solution) = &entry.solution else { continue };
        let survives = |cell: &&SolvedCell| surviving_places(&cell.reading) > 0;
        let mut names: Vec<usize> = solution.cells.iter().filter(survives).map(|cell| cell.name).collect();
        names.sort_unstable();
        names.dedup();
        let is_result = |name: &usize| kind.results.iter().any(|result| result.name == *name);
        let values: Vec<String> =
            solution.values[..kind.parameters].iter().flatten().map(ToString::to_string).collect();
        if !names.iter().any(is_result) || values.len() < kind.parameters {
            continue;
        }
        steps += &format!("{}({})\n", kind.name, values.join(", "));
        for &name in names.iter().filter(|name| !is_result(name)) {
            if let Some(value) = &solution.values[name] {
                steps += &format!("copy {value} to \"{}\"\n", kind.names[name]);
            }
        }
        steps += "next row\n";
    }
    steps
}
