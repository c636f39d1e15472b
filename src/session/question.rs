//! A question in one line, such as `9 01 for 8 01`, as the script that asks it.

use std::path::Path;

use crate::bundled::{self, open_script};
use crate::check::{Script, Term};
use crate::input::{EXPRESSION, Error, Options, Result, Source};
use crate::syntax::Parser;
use crate::tablet::read_cell;

const EXAMPLE: &str = "a question has what is on the clay, `for`, and what should be there: `3 12 01 for 16 05 * 5`";

/// What stands before the first `for` and what stands after it, if a text has that word.
pub(crate) fn parts_of_question(text: &str) -> Option<(&str, &str)> {
    let mut start = 0;
    for word in text.split_inclusive(char::is_whitespace) {
        if word.trim_end().eq_ignore_ascii_case("for") {
            return Some((text[..start].trim(), text[start + word.len()..].trim()));
        }
        start += word.len();
    }
    None
}

/// The script that works out what follows `for`, and compares it with a tablet that has what precedes it.
pub fn question(text: &str, options: &Options) -> Result<Source> {
    let parts = parts_of_question(text).filter(|(clay, meant)| !clay.is_empty() && !meant.is_empty());
    let Some((clay, meant)) = parts else {
        return Err(Error::new(format!("`{}` is not a whole question", text.trim())).with_hint(EXAMPLE));
    };
    // A measure is left for the tablet to read, which knows the units.
    let may_be_measure = clay.contains(|letter: char| letter.is_alphabetic() && !"xX".contains(letter));
    if !may_be_measure || clay.contains(['|', '&', '\n']) {
        let reading = read_cell(clay).map_err(|cause| Error::new(cause).with_hint(EXAMPLE))?;
        if reading.is_wholly_lost() {
            return Err(Error::new(format!("nothing of `{clay}` can be read, so it cannot be wrong")));
        }
    }
    // The expression is parsed alone, so that an error points into what was typed.
    let expression = Source::new(EXPRESSION, meant);
    if options.measures.is_none() {
        Parser { source: &expression, file: 0, notation: options.notation, systems: &[] }.expression()?;
    }
    let mut script = Script::default();
    script.comment(&format!("{clay} for {meant}"));
    script.new_tablet();
    script.tablet(&["I".into()], &[vec!["1".into(), clay.into()]]);
    script.copy(&Term::Typed(meant.into()), "I");
    script.compare();
    Ok(Source::for_question(&format!("{clay} for {meant}"), &script.to_string()))
}

/// Opens a script as [`open_script`] does. A name that is no file or program, and has the word `for`, is a [`question`].
pub fn open_script_or_question(name: &Path, options: &Options) -> Result<Source> {
    let is_there = |path: &Path| options.files.kind(path).is_some();
    let is_script = is_there(name) || is_there(&name.with_added_extension("scribe"));
    match name.to_str().filter(|text| parts_of_question(text).is_some() && !text.ends_with(".scribe")) {
        Some(text) if !is_script && bundled::program(text).is_none() => question(text, options),
        _ => open_script(name, options),
    }
}
