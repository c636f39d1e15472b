//! Turns a tree into instructions: resolves its names, loads what it refers to, and flattens its blocks.

mod builtin;
mod compiler;
mod definitions;
mod expressions;
mod files;
mod measures;
mod names;
mod program;
mod statements;
mod tablets;

pub(crate) use builtin::Builtin;
pub(crate) use compiler::Compiler;
pub(crate) use names::{prelude_names, unknown_callable, unknown_name};
pub(crate) use program::{
    Code, CompiledBody, CompiledDefinition, CompiledGetting, CompiledMisreading, CompiledStep, Comprehension, Effect,
    Instead, Instruction, Loop, NUMBERED_COLUMNS, Node, Op, PRELUDE_FILE, Program, Slot, UNBOUND, Workings,
};
