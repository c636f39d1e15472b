//! Spells values so that a script reads them back. This is the only code that quotes text for a script.

use crate::number::Number;

pub(crate) fn number(number: &Number) -> String {
    if !number.terminates() {
        format!("({} / {})", number.numerator(), number.denominator())
    } else if number.sign() < 0 {
        format!("({number})")
    } else {
        number.to_string()
    }
}

/// Text with a space for whatever would end its line.
pub(crate) fn on_one_line(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && letter != '\t' || "\u{2028}\u{2029}".contains(letter), " ")
}

/// The language has two kinds of quotation mark and no escape. Text that has both kinds gets `'` for its curly ones.
pub(crate) fn quoted(text: &str) -> String {
    let text = on_one_line(text);
    if text.contains('"') { format!("“{}”", text.replace(['“', '”'], "'")) } else { format!("\"{text}\"") }
}
