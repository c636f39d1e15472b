//! Gathers the scribes' errors in some texts, each searched and each counted once.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::estimate::{Tally, first_rates};
use super::occasions::Occasions;
use crate::bundled::{self, open_script};
use crate::check::{Accusation, Assessed, Check, Checker, Script};
use crate::explain::{self, Search};
use crate::input::{Error, Options, Result, with_room};
use crate::report::{Blame, CheckedText, Finding, Report};
use crate::run::{Interpreter, KeepAll};
use crate::slip::Likelihood;
use crate::tablet::Grid;

/// The names of Plimpton 322, which is to be judged by the rates and so must not shape them.
const JUDGED_BY_THEM: [&str; 2] = ["plimpton322", "p254790"];

pub(super) struct RealError {
    /// With its explanations.
    pub finding: Finding,
    pub likelihood: Likelihood,
    /// Whether an editor marks it.
    pub is_marked: bool,
}

#[derive(Default)]
pub(super) struct SampledText {
    pub occasions: Occasions,
    pub errors: Vec<RealError>,
}

/// How many findings are not among the errors, for each reason.
#[derive(Default)]
pub(super) struct LeftOut {
    pub editors: usize,
    pub repeated: usize,
    pub unsearched: usize,
}

#[derive(Default)]
pub(super) struct Sample {
    /// The texts that have a line to count, by name.
    pub texts: BTreeMap<String, SampledText>,
    pub texts_left_out: Vec<String>,
    pub left_out: LeftOut,
    pub warnings: Vec<Error>,
    /// The errors so far, by what they have and should have.
    known: FxHashSet<[String; 2]>,
}

fn is_script(path: &Path, options: &Options) -> bool {
    let is_bundled = |name: &str| bundled::program(name).is_some() && options.files.kind(path).is_none();
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("scribe"))
        || path.to_str().is_some_and(is_bundled)
}

impl Sample {
    /// A text that is given twice, as in two formats, counts once.
    pub fn gather(check: &Check, options: &Options) -> Result<Sample> {
        let search = Search { row: None, column: None, ..check.search.clone().unwrap_or_default() };
        search.validate()?;
        let (mut scripts, paths): (Vec<PathBuf>, _) =
            check.paths.iter().cloned().partition(|path| is_script(path, options));
        let check = Check { paths, ..check.clone() };
        let checker = Checker::new(&check, options)?.with_scripts();
        let (mut texts, warnings) = checker.assess_all(&check, |error| Ok(error.into_warning()))?;
        let mut sample = Sample { warnings, ..Sample::default() };
        texts.sort_by_cached_key(|text| text.text.identity());
        texts.dedup_by(|a, b| a.text.identity() == b.text.identity() && a.occasions == b.occasions);
        for text in texts {
            sample.add_text(text, &checker, &search, options)?;
        }
        scripts.sort();
        scripts.dedup();
        for path in scripts {
            if let Err(error) = with_room(|| sample.add_script(&path, &search, options)) {
                sample.warnings.push(error.into_warning());
            }
        }
        if options.interrupt.is_raised() {
            return Err(Error::new("stopped by Ctrl-C"));
        }
        sample.texts.retain(|_, text| text.occasions.lines > 0.0);
        if sample.texts.is_empty() {
            return Err(sample.nothing_to_fit());
        }
        Ok(sample)
    }

    /// With nothing else to go on, a file that could not be read is the cause.
    fn nothing_to_fit(self) -> Error {
        let error = match self.warnings.first() {
            Some(warning) => Error::new(format!("these texts have no line to fit rates to: {warning}")),
            None => Error::new("these texts have no line to fit rates to"),
        };
        match self.warnings.first().and_then(Error::hint) {
            Some(hint) => error.with_hint(hint.to_string()),
            None => error.with_hint(
                "`takiltum check` must find a table in them, or a script must end in `compare with`; modern composites \
                 and Plimpton 322 are left out",
            ),
        }
    }

    /// Whether a text may shape the rates. One that may not is noted.
    fn admits(&mut self, name: &str, is_composite: bool) -> bool {
        let bare = name.to_lowercase().replace([' ', '-', '_'], "");
        let is_left_out = is_composite || JUDGED_BY_THEM.iter().any(|judged| bare.contains(judged));
        if is_left_out && !self.texts_left_out.iter().any(|known| known == name) {
            self.texts_left_out.push(name.into());
        }
        !is_left_out
    }

    fn add_text(
        &mut self,
        assessed: Assessed,
        checker: &Checker<'_>,
        search: &Search,
        options: &Options,
    ) -> Result<()> {
        let name = &assessed.text.identity();
        if !self.admits(&assessed.text.tablet, assessed.is_composite) {
            return Ok(());
        }
        let count = |script: &Script| {
            with_room(|| Ok(Occasions::of_rows(&checker.run(name, script, &mut Report::default())?, options)))
        };
        for table in assessed.occasions.par_iter().map(count).collect::<Result<Vec<Occasions>>>()? {
            self.texts.entry(name.clone()).or_default().occasions.add(&table, 1.0);
        }
        let kept_up = measures_kept_wrong(&assessed.text, &assessed.accusations);
        let mut wanted = Vec::new();
        for (index, accusation) in assessed.accusations.into_iter().enumerate() {
            if accusation.finding.is_editors() {
                self.left_out.editors += 1;
            } else if kept_up.contains(&index) {
                self.left_out.repeated += 1;
            } else {
                wanted.push(accusation);
            }
        }
        let rates = first_rates();
        let searched = |Accusation { mut finding, script }: Accusation| {
            if let Some(script) = script {
                finding.search_error = with_room(|| checker.explain(&mut finding, &script, search, &rates)).err();
            }
            finding
        };
        for finding in wanted.into_par_iter().map(searched).collect::<Vec<Finding>>() {
            self.add_error(name, finding);
        }
        Ok(())
    }

    /// Adds each tablet that a script compares with, unless the sample has that tablet already.
    fn add_script(&mut self, path: &Path, search: &Search, options: &Options) -> Result<()> {
        let script = open_script(path, options)?;
        let (mut interpreter, mut report) = (Interpreter::default().for_search(), Report::default());
        interpreter.run(script.clone(), options, &mut report, &mut KeepAll)?;
        if interpreter.comparisons().is_empty() {
            return Err(Error::new(format!("{} has no comparison, so it has no errors to fit to", script.name()))
                .with_hint("end the script with `compare with` and a tablet"));
        }
        explain::explain(&interpreter, search, options, &first_rates(), &mut report)?;
        let mut findings = report.findings.into_iter();
        let earlier: Vec<String> = self.texts.keys().cloned().collect();
        for compared in interpreter.comparisons() {
            let own: Vec<Finding> = findings.by_ref().take(compared.findings.len()).collect();
            let tablet = &interpreter.program().tablets[compared.tablet];
            let Grid { name, is_composite, .. } = &*tablet.grid;
            if !self.admits(name, *is_composite) {
                continue;
            }
            // A tablet that is written out in a script has a name in that script alone.
            let is_written_out = tablet.key == *name && bundled::tablets().all(|bundled| bundled.name != name);
            let name = if is_written_out { format!("{name} in {}", script.name()) } else { name.clone() };
            if earlier.contains(&name) {
                self.warnings
                    .push(Error::warning(format!("{name} is counted once, and not again for {}", script.name())));
                continue;
            }
            let occasions = Occasions::of_comparison(&interpreter, compared, options);
            self.texts.entry(name.clone()).or_default().occasions.add(&occasions, 1.0);
            for finding in own {
                if finding.search.as_ref().is_some_and(|search| search.follows_from.is_some()) {
                    self.left_out.repeated += 1;
                } else {
                    self.add_error(&name, finding);
                }
            }
        }
        Ok(())
    }

    /// The same wrong number counts once, whether a scribe used it again or another tablet has it too.
    fn add_error(&mut self, text: &str, finding: Finding) {
        let Some(likelihood) = finding.search.as_ref().and_then(|search| search.likelihood.as_deref()) else {
            self.left_out.unsearched += 1;
            self.warnings.extend(finding.search_error.map(Error::into_warning));
            return;
        };
        let is_marked = finding.blame.map_or(finding.inscribed.is_corrected(), |blame| blame == Blame::ScribeMarked);
        let key = finding.error_key();
        if self.known.insert(key.clone()) {
            let error = RealError { likelihood: likelihood.merged(), finding, is_marked };
            self.texts.entry(text.into()).or_default().errors.push(error);
            return;
        }
        self.left_out.repeated += 1;
        let mut errors = self.texts.values_mut().flat_map(|text| &mut text.errors);
        if let Some(first) = errors.find(|error| is_marked && error.finding.error_key() == key) {
            first.is_marked = true;
        }
    }

    /// Leaves out the errors that no editor marks, and gives how many they were.
    pub fn keep_marked(&mut self) -> usize {
        let before = self.errors().count();
        for text in self.texts.values_mut() {
            text.errors.retain(|error| error.is_marked);
        }
        before - self.errors().count()
    }

    pub fn errors(&self) -> impl Iterator<Item = &RealError> {
        self.texts.values().flat_map(|text| &text.errors)
    }

    /// What each text gives to an estimate.
    pub fn tallies(&self) -> Vec<Tally<'_>> {
        self.texts.values().map(SampledText::tally).collect()
    }
}

impl SampledText {
    fn tally(&self) -> Tally<'_> {
        Tally::of(self.errors.iter().map(|error| &error.likelihood), self.occasions.clone())
    }
}

/// The findings in measures that stand directly under another. A scribe who has taken up the wrong unit keeps it for some
/// lines, and that is one error.
fn measures_kept_wrong(text: &CheckedText, accusations: &[Accusation]) -> Vec<usize> {
    let mut kept_up = Vec::new();
    for table in &text.tables {
        let mut is_under_another = false;
        for line in &table.lines {
            let mut findings = line.cells.iter().filter_map(|cell| cell.finding());
            let wrong = findings.find(|&index| accusations[index].finding.computed_measure.is_some());
            kept_up.extend(wrong.filter(|_| is_under_another));
            is_under_another = wrong.is_some();
        }
    }
    kept_up
}
