//! Where a report came from: enough to make it again, and to see what its figures assume.

use serde::Serialize;

/// What a colophon says of data that is built in.
pub(crate) const BUNDLED: &str = "bundled";

/// Where a report came from.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Colophon {
    /// Takiltum's version. It changes whenever a bundled rate does.
    pub version: &'static str,
    /// A command that gives the same findings and figures. Flags that only choose how they are shown are left out.
    pub command: String,
    /// The scripts that were named, and then every other file that was read.
    pub inputs: Vec<Input>,
    /// `bundled`, or the file of rates.
    pub rates: String,
    /// How many real errors the rates were fitted to, if that is known and the report has a probability.
    pub errors_behind_rates: Option<u64>,
    /// `bundled`, or the file of measures.
    pub measures: String,
    /// `bundled`, and after it any files of words.
    pub vocabulary: String,
    /// The most slips in one account, if there was a search.
    pub slips: Option<usize>,
}

impl Default for Colophon {
    fn default() -> Colophon {
        Colophon {
            version: env!("CARGO_PKG_VERSION"),
            command: "takiltum".into(),
            inputs: Vec::new(),
            rates: BUNDLED.into(),
            errors_behind_rates: None,
            measures: BUNDLED.into(),
            vocabulary: BUNDLED.into(),
            slips: None,
        }
    }
}

/// A file or a script that was read.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Input {
    /// Its path, as it was given, or a bundled program's name.
    pub name: String,
    /// That of its bytes, in hexadecimal.
    pub sha256: String,
}

/// The command with these arguments, as a shell would take it.
pub fn command_line(arguments: &[String]) -> String {
    let mut line = "takiltum".to_owned();
    for word in arguments {
        let is_plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./=".contains(c));
        line += &if is_plain { format!(" {word}") } else { format!(" '{}'", word.replace('\'', "'\\''")) };
    }
    line
}
