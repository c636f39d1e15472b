//! Cuts a paste into entries, one for each statement or command.

use crate::session::Session;

/// The first words of the lines that an `end` closes.
const OPENERS: [&str; 10] =
    ["if", "while", "repeat", "for", "procedure", "kind", "hypothesis", "figure", "tablet", "needlessly"];

/// The entries of a text, in the order in which to run them. The last may be unfinished.
pub(super) fn entries(text: &str, session: &Session) -> Vec<String> {
    let lines: Vec<&str> = text.lines().collect();
    let mut entries = Vec::new();
    let mut rest = &lines[..];
    while !rest.is_empty() {
        let (entry, after) = rest.split_at(length_of_entry(rest, session));
        entries.push(entry.join("\n"));
        rest = after;
    }
    definitions_first(entries, session)
}

/// The lines of the first entry. A block with a bad line in it still runs to its `end`, so that it fails whole,
/// and none of its steps is done without the others.
fn length_of_entry(lines: &[&str], session: &Session) -> usize {
    if lines[0].trim_start().starts_with(':') {
        return 1;
    }
    let mut readable = String::new();
    for (index, line) in lines.iter().enumerate() {
        let longer = session.continued(&format!("{readable}{line}\n"));
        let is_in_bracket = open_brackets(&readable) > 0;
        // A bracket that is never closed must not swallow the statements after it.
        let is_stray = !is_in_bracket && has_stray_bracket(&lines[index..], session);
        if !is_stray && session.is_unfinished(&longer) {
            readable = longer;
        } else if session.misspelling(&longer).is_none() || is_in_bracket {
            return index + 1;
        } else if is_opener(line) && lines[index..].iter().any(|later| first_word(later) == "end") {
            readable += "if 1 = 1\n";
        } else if readable.is_empty() {
            return 1;
        }
    }
    lines.len()
}

fn first_word(line: &str) -> String {
    line.split_whitespace().next().unwrap_or("").to_lowercase()
}

fn is_opener(line: &str) -> bool {
    let word = first_word(line);
    OPENERS.contains(&word.as_str()) && (word != "needlessly" || line.to_lowercase().contains("repeat"))
}

fn open_brackets(text: &str) -> isize {
    let mut open = 0;
    for line in text.lines() {
        let unquoted: String = line.split(['"', '“', '”', '„']).step_by(2).collect();
        let code = unquoted.split('#').next().unwrap_or("");
        open += code.matches(['(', '[']).count() as isize - code.matches([')', ']']).count() as isize;
    }
    open
}

/// Whether the first line opens a bracket that no other closes, though a whole statement follows.
fn has_stray_bracket(lines: &[&str], session: &Session) -> bool {
    let mut open = 0;
    for line in lines {
        open += open_brackets(line);
        if open <= 0 {
            return false;
        }
    }
    let is_whole = |line: &str| first_word(line) == "end" || session.misspelling(&session.continued(line)).is_none();
    lines[1..].iter().any(|line| !line.trim().is_empty() && is_whole(line))
}

/// In a script a definition may stand after its use, so such a one is moved up, as far as the last command.
fn definitions_first(entries: Vec<String>, session: &Session) -> Vec<String> {
    let mut ordered: Vec<String> = Vec::new();
    let mut defined: Vec<String> = Vec::new();
    let mut start = 0;
    for entry in entries {
        let mut place = ordered.len();
        if entry.trim_start().starts_with(':') {
            start = place + 1;
        } else if let Some(name) = session.outline(&entry).defines {
            let is_new = !session.is_defined(&name) && !defined.contains(&name);
            if is_new && ordered[start..].iter().any(|earlier| has_words(earlier, &name)) {
                place = start;
            }
            defined.push(name);
        }
        ordered.insert(place, entry);
    }
    ordered
}

fn has_words(text: &str, name: &str) -> bool {
    let spaced = |text: &str| {
        let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        format!(" {} ", words.join(" ").to_lowercase())
    };
    spaced(text).contains(&spaced(name))
}
