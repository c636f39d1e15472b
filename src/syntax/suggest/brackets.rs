//! Puts values into a line, with the brackets that keep their meaning.

/// How tightly a value holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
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

fn needed(before: &str, after: &str) -> Tightness {
    if before.ends_with('^') || before.ends_with("igi") || after.starts_with('^') {
        Tightness::Whole
    } else if before.ends_with('/') {
        Tightness::Power
    } else if before.ends_with(['*', '-']) || after.starts_with(['*', '/']) {
        Tightness::Product
    } else {
        Tightness::Sum
    }
}

/// That of the loosest sign outside any bracket.
fn binding(value: &str) -> Tightness {
    let mut loosest = Tightness::Whole;
    let mut depth = 0;
    for sign in value.chars() {
        match sign {
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            _ if depth > 0 => {}
            '+' | '-' | '−' | '–' => loosest = Tightness::Sum,
            '*' | '×' | '·' | '⋅' | '∗' | '/' | '÷' | '∕' | '⁄' => loosest = loosest.min(Tightness::Product),
            '^' | 'ˆ' | '²' | '³' => loosest = loosest.min(Tightness::Power),
            _ => {}
        }
    }
    loosest
}
