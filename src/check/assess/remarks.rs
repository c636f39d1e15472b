//! What the judge says of a claim beside its verdict, in the same words for every genre.

use crate::check::blame::has_separating_zero;
use crate::check::claim::{Claim, Follows, Written};
use crate::number::{Phrase, phrase};
use crate::report::{Blame, Remark};
use crate::tablet::State;

fn right(claim: &Claim) -> Phrase {
    claim.right_measure().map_or_else(|| (&claim.right.unscaled()).into(), Phrase::from)
}

/// The notes on a true number whose marks might make a reader think it false.
pub(super) fn on_true_claim(claim: &Claim) -> Vec<Remark> {
    const EMENDED: &str = "is marked as corrected, and is right as the editor reads it";
    let mut notes = Vec::new();
    match &claim.written {
        Written::Measure { written, .. } => notes.extend(written.is_emended().then_some(EMENDED)),
        Written::Number(reading) | Written::StandingFor { reading, .. } => {
            if reading.has_state(State::Emended) {
                notes.push(EMENDED);
            }
            if reading.is_all(State::Surplus) {
                notes.push("is marked as surplus, and is true");
            }
            if reading.is_all(State::Omitted) {
                notes.push("is marked as left out, and is rightly supplied");
            }
            if reading.signs.len() > 2
                && let Some(places) = claim.right.places()
                && !reading.is_inscribed_as(&places)
                && has_separating_zero(reading, &places)
            {
                notes
                    .push("has a zero sign that only keeps its tens and units apart, as Late Babylonian scribes wrote");
            }
        }
    }
    let remark = |words: &str| {
        let text = phrase![&claim.column, " ", right(claim), " ", words];
        Remark { row: claim.row.clone(), text, proposed: None }
    };
    notes.into_iter().map(remark).collect()
}

/// What belongs in a claim's break. Nothing is `proposed` if two numbers would do.
pub(super) fn restoration(claim: &Claim) -> Remark {
    let typed = match &claim.written {
        Written::Measure { written, .. } => written.typed(),
        _ => claim.reading().transliterate(),
    };
    let usual = || phrase![&claim.column, " ", typed, " should be ", right(claim)];
    let text = claim.restoring.clone().unwrap_or_else(usual);
    let row = claim.row.clone();
    match claim.rival.as_ref().filter(|rival| !rival.matches(&claim.right)) {
        Some(rival) => Remark { row, text: phrase![text, ", or else ", &rival.unscaled()], proposed: None },
        None => Remark { row, text, proposed: Some(claim.right.unscaled()) },
    }
}

/// A finding's note: the recogniser's words, and then what the editor's own reading comes to.
pub(super) fn on_finding(claim: &Claim, blame: Blame) -> Option<Phrase> {
    let reading = claim.reading();
    let mut note = match (&claim.note, &claim.evidence) {
        (Some(note), Some(evidence)) => Some(phrase![note.clone(), ". ", evidence.clone()]),
        (note, evidence) => note.clone().or(evidence.clone()),
    };
    let (is_corrected, edited) = match &claim.written {
        Written::Measure { written, .. } => (written.is_corrected(), None),
        _ => (reading.is_corrected(), reading.edited().filter(|_| reading.is_corrected())),
    };
    if blame == Blame::EditorCorrection && is_corrected {
        note = Some(joined(note, ", so ", "the clay is right".into()));
    } else if blame == Blame::ScribeMarked
        && let Some(edited) = edited
        && !claim.right.places().is_some_and(|places| reading.is_edited_as(&places))
    {
        note = Some(joined(note, "; ", phrase!["the editor's correction, ", &edited, ", is wrong too"]));
    }
    note.or_else(|| {
        let Some(Follows::WorkedFrom { flawless, .. }) = &claim.follows else { return None };
        Some(phrase!["this is worked from the wrong line above; with no error it would be ", flawless])
    })
}

fn joined(first: Option<Phrase>, joint: &str, second: Phrase) -> Phrase {
    Phrase::join(first.into_iter().chain([second]), joint)
}
