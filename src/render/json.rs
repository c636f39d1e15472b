//! A whole report as JSON.

use std::borrow::Cow;

use super::style::Style;
use crate::input::is_direction_control;
use crate::report::Report;

/// JSON allows a direction control to stand for itself, but then it acts on whoever reads the file.
pub(super) fn write(report: &Report, style: Style) -> String {
    let mut report = Cow::Borrowed(report);
    if style.words {
        report.to_mut().tell_workings();
    }
    let mut out = String::new();
    for letter in serde_json::to_string_pretty(&*report).unwrap_or_default().chars() {
        if is_direction_control(letter) {
            out += &format!("\\u{:04x}", letter as u32);
        } else {
            out.push(letter);
        }
    }
    out + "\n"
}
