//! Searches the findings of each comparison in order, so that an error can be carried into later rows.

use std::sync::Arc;

use rayon::prelude::*;

use super::judgement::{Judgement, judge};
use super::request::Search;
use super::scene::later::{Later, feeds_later_rows};
use super::scene::{Scene, to_first_site};
use super::search::meter::Meter;
use super::search::replay::{Account, follow};
use super::tell::label;
use crate::compile::Program;
use crate::input::{Error, Options, Remedy, Result, with_room};
use crate::machine::MachineState;
use crate::number::{counted, grouped};
use crate::report::{Block, Coverage, Finding, Report};
use crate::run::{Compared, Interpreter, LocatedFinding, Trial};
use crate::slip::{Cost, Neighbours, Rates};

/// Searches the findings of an interpreter's last comparisons, which are the report's.
pub(crate) fn explain(
    interpreter: &Interpreter,
    search: &Search,
    options: &Options,
    rates: &Rates,
    report: &mut Report,
) -> Result<()> {
    search.validate()?;
    require_findings(interpreter, search)?;

    let mut courses = Vec::new();
    for compared in interpreter.comparisons() {
        courses.push(Course::new(interpreter.program(), options, rates, compared, search));
    }
    let meter = meter_for(&courses, search, options)?;
    let mut first = 0;
    for mut course in courses {
        for (index, finding) in course.explain(&meter) {
            report.findings[first + index] = finding;
            report.output.push(Block::Search(first + index));
        }
        first += course.compared.findings.len();
    }
    Ok(())
}

/// Refuses a search that could take too long.
pub(super) fn meter_for(courses: &[Course<'_>], search: &Search, options: &Options) -> Result<Meter> {
    let estimate = courses.iter().map(Course::estimate).fold(0, u64::saturating_add);
    if estimate > options.limits.search_runs {
        return Err(too_many_runs(search, estimate, options));
    }
    Ok(Meter::new(estimate, search.progress.clone()))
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
    Error::new(format!("a search for {slips} needs {needs}, past the limit of {limit}")).advising(Remedy::NarrowSearch)
}

/// One comparison, gone through from its first finding to its last.
pub(super) struct Course<'a> {
    program: &'a Program,
    options: &'a Options,
    rates: &'a Rates,
    compared: &'a Compared,
    search: &'a Search,
    /// No account that costs this or less is dropped.
    pub at_least: Cost,
    /// The state from which each clean row starts. An error that is carried forward changes them.
    pub starts: Vec<Option<Arc<MachineState>>>,
    /// The last finding whose error was carried forward.
    carried: Option<Finding>,
    /// Each wanted finding's index and scene, before any error is carried forward.
    wanted: Vec<(usize, Option<Scene<'a>>)>,
}

impl<'a> Course<'a> {
    pub fn new(
        program: &'a Program,
        options: &'a Options,
        rates: &'a Rates,
        compared: &'a Compared,
        search: &'a Search,
    ) -> Course<'a> {
        let starts = compared.clean.iter().map(|row| row.start.clone()).collect();
        let mut course = Course {
            program,
            options,
            rates,
            compared,
            search,
            at_least: Cost::NONE,
            starts,
            carried: None,
            wanted: Vec::new(),
        };
        let findings = compared.findings.par_iter().enumerate();
        let wanted = findings.filter(|(_, located)| search.wants(&located.finding));
        course.wanted = wanted.map(|(index, located)| (index, with_room(|| course.scene(located)))).collect();
        course
    }

    pub fn neighbours(&self, row: usize) -> Neighbours {
        self.compared.neighbours(row)
    }

    pub fn scene(&self, located: &LocatedFinding) -> Option<Scene<'a>> {
        let clean = self.compared.beside[located.row]?;
        let neighbours = self.neighbours(located.row);
        let trial = Trial {
            program: self.program,
            options: self.options,
            start: self.starts[clean].as_ref()?,
            tablet: self.compared.tablet,
            row: located.row,
            neighbours: &neighbours,
        };
        let mut scene = Scene::new(&trial, located.column, self.rates)?;
        if feeds_later_rows(self.program, self.options, &scene.start) {
            scene.later = Some(Later::after(self.compared, clean));
        }
        Some(scene)
    }

    /// Whether any wanted finding is in a row that feeds those after it.
    pub fn can_carry(&self) -> bool {
        self.wanted.iter().any(|(_, scene)| scene.as_ref().is_some_and(|scene| scene.later.is_some()))
    }

    /// The most runs that the wanted findings could take, roughly.
    pub fn estimate(&self) -> u64 {
        let scenes = self.wanted.iter().filter_map(|(_, scene)| scene.as_ref());
        scenes.map(|scene| scene.estimate(self.search.slips, Cost::ENDLESS)).fold(0, u64::saturating_add)
    }

    /// The wanted findings with their explanations, each with its index among the comparison's.
    pub fn explain(&mut self, meter: &Meter) -> Vec<(usize, Finding)> {
        let findings = &self.compared.findings;
        let Some(&(last_wanted, _)) = self.wanted.last() else { return Vec::new() };
        if !findings[..=last_wanted].iter().any(|located| self.feeds_later_rows(located)) {
            let each = self.wanted.par_iter().with_max_len(1);
            return each
                .map(|(index, scene)| (*index, with_room(|| self.explain_alone(*index, scene, meter))))
                .collect();
        }
        let mut explained = Vec::new();
        for (index, located) in findings[..=last_wanted].iter().enumerate() {
            let mut finding = located.finding.clone();
            let is_wanted = self.search.wants(&finding);
            if let Some(scene) = self.scene(located) {
                // A finding that was not asked for may still be the source of one that was.
                if is_wanted || scene.later.is_some() {
                    self.explain_and_carry(&scene, meter, &mut finding);
                }
            } else if let Some(source) = &self.carried {
                share_explanations(source, &mut finding);
            }
            if is_wanted {
                explained.push((index, finding));
            }
        }
        explained
    }

    fn feeds_later_rows(&self, located: &LocatedFinding) -> bool {
        let start = self.compared.beside[located.row].and_then(|clean| self.starts[clean].as_ref());
        let start = start.and_then(|start| to_first_site(self.program, self.options, start));
        start.is_some_and(|start| feeds_later_rows(self.program, self.options, &start))
    }

    fn explain_alone(&self, index: usize, scene: &Option<Scene<'_>>, meter: &Meter) -> Finding {
        let mut finding = self.compared.findings[index].finding.clone();
        if let Some(scene) = scene {
            give(judge(scene, self.compared, self.search, self.at_least, meter), &mut finding);
        }
        finding
    }

    /// Gives a finding its explanations, and carries its error forward if later rows follow from it.
    fn explain_and_carry(&mut self, scene: &Scene<'_>, meter: &Meter, finding: &mut Finding) {
        let mut judgement = judge(scene, self.compared, self.search, self.at_least, meter);
        judgement.coverage.starts_from = self.carried.as_ref().filter(|source| source.row != finding.row).map(label);
        let cheapest = judgement.cheapest.take();
        give(judgement, finding);
        if cheapest.is_some_and(|account| self.carry(scene, &account)) {
            self.carried = Some(finding.clone());
        }
    }

    /// Starts the later rows from what an account leaves, if it accounts for any of them. Gives whether it does.
    pub fn carry(&mut self, scene: &Scene<'_>, account: &Account) -> bool {
        if account.later_cells > 0
            && let Some(later) = &scene.later
            && let Some(sequel) = follow(scene, &account.working)
        {
            for (start, state) in self.starts.iter_mut().skip(later.first).zip(sequel.starts) {
                *start = Some(Arc::new(state));
            }
            return true;
        }
        false
    }
}

fn give(judgement: Judgement, finding: &mut Finding) {
    finding.explanations = judgement.explanations;
    finding.unexplained = Some(judgement.unexplained.share);
    finding.unexplained_range = Some(judgement.unexplained.range);
    finding.surprise = Some(judgement.surprise);
    finding.search = Some(judgement.coverage);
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
    finding.unexplained = Some((1.0 - shared.iter().map(|explanation| explanation.share).sum::<f64>()).max(0.0));
    finding.explanations = shared;
    finding.search = source.search.clone().map(|coverage| Coverage { follows_from: Some(label(source)), ..coverage });
}
