//! A job's report as the page shows it.

use serde::Serialize;
use takiltum::render::{self, Annotation, Format, Style};
use takiltum::{Options, Report};

use crate::complaint::Complaint;
use crate::job::Job;
use crate::settings::Settings;

/// A browser takes over a second to lay out more HTML than this, in bytes, and answers to nothing meanwhile.
const MOST_DRAWN: usize = 1_000_000;

/// How many bytes of a longer report are shown, as text.
pub const MOST_PRINTED: usize = 100_000;

const MOST_ANNOTATIONS: usize = 5_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Shown {
    /// Empty if the job failed before it had anything to show, or if the report is too long to draw.
    html: String,
    /// The start of a report that is too long to draw.
    opening: Option<String>,
    outcome: Option<String>,
    findings: usize,
    figures: usize,
    claims: u64,
    false_claims: u64,
    /// What ended the job early.
    error: Option<Complaint>,
    complaints: Vec<Complaint>,
    annotations: Vec<Annotation>,
}

/// The bytes that are laid out at one time: all but the folded texts, and the largest of those.
fn drawn_bytes(html: &str) -> usize {
    let mut open = html.len();
    let mut largest = 0;
    for rest in html.split("<script type=\"text/html\">").skip(1) {
        let folded = rest.find("</script>").unwrap_or(0);
        open -= folded;
        largest = largest.max(folded);
    }
    open.max(largest)
}

fn opening(report: &Report, style: Style) -> String {
    let mut text = render::render(report, Format::Text, style);
    if text.len() > MOST_PRINTED {
        let end = text.floor_char_boundary(MOST_PRINTED);
        // A number must not be cut, so that part of it could pass for the whole.
        text.truncate(text[..end].rfind('\n').unwrap_or(0));
    }
    text
}

pub fn show(job: &Job, mut options: Options, settings: &Settings) -> Shown {
    options.working = true;
    let style = settings.style();
    let mut report = Report::default();
    let error = job.perform(None, &options, &mut report).err();
    let has_nothing = error.is_some() && report.output.is_empty();
    let html = if has_nothing { String::new() } else { render::html_fragment(&report, style) };
    let is_too_long = drawn_bytes(&html) > MOST_DRAWN;
    let complaints = report.errors.iter().chain(&report.failures).chain(&report.warnings);
    let mut annotations = render::annotations(&report, style);
    annotations.truncate(MOST_ANNOTATIONS);
    Shown {
        html: if is_too_long { String::new() } else { html },
        opening: if is_too_long { Some(opening(&report, style)) } else { None },
        outcome: render::outcome(&report),
        findings: report.findings.len(),
        figures: report.figures().len(),
        claims: report.expectations,
        false_claims: report.failed,
        error: error.map(|error| Complaint::of(&error, settings)),
        complaints: complaints.map(|error| Complaint::of(error, settings)).collect(),
        annotations,
    }
}
