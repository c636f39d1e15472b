//! Tells a working as a translation would, in a sentence for each step.

use super::contents::{Block, Report};
use super::working::{Aside, Label, Line, Working};
use crate::number::{Number, Phrase, counted, phrase};
use crate::syntax::tree::Verb;

impl Working {
    /// A sentence for each step, with its result and any name: `Halve 1: 0;30, the half.`
    pub fn told(&self) -> Vec<Phrase> {
        let mut sentences = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            let before = self.lines[..index].last();
            let next = self.lines.get(index + 1);
            for aside in line.asides.iter().filter(|aside| !is_told_by_step(aside, [before, Some(line)])) {
                tell_aside(aside, &mut sentences);
            }
            let mut copies_told = None;
            if self.omitted > 0 && next.is_none() {
                let gap = format!("Go on for {}, to ", counted(self.omitted + 1, "more step"));
                sentences.push(phrase![gap, values(line), "."]);
            } else if line.is_taken {
                sentences.push(phrase!["Take ", values(line), "."]);
            } else if let Some(before) = before.filter(|before| before.labels != [None, None]) {
                tell_step(before, line, index == 1 && !before.is_taken, &mut sentences);
            } else if self.lines.len() == 1 {
                sentences.push(phrase!["The working has ", values(line), "."]);
            } else {
                // A working that was broken off goes on from this line, which has been told.
                copies_told = Some(before.unwrap_or(line));
            }
            let following = [next.map_or(&[][..], |next| &next.asides), &self.closing];
            tell_copies(line, copies_told, following, &mut sentences);
        }
        for aside in &self.closing {
            tell_aside(aside, &mut sentences);
        }
        sentences
    }
}

impl Report {
    /// Gives every working its `words`.
    pub(crate) fn tell_workings(&mut self) {
        let mut workings = Vec::new();
        for block in &mut self.output {
            match block {
                Block::Working(working) => workings.push(working),
                Block::Comparison(compared) => {
                    workings.extend(compared.rows.iter_mut().flat_map(|row| &mut row.workings))
                }
                _ => {}
            }
        }
        for hypothesis in &mut self.hypotheses {
            workings.extend([&mut hypothesis.meant, &mut hypothesis.done]);
        }
        for finding in &mut self.findings {
            workings.extend(finding.explanations.iter_mut().map(|explanation| &mut explanation.working));
        }
        for working in workings {
            working.words = working.told();
        }
    }
}

/// A name that is a word reads as one, `the half`, and a letter or a symbol as itself.
fn named(number: &Number, name: Option<&String>) -> Phrase {
    let Some(name) = name else { return number.into() };
    let is_word = name.split('_').all(|word| word.chars().count() > 1 && word.chars().all(char::is_alphabetic));
    if is_word && name.chars().count() > 2 && name != "ans" {
        phrase![number, ", the ", name.replace('_', " ")]
    } else {
        phrase![number, ", called ", name]
    }
}

/// The same, where the sentence goes on after it.
fn named_within(number: &Number, name: Option<&String>) -> Phrase {
    phrase![named(number, name), if name.is_some() { "," } else { "" }]
}

fn values(line: &Line) -> Phrase {
    let [left_name, right_name] = line.names.each_ref().map(Option::as_ref);
    match &line.values {
        [Some(left), Some(right)] => {
            phrase![
                named_within(left, left_name),
                " on the left and ",
                named_within(right, right_name),
                " on the right"
            ]
        }
        [Some(left), None] => named(left, left_name),
        _ => Phrase::default(),
    }
}

/// `is_resumed` says that the line `before` was not told here, so that its names are still to be given.
fn tell_step(before: &Line, after: &Line, is_resumed: bool, sentences: &mut Vec<Phrase>) {
    if before.labels.iter().flatten().any(|label| label.verb == Verb::Swap) {
        return sentences.push(phrase!["Swap the columns: ", values(after), "."]);
    }
    let has_two = before.values[1].is_some();
    let mut inverted = None;
    for (side, place) in ["On the left, ", "On the right, "].into_iter().enumerate() {
        let Some(result) = &after.values[side] else { continue };
        let name = after.names[side].as_ref();
        let (Some(label), Some(value)) = (&before.labels[side], &before.values[side]) else {
            if name.is_some() && name != before.names[side].as_ref() {
                sentences.push(phrase![place, "keep ", named(result, name), "."]);
            }
            continue;
        };
        let value = NamedNumber { number: value.clone(), name: before.names[side].as_ref().filter(|_| is_resumed) };
        let mut operand = label.operand.clone().map(|number| NamedNumber { number, name: label.name.as_ref() });
        if label.reciprocal
            && let Some(divisor) = operand.take_if(|divisor| divisor.number.reciprocal().is_some())
            && let Some(reciprocal) = divisor.number.reciprocal()
        {
            if inverted.as_ref() != Some(&divisor.number) {
                sentences.push(phrase!["Take the reciprocal of ", divisor.last(), ": ", &reciprocal, "."]);
            }
            inverted = Some(divisor.number);
            operand = Some(NamedNumber { number: reciprocal, name: None });
        }
        let (verb, rest) = order(label, &value, operand.as_ref());
        let opening = if has_two { format!("{place}{}", verb.to_lowercase()) } else { verb.into() };
        sentences.push(phrase![opening, rest, named(result, name), "."]);
    }
}

/// A number in a sentence, and the name to give with it.
struct NamedNumber<'a> {
    number: Number,
    name: Option<&'a String>,
}

impl NamedNumber<'_> {
    fn first(&self) -> Phrase {
        named_within(&self.number, self.name)
    }

    fn last(&self) -> Phrase {
        named(&self.number, self.name)
    }
}

/// A step's first words, and the rest of its sentence up to the result.
fn order(label: &Label, value: &NamedNumber<'_>, operand: Option<&NamedNumber<'_>>) -> (&'static str, Phrase) {
    let by = operand.unwrap_or(value);
    let (verb, rest) = match label.verb {
        Verb::Multiply => ("Multiply ", phrase![value.first(), " by ", by.last()]),
        Verb::Add => ("Add ", phrase![by.first(), " to ", value.last()]),
        Verb::Subtract => ("Subtract ", phrase![by.first(), " from ", value.last()]),
        Verb::SubtractFrom => ("Subtract ", phrase![value.first(), " from ", by.last()]),
        Verb::Divide => return ("What must be put to ", phrase![by.first(), " to give ", value.last(), "? "]),
        Verb::Halve => ("Halve ", value.last()),
        Verb::Double => ("Double ", value.last()),
        Verb::Square => ("Square ", value.last()),
        Verb::Root => ("Take the square root of ", value.last()),
        Verb::Invert => ("Take the reciprocal of ", value.last()),
        Verb::Swap => ("Swap ", value.last()),
    };
    (verb, phrase![rest, ": "])
}

/// Leaves out the copies that `told` has, and any that one of the `following` asides tells in full.
fn tell_copies(line: &Line, told: Option<&Line>, following: [&[Aside]; 2], sentences: &mut Vec<Phrase>) {
    for (side, value) in line.values.iter().enumerate() {
        let Some(value) = value else { continue };
        for column in &line.copied_to[side] {
            let is_told = told.is_some_and(|told| told.copied_to[side].contains(column));
            let follows = following.into_iter().flatten().any(|aside| {
                aside.copied_to.as_ref() == Some(column)
                    && aside.slipped_to.as_ref().unwrap_or(&aside.value).matches(value)
            });
            if !is_told && !follows {
                sentences.push(phrase!["Copy ", value, " to column ", column, "."]);
            }
        }
    }
}

/// Whether it is only the reciprocal by which the step of a line beside it multiplies.
fn is_told_by_step(aside: &Aside, beside: [Option<&Line>; 2]) -> bool {
    if aside.name.is_some() || aside.slipped_to.is_some() || aside.copied_to.is_some() {
        return false;
    }
    let labels = beside.into_iter().flatten().flat_map(|line| line.labels.iter().flatten());
    let divisors = labels.filter(|label| label.reciprocal);
    divisors.filter_map(|label| label.operand.as_ref()?.reciprocal()).any(|reciprocal| reciprocal == aside.value)
}

fn tell_aside(aside: &Aside, sentences: &mut Vec<Phrase>) {
    let Aside { name, formula, sum, value, slipped_to, copied_to, written } = aside;
    // A formula that is only a name, or only the value, has nothing to work out.
    let is_arithmetic = |phrase: &&Phrase| {
        let text = phrase.to_string();
        text != value.to_string()
            && !text.chars().all(|letter| letter.is_alphabetic() || letter.is_ascii_digit() || letter == '_')
    };
    let mut workings: Vec<Phrase> = [formula, sum].into_iter().flatten().filter(is_arithmetic).cloned().collect();
    workings.dedup_by_key(|phrase| phrase.to_string());
    if !workings.is_empty() {
        let result = named(value, name.as_ref());
        sentences.push(phrase!["Work out ", Phrase::join(workings, ", that is "), ": ", result, "."]);
    } else if name.is_some() && slipped_to.is_none() {
        sentences.push(phrase!["Put down ", named(value, name.as_ref()), "."]);
    }
    if let Some(wrong) = slipped_to {
        let bare = formula.as_ref().filter(|formula| !is_arithmetic(formula)).map(Phrase::to_string);
        let bare = bare
            .filter(|word| word.starts_with(char::is_alphabetic) && !["it", "left", "right"].contains(&word.as_str()));
        sentences.push(phrase![
            "The scribe takes ",
            named_within(value, name.as_ref().or(bare.as_ref())),
            " as ",
            wrong,
            "."
        ]);
    }
    if let Some(column) = copied_to {
        sentences.push(phrase!["Copy ", slipped_to.as_ref().unwrap_or(value), " to column ", column, "."]);
    }
    if let Some(written) = written {
        sentences.push(phrase!["It is written as ", written, "."]);
    }
}
