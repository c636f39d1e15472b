//! Gives explanations their odds and their shares, each with the range that the sample of real errors allows.

use crate::report::Explanation;
use crate::slip::{Likelihood, Rates, middle_range};

/// The probability that no explanation is true, and the error is blind.
pub(crate) struct Unexplained {
    pub share: f64,
    pub range: [f64; 2],
}

/// The figures of all a cell's explanations, under one set of rates.
struct Worth {
    odds: Vec<f64>,
    shares: Vec<f64>,
    unexplained: f64,
}

impl Worth {
    fn at(likelihood: &Likelihood, rates: &Rates) -> Worth {
        let odds = likelihood.odds(rates);
        let (shares, unexplained) = rates.shares(&odds);
        Worth { odds, shares, unexplained }
    }
}

/// `likelihood` is that of these explanations, in this order.
pub(crate) fn give_worth(likelihood: &Likelihood, rates: &Rates, explanations: &mut [Explanation]) -> Unexplained {
    let fitted = Worth::at(likelihood, rates);
    let others: Vec<Worth> = rates.resampled().iter().map(|other| Worth::at(likelihood, other)).collect();
    for (index, explanation) in explanations.iter_mut().enumerate() {
        explanation.odds = fitted.odds[index];
        explanation.share = fitted.shares[index];
        explanation.odds_range = middle_range(explanation.odds, others.iter().map(|other| other.odds[index]));
        explanation.share_range = middle_range(explanation.share, others.iter().map(|other| other.shares[index]));
        for slip in &mut explanation.slips {
            slip.note_ground(rates);
        }
    }
    let range = middle_range(fitted.unexplained, others.iter().map(|other| other.unexplained));
    Unexplained { share: fitted.unexplained, range }
}
