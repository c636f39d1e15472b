//! Any script runs or is refused, and its report or its error can be written.
#![no_main]

use takiltum::render::{Format, Style, render};
use takiltum::{Options, Source};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut options = Options::default();
    (options.limits.steps, options.limits.places, options.limits.items) = (260_000, 500, 2000);
    // With no slash, a script can name no file outside the folder that it is run in.
    match takiltum::run(&Source::new("fuzz", &text.replace('/', "÷")), &options) {
        Ok(report) => {
            for format in [Format::Text, Format::Json, Format::Csv, Format::Markdown, Format::Latex, Format::Html] {
                render(&report, format, Style::default());
            }
        }
        Err(error) => miette::GraphicalReportHandler::new().render_report(&mut String::new(), &error).unwrap(),
    }
});
