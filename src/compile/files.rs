//! What a script refers to outside itself: other scripts, and tablets.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::compiler::Compiler;
use super::program::Tablet;
use crate::bundled;
use crate::input::{Files, MAX_NESTING, PathKind, Remedy, Result, Source, Span, Wording, nearest, read_file};
use crate::syntax::tree::{Does, Expression, Form, Name, Statement, TabletName};
use crate::tablet::{self, Contents, Grid, MeasureReader, Token};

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

    fn measure_reader(&self) -> MeasureReader {
        MeasureReader { system: self.program.measures.clone(), notation: self.options.notation }
    }

    fn add_tablet(&mut self, key: String, is_bundled: bool, contents: Result<Contents>, span: Span) -> Result<usize> {
        let mut contents = contents.map_err(|error| self.place(error, span))?;
        let mut warnings = std::mem::take(&mut contents.warnings);
        // A sheet's bad cell is an error if it is compared. A transliteration's bad line is passed over.
        let lines = contents.texts.iter().filter(|text| !text.is_sheet).flat_map(|text| &text.lines);
        warnings.extend(lines.flat_map(|line| &line.tokens).filter_map(Token::warning));
        self.warnings.extend(crate::input::gather(warnings));
        let grid = Grid::of(contents).map_err(|error| self.place(error, span))?;
        self.program.tablets.push(Tablet { key, is_bundled, written_at: None, grid: Arc::new(grid) });
        Ok(self.program.tablets.len() - 1)
    }

    pub(super) fn inline_tablet(&mut self, name: &Name, rows: Span) -> Result<()> {
        let source = &self.program.sources[rows.file as usize];
        let above = source.text()[..rows.start()].matches('\n').count();
        let contents = tablet::read_inline(
            &name.text,
            source.name(),
            above,
            self.program.words(rows),
            self.measure_reader(),
            self.options,
        );
        let index = self.add_tablet(name.text.to_lowercase(), false, contents, name.span)?;
        self.program.tablets[index].written_at = Some(rows);
        Ok(())
    }

    /// The index of a tablet in the program, to which it is added if need be.
    pub(super) fn tablet(&mut self, tablet: &TabletName) -> Result<usize> {
        let name = &tablet.name;
        let path = self.program.sources[name.span.file as usize].resolve(&name.text);
        if tablet.is_path && (name.text.contains(['.', '/', '\\']) || self.options.files.kind(&path).is_some()) {
            self.tablet_in_file(path, name.span)
        } else {
            self.named_tablet(name)
        }
    }

    fn tablet_in_file(&mut self, path: PathBuf, span: Span) -> Result<usize> {
        let key = format!("\"{}\"", path.display());
        // A file is read again by each script or line of the REPL, since it may have been mended.
        if let Some(known) = self.program.tablets[self.first_tablet..].iter().rposition(|known| known.key == key) {
            return Ok(self.first_tablet + known);
        }
        let contents = read_file(&*self.options.files, &path, &self.options.limits).and_then(|bytes| {
            tablet::read_with(&bytes, &path.display().to_string(), Some(self.measure_reader()), self.options)
        });
        self.program.inputs.push(path);
        self.add_tablet(key, false, contents, span)
    }

    /// A tablet that a script has written out, or else a bundled one. Of several with one name, it is the nearest above.
    fn named_tablet(&mut self, name: &Name) -> Result<usize> {
        let key = name.text.to_lowercase();
        let is_below = |known: &Tablet| {
            known.written_at.is_some_and(|rows| rows.file == name.span.file && rows.start() > name.span.start())
        };
        let tablets = &self.program.tablets;
        let above = tablets.iter().rposition(|known| known.key == key && !is_below(known));
        if let Some(known) = above.or_else(|| tablets.iter().rposition(|known| known.key == key)) {
            return Ok(known);
        }
        let Some(found) = bundled::tablets().find(|found| found.name == key) else {
            let message = format!("there is no tablet called `{}`", name.text);
            return Err(self.refuse(name.span, message, self.unknown_tablet_hint(&key)));
        };
        let contents = tablet::read(found.text.as_bytes(), &format!("{}.csv", found.name), self.options);
        self.add_tablet(key, true, contents, name.span)
    }

    fn unknown_tablet_hint(&self, key: &str) -> Wording {
        let mut known: Vec<&str> = bundled::tablets().map(|tablet| tablet.name).collect();
        known.extend(self.program.tablets.iter().map(|tablet| tablet.key.as_str()));
        match nearest(key, known) {
            Some(near) => format!("did you mean `{near}`?").into(),
            None => Wording::from(Remedy::ListTablets).and("; a file's path stands in quotation marks"),
        }
    }
}
