//! A number in base ten, for a reader's eye.

use num_traits::Signed;

use super::storage::Number;

impl Number {
    /// Rounded to so many digits after the point. A half goes away from zero.
    pub(crate) fn decimal(&self, digits: usize) -> String {
        let scale = Number::from(10).pow(digits as i64).unwrap_or(Number::ONE);
        let rounded = (&(&self.abs() * &scale) + &Number::HALF).floor().to_ratio().into_raw().0;
        let mut text = rounded.to_string();
        text.insert_str(0, &"0".repeat((digits + 1).saturating_sub(text.len())));
        if digits > 0 {
            text.insert(text.len() - digits, '.');
        }
        if self.sign() < 0 && rounded.is_positive() { format!("-{text}") } else { text }
    }
}
