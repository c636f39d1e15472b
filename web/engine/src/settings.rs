//! The page's settings, as the command's flags would give them to the library.

use std::path::PathBuf;
use std::sync::Arc;

use serde::Deserialize;
use takiltum::render::Style;
use takiltum::{Files, Notation, Options, Spelling};

#[derive(Clone, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
pub struct Settings {
    notation: String,
    units: String,
    /// Empty for the default.
    measures: String,
    words: bool,
    #[serde(default)]
    partials: bool,
    rates: Option<PathBuf>,
    /// Set when the browser's stack has overflowed, so that the library stops first and can say where.
    pub call_depth: Option<u64>,
}

impl Settings {
    fn notation(&self) -> Option<Notation> {
        Notation::named(&self.notation)
    }

    pub fn options(&self, files: Arc<dyn Files>) -> Options {
        let mut options = Options::default();
        options.files = files;
        options.notation = self.notation();
        options.spelling = match self.units.as_str() {
            "ascii" => Spelling::Ascii,
            "cuneiform" => Spelling::Cuneiform,
            "metric" => Spelling::Metric,
            _ => Spelling::Unicode,
        };
        if !self.measures.is_empty() {
            options.measures = Some(self.measures.clone());
        }
        options.partials = self.partials;
        options.rates.clone_from(&self.rates);
        if let Some(depth) = self.call_depth {
            options.limits.call_depth = depth;
        }
        options
    }

    pub fn style(&self) -> Style {
        let mut style = Style::default();
        style.notation = self.notation().unwrap_or_default();
        style.words = self.words;
        style
    }
}
