//! Takes part of a text, from one line to another, for `compare with … lines`.

use crate::input::{Error, Result, nearest};
use crate::tablet::model::text::{Contents, Text};

/// A label as it is looked up, whichever prime and whatever letter case it was typed with.
fn plain_label(label: &str) -> String {
    let label = label.to_lowercase().replace(['′', '’', '´'], "'").replace('″', "''");
    label.split_whitespace().collect::<Vec<&str>>().join(" ")
}

/// The lines that have this label, or else those whose labels end with it.
fn lines_labelled(text: &Text, label: &str) -> Vec<usize> {
    let wanted = plain_label(label);
    let labels: Vec<String> = text.lines.iter().map(|line| plain_label(&line.label)).collect();
    let ending = format!(" {wanted}");
    let is_whole = labels.contains(&wanted);
    let fits = |line: &usize| if is_whole { labels[*line] == wanted } else { labels[*line].ends_with(&ending) };
    (0..labels.len()).filter(fits).collect()
}

fn only_line(text: &Text, label: &str) -> Result<usize> {
    let labels = || text.lines.iter().map(|line| line.label.as_str());
    match lines_labelled(text, label)[..] {
        [line] => Ok(line),
        [] => {
            let range = format!(
                "its lines run from “{}” to “{}”",
                labels().next().unwrap_or(""),
                labels().next_back().unwrap_or("")
            );
            let hint =
                nearest(label, labels()).map_or(range.clone(), |near| format!("{range}, and the nearest is “{near}”"));
            Err(Error::new(format!("{} has no line “{label}”", text.name)).with_hint(hint))
        }
        [first, second, ..] => {
            let hint = format!("“{}” and “{}” both fit", text.lines[first].label, text.lines[second].label);
            Err(Error::new(format!("{} has more than one line “{label}”", text.name)).with_hint(hint))
        }
    }
}

impl Contents {
    /// Keeps only the lines from the one labelled `first` to the one labelled `last`, in each text that has both.
    pub fn keep_lines(&mut self, first: &str, last: &str) -> Result<()> {
        let has_both = |text: &Text| !lines_labelled(text, first).is_empty() && !lines_labelled(text, last).is_empty();
        if self.texts.iter().any(has_both) {
            self.texts.retain(has_both);
        }
        for text in &mut self.texts {
            let (start, end) = (only_line(text, first)?, only_line(text, last)?);
            if end < start {
                let error = Error::new(format!("in {}, line “{last}” comes before line “{first}”", text.name));
                return Err(error.with_hint("name the earlier line first"));
            }
            text.lines = text.lines.drain(start..=end).collect();
        }
        Ok(())
    }
}
