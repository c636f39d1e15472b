//! Lists of lines and cells, with each run of three or more given as a range.

use std::collections::{HashMap, HashSet};

/// Two in a row are as short when both are named.
const SHORTEST_RANGE: usize = 3;

/// A label such as `obverse 12'`, cut round its last number.
struct Numbered<'a> {
    before: &'a str,
    number: u64,
    after: &'a str,
}

fn numbered(label: &str) -> Option<Numbered<'_>> {
    let end = label.rfind(|c: char| c.is_ascii_digit())? + 1;
    let before = label[..end].trim_end_matches(|c: char| c.is_ascii_digit());
    Some(Numbered { before, number: label[before.len()..end].parse().ok()?, after: &label[end..] })
}

/// Knows which labels follow each other in one text.
pub(super) struct Ranges<'a> {
    /// The lines with another after them, as 3a is after 3. A range that ran on would seem to hold that one too.
    interrupted: HashSet<(&'a str, u64)>,
}

impl<'a> Ranges<'a> {
    pub fn among(labels: impl IntoIterator<Item = &'a str>) -> Ranges<'a> {
        let inserted =
            labels.into_iter().filter_map(numbered).filter(|label| label.after.contains(char::is_alphabetic));
        Ranges { interrupted: inserted.map(|label| (label.before, label.number)).collect() }
    }

    pub fn follows(&self, earlier: &str, later: &str) -> bool {
        let (Some(earlier), Some(later)) = (numbered(earlier), numbered(later)) else { return false };
        earlier.before == later.before
            && earlier.after == later.after
            && earlier.number.checked_add(1) == Some(later.number)
            && !self.interrupted.contains(&(earlier.before, earlier.number))
    }

    /// Such as `obverse 1 to obverse 9, reverse 2`.
    pub fn lines(&self, labels: &[impl AsRef<str>]) -> String {
        let labels: Vec<&str> = labels.iter().map(AsRef::as_ref).collect();
        let mut names = Vec::new();
        for run in labels.chunk_by(|earlier, later| self.follows(earlier, later)) {
            if run.len() < SHORTEST_RANGE {
                names.push(run.join(", "));
            } else {
                names.push(format!("{} to {}", run[0], run[run.len() - 1]));
            }
        }
        names.join(", ")
    }

    /// Such as `1-I to 9-I, 4-III`, from each cell's row and column. A range runs down one column.
    pub fn cells(&self, cells: &[(&str, &str)]) -> String {
        let mut runs: Vec<Vec<usize>> = Vec::new();
        let mut open: HashMap<&str, usize> = HashMap::new();
        for (index, &(row, column)) in cells.iter().enumerate() {
            match open.get(column) {
                Some(&run) if self.follows(cells[runs[run][runs[run].len() - 1]].0, row) => runs[run].push(index),
                _ => {
                    open.insert(column, runs.len());
                    runs.push(vec![index]);
                }
            }
        }
        let name = |index: usize| format!("{}-{}", cells[index].0, cells[index].1);
        let mut names = Vec::new();
        for run in runs {
            if run.len() < SHORTEST_RANGE {
                names.extend(run.into_iter().map(|index| (index, name(index))));
            } else {
                names.push((run[0], format!("{} to {}", name(run[0]), name(run[run.len() - 1]))));
            }
        }
        names.sort();
        names.into_iter().map(|(_, name)| name).collect::<Vec<_>>().join(", ")
    }
}
