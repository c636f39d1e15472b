//! What a user can do about an error, kept as data so that each front can word it for itself.

use std::fmt;
use std::path::PathBuf;

use super::options::Notation;

/// One of the [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The size of a file.
    FileSize,
    /// The steps of a run.
    Steps,
    /// The places of a number.
    Places,
    /// The items of a list.
    Items,
    /// The depth of calls.
    CallDepth,
    /// The runs of a search.
    SearchRuns,
    /// The lines and cells of a report.
    ReportLines,
}

impl Limit {
    /// The command's flag that raises it.
    pub fn flag(self) -> &'static str {
        match self {
            Limit::FileSize => "--max-file-size",
            Limit::Steps => "--max-steps",
            Limit::Places => "--max-places",
            Limit::Items => "--max-items",
            Limit::CallDepth => "--max-call-depth",
            Limit::SearchRuns => "--max-search",
            Limit::ReportLines => "--max-report",
        }
    }
}

/// A part of a hint that one front would word otherwise than another. It displays in the command's words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Raise a limit.
    Raise(Limit),
    /// Search for fewer slips or in fewer cells, or raise the limit of a search.
    NarrowSearch,
    /// Ask for a restoration of fewer places, or raise the limits.
    FewerPlaces,
    /// Say how the places of numbers are parted.
    Notation(Notation),
    /// Write this one line instead.
    Write(String),
    /// Provide a file that is not there. This is the folder from which its path was followed, if it is relative.
    SupplyFile(Option<PathBuf>),
    /// See which programs are bundled.
    ListPrograms,
    /// See which tablets are bundled.
    ListTablets,
    /// Choose another system of measures.
    ChooseMeasures,
    /// List the regular numbers that fit a broken one.
    Restore,
    /// Run it as a script.
    RunAsScript,
    /// Try this expression, as an example.
    TryExpression(&'static str),
}

impl Remedy {
    /// The limit that it would raise or keep within.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Remedy::Raise(limit) => Some(*limit),
            Remedy::NarrowSearch => Some(Limit::SearchRuns),
            Remedy::FewerPlaces => Some(Limit::Items),
            _ => None,
        }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Remedy::Raise(Limit::FileSize) => write!(f, "raise it with `{}`", Limit::FileSize.flag()),
            Remedy::Raise(limit) => write!(f, "if that is meant, raise the limit with `{}`", limit.flag()),
            Remedy::NarrowSearch => f.write_str(
                "ask for fewer slips, or for one `--row` and `--column`, or raise the limit with `--max-search`",
            ),
            Remedy::FewerPlaces => {
                f.write_str("ask for fewer `--places`, or raise the limits with `--max-items` and `--max-report`")
            }
            Remedy::Notation(notation) => write!(f, "use `--notation {}`", notation.name()),
            Remedy::Write(line) => write!(f, "write `{line}`"),
            Remedy::SupplyFile(None) => Ok(()),
            Remedy::SupplyFile(Some(folder)) => write!(f, "it was looked for from the folder {}", folder.display()),
            Remedy::ListPrograms => f.write_str("`takiltum list` names the bundled programs"),
            Remedy::ListTablets => f.write_str("`takiltum list` names the bundled tablets"),
            Remedy::ChooseMeasures => {
                f.write_str("`takiltum list measures.txt` has every system, and `--measures` chooses one")
            }
            Remedy::Restore => f.write_str("`takiltum restore` lists the regular numbers that fit"),
            Remedy::RunAsScript => f.write_str("a script is run by `takiltum run`"),
            Remedy::TryExpression(expression) => write!(f, "try `takiltum eval '{expression}'`"),
        }
    }
}

/// A message or a hint: fixed words, with remedies among them. It displays in the command's words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Wording(Vec<WordingPart>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum WordingPart {
    Words(String),
    Remedy(Remedy),
}

impl Wording {
    pub fn and(mut self, more: impl Into<Wording>) -> Wording {
        self.0.extend(more.into().0);
        self
    }

    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.0.iter().filter_map(|part| if let WordingPart::Remedy(remedy) = part { Some(remedy) } else { None })
    }

    /// The text, with each remedy as `word` gives it.
    pub fn spell(&self, word: &dyn Fn(&Remedy) -> String) -> String {
        let mut text = String::new();
        for part in &self.0 {
            match part {
                WordingPart::Words(words) => text += words,
                WordingPart::Remedy(remedy) => text += &word(remedy),
            }
        }
        text
    }
}

impl fmt::Display for Wording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(&Remedy::to_string))
    }
}

impl From<String> for Wording {
    fn from(words: String) -> Wording {
        Wording(vec![WordingPart::Words(words)])
    }
}

impl From<&str> for Wording {
    fn from(words: &str) -> Wording {
        words.to_owned().into()
    }
}

impl From<&String> for Wording {
    fn from(words: &String) -> Wording {
        words.clone().into()
    }
}

impl From<Remedy> for Wording {
    fn from(remedy: Remedy) -> Wording {
        Wording(vec![WordingPart::Remedy(remedy)])
    }
}
