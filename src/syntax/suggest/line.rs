//! Turns a line that was refused into a hint, if some reading of it is in the language.

use pest::Parser as _;

use super::matcher::{Matcher, Names};
use super::numbers::{bare_point, with_digits};
use super::phrases::{JOINTS, OPENERS, RESULTS, is_phrase_word};
use super::tokens::{TypedWord, tokens, with_usual_words};
use crate::input::{Remedy, Wording, nearest};
use crate::syntax::commas::is_numeral;
use crate::syntax::grammar::{Rule, ScriptGrammar};
use crate::syntax::words::{SMALL_WORDS, is_reserved, opening_words, usage};

/// A longer line is nobody's first attempt, and the time to fit phrases grows with the cube of its length.
const MOST_TOKENS: usize = 32;
const MOST_BYTES: usize = 300;

/// The most steps that are looked for on one line.
const MOST_STEPS: usize = 4;

const COMMANDS: [&str; 5] = ["run", "explain", "check", "list", "restore"];

/// A hint that gives the statement to write in place of this line.
pub(crate) fn suggest_statement(line: &str, names: Names<'_>) -> Option<Wording> {
    let line = without_comment(line)?;
    if let Some(comment) = line.strip_prefix("//").or(line.strip_prefix('%')) {
        return Some(Remedy::Write(format!("#{comment}")).into());
    }
    if let Some(hint) = shell_command(line, names).or_else(|| bare_point(line)).or_else(|| lone_mark(line, names)) {
        return Some(hint.into());
    }
    let lines = readings(line, names);
    if !lines.is_empty() {
        return offer(&lines, line);
    }
    offer(&[steps(line, names, MOST_STEPS)?], line)
}

/// A hint that gives the expression to write in place of this one.
pub(crate) fn suggest_expression(line: &str, names: Names<'_>) -> Option<Wording> {
    let line = without_comment(line)?;
    if let Some(hint) = bare_point(line).or_else(|| lone_mark(line, names)) {
        return Some(hint.into());
    }
    let mut expressions = Vec::new();
    for reading in readings(line, names) {
        let value =
            ["take ", "show ", "expect "].iter().find_map(|word| reading.strip_prefix(word)).unwrap_or(&reading);
        if ScriptGrammar::parse(Rule::lone_expression, value).is_err() {
            let lines = reading.replace('\n', "` and `");
            return Some(
                format!("this is for a script, or for the prompt that `takiltum` opens: there write `{lines}`").into(),
            );
        }
        expressions.push(value.to_owned());
    }
    offer(&expressions, line)
}

/// The one expression that these words mean, in the language's own wording.
pub(crate) fn reworded_value(words: &str, names: Names<'_>) -> Option<String> {
    let [value] = readings(without_comment(words)?, names).try_into().ok()?;
    ScriptGrammar::parse(Rule::lone_expression, &value).is_ok().then_some(value)
}

fn lone_mark(line: &str, names: Names<'_>) -> Option<String> {
    let holes = matcher(line, names)?.fit_all("X instead of Y")?;
    let [(_, meant), (_, done)] = &holes[..] else { return None };
    Some(format!("a mark stands in a step, such as `multiply left by {done} instead of {meant}`"))
}

fn offer(readings: &[String], typed: &str) -> Option<Wording> {
    if readings.is_empty() || readings.iter().any(|reading| reading == typed) {
        return None;
    }
    if let [only] = readings
        && !only.contains('\n')
    {
        return Some(Remedy::Write(only.clone()).into());
    }
    Some(format!("write `{}`", readings.join("` or `").replace('\n', "`, and under it `")).into())
}

fn without_comment(line: &str) -> Option<&str> {
    let comment = tokens(line.get(..line.len().min(MOST_BYTES))?).into_iter().find(|token| token.word == "#");
    let code = comment.map_or(line, |token| &line[..token.start]).trim();
    (code.len() <= MOST_BYTES).then_some(code)
}

/// The hint for a command that belongs in the shell.
fn shell_command(line: &str, names: Names<'_>) -> Option<String> {
    let line = line.trim_start_matches(['$', ' ']);
    let (first, rest) = line.split_once(' ')?;
    let is_command =
        COMMANDS.contains(&first) && !(names.has)(first) && !rest.starts_with("that ") && !rest.contains('=');
    let arguments = match first {
        "takiltum" => rest,
        _ if is_command => line,
        _ => return None,
    };
    Some(format!("this is a command for the shell, outside any script or prompt: `takiltum {arguments}`"))
}

/// The line's tokens, without the words and signs round it that add nothing.
fn trimmed(line: &str, names: Names<'_>) -> Vec<TypedWord> {
    let mut tokens = tokens(line);
    while tokens.last().is_some_and(|last| [".", "?", ";", "="].contains(&last.word.as_str())) {
        tokens.pop();
    }
    let is_opener = |token: &TypedWord| OPENERS.contains(&token.word.as_str());
    while tokens.len() > 1 && is_opener(&tokens[0]) && !(names.has)(&tokens[0].word) {
        tokens.remove(0);
    }
    tokens
}

fn matcher<'a>(line: &'a str, names: Names<'a>) -> Option<Matcher<'a>> {
    let tokens = with_usual_words(&trimmed(line, names), names.has);
    (tokens.len() <= MOST_TOKENS).then(|| Matcher::new(line, tokens, names))
}

/// The statements that the line may mean.
fn readings(line: &str, names: Names<'_>) -> Vec<String> {
    let parted = with_commas_as(", ", line);
    let readings = plain_readings(&parted, names);
    if readings.is_empty() && parted != line { plain_readings(&with_commas_as(" ", line), names) } else { readings }
}

fn plain_readings(line: &str, names: Names<'_>) -> Vec<String> {
    let line = &with_digits(line, names.has)[..];
    let respelt = respelt(line, names);
    if respelt != line && is_step(&respelt) {
        return vec![respelt];
    }
    for line in [line, &respelt] {
        let mut readings = matcher(line, names).map_or(Vec::new(), |mut matcher| matcher.statements());
        readings.retain(|reading| reading.lines().all(|line| opening_rule(line).is_some()));
        if !readings.is_empty() {
            return readings.iter().map(|reading| with_commas_as(" ", reading)).collect();
        }
    }
    Vec::new()
}

/// The commas of a line that stand in brackets and between two digits. Only `--notation` says what those mean.
fn unsure_commas(line: &str) -> Vec<usize> {
    let mut depth = 0;
    let mut commas = Vec::new();
    for (at, sign) in line.char_indices() {
        depth += i32::from("([".contains(sign)) - i32::from(")]".contains(sign));
        if sign == ',' && depth > 0 && line[..at].ends_with(is_numeral) && line[at + 1..].starts_with(is_numeral) {
            commas.push(at);
        }
    }
    commas
}

/// A line with something in place of each such comma, so that it means the same in every notation.
fn with_commas_as(replacement: &str, line: &str) -> String {
    let mut plain = line.to_owned();
    for at in unsure_commas(line).into_iter().rev() {
        plain.replace_range(at..=at, replacement);
    }
    plain
}

/// The line with near misses of the language's words mended, and without what `trimmed` leaves out.
fn respelt(line: &str, names: Names<'_>) -> String {
    let tokens = trimmed(line, names);
    let mut mended = String::new();
    let mut end = tokens.first().map_or(0, |first| first.start);
    for (index, token) in tokens.iter().enumerate() {
        let (word, typed) = (token.word.as_str(), &line[token.start..token.end]);
        let is_meant = word.len() < 3 || is_reserved(word) || is_phrase_word(word) || (names.has)(typed);
        let near = match index {
            _ if is_meant => None,
            0 => nearest(word, opening_words()),
            _ => nearest(word, SMALL_WORDS),
        };
        // Further off, it is more likely another word: `height` is no slip for `right`.
        let near = near.filter(|near| strsim::osa_distance(word, near) == 1);
        mended += &line[end..token.start];
        mended += near.unwrap_or(typed);
        end = token.end;
    }
    mended
}

/// Whether a line is one of the language's own statements, with no word in it that could be a stray name.
fn is_step(line: &str) -> bool {
    let tokens = tokens(line);
    let is_known = |word: &str| is_reserved(word) || SMALL_WORDS.contains(&word) || !is_phrase_word(word);
    tokens.first().is_some_and(|first| usage(&first.word).is_some())
        && tokens.iter().all(|token| is_known(&token.word))
        && opening_rule(line).is_some_and(|rule| rule != Rule::expression)
}

/// How the grammar reads a line, unless it is as a procedure's name, which any words can be.
fn opening_rule(line: &str) -> Option<Rule> {
    let rule = ScriptGrammar::parse(Rule::statement, line).ok()?.next()?.as_rule();
    (rule != Rule::invocation).then_some(rule)
}

/// The lines for one step, or for several that were written together.
fn steps(line: &str, names: Names<'_>, most: usize) -> Option<String> {
    if let Some(step) = one_step(line, names).or_else(|| step_with_result(line, names)) {
        return Some(step);
    }
    let tokens = tokens(line);
    if most == 1 || tokens.len() > MOST_TOKENS {
        return None;
    }
    for joint in tokens.iter().filter(|token| JOINTS.contains(&token.word.as_str())) {
        if let Some(first) = steps(line[..joint.start].trim(), names, 1)
            && let Some(rest) = steps(line[joint.end..].trim(), names, most - 1)
        {
            return Some(format!("{first}\n{rest}"));
        }
    }
    None
}

/// The one reading of a line, if it is more than a value.
fn one_step(line: &str, names: Names<'_>) -> Option<String> {
    let [step] = readings(line, names).try_into().ok()?;
    (opening_rule(&step) != Some(Rule::expression)).then_some(step)
}

/// A translation gives each step's result, which a script checks on a line of its own.
fn step_with_result(line: &str, names: Names<'_>) -> Option<String> {
    let holes = RESULTS.iter().find_map(|phrase| matcher(line, names)?.fit_all(phrase))?;
    let [(_, result), (_, step)] = &holes[..] else { return None };
    let step = step.trim_end_matches(" you").trim_end_matches(" and").trim_end_matches([':', ',', ';']);
    let [step] = &readings(step, names)[..] else { return None };
    let relation = if result.contains(';') { "=" } else { "matches" };
    if opening_rule(step) == Some(Rule::expression) {
        return Some(format!("expect {step} {relation} {result}"));
    }
    Some(format!("{step}\nexpect it {relation} {result}"))
}
