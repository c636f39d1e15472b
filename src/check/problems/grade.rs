//! Whether a wrong number in a problem is a finding or a doubt, whose it is, and where it was made.

use super::formula::length;
use super::step::{Evidence, Fault, Step, are_alike, runs_on};
use super::tokens::{Figure, Token};
use crate::phrase::{Phrase, phrase};
use crate::report::{Blame, Stage};

/// A problem must have so many true steps, to show that it is being read rightly.
const FEWEST_TRUE_STEPS: usize = 2;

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

pub(super) fn grade(step: &Step, fault: &Fault, tokens: &[Token], true_steps: usize) -> Option<Grade> {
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
    let other_reading = other_reading(step, fault, figure, blame, tokens, true_steps);
    let (stage, words) = if other_reading.is_some() { (None, "") } else { (stage, words) };
    Some(Grade { blame, stage, note: phrase![formula.phrase(), words], other_reading: other_reading.map(Into::into) })
}

fn other_reading(
    step: &Step,
    fault: &Fault,
    figure: &Figure,
    blame: Blame,
    tokens: &[Token],
    true_steps: usize,
) -> Option<&'static str> {
    if figure.edited.as_ref() == Some(&fault.right) {
        return None;
    }
    if true_steps < FEWEST_TRUE_STEPS {
        return Some("too few of this problem's steps are true to show that it is being read rightly");
    }
    let operands = step.formula.iter().flat_map(|formula| &formula.operands).filter_map(|operand| operand.token);
    let others: Vec<&Figure> =
        operands.chain(step.result).filter(|&at| at != fault.token).filter_map(|at| tokens[at].figure()).collect();
    let is_borne_out =
        matches!(fault.evidence, Evidence::RightIsUsed | Evidence::StandsEarlier | Evidence::EditorAlone);
    let is_alike = are_alike(&fault.written, &fault.right) || blame.is_editors();
    if (figure.is_measure || others.iter().any(|other| other.is_measure)) && !(is_borne_out && is_alike) {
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
    if runs_on(&fault.written, &fault.right) && !blame.is_editors() {
        return Some("it may be the right number and the next, with no space between them");
    }
    if !is_alike {
        return Some("the two are not alike, so the words may mean another operation or another number");
    }
    if !step.is_plain && !is_borne_out {
        return Some("the words do not say plainly that these are its operands and its result");
    }
    if fault.evidence == Evidence::OnlyResult && !blame.is_editors() && length(&fault.right) < 2 {
        return Some("the result may be an approximation");
    }
    None
}
