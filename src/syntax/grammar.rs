//! The parser that pest makes from the grammar, and its `Rule`.

use pest::iterators::{Pair, Pairs};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/scribe.pest"]
pub(super) struct ScriptGrammar;

/// The next part of a rule that the grammar gives at least one more.
pub(super) fn next_part<'i>(pairs: &mut Pairs<'i, Rule>) -> Pair<'i, Rule> {
    pairs.next().expect("the grammar gives this rule another part")
}
