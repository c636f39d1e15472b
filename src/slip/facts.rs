//! What a slip does to the numbers, wherever in whichever script it is made.

use super::kind::Kind;
use super::site::{Outcome, Site};
use crate::number::Number;
use crate::syntax::tree::Verb;

/// Two slips are the same slip if these are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SlipFacts {
    kind: Kind,
    /// In floating form: the right value and the wrong one, or the operands of needless steps.
    numbers: Vec<Number>,
    /// The right measure and the wrong one, as they are printed.
    measures: Vec<String>,
    /// The steps that are left out, changed or added.
    verbs: Vec<Verb>,
}

impl SlipFacts {
    pub fn of(kind: Kind, site: &Site, outcome: &Outcome) -> SlipFacts {
        let mut facts = SlipFacts { kind, numbers: Vec::new(), measures: Vec::new(), verbs: Vec::new() };
        match (site, outcome) {
            (Site::Value { value, .. }, Outcome::Value(wrong)) => {
                facts.numbers = vec![value.unscaled(), wrong.unscaled()]
            }
            (Site::Writing(places), Outcome::Value(wrong)) => {
                facts.numbers = vec![Number::from_places(places).unscaled(), wrong.unscaled()];
            }
            (Site::Measure { value, .. }, Outcome::Measure(wrong)) => {
                facts.measures = vec![value.printed(), wrong.printed()];
            }
            (Site::Step { verb, .. }, _) => facts.verbs.push(*verb),
            (_, Outcome::More { round, times }) => {
                for action in round.iter().cycle().take(round.len() * usize::from(*times)) {
                    facts.verbs.push(action.verb);
                    facts.numbers.extend(action.by.iter().flatten().map(Number::unscaled));
                }
                facts.numbers.dedup();
            }
            _ => {}
        }
        facts
    }
}
