//! Lays a stack of partial products out in a column for each place, which each format then sets.

use crate::number::{Notation, Number, Phrase};
use crate::report::Stack;

pub(super) struct StackLayout {
    /// Such as `2 05 × 1 12`.
    pub title: String,
    /// The partial products, and last their sum.
    pub rows: Vec<StackRow>,
}

pub(super) struct StackRow {
    /// Such as `46 ×`. The sum has none.
    pub label: String,
    /// A text for each column, which is empty where the row has no place.
    pub places: Vec<String>,
    /// What went wrong in it, if anything did.
    pub slip: Option<String>,
}

/// The places of a whole number, with the zeros at its end.
fn spelt_places(number: &Number, notation: Notation) -> Vec<String> {
    let mut places = number.places().unwrap_or_default();
    places.resize(places.len() + usize::try_from(number.last_position()).unwrap_or(0), 0);
    let mut spelt = Vec::new();
    for (index, &place) in places.iter().enumerate() {
        let mut text = String::new();
        notation.write_place(place, index > 0, &mut text);
        spelt.push(text);
    }
    spelt
}

impl StackLayout {
    pub fn of(stack: &Stack, notation: Notation) -> StackLayout {
        let row = |label: String, number: Option<&Number>, position: i64, slip: Option<&Phrase>| {
            let mut places = number.map(|number| spelt_places(number, notation)).unwrap_or_default();
            places.resize(places.len() + position as usize, String::new());
            StackRow { label, places, slip: slip.map(|slip| slip.spell(notation)) }
        };
        let mut rows = Vec::new();
        for line in &stack.lines {
            let label = format!("{} ×", line.factor.spell(notation));
            rows.push(row(label, line.product.as_ref(), line.position, line.slip.as_ref()));
        }
        rows.push(row(String::new(), Some(&stack.sum), 0, stack.slip_in_sum.as_ref()));
        let width = rows.iter().map(|row| row.places.len()).max().unwrap_or(0);
        for row in &mut rows {
            row.places.splice(..0, vec![String::new(); width - row.places.len()]);
        }
        StackLayout { title: format!("{} × {}", stack.parted.spell(notation), stack.whole.spell(notation)), rows }
    }

    pub fn columns(&self) -> usize {
        self.rows[0].places.len()
    }
}
