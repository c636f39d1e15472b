//! The compiler, and how it adds a whole script to a program.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::program::{Code, Effect, Inherited, Instruction, PRELUDE_FILE, Program, Slot, Workings};
use crate::bundled;
use crate::input::{Error, Options, Result, Source, Span, Wording, with_room};
use crate::syntax::Parser;
use crate::syntax::tree::{self, Does, Name, Statement};

/// So many nodes of an expression count as one step.
const NODES_PER_STEP: u64 = 12;

const ALL_SHOWN: Effect = Effect::Workings { plain: Workings::Shown, asked_for: Workings::Shown };

/// The names of the definition that is being compiled.
#[derive(Default)]
pub(super) struct Scope {
    pub(super) locals: Vec<String>,
    /// Those that its body gives values to, with their slots.
    pub(super) named: rustc_hash::FxHashMap<String, usize>,
    /// The slots that are sure to have a value by now.
    pub(super) settled: Vec<usize>,
    pub(super) inherits: Vec<Inherited>,
    pub(super) in_prelude: bool,
}

pub(crate) struct Compiler<'a> {
    pub(super) program: &'a mut Program,
    pub(super) options: &'a Options,
    pub warnings: Vec<Error>,
    pub(super) scope: Option<Scope>,
    /// The variables of the comprehensions that are open.
    pub(super) bound: Vec<(String, Slot)>,
    /// The names that this script defines, and whether each is a procedure.
    pub(super) defined: FxHashSet<(String, bool)>,
    /// Globals that are given a value somewhere in this script.
    pub(super) assigned: FxHashSet<usize>,
    /// Globals and callables that are used outside any definition, and so must exist.
    pub(super) needed_globals: Vec<(usize, Span)>,
    pub(super) needed_callables: Vec<(usize, Span)>,
    /// The first tablet that this script has loaded.
    pub(super) first_tablet: usize,
    /// How many blocks are open.
    pub(super) depth: usize,
    pub(super) in_hypothesis: bool,
    pub(super) in_figure: bool,
    /// The column whose own operand is being compiled.
    pub(super) side: Option<tree::Side>,
    /// The nodes made since the last instruction.
    pub(super) nodes: u64,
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

    pub(super) fn add_source(&mut self, source: Source) -> u32 {
        self.program.sources.push(Arc::new(source));
        self.program.sources.len() as u32 - 1
    }

    pub(super) fn parser(&self, file: u32) -> Parser<'_> {
        let notation = if file == PRELUDE_FILE { None } else { self.options.notation };
        Parser {
            source: &self.program.sources[file as usize],
            file,
            notation,
            systems: self.program.measures.as_slice(),
        }
    }

    pub(super) fn refuse(&self, span: Span, message: impl Into<String>, hint: impl Into<Wording>) -> Error {
        self.place(Error::new(message).advising(hint), span)
    }

    pub(super) fn place(&self, error: Error, span: Span) -> Error {
        error.at(&self.program.sources[span.file as usize], span)
    }

    /// Parses a source that is one expression, as a script that shows it.
    pub fn parse_expression(&mut self, source: Source) -> Result<Vec<Statement>> {
        let file = self.add_source(source);
        self.choose_measures(file)?;
        let expression = self.parser(file).expression()?;
        Ok(vec![Statement { span: expression.span, does: Does::Show(vec![expression]) }])
    }

    /// Compiles a script. Its code begins where the program's ended.
    pub fn script(&mut self, statements: &[Statement]) -> Result<()> {
        self.note_exact_comparisons(statements);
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
        self.declare_own_it(statements);
        let (last_table, with_working) = last_table(statements);
        let hidden = if last_table.is_some() {
            Effect::Workings { plain: Workings::Dropped, asked_for: with_working }
        } else {
            ALL_SHOWN
        };
        let start = statements.first().map_or(Span::default(), |statement| statement.span);
        self.emit(start, Code::Effect(hidden));
        with_room(|| {
            for (index, statement) in statements.iter().enumerate() {
                self.statement(statement)?;
                if Some(index) == last_table {
                    self.emit(statement.span, Code::Effect(ALL_SHOWN));
                }
            }
            self.emit(statements.last().map_or(start, |statement| statement.span), Code::Effect(Effect::Halt));
            self.link()
        })
    }

    /// A script that gives `it` a value anywhere means that value everywhere, even in a procedure above.
    fn declare_own_it(&mut self, statements: &[Statement]) {
        for statement in statements {
            statement.visit(&mut |does: &Does| {
                if let Does::Let(name, _) | Does::For(name, ..) = does
                    && name.text.eq_ignore_ascii_case("it")
                {
                    self.global(name);
                }
            });
        }
    }

    /// Whether a name here is one of the script's own values.
    pub(super) fn has_value(&self, text: &str) -> bool {
        self.program.named_globals.contains_key(text)
            || self.bound.iter().any(|(bound, _)| bound == text)
            || self.scope.as_ref().is_some_and(|scope| scope.named.contains_key(text))
    }

    pub(super) fn effort(&mut self) -> u64 {
        1 + std::mem::take(&mut self.nodes) / NODES_PER_STEP
    }

    pub(super) fn emit(&mut self, span: Span, code: Code) -> usize {
        let effort = self.effort();
        self.program.prints_working |= matches!(code, Code::Effect(Effect::PrintWorking(_)));
        self.program.code.push(Instruction { span, effort, code });
        self.program.code.len() - 1
    }

    pub(super) fn global(&mut self, name: &Name) -> usize {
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
        for part in parts {
            part.visit(&mut see);
        }
    }
    (last, with_working)
}
