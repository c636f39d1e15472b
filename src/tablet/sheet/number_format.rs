//! What a workbook's number cell says, given both the value that it holds and the format that shows it.

pub(crate) const RETYPE: &str = "type it again in a cell formatted as text";

/// The part of a format that shows a positive number.
#[derive(Default)]
struct PositiveFormat {
    /// How many digits it has between each two separators, before the decimal point.
    groups: Vec<usize>,
    /// How many digits it has after the point, and how many of them are shown even if zero.
    decimals: usize,
    zeros: usize,
    /// Whether it has a condition, a scale or digits of its own, or hides the number.
    is_unsure: bool,
}

impl PositiveFormat {
    fn of(format: &str) -> PositiveFormat {
        let mut pattern = PositiveFormat::default();
        let mut literal = String::new();
        let mut after_point = false;
        let mut scales = false;
        let mut letters = format.chars();
        while let Some(letter) = letters.next() {
            match letter {
                ';' => break,
                '\\' => literal.extend(letters.next()),
                '"' => literal.extend(letters.by_ref().take_while(|&c| c != '"')),
                '_' | '*' => {
                    letters.next();
                    literal.push(' ');
                }
                '[' => {
                    let inside: String = letters.by_ref().take_while(|&c| c != ']').collect();
                    pattern.is_unsure |= inside.starts_with(['<', '>', '=']);
                }
                ',' => scales = true,
                '.' => after_point = true,
                '0' | '#' | '?' => {
                    pattern.add_digit(letter, &std::mem::take(&mut literal), after_point);
                    scales = false;
                }
                _ => literal.push(letter),
            }
        }
        let is_general = format.is_empty() || format.contains('@') || format.to_lowercase().contains("general");
        let hides = pattern.groups.is_empty() && pattern.decimals == 0 && !is_general;
        pattern.is_unsure |= scales || hides || literal.contains(|c: char| c.is_ascii_digit());
        pattern
    }

    fn add_digit(&mut self, digit: char, literal: &str, after_point: bool) {
        self.is_unsure |= literal.contains(|c: char| c.is_ascii_digit());
        if after_point {
            self.decimals += 1;
            self.zeros += usize::from(digit == '0');
            self.is_unsure |= !literal.is_empty();
        } else if let Some(group) = self.groups.last_mut()
            && literal.is_empty()
        {
            *group += 1;
        } else {
            self.is_unsure |= !self.groups.is_empty() && !literal.chars().all(|c| " \u{A0}.,:;".contains(c));
            self.groups.push(1);
        }
    }

    /// Groups of three are thousands.
    fn parts_places(&self) -> bool {
        self.groups.iter().skip(1).any(|&digits| digits != 3)
    }

    fn places(&self, mut digits: &str) -> String {
        let mut places = Vec::new();
        for &group in self.groups[1..].iter().rev() {
            let (higher, place) = digits.split_at(digits.len().saturating_sub(group));
            places.insert(0, place);
            digits = higher;
        }
        places.insert(0, digits);
        places.join(" ").trim_start().into()
    }
}

/// A number cell. Two decimals, stored or shown by its format, are the second place as typed.
pub(crate) fn number(value: f64, format: &str) -> Result<String, String> {
    let text = value.to_string();
    let (whole, decimals) = text.split_once('.').unwrap_or((&text, ""));
    let pattern = PositiveFormat::of(format);
    if format.contains(['%', '/']) {
        return Err(format!("the spreadsheet has made it the fraction {text}; {RETYPE}"));
    }
    if decimals.len() > 2 || value.abs() >= 1e15 {
        return Err(format!("the spreadsheet has made it the decimal {text}; {RETYPE}"));
    }
    let rounds = !pattern.groups.is_empty() && decimals.len() > pattern.decimals;
    if pattern.is_unsure || rounds || (pattern.parts_places() && pattern.decimals > 0) {
        return Err(format!("it holds {text}, but its format `{format}` may show another number; {RETYPE}"));
    }
    if pattern.parts_places() {
        return Ok(pattern.places(whole));
    }
    match (decimals.len(), pattern.zeros) {
        (1, 2) => Ok(text + "0"),
        (1, _) => Err(format!(
            "the spreadsheet has made it the decimal {text}, which may have been {text}0 or {whole} 0{decimals}; {RETYPE}"
        )),
        _ => Ok(text),
    }
}

/// A time cell, stored in days. Hours, minutes and seconds are places, whichever the user meant.
pub(crate) fn clock(days: f64, format: &str, is_duration: bool) -> Result<String, String> {
    let seconds = days * 86_400.0;
    let is_date = !is_duration && (days >= 1.0 || format.to_lowercase().contains(['y', 'd']));
    if is_date || seconds < 0.0 || (seconds - seconds.round()).abs() > 0.001 || seconds >= 216_000.0 {
        return Err(format!("the spreadsheet has made it a date or a time that is no row of places; {RETYPE}"));
    }
    let seconds = seconds.round() as u32;
    let places = [seconds / 3600, seconds / 60 % 60, seconds % 60].map(|place| place as u8);
    let first = places.iter().position(|&place| place > 0).unwrap_or(2);
    let last = places.iter().rposition(|&place| place > 0).unwrap_or(2);
    Ok(crate::number::spell_places(&places[first..=last], crate::number::Notation::Spaces))
}
