//! Reads the text of one line or cell into words and runs of numerals.

use pest::Parser;
use pest::iterators::Pair;

use super::Token;
use super::reading::{Reading, Sign, State};
use super::run::{Joint, Numeral, Run, Wedges, joint_state};
use super::words::{Word, plain_sign};
use crate::number::{Number, cuneiform};

/// No line of a tablet is near this length, in bytes.
const LONGEST_LINE: usize = 4000;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/atf.pest"]
struct Grammar;

/// The tokens of a line, or the cause why it cannot be read. Any mark left open ends with it.
pub(super) fn read_line(text: &str) -> Result<Vec<Token>, String> {
    if text.len() > LONGEST_LINE {
        return Err(format!("the line is longer than {LONGEST_LINE} bytes"));
    }
    let pairs = Grammar::parse(Rule::line, text).map_err(|_| format!("`{text}` cannot be read"))?;
    // A bracket that closes before any opens was opened on the broken edge.
    let restored = text.find(']').is_some_and(|close| !text[..close].contains('['));
    let mut reader = Reader { restored, is_equation: text.contains('='), ..Reader::default() };
    for pair in pairs {
        reader.take(pair)?;
    }
    reader.end_word();
    reader.end_run()?;
    Ok(reader.tokens)
}

/// A text that must be one number, such as a loose fragment.
pub(crate) fn read_cell(text: &str) -> Result<Reading, String> {
    match &read_line(text)?[..] {
        [Token::Number(run)] => Ok(run.whole()),
        _ => Err(format!("`{text}` is not one number")),
    }
}

#[derive(Default)]
struct Reader {
    tokens: Vec<Token>,
    run: Run,
    word: Vec<String>,
    /// What has come since the last numeral. With nothing but brackets, digits share a place.
    joint: Option<Joint>,
    /// Whether the last numeral was a single digit, and so may be the tens of `5[3]`.
    half_place: bool,
    /// A run of digits above 59, which is a decimal number only if it stands alone.
    decimal: Option<(String, usize)>,
    subtracting: bool,
    is_equation: bool,
    restored: bool,
    damaged: bool,
    omitted: bool,
    surplus: bool,
}

impl Reader {
    fn take(&mut self, pair: Pair<'_, Rule>) -> Result<(), String> {
        let text = pair.as_str();
        match pair.as_rule() {
            Rule::space => {
                self.end_word();
                self.joint = self.joint.or(Some(Joint::Space));
            }
            Rule::joiner => self.joint = Some(Joint::Dot),
            Rule::hyphen if self.tokens.is_empty() && self.word.is_empty() && self.run.0.is_empty() => {
                self.push(Token::Word(Word::Other))?
            }
            Rule::hyphen => self.joint = Some(Joint::Space),
            Rule::mark => self.mark(text),
            Rule::cell => self.push(Token::Cell)?,
            Rule::times => self.push(Token::Word(Word::Times))?,
            Rule::lost if self.is_equation && text.len() == 1 && self.joint == Some(Joint::Space) && !self.restored => {
                self.push(Token::Word(Word::Times))?;
            }
            Rule::lost => self.lost(text),
            Rule::gap => {
                // `2.5[...]` breaks off in 5 or in a place of five tens.
                if let Some((sign, digit, _)) = self.pending_tens() {
                    *sign = Sign::Lost { tens: Some(digit), units: Some(digit) };
                }
                self.append(Sign::Gap, Wedges::WholePlace);
            }
            Rule::less => match pair.into_inner().next() {
                Some(amount) => self.subtract(amount.as_str())?,
                None if self.run.0.is_empty() => self.word.push("la".into()),
                None => self.subtracting = true,
            },
            Rule::numeral => self.numeral(pair)?,
            Rule::word => {
                self.end_run()?;
                self.word.push(plain_sign(text));
            }
            Rule::stray if !"#?!*()_\"".contains(text) => self.push(Token::Word(Word::Other))?,
            _ => {}
        }
        Ok(())
    }

    fn mark(&mut self, mark: &str) {
        match mark {
            "[" | "]" => self.restored = mark == "[",
            "<<" | "«" | ">>" | "»" => self.surplus = matches!(mark, "<<" | "«"),
            "<" | "⟨" | ">" | "⟩" => self.omitted = matches!(mark, "<" | "⟨"),
            _ => self.damaged = matches!(mark, "⸢" | "⌈" | "˹"),
        }
    }

    fn state(&self, flags: &str) -> State {
        match () {
            () if self.omitted => State::Omitted,
            () if self.restored => State::Restored,
            () if self.surplus => State::Surplus,
            () if flags.contains('!') => State::Emended,
            () if self.damaged || flags.contains(['#', '?']) => State::Damaged,
            () => State::Clear,
        }
    }

    fn push(&mut self, token: Token) -> Result<(), String> {
        self.end_word();
        self.end_run()?;
        self.tokens.push(token);
        Ok(())
    }

    fn end_word(&mut self) {
        if !self.word.is_empty() {
            self.tokens.push(Token::Word(Word::of(&self.word)));
            self.word.clear();
        }
    }

    fn end_run(&mut self) -> Result<(), String> {
        if let Some((digits, length)) = self.decimal.take()
            && self.run.len() != length
        {
            return Err(format!("`{digits}` cannot be a place: places run from 0 to 59"));
        }
        if !self.run.0.is_empty() {
            self.tokens.push(Token::Number(std::mem::take(&mut self.run)));
        }
        self.subtracting = false;
        Ok(())
    }

    fn append(&mut self, sign: Sign, wedges: Wedges) {
        self.end_word();
        self.run.0.push(Numeral { joint: self.joint.take().unwrap_or(Joint::Dot), wedges, sign });
        self.half_place = false;
    }

    /// The tens of a place whose units come next, as in `5[3]` and `5[x]`.
    fn pending_tens(&mut self) -> Option<(&mut Sign, u8, State)> {
        let sign = &mut self.run.0.last_mut().filter(|_| self.half_place && self.joint.is_none())?.sign;
        match *sign {
            Sign::Place { value, state, .. } if value < 6 => Some((sign, value, state)),
            _ => None,
        }
    }

    fn lost(&mut self, text: &str) {
        let digit =
            |index: usize| text.as_bytes().get(index).filter(|byte| byte.is_ascii_digit()).map(|byte| byte - b'0');
        if let Some((sign, tens, _)) = self.pending_tens() {
            *sign = Sign::Lost { tens: Some(tens), units: None };
        } else if self.restored && text.len() == 1 || text.starts_with(['n', 'N']) {
            // Inside a break, the number of x's is the editor's guess.
            self.append(Sign::Gap, Wedges::WholePlace);
        } else {
            self.append(Sign::Lost { tens: None, units: digit(1) }, Wedges::WholePlace);
        }
    }

    fn subtract(&mut self, amount: &str) -> Result<(), String> {
        self.subtracting = false;
        let last = self.run.0.last_mut().map(|numeral| (&mut numeral.sign, &mut numeral.wedges));
        match (last, amount.parse::<u8>()) {
            (Some((Sign::Place { value, .. }, wedges)), Ok(amount)) if amount < *value => {
                (*value, *wedges) = (*value - amount, Wedges::WholePlace);
                Ok(())
            }
            _ => Err(format!("`la₂ {amount}` has nothing to be taken from")),
        }
    }

    fn numeral(&mut self, pair: Pair<'_, Rule>) -> Result<(), String> {
        let typed = pair.as_str();
        let (mut value, mut unit, mut written, mut flags) = (None, None, None, String::new());
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::unit => unit = Some(plain_sign(part.as_str().split(['@', '~']).next().unwrap_or(""))),
                Rule::flags => flags += part.as_str(),
                Rule::written => written = Some(part.as_str()),
                _ => value = Some(part),
            }
        }
        let Some(value) = value else { return Ok(()) };
        let text = value.as_str();
        let state = self.state(&flags);
        let not_a_place = || format!("`{typed}` cannot be a place: places run from 0 to 59");
        let place = |digits: &str| digits.parse::<u8>().ok().filter(|&place| place < 60 && digits.len() <= 2);
        let (places, wedges) = match (value.as_rule(), unit.as_deref()) {
            (Rule::digits, _) if self.subtracting => return self.subtract(text),
            (Rule::digits, None) if place(text).is_none() => return self.decimal(text, state),
            (Rule::digits, Some("u")) => {
                (vec![place(text).filter(|&tens| tens < 6).ok_or_else(not_a_place)? * 10], Wedges::Tens)
            }
            (Rule::digits, Some("dis" | "as" | "ges")) => {
                let wedges = if typed.contains("(ge") || text.len() > 1 || text == "0" {
                    Wedges::WholePlace
                } else {
                    Wedges::Units
                };
                (vec![place(text).ok_or_else(not_a_place)?], wedges)
            }
            // A unit of length, area or capacity: not a number in place notation.
            (Rule::digits, Some(_)) => return self.push(Token::Word(Word::Other)),
            (Rule::fraction, _) => {
                self.joint = Some(Joint::Dot);
                (
                    vec![sixtieths(text).ok_or_else(|| format!("`{text}` is not a whole number of sixtieths"))?],
                    Wedges::WholePlace,
                )
            }
            (Rule::blank, _) => (vec![0], Wedges::WholePlace),
            (Rule::wedges, _) => return self.wedges(text, state),
            _ => (
                text.trim_matches('|').split('.').map(place).collect::<Option<_>>().ok_or_else(not_a_place)?,
                Wedges::WholePlace,
            ),
        };
        if let Some(written) = written.filter(|_| flags.contains('!')).and_then(written_places) {
            self.append(Sign::Corrected { read: places.into(), written }, wedges);
        } else if let ([units @ 0..10], 1, Some((sign, tens, first))) = (&places[..], text.len(), self.pending_tens()) {
            *sign = Sign::place(tens * 10 + units, joint_state(first, state).unwrap_or(State::Emended));
            self.half_place = false;
        } else if text.len() == 1
            && unit.is_none()
            && self.joint.is_none()
            && !self.restored
            && self.run.0.last().is_some_and(|last| last.sign == Sign::Gap)
        {
            self.append(Sign::Lost { tens: None, units: places.first().copied() }, wedges);
        } else {
            places.into_iter().for_each(|place| self.append(Sign::place(place, state), wedges));
            self.half_place = text.len() == 1 && unit.is_none();
        }
        Ok(())
    }

    /// One run of digits is decimal, as it is in a script.
    fn decimal(&mut self, digits: &str, state: State) -> Result<(), String> {
        let places = digits.parse::<Number>().ok().and_then(|number| number.places()).unwrap_or_default();
        self.decimal = Some((digits.into(), if self.run.0.is_empty() { places.len() } else { 0 }));
        places.into_iter().for_each(|place| self.append(Sign::place(place, state), Wedges::WholePlace));
        Ok(())
    }

    /// A Unicode number sign. Signs with no space between them make up one place.
    fn wedges(&mut self, text: &str, state: State) -> Result<(), String> {
        let Some(value) = text.chars().next().and_then(cuneiform::sign_value) else {
            return self.push(Token::Word(Word::Other));
        };
        match self.run.0.last_mut().filter(|_| self.joint.is_none()).map(|numeral| &mut numeral.sign) {
            Some(Sign::Place { value: sum, state: first, .. }) => {
                let fits = if value >= 10 { *sum % 10 == 0 && *sum + value < 60 } else { *sum % 10 + value < 10 };
                if !fits || value == 0 || *sum == 0 {
                    return Err(format!("the signs before `{text}` are already a place; put a space between places"));
                }
                (*sum, *first) = (*sum + value, joint_state(*first, state).unwrap_or(State::Emended));
            }
            _ => self.append(Sign::place(value, state), Wedges::WholePlace),
        }
        Ok(())
    }
}

fn sixtieths(fraction: &str) -> Option<u8> {
    let (above, below) = match fraction.chars().next()? {
        '½' => (1, 2),
        '⅓' => (1, 3),
        '⅔' => (2, 3),
        '⅚' => (5, 6),
        _ => (u16::from(fraction.as_bytes()[0] - b'0'), u16::from(fraction.as_bytes()[2] - b'0')),
    };
    (above < below && above * 60 % below == 0).then(|| (above * 60 / below) as u8)
}

/// The places in the brackets of `21!(46)`. `None` if the scribe wrote something else there.
fn written_places(brackets: &str) -> Option<Box<[u8]>> {
    let reading = read_cell(&brackets[1..brackets.len() - 1]).ok()?;
    reading.places(crate::Notation::Spaces).into_iter().map(|place| place.value).collect()
}
