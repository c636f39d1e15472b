//! A script made ready to run: names are slots, and blocks are jumps.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::builtin::Builtin;
use crate::input::{Source, Span};
use crate::measure::{Measure, Quantity, System};
use crate::number::{Number, Places};
use crate::slip::{Kind, Role};
use crate::syntax::tree::{InnerFault, Operator, Relation, Shape, Side, Sides, Verb, View, WorkingForm};
use crate::tablet::{Grid, roman};

/// The prelude's number among the sources.
pub(crate) const PRELUDE_FILE: u32 = 0;

/// A callable name that nothing defines.
pub(crate) const UNBOUND: usize = usize::MAX;

/// The columns I to C have the numbers below this, and other names those from it on.
pub(crate) const NUMBERED_COLUMNS: usize = 100;

#[derive(Clone, Default)]
pub(crate) struct Program {
    pub code: Vec<Instruction>,
    pub sources: Vec<Arc<Source>>,
    /// The name of each global slot.
    pub globals: Vec<String>,
    pub named_globals: FxHashMap<String, usize>,
    pub callables: Vec<Callable>,
    pub named_callables: FxHashMap<CallableName, usize>,
    pub definitions: Vec<Arc<CompiledDefinition>>,
    pub tablets: Vec<Tablet>,
    pub column_names: Vec<String>,
    /// The files that `use` has brought in.
    pub used: Vec<String>,
    /// Every file that has been read.
    pub inputs: Vec<std::path::PathBuf>,
    /// The system of measures, once one has been named or needed.
    pub measures: Option<Arc<System>>,
    /// Whether any value can be a measure. Until one can, arithmetic does not look for them.
    pub has_measures: bool,
    /// The tablets, by their names in lower case, that some comparison takes exactly.
    pub exact_tablets: Vec<String>,
    /// Whether it deals with a table that has signs, so that a negative number may be copied.
    pub has_signs: bool,
    pub has_hypotheses: bool,
    /// Whether a working that is not shown as it is made may still be asked for.
    pub prints_working: bool,
    /// Whether it is being typed a line at a time.
    pub is_interactive: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CallableName {
    pub text: String,
    pub is_procedure: bool,
    /// The prelude calls its own definitions, whatever a script redefines.
    pub in_prelude: bool,
}

#[derive(Clone)]
pub(crate) struct Callable {
    pub name: CallableName,
    /// The definition that holds until a later one is reached.
    pub first: usize,
}

pub(crate) struct CompiledDefinition {
    pub name: String,
    pub parameters: usize,
    /// The name of each local slot, the parameters first.
    pub locals: Vec<String>,
    /// Locals that start with the value of the global of their name.
    pub inherits: Vec<Inherited>,
    pub body: CompiledBody,
    /// The steps that one call counts as.
    pub effort: u64,
    pub in_prelude: bool,
}

pub(crate) struct Inherited {
    pub local: usize,
    pub global: usize,
}

pub(crate) enum CompiledBody {
    Function(Node),
    /// Its instructions. The last one is `Return`.
    Procedure(std::ops::Range<usize>),
}

#[derive(Clone)]
pub(crate) struct Tablet {
    /// Its name or path, as scripts give it.
    pub key: String,
    pub is_bundled: bool,
    /// Where its rows stand, if a script writes it out.
    pub written_at: Option<Span>,
    pub view: View,
    pub grid: Arc<Grid>,
}

impl Tablet {
    /// Whether the two are the same rows of one tablet, though perhaps read at different times.
    pub fn is_same_as(&self, other: &Tablet) -> bool {
        self.key == other.key && self.view.lines == other.view.lines
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Global(usize),
    Local(usize),
}

#[derive(Clone)]
pub(crate) struct Node {
    pub span: Span,
    pub op: Op,
}

type Subnode = Box<Node>;

#[derive(Clone)]
pub(crate) enum Op {
    Number(Number),
    Measure(Arc<Measure>),
    Of(Subnode, Quantity),
    Text(Arc<String>),
    Global(usize),
    Local(usize),
    Side(Side),
    /// The left column, if there is no other.
    It,
    Negative(Subnode),
    Reciprocal(Subnode),
    Square(Subnode),
    Not(Subnode),
    Arithmetic(Operator, Subnode, Subnode),
    Relation(Relation, Subnode, Subnode),
    And(Subnode, Subnode),
    Or(Subnode, Subnode),
    Choice(Subnode, Subnode, Subnode),
    Builtin(Builtin, Vec<Node>),
    Call(usize, Vec<Node>),
    List(Vec<Node>),
    Comprehension(Box<Comprehension>),
    Item(Subnode, Subnode),
    Cell {
        tablet: usize,
        row: Subnode,
        column: usize,
    },
    Instead(Box<Instead>),
}

#[derive(Clone)]
pub(crate) struct Comprehension {
    pub item: Node,
    pub sources: Vec<Generator>,
    pub filter: Option<Node>,
    pub key: Option<Node>,
    /// The steps that one item counts as.
    pub effort: u64,
}

#[derive(Clone)]
pub(crate) struct Generator {
    pub slot: Slot,
    pub list: Node,
    /// Whether the list mentions no earlier generator, and so need be worked out only once.
    pub is_fixed: bool,
}

#[derive(Clone)]
pub(crate) struct Instead {
    pub done: Node,
    pub meant: Node,
    pub role: Role,
    /// The column whose operand it is in, if it is one column's.
    pub side: Option<Side>,
    pub claim: Option<Kind>,
}

#[derive(Clone)]
pub(crate) struct Instruction {
    pub span: Span,
    /// The steps that it counts as: one, unless it is very long.
    pub effort: u64,
    pub code: Code,
}

#[derive(Clone)]
pub(crate) struct CompiledStep {
    pub verb: Verb,
    pub sides: Sides,
    /// None, one for all its sides, or the left's and the right's.
    pub operands: Vec<Node>,
    pub gettings: Vec<CompiledGetting>,
}

/// A result that a step is marked as getting.
#[derive(Clone)]
pub(crate) struct CompiledGetting {
    pub span: Span,
    pub side: Side,
    /// The wrong result, or else the numbers that say where `inside` lies.
    pub values: Vec<Node>,
    pub inside: Option<InnerFault>,
    pub claim: Option<Kind>,
}

#[derive(Clone)]
pub(crate) struct CompiledMisreading {
    pub span: Span,
    pub from: Places,
    pub to: Places,
    pub claim: Option<Kind>,
}

/// A loop is `Loop`, `Round`, its body, and a jump back to `Round`.
#[derive(Clone)]
pub(crate) enum Loop {
    While(Node),
    Repeat(Node),
    For(Slot, Node),
}

#[derive(Clone)]
pub(crate) enum Code {
    Take(Vec<Node>),
    Step(CompiledStep),
    Copy {
        value: Node,
        column: Option<usize>,
        misreadings: Vec<CompiledMisreading>,
    },
    Write {
        value: Node,
        column: usize,
    },
    NextRow,
    Let(Slot, Node),
    Invoke(usize, Vec<Node>),
    Return,
    /// Its first branch ends with a jump, just before `otherwise`.
    If {
        condition: Node,
        otherwise: usize,
        end: usize,
    },
    Loop {
        form: Loop,
        end: usize,
    },
    Round,
    Jump(usize),
    /// The steps as done come next and end with `Named`. Those as meant follow.
    Marked {
        meant: usize,
        end: usize,
        claim: Option<Kind>,
    },
    Named {
        mark: usize,
    },
    Define {
        callable: usize,
        definition: usize,
    },
    Effect(Effect),
}

/// What becomes of the workings that a script makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Workings {
    Shown,
    Dropped,
    /// They go with their rows into the comparison.
    Attached,
}

/// What the machine leaves to its driver.
#[derive(Clone)]
pub(crate) enum Effect {
    Show(Vec<Node>),
    Say(Vec<Node>),
    Heading(Vec<Node>),
    Expect(Node),
    Compare {
        tablet: usize,
        quietly: bool,
    },
    PrintTablet,
    PrintWorking(WorkingForm),
    NewTablet,
    /// What becomes of workings from here on: without `--working`, and with it.
    Workings {
        plain: Workings,
        asked_for: Workings,
    },
    Figure(String),
    Draw(Shape, Vec<Node>),
    FigureEnd,
    /// Its body comes next, and ends with `Halt`.
    Hypothesis {
        name: String,
        tablet: usize,
        row: Node,
        following: Option<Arc<Source>>,
        end: usize,
    },
    Halt,
}

impl Node {
    pub fn address(&self) -> usize {
        std::ptr::from_ref(self) as usize
    }

    pub fn is_two(&self) -> bool {
        matches!(&self.op, Op::Number(number) if *number == Number::TWO)
    }

    /// Whether a scribe would reckon this, and not look it up or see it at a glance.
    pub fn is_reckoned(&self) -> bool {
        match &self.op {
            Op::Arithmetic(..) | Op::Square(_) | Op::Reciprocal(_) | Op::Choice(..) | Op::Call(..) => true,
            Op::Builtin(builtin, _) => matches!(builtin, Builtin::Floating | Builtin::Root | Builtin::CubeRoot),
            _ => false,
        }
    }
}

impl CompiledStep {
    /// The operand that applies to a column.
    pub fn operand(&self, side: Side) -> Option<&Node> {
        self.operands.get(side as usize).or(self.operands.first())
    }
}

impl Effect {
    /// Whether it only prints or checks, and so may stand in a hypothesis.
    pub fn is_spoken(&self) -> bool {
        matches!(
            self,
            Effect::Show(_) | Effect::Say(_) | Effect::Heading(_) | Effect::Expect(_) | Effect::PrintWorking(_)
        )
    }
}

impl Program {
    pub fn columns(&self) -> usize {
        NUMBERED_COLUMNS + self.column_names.len()
    }

    pub fn column_name(&self, column: usize) -> String {
        match column.checked_sub(NUMBERED_COLUMNS) {
            Some(index) => self.column_names[index].clone(),
            None => roman(column + 1),
        }
    }

    /// The words that stand in a span.
    pub fn words(&self, span: Span) -> &str {
        &self.sources[span.file as usize].text()[span.start()..span.end()]
    }
}
