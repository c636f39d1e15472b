//! The other scripts that a script uses.

use rustc_hash::FxHashMap;

use super::compiler::Compiler;
use crate::bundled;
use crate::input::{Files, MAX_NESTING, PathKind, Result, Source};
use crate::syntax::tree::{Does, Expression, Form, Name, Statement};

/// What tells one script from another, by whatever path it is reached.
pub(super) fn identity(source: &Source, files: &dyn Files) -> String {
    if let Some(path) = source.path()
        && let Ok(canonical) = files.canonical(path)
    {
        return canonical.display().to_string();
    }
    source.name().into()
}

/// What `use` takes from a file: its definitions, its tablets and its constants. A constant is a
/// name that the file gives one value, from numbers and other constants alone.
fn exports(statements: Vec<Statement>) -> Vec<Statement> {
    // A name leaves this map once it is known to be a constant.
    let mut variables = times_assigned(&statements);
    let has_own_it = variables.contains_key("it");
    let mut exported = Vec::new();
    for statement in statements {
        match &statement.does {
            Does::Define(_) | Does::Tablet(..) => exported.push(statement),
            Does::Let(name, value)
                if variables.get(&name.text) == Some(&1) && !varies(value, &variables, has_own_it) =>
            {
                variables.remove(&name.text);
                exported.push(statement);
            }
            _ => {}
        }
    }
    exported
}

/// How often each name is given a value, outside hypotheses.
fn times_assigned(statements: &[Statement]) -> FxHashMap<String, usize> {
    let mut times: FxHashMap<String, usize> = FxHashMap::default();
    for statement in statements {
        if matches!(statement.does, Does::Hypothesis { .. }) {
            continue;
        }
        statement.visit(&mut |does: &Does| {
            if let Does::Let(name, _) | Does::For(name, ..) = does {
                *times.entry(name.text.clone()).or_default() += 1;
            }
        });
    }
    times
}

/// Whether a value depends on a variable, on the working or on a comparison.
fn varies(value: &Expression, variables: &FxHashMap<String, usize>, has_own_it: bool) -> bool {
    value.any(&|form| match form {
        Form::Name(name) if name == "it" && !has_own_it => !is_bound_in(value, name),
        Form::Name(name) => variables.contains_key(name) && !is_bound_in(value, name),
        Form::Call(name, arguments) => {
            arguments.is_empty() && (name.text == "findings" || name.text.ends_with("_rows"))
        }
        Form::Side(_) | Form::It => true,
        _ => false,
    })
}

/// Whether a comprehension in the value has a name of its own that is spelt so.
fn is_bound_in(value: &Expression, name: &str) -> bool {
    value.any(&|form| match form {
        Form::Comprehension { sources, .. } => sources.iter().any(|(bound, _)| bound.text == name),
        _ => false,
    })
}

impl Compiler<'_> {
    /// Parses a script, with what it brings in by `use`.
    pub fn parse(&mut self, source: Source) -> Result<Vec<Statement>> {
        let mut chain = vec![identity(&source, &*self.options.files)];
        let file = self.add_source(source);
        self.with_uses(file, &mut chain)
    }

    /// A file's statements, with each `use` replaced by what it brings. `chain` holds the files that
    /// are being read.
    pub(super) fn with_uses(&mut self, file: u32, chain: &mut Vec<String>) -> Result<Vec<Statement>> {
        self.choose_measures(file)?;
        let mut statements = Vec::new();
        for statement in self.parser(file).script(0..self.program.sources[file as usize].text().len())? {
            let Does::Use(name) = &statement.does else {
                statements.push(statement);
                continue;
            };
            let source = self.open_script(name)?;
            let identity = identity(&source, &*self.options.files);
            if chain.contains(&identity) {
                return Err(self.refuse(
                    name.span,
                    format!("`{}` is already being read: these files use each other", name.text),
                    "move what they share into a third file",
                ));
            }
            if chain.len() == MAX_NESTING {
                return Err(self.refuse(name.span, format!("`use` nests past the limit of {MAX_NESTING} files"), ""));
            }
            if !self.program.used.contains(&identity) {
                self.program.used.push(identity.clone());
                if let Some(path) = source.path() {
                    self.program.inputs.push(path.into());
                }
                chain.push(identity);
                let used = self.add_source(source);
                statements.extend(exports(self.with_uses(used, chain)?));
                chain.pop();
            }
        }
        Ok(statements)
    }

    /// A file beside the script, or else a bundled program. Bundled programs use only one another.
    pub(super) fn open_script(&self, name: &Name) -> Result<Source> {
        let user = &self.program.sources[name.span.file as usize];
        let path = user.resolve(&name.text);
        let is_bundled = user.path().is_none() && bundled::program(user.name()).is_some();
        let files = &*self.options.files;
        if let Some(program) = bundled::program(&name.text)
            && (is_bundled || files.kind(&path) != Some(PathKind::File))
        {
            return Ok(program.source());
        }
        if name.text == bundled::KINDS_FILE && files.kind(&path) != Some(PathKind::File) {
            return Ok(Source::new(bundled::KINDS_FILE, bundled::KINDS));
        }
        Source::open_in(files, &path, &self.options.limits).map_err(|error| self.place(error, name.span))
    }
}
