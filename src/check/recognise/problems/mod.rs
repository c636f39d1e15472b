//! Recognises worked problems in prose.
//!
//! `reader` turns a text's lines into `tokens` by the `vocabulary`, `bounds` parts them into problems, and `cuts` decides
//! where numbers end if only spaces part them. `clauses` finds each verb, the number that is its result, and the few
//! `recipes` by which its own clause can give it operands. `solver` goes through a problem `step` by step: it works each
//! recipe out (`formula`) from the numbers in its `memory`, and if none gives the result, `suspects` asks which one number
//! would have to be different. `parts` holds the rule that nothing in a clause may be left over. `grade` says how sure
//! a false step's reading is, and `claims` makes a claim of each step, with its `working`.
//!
//! `script` writes the whole problem in the language. `binding` says where each operand comes from, `names` what the
//! text calls it, and `scales` at what size its floating numbers must be taken.
//!
//! Take `10 a-na 12 i-ši-ma 3 i-li₂ 2 a-na 4.30 i-ši-ma 9 i-li₂`. The first verb has 10 and 12, which give 2, and no other
//! number of the problem in place of either gives 3. So the result is wrong. The next step goes on from 2, so the scribe
//! had it right and wrote it wrong.

mod binding;
mod bounds;
mod claims;
mod clauses;
mod cuts;
mod formula;
mod grade;
mod memory;
mod names;
mod parts;
mod reader;
mod recipes;
mod scales;
mod script;
mod solver;
mod step;
mod suspects;
mod tokens;
mod vocabulary;
mod working;

pub(super) use claims::recognise;
pub(in crate::check) use vocabulary::Vocabulary;
