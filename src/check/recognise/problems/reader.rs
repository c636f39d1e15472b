//! Reads the lines of a text into tokens.
//!
//! A space may part two places or two numbers. So each line keeps its words, and says before which of them a number
//! begins. That starts as the text's habit suggests, and `cuts` moves it where the arithmetic asks for another reading.

use std::ops::Range;

use super::tokens::{ProblemToken, Sort, StatedNumber, floating};
use super::vocabulary::{Meaning, Typing, Vocabulary};
use crate::check::measure::WrittenMeasure;
use crate::measure::{System, plain_name, possible_amounts};
use crate::number::Number;
use crate::tablet::{MarkedWord, TextLine, Token as LineToken, marked_words, number_of, read_cell};

/// The signs that may follow a number: "it is", "its", "each", "from", "to".
const ENDINGS: [&str; 13] = ["e", "bi", "am3", "am", "ta", "še3", "se3", "se", "kam", "ma", "šu", "su", "a"];

/// How a word stands to the one before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gap {
    /// They cannot be parts of one number.
    Parted,
    /// They must be.
    Joined,
    /// They may be, and for now are read so or not.
    Open { is_joined: bool },
}

impl Gap {
    fn is_joined(self) -> bool {
        matches!(self, Gap::Joined | Gap::Open { is_joined: true })
    }
}

#[derive(Clone, Default)]
pub(super) struct LineOfWords {
    /// Its place among the text's lines.
    pub index: usize,
    words: Vec<MarkedWord>,
    /// One for each word.
    pub gaps: Vec<Gap>,
    pub tokens: Vec<ProblemToken>,
}

impl LineOfWords {
    /// The bytes of some of its words.
    pub fn bytes(&self, words: Range<usize>) -> Range<usize> {
        self.words[words.start].range.start..self.words[words.end - 1].range.end
    }

    /// How many of its words a token has.
    pub fn words_in(&self, token: &ProblemToken) -> usize {
        self.words.iter().filter(|word| token.range.contains(&word.range.start)).count()
    }
}

pub(super) struct WordReader<'r> {
    vocabulary: &'r Vocabulary,
    system: &'r System,
    spelling: Typing,
    /// Whether dots or commas join the places of most numbers, so that a space usually parts two.
    is_dotted: bool,
    /// Whether a later place below ten is written `05`, so that a bare `5` usually begins a number.
    is_padded: bool,
}

/// A word without its determinatives, phonetic complements and marks of a line's end.
fn bare(word: &str) -> String {
    let mut depth = 0;
    let mut text = String::new();
    for letter in word.chars() {
        match letter {
            '{' => depth += 1,
            '}' => depth -= 1,
            ';' | '/' => {}
            _ if depth <= 0 => text.push(letter),
            _ => {}
        }
    }
    text.trim_matches('-').into()
}

/// Whether a word in plain letters ends in "its".
fn is_possessive(word: &str) -> bool {
    ["su", "šu", "sa", "ša", "bi"].iter().any(|its| word.trim_end_matches(char::is_numeric).ends_with(its))
}

fn is_numeral(word: &MarkedWord) -> bool {
    let text = word.edited.trim_start_matches(['|', '.']);
    text.starts_with(|letter: char| letter.is_ascii_digit() || "½⅓⅔⅚".contains(letter)) || is_blank(word)
}

/// Oracc's `oo`, for a space that the scribe left for an empty place.
fn is_blank(word: &MarkedWord) -> bool {
    word.edited.eq_ignore_ascii_case("oo")
}

/// Whether it can be some of the places of a number. The `1(BAN₂)` of a measure cannot.
fn is_piece(word: &MarkedWord) -> bool {
    is_numeral(word) && (!word.edited.contains('(') || number_of(&[split_ending(word).0]).is_some())
}

fn has_joined_places(word: &MarkedWord) -> bool {
    let is_joint = |three: &[u8]| three[0].is_ascii_digit() && b".,;".contains(&three[1]) && three[2].is_ascii_digit();
    is_numeral(word) && word.edited.as_bytes().windows(3).any(is_joint)
}

fn leading_digits(word: &MarkedWord) -> usize {
    word.edited.bytes().take_while(u8::is_ascii_digit).count()
}

/// Whether it is a place such as `05`, with which no number begins.
fn is_padded(word: &MarkedWord) -> bool {
    (word.edited.starts_with('0') && leading_digits(word) == 2) || is_blank(word)
}

fn fraction_in(word: &str) -> Option<Number> {
    let word = word.replace('½', "1/2").replace('⅓', "1/3").replace('⅔', "2/3").replace('⅚', "5/6");
    let (top, bottom) = word.split('(').next()?.split_once('/')?;
    let [top, bottom] =
        [top, bottom].map(|digits| digits.parse::<u8>().ok().map(|value| Number::from(i64::from(value))));
    top?.checked_div(&bottom?).filter(|fraction| fraction.sign() > 0 && *fraction < Number::ONE)
}

/// `1.40-E` as a number and the plain name of its ending.
fn split_ending(word: &MarkedWord) -> (MarkedWord, Option<String>) {
    let is_ending = |text: &str, at: usize| {
        let next = text[at + 1..].trim_start_matches(['[', ']', '<', '⸢', '_']);
        next.starts_with(char::is_alphabetic) && !plain_name(next).starts_with("la")
    };
    let start = |text: &str| text.match_indices('-').map(|(at, _)| at).find(|&at| is_ending(text, at));
    let (Some(typed), Some(edited)) = (start(&word.balanced), start(&word.edited)) else { return (word.clone(), None) };
    let number =
        MarkedWord { balanced: word.balanced[..typed].into(), edited: word.edited[..edited].into(), ..word.clone() };
    (number, Some(plain_name(&bare(&word.edited[edited + 1..]))))
}

/// `igi-7-gal₂-bi` is two words.
fn parted(word: MarkedWord) -> Vec<MarkedWord> {
    let Some((head, rest)) = word.edited.split_once(['-', '.']) else { return vec![word] };
    let number = word.balanced.find(|letter: char| letter.is_ascii_digit()).map(|at| &word.balanced[at..]);
    match number {
        Some(number)
            if plain_name(head) == "igi"
                && rest.starts_with(|letter: char| letter.is_ascii_digit())
                && read_cell(rest.split('-').next().unwrap_or("")).is_ok() =>
        {
            vec![
                MarkedWord { edited: head.into(), ..word.clone() },
                MarkedWord { edited: rest.into(), balanced: number.into(), ..word.clone() },
            ]
        }
        _ => vec![word],
    }
}

/// The words of a line as the editor reads them.
pub(super) fn words_of(line: &TextLine) -> Vec<MarkedWord> {
    let mut words = Vec::new();
    for word in marked_words(&line.typed) {
        if !word.edited.is_empty() {
            words.extend(parted(word));
        }
    }
    words
}

impl<'r> WordReader<'r> {
    /// A reader for the text that has these words in each line.
    pub fn new(lines: &[Vec<MarkedWord>], vocabulary: &'r Vocabulary, system: &'r System) -> WordReader<'r> {
        let words = || lines.iter().flatten();
        let dotted = words().filter(|word| has_joined_places(word)).count();
        let is_place = |word: &MarkedWord| word.edited.len() <= 2 && leading_digits(word) == word.edited.len();
        let pairs = lines.iter().flat_map(|words| words.windows(2));
        let spaced = pairs.filter(|pair| is_place(&pair[0]) && is_place(&pair[1]) && pair[1].edited.len() == 2).count();
        WordReader {
            vocabulary,
            system,
            spelling: Typing::of(words().filter(|word| !is_numeral(word)).map(|word| word.edited.as_str())),
            is_dotted: dotted > 0 && dotted >= spaced,
            is_padded: words().any(is_padded),
        }
    }

    fn meaning(&self, word: &MarkedWord) -> Option<&Meaning> {
        self.vocabulary.meaning(&bare(&word.edited), self.spelling)
    }

    pub fn line(&self, index: usize, line: &TextLine, typed: Vec<MarkedWord>) -> LineOfWords {
        let mut read = LineOfWords { index, ..LineOfWords::default() };
        if line.tokens.iter().any(|token| matches!(token, LineToken::Unreadable(_))) {
            read.tokens.push(ProblemToken {
                sort: Sort::Break,
                line: index,
                range: 0..line.typed.len(),
                is_pointed: false,
            });
            return read;
        }
        for (at, word) in typed.iter().enumerate() {
            if !word.parts_cells() {
                read.gaps.push(self.gap(&typed, at));
                read.words.push(word.clone());
            }
        }
        self.read_again(&mut read);
        read
    }

    fn is_scale(&self, word: &MarkedWord) -> bool {
        !is_numeral(word) && matches!(self.meaning(word), Some(Meaning::Scale(_)))
    }

    /// Whether the word here is the `LA₂` of "20 less 1", and no verb.
    fn is_less_in_number(&self, words: &[MarkedWord], at: usize) -> bool {
        at > 0
            && is_piece(&words[at - 1])
            && words.get(at + 1).is_some_and(is_piece)
            && self.meaning(&words[at]) == Some(&Meaning::Less)
            && !words[at].edited.contains('-')
            && words[..at].iter().rfind(|word| !is_numeral(word)).and_then(|word| self.meaning(word))
                != Some(&Meaning::From)
    }

    /// How the word here stands to the one before it, by the text's habits.
    fn gap(&self, words: &[MarkedWord], at: usize) -> Gap {
        if at == 0 {
            return Gap::Parted;
        }
        let (before, word) = (&words[at - 1], &words[at]);
        if self.is_less_in_number(words, at) || self.is_less_in_number(words, at - 1) {
            return Gap::Joined;
        }
        if at > 1 && is_piece(word) && is_piece(&words[at - 2]) && self.is_scale(before) {
            return Gap::Open { is_joined: true };
        }
        if !is_piece(before) || split_ending(before).1.is_some() {
            return Gap::Parted;
        }
        if self.is_scale(word) {
            return Gap::Joined;
        }
        if !is_piece(word) || fraction_in(&before.edited).is_some() {
            return Gap::Parted;
        }
        if fraction_in(&word.edited).is_some() {
            let has_unit = WrittenMeasure::at_start_of(&words[at..], &[self.system]).is_some();
            let is_last = !words.get(at + 1).is_some_and(is_numeral);
            return Gap::Open { is_joined: is_last && (has_unit || !self.is_dotted) };
        }
        if has_joined_places(before) || has_joined_places(word) {
            return Gap::Parted;
        }
        if is_padded(word) {
            return Gap::Joined;
        }
        if word.edited.contains('(') && (before.edited.contains('(') || is_padded(before)) {
            return Gap::Open { is_joined: true };
        }
        let begins_number = self.is_dotted || (self.is_padded && leading_digits(word) == 1);
        Gap::Open { is_joined: !begins_number }
    }

    /// Makes a line's tokens from its words, as its gaps now stand.
    pub fn read_again(&self, line: &mut LineOfWords) {
        line.tokens.clear();
        let mut at = 0;
        while at < line.words.len() {
            let words = &line.words[at..];
            let read = if is_numeral(&words[0]) {
                let length = 1 + line.gaps[at + 1..].iter().take_while(|gap| gap.is_joined()).count();
                self.number(words, length)
            } else {
                self.word(&words[0])
            };
            let range = line.bytes(at..at + read.words);
            line.tokens.push(ProblemToken { sort: read.sort, line: line.index, range, is_pointed: read.is_pointed });
            at += read.words;
        }
        // "The igûm and the igibûm" are two unknowns, and the number after them is no reciprocal's.
        for at in 2..line.tokens.len() {
            if line.tokens[at - 2..=at]
                .iter()
                .zip([Meaning::Igi, Meaning::And, Meaning::Igi])
                .all(|(token, word)| token.is(&word))
            {
                line.tokens[at].sort = Sort::Unknown("igibum".into());
            }
        }
    }

    fn word(&self, word: &MarkedWord) -> WordsRead {
        let plain = plain_name(&bare(&word.edited));
        let meaning = self.meaning(word);
        let is_part = matches!(meaning, Some(Meaning::Half | Meaning::Igi | Meaning::Fraction(_)));
        let is_pointed = plain.ends_with("-ma") || (is_part && is_possessive(&plain));
        let sort = match meaning {
            _ if word.has_loss() => Sort::Break,
            // With a phonetic complement it is igûm or igibûm, one of a pair of unknowns.
            Some(Meaning::Igi) if word.edited.contains('{') => Sort::Unknown(plain),
            Some(Meaning::Number(number) | Meaning::Fraction(number)) => {
                Sort::Figure(Box::new(StatedNumber { is_word: true, ..StatedNumber::exactly(number) }))
            }
            Some(meaning) => Sort::Word(meaning.clone()),
            None => Sort::Unknown(plain),
        };
        WordsRead { sort, words: 1, is_pointed }
    }

    /// Reads the number that the first `length` words make, or the measure that begins with them.
    fn number(&self, words: &[MarkedWord], length: usize) -> WordsRead {
        let mut pieces = words[..length].to_vec();
        let (last, ending) = if self.is_scale(&pieces[length - 1]) {
            (pieces[length - 1].clone(), None)
        } else {
            split_ending(&pieces[length - 1])
        };
        pieces[length - 1] = last;
        let mut figure = self.figure(&pieces);
        if let (Some(fraction), 1) = (fraction_in(&pieces[0].edited), length) {
            let whole = figure.unwrap_or_else(|| StatedNumber::exactly(&fraction));
            figure = Some(StatedNumber { fraction: Some(fraction), ..whole });
        }
        // In `5 1 KUŠ₃` the unit is not the first number's, but in `2(aš) 3(barig) gur` it is.
        let may_have_unit = words.get(length).is_none_or(|next| {
            !is_numeral(next) || !is_piece(&pieces[0]) || (pieces[0].edited.contains('(') && !is_piece(next))
        });
        if may_have_unit
            && let Some(measure) = WrittenMeasure::at_start_of(words, &[self.system])
            && measure.words.len() >= length
        {
            return self.measure(figure, length, &measure);
        }
        let signs = ending.unwrap_or_default();
        let is_part = signs.split('-').any(|sign| self.vocabulary.meaning(sign, self.spelling) == Some(&Meaning::Part));
        let is_number = is_part || signs.split('-').all(|sign| sign.is_empty() || ENDINGS.contains(&sign));
        let is_its_part = is_possessive(&signs) && figure.as_ref().is_some_and(|figure| figure.fraction.is_some());
        let sort = match figure {
            Some(figure) if is_number => Sort::Figure(Box::new(StatedNumber { is_part, ..figure })),
            // A number that cannot be read, or whose ending may change it, may have been an operand.
            _ => Sort::Break,
        };
        WordsRead { sort, words: length, is_pointed: signs == "e" || is_its_part }
    }

    /// Some places as one number, or a count such as `4 ME 1.06`, which is 466.
    fn figure(&self, pieces: &[MarkedWord]) -> Option<StatedNumber> {
        if !pieces.iter().any(|piece| self.is_scale(piece)) {
            return number_of(pieces).map(StatedNumber::of);
        }
        let mut total = Number::ZERO;
        for part in pieces.split_inclusive(|piece| self.is_scale(piece)) {
            let (last, count) = part.split_last()?;
            let size = match self.meaning(last) {
                Some(Meaning::Scale(scale)) => &number_of(count)?.inscribed()? * scale,
                _ => number_of(part)?.inscribed()?,
            };
            total = &total + &size;
        }
        Some(StatedNumber::exactly(&total))
    }

    /// A measure stands for its floating number. With one unit it may stand for its count too, as `50 ŠE` does for barley.
    fn measure(&self, count: Option<StatedNumber>, count_words: usize, measure: &WrittenMeasure) -> WordsRead {
        let mut numbers = Vec::new();
        for amount in possible_amounts(&measure.inscribed, self.system) {
            let tables = self.system.tables.iter().filter(|table| table.quantity == amount.quantity);
            numbers.extend(tables.filter_map(|table| floating(Some(table.count(&amount.size)))));
        }
        let unit = measure.words.get(count_words).or(measure.words.last()).map(|word| plain_name(&word.edited));
        let has_one_unit = measure.words[count_words..].iter().all(|word| !is_numeral(word));
        let (figure, words) = match (count, numbers.first()) {
            (Some(count), _) if has_one_unit || numbers.is_empty() => {
                let is_measure = numbers.iter().any(|number| Some(number) != count.value.as_ref());
                (StatedNumber { is_measure, others: numbers, fraction: None, ..count }, count_words)
            }
            (_, Some(first)) => {
                let figure = StatedNumber { is_measure: true, fraction: None, ..StatedNumber::exactly(first) };
                (StatedNumber { others: numbers, ..figure }, measure.words.len())
            }
            _ => return WordsRead { sort: Sort::Break, words: measure.words.len(), is_pointed: false },
        };
        WordsRead { sort: Sort::Figure(Box::new(StatedNumber { unit, ..figure })), words, is_pointed: false }
    }
}

/// What some words of a line come to.
struct WordsRead {
    sort: Sort,
    words: usize,
    is_pointed: bool,
}
