//! Makes claims of any genre into scripts: one to search a finding in, one to count occasions for error, and one to read.

use super::builder::Script;
use super::terms::{ScribesWorking, Term};
use crate::check::claim::{Claim, Written};
use crate::check::recognised::{ClaimedLine, ClaimedTable, Succession};
use crate::measure::Amount;
use crate::report::{Agreement, Blame};
use crate::tablet::{Reading, State};

/// The label that a finding's line has in its script.
pub(in crate::check) const ROW: &str = "2";

/// The label of the first earlier line whose error the finding may build on.
const FIRST_LENDER: usize = 101;

/// A cell that is not compared.
const EMPTY: &str = "-";

/// One line of a table or a problem, with the others.
#[derive(Clone, Copy)]
pub(in crate::check) struct Passage<'p> {
    pub lines: &'p [ClaimedLine],
    pub succession: Succession,
    pub index: usize,
}

/// Works a claim, and copies its value to `column`.
fn work(script: &mut Script, claim: &Claim, column: &str) {
    match (&claim.working, &claim.written) {
        (ScribesWorking::Call(procedure, values), _) => script.call(procedure, values),
        (ScribesWorking::Steps(steps, result), _) => {
            for step in steps {
                script.step(step);
            }
            script.copy(result, column);
        }
        (ScribesWorking::Copied, Written::Measure { right, .. }) => script.copy(&Term::Measure(right.clone()), column),
        (ScribesWorking::Copied, _) => script.copy(&claim.right.clone().into(), column),
    }
}

/// Works each column of a line once, and ends the row. One call of a procedure fills all of its columns.
fn work_line<'c>(script: &mut Script, claims: impl IntoIterator<Item = &'c Claim>) {
    let mut filled: Vec<&String> = Vec::new();
    for claim in claims {
        if !filled.contains(&&claim.column) {
            work(script, claim, &claim.column);
            filled.extend(columns_filled(claim));
        }
    }
    script.next_row();
}

fn columns_filled(claim: &Claim) -> &[String] {
    match &claim.working {
        ScribesWorking::Call(procedure, _) => &procedure.columns,
        _ => std::slice::from_ref(&claim.column),
    }
}

fn right_cell(claim: &Claim) -> String {
    match &claim.written {
        Written::Measure { right, .. } => right.system.standard(&right.amounts[0]),
        _ => claim.right.unscaled().to_string(),
    }
}

/// The cell in which a claim's error can be seen. An editor's slip is written as if it stood on the clay.
fn wrong_cell(claim: &Claim, blame: Blame) -> Option<String> {
    if let Written::Measure { written, right } = &claim.written {
        let (quantity, system) = (right.amounts[0].quantity, &right.system);
        let sizes =
            if blame.is_editors() { written.edited_sizes(quantity, system) } else { written.sizes(quantity, system) };
        return Some(system.standard(&Amount { quantity, size: sizes.into_iter().next()? }));
    }
    let reading = claim.reading();
    let number = if blame.is_editors() {
        reading.edited()?
    } else if reading.has_state(State::Restored) && reading.is_corrected() {
        // A comparison would let the restored places take up the error.
        reading.inscribed()?
    } else {
        return (reading != Reading::none()).then(|| reading.transliterate());
    };
    Some(Reading::of(&number.places()?).transliterate())
}

/// A script that works a finding's line, its neighbours and any earlier wrong lines that it may build on, and compares
/// them with the clay. `None` if the finding has no number to search for.
pub(in crate::check) fn for_search(passage: Passage<'_>, wrong: &Claim) -> Option<Script> {
    let blame = wrong.blame()?;
    let clay = wrong_cell(wrong, blame)?;
    let columns = columns_filled(wrong);
    let may_build = passage.succession == Succession::Cumulative && !matches!(wrong.working, ScribesWorking::Copied);
    let lent = |index: usize, column: &str| {
        let earlier = passage.lines[index].claim_in(column).filter(|_| may_build && index < passage.index)?;
        wrong_cell(earlier, earlier.blame().filter(|&lender| could_trust(blame, lender))?)
    };
    let is_lender = |index: usize| columns.iter().any(|column| lent(index, column).is_some());
    let mut rows = Vec::new();
    let mut steps = Script::default();
    for (label, index) in lines_searched(passage, is_lender) {
        let (line, is_own) = (&passage.lines[index], index == passage.index);
        let worked = if is_own { Some(wrong) } else { columns.iter().find_map(|column| line.claim_in(column)) };
        let Some(worked) = worked else { continue };
        let mut row = vec![label];
        for column in columns {
            row.push(match line.claim_in(column) {
                _ if is_own && *column == wrong.column => clay.clone(),
                Some(claim) if is_own => claim.reading().transliterate(),
                Some(claim) => lent(index, column).unwrap_or_else(|| right_cell(claim)),
                None => EMPTY.into(),
            });
        }
        rows.push(row);
        work_line(&mut steps, [worked]);
    }
    let mut script = Script::default();
    script.tablet(columns, &rows);
    script.append(steps);
    script.compare();
    Some(script)
}

/// Whether the author of a finding could have built on an earlier error. No scribe saw an editor's, and no editor builds
/// on one that he has marked.
fn could_trust(finding: Blame, earlier: Blame) -> bool {
    if finding.is_editors() { earlier != Blame::ScribeMarked } else { !earlier.is_editors() }
}

/// The lines of a search's script, each with its label there.
fn lines_searched(passage: Passage<'_>, is_lender: impl Fn(usize) -> bool) -> Vec<(String, usize)> {
    let Passage { lines, succession, index } = passage;
    let mut searched = Vec::new();
    // With no line directly above, an earlier one would pass for that.
    if index > 0 && !lines[index].is_after_gap {
        for earlier in (0..index - 1).filter(|&earlier| is_lender(earlier)) {
            searched.push(((FIRST_LENDER + searched.len()).to_string(), earlier));
        }
        searched.push(("1".into(), index - 1));
    }
    searched.push((ROW.into(), index));
    // In a chain the next line starts from this one's error, and must not lend it back.
    if succession != Succession::Chain && lines.get(index + 1).is_some_and(|below| !below.is_after_gap) {
        searched.push(("3".into(), index + 1));
    }
    searched
}

fn is_settled(agreements: &[Agreement]) -> bool {
    !agreements.iter().any(|agreement| matches!(agreement, Agreement::Doubt(_) | Agreement::Unread))
}

fn is_copied(claim: &&Claim) -> bool {
    matches!(claim.working, ScribesWorking::Copied)
}

/// A script with a row for each line in which an error would have been seen, which makes each number that survives there.
pub(in crate::check) fn occasions_of_table(table: &ClaimedTable, agreements: &[Vec<Agreement>]) -> Script {
    let mut script = Script::default();
    for (line, agreements) in table.lines.iter().zip(agreements) {
        let surviving = line.claims.iter().filter(|claim| claim.survives());
        let (copied, worked): (Vec<&Claim>, Vec<&Claim>) = surviving.partition(is_copied);
        // Where a line has a result, an error in its other numbers shows only against that.
        let is_only_copied = !copied.is_empty() && line.claims.iter().all(|claim| is_copied(&claim));
        if is_settled(agreements) && (!worked.is_empty() || is_only_copied) {
            work_line(&mut script, worked.into_iter().chain(copied));
        }
    }
    script
}

/// The same for the steps of a problem, where an operand can be held against an earlier step.
pub(in crate::check) fn occasions_of_problem(steps: &[ClaimedLine], agreements: &[Vec<Agreement>]) -> Script {
    let mut script = Script::default();
    for (step, agreements) in steps.iter().zip(agreements) {
        if matches!(agreements.first(), Some(Agreement::Agrees | Agreement::Finding(_))) {
            let (copied, worked): (Vec<&Claim>, Vec<&Claim>) =
                step.claims.iter().filter(|claim| claim.survives()).partition(is_copied);
            for (index, claim) in worked.into_iter().chain(copied).enumerate() {
                work(&mut script, claim, &format!("number {index}"));
            }
            script.next_row();
        }
    }
    script
}

/// A script that works every line of a table, and compares it with the text. It differs from the text only at findings.
pub(in crate::check) fn whole_table(table: &ClaimedTable, agreements: &[Vec<Agreement>]) -> Script {
    let mut columns = table.columns.clone();
    for column in table.lines.iter().flat_map(|line| &line.claims).flat_map(columns_filled) {
        if !columns.contains(column) {
            columns.push(column.clone());
        }
    }
    let mut rows = Vec::new();
    let mut steps = Script::default();
    for (line, agreements) in table.lines.iter().zip(agreements) {
        if !is_settled(agreements) || !line.claims.iter().any(Claim::survives) {
            steps.paragraph(&format!("{}: left out, because it is doubtful, unread or lost.", line.row));
            continue;
        }
        let cell = |column: &String| line.claim_in(column).and_then(compared_cell).unwrap_or(EMPTY.into());
        rows.push([line.row.clone()].into_iter().chain(columns.iter().map(cell)).collect());
        steps.paragraph(&line.row);
        work_line(&mut steps, &line.claims);
    }
    let mut script = Script::default();
    if rows.is_empty() {
        return steps;
    }
    script.tablet(&columns, &rows);
    script.append(steps);
    script.compare();
    script
}

/// A claim's cell, written so that a comparison finds just what the judge has found.
fn compared_cell(claim: &Claim) -> Option<String> {
    match (claim.blame(), &claim.written) {
        (Some(blame), _) => wrong_cell(claim, blame),
        (None, Written::Number(reading)) if reading.agrees_with(&claim.right) => Some(reading.transliterate()),
        (None, _) => claim.survives().then(|| right_cell(claim)),
    }
}
