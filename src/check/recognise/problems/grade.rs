//! How sure the reading of a false step is, and what the other steps show of where its error was made.

use super::formula::length;
use super::step::{Culprit, Evidence, ReadStep, are_alike, lacks_zero, runs_on};
use super::tokens::{ProblemToken, StatedNumber};
use crate::check::claim::{Claim, Sureness};
use crate::number::{Phrase, phrase};
use crate::report::{Blame, Stage};
use crate::tablet::TextLine;

/// A problem must have so many true steps, to show that it is being read rightly.
const FEWEST_TRUE_STEPS: usize = 2;

/// Gives `claim`, which is on the number at `fault`, its sureness and its evidence. The problem has `true_steps` true steps.
pub(super) fn grade(
    claim: &mut Claim,
    step: &ReadStep,
    fault: &Culprit,
    tokens: &[ProblemToken],
    lines: &[TextLine],
    true_steps: usize,
) {
    let (Some(figure), Some(blame)) = (tokens[fault.token].figure(), claim.blame()) else { return };
    if let Some((stage, words)) = stage(fault.evidence).filter(|_| !blame.is_editors()) {
        (claim.made_in, claim.evidence) = (stage, Some(words.into()));
    }
    if let Some(why) = other_reading(step, fault, figure, blame, tokens, true_steps) {
        claim.sureness = Sureness::Unless(why.into());
    } else if let Some(rival) = &fault.rival
        && let Some(operand) = tokens[rival.token].figure().and_then(|figure| figure.value.as_ref())
        && fault.evidence != Evidence::RightIsUsed
        && blame == Blame::Unmarked
    {
        let words = phrase![operand, " may be miscopied for ", &rival.right, ", which would give this result"];
        if tokens[rival.token].line == tokens[fault.token].line {
            (claim.made_in, claim.evidence) = (None, Some(phrase!["Or else ", words]));
        } else {
            claim.sureness = Sureness::Unless(phrase!["in ", &lines[tokens[rival.token].line].label, ", ", words]);
        }
    }
}

fn stage(evidence: Evidence) -> Option<(Option<Stage>, &'static str)> {
    Some(match evidence {
        Evidence::EditorAlone => return None,
        Evidence::StandsEarlier | Evidence::OnlyResult => {
            (Some(Stage::Copying), "The result is that of the right number, so this is a slip of copying")
        }
        Evidence::RightIsUsed => {
            (Some(Stage::Copying), "The working goes on from the right number, so this is a slip of copying")
        }
        Evidence::WrongIsUsed => {
            (Some(Stage::Calculation), "The working goes on from the wrong number, so this is a slip of calculation")
        }
        Evidence::None => (None, "No later step shows whether it was miscopied or miscalculated"),
    })
}

/// Names what a step leaves over, as the editor typed it.
pub(super) fn left_over(step: &ReadStep, tokens: &[ProblemToken], lines: &[TextLine]) -> Phrase {
    let typed = step.parts.left_over.iter().map(|&at| format!("`{}`", tokens[at].typed(lines)));
    let verb = if step.parts.left_over.len() == 1 { "has" } else { "have" };
    format!("{} in its clause {verb} no part in our reading", typed.collect::<Vec<String>>().join(", ")).into()
}

fn other_reading(
    step: &ReadStep,
    fault: &Culprit,
    figure: &StatedNumber,
    blame: Blame,
    tokens: &[ProblemToken],
    true_steps: usize,
) -> Option<&'static str> {
    if figure.edited.as_ref() == Some(&fault.right) {
        return None;
    }
    if fault.evidence == Evidence::EditorAlone
        && figure.edited.as_ref().is_some_and(|edited| lacks_zero(edited, &fault.right))
    {
        return Some("the editor may mean only that a scribe need not write the zero sign");
    }
    if true_steps < FEWEST_TRUE_STEPS {
        return Some("too few of this problem's steps are true to show that it is being read rightly");
    }
    let operands = step.formula.iter().flat_map(|formula| &formula.operands).filter_map(|operand| operand.token);
    let others: Vec<&StatedNumber> =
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
    if tokens.get(fault.token + 1).is_some_and(ProblemToken::is_break) && runs_on(&fault.right, &fault.written) {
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
