//! Checks worked problems in prose.
//!
//! `tokens` reads a text's words by the `vocabulary`, and cuts it into problems. `clauses` finds each verb, the number
//! that is its result, and the few ways in which its own clause can give it operands. `solver` goes through a problem
//! step by step: it works each way out (`formula`) from the numbers in its `memory`, and if none gives the result, `blame` asks which one number would have to
//! be different. `grade` decides between a finding and a doubt, and `judge` writes the report. `script` writes the
//! problem in the language, at the sizes that `scales` finds for its floating numbers.
//!
//! Take `10 a-na 12 i-ši-ma 3 i-li₂ 2 a-na 4.30 i-ši-ma 9 i-li₂`. The first verb has 10 and 12, which give 2, and no other
//! number of the problem in place of either gives 3. So the result is wrong. The next step goes on from 2, so the scribe
//! had it right and wrote it wrong.

mod blame;
mod clauses;
mod formula;
mod grade;
mod judge;
mod memory;
mod recipes;
mod scales;
mod script;
mod solver;
mod step;
mod tokens;
mod vocabulary;

pub(super) use judge::judge;
pub(super) use vocabulary::Vocabulary;
