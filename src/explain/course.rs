//! Searches the findings of each comparison in order, so that an error can be carried into later rows.

use std::sync::Arc;

use super::chance::Curve;
use super::later::{Later, feeds_later_rows};
use super::replay::{Account, Sequel, follow};
use super::request::Search;
use super::scene::{PLACE_BUDGET, Scene};
use super::search::{Meter, gather};
use super::tell::{explanations, label};
use crate::compile::Program;
use crate::error::{Error, Result};
use crate::machine::MachineState;
use crate::options::Options;
use crate::phrase::{counted, grouped};
use crate::report::{Block, Coverage, Finding, Report};
use crate::run::{Compared, Interpreter, LocatedFinding, Trial};
use crate::slip::Cost;

/// Searches the findings of an interpreter's last comparisons, which are the report's.
pub(crate) fn explain(
    interpreter: &Interpreter,
    search: &Search,
    options: &Options,
    report: &mut Report,
) -> Result<()> {
    search.validate()?;
    require_findings(interpreter, search)?;
    let mut courses = Vec::new();
    for compared in interpreter.comparisons() {
        courses.push(Course::new(interpreter.program(), options, compared, search));
    }
    let estimate = courses.iter().map(Course::estimate).fold(0, u64::saturating_add);
    if estimate > options.limits.search_runs {
        return Err(too_many_runs(search, estimate, options));
    }
    let meter = Meter::new(estimate, search.progress.clone());
    let mut first = 0;
    for mut course in courses {
        course.explain(&meter, report, first);
        first += course.compared.findings.len();
    }
    Ok(())
}

/// Refuses a script with no comparison, and a row or column with no finding.
fn require_findings(interpreter: &Interpreter, search: &Search) -> Result<()> {
    let comparisons = interpreter.comparisons();
    if comparisons.is_empty() {
        return Err(Error::new("there is no comparison, so there is no finding to explain")
            .with_hint("end the script with `compare with` and a tablet"));
    }
    let findings: Vec<&Finding> =
        comparisons.iter().flat_map(|compared| &compared.findings).map(|located| &located.finding).collect();
    let wants_all = search.row.is_none() && search.column.is_none();
    if wants_all || findings.iter().any(|finding| search.wants(finding)) {
        return Ok(());
    }
    let known: Vec<String> = findings.into_iter().map(label).collect();
    let hint = if known.is_empty() {
        "the script agrees with the tablet".into()
    } else {
        format!("the findings are {}", known.join(", "))
    };
    Err(Error::new("there is no finding in that row and column").with_hint(hint))
}

fn too_many_runs(search: &Search, estimate: u64, options: &Options) -> Error {
    let needs = if estimate == u64::MAX {
        "more runs or memory than can be had".into()
    } else {
        format!("about {} runs", grouped(estimate))
    };
    let slips = counted(search.slips, "slip");
    let limit = grouped(options.limits.search_runs);
    Error::new(format!("a search for {slips} needs {needs}, past the limit of {limit}"))
        .with_hint("ask for fewer slips, or for one `--row` and `--column`, or raise the limit with `--max-search`")
}

/// One comparison, gone through from its first finding to its last.
struct Course<'a> {
    program: &'a Program,
    options: &'a Options,
    compared: &'a Compared,
    search: &'a Search,
    /// The state from which each clean row starts. An error that is carried forward changes them.
    starts: Vec<Option<Arc<MachineState>>>,
    /// The last finding whose error was carried forward.
    carried: Option<Finding>,
}

impl<'a> Course<'a> {
    fn new(program: &'a Program, options: &'a Options, compared: &'a Compared, search: &'a Search) -> Course<'a> {
        let starts = compared.clean.iter().map(|row| row.start.clone()).collect();
        Course { program, options, compared, search, starts, carried: None }
    }

    fn scene(&self, located: &LocatedFinding) -> Option<Scene<'a>> {
        let clean = self.compared.beside[located.row]?;
        let neighbours = self.compared.neighbours(located.row);
        let trial = Trial {
            program: self.program,
            options: self.options,
            start: self.starts[clean].as_ref()?,
            tablet: self.compared.tablet,
            row: located.row,
            neighbours: &neighbours,
        };
        let mut scene = Scene::new(&trial, located.column)?;
        if feeds_later_rows(self.program, self.options, &scene.start) {
            scene.later = Some(Later::after(self.compared, clean));
        }
        Some(scene)
    }

    /// About how many runs the wanted findings take.
    fn estimate(&self) -> u64 {
        let mut runs: u64 = 0;
        for located in &self.compared.findings {
            if self.search.wants(&located.finding)
                && let Some(scene) = self.scene(located)
            {
                runs = runs.saturating_add(scene.estimate(self.search.slips, Cost::ENDLESS));
            }
        }
        runs
    }

    /// `first` is the index in the report of its first finding.
    fn explain(&mut self, meter: &Meter, report: &mut Report, first: usize) {
        let findings = &self.compared.findings;
        let Some(last_wanted) = findings.iter().rposition(|located| self.search.wants(&located.finding)) else {
            return;
        };
        for (index, located) in findings[..=last_wanted].iter().enumerate() {
            let mut finding = located.finding.clone();
            let is_wanted = self.search.wants(&finding);
            if let Some(scene) = self.scene(located) {
                // A finding that was not asked for may still be the source of one that was.
                if is_wanted || scene.later.is_some() {
                    self.search_scene(&scene, meter, &mut finding);
                }
            } else if let Some(source) = &self.carried {
                share_explanations(source, &mut finding);
            }
            if is_wanted {
                report.findings[first + index] = finding;
                report.output.push(Block::Search(first + index));
            }
        }
    }

    /// Gives a finding its explanations, and carries its error forward if later rows follow from it.
    fn search_scene(&mut self, scene: &Scene<'_>, meter: &Meter, finding: &mut Finding) {
        let mut found = gather(scene, self.search.slips, Cost::ENDLESS, self.search.plain, meter);
        let mut accounts = found.stories();
        let sequel = keep_those_that_explain_most(scene, &mut accounts);
        let costs = accounts.first().zip(accounts.last()).map(|((best, _), (worst, _))| [best.cost, worst.cost]);
        let curve = Curve::new(scene, &mut found, costs);
        finding.explanations = explanations(scene, self.compared, &accounts, &curve);
        finding.search = Some(Coverage {
            slips: self.search.slips,
            exhaustive: !found.was_cut,
            runs: found.runs,
            dropped: found.dropped,
            step_budget: scene.budget,
            place_budget: PLACE_BUDGET,
            follows_from: None,
            starts_from: self.carried.as_ref().filter(|source| source.row != finding.row).map(label),
        });
        if sequel.explained > 0
            && let Some(later) = &scene.later
        {
            for (start, state) in self.starts.iter_mut().skip(later.first).zip(sequel.starts) {
                *start = Some(Arc::new(state));
            }
            self.carried = Some(finding.clone());
        }
    }
}

/// If later rows follow from the wrong number, it was in the working and not only on the clay. So this keeps the
/// accounts that explain most of their wrong cells, and gives the sequel of the first.
fn keep_those_that_explain_most(scene: &Scene<'_>, accounts: &mut Vec<(Account, u64)>) -> Sequel {
    let mut best = Sequel::default();
    for (account, count) in std::mem::take(accounts) {
        let sequel = follow(scene, &account).unwrap_or_default();
        if sequel.explained < best.explained {
            continue;
        }
        if sequel.explained > best.explained {
            accounts.clear();
            best = sequel;
        }
        accounts.push((account, count));
    }
    best
}

/// Gives a finding those explanations of an earlier one that cover it too.
fn share_explanations(source: &Finding, finding: &mut Finding) {
    let cell = label(finding);
    let mut shared: Vec<_> =
        source.explanations.iter().filter(|explanation| explanation.covers.contains(&cell)).cloned().collect();
    if shared.is_empty() {
        return;
    }
    for explanation in &mut shared {
        explanation.covers.retain(|covered| *covered != cell);
        explanation.covers.insert(0, label(source));
    }
    finding.explanations = shared;
    finding.search = source.search.clone().map(|coverage| Coverage { follows_from: Some(label(source)), ..coverage });
}
