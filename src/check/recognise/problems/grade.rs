//! Whether a wrong number in a problem is a finding or a doubt, whose it is, and where it was made.

use super::formula::length;
use super::step::{Evidence, Fault, Step, are_alike, lacks_zero, runs_on};
use super::tokens::{Figure, Token};
use crate::number::{Phrase, phrase};
use crate::report::{Blame, Stage};
use crate::tablet::TextLine;

/// A problem must have so many true steps, to show that it is being read rightly.
const FEWEST_TRUE_STEPS: usize = 2;

/// How far the rest of a problem shows that a step is being read rightly.
#[derive(Clone, Copy)]
pub(super) struct Footing {
    pub true_steps: usize,
    /// Whether it goes on from a number that is in doubt.
    pub follows_doubt: bool,
}

pub(super) struct Grade {
    pub blame: Blame,
    pub stage: Option<Stage>,
    pub note: Phrase,
    /// For a doubt.
    pub other_reading: Option<Phrase>,
}

fn blame(figure: &Figure, fault: &Fault) -> Blame {
    if fault.evidence == Evidence::EditorAlone {
        Blame::EditorCorrection
    } else if figure.has_restoration() && figure.reading.agrees_with(&fault.right) {
        Blame::EditorRestoration
    } else if figure.edited.is_some() {
        Blame::ScribeMarked
    } else {
        Blame::Unmarked
    }
}

pub(super) fn grade(
    step: &Step,
    fault: &Fault,
    tokens: &[Token],
    lines: &[TextLine],
    footing: Footing,
) -> Option<Grade> {
    let (figure, formula) = (tokens[fault.token].figure()?, step.formula.as_ref()?);
    let blame = blame(figure, fault);
    let (stage, words) = match fault.evidence {
        Evidence::EditorAlone => (None, ", so the clay is right"),
        _ if blame.is_editors() => (None, ""),
        Evidence::StandsEarlier | Evidence::OnlyResult => {
            (Some(Stage::Copying), ". The result is that of the right number, so this is a slip of copying")
        }
        Evidence::RightIsUsed => {
            (Some(Stage::Copying), ". The working goes on from the right number, so this is a slip of copying")
        }
        Evidence::WrongIsUsed => {
            (Some(Stage::Calculation), ". The working goes on from the wrong number, so this is a slip of calculation")
        }
        Evidence::None => (None, ". No later step shows whether it was miscopied or miscalculated"),
    };
    let mut grade = Grade { blame, stage, note: phrase![formula.phrase(), words], other_reading: None };
    if !step.parts.left_over.is_empty() {
        grade.other_reading = Some(left_over(step, tokens, lines));
    } else if let Some(why) = other_reading(step, fault, figure, blame, tokens, footing) {
        grade.other_reading = Some(why.into());
    } else if let Some(rival) = &fault.rival
        && fault.evidence != Evidence::RightIsUsed
        && blame == Blame::Unmarked
    {
        let operand = tokens[rival.token].figure()?.value.as_ref()?;
        let words = phrase![operand, " may be miscopied for ", &rival.right, ", which would give this result"];
        if tokens[rival.token].line == tokens[fault.token].line {
            (grade.stage, grade.note) = (None, phrase![formula.phrase(), ". Or else ", words]);
        } else {
            grade.other_reading = Some(phrase!["in ", lines[tokens[rival.token].line].label.as_str(), ", ", words]);
        }
    }
    if grade.other_reading.is_some() {
        (grade.stage, grade.note) = (None, formula.phrase());
    }
    Some(grade)
}

/// Names what a step leaves over, as the editor typed it.
pub(super) fn left_over(step: &Step, tokens: &[Token], lines: &[TextLine]) -> Phrase {
    let typed = step.parts.left_over.iter().map(|&at| format!("`{}`", tokens[at].typed(lines)));
    let verb = if step.parts.left_over.len() == 1 { "has" } else { "have" };
    format!("{} in its clause {verb} no part in our reading", typed.collect::<Vec<String>>().join(", ")).into()
}

fn other_reading(
    step: &Step,
    fault: &Fault,
    figure: &Figure,
    blame: Blame,
    tokens: &[Token],
    footing: Footing,
) -> Option<&'static str> {
    if figure.edited.as_ref() == Some(&fault.right) {
        return None;
    }
    if fault.evidence == Evidence::EditorAlone
        && figure.edited.as_ref().is_some_and(|edited| lacks_zero(edited, &fault.right))
    {
        return Some("the editor may mean only that a scribe need not write the zero sign");
    }
    if footing.true_steps < FEWEST_TRUE_STEPS {
        return Some("too few of this problem's steps are true to show that it is being read rightly");
    }
    if footing.follows_doubt && fault.evidence != Evidence::StandsEarlier {
        return Some("it goes on from a number that is in doubt");
    }
    let operands = step.formula.iter().flat_map(|formula| &formula.operands).filter_map(|operand| operand.token);
    let others: Vec<&Figure> =
        operands.chain(step.result).filter(|&at| at != fault.token).filter_map(|at| tokens[at].figure()).collect();
    let is_borne_out =
        matches!(fault.evidence, Evidence::RightIsUsed | Evidence::StandsEarlier | Evidence::EditorAlone);
    let is_alike = are_alike(&fault.written, &fault.right) || blame.is_editors();
    let adds_measures = others.iter().filter(|other| other.has_unit()).count() > 1 && !is_borne_out;
    let is_read_as_one = figure.has_unit() && blame == Blame::Unmarked && fault.evidence != Evidence::RightIsUsed;
    if is_read_as_one
        || adds_measures
        || (figure.is_measure || others.iter().any(|other| other.is_measure)) && !(is_borne_out && is_alike)
    {
        return Some("a measure in it may stand for another number");
    }
    if others.iter().any(|other| other.has_restoration()) && !is_borne_out && !blame.is_editors() {
        return Some("another of its numbers is the editor's restoration");
    }
    let operands = step.formula.iter().flat_map(|formula| &formula.operands).filter_map(|operand| operand.token);
    if operands.chain(step.result).any(|at| at > 0 && tokens[at - 1].is_break())
        && fault.evidence != Evidence::RightIsUsed
    {
        return Some("a break may have taken the first places of one of its numbers");
    }
    if tokens.get(fault.token + 1).is_some_and(Token::is_break) && runs_on(&fault.right, &fault.written) {
        return Some("a break may have taken its last places");
    }
    if runs_on(&fault.written, &fault.right) && !blame.is_editors() {
        return Some("it may be the right number and the next, with no space between them");
    }
    if !is_alike {
        return Some("the two are not alike, so the words may mean another operation or another number");
    }
    if !step.is_plain && !is_borne_out {
        return Some("the words do not say plainly that these are its operands and its result");
    }
    if fault.evidence == Evidence::OnlyResult && !are_alike(&fault.written, &fault.right) {
        return Some("nothing but this step speaks for another number");
    }
    if fault.evidence == Evidence::OnlyResult && !blame.is_editors() && length(&fault.right) < 2 {
        return Some("the result may be an approximation");
    }
    None
}
