//! Makes worked problems, in four dialects. Each number knows its step and its part in it.

use fastrand::Rng;

use super::slipped;
use super::tables::{floating, places};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Given,
    Operand,
    Result,
}

#[derive(Clone, Debug)]
pub enum Word {
    Text(&'static str),
    Number { value: u128, role: Role },
}

/// The words of the statement, and then those of each step.
pub type Sentences = Vec<Vec<Word>>;

/// How one dialect words each step. `A`, `B` and `C` are its operands, and `R` is its result. An `A` that opens a
/// wording may be left out, if it is the last result.
struct Dialect {
    nouns: [&'static str; 3],
    opening: &'static str,
    product: &'static [&'static str],
    square: &'static [&'static str],
    reciprocal: &'static [&'static str],
    half: &'static [&'static str],
    double: &'static [&'static str],
    sum: &'static [&'static str],
    difference: &'static [&'static str],
    three_terms: &'static [&'static str],
    two_subtrahends: &'static [&'static str],
    root: &'static [&'static str],
    times_half: &'static [&'static str],
    times_reciprocal: &'static [&'static str],
    quotient: &'static [&'static str],
}

const DIALECTS: [Dialect; 4] = [
    // Syllabic Akkadian, in which a result follows "and so".
    Dialect {
        nouns: ["ši-id-dum", "pu-tum", "eq-lum"],
        opening: "at-ta i-na e-pe₂-ši-ka",
        product: &["A a-na B ta-na-ši-ma R", "A a-na B i-ši-ma R i-li", "A u₃ B šu-ta-ki-il-ma R i-li"],
        square: &["A u₃ A tu-uš-ta-kal-ma R", "A šu-ta-am-hi-ir-ma R i-li"],
        reciprocal: &["IGI A ta-pa-ṭa-ar-ma R", "pa-ni A pu-ṭu₂-ur-ma R i-li"],
        half: &["ba-ma-at A te-he-pe-ma R", "A a-na ši-na he-pe₂-ma R i-li"],
        double: &["A a-na ši-na te-ṣi-ip-ma R"],
        sum: &["A a-na B tu-ṣa-ab-ma R", "A u₃ B ku-mu-ur-ma R i-li"],
        difference: &["B i-na A ta-na-sa₃-ah-ma R", "B i-na li-ib-bi A u₂-su₂-uh-ma R te-zi-ib"],
        three_terms: &["A u₃ B u₃ C ta-ka-mar-ma R", "B u₃ C a-na A tu-ṣa-ab-ma R"],
        two_subtrahends: &["B u₃ C i-na A ta-na-sa₃-ah-ma R"],
        root: &["A mi-nam IB₂.SI₈ R IB₂.SI₈", "IB₂.SI₈ A le-qe₂-ma R i-li"],
        times_half: &["ba-ma-at B a-na A ta-na-ši-ma R"],
        times_reciprocal: &["IGI B a-na A ta-na-ši-ma R"],
        quotient: &["IGI B u₂-la ip-pa-ṭa₂-ar mi-nam a-na B lu-uš-ku-un ša A i-na-di-nam R šu-ku-un"],
    },
    // The north and Susa, where a result is "seen".
    Dialect {
        nouns: ["UŠ", "SAG", "A.ŠA₃"],
        opening: "ZA.E",
        product: &["A a-na B i-ši R ta-mar", "A a-na B i-ši-ma R ta-mar"],
        square: &["A NIGIN R ta-mar", "A šu-tam-hir R ta-mar"],
        reciprocal: &["IGI A DU₈.A R ta-mar", "IGI A pu-ṭur R ta-mar"],
        half: &["1/2 A he-pe₂ R ta-mar", "A he-pe₂ R ta-mar"],
        double: &["A TAB.BA R ta-mar"],
        sum: &["A a-na B DAH.HA R ta-mar", "A u₃ B UL.GAR R ta-mar"],
        difference: &["B i-na A BA.ZI R ta-mar", "A UGU B mi-nam DIRI R DIRI"],
        three_terms: &["A u₃ B u₃ C UL.GAR R ta-mar"],
        two_subtrahends: &["B u₃ C i-na A BA.ZI R ta-mar"],
        root: &["A EN.NAM IB₂.SI₈ R IB₂.SI₈"],
        times_half: &["1/2 B a-na A i-ši R ta-mar"],
        times_reciprocal: &["IGI B a-na A i-ši R ta-mar"],
        quotient: &["IGI B NU DU₈.A mi-nam a-na B GAR.RA ša A SUM.MU R GAR.RA"],
    },
    // Logograms.
    Dialect {
        nouns: ["US₂", "SAG", "A.ŠA₃"],
        opening: "ZA.E",
        product: &["A a-na B IL₂-ma R IN.SUM", "A A.RA₂ B U₃.UB.RA₂ R BA.ZU.ZU"],
        square: &["A DU₇.DU₇-ma R IN.SUM"],
        reciprocal: &["IGI A DU₈-ma R IN.SUM"],
        half: &["ŠU.RI.A A GAZ-ma R IN.SUM"],
        double: &["A E.TAB-ma R IN.SUM"],
        sum: &["A a-na B BI₂.DAH-ma R IN.SUM", "A u₃ B GAR.GAR-ma R IN.SUM"],
        difference: &["B i-na A BA.ZI-ma R IB₂.TAK₄"],
        three_terms: &["A u₃ B u₃ C GAR.GAR-ma R IN.SUM"],
        two_subtrahends: &["B u₃ C i-na A BA.ZI-ma R IB₂.TAK₄"],
        root: &["A EN.NAM IB₂.SI₈ R IB₂.SI₈"],
        times_half: &["ŠU.RI.A B a-na A IL₂-ma R IN.SUM"],
        times_reciprocal: &["IGI B a-na A IL₂-ma R IN.SUM"],
        quotient: &[],
    },
    // Late Babylonian.
    Dialect {
        nouns: ["UŠ", "SAG", "A.ŠA₃"],
        opening: "aš-šu₂ la ZU-u₂",
        product: &["A GAM B DU-ma R", "A A.RA₂ B DU-ma R"],
        square: &["A GAM A DU-ma R"],
        reciprocal: &[],
        half: &[],
        double: &[],
        sum: &["A a-na B TAB-ma R", "A u₃ B TAB-ma R"],
        difference: &["B TA A LA₂-ma R", "B TA A NIM-ma re-hi R"],
        three_terms: &["A u₃ B u₃ C TAB-ma R"],
        two_subtrahends: &["B u₃ C TA A LA₂-ma R"],
        root: &[],
        times_half: &[],
        times_reciprocal: &["IGI B GAM A DU-ma R"],
        quotient: &[],
    },
];

/// No result has more places than this.
const LONGEST: usize = 5;

const REGULAR: [u128; 16] = [2, 3, 4, 5, 6, 8, 9, 12, 15, 16, 18, 20, 24, 25, 40, 45];

fn reciprocal(number: u128) -> Option<u128> {
    (1..=8).map(|power| 60_u128.pow(power)).find(|whole| whole % number == 0).map(|whole| whole / number)
}

struct Scribe<'r> {
    random: &'r mut Rng,
    dialect: &'static Dialect,
    /// The givens and the results so far.
    known: Vec<u128>,
    last_result: Option<u128>,
}

struct Worked {
    wordings: &'static [&'static str],
    operands: [u128; 3],
    result: u128,
}

impl Scribe<'_> {
    fn fresh(&mut self) -> u128 {
        floating(if self.random.bool() { self.random.u128(2..60) } else { 5 * self.random.u128(13..240) })
    }

    fn operand(&mut self) -> u128 {
        if self.random.u8(..5) < 3 { self.known[self.random.usize(..self.known.len())] } else { self.fresh() }
    }

    /// A step that may be impossible, as the root of a number that is no square is.
    fn work(&mut self) -> Option<Worked> {
        let a = self.last_result.filter(|_| self.random.u8(..4) > 0).unwrap_or_else(|| self.operand());
        let (mut b, c) = (self.operand(), self.operand());
        let dialect = self.dialect;
        let is_aligned = |terms: &[u128]| terms.iter().all(|&term| places(term).len().abs_diff(places(a).len()) <= 1);
        let (wordings, result) = match self.random.u8(..18) {
            0..=3 => (dialect.product, a * b),
            4 => (dialect.square, a * a),
            5 => (dialect.reciprocal, reciprocal(a)?),
            6 => (dialect.half, a * 30),
            7 => (dialect.double, a * 2),
            8 | 9 if is_aligned(&[b]) => (dialect.sum, a + b),
            10 | 11 if is_aligned(&[b]) => (dialect.difference, a.checked_sub(b)?),
            12 if is_aligned(&[b, c]) => (dialect.three_terms, a + b + c),
            13 if is_aligned(&[b, c]) => (dialect.two_subtrahends, a.checked_sub(b + c)?),
            14 => (dialect.root, [a, a * 60].into_iter().find(|square| square.isqrt().pow(2) == *square)?.isqrt()),
            15 => (dialect.times_half, a * b * 30),
            16 => {
                b = REGULAR[self.random.usize(..REGULAR.len())];
                (dialect.times_reciprocal, a * reciprocal(b)?)
            }
            17 => {
                b = [7, 11, 13, 17].into_iter().find(|divisor| a.is_multiple_of(*divisor))?;
                (dialect.quotient, a / b)
            }
            _ => return None,
        };
        let is_usable = result > 0 && !wordings.is_empty() && places(floating(result)).len() <= LONGEST;
        is_usable.then(|| Worked { wordings, operands: [a, b, c], result: floating(result) })
    }

    fn sentence(&mut self, worked: &Worked) -> Vec<Word> {
        let wording = worked.wordings[self.random.usize(..worked.wordings.len())];
        let may_be_understood = self.last_result == Some(worked.operands[0]) && wording.starts_with("A a-na");
        let mut words = Vec::new();
        for word in wording.split(' ').skip(usize::from(may_be_understood && self.random.u8(..3) == 0)) {
            words.push(match word {
                "A" => Word::Number { value: worked.operands[0], role: Role::Operand },
                "B" => Word::Number { value: worked.operands[1], role: Role::Operand },
                "C" => Word::Number { value: worked.operands[2], role: Role::Operand },
                "R" => Word::Number { value: worked.result, role: Role::Result },
                _ => Word::Text(word),
            });
        }
        words
    }
}

/// A problem of five to nine steps. In the step `miscalculated`, counted from 1, the scribe slips and goes on from that.
pub fn problem(random: &mut Rng, miscalculated: Option<usize>) -> Sentences {
    let dialect = &DIALECTS[random.usize(..DIALECTS.len())];
    let mut scribe = Scribe { random, dialect, known: Vec::new(), last_result: None };
    let mut statement = Vec::new();
    for noun in dialect.nouns {
        let value = scribe.fresh();
        statement.extend([Word::Number { value, role: Role::Given }, Word::Text(noun)]);
        scribe.known.push(value);
    }
    statement.extend(dialect.opening.split(' ').map(Word::Text));
    let mut sentences = vec![statement];
    let steps = scribe.random.usize(5..=9);
    while sentences.len() <= steps {
        let Some(mut worked) = scribe.work() else { continue };
        if miscalculated == Some(sentences.len()) {
            let Some(wrong) = slipped(worked.result, scribe.random).filter(|&wrong| wrong != worked.result) else {
                continue;
            };
            worked.result = wrong;
        }
        sentences.push(scribe.sentence(&worked));
        scribe.known.push(worked.result);
        scribe.last_result = Some(worked.result);
    }
    sentences
}
