//! The one judge. It makes each claim an agreement, a doubt or a finding, whatever its genre.
//!
//! | the claim is | and | so it is |
//! |---|---|---|
//! | true | something is left over | unread |
//! | true | a part of it is lost | a restoration, unless its line has another reading |
//! | true | it is worked from a finding | carried by that finding, and not accused |
//! | false | it is out by just as much as a finding | carried by that finding |
//! | false | it has another reading, or goes on from a doubt, or rests on a restoration | a doubt |
//! | false | none of those holds | a finding |

mod remarks;

use super::assessed::{Accusation, Assessed};
use super::claim::{Claim, ClaimIndex, Follows, Sureness, Written};
use super::recognised::{ClaimedLine, ClaimedProblem, ClaimedTable, Recognised, Succession};
use super::script::replay::{self, Passage};
use crate::number::{Number, Phrase, phrase};
use crate::report::{Agreement, Blame, Carried, CheckedLine, ComparedCell, Doubt, Finding, Stretch};
use crate::tablet::Text;

/// Judges what a recogniser has made of `text`. Each finding gets its script. Those of whole tables take time,
/// and are written only `with_scripts`.
pub(super) fn assess(recognised: Recognised<'_>, text: &Text, with_scripts: bool) -> Assessed {
    let mut assessed = Assessed::empty(text);
    assessed.warnings = recognised.warnings;
    assessed.text.lines = recognised.lines.unwrap_or(text.lines.len());
    assessed.text.unchecked = recognised.unchecked;
    assessed.text.unread = recognised.unread;
    assessed.text.notes = recognised.notes;
    assessed.text.numbers = recognised.numbers;
    assessed.text.measures = recognised.measures;
    let mut judge = Judge { text, with_scripts, assessed, agreements: Vec::new() };
    for table in recognised.tables {
        judge.table(table);
    }
    for problem in recognised.problems {
        judge.problem(problem);
    }
    judge.assessed
}

struct Judge<'t> {
    text: &'t Text,
    with_scripts: bool,
    assessed: Assessed,
    /// For each line so far of the table or problem in hand, the agreement of each claim.
    agreements: Vec<Vec<Agreement>>,
}

impl Judge<'_> {
    fn table(&mut self, table: ClaimedTable) {
        self.lines(&table.lines, table.succession);
        if self.with_scripts {
            self.assessed.occasions.push(replay::occasions_of_table(&table, &self.agreements));
            self.assessed.table_scripts.push(replay::whole_table(&table, &self.agreements));
        }
        let mut lines = Vec::with_capacity(table.lines.len());
        for (line, agreements) in table.lines.into_iter().zip(&self.agreements) {
            let cells = table.columns.iter().map(|column| cell(&line, agreements, column)).collect();
            lines.push(CheckedLine { row: line.row, cells });
        }
        let ClaimedTable { genre, description, columns, .. } = table;
        self.assessed.text.tables.push(Stretch { kind: genre, description, columns, lines });
    }

    fn problem(&mut self, claimed: ClaimedProblem<'_>) {
        let ClaimedProblem { mut problem, steps, script } = claimed;
        self.lines(&steps, Succession::Separate);
        if self.with_scripts {
            self.assessed.occasions.push(replay::occasions_of_problem(&steps, &self.agreements));
        }
        for (step, agreements) in problem.steps.iter_mut().zip(&self.agreements) {
            step.agreement = agreements.first().copied().unwrap_or(step.agreement);
        }
        let agreements: Vec<Agreement> = problem.steps.iter().map(|step| step.agreement).collect();
        problem.script = script(&agreements).to_string();
        self.assessed.text.problems.push(problem);
    }

    fn lines(&mut self, lines: &[ClaimedLine], succession: Succession) {
        self.agreements.clear();
        for (index, line) in lines.iter().enumerate() {
            self.agreements.push(Vec::with_capacity(line.claims.len()));
            for claim in &line.claims {
                let agreement = match claim.blame() {
                    None => self.true_claim(claim),
                    Some(blame) => self.false_claim(claim, blame, Passage { lines, succession, index }),
                };
                self.agreements[index].push(agreement);
            }
        }
    }

    fn agreement_of(&self, source: ClaimIndex) -> Option<Agreement> {
        self.agreements.get(source.line)?.get(source.claim).copied()
    }

    fn true_claim(&mut self, claim: &Claim) -> Agreement {
        if let Sureness::LeftOver(_) = claim.sureness {
            return Agreement::Unread;
        }
        self.assessed.text.notes.extend(remarks::on_true_claim(claim));
        if claim.has_loss() && self.other_reading(claim).is_none() {
            self.assessed.text.restorations.push(remarks::restoration(claim));
        }
        if claim.has_loss() && is_wholly_lost(claim) {
            return Agreement::Restored;
        }
        if let Some(Follows::WorkedFrom { source, flawless }) = &claim.follows
            && let Some(Agreement::Finding(finding)) = self.agreement_of(*source)
        {
            self.carry(finding, claim, flawless);
        }
        Agreement::Agrees
    }

    fn false_claim(&mut self, claim: &Claim, blame: Blame, passage: Passage<'_>) -> Agreement {
        if let Some(Follows::Repeats { source }) = claim.follows
            && let Some(Agreement::Finding(finding)) = self.agreement_of(source)
        {
            self.carry(finding, claim, &claim.right);
            return Agreement::Finding(finding);
        }
        let mut finding = Finding::new(&self.text.name, &claim.row, &claim.column, &claim.reading(), &claim.right);
        finding.computed_measure = claim.right_measure();
        finding.blame = Some(blame);
        finding.is_composite = self.text.is_composite;
        if let Some(why) = self.other_reading(claim) {
            finding.note = claim.note.clone();
            self.assessed.doubts.push(Doubt { finding, why });
            return Agreement::Doubt(self.assessed.doubts.len() - 1);
        }
        finding.note = remarks::on_finding(claim, blame);
        finding.made_in = claim.made_in;
        let script = replay::for_search(passage, claim);
        self.assessed.accusations.push(Accusation { finding, script });
        Agreement::Finding(self.assessed.accusations.len() - 1)
    }

    /// Why the claim may not be what the text means: the recogniser's reason, or one that holds in every genre.
    fn other_reading(&self, claim: &Claim) -> Option<Phrase> {
        if let Sureness::Unless(why) | Sureness::LeftOver(why) = &claim.sureness {
            return Some(why.clone());
        }
        if let Some(Follows::WorkedFrom { source, .. }) = claim.follows
            && let Some(Agreement::Doubt(_)) = self.agreement_of(source)
        {
            return Some("it goes on from a number that is in doubt".into());
        }
        if let Written::Measure { written, .. } = &claim.written
            && !written.is_broken()
            && written.has_restored_count()
            && !written.is_wholly_restored()
        {
            return Some("part of the measure is the editor's restoration".into());
        }
        let code_page = self.text.code_page.filter(|_| claim.has_angle_quotes)?;
        Some(phrase!["the file is not in Unicode, and the line has angle brackets only if it is in ", code_page])
    }

    fn carry(&mut self, finding: usize, claim: &Claim, flawless: &Number) {
        let carried = Carried { row: claim.row.clone(), inscribed: claim.reading(), computed: flawless.clone() };
        self.assessed.accusations[finding].finding.carried.push(carried);
    }
}

fn is_wholly_lost(claim: &Claim) -> bool {
    matches!(claim.written, Written::Measure { .. }) || claim.reading().is_wholly_lost()
}

/// A line's cell in a column. Of a number that stands on the line several times, the one in error is shown.
fn cell(line: &ClaimedLine, agreements: &[Agreement], column: &str) -> ComparedCell {
    let mut claims = line.claims.iter().zip(agreements).filter(|(claim, _)| claim.column == column);
    let accused =
        claims.clone().find(|(_, agreement)| matches!(agreement, Agreement::Finding(_) | Agreement::Doubt(_)));
    match accused.or(claims.next_back()) {
        // A table's cell is unchecked if nothing of it is left to compare.
        Some((claim, Agreement::Restored)) => claim.cell(Agreement::Unchecked),
        Some((claim, agreement)) => claim.cell(*agreement),
        None => match line.untested.iter().find(|(name, _)| name == column) {
            Some((_, cell)) => cell.clone(),
            None => ComparedCell::unchecked(None, None),
        },
    }
}

#[cfg(test)]
mod tests;
