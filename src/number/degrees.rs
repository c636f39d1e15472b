//! The spelling of Thureau-Dangin and Høyrup, in which marks after each place give its size: ``1`12°15´`` is 1 12;15.

use super::storage::Number;

/// A place that stands further than this from the units would need too many marks to be read.
pub(crate) const MOST_MARKS: i64 = 20;

/// What a mark adds to the power of sixty of the place before it.
pub(crate) fn power_of_mark(mark: char) -> Option<i64> {
    match mark {
        '°' | 'º' => Some(0),
        '`' | '‵' | '‘' => Some(1),
        '‶' => Some(2),
        '‷' => Some(3),
        '´' | '′' | '\'' | '’' => Some(-1),
        '″' | '"' | '”' => Some(-2),
        '‴' => Some(-3),
        _ => None,
    }
}

/// The marks that follow a place at this power of sixty. Units that end a number have none.
pub(crate) fn marks(power: i64, is_last: bool) -> String {
    match power {
        0 if is_last => String::new(),
        0 => "°".into(),
        1.. => "`".repeat(power as usize),
        _ => "´".repeat(power.unsigned_abs() as usize),
    }
}

/// Appends places of which the last stands at the power `last`, and leaves out the empty ones. Gives `false`, and
/// appends nothing, if they would need too many marks.
pub(super) fn write(places: &[u8], last: i64, out: &mut String) -> bool {
    let first = last + places.len() as i64 - 1;
    if first > MOST_MARKS || last < -MOST_MARKS {
        return false;
    }
    for (power, &place) in (last..=first).rev().zip(places) {
        if place > 0 || places.len() == 1 {
            *out += &format!("{place}{}", marks(power, power == last));
        }
    }
    true
}

/// One place as it is typed.
struct TypedPlace<'t> {
    digits: &'t str,
    /// `None` if it has no mark.
    power: Option<i64>,
    /// The bytes of its digits and marks.
    length: usize,
}

impl TypedPlace<'_> {
    fn at_start_of(text: &str) -> Option<TypedPlace<'_>> {
        let rest = text.trim_start_matches(|sign: char| sign.is_ascii_digit());
        let digits = &text[..text.len() - rest.len()];
        let after = rest.trim_start_matches(|sign| power_of_mark(sign).is_some());
        let power = rest[..rest.len() - after.len()].chars().filter_map(power_of_mark).reduce(|sum, more| sum + more);
        if digits.is_empty() { None } else { Some(TypedPlace { digits, power, length: text.len() - after.len() }) }
    }
}

/// The places of the number with which a text begins, and the bytes that they take. A space may stand between two
/// places that both have marks.
fn typed_places(text: &str) -> (Vec<TypedPlace<'_>>, usize) {
    let mut places: Vec<TypedPlace<'_>> = Vec::new();
    let mut length = 0;
    while places.last().is_none_or(|last| last.power.is_some()) {
        let space = usize::from(length > 0 && text[length..].starts_with(' '));
        let Some(place) = TypedPlace::at_start_of(&text[length + space..]) else { break };
        if space > 0 && place.power.is_none() {
            break;
        }
        length += space + place.length;
        places.push(place);
    }
    (places, length)
}

/// The bytes of the number in this spelling with which a text begins. `None` if it begins with no marked place.
pub(crate) fn extent(text: &str) -> Option<usize> {
    let (places, length) = typed_places(text);
    places.first()?.power.map(|_| length)
}

/// The value of a text that is all one number in this spelling, or else what is wrong with it.
pub(super) fn read(text: &str) -> Result<Number, String> {
    let mut sum = Number::ZERO;
    let mut above = None;
    for place in typed_places(text).0 {
        let power = place.power.unwrap_or(0);
        if above.is_some_and(|above| above <= power) {
            return Err(format!("the places of `{text}` do not run from the greatest down"));
        }
        // As in any spelling, a first place that is all the whole part may be a decimal: 360°.
        let most = if above.is_none() && power == 0 { i64::MAX } else { 59 };
        let Some(value) = place.digits.parse::<i64>().ok().filter(|value| *value <= most) else {
            return Err(format!("`{}` cannot be a place of `{text}`: places run from 0 to 59", place.digits));
        };
        sum = &sum + &Number::from(value).shifted(power);
        above = Some(power);
    }
    Ok(sum)
}
