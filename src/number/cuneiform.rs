//! The Unicode signs for the places 0 to 59.

const UNITS: [char; 9] = ['𒁹', '𒈫', '𒐈', '𒐉', '𒐊', '𒐋', '𒐌', '𒐍', '𒐎'];
const TENS: [char; 5] = ['𒌋', '𒎙', '𒌍', '𒐏', '𒐐'];

/// The sign with which late scribes marked an empty place, as Oracc encodes it.
const ZERO: char = '\u{12471}';

/// Appends the signs of one place.
pub(crate) fn write_place(place: u8, out: &mut String) {
    let tens = usize::from(place / 10);
    let units = usize::from(place % 10);
    if (1..=TENS.len()).contains(&tens) {
        out.push(TENS[tens - 1]);
    }
    if units > 0 {
        out.push(UNITS[units - 1]);
    }
    if place == 0 {
        out.push(ZERO);
    }
}

/// What one sign is worth. Other arrangements of the same wedges are read too.
pub(crate) fn sign_value(sign: char) -> Option<u8> {
    let among = |signs: &[char]| signs.iter().position(|&known| known == sign).map(|index| index as u8 + 1);
    match sign {
        // Two slanted wedges look much the same, and some texts have them for it.
        ZERO | '\u{1244A}' => Some(0),
        // The tall wedges of GEŠ₂, with which some programs print units.
        '\u{12415}'..='\u{1241D}' => Some((u32::from(sign) - 0x12414) as u8),
        '\u{1243A}'..='\u{1243B}' => Some(3),
        '\u{12440}' => Some(6),
        '\u{1243C}'..='\u{1243F}' => Some(4),
        '\u{12441}'..='\u{12443}' => Some(7),
        '\u{12444}'..='\u{12445}' => Some(8),
        '\u{12446}'..='\u{12449}' => Some(9),
        '\u{12469}' => Some(40),
        '\u{1246A}' => Some(50),
        _ => among(&UNITS).or_else(|| among(&TENS).map(|tens| tens * 10)),
    }
}

/// The place that a group of signs stands for: its tens and then its units, each as one sign or
/// as single wedges. Any other group may be several places, and is refused.
pub(crate) fn read_place(signs: &str) -> Option<u8> {
    let values: Vec<u8> = signs.chars().map(sign_value).collect::<Option<_>>()?;
    let (tens, units) = values.split_at(values.iter().take_while(|&&value| value >= 10).count());
    match values[..] {
        [] => None,
        [0] => Some(0),
        _ => Some(total(tens, 10, 5)? + total(units, 1, 9)?),
    }
}

/// What the tens or the units of a place come to: one sign, or up to `most` single wedges worth `wedge` each.
fn total(signs: &[u8], wedge: u8, most: usize) -> Option<u8> {
    if let [sign] = *signs
        && sign > 0
        && sign / wedge < 10
    {
        return Some(sign);
    }
    let are_single_wedges = signs.len() <= most && signs.iter().all(|&value| value == wedge);
    if are_single_wedges { Some(signs.len() as u8 * wedge) } else { None }
}
