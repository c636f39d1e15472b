//! Puts values into a line, with the brackets that keep their meaning.

/// How tightly a value holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Whole,
}

/// The template with each capital letter replaced by what the line had there.
pub(super) fn fill(template: &str, holes: &[(char, String)]) -> String {
    let mut line = String::new();
    for (at, letter) in template.char_indices() {
        let Some((_, value)) = holes.iter().find(|(hole, _)| *hole == letter) else {
            line.push(letter);
            continue;
        };
        if binding(value) < needed(template[..at].trim_end(), template[at + 1..].trim_start()) {
            line += &format!("({value})");
        } else {
            line += value;
        }
    }
    line
}

fn needed(before: &str, after: &str) -> Binding {
    if before.ends_with('^') || before.ends_with("igi") || after.starts_with('^') {
        Binding::Whole
    } else if before.ends_with('/') {
        Binding::Power
    } else if before.ends_with(['*', '-']) || after.starts_with(['*', '/']) {
        Binding::Product
    } else {
        Binding::Sum
    }
}

/// That of the loosest sign outside any bracket.
fn binding(value: &str) -> Binding {
    let mut loosest = Binding::Whole;
    let mut depth = 0;
    for sign in value.chars() {
        match sign {
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            _ if depth > 0 => {}
            '+' | '-' | '−' | '–' => loosest = Binding::Sum,
            '*' | '×' | '·' | '⋅' | '∗' | '/' | '÷' | '∕' | '⁄' => loosest = loosest.min(Binding::Product),
            '^' | 'ˆ' | '²' | '³' => loosest = loosest.min(Binding::Power),
            _ => {}
        }
    }
    loosest
}
