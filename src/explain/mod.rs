//! The search for the slips behind a finding, and for how easily chance would have found them.
//!
//! A `scene` is one row of a procedure with one cell to be explained. `search` tries every
//! combination of slips on it, and `plain` does the same slowly, as the tests' oracle. Both fill a
//! `harvest` with accounts and with the readings that `chance` counts. `tell` turns an account into
//! an explanation, whose program `script` writes.

mod chance;
mod doom;
mod harvest;
mod plain;
mod replay;
mod scene;
mod script;
mod search;
mod tell;

use std::sync::Arc;

use crate::compile::Program;
use crate::error::{Error, Result};
use crate::machine::MachineState;
use crate::options::Options;
use crate::phrase::{counted, grouped};
use crate::report::{Block, Coverage, Finding, Hypothesis, Method, Report, Verdict};
use crate::run::{Compared, Interpreter, LocatedFinding, Trial};
use crate::slip::Cost;
use harvest::Harvest;
use scene::{Later, PLACE_BUDGET, Scene};
use search::Meter;

/// The most slips that a search can be asked for. Few procedures allow more than three.
const MOST_SLIPS: usize = 8;

/// The runs that may be spent on the chance of one hypothesis.
const RUNS_FOR_A_HYPOTHESIS: u64 = 30_000_000;

/// What to search for. Start from the default, which is every finding at two slips.
#[derive(Clone)]
#[non_exhaustive]
pub struct Search {
    /// The most slips in one account.
    pub slips: usize,
    /// Only the findings in the row with this label.
    pub row: Option<String>,
    /// Only the findings in this column.
    pub column: Option<String>,
    /// Called from time to time with the runs so far, and an estimate of them all.
    pub progress: Option<Arc<dyn Fn(u64, u64) + Send + Sync>>,
    /// Runs every account from its row's start, with no short cut. It gives the same result far more
    /// slowly, and is there to check that it does.
    pub plain: bool,
}

impl Default for Search {
    fn default() -> Search {
        Search { slips: 2, row: None, column: None, progress: None, plain: false }
    }
}

impl Search {
    pub(crate) fn validate(&self) -> Result<()> {
        if !(1..=MOST_SLIPS).contains(&self.slips) {
            return Err(Error::new(format!(
                "a search is for 1 to {MOST_SLIPS} slips, and {} is past that limit",
                self.slips
            ))
            .with_hint("two take seconds, and three take minutes"));
        }
        Ok(())
    }

    /// Whether a finding is among those asked for.
    pub(crate) fn wants(&self, finding: &Finding) -> bool {
        let fits = |asked: &Option<String>, label: &str| {
            asked.as_ref().is_none_or(|asked| asked.trim().eq_ignore_ascii_case(label))
        };
        fits(&self.row, &finding.row) && fits(&self.column, &finding.column)
    }
}

fn label(finding: &Finding) -> String {
    format!("{}-{}", finding.row, finding.column)
}

/// Searches the findings of a session's last comparisons, which are the report's.
pub(crate) fn explain(session: &Interpreter, search: &Search, options: &Options, report: &mut Report) -> Result<()> {
    search.validate()?;
    let all = || session.comparisons().iter().flat_map(|compared| &compared.findings).map(|located| &located.finding);
    if session.comparisons().is_empty() {
        return Err(Error::new("there is no comparison, so there is no finding to explain")
            .with_hint("end the script with `compare with` and a tablet"));
    }
    if (search.row.is_some() || search.column.is_some()) && !all().any(|finding| search.wants(finding)) {
        let known: Vec<String> = all().map(label).collect();
        let hint = if known.is_empty() {
            "the script agrees with the tablet".into()
        } else {
            format!("the findings are {}", known.join(", "))
        };
        return Err(Error::new("there is no finding in that row and column").with_hint(hint));
    }
    let mut estimate: u64 = 0;
    for compared in session.comparisons() {
        for index in (0..compared.findings.len()).filter(|&index| search.wants(&compared.findings[index].finding)) {
            let scene = Course::new(session.program(), options, compared).scene(index);
            estimate = estimate.saturating_add(scene.map_or(0, |scene| scene.estimate(search.slips, Cost::ENDLESS)));
        }
    }
    if estimate > options.limits.search_runs {
        let about = if estimate == u64::MAX {
            "more runs or memory than can be had".into()
        } else {
            format!("about {} runs", grouped(estimate))
        };
        return Err(Error::new(format!(
            "a search for {} needs {about}, past the limit of {}",
            counted(search.slips, "slip"),
            grouped(options.limits.search_runs)
        ))
        .with_hint("ask for fewer slips, or for one `--row` and `--column`, or raise the limit with `--max-search`"));
    }
    let meter = Meter::new(estimate, search.progress.clone());
    let mut first = 0;
    for compared in session.comparisons() {
        Course::new(session.program(), options, compared).explain(search, &meter, report, first);
        first += compared.findings.len();
    }
    Ok(())
}

/// One comparison, gone through from its first finding to its last.
struct Course<'a> {
    program: &'a Program,
    options: &'a Options,
    compared: &'a Compared,
    /// The state from which each clean row starts. An error that is carried forward changes them.
    starts: Vec<Option<Arc<MachineState>>>,
}

impl<'a> Course<'a> {
    fn new(program: &'a Program, options: &'a Options, compared: &'a Compared) -> Course<'a> {
        Course { program, options, compared, starts: compared.clean.iter().map(|row| row.start.clone()).collect() }
    }

    fn scene(&self, finding: usize) -> Option<Scene<'a>> {
        let LocatedFinding { row, column, .. } = self.compared.findings[finding];
        let clean = self.compared.beside[row]?;
        let neighbours = self.compared.neighbours(row);
        let trial = Trial {
            program: self.program,
            options: self.options,
            start: self.starts[clean].as_ref()?,
            tablet: self.compared.tablet,
            row,
            neighbours: &neighbours,
        };
        let mut scene = Scene::new(&trial, column)?;
        scene.later = Later::of(&scene, self.compared, clean);
        Some(scene)
    }

    /// `first` is the index in the report of its first finding.
    fn explain(&mut self, search: &Search, meter: &Meter, report: &mut Report, first: usize) {
        let findings = &self.compared.findings;
        let last_wanted =
            findings.iter().rposition(|located| search.wants(&located.finding)).map_or(0, |last| last + 1);
        let mut carrier: Option<usize> = None;
        let mut done: Vec<Finding> = Vec::new();
        for (index, LocatedFinding { finding, .. }) in findings.iter().enumerate().take(last_wanted) {
            let (mut finding, name) = (finding.clone(), label(finding));
            let source = carrier.map(|carrier| &done[carrier]);
            let shared: Vec<_> = source
                .iter()
                .flat_map(|source| &source.explanations)
                .filter(|told| told.covers.contains(&name))
                .cloned()
                .collect();
            let scene = self.scene(index);
            if let (Some(source), None) = (source.filter(|_| !shared.is_empty()), &scene) {
                finding.search =
                    source.search.clone().map(|search| Coverage { follows_from: Some(label(source)), ..search });
                finding.explanations = shared;
                for covers in finding.explanations.iter_mut().map(|told| &mut told.covers) {
                    covers.retain(|cell| *cell != name);
                    covers.insert(0, label(source));
                }
            } else if let Some(scene) = scene.filter(|scene| search.wants(&finding) || scene.later.is_some()) {
                let mut harvest = Harvest::gather(&scene, search.slips, Cost::ENDLESS, search.plain, meter);
                let mut accounts = harvest.stories();
                // If later rows follow from the wrong number, it was in the working and not only on the clay.
                let sequels: Vec<_> =
                    accounts.iter().map(|(account, _)| replay::follow(&scene, account).unwrap_or_default()).collect();
                let most = sequels.iter().map(|sequel| sequel.explained).max().unwrap_or(0);
                let mut is_full = sequels.iter().map(|sequel| sequel.explained == most);
                accounts.retain(|_| is_full.next() == Some(true));
                let curve = chance::Curve::new(
                    &scene,
                    &mut harvest,
                    accounts.first().zip(accounts.last()).map(|(best, worst)| [best.0.cost, worst.0.cost]),
                );
                finding.explanations = tell::explanations(&scene, self.compared, &accounts, &curve);
                finding.search = Some(Coverage {
                    slips: search.slips,
                    exhaustive: !harvest.was_cut,
                    runs: harvest.runs,
                    dropped: harvest.dropped,
                    step_budget: scene.budget,
                    place_budget: PLACE_BUDGET,
                    follows_from: None,
                    starts_from: source.filter(|source| source.row != finding.row).map(label),
                });
                // Later rows are searched from the wrong value, if an account shows that they follow from it.
                let carried = sequels.into_iter().find(|sequel| most > 0 && sequel.explained == most);
                if let (Some(course), Some(later)) = (carried, &scene.later) {
                    self.starts
                        .iter_mut()
                        .skip(later.first)
                        .zip(course.starts)
                        .for_each(|(start, state)| *start = Some(Arc::new(state)));
                    carrier = Some(done.len());
                }
            }
            if search.wants(&finding) {
                report.findings[first + index] = finding.clone();
                report.output.push(Block::Search(first + index));
            }
            done.push(finding);
        }
    }
}

/// Gives a hypothesis the chance that a search of its own procedure would give it.
pub(crate) fn rate(trial: &Trial<'_, '_>, hypothesis: &mut Hypothesis) {
    let grid = &trial.program.tablets[trial.tablet].grid;
    let cell = hypothesis.cells.iter().find(|cell| cell.is_at_issue());
    let column = cell
        .filter(|cell| cell.row == hypothesis.row)
        .and_then(|cell| grid.columns.iter().position(|name| *name == cell.column));
    let (scene, cost) = match (hypothesis.verdict, hypothesis.cost, column.and_then(|column| Scene::new(trial, column)))
    {
        (Verdict::Fails, ..) => return hypothesis.no_chance = Some("it does not reach the clay"),
        (_, None, _) => return hypothesis.no_chance = Some("a slip has no name, and so no cost"),
        _ if cell.is_none() => {
            return hypothesis.no_chance = Some("the procedure gives what the clay has without any slip");
        }
        (_, _, None) => return hypothesis.no_chance = Some("the error is not in a cell that its first row copies"),
        (_, Some(cost), Some(scene)) => (scene, cost),
    };
    let wanted = hypothesis.slips.len().clamp(2, MOST_SLIPS);
    let slips = (2..=wanted).rfind(|&slips| scene.estimate(slips, cost) <= RUNS_FOR_A_HYPOTHESIS).unwrap_or(1);
    let mut harvest = Harvest::gather(&scene, slips, cost, false, &Meter::new(0, None));
    let mut chance = chance::Curve::new(&scene, &mut harvest, Some([cost; 2])).at(cost);
    if slips < hypothesis.slips.len().max(2) {
        chance.method = Method::AtLeast;
    }
    hypothesis.chance = Some(chance);
}

#[cfg(test)]
mod tests;
