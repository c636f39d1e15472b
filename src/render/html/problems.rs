//! A worked problem: its transliteration with each step marked, and the arithmetic beside it.

use std::ops::Range;

use super::escape::{escaped, prose};
use super::page::{Page, origin};
use super::parts;
use crate::render::document::Part;
use crate::render::style::Style;
use crate::report::{Agreement, IdleNumber, Problem, ProblemStep};

const IDLE: &str = "in no step";

/// A step's class, and the sign that says the same without colour.
fn marks(step: &ProblemStep) -> (&'static str, &'static str) {
    match step.agreement {
        Agreement::Agrees => ("agrees", "✓"),
        Agreement::Finding(_) => ("wrong", "✗ should be:"),
        Agreement::Doubt(_) => ("doubtful", "?"),
        Agreement::Restored => ("unstated", "restored:"),
        Agreement::Unread => ("unread", "unread:"),
        _ => ("unstated", "not stated:"),
    }
}

fn transliteration(text: &str, steps: &[&ProblemStep], idle: &[&IdleNumber]) -> String {
    let mut marked: Vec<(&Range<usize>, String)> = Vec::new();
    marked.extend(steps.iter().map(|step| (&step.bytes, format!("class=\"step {}\"", marks(step).0))));
    marked.extend(idle.iter().map(|number| (&number.bytes, format!("class=\"idle\" title=\"{IDLE}\""))));
    marked.sort_by_key(|(bytes, _)| bytes.start);
    let mut out = String::new();
    let mut done = 0;
    for (bytes, attributes) in marked {
        if let (Some(before), Some(word)) = (text.get(done..bytes.start), text.get(bytes.clone())) {
            out += &format!("{}<span {attributes}>{}</span>", escaped(before), escaped(word));
            done = bytes.end;
        }
    }
    out + &escaped(&text[done..])
}

fn arithmetic(step: &ProblemStep, panel: Option<usize>, style: Style) -> String {
    let (class, sign) = marks(step);
    let words =
        step.reason.as_ref().or(step.arithmetic.as_ref()).map_or(String::new(), |words| words.spell(style.notation));
    let inside = format!("{sign} {}", prose(&words));
    match panel {
        Some(panel) => format!("<a class=\"{class}\" href=\"#panel{panel}\">{inside}</a>"),
        None => format!("<span class=\"{class}\">{inside}</span>"),
    }
}

pub(super) fn draw(page: &mut Page<'_>, text: &str, problem: &Problem, all_panels: &mut String) -> String {
    let style = page.style;
    let mut by_line: Vec<Vec<&ProblemStep>> = vec![Vec::new(); problem.lines.len()];
    for step in &problem.steps {
        by_line[step.line].push(step);
    }
    let mut rows = String::new();
    for (index, (line, steps)) in problem.lines.iter().zip(by_line).enumerate() {
        let mut sums = String::new();
        for step in &steps {
            sums += &arithmetic(step, page.panel_of(step.agreement, Vec::new, all_panels), style);
        }
        let idle: Vec<&IdleNumber> = problem.idle.iter().filter(|number| number.line == index).collect();
        if !idle.is_empty() {
            let numbers: Vec<&str> = idle.iter().map(|number| number.text.as_str()).collect();
            sums += &format!("<span class=\"unread\">{IDLE}: {}</span>", escaped(&numbers.join(", ")));
        }
        let words = transliteration(&line.text, &steps, &idle);
        rows += &format!(
            "<tr><th scope=\"row\">{}</th><td lang=\"akk\">{words}</td><td class=\"sums\">{sums}</td></tr>\n",
            escaped(&line.row)
        );
    }
    let heading = parts::set(Part::Subheading(format!("The problem from {}", problem.row)), style);
    let origin = origin(text, &problem.row);
    let script = parts::set(Part::Script(&problem.script), style);
    format!("{heading}<table class=\"problem\"{origin}>\n{rows}</table>\n{script}")
}
