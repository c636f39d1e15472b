//! A text as one row of numbers, known words and breaks, cut into its problems.

use std::ops::Range;

use super::vocabulary::{Meaning, Vocabulary};
use crate::check::measures::Written;
use crate::measure::{System, plain_name, possible_amounts};
use crate::number::Number;
use crate::tablet::{MarkedWord, Reading, State, TextLine, Token as LineToken, marked_words, number_of, read_cell};

/// The signs that may follow a number: "it is", "its", "each", "from", "to".
const ENDINGS: [&str; 9] = ["e", "bi", "am3", "ta", "še3", "kam", "ma", "šu", "a"];

/// No number has more pieces with spaces between them.
const MOST_PIECES: usize = 12;

/// A number in a problem.
#[derive(Clone, Debug)]
pub(super) struct Figure {
    pub reading: Reading,
    /// What is on the clay, in floating form. `None` if a place is lost, or if it is a fraction such as 1/7.
    pub value: Option<Number>,
    /// What the editor reads, where that differs.
    pub edited: Option<Number>,
    /// What else it may be: a measure's floating numbers, or itself with more or fewer of the pieces beside it.
    pub others: Vec<Number>,
    /// Its exact value, if it is a fraction or a word for one.
    pub fraction: Option<Number>,
    /// Whether it is the number of `igi 7-gal₂`.
    pub is_part: bool,
    pub is_measure: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Sort {
    Figure(Box<Figure>),
    Word(Meaning),
    Unknown,
    Break,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub sort: Sort,
    /// Its line in the text, and its bytes there.
    pub line: usize,
    pub range: Range<usize>,
    /// Whether it is a verb with `-ma`, "and so", or a number with `-e`, "it is".
    pub is_pointed: bool,
}

impl Token {
    pub fn figure(&self) -> Option<&Figure> {
        if let Sort::Figure(figure) = &self.sort { Some(figure) } else { None }
    }

    pub fn meaning(&self) -> Option<&Meaning> {
        if let Sort::Word(meaning) = &self.sort { Some(meaning) } else { None }
    }

    pub fn is(&self, meaning: &Meaning) -> bool {
        self.meaning() == Some(meaning)
    }

    /// Whether it only names something.
    pub fn is_noun(&self) -> bool {
        matches!(self.sort, Sort::Unknown | Sort::Word(Meaning::Noun(_) | Meaning::Part))
    }

    pub fn is_break(&self) -> bool {
        matches!(self.sort, Sort::Break)
    }
}

fn floating(number: Option<Number>) -> Option<Number> {
    number.filter(|number| number.sign() > 0)?.floating()
}

impl Figure {
    fn of(reading: Reading) -> Figure {
        let edited = floating(reading.edited());
        // What the scribe left out altogether is taken as the editor supplies it.
        let value = if reading.is_all(State::Omitted) { edited.clone() } else { floating(reading.inscribed()) };
        let edited = edited.filter(|edited| Some(edited) != value.as_ref());
        Figure { reading, value, edited, others: Vec::new(), fraction: None, is_part: false, is_measure: false }
    }

    fn exactly(number: &Number) -> Figure {
        let fraction = if *number < Number::ONE { Some(number.clone()) } else { None };
        Figure { fraction, ..Figure::of(number.places().map_or(Reading::of(&[]), |places| Reading::of(&places))) }
    }

    pub fn has_restoration(&self) -> bool {
        [State::Restored, State::TensRestored, State::UnitsRestored]
            .into_iter()
            .any(|state| self.reading.has_state(state))
    }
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

fn is_numeral(word: &MarkedWord) -> bool {
    word.edited
        .trim_start_matches(['|', '.'])
        .starts_with(|letter: char| letter.is_ascii_digit() || "½⅓⅔⅚".contains(letter))
}

fn fraction_in(word: &str) -> Option<Number> {
    let (top, bottom) = word.split('(').next()?.split_once('/')?;
    let [top, bottom] =
        [top, bottom].map(|digits| digits.parse::<u8>().ok().map(|value| Number::from(i64::from(value))));
    top?.checked_div(&bottom?).filter(|fraction| fraction.sign() > 0 && *fraction < Number::ONE)
}

struct Reader<'r> {
    vocabulary: &'r Vocabulary,
    system: &'r System,
    /// Whether dots or commas join the places of a number, so that a space parts two.
    is_dotted: bool,
    line: usize,
    tokens: Vec<Token>,
}

impl Reader<'_> {
    fn push(&mut self, sort: Sort, words: &[MarkedWord], is_pointed: bool) {
        let range = words[0].range.start..words[words.len() - 1].range.end;
        self.tokens.push(Token { sort, line: self.line, range, is_pointed });
    }

    fn read_line(&mut self, typed: &str) {
        let mut words = marked_words(typed);
        words.retain(|word| !word.edited.is_empty() && !word.parts_cells());
        let words: Vec<MarkedWord> = words.into_iter().flat_map(parted).collect();
        let mut at = 0;
        while at < words.len() {
            at += if is_numeral(&words[at]) { self.number(&words, at) } else { self.word(&words[at..=at]) };
        }
    }

    fn word(&mut self, words: &[MarkedWord]) -> usize {
        let word = &words[0];
        let text = bare(&word.edited);
        let sort = match self.vocabulary.meaning(&text) {
            _ if word.has_loss() => Sort::Break,
            Some(Meaning::Number(number) | Meaning::Fraction(number)) => {
                Sort::Figure(Box::new(Figure::exactly(number)))
            }
            Some(meaning) => Sort::Word(meaning.clone()),
            None => Sort::Unknown,
        };
        self.push(sort, words, text.ends_with("-ma"));
        1
    }

    /// Reads the number at a word, and gives how many words it takes.
    fn number(&mut self, words: &[MarkedWord], at: usize) -> usize {
        let has_ending = |word: &MarkedWord| split_ending(word).1.is_some();
        let mut run = words[at..].iter().take(MOST_PIECES).take_while(|word| is_numeral(word)).count();
        run = words[at..at + run].iter().position(has_ending).map_or(run, |last| last + 1);
        let has_fraction = words.get(at + 1).is_some_and(|next| fraction_in(&next.edited).is_some());
        let measure = Written::at_start_of(&words[at..], &[self.system]);
        let is_alone = run == 1
            || !self.is_dotted
            || (has_fraction && run == 2 && measure.is_some())
            || words[at].edited.contains('(');
        let length = if is_alone { run } else { 1 };
        let mut pieces = words[at..at + length].to_vec();
        let (last, ending) = split_ending(&pieces[length - 1]);
        pieces[length - 1] = last;
        let mut figure = number_of(&pieces).map(Figure::of);
        if let (Some(fraction), 1) = (fraction_in(&pieces[0].edited), length) {
            figure = Some(Figure {
                fraction: Some(fraction.clone()),
                ..figure.unwrap_or_else(|| Figure::exactly(&fraction))
            });
        }
        if let Some(measure) = measure.filter(|measure| is_alone && measure.words.len() >= length) {
            return self.measure(figure, length, &measure);
        }
        let signs = ending.unwrap_or_default();
        let is_part = signs.split('-').any(|sign| self.vocabulary.meaning(sign) == Some(&Meaning::Part));
        let is_number = is_part || signs.split('-').all(|sign| sign.is_empty() || ENDINGS.contains(&sign));
        let sort = match figure {
            Some(mut figure) if is_number => {
                figure.is_part = is_part;
                figure.others = self.other_cuts(words, at..at + length);
                Sort::Figure(Box::new(figure))
            }
            Some(_) => Sort::Unknown,
            // A number that cannot be read may have been an operand.
            None => Sort::Break,
        };
        self.push(sort, &words[at..at + length], signs == "e");
        length
    }

    /// The numbers that some pieces make with their neighbours, or without some of their own.
    fn other_cuts(&self, words: &[MarkedWord], own: Range<usize>) -> Vec<Number> {
        let mut cuts: Vec<Range<usize>> = Vec::new();
        for cut in own.start + 1..own.end {
            cuts.extend([own.start..cut, cut..own.end]);
        }
        cuts.extend(own.start.checked_sub(1).map(|before| before..own.end));
        cuts.push(own.start..own.end + 1);
        let number = |pieces: &[MarkedWord]| {
            if pieces.iter().all(is_numeral) { floating(number_of(pieces)?.inscribed()) } else { None }
        };
        cuts.into_iter().filter_map(|cut| number(words.get(cut)?)).collect()
    }

    /// A measure stands for its floating number. With one unit it may stand for its count too, as `50 ŠE` does for barley.
    fn measure(&mut self, count: Option<Figure>, count_words: usize, measure: &Written) -> usize {
        let mut numbers = Vec::new();
        for amount in possible_amounts(&measure.inscribed, self.system) {
            let tables = self.system.tables.iter().filter(|table| table.quantity == amount.quantity);
            numbers.extend(tables.filter_map(|table| floating(Some(table.count(&amount.size)))));
        }
        let has_one_unit = measure.words[count_words..].iter().all(|word| !is_numeral(word));
        match (count, numbers.first()) {
            (Some(count), _) if has_one_unit || numbers.is_empty() => {
                let figure = Figure {
                    is_measure: numbers.iter().any(|number| Some(number) != count.value.as_ref()),
                    others: numbers,
                    fraction: None,
                    ..count
                };
                self.push(Sort::Figure(Box::new(figure)), &measure.words[..count_words], false);
                count_words
            }
            (_, Some(first)) => {
                let figure = Figure { others: numbers.clone(), is_measure: true, ..Figure::exactly(first) };
                self.push(Sort::Figure(Box::new(figure)), &measure.words, false);
                measure.words.len()
            }
            _ => {
                self.push(Sort::Break, &measure.words, false);
                measure.words.len()
            }
        }
    }
}

/// `1.40-E` as a number and the plain name of its ending.
fn split_ending(word: &MarkedWord) -> (MarkedWord, Option<String>) {
    let is_ending = |text: &str, at: usize| {
        let next = text[at + 1..].trim_start_matches(['[', ']', '<', '⸢']);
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

/// The surface and the column of a line's label.
fn column_of(line: &TextLine) -> &str {
    line.label.rsplit_once(' ').map_or("", |(column, _)| column)
}

/// The tokens of each problem. One ends at a ruling, at lost lines, or with the line that says so. Lines for which
/// `is_taken` holds are of a table, and end it too.
pub(super) fn problems(
    lines: &[TextLine],
    is_taken: impl Fn(&TextLine) -> bool,
    vocabulary: &Vocabulary,
    system: &System,
) -> Vec<Vec<Token>> {
    let has_dot = |line: &TextLine| {
        line.typed
            .as_bytes()
            .windows(3)
            .any(|three| three[0].is_ascii_digit() && b".,".contains(&three[1]) && three[2].is_ascii_digit())
    };
    let mut reader = Reader { vocabulary, system, is_dotted: lines.iter().any(has_dot), line: 0, tokens: Vec::new() };
    let mut problems = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let start = reader.tokens.len();
        reader.line = index;
        let is_unread = line.tokens.iter().any(|token| matches!(token, LineToken::Unreadable(_)));
        if is_unread {
            reader.tokens.push(Token { sort: Sort::Break, line: index, range: 0..line.typed.len(), is_pointed: false });
        } else if !is_taken(line) {
            reader.read_line(&line.typed);
        }
        let is_parted =
            lines.get(index + 1).is_none_or(|next| next.section != line.section && column_of(next) == column_of(line));
        if is_parted || is_taken(line) || reader.tokens[start..].iter().any(|token| token.is(&Meaning::End)) {
            problems.push(std::mem::take(&mut reader.tokens));
        }
    }
    problems.retain(|tokens| tokens.iter().any(|token| token.figure().is_some()));
    problems
}
