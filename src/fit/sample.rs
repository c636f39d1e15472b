//! The scribes' errors in some texts, and the occasions for error that those texts gave.

use rayon::prelude::*;

use crate::check::{Accusation, Assessed, Check, Checker, Script};
use crate::input::{Error, Options, Result, with_room};
use crate::machine::{Flow, Machine, Sites};
use crate::report::{Blame, Finding, Report};
use crate::run::Interpreter;
use crate::slip::{ByKind, Kind, Neighbours, exposure};

/// The names of Plimpton 322, which is to be judged by the rates and so must not shape them.
const JUDGED_BY_THEM: [&str; 2] = ["plimpton322", "p254790"];

pub(super) struct RealError {
    pub finding: Finding,
    /// In which it can be searched.
    pub script: Script,
}

/// How often some lines could have gone wrong.
#[derive(Clone)]
pub(super) struct Occasions {
    pub of_kind: ByKind,
    pub lines: u64,
    pub cells: u64,
}

impl Occasions {
    fn none() -> Occasions {
        Occasions { of_kind: [0.0; Kind::ALL.len()], lines: 0, cells: 0 }
    }

    fn add(&mut self, of_kind: &ByKind) {
        for (sum, more) in self.of_kind.iter_mut().zip(of_kind) {
            *sum += more;
        }
    }
}

pub(super) struct Sample {
    /// The texts that have a line to count.
    pub texts: Vec<String>,
    pub left_out: Vec<String>,
    pub occasions: Occasions,
    pub errors: Vec<RealError>,
    /// The errors that are an editor's.
    pub editors_errors: usize,
    pub warnings: Vec<Error>,
}

impl Sample {
    /// A text that is given twice, as in two formats, counts once.
    pub fn gather(checker: &Checker<'_>, check: &Check, options: &Options) -> Result<Sample> {
        let (mut texts, warnings) = checker.assess_all(check)?;
        let mut sample = Sample {
            texts: Vec::new(),
            left_out: Vec::new(),
            occasions: Occasions::none(),
            errors: Vec::new(),
            editors_errors: 0,
            warnings,
        };
        texts.sort_by(|a, b| a.text.tablet.cmp(&b.text.tablet));
        texts.dedup_by(|a, b| a.text.tablet == b.text.tablet && a.occasions == b.occasions);
        for text in texts {
            sample.add(text, checker, options)?;
        }
        if sample.occasions.lines == 0 {
            return Err(Error::new("these texts have no line to fit rates to").with_hint(
                "`takiltum check` must find a table in them; modern composites and Plimpton 322 are left out",
            ));
        }
        Ok(sample)
    }

    fn add(&mut self, assessed: Assessed, checker: &Checker<'_>, options: &Options) -> Result<()> {
        let name = assessed.text.tablet;
        let bare = name.to_lowercase().replace([' ', '-', '_'], "");
        if assessed.is_composite || JUDGED_BY_THEM.iter().any(|judged| bare.contains(judged)) {
            if !self.left_out.contains(&name) {
                self.left_out.push(name);
            }
            return Ok(());
        }
        let count =
            |script: &Script| with_room(|| occasions(&checker.run(&name, script, &mut Report::default())?, options));
        let tables: Vec<Occasions> = assessed.occasions.par_iter().map(count).collect::<Result<_>>()?;
        for table in &tables {
            self.occasions.add(&table.of_kind);
            self.occasions.lines += table.lines;
            self.occasions.cells += table.cells;
        }
        for Accusation { finding, script } in assessed.accusations {
            if finding.blame.is_some_and(Blame::is_editors) {
                self.editors_errors += 1;
            } else if let Some(script) = script {
                self.errors.push(RealError { finding, script });
            }
        }
        if tables.iter().any(|table| table.lines > 0) {
            self.texts.push(name);
        }
        Ok(())
    }
}

/// Goes through each row that `interpreter` has run, and adds up how far its sites are open to each kind.
fn occasions(interpreter: &Interpreter, options: &Options) -> Result<Occasions> {
    let rows = interpreter.rows();
    let mut occasions = Occasions::none();
    for (index, row) in rows.iter().enumerate() {
        let Some(start) = &row.start else { continue };
        let mut neighbours = Neighbours::default();
        for values in
            [index.wrapping_sub(1), index + 1].into_iter().filter_map(|other| rows.get(other)?.values.as_ref())
        {
            neighbours.given.extend_from_slice(&values.given);
            neighbours.worked.extend_from_slice(&values.worked);
        }
        let mut start = (**start).clone();
        start.catch_up_within(interpreter.program());
        let mut machine = Machine::new(interpreter.program(), start, options);
        while let Ok(Some(Flow::On | Flow::Copied)) = machine.step_quietly_with(Sites::Collected, []) {
            for passed in machine.take_sites() {
                occasions.add(&exposure(&passed.site, &neighbours));
            }
        }
        occasions.lines += 1;
        occasions.cells += row.cells.len() as u64;
    }
    Ok(occasions)
}
