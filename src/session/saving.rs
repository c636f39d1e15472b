//! A session as one script, and as that script's report.

use std::path::Path;

use super::entries::Session;
use super::job::Job;
use crate::explain::Search;
use crate::input::{Error, Options, Result, Source, with_room};
use crate::number::Notation;
use crate::report::Report;
use crate::run::{Interpreter, KeepAll};
use crate::syntax::Parser;
use crate::syntax::spelling::quoted;

impl Session {
    /// The entries as one script that is to stand in this folder. It has been run, and has come to
    /// the same state.
    pub fn script(&self, folder: &Path) -> Result<String> {
        let mut text = String::new();
        let flagged =
            self.options.measures.as_ref().map(|name| Source::new("the flag", &format!("measures {}", quoted(name))));
        let is_overruled =
            self.entries.iter().any(|entered| entered.source.text().trim_start().starts_with("measures \""));
        let flagged = flagged.filter(|_| !is_overruled).map(|source| (source, None));
        for (source, notation) in flagged.into_iter().chain(self.sources()) {
            let parser = Parser { source: &source, file: 0, notation, systems: self.now.program().measures.as_slice() };
            text += &parser.portable(folder, &self.now.program().inputs, &*self.options.files)?;
        }
        let (mut replay, options) = (Interpreter::default(), Options { notation: None, ..self.options.clone() });
        let source = Source::in_folder("the saved script", &text, folder);
        with_room(|| replay.run(source, &options, &mut Report::default(), &mut KeepAll))?;
        if !replay.has_come_to(&self.now) {
            return Err(Error::new("as one script, these lines would not come to the same state").with_hint(
                "a definition of yours has the name of one that an earlier line used; give it another name",
            ));
        }
        Ok(text)
    }

    /// The entries, with a `let` wherever one has used the last value, each with the notation that it is in.
    fn sources(&self) -> Vec<(Source, Option<Notation>)> {
        let mut sources: Vec<(Source, Option<Notation>)> = Vec::new();
        for entered in &self.entries {
            if let Some(naming) = &entered.naming {
                // A sum that is named at once is written once.
                let sum = sources.pop_if(|(last, _)| last.text().trim() == naming.expression);
                sources.push((naming.source(), entered.notation));
                if sum.is_some() {
                    sources.push((Source::new("the last value", &format!("show {}", naming.name)), None));
                }
            }
            sources.push((entered.source.clone(), entered.notation));
        }
        sources
    }

    /// The report of [`Session::script`], with a search of its findings if one is given. `working` is as in
    /// [`Options`].
    pub fn report(&self, title: &str, search: Option<&Search>, working: bool) -> Result<Report> {
        let folder = Path::new(".");
        let script = Source::in_folder(&format!("{title}.scribe"), &self.script(folder)?, folder);
        let options = Options { notation: None, working: working || self.options.working, ..self.options.clone() };
        let job = search.map_or(Job::Run(&script), |search| Job::Explain(&script, search));
        let mut report = Report::default();
        job.follow(&options, &mut report, |_, _| false)?;
        report.inputs.clone_from(&self.now.program().inputs);
        Ok(report)
    }
}
