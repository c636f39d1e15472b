//! The one system of measures that a script has, and the measures that are written in it.

use std::path::Path;
use std::sync::Arc;

use super::compiler::Compiler;
use super::program::Op;
use crate::input::{Result, Span};
use crate::measure::{System, choose, read, refuse_count};

/// The name in a line such as `measures "fara"`.
fn system_named_by(line: &str) -> Option<&str> {
    let (word, rest) = line.trim_start().split_at_checked("measures".len())?;
    let quotes = ['"', '“', '”', '„'];
    let quoted = rest.trim_start().strip_prefix(quotes).filter(|_| word.eq_ignore_ascii_case("measures"))?;
    Some(quoted.split_once(quotes)?.0)
}

impl Compiler<'_> {
    /// Loads the system that a file or the options name. Its units must be known before the file is parsed.
    pub(super) fn choose_measures(&mut self, file: u32) -> Result<()> {
        let source = self.program.sources[file as usize].clone();
        let mut chosen: Option<Arc<System>> = None;
        let mut start = 0;
        for line in source.text().split_inclusive('\n') {
            let span = Span::new(file, start, start + line.trim_end().len());
            start += line.len();
            let Some(name) = system_named_by(line) else { continue };
            let system = choose(Some(name), &source.resolve(""), self.options)
                .map_err(|error| if error.place().is_some() { error } else { self.place(error, span) })?;
            let fixed = if self.program.has_measures { self.program.measures.as_ref() } else { chosen.as_ref() };
            if let Some(fixed) = fixed.filter(|fixed| fixed.name != system.name) {
                let message = format!("the measures are already {}", fixed.title);
                return Err(self.refuse(
                    span,
                    message,
                    "a script has one system, which it names before its first measure",
                ));
            }
            chosen = Some(system);
        }
        if chosen.is_none() && self.program.measures.is_none() && self.options.measures.is_some() {
            chosen = Some(choose(None, Path::new(""), self.options)?);
        }
        if let Some(system) = chosen {
            if !system.is_bundled {
                self.program.inputs.push(system.name.clone().into());
            }
            self.program.measures = Some(system);
        }
        Ok(())
    }

    /// The system, for something that makes a measure.
    pub(super) fn system(&mut self) -> Result<Arc<System>> {
        let system = match &self.program.measures {
            Some(system) => system.clone(),
            None => choose(None, Path::new(""), self.options)?,
        };
        self.program.measures = Some(system.clone());
        self.program.has_measures = true;
        Ok(system)
    }

    /// A measure that no `of area` or the like follows.
    pub(super) fn unsettled_measure(&mut self, text: &str, span: Span) -> Result<Op> {
        refuse_count(text, &*self.system()?).map_err(|error| self.place(error, span))?;
        self.measure(text, span)
    }

    pub(super) fn measure(&mut self, text: &str, span: Span) -> Result<Op> {
        let measure = read(text, &self.system()?, self.options.notation).map_err(|error| self.place(error, span))?;
        Ok(Op::Measure(Arc::new(measure)))
    }
}
