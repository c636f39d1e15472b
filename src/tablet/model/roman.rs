//! Roman numerals, by which editions name columns.

const NUMERALS: [(usize, &str); 9] =
    [(100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")];

/// The Roman numeral that names a column, from 1.
pub(crate) fn roman(mut number: usize) -> String {
    let mut text = String::new();
    for (value, numeral) in NUMERALS {
        text += &numeral.repeat(number / value);
        number %= value;
    }
    text
}
