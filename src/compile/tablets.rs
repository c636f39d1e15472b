//! The tablets that a script refers to: those that it writes out, files, and the bundled ones.

use std::path::PathBuf;
use std::sync::Arc;

use super::compiler::Compiler;
use super::program::Tablet;
use crate::bundled;
use crate::input::{Remedy, Result, Span, Wording, nearest, read_file};
use crate::syntax::tree::{Body, Does, Name, Statement, TabletName, View};
use crate::tablet::{self, CellRules, Contents, Grid, MeasureReader, Token};

impl Compiler<'_> {
    /// Notes the tablets that a script compares exactly. Its hypotheses and its cells then take them so too.
    pub(super) fn note_exact_comparisons(&mut self, statements: &[Statement]) {
        for statement in statements {
            if let Does::Define(definition) = &statement.does
                && let Body::Procedure(body) = &definition.body
            {
                self.note_exact_comparisons(body);
            }
            statement.visit(&mut |does: &Does| {
                if let Does::Compare { tablet, view: View { is_exact: true, .. }, .. } = does {
                    self.program.exact_tablets.push(tablet.name.text.to_lowercase());
                    self.program.has_signs = true;
                }
            });
        }
    }

    /// How a tablet is taken where no comparison says.
    fn usual_view(&self, name: &Name) -> View {
        View { is_exact: self.program.exact_tablets.contains(&name.text.to_lowercase()), lines: None }
    }

    fn cell_rules(&self, view: &View) -> CellRules {
        let measures = MeasureReader { system: self.program.measures.clone(), notation: self.options.notation };
        CellRules { measures: Some(measures), is_exact: view.is_exact }
    }

    fn add_tablet(&mut self, key: String, view: &View, contents: Result<Contents>, span: Span) -> Result<usize> {
        let mut contents = contents.map_err(|error| self.place(error, span))?;
        if let Some([first, last]) = &view.lines {
            contents.keep_lines(first, last).map_err(|error| self.place(error, span))?;
        }
        let mut warnings = std::mem::take(&mut contents.warnings);
        // A sheet's bad cell is an error if it is compared. A transliteration's bad line is passed over.
        let lines = contents.texts.iter().filter(|text| !text.is_sheet).flat_map(|text| &text.lines);
        warnings.extend(lines.flat_map(|line| &line.tokens).filter_map(Token::warning));
        self.warnings.extend(crate::input::gather(warnings));
        let grid = Arc::new(Grid::of(contents).map_err(|error| self.place(error, span))?);
        self.program.tablets.push(Tablet { key, is_bundled: false, written_at: None, view: view.clone(), grid });
        Ok(self.program.tablets.len() - 1)
    }

    pub(super) fn inline_tablet(&mut self, name: &Name, rows: Span) -> Result<()> {
        // At the prompt a number is copied before any comparison is typed, so the tablet itself must show its signs.
        let has_signs = self.program.words(rows).split([' ', '\t', '\n', '|', '&']).any(tablet::is_signed);
        self.program.has_signs |= has_signs;
        let mut view = self.usual_view(name);
        view.is_exact |= has_signs;
        self.written_tablet(name, rows, &view).map(drop)
    }

    fn written_tablet(&mut self, name: &Name, rows: Span, view: &View) -> Result<usize> {
        let source = &self.program.sources[rows.file as usize];
        let above = source.text()[..rows.start()].matches('\n').count();
        let rules = self.cell_rules(view);
        let contents =
            tablet::read_inline(&name.text, source.name(), above, self.program.words(rows), rules, self.options);
        let index = self.add_tablet(name.text.to_lowercase(), view, contents, name.span)?;
        self.program.tablets[index].written_at = Some(rows);
        Ok(index)
    }

    /// The index of a tablet in the program, to which it is added if need be.
    pub(super) fn tablet(&mut self, tablet: &TabletName) -> Result<usize> {
        self.tablet_in_view(tablet, &self.usual_view(&tablet.name))
    }

    pub(super) fn tablet_in_view(&mut self, tablet: &TabletName, view: &View) -> Result<usize> {
        let name = &tablet.name;
        let path = self.program.sources[name.span.file as usize].resolve(&name.text);
        if tablet.is_path && (name.text.contains(['.', '/', '\\']) || self.options.files.kind(&path).is_some()) {
            self.tablet_in_file(path, view, name.span)
        } else {
            self.named_tablet(name, view)
        }
    }

    fn tablet_in_file(&mut self, path: PathBuf, view: &View, span: Span) -> Result<usize> {
        let key = format!("\"{}\"", path.display());
        // A file is read again by each script or line of the REPL, since it may have been mended.
        let is_read = |known: &Tablet| known.key == key && known.view == *view;
        if let Some(known) = self.program.tablets[self.first_tablet..].iter().rposition(is_read) {
            return Ok(self.first_tablet + known);
        }
        let contents = read_file(&*self.options.files, &path, &self.options.limits).and_then(|bytes| {
            tablet::read_with(&bytes, &path.display().to_string(), self.cell_rules(view), self.options)
        });
        self.program.inputs.push(path);
        self.add_tablet(key, view, contents, span)
    }

    /// Where a script has written out a tablet of this name. Of several, it is the nearest above.
    fn where_written(&self, name: &Name) -> Option<Span> {
        let key = name.text.to_lowercase();
        let mut written: Vec<Span> = Vec::new();
        // A tablet that is taken in another view is read again, and then stands twice in the list.
        for rows in self.program.tablets.iter().filter(|known| known.key == key).filter_map(|known| known.written_at) {
            if !written.contains(&rows) {
                written.push(rows);
            }
        }
        let is_below = |rows: &Span| rows.file == name.span.file && rows.start() > name.span.start();
        written.iter().rfind(|rows| !is_below(rows)).or(written.last()).copied()
    }

    /// A tablet that a script has written out, or else a bundled one.
    fn named_tablet(&mut self, name: &Name, view: &View) -> Result<usize> {
        let key = name.text.to_lowercase();
        let written_at = self.where_written(name);
        let is_read = |known: &Tablet| known.key == key && known.written_at == written_at && known.view == *view;
        if let Some(known) = self.program.tablets.iter().rposition(is_read) {
            return Ok(known);
        }
        if let Some(rows) = written_at {
            return self.written_tablet(name, rows, view);
        }
        let Some(found) = bundled::tablets().find(|found| found.name == key) else {
            let message = format!("there is no tablet called `{}`", name.text);
            return Err(self.refuse(name.span, message, self.unknown_tablet_hint(&key)));
        };
        let rules = CellRules { measures: None, is_exact: view.is_exact };
        let contents = tablet::read_with(found.text.as_bytes(), &format!("{}.csv", found.name), rules, self.options);
        let index = self.add_tablet(key, view, contents, name.span)?;
        // Another script can name it only if it is whole and floating.
        self.program.tablets[index].is_bundled = *view == View::default();
        Ok(index)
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
