//! Reads the text of one line or cell into words and runs of numerals.

use pest::Parser;
use pest::iterators::Pair;

use super::brackets::Brackets;
use super::degrees::with_dots;
use super::grammar::{AtfGrammar, Rule};
use super::numeral::{NumeralValue, Typed, not_a_place};
use crate::number::{Number, cuneiform};
use crate::tablet::model::reading::Reading;
use crate::tablet::model::run::{Joint, Numeral, Run, Wedges, combined_state};
use crate::tablet::model::sign::{Sign, State};
use crate::tablet::model::text::Token;
use crate::tablet::model::words::{Word, plain_sign};

/// No line of a tablet is near this length, in bytes.
const LONGEST_LINE: usize = 4000;

/// The tokens of a sheet's cell or row, or the cause why it cannot be read. Any mark left open ends with it.
pub(crate) fn read_line(text: &str) -> Result<Vec<Token>, String> {
    read(
        text,
        LineReader { bar_parts_cells: true, may_be_prose: text.contains(char::is_alphabetic), ..LineReader::default() },
    )
}

/// As `read_line`, for ATF. A lone `|` parts cells, or else marks where the line breaks on the clay.
pub(crate) fn read_atf_line(text: &str, bar_parts_cells: bool) -> Result<Vec<Token>, String> {
    read(text, LineReader { bar_parts_cells, ..LineReader::default() })
}

fn read(text: &str, mut reader: LineReader) -> Result<Vec<Token>, String> {
    if text.len() > LONGEST_LINE {
        return Err(format!("the line is longer than {LONGEST_LINE} bytes"));
    }
    let dotted = with_dots(text);
    let pairs = AtfGrammar::parse(Rule::line, &dotted).map_err(|_| format!("`{text}` cannot be read"))?;
    reader.brackets = Brackets::at_start_of(text);
    reader.is_equation = text.contains('=');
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

/// A run of digits above 59, and the places that it fills.
struct Decimal {
    digits: String,
    places: usize,
}

#[derive(Default)]
struct LineReader {
    tokens: Vec<Token>,
    run: Run,
    word: Vec<String>,
    brackets: Brackets,
    /// What has come since the last numeral. With nothing but brackets, digits share a place.
    joint: Option<Joint>,
    /// Whether the last numeral was a single digit, and so may be the tens of `5[3]`.
    half_place: bool,
    decimal: Option<Decimal>,
    /// Whether a `+` joins the next numeral to the last.
    adding: bool,
    /// Whether a determinative still waits for the word that it belongs to.
    lone_determinative: bool,
    is_equation: bool,
    bar_parts_cells: bool,
    /// Whether it may be a sheet's header or remark, such as `1/n`, in which any character may stand.
    may_be_prose: bool,
}

impl LineReader {
    fn take(&mut self, pair: Pair<'_, Rule>) -> Result<(), String> {
        let text = pair.as_str();
        match pair.as_rule() {
            Rule::space if text.trim().is_empty() => self.space(),
            Rule::space | Rule::cell => self.push(Token::Cell)?,
            Rule::line_break if text == "|" && self.bar_parts_cells => self.push(Token::Cell)?,
            Rule::line_break => self.space(),
            Rule::joiner => self.joint = Some(Joint::Dot),
            Rule::hyphen if self.tokens.is_empty() && self.word.is_empty() && self.run.numerals.is_empty() => {
                self.push(Token::Word(Word::Other))?
            }
            Rule::hyphen => self.joint = Some(Joint::Space),
            Rule::plus => self.plus()?,
            Rule::mark => self.mark(text),
            Rule::open => self.brackets.perhaps = true,
            Rule::close => self.brackets.perhaps = false,
            Rule::gloss => self.gloss(text),
            Rule::times => self.push(Token::Word(Word::Times))?,
            Rule::lost if self.may_be_prose && text == "n" => self.push(Token::Word(Word::Other))?,
            Rule::stray if self.may_be_prose => self.push(Token::Word(Word::Other))?,
            Rule::lost | Rule::partial => self.lost(text)?,
            Rule::gap | Rule::broken => self.gap(text),
            Rule::less => self.less(pair)?,
            Rule::numeral => self.numeral(&Typed::new(pair))?,
            Rule::word | Rule::sign_name => self.sign(pair)?,
            Rule::stray => return Err(format!("`{text}` is not a mark that can be read")),
            _ => {}
        }
        Ok(())
    }

    fn space(&mut self) {
        self.end_word();
        self.joint = self.joint.or(Some(Joint::Space));
    }

    fn mark(&mut self, mark: &str) {
        // `MIN<(25)>` is read as what the ditto stands for.
        if mark == "<(" && self.word.last().is_some_and(|sign| sign == "min") {
            self.word.clear();
            self.joint = Some(Joint::Space);
        } else {
            self.brackets.take(mark);
        }
    }

    fn gloss(&mut self, text: &str) {
        self.brackets.take_within(text);
        let is_determinative = !text[1..].starts_with(['(', '{', '+']);
        let follows_sign = !self.word.is_empty() || (self.joint.is_none() && !self.run.numerals.is_empty());
        self.lone_determinative |= is_determinative && !follows_sign;
    }

    fn sign(&mut self, pair: Pair<'_, Rule>) -> Result<(), String> {
        self.lone_determinative = false;
        self.end_run()?;
        self.brackets.take_within(pair.as_str());
        let whole = pair.as_str();
        let stem = pair.into_inner().next().map_or(whole, |stem| stem.as_str());
        self.word.push(plain_sign(stem));
        Ok(())
    }

    fn plus(&mut self) -> Result<(), String> {
        if self.joint.is_none() && !self.run.numerals.is_empty() {
            self.adding = true;
        } else if self.word.is_empty() {
            self.push(Token::Word(Word::Other))?;
        }
        Ok(())
    }

    fn push(&mut self, token: Token) -> Result<(), String> {
        self.end_word();
        self.end_run()?;
        self.tokens.push(token);
        Ok(())
    }

    fn end_word(&mut self) {
        if std::mem::take(&mut self.lone_determinative) {
            self.tokens.push(Token::Word(Word::Other));
        }
        if !self.word.is_empty() {
            self.tokens.push(Token::Word(Word::of(&self.word)));
            self.word.clear();
        }
    }

    fn end_run(&mut self) -> Result<(), String> {
        if let Some(decimal) = self.decimal.take()
            && self.run.len() != decimal.places
        {
            return Err(not_a_place(&decimal.digits));
        }
        // `20+` with nothing after it is at least twenty.
        if self.adding {
            self.append(Sign::Gap, Wedges::WholePlace);
        }
        let mut run = std::mem::take(&mut self.run);
        // With no amount after it, `la₂` is a word.
        let last_word = run.numerals.pop_if(|last| last.wedges == Wedges::Less);
        if !run.subtractions_are_possible() {
            return Err("`la₂` needs a number before it and a smaller one after it".into());
        }
        if !run.numerals.is_empty() {
            self.tokens.push(Token::Number(run));
        }
        if last_word.is_some() {
            self.tokens.push(Token::Word(Word::Other));
        }
        Ok(())
    }

    fn append(&mut self, sign: Sign, wedges: Wedges) {
        self.end_word();
        self.half_place = false;
        if std::mem::take(&mut self.adding)
            && let Some(last) = self.run.numerals.last_mut()
            && !last.overflows_with(&sign)
        {
            last.add(&sign, wedges);
            return;
        }
        let joint = self.joint.take().unwrap_or(Joint::Dot);
        self.run.numerals.push(Numeral { joint, wedges, sign });
    }

    /// The numeral that only brackets part from what comes next.
    fn touching(&mut self) -> Option<&mut Sign> {
        if self.joint.is_some() || self.adding {
            return None;
        }
        Some(&mut self.run.numerals.last_mut()?.sign)
    }

    /// The tens of a place whose units come next, as in `5[3]` and `5[x]`.
    fn pending_tens(&mut self) -> Option<(&mut Sign, u8, State)> {
        if !self.half_place {
            return None;
        }
        let sign = self.touching()?;
        match *sign {
            Sign::Place { value, state, .. } if value < 6 => Some((sign, value, state)),
            _ => None,
        }
    }

    fn gap(&mut self, text: &str) {
        self.brackets.take_within(text);
        // `2.5[...]` breaks off in 5 or in a place of five tens.
        if let Some((sign, digit, _)) = self.pending_tens() {
            *sign = Sign::Lost { tens: Some(digit), units: Some(digit) };
        }
        self.append(Sign::Gap, Wedges::WholePlace);
    }

    fn lost(&mut self, text: &str) -> Result<(), String> {
        let is_x = text.eq_ignore_ascii_case("x");
        if is_x && self.is_equation && self.joint == Some(Joint::Space) && !self.brackets.restored {
            return self.push(Token::Word(Word::Times));
        }
        let digit = |index: usize| Some(text.chars().nth(index)?.to_digit(10)? as u8);
        if let Some((sign, tens, _)) = self.pending_tens() {
            *sign = Sign::Lost { tens: Some(tens), units: None };
        } else if (is_x && self.brackets.restored) || text.starts_with(['n', 'N']) {
            // Inside a break, the number of x's is the editor's guess.
            self.append(Sign::Gap, Wedges::WholePlace);
        } else {
            self.append(Sign::Lost { tens: digit(0), units: digit(1) }, Wedges::WholePlace);
        }
        Ok(())
    }

    fn less(&mut self, pair: Pair<'_, Rule>) -> Result<(), String> {
        let amount = pair.into_inner().next();
        if self.run.numerals.is_empty() && amount.is_none() {
            self.word.push("la".into());
            return Ok(());
        }
        // The sign itself is never a number: `Run::reading` takes it with its neighbours.
        self.append(Sign::Gap, Wedges::Less);
        self.joint = Some(Joint::Dot);
        match amount {
            Some(amount) => self.numeral(&Typed::new(amount)),
            None => Ok(()),
        }
    }

    fn numeral(&mut self, typed: &Typed<'_>) -> Result<(), String> {
        let state = self.brackets.state(&typed.flags);
        if typed.rule == Rule::wedges {
            return self.wedges(typed.value, state);
        }
        match typed.meaning()? {
            NumeralValue::Measure => self.push(Token::Word(Word::Other)),
            NumeralValue::Decimal => self.decimal(typed.value, state),
            NumeralValue::ManyTens(tens) => {
                self.append(Sign::place(1, state), Wedges::Sixties);
                self.append(Sign::place(tens * 10 - 60, state), Wedges::Tens);
                Ok(())
            }
            NumeralValue::Places(places, wedges) => self.places(typed, &places, wedges, state),
        }
    }

    fn places(&mut self, typed: &Typed<'_>, places: &[u8], wedges: Wedges, state: State) -> Result<(), String> {
        if typed.rule == Rule::fraction {
            self.joint = Some(Joint::Dot);
        }
        if let Some(written) = typed.written {
            if !typed.flags.contains('!') {
                return Err(format!("`{}` has no `!` to say which number is on the clay", typed.whole));
            }
            if let Some(written) = written_places(written) {
                self.append(Sign::Corrected { read: places.into(), written }, wedges);
                return Ok(());
            }
        }
        if typed.rule == Rule::digits && typed.unit.is_none() && self.touching().is_some() {
            return self.rest_of_place(typed, places[0], state);
        }
        for &value in places {
            let is_perhaps = self.brackets.perhaps && state != State::Restored;
            self.append(if is_perhaps { Sign::Perhaps(value) } else { Sign::place(value, state) }, wedges);
        }
        self.half_place = typed.is_digit();
        Ok(())
    }

    /// Digits that only a bracket parts from the numeral before, as in `5[3]` and `[...]3`.
    fn rest_of_place(&mut self, typed: &Typed<'_>, value: u8, state: State) -> Result<(), String> {
        if typed.is_digit()
            && let Some((sign, tens, first)) = self.pending_tens()
        {
            *sign = Sign::place(tens * 10 + value, combined_state(first, state).unwrap_or(State::Emended));
            self.half_place = false;
            return Ok(());
        }
        if matches!(self.touching(), Some(Sign::Place { .. })) {
            return Err(format!("`{}` follows a whole place with no dot or space between", typed.whole));
        }
        if typed.is_digit() && !self.brackets.restored {
            self.append(Sign::Lost { tens: None, units: Some(value) }, Wedges::WholePlace);
        } else {
            self.append(Sign::place(value, state), Wedges::WholePlace);
        }
        Ok(())
    }

    /// One run of digits is decimal, as it is in a script.
    fn decimal(&mut self, digits: &str, state: State) -> Result<(), String> {
        if !self.run.numerals.is_empty() {
            return Err(not_a_place(digits));
        }
        let places = digits.parse::<Number>().ok().and_then(|number| number.places());
        let places = places.ok_or_else(|| not_a_place(digits))?;
        self.decimal = Some(Decimal { digits: digits.into(), places: places.len() });
        for place in places {
            self.append(Sign::place(place, state), Wedges::WholePlace);
        }
        Ok(())
    }

    /// A Unicode number sign. Signs with no space between them make up one place.
    fn wedges(&mut self, text: &str, state: State) -> Result<(), String> {
        let Some(value) = text.chars().next().and_then(cuneiform::sign_value) else {
            return self.push(Token::Word(Word::Other));
        };
        let Some(Sign::Place { value: sum, state: first, .. }) = self.touching() else {
            self.append(Sign::place(value, state), Wedges::WholePlace);
            return Ok(());
        };
        let fits = if value >= 10 { *sum % 10 == 0 && *sum + value < 60 } else { *sum % 10 + value < 10 };
        if !fits || value == 0 || *sum == 0 {
            return Err(format!("the signs before `{text}` are already a place; put a space between places"));
        }
        *sum += value;
        *first = combined_state(*first, state).unwrap_or(State::Emended);
        Ok(())
    }
}

/// The places in the brackets of `21!(46)`. `None` if the scribe wrote something else there.
fn written_places(text: &str) -> Option<Box<[u8]>> {
    let reading = read_cell(text).ok()?;
    reading.places(crate::number::Notation::Spaces).into_iter().map(|place| place.value).collect()
}
