//! Adds a script to a program: resolves its names, loads what it refers to, and flattens its blocks.

mod expressions;
mod files;
mod names;
mod statements;

use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(crate) use names::prelude_names;
pub(super) use names::{unknown_callable, unknown_name};

use super::code::{Code, Effect, Instruction, PRELUDE_FILE, Program, Slot, Workings};
use crate::bundled;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::source::{Source, Span};
use crate::stack;
use crate::syntax::Parser;
use crate::syntax::tree::{self, Does, Name, Statement};

/// So many nodes of an expression count as one step.
const NODES_PER_STEP: u64 = 12;

/// The names of the definition that is being compiled.
#[derive(Default)]
struct Scope {
    locals: Vec<String>,
    /// Those that its body gives values to, with their slots.
    named: rustc_hash::FxHashMap<String, usize>,
    /// The slots that are sure to have a value by now.
    settled: Vec<usize>,
    inherits: Vec<(usize, usize)>,
    in_prelude: bool,
}

pub(super) struct Compiler<'a> {
    program: &'a mut Program,
    options: &'a Options,
    pub warnings: Vec<Error>,
    scope: Option<Scope>,
    /// The variables of the comprehensions that are open.
    bound: Vec<(String, Slot)>,
    /// The names that this script defines, and whether each is a procedure.
    defined: FxHashSet<(String, bool)>,
    /// Globals that are given a value somewhere in this script.
    assigned: FxHashSet<usize>,
    /// Globals and callables that are used outside any definition, and so must exist.
    needed_globals: Vec<(usize, Span)>,
    needed_callables: Vec<(usize, Span)>,
    /// The first tablet that this script has loaded.
    first_tablet: usize,
    /// How many blocks are open.
    depth: usize,
    in_hypothesis: bool,
    in_figure: bool,
    /// The column whose own operand is being compiled.
    side: Option<tree::Side>,
    /// The nodes made since the last instruction.
    nodes: u64,
}

impl<'a> Compiler<'a> {
    pub fn new(program: &'a mut Program, options: &'a Options) -> Compiler<'a> {
        if program.sources.is_empty() {
            program.sources.push(Arc::new(Source::new("the prelude", bundled::PRELUDE)));
        }
        Compiler {
            assigned: (0..program.globals.len()).collect(),
            first_tablet: program.tablets.len(),
            program,
            options,
            warnings: Vec::new(),
            scope: None,
            bound: Vec::new(),
            defined: FxHashSet::default(),
            needed_globals: Vec::new(),
            needed_callables: Vec::new(),
            depth: 0,
            in_hypothesis: false,
            in_figure: false,
            side: None,
            nodes: 0,
        }
    }

    fn add_source(&mut self, source: Source) -> u32 {
        self.program.sources.push(Arc::new(source));
        self.program.sources.len() as u32 - 1
    }

    fn parser(&self, file: u32) -> Parser<'_> {
        let notation = self.options.notation.filter(|_| file != PRELUDE_FILE);
        Parser { source: &self.program.sources[file as usize], file, notation }
    }

    fn refuse(&self, span: Span, message: impl Into<String>, hint: impl Into<String>) -> Error {
        self.place(Error::new(message).with_hint(hint), span)
    }

    fn place(&self, error: Error, span: Span) -> Error {
        error.at(&self.program.sources[span.file as usize], span)
    }

    /// Parses a script, with what it brings in by `use`.
    pub fn parse(&mut self, source: Source) -> Result<Vec<Statement>> {
        let mut chain = vec![files::identity(&source, &*self.options.files)];
        let file = self.add_source(source);
        self.with_uses(file, &mut chain)
    }

    /// Parses a source that is one expression, as a script that shows it.
    pub fn parse_expression(&mut self, source: Source) -> Result<Vec<Statement>> {
        let file = self.add_source(source);
        let expression = self.parser(file).expression()?;
        Ok(vec![Statement { span: expression.span, does: Does::Show(vec![expression]) }])
    }

    /// Compiles a script. Its code begins where the program's ended.
    pub fn script(&mut self, statements: &[Statement]) -> Result<()> {
        for statement in statements {
            match &statement.does {
                Does::Define(definition) => {
                    self.defined
                        .insert((definition.name.text.clone(), matches!(definition.body, tree::Body::Procedure(_))));
                }
                Does::Tablet(name, rows) => self.inline_tablet(name, *rows)?,
                _ => {}
            }
        }
        let (last_table, with_working) = last_table(statements);
        let hidden = if last_table.is_some() { [Workings::Dropped, with_working] } else { [Workings::Shown; 2] };
        let start = statements.first().map_or(Span::default(), |statement| statement.span);
        self.emit(start, Code::Effect(Effect::Workings(hidden)));
        stack::with_room(|| {
            for (index, statement) in statements.iter().enumerate() {
                self.statement(statement)?;
                if Some(index) == last_table {
                    self.emit(statement.span, Code::Effect(Effect::Workings([Workings::Shown; 2])));
                }
            }
            self.emit(statements.last().map_or(start, |statement| statement.span), Code::Effect(Effect::Halt));
            self.link()
        })
    }

    fn effort(&mut self) -> u64 {
        1 + std::mem::take(&mut self.nodes) / NODES_PER_STEP
    }

    fn emit(&mut self, span: Span, code: Code) -> usize {
        let effort = self.effort();
        self.program.code.push(Instruction { span, effort, code });
        self.program.code.len() - 1
    }

    fn global(&mut self, name: &Name) -> usize {
        let program = &mut *self.program;
        *program.named_globals.entry(name.text.clone()).or_insert_with(|| {
            program.globals.push(name.text.clone());
            program.globals.len() - 1
        })
    }
}

/// The last statement that prints the clean tablet or a comparison, and what `--working` does with
/// the workings before it. Without that flag they are not shown.
fn last_table(statements: &[Statement]) -> (Option<usize>, Workings) {
    let (mut last, mut with_working) = (None, Workings::Shown);
    for (index, statement) in statements.iter().enumerate() {
        let body = if let Does::Define(definition) = &statement.does { Some(&definition.body) } else { None };
        let (parts, reach) = match body {
            Some(tree::Body::Procedure(body)) => (&body[..], statements.len() - 1),
            _ => (std::slice::from_ref(statement), index),
        };
        let mut see = |does: &Does| {
            if let Does::Compare { quietly: false, .. } = does {
                with_working = Workings::Attached;
            }
            if let Does::Compare { .. } | Does::PrintTablet = does {
                last = last.max(Some(reach));
            }
        };
        parts.iter().for_each(|part| part.visit(&mut see));
    }
    (last, with_working)
}
