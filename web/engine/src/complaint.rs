//! An error or a warning as the page shows it, with hints that do not send its reader to a flag that it lacks.

use miette::{Diagnostic, Severity};
use serde::Serialize;
use takiltum::Error;

use crate::settings::Settings;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Complaint {
    message: String,
    hint: Option<String>,
    is_warning: bool,
    place: Option<Place>,
}

#[derive(Serialize)]
struct Place {
    file: String,
    line: usize,
    column: usize,
    before: String,
    text: String,
    after: String,
}

/// What the page has in place of each of the command's words.
const ON_THE_PAGE: &[(&str, &str)] = &[
    (", or for one `--row` and `--column`, or raise the limit with `--max-search`", ", or for one cell"),
    ("ask for fewer `--places`, or raise the limits with `--max-items` and `--max-report`", "ask for fewer places"),
    ("raise the limit with", "the command, unlike this page, can raise the limit with"),
    ("raise it with", "the command, unlike this page, can raise it with"),
    ("`takiltum list` names the bundled programs", "the tab Programs has the bundled programs"),
    ("`takiltum list` names them all", "the tab Programs has them all"),
    ("`takiltum list` names the bundled tablets", "the bundled tablet is plimpton322"),
    ("`takiltum list measures.txt` has every system, and `--measures` chooses one", "Settings has other systems"),
    ("`takiltum restore`", "the tab Look up"),
    ("a script is run by `takiltum run`", "a script is run under Write"),
    ("try `takiltum eval 'igi 1 04'`", "try `igi 1 04`"),
    ("use `--notation dots`", "choose numbers with dots in Settings"),
    ("use `--notation commas`", "choose numbers with commas in Settings"),
    ("pass `--notation dots`", "choose numbers with dots in Settings"),
    ("pass `--notation commas`", "choose numbers with commas in Settings"),
];

impl Complaint {
    pub fn of(error: &Error, settings: &Settings) -> Complaint {
        let mut message = error.message().to_owned();
        let mut hint = error.hint().unwrap_or("").to_owned();
        if settings.call_depth.is_some() && hint.contains("--max-call-depth") {
            message = "this chain of calls is deeper than a browser allows".into();
            hint = "see whether it ever ends, or write it as a loop; the command can go deeper".into();
        }
        if hint.is_empty() && message.ends_with("there is no such file") {
            hint = "drop the file on this page, and a script can name it as the tab Check lists it".into();
        }
        for (of_command, of_page) in ON_THE_PAGE {
            message = message.replace(of_command, of_page);
            hint = hint.replace(of_command, of_page);
        }
        Complaint {
            message,
            hint: if hint.is_empty() { None } else { Some(hint) },
            is_warning: error.severity() == Some(Severity::Warning),
            place: place(error),
        }
    }
}

fn place(error: &Error) -> Option<Place> {
    let (file, line) = error.place()?;
    let pointed = error.pointed()?;
    Some(Place {
        file: file.into(),
        line,
        column: pointed.column,
        before: pointed.before.into(),
        text: pointed.text.into(),
        after: pointed.after.into(),
    })
}
