//! Reads the spelling of Thureau-Dangin and Høyrup, in which a mark after each place gives its size: ``1`12°15´``.

use std::borrow::Cow;

use crate::number::degrees::power_of_mark;

fn is_bracket(letter: char) -> bool {
    "[]⸢⸣<>".contains(letter)
}

/// One place: its digits with any brackets among them, and the power of sixty that its marks give it.
struct DegreePlace {
    typed: String,
    power: Option<i64>,
}

/// The text with each number in that spelling put as places with dots between them.
pub(crate) fn with_dots(text: &str) -> Cow<'_, str> {
    if !text.contains(|letter| power_of_mark(letter).is_some()) {
        return Cow::Borrowed(text);
    }
    let mut respelt = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(|letter: char| letter.is_ascii_digit()) {
        respelt += &rest[..start];
        let is_in_number =
            |letter: char| letter.is_ascii_digit() || is_bracket(letter) || power_of_mark(letter).is_some();
        let end = rest[start..].find(|letter| !is_in_number(letter)).map_or(rest.len(), |length| start + length);
        let typed = &rest[start..end];
        let is_index = respelt.ends_with(char::is_alphabetic) || rest[end..].starts_with(char::is_alphabetic);
        match dotted(typed) {
            Some(number) if !is_index => respelt += &number,
            _ => respelt += typed,
        }
        rest = &rest[end..];
    }
    Cow::Owned(respelt + rest)
}

/// `None` unless each place is smaller than the one before it. A lone `12'` is more likely a line's number.
fn dotted(typed: &str) -> Option<String> {
    let mut places: Vec<DegreePlace> = Vec::new();
    for letter in typed.chars() {
        let starts_place = letter.is_ascii_digit() && places.last().is_none_or(|place| place.power.is_some());
        if starts_place {
            places.push(DegreePlace { typed: String::new(), power: None });
        }
        let place = places.last_mut()?;
        match power_of_mark(letter) {
            Some(power) => place.power = Some(place.power.unwrap_or(0) + power),
            None => place.typed.push(letter),
        }
    }
    if places.len() == 1 && !typed.contains(['´', '`', '‵', '‶', '′', '″', '‴']) {
        return None;
    }
    let mut number = String::new();
    let mut above = None;
    for place in &places {
        // Units at the end of a number need no mark.
        let power = place.power.unwrap_or(0);
        if let Some(above) = above {
            let skipped = usize::try_from(above - power - 1).ok()?;
            number += &".00".repeat(skipped);
            number.push('.');
        }
        number += &place.typed;
        above = Some(power);
    }
    Some(number)
}

#[cfg(test)]
mod tests {
    use super::with_dots;

    #[test]
    fn marks_become_dots_and_skipped_places_become_zeros() {
        assert_eq!(with_dots("1`12°15´ a-na 45´ i-ši"), "1.12.15 a-na 45 i-ši");
        assert_eq!(with_dots("[íb.si₈ 1`]12°15′ 3°30' 1`12 1°15´´"), "[íb.si₈ 1].12.15 3.30 1.12 1.00.15");
    }

    #[test]
    fn other_uses_of_the_marks_are_left() {
        for text in ["°1 2\\3°", "1(gesz'u) 2(disz)", "line 12'", "30´3°", "szar2'u"] {
            assert_eq!(with_dots(text), text);
        }
    }
}
