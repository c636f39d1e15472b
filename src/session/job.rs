//! The library's ways to run a script.

use crate::bundled;
use crate::explain::{self, Search};
use crate::input::{EXPRESSION, Error, Options, Result, Source, with_room};
use crate::report::{Block, Hypothesis, Provenance, Report};
use crate::run::{Interpreter, Listener, Trial};
use crate::slip::Rates;

/// Runs a script.
pub fn run(script: &Source, options: &Options) -> Result<Report> {
    Job::Run(script).report(options)
}

/// Works out one expression. The report shows its value.
pub fn evaluate(expression: &str, options: &Options) -> Result<Report> {
    Job::Evaluate(expression).report(options)
}

/// Runs a script that ends in a comparison, and searches for the slips behind each finding.
pub fn explain(script: &Source, search: &Search, options: &Options) -> Result<Report> {
    Job::Explain(script, search).report(options)
}

/// Runs scripts that each end in a comparison with one tablet, and gives the probability of the clay under each.
/// The search's row and column, if it has them, narrow what is weighed.
pub fn weigh(scripts: &[Source], search: &Search, options: &Options) -> Result<Report> {
    with_room(|| explain::weigh(scripts, search, options))
}

/// What [`run`], [`evaluate`] and [`explain`] do, for a caller who wants the output as it comes.
#[derive(Clone, Copy)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Job<'a> {
    Run(&'a Source),
    Evaluate(&'a str),
    Explain(&'a Source, &'a Search),
}

/// Hands blocks to a caller, and gives hypotheses their figures.
pub(crate) struct Caller<'a>(pub &'a mut dyn FnMut(&Block, &Report) -> bool);

impl Listener for Caller<'_> {
    fn take(&mut self, block: &Block, report: &Report) -> bool {
        self.0(block, report)
    }

    fn rate(&mut self, trial: &Trial<'_, '_>, following: Option<&Source>, hypothesis: &mut Hypothesis) -> Result<()> {
        explain::rate(trial, following, hypothesis)
    }
}

impl Job<'_> {
    fn report(self, options: &Options) -> Result<Report> {
        let mut report = Report::default();
        self.follow(options, &mut report, |_, _| false).map(|()| report)
    }

    /// Does the job, and fills the report as it goes. Each block that the script makes is offered to
    /// `take`, and the report keeps only those for which that gives `false`. After an error the
    /// report has what came before it.
    pub fn follow(
        self,
        options: &Options,
        report: &mut Report,
        mut take: impl FnMut(&Block, &Report) -> bool,
    ) -> Result<()> {
        let mut interpreter = Interpreter::default();
        if let Job::Explain(..) = self {
            interpreter = interpreter.for_search();
        }
        let provenance = self.provenance(options);
        let options = &provenance.options;
        let result = with_room(|| self.perform(&mut interpreter, options, report, &mut Caller(&mut take)));
        report.inputs.clone_from(&interpreter.program().inputs);
        report.inputs.extend(options.rates.clone());
        report.measures = interpreter.program().measures.as_ref().map(|system| system.title.clone());
        report.is_bare_value = matches!(self, Job::Evaluate(_)) && options.measures.is_none();
        provenance.sign(report, interpreter.program().measures.as_deref());
        result
    }

    fn provenance(self, options: &Options) -> Provenance {
        let mut provenance = Provenance::new(options);
        match self {
            Job::Run(script) => {
                provenance.argument("run");
                provenance.script(script);
            }
            Job::Evaluate(expression) => provenance.flag("eval", expression),
            Job::Explain(script, search) => {
                provenance.argument("explain");
                provenance.script(script);
                search.note_in(&mut provenance);
            }
        }
        provenance
    }

    fn perform(
        self,
        interpreter: &mut Interpreter,
        options: &Options,
        report: &mut Report,
        caller: &mut Caller<'_>,
    ) -> Result<()> {
        let script = match self {
            Job::Run(script) | Job::Explain(script, _) => script,
            Job::Evaluate(expression) => {
                report.title = expression.into();
                return interpreter.evaluate(Source::new(EXPRESSION, expression), options, report, caller);
            }
        };
        report.title = script.path().and_then(|path| path.file_stem()?.to_str()).unwrap_or(script.name()).into();
        let rates = Rates::of(options)?;

        report.is_narrowed = matches!(self, Job::Explain(_, search) if search.row.is_some() || search.column.is_some());
        report.full_title = script.title().map(String::from);
        report.is_bundled = script.path().is_none()
            && bundled::program(script.name()).is_some_and(|program| program.source().text() == script.text());
        interpreter.run(script.clone(), options, report, caller)?;
        report.clean_tablet = interpreter.unshown_table();
        // A script of hypotheses alone has its answer already: the figures of each.
        if let Job::Explain(_, search) = self
            && (report.hypotheses.is_empty() || !interpreter.comparisons().is_empty())
        {
            return explain::explain(interpreter, search, options, &rates, report);
        }
        if options.interrupt.is_raised() { Err(Error::new("stopped by Ctrl-C")) } else { Ok(()) }
    }
}
