//! Ways to run the command and the library.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use takiltum::render::{Format, Style, render};
use takiltum::{Options, Report, Source};
use tempfile::TempDir;

pub const TAKILTUM: &str = env!("CARGO_BIN_EXE_takiltum");

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.ok()).unwrap()
    }

    #[track_caller]
    pub fn refused(self, words: &str) {
        assert!(
            self.status == 2 && self.err.contains(words),
            "status {}, wanted `{words}` in: {}",
            self.status,
            self.err
        );
    }
}

pub fn command_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Ran {
    let mut command = Command::new(TAKILTUM);
    command.args(arguments).current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { status: output.status.code().expect(&err), out, err }
}

pub fn command(arguments: &[&str]) -> Ran {
    command_in(&std::env::temp_dir(), arguments, b"")
}

pub fn piped(script: &str, arguments: &[&str]) -> Ran {
    command_in(&std::env::temp_dir(), arguments, script.as_bytes())
}

pub fn folder_with(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    folder
}

#[track_caller]
pub fn report(script: &str) -> Report {
    let report = takiltum::run(&Source::new("test", script), &Options::default())
        .unwrap_or_else(|error| panic!("{error}\n{script}"));
    assert!(report.failures.is_empty(), "{}\n{script}", report.failures[0]);
    report
}

#[track_caller]
pub fn output(script: &str) -> String {
    render(&report(script), Format::Text, Style::default())
}

/// Each finding as `row/column: inscribed for computed`.
pub fn findings(report: &Report) -> Vec<String> {
    let spelt = |finding: &takiltum::report::Finding| {
        format!(
            "{}/{}: {} for {}",
            finding.row,
            finding.column,
            finding.inscribed.spell(Default::default()),
            finding.computed
        )
    };
    report.findings.iter().map(spelt).collect()
}

pub fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

pub fn kinds(slips: &[takiltum::report::Slip]) -> String {
    slips.iter().map(|slip| slip.kind.map_or("unnamed", |kind| kind.name())).collect::<Vec<_>>().join(" ")
}
