//! What hypotheses and explanations both say: of their slips, their workings and their figures.

use crate::number::{Phrase, grouped, phrase};
use crate::render::style::Style;
use crate::report::rounding::{ratio, ratio_range};
use crate::report::{Chance, Method, Slip, Working};
use crate::slip::LEAST_SEEN;

/// A chance to two significant digits.
pub(super) fn chance_figure(chance: &Chance) -> String {
    let scientific = format!("{:.1e}", chance.share());
    let (digits, exponent) =
        scientific.split_once('e').map_or(("", 0), |(digits, exponent)| (digits, exponent.parse().unwrap_or(0)));
    let figure = match exponent {
        0 => "1".into(),
        -6..0 => format!("0.{}{}", "0".repeat((-1i32 - exponent) as usize), digits.replace('.', "")),
        _ => scientific.clone(),
    };
    match chance.method {
        Method::Counted => figure,
        Method::Estimated => format!("about {figure}"),
        Method::AtLeast => format!("at least {figure}"),
    }
}

pub(super) fn chance_in_full(chance: &Chance) -> String {
    let how = if chance.method == Method::Estimated { ", estimated" } else { "" };
    format!(
        "chance {} ({} of {} wrong readings{how})",
        chance_figure(chance),
        grouped(chance.reached),
        grouped(&chance.readings)
    )
}

pub(super) fn kinds(slips: &[Slip]) -> String {
    let names: Vec<&str> = slips.iter().map(|slip| slip.kind.map_or("unnamed", |kind| kind.name())).collect();
    if names.is_empty() { "none".into() } else { names.join(", ") }
}

/// What a reader might miss in a working: that one column spoilt the other, or that two cells come from different lines.
pub(super) fn consequences(spread: Option<&Phrase>, working: &Working, style: Style) -> Vec<String> {
    spread.cloned().into_iter().chain(parted_copies(working)).map(|sentence| sentence.spell(style.notation)).collect()
}

/// A sentence, if the two columns of one working were copied from different lines.
fn parted_copies(working: &Working) -> Option<Phrase> {
    let mut first: Option<(usize, usize, &String)> = None;
    for (index, line) in working.lines.iter().enumerate() {
        if line.is_taken {
            first = None;
        }
        for side in 0..2 {
            let (Some(column), Some(value)) = (line.copied_to[side].first(), &line.values[side]) else { continue };
            let (first_index, first_side, first_column) = *first.get_or_insert((index, side, column));
            if first_index < index && first_side != side {
                let distance = match index - first_index {
                    1 => "the next line".into(),
                    2 => "two lines further down".into(),
                    3 => "three lines further down".into(),
                    lines => format!("{lines} lines further down"),
                };
                let earlier = working.lines[first_index].values[first_side].as_ref()?;
                return Some(phrase![
                    "Column ",
                    first_column,
                    " was copied from one line (",
                    earlier,
                    "), and column ",
                    column,
                    " from ",
                    distance,
                    " (",
                    value,
                    ")."
                ]);
            }
        }
    }
    None
}

/// Such as `makes the reading 31 times (12 to 80) as likely as a blind error does`.
pub(super) fn against_blind_error(odds: f64, [low, high]: [f64; 2]) -> String {
    if odds >= 1.0 {
        format!(
            "makes the reading {} times ({}) as likely as a blind error does",
            ratio(odds),
            ratio_range([low, high])
        )
    } else {
        let range = ratio_range([1.0 / high, 1.0 / low]);
        format!("a blind error makes the reading {} times ({range}) as likely", ratio(1.0 / odds))
    }
}

/// A sentence, after a space, on any kinds among these slips whose rates no real error informs.
pub(super) fn assumptions(slips: &[Slip]) -> String {
    let (mut untried, mut unseen, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
    for slip in slips {
        let Some(kind) = slip.kind else { continue };
        let kinds = match slip.seen {
            None => &mut unknown,
            Some(_) if !slip.has_had_occasion => &mut untried,
            Some(seen) if seen < LEAST_SEEN => &mut unseen,
            Some(_) => continue,
        };
        let gloss = format!("“{}”", kind.gloss());
        if !kinds.contains(&gloss) {
            kinds.push(gloss);
        }
    }
    let is_informed = |slip: &Slip| slip.seen.is_some_and(|seen| seen >= LEAST_SEEN);
    let what = if slips.iter().any(is_informed) { "Part of the figure" } else { "The figure" };
    let mut grounds = Vec::new();
    if !untried.is_empty() {
        grounds.push(format!("the texts behind the rates gave no occasion for {}", untried.join(" or ")));
    }
    if !unseen.is_empty() {
        grounds.push(format!("no real error has been put down to {}", unseen.join(" or ")));
    }
    if !unknown.is_empty() {
        grounds.push(format!("the file of rates gives no sample for {}", unknown.join(" or ")));
    }
    match (grounds.is_empty(), untried.is_empty() && unseen.is_empty()) {
        (true, _) => String::new(),
        (false, true) => format!(" The range is that of an assumption, since {}.", grounds.join(", and ")),
        (false, false) => format!(" {what} rests on our assumption alone, since {}.", grounds.join(", and ")),
    }
}
