//! The labels of ATF's lines: the object, surface and column that its `@` lines have named.

use crate::tablet::model::roman::roman;

pub(crate) const SURFACES: [&str; 10] =
    ["obverse", "reverse", "left", "right", "top", "bottom", "edge", "face", "surface", "side"];

/// Objects on which the surfaces start again.
pub(crate) const OBJECTS: [&str; 8] =
    ["tablet", "envelope", "prism", "bulla", "object", "composite", "fragment", "seal"];

#[derive(Default)]
pub(crate) struct LinePosition {
    object: String,
    /// A fragment or a seal, which is part of an object.
    part: String,
    pub surface: String,
    pub column: String,
}

impl LinePosition {
    /// Moves to an object. The tablet on which a text begins needs no name.
    pub fn enter_object(&mut self, name: &str, argument: &str, has_lines: bool) {
        let full_name = format!("{name} {argument}").trim_end().to_owned();
        self.enter_surface("surface", "");
        self.part.clear();
        if matches!(name, "fragment" | "seal") {
            self.part = full_name;
        } else if name == "envelope" || has_lines {
            self.object = full_name;
        } else {
            self.object.clear();
        }
    }

    pub fn enter_surface(&mut self, name: &str, argument: &str) {
        if self.part.starts_with("seal") {
            self.part.clear();
        }
        self.column.clear();
        self.surface = if name == "surface" { argument.into() } else { format!("{name} {argument}").trim_end().into() };
    }

    pub fn enter_column(&mut self, argument: &str) {
        let digits = argument.trim_end_matches(['\'', '′', '’', '″']);
        self.column = match digits.parse() {
            Ok(number @ 1..400) => roman(number).to_lowercase() + &argument[digits.len()..],
            _ => argument.into(),
        };
    }

    /// Such as `envelope reverse iv 23`.
    pub fn label(&self, number: &str) -> String {
        let mut parts = vec![self.object.as_str(), &self.part, &self.surface, &self.column, number];
        parts.retain(|part| !part.is_empty());
        parts.join(" ")
    }
}

/// A line's number and its text: `23a. a-ra₂ 4` gives `23a`.
pub(crate) fn split_number(line: &str) -> Option<(&str, &str)> {
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let number = first.strip_suffix('.')?;
    if number.is_empty() || number.contains('[') || number.ends_with('.') { None } else { Some((number, rest.trim())) }
}

/// The exemplar and the text of a line of a score: `A_o_1: a-ra₂ 4` gives `A`.
pub(crate) fn split_siglum(line: &str, in_score: bool) -> Option<(&str, &str)> {
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let siglum = first.strip_suffix(':')?;
    if !siglum.starts_with(char::is_alphanumeric) || !(in_score || siglum.contains('_')) {
        return None;
    }
    Some((siglum.split('_').next()?, rest.trim()))
}
