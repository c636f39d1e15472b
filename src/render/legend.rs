//! A figure's legend. plotters' own measures its text through a browser's document, which a Worker lacks.

use plotters::coord::Shift;
use plotters::prelude::*;
use unicode_width::UnicodeWidthStr;

const LINE_HEIGHT: i32 = 22;
const PADDING: i32 = 10;

/// Room for one letter of a name, and for the mark before it.
const LETTER_WIDTH: i32 = 8;
const MARK_WIDTH: i32 = 24;

/// A drawing's name, and the mark by which it is known.
pub(super) struct Key {
    pub name: String,
    pub size: i32,
    pub style: ShapeStyle,
}

/// Draws the keys in a box at the upper right.
pub(super) fn draw(area: &DrawingArea<SVGBackend<'_>, Shift>, keys: &[Key]) -> Option<()> {
    let Some(letters) = keys.iter().map(|key| key.name.width()).max() else { return Some(()) };
    let right = area.dim_in_pixel().0 as i32 - PADDING;
    let left = (right - MARK_WIDTH - LETTER_WIDTH * letters.min(200) as i32 - 2 * PADDING).max(0);
    let corners = [(left, PADDING), (right, 2 * PADDING + LINE_HEIGHT * keys.len() as i32)];
    area.draw(&Rectangle::new(corners, WHITE.filled())).ok()?;
    area.draw(&Rectangle::new(corners, BLACK.mix(0.3))).ok()?;
    let mut top = 2 * PADDING;
    for key in keys {
        area.draw(&Circle::new((left + PADDING + 6, top + 6), key.size, key.style)).ok()?;
        area.draw(&Text::new(key.name.as_str(), (left + PADDING + MARK_WIDTH, top), ("sans-serif", 18))).ok()?;
        top += LINE_HEIGHT;
    }
    Some(())
}
