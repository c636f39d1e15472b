//! Any bytes are checked or refused, as ATF, JSON or a sheet, and the report can be written.
#![no_main]

use takiltum::render::{Format, Style, render};
use takiltum::{Check, Options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("takiltum-fuzz-{}.txt", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let report = takiltum::check(&Check::of([&path]), &Options::default()).unwrap();
    std::fs::remove_file(path).unwrap();
    for format in [Format::Text, Format::Html, Format::Csv] {
        render(&report, format, Style::default());
    }
});
