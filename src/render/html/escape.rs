//! Users' text, made safe inside an element or an attribute.

use crate::input::printable;
use crate::render::document::{NO_BREAK, unbroken};

/// A number of more letters than this cannot fit a phone's line, and so may break between its places.
const LONGEST_UNBROKEN: usize = 45;

pub(super) fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Running text, in which no line ends inside a number.
pub(super) fn prose(text: &str) -> String {
    let mut words = Vec::new();
    for word in unbroken(text).split(' ') {
        if word.contains(NO_BREAK) {
            let class = if word.chars().count() > LONGEST_UNBROKEN { "long number" } else { "number" };
            words.push(format!("<span class=\"{class}\">{}</span>", escaped(word).replace(NO_BREAK, " ")));
        } else {
            words.push(escaped(word));
        }
    }
    words.join(" ")
}
