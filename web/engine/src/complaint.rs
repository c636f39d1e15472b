//! An error or a warning as the page shows it, with hints that do not send its reader to a flag that it lacks.

use miette::{Diagnostic, Severity};
use serde::Serialize;
use takiltum::{Error, Limit, Remedy};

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

/// A remedy in the page's words.
fn on_the_page(remedy: &Remedy) -> String {
    match remedy {
        Remedy::Raise(limit) => {
            format!("if that is meant, the command, unlike this page, can raise the limit with `{}`", limit.flag())
        }
        Remedy::NarrowSearch => "ask for fewer slips, or for one cell".into(),
        Remedy::FewerPlaces => "ask for fewer places".into(),
        Remedy::Notation(notation) => format!("choose numbers with {} in Settings", notation.name()),
        Remedy::SupplyFile(_) => {
            "drop the file on this page, and a script can name it as the tab Check lists it".into()
        }
        Remedy::ListPrograms => "the tab Programs has the bundled programs".into(),
        Remedy::ListTablets => "the bundled tablet is plimpton322".into(),
        Remedy::ChooseMeasures => "Settings has other systems".into(),
        Remedy::Restore => "the tab Look up lists the regular numbers that fit".into(),
        Remedy::RunAsScript => "a script is run under Write".into(),
        Remedy::TryExpression(expression) => format!("try `{expression}`"),
        same => same.to_string(),
    }
}

impl Complaint {
    pub fn of(error: &Error, settings: &Settings) -> Complaint {
        let worded = if settings.call_depth.is_some() && error.limit() == Some(Limit::CallDepth) {
            Error::new("this chain of calls is deeper than a browser allows")
                .with_hint("see whether it ever ends, or write it as a loop; the command can go deeper")
        } else {
            error.clone().reworded(on_the_page)
        };
        Complaint {
            message: worded.message().into(),
            hint: worded.hint().map(String::from),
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
