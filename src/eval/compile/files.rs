//! What a script refers to outside itself: other scripts, and tablets.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Compiler;
use crate::bundled;
use crate::error::{Result, nearest};
use crate::eval::code::Tablet;
use crate::options::MAX_NESTING;
use crate::source::{Source, Span};
use crate::syntax::tree::{Does, Form, Name, Statement, TabletName};
use crate::tablet::{self, Contents, Grid, Token};

/// What tells one script from another, by whatever path it is reached.
pub(super) fn identity(source: &Source) -> String {
    source
        .path()
        .and_then(|path| path.canonicalize().ok())
        .map_or(source.name().into(), |path| path.display().to_string())
}

/// What `use` takes from a file: its definitions, its tablets and its constants. A constant is a
/// name that the file gives one value, from numbers and other constants alone.
fn exports(statements: Vec<Statement>) -> Vec<Statement> {
    let mut times_named: FxHashMap<String, usize> = FxHashMap::default();
    for statement in statements.iter().filter(|statement| !matches!(statement.does, Does::Hypothesis { .. })) {
        statement.visit(&mut |does: &Does| {
            if let Does::Let(name, _) | Does::For(name, ..) = does {
                *times_named.entry(name.text.clone()).or_default() += 1;
            }
        });
    }
    let is_exported = |statement: &Statement| match &statement.does {
        Does::Define(_) | Does::Tablet(..) => true,
        Does::Let(name, value) => {
            let varies = |form: &Form| match form {
                Form::Name(name) => times_named.contains_key(name),
                Form::Call(name, arguments) => {
                    arguments.is_empty() && (name.text == "findings" || name.text.ends_with("_rows"))
                }
                form => matches!(form, Form::Side(_)),
            };
            let bound = |form: &Form| {
                if let Form::Comprehension { sources, .. } = form {
                    sources.iter().map(|(name, _)| name.text.clone()).collect()
                } else {
                    Vec::new()
                }
            };
            let is_bound = |name: &String| value.any(&|form| bound(form).contains(name));
            let is_constant = times_named.get(&name.text) == Some(&1)
                && !value.any(&|form| varies(form) && !matches!(form, Form::Name(name) if is_bound(name)));
            is_constant && times_named.remove(&name.text).is_some()
        }
        _ => false,
    };
    statements.into_iter().filter(is_exported).collect()
}

impl Compiler<'_> {
    /// A file's statements, with each `use` replaced by what it brings. `chain` holds the files that
    /// are being read.
    pub(super) fn with_uses(&mut self, file: u32, chain: &mut Vec<String>) -> Result<Vec<Statement>> {
        let mut statements = Vec::new();
        for statement in self.parser(file).script(0..self.program.sources[file as usize].text().len())? {
            let Does::Use(name) = &statement.does else {
                statements.push(statement);
                continue;
            };
            let source = self.open_script(name)?;
            let identity = identity(&source);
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
                self.program.inputs.extend(source.path().map(Into::into));
                chain.push(identity);
                let used = self.add_source(source);
                statements.extend(exports(self.with_uses(used, chain)?));
                chain.pop();
            }
        }
        Ok(statements)
    }

    /// A file beside the script, or else a bundled program. Bundled programs use only one another.
    fn open_script(&self, name: &Name) -> Result<Source> {
        let user = &self.program.sources[name.span.file as usize];
        let path = user.resolve(&name.text);
        let is_bundled = user.path().is_none() && bundled::program(user.name()).is_some();
        match bundled::program(&name.text).filter(|_| is_bundled || !path.is_file()) {
            Some(program) => Ok(program.source()),
            None => Source::open(&path, &self.options.limits).map_err(|error| self.place(error, name.span)),
        }
    }

    fn add_tablet(&mut self, key: String, is_bundled: bool, contents: Result<Contents>, span: Span) -> Result<usize> {
        let mut contents = contents.map_err(|error| self.place(error, span))?;
        let mut warnings = std::mem::take(&mut contents.warnings);
        // A sheet's bad cell is an error if it is compared. A transliteration's bad line is passed over.
        let lines = contents.texts.iter().filter(|text| !text.is_sheet).flat_map(|text| &text.lines);
        warnings.extend(lines.flat_map(|line| &line.tokens).filter_map(Token::warning));
        self.warnings.extend(crate::error::gather(warnings));
        let grid = Grid::of(contents).map_err(|error| self.place(error, span))?;
        self.program.tablets.push(Tablet { key, is_bundled, grid: Arc::new(grid) });
        Ok(self.program.tablets.len() - 1)
    }

    pub(super) fn inline_tablet(&mut self, name: &Name, rows: Span) -> Result<()> {
        let source = &self.program.sources[rows.file as usize];
        let above = source.text()[..rows.start()].matches('\n').count();
        let contents = tablet::read_inline(&name.text, source.name(), above, self.program.words(rows), self.options);
        self.add_tablet(name.text.to_lowercase(), false, contents, name.span).map(drop)
    }

    pub(super) fn tablet(&mut self, tablet: &TabletName) -> Result<usize> {
        let Name { text, span } = &tablet.name;
        let path = self.program.sources[span.file as usize].resolve(text);
        let is_file = tablet.is_path && (path.exists() || text.contains(['.', '/', '\\']));
        let key = if is_file { format!("\"{}\"", path.display()) } else { text.to_lowercase() };
        // A file is read again by each script or line of the REPL, since it may have been mended.
        let fresh = if is_file { self.first_tablet } else { 0 };
        if let Some(known) = self.program.tablets[fresh..].iter().rposition(|known| known.key == key) {
            return Ok(fresh + known);
        }
        if is_file {
            self.program.inputs.push(path.clone());
            return self.add_tablet(key, false, tablet::open(&path, self.options), *span);
        }
        let Some(found) = bundled::tablets().find(|found| found.name == key) else {
            let known = self
                .program
                .tablets
                .iter()
                .map(|known| known.key.as_str())
                .chain(bundled::tablets().map(|found| -> &str { found.name }));
            let hint = match nearest(&key, known) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "`takiltum list` names the bundled tablets; a file's path stands in quotation marks".into(),
            };
            return Err(self.refuse(*span, format!("there is no tablet called `{text}`"), hint));
        };
        self.add_tablet(
            key,
            true,
            tablet::read(found.text.as_bytes(), &format!("{}.csv", found.name), self.options),
            *span,
        )
    }
}
