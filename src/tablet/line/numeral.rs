//! What one numeral stands for, such as `25`, `2(u)`, `1/2` or `|50.06|`.

use pest::iterators::Pair;

use super::grammar::Rule;
use crate::tablet::model::run::Wedges;
use crate::tablet::model::words::plain_sign;

/// A numeral as it is typed.
pub(crate) struct Typed<'a> {
    pub whole: &'a str,
    pub rule: Rule,
    pub value: &'a str,
    pub unit: Option<String>,
    pub flags: String,
    /// What stands in the brackets of `21!(46)`.
    pub written: Option<&'a str>,
}

pub(crate) enum NumeralValue {
    Places(Vec<u8>, Wedges),
    /// Digits above 59, which are a decimal number if they stand alone.
    Decimal,
    /// `7(u)` to `9(u)`, as so many tens. They fill two places.
    ManyTens(u8),
    /// A unit of length, area or capacity, which is no number in place notation.
    Measure,
}

impl<'a> Typed<'a> {
    pub fn new(pair: Pair<'a, Rule>) -> Typed<'a> {
        let whole = pair.as_str();
        let mut typed = Typed { whole, rule: Rule::digits, value: "", unit: None, flags: String::new(), written: None };
        for part in pair.into_inner() {
            let text = part.as_str();
            match part.as_rule() {
                Rule::unit => typed.unit = Some(plain_sign(text.split(['@', '~']).next().unwrap_or(""))),
                Rule::flags => typed.flags += text,
                Rule::written => typed.written = Some(&text[1..text.len() - 1]),
                rule => {
                    typed.rule = rule;
                    typed.value = text;
                }
            }
        }
        typed
    }

    /// Whether it is one bare digit, and so may be half of a place, as in `5[3]`.
    pub fn is_digit(&self) -> bool {
        self.rule == Rule::digits && self.value.len() == 1 && self.unit.is_none()
    }

    pub fn meaning(&self) -> Result<NumeralValue, String> {
        let mut places = Vec::new();
        match self.rule {
            Rule::digits => return self.counted(),
            Rule::blank => places.push(0),
            Rule::fraction => {
                let cause = || format!("`{}` is neither a whole number of sixtieths nor one reading", self.value);
                places.push(sixtieths(self.value).ok_or_else(cause)?);
            }
            _ => {
                for digits in self.value.trim_matches('|').split('.') {
                    places.push(place(digits).ok_or_else(|| not_a_place(self.whole))?);
                }
            }
        }
        Ok(NumeralValue::Places(places, Wedges::WholePlace))
    }

    fn counted(&self) -> Result<NumeralValue, String> {
        let one = |value: u8, wedges: Wedges| Ok(NumeralValue::Places(vec![value], wedges));
        match (self.unit.as_deref(), place(self.value)) {
            (None, None) => Ok(NumeralValue::Decimal),
            (Some("dis" | "as"), Some(value @ 1..10)) => one(value, Wedges::Units),
            (None | Some("dis" | "as"), Some(value)) => one(value, Wedges::WholePlace),
            (Some("u"), Some(tens @ 0..=5)) => one(tens * 10, Wedges::Tens),
            (Some("u"), Some(tens @ 7..=9)) => Ok(NumeralValue::ManyTens(tens)),
            (Some("ges"), Some(value)) => one(value, Wedges::Sixties),
            (Some("gesu" | "gesʾu"), Some(tens @ 1..6)) => one(tens * 10, Wedges::TensOfSixties),
            (Some("u" | "dis" | "as" | "ges"), _) => Err(not_a_place(self.whole)),
            (Some(_), _) => Ok(NumeralValue::Measure),
        }
    }
}

pub(crate) fn not_a_place(typed: &str) -> String {
    format!("`{typed}` cannot be a place: places run from 0 to 59")
}

fn place(digits: &str) -> Option<u8> {
    let value = digits.parse().ok()?;
    if value < 60 && digits.len() <= 2 { Some(value) } else { None }
}

fn sixtieths(fraction: &str) -> Option<u8> {
    let bare = fraction.split('(').next()?;
    match bare {
        "½" => return Some(30),
        "⅓" => return Some(20),
        "⅔" => return Some(40),
        "⅚" => return Some(50),
        _ => {}
    }
    let (above, below) = bare.split_once('/')?;
    let above: u16 = above.parse().ok()?;
    let below: u16 = below.parse().ok()?;
    if above < below && below < 10 && (above * 60).is_multiple_of(below) {
        Some((above * 60 / below) as u8)
    } else {
        None
    }
}
