//! A hypothesis that is being tried a line at a time. It is run afresh after each.

use crate::input::Source;
use crate::report::Hypothesis;
use crate::session::{Outline, Session};
use crate::syntax::spelling::quoted;

#[derive(Clone)]
pub(super) struct RowInHand {
    /// The tablet, as a script names it.
    pub tablet: String,
    pub row: String,
    pub lines: Vec<TrialLine>,
    /// How it stood before any line, and after each.
    runs: Vec<Hypothesis>,
}

#[derive(Clone)]
pub(super) struct TrialLine {
    pub text: String,
    outline: Outline,
    /// Whether it is a step that left one column.
    leaves_one_column: bool,
}

impl TrialLine {
    fn shows_a_value(&self) -> bool {
        self.outline.shows.is_some() || self.leaves_one_column
    }
}

impl RowInHand {
    pub fn new(tablet: &str, row: &str) -> RowInHand {
        RowInHand { tablet: tablet.into(), row: row.into(), lines: Vec::new(), runs: Vec::new() }
    }

    pub fn opener(&self) -> String {
        let row = &self.row;
        let label = if row.parse::<u32>().is_ok() { row.clone() } else { quoted(row) };
        format!("hypothesis \"A trial\" on {} row {label}", self.tablet)
    }

    pub fn add(&mut self, text: String, session: &Session) {
        let mut outline = session.outline(&text);
        // A procedure's call is written like a function's.
        outline.shows.take_if(|words| session.is_procedure(words.split('(').next().unwrap_or("").trim()));
        self.lines.push(TrialLine { text, outline, leaves_one_column: false });
    }

    /// The hypothesis as a script has it. A value that a later line uses is named where it arises.
    pub fn source(&self, answer: &str) -> Source {
        let mut text = format!("{}\n", self.opener());
        let mut is_own_name = false;
        for (index, line) in self.lines.iter().enumerate() {
            is_own_name |= line.outline.names.iter().any(|name| name == answer);
            let written = match &line.outline.shows {
                _ if is_own_name || !self.is_value_used(index) => line.text.clone(),
                Some(expression) => format!("let {answer} = {expression}\nshow {answer}"),
                None => format!("{}\nlet {answer} = left", line.text),
            };
            for part in written.lines() {
                text += &format!("    {part}\n");
            }
        }
        text += "end";
        Source::new("the hypothesis", &text)
    }

    fn is_value_used(&self, index: usize) -> bool {
        let mut later = self.lines[index + 1..].iter();
        let next = later.find(|line| line.outline.uses_answer || line.shows_a_value());
        self.lines[index].shows_a_value() && next.is_some_and(|line| line.outline.uses_answer)
    }

    /// Whether one of its lines gives this name a value.
    pub fn names(&self, name: &str) -> bool {
        self.lines.iter().any(|line| line.outline.names.iter().any(|given| given == name))
    }

    /// Notes how the lines so far have come out.
    pub fn record(&mut self, run: &Hypothesis) {
        self.runs.truncate(self.lines.len());
        if let (Some(line), Some(earlier)) = (self.lines.last_mut(), self.runs.last()) {
            line.leaves_one_column = run.done.lines.len() > earlier.done.lines.len()
                && run.done.lines.last().is_some_and(|last| last.values[1].is_none());
        }
        self.runs.push(run.clone());
    }

    /// If the last line is a `copy` that names no column and misses the clay, where it went and where it would fit.
    pub fn column_hint(&self, session: &Session) -> Option<String> {
        let line = self.lines.last().filter(|line| line.outline.copies_to_next_column)?;
        let [.., earlier, run] = &self.runs[..] else { return None };
        let is_new = |column: &str| earlier.cells.iter().all(|cell| cell.column != column);
        let cell = run.cells.iter().find(|cell| cell.row == run.row && is_new(&cell.column) && !cell.matches)?;
        let landed = format!("With no column named, this went to column {}.", cell.column);
        let fitting = session.columns_fitting(cell.done.as_ref()?);
        let Some(column) = fitting.first() else {
            return Some(format!("{landed} It fits no column of this row; `to` and a column's name choose another."));
        };
        let is_word = column.starts_with(char::is_alphabetic) && column.chars().all(char::is_alphanumeric);
        let name = if is_word { column.clone() } else { quoted(column) };
        let step = line.text.split('#').next().unwrap_or("").trim();
        let (copy, marks) = step.split_at(step.to_ascii_lowercase().find(" misreading").unwrap_or(step.len()));
        let columns = fitting.join(" or ");
        Some(format!("{landed} It would fit column {columns}: type `:undo`, then `{copy} to {name}{marks}`."))
    }
}
