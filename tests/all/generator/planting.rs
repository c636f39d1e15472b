//! Problems with no error, and with one whose line is known.

use fastrand::Rng;

use super::problems::{Role, Sentences, Word, problem};
use super::slipped;
use super::spelling::Spelling;
use super::tables::places;

pub struct Spoilt {
    /// The text as it should be, where the slip is of copying.
    pub clean: Option<String>,
    pub atf: String,
    pub line: usize,
    pub role: Role,
}

fn spelling(random: &mut Rng) -> Spelling {
    Spelling::ALL[random.usize(..Spelling::ALL.len())]
}

pub fn true_problem(seed: u64) -> Sentences {
    problem(&mut Rng::with_seed(seed), None)
}

pub fn typed_true_problem(seed: u64) -> String {
    spelling(&mut Rng::with_seed(!seed)).typed(&true_problem(seed))
}

/// Whether two numbers have the same wedges in the same order, as 40 04 and 44 have, or 1 00 05 and 1 05.
fn look_alike(first: u128, second: u128) -> bool {
    let wedges = |number: u128| -> Vec<u8> {
        places(number).into_iter().flat_map(|place| [place / 10 * 10, place % 10]).filter(|&part| part > 0).collect()
    };
    wedges(first) == wedges(second)
}

/// A problem in which one number of a step is miscopied: by a scribe's slip, or if `wildly`, as any number at all.
pub fn miscopied_problem(seed: u64, wildly: bool) -> Spoilt {
    let mut random = Rng::with_seed(seed);
    let spelling = spelling(&mut random);
    let mut sentences = problem(&mut random, None);
    let clean = Some(spelling.typed(&sentences));
    loop {
        let line = random.usize(1..sentences.len());
        let at = random.usize(..sentences[line].len());
        let Word::Number { value, role } = sentences[line][at] else { continue };
        let wrong = if wildly {
            Some(random.u128(1..7200)).filter(|wrong| wrong % 60 > 0)
        } else {
            slipped(value, &mut random)
        };
        if let Some(wrong) = wrong.filter(|&wrong| !look_alike(wrong, value)) {
            sentences[line][at] = Word::Number { value: wrong, role };
            return Spoilt { clean, atf: spelling.typed(&sentences), line, role };
        }
    }
}

/// A problem in which one result is wrong, and the working goes on from it.
pub fn miscalculated_problem(seed: u64) -> Spoilt {
    let mut random = Rng::with_seed(seed);
    let line = random.usize(1..=5);
    let atf = spelling(&mut random).typed(&problem(&mut random, Some(line)));
    Spoilt { clean: None, atf, line, role: Role::Result }
}
