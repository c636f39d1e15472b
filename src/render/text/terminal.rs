//! What a terminal is sent: colours, and users' text made harmless.

use crate::input::printable;
use crate::render::style::Style;

pub(super) const BOLD: &str = "\x1b[1m";
pub(super) const DIM: &str = "\x1b[2m";
pub(super) const RED: &str = "\x1b[1;31m";
const RESET: &str = "\x1b[0m";

/// Users' text, on one line and with nothing that a terminal would obey.
pub(super) fn safe(text: &str) -> String {
    printable(text).replace(['\n', '\t'], " ")
}

pub(super) fn paint(text: &str, colour: &str, style: Style) -> String {
    if style.colour && !text.is_empty() { format!("{colour}{text}{RESET}") } else { text.into() }
}
